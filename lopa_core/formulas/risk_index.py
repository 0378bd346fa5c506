"""The fuzzy risk matrix's inference.

The idea is Markowski and Mannan's, as Ouazraoui and others (2013), doi:10.5815/ijisa.2013.01.02, describe it.
Its parameters could not be obtained, so these formulas are this project's own.
"""

import numpy as np
from numpy.typing import ArrayLike

from . import Floats

MITIGATION_PEAKS = (0.0, 0.5, 1.0)
REDUCTION_RULES = tuple(tuple(row * column for column in MITIGATION_PEAKS) for row in MITIGATION_PEAKS)
"""The levels that a mitigation takes off: a row for each effectiveness, and a column for each speed."""


def memberships(values: ArrayLike, peaks: ArrayLike) -> Floats:
    """How far each value belongs to each class.

    A class is a triangle that ends at its neighbours' peaks, so a value's memberships add to 1. A value
    beyond the ends belongs wholly to the nearest class.

    Parameters
    ----------
    values : array_like
        In the unit of the peaks.
    peaks : array_like
        The classes' peaks, rising.

    Returns
    -------
    ndarray
        The shape of ``values``, with a last axis for the classes.

    References
    ----------
    The classes are ours.

    Examples
    --------
    >>> memberships([3.25, 9], [3, 4, 5]).tolist()
    [[0.75, 0.25, 0.0], [0.0, 0.0, 1.0]]
    """
    known = np.asarray(peaks, dtype=float)
    return np.stack([np.interp(np.asarray(values, float), known, one) for one in np.eye(len(known))], axis=-1)


def _inferred(rows: Floats, rules: ArrayLike, columns: Floats) -> Floats:
    return np.asarray(np.sum(rows @ np.asarray(rules, dtype=float) * columns, axis=-1))


def risk_index(
    frequency: ArrayLike, severity: ArrayLike, frequencies: ArrayLike, levels: ArrayLike, ranks: ArrayLike
) -> Floats:
    """The risk index: the ranks of the matrix's cells, each weighted by how far an outcome lies in it.

    ``index = Σ μ(frequency) × μ(severity) × rank``, with the `memberships` of the frequency taken on a log
    scale. It lies between the lowest rank and the highest. Where the ranks never fall, it rises with both
    inputs, so the ends of an α-cut go through it one by one.

    Parameters
    ----------
    frequency : array_like
        Per year, from 0.
    severity : array_like
        In levels.
    frequencies, levels : array_like
        The peaks of the frequency classes (per year) and of the severity classes, both rising.
    ranks : array_like
        A row for each level, and a column for each frequency.

    Returns
    -------
    ndarray
        The index, on the scale of the ranks.

    References
    ----------
    The formula is ours, after the idea of Markowski and Mannan: see the top of this module.

    Examples
    --------
    >>> ranks = [[0, 1, 2, 3, 4], [0, 2, 3, 4, 5]]
    >>> float(risk_index(2e-3, 3.5, [1e-4, 1e-3, 1e-2, 0.1, 1], [3, 4], ranks).round(3))
    1.801
    """
    peaks = np.asarray(frequencies, dtype=float)
    decades = np.log10(np.maximum(np.asarray(frequency, dtype=float), peaks[0]))
    return _inferred(memberships(severity, levels), ranks, memberships(decades, np.log10(peaks)))


def severity_reduction(
    effectiveness: ArrayLike, speed: ArrayLike, rules: ArrayLike = REDUCTION_RULES
) -> Floats:
    """How many levels a mitigation takes off the severity.

    ``reduction = Σ μ(effectiveness) × μ(speed) × rule``, with classes that peak at 0, 0.5 and 1. With the
    default rules it is effectiveness × speed: one level at most.

    Parameters
    ----------
    effectiveness, speed : array_like
        Each from 0 to 1.
    rules : array_like
        Nine reductions in levels: a row for each effectiveness, and a column for each speed.

    Returns
    -------
    ndarray
        The reduction, in levels of severity.

    References
    ----------
    The formula and the rules are ours, after the idea of Markowski and Mannan.

    Examples
    --------
    >>> float(severity_reduction(0.75, 0.5))
    0.375
    """
    return _inferred(
        memberships(effectiveness, MITIGATION_PEAKS), rules, memberships(speed, MITIGATION_PEAKS)
    )
