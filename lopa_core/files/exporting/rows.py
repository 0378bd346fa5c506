"""A sheet in the making: rows of cells, each an input or a formula with its result."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from ...errors import LopaError, Place
from ...model import Item
from ...model.fields import Choice, Field, Quantity, Text
from ...values import Value
from . import entries, formulas
from .entries import Entry
from .layout import DERIVED, HEADER_ROW, UNKNOWN, Kind, Table

_LONGEST_TEXT = 32_767
_TEXT = Text(doc="Text that is no item's field, such as its id.")


class Cell:
    """The input for a ``field``, or a ``formula`` with its result, or else a fixed text."""

    __slots__ = ("field", "formula", "held", "value")

    def __init__(self, value: Entry, formula: str = "", field: Field[Any] | None = None) -> None:
        self.value, self.formula, self.field = value, formula, field
        self.held: Value | None = None
        """For an input that is a range, a word or opinions: the value that its text stands for."""


class Note(Cell):
    """A calculated cell with words from the checks. It states no result, so it is not read back."""

    __slots__ = ()


@dataclass(slots=True)
class Row:
    label: str
    key: Place
    """What the row is about, the same for the writer and the reader."""
    number: int
    sheet: "Sheet"
    is_detail: bool = False
    cells: dict[str, Cell] = field(default_factory=dict)
    spelling: dict[str, Any] = field(default_factory=dict)
    details: dict[str, "Row"] = field(default_factory=dict)
    _digits: str = field(init=False)

    def __post_init__(self) -> None:
        self._digits = str(self.number)

    def at(self, column: str) -> str:
        return self.sheet.letters[column] + self._digits

    def calculate(self, column: str, formula: str, value: Entry | None) -> str:
        """Put a formula and our own result for it in a cell, and return the cell's address."""
        self.cells[column] = Cell(UNKNOWN if value is None else value, formula)
        return self.sheet.letters[column] + self._digits

    def enter_id(self, key: str) -> None:
        self.enter_text("id", key)

    def enter_text(self, column: str, text: str) -> None:
        self.cells[column] = Cell(text if _surely_fits(text) else _fitting(text, self.key), field=_TEXT)

    def enter(self, column: str, item: Item, key: str) -> None:
        """Make a cell the input for an item's field."""
        held, value = item.fields()[key], item.stored(key)
        if isinstance(value, Item):
            self.cells[column] = Cell(DERIVED, field=held)
            return
        data = held.write(value)
        if isinstance(value, Value) and isinstance(data, str):
            is_number = not value.word and value.shape == "single"
            entry, respelt = _number(held, data) if is_number else (data, False)
        elif isinstance(held, Text | Choice) or (data is None and isinstance(held, Quantity)):
            entry, respelt = data or "", False
        else:
            entry = entries.to_entry(held, data)
            respelt = not isinstance(entry, str) and entries.from_entry(held, entry) != data
        cell = self.cells[column] = Cell(entry, field=held)
        if respelt:
            self.spelling[column] = data
        if entry and isinstance(entry, str):
            cell.held = value if isinstance(value, Value) else None
            if not _surely_fits(entry):
                _fitting(entry, (*item.place, key))

    def point(self, column: str, blank: float | None = None) -> tuple[str, Entry | None]:
        """The formula for the point value of one of this row's inputs, and its result."""
        cell = self.cells[column]
        assert cell.field is not None
        value, exported = blank if cell.value == "" else cell.value, ""
        if cell.held:
            value = entries.point(cell.field, cell.held)
            exported = f"{value:.15G}"
            if cell.held.words():
                exported = formulas.known(exported, self.sheet.same_words)
        fallback = formulas.text(UNKNOWN) if blank is None else f"{blank:g}"
        return formulas.point(self.at(column), cell.field, str(cell.value), exported, fallback), value

    def point_of(self, column: str, blank: float | None = None) -> str:
        """Show the point value of this row's input, and return its address."""
        return self.calculate("point", *self.point(column, blank))

    def derive(self, column: str, formula: str, value: float | None) -> str:
        """Show a point value that comes from the rows below, unless one is typed over it."""
        cell, held = self.at(column), self.cells[column].field
        assert held is not None
        either = f"IF({cell}={formulas.text(DERIVED)},{formula},{formulas.point(cell, held)})"
        return self.calculate("point", either, value)


class Sheet:
    """One sheet. A long one is made in ``parts``, and holds only the rows of the latest."""

    def __init__(self, table: Table, same_words: str = "") -> None:
        self.table = table
        self.same_words = same_words
        """A formula for whether the study's words still mean what they did when it was exported."""
        self.rows: list[Row] = []
        self.count = 0
        self.parts: Iterable[None] = ()
        """Each step of this adds more rows."""
        self.lines = [Cell(table.name), Cell(table.hint)]
        """What stands above the header."""
        self.letters: dict[str, str] = {key: xl_col_to_name(index) for index, key in enumerate(table.columns)}

    def each_row(self) -> Iterator[Row]:
        """All the rows. Those of a sheet that is made in parts can be gone through once."""
        for _ in self.parts:
            yield from self.rows
            self.rows = []
        yield from self.rows

    def add(self, label: str, place: Place) -> Row:
        self.count += 1
        row = Row(label, (*place, label), HEADER_ROW + self.count, self)
        self.rows.append(row)
        return row

    def add_item(self, kind: Kind, item: Item) -> Row:
        """An item's row, followed by its detail rows."""
        place, fields = item.place, item.fields()
        row = self.add(kind.label, place)
        if kind.has_id:
            row.enter_id(item.id)
        for column, key in kind.columns.items():
            row.enter(column, item, key)
        for key in kind.details:
            if key in kind.always or item.stored(key) != fields[key].default:
                detail = row.details[key] = self.add(entries.label(key, fields[key]), place)
                detail.is_detail = True
                detail.enter("name", item, key)
        return row

    def at(self, row: Row, column: str) -> str:
        """A cell's address, as other sheets need it."""
        return f"{self.table.name}!${self.letters[column]}${row.number}"

    def column(self, column: str) -> str:
        return f"{self.table.name}!${self.letters[column]}:${self.letters[column]}"

    def ids(self, spare: int = 200) -> str:
        """The ID cells, with room for rows that are added at the end."""
        letter, last = self.letters["id"], HEADER_ROW + self.count + spare
        return f"{self.table.name}!${letter}${HEADER_ROW + 1}:${letter}${last}"

    def same_rows(self, first: Row, is_last: bool) -> str:
        """Whether no row has come or gone between this one and the next item, which is yet to be added."""
        following = HEADER_ROW + 1 + self.count
        return f"COUNTA(A{first.number}:A{following})={following - first.number + (not is_last)}"


@lru_cache(maxsize=1024)
def _number(held: Field[Any], spelling: str) -> tuple[Entry, bool]:
    """The cell for a single value, and whether it would come back spelt another way."""
    entry = entries.to_entry(held, spelling)
    return entry, entries.from_entry(held, entry) != spelling


def _surely_fits(text: str) -> bool:
    return len(text) < _LONGEST_TEXT // 2 and text.isprintable()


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
