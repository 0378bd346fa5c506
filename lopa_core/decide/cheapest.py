"""The cheapest set of alternatives that brings every outcome to the confidence λ."""

from dataclasses import dataclass
from typing import Any

from .. import wording
from ..errors import LopaError
from ..evaluation import OutcomeResult, Results
from ..formulas.judgement import at_most
from ..model import Study
from ..wording import money, outcome_names, series
from ..wording.phrases import its_limit
from .comparison import in_both
from .progress import Meter, Progress
from .search.problem import Problem
from .search.rounds import Best, Candidate, best_set
from .standing import Excess

SECONDS = 10.0
_TO_SEARCH = 0.93
"""The share of the seconds that goes to the search. The rest is for its last step, and for the answer."""
MOST_REASONS = 3


@dataclass(frozen=True)
class PassedOver:
    """A set that looks better on the claimed numbers, and that the audit refuses."""

    chosen: tuple[str, ...]
    cost: float
    reasons: tuple[str, ...]
    heading: str

    @property
    def summary(self) -> str:
        return " ".join([self.heading, *self.reasons[:MOST_REASONS]])


@dataclass(frozen=True)
class CheapestSet:
    """Where no set is enough, this is the cheapest of those that leave the fewest gaps."""

    feasible: bool
    chosen: tuple[str, ...]
    cost: float
    optimal: bool
    """Whether it is proven that no set is cheaper or, if this one is not feasible, that none is enough."""
    confidence: float
    remaining: tuple[OutcomeResult, ...]
    """The outcomes that are still short of λ or incomplete, at the frequency that the checks allow."""
    uncosted: tuple[str, ...]
    """The alternatives that were left out because they have no cost."""
    results: Results
    summary: str
    notes: tuple[str, ...]
    passed_over: tuple[PassedOver, ...] = ()
    exceeded: tuple[Excess, ...] = ()
    """The shared totals that are still exceeded."""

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
            "passed_over": [
                {"chosen": list(each.chosen), "cost": each.cost, "reasons": list(each.reasons)}
                for each in self.passed_over
            ],
            "exceeded": [
                {"criterion": each.criterion, "frequency": each.frequency, "tolerable": each.tolerable}
                for each in self.exceeded
            ],
        }


def cheapest_set(study: Study, *, seconds: float = SECONDS, progress: Progress | None = None) -> CheapestSet:
    """Find the cheapest set of the study's alternatives that brings every outcome to the confidence λ.

    A set is feasible when, on the credit that the checks allow, every outcome has a necessity of at least
    λ and no shared total is exceeded. An alternative with no cost is never taken to be free: it is left
    out, and the notes say whether it could change the answer.

    Parameters
    ----------
    study : Study
        It is not changed. In a thread, pass a `snapshot`.
    seconds : float, default 10
        After this time the search gives its best set so far, and ``optimal`` is false.
    progress : callable, optional
        Called with the share that is done, from 0 to 1. It returns False to raise `Cancelled`.

    Returns
    -------
    CheapestSet
        The set, its cost, whether it is proven, what remains, and the sets that the audit refused.

    Examples
    --------
    >>> from lopa_core import load
    >>> best = cheapest_set(load("unit"))
    >>> best.feasible, best.optimal, "overfill-trip" in best.chosen
    (True, True, True)
    """
    meter = search_meter(progress, seconds)
    return cheapest_at(Problem(study, meter), study.confidence, meter)


def search_meter(progress: Progress | None, seconds: float) -> Meter:
    if not seconds >= 0:
        raise LopaError("The time for the search must be 0 seconds or more.")
    meter = Meter(progress, seconds * _TO_SEARCH)
    meter.report()
    return meter


def cheapest_at(problem: Problem, confidence: float, meter: Meter) -> CheapestSet:
    study = problem.study
    uncosted = tuple(key for key, alternative in study.alternatives.items() if alternative.cost is None)
    costed = frozenset(position for position, key in enumerate(problem.ids) if key not in uncosted)
    best = best_set(problem, costed, confidence, meter.part(0, 0.5, time=0.7) if uncosted else meter)
    chosen, cost, standing = best.found
    # Nothing is cheaper than nothing, however the search went.
    optimal = best.proven or (not standing.gaps and cost == 0)
    notes = [] if optimal else [_OUT_OF_TIME if best.out_of_time else _UNPROVEN]
    if uncosted:
        if_free = best_set(problem, frozenset(range(len(problem.ids))), confidence, meter.part(0.5, 1))
        stands, note = _without_costs(study, uncosted, best, if_free)
        optimal = optimal and stands
        notes.append(note)
    if incomplete := [result for result in standing.remaining if result.band == "incomplete"]:
        notes.append(f"An incomplete outcome never counts as met: complete {outcome_names(incomplete)}.")
    if standing.doubted:
        reasons = standing.reasons(standing.doubted)
        lead = (
            f"A credit under an open warning does not count, which leaves {outcome_names(standing.doubted)}."
        )
        notes.append(" ".join([lead, *reasons[:MOST_REASONS]]))
    if relaxed := _relaxed(problem.answers[frozenset()].claimed, standing.claimed):
        notes.append(f"This set relaxes the limit for {outcome_names(relaxed)}, which lowers no risk.")
    meter.report(1)
    return CheapestSet(
        not standing.gaps,
        chosen,
        cost,
        optimal,
        confidence,
        standing.remaining,
        uncosted,
        standing.claimed,
        _summary(study, best.found, optimal),
        tuple(notes),
        tuple(_passed_over(study, each, best.found) for each in best.passed_over),
        standing.exceeded,
    )


_UNPROVEN = "Too many alternatives interact to try every set. This is the best one found, and it is unproven."
_OUT_OF_TIME = "The search stopped at its time limit. This is the best set so far, and it is unproven."


def _relaxed(stated: Results, chosen: Results) -> list[OutcomeResult]:
    """The outcomes whose tolerable frequency is higher with the set than in the study."""
    before, after = stated.network.tolerable, chosen.network.tolerable
    return [
        chosen[new] for old, new in zip(*in_both(stated, chosen), strict=True) if after[new] > before[old]
    ]


def _passed_over(study: Study, refused: Candidate, best: Candidate) -> PassedOver:
    names = _names(study, refused.chosen)
    if set(refused.chosen) < set(best.chosen) and len(refused.chosen) > 2:
        names = (
            f"the same set without {_names(study, tuple(k for k in best.chosen if k not in refused.chosen))}"
        )
    choice = f"{names}, for {money(refused.cost, study.appraisal.currency)}" if names else "doing nothing"
    return PassedOver(refused.chosen, refused.cost, refused.standing.objections, f"Passed over: {choice}.")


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
    found, free = best.found, if_free.found
    if found.standing.gaps and not free.standing.gaps:
        return False, f"{note} With {it}, every outcome could be met. {hint}"
    if not found.standing.gaps and (free.standing.gaps or at_most(found.cost, free.cost)):
        if if_free.proven or found.cost == 0:
            return True, f"{note} No set with {it} could be cheaper."
    elif found.standing.gaps and if_free.proven:
        left = outcome_names(free.standing.remaining) or "a shared total"
        return True, f"{note} No set with {it} is enough either: {left} would remain."
    return False, f"{note} A set with {it} may be better. {hint}"


def _summary(study: Study, best: Candidate, optimal: bool) -> str:
    standing, level = best.standing, its_limit(best.standing.claimed)
    choice = f"{_names(study, best.chosen)}, for {money(best.cost, study.appraisal.currency)}"
    if not len(standing.claimed):
        return f"No outcome is left to judge with {choice}." if best.chosen else "The study has no outcomes."
    if not standing.gaps and not best.chosen:
        needed = "no alternative is needed"
        if (standing.allowed.solution.band == "alarp").any():
            needed += " for that. ALARP still asks for what is reasonably practicable"
        return f"Every outcome already meets {level}: {needed}."
    if not standing.gaps:
        found = "The cheapest set" if optimal else "The cheapest set found (unproven)"
        return f"{found} that closes every gap is {choice}."
    brings = "brings" if optimal else "was found (unproven) that brings"
    aim = f"the shared totals and {level}" if standing.exceeded else level
    sentences = [f"No set of alternatives {brings} every outcome within {aim}."]
    if not study.alternatives:
        sentences = ["There are no alternatives yet."]
    if best.chosen:
        sentences.append(f"The nearest is {choice}.")
    if remaining := standing.remaining:
        verb = "remains" if len(remaining) == 1 else "remain"
        sentences.append(f"{wording.count(len(remaining), 'outcome')} {verb}: {outcome_names(remaining)}.")
    return " ".join([*sentences, *(excess.summary for excess in standing.exceeded)])
