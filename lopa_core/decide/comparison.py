"""The stated study beside its alternatives."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from .. import wording
from ..editing.descriptions import changes_in_words
from ..editing.what_if import WhatIf
from ..evaluation import OutcomeResult, Results
from ..formulas.judgement import at_most
from ..model import Study
from ..wording import outcome_name, outcome_names, series
from ..wording.phrases import its_limit
from .alternatives import apply_named, snapshot
from .progress import Meter, Progress
from .ranking import Ranking, rank
from .standing import Standing


@dataclass(frozen=True)
class Option:
    """The stated study, or one alternative or set of alternatives laid over it."""

    alternatives: tuple[str, ...]
    name: str
    cost: float | None
    """None if one of the alternatives has no cost."""
    changes: tuple[str, ...]
    results: Results
    """On the credit that the checks allow."""
    remaining: tuple[OutcomeResult, ...]
    """The outcomes that are short of λ or incomplete."""
    worsened: tuple[OutcomeResult, ...]
    """The outcomes that are more frequent than in the stated study, at the point value or at λ."""
    summary: str
    standing: Standing
    """The results as they are claimed, why the checks allow less, and the shared totals that are exceeded."""
    rankings: Mapping[tuple[str, str], Ranking]
    """How each (scenario, outcome) whose fuzzy frequency differs stands to the stated study's."""


@dataclass(frozen=True)
class ComparedOutcome:
    scenario: str
    outcome: str
    name: str
    results: tuple[OutcomeResult | None, ...]
    """One for each option, or None where that option does not have the outcome."""
    changed: bool


@dataclass(frozen=True)
class Comparison:
    options: tuple[Option, ...]
    """The stated study comes first."""
    outcomes: tuple[ComparedOutcome, ...]


def compare(
    study: Study,
    alternatives: Iterable[str | Sequence[str]] | None = None,
    *,
    progress: Progress | None = None,
) -> Comparison:
    """Set the stated study beside its alternatives, each on the credit that the checks allow.

    Parameters
    ----------
    study : Study
        It is not changed, and the present what-if is left out. In a thread, pass a `snapshot`.
    alternatives : iterable, optional
        The ids to compare, by default all. A list of ids among them is taken together.
    progress : callable, optional
        As for `cheapest_set`.

    Returns
    -------
    Comparison
        One `Option` for the stated study and for each alternative, and every outcome's results side by side.

    Examples
    --------
    After the experts' changes, Ouazraoui and others (2013) find necessities of 0, 0.22 and 1:

    >>> from lopa_core import load
    >>> baseline, experts = compare(load("heater"), ["experts"]).options
    >>> len(baseline.remaining), len(experts.remaining), set(experts.rankings.values())
    (3, 2, {'lower'})
    """
    meter, study = Meter(progress), snapshot(study)
    what_if, baseline = WhatIf.of(study), Standing.of(study)
    wanted = [alternatives] if isinstance(alternatives, str) else alternatives
    sets = [
        (keys,) if isinstance(keys, str) else tuple(dict.fromkeys(keys))
        for keys in (study.alternatives if wanted is None else wanted)
    ]
    options = [_option(study, (), baseline, baseline)]
    for done, keys in enumerate(sets):
        meter.report(done / len(sets))
        apply_named(study, keys)
        options.append(_option(study, keys, Standing.of(study), baseline))
        what_if.reset()
    meter.report(1)
    return Comparison(tuple(options), _side_by_side(options))


def _option(study: Study, keys: tuple[str, ...], standing: Standing, baseline: Standing) -> Option:
    chosen = [study.alternatives[key] for key in keys]
    costs = [alternative.cost for alternative in chosen if alternative.cost is not None]
    results, (old, new) = standing.allowed, in_both(baseline.allowed, standing.allowed)
    worsened = tuple(results[index] for index in _worsened(baseline.allowed, results, old, new))
    rankings = _rankings(baseline.allowed, results, old, new)
    return Option(
        keys,
        " + ".join(alternative.label for alternative in chosen) or "As stated",
        sum(costs) if len(costs) == len(chosen) else None,
        changes_in_words(study),
        results,
        standing.remaining,
        worsened,
        _summary(
            standing, worsened, [results[n] for n, ranking in rankings.items() if ranking == "unranked"]
        ),
        standing,
        {(results[n].scenario, results[n].outcome): ranking for n, ranking in rankings.items()},
    )


def in_both(before: Results, after: Results) -> tuple[list[int], list[int]]:
    """The positions, before and after, of the outcomes that both have."""
    known = {(head.scenario, head.outcome): index for index, head in enumerate(before.network.heads)}
    new = [n for n, head in enumerate(after.network.heads) if (head.scenario, head.outcome) in known]
    return [known[after.network.heads[n].scenario, after.network.heads[n].outcome] for n in new], new


def _worsened(before: Results, after: Results, old: list[int], new: list[int]) -> list[int]:
    worse: set[int] = set()
    for alpha in (1.0, 1 - after.network.confidence):
        was, now = before.network.wiring.upper(alpha)[old], after.network.wiring.upper(alpha)[new]
        worse |= {new[n] for n in ((now > was) & ~at_most(now, was)).nonzero()[0]}
    return sorted(worse)


def _rankings(before: Results, after: Results, old: list[int], new: list[int]) -> dict[int, Ranking]:
    """By position in ``after``, for the outcomes whose fuzzy frequency has moved."""
    was, now = (results.network.wiring.cuts(np.array([0, 0.5, 1])) for results in (before, after))
    moved = np.abs(was[old] - now[new]).sum(axis=(1, 2)) > 0  # false where either is incomplete
    found = {new[n]: rank(after[new[n]], before[old[n]]) for n in np.flatnonzero(moved).tolist()}
    return {index: ranking for index, ranking in found.items() if ranking != "same"}


def _summary(standing: Standing, worsened: Sequence[OutcomeResult], unranked: Sequence[OutcomeResult]) -> str:
    level, remaining = its_limit(standing.claimed), standing.remaining
    short = sorted((r for r in remaining if r.decision), key=lambda result: -(result.mrrf_exact or 0))
    sentences = []
    if not standing.gaps:
        sentences.append(f"Every outcome meets {level}." if standing.claimed else "There are no outcomes.")
    if short:
        gaps = series(f"{outcome_name(result)} by {wording.rrf(result.mrrf_exact)}×" for result in short)
        sentences.append(f"Still short: {gaps}.")
    if standing.doubted:
        sentences.append(
            f"A credit under an open warning is not counted for {outcome_names(standing.doubted)}."
        )
    sentences += [excess.summary for excess in standing.exceeded]
    if incomplete := [result for result in remaining if not result.decision]:
        sentences.append(f"Incomplete: {outcome_names(incomplete)}.")
    if worsened:
        sentences.append(f"Made more frequent: {outcome_names(worsened)}.")
    if unranked:
        sentences.append(f"Cannot be ranked against the stated study: {outcome_names(unranked)}.")
    return " ".join(sentences)


def _side_by_side(options: list[Option]) -> tuple[ComparedOutcome, ...]:
    found = [{(result.scenario, result.outcome): result for result in option.results} for option in options]
    rows = []
    for key in dict.fromkeys(key for column in found for key in column):
        results = tuple(column.get(key) for column in found)
        name = outcome_name(next(filter(None, results)))
        changed = any(result != results[0] for result in results) or any(key in o.rankings for o in options)
        rows.append(ComparedOutcome(*key, name, results, changed))
    return tuple(rows)
