"""The rows of a file that is read back, with their cells sorted under the header."""

import json
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ...errors import LopaError
from ..tabular.grid import Sheet
from .entries import Entry, as_text
from .layout import COLUMNS

Grid = list[list[Entry]]

_TOP_ROWS = 50


class Broken(str):
    """A cell that holds an error, or a formula with no saved result."""


class Found(NamedTuple):
    """A cell as it was found."""

    value: Entry
    sheet: str
    row: int
    column: int

    @property
    def where(self) -> str:
        return Sheet(self.sheet, []).where(self.row, self.column)


def plain(entry: Entry) -> str:
    """A label, whatever its case and spacing."""
    return " ".join(as_text(entry).split()).lower()


_KEYS = {plain(column.heading): key for key, column in COLUMNS.items()}
MARK = plain(COLUMNS["item"].heading)
"""A file without this text is not ours."""


def is_ours(grid: Grid) -> bool:
    """Whether a row near the top has the headings that, together, only our exports have."""
    return any({MARK, plain(COLUMNS["point"].heading)} <= set(map(plain, row)) for row in grid[:_TOP_ROWS])


@dataclass
class Line:
    """One row. Cells are taken from it as they are understood, so that what is left can be reported."""

    sheet: str
    row: int
    header: dict[str, int]
    cells: dict[str, Entry]
    spelling: dict[str, Any] = field(default_factory=dict)

    def take(self, column: str) -> Found:
        if column not in self.header:
            where = Sheet(self.sheet, []).where(self.row)
            raise LopaError(f"{where}: this row needs the column '{COLUMNS[column].heading}'. Put it back.")
        return Found(self.cells.pop(column, ""), self.sheet, self.row, self.header[column])

    def rest(self) -> dict[str, Found]:
        return {column: self.take(column) for column in list(self.cells)}


class Contents(NamedTuple):
    lines: list[Line]
    above: list[Found]
    """The cells above the header, or all of a sheet that has none."""
    beside: list[Found]
    """The cells under a heading that is not ours."""


def contents(sheet: str, grid: Grid) -> Contents:
    found = Contents([], [], [])
    header: dict[str, int] = {}
    for row, entries in enumerate(grid):
        filled = {column: entry for column, entry in enumerate(entries) if plain(entry)}
        if header:
            cells = {key: filled.pop(column) for key, column in header.items() if column in filled}
            found.beside.extend(Found(entry, sheet, row, column) for column, entry in filled.items())
            spelling = _spelling(cells.pop("spelling", ""))
            cells.pop("link", None)
            if cells:
                found.lines.append(Line(sheet, row, header, cells, spelling))
        elif MARK in map(plain, filled.values()):
            for column, entry in filled.items():
                if (key := _KEYS.get(plain(entry))) in header:
                    where = Found(entry, sheet, row, column).where
                    raise LopaError(f"{where}: there are two columns '{entry}'. Remove one.")
                if key:
                    header[key] = column
        else:
            found.above.extend(Found(entry, sheet, row, column) for column, entry in filled.items())
    return found


def _spelling(entry: Entry) -> dict[str, Any]:
    """The user's spellings in the hidden column. They never change a number, so they may be lost."""
    try:
        spelling = json.loads(as_text(entry)[:5000] or "{}")
    except (ValueError, RecursionError):
        return {}
    return spelling if isinstance(spelling, dict) else {}
