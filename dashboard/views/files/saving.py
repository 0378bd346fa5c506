"""Save, Save as and Download, and the questions that they can raise."""

from collections.abc import Callable, Sequence
from pathlib import Path

from lopa_core import LopaError
from lopa_core.editing.descriptions import describe
from lopa_core.files.documents.document import ConflictError, ExistsError
from lopa_core.files.saving import STUDY_SUFFIXES

from ...screen.controls import Controls
from ...screen.markup import Content, tag
from ...state import State
from .dialogs import FileDialogs, actions
from .folders import Folders

_MOST_NAMED = 8


def what_if_note(state: State) -> str:
    """The sentence to add whenever the study is written. Empty where there is no what-if."""
    return "The what-if is not in it." if state.what_if else ""


def settle_what_if(ui: Controls, dialogs: FileDialogs, verb: str, write: Callable[[], object]) -> None:
    """Write the study, after asking whether a what-if that is under way is to be part of it."""
    state = dialogs.state
    if not state.what_if:
        write()
        return

    def answer(*, keep: bool) -> None:
        if keep:
            state.keep_what_if()
        dialogs.close()
        write()

    def draw() -> Content:
        lines = describe(state.what_if.changes())
        if len(lines) > _MOST_NAMED:
            lines = (*lines[:_MOST_NAMED], f"and {len(lines) - _MOST_NAMED} more")
        choices = [
            (
                f"{verb} without the what-if",
                lambda: answer(keep=False),
                "It stays on the screen, to try further.",
            ),
            (
                f"Keep it and {verb.lower()}",
                lambda: answer(keep=True),
                "These become the study's own values.",
            ),
        ]
        return dialogs.window(
            ui,
            "Include the what-if?",
            tag("div", [tag("p.change", line) for line in lines]),
            _choices(ui, dialogs, choices),
        )

    dialogs.ask(ui, draw)
    ui.focus = f"files/{verb} without the what-if"


def _choices(
    ui: Controls, dialogs: FileDialogs, choices: Sequence[tuple[str, Callable[[], object], str]]
) -> Content:
    """Each choice's button, beside what comes of it."""
    return tag(
        "div.files-choices", [[dialogs.button(ui, label, on), tag("p", then)] for label, on, then in choices]
    )


def tell(state: State, *sentences: str) -> None:
    state.message = " ".join(filter(None, sentences))


def download(ui: Controls, dialogs: FileDialogs) -> None:
    document = dialogs.state.document
    name, data = document.file_name, document.download()
    ui.download(name, data)
    if document.path is None and document.dirty:
        document.origin, document.base = name, data
        document.mark_downloaded()
        dialogs.open_studies.renamed()
    dialogs.close()
    if note := what_if_note(dialogs.state):
        tell(dialogs.state, f"Downloaded {name}.", note)


def save(ui: Controls, dialogs: FileDialogs) -> None:
    document = dialogs.state.document
    if document.path is None:
        save_as(ui, dialogs)
        return
    try:
        _write(ui, dialogs, document.save)
    except LopaError as error:
        dialogs.ask(ui, lambda: _not_saved(ui, dialogs), str(error))


def save_as(ui: Controls, dialogs: FileDialogs) -> None:
    dialogs.ask(ui, _SaveAs(ui, dialogs).draw)
    ui.focus = "files/name"


def _write(ui: Controls, dialogs: FileDialogs, write: Callable[[], str]) -> None:
    state = dialogs.state
    had_path, was_dirty = state.document.path, state.document.dirty
    try:
        note = write()
    except ConflictError:
        dialogs.ask(ui, lambda: _conflict(ui, dialogs))
        return
    dialogs.close()
    dialogs.open_studies.renamed()
    path = state.document.path
    if note or state.what_if or path != had_path or not was_dirty:
        tell(
            state, f"Saved {state.document.origin if path == had_path else path}.", note, what_if_note(state)
        )


def _not_saved(ui: Controls, dialogs: FileDialogs) -> Content:
    return dialogs.window(
        ui,
        "The study is not saved",
        tag("p", "Your changes are still here."),
        actions(
            dialogs.button(ui, "Download a copy", lambda: download(ui, dialogs)),
            dialogs.button(ui, "Save under another name…", lambda: save_as(ui, dialogs)),
            dialogs.button(ui, "Try again", lambda: save(ui, dialogs), "primary"),
        ),
    )


def _conflict(ui: Controls, dialogs: FileDialogs) -> Content:
    state, document = dialogs.state, dialogs.state.document
    name = Path(document.origin)

    def take_theirs() -> None:
        theirs, note = document.take_theirs()
        had_what_if = bool(state.what_if)
        state.open(theirs)
        if had_what_if:
            note += " The study with your what-if is still in the Study list."
        else:
            dialogs.open_studies.drop(document)
        dialogs.close()
        tell(state, f"This is {name} as it is on disk.", note.strip())

    def beside(label: str) -> str:
        return f"is kept beside it, as {name.stem} ({label}){name.suffix}."

    choices = [
        (
            "Keep my version",
            lambda: _write(ui, dialogs, document.keep_mine),
            f"Yours goes into the file. The other {beside('other version')}",
        ),
        (
            "Take the other version",
            take_theirs,
            f"The file is opened again. Yours {beside('my version')}"
            if document.dirty
            else "The file is opened again. You have no unsaved edits.",
        ),
        ("Save under another name…", lambda: save_as(ui, dialogs), "The file stays as it is."),
    ]
    return dialogs.window(
        ui,
        "The file has changed",
        tag("p", tag("b", str(name)), " was changed in another tab or program. Nothing is saved yet."),
        _choices(ui, dialogs, choices),
    )


class _SaveAs:
    def __init__(self, ui: Controls, dialogs: FileDialogs) -> None:
        self._ui, self._dialogs = ui, dialogs
        self._name = dialogs.state.document.file_name
        self._taken: Path | None = None
        self._folders = Folders(ui, dialogs, STUDY_SUFFIXES, self._pick)

    def _pick(self, path: Path) -> None:
        self._name = path.name if path.parent == self._folders.folder else str(path)

    def _save(self) -> None:
        if not self._name.strip().strip('."') or self._name.endswith(("/", "\\")):
            raise LopaError("Give the file a name.")
        target = self._folders.resolve(self._name)
        try:
            self._write(target, replace=False)
        except ExistsError:
            self._taken = target

    def _write(self, target: Path, *, replace: bool) -> None:
        _write(self._ui, self._dialogs, lambda: self._dialogs.state.document.save_as(target, replace=replace))

    def draw(self) -> Content:
        ui, dialogs, taken = self._ui, self._dialogs, self._taken
        if taken:
            return dialogs.window(
                ui,
                "Replace the file?",
                tag(
                    "p",
                    tag("b", taken.name),
                    " is already there. If you replace it, a copy is kept beside it.",
                ),
                actions(
                    dialogs.button(ui, "Choose another name", lambda: setattr(self, "_taken", None)),
                    dialogs.button(ui, "Replace", lambda: self._write(taken, replace=True), "danger"),
                ),
            )
        box = ui.text(
            "files/name",
            self._name,
            lambda name: setattr(self, "_name", name),
            "File name",
            data_submit="files/save-here",
        )
        return dialogs.window(
            ui,
            "Save as",
            self._folders.draw(),
            tag(
                "div.files-line",
                tag("span", "File name"),
                box,
                dialogs.button(ui, "Save here", self._save, "primary", "save-here"),
            ),
            look="files-roomy",
        )
