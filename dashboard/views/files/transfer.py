"""Import and export."""

from collections.abc import Callable
from pathlib import PurePath

from lopa_core import Study
from lopa_core.files.documents.baseline import BaselineData
from lopa_core.model.fields import Reading

from ...screen.controls import Controls
from ...screen.markup import Content
from ...state import State
from .dialogs import FileDialogs
from .opening import upload_button
from .saving import download, settle_what_if, tell, what_if_note

_QUICK_SCENARIOS = 50
"""A larger study is exported in a thread."""


def transfer_buttons(ui: Controls, state: State) -> Content:
    """Import and Export, for a toolbar."""
    dialogs = FileDialogs.of(state)
    return [
        upload_button(ui, dialogs, "transfer/import", "Import"),
        ui.menu("transfer/export", "Export", lambda: export_items(ui, dialogs, "transfer")),
        None if ui is dialogs.host else dialogs.dialog(ui),
    ]


def export_items(ui: Controls, dialogs: FileDialogs, menu: str) -> Content:
    def item(key: str, label: str, verb: str, write: Callable[[], None]) -> Content:
        return ui.button(f"{menu}/{key}", label, lambda: settle_what_if(ui, dialogs, verb, write))

    return [
        item("yaml", "Download the study file", "Download", lambda: download(ui, dialogs)),
        item("xlsx", "Export to Excel", "Export", lambda: _export(ui, dialogs, ".xlsx")),
        item("csv", "Export as CSV", "Export", lambda: _export(ui, dialogs, ".csv")),
    ]


def _export(ui: Controls, dialogs: FileDialogs, suffix: str) -> None:
    state = dialogs.state
    name, stated = PurePath(state.document.file_name).stem + suffix, BaselineData.of(state.study).now()

    def work() -> bytes:
        from lopa_core.files import exporting  # slow to import

        write = exporting.write_csv if suffix == ".csv" else exporting.write_xlsx
        return write(Study.from_raw(stated, Reading(), ()))

    if len(state.study.scenarios) > _QUICK_SCENARIOS:
        dialogs.wait(ui, f"Writing {name}", work, lambda data: ui.download(name, data))
    else:
        ui.download(name, work())
    if note := what_if_note(state):
        tell(state, f"{name} holds the study as it is stated.", note)
