"""Judging every outcome of a wiring at once."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..formulas import Floats, judgement
from ..formulas.judgement import at_most
from ..formulas.possibility import highest_level, published_mrrf
from .network import Wiring


@dataclass(frozen=True)
class Solution:
    """One entry for each outcome. What cannot be computed is NaN."""

    frequency: Floats
    lowest: Floats
    highest: Floats
    band: NDArray[np.str_]
    required_rrf: Floats
    possibility: Floats
    necessity: Floats
    mrrf: Floats
    mrrf_exact: Floats


def solve(wiring: Wiring, tolerable: Floats, acceptable: Floats, confidence: float) -> Solution:
    frequency, lowest, highest = wiring.upper(1.0), wiring.lower(0.0), wiring.upper(0.0)
    mrrf_exact = judgement.required_rrf(wiring.upper(1 - confidence), tolerable)
    possibility = _level(wiring, Wiring.lower, lowest, wiring.lower(1.0), tolerable)
    necessity = _level(wiring, lambda part, level: part.upper(1 - level), frequency, highest, tolerable)
    return Solution(
        frequency=frequency,
        lowest=lowest,
        highest=highest,
        band=judgement.band(frequency, tolerable, acceptable),
        required_rrf=judgement.required_rrf(frequency, tolerable),
        possibility=possibility,
        # The search errs low, and must not leave a necessity that reaches λ a hair short of it.
        necessity=np.where(mrrf_exact == 1, np.maximum(necessity, confidence), necessity),
        mrrf=published_mrrf(highest, frequency, confidence, tolerable),
        mrrf_exact=mrrf_exact,
    )


def _level(
    wiring: Wiring, curve: Callable[[Wiring, Floats], Floats], start: Floats, end: Floats, tolerable: Floats
) -> Floats:
    """How far each curve, rising from ``start`` at level 0 to ``end`` at level 1, stays tolerable."""
    level = np.where(np.isnan(start + tolerable), np.nan, at_most(end, tolerable).astype(float))
    crossing = np.flatnonzero(at_most(start, tolerable) & (level == 0))
    if len(crossing):
        part = wiring.take(crossing)
        level[crossing] = highest_level(lambda levels: curve(part, levels), tolerable[crossing])
    return level
