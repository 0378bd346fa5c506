"""The pane for a figure whose data the page writes."""

from functools import cache
from typing import Any, ClassVar, TypeVar

import holoviews as hv
import panel as pn
from bokeh.document import Document
from bokeh.model import Model
from bokeh.models import Axis, Plot

from ..charts.chart import Chart
from ..charts.drawing import layout_of
from ..charts.elements import rewritable

M = TypeVar("M", bound=Model)


class FigurePane(pn.pane.HoloViews):
    """A chart's HoloViews elements, in a figure that can go on to show any chart with the same layout.

    HoloViews renders the first figure of each layout. Later ones are copies of that, which is several times
    quicker, and the page writes each chart's data and axes into them as it does for every frame.
    """

    priority = False  # `pn.panel` must never choose this pane
    _blanks: ClassVar[dict[tuple[bool, ...], Plot]] = {}

    def __init__(self, chart: Chart, theme: str) -> None:
        super().__init__(rewritable(chart, theme), backend="bokeh", linked_axes=False)  # type: ignore[no-untyped-call]
        self.chart_layout = layout_of(chart)

    def _get_model(
        self, doc: Document, root: Model | None = None, parent: Model | None = None, comm: Any = None
    ) -> Model:
        if self.chart_layout not in self._blanks:
            self._blanks[self.chart_layout] = _blank(hv.render(self.object, backend="bokeh"))
        figure = _copy(self._blanks[self.chart_layout], {})
        self._models[(root or figure).ref["id"]] = (figure, parent)
        return figure


def _blank(figure: Any) -> Plot:
    """The figure without its chart, of which no other user may see anything."""
    for renderer in figure.renderers:
        renderer.data_source.data = {column: [] for column in renderer.data_source.data}
    for ends in (figure.x_range, figure.y_range):
        ends.update(start=1, end=10, reset_start=1, reset_end=10, tags=[])
    for axis in figure.select(Axis):
        axis.update(axis_label="", major_label_overrides={})
        axis.ticker.ticks = []
    figure.update(sizing_mode="stretch_both", margin=0, styles={"width": "100%", "height": "100%"})
    blank: Plot = figure
    return blank


def _copy(model: M, copies: dict[Model, Any]) -> M:
    """A Bokeh model with new ids throughout. ``copies`` holds the parts that are copied already."""

    def copied(value: Any) -> Any:
        if isinstance(value, Model):
            return _copy(value, copies)
        if isinstance(value, list):
            return [copied(each) for each in value]
        if isinstance(value, dict):
            return {key: copied(each) for key, each in value.items()}
        return value

    if model not in copies:
        twin = type(model).__new__(type(model))
        # A figure's own constructor would add axes and tools.
        Model.__init__(twin, **copied(_stated(model)))
        copies[model] = twin
    found: M = copies[model]
    return found


@cache
def _stated(model: Model) -> dict[str, Any]:
    return model.properties_with_values(include_defaults=False)
