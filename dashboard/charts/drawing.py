"""A `Chart` as columns, for the HoloViews elements and for the page that rewrites their figure."""

from typing import Any

from ..palette import THEMES
from .chart import DASHES, TYPE_SIZE, Area, Axis, Chart, Dot, Label
from .gaps import lines_around_labels

Drawing = dict[str, Any]
"""The columns of each data source, and the properties of each axis, as Bokeh names them."""

_AXES = 70
"""About how many pixels an axis takes. Only the browser knows exactly."""


def drawing(chart: Chart, theme: str) -> Drawing:
    colours = THEMES[theme]
    areas = [mark for mark in chart.marks if isinstance(mark, Area)]
    lines = lines_around_labels(chart, *_frame(chart))
    dots = [mark for mark in chart.marks if isinstance(mark, Dot)]
    labels = [mark for mark in chart.marks if isinstance(mark, Label)]
    sources = {
        "areas": {
            "xs": [[[_short(area.xs)]] for area in areas],
            "ys": [[[_short(area.ys)]] for area in areas],
            "fill_color": [colours[area.colour] for area in areas],
            "fill_alpha": [area.opacity for area in areas],
        },
        "lines": {
            "xs": [_short(line.xs) for line in lines],
            "ys": [_short(line.ys) for line in lines],
            "line_color": [colours[line.colour] for line in lines],
            "line_alpha": [line.opacity for line in lines],
            "line_width": [line.width for line in lines],
            "line_dash": [DASHES[line.dash] for line in lines],
        },
        "dots": {
            "x": [dot.x for dot in dots],
            "y": [dot.y for dot in dots],
            "marker": [dot.marker for dot in dots],
            "size": [dot.size for dot in dots],
            "fill_color": [colours["paper" if dot.hollow else dot.colour] for dot in dots],
            "line_color": [colours[dot.colour if dot.hollow else "paper"] for dot in dots],
            "line_width": [2 if dot.hollow else 1 for dot in dots],
            "tip": [dot.tip for dot in dots],
        },
        "labels": {
            "x": [label.x for label in labels],
            "y": [label.y for label in labels],
            "text": [label.text for label in labels],
            "text_color": [colours[label.colour] for label in labels],
            "text_align": [label.align for label in labels],
            "text_baseline": [label.baseline for label in labels],
            "text_font_style": ["bold" if label.bold else "normal" for label in labels],
            "text_font_size": [f"{TYPE_SIZE}px"] * len(labels),
            "x_offset": [label.dx for label in labels],
            "y_offset": [label.dy for label in labels],
        },
    }
    sizes = {"width": chart.width, "height": chart.height, "heading": chart.heading, "type": TYPE_SIZE}
    return {
        "sources": sources,
        "margins": chart.margins,
        "x": _axis(chart.x, colours),
        "y": _axis(chart.y, colours),
        **sizes,
    }


def plain(text: str) -> str:
    """Text that Bokeh does not read as LaTeX: an invisible character breaks each delimiter."""
    return text.replace("$", "$\N{ZERO WIDTH SPACE}").replace("\\", "\\\N{ZERO WIDTH SPACE}")


def _frame(chart: Chart) -> tuple[float, float]:
    if chart.margins is None:
        return chart.width - _AXES, max(chart.height - _AXES, _AXES)
    left, top, right, bottom = chart.margins
    return chart.width - left - right, chart.height - top - bottom


def _short(numbers: Any) -> list[float]:
    return [float(f"{number:.6g}") for number in numbers]


def _axis(axis: Axis, colours: dict[str, str]) -> dict[str, Any]:
    return {
        "range": {"start": axis.start, "end": axis.end},
        "ticks": [[tick, plain(text)] for tick, text in axis.ticks.items()],
        "grid": {"visible": axis.grid, "grid_line_color": colours["ink"]},
        "axis": {
            "visible": bool(axis.ticks),
            "axis_label": plain(axis.label),
            "axis_label_text_color": colours["muted"],
            "major_label_text_color": colours["ink"],
            "axis_line_color": colours["rule"],
        },
    }


def layout_of(chart: Chart) -> tuple[bool, bool, bool]:
    """What cannot be rewritten. A figure can show any chart with the same layout."""
    return chart.x.log, chart.y.log, bool(chart.heading)
