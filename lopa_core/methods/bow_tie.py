"""A scenario as a bow-tie: its causes with their layers, the top event, and each outcome with its own."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..evaluation import CauseResult, OutcomeResult, Step
from ..model import Study
from ..model.per_study import PerStudy


@dataclass(frozen=True)
class Barrier:
    """A layer on one path, with the frequency per year that passes it there."""

    step: Step
    passing: float | None
    high_demand: bool


@dataclass(frozen=True)
class Threat:
    """One cause's path to the top event. Frequencies are per year, and None where an input is missing."""

    id: str
    name: str
    frequency: float | None
    enabling: tuple[Step, ...]
    demand: float | None
    barriers: tuple[Barrier, ...]

    @property
    def reaching(self) -> float | None:
        """What this cause adds to the top event."""
        return self.barriers[-1].passing if self.barriers else self.demand


@dataclass(frozen=True)
class Condition:
    """A modifier, with each point value that it has for some cause. Without any, one is missing."""

    name: str
    values: tuple[float, ...]


@dataclass(frozen=True)
class Consequence:
    """The path from the top event to one outcome, summed over the causes."""

    result: OutcomeResult
    barriers: tuple[Barrier, ...]
    conditions: tuple[Condition, ...]


@dataclass(frozen=True)
class BowTie:
    threats: tuple[Threat, ...]
    consequences: tuple[Consequence, ...]

    @property
    def frequency(self) -> float | None:
        """How often the top event occurs, per year."""
        return total(threat.reaching for threat in self.threats)


def bow_tie(outcomes: Sequence[OutcomeResult]) -> BowTie:
    """Part a scenario's calculation at the top event.

    The top event's frequency is the sum over the causes of what passes each cause's last layer. An
    outcome's own layers and its modifiers follow it. All numbers are point values.

    Parameters
    ----------
    outcomes : sequence of OutcomeResult
        The results of one scenario, as `Results.of` gives them.

    Returns
    -------
    BowTie
        Frequencies are per year.

    Examples
    --------
    >>> import lopa_core as lopa
    >>> tie = bow_tie(lopa.evaluate(lopa.load("cooling")).of("overpressure"))
    >>> [f"{barrier.passing:g}" for barrier in tie.threats[0].barriers], f"{tie.frequency:g}"
    (['0.01', '0.0001'], '0.0001')
    """
    return BowTie(tuple(map(_threat, outcomes[0].causes)), tuple(map(_consequence, outcomes)))


class SharedLayers(PerStudy):
    """The layers that more than one scenario uses. They are counted again only after a rearrangement."""

    def __init__(self, study: Study) -> None:
        self._study = study
        self._counted_at = -1
        self._uses: Counter[str] = Counter()

    def __contains__(self, layer: str) -> bool:
        if self._counted_at != self._study.journal.rearrangements:
            self._counted_at = self._study.journal.rearrangements
            self._uses = Counter(key for each in self._study.scenarios.values() for key in each.layer_ids())
        return self._uses[layer] > 1


def total(frequencies: Iterable[float | None]) -> float | None:
    """The sum, or None if there is nothing to add or a part is missing."""
    parts = list(frequencies)
    return None if not parts or None in parts else sum(filter(None, parts), 0.0)


def _threat(cause: CauseResult) -> Threat:
    # A task's error probability is a step of its own, and yet a part of the cause's frequency.
    initiating = [step for step in cause.steps if step.place == cause.steps[0].place][-1]
    enabling = tuple(step for step in cause.steps if step.kind == "enabling" and step is not initiating)
    barriers = tuple(_barrier([step]) for step in cause.layers if not step.of_outcome)
    return Threat(cause.id, cause.name, initiating.after, enabling, cause.demand, barriers)


def _consequence(result: OutcomeResult) -> Consequence:
    after_top_event = [
        [step for step in cause.steps if step.of_outcome or step.kind == "modifier"]
        for cause in result.causes
    ]
    stages = list(zip(*after_top_event, strict=True))
    barriers = tuple(_barrier(steps) for steps in stages if steps[0].of_outcome)
    conditions = tuple(_condition(steps) for steps in stages if not steps[0].of_outcome)
    return Consequence(result, barriers, conditions)


def _barrier(steps: Sequence[Step]) -> Barrier:
    """From the same layer's step in each cause that reaches it."""
    return Barrier(steps[0], total(step.after for step in steps), any(step.high_demand for step in steps))


def _condition(steps: Sequence[Step]) -> Condition:
    values = [step.value.point for step in steps if step.value is not None]
    return Condition(steps[0].name, tuple(sorted(set(values))) if len(values) == len(steps) else ())
