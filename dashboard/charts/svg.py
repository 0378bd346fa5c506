"""A `Chart` as SVG, in the light theme, with its legend and hover tips."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from ..legible import legible
from ..palette import FONT, THEMES
from ..screen.markup import Content, tag
from .chart import DASHES, LEADING, TYPE_SIZE, Area, Axis, Chart, Dot, Label, Line
from .gaps import ABOVE, lines_around_labels
from .scales import text_width, wrap

FAMILIES = (*(name.strip(' "') for name in FONT.split(",")[:-1]), "Liberation Sans", "DejaVu Sans")
"""The screen's fonts, and those that stand in for them on Linux."""

_COLOURS = THEMES["light"]
_EDGE, _SWATCH, _LEGEND_ROW, _TITLE = 18, 24, 20, 28
_ANCHORS = {"left": "start", "center": "middle", "right": "end"}
_CORNERS = {
    "triangle": ((0, -1.1), (1, 0.65), (-1, 0.65)),
    "inverted_triangle": ((0, 1.1), (1, -0.65), (-1, -0.65)),
    "diamond": ((0, -1.1), (0.85, 0), (0, 1.1), (-0.85, 0)),
    "square": ((-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)),
}
Point = tuple[float, float]


@dataclass(frozen=True)
class _Scale:
    axis: Axis
    start: float
    end: float

    def __call__(self, value: float) -> float:
        ends = (self.axis.start, self.axis.end, value)
        low, high, at = (math.log(max(end, math.ulp(0))) for end in ends) if self.axis.log else ends
        return round(self.start + (self.end - self.start) * (at - low) / (high - low or 1), 1)

    def holds(self, value: float) -> bool:
        return min(self.start, self.end) - 1 <= self(value) <= max(self.start, self.end) + 1

    @property
    def ticks(self) -> list[tuple[float, str]]:
        return [(self(tick), text) for tick, text in self.axis.ticks.items() if self.holds(tick)]


def to_svg(chart: Chart, *, titled: bool = False) -> Markup:
    """A whole SVG document, which can also stand in a page. The title and the legend add to the height."""
    top = _TITLE if titled else 0
    x, y = _scales(chart, top)
    legend = _legend_rows(chart)
    height = math.ceil(chart.height + extra_height(chart, titled=titled))
    title = wrap(chart.title, chart.width - 2 * _EDGE)
    frame = {"x": x.start, "y": y.end, "width": x.end - x.start, "height": y.start - y.end}

    def points(mark: Area | Line) -> list[Point]:
        return [(x(a), y(b)) for a, b in zip(mark.xs, mark.ys, strict=True)]

    clipped = tag(
        "svg",
        [_area(mark, points(mark)) for mark in chart.marks if isinstance(mark, Area)],
        _grid(x, y),
        [_line(line, points(line)) for line in lines_around_labels(chart, frame["width"], frame["height"])],
        viewBox=" ".join(f"{side:g}" for side in frame.values()),
        **frame,
    )
    drawing = tag(
        "svg",
        tag("rect", width="100%", height="100%", fill=_COLOURS["paper"]),
        _text(Label(0, 0, title, align="center", bold=True), chart.width / 2, 16) if titled else None,
        clipped,
        _axes(x, y, top + chart.height),
        [_text(mark, x(mark.x), y(mark.y)) for mark in chart.marks if isinstance(mark, Label)],
        [_dot(mark, x(mark.x), y(mark.y)) for mark in chart.marks if isinstance(mark, Dot)],
        [_legend(chart, row, top + chart.height + _LEGEND_ROW * (n + 0.5)) for n, row in enumerate(legend)],
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {chart.width:g} {height}",
        width=f"{chart.width:g}",
        height=height,
        font_family=", ".join([*(f"'{name}'" for name in FAMILIES), "sans-serif"]),
        font_size=f"{TYPE_SIZE:g}",
        role="img",
        aria_label=chart.title,
    )
    return Markup(legible(str(drawing)))


def extra_height(chart: Chart, *, titled: bool = False) -> int:
    return (_TITLE if titled else 0) + _LEGEND_ROW * len(_legend_rows(chart)) + 4


def _scales(chart: Chart, top: float) -> tuple[_Scale, _Scale]:
    x, y, margins = chart.x, chart.y, chart.margins
    if margins:
        return (
            _Scale(x, margins.left, chart.width - margins.right),
            _Scale(y, top + chart.height - margins.bottom, top + margins.top),
        )
    names = [line for text in y.ticks.values() for line in text.split("\n")]
    y_title = LEADING + 8 if y.label else 0
    left = max(map(text_width, names)) + 12 + y_title if names else _EDGE
    lines = max((text.count("\n") + 1 for text in x.ticks.values()), default=0)
    x_title = LEADING + 6 if lines and x.label else 0
    below = 8 + lines * LEADING + x_title
    right = max([_EDGE, *(text_width(text) / 2 for at, text in x.ticks.items() if at == x.end)])
    return (
        _Scale(x, round(max(left, _EDGE)), chart.width - round(right)),
        _Scale(y, round(top + chart.height - below), top + 10),
    )


def _grid(x: _Scale, y: _Scale) -> Iterator[Markup]:
    rule = Line((), (), "ink", 1, opacity=0.09)
    if x.axis.grid:
        yield from (_line(rule, [(at, y.start), (at, y.end)]) for at, _ in x.ticks)
    if y.axis.grid:
        yield from (_line(rule, [(x.start, at), (x.end, at)]) for at, _ in y.ticks)


def _axes(x: _Scale, y: _Scale, bottom: float) -> Iterator[Content]:
    rule = Line((), (), "rule", 1)
    if x.axis.ticks:
        yield _line(rule, [(x.start, y.start), (x.end, y.start)])
        yield [_text(Label(0, 0, text, "ink", "center", "top", dy=6), at, y.start) for at, text in x.ticks]
        yield _text(Label(0, 0, x.axis.label, "muted", "center", "bottom"), (x.start + x.end) / 2, bottom - 2)
    if y.axis.ticks:
        yield _line(rule, [(x.start, y.start), (x.start, y.end)])
        yield [_text(Label(0, 0, text, align="right", dx=-7), x.start, at) for at, text in y.ticks]
        yield _text(Label(0, 0, y.axis.label, "muted", "center"), 17, (y.start + y.end) / 2 - 4, upright=True)


def _joined(points: Sequence[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _opacity(mark: Area | Line) -> float | None:
    return mark.opacity if mark.opacity < 1 else None


def _area(area: Area, points: Sequence[Point]) -> Markup:
    return tag("polygon", points=_joined(points), fill=_COLOURS[area.colour], fill_opacity=_opacity(area))


def _line(line: Line, points: Sequence[Point]) -> Markup:
    return tag(
        "polyline",
        points=_joined(points),
        fill="none",
        stroke=_COLOURS[line.colour],
        stroke_width=line.width,
        stroke_opacity=_opacity(line),
        stroke_dasharray=" ".join(map(str, DASHES[line.dash])) or None,
        stroke_linejoin="round",
    )


def _dot(dot: Dot, x: float, y: float) -> Markup:
    fill, stroke = ("paper", dot.colour) if dot.hollow else (dot.colour, "paper")
    paint = {"fill": _COLOURS[fill], "stroke": _COLOURS[stroke], "stroke_width": str(1 + dot.hollow)}
    tip, radius = tag("title", dot.tip) if dot.tip else None, dot.size / 2
    if dot.marker == "circle":
        return tag("circle", tip, cx=x, cy=y, r=radius, **paint)
    corners = [(x + dx * radius, y + dy * radius) for dx, dy in _CORNERS[dot.marker]]
    return tag("polygon", tip, points=_joined(corners), **paint)


def _text(label: Label, x: float, y: float, upright: bool = False) -> Content:
    """Each line is placed by its baseline, which every SVG reader agrees on. `picture.typ` reads these."""
    lines = label.text.split("\n")
    first = y + label.dy - ABOVE[label.baseline] * len(lines) * LEADING + 0.94 * TYPE_SIZE
    return [
        tag(
            "text",
            line,
            x=round(x + label.dx, 1),
            y=round(first + n * LEADING, 1),
            fill=_COLOURS[label.colour],
            text_anchor=_ANCHORS[label.align],
            font_weight="bold" if label.bold else None,
            transform=f"rotate(-90 {x:g} {first:.1f})" if upright else None,
        )
        for n, line in enumerate(lines)
        if line
    ]


def _entry(chart: Chart, words: str) -> tuple[str, float]:
    """A legend entry's text, and the room that it takes."""
    text = wrap(words, chart.width - 4 * _SWATCH)
    return text, _SWATCH + text_width(text) + 22


def _legend_rows(chart: Chart) -> list[list[str]]:
    rows: list[list[str]] = []
    for words in chart.legend:
        if not rows or sum(_entry(chart, each)[1] for each in [*rows[-1], words]) > chart.width:
            rows.append([])
        rows[-1].append(words)
    return rows


def _legend(chart: Chart, row: list[str], y: float) -> Iterator[Content]:
    x = (chart.width - sum(_entry(chart, words)[1] for words in row)) / 2 + 8
    for words in row:
        mark, (text, room), end = chart.legend[words], _entry(chart, words), x + _SWATCH
        if isinstance(mark, Dot):
            yield _dot(mark, round(end - 7, 1), y)
        elif isinstance(mark, Line):
            yield _line(mark, [(x, y), (end, y)])
        else:
            yield _area(mark, [(x + 4, y - 6), (end, y - 6), (end, y + 6), (x + 4, y + 6)])
        yield _text(Label(0, 0, text, "muted", dx=6), end, y)
        x += room
