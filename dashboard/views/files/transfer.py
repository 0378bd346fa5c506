"""Import and export."""

from pathlib import PurePath

from lopa_core import Study
from lopa_core.files.documents.baseline import StatedData
from lopa_core.model.fields import Reading

from ...screen.controls import Controls
from ...screen.markup import Content
from ...state import State
from .dialogs import Desk
from .opening import upload_button
from .saving import download, tell, what_if_note

_QUICK_SCENARIOS = 50
"""A larger study is exported in a thread."""


def transfer_buttons(ui: Controls, state: State) -> Content:
    """Import and Export, for a toolbar."""
    desk = Desk.of(state)
    return [
        upload_button(ui, desk, "transfer/import", "Import"),
        ui.menu("transfer/export", "Export", lambda: export_items(ui, desk, "transfer")),
        None if ui is desk.host else desk.dialog(ui),
    ]


def export_items(ui: Controls, desk: Desk, menu: str) -> Content:
    return [
        ui.button(f"{menu}/yaml", "Download the study file", lambda: download(ui, desk)),
        ui.button(f"{menu}/xlsx", "Export to Excel", lambda: _export(ui, desk, ".xlsx")),
        ui.button(f"{menu}/csv", "Export as CSV", lambda: _export(ui, desk, ".csv")),
    ]


def _export(ui: Controls, desk: Desk, suffix: str) -> None:
    state = desk.state
    name, stated = PurePath(state.document.file_name).stem + suffix, StatedData.of(state.study).now()

    def work() -> bytes:
        from lopa_core.files import exporting  # slow to import

        write = exporting.write_csv if suffix == ".csv" else exporting.write_xlsx
        return write(Study.read(stated, Reading(), ()))

    if len(state.study.scenarios) > _QUICK_SCENARIOS:
        desk.wait(ui, f"Writing {name}", work, lambda data: ui.download(name, data))
    else:
        ui.download(name, work())
    if note := what_if_note(state):
        tell(state, f"{name} holds the study as it is stated.", note)
