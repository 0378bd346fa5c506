"""What the value editor's slider and shape switch do to a value. Both give text in the notation."""

import math

from lopa_core import Value
from lopa_core.values import Shape, spell_number

STEPS = 10
"""Slider positions in a decade."""
_WIDENING = 3


def position_of(number: float) -> int:
    return round(STEPS * math.log10(number))


def slid(start: Value, position: int, most: float) -> str:
    """The value with its point at a slider position. A range keeps its proportions, up to ``most``.

    >>> slid(Value(0.1, 0.1, 0.1, 0.1), -17, 1), slid(Value(0.001, 0.001, 0.01, 0.01), -30, 1)
    ('0.02', '0.0001..0.001')
    """
    if start.point and position == position_of(start.point):
        return str(start)
    if start.shape == "single":
        return spell_number(10 ** (position / STEPS), 2)
    moved = start.scaled(10 ** ((position - position_of(start.point)) / STEPS))
    if start.text.lstrip().startswith("~") and moved.d <= most:
        return f"~{spell_number(moved.a, 2)}..{spell_number(moved.d, 2)}"
    a, b, c, d = (min(corner, most) for corner in moved.corners)
    return Value(a, b, c, d).spell(2)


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
