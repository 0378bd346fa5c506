"""The key that gives each severity its tolerable frequency, wherever in the workbook it stands."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import pairwise

from ..tabular.grid import Numeric, Sheet, Spot, displayed, letter
from .cells import is_nothing
from .vocabulary import english, has_value, ideas, is_heading
from .worded_values import holds_value

_SEARCHED_ROWS, _WIDEST, _LONGEST = 150, 8, 40
_OF_A_WORKSHEET = {"cause", "layer", "device", "pfd", "rrf", "scenario", "enabling", "modifier", "mitigated"}
_LABEL_WORDS = {"severity", "category", "cat", "class", "level", "consequence", "kategorie"}


@dataclass(frozen=True)
class Target:
    """One tolerable frequency of a key, as it is written."""

    cell: str
    header: str
    where: str
    guessed_at: str = ""
    """Where its key starts, if that has no header which says what it is."""


@dataclass
class Key:
    sheet: str
    targets: dict[str, list[Target]] = field(default_factory=dict)
    """By `label`. A key with a column for each receptor has several."""
    spots: set[Spot] = field(default_factory=set)
    names: set[str] = field(default_factory=set)
    """The headers and letters by which a mapping may know its columns."""
    is_guessed: bool = False


@lru_cache(maxsize=4096)
def label(severity: str) -> str:
    """A severity without the word for it.

    >>> label("Category 4"), label("C-3")
    ('4', 'c 3')
    """
    return " ".join(word for word in english(severity[:200]).split() if word not in _LABEL_WORDS)


def without_keys(sheet: Sheet) -> tuple[Sheet, list[Key]]:
    """The sheet with its keys' cells blank, and those keys."""
    keys: list[Key] = []
    count = len(sheet.rows)
    searched = sorted({*range(min(count, _SEARCHED_ROWS)), *range(max(0, count - _SEARCHED_ROWS), count)})
    for number in searched:
        for block in _blocks(sheet.rows[number]):
            if not any((number, block[0]) in key.spots for key in keys):
                keys += filter(None, [_downwards(sheet, number, block) or _across(sheet, number, block)])
    return blanked(sheet, keys), keys


def blanked(sheet: Sheet, keys: list[Key]) -> Sheet:
    if not keys:
        return sheet
    rows = list(sheet.rows)
    for row, column in {spot for key in keys for spot in key.spots}:
        rows[row] = [*rows[row][:column], "", *rows[row][column + 1 :]]
    return replace(sheet, rows=rows)


def _cell(sheet: Sheet, row: int, column: int) -> str:
    return sheet.rows[row][column] if row < len(sheet.rows) and column < len(sheet.rows[row]) else ""


def _about(cell: str) -> frozenset[str]:
    return (
        ideas(cell) if not isinstance(cell, Numeric) and len(cell) < 80 and is_heading(cell) else frozenset()
    )


def _blocks(row: list[str]) -> Iterator[list[int]]:
    """Runs of filled cells. A second header of severity starts a run too, though no blank precedes it."""
    runs: list[list[int]] = []
    for index, cell in enumerate(row):
        if cell and runs and runs[-1][-1] == index - 1:
            runs[-1].append(index)
        elif cell:
            runs.append([index])
    for first, second in pairwise(runs):
        if len(first) == len(second) == 1 and second[0] - first[0] == 2:
            yield first + second
    for run in runs:
        if 1 < len(run) <= _WIDEST:
            yield run
        if len(run) > 4 and "tolerable" in _about(row[run[-1]]):
            severities = [index for index in run if "severity" in _about(row[index])]
            if len(severities) > 1 and run[-1] - severities[-1] < _WIDEST:
                yield run[run.index(severities[-1]) :]


def _downwards(sheet: Sheet, top: int, block: list[int]) -> Key | None:
    """A header row such as "Category, Description, TMEL", with a row for each severity."""
    headers = {index: sheet.rows[top][index] for index in block}
    if any(map(holds_value, headers.values())) or not _holds_a_value(sheet, top + 1, block):
        return None
    about = {index: _about(header) for index, header in headers.items()}
    if any(words & _OF_A_WORKSHEET and "tolerable" not in words for words in about.values()):
        return None
    title = _cell(sheet, top - 1, block[0]) if top else ""
    is_titled = "tolerable" in _about(title) | _about(sheet.name)
    lines = [i for i in block if "tolerable" in about[i] and "broadly" not in about[i]]
    if not lines and is_titled and about[block[0]] & {"severity", "consequence", "type"}:
        lines = [i for i in block[1:] if _is_rate(_cell(sheet, top + 1, i))]
    labels = [i for i in block if i not in lines and "broadly" not in about[i]]
    if not (lines and labels) or any("frequency" in about[i] for i in labels):
        return None
    rows: list[int] = []
    while len(rows) <= _LONGEST and _is_entry(sheet, top + len(rows) + 1, labels[0], lines):
        rows.append(top + len(rows) + 1)
    codes = [label(displayed(_cell(sheet, row, labels[0]))) for row in rows]
    if not 1 < len(set(codes)) <= _LONGEST or _is_part_of_table(sheet, top, block, labels[0], codes):
        return None
    key = Key(sheet.name, names={*headers.values(), *map(letter, block)})
    key.spots = {(row, index) for row in (top, *rows) for index in block if _cell(sheet, row, index)}
    if title and not _cell(sheet, top - 1, block[0] + 1) and _about(title) & {"tolerable", "severity"}:
        key.spots.add((top - 1, block[0]))
    for row in rows:
        targets = [Target(_cell(sheet, row, i), headers[i], sheet.where(row, i)) for i in lines]
        names = [displayed(_cell(sheet, row, i)) for i in labels if i < lines[0] or i == labels[0]]
        for name in filter(None, dict.fromkeys(map(label, [*names, " ".join(names)]))):
            key.targets.setdefault(name, []).extend(t for t in targets if not is_nothing(t.cell))
    return key


def _holds_a_value(sheet: Sheet, row: int, block: list[int]) -> bool:
    return any(holds_value(cell) for index in block if (cell := _cell(sheet, row, index)))


def _is_rate(cell: str) -> bool:
    return holds_value(cell) and not cell.isdigit()


def _is_entry(sheet: Sheet, row: int, first: int, lines: list[int]) -> bool:
    return bool(_cell(sheet, row, first)) and any(
        holds_value(cell) or has_value(cell) for index in lines if (cell := _cell(sheet, row, index))
    )


def _is_part_of_table(sheet: Sheet, top: int, block: list[int], labels: int, codes: list[str]) -> bool:
    """Whether these are the worksheet's own columns behind a blank one, with a target for each row.

    They are not if the worksheet has a column of its own that holds the same labels.
    """
    beside = [index for index, cell in enumerate(sheet.rows[top]) if cell and index not in block]
    if not any(_about(sheet.rows[top][index]) & {"cause", "frequency"} for index in beside):
        return False
    if len(set(codes)) < len(codes):
        return True
    for index in beside:
        about = _about(sheet.rows[top][index])
        own = {label(displayed(_cell(sheet, top + row, index))) for row in range(1, _LONGEST)} - {""}
        may_be_severity = not about & {"scenario", "number", "frequency", "pfd", "rrf", "credit"}
        if may_be_severity and own & set(codes):
            return False
        if "severity" in about & _about(sheet.rows[top][labels]):
            return False
    return True


def _across(sheet: Sheet, top: int, block: list[int]) -> Key | None:
    """A row of severities over a row of their tolerable frequencies, with nothing else about."""
    first, *rest = block
    header = _cell(sheet, top + 1, first)
    if len(rest) < 2 or not all(_is_rate(_cell(sheet, top + 1, index)) for index in rest):
        return None
    if "severity" not in _about(sheet.rows[top][first]) or "tolerable" not in _about(header):
        return None
    if any(_cell(sheet, row, rest[0]) for row in (top - 1, top + 2) if row >= 0):
        return None  # a worksheet with a column for each scenario
    key = Key(sheet.name, spots={(row, index) for row in (top, top + 1) for index in block})
    for index in rest:
        target = Target(_cell(sheet, top + 1, index), header, sheet.where(top + 1, index))
        key.targets.setdefault(label(displayed(sheet.rows[top][index])), []).append(target)
    return key


def targets_for(sheet: str, keys: list[Key]) -> dict[str, list[Target]]:
    """The targets by `label`, from the sheet's own keys or else from all the others."""
    targets: dict[str, list[Target]] = {}
    has_own = any(key.sheet == sheet and not key.is_guessed for key in keys)
    for key in [key for key in keys if key.sheet == sheet or key.is_guessed or not has_own]:
        for name, found in key.targets.items():
            targets.setdefault(name, []).extend(found)
    return targets
