"""Shared criteria and their totals, in words."""

from .. import wording
from ..evaluation import OutcomeResult
from ..evaluation.totals import Total
from ..model import Study


def describe_share(study: Study, result: OutcomeResult) -> str:
    """How an outcome's tolerable frequency follows from a total. Empty where it is not shared."""
    criterion = study.criteria.get(result.criterion)
    if not (criterion and criterion.tolerable and result.tolerable) or criterion.shared_by == 1:
        return ""
    total = criterion.tolerable.point
    return (
        f"The total of {wording.frequency(total, 3)} is shared by "
        f"{wording.count(round(total / result.tolerable), 'outcome')}, "
        f"which gives each {wording.line(result.tolerable, result)}."
    )


def describe_total(total: Total) -> str:
    result = total.result
    subject = f"The sum over {wording.count(total.outcomes, 'outcome')}"
    if result.frequency is None:
        return f"{subject} is not known while an input is missing."
    spread = f" ({wording.number(result.lowest)} to {wording.number(result.highest)})"
    said = f"{subject} is {wording.outcome_frequency(result)}{spread if result.is_fuzzy else ''}"
    if result.tolerable is None:
        return f"{said}.{_allowance(total)} The criterion has no tolerable frequency."
    line = wording.line(result.tolerable, result)
    if not total.is_budget:
        return f"{said}.{_allowance(total)} The line of {line} holds for each outcome, not for their sum."
    side = "above" if result.band == "intolerable" else "within"
    sure = f" {wording.assurance(total.allowed)}." if result.is_fuzzy else ""
    return f"{said}, {side} the total of {line}.{_allowance(total)}{sure}"


def _allowance(total: Total) -> str:
    result, allowed = total.result, total.allowed
    if wording.outcome_frequency(allowed) == wording.outcome_frequency(result):
        return ""
    above = ", above the total" if total.is_budget and allowed.band == "intolerable" else ""
    return f" With only the credit that the checks allow, it is {wording.outcome_frequency(allowed)}{above}."
