"""What the plots share: the frequency axis, the bands behind it, and names that fit."""

import math
import unicodedata
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from itertools import accumulate, takewhile
from typing import NamedTuple

from lopa_core import OutcomeResult, wording

from .chart import TYPE_SIZE, Axis

_MOST_TICKS = 11


class Span:
    """A log axis in whole decades. Kept between redraws it only grows, so it is still under a slider."""

    def __init__(self) -> None:
        self._ends: tuple[int, int] | None = None

    def axis(
        self,
        values: Iterable[float | None],
        label: str = "Frequency, /yr",
        below: float = 0.5,
        *,
        is_probability: bool = False,
    ) -> Axis:
        """An axis for these values, with room around them: at first, ``below`` decades under the lowest."""
        logs = [math.log10(value) for value in values if value and 0 < value < math.inf] or [-5, -1]
        low, high = self._ends or (math.floor(min(logs) - below), math.ceil(max(logs) + 0.5))
        low, high = self._ends = min(low, math.floor(min(logs) - 0.3)), max(high, math.ceil(max(logs) + 0.3))
        high = min(high, 0) if is_probability else high
        stride = math.ceil((high - low + 1) / _MOST_TICKS)
        ticks = {
            10.0**n: wording.power_of_ten(n) if n else "1" for n in range(low, high + 1) if n % stride == 0
        }
        return Axis(10.0**low, 10.0**high, ticks, label, log=True, grid=True, name="frequency")


def along(axis: Axis, value: float) -> float:
    """Where a value lies on an axis, from 0 to 1."""
    if not axis.log:
        return (value - axis.start) / (axis.end - axis.start or 1)
    return math.log(max(value, axis.start) / axis.start) / math.log(axis.end / axis.start)


class Band(NamedTuple):
    id: str
    low: float
    high: float

    @property
    def tint(self) -> str:
        return f"{self.id}-tint"

    @property
    def name(self) -> str:
        return wording.BAND_NAMES[self.id]


def bands(result: OutcomeResult, axis: Axis) -> list[Band]:
    """The outcome's own bands along an axis, highest first. Without a criterion there are none."""
    if result.tolerable is None:
        return []
    edges = (axis.end, result.tolerable, result.acceptable or axis.start, axis.start)
    named = zip(("intolerable", "alarp", "acceptable"), edges[1:], edges, strict=False)
    return [Band(*band) for band in named if band[1] < band[2]]


@lru_cache(maxsize=4096)
def text_width(text: str) -> float:
    """About how many pixels a line of text takes, and rather more than less."""
    return TYPE_SIZE * sum(map(_ems, text))


@cache
def _ems(character: str) -> float:
    if unicodedata.east_asian_width(character) in "WF" or character in "MWmw@%…":
        return 1.0
    if character in " .,:;'!|()-/Iijlftr⁻⁰¹²³⁴⁵⁶⁷⁸⁹":
        return 0.35
    return 0.73 if character.isupper() else 0.58


@lru_cache(maxsize=4096)
def wrap(text: str, width: float, lines: int = 1) -> str:
    """Text that fits in so many pixels and lines. What is left over becomes an ellipsis.

    >>> wrap("Flow valve fails closed", 80, 2), wrap("Flow valve fails closed", 90)
    ('Flow valve\\nfails closed', 'Flow valve…')
    """
    rest, done = " ".join(text[:400].split()), list[str]()
    while rest and len(done) < lines:
        if (fits := _fitting(rest, width)) == len(rest):
            return "\n".join([*done, rest])
        gap = max(rest.rfind(" ", 0, fits + 1), rest.rfind("-", 0, fits) + 1, rest.rfind("/", 0, fits) + 1)
        # Scripts without spaces can be broken anywhere. A word of ours that is too long is cut short.
        gap = fits if gap <= 0 and _ems(rest[fits]) == 1 and not rest[fits].isascii() else gap
        if gap <= 0 or len(done) == lines - 1:
            done.append(rest[: _fitting(rest, width - TYPE_SIZE)].rstrip() + "…")
            rest = rest.partition(" ")[2]
        else:
            done.append(rest[:gap].rstrip())
            rest = rest[gap:].lstrip()
    return "\n".join(done)


def names_that_fit(names: Sequence[str], width: float) -> str:
    """As many outcomes' names as fit in so many pixels, and a count of the rest.

    >>> names_that_fit(["S1", "S2", "S3", "S4"], 80), names_that_fit(["feed-tank-overflow", "S2"], 80)
    ('S1, S2 +2', '2 outcomes')
    """
    if len(names) == 1:
        return wrap(names[0], width)
    for shown in range(min(len(names), 12), 0, -1):
        text = ", ".join(names[:shown]) + (f" +{len(names) - shown:,}" if shown < len(names) else "")
        if text_width(text) <= width:
            return text
    counted = wording.count(len(names), "outcome")
    return counted if text_width(counted) <= width else f"{len(names):,}"


def _fitting(text: str, width: float) -> int:
    """How many of the first characters fit."""
    return sum(1 for _ in takewhile(lambda used: used * TYPE_SIZE <= width, accumulate(map(_ems, text))))
