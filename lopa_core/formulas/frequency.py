"""From an initiating frequency to the frequency of an outcome."""

import math
from collections import deque
from collections.abc import Iterable, Iterator

import numpy as np

from . import Floats, Numbers

LINEAR_UP_TO = 0.1
"""The PFD up to which PFD ≈ λT/2 is taken to hold."""


def demand_cap(test_interval: float | None) -> float:
    """The highest demand rate that low-demand arithmetic holds for: twice the test frequency.

    Parameters
    ----------
    test_interval : float or None
        The time between proof tests, T, in years.

    Returns
    -------
    float
        ``2 / T``, per year. Infinite where there is no test interval.

    Notes
    -----
    Above this rate a demand, and not the test, finds a failed layer. It holds for a PFD of up to 0.1:
    see `raised_cap`.

    References
    ----------
    Ouazraoui and others (2013), doi:10.5815/ijisa.2013.01.02, state this threshold for the first layer.

    Examples
    --------
    >>> demand_cap(0.5), demand_cap(None)
    (4.0, inf)
    """
    return 2 / test_interval if test_interval else math.inf


def raised_cap(cap: Numbers, pfd: Numbers) -> Floats:
    """A layer's `demand_cap`, raised for a poor PFD.

    Parameters
    ----------
    cap : float or array
        2 / test interval, per year.
    pfd : float or array
        The layer's PFD, from 0 to 1. Where it is missing (NaN), the cap stays as it is.

    Returns
    -------
    array
        ``cap × max(1, 0.9 / (1 − PFD))``, per year. Infinite for a PFD of 1, which holds nothing back.

    Notes
    -----
    cap × PFD stands for the layer's failure rate λ, by PFD ≈ λT/2, which holds only up to a PFD of about
    0.1. The exact λT is 0.46 at a PFD of 0.2 and 1.6 at 0.5, and the raised cap gives 0.45 and 1.8.

    References
    ----------
    This correction is ours.

    Examples
    --------
    >>> raised_cap(2, np.array([0.01, 0.5, 1])).tolist()
    [2.0, 3.6, inf]
    """
    linear = 1 - LINEAR_UP_TO
    with np.errstate(divide="ignore"):
        return np.asarray(cap * (linear / np.fmin(1 - np.minimum(pfd, 1.0), linear)))


def rates(
    factors: Iterable[Numbers], caps: Iterable[Numbers | None], *, any_poor: bool = True
) -> Iterator[Floats]:
    """The rate after each factor of one cause, under the high-demand rule.

    Parameters
    ----------
    factors : iterable of float or array
        The initiating frequency, per year, and then each probability in its order.
    caps : iterable of float, array or None
        For each factor, its `demand_cap`. Infinite, or None, for all but a layer with a test interval.
    any_poor : bool
        False saves work where no factor with a cap is above 0.1, so that no cap is raised.

    Yields
    ------
    array
        ``rate = min(rate, raised_cap(cap, factor)) × factor``, per year.

    Notes
    -----
    In low demand this is the plain product. The result rises with every factor.

    References
    ----------
    Ouazraoui and others (2013), doi:10.5815/ijisa.2013.01.02, state the threshold for the first layer.
    Applying it to every layer is ours.

    Examples
    --------
    >>> [float(rate) for rate in rates([10, 0.01], [None, demand_cap(1)])]
    [10.0, 0.02]
    >>> [float(rate) for rate in rates([10, 1], [None, demand_cap(1)])]
    [10.0, 10.0]
    """
    rate: Floats = np.ones(())
    for factor, cap in zip(factors, caps, strict=True):
        if cap is not None:
            held = np.minimum(rate, cap)
            rate = np.minimum(rate, raised_cap(cap, factor)) if any_poor and (held < rate).any() else held
        rate = rate * factor
        yield rate


def final_rate(
    factors: Iterable[Numbers], caps: Iterable[Numbers | None], *, any_poor: bool = True
) -> Floats:
    """The rate that passes every factor of one cause.

    Parameters
    ----------
    factors, caps, any_poor
        As for `rates`.

    Returns
    -------
    array
        The last of `rates`, per year.

    References
    ----------
    See `rates`.

    Examples
    --------
    A poor layer in high demand, tested yearly: 2 × 0.9 / (1 − 0.5) × 0.5.

    >>> float(final_rate([10, 0.5], [None, demand_cap(1)]))
    1.8
    """
    return deque(rates(factors, caps, any_poor=any_poor), maxlen=1)[0]
