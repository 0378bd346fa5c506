"""The ladder of one scenario: from the release, through each modifier, to the worst harm."""

from dataclasses import dataclass

import numpy as np

from ..evaluation import CauseResult, OutcomeResult, Results, evaluate
from ..evaluation.steps import known
from ..formulas import Floats
from ..model import Scenario, Study

_STAGES = {"ignition": "Fire", "presence": "Exposure", "injury": "Fatality"}


@dataclass(frozen=True)
class Rung:
    stage: str
    """Release, Fire, Exposure, Fatality, or words made from the last modifier's name."""
    modifiers: tuple[str, ...]
    frequency: float | None
    lowest: float | None
    highest: float | None
    outcomes: tuple[OutcomeResult, ...]
    """The stated outcomes with exactly these modifiers. They carry the criteria and the bands."""

    @property
    def label(self) -> str:
        """The study's own words for the rung, where it has any."""
        return " / ".join(outcome.name for outcome in self.outcomes) or self.stage


@dataclass(frozen=True)
class Ladder:
    rungs: tuple[Rung, ...]


def ladder(study: Study, scenario: str, results: Results | None = None) -> Ladder:
    """Follow a scenario from the release, through each modifier, to the worst harm.

    Parameters
    ----------
    study : Study
    scenario : str
        The scenario's id.
    results : Results, optional
        They save work where they cover the scenario.

    Returns
    -------
    Ladder
        A rung for the release, and one after each modifier at ``the rung before × the modifier``, per year.
        An outcome off that path has a rung too. One with layers of its own is always off it.

    Examples
    --------
    >>> from lopa_core import load
    >>> [(rung.stage, f"{rung.frequency:.1e}") for rung in ladder(load("heater"), "S3").rungs]
    [('Release', '1.0e-05'), ('Fire', '3.0e-06')]
    """
    if results is None or not results.of(scenario):
        results = evaluate(study, scenario)
    item, outcomes = study.scenarios[scenario], results.of(scenario)
    order = _order(item)
    stated = {
        result.outcome: tuple(key for key in order if key in ending.modifiers)
        for result, ending in zip(outcomes, item.endings(), strict=True)
    }
    guarded = {ending.id for ending in item.endings() if ending.layers}
    plain = [result for result in outcomes if result.outcome not in guarded]
    paths = dict.fromkeys(
        [*(order[:length] for length in range(len(order) + 1)), *(stated[r.outcome] for r in plain)]
    )
    rungs = []
    for path in sorted(paths, key=len):
        parts = [_after(item, cause, path) for cause in outcomes[0].causes] or [np.full(3, np.nan)]
        frequency, lowest, highest = map(known, np.sum(parts, axis=0))
        here = tuple(result for result in plain if stated[result.outcome] == path)
        rungs.append(Rung(_stage(item, path), path, frequency, lowest, highest, here))
    for result in outcomes:
        if result.outcome in guarded:
            layers = ", ".join(study.layers[key].label for key in item.outcomes[result.outcome].layers)
            numbers = (result.frequency, result.lowest, result.highest)
            rungs.append(Rung(f"After {layers}", stated[result.outcome], *numbers, (result,)))
    rungs.sort(key=lambda rung: len(rung.modifiers))
    return Ladder(tuple(rungs))


def _order(scenario: Scenario) -> tuple[str, ...]:
    """Modifiers that more outcomes share come first; then other, ignition, presence, injury."""
    endings, ranks = scenario.endings(), {role: rank for rank, role in enumerate(_STAGES, 1)}

    def position(key: str) -> tuple[int, int]:
        users = sum(key in ending.modifiers for ending in endings)
        return -users, ranks.get(scenario.modifiers[key].role, 0)

    return tuple(sorted(scenario.modifiers, key=position))


def _after(scenario: Scenario, cause: CauseResult, path: tuple[str, ...]) -> Floats:
    release = [step for step in cause.steps if step.kind != "modifier" and not step.of_outcome][-1]
    rate = np.array([release.after, release.lowest, release.highest], dtype=float)
    factors = scenario.modifiers.entries | scenario.causes[cause.id].modifiers.entries
    for key in path:
        value = factors[key].value
        rate *= (value.point, value.a, value.d) if value else np.nan
    return rate


def _stage(scenario: Scenario, path: tuple[str, ...]) -> str:
    if not path:
        return "Release"
    last = scenario.modifiers[path[-1]]
    unique = sum(factor.role == last.role for factor in scenario.modifiers.values()) == 1
    return _STAGES[last.role] if unique and last.role in _STAGES else f"After {last.label}"
