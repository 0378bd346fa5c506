"""α-cuts, possibility and necessity.

After "Layers of Protection Analysis Using Possibility Theory", I.J. Intelligent Systems and
Applications, 2013, 01, 16-29.
"""

from collections.abc import Callable

import numpy as np

from . import Floats, Numbers
from .judgement import at_most, required_rrf

_HALVINGS = 24  # leaves an error below 1e-7


def lower_end(a: Numbers, b: Numbers, alpha: Numbers) -> Numbers:
    """The lower end of an α-cut: ``a + α(b − a)``."""
    return a + alpha * (b - a)


def upper_end(c: Numbers, d: Numbers, alpha: Numbers) -> Numbers:
    """The upper end of an α-cut: ``d − α(d − c)``, arranged to lose no digits when d is far above c."""
    return c + (1 - alpha) * (d - c)


def highest_level(rising: Callable[[Floats], Floats], tolerable: Floats) -> Floats:
    """The largest x in (0, 1) with ``rising(x) ≤ tolerable``, for curves that cross the line there.

    With the lower end of the cut at α = x this is the possibility of a tolerable frequency. With the
    upper end at α = 1 − x it is the necessity. The answer errs on the low side.

    >>> highest_level(lambda x: 1 + 4 * x, np.array([2.0]))
    array([0.25])
    """
    level = np.zeros_like(tolerable)
    for halving in range(1, _HALVINGS + 1):
        step = 0.5**halving
        level += step * at_most(rising(level + step), tolerable)
    return level


def published_mrrf(highest: Numbers, point: Numbers, confidence: float, tolerable: Numbers) -> Floats:
    """The paper's minimum RRF, which takes the curve's upper edge to be straight.

    ``highest`` and ``point`` are the upper ends of the cuts at α = 0 and α = 1.

    >>> round(float(published_mrrf(1e-3, 3.162e-4, 0.5, 1e-5)), 2)
    65.81
    """
    return required_rrf(upper_end(point, highest, 1 - confidence), tolerable)
