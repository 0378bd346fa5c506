"""The open study against another file: what changed, and which verdicts moved."""

from pathlib import Path

from markupsafe import Markup

from lopa_core import Study, wording
from lopa_core.decide.revisions import Difference, Move, compare_revisions
from lopa_core.files.loading import SUFFIXES, read, read_bytes

from ...screen.controls import Controls
from ...screen.markup import Content, tag
from ...screen.paging import page_of
from ...tables import caveat, html_table
from ..parts import badge
from .dialogs import FileDialogs
from .folders import Folders

COMPARE = "Compare with another file…"
_PAGE = 20


def ask_to_compare(ui: Controls, dialogs: FileDialogs) -> None:
    """Ask for the other file. A visitor can only upload one."""

    def compare(name: str, data: bytes) -> None:
        def show(other: Study) -> None:
            dialogs.ask(ui, _Comparison(ui, dialogs, name, other).draw)

        dialogs.wait(ui, f"Reading {name}", lambda: read(data, name), show)

    def pick(path: Path) -> None:
        compare(path.name, read_bytes(path))

    folders = None if dialogs.state.visitor else Folders(ui, dialogs, SUFFIXES, pick)

    def draw() -> Content:
        upload = ui.upload("compare/upload", "Upload a file…", ",".join(SUFFIXES), compare)
        about = tag("span.muted", "A study file, a worksheet or an Open-PHA study. Neither study is changed.")
        body = [folders.draw() if folders else None, tag("div.row", upload, about)]
        return dialogs.window(ui, "Compare with another file", body, look="files-roomy" if folders else "")

    dialogs.ask(ui, draw)


class _Comparison:
    """The other file counts as the old revision, until the user swaps the two."""

    def __init__(self, ui: Controls, dialogs: FileDialogs, name: str, other: Study) -> None:
        self.ui, self.dialogs, self.name, self.other = ui, dialogs, name, other
        with dialogs.state.what_if.lifted() as stated:
            self.sides = [(name, other), ("the open study", stated.copy())]
        self.found = compare_revisions(other, self.sides[1][1])

    def _swap(self) -> None:
        self.sides.reverse()
        self.found = compare_revisions(self.sides[0][1], self.sides[1][1])

    def draw(self) -> Content:
        ui, found = self.ui, self.found
        old, new = (name + (f" (revision {s.revision})" if s.revision else "") for name, s in self.sides)
        moves, move_pager = page_of(ui, "compare/moves", found.moves, "result", _PAGE)
        changes, change_pager = page_of(ui, "compare/changes", found.changes, "change", _PAGE)
        moved = html_table("Results that moved", ["Outcome", "Old", "New"], [*map(_move_row, moves)])
        changed = html_table("Changes", ["What", "Old", "New"], [*map(self._change_row, changes)])
        swap = ui.button("compare/swap", "Swap old and new", self._swap, "link")
        body = tag(
            "div.stack.record-comparison",
            tag("div.row", tag("b", found.summary), tag("span.muted", f"Old: {old}. New: {new}."), swap),
            self._caveats(),
            [tag("div.card-head", tag("h2", "Results that moved"), move_pager), moved] if moves else None,
            [tag("div.card-head", tag("h2", "Changes"), change_pager), changed] if changes else None,
        )
        return self.dialogs.window(ui, "What changed", body, look="wide")

    def _caveats(self) -> Content:
        warnings = len(self.other.import_warnings)
        imported = (
            f"The import of {self.name} gave {wording.count(warnings, 'warning')}. Open it to see them."
        )
        return [
            tag("p.warning", imported) if warnings else None,
            tag("p.change", "The what-if is left out.") if self.dialogs.state.what_if else None,
        ]

    def _change_row(self, change: Difference) -> list[Content]:
        old, new = change.shown
        return [change.title, old or tag("span.muted", "none"), new or tag("span.muted", "none")]


def _move_row(move: Move) -> list[Content]:
    name = [tag("b", move.latest.scenario_name), tag("p.muted", move.latest.name)]
    return [name, _result(move.old), _result(move.new)]


def _result(verdict: wording.Verdict | None) -> Markup:
    if verdict is None:
        return tag("span.muted", "Not in the study")
    remark = tag("p.muted", words) if (words := caveat(verdict)) else None
    frequency = wording.outcome_frequency(verdict.result)
    return tag("div", tag("div.row", badge(verdict.standing), frequency), remark)
