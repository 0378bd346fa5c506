"""The rounding of the screening methods. Each rounds to the cautious side."""

import math

from .judgement import at_most


def integer_log(factor: float) -> float:
    """A factor's exponent, for screening by integer logarithms. A cause's exponents add.

    Parameters
    ----------
    factor : float
        A frequency per year or a probability, 0 or more.

    Returns
    -------
    float
        ``floor(−log10 factor)``. Infinite for a factor of 0.

    References
    ----------
    Rounding down is ours, so that screening is never more hopeful than the full equation.

    Examples
    --------
    >>> [integer_log(x) for x in (0.1 * 0.1, 0.03, 1, 1.752)]
    [2, 1, 0, -1]
    """
    if factor == 0:
        return math.inf
    nearest = round(-math.log10(factor))
    return nearest if at_most(factor, 10.0**-nearest) else nearest - 1


def credits_of(pfd: float, credit_pfd: float) -> float:
    """What a PFD is worth in IPL credits, unrounded.

    Parameters
    ----------
    pfd : float
        Above 0 and at most 1.
    credit_pfd : float
        The PFD of one credit, above 0 and below 1. It is usually 0.01 or 0.1.

    Returns
    -------
    float
        ``log10(pfd) / log10(credit_pfd)``.

    References
    ----------
    No source is cited: what one credit is worth is a setting of the study.

    Examples
    --------
    >>> round(credits_of(0.1, 0.01), 9)
    0.5
    """
    return abs(math.log10(pfd) / math.log10(credit_pfd))


def credits_needed(unmitigated: float, tolerable: float, credit_pfd: float, step: float = 0.5) -> float:
    """The IPL credits that bring a frequency down to the tolerable one.

    Parameters
    ----------
    unmitigated, tolerable : float
        The frequency f with no layers, and the tolerable frequency TR, per year.
    credit_pfd : float
        The PFD of one credit, above 0 and below 1.
    step : float, default 0.5
        The smallest part of a credit that is counted.

    Returns
    -------
    float
        ``log10(TR / f) / log10(credit_pfd)``, rounded up to a step. 0 where f is tolerable.

    References
    ----------
    See `credits_of`.

    Examples
    --------
    >>> credits_needed(0.1, 1e-4, 0.01), credits_needed(0.11, 1e-4, 0.01)
    (1.5, 2.0)
    """
    if at_most(unmitigated, tolerable):
        return 0.0
    nearest = round(credits_of(tolerable / unmitigated, credit_pfd) / step) * step
    return nearest if at_most(unmitigated * credit_pfd**nearest, tolerable) else nearest + step
