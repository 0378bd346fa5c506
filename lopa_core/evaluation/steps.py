"""The intermediates of one cause: what reaches each factor, and what passes it."""

from dataclasses import dataclass

import numpy as np

from ..errors import Place
from ..formulas.frequency import final_rate, rates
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
    cap: float
    """2 / test interval for a credited layer that has one; otherwise infinite."""
    before: float | None
    """What reaches this step: for a layer, its demand rate. None for the initiating event."""
    after: float | None
    lowest: float | None
    """The α = 0 cut of `after`."""
    highest: float | None

    @property
    def id(self) -> str:
        return self.place[-1]

    @property
    def high_demand(self) -> bool:
        """Whether the high-demand rule changes this step's point value."""
        return self.before is not None and not at_most(self.before, self.cap)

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
        return tuple(step for step in self.steps if step.kind == "layer")


def trace(network: Network, chain: Chain) -> CauseResult:
    numbers = list(chain.inputs)
    corners, caps = network.wiring.corners[numbers], network.wiring.caps[numbers]
    steps: list[Step] = []
    for number, rate in zip(numbers, rates(corners, caps), strict=True):
        lowest, _, after, highest = map(known, rate.tolist())
        steps.append(
            Step(*network.inputs[number], steps[-1].after if steps else None, after, lowest, highest)
        )
    plain = final_rate(corners[:, 2], np.full(len(numbers), np.inf))
    return CauseResult(chain.cause, chain.name, tuple(steps), known(float(plain)))
