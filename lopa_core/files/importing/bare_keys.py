"""A severity key with no header that says so. It is known by the worksheet's own severities in it."""

import re
from collections.abc import Iterator

from ..tabular.grid import Sheet, Spot, displayed
from .cells import rough_number
from .column import Column, having
from .keys import Key, Target, label
from .table import Table
from .vocabulary import ideas
from .worded_values import holds_value

_SEARCHED_ROWS, _REACH = 150, 4
_OF_ANOTHER_LIST = {"cause", "layer", "device", "pfd", "rrf", "enabling", "modifier", "condition"}
_PAIR = re.compile(
    r"(?:^|[;,:\n]\s*)([^\s:=;,][^:=;,\n]{0,40}?) ?[:=≤<–→]+ ?"
    r"(\d(?:[.,]\d+)?(?:[eE]| ?[x×] ?10\^?)-\d+|0[.,]\d+|10\^-\d)"
)
"""As in "Category 4: 1e-5"."""

_Entry = tuple[str, str, set[Spot]]
"""A severity, the text of its target, and the cells that say so."""


def bare_keys(sheets: list[Sheet], tables: dict[str, Table | None]) -> list[list[Key]]:
    """Each sheet's keys, among the cells that are no part of a worksheet's table."""
    worksheets = {name: t for name, t in tables.items() if t and having(t.columns, "frequency", "cause")}
    worksheets = {name: t for name, t in worksheets.items() if having(t.columns, "pfd", "layer", "tolerable")}
    severities = {
        name
        for table in worksheets.values()
        for column in _graded(table)
        for cell in column.filled
        for name in _labels(displayed(cell))
    }
    return [_keys(sheet, worksheets.get(sheet.name), severities) if severities else [] for sheet in sheets]


def _labels(severity: str) -> list[str]:
    """The ways to name a severity: "C4 - major", "C4" and "major"."""
    return list(filter(None, dict.fromkeys(map(label, [severity, *re.split(r"[():]| [-–] ", severity)]))))


def _graded(table: Table) -> list[Column]:
    """The columns of severities. A key below them may have kept them from being taken for that."""
    graded = [column for column in table.columns if column.role == "severity" or "severity" in column.about]
    return graded or having(table.columns, "consequence")


def _keys(sheet: Sheet, table: Table | None, severities: set[str]) -> list[Key]:
    cells = _outside(sheet, table)
    keys: list[Key] = []
    for entries in (*_lists(cells, 1, 0), *_lists(cells, 0, 1), _written_out(cells)):
        spots = {spot for _, _, own in entries for spot in own}
        if severities.isdisjoint(each for name, _, _ in entries for each in _labels(name)) or any(
            spots & key.spots for key in keys
        ):
            continue
        keys.append(key := Key(sheet.name, spots=spots, is_guessed=True))
        for name, cell, own in entries:
            target = Target(cell, "", sheet.where(*max(own)), sheet.where(*min(spots)))
            for each in _labels(name):
                key.targets.setdefault(each, []).append(target)
    return keys


def _outside(sheet: Sheet, table: Table | None) -> dict[Spot, str]:
    """The filled cells above a table, beside it, and below its last cause and the rows that follow that."""
    if table and (table.sheet.origins or table.sheet.turned):
        return {}
    inside, headed = range(0), set()
    if table:
        headed = {column.index for column in table.columns if column.header}
        inside = range(table.first_header_row, _end(table) + 1)
    count = len(sheet.rows)
    searched = sorted({*range(min(count, _SEARCHED_ROWS)), *range(max(0, count - _SEARCHED_ROWS), count)})
    return {
        (row, index): cell
        for row in searched
        for index, cell in enumerate(sheet.rows[row])
        if cell and not (row in inside and index in headed)
    }


def _end(table: Table) -> int:
    """The last row before a gap or a heading below which no row is as full as a cause's."""
    columns = [column for column in table.columns if column.header]
    counts = [sum(bool(column.cells[n]) for column in columns) for n in range(len(table.rows))]
    rates = having(table.columns, "frequency")
    full = [n for n, count in enumerate(counts) if count > 3 and any(holds_value(c.cells[n]) for c in rates)]
    last = max(full, default=0)
    while last + 1 < len(counts) and table.rows[last + 1] == table.rows[last] + 1:
        if not any(holds_value(column.cells[last + 1]) for column in columns if column.cells[last + 1]):
            break
        last += 1
    return table.rows[last] if table.rows else table.header_row


def _is_target(cell: str) -> bool:
    number = rough_number(cell)
    return holds_value(cell) and (0 < number < 1 if number is not None else bool(re.search("/|per|in", cell)))


def _lists(cells: dict[Spot, str], down: int, across: int) -> Iterator[list[_Entry]]:
    """Runs of targets in one direction, once with each line of labels that stands beside them."""
    targets = {spot for spot, cell in cells.items() if _is_target(cell)}
    for row, column in sorted(targets):
        before = (row - down, column - across)
        if before in targets or _heads_another_list(cells.get(before, "")):
            continue
        run = [(row, column)]
        while (following := (run[-1][0] + down, run[-1][1] + across)) in targets:
            run.append(following)
        for side, gap in [*((1, gap) for gap in range(1, _REACH + 1)), (-1, 1)]:
            lines = [[(r - n * side * across, c - n * side * down) for n in range(gap + 1)] for r, c in run]
            names = [displayed(cells.get(line[-1], "")) for line in lines]
            head = ideas(cells.get((lines[0][-1][0] - down, lines[0][-1][1] - across), ""))
            is_list = len(run) > 1 or (gap == side and not names[0].isdigit())
            if is_list and all(names) and not any(map(_is_target, names)) and head != {"frequency"}:
                yield [
                    (name, cells[line[0]], set(line) & cells.keys())
                    for name, line in zip(names, lines, strict=True)
                ]


def _heads_another_list(header: str) -> bool:
    return bool(ideas(header) & _OF_ANOTHER_LIST) and not ideas(header) & {"tolerable", "severity"}


def _written_out(cells: dict[Spot, str]) -> list[_Entry]:
    return [(name, text, {spot}) for spot, cell in cells.items() for name, text in _PAIR.findall(cell[:1000])]
