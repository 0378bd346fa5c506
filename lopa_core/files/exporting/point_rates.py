"""The point value after each factor of each cause, worked out for a whole study at once."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...evaluation import OutcomeResult, Results
from ...evaluation.steps import known
from ...formulas.frequency import raised_cap, rates
from ...formulas.judgement import at_most


class Rates(NamedTuple):
    """One cause's part in one outcome. Rates are per year, and None where an input is missing."""

    of_cause: list[tuple[float | None, bool]]
    """For each factor up to the cause's last layer: what passes it, and whether it is in high demand."""
    high_at_outcome: bool
    """Whether one of the outcome's own layers is in high demand."""
    frequency: float | None


class PointRates:
    """What `OutcomeResult.causes` gives, for point values alone, in a small part of the time."""

    def __init__(self, results: Results) -> None:
        network = self._network = results.network
        wiring = network.wiring
        factors, caps = wiring.corners[:, 2][wiring.links], wiring.caps[wiring.links]
        self._after = np.array(list(rates(factors, caps)))
        self._high = np.zeros(self._after.shape, dtype=bool)
        before = np.nan_to_num(self._after[:-1])
        self._high[1:] = ~at_most(before, raised_cap(caps[1:], factors[1:]))
        self._positions = {(head.scenario, head.outcome): n for n, head in enumerate(network.heads)}

    def of(self, result: OutcomeResult) -> Iterator[Rates]:
        """The rates of each of an outcome's causes."""
        network, position = self._network, self._positions[result.scenario, result.outcome]
        for column, chain in enumerate(network.chains_of(position), network.wiring.starts[position]):
            if chain.cause:
                after, high = self._after[:, column].tolist(), self._high[:, column].tolist()
                layers_end = sum(network.inputs[number].kind != "modifier" for number in chain.inputs)
                own = layers_end - len(chain.outcome_layers)
                of_cause = list(zip(map(known, after[:own]), high[:own], strict=True))
                yield Rates(of_cause, any(high[own:layers_end]), known(after[-1]))
