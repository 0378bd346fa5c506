"""A value among other text in its cell: with its working before it, or a remark after it."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from ...values.notation import LONGEST_TEXT
from .cells import is_placeholder, looks_like_value, respelt, rough_number, unit_of
from .uncredited import is_harmless, is_partly_known
from .vocabulary import english, has_value

_BREAK = re.compile(r"\s*[(\[（]|,?\s+|(?<=\d)(?=[*†‡?⁰¹²³⁴⁵⁶⁷⁸⁹]+\)?$)")
_CLEARLY_A_VALUE = re.compile(r"(?i)0[.,]\d|\de-\d|10(?:\^|⁻)|%|/[a-z]|^1 in \d|^(?:sil|rrf)")
_CHANGES_THE_VALUE = re.compile(
    r"(?i)^(?:[x×*/+]|to|or|in|k|m|e)\b ?\d|^[×/+%]|\b(?:million|thousand|percent|times|each|every|rrf|fit)\b"
)
_A_TIME = re.compile(r"(?i)\b(?:hour|dai|week|month|quarter)ly\b|\b(?:per|an?|pro|par|por) \w|/")
_TIMES = re.compile(r" ?[×*·] ?| x |(?<=\d)x(?=\d)")


class Remarked(NamedTuple):
    value: str
    remark: str = ""


@lru_cache(maxsize=4096)
def _split(cell: str) -> Remarked | None:
    text = " ".join(cell.split())
    if len(text) > 2 * LONGEST_TEXT or looks_like_value(text):
        return None
    if worked := _worked_out(text):
        return worked
    if pending := re.fullmatch(r"(.+?) ?(?:/|per ) ?\w+|(.+?) ?\((.*)\)", text):
        head = pending[1] or pending[2]
        if is_placeholder(head):
            return Remarked(head, pending[3] or "")
    if not re.match(r"(?i)[~≤<]? ?\.?\d|pfd|rrf|sil|\w{1,5} ?=", text):
        return None
    for gap in reversed(list(_BREAK.finditer(text, 0, 60))):
        head, rest = text[: gap.start()], text[gap.start() :].strip(" ,")
        is_aside = rest[:1] in "([（*†‡?" or not gap[0]
        if (
            head[-1:] not in "-+"
            and looks_like_value(head)
            and (is_aside or _CLEARLY_A_VALUE.search(respelt(head)))
        ):
            remark = re.sub(r"^[(\[（]([^()]*)[)\]）]$", r"\1", rest).lstrip("-–—: ")
            return None if has_value(remark) and not remark.isdigit() else _unless_changed(head, remark)
    return None


def _unless_changed(value: str, remark: str) -> Remarked | None:
    return None if _CHANGES_THE_VALUE.search(remark) and not is_harmless(remark) else Remarked(value, remark)


def _worked_out(text: str) -> Remarked | None:
    """The result of "0.3 × 0.1 = 0.03", or the product of "0.3 × 0.1". Wrong working gives nothing."""
    working, _, result = text.rpartition("=")
    factors = _TIMES.split(respelt(working.strip() or text).split("=")[-1])
    sizes = [_size(factor.strip(" ()")) for factor in factors]
    if None in sizes:
        return None
    product = math.prod(size for size in sizes if size is not None)
    if not working:
        units = re.findall(r"/[a-z]+", "".join(map(respelt, factors)))
        return Remarked(f"{product:.12g}{''.join(units)}", text) if len(sizes) > 1 > len(units) - 1 else None
    stated = _size(result.strip())
    return Remarked(result.strip(), text) if stated and math.isclose(stated, product, rel_tol=0.15) else None


def _size(text: str) -> float | None:
    if text.endswith("%"):
        return (rough_number(text[:-1].strip()) or 0) / 100 or None
    return rough_number(re.sub(r" ?/[a-z]+$", "", respelt(text)))


def split_remark(cell: str) -> Remarked:
    """A cell's value and the rest. A cell that is a plain value, or holds none, comes back whole.

    >>> split_remark("0.3/yr (site log)"), split_remark("0.3 × 0.1 = 0.03").value
    (Remarked(value='0.3/yr', remark='site log'), '0.03')
    """
    return _split(cell) or Remarked(cell)


def holds_value(cell: str) -> bool:
    """Whether a cell holds a value, with or without a remark."""
    return looks_like_value(split_remark(cell).value)


def is_working(remark: str) -> bool:
    return _worked_out(remark) is not None


def may_change_a_rate(value: str, remark: str) -> bool:
    """Whether a remark may give a frequency another unit, or say what it is to be multiplied by.

    >>> [may_change_a_rate("0.1", remark) for remark in ("per batch", "monthly", "site log", "per CCPS")]
    [True, True, False, False]
    """
    if not remark or is_working(remark):
        return False
    if re.search(r"(?i)^(?:per|each|every|for each)\b(?! (?:ccps|oreda|site|company|table|vendor))", remark):
        return True
    if "/" in respelt(value) or " in " in value:
        return False
    has_time = any(unit_of(f"({word})").time for word in english(remark).split() if len(word) > 2)
    is_cited = remark.lower().startswith("per ")
    return has_time or (not is_cited and (bool(_A_TIME.search(remark)) or not is_partly_known(remark)))
