"""How far each input moves an outcome, widest first."""

from collections.abc import Iterator

from lopa_core import wording
from lopa_core.decide.sensitivity import Bar, Tornado

from .chart import Area, Axis, Chart, Dot, Label, Line, Mark, box
from .scales import Span, along, bands, text_width, wrap

MOST_BARS = 12
_FRAME = 740
_ROW = 38
_TOP = -1.2
_ASSUMED = 0.3


def tornado(found: Tornado, span: Span | None = None) -> Chart:
    """A bar for how far each input moves the result, with the input's own values at its ends."""
    result, bars, span = found.result, found.bars[:MOST_BARS], span or Span()
    ends = [end for bar in bars for end in (bar.low, bar.high)]
    x = span.axis(
        [*ends, result.tolerable], "Frequency, /yr. The numbers beside a bar are the input's values."
    )
    bottom = len(bars) - 0.5
    marks: list[Mark] = []
    for band in bands(result, x):
        low, high = max(band.low, x.start), band.high
        if low < high:
            marks.append(box(low, high, _TOP, bottom, band.tint))
        if (along(x, high) - along(x, low)) * _FRAME > text_width(band.name) + 12:
            marks.append(Label(low, _TOP, band.name, band.id, "left", "top", 6, 5, bold=True))
    legend: dict[str, Area | Line | Dot] = {}
    if not all(bar.assumed for bar in bars):
        legend["The input's own range"] = box(0, 0, 0, 0, "accent", 0.85)
    if any(bar.assumed for bar in bars):
        legend[f"A single value, ÷ and × {found.swing:g}"] = box(0, 0, 0, 0, "accent", _ASSUMED)
    point = max(result.frequency or 0, x.start)
    lines = {f"Point value, {wording.outcome_frequency(result)}": Line((point, point), (-0.5, bottom))}
    if result.tolerable is not None:
        words = f"Tolerable, {wording.line(result.tolerable, result)}"
        lines[words] = Line((result.tolerable,) * 2, (_TOP, bottom), "intolerable", 1.5, "dashed")
    marks += [*lines.values(), *(mark for row, bar in enumerate(bars) for mark in _bar(row, bar, x))]
    names = {float(row): wrap(bar.lever.name, 280, 2) for row, bar in enumerate(bars)}
    y = Axis(bottom, _TOP, names, name="row")
    title = f"{result.scenario_name}: what moves the result"
    return Chart(title, x, y, marks, legend | lines, 1060, _ROW * (bottom - _TOP) + 62)


def _bar(row: int, bar: Bar, x: Axis) -> Iterator[Mark]:
    low, high = max(bar.low, x.start), max(bar.high, x.start)
    yield box(low, high, row - 0.3, row + 0.3, "accent", _ASSUMED if bar.assumed else 0.85)
    for end, value, frequency, side in (
        (low, bar.low_input, bar.low, -1),
        (high, bar.high_input, bar.high, 1),
    ):
        text = wording.number(value)
        tip = f"{bar.lever.name} at {text}: {wording.frequency(frequency)}"
        yield Dot(end, row, "accent", size=7, tip=tip, facts={"input": bar.lever.name, "value": value})
        room = (along(x, end) if side < 0 else 1 - along(x, end)) * _FRAME
        if room > text_width(text) + 8:
            yield Label(end, row, text, "ink", "right" if side < 0 else "left", dx=8 * side)
