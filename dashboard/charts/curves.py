"""Several fuzzy frequencies in one plot, each named underneath on a line from the point that decides."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import cycle
from typing import NamedTuple

from lopa_core import OutcomeResult, wording
from lopa_core.wording import Verdict
from lopa_core.wording.phrases import short_title

from .chart import Area, Axis, Chart, Dash, Dot, Facts, Label, Line, Mark
from .membership import POSSIBILITY_AXIS, backdrop, curve
from .narrow import narrow_curves
from .scales import Span, along, text_width, wrap
from .standings import facts_of

COLOURS = ("series-2", "series-1", "series-3", "series-4")
_FRAME = 960
_CURVES = 230
_ROW = 20
"""The heights, in pixels, of the curves and of each name under them."""


class Curve(NamedTuple):
    """An outcome's fuzzy frequency, divided by ``rrf``."""

    result: OutcomeResult
    words: str
    colour: str
    dash: Dash = "solid"
    rrf: float = 1.0
    facts: Facts | None = None

    @property
    def edge(self) -> float:
        """The right edge at 1 − λ. The outcome is met when this is tolerable."""
        return float(self.result.cuts([1 - self.result.confidence])[0, 2]) / self.rrf


def named_curves(
    title: str, curves: Sequence[Curve], judged: Sequence[OutcomeResult], span: Span | None = None
) -> Chart:
    """The curves against the lines of the ``judged`` outcomes, and their bands if all have the same."""
    span = span or Span()
    ends = [end / c.rrf for c in curves for end in (c.result.lowest or c.edge, c.result.highest or 0)]
    lines = {(result.tolerable, result.acceptable) for result in judged}
    shown = [tolerable for tolerable, _ in lines] if len(lines) > 1 else next(iter(lines))
    x = span.axis([*ends, *shown], below=0.3)
    while any(along(x, c.edge) + (text_width(c.words) + 10) / _FRAME > 1 for c in curves):
        x = span.axis([x.end])
    step = _ROW * POSSIBILITY_AXIS.end / _CURVES
    y = replace(POSSIBILITY_AXIS, start=-step * (len(curves) + 0.4), grid=False)
    level = 1 - judged[0].confidence
    guide = Line((x.start, x.end), (level, level), "muted", 1.5, "dotted")
    marks: list[Mark] = [*(backdrop(judged[0], x) if len(lines) == 1 else _limits(judged, x)), guide]
    # From right to left, so that no line runs through a name.
    for row, each in enumerate(sorted(curves, key=lambda each: -each.edge)):
        marks += _marks(each, x, level, -step * (row + 0.8))
    legend: dict[str, Area | Line | Dot] = {
        f"1 − λ = {level:.4g}": guide,
        "An outcome is met when this point is at or below its tolerable frequency": Dot(0, 0),
    }
    chart = Chart(title, x, y, marks, legend, 1060, _CURVES + _ROW * len(curves) + 60)
    return replace(chart, narrow=lambda: _named_in_legend(chart, curves))


def _named_in_legend(chart: Chart, curves: Sequence[Curve]) -> Chart:
    """For a phone, which has no room for the names under the curves."""
    marks = [mark for mark in chart.marks if (mark.y if isinstance(mark, Dot | Label) else min(mark.ys)) >= 0]
    names = {each.words: Line((), (), each.colour, 2.5, each.dash) for each in curves}
    return narrow_curves(replace(chart, y=POSSIBILITY_AXIS, marks=marks, legend={**names, **chart.legend}))


def _limits(judged: Sequence[OutcomeResult], x: Axis) -> Iterator[Mark]:
    """Each tolerable frequency with the scenarios that it is for. Bands would be wrong for some of them."""
    users: dict[float, list[str]] = {}
    for result in judged:
        if result.tolerable is not None:
            users.setdefault(result.tolerable, []).append(short_title(result.scenario, result.scenario_name))
    for number, tolerable in enumerate(sorted(users)):
        top = POSSIBILITY_AXIS.end - 0.1 * (number % 3)
        room = min(260, (1 - along(x, tolerable)) * _FRAME - 8)
        words = wrap(f"Limit for {', '.join(users[tolerable])}", room)
        yield Line((tolerable, tolerable), (0, top), "intolerable")
        yield Label(tolerable, top, words, "intolerable", "left", "top", dx=5, bold=True)


def _marks(each: Curve, x: Axis, level: float, row: float) -> Iterator[Mark]:
    outline, edge = curve(each.result, x, each.rrf), max(each.edge, x.start)
    if each.dash == "solid":
        yield Area(*outline, each.colour, 0.08)
    yield Line(*outline, each.colour, 2.5, each.dash)
    yield Line((edge, edge), (level, row), each.colour, 1)
    at = wording.frequency(each.edge, 2, [each.result.tolerable])
    yield Dot(edge, level, each.colour, tip=f"{each.words}. At 1 − λ: {at}", facts=each.facts or {})
    yield Dot(edge, row, each.colour, size=7, tip=each.words)
    yield Label(edge, row, each.words, each.colour, dx=8, bold=True)


def side_by_side(
    before: Sequence[Verdict],
    after: Sequence[Verdict] = (),
    alternative: str = "",
    span: Span | None = None,
) -> Chart:
    """Several outcomes that have a frequency, and the same ``after`` the named alternative, if any."""
    curves = []
    for position, (verdict, colour) in enumerate(zip(before, cycle(COLOURS))):
        if after:
            curves += [
                _curve(verdict, ", before", colour, "dashed"),
                _curve(after[position], ", after", colour),
            ]
        else:
            curves.append(_curve(verdict, "", colour))
    title = f"Fuzzy frequencies, before and after: {alternative}" if after else "Fuzzy frequencies"
    return named_curves(title, curves, [curve.result for curve in curves], span)


def _curve(verdict: Verdict, when: str, colour: str, dash: Dash = "solid") -> Curve:
    result = verdict.result
    if verdict.passes:
        standing = "met"
    elif result.decision in (None, "maintain"):
        standing = verdict.name.lower()
    else:
        standing = f"{wording.rrf(result.mrrf_exact)}× short"
    titles = dict.fromkeys([short_title(result.scenario, result.scenario_name), result.scenario_name])
    name = wrap(" · ".join(titles), 260)
    return Curve(result, f"{name}{when}: {standing}", colour, dash, facts=facts_of(verdict))
