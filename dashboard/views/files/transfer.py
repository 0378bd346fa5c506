"""Import and export."""

from pathlib import PurePath

from lopa_core.files.document import Document
from lopa_core.files.loading import SUFFIXES

from ...markup import Content
from ...state import State
from ...widgets.controls import Controls


def transfer_buttons(ui: Controls, state: State) -> Content:
    """Import and Export, for a toolbar."""

    def export(suffix: str) -> None:
        from lopa_core.files import exporting  # slow to import

        write = exporting.write_csv if suffix == ".csv" else exporting.write_xlsx
        with state.what_if.lifted() as study:
            data = write(study)
        ui.download(PurePath(state.document.file_name).stem + suffix, data)

    def formats() -> Content:
        return [
            ui.button("transfer/xlsx", "Export to Excel", lambda: export(".xlsx")),
            ui.button("transfer/csv", "Export as CSV", lambda: export(".csv")),
        ]

    def upload(name: str, data: bytes) -> None:
        state.open(Document.upload(name, data))

    return [
        ui.upload("transfer/import", "Import", ",".join(SUFFIXES), upload),
        ui.menu("transfer/export", "Export", formats),
    ]
