"""A sheet's styling in one form for every format, and the look that it gives each cell."""

import re
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import NamedTuple

from .grid import Look, Numeric, Percentage, Sheet, Spot, dressed, put, tidy
from .number_formats import is_percentage, shows_nothing, with_format

NOT_READ = (
    "Its styling could not be read, so strike-out, superscripts, comments, percentages, errors and hidden "
    "rows or columns were not seen. Check for them, or save the workbook again as .xlsx."
)
STRUCK_BY_RULE = (
    "A conditional format can strike out cells here, and which ones it strikes could not be read. "
    "They were read as if they were not struck out: check them."
)
SHAPES = "It has text boxes or drawn lines, which were not read. Check that none of them withdraws a credit."

_RAISED = str.maketrans("0123456789+-−–", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻")


class Run(NamedTuple):
    """Words of a cell that share a font."""

    text: str
    struck: bool = False
    raised: bool = False


class Style(NamedTuple):
    """What a cell's style says that bears on its meaning."""

    struck: bool = False
    number_format: str = ""


class Filter(NamedTuple):
    """A filter that is at work in some rows."""

    rows: range
    wanted: dict[int, frozenset[str]] | None = None
    """The texts that it lets through in each column, in small letters. None if the file marks its rows."""

    def hides(self, unseen: frozenset[int], rows: list[list[str]]) -> frozenset[int]:
        """The unseen rows that this surely hides. Any other may have been hidden by hand."""
        own = _within([self.rows], len(rows))
        if self.wanted is None:
            return own & unseen
        stopped = frozenset(
            row
            for row in own
            if any("".join(rows[row][n : n + 1]).lower() not in texts for n, texts in self.wanted.items())
        )
        return stopped if stopped <= unseen else frozenset()  # or else it is not understood


@dataclass
class Styling:
    """One sheet's styling. Cells that have none are left out."""

    styles: dict[Spot, Style] = field(default_factory=dict)
    runs: dict[Spot, list[Run]] = field(default_factory=dict)
    """The cells whose words differ in font. These go before the cell's style."""
    shown: dict[Spot, str] = field(default_factory=dict)
    """Numbers as they are shown, where the file itself says so."""
    errors: dict[Spot, str] = field(default_factory=dict)
    comments: dict[Spot, str] = field(default_factory=dict)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    filters: list[Filter] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)

    def applied_to(self, sheet: Sheet) -> Sheet:
        """The sheet with its looks. Its rows are changed in place."""
        rows = sheet.rows
        for spot, text in self.errors.items():
            put(rows, spot, text)
        height, width = len(rows), max(map(len, rows), default=0)
        unseen_rows, columns = _within(self.hidden_rows, height), _within(self.hidden_columns, width)
        filtered = frozenset(row for each in self.filters for row in each.hides(unseen_rows, rows))
        hidden = {(row, column) for row in unseen_rows - filtered for column in range(len(rows[row]))}
        hidden |= {(row, column) for row in range(height) for column in columns}
        for spot in hidden.union(self.styles, self.runs, self.shown, self.comments):
            row, column = spot
            text = rows[row][column] if row < height and column < len(rows[row]) else ""
            if text or (spot in self.comments and row < height and column < width):
                put(rows, spot, self._cell(text, spot, spot in hidden))
        return replace(
            sheet,
            hidden_rows=unseen_rows - filtered,
            hidden_columns=columns,
            unread=tuple(dict.fromkeys(self.unread)),
        )

    def _cell(self, text: str, spot: Spot, hidden: bool) -> str:
        style, shown = self.styles.get(spot, Style()), ""
        struck, kept = str(text) if style.struck else "", ""
        if isinstance(text, Numeric):
            shown = self.shown.get(spot) or with_format(float(text), style.number_format)
            hidden = hidden or shows_nothing(float(text), style.number_format)
            text = Percentage(text) if is_percentage(style.number_format) else text
        elif spot in self.runs:
            text, struck, kept = _read_runs(self.runs[spot])
        return dressed(text, Look(struck, kept, tidy(self.comments.get(spot, "")), shown, hidden))


def _within(spans: list[range], size: int) -> frozenset[int]:
    return frozenset(index for span in spans for index in range(max(0, span.start), min(size, span.stop)))


def _read_runs(runs: list[Run]) -> tuple[str, str, str]:
    """A cell's whole text, its struck-out words, and the words that those leave."""
    alike = groupby(runs, key=lambda run: (run.struck, run.raised))
    joined = [Run("".join(run.text for run in group), *font) for font, group in alike]
    words = [(_raised(run.text) if run.raised else run.text, run.struck) for run in joined]
    struck = tidy("".join(text if is_struck else " " for text, is_struck in words))
    kept = tidy("".join(_gap(text) if is_struck else text for text, is_struck in words)) if struck else ""
    return tidy("".join(text for text, _ in words)), re.sub(" +", " ", struck), re.sub(" +", " ", kept)


def _gap(struck: str) -> str:
    """What stands for struck-out words, so that the lines and digits on either side stay apart."""
    return "\n" if "\n" in struck else " "


def _raised(text: str) -> str:
    """
    >>> _raised("-3"), _raised("-2.5"), _raised("nd")
    ('⁻³', '^-2.5', 'nd')
    """
    if re.fullmatch(r"[-+−–0-9\s]*", text):
        return text.translate(_RAISED)
    return f"^{text}" if re.search(r"\d", text) else text
