"""One outcome's fuzzy frequency as stated, reduced by the minimum RRF, and with each alternative."""

from collections.abc import Sequence

from lopa_core import OutcomeResult, wording

from ..tables import minimum_rrf
from .chart import Chart
from .curves import COLOURS, Curve, named_curves
from .scales import Span, wrap

MOST_ALTERNATIVES = len(COLOURS)


def comparison(
    stated: OutcomeResult, alternatives: Sequence[tuple[str, OutcomeResult]], span: Span | None = None
) -> Chart:
    """For results with a frequency. Each curve is named underneath, on a line from the point that decides."""
    curves = [Curve(stated, f"As stated{_gap(stated, stated)}", "ink")]
    if stated.mrrf and stated.mrrf > 1:
        words = f"Reduced by the minimum RRF as published, {minimum_rrf(stated.mrrf)}"
        if stated.mrrf_falls_short:
            words += ": too little"
        curves.append(Curve(stated, words, "muted", "dashed", stated.mrrf))
    for (name, result), colour in zip(alternatives, COLOURS, strict=False):
        curves.append(Curve(result, wrap(name, 320) + _gap(result, stated), colour))
    return named_curves(f"{stated.scenario_name}: the alternatives", curves, [stated], span)


def _gap(result: OutcomeResult, stated: OutcomeResult) -> str:
    if result.decision is None:
        return ""
    own = " (own criterion)" if result.tolerable != stated.tolerable else ""
    if result.decision == "maintain":
        return f": met{own}"
    still = "still " if result is not stated and stated.decision != "maintain" else ""
    return f": {still}{wording.rrf(result.mrrf_exact)}× short{own}"
