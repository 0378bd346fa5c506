"""Several experts' fuzzy intervals as one."""

import numpy as np
from numpy.typing import ArrayLike

from . import Floats


def envelope(corners: ArrayLike) -> Floats:
    """The narrowest fuzzy interval that holds every opinion, so that nobody's view is lost.

    Parameters
    ----------
    corners : array, (opinions, 4)
        Each opinion's a, b, c and d, in one unit.

    Returns
    -------
    array, (4,)
        The smallest a, the smallest b, the largest c and the largest d.

    References
    ----------
    No source is cited: this is the envelope's definition.

    Examples
    --------
    >>> envelope([(1, 2, 2, 3), (2, 4, 5, 9)]).tolist()
    [1.0, 2.0, 5.0, 9.0]
    """
    rows = np.asarray(corners, dtype=float)
    return np.concatenate([rows[:, :2].min(axis=0), rows[:, 2:].max(axis=0)])


def agreement_weights(corners: ArrayLike) -> Floats:
    """Each opinion's weight in a consensus: the more it agrees with the others, the more it counts.

    Parameters
    ----------
    corners : array, (opinions, 4)
        Each opinion's a, b, c and d, on a scale from 0 to 1.

    Returns
    -------
    array, (opinions,)
        Weights that add up to 1.

    Notes
    -----
    ``S_ij = 1 − the mean |difference| of the four corners``. A weight is in proportion to the opinion's
    mean S with the others. Where all of those are 0, the weights are equal.

    References
    ----------
    Yang, Li, Yuan and Reniers, Fire 2023, 6, 306.

    Examples
    --------
    The source's five opinions, and its weights:

    >>> low, middle, high = (0.4, 0.5, 0.5, 0.6), (0.5, 0.6, 0.7, 0.8), (0.8, 0.9, 1, 1)
    >>> agreement_weights([low, low, middle, middle, high]).round(3).tolist()
    [0.205, 0.205, 0.214, 0.214, 0.162]
    """
    rows = np.asarray(corners, dtype=float)
    similarity = 1 - np.abs(rows[:, None] - rows[None, :]).mean(axis=2)
    np.fill_diagonal(similarity, 0)
    agreement: Floats = similarity.sum(axis=1)
    return agreement / agreement.sum() if agreement.any() else np.full(len(rows), 1 / len(rows))


def log_weights(corners: ArrayLike) -> Floats:
    """Each opinion's weight in a consensus, on a logarithmic scale.

    Parameters
    ----------
    corners : array, (opinions, 4)
        Each opinion's a, b, c and d, in one unit. All must be above 0.

    Returns
    -------
    array, (opinions,)
        The `agreement_weights` of ``log10(corner / lowest) / log10(highest / lowest)``, where lowest and
        highest are taken over all the opinions.

    References
    ----------
    The scale is ours.

    Examples
    --------
    On that scale these are 0, 0, 0.5 and 1, whose sums of S are 1.5, 1.5, 1.5 and 0.5.

    >>> log_weights([[0.001] * 4, [0.001] * 4, [0.01] * 4, [0.1] * 4]).round(3).tolist()
    [0.3, 0.3, 0.3, 0.1]
    """
    logs = np.log10(np.asarray(corners, dtype=float))
    return agreement_weights((logs - logs.min()) / (np.ptp(logs) or 1.0))


def consensus(corners: ArrayLike) -> Floats:
    """The opinions' weighted mean on a logarithmic scale, corner by corner.

    Parameters
    ----------
    corners : array, (opinions, 4)
        Each opinion's a, b, c and d, in one unit. All must be above 0.

    Returns
    -------
    array, (4,)
        ``10 ** Σ w log10(corner)``, with the weights w of `log_weights`.

    Notes
    -----
    It can be more hopeful than most of the experts, so show the `envelope` beside it.

    References
    ----------
    Yang, Li, Yuan and Reniers, Fire 2023, 6, 306. The logarithmic scale is ours.

    Examples
    --------
    >>> consensus([(0.001, 0.01, 0.01, 0.1), (0.1, 1, 1, 10)]).round(9).tolist()
    [0.01, 0.1, 0.1, 1.0]
    """
    rows = np.asarray(corners, dtype=float)
    mean = 10 ** (log_weights(rows)[:, None] * np.log10(rows)).sum(axis=0)
    # Rounding must not take the mean outside the opinions, such as above a PFD of 1.
    return np.asarray(np.clip(mean, rows.min(axis=0), rows.max(axis=0)))
