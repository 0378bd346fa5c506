"""Comparing two fuzzy results."""

from typing import Literal

import numpy as np

from ..errors import LopaError
from ..evaluation import OutcomeResult
from ..formulas.judgement import at_most
from ..wording import need, outcome_name

Ranking = Literal["lower", "higher", "same", "unranked"]
RANKING_NAMES: dict[Ranking, str] = {
    "lower": "Lower over its whole range",
    "higher": "Higher over its whole range",
    "same": "The same",
    "unranked": "Cannot be ranked",
}
_LEVELS = np.linspace(0, 1, 201)


def rank(first: OutcomeResult, second: OutcomeResult) -> Ranking:
    """Say whether one fuzzy frequency is lower than another.

    With the α-cuts [lo(α), hi(α)], the first is lower only if ``lo₁(α) ≤ lo₂(α)`` and ``hi₁(α) ≤ hi₂(α)``
    at every α from 0 to 1. The true curves are compared, in steps of 0.005.

    Parameters
    ----------
    first, second : OutcomeResult
        Both need a frequency, per year.

    Returns
    -------
    {"lower", "higher", "same", "unranked"}
        How the first stands to the second. Curves that cross, or lie one inside the other, are unranked.

    References
    ----------
    Ouazraoui, Nait-Said, Bourareche and Sellami, "Layers of Protection Analysis Using Possibility Theory",
    2013, doi:10.5815/ijisa.2013.01.02, figure 4.

    Examples
    --------
    >>> from lopa_core import evaluate, load
    >>> s1, s2, s3 = evaluate(load("heater"))
    >>> rank(s3, s1), rank(s1, s3)
    ('lower', 'higher')
    """
    for result in (first, second):
        if result.frequency is None:
            raise LopaError(f"{outcome_name(result)}: {need(result)}.")
    ours, theirs = (result.cuts(_LEVELS)[:, 1:] for result in (first, second))
    never_above, never_below = at_most(ours, theirs).all(), at_most(theirs, ours).all()
    if never_above:
        return "same" if never_below else "lower"
    return "higher" if never_below else "unranked"
