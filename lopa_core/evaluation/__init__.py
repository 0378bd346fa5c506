"""From a study to its results."""

from collections.abc import Iterable

from ..errors import LopaError
from ..model import Criterion, Study
from .builder import Builder
from .network_cache import NetworkCache
from .results import OutcomeResult, Results
from .steps import CauseResult, Step

__all__ = ["CauseResult", "OutcomeResult", "Results", "Step", "evaluate"]


def evaluate(
    study: Study, scenarios: Iterable[str] | None = None, *, tolerable: float | str | None = None
) -> Results:
    """Judge every outcome of a study, or of some of its scenarios.

    ``tolerable`` is the tolerable frequency for outcomes that have none.
    """
    stated = None if tolerable is None else Criterion(tolerable=tolerable).tolerable
    if stated is None and tolerable is not None:
        raise LopaError("tolerable: This needs a value, such as 1e-5.")
    line = stated.point if stated else None
    if scenarios is None:
        return Results(NetworkCache.of(study).network(line))
    return Results(Builder(study, [scenarios] if isinstance(scenarios, str) else scenarios).network(line))
