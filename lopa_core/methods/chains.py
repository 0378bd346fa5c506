"""The point values along every chain of a network, for questions that the main result does not answer."""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from ..errors import Place
from ..evaluation import Results
from ..evaluation.network import Indices
from ..formulas import Floats
from ..formulas.frequency import final_rate, raised_cap, rates

Edits = Mapping[int, float | None]
"""New point values by input number. None takes the input out, with its high-demand cap."""


class Chains:
    """Each cause of each outcome, as a chain of inputs. Arrays are (position in the chain, chain)."""

    def __init__(self, results: Results) -> None:
        self.network = results.network
        wiring = self.network.wiring
        self.links = wiring.links
        self.values: Floats = wiring.corners[:, 2][self.links]
        self.caps: Floats = wiring.caps[self.links]
        self.outcome: Indices = np.repeat(np.arange(len(wiring.counts)), wiring.counts)
        passing = np.array(list(rates(self.values, self.caps)))
        self.reaching: Floats = np.vstack([np.full_like(passing[:1], np.nan), passing[:-1]])
        self.frequency: Floats = passing[-1]

    @cached_property
    def raised_caps(self) -> Floats:
        """The highest rate that counts at each position: ``caps``, raised where the PFD is poor."""
        return raised_cap(self.caps, self.values)

    @cached_property
    def number(self) -> dict[Place, int]:
        """Each input's number, by the place of its item."""
        return {entry.place: number for number, entry in enumerate(self.network.inputs)}

    @cached_property
    def of_cause(self) -> dict[tuple[str, str], list[int]]:
        """The chains of each (scenario, cause): one for each outcome. They differ after its layers."""
        found: dict[tuple[str, str], list[int]] = {}
        for chain, outcome in enumerate(self.outcome.tolist()):
            key = (self.network.heads[outcome].scenario, self.network.chains[chain].cause)
            found.setdefault(key, []).append(chain)
        return found

    @cached_property
    def through(self) -> dict[int, list[tuple[int, int]]]:
        """For each layer's input number, the (position, chain) of each of its appearances."""
        is_layer = np.array([*(entry.kind == "layer" for entry in self.network.inputs), False])
        chains, positions = np.nonzero(is_layer[self.links].T)
        numbers = self.links[positions, chains].tolist()
        found: dict[int, list[tuple[int, int]]] = {}
        for number, position, chain in zip(numbers, positions.tolist(), chains.tolist(), strict=True):
            found.setdefault(number, []).append((position, chain))
        return found

    @cached_property
    def causes(self) -> list[tuple[str, str]]:
        """Each chain's (scenario, cause)."""
        found = {chain: key for key, chains in self.of_cause.items() for chain in chains}
        return [found[chain] for chain in range(len(found))]

    def edited(self, trials: Sequence[tuple[int, Edits]]) -> Floats:
        """The frequency of each (chain, edits)."""
        chains = [chain for chain, _ in trials]
        values, caps = self.values[:, chains], self.caps[:, chains]
        for column, (chain, edits) in enumerate(trials):
            for position, number in enumerate(self.network.chains[chain].inputs):
                if number not in edits:
                    continue
                if (value := edits[number]) is None:
                    caps[position, column] = np.inf
                values[position, column] = 1.0 if value is None else value
        return final_rate(values, caps)

    def summed(self, per_chain: Floats) -> Floats:
        """Each outcome's sum over its chains."""
        sums = np.bincount(self.outcome, per_chain, minlength=len(self.network.heads))
        return sums.astype(float)
