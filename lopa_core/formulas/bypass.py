"""The chance of a demand while a layer is bypassed. Rates and times share one unit of time."""

import math

import numpy as np

from . import Floats, Numbers


def demand_chance(rate: float, length: Numbers) -> Floats:
    """The chance of at least one demand, ``1 − exp(−rate × length)``, for demands that come at random.

    >>> round(float(demand_chance(4 / 20_000, 2.5)), 6)
    0.0005
    """
    return np.asarray(-np.expm1(-rate * length))


def longest_window(rate: float, chance: float) -> float:
    """The length at which `demand_chance` reaches ``chance``.

    >>> round(longest_window(2e-4, 1e-3), 2)
    5.0
    """
    return -math.log1p(-chance) / rate if rate else math.inf
