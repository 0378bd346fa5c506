"""The cheapest set of alternatives that brings every outcome to the confidence λ."""

import math
from dataclasses import dataclass
from typing import Any

from .. import wording
from ..evaluation import OutcomeResult, Results
from ..formulas.judgement import at_most
from ..model import Study
from ..wording import money, outcome_names, series
from .alternatives import falling_short
from .progress import Meter, Progress
from .search.problem import Best, Search


@dataclass(frozen=True)
class CheapestSet:
    """Where no set is enough, this is the cheapest of those that leave the fewest outcomes short."""

    feasible: bool
    chosen: tuple[str, ...]
    cost: float
    optimal: bool
    """Whether it is proven that no set is cheaper or, if this one is not feasible, that none is enough."""
    confidence: float
    remaining: tuple[OutcomeResult, ...]
    """The outcomes that are still short of λ or incomplete, with the chosen alternatives in place."""
    uncosted: tuple[str, ...]
    """The alternatives that were left out because they have no cost."""
    results: Results
    summary: str
    notes: tuple[str, ...]

    def to_record(self) -> dict[str, Any]:
        """The answer, ready for JSON."""
        keys = ("scenario", "outcome", "band", "necessity", "mrrf_exact")
        return {
            "feasible": self.feasible,
            "chosen": list(self.chosen),
            "cost": self.cost,
            "optimal": self.optimal,
            "confidence": self.confidence,
            "remaining": [{key: getattr(result, key) for key in keys} for result in self.remaining],
            "uncosted": list(self.uncosted),
            "notes": list(self.notes),
        }


def cheapest_set(study: Study, *, progress: Progress | None = None) -> CheapestSet:
    """The cheapest set of the study's alternatives with which every outcome has a necessity of at least λ.

    An alternative with no cost is never taken to be free: it is left out, and the notes say whether it
    could change the answer. In a thread, pass a `snapshot`.
    """
    meter = Meter(progress)
    meter.report()
    return cheapest_at(Search(study), study.confidence, meter)


def cheapest_at(search: Search, confidence: float, meter: Meter) -> CheapestSet:
    study = search.study
    uncosted = tuple(key for key, alternative in study.alternatives.items() if alternative.cost is None)
    costed = [key for key in study.alternatives if key not in uncosted]
    best = search.best(costed, confidence, meter.part(0, 0.5 if uncosted else 1))
    remaining, cost = falling_short(best.results), _cost(study, best)
    # Nothing is cheaper than nothing, however the search went.
    optimal = best.proven or (not remaining and cost == 0)
    notes = [] if optimal else [_UNPROVEN]
    if uncosted:
        if_free = search.best(study.alternatives, confidence, meter.part(0.5, 1))
        stands, note = _without_costs(study, uncosted, best, if_free)
        optimal = optimal and stands
        notes.append(note)
    if incomplete := [result for result in remaining if result.band == "incomplete"]:
        notes.append(f"An incomplete outcome never counts as met: complete {outcome_names(incomplete)}.")
    meter.report(1)
    summary = _summary(study, best, optimal, confidence)
    return CheapestSet(
        not remaining,
        best.chosen,
        cost,
        optimal,
        confidence,
        remaining,
        uncosted,
        best.results,
        summary,
        tuple(notes),
    )


_UNPROVEN = "Too many alternatives interact to try every set. This is the best one found, and it is unproven."


def _cost(study: Study, best: Best) -> float:
    return math.fsum(study.alternatives[key].cost or 0 for key in best.chosen)


def _names(study: Study, keys: tuple[str, ...]) -> str:
    return series(f"'{study.alternatives[key].label}'" for key in keys)


def _without_costs(study: Study, uncosted: tuple[str, ...], best: Best, if_free: Best) -> tuple[bool, str]:
    """Whether the answer stands whatever the missing costs are, and a note that says so."""
    has, it = (
        ("has no cost yet, so it is", "it")
        if len(uncosted) == 1
        else ("have no cost yet, so they are", "them")
    )
    named = series(
        f"'{label}' ({key})" if (label := study.alternatives[key].name) else f"'{key}'" for key in uncosted
    )
    note, hint = f"{named} {has} left out.", f"Give {it} a cost, even 0, to have {it} considered."
    short, still_short = falling_short(best.results), falling_short(if_free.results)
    if short and not still_short:
        return False, f"{note} With {it}, every outcome could be met. {hint}"
    if not short and (still_short or at_most(_cost(study, best), _cost(study, if_free))):
        if if_free.proven or _cost(study, best) == 0:
            return True, f"{note} No set with {it} could be cheaper."
    elif short and if_free.proven:
        return True, f"{note} No set with {it} is enough either: {outcome_names(still_short)} would remain."
    return False, f"{note} A set with {it} may be better. {hint}"


def _summary(study: Study, best: Best, optimal: bool, confidence: float) -> str:
    remaining, level = falling_short(best.results), f"λ = {confidence:g}"
    choice = f"{_names(study, best.chosen)}, for {money(_cost(study, best), study.appraisal.currency)}"
    if not len(best.results):
        return f"No outcome is left to judge with {choice}." if best.chosen else "The study has no outcomes."
    if not remaining and not best.chosen:
        return f"Every outcome already reaches {level}: no alternative is needed."
    if not remaining:
        found = "The cheapest set" if optimal else "The cheapest set found (unproven)"
        return f"{found} that brings every outcome to {level} is {choice}."
    verdict = f"No set of alternatives {'brings' if optimal else 'was found (unproven) that brings'}"
    verdict = (
        f"{verdict} every outcome to {level}." if study.alternatives else "There are no alternatives yet."
    )
    nearest = f" The nearest is {choice}." if best.chosen else ""
    left = f"{wording.count(len(remaining), 'outcome')} remain{'s' if len(remaining) == 1 else ''}"
    return f"{verdict}{nearest} {left}: {outcome_names(remaining)}."
