"""Offering back the work that an earlier visit left unsaved."""

from collections.abc import Iterator
from contextlib import contextmanager

from markupsafe import Markup

from lopa_core import LopaError
from lopa_core.files.documents.recovery import Entry

from ...screen.controls import Controls
from ...screen.markup import Content, tag
from ...screen.paging import page_of
from ...tables import html_table
from .dialogs import Desk, actions
from .saving import tell


class Offers:
    """Edits are offered until they are restored or discarded. A what-if alone is offered only where the
    user is likely to want it: after a reload, or on the file that it was tried on."""

    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._entries: list[Entry] | None = None
        self._put_off = False
        self.reloaded = ""
        """The key of the work that this page held before it was reloaded."""
        self.everything = False
        """Whether to offer edits to other studies too. A notebook does not."""

    def _left(self) -> list[Entry]:
        if self._entries is None:
            shelf = self._desk.shelf
            here = {document.key for document in shelf.documents.values()}
            found = shelf.recovery.entries()
            self._entries = [e for e in found if (e.edited or e.what_if) and e.key not in here]
        return self._entries

    def offered(self) -> list[Entry]:
        """The likeliest first."""
        document = self._desk.state.document

        def is_related(entry: Entry) -> bool:
            same = entry.origin == document.origin and (entry.origin or entry.title == document.study.title)
            return entry.path == document.path and bool(same)

        def is_wanted(entry: Entry) -> bool:
            if entry.edited:
                return self.everything or is_related(entry)
            return entry.key == self.reloaded or (entry.path is not None and is_related(entry))

        wanted = [] if self._put_off else filter(is_wanted, self._left())
        return sorted(wanted, key=lambda entry: (entry.key != self.reloaded, not is_related(entry)))

    def restore(self, key: str) -> None:
        state = self._desk.state
        self._entries = None
        with self._discreet():
            document, note = self._desk.shelf.recovery.restore(key)
        place = state.scenario, state.outcome
        state.open(document)
        state.go(*place)
        self._desk.close()
        tell(state, note)

    def _discard(self, key: str) -> None:
        self._entries = None
        with self._discreet():
            self._desk.shelf.recovery.discard(key)

    @contextmanager
    def _discreet(self) -> Iterator[None]:
        """The cause of a fault can name a folder of the host."""
        try:
            yield
        except LopaError:
            if self._desk.state.visitor:
                raise LopaError("This work is no longer there, or the server cannot reach it.") from None
            raise

    def bar(self, ui: Controls) -> Markup | None:
        """It lies under the view, so nothing is covered or moved when it comes or goes."""
        desk = self._desk
        if problem := desk.shelf.autosave.problem:
            if desk.state.visitor:
                problem = "The server cannot keep a copy of your work for recovery, so download it soon."
            return tag("aside.files-offer", tag("p.warning", problem, title=problem), role="alert")
        if not (offered := self.offered()):
            return None
        entry, others = offered[0], len(offered) - 1
        return tag(
            "aside.files-offer",
            tag("p", tag("b", f"Unsaved {_kind(entry)}"), f" from {_when(entry)}: {_name(entry)}"),
            ui.button(f"files/restore/{entry.key}", "Restore", lambda: self.restore(entry.key), "primary"),
            ui.button(f"files/discard/{entry.key}", "Discard…", lambda: self._confirm(ui, entry)),
            ui.button("files/others", f"{others} more…", lambda: self.list_all(ui), "quiet")
            if others
            else None,
            ui.button("files/later", "Not now", lambda: setattr(self, "_put_off", True), "quiet"),
            aria_label="Unsaved work",
        )

    def _confirm(self, ui: Controls, entry: Entry, *, from_list: bool = False) -> None:
        desk = self._desk

        def leave() -> None:
            self.list_all(ui) if from_list else desk.close()

        def discard() -> None:
            self._discard(entry.key)
            leave()

        def draw() -> Content:
            return desk.window(
                ui,
                "Discard this work?",
                tag("p", f"The {_kind(entry)} from {_when(entry)} will be gone for good: {_name(entry)}"),
                actions(desk.button(ui, "Keep it", leave), desk.button(ui, "Discard", discard, "danger")),
            )

        desk.ask(ui, draw)

    def list_all(self, ui: Controls) -> None:
        desk, self._entries = self._desk, None

        def row(entry: Entry) -> list[Content]:
            restore = desk.button(ui, "Restore", lambda: self.restore(entry.key), "", f"list/{entry.key}")
            discard = desk.button(
                ui, "Discard…", lambda: self._confirm(ui, entry, from_list=True), "quiet", f"drop/{entry.key}"
            )
            return [_name(entry), _kind(entry), _when(entry), tag("div.files-line", restore, discard)]

        def draw() -> Content:
            shown, pager = page_of(ui, "files/left", self._left(), "item", 10)
            table = html_table("Unsaved work", ["Study", "Unsaved", "From", ""], [*map(row, shown)])
            nothing = tag("p", "No other tab or earlier visit has left unsaved work.")
            return desk.window(
                ui, "Recover unsaved work", table if shown else nothing, pager, look="files-roomy"
            )

        desk.ask(ui, draw)


def _kind(entry: Entry) -> str:
    return " and ".join(filter(None, ["edits" * entry.edited, "what-if" * entry.what_if]))


def _when(entry: Entry) -> str:
    return f"{entry.time.day} {entry.time:%b, %H:%M:%S}"


def _name(entry: Entry) -> str:
    return entry.title + (f", in {entry.path.name}" if entry.path else "")
