"""A chart on the screen, with its legend."""

from markupsafe import Markup

from ..markup import tag
from ..plots.chart import Area, Chart, Dot, Line
from .controls import Controls


def figure(ui: Controls, chart: Chart, look: str = "") -> Markup:
    """The chart in its own proportions, unless a style sheet gives ``.plot`` a height under ``look``."""
    return tag(f"figure.figure.{look}", plot(ui, chart), caption(ui, chart))


def plot(ui: Controls, chart: Chart) -> Markup:
    number = ui.screen.figure_for(chart, list(ui.charts), ui.theme)
    ui.charts[number] = chart
    shape = f"--width: {chart.width:g}; --height: {chart.height:g}"
    return tag("div.plot", data_plot=number, style=shape, role="img", aria_label=chart.title)


def caption(ui: Controls, chart: Chart) -> Markup:
    return tag(
        "figcaption.legend", [tag("span", _swatch(mark), words) for words, mark in chart.legend.items()]
    )


def _swatch(mark: Area | Line | Dot) -> Markup:
    colour = f"color: var(--{mark.colour})"
    if isinstance(mark, Dot):
        return tag(f"i.swatch-dot.{mark.marker}.{'hollow' * mark.hollow}", style=colour)
    style = f"{colour}; opacity: {mark.opacity}"
    if isinstance(mark, Line):
        return tag("i.swatch-line", style=f"{style}; border-top: {mark.width:g}px {mark.dash}")
    return tag("i.swatch-area", style=style)
