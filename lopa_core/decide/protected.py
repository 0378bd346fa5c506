"""The outcomes that one layer protects, with that layer's PFD as the unknown."""

import math
from collections.abc import Callable
from copy import copy
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..evaluation import OutcomeResult, Results
from ..formulas import Floats
from ..formulas.frequency import demand_cap
from ..formulas.judgement import at_most
from ..formulas.possibility import upper_end

_LOWEST_PFD = 1e-150
_HALVINGS = 60


class Limit(NamedTuple):
    """The highest PFD that meets every line, or None where none does, and the outcomes that set it."""

    pfd: float | None
    governing: tuple[OutcomeResult, ...]


def largest(holds: Callable[[float], bool], low: float, high: float) -> float:
    """The edge between ``low``, where something holds, and ``high``, where it does not. Both are above 0."""
    for _ in range(_HALVINGS):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low


class Protected:
    """Some complete outcomes of ``results``, at the upper end of each input's cut at α.

    A *line* is a tolerable frequency with what counts against it. Each outcome is one. With ``summed``, so
    is each of those criteria, against the sum over the scenarios of each one's most frequent outcome.
    """

    def __init__(
        self, results: Results, outcomes: list[int], layer: str, alpha: float, summed: frozenset[str]
    ) -> None:
        network = results.network
        whole = network.wiring.take(np.array(outcomes, dtype=np.intp))
        rows, links = np.unique(whole.links, return_inverse=True)
        self._wiring = replace(
            whole, corners=whole.corners[rows], caps=whole.caps[rows], links=links.reshape(whole.links.shape)
        )
        inputs = [network.inputs[row] if row < len(network.inputs) else None for row in rows.tolist()]
        self._own = np.array([bool(x and x.credited and x.place == ("layers", layer)) for x in inputs])
        self._results, self._outcomes = results, outcomes
        self._aim(alpha, summed)

    def _aim(self, alpha: float, summed: frozenset[str]) -> None:
        network, outcomes, corners = self._results.network, self._outcomes, self._wiring.corners
        self._values = np.asarray(upper_end(corners[:, 2], corners[:, 3], alpha))
        groups: dict[str, dict[str, list[int]]] = {}
        for position, index in enumerate(outcomes):
            head = network.heads[index]
            if head.criterion in summed:
                groups.setdefault(head.criterion, {}).setdefault(head.scenario, []).append(position)
        self._sums = [list(scenarios.values()) for scenarios in groups.values() if len(scenarios) > 1]
        tolerable = network.tolerable[outcomes]
        self._lines = np.append(tolerable, [tolerable[scenarios[0][0]] for scenarios in self._sums])

    def _frequencies(self, pfd: float | None, interval: float | None = None) -> Floats:
        wiring = self._wiring
        if interval is not None:
            wiring = replace(wiring, caps=np.where(self._own, demand_cap(interval), wiring.caps))
        return wiring.frequency(self._values if pfd is None else np.where(self._own, pfd, self._values))

    def at(self, alpha: float, summed: frozenset[str]) -> "Protected":
        """The same outcomes at another α, or with other sums. They share their wiring."""
        other = copy(self)
        other._aim(alpha, summed)
        return other

    def loads(self, pfd: float | None, interval: float | None = None) -> Floats:
        """What counts against each line, over that line. A ``pfd`` of None is the layer's own."""
        each = self._frequencies(pfd, interval)
        numbers = each.tolist()
        sums = [sum(max(numbers[n] for n in own) for own in scenarios) for scenarios in self._sums]
        return np.asarray(np.append(each, sums) / self._lines)

    def holds(self, pfd: float | None, interval: float | None = None) -> bool:
        """Whether every line is met, with the layer at this PFD and this test interval in years."""
        return bool(at_most(self.loads(pfd, interval), 1.0).all())

    @property
    def is_complete(self) -> list[bool]:
        """For each outcome, whether it has a line and every number but the layer's own."""
        return [not math.isnan(load) for load in self.loads(1.0).tolist()[: len(self._outcomes)]]

    def limit(self) -> Limit:
        avoiding, without = self.loads(0.0), self.loads(1.0)
        above = ~at_most(without, 1.0)
        if not above.any():
            return Limit(1.0, self._behind(without, 1.0))
        if (hopeless := above & at_most(1.0, avoiding)).any():
            return Limit(None, self._behind(avoiding * hopeless, 0.0))
        pfd = float(((1 - avoiding[above]) / (without - avoiding)[above]).min())
        if not math.isclose(self.loads(pfd)[above].max(), 1, rel_tol=1e-12):  # not low demand
            pfd = largest(lambda trial: self.loads(trial)[above].max() <= 1, _LOWEST_PFD, 1.0)
        return Limit(pfd, self._behind(self.loads(pfd) * above, pfd))

    def _behind(self, loads: Floats, pfd: float) -> tuple[OutcomeResult, ...]:
        """The outcomes that count against the most loaded line, the most frequent first."""
        positions = [int(np.argmax(at_most(loads.max(), loads)))]
        if positions[0] >= len(self._outcomes):
            each = self._frequencies(pfd).tolist()
            scenarios = self._sums[positions[0] - len(self._outcomes)]
            positions = sorted((max(own, key=each.__getitem__) for own in scenarios), key=lambda n: -each[n])
        return tuple(self._results[self._outcomes[position]] for position in positions)
