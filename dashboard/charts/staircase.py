"""One cause's frequency, falling through each layer and modifier, over the bands."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from lopa_core import OutcomeResult, wording
from lopa_core.evaluation import CauseResult, Step
from lopa_core.wording import Verdict

from ..tables import spread
from .chart import NARROW, Area, Axis, Chart, Dot, Facts, Label, Line, Mark, box
from .narrow import fewer_ticks
from .scales import Span, along, bands, text_width, wrap
from .standings import ALLOWED, allowed_frequency, standing_dot, standings_legend

_FRAME = 780
"""The plot's width in pixels, without its axis."""
_MARGIN = 150
"""What of that is kept for the bands' names, unless there are more than `_FEW` treads."""
_FEW = 6
_ROW = 40
"""The height of a tread on a phone."""


class _Tread(NamedTuple):
    name: str
    note: str
    after: float | None
    lowest: float | None
    highest: float | None
    credited: bool = True


def staircase(
    verdict: Verdict,
    cause: CauseResult,
    saved: OutcomeResult | None = None,
    span: Span | None = None,
    shown: int | None = None,
) -> Chart:
    """``saved`` is drawn as a ghost. With ``shown``, only so many of the first treads are drawn."""
    result, allowed = verdict.result, allowed_frequency(verdict)
    treads = [_tread(step) for step in cause.steps]
    if cause.steps[0].key == "opportunities":
        # A task is not yet the cause: the error is, and there its name has a caption to itself.
        treads[0] = treads[0]._replace(name="Tasks a year", note=treads[0].note.replace("Cause", "Start"))
        treads[1] = treads[1]._replace(name=cause.name)
    if len(result.causes) > 1:
        name = f"All {len(result.causes)} causes"
        treads.append(_Tread(name, "Sum:", result.frequency, result.lowest, result.highest))
    ghost = _ghost(cause, saved, len(treads))
    values = [
        *ghost,
        allowed,
        result.tolerable,
        result.acceptable,
        *(v for tread in treads for v in tread[2:5]),
    ]
    y = (span or Span()).axis(values, below=1)
    margin = _MARGIN if len(treads) <= _FEW else 0
    column = (_FRAME - margin) / len(treads)
    captions = {n + 0.5: _caption(tread, column) for n, tread in enumerate(treads)}
    x = Axis(0, _FRAME / column, captions, name="step")
    marks: list[Mark] = [*_backdrop(result, x, y, named_right=bool(margin))]
    legend: dict[str, Area | Line | Dot] = {"Point value": Line((), (), "ink", 3)}
    if any(tread.lowest != tread.highest for tread in treads):
        legend["Possible range"] = box(0, 0, 0, 0, "ink", 0.11)
    if any(ghost) and ghost != [tread.after for tread in treads]:
        legend["Saved study"] = Line(*_stairs(ghost[:shown], y), "ghost", 2.5, "dashed")
        marks.append(legend["Saved study"])
    marks.append(Line(*_stairs([tread.after for tread in treads[:shown]], y), "ink", 3))
    for position, tread in enumerate(treads[:shown]):
        marks += _marks(position, tread, verdict, y, column, last=position == len(treads) - 1)
    if treads[:shown] == treads and result.frequency is not None:
        unjudged = {"No limit to judge it by": standing_dot(verdict.standing)}
        legend |= unjudged if result.tolerable is None else standings_legend([verdict.standing])
        if allowed:
            legend[ALLOWED] = Line((len(treads) - 1, len(treads)), (allowed, allowed), "doubted", 3, "dotted")
            marks.append(legend[ALLOWED])
    chart = Chart(f"{result.scenario_name}: from cause to outcome", x, y, marks, legend)
    return replace(chart, narrow=lambda: _on_its_side(chart, treads, result))


def _on_its_side(chart: Chart, treads: list[_Tread], result: OutcomeResult) -> Chart:
    """For a phone: a row for each tread, with its name and its numbers above its dot."""
    x, rows = chart.y, len(treads)
    marks: list[Mark] = []
    for mark in chart.marks:
        if isinstance(mark, Dot):
            marks.append(replace(mark, x=mark.y, y=math.floor(mark.x) + 0.75, size=min(mark.size, 15)))
        elif isinstance(mark, Area) and max(mark.xs) == chart.x.end and mark.colour != "ink":
            marks.append(box(min(mark.ys), max(mark.ys), 0, rows, mark.colour))
        elif isinstance(mark, Area):
            row = min(mark.xs)
            marks.append(box(min(mark.ys), max(mark.ys), row + 0.6, row + 0.9, mark.colour, 0.2))
        elif isinstance(mark, Line):
            marks += _in_rows(mark, rows)
    drawn = sum(isinstance(mark, Dot) for mark in marks)
    for row, tread in enumerate(treads):
        level = ""
        if tread.after is not None and row < drawn:
            level = wording.number(tread.after, 2, (result.tolerable, result.acceptable))
        note = "" if tread.note.endswith(":") else f" ({tread.note})"
        name = wrap(tread.name, NARROW - 30 - text_width(note + level))
        marks += [
            Label(x.start, row, name + note, baseline="top", dx=3, dy=4),
            Label(x.end, row, level, "ink", "right", "top", -3, 4, bold=True),
        ]
    keys = {}
    for band in bands(result, x):
        limit = f" above {wording.line(band.low, result)}" if band.id == "intolerable" else ""
        keys[band.name + limit] = box(0, 0, 0, 0, band.tint)
    legend = {**keys, **chart.legend}
    if "Point value" in legend:
        legend["Point value"] = Dot(0, 0)
    return Chart(chart.title, fewer_ticks(x), Axis(rows, 0), marks, legend, NARROW, _ROW * rows + 60)


def _in_rows(line: Line, rows: int) -> Iterator[Line]:
    """Each level part of a line as a stroke in every row that it spans, clear of the row's text."""
    for start, end, level in zip(line.xs[::2], line.xs[1::2], line.ys[::2], strict=True):
        for row in range(round(start), min(math.ceil(end), rows)):
            yield replace(line, xs=(level, level), ys=(row + 0.53, row + 0.97))


def _tread(step: Step) -> _Tread:
    if not step.credited:
        note = "no credit"
    elif step.value is None:
        note = "value missing"
    elif step.kind == "initiating":
        note = "Cause:"
    else:
        note = "high demand" if step.high_demand else f"× {wording.number(step.value.point, 3)}"
    return _Tread(step.name, note, step.after, step.lowest, step.highest, step.credited)


def _ghost(cause: CauseResult, saved: OutcomeResult | None, treads: int) -> list[float | None]:
    """The saved level under each tread. A step that the what-if adds leaves it as it was."""
    before = next((c for c in saved.causes if c.id == cause.id), None) if saved else None
    if not saved or not before:
        return []
    levels = {(step.place, step.key): step.after for step in before.steps}
    ghost = [before.steps[0].after]
    for step in cause.steps[1:]:
        ghost.append(levels.get((step.place, step.key), ghost[-1]))
    return [*ghost[:-1], before.frequency, saved.frequency][:treads]


def _stairs(levels: list[float | None], y: Axis) -> tuple[list[float], list[float]]:
    known = [(n, max(level, y.start)) for n, level in enumerate(levels) if level is not None]
    return [n + side for n, _ in known for side in (0, 1)], [level for _, level in known for _ in (0, 1)]


def _caption(tread: _Tread, column: float) -> str:
    """A name can be cut short, but a number is shown whole or not at all."""
    note = tread.note if text_width(tread.note) <= column else ""
    return f"{note or ' '}\n{wrap(tread.name, column - 4, 3)}"


def _backdrop(result: OutcomeResult, x: Axis, y: Axis, named_right: bool) -> Iterator[Mark]:
    """A long staircase leaves no margin at the right, but passes high over the names at the left."""
    at, dx = (x.end, -6) if named_right else (x.start, 6)
    for band in bands(result, y):
        yield box(x.start, x.end, band.low, band.high, band.tint)
        room = (along(y, band.high) - along(y, band.low)) * 280
        name = Label(
            at, band.high, band.name, band.id, "right" if named_right else "left", "top", dx, 3, True
        )
        if band.id == "intolerable":
            yield Line((x.start, x.end), (band.low,) * 2, band.id, 1.5)
            text = f"{band.name}\nabove {wording.line(band.low, result)}" if room > 38 else band.name
            yield replace(name, y=band.low, text=text, baseline="bottom", dy=-3)
        elif room > 15:
            yield name


def _marks(
    position: int, tread: _Tread, verdict: Verdict, y: Axis, column: float, last: bool
) -> Iterator[Mark]:
    if tread.after is None or tread.lowest is None or tread.highest is None:
        return
    result = verdict.result
    middle, level = position + 0.5, max(tread.after, y.start)
    text = wording.number(tread.after, 2, (result.tolerable, result.acceptable))
    tip = f"{tread.name}: {text} /yr"
    if tread.lowest != tread.highest:
        tip += f" ({spread(tread.lowest, tread.highest, result)})"
        yield box(position, position + 1, max(tread.lowest, y.start), tread.highest, "ink", 0.11)
    facts: Facts = {"name": tread.name, "lowest": tread.lowest, "highest": tread.highest}
    if last:
        yield standing_dot(verdict.standing, middle, level, 17, f"{tip}. {verdict.name}", facts)
    else:
        yield Dot(middle, level, "ink", size=9, hollow=not tread.credited, tip=tip, facts=facts)
    if column > 60 or last or position == 0:
        yield Label(middle, level, text, "ink", "center", "bottom", dy=-13 if last else -8, bold=True)
