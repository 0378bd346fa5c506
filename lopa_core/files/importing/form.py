"""The summary form: one scenario to a sheet, with its labels down the first column."""

import re

from ... import limits
from ..tabular.grid import Sheet
from .cells import is_nothing
from .vocabulary import ideas, recognised

_MOST_ROWS = 120
_LISTS = {"layer", "modifier", "enabling"}
_NUMBERED = re.compile(r"(\D{1,60}?(?:\s|[#.]))\s*([^\s:]*\d[^\s:]*)")
_HEADING_LABELS = {"scenario", "number", "text", "tag", "notes"}


def as_row(sheet: Sheet) -> Sheet | None:
    """A form as a header row and one row of entries. None for any other sheet."""
    rows = {number: row for number, row in enumerate(sheet.rows[: 10 * _MOST_ROWS]) if any(row)}
    head = next((number for number, row in rows.items() if _heads_form(row)), None)
    if head is None or len(rows) > _MOST_ROWS or any(map(any, sheet.rows[10 * _MOST_ROWS :])):
        return None
    first = min(next(index for index, cell in enumerate(row) if cell) for row in rows.values())
    labels = [row[first] for row in rows.values() if len(row) > first]
    if recognised(labels) < 3 or not any("cause" in ideas(label) for label in labels):
        return None
    measures = {index: cell for index, cell in enumerate(rows[head]) if _is_measure(cell)}
    entries: list[tuple[str, str, tuple[int, int]]] = []
    section, taken = "", -1
    for number, row in rows.items():
        cells = {index: cell for index, cell in enumerate(row) if cell}
        if number < head:
            below = rows.get(number + 1, []) if number + 1 < head else []
            if _labels_row(row) and any(below) and not any(map(_is_label, below)):
                entries += [(cells.get(i, ""), cell, (number + 1, i)) for i, cell in enumerate(below) if cell]
                taken = number + 1
            elif number != taken:
                entries += _heading_entries(number, cells)
        elif number > head:
            label = cells.get(first, "")
            listed = ideas(section) & _LISTS and ideas(label) <= {"device", "condition", "probability", "sil"}
            if label and not listed:
                section = cells.pop(first)
            texts = [index for index in cells if index not in measures]
            if texts:
                entries.append((section, " ".join(cells[index] for index in texts), (number, texts[0])))
            for index in filter(measures.__contains__, cells):
                if texts or not is_nothing(cells[index]):
                    entries.append((f"{section}: {measures[index]}", cells[index], (number, index)))
    if not 0 < len(entries) <= limits.COLUMNS:
        return None
    headers, values, origins = zip(*entries, strict=True)
    return Sheet(
        sheet.name, [list(headers), list(values)], [], sheet.hidden, sheet.separator, origins=origins
    )


def _is_measure(cell: str) -> bool:
    words = ideas(cell)
    return bool(words - {"unit"}) and words <= {"frequency", "probability", "pfd", "rrf", "value", "unit"}


def _heads_form(row: list[str]) -> bool:
    cells = [cell for cell in row if cell]
    others = [cell for cell in cells if not _is_measure(cell)]
    plain = all(ideas(cell) <= {"text", "notes", "source", "number", "unit"} for cell in others)
    return plain and len(others) < len(cells) and any("text" in ideas(cell) for cell in others)


def _is_label(text: str) -> bool:
    """Such as "Scenario number" or "Date:", with no entry of its own."""
    words = ideas(text)
    return (
        bool(words) and words <= _HEADING_LABELS and len(text.split()) < 4 and not re.search(r"\d|:.", text)
    )


def _labels_row(row: list[str]) -> bool:
    return sum(map(bool, row)) > 1 and all(map(_is_label, filter(None, row)))


def _labelled(cell: str) -> tuple[str, str]:
    """
    >>> _labelled("Title: Tank 2 spills"), _labelled("Scenario No. 1a"), _labelled("Tank 2")
    (('Title', 'Tank 2 spills'), ('Scenario No.', '1a'), ('Tank 2', ''))
    """
    if (found := _NUMBERED.fullmatch(cell)) and ":" not in cell and ideas(found[1]) & {"scenario", "number"}:
        return found[1].strip(), found[2]
    before, _, after = cell.partition(":" if ":" in cell else "\n")
    return (before.strip(), after.strip()) if ":" in cell or _is_label(before) else (cell, "")


def _heading_entries(number: int, cells: dict[int, str]) -> list[tuple[str, str, tuple[int, int]]]:
    """Above the form proper, a cell is a label with its text, or a label with its text in the next cell."""
    entries, label = [], ""
    for index, cell in cells.items():
        before, after = _labelled(cell)
        is_own = _is_label(before) and "number" in ideas(label) and ideas(before) != ideas(label) - {"number"}
        if label and not is_own:
            entries.append((label, cell, (number, index)))
        elif after:
            entries.append((before, after, (number, index)))
        label = "" if (label and not is_own) or after else before
    return entries
