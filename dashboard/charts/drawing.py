"""A `Chart` in HoloViews. It is drawn once; after that, only its data sources and axes are written."""

from typing import Any

import holoviews as hv
from bokeh.models import FixedTicker, HoverTool

from ..palette import FONT, THEMES
from .chart import DASHES, TYPE_SIZE, Area, Axis, Chart, Dot, Label
from .gaps import lines_around_labels

hv.renderer("bokeh")  # loads the backend, without the output that `hv.extension` leaves in a notebook

Drawing = dict[str, Any]
"""The columns of each data source, and the properties of each axis, as Bokeh names them."""

# Bokeh reads a tick label that starts with $$ as LaTeX. An invisible first character keeps it text.
_PLAIN = "\u200b"
_AXES = 70
"""About how many pixels an axis takes. Only the browser knows exactly."""


def drawing(chart: Chart, theme: str) -> Drawing:
    colours = THEMES[theme]
    areas = [mark for mark in chart.marks if isinstance(mark, Area)]
    lines = lines_around_labels(chart, chart.width - _AXES, max(chart.height - _AXES, _AXES))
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
    return {"sources": sources, "x": _axis(chart.x, colours), "y": _axis(chart.y, colours), **sizes}


def _short(numbers: Any) -> list[float]:
    return [float(f"{number:.6g}") for number in numbers]


def _axis(axis: Axis, colours: dict[str, str]) -> dict[str, Any]:
    return {
        "range": {"start": axis.start, "end": axis.end},
        "ticks": [[tick, _PLAIN + text] for tick, text in axis.ticks.items()],
        "grid": {"visible": axis.grid, "grid_line_color": colours["ink"]},
        "axis": {
            "visible": bool(axis.ticks),
            "axis_label": _PLAIN + axis.label if axis.label else "",
            "axis_label_text_color": colours["muted"],
            "major_label_text_color": colours["ink"],
            "axis_line_color": colours["rule"],
        },
    }


def layout_of(chart: Chart) -> tuple[bool, bool, bool]:
    """What cannot be rewritten. A figure can show any chart with the same layout."""
    return chart.x.log, chart.y.log, bool(chart.heading)


def to_holoviews(chart: Chart, theme: str) -> hv.Overlay:
    """One element for each kind of mark, styled row by row from the columns of `drawing`."""
    drawn = drawing(chart, theme)
    corner = [(chart.x.start, chart.y.start)]
    elements = (
        hv.Polygons([corner * 3]),
        hv.Path([corner * 2]),
        hv.Points(corner),
        hv.Labels([(*corner[0], "")]),
    )
    bare = [element.opts(default_tools=[], apply_ranges=False, backend="bokeh") for element in elements]
    return hv.Overlay(bare).opts(
        logx=chart.x.log,
        logy=chart.y.log,
        xaxis="top" if chart.heading else "bottom",
        responsive=True,
        toolbar=None,
        show_legend=False,
        shared_axes=False,
        hooks=[lambda plot, _: _fill(plot.state, drawn)],
        backend="bokeh",
    )


def _fill(figure: Any, drawn: Drawing) -> None:
    for renderer, (name, columns) in zip(figure.renderers, drawn["sources"].items(), strict=True):
        renderer.update(name=name, selection_glyph=None, nonselection_glyph=None, muted_glyph=None)
        renderer.data_source.data = columns
        renderer.glyph.update(**{column: {"field": column} for column in columns if column != "tip"})
    areas, _, dots, labels = figure.renderers
    areas.level = "image"  # under the grid
    areas.glyph.line_color = None
    labels.glyph.update(text_font={"value": FONT})
    dots.level = labels.level = "overlay"  # a mark on the frame's edge is drawn whole
    hover = HoverTool(renderers=[dots], tooltips="@tip", limit=1)
    figure.toolbar.tools = [hover]
    figure.output_backend = "canvas"  # WebGL is slower for so few marks, and missing on many laptops
    figure.update(background_fill_color=None, border_fill_color=None, outline_line_color=None, title=None)
    for name in "xy":
        stated, ticker = drawn[name], FixedTicker(ticks=[tick for tick, _ in drawn[name]["ticks"]])
        getattr(figure, f"{name}_range").update(**stated["range"])
        getattr(figure, f"{name}grid")[0].update(name=f"{name}-grid", ticker=ticker, grid_line_alpha=0.09)
        getattr(figure, f"{name}grid")[0].update(**stated["grid"])
        getattr(figure, f"{name}axis")[0].update(
            name=f"{name}-axis",
            ticker=ticker,
            major_label_overrides=dict(stated["ticks"]),
            major_label_text_font=FONT,
            major_tick_line_color=None,
            major_tick_out=2,
            axis_label_text_font=FONT,
            axis_label_text_font_style="normal",
            **stated["axis"],
        )
