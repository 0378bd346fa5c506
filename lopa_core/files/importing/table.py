"""Finding the header rows of a sheet, and the columns below them."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

from ... import limits
from ..tabular.grid import Percentage, Sheet, Spot, dressed, look_of
from .cells import is_nothing, looks_like_value
from .column import Column, having
from .doubts import Answers
from .footnotes import take_out_footnotes
from .form import as_row
from .keys import Target, label
from .margins import Note, heading_over, lone_note, notes_round, take_out_banners, take_out_sign_offs
from .notes import Notes
from .rates import speaks_of_a_unit
from .roles import NUMERIC_PARTS, ROLES, SINGLE_PARTS
from .uncredited import is_gone
from .vocabulary import english, has_value, ideas, is_heading, names_equipment, plain, recognised, tags_in

_SEARCHED_ROWS = 100
_GROUPS = {"cause", "layer", "modifier", "enabling", "consequence", "scenario", "mitigated", "tolerable"}
_GROUPS |= {"device", "condition", "pfd", "rrf", "credit", "proposed", "unmitigated"}
_WORDED_FORMAT = re.compile(r"(?i)(1 in |1e-|10\^-|sil ?|rrf ?)?[\d.,]+(?:e[-+]\d+)?( ?%| ?(?:/|per ).+)?")
_DITTO = re.compile(r"""(?i)["〃”″]|''|-"-|ditto|dito|idem|(same )?as above|do\.|同上|상동""")


@dataclass
class Table:
    sheet: Sheet
    header_row: int
    """The last row of the header."""
    columns: list[Column]
    rows: list[int]
    """The sheet's row for each of a column's cells."""
    copied: set[tuple[int, int]]
    """The cells that are merged with the one above."""
    title: str
    other_headers: list[int]
    """Rows further down that head a table with other columns."""
    first_header_row: int = 0
    answers: Answers = field(default_factory=dict)
    meanings: dict[str, str] = field(default_factory=dict)
    """What the mapping says that words mean."""
    words: dict[str, None] = field(default_factory=dict)
    """The words that were met in place of values, with a meaning or without."""
    targets: dict[str, list[Target]] = field(default_factory=dict)
    """What the workbook's severity key gives each severity."""
    scores: list[Column] = field(default_factory=list)
    """The columns that rank the likelihood, as a HAZOP does."""
    banners: dict[Spot, str] = field(default_factory=dict)
    """The subheadings, and the texts that are merged across a row. Their rows are not among `rows`."""
    below_heading: dict[int, str] = field(default_factory=dict)
    """The rows that stand below a subheading which leaves their layers in doubt, with that heading."""
    notes: list[Note] = field(default_factory=list)
    """What is written outside the entries, and so may speak of a layer in any row."""
    uses: dict[Spot, str] = field(default_factory=dict)
    """The cells whose use is not that of their column: see `Ledger`."""

    @cached_property
    def _by_index(self) -> dict[int, Column]:
        return {column.index: column for column in self.columns}

    @cached_property
    def single(self) -> dict[str, Column | None]:
        """The column for each part that only one can give. Like those below, it needs settled roles."""
        return {part: next(iter(having(self.columns, part)), None) for part in SINGLE_PARTS}

    @cached_property
    def key_column(self) -> Column | None:
        """What is looked up in the severity key: the severity, or a consequence that the key names."""
        named = (
            c for c in having(self.columns, "consequence") if any(label(x) in self.targets for x in c.filled)
        )
        return (self.single["severity"] or next(named, None)) if self.targets else None

    @cached_property
    def witnesses(self) -> list[Column]:
        """The columns of text that may speak against a credit."""
        texts = having(self.columns, "notes", "source", "action")
        return [column for column in texts if column.is_worded and "uncredited" not in column.about]

    @cached_property
    def asides(self) -> list[Column]:
        """The columns that give no credit of their own, and may hold a number or a date that bears on one."""
        roles = ("notes", "source", "unknown", "stated-layers", "test-interval")
        return [c for c in self.columns if c.role in roles or (c.role == "pfd" and c.assumed)]

    @cached_property
    def notes_on_units(self) -> list[str]:
        return [note.text for note in self.notes if speaks_of_a_unit(note.text) and not note.is_entry]

    @cached_property
    def notes_by_word(self) -> Notes:
        """`notes`, and each row's remarks that say that a tagged layer is gone, since that holds for all."""
        gone = (
            Note(cell, self.sheet.where(row, column.index))
            for column in self.witnesses
            for row, cell in zip(self.rows, column.cells, strict=True)
            if cell and not column.is_advice and tags_in(cell) and is_gone(cell)
        )
        return Notes([*self.notes, *gone])

    @cached_property
    def counts(self) -> list[Column]:
        return having(self.columns, "count")

    @cached_property
    def columns_of_words(self) -> list[Column]:
        return having(self.columns, "scenario", "consequence", "cause", "stated", "notes", "source")

    @cached_property
    def _lines_of_values(self) -> set[int]:
        """The lines of a form that hold a number."""
        columns = having(self.columns, *NUMERIC_PARTS) if self.sheet.origins else []
        return {self.sheet.origins[column.index][0] for column in columns}

    @cached_property
    def error_factors(self) -> dict[int, Column]:
        """By the index of the values that they widen: those that the header names, or the last before."""
        values, found = having(self.columns, "frequency", "enabling", "modifier", "pfd"), {}
        for column in having(self.columns, "error-factor"):
            words = set(english(column.header).split()) - {"ef", "error", "uncertainty", "factor", "of"}
            named = [value for value in values if words and words <= set(english(value.header).split())]
            before = [value for value in values if value.index < column.index]
            for value in named if len(named) == 1 else before[-1:]:
                found[value.index] = column
        return found

    @cached_property
    def has_exponents(self) -> bool:
        return any(ROLES[column.role].scale in ("exponent", "credits") for column in self.columns)

    def is_beside_a_value(self, column: Column) -> bool:
        """Whether this is a form, and the entry's line holds a number."""
        return bool(self.sheet.origins) and self.sheet.origins[column.index][0] in self._lines_of_values

    def column_at(self, index: int) -> Column | None:
        return self._by_index.get(index)

    def where(self, column: Column) -> str:
        return self.sheet.where(None, column.index) + (f" ('{column.header[:80]}')" if column.header else "")


def find_table(sheet: Sheet, header_row: int | None, named: Collection[str] = ()) -> Table | None:
    """The sheet's table. A form, or a sheet that runs sideways, is turned over.

    ``header_row`` counts from 1. ``named`` are the columns that a mapping names. Where a sheet can be
    read as a form or as a table, the reading that has them is taken.
    """
    if header_row:
        return _table(sheet, header_row - 1, extend=False) if header_row <= len(sheet.rows) else None
    if not (form := as_row(sheet)):
        return _plain_table(sheet)
    as_form = _with_margins(_table(form, 0, extend=False), sheet)
    as_table = None if _has_all(as_form, named) else _plain_table(sheet)
    return as_table if as_table and _has_all(as_table, named) else as_form


def _with_margins(table: Table, sheet: Sheet) -> Table:
    """Where the entries run down the sheet, a text that is alone on its line heads the lines below it."""
    origins = table.sheet.origins
    lines = {column: origins[column.index][0] if origins else column.index for column in table.columns}
    entries = {line for column, line in lines.items() if column.filled}
    lone = {n: note for n in range(len(sheet.rows)) if n not in entries and (note := lone_note(sheet, n))}
    table.notes = [*table.notes, *lone.values()]
    headings = {n: note.text for n, note in lone.items() if n > min(entries, default=0)}
    for column, line in lines.items():
        above = (text for n, text in reversed(headings.items()) if n < line and not names_equipment(text))
        column.over = next(above, "")
    return table


def _has_all(table: Table, named: Collection[str]) -> bool:
    return {key for column in table.columns for key in column.named_in(named)} == set(named)


def _plain_table(sheet: Sheet) -> Table | None:
    merit, row = _best_row(sheet.rows)
    sideways = [[r[c] if c < len(r) else "" for r in sheet.rows[:_SEARCHED_ROWS]] for c in range(3)]
    if merit < 3 and len(sheet.rows) <= limits.COLUMNS and (across := _best_row(sideways))[0] > 3:
        return _with_margins(_table(sheet.turned_over(), across[1], extend=False), sheet)
    return _table(sheet, row, extend=True) if merit >= 2 else None


def _best_row(rows: list[list[str]]) -> tuple[int, int]:
    """The first row that is nearly as good as the best, so that no table above the best is passed over."""
    filled = islice(((number, row) for number, row in enumerate(rows) if any(row)), _SEARCHED_ROWS)
    merits = [(recognised(row), number) for number, row in filled]
    best = max(merits, key=lambda found: found[0], default=(0, 0))
    return next((found for found in merits if found[0] >= 3 and _heads_table(rows[found[1]])), best)


def _heads_table(row: list[str]) -> bool:
    cells = [cell for cell in row if cell]
    headings = [cell for cell in cells if is_heading(cell)]
    return (
        4 * len(headings) >= 3 * len(cells)
        and not any(map(has_value, cells))
        and any("frequency" in ideas(cell) for cell in headings)
        and any(ideas(cell) & {"layer", "pfd", "rrf", "credit"} for cell in headings)
    )


def _is_group_row(row: list[str], below: list[str]) -> bool:
    cells = [cell for cell in row if cell]
    if not cells or any(map(has_value, cells)) or any(cell.endswith(":") for cell in cells):
        return False
    if len(cells) == 1 and row[0]:  # a title
        return False
    return any(below) and 2 * sum(bool(ideas(cell) & _GROUPS) for cell in cells) >= len(cells)


def _is_lower_header(row: list[str]) -> bool:
    cells = [cell for cell in row if cell and not is_nothing(cell)]
    if not cells or any(has_value(cell) or not re.search(r"[^\W\d]|%", cell) for cell in cells):
        return False
    general = {"pfd", "rrf", "credit", "text", "value", "unit", "probability", "frequency", "tag"}
    plainly = sum(len(cell) < 40 and cell.lower() != "a" and bool(ideas(cell) & general) for cell in cells)
    return bool(plainly) and 3 * sum(map(is_heading, cells)) >= 2 * len(cells)


def _divides_header(sheet: Sheet, upper: int) -> bool:
    """Whether the next row names the columns under a group, while the other headers span both rows."""
    above, row = sheet.rows[upper], sheet.rows[upper + 1]
    cells = {index: cell for index, cell in enumerate(row) if not is_nothing(cell)}
    if not cells or any(has_value(cell) or looks_like_value(cell) for cell in cells.values()):
        return False
    blank = {index for index in cells if index >= len(above) or not above[index]}
    if blank and any(top <= upper < bottom for top, _, bottom, _ in sheet.merged):
        return True
    body = sheet.rows[upper + 2 : upper + 12]
    over_numbers = [i for i in blank if any(i < len(below) and has_value(below[i]) for below in body)]
    return bool(over_numbers) and 2 * sum(map(is_heading, cells.values())) > len(cells) > 1


def _table(sheet: Sheet, row: int, *, extend: bool) -> Table:
    first = last = row
    while extend and last - row < 2 and last + 1 < len(sheet.rows):
        if not (_is_lower_header(sheet.rows[last + 1]) or _divides_header(sheet, last)):
            break
        last += 1
    while first and last - first < 2 and _is_group_row(sheet.rows[first - 1], sheet.rows[first]):
        first -= 1
    width = max(map(len, sheet.rows[first:]))
    headers = _headers(sheet, first, last, width)
    repeats = {_words(cells) for cells in sheet.rows[first : last + 1]}
    body, copied = _body(sheet, last + 1, width)
    notes = [] if sheet.origins else notes_round(sheet, first, body, [" ".join(h).strip() for h in headers])
    banners = take_out_banners(sheet, body)
    if not (sheet.origins or sheet.turned):
        sign_offs = take_out_sign_offs(body)
        notes += [Note(text, sheet.where(*spot)) for spot, text in sign_offs.items()]
        banners |= sign_offs | take_out_footnotes(body)
    suspects = [n for n, cells in body.items() if not any(map(has_value, cells))]
    for number in suspects:
        if _words(sheet.rows[number]) in repeats:
            del body[number]
    others = [n for n in suspects if n in body and recognised(body[n]) >= 3 and _heads_table(body[n])]
    others = [] if sheet.origins else others
    columns = [
        Column(index, own, group, [cells[index] for cells in body.values()], sheet.label(index))
        for index, (group, own) in enumerate(headers)
    ]
    columns = [column for column in columns if column.header or any(column.cells)]
    seen = Counter(plain(column.header) for column in columns)
    for column in columns:
        unique = seen[plain(column.header)] == 1 and not re.fullmatch("[A-Z]{0,2}", column.header)
        column.key = column.header if unique else column.label
        column.headings = _headings(sheet, first, last, column.index)
        column.over = heading_over(sheet, first, column.index)
    titles = (filled[0] for cells in sheet.rows[:first] if len(filled := list(filter(None, cells))) == 1)
    title = " ".join(next(titles, "").split())
    return Table(sheet, last, columns, list(body), copied, title, others, first, banners=banners, notes=notes)


def _headings(sheet: Sheet, first: int, last: int, index: int) -> tuple[str, ...]:
    spots = [(row, index) for row in range(first, last + 1)]
    spots += [(a, b) for a, b, _, d in sheet.merged if first <= a <= last and b < index <= d]
    return tuple(
        sheet.rows[row][at] for row, at in spots if at < len(sheet.rows[row]) and sheet.rows[row][at]
    )


def _words(row: list[str]) -> tuple[tuple[int, str], ...]:
    return tuple((index, plain(cell[:200])) for index, cell in enumerate(row) if cell)


def _headers(sheet: Sheet, first: int, last: int, width: int) -> list[tuple[str, str]]:
    """Each column's group and own header. A group reaches to its merged cell's end, or to the next."""
    rows = [
        [" ".join(_as_seen(c).split()) for c in row] + [""] * (width - len(row))
        for row in sheet.rows[first : last + 1]
    ]
    spans = [span for span in sheet.merged if first <= span[0] <= last and span[1] < min(span[3], width)]
    for top, left, _, right in spans:
        rows[top - first][left : right + 1] = [rows[top - first][left]] * (min(right + 1, width) - left)
    for depth in reversed(range(0 if spans else len(rows) - 1)):
        row, below = rows[depth], rows[depth + 1]
        for index in range(1, width):
            if not row[index] and below[index] and below[index - 1]:
                row[index] = row[index - 1]
    headers = []
    for stack in zip(*rows, strict=True):
        parts = list(dict.fromkeys(filter(None, stack))) or [""]
        if len(parts) > 1 and ideas(parts[-1]) - {"frequency"} == {"unit"} and "freq" not in plain(parts[-1]):
            parts[-2:] = [f"{parts[-2]} {parts[-1]}"]
        headers.append((" ".join(parts[:-1]), parts[-1]))
    return headers


def _body(sheet: Sheet, start: int, width: int) -> tuple[dict[int, list[str]], set[tuple[int, int]]]:
    """The rows that hold something, with merged cells and ditto marks filled from above."""
    body = {
        number: [*map(_as_seen, row), *[""] * (width - len(row))]
        for number, row in enumerate(sheet.rows)
        if number >= start and any(row)
    }
    copied = set()
    for top, left, bottom, _ in sheet.merged:
        if top in body and left < width and body[top][left]:
            for number in range(top + 1, bottom + 1):
                if number in body:
                    body[number][left] = body[top][left]
                    copied.add((number, left))
    above = [""] * width
    for number, row in list(body.items()):
        dittos = [index for index, cell in enumerate(row) if 0 < len(cell) < 14 and _DITTO.fullmatch(cell)]
        for index in dittos:
            own = look_of(row[index])
            row[index] = (
                dressed(above[index], own) if own.struck or own.hidden or own.comment else above[index]
            )
        if all(map(is_nothing, row)):
            del body[number]
        else:
            above = row
    return body, copied


def _as_seen(cell: str) -> str:
    """A cell without its struck-out words, and with the words that its number format adds."""
    look = look_of(cell)
    if look.kept:
        return dressed(look.kept, look)
    worded = _WORDED_FORMAT.fullmatch(look.shown) if look.shown and not isinstance(cell, Percentage) else None
    if worded and (worded[1] or worded[2]):
        return dressed(f"{worded[1] or ''}{cell}{worded[2] or ''}", look)
    return cell
