"""The words of a verdict. A possibility is no probability, so they never give a percentage."""

from typing import TYPE_CHECKING, NamedTuple

from ..evaluation import OutcomeResult
from ..formulas.judgement import at_most
from ..model.judgement import Judgement
from .numbers import degree, once_in, outcome_frequency, rrf
from .phrases import series
from .remedies import further_layer, remedy

if TYPE_CHECKING:
    from .verdicts import Verdict


class Words(NamedTuple):
    """A verdict in words. A part that has nothing to say is empty."""

    plain: str
    """What a manager can repeat: how often, against what limit, how sure, and what would fix it."""
    doubt: str
    """What the result becomes without the credits that the checks doubt, and any total that is exceeded."""
    remedy: str
    """For the engineer: the layer that would close the gap, or what a judgement rests on."""
    terms: str
    """The same verdict in the method's terms: necessity and λ."""
    brief: str
    """A few words for a table's cell, beside the standing's name."""


def write(verdict: "Verdict") -> Words:
    """Write a verdict's words. `Verdict.words` holds them.

    Parameters
    ----------
    verdict : Verdict

    Examples
    --------
    >>> import lopa_core as lopa
    >>> verdict = lopa.wording.Verdict(lopa.evaluate(lopa.load("hexane"))[0])
    >>> print(write(verdict).plain.replace(". ", ".\\n"))
    On single estimates, expected once in 1,000 years: over the limit of once in 10,000 years.
    It needs 10× more risk reduction.
    """
    result = verdict.result
    if verdict.judgement:
        return _judged(verdict, verdict.judgement)
    if result.band == "incomplete":
        expected = f"Expected {once_in(result.frequency)}. " if result.frequency else ""
        return Words(f"{expected}{need(result)}.", "", "", "", need(result))
    sure = "" if verdict.standing == "doubted" else _how_sure(result)
    plain = " ".join(filter(None, [_how_often(result), sure, _what_to_do(verdict)]))
    doubt = "" if verdict.standing == "doubted" else _allowance(verdict)
    fix = "" if verdict.standing == "doubted" else remedy(result, verdict.functions)
    doubt = " ".join(filter(None, [doubt or _warnings(verdict), verdict.exceeded]))
    return Words(plain, doubt, fix, _terms(verdict), _brief(verdict))


def need(result: OutcomeResult) -> str:
    """What the point value alone calls for, or what an incomplete outcome lacks."""
    if result.band == "incomplete":
        return f"Needs {' and '.join(result.missing)} before it can be judged"
    if result.band == "intolerable":
        gap = result.required_rrf or 1
        return f"Needs {rrf(gap)}× more risk reduction: {further_layer(gap)}"
    return "Meets the tolerable frequency" if result.band == "alarp" else "Broadly acceptable"


def _judged(verdict: "Verdict", judgement: Judgement) -> Words:
    now, then = verdict.result.frequency, float(judgement.frequency or 0)
    lead = f"Expected {once_in(now, [then])}, with no numerical limit."
    record = [f"Reason: “{judgement.reason}”"]
    if judgement.similar:
        record.append(f"Compared with {series(judgement.similar)}.")
    if judgement.by or judgement.date:
        record.append(f"({', '.join(filter(None, [judgement.by, judgement.date]))})")
    if verdict.standing != "judged":
        plain = f"{lead} The team judged it at {once_in(then, [now])}, so it must be judged again."
        brief = "More frequent than when it was judged"
    elif judgement.choice == "reduce":
        plain, brief = f"{lead} It is judged by the team to need more risk reduction.", "Must be reduced"
    else:
        plain = f"{lead} It is judged by the team to be tolerable, which is not a calculated pass."
        brief = "Tolerable, not calculated"
    return Words(plain, _allowance(verdict), " ".join(record), "", brief)


def _often(frequency: float | None, result: OutcomeResult) -> str:
    return once_in(frequency, [result.tolerable]) or "never"


def _how_often(result: OutcomeResult) -> str:
    lead = "Expected" if result.is_fuzzy else "On single estimates, expected"
    side = "over" if result.band == "intolerable" else "within"
    if side == "within" and at_most(result.tolerable or 0, result.frequency or 0):
        side = "right at"
    limit = once_in(result.tolerable, [result.frequency])
    return f"{lead} {_often(result.frequency, result)}: {side} the limit of {limit or 'never'}."


def _with_uncertainty(result: OutcomeResult) -> str:
    """How often it can be, at the study's λ."""
    return _often(float(result.cuts([1 - result.confidence])[0, 2]), result)


def _how_sure(result: OutcomeResult) -> str:
    if not result.is_fuzzy:
        return ""
    if result.band == "intolerable":
        if result.possibility == 0:
            return "Not even the best case is below the limit."
        if result.possibility == 1:
            return "Some fair estimates meet it, but that cannot be counted on."
        return "Only hopeful estimates meet it."
    if result.decision != "maintain":
        return f"But with the uncertainty that the study allows for, it could be {_with_uncertainty(result)}."
    if result.necessity == 1:
        return "Even the worst case is within it."
    return "That is as sure as the study asks, though the worst case is over the limit."


def _what_to_do(verdict: "Verdict") -> str:
    result = verdict.result
    if verdict.standing == "doubted":
        assert verdict.allowed is not None
        gap = rrf(verdict.allowed.mrrf_exact)
        return f"{_allowance(verdict)} Settle the doubt, or find {gap}× more risk reduction."
    if verdict.passes:
        if verdict.exceeded:
            return "But that limit is its share of a total, and the total is exceeded."
        if (verdict.allowed or result).band == "alarp":
            return "Reduce it further where reasonably practicable."
        return "Keep the layers as good as they are claimed."
    lead = "It calls for a redesign, as it needs" if result.decision == "redesign" else "It needs"
    at_confidence, at_point = rrf(result.mrrf_exact), rrf(result.required_rrf)
    if verdict.standing == "unsure":
        return f"{lead} {at_confidence}× more risk reduction, or firmer data."
    if at_confidence == at_point:
        return f"{lead} {at_point}× more risk reduction."
    return f"{lead} {at_confidence}× more risk reduction ({at_point}× before allowing for uncertainty)."


def _allowance(verdict: "Verdict") -> str:
    """What the doubted credits are worth, where that changes the verdict or the gap."""
    result, allowed = verdict.result, verdict.allowed
    if allowed is None:
        return ""
    if result.tolerable is None:
        return f"With only the credit that the checks allow, it is {outcome_frequency(allowed)}."
    if (allowed.band, allowed.mrrf_exact) == (result.band, result.mrrf_exact):
        return ""
    if allowed.tolerable != result.tolerable:
        return f"But the checks doubt that limit, and allow no more than {once_in(allowed.tolerable)}."
    doubted = {place for finding in verdict.doubts for place in finding.doubted}
    steps = (step for cause in result.causes for step in cause.steps if step.place in doubted)
    names = series(f"'{name}'" for name in dict.fromkeys(step.name for step in steps))
    if verdict.standing != "doubted":
        gap = "" if allowed.decision == "maintain" else f", and needs {rrf(allowed.mrrf_exact)}×"
        band = ", tolerable only if ALARP" if not gap else ""
        then = outcome_frequency(allowed)
        return f"The checks doubt the credit for {names}. With what they allow it is {then}{gap}{band}."
    if allowed.band == "intolerable":
        then = f"it is {_often(allowed.frequency, allowed)}, which is intolerable"
    else:
        then = f"it could be {_with_uncertainty(allowed)}"
    return f"But that rests on a doubted credit for {names}: with what the checks allow, {then}."


def _warnings(verdict: "Verdict") -> str:
    if verdict.standing != "doubted":
        return ""
    return f"Open warning: {'; '.join(dict.fromkeys(finding.title for finding in verdict.doubts))}."


def _terms(verdict: "Verdict") -> str:
    result = verdict.result
    if not result.is_fuzzy:
        return ""
    if verdict.standing == "doubted" and verdict.allowed:
        return f"On the credit that the checks allow: {assurance(verdict.allowed)}."
    return f"{assurance(result)}."


def assurance(result: OutcomeResult) -> str:
    """What the fuzzy value calls for, in the method's terms."""
    if result.decision is None:
        return need(result)
    necessity = f"Necessity {degree(result.necessity, result.confidence)}"
    if result.decision == "maintain":
        return f"{necessity} reaches λ = {result.confidence:g}: maintain the layers"
    action = "redesign, as it needs" if result.decision == "redesign" else "needs"
    return (
        f"{necessity} is short of λ = {result.confidence:g}: "
        f"{action} {rrf(result.mrrf_exact)}× more risk reduction"
    )


def _brief(verdict: "Verdict") -> str:
    result = verdict.result
    if verdict.standing == "doubted":
        assert verdict.allowed is not None
        return f"Needs {rrf(verdict.allowed.mrrf_exact)}× if the doubt stands"
    if verdict.passes:
        if verdict.exceeded:
            return "Shared total exceeded"
        if _allowance(verdict):
            return "Has a doubted credit"
        return "Holds with uncertainty" if result.is_fuzzy else ""
    at_confidence = rrf(result.mrrf_exact)
    if at_most(result.mrrf_exact or 1, result.required_rrf or 1):
        return f"Needs {at_confidence}× more risk reduction"
    return f"Needs {at_confidence}× with uncertainty"
