"""The words round a table's rows: banners, subheadings, headings over columns, and notes."""

import re
from collections.abc import Iterator
from itertools import chain, takewhile
from typing import NamedTuple

from ..tabular.grid import Sheet, Spot, look_of
from .cells import is_nothing
from .uncredited import only_denies_credit, uncredited
from .vocabulary import ideas, plain
from .worded_values import holds_value

_MOST_NOTES = 5000
_A_DATE = re.compile(r"\d{1,4}([-./])\d\d?\1\d{2,4}(?:[ T][\d:]+)?")
_A_LABEL = re.compile(r"[^\W\d]+(?: (?:by|von|par|por|door|da))? ?[:：]")
_OF_SIGNING = re.compile(r"(?:prepared|checked|reviewed|approved) by|date|datum|fecha|sign(?:ed|ature)")


class Note(NamedTuple):
    text: str
    where: str
    is_entry: bool = False
    """Whether it is a row of a register, which names a layer just to list it."""
    is_above: bool = False
    """Whether it stands above the header, and so may say what the whole table is."""


def take_out_banners(sheet: Sheet, body: dict[int, list[str]]) -> dict[Spot, str]:
    """Remove the rows that hold one text, merged over several columns, and return the banners."""
    blank = (row for row in range(max(1, min(body, default=0) - 1), max(body, default=0)) if row not in body)
    banners = {  # such a row was taken for an empty one
        (row, index): cell
        for row in blank
        for index, cell in enumerate(sheet.rows[row])
        if cell and is_nothing(cell) and only_denies_credit(cell)
    }
    for top, left, bottom, right in sheet.merged:
        text = body[top][left] if right > left and top in body and left < len(body[top]) else ""
        if text and not holds_value(text):
            for row in range(top, bottom + 1):
                if row in body and all(is_nothing(cell) or cell == text for cell in sheet.rows[row]):
                    banners[top, left] = text
                    del body[row]
    return banners


def take_out_sign_offs(body: dict[int, list[str]]) -> dict[Spot, str]:
    """Remove the lines for names, dates and signatures under the last value, and return each as a text."""
    found: dict[Spot, str] = {}
    for row in sorted(takewhile(lambda row: not any(map(_is_amount, body[row])), reversed(body))):
        cells = [cell for cell in body[row] if cell]
        is_signed = any(_OF_SIGNING.fullmatch(plain(cell[:40])) for cell in cells)
        is_labelled = len(cells) <= 3 and _A_LABEL.fullmatch(cells[0]) and ideas(cells[0]) <= {"notes"}
        if len(cells) > 1 and (is_signed or is_labelled or (found and any(map(_A_DATE.fullmatch, cells)))):
            found[row, body.pop(row).index(cells[0])] = " ".join(cells)
    return found


def _is_amount(cell: str) -> bool:
    return bool(cell) and holds_value(cell) and not _A_DATE.fullmatch(cell)


def notes_round(sheet: Sheet, first: int, body: dict[int, list[str]], headers: list[str]) -> list[Note]:
    """The lines above the header's ``first`` row, and those below it that have words and no entry.

    What stands in a column with no header is a note too.
    """
    above = (note._replace(is_above=True) for r in range(first) for note in _line(sheet, r, sheet.rows[r]))
    return list(chain(above, _below(sheet, body, headers)))


def _below(sheet: Sheet, body: dict[int, list[str]], headers: list[str]) -> Iterator[Note]:
    beside = [index for index, header in enumerate(headers) if not header]
    naming = [index for index, header in enumerate(headers) if ideas(header) & {"layer", "cause"}]
    merged = {top for top, left, _, right in sheet.merged if right > left}
    worded = {
        row
        for row, cells in body.items()
        if len(cells) - cells.count("") <= 3 and not any(holds_value(cell) for cell in cells[1:] if cell)
    }
    last = max(body.keys() - worded, default=0)
    for row, cells in body.items():
        is_entry = row < last and row - 1 in body and row not in merged and any(cells[i] for i in naming)
        if row in worded and not is_entry:
            yield from _line(sheet, row, cells)
        else:
            yield from (Note(cells[i], sheet.where(row, i)) for i in beside if _has_words(cells[i]))


def notes_on(sheet: Sheet, *, is_register: bool) -> list[Note]:
    """The lines of a sheet that is no table of ours, such as a sheet of remarks or revisions."""
    lines = (note for row, cells in enumerate(sheet.rows[:_MOST_NOTES]) for note in _line(sheet, row, cells))
    return [note._replace(is_entry=is_register) for note in lines]


def lone_note(sheet: Sheet, row: int) -> Note | None:
    cells = sheet.rows[row]
    return next(_line(sheet, row, cells), None) if len(cells) - cells.count("") == 1 else None


def _line(sheet: Sheet, row: int, cells: list[str]) -> Iterator[Note]:
    filled = {
        i: cell for i, cell in enumerate(cells) if cell and (look_of(cell).kept or not look_of(cell).struck)
    }
    if _has_words(text := " ".join(filled.values())):
        yield Note(text, sheet.where(row, min(filled)))
    for index, cell in enumerate(cells):
        if comment := look_of(cell).comment:
            yield Note(f"{cell} {comment}", sheet.where(row, index))


def _has_words(text: str) -> bool:
    return bool(re.search(r"[^\W\d]{2}", text))


def heading_over(sheet: Sheet, first: int, index: int) -> str:
    """The text above the header's ``first`` row that reaches over a column.

    A line that starts at the left or holds labels is a title block, unless that text denies credit.
    """
    row = next((row for row in reversed(range(first)) if any(sheet.rows[row])), None)
    cells = [] if row is None else sheet.rows[row]
    if len(filled := list(filter(None, cells))) == 1 and cells[0] and only_denies_credit(filled[0]):
        return filled[0]
    start = next((i for i in range(min(index, len(cells) - 1), 0, -1) if cells[i]), None)
    ends = [right for top, left, _, right in sheet.merged if (top, left) == (row, start)]
    if not start or index > max(ends, default=index):
        return ""
    is_block = any(cells[:2]) or row != first - 1 or any(cell.endswith(":") for cell in cells[:-1])
    return "" if is_block and not uncredited(cells[start]) else cells[start]
