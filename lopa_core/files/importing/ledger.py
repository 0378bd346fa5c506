"""What became of every filled cell of a sheet."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from ..tabular.grid import Sheet, Spot, letter
from .roles import ROLES
from .table import Table

USES = {"used": "Used", "asked": "In question", "note": "Kept as a note", "left-out": "Left out"}
"""What can become of a cell, with its name on the screen."""


@dataclass
class Ledger:
    """A sheet as the file has it, and the use of each cell. A sheet that is not read has no table."""

    sheet: Sheet
    table: Table | None = None
    keys: set[Spot] = field(default_factory=set)
    """The cells of the severity keys that were looked into."""

    def use(self, row: int, column: int) -> str:
        """A key of `USES`, or nothing for a blank cell. Rows and columns count from 0."""
        if column >= len(self.sheet.rows[row]) or not self.sheet.rows[row][column]:
            return ""
        if (row, column) in self.keys:
            return "used"
        if self.table is None or not self._has(self.table, row, column):
            return "left-out"
        if self.table.sheet.origins:
            if (row, column) not in self._entries:
                return "used"  # a label, a unit or a heading of the form
            row, column = 1, self._entries[row, column]
        elif self.table.sheet.turned:
            row, column = column, row
        return self._use_in(self.table, row, column)

    def _has(self, table: Table, row: int, column: int) -> bool:
        """Whether the table was made with this cell. It was not, if the cell is part of a key."""
        if table.sheet.origins:
            return True
        row, column = (column, row) if table.sheet.turned else (row, column)
        return bool(table.sheet.rows[row][column])

    def _use_in(self, table: Table, row: int, column: int) -> str:
        if (row, column) in table.uses:
            return table.uses[row, column]
        if row < table.first_header_row or (row, column) in table.banners:
            return "note"
        found = table.column_at(column)
        if found is None or found.role == "ignore":
            return "left-out"
        if row not in self._body:
            return "used"  # a header, or a row of dashes
        if found.options:
            return "asked"
        return "note" if ROLES[found.role].part == "notes" else "used"

    @cached_property
    def _entries(self) -> dict[Spot, int]:
        return {spot: index for index, spot in enumerate(self.table.sheet.origins if self.table else ())}

    @cached_property
    def _body(self) -> set[int]:
        return set(self.table.rows if self.table else ())

    def _filled(self) -> Iterator[tuple[Spot, str]]:
        for number, row in enumerate(self.sheet.rows):
            yield from (((number, index), self.use(number, index)) for index, cell in enumerate(row) if cell)

    @cached_property
    def counts(self) -> dict[str, int]:
        """How many cells have each use, without the uses that none has."""
        found = Counter(use for _, use in self._filled())
        return {use: found[use] for use in USES if found[use]}

    @property
    def named_counts(self) -> dict[str, int]:
        return {USES[use]: count for use, count in self.counts.items()}

    @cached_property
    def left_out(self) -> list[str]:
        """The cells that the study holds nothing of, with those that are one below another as "C2:C9"."""
        runs: list[list[int]] = []
        for column, row in sorted((c, r) for (r, c), use in self._filled() if use == "left-out"):
            if runs and runs[-1][0] == column and runs[-1][2] == row - 1:
                runs[-1][2] = row
            else:
                runs.append([column, row, row])
        return [
            f"{letter(column)}{top + 1}" + (f":{letter(column)}{bottom + 1}" if bottom > top else "")
            for column, top, bottom in runs
        ]
