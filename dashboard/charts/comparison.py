"""One outcome's fuzzy frequency as stated, reduced by the minimum RRF, and with each alternative."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from lopa_core import OutcomeResult, wording

from ..tables import minimum_rrf
from .chart import Area, Axis, Chart, Dash, Dot, Label, Line, Mark
from .membership import POSSIBILITY_AXIS, backdrop, curve
from .scales import Span, along, text_width, wrap

_COLOURS = ("series-2", "series-1", "series-3", "series-4")
MOST_ALTERNATIVES = len(_COLOURS)
_FRAME = 960
_CURVES = 230
_ROW = 20
"""The heights, in pixels, of the curves and of each name under them."""


class _Curve(NamedTuple):
    result: OutcomeResult
    words: str
    colour: str
    dash: Dash = "solid"
    rrf: float = 1.0

    @property
    def edge(self) -> float:
        """The right edge at 1 − λ. The outcome is met when this is tolerable."""
        return float(self.result.cuts([1 - self.result.confidence])[0, 2]) / self.rrf


def comparison(
    stated: OutcomeResult, alternatives: Sequence[tuple[str, OutcomeResult]], span: Span | None = None
) -> Chart:
    """For results with a frequency. Each curve is named underneath, on a line from the point that decides."""
    curves = [_Curve(stated, f"As stated{_gap(stated, stated)}", "ink")]
    if stated.mrrf and stated.mrrf > 1:
        words = f"Reduced by the minimum RRF as published, {minimum_rrf(stated.mrrf)}"
        curves.append(
            _Curve(stated, words + ": too little" * stated.mrrf_falls_short, "muted", "dashed", stated.mrrf)
        )
    for (name, result), colour in zip(alternatives, _COLOURS, strict=False):
        curves.append(_Curve(result, wrap(name, 320) + _gap(result, stated), colour))
    span = span or Span()
    ends = (end / c.rrf for c in curves for end in (c.result.lowest or c.edge, c.result.highest or 0))
    x = span.axis([*ends, stated.tolerable, stated.acceptable], below=0.3)
    while any(along(x, c.edge) + (text_width(c.words) + 10) / _FRAME > 1 for c in curves):
        x = span.axis([x.end])
    step = _ROW * POSSIBILITY_AXIS.end / _CURVES
    y = replace(POSSIBILITY_AXIS, start=-step * (len(curves) + 0.4), grid=False)
    level = 1 - stated.confidence
    guide = Line((x.start, x.end), (level, level), "muted", 1.5, "dotted")
    marks: list[Mark] = [*backdrop(stated, x), guide]
    # From right to left, so that no line runs through a name.
    for row, each in enumerate(sorted(curves, key=lambda each: -each.edge)):
        marks += _marks(each, x, level, -step * (row + 0.8))
    legend: dict[str, Area | Line | Dot] = {
        f"1 − λ = {level:.4g}": guide,
        "An outcome is met when this point is at or below its tolerable frequency": Dot(0, 0),
    }
    height = _CURVES + _ROW * len(curves) + 60
    return Chart(f"{stated.scenario_name}: the alternatives", x, y, marks, legend, 1060, height)


def _gap(result: OutcomeResult, stated: OutcomeResult) -> str:
    if result.decision is None:
        return ""
    own = " (own criterion)" * (result.tolerable != stated.tolerable)
    if result.decision == "maintain":
        return f": met{own}"
    still = "still " * (result is not stated and stated.decision != "maintain")
    return f": {still}{wording.rrf(result.mrrf_exact)}× short{own}"


def _marks(each: _Curve, x: Axis, level: float, row: float) -> Iterator[Mark]:
    outline, edge = curve(each.result, x, each.rrf), max(each.edge, x.start)
    if each.dash == "solid":
        yield Area(*outline, each.colour, 0.08)
    yield Line(*outline, each.colour, 2.5, each.dash)
    yield Line((edge, edge), (level, row), each.colour, 1)
    at = wording.frequency(each.edge, 2, [each.result.tolerable])
    yield Dot(edge, level, each.colour, tip=f"{each.words}. At 1 − λ: {at}")
    yield Dot(edge, row, each.colour, size=7, tip=each.words)
    yield Label(edge, row, each.words, each.colour, dx=8, bold=True)
