"""Reporting, by cell, the edits to an export that do not come back into the study."""

import math
from collections.abc import Iterator
from typing import Any

from ...errors import LopaError, Place
from ...findings import Finding
from ...model import Study
from ...values.notation import Decimal, parse
from ...wording import BAND_NAMES, STANDING_NAMES
from ..tabular.grid import letter, tidy
from .entries import Entry, as_text
from .formulas import FOLLOWS
from .layout import ELSEWHERE, UNCHECKED, UNKNOWN, where_to_enter
from .lines import Broken, Contents, Found, Line
from .rows import Cell, Note
from .worksheet import STALE, in_working_order, sheets_of

_MOST_NAMED, _LONGEST_QUOTE = 30, 60
_NO_CLAIM = (UNKNOWN, BAND_NAMES["incomplete"], STALE, STANDING_NAMES["judged"], FOLLOWS)
_PASSES = (BAND_NAMES["alarp"], BAND_NAMES["acceptable"])
_CAVEATS = (STANDING_NAMES["doubted"], STANDING_NAMES["unsure"], STANDING_NAMES["alarp"])
_REGISTERS = ("scenarios", "layers", "criteria", "modifiers")

_Noted = tuple[Any, ...]
"""A row's sheet, number and header, and then each column with its entry. A large file has many."""


class Audit:
    def __init__(self, decimal: Decimal, rounding: float) -> None:
        self._decimal, self._rounding = decimal, rounding
        self._above: list[Found] = []
        self._calculated: dict[Place, _Noted] = {}
        self._repeated: list[tuple[Place, _Noted]] = []
        self._differing: dict[Place, list[tuple[Found, Entry]]] = {}
        self._findings: list[Finding] = []

    def outside(self, contents: Contents) -> None:
        """Note the cells of a sheet that are not in its table."""
        self._above += contents.above
        self.unread(contents.beside)

    def unread(self, cells: list[Found], place: Place = ()) -> None:
        if cells:
            message = (
                f"{cells[0].where}: {_quoted(cells[0].value)} was not read, because it is not in an input "
                f"cell of a row that the study knows.{_others(cells, 'Nor was')}"
            )
            self._findings.append(Finding("cell-not-read", place, message))

    def replaced(self, place: Place, typed: Found, row: Found) -> None:
        message = (
            f"{typed.where}: the typed value {_quoted(typed.value)} was used, so '{row.value}' in "
            f"row {row.row + 1} and its details were left out."
        )
        self._findings.append(Finding("cell-not-read", place, message))

    def calculated(self, key: Place, line: Line) -> None:
        """Note a row's cells that are not inputs, to compare them with our own."""
        claims = [part for pair in line.cells.items() if _is_claim(pair[1]) for part in pair]
        if claims:
            noted = (line.sheet, line.row, line.header, *claims)
            if self._calculated.setdefault(key, noted) is not noted:
                self._repeated.append((key, noted))

    def _compare(self, key: Place, noted: _Noted, ours: dict[str, Cell]) -> None:
        sheet, row, header, *claims = noted
        place, unread = key[:2] if key[0] in _REGISTERS else (), []
        for column, entry in zip(claims[::2], claims[1::2], strict=True):
            own = ours.get(column)
            if own and (entry == own.value or isinstance(own, Note)):
                continue
            cell = Found(entry, sheet, row, header[column])
            if column == "input" and key[-1] in ELSEWHERE:
                self._misplaced(cell, ELSEWHERE[key[-1]], place)
            elif own is None:
                unread.append(cell)
            elif not self._agree(entry, own.value):
                self._differing.setdefault(place, []).append((cell, own.value))
        self.unread(unread, place)

    def findings(self, study: Study) -> list[Finding]:
        sheets = sheets_of(study, None)
        for sheet in in_working_order(sheets):
            for row in sheet.each_row():
                if row.key in self._calculated:
                    self._compare(row.key, self._calculated.pop(row.key), row.cells)
        for key, noted in (*self._calculated.items(), *self._repeated):
            self._compare(key, noted, {})
        # The last line above the summary only counts the bands, which are compared one by one.
        known = {tidy(str(line.value)) for sheet in sheets for line in sheet.lines}
        above = [c for c in self._above if _is_claim(c.value) and tidy(as_text(c.value)) not in known]
        above = [c for c in above if not as_text(c.value).startswith(f"{BAND_NAMES['intolerable']}: ")]
        for sheet_name in dict.fromkeys(cell.sheet for cell in above):
            self.unread([cell for cell in above if cell.sheet == sheet_name])
        return self._findings + list(_differences(self._differing))

    def _misplaced(self, typed: Found, pointer: str, place: Place) -> None:
        if not any(self._agree(typed.value, text) for text in ELSEWHERE.values()):
            message = f"{typed.where}: {_quoted(typed.value)} was not read. {where_to_enter(pointer)}"
            self._findings.append(Finding("cell-not-read", place, message))

    def _agree(self, found: Entry, ours: Entry) -> bool:
        if ours in _PASSES and (found in _CAVEATS or found == f"{ours}{UNCHECKED}"):
            return True
        if isinstance(ours, str):
            return "".join(tidy(as_text(found)).lower().split()) == "".join(tidy(ours).lower().split())
        try:
            number = found if isinstance(found, float) else parse(found, "number", self._decimal).point
        except LopaError:
            return False
        return math.isclose(number, ours, rel_tol=self._rounding)


def _is_claim(entry: Entry) -> bool:
    return not isinstance(entry, Broken) and entry not in _NO_CLAIM


def _differences(differing: dict[Place, list[tuple[Found, Entry]]]) -> Iterator[Finding]:
    for place, pairs in differing.items():
        cell, ours = pairs[0]
        message = (
            f"{cell.where}: when it was read, the file showed {_quoted(cell.value)}, but its inputs gave "
            f"{_quoted(ours)}, which was used. This cell is calculated: to change it, change its inputs."
            + _others([cell for cell, _ in pairs], "The same goes for")
        )
        yield Finding("stated-result-differs", place, message)


def _quoted(entry: Entry) -> str:
    if not isinstance(entry, str):
        return f"{entry:.10g}"
    return f"'{entry}'" if len(entry) <= _LONGEST_QUOTE else f"'{entry[:_LONGEST_QUOTE]}…'"


def _others(cells: list[Found], start: str) -> str:
    """The addresses of all but the first cell."""
    named = [f"{letter(cell.column)}{cell.row + 1}" for cell in cells[1 : _MOST_NAMED + 1]]
    unnamed = len(cells) - 1 - len(named)
    more = f" and {unnamed:,} more" if unnamed > 0 else ""
    return f" {start} {', '.join(named)}{more}." if named else ""
