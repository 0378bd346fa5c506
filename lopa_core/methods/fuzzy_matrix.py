"""The fuzzy risk matrix: an index that ranks outcomes within their bands, and never overrules one."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..errors import LopaError
from ..evaluation import Results
from ..formulas import Floats
from ..formulas.judgement import BANDS
from ..formulas.risk_index import REDUCTION_RULES, risk_index, severity_reduction
from ..model import Outcome, Study
from ..values import Value
from .risk_matrix import Column, chosen_receptor, columns

_BAND_RANKS = {"acceptable": 1, "alarp": 2, "intolerable": 3}


@dataclass(frozen=True)
class RuleBase:
    """A rank for each severity level (the rows) and each frequency per year (the columns)."""

    frequencies: Floats
    levels: Floats
    ranks: Floats
    derived: bool
    """Whether the ranks are the criteria's bands, and not the company's own."""

    def index(self, frequency: ArrayLike, severity: ArrayLike) -> Floats:
        return risk_index(frequency, severity, self.frequencies, self.levels, self.ranks)


@dataclass(frozen=True)
class Ranked:
    """One outcome in the fuzzy matrix. Each range is a lowest and a highest value, at one α."""

    position: int
    """Its position in the results."""
    stated_severity: float
    severity: float
    """After the mitigation."""
    severities: tuple[float, float]
    index: float
    indices: tuple[float, float]


@dataclass(frozen=True)
class FuzzyMatrix:
    receptor: str
    rules: RuleBase
    ranked: tuple[Ranked, ...]
    """By band, worst first, and within a band by index."""
    unranked: tuple[int, ...]
    """The positions of the receptor's outcomes that lack a frequency or a severity."""


def rule_base(study: Study, receptor: str) -> RuleBase:
    """The study's own ranks, or else the bands of the receptor's criteria."""
    own = study.matrix
    if not own.ranks or own.lowest is None:
        return _from_bands([column for column in columns(study, receptor) if column.severity is not None])
    ranks = np.array(list(own.ranks.values()))
    frequencies = own.lowest.point * 10.0 ** np.arange(ranks.shape[1])
    return RuleBase(frequencies, np.array([float(level) for level in own.ranks]), ranks, False)


def _from_bands(graded: list[Column]) -> RuleBase:
    """A level takes the worst band of the criteria at or below it, so that no rank falls."""
    if not graded:
        raise LopaError("The fuzzy risk matrix needs a severity on at least one of the receptor's criteria.")
    lines = [math.log10(line) for each in graded for line in (each.tolerable, each.acceptable) if line]
    first, last = math.floor(min(lines) + 1e-6), math.floor(max(lines) + 1e-6)
    frequencies = np.array([10.0**power for power in range(first - 1, last + 2)])
    bands = [[_BAND_RANKS[column.band_at(frequency)] for frequency in frequencies] for column in graded]
    worst_so_far = np.maximum.accumulate(np.array(bands, dtype=float))
    rows = {column.severity: row for column, row in zip(graded, worst_so_far, strict=True)}
    return RuleBase(frequencies, np.array(list(rows), dtype=float), np.array(list(rows.values())), True)


def fuzzy_matrix(
    study: Study, results: Results, receptor: str | None = None, alpha: float = 0
) -> FuzzyMatrix:
    """Rank a receptor's outcomes by `risk_index`, each within its own band.

    An outcome's severity is its own, which can be fuzzy, or else its criterion's. Its mitigation takes off
    `severity_reduction` levels, but only if it has both an effectiveness and a speed. The point value of
    those two is the low end of what is fully possible, which is the cautious one.

    Parameters
    ----------
    study : Study
    results : Results
        Of the study as it is now.
    receptor : str, optional
        By default, the first that the criteria name.
    alpha : float
        The level, from 0 to 1, at which the ranges are cut.

    Returns
    -------
    FuzzyMatrix
        The index never overrules a band.

    References
    ----------
    The formulas are ours: see `formulas.risk_index`.

    Examples
    --------
    >>> import lopa_core as lopa
    >>> study = lopa.load("cooling")
    >>> study.criteria["rupture"].severity = 4
    >>> round(fuzzy_matrix(study, lopa.evaluate(study)).ranked[0].index, 6)
    2.0
    """
    if not 0 <= alpha <= 1:
        raise LopaError("α lies between 0 and 1.")
    receptor = chosen_receptor(study, receptor)
    rules, levels = (
        rule_base(study, receptor),
        {each.criterion: each.severity for each in columns(study, receptor)},
    )
    wiring, solution = results.network.wiring, results.solution
    positions, unranked, inputs = [], [], []
    for position, head in enumerate(results.network.heads):
        if head.criterion not in levels:
            continue
        own = _inputs(
            study.scenarios[head.scenario].outcomes.get(head.outcome), levels[head.criterion], alpha
        )
        if own is None or math.isnan(solution.frequency[position]):
            unranked.append(position)
        else:
            positions.append(position)
            inputs.append(own)
    # Each has a row for each outcome, and columns for the point value, the best case and the worst case.
    stated, effectiveness, speed = np.reshape(inputs, (-1, 3, 3)).transpose(1, 0, 2)
    frequency = np.column_stack([solution.frequency, wiring.lower(alpha), wiring.upper(alpha)])[positions]
    reduction = severity_reduction(
        effectiveness, speed, list(study.matrix.reduction.values()) or REDUCTION_RULES
    )
    severity = np.maximum(stated - np.where(np.isnan(reduction), 0, reduction), 0)
    rows = zip(
        positions, stated.tolist(), severity.tolist(), rules.index(frequency, severity).tolist(), strict=True
    )
    ranked = [Ranked(at, given[0], s[0], (s[1], s[2]), i[0], (i[1], i[2])) for at, given, s, i in rows]

    def order(each: Ranked) -> tuple[int, float, float]:
        excess = solution.frequency[each.position] / results.network.tolerable[each.position]
        return BANDS.index(solution.band[each.position]), -round(each.index, 9), -excess

    return FuzzyMatrix(receptor, rules, tuple(sorted(ranked, key=order)), tuple(unranked))


def _inputs(outcome: Outcome | None, level: int | None, alpha: float) -> list[tuple[float, ...]] | None:
    """The severity, the effectiveness and the speed, each as (point value, best case, worst case)."""
    severity = outcome.severity if outcome else None
    if severity is None and level is not None:
        severity = Value(level, level, level, level)
    if severity is None:
        return None
    mitigation = (outcome.effectiveness, outcome.speed) if outcome else (None, None)
    helps = [(each.b, *reversed(each.cut(alpha))) if each else (math.nan,) * 3 for each in mitigation]
    return [(severity.point, *severity.cut(alpha)), *helps]
