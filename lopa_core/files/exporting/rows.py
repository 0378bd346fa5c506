"""A sheet in the making: rows of cells, each an input or a formula with its result."""

from dataclasses import dataclass, field
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from ...errors import LopaError, Place
from ...model import Item
from ...model.fields import Field, Text
from . import entries, formulas
from .entries import Entry
from .layout import DERIVED, HEADER_ROW, UNKNOWN, Kind, Table

_LONGEST_TEXT = 32_767
_TEXT = Text(doc="Text that is no item's field, such as its id.")


class Cell:
    """The input for a ``field``, or a ``formula`` with its result, or else a fixed text."""

    __slots__ = ("field", "formula", "value")

    def __init__(self, value: Entry, formula: str = "", field: Field[Any] | None = None) -> None:
        self.value, self.formula, self.field = value, formula, field


@dataclass(slots=True)
class Row:
    label: str
    key: Place
    """What the row is about, the same for the writer and the reader."""
    number: int
    letters: dict[str, str]
    is_detail: bool = False
    cells: dict[str, Cell] = field(default_factory=dict)
    spelling: dict[str, str] = field(default_factory=dict)
    details: dict[str, "Row"] = field(default_factory=dict)

    def at(self, column: str) -> str:
        return f"{self.letters[column]}{self.number}"

    def calculate(self, column: str, formula: str, value: Entry | None) -> str:
        """Put a formula and our own result for it in a cell, and return the cell's address."""
        self.cells[column] = Cell(UNKNOWN if value is None else value, formula)
        return self.at(column)

    def enter_id(self, key: str) -> None:
        self.enter_text("id", key)

    def enter_text(self, column: str, text: str) -> None:
        self.cells[column] = Cell(_fitting(text, self.key), field=_TEXT)

    def enter(self, column: str, item: Item, key: str) -> None:
        """Make a cell the input for an item's field."""
        held, value = item.fields()[key], item.stored(key)
        data = DERIVED if isinstance(value, Item) else held.write(value)
        entry = DERIVED if isinstance(value, Item) else entries.to_entry(held, data)
        if isinstance(entry, str):
            _fitting(entry, (*item.place, key))
        elif entries.from_entry(held, entry) != data:
            self.spelling[column] = data
        self.cells[column] = Cell(entry, field=held)

    def point_of(self, column: str, blank: float | None = None) -> str:
        """Show the point value of this row's input, and return its address."""
        cell = self.cells[column]
        assert cell.field is not None
        entry, fallback = cell.value, formulas.text(UNKNOWN) if blank is None else f"{blank:g}"
        value = (
            blank if entry == "" else entries.point(cell.field, entry) if isinstance(entry, str) else entry
        )
        return self.calculate("point", formulas.point(self.at(column), cell.field, entry, fallback), value)

    def derive(self, column: str, formula: str, value: float | None) -> str:
        """Show a point value that comes from the rows below, unless one is typed over it."""
        cell, held = self.at(column), self.cells[column].field
        assert held is not None
        either = f"IF({cell}={formulas.text(DERIVED)},{formula},{formulas.point(cell, held, '')})"
        return self.calculate("point", either, value)


class Sheet:
    def __init__(self, table: Table) -> None:
        self.table = table
        self.rows: list[Row] = []
        self.lines = [Cell(table.name), Cell(table.hint)]
        """What stands above the header."""
        self._letters = {key: xl_col_to_name(index) for index, key in enumerate(table.columns)}

    def add(self, label: str, place: Place) -> Row:
        row = Row(label, (*place, label), HEADER_ROW + 1 + len(self.rows), self._letters)
        self.rows.append(row)
        return row

    def add_item(self, kind: Kind, item: Item) -> Row:
        """An item's row, followed by its detail rows."""
        row, fields = self.add(kind.label, item.place), item.fields()
        if kind.has_id:
            row.enter_id(item.id)
        for column, key in kind.columns.items():
            row.enter(column, item, key)
        for key in kind.details:
            if key in kind.always or item.stored(key) != fields[key].default:
                detail = row.details[key] = self.add(entries.label(key, fields[key]), item.place)
                detail.is_detail = True
                detail.enter("name", item, key)
        return row

    def at(self, row: Row, column: str) -> str:
        """A cell's address, as other sheets need it."""
        return f"{self.table.name}!${self._letters[column]}${row.number}"

    def column(self, column: str) -> str:
        return f"{self.table.name}!${self._letters[column]}:${self._letters[column]}"

    def ids(self, spare: int = 200) -> str:
        """The ID cells, with room for rows that are added at the end."""
        letter, last = self._letters["id"], HEADER_ROW + len(self.rows) + spare
        return f"{self.table.name}!${letter}${HEADER_ROW + 1}:${letter}${last}"

    def same_rows(self, first: Row, is_last: bool) -> str:
        """Whether no row has come or gone between this one and the next item, which is yet to be added."""
        following = HEADER_ROW + 1 + len(self.rows)
        return f"COUNTA(A{first.number}:A{following})={following - first.number + (not is_last)}"


def _fitting(text: str, place: Place) -> str:
    size = len(text.encode("utf-16-le", "surrogatepass")) // 2
    if size > _LONGEST_TEXT:
        where = " > ".join(key[:60] for key in place)
        raise LopaError(
            f"{where}: a spreadsheet's cell holds {_LONGEST_TEXT:,} characters. Shorten this text."
        )
    if not text.isprintable() and any("\ud800" <= character <= "\udfff" for character in text):
        raise LopaError(f"{' > '.join(place)!a}: this text holds half of a character. Type it again.")
    return text
