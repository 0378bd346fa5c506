"""The studies that one tab has open, and the names by which the picker and the address know them."""

from functools import cache
from pathlib import Path

from lopa_core.editing.what_if import WhatIf
from lopa_core.files.documents.baseline import BaselineData
from lopa_core.files.documents.document import Document
from lopa_core.files.documents.recent import Recent
from lopa_core.files.documents.recovery import Recovery, Snapshot
from lopa_core.files.examples import examples
from lopa_core.files.loading import read

from ...state import State
from .autosave import Autosave

_MOST_RECENT = 8


@cache
def _examples() -> dict[str, tuple[str, bytes]]:
    """Each example's title and content."""
    contents = {name: path.read_bytes() for name, path in examples().items()}
    return {name: (read(data, f"{name}.yaml").title, data) for name, data in contents.items()}


def has_work(document: Document) -> bool:
    return document.dirty or bool(WhatIf.of(document.study))


class OpenStudies:
    """A study with unsaved work stays here when another is opened, and all such work goes to `recovery`.

    A name is an example's, a recent file's, a document's key, or empty for the study that the tab began with.
    """

    def __init__(self, state: State) -> None:
        self._state = state
        self.recovery = Recovery(f"visitor {state.visitor}") if state.visitor else Recovery()
        self.autosave = Autosave(self.recovery)
        self.recent = None if state.visitor else Recent()
        if state.visitor:
            state.document.path = None
        self._first = (state.document.key, state.document.base)
        self.documents: dict[str, Document] = {}
        self.name = ""
        """Of the study that is shown."""
        self._shown = state.document
        self.renamed()
        state.param.watch(lambda _: self._changed(), "revision")

    def renamed(self) -> None:
        """Take note of the shown study, after it was opened, saved or downloaded."""
        document = self._shown = self._state.document
        self.name = self._name_for(document)
        self.documents = {
            other.key if name == self.name else name: other
            for name, other in self.documents.items()
            if other is not document and (has_work(other) or (name != self.name and not self._path_of(name)))
        } | {self.name: document}
        BaselineData.of(document.study).now()  # so that the first slider move need not copy the study
        self._keep(urgent=True)

    def take_for_first(self) -> None:
        """Let the shown study stand for the one that the tab began with, from which it came."""
        self._first = (self._shown.key, self._shown.base)
        self.renamed()

    def _changed(self) -> None:
        if self._state.document is not self._shown:
            self.renamed()
        else:
            self._keep(urgent=not self._state.history.dragging)

    def _keep(self, *, urgent: bool) -> None:
        """A study that nothing else leads back to is kept even when it is saved, for a reload."""
        self.autosave.put(Snapshot.of(self._shown, always=self.name == self._shown.key), urgent=urgent)

    def _name_for(self, document: Document) -> str:
        if document.path and self.recent:
            return self.recent.note(document.path)
        name = document.origin.removesuffix(".yaml")
        if name in _examples() and document.base == _examples()[name][1]:
            return name
        return "" if (document.key, document.base) == self._first else document.key

    def _path_of(self, name: str) -> Path | None:
        return examples().get(name) or (self.recent.paths.get(name) if self.recent else None)

    def knows(self, name: str) -> bool:
        return name in self.documents or self._path_of(name) is not None

    def show(self, name: str) -> None:
        if name != self.name:
            self._state.open(self.documents.get(name) or Document.open(self._path_of(name) or ""))

    def open(self, path: Path) -> None:
        """Open a study file, or go back to it if it has unsaved work here."""
        held = (each for each in self.documents.values() if each.path == path and has_work(each))
        self._state.open(next(held, None) or Document.open(path))

    def drop(self, document: Document) -> None:
        """Forget a study that is not shown, with its unsaved work."""
        self.documents = {name: each for name, each in self.documents.items() if each is not document}
        self.recovery.discard(document.key)

    def choices(self) -> dict[str, str]:
        """The words for each name: the user's own studies, and then the examples."""
        titles = {name: title for name, (title, _) in _examples().items()}
        recent = list(self.recent.paths.items())[:_MOST_RECENT] if self.recent else []
        words = {name: f"{path.name} (in {path.parent.name or path.parent})" for name, path in recent}
        for name, document in self.documents.items():
            title = document.study.title or "Untitled study"
            mark = "● " if name != self.name and has_work(document) else ""
            words[name] = mark + (f"{document.path.name}: {title}" if document.path else title)
        own = sorted(
            words.keys() - titles.keys(), key=lambda name: (words[name].lstrip("● ").casefold(), name)
        )
        return {name: words.get(name) or titles[name] for name in (*own, *titles)}
