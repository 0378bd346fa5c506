"""The pane for a figure whose data the page writes."""

import json
import re
from typing import Any, ClassVar

import holoviews as hv
import panel as pn
import param
from bokeh.core.serialization import Serializer
from bokeh.document import Document
from bokeh.model import Model
from bokeh.models import Axis, Spacer

from ..charts.chart import Chart
from ..charts.drawing import layout_of
from ..charts.elements import rewritable, to_holoviews

_FIGURE_ID = "@figure"


class _Elements(param.Parameter[Any]):
    """A pane's chart as HoloViews elements. They are made when asked for, since a drag cannot wait."""

    def __get__(self, pane: Any, owner: Any = None) -> Any:
        shown = getattr(pane, "shown", None)
        return to_holoviews(*shown) if shown else None


class FigurePane(pn.pane.HoloViews):
    """A chart's HoloViews elements, in a figure that can go on to show any chart with the same layout.

    HoloViews renders the first figure of each layout. Every page gets copies of that, and writes each chart's
    data and axes into them as it does for every frame.
    """

    object = _Elements(constant=True, doc="The chart that is shown now.")

    priority = False  # `pn.panel` must never choose this pane
    _blanks: ClassVar[dict[tuple[bool, ...], str]] = {}

    def __init__(self, chart: Chart, theme: str) -> None:
        super().__init__(backend="bokeh", linked_axes=False)  # type: ignore[no-untyped-call]
        self.shown = (chart, theme)
        self.chart_layout = layout_of(chart)

    def _get_model(
        self, doc: Document, root: Model | None = None, parent: Model | None = None, comm: Any = None
    ) -> Model:
        if self.chart_layout not in self._blanks:
            self._blanks[self.chart_layout] = _blank(hv.render(rewritable(*self.shown), backend="bokeh"))
        figure = _Copy()
        figure._blank = self._blanks[self.chart_layout]
        self._models[(root or figure).ref["id"]] = (figure, parent)
        return figure


class _Copy(Spacer):
    """Stands in for a figure, and reaches the page as the whole of it.

    Python never uses the parts, and to build them would add about a sixth to the work for each visitor.
    """

    _blank: str

    def to_serializable(self, serializer: Serializer) -> Any:
        serializer.add_ref(self, self.ref)
        return json.loads(self._blank.replace(_FIGURE_ID, self.id))


def _blank(figure: Any) -> str:
    """The figure as Bokeh sends it, but without its chart, of which no other user may see anything."""
    for renderer in figure.renderers:
        renderer.data_source.data = {column: [] for column in renderer.data_source.data}
    for ends in (figure.x_range, figure.y_range):
        ends.update(start=1, end=10, reset_start=1, reset_end=10, tags=[])
    for axis in figure.select(Axis):
        axis.update(axis_label="", major_label_overrides={})
        axis.ticker.ticks = []
    figure.update(sizing_mode="stretch_both", margin=0, styles={"width": "100%", "height": "100%"})
    for part in figure.references():
        part.syncable = False  # Python would not know the part that the page speaks of

    def own_id(found: re.Match[str]) -> str:
        return f'"id": "{_FIGURE_ID}"' if found[1] == figure.id else f'"id": "{_FIGURE_ID}-{found[1]}"'

    return re.sub(r'"id": "([^"]+)"', own_id, json.dumps(Serializer().encode(figure)))
