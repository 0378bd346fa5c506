"""A frequency from a count of events."""

import math


def counted_rate(events: int, exposure: float) -> tuple[float, float, float]:
    """The triangle (low, peak, high) for N events in an exposure T, per unit of T.

    The peak is N / T. The ends are the 90% Poisson interval, χ²(0.05; 2N) / 2T to
    χ²(0.95; 2N + 2) / 2T. With no events the triangle starts at 0 and peaks at the 70% bound.

    >>> [round(rate, 3) for rate in counted_rate(4, 20_000 / 8760)]
    [0.598, 1.752, 4.009]
    """
    from scipy.special import gammaincinv  # slow to import, and most studies never need it

    # χ²(p; 2k) / 2 is the quantile of the gamma distribution with shape k.
    high = float(gammaincinv(events + 1, 0.95)) / exposure
    if events == 0:
        return 0.0, -math.log(0.3) / exposure, high
    return float(gammaincinv(events, 0.05)) / exposure, events / exposure, high
