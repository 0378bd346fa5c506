"""The rows of a file that is read back, with their cells sorted under the header."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ...errors import LopaError
from ..tabular.grid import Sheet
from .entries import Entry, as_text
from .layout import COLUMNS, HIDDEN, RETIRED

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
_PASSED_OVER = "retired"
_KEYS |= dict.fromkeys(map(plain, RETIRED), _PASSED_OVER)
MARK = plain(COLUMNS["item"].heading)
"""A file without this text is not ours."""


def is_ours(grid: Grid) -> bool:
    """Whether a row near the top has the headings that, together, only our exports have."""
    return any({MARK, plain(COLUMNS["point"].heading)} <= set(map(plain, row)) for row in grid[:_TOP_ROWS])


@dataclass(slots=True)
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


class Contents:
    """A sheet's cells: the lines of its table, and what lies outside it."""

    def __init__(self, sheet: str, grid: Grid) -> None:
        self._sheet, self._grid = sheet, grid
        self.above: list[Found] = []
        """The cells above the header, or all of a sheet that has none."""
        self.beside: list[Found] = []
        """The cells under a heading that is not ours."""

    def lines(self) -> Iterator[Line]:
        """The table's lines. Going through them uses up the grid, and finds the other cells."""
        sheet, grid = self._sheet, self._grid
        header: dict[str, int] = {}
        keys: dict[int, str] = {}
        for row, entries in enumerate(grid):
            grid[row] = []
            filled = {
                n: entry for n, entry in enumerate(entries) if not isinstance(entry, str) or entry.strip()
            }
            if header:
                cells = {keys[column]: entry for column, entry in filled.items() if column in keys}
                if len(cells) < len(filled):
                    self.beside += (
                        Found(entry, sheet, row, n) for n, entry in filled.items() if n not in keys
                    )
                spelling = _spelling(cells.pop("spelling")) if "spelling" in cells else {}
                for column in (*HIDDEN, _PASSED_OVER):
                    cells.pop(column, None)
                if cells:
                    yield Line(sheet, row, header, cells, spelling)
            elif MARK in map(plain, filled.values()):
                header = _header(sheet, row, filled)
                keys = {column: key for key, column in header.items()}
            else:
                self.above += (Found(entry, sheet, row, column) for column, entry in filled.items())


def _header(sheet: str, row: int, filled: dict[int, Entry]) -> dict[str, int]:
    header: dict[str, int] = {}
    for column, entry in filled.items():
        if (key := _KEYS.get(plain(entry))) in header:
            where = Found(entry, sheet, row, column).where
            raise LopaError(f"{where}: there are two columns '{entry}'. Remove one.")
        if key:
            header[key] = column
    return header


def _spelling(entry: Entry) -> dict[str, Any]:
    """What the hidden column holds. Without it, the cells are read just as they stand."""
    try:
        spelling = json.loads(as_text(entry))
    except (ValueError, RecursionError):
        return {}
    return spelling if isinstance(spelling, dict) else {}
