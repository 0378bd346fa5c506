"""Opening a file of this computer, or one that the browser sends."""

from pathlib import Path

from lopa_core import LopaError
from lopa_core.files.documents.document import Document
from lopa_core.files.importing.preview import PASTED
from lopa_core.files.loading import SUFFIXES, is_study_file, read_bytes
from lopa_core.files.text import decode

from ...screen.controls import Controls
from ...screen.markup import Content, tag
from .dialogs import FileDialogs
from .folders import Folders
from .importing import Importing


def upload_button(ui: Controls, dialogs: FileDialogs, key: str, label: str, menu: str = "") -> Content:
    """A study file opens at once, and anything else in the import preview. It closes its ``menu``."""

    def receive(name: str, data: bytes) -> None:
        if menu:
            ui.set_open(menu, False)
        if is_study_file(data, name):
            dialogs.state.open(Document.upload(name, data))
        else:
            Importing(ui, dialogs, name, data).start()

    return ui.upload(key, label, ",".join(SUFFIXES), receive)


def paste(ui: Controls, dialogs: FileDialogs) -> None:
    """Ask for cells from a spreadsheet, or a table from a document, and show them in the import preview."""

    def receive(name: str, data: bytes) -> None:
        if not decode(data, name).strip():
            raise LopaError("The clipboard holds no table or text. Copy the cells, and paste again.")
        Importing(ui, dialogs, name, data).start()

    def draw() -> Content:
        hint = "Copy cells in Excel, or a table in Word, with the row of headers. Then paste them here."
        box = tag(
            "textarea",
            placeholder="Press Ctrl+V",
            aria_label="Paste here",
            data_paste=PASTED,
            data_focus=True,
        )
        carrier = ui.upload("files/pasted", "", "", lambda *file: dialogs.attempt(lambda: receive(*file)))
        return dialogs.window(ui, "Paste a table", tag("p", hint), tag("div.files-paste", box, carrier))

    dialogs.ask(ui, draw)


def browse(ui: Controls, dialogs: FileDialogs) -> None:
    def pick(path: Path) -> None:
        data = read_bytes(path)
        if is_study_file(data, path.name):
            dialogs.open_studies.open(path)
            dialogs.close()
        else:
            Importing(ui, dialogs, path.name, data).start()

    folders = Folders(ui, dialogs, SUFFIXES, pick)
    hint = tag("p.muted", "Save writes back to a study file. A worksheet is imported, and stays as it is.")
    dialogs.ask(ui, lambda: dialogs.window(ui, "Open", folders.draw(), hint, look="files-roomy"))
