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
    """Follow a cause's demands to where each of them ends.

    Parameters
    ----------
    cause : CauseResult
        One of `OutcomeResult.causes`.

    Returns
    -------
    EventTree
        A branch for each credited layer and each modifier. It stops what reaches it less what passes it,
        per year. In low demand that is ``rate × (1 − PFD)``.

    Examples
    --------
    >>> from lopa_core import evaluate, load
    >>> tree = event_tree(evaluate(load("cooling"))[0].causes[0])
    >>> [round(branch.stopped, 9) for branch in tree.branches]  # 0.1 × 0.9, and 0.01 × 0.99
    [0.09, 0.0099]
    """
    branches = tuple(
        Branch(step, step.before, step.stopped, step.after)
        for step in cause.steps
        if step.credited and step.kind in ("layer", "modifier")
    )
    return EventTree(cause.id, cause.name, cause.demand, branches, cause.frequency)
