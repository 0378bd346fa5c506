"""The chance of a demand while a layer is bypassed. Rates and times share one unit of time."""

import math

import numpy as np

from . import Floats, Numbers


def demand_chance(rate: float, length: Numbers) -> Floats:
    """The chance of at least one demand in a window.

    Parameters
    ----------
    rate : float
        The rate of demands on the bypassed layer while the equipment runs, per unit of time.
    length : float or array
        The window's length t, in the same unit of time.

    Returns
    -------
    array
        ``1 − exp(−rate × t)``, from 0 to 1.

    Notes
    -----
    It holds for demands that come at random, at a steady rate. The shortcut, rate × t, is always higher.

    References
    ----------
    No source is cited: it is the Poisson chance of one event or more.

    Examples
    --------
    Four demands in 20,000 h, and a bypass of 2.5 h:

    >>> round(float(demand_chance(4 / 20_000, 2.5)), 6)
    0.0005
    """
    return np.asarray(-np.expm1(-rate * length))


def longest_window(rate: float, chance: float) -> float:
    """The length of window at which `demand_chance` reaches an accepted chance.

    Parameters
    ----------
    rate : float
        The rate of demands, per unit of time.
    chance : float
        The accepted chance of a demand, from 0 and below 1.

    Returns
    -------
    float
        ``−ln(1 − chance) / rate``, in the rate's unit of time. Infinite for a rate of 0.

    References
    ----------
    It is `demand_chance`, solved for the length.

    Examples
    --------
    >>> round(longest_window(2e-4, 1e-3), 2)
    5.0
    """
    return -math.log1p(-chance) / rate if rate else math.inf
