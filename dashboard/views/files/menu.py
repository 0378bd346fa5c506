"""The study picker, the File menu and the Save button."""

from collections.abc import Callable

from lopa_core import LopaError
from lopa_core.editing import new_study

from ...screen.controls import Controls
from ...screen.markup import Content, tag
from ...state import State
from .comparing import COMPARE, ask_to_compare
from .dialogs import FileDialogs
from .open_studies import has_work
from .opening import browse, paste, upload_button
from .recovery_prompt import RecoveryPrompt
from .saving import download, save, save_as, settle_what_if
from .transfer import export_items

_MENU = "files/menu"
_NOT_YOURS = (
    "The changes that this address was made with belong to another browser or tab, or are no longer kept. "
    "This is the study without them."
)


class Files:
    def __init__(self, state: State) -> None:
        self._state, self._dialogs = state, FileDialogs.of(state)
        self._recovery_prompt = RecoveryPrompt(self._dialogs)

    def draw(self, ui: Controls) -> Content:
        """For the top bar."""
        dialogs, open_studies, document = self._dialogs, self._dialogs.open_studies, self._state.document
        dialogs.host = ui
        where = str(document.path) if document.path else None
        verb, write = ("Download", download) if self._state.visitor else ("Save", save)
        dirty = document.dirty
        tip = ("There are unsaved changes. " if dirty else "") + f"{verb} {document.file_name} (Ctrl+S)"
        return [
            ui.select(
                "study", open_studies.name, open_studies.choices(), open_studies.show, "Study", title=where
            ),
            tag("div.files-menu", ui.menu(_MENU, "File", lambda: self._items(ui))),
            ui.button(
                "files/save",
                [verb, tag("span.files-mark", "●", aria_hidden="true")],
                lambda: settle_what_if(ui, dialogs, verb, lambda: write(ui, dialogs)),
                "quiet.files-unsaved" if dirty else "quiet",
                title=tip,
                aria_label=verb,
                data_hotkey="Ctrl+s",
            ),
        ]

    def _items(self, ui: Controls) -> Content:
        dialogs, state = self._dialogs, self._state

        def saving(write: Callable[[Controls, FileDialogs], None]) -> None:
            settle_what_if(ui, dialogs, "Save", lambda: write(ui, dialogs))

        new = ui.button("files/new", "New study", lambda: state.open(new_study()))
        upload = [
            upload_button(ui, dialogs, "files/upload", "Upload or import…", _MENU),
            ui.button("files/paste", "Paste a table…", lambda: paste(ui, dialogs)),
        ]
        rest = [
            export_items(ui, dialogs, _MENU),
            tag("hr"),
            ui.button("files/compare", COMPARE, lambda: ask_to_compare(ui, dialogs)),
            ui.button("files/recover", "Recover unsaved work…", lambda: self._recovery_prompt.list_all(ui)),
        ]
        if state.visitor:
            return [new, upload, tag("hr"), rest]
        return [
            new,
            ui.button("files/open", "Open…", lambda: browse(ui, dialogs)),
            upload,
            tag("hr"),
            ui.button("files/menu/save", ["Save", tag("small", "Ctrl+S")], lambda: saving(save)),
            ui.button("files/save-as", "Save as…", lambda: saving(save_as)),
            tag("hr"),
            rest,
        ]

    def below(self, ui: Controls) -> Content:
        """For under the view: the offer of unsaved work, and the dialog that is up."""
        return [self._recovery_prompt.bar(ui), self._dialogs.dialog(ui)]

    def mark(self) -> str:
        """For the window's title."""
        return "● " if self._state.document.dirty else ""

    def address(self) -> dict[str, str]:
        """What the page's address says about the open study. It is never a path."""
        return {"study": self._dialogs.open_studies.name}

    def work(self) -> dict[str, str]:
        """What the address says about unsaved work, so that a reload can offer just that."""
        document, recovery_prompt = self._state.document, self._recovery_prompt
        if has_work(document):
            return {"work": "" if document.key == self._dialogs.open_studies.name else document.key}
        offered = any(entry.key == recovery_prompt.reloaded for entry in recovery_prompt.offered())
        return {"work": recovery_prompt.reloaded if offered else ""}

    def work_in(self, address: dict[str, str]) -> str:
        """The key of the unsaved work, or of the study without a file, that an address names."""
        name = address.get("study", "")
        return address.get("work") or ("" if self._dialogs.open_studies.knows(name) else name)

    def resume(self, address: dict[str, str]) -> dict[str, str]:
        """Open the work that an address names, if it is this visitor's own. Returns the address to follow."""
        key, open_studies = self.work_in(address), self._dialogs.open_studies
        name = address.get("study", "")
        if any(entry.key == key for entry in open_studies.recovery.entries()):
            self._recovery_prompt.restore(key)
            if not name:
                open_studies.take_for_first()
            name = open_studies.name
        else:
            self._state.message = _NOT_YOURS
        return {**address, "study": name if open_studies.knows(name) else "", "work": ""}

    def follow(self, address: dict[str, str]) -> None:
        name, open_studies, recovery_prompt = (
            address.get("study", ""),
            self._dialogs.open_studies,
            self._recovery_prompt,
        )
        recovery_prompt.everything, recovery_prompt.reloaded = True, address.get("work", "")
        try:
            if open_studies.knows(name):
                open_studies.show(name)
            elif name and any(entry.key == name for entry in open_studies.recovery.entries()):
                recovery_prompt.restore(name)  # it has no file to go back to
            elif name:
                self._state.message = "The study that this address names is no longer here. This is another."
        except LopaError as error:
            self._state.message = f"The study could not be opened again. This is another.\n{error}"
