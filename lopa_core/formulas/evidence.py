"""A frequency from a count of events."""

import math


def counted_rate(events: int, exposure: float) -> tuple[float, float, float]:
    """The rate that a count of events allows.

    Parameters
    ----------
    events : int
        The number of events seen, N.
    exposure : float
        The time T in which they were counted, above 0.

    Returns
    -------
    low, peak, high : float
        Per unit of T. The peak is N / T. The ends are the 90% Poisson interval, χ²(0.05; 2N) / 2T to
        χ²(0.95; 2N + 2) / 2T. With no events it starts at 0 and peaks at the 70% bound, −ln(0.3) / T.

    Notes
    -----
    It holds for events that come at random, at a steady rate.

    References
    ----------
    No source is cited: the ends are the usual χ² bounds on a Poisson count.

    Examples
    --------
    Four events in 20,000 h, per year. From a table, χ²(0.05; 8) is 2.733 and χ²(0.95; 10) is 18.307.

    >>> [round(rate, 3) for rate in counted_rate(4, 20_000 / 8760)]
    [0.598, 1.752, 4.009]
    """
    from scipy.special import gammaincinv  # slow to import, and most studies never need it

    # χ²(p; 2k) / 2 is the quantile of the gamma distribution with shape k.
    high = float(gammaincinv(events + 1, 0.95)) / exposure
    if events == 0:
        return 0.0, -math.log(0.3) / exposure, high
    return float(gammaincinv(events, 0.05)) / exposure, events / exposure, high


def updated_rate(generic: float, events: int, exposure: float) -> tuple[float, float, float]:
    """A generic rate, updated with the plant's own count.

    Parameters
    ----------
    generic : float
        The generic mean rate m, above 0, per unit of the exposure.
    events : int
        The number of events seen, N.
    exposure : float
        The time T in which they were counted.

    Returns
    -------
    low, peak, high : float
        The 5% quantile, the mean and the 95% quantile of ``Gamma(0.5 + N, 1 / (2m) + T)``.

    Notes
    -----
    The prior is the constrained non-informative one. It weighs as much as half an event, so a few events
    outweigh it. With a short record, a generic rate that is too low gives a result that is too low.

    References
    ----------
    NUREG/CR-6823, Table 6.4, quoted at second hand.

    Examples
    --------
    >>> [round(rate, 2) for rate in updated_rate(0.144, 1, 4.89)]
    [0.02, 0.18, 0.47]
    """
    from scipy.special import gammaincinv  # slow to import, and most studies never need it

    shape, time = 0.5 + events, 1 / (2 * generic) + exposure
    return float(gammaincinv(shape, 0.05)) / time, shape / time, float(gammaincinv(shape, 0.95)) / time
