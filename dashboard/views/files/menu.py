"""The study picker, the File menu and the Save button."""

from lopa_core import LopaError
from lopa_core.editing import new_study

from ...screen.controls import Controls
from ...screen.markup import Content, tag
from ...state import State
from .dialogs import Desk
from .open_studies import has_work
from .opening import browse, upload_button
from .recovery_prompt import Offers
from .saving import download, save, save_as
from .transfer import export_items

_MENU = "files/menu"


class Files:
    def __init__(self, state: State) -> None:
        self._state, self._desk = state, Desk.of(state)
        self._offers = Offers(self._desk)

    def draw(self, ui: Controls) -> Content:
        """For the top bar."""
        desk, shelf, document = self._desk, self._desk.shelf, self._state.document
        desk.host = ui
        where = str(document.path) if document.path else None
        verb, write = ("Download", download) if self._state.visitor else ("Save", save)
        dirty = document.dirty
        tip = f"{'There are unsaved changes. ' * dirty}{verb} {document.file_name} (Ctrl+S)"
        return [
            ui.select("study", shelf.name, shelf.choices(), shelf.show, "Study", title=where),
            tag("div.files-menu", ui.menu(_MENU, "File", lambda: self._items(ui))),
            ui.button(
                "files/save",
                [verb, tag("span.files-mark", "●", aria_hidden="true")],
                lambda: write(ui, desk),
                f"quiet.{'files-unsaved' * dirty}",
                title=tip,
                aria_label=verb,
                data_hotkey="Ctrl+s",
            ),
        ]

    def _items(self, ui: Controls) -> Content:
        desk, state = self._desk, self._state
        new = ui.button("files/new", "New study", lambda: state.open(new_study()))
        upload = upload_button(ui, desk, "files/upload", "Upload or import…", _MENU)
        rest = [
            export_items(ui, desk, _MENU),
            tag("hr"),
            ui.button("files/recover", "Recover unsaved work…", lambda: self._offers.list_all(ui)),
        ]
        if state.visitor:
            return [new, upload, tag("hr"), rest]
        return [
            new,
            ui.button("files/open", "Open…", lambda: browse(ui, desk)),
            upload,
            tag("hr"),
            ui.button("files/menu/save", ["Save", tag("small", "Ctrl+S")], lambda: save(ui, desk)),
            ui.button("files/save-as", "Save as…", lambda: save_as(ui, desk)),
            tag("hr"),
            rest,
        ]

    def below(self, ui: Controls) -> Content:
        """For under the view: the offer of unsaved work, and the dialog that is up."""
        return [self._offers.bar(ui), self._desk.dialog(ui)]

    def mark(self) -> str:
        """For the window's title."""
        return "● " * self._state.document.dirty

    def address(self) -> dict[str, str]:
        """What the page's address says about the open study. It is never a path."""
        return {"study": self._desk.shelf.name}

    def work(self) -> dict[str, str]:
        """What the address says about unsaved work, so that a reload can offer just that."""
        document, offers = self._state.document, self._offers
        if has_work(document):
            return {"work": document.key * (document.key != self._desk.shelf.name)}
        return {"work": offers.reloaded * any(entry.key == offers.reloaded for entry in offers.offered())}

    def follow(self, address: dict[str, str]) -> None:
        name, shelf, offers = address.get("study", ""), self._desk.shelf, self._offers
        offers.everything, offers.reloaded = True, address.get("work", "")
        try:
            if shelf.knows(name):
                shelf.show(name)
            elif name and any(entry.key == name for entry in shelf.recovery.entries()):
                offers.restore(name)  # it has no file to go back to
            elif name:
                self._state.message = "The study that this address names is no longer here. This is another."
        except LopaError as error:
            self._state.message = f"The study could not be opened again. This is another.\n{error}"
