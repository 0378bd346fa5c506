"""From a study to its results."""

from collections.abc import Iterable

from ..model import Criterion, Study
from .builder import build_network
from .results import OutcomeResult, Results
from .steps import CauseResult, Step

__all__ = ["CauseResult", "OutcomeResult", "Results", "Step", "evaluate"]


def evaluate(
    study: Study, scenarios: Iterable[str] | None = None, *, tolerable: float | str | None = None
) -> Results:
    """Judge every outcome of a study, or of some of its scenarios.

    ``tolerable`` is the tolerable frequency for outcomes that have none.
    """
    line = None if tolerable is None else Criterion(tolerable=tolerable).tolerable
    chosen = [scenarios] if isinstance(scenarios, str) else scenarios
    return Results(build_network(study, chosen, line.point if line else None))
