"""A study as arrays, so that all its outcomes are computed at once.

Each *input* is a row of corners. Each *chain* is one cause of one outcome: the inputs that it
multiplies, in order. An outcome's frequency is the sum of its chains. A missing input is NaN.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..errors import Place
from ..formulas import Floats, Numbers
from ..formulas.frequency import LINEAR_UP_TO, final_rate
from ..formulas.possibility import lower_end, upper_end
from ..values import Value

Indices = NDArray[np.intp]
InputKind = Literal["initiating", "enabling", "layer", "modifier"]


class Input(NamedTuple):
    """One number of the study. A layer is one input, however many causes use it."""

    kind: InputKind
    place: Place
    """The item that holds the number, as `Study.find` takes it."""
    key: str
    """The item's field that the number comes from."""
    name: str
    value: Value | None
    credited: bool = True
    cap: float = np.inf
    """2 / test interval, for a credited layer that has one. See `rates` for how a poor PFD raises it."""


class Chain(NamedTuple):
    cause: str
    name: str
    inputs: tuple[int, ...]
    outcome_layers: tuple[int, ...] = ()
    """Those of the inputs that are the outcome's own layers."""


class Head(NamedTuple):
    """What an outcome is called."""

    scenario: str
    scenario_name: str
    outcome: str
    name: str
    criterion: str
    criterion_name: str


@dataclass(frozen=True)
class Wiring:
    """The arithmetic for some outcomes."""

    corners: Floats
    """(inputs + 1, 4). An uncredited layer's row is 1, and so is the last row, which pads short chains."""
    caps: Floats
    """(inputs + 1,)"""
    links: Indices
    """(longest chain, chains): the input at each position of each chain."""
    counts: Indices
    """(outcomes,): how many chains each outcome has, at least one. Chains are in the outcomes' order."""

    @cached_property
    def starts(self) -> Indices:
        return np.cumsum(self.counts) - self.counts

    @cached_property
    def _linked(self) -> Floats:
        return self.corners.T.take(self.links, axis=1)  # unlike indexing, this keeps each row contiguous

    @cached_property
    def _linked_caps(self) -> list[Floats | None]:
        """For each position, the chains' caps, or None where no chain has one."""
        return [row if row.min(initial=np.inf) < np.inf else None for row in self.caps[self.links]]

    @cached_property
    def _any_poor(self) -> bool:
        """Whether any layer's range reaches the PFDs at which its cap is raised."""
        return bool(((self._linked[3] > LINEAR_UP_TO) & (self.caps[self.links] < np.inf)).any())

    def _caps_for_trials(self, axes: int) -> list[Floats | None]:
        return [None if row is None else row.reshape(row.shape + (1,) * axes) for row in self._linked_caps]

    def take(self, outcomes: Indices) -> "Wiring":
        """The wiring of these outcomes alone. Inputs keep their numbers."""
        counts = self.counts[outcomes]
        shift = self.starts[outcomes] - (np.cumsum(counts) - counts)
        chains = np.repeat(shift, counts) + np.arange(counts.sum())
        return Wiring(self.corners, self.caps, self.links.take(chains, axis=1), counts)

    def frequency(self, values: Floats) -> Floats:
        """Each outcome's frequency, for one value per row of `corners`. Further axes are trials."""
        caps = self._caps_for_trials(values.ndim - 1)
        return self._summed(final_rate((values[row] for row in self.links), caps))

    def lower(self, alpha: Numbers) -> Floats:
        """The lower end of each outcome's cut, at one α or at one for each outcome."""
        a, b, _, _ = self._linked
        level = self._per_chain(alpha)
        ends = (lower_end(low, high, level) for low, high in zip(a, b, strict=True))
        return self._summed(final_rate(ends, self._linked_caps, any_poor=self._any_poor))

    def upper(self, alpha: Numbers) -> Floats:
        """The upper end of each outcome's cut, at one α or at one for each outcome."""
        _, _, c, d = self._linked
        level = self._per_chain(alpha)
        ends = (upper_end(low, high, level) for low, high in zip(c, d, strict=True))
        return self._summed(final_rate(ends, self._linked_caps, any_poor=self._any_poor))

    def cuts(self, alphas: Floats) -> Floats:
        """(outcomes, levels, 3): rows of α, lower end and upper end. Best for a few outcomes."""
        a, b, c, d = self._linked[..., None]
        caps = self._caps_for_trials(1)
        lower = self._summed(final_rate(np.asarray(lower_end(a, b, alphas)), caps))
        upper = self._summed(final_rate(np.asarray(upper_end(c, d, alphas)), caps))
        return np.stack([np.broadcast_to(alphas, lower.shape), lower, upper], axis=-1)

    def _per_chain(self, alpha: Numbers) -> Numbers:
        return np.repeat(alpha, self.counts) if np.ndim(alpha) else alpha

    def _summed(self, rates: Floats) -> Floats:
        return np.add.reduceat(rates, self.starts, axis=0) if len(self.counts) else rates


@dataclass(frozen=True)
class Network:
    """A snapshot of a study. It does not follow later changes, and is safe to hand to a thread."""

    inputs: list[Input]
    chains: list[Chain]
    heads: list[Head]
    wiring: Wiring
    tolerable: Floats
    """Each outcome's own share of its criterion's line."""
    acceptable: Floats
    confidence: float
    redesign_rrf: float

    def chains_of(self, outcome: int) -> list[Chain]:
        start = self.wiring.starts[outcome]
        return self.chains[start : start + self.wiring.counts[outcome]]
