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

    Parameters
    ----------
    study : Study
    scenarios : list of str, optional
        The ids of the scenarios to judge. By default all.
    tolerable : float or str, optional
        The tolerable frequency for outcomes that have none, per year unless it has a unit.

    Returns
    -------
    Results
        On the credit that the study claims. `check` says which of that is in doubt.

    Raises
    ------
    LopaError
        If a scenario is unknown, or ``tolerable`` is no single frequency.

    Notes
    -----
    An outcome's frequency is the sum, over its scenario's causes, of::

        initiating frequency × enabling conditions × the credited layers' PFDs × the outcome's modifiers

    That holds for independent layers in low demand. A layer with a test interval T also caps the rate that
    reaches it at 2 / T, or higher for a PFD above 0.1: see `lopa_core.formulas.frequency`.

    References
    ----------
    Ouazraoui and others (2013), doi:10.5815/ijisa.2013.01.02. The raised cap is ours, and so is applying
    the cap at every layer.

    Examples
    --------
    Cooling is lost 0.1 times a year, behind an interlock of 0.1 and a relief valve of 0.01:

    >>> import lopa_core as lopa
    >>> result = evaluate(lopa.load("cooling"))[0]
    >>> f"{result.frequency:.1e}", result.band
    ('1.0e-04', 'alarp')
    """
    stated = None if tolerable is None else Criterion(tolerable=tolerable).tolerable
    if stated is None and tolerable is not None:
        raise LopaError("tolerable: This needs a value, such as 1e-5.")
    line = stated.point if stated else None
    if scenarios is None:
        return Results(NetworkCache.of(study).network(line))
    return Results(Builder(study, [scenarios] if isinstance(scenarios, str) else scenarios).network(line))
