"""ALARP: each alternative's cost against its benefit, and the decision on the record."""

import datetime
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from .. import editing, wording
from ..errors import LopaError
from ..evaluation import OutcomeResult
from ..formulas.judgement import at_most
from ..model import Decision, Study
from ..wording import money, outcome_names, series
from ..wording.phrases import its_limit
from .alternatives import apply_named
from .progress import Meter, Progress
from .standing import Standing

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
    """What an alternative does to one outcome, as the checks allow it. A side that lacks it is None."""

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

    Parameters
    ----------
    life : float
        The number of years, n.
    rate : float
        The yearly discount rate r, from 0 to 1.

    Returns
    -------
    float
        ``(1 − (1 + r)^−n) / r``, in years. It is n where r is 0.

    References
    ----------
    No source is cited: it is the present value of an annuity.

    Examples
    --------
    >>> discounted_years(25, 0), round(discounted_years(10, 0.05), 4)
    (25, 7.7217)
    """
    return -math.expm1(-life * math.log1p(rate)) / rate if rate else life


def cost_benefit(
    study: Study, alternatives: Iterable[str] | None = None, *, progress: Progress | None = None
) -> tuple[CostBenefit, ...]:
    """Weigh each alternative's cost against its benefit, by itself, on the credit that the checks allow.

    ``benefit = Σ fall in point frequency × value of the harm × discounted years of life``, over all outcomes.
    A measure is grossly disproportionate when ``cost / benefit`` is above the disproportion factor. This
    holds in the ALARP band only: cost never excuses an intolerable result, or an exceeded shared total.

    Parameters
    ----------
    study : Study
        Its ``appraisal`` gives the life, the discount rate and the factor. Its criteria or outcomes give the
        value of each harm. It is not changed. In a thread, pass a `snapshot`.
    alternatives : iterable of str, optional
        The ids to weigh, by default all.
    progress : callable, optional
        As for `cheapest_set`.

    Returns
    -------
    tuple of CostBenefit
        Money is in the study's currency, at today's value.

    References
    ----------
    UK HSE's cost-benefit checklist, quoted at second hand.

    Examples
    --------
    The checklist's example removes 1e-5 /yr for 25 years. It gives a benefit of £9,283.5.

    >>> harm = 20 * 1_336_800 + 40 * 207_200 + 100 * 20_500 + 200 * 300
    >>> plant = Study(
    ...     criteria={"blast": {"tolerable": 1e-4, "harm": harm}},
    ...     scenarios={"S1": {"criterion": "blast", "causes": {"leak": {"frequency": 2e-5}}}},
    ...     alternatives={"halve": {"scenarios": {"S1": {"causes": {"leak": {"frequency": 1e-5}}}}}},
    ...     appraisal={"life": "25 yr"},
    ... )
    >>> round(cost_benefit(plant)[0].benefit, 1)
    9283.5
    """
    meter, study = Meter(progress), study.copy()
    wanted = [alternatives] if isinstance(alternatives, str) else alternatives
    keys, stated, weighed = list(study.alternatives if wanted is None else wanted), Standing.of(study), []
    before = _valued(study, stated)
    for done, key in enumerate(keys):
        meter.report(done / len(keys))
        with study.journal.trial():
            apply_named(study, (key,))
            standing = Standing.of(study)
            after = _valued(study, standing)
        effects = (_effect(before.get(k, _ABSENT), after.get(k, _ABSENT)) for k in before | after)
        weighed.append(_weigh(study, key, tuple(filter(None, effects)), stated, standing))
    meter.report(1)
    return tuple(weighed)


_Valued = tuple[OutcomeResult | None, float | None]
"""An outcome, and the value of its harm."""
_ABSENT: _Valued = (None, 0.0)


def _valued(study: Study, standing: Standing) -> dict[tuple[str, str], _Valued]:
    valued: dict[tuple[str, str], _Valued] = {}
    for result in standing.allowed:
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


def _weigh(
    study: Study, key: str, effects: tuple[Effect, ...], before: Standing, after: Standing
) -> CostBenefit:
    alternative, appraisal = study.alternatives[key], study.appraisal
    cost, factor, benefit = alternative.cost, appraisal.disproportion, None
    yearly = [effect.yearly_benefit for effect in effects if effect.yearly_benefit is not None]
    if appraisal.life and len(yearly) == len(effects):
        benefit = math.fsum(yearly) * discounted_years(appraisal.life.point, appraisal.discount_rate)
    ratio = cost / benefit if cost is not None and benefit and benefit > 0 else None
    justified = benefit * factor if factor and benefit and benefit > 0 else None
    verdict, words = _by_band(effects, before, after) or _by_money(study, cost, benefit, effects)
    words = " ".join([words, *_caveats(effects, before, after)])
    return CostBenefit(key, alternative.label, cost, benefit, ratio, justified, verdict, effects, words)


def _caveats(effects: tuple[Effect, ...], before: Standing, after: Standing) -> Iterator[str]:
    """What the verdict alone would hide."""
    opened = {(doubt.finding.place, doubt.finding.key) for doubt in before.doubts}
    claims = {(result.scenario, result.outcome): result.frequency for result in before.claimed}
    moved = (
        [r for r in after.claimed if claims.get((r.scenario, r.outcome)) != r.frequency]
        if after.doubts
        else []
    )
    touched = [*moved, *(effect.after for effect in effects if effect.after)]
    if reasons := after.reasons(touched):
        new = [d.finding.message for d in after.doubts if (d.finding.place, d.finding.key) not in opened]
        yield f"Only the credit that the checks allow is counted. {(new or reasons)[0]}"
    lowered = [effect.result for effect in effects if (effect.fall or 0) > 0]
    if short := [r for r in lowered if r.band != "intolerable" and r.decision in ("mitigate", "redesign")]:
        yield f"{outcome_names(short)} must still meet {its_limit(short)}, by this measure or another."


def _by_band(effects: tuple[Effect, ...], before: Standing, after: Standing) -> tuple[Verdict, str] | None:
    """The verdict where money has no say."""
    raised = [e.after for e in effects if e.after and (e.fall or 0) < 0]
    lowered = [e.result for e in effects if (e.fall or 0) > 0 or (e.yearly_benefit or 0) > 0]
    if unsafe := [result for result in raised if result.band == "intolerable"]:
        return (
            "unsafe",
            f"It raises {outcome_names(unsafe)}, with an intolerable result. No benefit excuses that.",
        )
    if short := [result for result in raised if result.decision in ("mitigate", "redesign")]:
        harm = f"It raises {outcome_names(short)} beyond {its_limit(short)}."
        return "unsafe", f"{harm} No benefit excuses that."
    for excess in after.exceeded:
        if sum(e.fall or 0 for e in effects if (e.after or e.result).criterion == excess.criterion) < 0:
            return "unsafe", f"It raises a shared total too far. {excess.summary} No benefit excuses that."
    for excess in before.exceeded:
        if any(result.criterion == excess.criterion for result in lowered):
            return "intolerable", f"{excess.summary} Cost never excuses that: take this measure or another."
    if intolerable := [result for result in lowered if result.band == "intolerable"]:
        return "intolerable", (
            f"It lowers what is now intolerable: {outcome_names(intolerable)}. "
            "Cost never excuses an intolerable result: take this measure or another."
        )
    if incomplete := [r for e in effects for r in (e.before, e.after) if r and r.band == "incomplete"]:
        return "incomplete", f"{outcome_names(incomplete[:1])}: {wording.need(incomplete[0])}."
    if not lowered:
        return "no-benefit", "It lowers no outcome's point frequency."
    if all(result.band == "acceptable" and result.decision == "maintain" for result in lowered):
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
    """Put a decision on the study's record. No number changes.

    Parameters
    ----------
    study : Study
    choice : {"implement", "reject", "defer", "accept-risk"}
    reason : str
        Why. It cannot be empty.
    alternatives : iterable of str, optional
        The ids of the alternatives that it concerns.
    by : str, optional
        Who decided.
    date : str, optional
        When. By default today.

    Returns
    -------
    Decision

    Examples
    --------
    >>> from lopa_core import load
    >>> record_decision(load("heater"), "defer", "Until the next shutdown.", ["experts"]).label
    "Defer: The experts' changes"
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
