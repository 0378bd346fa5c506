"""The event tree of one cause: where each of its demands ends."""

from dataclasses import dataclass

from ..evaluation import CauseResult, Step


@dataclass(frozen=True)
class Branch:
    """The demands that end at one credited layer or one modifier. Rates are per year."""

    step: Step
    reaching: float | None
    stopped: float | None
    passing: float | None

    @property
    def passing_share(self) -> float | None:
        """The share that passes. It is below the PFD where the high-demand rule applies."""
        return self.passing / self.reaching if self.reaching and self.passing is not None else None


@dataclass(frozen=True)
class EventTree:
    """What the branches stop, plus ``frequency``, is ``demand``."""

    cause: str
    name: str
    demand: float | None
    """Initiating frequency × enabling conditions."""
    branches: tuple[Branch, ...]
    frequency: float | None
    """What passes every branch and becomes the outcome."""


def event_tree(cause: CauseResult) -> EventTree:
    """The tree of one of `OutcomeResult.causes`. A layer without credit has no branch."""
    branches = tuple(
        Branch(step, step.before, step.stopped, step.after)
        for step in cause.steps
        if step.credited and step.kind in ("layer", "modifier")
    )
    return EventTree(cause.id, cause.name, cause.demand, branches, cause.frequency)
