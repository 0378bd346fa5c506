"""ALARP: each alternative's cost against its benefit, and the decision on the record."""

import datetime
import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from .. import editing, wording
from ..errors import LopaError
from ..evaluation import OutcomeResult, evaluate
from ..formulas.judgement import at_most
from ..model import Decision, Study
from ..wording import money, outcome_names, series
from .alternatives import apply_named
from .progress import Meter, Progress

Verdict = Literal[
    "practicable", "disproportionate", "intolerable", "unsafe", "acceptable", "no-benefit", "incomplete"
]
VERDICT_NAMES: dict[Verdict, str] = {
    "practicable": "Reasonably practicable",
    "disproportionate": "Grossly disproportionate",
    "intolerable": "Cost is no excuse",
    "unsafe": "Raises a risk too far",
    "acceptable": "Not called for",
    "no-benefit": "No benefit",
    "incomplete": "Cannot be weighed",
}


@dataclass(frozen=True)
class Effect:
    """What an alternative does to one outcome. A side is None where the outcome does not exist."""

    before: OutcomeResult | None
    after: OutcomeResult | None
    fall: float | None
    """In point frequency, per year. It is negative for a rise."""
    yearly_benefit: float | None

    @property
    def result(self) -> OutcomeResult:
        result = self.before or self.after
        assert result is not None
        return result


@dataclass(frozen=True)
class CostBenefit:
    """What cannot be computed is None, and the summary says what it lacks."""

    alternative: str
    name: str
    cost: float | None
    benefit: float | None
    ratio: float | None
    """Cost / benefit."""
    justified_cost: float | None
    """Benefit × the disproportion factor: the most that is not grossly disproportionate."""
    verdict: Verdict
    effects: tuple[Effect, ...]
    summary: str

    @property
    def verdict_name(self) -> str:
        return VERDICT_NAMES[self.verdict]


def discounted_years(life: float, rate: float) -> float:
    """What 1 a year, at each year's end, is worth today.

    >>> discounted_years(25, 0), round(discounted_years(10, 0.05), 4)
    (25, 7.7217)
    """
    return -math.expm1(-life * math.log1p(rate)) / rate if rate else life


def cost_benefit(
    study: Study, alternatives: Iterable[str] | None = None, *, progress: Progress | None = None
) -> tuple[CostBenefit, ...]:
    """Weigh each alternative, by default all, by itself against the study. In a thread, pass a `snapshot`."""
    meter, study = Meter(progress), study.copy()
    wanted = [alternatives] if isinstance(alternatives, str) else alternatives
    keys, before, weighed = list(study.alternatives if wanted is None else wanted), _valued(study), []
    for done, key in enumerate(keys):
        meter.report(done / len(keys))
        with study.journal.trial():
            apply_named(study, (key,))
            after = _valued(study)
        effects = (_effect(before.get(k, _ABSENT), after.get(k, _ABSENT)) for k in before | after)
        weighed.append(_weigh(study, key, tuple(filter(None, effects))))
    meter.report(1)
    return tuple(weighed)


_Valued = tuple[OutcomeResult | None, float | None]
"""An outcome, and the value of its harm."""
_ABSENT: _Valued = (None, 0.0)


def _valued(study: Study) -> dict[tuple[str, str], _Valued]:
    valued: dict[tuple[str, str], _Valued] = {}
    for result in evaluate(study):
        owners = (
            study.scenarios[result.scenario].outcomes.get(result.outcome),
            study.criteria.get(result.criterion),
        )
        harms = (owner.harm for owner in owners if owner and owner.harm is not None)
        valued[result.scenario, result.outcome] = result, next(harms, None)
    return valued


def _effect(before: _Valued, after: _Valued) -> Effect | None:
    (was, old_harm), (now, new_harm) = before, after
    old, new = (result.frequency if result else 0.0 for result in (was, now))
    if old is None or new is None:
        unchanged = was and now and was.causes == now.causes
        return None if unchanged else Effect(was, now, None, None)
    if at_most(old, new) and at_most(new, old):
        if old_harm == new_harm or None in (old_harm, new_harm):
            return None
        new = old
    benefit = None if old_harm is None or new_harm is None else old * old_harm - new * new_harm
    return Effect(was, now, old - new, benefit)


def _weigh(study: Study, key: str, effects: tuple[Effect, ...]) -> CostBenefit:
    alternative, appraisal = study.alternatives[key], study.appraisal
    cost, factor, benefit = alternative.cost, appraisal.disproportion, None
    yearly = [effect.yearly_benefit for effect in effects if effect.yearly_benefit is not None]
    if appraisal.life and len(yearly) == len(effects):
        benefit = math.fsum(yearly) * discounted_years(appraisal.life.point, appraisal.discount_rate)
    ratio = cost / benefit if cost is not None and benefit and benefit > 0 else None
    justified = benefit * factor if factor and benefit and benefit > 0 else None
    verdict, words = _by_band(effects) or _by_money(study, cost, benefit, effects)
    return CostBenefit(key, alternative.label, cost, benefit, ratio, justified, verdict, effects, words)


def _by_band(effects: tuple[Effect, ...]) -> tuple[Verdict, str] | None:
    """The verdict where money has no say."""
    raised = [e.after for e in effects if e.after and (e.fall or 0) < 0]
    lowered = [e.result for e in effects if (e.fall or 0) > 0 or (e.yearly_benefit or 0) > 0]
    if unsafe := [result for result in raised if result.band == "intolerable"]:
        return (
            "unsafe",
            f"It raises {outcome_names(unsafe)}, with an intolerable result. No benefit excuses that.",
        )
    if short := [result for result in raised if result.decision in ("mitigate", "redesign")]:
        level = f"λ = {short[0].confidence:g}"
        return (
            "unsafe",
            f"It raises {outcome_names(short)}, with a result short of {level}. No benefit excuses that.",
        )
    if intolerable := [result for result in lowered if result.band == "intolerable"]:
        return "intolerable", (
            f"It lowers what is now intolerable: {outcome_names(intolerable)}. "
            "Cost never excuses an intolerable result: take this measure or another."
        )
    if incomplete := [r for e in effects for r in (e.before, e.after) if r and r.band == "incomplete"]:
        return "incomplete", f"{outcome_names(incomplete[:1])}: {wording.need(incomplete[0])}."
    if not lowered:
        return "no-benefit", "It lowers no outcome's point frequency."
    if all(result.band == "acceptable" for result in lowered):
        return (
            "acceptable",
            "It lowers only what is broadly acceptable already, so ALARP does not call for it.",
        )
    return None


def _by_money(
    study: Study, cost: float | None, benefit: float | None, effects: tuple[Effect, ...]
) -> tuple[Verdict, str]:
    appraisal = study.appraisal
    factor, currency = appraisal.disproportion, appraisal.currency
    if cost is None or benefit is None or factor is None:
        unvalued = [effect.result for effect in effects if effect.yearly_benefit is None]
        lacks = {
            "a cost": cost is None,
            "the plant's remaining life": appraisal.life is None,
            "a disproportion factor": factor is None,
            f"the value of the harm for {outcome_names(unvalued)}": bool(unvalued),
        }
        return "incomplete", f"Needs {series(k for k, lacking in lacks.items() if lacking)} to be weighed."
    if benefit <= 0:
        return (
            "no-benefit",
            f"It adds as much harm as it removes, or more: {money(benefit, currency)} in all.",
        )
    times = wording.number(cost / benefit, 2, [factor])
    facts = f"The cost of {money(cost, currency)} is {times} times the benefit of {money(benefit, currency)}"
    if at_most(cost / benefit, factor):
        return "practicable", f"{facts}, within the factor of {factor:g}: it is reasonably practicable."
    return "disproportionate", f"{facts}, above the factor of {factor:g}: it is grossly disproportionate."


def record_decision(
    study: Study, choice: str, reason: str, alternatives: Iterable[str] = (), *, by: str = "", date: str = ""
) -> Decision:
    """Put a decision in the study: ``implement``, ``reject``, ``defer`` or ``accept-risk``.

    The date is today's unless one is given. No number changes.
    """
    if not reason.strip():
        raise LopaError("Give the reason for the decision.")
    keys = [alternatives] if isinstance(alternatives, str) else list(alternatives)
    about = series(study.alternatives[key].label for key in keys if key in study.alternatives)
    decision: Decision = editing.add(
        study,
        "decisions",
        ": ".join(filter(None, [choice.replace("-", " ").capitalize(), about])),
        choice=choice,
        reason=reason,
        alternatives=keys,
        by=by,
        date=date or datetime.date.today().isoformat(),
    )
    return decision
