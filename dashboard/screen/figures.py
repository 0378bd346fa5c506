"""A chart on the screen, with its legend and its downloads."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from markupsafe import Markup

from lopa_core import LopaError

from ..charts.chart import Area, Chart, Dot, Line, Spot
from ..charts.narrow import narrowed
from ..charts.scales import along
from ..charts.svg import to_svg
from ..legible import file_stem
from .controls import Controls, key_of
from .markup import tag

_PNG_SCALE = 3


def figure(ui: Controls, chart: Chart, look: str = "") -> Markup:
    """The chart in its own proportions, unless a style sheet gives ``.plot`` a height under ``look``."""
    return tag(f"figure.figure.{look}", plot(ui, chart), caption(ui, chart))


def clickable_figure(ui: Controls, chart: Chart, on: Callable[[Spot], object]) -> Markup:
    """A figure with a button over each of the chart's spots, for the mouse and the keyboard alike."""
    chart = _shown(ui, chart)
    assert chart.margins is not None
    left, top, right, bottom = chart.margins

    def button(spot: Spot) -> Markup:
        edges = (
            1 - along(chart.y, spot.top),
            1 - along(chart.x, spot.right),
            along(chart.y, spot.bottom),
            along(chart.x, spot.left),
        )
        return ui.button(
            key_of("spot", *spot.key),
            None,
            lambda: on(spot),
            "spot",
            style=_inset(edges),
            title=spot.tip or spot.label,
            aria_label=spot.label,
            aria_pressed=None if spot.pressed is None else str(spot.pressed).lower(),
        )

    frame = (top / chart.height, right / chart.width, bottom / chart.height, left / chart.width)
    spots = tag("div.spots", map(button, chart.spots), style=_inset(frame))
    stage = tag(
        "div.stage", plot(ui, chart), spots, style=f"--width: {chart.width:g}; --height: {chart.height:g}"
    )
    return tag("figure.figure.clickable", tag("div.stage-scroll", stage), caption(ui, chart))


def _inset(shares: Iterable[float]) -> str:
    return "inset: " + " ".join(f"{share:.2%}" for share in shares)


def _shown(ui: Controls, chart: Chart) -> Chart:
    return (narrowed(chart) or chart) if ui.narrow else chart


def plot(ui: Controls, chart: Chart) -> Markup:
    whole, chart = chart, _shown(ui, chart)
    number = ui.screen.figure_for(chart, list(ui.charts), ui.theme)
    ui.charts[number] = chart
    shape = f"--width: {chart.width:g}; --height: {chart.height:g}"
    look = "div.plot" if chart is whole else "div.plot.narrow"
    drawn = tag(look, data_plot=number, style=shape, role="img", aria_label=chart.title)
    scrolls = ui.narrow and chart is whole and chart.margins is None
    return tag("div.stage-scroll", tag("div.stage", drawn, style=shape)) if scrolls else drawn


def caption(ui: Controls, chart: Chart, alone: Callable[[], Chart] | None = None) -> Markup:
    """The legend and the downloads. ``alone`` makes the chart to download, if this one needs the page."""

    def download(kind: str) -> None:
        whole = alone() if alone else chart
        title = f"What-if: {whole.title}" if ui.what_if else whole.title
        _download(ui, replace(whole, title=title), kind)

    def button(kind: str) -> Markup:
        words = f"Download as {kind}: {chart.title}"
        key = key_of("plot", kind, chart.title, str(len(ui.charts)))
        return ui.button(
            key,
            kind,
            lambda: download(kind),
            "quiet",
            title=words,
            aria_label=words,
        )

    return tag(
        "figcaption.legend",
        [tag("span", _swatch(mark), words) for words, mark in _shown(ui, chart).legend.items()],
        tag("span.plot-downloads", button("PNG"), button("SVG")),
    )


def _download(ui: Controls, chart: Chart, kind: str) -> None:
    name, drawing = f"{file_stem(chart.title, 'plot')}.{kind.lower()}", to_svg(chart, titled=True)
    if kind == "SVG":
        ui.download(name, drawing.encode())
        return
    from ..charts.typesetting import font_warning, to_pngs  # typst is large, and seldom needed

    ui.download(name, to_pngs([drawing], _PNG_SCALE)[0])
    if warning := font_warning(drawing, "in the picture"):
        raise LopaError(warning)


def _swatch(mark: Area | Line | Dot) -> Markup:
    colour = f"color: var(--{mark.colour})"
    if isinstance(mark, Dot):
        return tag(f"i.swatch-dot.{mark.marker}", classes={"hollow": mark.hollow}, style=colour)
    style = f"{colour}; opacity: {mark.opacity}"
    if isinstance(mark, Line):
        return tag("i.swatch-line", style=f"{style}; border-top: {mark.width:g}px {mark.dash}")
    return tag("i.swatch-area", style=style)
