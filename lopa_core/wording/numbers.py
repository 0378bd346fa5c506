"""Numbers in the engineer's words. Rounding never hides which side of a limit one is on."""

import math
from collections.abc import Iterable
from functools import lru_cache

from ..evaluation import OutcomeResult
from ..formulas.judgement import EDGE_TOLERANCE, at_most
from ..values import Value

MISSING = "–"

_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_MOST_DIGITS = 11


def power_of_ten(exponent: int) -> str:
    """
    >>> power_of_ten(-4)
    '10⁻⁴'
    """
    return "10" + str(exponent).translate(_SUPERSCRIPTS)


def _side(number: float, edge: float) -> int:
    return 0 if number == edge else int(not at_most(number, edge)) - int(not at_most(edge, number))


def _rounded(number: float, digits: int, edges: Iterable[float | None]) -> tuple[float, int]:
    """Round, with more digits where fewer would put the number on or across an edge."""
    lines = [edge for edge in edges if edge is not None]
    while True:
        rounded = float(f"{number:.{digits}g}")
        if digits >= _MOST_DIGITS or all(
            _side(rounded, shown) == _side(number, edge)
            for edge in lines
            for shown in (edge, float(f"{edge:.{digits}g}"))
        ):
            return rounded, digits
        digits += 1


def number(value: float | None, digits: int = 2, edges: Iterable[float | None] = ()) -> str:
    """A number to so many significant digits, and to more where it lies close to one of the ``edges``.

    >>> number(3.162e-4), number(0.0316), number(1.004e-5, edges=[1e-5]), number(52_300)
    ('3.2×10⁻⁴', '0.032', '1.004×10⁻⁵', '52,000')
    """
    if value is None or math.isnan(value):
        return MISSING
    if value == 0 or math.isinf(value):
        return "0" if value == 0 else "∞"
    return _finite(value, digits, tuple(edges))


@lru_cache(maxsize=1024)
def _finite(value: float, digits: int, edges: tuple[float | None, ...]) -> str:
    rounded, digits = _rounded(value, digits, edges)
    mantissa, exponent = f"{rounded:.{digits - 1}e}".split("e")
    if -2 <= int(exponent) < 7:
        return _trimmed(f"{rounded:,.{max(0, digits - 1 - int(exponent))}f}")
    return f"{_trimmed(mantissa)}×{power_of_ten(int(exponent))}"


def _trimmed(digits: str) -> str:
    return digits.rstrip("0").rstrip(".") if "." in digits else digits


def frequency(value: float | None, digits: int = 2, edges: Iterable[float | None] = ()) -> str:
    return MISSING if value is None or math.isnan(value) else f"{number(value, digits, edges)} /yr"


def outcome_frequency(result: OutcomeResult, digits: int = 2) -> str:
    """An outcome's frequency, never rounded onto or across its own lines."""
    return frequency(result.frequency, digits, (result.tolerable, result.acceptable))


def line(value: float | None, result: OutcomeResult) -> str:
    """One of an outcome's lines, never rounded onto or across its frequency."""
    return frequency(value, 3, [result.frequency])


def once_in(value: float | None, edges: Iterable[float | None] = ()) -> str:
    """A frequency as people say it, with more digits where it lies close to one of the ``edges``.

    Parameters
    ----------
    value : float or None
        Per year. Nothing is said of 0 or None.
    edges : iterable of float or None
        Per year.

    Examples
    --------
    >>> once_in(3.162e-4), once_in(12), once_in(3e-7)
    ('once in 3,200 years', '12 times a year', 'once in 3.3 million years')
    >>> once_in(1e-11), once_in(1.004e-5, [1e-5])
    ('once in 100 billion years', 'once in 99,600 years')
    >>> once_in(3e-4, [3e-4])
    'once in 3,300 years'
    """
    if not value:
        return ""
    lines = [edge for edge in edges if edge and _side(value, edge)]  # on an edge, both are rounded alike
    if number(value, 2, lines) == "1":
        return "once a year"
    if value > 1:
        return f"{number(value, 2, lines)} times a year"
    if math.isinf(1 / value):
        return "next to never"
    years, digits = _rounded(1 / value, 2, [1 / edge for edge in lines])
    for size, word in ((1e6, "million"), (1e9, "billion")):
        if size <= years < 1000 * size:
            return f"once in {number(years / size, digits)} {word} years"
    return "once a year" if years == 1 else f"once in {number(years, digits)} years"


def fuzzy(value: Value | None, digits: int = 3) -> str:
    """
    >>> fuzzy(Value(0.001, 0.001, 0.01, 0.01))
    '0.01 (1×10⁻³ to 0.01)'
    """
    if value is None:
        return MISSING
    spread = "" if value.shape == "single" else f" ({number(value.a, digits)} to {number(value.d, digits)})"
    return number(value.point, digits) + spread


def directed(value: float, digits: int, up: bool) -> float:
    """A positive number, rounded up or down to so many digits."""
    power = math.floor(math.log10(value)) - digits + 1
    units = value / 10.0**power
    whole = math.ceil(units * (1 - EDGE_TOLERANCE)) if up else math.floor(units * (1 + EDGE_TOLERANCE))
    return float(f"{whole}e{power}")


def rrf(value: float | None) -> str:
    """A required RRF, rounded up.

    >>> rrf(31.62), rrf(1.2993), rrf(504.2), rrf(100.00000000000003)
    ('32', '1.3', '505', '100')
    """
    if value is None:
        return MISSING
    digits = 2 if value < 100 else 3
    return number(directed(value, digits, up=True), digits)


def at_best(value: float | None, digits: int = 2) -> str:
    """A value that must not be exceeded, such as a required PFD, rounded down.

    >>> at_best(1 / 31.62)
    '0.031'
    """
    return number(directed(value, digits, up=False) if value else value, digits)


def degree(value: float | None, confidence: float | None = None) -> str:
    """A possibility or necessity, never rounded onto 0, 1 or λ.

    >>> degree(0.3819), degree(0.4996, 0.5), degree(1.0), degree(0.0004)
    ('0.38', '0.4996', '1', '0.0004')
    """
    if value is None:
        return MISSING
    edges = [edge for edge in (0.0, 1.0, confidence) if edge is not None]
    for places in range(2, 9):
        if all(_side(round(value, places), edge) == _side(value, edge) for edge in edges):
            break
    return _trimmed(f"{value:.{places}f}")


def count(amount: int, noun: str) -> str:
    return f"{amount:,} {noun}{'' if amount == 1 else 's'}"
