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
    """The lower end of a fuzzy interval's α-cut.

    Parameters
    ----------
    a, b : float or array
        The lowest possible value and the lowest fully possible one, in one unit.
    alpha : float or array
        The level α, from 0 to 1.

    Returns
    -------
    float or array
        ``a + α(b − a)``. The edge is straight on a linear scale, so it curves on a log axis.

    References
    ----------
    Ouazraoui and others (2013), doi:10.5815/ijisa.2013.01.02.

    Examples
    --------
    The source's S1 at α = 0.5, which is 0.1 /yr × the alarm × a trip of 1e-3:

    >>> f"{0.1 * lower_end(0.1, 0.3162, 0.5) * 1e-3:.2e}"
    '2.08e-05'
    """
    return a + alpha * (b - a)


def upper_end(c: Numbers, d: Numbers, alpha: Numbers) -> Numbers:
    """The upper end of a fuzzy interval's α-cut.

    Parameters
    ----------
    c, d : float or array
        The highest fully possible value and the highest possible one, in one unit.
    alpha : float or array
        The level α, from 0 to 1.

    Returns
    -------
    float or array
        ``d − α(d − c)``, arranged to lose no digits when d is far above c.

    References
    ----------
    Ouazraoui and others (2013), doi:10.5815/ijisa.2013.01.02.

    Examples
    --------
    The source's S1 at α = 0.5, which is 0.1 /yr × the alarm × a trip of 1e-2:

    >>> f"{0.1 * upper_end(0.3162, 1, 0.5) * 1e-2:.2e}"
    '6.58e-04'
    """
    return c + (1 - alpha) * (d - c)


def highest_level(rising: Callable[[Floats], Floats], tolerable: Floats) -> Floats:
    """The highest level at which a rising curve is still tolerable.

    With the lower end of the cut at α = x this is the possibility of a tolerable frequency. With the
    upper end at α = 1 − x it is the necessity.

    Parameters
    ----------
    rising : callable
        Takes a level x for each curve, and gives each one's frequency there, per year.
    tolerable : array
        Each curve's tolerable frequency TR, per year. The curve must cross it between x = 0 and x = 1.

    Returns
    -------
    array
        The largest x with ``rising(x) ≤ TR``. It is found by halving, and errs low by less than 1e-7.

    References
    ----------
    Ouazraoui and others (2013), doi:10.5815/ijisa.2013.01.02.

    Examples
    --------
    >>> highest_level(lambda x: 1 + 4 * x, np.array([2.0]))
    array([0.25])
    """
    level = np.zeros_like(tolerable)
    for halving in range(1, _HALVINGS + 1):
        step = 0.5**halving
        level += step * at_most(rising(level + step), tolerable)
    return level


def published_mrrf(highest: Numbers, point: Numbers, confidence: float, tolerable: Numbers) -> Floats:
    """The minimum RRF that brings necessity to λ, as it is published.

    Parameters
    ----------
    highest, point : float or array
        The upper ends hi(0) and hi(1) of the cuts at α = 0 and α = 1, per year.
    confidence : float
        λ, above 0 and at most 1.
    tolerable : float or array
        The tolerable frequency TR, per year.

    Returns
    -------
    array
        ``max(1, (hi(0) − (1 − λ)(hi(0) − hi(1))) / TR)``.

    Notes
    -----
    It takes the curve's upper edge to be straight. That usually gives more than the exact
    ``hi(1 − λ) / TR``, but under the high-demand rule it can give too little.

    References
    ----------
    Ouazraoui and others (2013), doi:10.5815/ijisa.2013.01.02.

    Examples
    --------
    The source's S2:

    >>> round(float(published_mrrf(1e-3, 3.162e-5, 0.5, 1e-5)), 2)
    51.58
    """
    return required_rrf(upper_end(point, highest, 1 - confidence), tolerable)
