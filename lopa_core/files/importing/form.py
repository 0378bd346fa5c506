"""The summary form: one scenario to a sheet, with its labels down the first column."""

import re
from typing import NamedTuple

from ... import limits
from ..tabular.grid import Cell, Sheet, Spot, dressed, look_of
from .cells import is_nothing, is_placeholder, unit_of
from .vocabulary import has_value, ideas, recognised
from .worded_values import holds_value, split_remark

_MOST_ROWS = 120
_LISTS = {"layer", "modifier", "enabling"}
_NAMED = {"cause", "device", "consequence", *_LISTS}
_RESULTS = {"mitigated", "unmitigated", "intermediate", "required", "total"}
_AMOUNTS = {"frequency", "probability", "pfd", "rrf", "value", "unit", "credit"}
_ASIDES = {"text", "notes", "source", "number", "unit", "status", "tag", "type"}
_NUMBERED = re.compile(r"(\D{1,60}?(?:\s|[#.]))\s*([^\s:]*\d[^\s:]*)")
_LABEL_AND_NAME = re.compile(
    r"([^:：(]{2,40}?)\s*(?:[:：]| [-–—] )\s*(.+)|([^:：(]{2,40}?)\s*\((.+)\)", re.DOTALL
)
_HEADING_LABELS = {"scenario", "number", "text", "tag", "notes"}

_Cells = dict[int, str]


class Header(Cell):
    """The header that an entry of a form is given. It has the look of its label."""

    as_written = ""
    """The form's own words for the entry, by which a mapping may name it too."""


class _Entry(NamedTuple):
    header: str
    cell: str
    spot: Spot


def as_row(sheet: Sheet) -> Sheet | None:
    """A form as a header row and one row of entries. None for any other sheet."""
    rows = {
        number: {index: cell for index, cell in enumerate(row) if cell}
        for number, row in enumerate(sheet.rows[: 10 * _MOST_ROWS])
        if any(row)
    }
    if not 0 < len(rows) <= _MOST_ROWS or any(map(any, sheet.rows[10 * _MOST_ROWS :])):
        return None
    start = min(min(cells) for cells in rows.values())
    first = next((index for index in (start, start + 1) if _holds_labels(rows, index)), None)
    if first is None:
        return None
    if first > start:  # the lines may be numbered
        if not all(len(cells.get(start, "")) < 6 or len(cells) == 1 for cells in rows.values()):
            return None
        rows = {
            n: {i: c for i, c in cells.items() if i >= first or len(cells) == 1} for n, cells in rows.items()
        }
    heads = {number: cells for number, cells in rows.items() if _heads_form(cells, first)}
    if not (heads := heads or _missing_head(rows, first)):
        return None
    entries = _above({number: cells for number, cells in rows.items() if number < min(heads)})
    section, head = "", heads[min(heads)]
    for number, cells in rows.items():
        if number in heads:
            head = heads[number]
        elif number > min(heads):
            label = cells.get(first, "")
            listed = ideas(section) & _LISTS and ideas(label) <= {"device", "condition", "probability", "sil"}
            if label and not listed:
                section = cells.pop(first)
            entries += _line(number, section, cells, head, first if label and not listed else None)
    if not 0 < len(entries) <= limits.COLUMNS:
        return None
    headers, values, origins = zip(*entries, strict=True)
    return Sheet(
        sheet.name, [list(headers), list(values)], [], sheet.hidden, sheet.separator, origins=origins
    )


def _holds_labels(rows: dict[int, _Cells], index: int) -> bool:
    labels = [cells[index] for cells in rows.values() if index in cells]
    return recognised(map(_label_of, labels)) >= 3 and any("cause" in ideas(label) for label in labels)


def _is_measure(cell: str) -> bool:
    words = ideas(cell)
    return bool(words - {"unit"}) and words <= _AMOUNTS and not has_value(cell)


def _heads_form(cells: _Cells, first: int) -> bool:
    """Such as "Item, Description, Value". What heads the labels may be any word that is no label itself."""
    others = [cell for cell in cells.values() if not _is_measure(cell)]
    if len(others) == len(cells) or not all(
        ideas(cell) <= _ASIDES and not has_value(cell) for cell in others
    ):
        return False
    has_general_value = any("value" in ideas(cell) for index, cell in cells.items() if index != first)
    return any("text" in ideas(cell) for cell in others) or has_general_value


def _missing_head(rows: dict[int, _Cells], first: int) -> dict[int, _Cells]:
    """A head for a form that has none. Bare labels with their values alone are read as a sideways table."""
    columns = {i for cells in rows.values() for i, cell in cells.items() if i > first and _is_amount(cell)}
    lines = [cells for cells in rows.values() if first in cells and len(cells) > 1]
    several = any("scenario" in ideas(cells[first]) and len(cells) > 2 for cells in lines)
    is_worded = any(len(cells) > 2 or _label_of(cells[first]) != cells[first] for cells in lines)
    has_header_row = any(recognised(cells.values()) > 3 for cells in lines)
    ends_lines = not any(_is_amount(cell) for cells in lines for cell in list(cells.values())[:-1])
    is_ragged = columns == {first + 1, first + 2} and ends_lines  # a line with no name has its value sooner
    if not (len(columns) == 1 or is_ragged) or several or has_header_row or not is_worded:
        return {}
    return {-1: dict.fromkeys(columns, "Value")}


def _is_amount(cell: str) -> bool:
    return holds_value(cell) and not cell.isdigit()


def _label_of(cell: str) -> str:
    return _label_and_name(cell)[0]


def _label_and_name(cell: str) -> tuple[str, str]:
    """The words after a label's colon are a name, whatever they say.

    >>> _label_and_name("IPL 1: high alarm"), _label_and_name("Initiating event (per year)")
    (('IPL 1', 'high alarm'), ('Initiating event (per year)', ''))
    """
    if not (found := _LABEL_AND_NAME.fullmatch(cell)):
        return cell, ""
    label, name = found[1] or found[3], found[2] or found[4]
    is_named = ideas(label) & _NAMED or (found[1] and "tolerable" in ideas(label))
    is_amount = ideas(name) and ideas(name) <= _AMOUNTS and len(name.split()) < 4
    is_abbreviation = found[3] and len(name) < 5 and ideas(name) and ideas(name) <= ideas(label)
    is_hint = found[3] and (ideas(name) & {"uncredited", "log"} or re.search(r"(?i)\bif\b|%|typical", name))
    if not is_named or is_amount or is_abbreviation or is_hint or unit_of(f"({name})").time:
        return cell, ""
    return label, name


def _line(number: int, section: str, cells: _Cells, head: _Cells, own_label: int | None) -> list[_Entry]:
    """One line of the form. ``own_label`` is where its label stands, unless it continues the line above."""
    label, name = _label_and_name(section)
    measures = {index: cell for index, cell in cells.items() if _is_measure(head.get(index, ""))}
    units = [index for index, cell in cells.items() if index not in measures and _is_unit(cell)]
    texts = [index for index in cells if index not in measures and index not in units]
    names = [index for index in texts if _holds_names(index, head, max(measures, default=limits.COLUMNS))]
    is_result = bool(ideas(label) & _RESULTS)
    entries = []
    if words := [*([name] if name and own_label is not None else []), *(cells[index] for index in names)]:
        spot = (number, names[0] if names else own_label or 0)
        text = dressed(" ".join(words), look_of(cells[names[0]] if names else section))
        is_working = is_result and bool(measures)
        own = f"{label}: Description" if name and ideas(label) & _AMOUNTS else label
        header: str = _header("Notes" if is_working else own, section, section)
        entries.append(_Entry(header, f"{label}: {text}" if is_working else text, spot))
    has_amount = not all(map(is_nothing, measures.values()))
    for index, cell in measures.items():
        is_either = "frequency" in ideas(head[index]) and ideas(head[index]) & {"pfd", "probability"}
        header = f"{label}: {'Value' if is_either else head[index]}"
        if is_nothing(cell):
            header = header if words and not has_amount else "Notes"
        elif not (holds_value(cell) or is_placeholder(split_remark(cell).value)):
            header = header if any("text" in ideas(each) for each in head.values()) else label
        elif units:
            header += f" ({cells[units[0]]})"
        entries.append(_Entry(_header(header, section, f"{section}: {head[index]}"), cell, (number, index)))
    is_layer = bool(ideas(label) & {"layer", "device"}) and not is_result
    for index in (index for index in texts if index not in names):
        is_its_own = is_layer and ideas(head.get(index, "")) & {"status", "tag", "type"}
        header = f"{label if is_its_own else 'Notes'}: {head.get(index, '')}".rstrip(": ")
        entries.append(
            _Entry(_header(header, section, "" if words else section), cells[index], (number, index))
        )
    return entries


def _holds_names(index: int, head: _Cells, last_value: int) -> bool:
    """Whether a column describes the entries, and does not give their source, status or a remark."""
    words = ideas(head.get(index, ""))
    is_aside = words & (_ASIDES - {"text", "unit", "number"}) and index > min(head)
    return not is_aside and (index < last_value or "text" in words)


def _header(text: str, label: str, as_written: str) -> Header:
    header = Header(text)
    header.look, header.as_written = look_of(label), as_written
    return header


def _is_unit(cell: str) -> bool:
    """Such as "per month", "1/h" or "%", in a cell beside the value."""
    is_rate = len(cell) < 25 and bool(re.search(r"(?i)^\S{0,7} ?/|\bper\b|-1$|⁻¹$", cell))
    unit = unit_of(f"({cell})")
    return cell == "%" or (is_rate and bool(unit.time or unit.per_task) and not holds_value(cell.lstrip("1")))


def _above(rows: dict[int, _Cells]) -> list[_Entry]:
    """The entries above the form proper, where labels stand beside or over their texts."""
    entries, taken = [], -1
    for number, cells in rows.items():
        below = rows.get(number + 1, {})
        is_labels = len(cells) > 1 and all(map(_is_label, cells.values()))
        if is_labels and below and not any(map(_is_label, below.values())):
            entries += [_Entry(cells.get(i, ""), cell, (number + 1, i)) for i, cell in below.items()]
            taken = number + 1
        elif number != taken:
            entries += _heading_entries(number, cells)
    return entries


def _is_label(text: str) -> bool:
    """Such as "Scenario number" or "Date:", with no entry of its own."""
    words = ideas(text)
    return (
        bool(words) and words <= _HEADING_LABELS and len(text.split()) < 4 and not re.search(r"\d|:.", text)
    )


def _labelled(cell: str) -> tuple[str, str]:
    """
    >>> _labelled("Title: Tank 2 spills"), _labelled("Scenario No. 1a"), _labelled("Tank 2")
    (('Title', 'Tank 2 spills'), ('Scenario No.', '1a'), ('Tank 2', ''))
    """
    if (found := _NUMBERED.fullmatch(cell)) and ":" not in cell and ideas(found[1]) & {"scenario", "number"}:
        return found[1].strip(), found[2]
    before, _, after = cell.partition(":" if ":" in cell else "\n")
    return (before.strip(), after.strip()) if ":" in cell or _is_label(before) else (cell, "")


def _heading_entries(number: int, cells: _Cells) -> list[_Entry]:
    """A cell is a label with its text, or a label with its text in the next cell, or else a note."""
    entries, label, at = [], "", 0
    for index, cell in cells.items():
        before, after = _labelled(cell)
        is_own = _is_label(before) and "number" in ideas(label) and ideas(before) != ideas(label) - {"number"}
        if label and not is_own:
            entries.append(_Entry(label, cell, (number, index)))
        elif after:
            entries.append(_Entry(before, after, (number, index)))
        label, at = "" if (label and not is_own) or after else before, index
    if label and not _is_label(label):
        entries.append(_Entry("Notes", cells[at], (number, at)))
    return entries
