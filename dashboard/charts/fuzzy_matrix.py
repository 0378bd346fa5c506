"""The fuzzy risk matrix: the index as shading, and each outcome at its severity and its frequency."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from lopa_core.checks import Verdicts
from lopa_core.methods.fuzzy_matrix import FuzzyMatrix, RuleBase
from lopa_core.wording.phrases import short_title

from .chart import LEADING, Area, Axis, Chart, Dot, Label, Line, Mark, box
from .scales import Span, along, text_width, wrap
from .standings import facts_of, standing_dot, standings_legend

MOST_OUTCOMES = 60
_WIDTH, _HEIGHT = 900, 440
_FRAME = (_WIDTH - 90, _HEIGHT - 60)
_SHADES = 6


def index_words(index: float) -> str:
    return f"{index:.2f}"


def fuzzy_matrix(matrix: FuzzyMatrix, verdicts: Verdicts) -> Chart:
    """The first `MOST_OUTCOMES` of the ranking. The shading is no band, so it has none of their colours."""
    rules, ranked = matrix.rules, matrix.ranked[:MOST_OUTCOMES]
    shown = [verdicts[each.position] for each in ranked]
    severities = [
        *rules.levels,
        *(end for each in ranked for end in (*each.severities, each.stated_severity)),
    ]
    whole = np.arange(np.ceil(min(severities) - 0.5), max(severities) + 0.5)
    levels = {float(level): f"{abs(level):g}" for level in (whole if len(whole) <= 12 else rules.levels)}
    x = Axis(min(severities) - 0.5, max(severities) + 0.5, levels, "Severity", grid=True, name="severity")
    ends = [end for each in shown for end in (each.result.frequency, each.result.highest)]
    y = Span().axis([*rules.frequencies, *ends], below=0.3)
    marks: list[Mark] = list(_shading(rules, x, y))
    legend: dict[str, Area | Line | Dot] = {
        "The stronger the shade, the higher the index": box(0, 0, 0, 0, "accent", 0.3)
    }
    legend |= standings_legend((each.standing for each in shown), every=True)
    labels = []
    for each, verdict in zip(ranked, shown, strict=True):
        result = verdict.result
        at, low, high = (max(end or 0, y.start) for end in (result.frequency, result.lowest, result.highest))
        if result.is_fuzzy or each.severities[0] != each.severities[1]:
            legend["Possible range"] = Line((), (), "ink", 3, opacity=0.2)
            marks += [
                Line((each.severity,) * 2, (low, high), "ink", 3, opacity=0.2),
                Line(each.severities, (at, at), "ink", 3, opacity=0.2),
            ]
        if each.severity != each.stated_severity:
            before = Dot(each.stated_severity, at, "muted", size=9, hollow=True, tip="Before the mitigation")
            legend[before.tip] = before
            marks += [Line((each.severity, each.stated_severity), (at, at), "muted", 1.5, "dotted"), before]
        tip = f"{result.scenario_name} ({result.name}): index {index_words(each.index)}. {verdict.name}"
        name = wrap(short_title(result.scenario, result.scenario_name), 140)
        facts = {**facts_of(verdict), "index": each.index}
        marks.append(standing_dot(verdict.standing, each.severity, at, 14, tip, facts))
        labels.append(Label(each.severity, at, f"{name}: {index_words(each.index)}", bold=True))
    title = f"Fuzzy risk matrix: {matrix.receptor}" if matrix.receptor else "Fuzzy risk matrix"
    if len(ranked) < len(matrix.ranked):
        title += f" (the first {len(ranked)} of {len(matrix.ranked):,} outcomes)"
    return Chart(title, x, y, [*marks, *_apart(labels, x, y)], legend, _WIDTH, _HEIGHT)


def _shading(rules: RuleBase, x: Axis, y: Axis) -> Iterator[Area]:
    """For each of a few values of the index, a translucent sheet over all that reaches it."""
    severities, frequencies = np.linspace(x.start, x.end, 61), np.geomspace(y.start, y.end, 400)
    index = rules.index(frequencies[None, :], severities[:, None])
    steps = np.linspace(rules.ranks.min(), rules.ranks.max(), _SHADES + 2)[1:-1]
    for step in np.unique(steps):
        first = np.minimum((index < step - 1e-9).sum(axis=1), len(frequencies) - 1)
        yield Area([*severities, x.end, x.start], [*frequencies[first], y.end, y.end], "accent", 0.05)


def _apart(labels: list[Label], x: Axis, y: Axis) -> Iterator[Label]:
    """Each label to the right of its point, or else to the left. One that would cover another is left out."""
    taken: list[tuple[float, float, float]] = []
    for label in labels:
        across, up, width = (
            along(x, label.x) * _FRAME[0],
            along(y, label.y) * _FRAME[1],
            text_width(label.text),
        )
        for dx in (12, -16 - width):
            left, right = across + dx, across + dx + width
            if all(right < start or end < left or abs(up - level) >= LEADING for start, end, level in taken):
                taken.append((left, right, up))
                yield replace(label, dx=12) if dx > 0 else replace(label, dx=-12, align="right")
                break
