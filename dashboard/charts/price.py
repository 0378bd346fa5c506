"""The required RRF and the least cost against the confidence λ."""

import math
from collections.abc import Mapping, Sequence

from lopa_core import wording
from lopa_core.decide.confidence import Price
from lopa_core.wording import money

from .chart import Area, Axis, Chart, Dot, Label, Line, Mark, box

_X = Axis(0, 1.05, {n / 10: f"{n / 10:g}" for n in range(11)}, "Confidence, λ")
_SIZE = (500, 290)


def required_rrf(prices: Sequence[Price], confidence: float) -> Chart:
    """The largest exact minimum RRF of any outcome."""
    return rrf_curve({price.confidence: price.required_rrf for price in prices}, confidence)


def rrf_curve(needs: Mapping[float, float | None], confidence: float) -> Chart:
    """``needs`` holds the required RRF by rising λ."""
    dots = [
        Dot(level, rrf, "accent", tip=f"λ = {level:g}: RRF {wording.rrf(rrf)}")
        for level, rrf in needs.items()
        if rrf is not None
    ]
    y = _from_zero(max((dot.y for dot in dots), default=1))
    words = {dot.x: wording.rrf(dot.y) for dot in dots}
    marks: list[Mark] = [Line([dot.x for dot in dots], [dot.y for dot in dots], "accent"), *dots]
    return _chart("Required RRF, without alternatives", y, marks, words.get(confidence), confidence, {})


def least_cost(prices: Sequence[Price], confidence: float, currency: str = "") -> Chart:
    """A bar for each λ that was searched, as the cost moves in steps between them."""
    y = _from_zero(max((price.cost or 0 for price in prices), default=0), currency)
    marks: list[Mark] = []
    legend: dict[str, Area | Line | Dot] = {}
    words = {}
    for price in prices:
        level, proven = price.confidence, price.cheapest.optimal
        if price.cost is None:
            name = "× No set is enough" if proven else "? No set found"
            legend[name] = box(
                level - 0.02, level + 0.02, 0, y.end, "intolerable-tint" if proven else "incomplete-tint"
            )
            marks += [
                legend[name],
                Label(level, y.end / 2, "×" if proven else "?", "ink", "center", bold=True),
            ]
            continue
        words[level] = money(price.cost, currency)
        name = "Least cost" if proven else "Least cost found, unproven"
        legend[name] = Dot(
            level, price.cost, "accent", hollow=not proven, tip=f"λ = {level:g}: {words[level]}"
        )
        marks += [box(level - 0.02, level + 0.02, 0, price.cost, "accent", 0.25), legend[name]]
    return _chart("Least cost to meet every outcome", y, marks, words.get(confidence), confidence, legend)


def _chart(
    title: str,
    y: Axis,
    marks: Sequence[Mark],
    present: str | None,
    confidence: float,
    legend: dict[str, Area | Line | Dot],
) -> Chart:
    line = Line((confidence,) * 2, (0, y.end), "muted", 1.5, "dotted")
    text, left = f"λ = {confidence:g}" + (f": {present}" if present else ""), confidence > 0.5
    label = Label(
        confidence, y.end, text, "ink", "right" if left else "left", "top", -6 if left else 6, bold=True
    )
    return Chart(title, _X, y, [line, label, *marks], {**legend, "The study's λ": line}, *_SIZE)


def _from_zero(highest: float, currency: str = "") -> Axis:
    """A linear axis with round ticks, and room on top for a label."""
    end = 1.2 * (highest or 1)
    unit = 10.0 ** math.floor(math.log10(end / 6))
    step = next(unit * times for times in (1, 2, 5, 10) if end / (unit * times) <= 6)
    ticks = {n * step: money(n * step, currency) for n in range(int(end / step) + 1 if highest else 1)}
    return Axis(0, end, ticks, grid=True)
