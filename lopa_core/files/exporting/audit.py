"""Reporting, by cell, the edits to an export that do not come back into the study."""

import math
from collections.abc import Iterator

from ...errors import LopaError, Place
from ...findings import Finding
from ...model import Study
from ...values.notation import Decimal, parse
from ...wording import BAND_NAMES
from ..tabular.grid import letter, tidy
from .entries import Entry, as_text
from .layout import ELSEWHERE, UNKNOWN, where_to_enter
from .lines import Broken, Contents, Found
from .worksheet import STALE, sheets_of

_MOST_NAMED, _LONGEST_QUOTE = 30, 60
_NO_CLAIM = (UNKNOWN, BAND_NAMES["incomplete"], STALE)


class Audit:
    def __init__(self, decimal: Decimal, rounding: float) -> None:
        self._decimal, self._rounding = decimal, rounding
        self._above: list[Found] = []
        self._calculated: list[tuple[Place, dict[str, Found]]] = []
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

    def calculated(self, key: Place, cells: dict[str, Found]) -> None:
        """Note a row's cells that are not inputs, to compare them with our own."""
        self._calculated.append((key, cells))

    def findings(self, study: Study) -> list[Finding]:
        sheets = sheets_of(study)
        rows = {row.key: row.cells for sheet in sheets for row in sheet.rows}
        differing: dict[Place, list[tuple[Found, Entry]]] = {}
        for key, cells in self._calculated:
            place, ours = key[:2] if key[0] in ("scenarios", "layers", "criteria") else (), rows.get(key, {})
            claims = {column: cell for column, cell in cells.items() if _is_claim(cell.value)}
            if (pointer := ELSEWHERE.get(key[-1])) and (typed := claims.pop("input", None)):
                self._misplaced(typed, pointer, place)
            self.unread([cell for column, cell in claims.items() if column not in ours], place)
            for column, cell in claims.items():
                if column in ours and not self._agree(cell.value, ours[column].value):
                    differing.setdefault(place, []).append((cell, ours[column].value))
        # The last line above the summary only counts the bands, which are compared one by one.
        known = {tidy(str(line.value)) for sheet in sheets for line in sheet.lines}
        above = [c for c in self._above if _is_claim(c.value) and tidy(as_text(c.value)) not in known]
        above = [c for c in above if not as_text(c.value).startswith(f"{BAND_NAMES['intolerable']}: ")]
        for sheet_name in dict.fromkeys(cell.sheet for cell in above):
            self.unread([cell for cell in above if cell.sheet == sheet_name])
        return self._findings + list(_differences(differing))

    def _misplaced(self, typed: Found, pointer: str, place: Place) -> None:
        if not any(self._agree(typed.value, text) for text in ELSEWHERE.values()):
            message = f"{typed.where}: {_quoted(typed.value)} was not read. {where_to_enter(pointer)}"
            self._findings.append(Finding("cell-not-read", place, message))

    def _agree(self, found: Entry, ours: Entry) -> bool:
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
    more = f" and {len(cells) - 1 - len(named):,} more" * (len(cells) - 1 > len(named))
    return f" {start} {', '.join(named)}{more}." if named else ""
