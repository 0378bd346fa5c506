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
    """``number ≤ edge``, forgiving the rounding of floating point. Every edge is compared here.

    >>> 0.1 * 0.1 * 0.01 <= 1e-4, bool(at_most(0.1 * 0.1 * 0.01, 1e-4))
    (False, True)
    """
    return np.asarray(number <= edge * (1 + EDGE_TOLERANCE))


def band(frequency: Numbers, tolerable: Numbers, acceptable: Numbers = np.nan) -> NDArray[np.str_]:
    """The band that a frequency lies in. A frequency on a line lies in the better band."""
    return np.select(
        [np.isnan(frequency + tolerable), ~at_most(frequency, tolerable), at_most(frequency, acceptable)],
        ["incomplete", "intolerable", "acceptable"],
        "alarp",
    )


def required_rrf(frequency: Numbers, tolerable: Numbers) -> Floats:
    """``max(1, frequency / tolerable)``: the risk reduction that is still missing."""
    return np.where(at_most(frequency, tolerable), 1.0, np.divide(frequency, tolerable))


def required_sil(rrf: Numbers) -> NDArray[np.str_]:
    """The SIL whose range holds a required RRF. Each upper edge is included.

    >>> str(required_sil(0.1 * 0.1 * 0.1 / 1e-5))
    'SIL 1'
    """
    passed = ~at_most(np.asarray(rrf)[..., None], _SIL_EDGES)
    return np.asarray(_SILS[passed.sum(axis=-1)])


def decision(mrrf_exact: Numbers, redesign_rrf: float) -> NDArray[np.str_]:
    """What to do. Necessity reaches λ exactly when the exact minimum RRF is 1."""
    return np.select(
        [at_most(mrrf_exact, 1.0), at_most(mrrf_exact, redesign_rrf)], ["maintain", "mitigate"], "redesign"
    )
