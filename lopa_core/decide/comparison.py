"""The stated study beside its alternatives."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from .. import wording
from ..editing.descriptions import changes_in_words
from ..editing.what_if import WhatIf
from ..evaluation import OutcomeResult, Results, evaluate
from ..formulas.judgement import at_most
from ..model import Study
from ..wording import outcome_name, outcome_names, series
from .alternatives import apply_named, falling_short, snapshot
from .progress import Meter, Progress


@dataclass(frozen=True)
class Option:
    """The stated study, or one alternative or set of alternatives laid over it."""

    alternatives: tuple[str, ...]
    name: str
    cost: float | None
    """None if one of the alternatives has no cost."""
    changes: tuple[str, ...]
    results: Results
    remaining: tuple[OutcomeResult, ...]
    """The outcomes that are short of λ or incomplete."""
    worsened: tuple[OutcomeResult, ...]
    """The outcomes that are more frequent than in the stated study, at the point value or at λ."""
    summary: str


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
    """The stated study and each alternative, by default all. A list of ids among them is taken together.

    The present what-if is left out. In a thread, pass a `snapshot`.
    """
    meter, study = Meter(progress), snapshot(study)
    what_if, stated = WhatIf.of(study), evaluate(study)
    wanted = [alternatives] if isinstance(alternatives, str) else alternatives
    sets = [
        (keys,) if isinstance(keys, str) else tuple(dict.fromkeys(keys))
        for keys in (study.alternatives if wanted is None else wanted)
    ]
    options = [_option(study, (), stated, stated)]
    for done, keys in enumerate(sets):
        meter.report(done / len(sets))
        apply_named(study, keys)
        options.append(_option(study, keys, evaluate(study), stated))
        what_if.reset()
    meter.report(1)
    return Comparison(tuple(options), _side_by_side(options))


def _option(study: Study, keys: tuple[str, ...], results: Results, stated: Results) -> Option:
    chosen = [study.alternatives[key] for key in keys]
    costs = [alternative.cost for alternative in chosen if alternative.cost is not None]
    remaining = falling_short(results)
    worsened = tuple(results[index] for index in _worsened(stated, results))
    return Option(
        keys,
        " + ".join(alternative.label for alternative in chosen) or "As stated",
        sum(costs) if len(costs) == len(chosen) else None,
        changes_in_words(study),
        results,
        remaining,
        worsened,
        _summary(results, remaining, worsened),
    )


def _worsened(before: Results, after: Results) -> list[int]:
    known = {(head.scenario, head.outcome): index for index, head in enumerate(before.network.heads)}
    new = [n for n, head in enumerate(after.network.heads) if (head.scenario, head.outcome) in known]
    old = [known[after.network.heads[n].scenario, after.network.heads[n].outcome] for n in new]
    worse: set[int] = set()
    for alpha in (1.0, 1 - after.network.confidence):
        was, now = before.network.wiring.upper(alpha)[old], after.network.wiring.upper(alpha)[new]
        worse |= {new[n] for n in ((now > was) & ~at_most(now, was)).nonzero()[0]}
    return sorted(worse)


def _summary(results: Results, remaining: Sequence[OutcomeResult], worsened: Sequence[OutcomeResult]) -> str:
    level = f"λ = {results.network.confidence:g}"
    short = sorted((r for r in remaining if r.decision), key=lambda result: -(result.mrrf_exact or 0))
    sentences = []
    if not remaining:
        sentences.append(f"Every outcome reaches {level}." if len(results) else "There are no outcomes.")
    if short:
        gaps = series(f"{outcome_name(result)} by {wording.rrf(result.mrrf_exact)}×" for result in short)
        sentences.append(f"Still short of {level}: {gaps}.")
    if incomplete := [result for result in remaining if not result.decision]:
        sentences.append(f"Incomplete: {outcome_names(incomplete)}.")
    if worsened:
        sentences.append(f"Made more frequent: {outcome_names(worsened)}.")
    return " ".join(sentences)


def _side_by_side(options: list[Option]) -> tuple[ComparedOutcome, ...]:
    found = [{(result.scenario, result.outcome): result for result in option.results} for option in options]
    rows = []
    for key in dict.fromkeys(key for column in found for key in column):
        results = tuple(column.get(key) for column in found)
        name = outcome_name(next(filter(None, results)))
        rows.append(ComparedOutcome(*key, name, results, any(result != results[0] for result in results)))
    return tuple(rows)
