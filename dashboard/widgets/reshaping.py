"""What a slider, a corner's box and the shape switch do to a value. All give text in the notation."""

import math
import re
from itertools import pairwise

from lopa_core import LopaError, Value, wording
from lopa_core.values import Shape, spell_number

STEPS = 10
"""Slider positions in a decade."""
CORNERS: dict[Shape, dict[str, tuple[int, ...]]] = {
    "single": {},
    "interval": {"Low": (0, 1), "High": (2, 3)},
    "triangle": {"Low": (0,), "Likely": (1, 2), "High": (3,)},
    "trapezoid": {"Low": (0,), "Likely from": (1,), "Likely to": (2,), "High": (3,)},
}
"""The corners that each shape lets one set, with their places in `Value.corners`."""
_WIDENING = 3
_ERROR_FACTOR = re.compile(r"EF\s*=?\s*([\d.,]+)\s*$", re.IGNORECASE)


def position_of(number: float) -> int:
    return round(STEPS * math.log10(number))


def number_at(position: int) -> float:
    """The number at a slider position, to two digits."""
    return float(f"{10 ** (position / STEPS):.2g}")


def slid(start: Value, position: int, most: float) -> str:
    """The value with its point at a slider position. A range keeps its proportions, up to ``most``.

    >>> slid(Value(0.1, 0.1, 0.1, 0.1), -17, 1), slid(Value(0.001, 0.001, 0.01, 0.01), -30, 1)
    ('0.02', '0.0001..0.001')
    """
    if start.shape == "single" or not start.point:
        return spell_number(min(number_at(position), most))
    moved = start.scaled(10 ** ((position - position_of(start.point)) / STEPS))
    factor = _ERROR_FACTOR.search(start.text)
    if factor and moved.d <= most:
        return f"{spell_number(moved.point, 2)} EF {factor[1]}"
    if start.text.lstrip().startswith("~") and moved.d <= most:
        return f"~{spell_number(moved.a, 2)}..{spell_number(moved.d, 2)}"
    a, b, c, d = (min(corner, most) for corner in moved.corners)
    return Value(a, b, c, d).spell(2)


def opinions_slid(start: Value, position: int, most: float) -> dict[str, object]:
    """Pooled opinions with each moved as far as the pool's point is, so that they stay opinions."""
    assert start.opinions is not None
    steps = position - position_of(start.point) if start.point else 0
    experts = {
        name: slid(opinion, position_of(opinion.point) + steps, most) if opinion.point else opinion.text
        for name, opinion in start.opinions.experts
    }
    return {"experts": experts, "pool": start.opinions.pool}


def reshaped(value: Value, shape: Shape, most: float) -> str:
    """The value in another shape, with the same point value. Ends that it lacks lie 3 times further out.

    >>> [reshaped(Value(0.6, 0.6, 0.6, 0.6), shape, 1) for shape in ("interval", "triangle", "trapezoid")]
    ['0.2..0.6', '0.2..0.6..1', '0.2..0.35..0.6..1']
    """
    point = value.point
    low = value.a if value.a < point else float(f"{point / _WIDENING:.2g}")
    high = value.d if value.d > point else min(most, float(f"{point * _WIDENING:.2g}"))
    shoulder = min(max(low, float(f"{math.sqrt(low * point) or point / 2:.2g}")), point)
    corners = {
        "single": [point],
        "interval": [low, point],
        "triangle": [low, point, high],
        "trapezoid": [low, shoulder, point, high],
    }
    return "..".join(spell_number(corner, 4) for corner in corners[shape])


def corner_of(value: Value, corner: str) -> float:
    return value.corners[CORNERS[value.shape][corner][0]]


def with_corner(value: Value, corner: str, number: float) -> str:
    """The value with one corner at a number. Raises `LopaError` if that passes another corner.

    >>> with_corner(Value(0.01, 0.1, 0.1, 0.5), "High", 0.3)
    '0.01..0.1..0.3'
    """
    numbers = _corners(value) | {corner: number}
    for lower, upper in pairwise(numbers):
        if numbers[lower] > numbers[upper]:
            raise LopaError(f"'{lower}' cannot be above '{upper}'.")
    return "..".join(map(spell_number, numbers.values()))


def corner_slid(start: Value, corner: str, position: int) -> str:
    """The value with one corner at a slider position. It stops short of its neighbours, to keep the shape.

    >>> corner_slid(Value(0.001, 0.001, 0.01, 0.01), "Low", 0)
    '0.0079..0.01'
    """
    numbers = _corners(start)
    names = list(numbers)
    place = names.index(corner)
    below, above = names[:place], names[place + 1 :]
    number = number_at(position)
    if below and number <= numbers[below[-1]]:
        number = min(number_at(position_of(numbers[below[-1]]) + 1), numbers[corner])
    if above and number >= numbers[above[0]]:
        ceiling = numbers[above[0]]
        number = max(number_at(position_of(ceiling) - 1), numbers[corner]) if ceiling else 0
    return with_corner(start, corner, number)


def _corners(value: Value) -> dict[str, float]:
    """The corners by name. One that was worked out, as in ``~0.1..1``, is rounded up to four digits."""
    numbers = {}
    for corner in CORNERS[value.shape]:
        exact = corner_of(value, corner)
        short = float(f"{exact:.8g}")
        is_short = math.isclose(short, exact, rel_tol=1e-12)
        numbers[corner] = short if is_short else wording.directed(exact, 4, up=True)
    return numbers
