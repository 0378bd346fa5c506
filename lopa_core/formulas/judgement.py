"""Judging a frequency against its criterion. NaN stands for a number that is missing."""

import numpy as np
from numpy.typing import NDArray

from . import Floats, Numbers

EDGE_TOLERANCE = 1e-9
BANDS = ("intolerable", "incomplete", "alarp", "acceptable")
"""The bands, worst first."""
_SILS = np.array(["none", "below SIL 1", "SIL 1", "SIL 2", "SIL 3", "SIL 4", "beyond SIL 4"])
_SIL_EDGES = np.array([1.0, 1e1, 1e2, 1e3, 1e4, 1e5])


def at_most(number: Numbers, edge: Numbers) -> NDArray[np.bool_]:
    """Whether a number is at or below an edge, forgiving the rounding of floating point.

    LOPA inputs land on edges all the time, so every edge is compared here.

    Parameters
    ----------
    number, edge : float or array
        In one unit. The edge is 0 or more.

    Returns
    -------
    array of bool
        ``number ≤ edge × (1 + 1e-9)``. False where either is missing.

    References
    ----------
    The tolerance is ours.

    Examples
    --------
    >>> 0.1 * 0.1 * 0.01 <= 1e-4, bool(at_most(0.1 * 0.1 * 0.01, 1e-4))
    (False, True)
    """
    return np.asarray(number <= edge * (1 + EDGE_TOLERANCE))


def band(frequency: Numbers, tolerable: Numbers, acceptable: Numbers = np.nan) -> NDArray[np.str_]:
    """The band that a frequency lies in. A frequency on a line lies in the better band.

    Parameters
    ----------
    frequency : float or array
        The outcome's point frequency, per year.
    tolerable : float or array
        The tolerable frequency TR, per year.
    acceptable : float or array, optional
        The broadly acceptable frequency, per year.

    Returns
    -------
    array of str
        ``intolerable`` above TR, ``acceptable`` at or below the acceptable frequency, and otherwise
        ``alarp``. It is ``incomplete`` where the frequency or TR is missing.

    References
    ----------
    No source is cited: the lines are the study's own.

    Examples
    --------
    >>> band(np.array([1e-3, 1e-4, 1e-6, np.nan]), 1e-4, 1e-6).tolist()
    ['intolerable', 'alarp', 'acceptable', 'incomplete']
    """
    return np.select(
        [np.isnan(frequency + tolerable), ~at_most(frequency, tolerable), at_most(frequency, acceptable)],
        ["incomplete", "intolerable", "acceptable"],
        "alarp",
    )


def required_rrf(frequency: Numbers, tolerable: Numbers) -> Floats:
    """The risk reduction factor that is still missing.

    Parameters
    ----------
    frequency : float or array
        The outcome's frequency f, per year.
    tolerable : float or array
        The tolerable frequency TR, per year, above 0.

    Returns
    -------
    array
        ``max(1, f / TR)``. The required PFD is its inverse.

    References
    ----------
    No source is cited: this is the factor's definition.

    Examples
    --------
    >>> required_rrf(np.array([0.05, 1e-5]), 1e-4).round(6).tolist()
    [500.0, 1.0]
    """
    return np.where(at_most(frequency, tolerable), 1.0, np.divide(frequency, tolerable))


def required_sil(rrf: Numbers) -> NDArray[np.str_]:
    """The SIL whose range holds a required RRF.

    Parameters
    ----------
    rrf : float or array
        The required RRF, 1 or more.

    Returns
    -------
    array of str
        ``none`` for 1, ``below SIL 1`` up to 10, ``SIL n`` up to 10^(n+1), and ``beyond SIL 4`` above
        100,000. Each upper edge is included.

    Notes
    -----
    Show the required PFD beside it: a function credited as SIL 2, at 0.01, does not close a gap of 505.

    References
    ----------
    No source is cited: SIL n is taken as the PFDs from 10^−(n+1) to 10^−n.

    Examples
    --------
    >>> required_sil(np.array([1, 10, 0.1 * 0.1 * 0.1 / 1e-5, 505])).tolist()
    ['none', 'below SIL 1', 'SIL 1', 'SIL 2']
    """
    passed = ~at_most(np.asarray(rrf)[..., None], _SIL_EDGES)
    return np.asarray(_SILS[passed.sum(axis=-1)])


def decision(mrrf_exact: Numbers, redesign_rrf: float) -> NDArray[np.str_]:
    """What to do about a fuzzy frequency.

    Parameters
    ----------
    mrrf_exact : float or array
        The exact minimum RRF, ``max(1, upper end at α = 1 − λ / TR)``. It is 1 where necessity reaches λ.
    redesign_rrf : float
        The study's limit on what added layers can give.

    Returns
    -------
    array of str
        ``maintain`` for an RRF of 1, ``mitigate`` up to the limit, and ``redesign`` above it.

    References
    ----------
    The test of necessity against λ follows Ouazraoui and others (2013), doi:10.5815/ijisa.2013.01.02.
    The limit is a setting of the study.

    Examples
    --------
    >>> decision(np.array([1, 65.81, 20_000]), 10_000).tolist()
    ['maintain', 'mitigate', 'redesign']
    """
    return np.select(
        [at_most(mrrf_exact, 1.0), at_most(mrrf_exact, redesign_rrf)], ["maintain", "mitigate"], "redesign"
    )
