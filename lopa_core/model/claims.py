"""The numbers that a finding's acceptance was written for."""

import math
import re
from typing import TYPE_CHECKING

from ..errors import Place
from ..values import Value
from .basis import Basis
from .criterion import Criterion
from .item import Item
from .layer import Layer
from .scenario import Cause, Factor

if TYPE_CHECKING:
    from .study import Study

Remembered = dict[tuple[Place, str, str], dict[Place, float]]
"""For each reason that names no number, by its place, key and text: the numbers first seen with it."""

_WRITTEN_FOR = re.compile(r"(?s)(.*\S)\s*\[for (\d+(?:\.\d+)?(?:e[-+]?\d{1,3})?)\]\s*")


def split_reason(text: str) -> tuple[str, float | None]:
    """A stored reason's words, and the number that it was written for, if it names one.

    >>> split_reason("Two operators [for 0.05]"), split_reason("Two operators")
    (('Two operators', 0.05), ('Two operators', None))
    """
    found = _WRITTEN_FOR.fullmatch(text)
    return (found[1], float(found[2])) if found else (text, None)


def join_reason(words: str, number: float) -> str:
    """The reason as it is stored. NaN stands for no number."""
    return f"{words} [for {number:.12g}]" if math.isfinite(number) else words


def claim_of(item: Item) -> float:
    """The point value that a layer, a cause, a factor or a criterion states, or NaN."""
    values: list[Value | None] = [None]
    if isinstance(item, Cause) and isinstance(item.frequency, Basis):
        return claim_of(item.frequency)
    if isinstance(item, Basis):
        values = list(item.factors().values())
    elif isinstance(item, Cause):
        values = [item.frequency]
    elif isinstance(item, Layer):
        values = [item.pfd_value]
    elif isinstance(item, Factor):
        values = [item.value]
    elif isinstance(item, Criterion):
        values = [item.tolerable]
    return math.prod(value.point if value else math.nan for value in values)


def as_read(study: "Study") -> Remembered:
    """Take each reason that names no number to be written for the numbers that the study now has."""
    bare = [
        (item.place, key, text)
        for item in study.walk()
        for key, text in getattr(item, "accepted", {}).items()
        if split_reason(text)[1] is None
    ]
    if not bare:
        return {}
    claims = ((item, claim_of(item)) for item in study.walk())
    numbers = {item.place: claim for item, claim in claims if not math.isnan(claim)}
    return dict.fromkeys(bare, numbers)
