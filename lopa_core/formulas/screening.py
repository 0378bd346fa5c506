"""The rounding of the screening methods. Each rounds to the cautious side."""

import math

from .judgement import at_most


def integer_log(factor: float) -> float:
    """``floor(−log10 factor)``: infinite for a factor of 0.

    >>> [integer_log(x) for x in (0.1 * 0.1, 0.03, 1, 1.752)]
    [2, 1, 0, -1]
    """
    if factor == 0:
        return math.inf
    nearest = round(-math.log10(factor))
    return nearest if at_most(factor, 10.0**-nearest) else nearest - 1


def credits_of(pfd: float, credit_pfd: float) -> float:
    """What a PFD is worth, unrounded, where one credit is ``credit_pfd``.

    >>> round(credits_of(0.1, 0.01), 9)
    0.5
    """
    return abs(math.log10(pfd) / math.log10(credit_pfd))


def credits_needed(unmitigated: float, tolerable: float, credit_pfd: float, step: float = 0.5) -> float:
    """The credits that bring a frequency down to the tolerable one, rounded up to a ``step``.

    >>> credits_needed(0.1, 1e-4, 0.01), credits_needed(0.11, 1e-4, 0.01)
    (1.5, 2.0)
    """
    if at_most(unmitigated, tolerable):
        return 0.0
    nearest = round(credits_of(tolerable / unmitigated, credit_pfd) / step) * step
    return nearest if at_most(unmitigated * credit_pfd**nearest, tolerable) else nearest + step
