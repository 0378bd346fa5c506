"""A sheet as rows of text, whichever format it came from."""

from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import Any

CELLS_LIMIT = "cells between A1 and the last filled cell"

Spot = tuple[int, int]
"""A row and a column, counted from 0."""

Span = tuple[int, int, int, int]
"""Merged cells: the first row and column, and the last row and column, counted from 0."""


@dataclass(frozen=True)
class Look:
    """What a reader of the sheet sees in a cell, beyond its text."""

    struck: str = ""
    """The words that are struck out, which may be all of them."""
    kept: str = ""
    """Where some words are struck out: the text without them."""
    comment: str = ""
    shown: str = ""
    """A number as its format shows it, such as 1.10 or 007. Empty where it has no format."""
    hidden: bool = False
    """Whether its row or column is hidden, other than by a filter, or its format shows nothing."""


PLAIN = Look()


class Cell(str):
    """A cell's whole text, struck-out words included, with its look."""

    look = PLAIN


class Numeric(Cell):
    """A cell that the workbook holds as a number. It says nothing about the decimal mark."""


class Percentage(Numeric):
    """A number that the workbook shows with a % sign: 0.5 for 50%."""


def look_of(cell: str) -> Look:
    """A cell's look. Text that was cut or joined from cells has none."""
    return cell.look if isinstance(cell, Cell) else PLAIN


def dressed(text: str, look: Look) -> Cell:
    """A cell of the same text and kind, with this look.

    >>> look_of(dressed("0.01", Look(comment="Not installed yet"))).comment
    'Not installed yet'
    """
    cell = type(text)(text) if isinstance(text, Cell) else Cell(text)
    cell.look = look
    return cell


def displayed(cell: str) -> str:
    """A cell as the sheet shows it, which tells the id 1.10 from 1.1."""
    return look_of(cell).shown or cell


@dataclass
class Sheet:
    name: str
    """Empty for a text file."""
    rows: list[list[str]]
    merged: list[Span] = field(default_factory=list)
    hidden: bool = False
    separator: str = ""
    turned: bool = False
    """Whether the rows here are the file's columns."""
    origins: tuple[tuple[int, int], ...] = ()
    """Where a form was made into one row: the row and column that each entry came from."""
    hidden_rows: frozenset[int] = frozenset()
    """Without those that a filter hides, which are ordinary rows."""
    hidden_columns: frozenset[int] = frozenset()
    unread: tuple[str, ...] = ()
    """A sentence on each thing that the sheet shows and that could not be read."""

    def turned_over(self) -> "Sheet":
        rows = [list(row) for row in zip_longest(*self.rows, fillvalue="")]
        return replace(
            self,
            rows=rows,
            merged=[(b, a, d, c) for a, b, c, d in self.merged],
            turned=True,
            hidden_rows=self.hidden_columns,
            hidden_columns=self.hidden_rows,
        )

    @property
    def columns_are(self) -> str:
        """What a column of the table is in the file."""
        return "Cell" if self.origins else "Row" if self.turned else "Column"

    def label(self, column: int) -> str:
        """Where the file has a column of the table: a letter, a row's number, or a form's cell."""
        if self.origins:
            return f"{letter(self.origins[column][1])}{self.origins[column][0] + 1}"
        return str(column + 1) if self.turned else letter(column)

    def where(self, row: int | None = None, column: int | None = None) -> str:
        """
        >>> Sheet("Unit 2", []).where(3, 27), Sheet("", []).where(3)
        ("sheet 'Unit 2', cell AB4", 'row 4')
        """
        if self.origins:
            row, column = (None, None) if column is None else self.origins[column]
        elif self.turned:
            row, column = column, row
        if column is None:
            spot = "" if row is None else f"row {row + 1}"
        else:
            spot = f"column {letter(column)}" if row is None else f"cell {letter(column)}{row + 1}"
        return ", ".join(filter(None, [self.name and f"sheet '{self.name}'", spot]))


def put(rows: list[list[Any]], spot: Spot, cell: str) -> None:
    """Set a cell, adding the rows and columns that it needs."""
    row, column = spot
    rows += [[] for _ in range(row + 1 - len(rows))]
    rows[row] += [""] * (column + 1 - len(rows[row]))
    rows[row][column] = cell


def letter(column: int) -> str:
    return (letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad"))
_INVISIBLE |= dict.fromkeys([*range(9), *range(14, 32), *range(127, 160)])


def tidy(cell: str) -> str:
    """A cell without padding and without the characters that cannot be seen."""
    if not cell.isprintable():
        cell = "\n".join(cell.translate(_INVISIBLE).replace("\xa0", " ").splitlines())
    return cell.strip()
