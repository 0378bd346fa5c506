"""One outcome's fuzzy frequency as stated, reduced by the minimum RRF, and with each alternative."""

from collections.abc import Sequence

from lopa_core import OutcomeResult, wording

from ..tables import minimum_rrf
from .chart import Chart
from .curves import COLOURS, Curve, named_curves
from .scales import Span, wrap

MOST_ALTERNATIVES = len(COLOURS)


def comparison(
    baseline: OutcomeResult, alternatives: Sequence[tuple[str, OutcomeResult]], span: Span | None = None
) -> Chart:
    """For results with a frequency. Each curve is named underneath, on a line from the point that decides."""
    curves = [Curve(baseline, f"As stated{_gap(baseline, baseline)}", "ink")]
    if baseline.mrrf and baseline.mrrf > 1:
        words = f"Reduced by the minimum RRF as published, {minimum_rrf(baseline.mrrf)}"
        if baseline.mrrf_falls_short:
            words += ": too little"
        curves.append(Curve(baseline, words, "muted", "dashed", baseline.mrrf))
    for (name, result), colour in zip(alternatives, COLOURS, strict=False):
        curves.append(Curve(result, wrap(name, 320) + _gap(result, baseline), colour))
    return named_curves(f"{baseline.scenario_name}: the alternatives", curves, [baseline], span)


def _gap(result: OutcomeResult, baseline: OutcomeResult) -> str:
    if result.decision is None:
        return ""
    own = " (own criterion)" if result.tolerable != baseline.tolerable else ""
    if result.decision == "maintain":
        return f": met{own}"
    still = "still " if result is not baseline and baseline.decision != "maintain" else ""
    return f": {still}{wording.rrf(result.mrrf_exact)}× short{own}"
