"""From an initiating frequency to the frequency of an outcome."""

import math
from collections import deque
from collections.abc import Iterable, Iterator

import numpy as np

from . import Floats, Numbers


def demand_cap(test_interval: float | None) -> float:
    """The highest demand rate (per year) that low-demand arithmetic holds for: 2 / test interval (years).

    >>> demand_cap(0.5), demand_cap(None)
    (4.0, inf)
    """
    return 2 / test_interval if test_interval else math.inf


def rates(factors: Iterable[Numbers], caps: Iterable[Numbers]) -> Iterator[Floats]:
    """The rate after each factor of one cause: ``rate = min(rate, cap) × factor``.

    The first factor is the initiating frequency. A layer's cap is its `demand_cap`, which gives the
    high-demand rule. Every other factor's cap is infinite.

    >>> [float(rate) for rate in rates([10, 0.01], [math.inf, demand_cap(1)])]
    [10.0, 0.02]
    """
    rate = np.ones(())
    for factor, cap in zip(factors, caps, strict=True):
        rate = np.minimum(rate, cap) * factor
        yield rate


def final_rate(factors: Iterable[Numbers], caps: Iterable[Numbers]) -> Floats:
    """The last of `rates`."""
    return deque(rates(factors, caps), maxlen=1)[0]
