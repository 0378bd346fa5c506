"""A `Chart` as four HoloViews elements: Polygons, Contours, Points and Labels.

Every option lies on the elements, because those of an Overlay are lost under ``*``.
"""

import math
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import holoviews as hv
from bokeh.core.properties import value
from bokeh.models import FixedTicker, HoverTool
from bokeh.models.annotations.legends import Legend, LegendItem

from ..palette import FONT, THEMES
from .chart import DASHES, TYPE_SIZE, Area, Axis, Chart, Dot, Line
from .drawing import Drawing, drawing, plain
from .scales import text_width

hv.renderer("bokeh")  # loads the backend, without the output that `hv.extension` leaves in a notebook

_DIMENSIONS = {"frequency": hv.Dimension("frequency", label="Frequency", unit="/yr")}
_NOT_OPTIONS = ("xs", "ys", "x", "y", "text", "tip", "x_offset", "y_offset")
"""The columns of a drawing that HoloViews does not take as style options."""
_DASH_NAMES = {tuple(lengths): name for name, lengths in DASHES.items()}
_TITLE, _LEGEND_ROW, _TOOLBAR = 34, 30, 30
"""The pixels that each adds to a plot that stands alone."""
_LAST_TICK = 20
"""The pixels by which the last tick's label may overhang the frame."""
_OPAQUE = 0.999
"""A page's theme replaces whatever equals Bokeh's default, as an alpha of 1 does."""


def to_holoviews(chart: Chart, theme: str, hooks: Iterable[Callable[..., None]] = ()) -> hv.Overlay:
    """A plot that stands alone, with its title and legend, and styled by options that a user can replace."""
    drawn = drawing(chart, theme)
    columns = _legend_columns(chart)
    whole = {
        **_frame_options(chart),
        "title": plain(chart.title).replace("{", "{{").replace("}", "}}"),
        "width": round(chart.width) + _TOOLBAR,
        "height": round(chart.height) + _TITLE + _LEGEND_ROW * math.ceil(len(chart.legend) / columns),
        "bgcolor": _paper(theme),
        "fontsize": {"ticks": f"{TYPE_SIZE:g}px"},
        "show_grid": True,  # or HoloViews takes its colour away with each new frame
        "gridstyle": {"grid_ticker": None},
        "default_tools": ["pan", "box_zoom", "save", "reset"],
        "active_tools": [],
        "legend_position": "top_left",
        "legend_cols": columns,
        "show_legend": False,
        "normalize": False,
        "framewise": True,
        "axiswise": True,
    }
    for name, axis in (("x", chart.x), ("y", chart.y)):
        whole[f"{name}lim"] = (min(axis.start, axis.end), max(axis.start, axis.end))
        whole[f"invert_{name}axis"] = bool(axis.start > axis.end)
        whole[f"{name}label"] = drawn[name]["axis"]["axis_label"]
        if axis.ticks:
            whole[f"{name}ticks"] = [tuple(tick) for tick in drawn[name]["ticks"]]
        else:
            whole[f"{name}axis"] = None
    own: dict[str, dict[str, Any]] = {
        "areas": {"line_color": None, "hooks": [_lay_under]},
        "lines": {"hooks": [_dash]},
        "dots": {"tools": [HoverTool(tooltips="@tip", limit=1)]},
        "labels": {"hooks": [partial(_finish, chart, drawn, theme), *hooks]},
    }
    styled = []
    for name, element in _elements(chart, drawn).items():
        styles = _styles(element, drawn["sources"][name])
        options = {key: option for key, option in whole.items() if name != "labels" or "legend_" not in key}
        styled.append(element.opts(**options, **styles, **own.get(name, {}), backend="bokeh"))
    return hv.Overlay(styled)


def _paper(theme: str) -> str:
    """Spelt with its alpha, since plain white is Bokeh's default, which a dark page would replace."""
    return f"{THEMES[theme]['paper']}ff"


def _styles(element: hv.Element, columns: Iterable[str]) -> dict[str, hv.dim]:
    """The options that style each mark by its own columns."""
    if len(element) == 0:  # HoloViews would take an empty column of colours for numbers
        return {}
    styles = {key: hv.dim(key) for key in columns if key not in _NOT_OPTIONS}
    if type(element) is hv.Contours:  # without `color`, they are coloured by their first value
        styles["color"] = styles.pop("line_color")
    return styles


def rewritable(chart: Chart, theme: str) -> hv.Overlay:
    """The same elements for the app, whose page goes on to write other charts into the figure.

    Each style is tied to its column here, because HoloViews would fix one that is alike in all rows.
    """
    drawn = drawing(chart, theme)
    elements = _elements(chart, drawn).values()
    no_ranges = {"apply_ranges": False, "normalize": False}  # the chart's axes have them
    bare = [element.opts(default_tools=[], **no_ranges, backend="bokeh") for element in elements]
    return hv.Overlay(bare).opts(
        normalize=False,
        **_frame_options(chart),
        responsive=True,
        toolbar=None,
        show_legend=False,
        shared_axes=False,
        hooks=[partial(_tie_to_columns, drawn)],
        backend="bokeh",
    )


def _frame_options(chart: Chart) -> dict[str, Any]:
    return {"logx": chart.x.log, "logy": chart.y.log, "xaxis": "top" if chart.heading else "bottom"}


def _dimension(axis: Axis, otherwise: str) -> hv.Dimension:
    return _DIMENSIONS.get(axis.name) or hv.Dimension(axis.name or otherwise)


def _elements(chart: Chart, drawn: Drawing) -> dict[str, hv.Element]:
    """One element for each data source of the drawing, with the marks' styles as value dimensions."""
    x, y = _dimension(chart.x, "x"), _dimension(chart.y, "y")
    areas, lines, dots, labels = drawn["sources"].values()

    def shapes(kind: type[hv.Element], columns: dict[str, list[Any]]) -> hv.Element:
        """Shapes of one style are one geometry, parted by NaN: each geometry costs HoloViews milliseconds."""
        styles = [key for key in columns if key not in ("xs", "ys")]
        alike: dict[tuple[Any, ...], tuple[list[float], list[float]]] = {}
        for xs, ys, *style in zip(*columns.values(), strict=True):
            all_xs, all_ys = alike.setdefault(tuple(style), ([], []))
            all_xs += [math.nan, *xs]
            all_ys += [math.nan, *ys]
        rows = [
            {x.name: xs[1:], y.name: ys[1:], **dict(zip(styles, style, strict=True))}
            for style, (xs, ys) in alike.items()
        ]
        return kind(rows, [x, y], styles)

    def table(kind: type[hv.Element], columns: dict[str, list[Any]]) -> hv.Element:
        values = {key: column for key, column in columns.items() if key not in ("x", "y")}
        data = {x.name: columns["x"], y.name: columns["y"], **values}
        return kind(data, [x, y], list(values), datatype=["dictionary"])

    rings = {key: [ring for [[ring]] in areas[key]] for key in ("xs", "ys")}
    dashes = [_DASH_NAMES[tuple(lengths)] for lengths in lines["line_dash"]]
    return {
        "areas": shapes(hv.Polygons, areas | rings),
        "lines": shapes(hv.Contours, lines | {"line_dash": dashes}),
        "dots": table(hv.Points, _facts(chart) | dots),
        "labels": table(hv.Labels, labels),
    }


def _facts(chart: Chart) -> dict[str, list[Any]]:
    """A column for each fact of any dot. Where a dot lacks it, a text is empty and a number is NaN."""
    facts = [mark.facts for mark in chart.marks if isinstance(mark, Dot)]
    columns = {}
    for key in dict.fromkeys(key for each in facts for key in each):
        column = [each.get(key) for each in facts]
        blank = "" if any(isinstance(entry, str) for entry in column) else math.nan
        columns[key] = [blank if entry is None else entry for entry in column]
    return columns


def _dress(figure: Any, drawn: Drawing) -> None:
    """The look of the axes and the grid, for which HoloViews has no options."""
    figure.output_backend = "canvas"  # WebGL is slower for so few marks, and missing on many laptops
    figure.outline_line_color = None
    for name in "xy":
        stated = drawn[name]
        getattr(figure, f"{name}grid")[0].update(name=f"{name}-grid", grid_line_alpha=0.09, **stated["grid"])
        getattr(figure, f"{name}axis")[0].update(
            name=f"{name}-axis",
            major_label_text_font=FONT,
            major_tick_line_color=None,
            major_tick_out=2,
            axis_label_text_font=FONT,
            axis_label_text_font_style="normal",
            **{key: colour for key, colour in stated["axis"].items() if key.endswith("color")},
        )


def _tie_to_columns(drawn: Drawing, plot: Any, _: hv.Overlay) -> None:
    figure = plot.state
    for renderer, (name, columns) in zip(figure.renderers, drawn["sources"].items(), strict=True):
        renderer.update(name=name, selection_glyph=None, nonselection_glyph=None, muted_glyph=None)
        renderer.data_source.data = columns
        renderer.glyph.update(**{column: {"field": column} for column in columns if column != "tip"})
    areas, _lines, dots, labels = figure.renderers
    areas.level = "image"  # under the grid
    areas.glyph.line_color = None
    labels.glyph.update(text_font={"value": FONT})
    dots.level = labels.level = "overlay"  # a mark on the frame's edge is drawn whole
    figure.toolbar.tools = [HoverTool(renderers=[dots], tooltips="@tip", limit=1)]
    figure.update(background_fill_color=None, border_fill_color=None, title=None)
    _dress(figure, drawn)
    for name in "xy":
        stated, ticker = drawn[name], FixedTicker(ticks=[tick for tick, _ in drawn[name]["ticks"]])
        getattr(figure, f"{name}_range").update(**stated["range"])
        getattr(figure, f"{name}grid")[0].ticker = ticker
        getattr(figure, f"{name}axis")[0].update(
            ticker=ticker, major_label_overrides=dict(stated["ticks"]), **stated["axis"]
        )


def _lay_under(plot: Any, _: hv.Polygons) -> None:
    """Bands hide nothing that a plot is overlaid with. Of several plots, only the first paints its own."""
    renderer = plot.handles["glyph_renderer"]
    renderer.update(name="areas", level="image")
    first = next(each for each in plot.state.renderers if each.name == "areas")
    if renderer is first:
        return
    data = renderer.data_source.data
    if "fill_alpha" in data:
        data["fill_alpha"] = [0 if alpha == 1 else alpha for alpha in data["fill_alpha"]]
    elif renderer.glyph.fill_alpha == 1:
        renderer.glyph.fill_alpha = 0


def _dash(plot: Any, _: hv.Contours) -> None:
    """Bokeh draws a column of dashes' names all as dots, so it is given their lengths."""
    data = plot.handles["source"].data
    if "line_dash" in data:
        lengths = {str(name): dashes for name, dashes in DASHES.items()}
        data["line_dash"] = [lengths.get(str(each), each) for each in data["line_dash"]]


def _finish(chart: Chart, drawn: Drawing, theme: str, plot: Any, labels: hv.Labels) -> None:
    """A hook on the labels of a plot that stands alone. It runs again for each frame of a live one."""
    offsets = {key: labels.dimension_values(key) for key in ("x_offset", "y_offset")}
    plot.handles["source"].data.update(offsets)
    plot.handles["glyph"].update(text_font={"value": FONT}, **{key: {"field": key} for key in offsets})
    figure, colours = plot.state, THEMES[theme]
    _dress(figure, drawn)
    # HoloViews and Panel link the axes that have like tags. Ours have ticks and bands for their own range.
    for ends in (figure.x_range, figure.y_range):
        ends.tags = [((ends.id, ends.id, None),), *ends.tags[1:]]
    figure.update(border_fill_color=_paper(theme), border_fill_alpha=_OPAQUE, min_border_right=_LAST_TICK)
    figure.frame_align = False  # a neighbour's legend or labels would squeeze the frame, and its text with it
    if figure.title:
        figure.title.update(text_font=FONT, text_color=colours["ink"])
    for grid, axis in ((figure.xgrid[0], figure.xaxis[0]), (figure.ygrid[0], figure.yaxis[0])):
        grid.update(ticker=None, axis=axis)
    _show_legend(figure, plot.handles.setdefault("swatches", {}), chart, colours)


def _legend_columns(chart: Chart) -> int:
    widest = max(map(text_width, chart.legend), default=0) + 36
    return max(1, min(len(chart.legend), int(chart.width // widest)))


def _show_legend(figure: Any, shown: dict[str, LegendItem], chart: Chart, colours: dict[str, str]) -> None:
    """Bring the figure's legend into line with the chart's. ``shown`` holds its entries between frames."""
    if not figure.legend:
        look: dict[str, Any] = {
            "label_text_font": FONT,
            "label_text_color": colours["muted"],
            "border_line_color": None,
        }
        figure.add_layout(Legend(background_fill_color=None, margin=0, spacing=10, **look), "below")
    legend = figure.legend[0]
    for words in [words for words in shown if words not in chart.legend]:
        item = shown.pop(words)
        legend.items = [other for other in legend.items if other is not item]
        figure.renderers = [other for other in figure.renderers if other not in item.renderers]
        item.renderers = []
    for words, mark in chart.legend.items():
        if words not in shown:
            shown[words] = LegendItem(label=value(words), renderers=[_swatch(figure, mark, colours)])
            legend.items = [*legend.items, shown[words]]


def _swatch(figure: Any, mark: Area | Line | Dot, colours: dict[str, str]) -> Any:
    """A glyph that is drawn nowhere but in the legend."""
    colour, nowhere = colours[mark.colour], [math.nan]
    if isinstance(mark, Line):
        style = {"line_width": mark.width, "line_dash": mark.dash, "line_alpha": mark.opacity}
        return figure.line(nowhere, nowhere, line_color=colour, **style)
    if isinstance(mark, Dot):
        fill = colours["paper"] if mark.hollow else colour
        return figure.scatter(nowhere, nowhere, marker=mark.marker, line_color=colour, fill_color=fill)
    return figure.patch(nowhere, nowhere, line_color=None, fill_color=colour, fill_alpha=mark.opacity)
