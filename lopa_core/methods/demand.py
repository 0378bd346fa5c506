"""How often a layer is demanded, and whether low-demand arithmetic holds for it."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from .. import wording
from ..evaluation import CauseResult, OutcomeResult, Step
from ..evaluation.steps import known
from ..formulas.frequency import demand_cap, raised_cap
from ..formulas.judgement import at_most
from ..model import Cause, Item, Layer, Study
from ..model.basis import PerOperatingTime
from ..wording import listed
from .chains import Chains

Mode = Literal["low", "frequent", "high", "unknown"]


@dataclass(frozen=True)
class DemandMode:
    """One layer, as one cause demands it. Rates are per year."""

    step: Step
    mode: Mode
    """``high``: the high-demand rule applies. ``frequent``: it does not, but the study's limit is passed."""
    rate: float | None
    passing: float | None
    """What passes the layer, as it is counted."""
    plain: float | None
    """Demand rate × PFD."""
    high_in_range: bool
    """Whether the rule applies at the top of the fuzzy range."""
    limit: float

    @property
    def explanation(self) -> str:
        if self.mode == "unknown":
            return "The demand rate is not known until every input before this layer is given."
        demanded = f"Demanded {wording.frequency(self.rate, edges=[self.limit, self.step.cap])}"
        if self.mode == "high":
            poor = "" if self.step.cap == self.step.plain_cap else ", raised for its poor PFD"
            return (
                f"{demanded}, above twice its test frequency{poor} "
                f"({wording.frequency(self.step.cap, 3, [self.rate])}). A demand now finds a failure before "
                f"the test does, so {wording.frequency(self.passing, edges=[self.plain])} passes, where "
                f"demand × PFD gives {wording.frequency(self.plain, edges=[self.passing])}."
            )
        top = " The high-demand rule applies at the top of the range." if self.high_in_range else ""
        if self.mode == "frequent":
            advice = (
                " Give its test interval." if self.step.credited and math.isinf(self.step.plain_cap) else top
            )
            return (
                f"{demanded}, above {wording.frequency(self.limit, 3, [self.rate])}: "
                f"a low-demand PFD may not describe it.{advice}"
            )
        return f"{demanded}: low demand.{top}"


def interval_note(layer: Layer, demand: DemandMode) -> str:
    """Words for a test interval that the high-demand rule rests on or does not count in full, or nothing."""
    interval = layer.test_interval
    if interval is None or at_most(demand.rate or 0, demand_cap(interval.point)):
        return ""
    counted = layer.counted_interval(interval)
    if counted is None:
        return "The PFD was stated for no test interval, so this one earns no credit. State the PFD for it."
    if at_most(interval.point, counted):
        advice = f"The result rests on the test interval: check that the PFD holds for {interval}."
        return advice if demand.mode == "high" else ""
    return (
        "Testing less often earns nothing: the interval counts as "
        f"{wording.number(counted, 3, [interval.point])} yr, since the PFD grows no further than that."
    )


def demand_modes(study: Study, cause: CauseResult) -> tuple[DemandMode, ...]:
    """Say for each layer of a cause whether low-demand arithmetic holds.

    Parameters
    ----------
    study : Study
        Its ``settings.demand_rate``, per year, is the most that counts as low demand.
    cause : CauseResult
        One of `OutcomeResult.causes`.

    Returns
    -------
    tuple of DemandMode
        One for each layer, in order, with or without credit. See `formulas.frequency` for the rule.

    Examples
    --------
    >>> from lopa_core import evaluate, load
    >>> study = load("cooling")
    >>> study.scenarios["overpressure"].causes["cooling"].frequency = 5
    >>> [(each.rate, each.mode) for each in demand_modes(study, evaluate(study)[0].causes[0])]
    [(5.0, 'frequent'), (0.5, 'low')]
    """
    limit = float(study.settings.demand_rate or math.inf)
    pairs = zip(cause.steps, cause.steps[1:], strict=False)
    return tuple(_mode(step, before.highest, limit) for before, step in pairs if step.kind == "layer")


def _mode(step: Step, highest: float | None, limit: float) -> DemandMode:
    if step.before is None:
        return DemandMode(step, "unknown", None, None, None, False, limit)
    mode: Mode = "high" if step.high_demand else "low" if at_most(step.before, limit) else "frequent"
    plain = step.before * step.value.point if step.credited and step.value else step.after
    top_cap = raised_cap(step.plain_cap, step.value.d if step.value else 0.0)
    in_range = highest is not None and not at_most(highest, top_cap)
    return DemandMode(step, mode, step.before, step.after, plain, in_range, limit)


@dataclass(frozen=True)
class HighDemand:
    """An outcome's frequency with the high-demand rule, which is the one that counts, and without."""

    result: OutcomeResult
    plain: float
    layers: tuple[str, ...]
    """The names of the layers at which the rule applies."""

    @property
    def summary(self) -> str:
        frequency, lines = self.result.frequency, (self.result.tolerable, self.result.acceptable)
        return (
            f"The high-demand rule gives {wording.frequency(frequency, edges=[*lines, self.plain])}, and the "
            f"plain product {wording.frequency(self.plain, edges=[*lines, frequency])}. At "
            f"{listed(self.layers)}, demands come more than twice between tests, so a demand finds a failure "
            "before the test does, and more demands add no more accidents."
        )


def high_demand(result: OutcomeResult) -> HighDemand | None:
    """Set an outcome's frequency under the high-demand rule beside the plain product.

    Parameters
    ----------
    result : OutcomeResult

    Returns
    -------
    HighDemand or None
        None where the rule leaves the point value alone. See `formulas.frequency` for the rule.

    Examples
    --------
    >>> from lopa_core import evaluate
    >>> study = Study(
    ...     layers={"trip": {"pfd": 0.01, "test_interval": "1 yr"}},
    ...     scenarios={"S1": {"causes": {"surge": {"frequency": 10, "layers": ["trip"]}}}},
    ... )
    >>> found = high_demand(evaluate(study)[0])
    >>> found.result.frequency, found.plain  # 2 /yr × 0.01, and 10 /yr × 0.01
    (0.02, 0.1)
    """
    names = {step.id: step.name for cause in result.causes for step in cause.layers if step.high_demand}
    if not (names and result.frequency):
        return None
    plain = sum(cause.low_demand_frequency or 0.0 for cause in result.causes)
    return HighDemand(result, plain, tuple(names.values()))


@dataclass(frozen=True)
class Demand:
    """What one cause sends to a layer."""

    scenario: str
    cause: str
    name: str
    yearly: float | None
    running: float
    """The share of the year in which the cause can occur."""
    repeat: bool = False
    """Whether it is the same event as another scenario's cause, which is counted in its place."""

    @property
    def while_running(self) -> float | None:
        return None if self.yearly is None else self.yearly / self.running


def demands_on(study: Study, chains: Chains, layer: str) -> tuple[Demand, ...]:
    """Each cause that demands a layer, once however many outcomes it has.

    Of causes that are plainly the same event, the one that sends most is counted.
    """
    number = chains.number.get(("layers", layer), -1)
    reaching: dict[tuple[str, str], float] = {}
    for at in chains.through.get(number, []):
        # An outcome's own layer can stand behind other layers in each outcome. The most counts.
        source = chains.causes[at[1]]
        reaching[source] = np.maximum(reaching.get(source, 0.0), chains.reaching[at])
    demands: list[Demand] = []
    counted: dict[Hashable, int] = {}
    for (scenario, key), most in reaching.items():
        if not key:  # the scenario has no cause yet
            continue
        rate, cause = known(most), study.scenarios[scenario].causes[key]
        demands.append(Demand(scenario, key, cause.label, rate, running_share(cause)))
        if rate is None or not (cause.name or cause.uses):
            continue
        event, last = _event(cause), len(demands) - 1
        if (other := counted.setdefault(event, last)) != last:
            lesser, counted[event] = (other, last) if rate > (demands[other].yearly or 0) else (last, other)
            demands[lesser] = replace(demands[lesser], repeat=True)
    return tuple(demands)


def _event(cause: Cause) -> Hashable:
    frequency = cause.frequency
    stated = repr(frequency.to_data()) if isinstance(frequency, Item) else frequency
    enabling = tuple((key, factor.probability) for key, factor in cause.enabling.items())
    return (cause.id, cause.name, cause.uses, cause.mode, stated, enabling)


def operating_share(cause: Cause) -> float:
    """The cause's operating hours as a share of the year."""
    basis = cause.frequency
    return basis.operating.point if isinstance(basis, PerOperatingTime) and basis.operating else 1.0


def running_share(cause: Cause) -> float:
    """The share of the year in which a cause can occur: its operating hours × its time at risk."""
    at_risk = (factor.probability for factor in cause.enabling.values() if factor.role == "time-at-risk")
    return operating_share(cause) * math.prod(value.point for value in at_risk if value and value.point)
