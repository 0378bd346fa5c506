"""Offering back the work that an earlier visit left unsaved."""

from collections.abc import Iterator
from contextlib import contextmanager

from markupsafe import Markup

from lopa_core import LopaError, wording
from lopa_core.files.documents.recovery import Entry

from ...screen.controls import Controls
from ...screen.markup import Content, tag
from ...screen.paging import page_of
from ...tables import html_table
from .dialogs import FileDialogs, actions
from .saving import tell


class RecoveryPrompt:
    """Edits are offered until they are restored or discarded. A what-if alone is offered only where the
    user is likely to want it: after a reload, or on the file that it was tried on."""

    def __init__(self, dialogs: FileDialogs) -> None:
        self._dialogs = dialogs
        self._entries: list[Entry] | None = None
        self._put_off = False
        self.reloaded = ""
        """The key of the work that this page held before it was reloaded."""
        self.everything = False
        """Whether to offer edits to other studies too. A notebook does not."""

    def _left(self) -> list[Entry]:
        if self._entries is None:
            open_studies = self._dialogs.open_studies
            here = {document.key for document in open_studies.documents.values()}
            found = open_studies.recovery.entries()
            self._entries = [e for e in found if (e.edited or e.what_if) and e.key not in here]
        return self._entries

    def offered(self) -> list[Entry]:
        """The likeliest first. A show does not project the work on other studies."""
        document, is_presenting = self._dialogs.state.document, self._dialogs.state.view == "present"

        def is_related(entry: Entry) -> bool:
            same = entry.origin == document.origin and (entry.origin or entry.title == document.study.title)
            return entry.path == document.path and bool(same)

        def is_wanted(entry: Entry) -> bool:
            if entry.edited:
                is_in_place = not is_presenting or entry.key == self.reloaded
                return is_related(entry) or (self.everything and is_in_place)
            return entry.key == self.reloaded or (entry.path is not None and is_related(entry))

        wanted = [] if self._put_off else filter(is_wanted, self._left())
        return sorted(wanted, key=lambda entry: (entry.key != self.reloaded, not is_related(entry)))

    def restore(self, key: str) -> None:
        state = self._dialogs.state
        self._entries = None
        with self._discreet():
            document, note = self._dialogs.open_studies.recovery.restore(key)
        place = state.scenario, state.outcome
        state.open(document)
        state.go(*place)
        self._dialogs.close()
        tell(state, note)

    def _discard(self, key: str) -> None:
        self._entries = None
        with self._discreet():
            self._dialogs.open_studies.recovery.discard(key)

    @contextmanager
    def _discreet(self) -> Iterator[None]:
        """The cause of a fault can name a folder of the host."""
        try:
            yield
        except LopaError:
            if self._dialogs.state.visitor:
                raise LopaError("This work is no longer there, or the server cannot reach it.") from None
            raise

    def bar(self, ui: Controls) -> Markup | None:
        """The bar that offers unsaved work back. It lies under the view, so it covers and moves nothing."""
        dialogs = self._dialogs
        if problem := dialogs.open_studies.autosave.problem:
            if dialogs.state.visitor:
                problem = "The server cannot keep a copy of your work for recovery, so download it soon."
            return tag("aside.files-offer", tag("p.warning", problem, title=problem), role="alert")
        if not (offered := self.offered()):
            return None
        entry, others = offered[0], len(offered) - 1
        work = "; ".join(_work(entry))
        return tag(
            "aside.files-offer",
            tag(
                "p",
                tag("b", f"Unsaved {_kind(entry)}"),
                f" from {_when(entry)}: {_name(entry)}",
                tag("span.muted", f" · {work}") if work else None,
                title=work,
            ),
            ui.button(f"files/restore/{entry.key}", "Restore", lambda: self.restore(entry.key), "primary"),
            ui.button(f"files/discard/{entry.key}", "Discard…", lambda: self._confirm(ui, entry)),
            ui.button("files/others", f"{others} more…", lambda: self.list_all(ui), "quiet")
            if others
            else None,
            ui.button("files/later", "Not now", lambda: setattr(self, "_put_off", True), "quiet"),
            aria_label="Unsaved work",
        )

    def _confirm(self, ui: Controls, entry: Entry, *, from_list: bool = False) -> None:
        dialogs = self._dialogs

        def leave() -> None:
            self.list_all(ui) if from_list else dialogs.close()

        def discard() -> None:
            self._discard(entry.key)
            leave()

        def draw() -> Content:
            return dialogs.window(
                ui,
                "Discard this work?",
                tag("p", f"The {_kind(entry)} from {_when(entry)} will be gone for good: {_name(entry)}"),
                [tag("p.muted", line) for line in _work(entry)],
                actions(
                    dialogs.button(ui, "Keep it", leave), dialogs.button(ui, "Discard", discard, "danger")
                ),
            )

        dialogs.ask(ui, draw)

    def list_all(self, ui: Controls) -> None:
        dialogs, self._entries = self._dialogs, None

        def row(entry: Entry) -> list[Content]:
            restore = dialogs.button(ui, "Restore", lambda: self.restore(entry.key), "", f"list/{entry.key}")
            discard = dialogs.button(
                ui, "Discard…", lambda: self._confirm(ui, entry, from_list=True), "quiet", f"drop/{entry.key}"
            )
            lines = [tag("div", line) for line in _work(entry)] or _kind(entry)
            return [_name(entry), lines, _when(entry), tag("div.files-line", restore, discard)]

        def draw() -> Content:
            shown, pager = page_of(ui, "files/left", self._left(), "item", 10)
            table = html_table("Unsaved work", ["Study", "Unsaved", "From", ""], [*map(row, shown)])
            nothing = tag("p", "No other tab or earlier visit has left unsaved work.")
            return dialogs.window(
                ui,
                "Recover unsaved work",
                table if shown else nothing,
                pager,
                look="files-roomy.files-recovery",
            )

        dialogs.ask(ui, draw)


def _kind(entry: Entry) -> str:
    return " and ".join(kind for kind, held in (("edits", entry.edited), ("what-if", entry.what_if)) if held)


def _work(entry: Entry) -> list[str]:
    """What tells this work from other work on the same study."""
    lines = [*entry.edits, *(f"What-if: {line}" for line in entry.tried)]
    if entry.edited and not entry.edits and entry.scenarios is not None:
        source = f" from {entry.origin}" if entry.origin else ""
        lines.insert(0, wording.count(entry.scenarios, "scenario") + source)
    return lines


def _when(entry: Entry) -> str:
    return f"{entry.time.day} {entry.time:%b, %H:%M:%S}"


def _name(entry: Entry) -> str:
    return entry.title + (f", in {entry.path.name}" if entry.path and entry.path.name != entry.title else "")
