"""Footnotes, and the marks that point to them."""

import re
from collections.abc import Iterable

from ..tabular.grid import Spot
from .worded_values import holds_value

_SIGNS = r"\*{1,3}|[†‡§]|#(?! ?\d)|[⁰¹²³⁴⁵⁶⁷⁸⁹]+"
_OPENING = re.compile(rf"(?i)({_SIGNS})\)? ?(?=\w)|(?:(?:foot)?note ?|[(\[])?(\d\d?)[)\].:–-]? +(?=\D)")
_POINTER = re.compile(rf"(?i)({_SIGNS})\)?$|\bnote ?(\d\d?)\b|[(\[](\d\d?)[)\]]$")
_A_NOTE = re.compile(r"(?i)(?:(?:foot)?notes?|n\.?b\.?|remarks?|legend|key) ?\d{0,2} ?[:.)–-]")
_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")


def footnotes_in(text: str) -> dict[str, str]:
    """The words of each footnote in a text, by its mark.

    >>> footnotes_in("Notes: 1) Site data\\n** On order")
    {'1': 'Site data', '**': 'On order'}
    """
    lines = (re.sub(r"(?i)^notes?: ?", "", line.strip()) for line in text[:2000].splitlines())
    found = ((_OPENING.match(line), line) for line in lines)
    return {(at[1] or at[2]).translate(_DIGITS): line[at.end() :] for at, line in found if at}


def mark_in(text: str) -> str:
    """The footnote that a text points to.

    >>> [mark_in(text) for text in ("Alarm*", "Alarm (see note 2)", "Alarm²", "Alarm 2")]
    ['*', '2', '2', '']
    """
    found = _POINTER.search(text[-200:])
    return next(filter(None, found.groups())).translate(_DIGITS) if found else ""


def take_out_footnotes(body: dict[int, list[str]]) -> dict[Spot, str]:
    """Remove the footnotes that close a table, in whichever column they were typed, and return them."""
    lone: dict[Spot, str] = {}
    for row in reversed(body):
        filled = [(index, cell) for index, cell in enumerate(body[row]) if cell]
        if len(filled) > 1 or holds_value(filled[0][1]):
            break
        lone[row, filled[0][0]] = filled[0][1]
    if not lone:
        return {}
    first = min(lone)[0]
    above = {cell for row, cells in body.items() if row < first for cell in cells}
    start = next((row for (row, _), text in sorted(lone.items()) if _is_footnote(text, above)), None)
    notes = {spot: text for spot, text in sorted(lone.items()) if start is not None and spot[0] >= start}
    notes = {spot: text for spot, text in notes.items() if footnotes_in(text) or _A_NOTE.match(text)}
    for row, _ in notes:
        del body[row]
    return notes


def _is_footnote(text: str, above: Iterable[str]) -> bool:
    """A number opens a footnote only if a cell points to it, and a star only if it is no list's bullet."""
    marks = set(footnotes_in(text))
    if _A_NOTE.match(text) or not marks:
        return bool(_A_NOTE.match(text))
    is_bullet = text[0] == "*" and any(cell.startswith("*") for cell in above)
    return (text[0] in "*†‡§#" and not is_bullet) or any(mark_in(cell) in marks for cell in above)
