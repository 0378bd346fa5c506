"""The gaps of a study that no action deals with."""

from ..checks import Verdicts
from ..findings import Finding
from ..model import Study
from ..model.record import Action
from ..wording import Verdict


def gaps_without_action(study: Study, verdicts: Verdicts) -> list[Verdict]:
    """The outcomes that are no plain pass and that no open action deals with, worst first.

    An action deals with the scenarios that it names. One that is done, closed or cancelled does not count,
    since the gap is still there. One that a finding raised counts only where that finding is what stands
    in the way of a pass.

    Parameters
    ----------
    study : Study
        Holds the actions.
    verdicts : Verdicts
        Of the study as it is stated, without any what-if.

    Examples
    --------
    >>> from lopa_core import load
    >>> study = load("heater")
    >>> study.actions = {"trip": {"name": "Raise the trip to SIL 3", "scenarios": ["S1"]}}
    >>> [gap.result.scenario for gap in gaps_without_action(study, Verdicts(study))]
    ['S2', 'S3']
    """
    naming: dict[str, list[Action]] = {}
    for action in study.actions.values():
        for scenario in action.scenarios if action.is_open else ():
            naming.setdefault(scenario, []).append(action)
    ranked = (verdicts[index] for index in verdicts.worst_first.tolist())
    return [
        verdict
        for verdict in ranked
        if not verdict.passes
        and not any(_deals_with(action, verdict) for action in naming.get(verdict.result.scenario, ()))
    ]


def totals_without_action(study: Study, verdicts: Verdicts) -> list[Finding]:
    """The open findings on exceeded totals, but for those from which an open action was raised."""
    raised = [
        set(action.scenarios)
        for action in study.actions.values()
        if action.is_open and action.finding == "total-exceeded"
    ]
    return [each for each in verdicts.exceeded if set(scenarios_under(study, each.place[1])) not in raised]


def scenarios_under(study: Study, criterion: str) -> list[str]:
    """The ids of the scenarios that have an outcome under the criterion."""
    every = study.scenarios.items()
    return [key for key, each in every if any(ending.criterion == criterion for ending in each.endings())]


def _deals_with(action: Action, gap: Verdict) -> bool:
    if not action.finding:
        return True
    return gap.standing == "doubted" and any(doubt.code == action.finding for doubt in gap.doubts)
