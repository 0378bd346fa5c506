"""The few risks that matter, and why each stands where it does."""

from collections.abc import Sequence
from dataclasses import dataclass

from lopa_core import Study, wording
from lopa_core.checks import Verdicts
from lopa_core.evaluation import CauseResult, Step
from lopa_core.formulas.judgement import at_most
from lopa_core.wording import Verdict, once_in

from ..tables import dominant
from .topic import first_of, is_gap, shortened

MOST_RISKS = 4
_MOST_PASSING = 3
_MOST_LAYERS = 3


@dataclass(frozen=True)
class Risk:
    """One outcome for a screen of its own. Its verdict holds the plain words."""

    verdict: Verdict
    cause: CauseResult | None
    title: str
    """States the finding."""
    why: Sequence[str]
    """What starts it, and what stands in its way."""
    action: str
    """What is being done about it. Empty for a pass with no action."""


def leading_scenarios(verdicts: Verdicts) -> list[str]:
    """The ids of the worst few scenarios with no plain pass, or else of those nearest to their limits.

    >>> from lopa_core import load
    >>> leading_scenarios(Verdicts(load("heater")))
    ['S1', 'S2', 'S3']
    """
    heads, standings = verdicts.results.network.heads, verdicts.standings.tolist()
    order = verdicts.worst_first.tolist()
    failing = [index for index in order if standings[index] not in ("alarp", "acceptable")]
    scenarios = list(dict.fromkeys(heads[index].scenario for index in failing or order))
    return scenarios[: MOST_RISKS if failing else _MOST_PASSING]


def risk(study: Study, verdict: Verdict, cause: CauseResult | None = None) -> Risk:
    """Tell one outcome.

    Parameters
    ----------
    study : Study
        Holds the actions.
    verdict : Verdict
    cause : CauseResult, optional
        The one to follow. By default, the one that gives most.

    Examples
    --------
    >>> from lopa_core import load
    >>> study = load("heater")
    >>> risk(study, Verdicts(study).governing("S1")).title
    'Coil damage and fire: needs 66× more risk reduction'
    """
    result = verdict.result
    cause = cause or dominant(result)
    title = f"{shortened(result.scenario_name or result.scenario)}: {_finding(verdict)}"
    why = [_start(verdict, cause), _defences(verdict, cause)] if cause else []
    return Risk(verdict, cause, title, why, _action(study, verdict))


def _finding(verdict: Verdict) -> str:
    result = verdict.result
    match verdict.standing:
        case "intolerable":
            return f"needs {wording.rrf(result.mrrf_exact)}× more risk reduction"
        case "doubted":
            return "passes only on a credit in doubt"
        case "unsure":
            return "not surely within its limit"
        case "incomplete":
            return "cannot be judged yet"
        case "judged":
            return "must be reduced, the team judges" if is_gap(verdict) else "rests on the team's judgement"
    is_on_the_line = at_most(result.tolerable or 0, result.frequency or 0)
    return "meets its limit, with no margin" if is_on_the_line else "meets its limit"


def _start(verdict: Verdict, cause: CauseResult) -> str:
    result = verdict.result
    words = f"It starts with “{shortened(cause.name)}”"
    if cause.demand:
        words += f", {once_in(cause.demand)}"
    if len(result.causes) > 1:
        is_largest = result.frequency is not None and cause == dominant(result)
        words += f": {'the largest' if is_largest else 'one'} of {len(result.causes):,} causes"
    return f"{words}."


def _defences(verdict: Verdict, cause: CauseResult) -> str:
    credited = [_layer(verdict, step) for step in cause.layers if step.credited]
    others = [f"“{shortened(step.name, 50)}”" for step in cause.layers if not step.credited]
    words = f"In its way: {first_of(credited, _MOST_LAYERS)}." if credited else "No layer counts against it."
    return f"{words} Not counted: {first_of(others, 1)}." if others else words


def _layer(verdict: Verdict, step: Step) -> str:
    name = f"“{shortened(step.name, 50)}”"
    if step.value is None:
        return f"{name} (no value yet)"
    if step.place[1] in verdict.doubted_layers:
        return f"{name} (its credit is in doubt)"
    if step.high_demand:
        return f"{name} (called on more often than its tests can vouch for)"
    if not 0 < step.value.point < 1:
        return f"{name} ({'always fails' if step.value.point else 'is said never to fail'})"
    return f"{name} (fails 1 time in {wording.number(1 / step.value.point, 2)})"


def _action(study: Study, verdict: Verdict) -> str:
    scenario = verdict.result.scenario
    actions = [action for action in study.actions.values() if action.is_open and scenario in action.scenarios]
    if not actions:
        return "No action is open on it." if is_gap(verdict) else ""
    return f"Open action: {first_of([f'“{shortened(action.label)}”' for action in actions], 1)}."
