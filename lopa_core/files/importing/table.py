"""Finding the header rows of a sheet, and the columns below them."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import islice

from ... import limits
from ..tabular.grid import Sheet
from .cells import is_nothing, is_placeholder, looks_like_value, rough_number
from .form import as_row
from .inline import lists_values
from .roles import ROLES
from .vocabulary import has_value, ideas, is_heading, plain, recognised

_SEARCHED_ROWS, _JUDGED_CELLS = 100, 200
_GROUPS = {"cause", "layer", "modifier", "enabling", "consequence", "scenario", "mitigated", "tolerable"}
_GROUPS |= {"device", "condition", "pfd", "rrf", "credit", "proposed", "unmitigated"}
_CLEAR_ALONE = {"tolerable", "required", "mitigated", "unmitigated", "intermediate", "severity", "scenario"}
_CLEAR_ALONE |= {"cause", "enabling", "condition", "modifier", "notes", "source", "consequence"}
_DITTO = re.compile(r"""(?i)["〃”″]|''|-"-|ditto|dito|idem|(same )?as above""")


@dataclass(eq=False)
class Column:
    index: int
    own: str
    """The header, without that of the group above it."""
    group: str
    cells: list[str]
    label: str = ""
    """Where it stands in the file: see `Sheet.label`."""
    key: str = ""
    """What a mapping calls it: the header, or the label where that is blank or repeated."""
    role: str = "unknown"
    chosen: bool = False
    """Whether the mapping gave the role."""
    options: tuple[str, ...] = ()
    """The roles that it may have, while that is not settled."""
    assumed: bool = False
    """Whether its layers were taken as proposed, which a role from the mapping would overrule."""

    @cached_property
    def header(self) -> str:
        return f"{self.group} {self.own}".strip()

    def named_in(self, keys: Collection[str]) -> list[str]:
        """The keys of a mapping that name this column, the most exact first."""
        alike = _by_header(tuple(keys))
        names = (self.label, self.header, alike.get(plain(self.header)))
        return [name for name in names if name is not None and name in keys]

    @cached_property
    def filled(self) -> list[str]:
        """The different things that it holds."""
        return list(islice((c for c in dict.fromkeys(self.cells) if not is_nothing(c)), _JUDGED_CELLS))

    @cached_property
    def numeric(self) -> bool:
        known = [cell for cell in self.filled if not is_placeholder(cell)]
        return 2 * sum(map(looks_like_value, known)) >= len(known) > 0

    @property
    def is_pending(self) -> bool:
        """Whether it holds only placeholders, such as TBD."""
        return bool(self.filled) and all(map(is_placeholder, self.filled))

    @cached_property
    def numbers(self) -> list[float]:
        return [number for cell in self.filled if (number := rough_number(cell)) is not None]

    @cached_property
    def lists_values(self) -> bool:
        """Whether some cell holds a name together with its value."""
        return lists_values(self.filled)

    @property
    def holds_ranks(self) -> bool:
        """Whether the cells may be the classes of a risk matrix."""
        return bool(self.filled) and all(re.fullmatch("[0-9]", cell) for cell in self.filled)

    @cached_property
    def about(self) -> frozenset[str]:
        """The header's ideas. One that is clear alone is not bent by a group that happens to reach it."""
        own, group = ideas(self.own), ideas(self.group)
        if own & _CLEAR_ALONE and not group & {"tolerable", "mitigated", "unmitigated", "required"}:
            return own
        return own | (group - {"notes", "source", "total"} if own else group)


@lru_cache(maxsize=16)
def _by_header(keys: tuple[str, ...]) -> dict[str, str]:
    return {plain(key): key for key in keys if not re.fullmatch("[A-Z]{1,2}", key)}


def having(columns: list[Column], *parts: str) -> list[Column]:
    return [column for column in columns if ROLES[column.role].part in parts]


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

    def where(self, column: Column) -> str:
        return self.sheet.where(None, column.index) + (f" ('{column.header[:80]}')" if column.header else "")

    def first_rows(self, count: int) -> "Table":
        columns = [replace(column, cells=column.cells[:count]) for column in self.columns]
        return replace(self, columns=columns, rows=self.rows[:count])


def find_table(sheet: Sheet, header_row: int | None) -> Table | None:
    """``header_row`` counts from 1. Without it, a form or a sheet that runs sideways is turned over."""
    if header_row:
        return _table(sheet, header_row - 1, extend=False) if header_row <= len(sheet.rows) else None
    if form := as_row(sheet):
        return _table(form, 0, extend=False)
    merit, row = _best_row(sheet.rows)
    sideways = [[r[c] if c < len(r) else "" for r in sheet.rows[:_SEARCHED_ROWS]] for c in range(3)]
    if merit < 3 and len(sheet.rows) <= limits.COLUMNS and (across := _best_row(sideways))[0] > 3:
        return _table(sheet.turned_over(), across[1], extend=False)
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
    suspects = [n for n, cells in body.items() if not any(map(has_value, cells))]
    for number in suspects:
        if _words(sheet.rows[number]) in repeats:
            del body[number]
    others = [n for n in suspects if n in body and recognised(body[n]) >= 3 and _heads_table(body[n])]
    columns = [
        Column(index, own, group, [cells[index] for cells in body.values()], sheet.label(index))
        for index, (group, own) in enumerate(headers)
    ]
    columns = [column for column in columns if column.header or any(column.cells)]
    seen = Counter(plain(column.header) for column in columns)
    for column in columns:
        unique = seen[plain(column.header)] == 1 and not re.fullmatch("[A-Z]{0,2}", column.header)
        column.key = column.header if unique else column.label
    titles = (filled[0] for cells in sheet.rows[:first] if len(filled := list(filter(None, cells))) == 1)
    return Table(sheet, last, columns, list(body), copied, " ".join(next(titles, "").split()), others)


def _words(row: list[str]) -> tuple[tuple[int, str], ...]:
    return tuple((index, plain(cell[:200])) for index, cell in enumerate(row) if cell)


def _headers(sheet: Sheet, first: int, last: int, width: int) -> list[tuple[str, str]]:
    """Each column's group and own header. A group reaches to its merged cell's end, or to the next."""
    rows = [
        [" ".join(c.split()) for c in row] + [""] * (width - len(row)) for row in sheet.rows[first : last + 1]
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
    body = {n: row + [""] * (width - len(row)) for n, row in enumerate(sheet.rows) if n >= start and any(row)}
    copied = set()
    for top, left, bottom, _ in sheet.merged:
        if top in body and left < width and body[top][left]:
            for number in range(top + 1, bottom + 1):
                if number in body:
                    body[number][left] = body[top][left]
                    copied.add((number, left))
    body = {number: row for number, row in body.items() if not all(map(is_nothing, row))}
    above = [""] * width
    for row in body.values():
        for index, cell in enumerate(row):
            if len(cell) < 14 and above[index] and _DITTO.fullmatch(cell):
                row[index] = above[index]
            above[index] = row[index] or above[index]
    return body, copied
