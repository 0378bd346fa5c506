"""The fuzzy frequency against the tolerable one, with possibility and necessity marked on it."""

from collections.abc import Iterator

import numpy as np

from lopa_core import OutcomeResult, wording

from ..tables import minimum_rrf
from .chart import Area, Axis, Chart, Dot, Label, Line, Mark, box
from .scales import Span, along, bands, text_width

_LEVELS = np.linspace(0, 1, 41) ** 2
"""Closer together near 0, where a straight edge bends most on a log axis."""
_TOP = 1.3
_FRAME = 780
_SHORT = {"alarp": "ALARP"}

POSSIBILITY_AXIS = Axis(
    0, _TOP, {n / 5: f"{n / 5:g}" for n in range(6)}, "Degree of possibility, α", grid=True, name="alpha"
)


def curve(result: OutcomeResult, x: Axis, rrf: float = 1.0) -> tuple[list[float], list[float]]:
    """The membership curve, up its left edge and down its right, after dividing by ``rrf``."""
    alpha, lower, upper = result.cuts(_LEVELS).T
    xs = np.maximum(np.concatenate([lower, upper[::-1]]) / rrf, x.start)
    return xs.tolist(), np.concatenate([alpha, alpha[::-1]]).tolist()


def backdrop(result: OutcomeResult, x: Axis) -> Iterator[Mark]:
    """The bands with their names, and the tolerable frequency."""
    for band in bands(result, x):
        yield box(band.low, band.high, 0, _TOP, band.tint)
        room = (along(x, band.high) - along(x, band.low)) * _FRAME - 12
        if band.id == "intolerable":
            yield Line((band.low,) * 2, (0, _TOP), band.id)
            long = f"{band.name} above {wording.line(band.low, result)}"
            text = long if text_width(long) < room else band.name
            yield Label(band.low, _TOP, text, band.id, "left", "top", 6, 5, bold=True)
        elif text := next(
            (name for name in (band.name, _SHORT.get(band.id, band.name)) if text_width(name) < room), ""
        ):
            yield Label(band.high, _TOP, text, band.id, "right", "top", -6, 5, bold=True)


def membership(
    result: OutcomeResult,
    saved: OutcomeResult | None = None,
    span: Span | None = None,
    *,
    exact: bool = False,
) -> Chart:
    """For a result with a frequency. The reduced curve uses the published minimum RRF, or the exact one."""
    rrf = (result.mrrf_exact if exact else result.mrrf) or 1.0
    least = result.lowest or float(result.cuts([0.1])[0, 1])
    ghost = [saved.lowest, saved.highest] if saved else []
    x = (span or Span()).axis([least / rrf, result.highest, result.tolerable, result.acceptable, *ghost])
    outline = curve(result, x)
    now = Line(*outline, "accent", 3)
    legend: dict[str, Area | Line | Dot] = {"Frequency": now}
    if saved and saved.frequency is not None and (before := curve(saved, x)) != outline:
        legend["Saved study"] = Line(*before, "ghost", 2.5, "dashed")
    if rrf > 1:
        legend[f"Reduced by the minimum RRF, {minimum_rrf(rrf)}"] = Line(
            *curve(result, x, rrf), "series-1", 2.5, "dashed"
        )
    level = 1 - result.confidence
    legend[f"1 − λ = {level:.4g}"] = Line((x.start, x.end), (level, level), "muted", 1.5, "dotted")
    marks = [*backdrop(result, x), Area(*outline, "accent", 0.16), *reversed(legend.values())]
    marks += _measures(result, x)
    named = {mark.colour for mark in marks if isinstance(mark, Label)}
    legend |= {band.name: box(0, 0, 0, 0, band.tint) for band in bands(result, x) if band.id not in named}
    return Chart(f"{result.scenario_name}: the fuzzy frequency", x, POSSIBILITY_AXIS, marks, legend)


def _measures(result: OutcomeResult, x: Axis) -> Iterator[Mark]:
    """Both are read on the tolerable line: possibility up from 0, necessity down from 1."""
    line, possibility, necessity = result.tolerable, result.possibility, result.necessity
    if line is None or possibility is None or necessity is None:
        return
    first = f"Possibility {wording.degree(possibility)}"
    second = f"Necessity {wording.degree(necessity, result.confidence)}"
    yield Dot(line, possibility, "accent", size=12, tip=first)
    # The left edge rises to the right, so the space above and to the left of it is free.
    yield Label(line, possibility, first, "accent", "right", "bottom", -8, -5, bold=True)
    if necessity > 0:
        yield Line((line, line), (1 - necessity, 1), "what-if", 6)
    yield Dot(line, 1 - necessity, "what-if", "diamond", 14, tip=second)
    yield Label(
        line, 1 - necessity / 2 if necessity else 1, second, "what-if", "left", "bottom", 9, -5, bold=True
    )
