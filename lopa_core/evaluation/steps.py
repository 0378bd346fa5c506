"""The intermediates of one cause: what reaches each factor, and what passes it."""

from dataclasses import dataclass

import numpy as np

from ..errors import Place
from ..formulas.frequency import final_rate, raised_cap, rates
from ..formulas.judgement import at_most
from ..values import Value
from .network import Chain, InputKind, Network


def known(number: float | np.floating) -> float | None:
    return None if number != number else float(number)


@dataclass(frozen=True)
class Step:
    """One factor of a cause. Rates are point values per year, and None where an input is missing."""

    kind: InputKind
    place: Place
    key: str
    name: str
    value: Value | None
    credited: bool
    plain_cap: float
    """2 / test interval for a credited layer that has one; otherwise infinite."""
    before: float | None
    """What reaches this step: for a layer, its demand rate. None for the initiating event."""
    after: float | None
    lowest: float | None
    """The α = 0 cut of `after`."""
    highest: float | None
    of_outcome: bool = False
    """Whether it is one of the outcome's own layers, and not one of the cause's."""

    @property
    def cap(self) -> float:
        """The highest rate that counts under the high-demand rule: `plain_cap`, raised for a poor PFD."""
        if self.value is None or self.plain_cap == np.inf:
            return self.plain_cap
        return float(raised_cap(self.plain_cap, self.value.point))

    @property
    def id(self) -> str:
        return self.place[-1]

    @property
    def high_demand(self) -> bool:
        """Whether the high-demand rule changes this step's point value."""
        return self.before is not None and self.before > self.plain_cap and not at_most(self.before, self.cap)

    @property
    def stopped(self) -> float | None:
        """The event tree's safe branch: what reaches this step less what passes it."""
        return None if self.before is None or self.after is None else self.before - self.after


@dataclass(frozen=True)
class CauseResult:
    """One cause's part in one outcome."""

    id: str
    name: str
    steps: tuple[Step, ...]
    low_demand_frequency: float | None
    """The plain product, without the high-demand rule."""

    @property
    def frequency(self) -> float | None:
        return self.steps[-1].after

    @property
    def demand(self) -> float | None:
        """Initiating frequency × enabling conditions."""
        return [step for step in self.steps if step.kind in ("initiating", "enabling")][-1].after

    @property
    def layers(self) -> tuple[Step, ...]:
        """The cause's layers, and then the outcome's own."""
        return tuple(step for step in self.steps if step.kind == "layer")


def trace(network: Network, chain: Chain) -> CauseResult:
    numbers = list(chain.inputs)
    corners = network.wiring.corners[numbers]
    caps = [None if cap == np.inf else cap for cap in network.wiring.caps[numbers].tolist()]
    steps: list[Step] = []
    for number, rate in zip(numbers, rates(corners, caps), strict=True):
        lowest, _, after, highest = map(known, rate.tolist())
        before, own = steps[-1].after if steps else None, number in chain.outcome_layers
        steps.append(Step(*network.inputs[number], before, after, lowest, highest, own))
    plain = final_rate(corners[:, 2], [None] * len(numbers))
    return CauseResult(chain.cause, chain.name, tuple(steps), known(float(plain)))
