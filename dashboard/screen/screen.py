"""The one Panel component: HTML that is patched in place, with HoloViews figures in it."""

import json
from base64 import b64encode
from collections.abc import Sequence
from pathlib import Path
from typing import Any, ClassVar

import panel as pn
import param
from panel.custom import JSComponent
from panel.viewable import Children

from ..charts.chart import Chart
from ..charts.drawing import drawing, layout_of
from ..charts.elements import rewritable
from ..palette import css_variables


def _joined(folder: str, pattern: str) -> str:
    paths = sorted(Path(__file__).with_name(folder).glob(pattern))
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)


class Screen(JSComponent):
    """Text and plots travel in one frame, so that they can never disagree."""

    frame = param.String(doc="The HTML and the charts' data, as JSON.")
    page = param.Boolean(doc="Whether it fills the browser's window and owns the address.")
    plots = Children(doc="Figures, each drawn once and then used for any chart with its layout.")

    _esm = _joined("scripts", "*.js")
    _stylesheets: ClassVar[list[Any]] = [css_variables() + _joined("styles", "*.css")]
    _render_policy = "manual"

    def __init__(self, **params: Any) -> None:
        super().__init__(sizing_mode="stretch_width", margin=0, **params)  # type: ignore[no-untyped-call]
        self._layouts: list[tuple[bool, ...]] = []

    @classmethod
    def _patch_datamodel_ref(cls, props: Any, ref: str) -> None:
        """Panel would search every figure for data models on each frame, a third of a slider's time."""
        if (mark := f"__ref:{ref}") not in props.tags:
            props.tags.append(mark)

    def figure_for(self, chart: Chart, taken: Sequence[int], theme: str) -> int:
        """The number of a figure that can show this chart, drawing one if all such are taken."""
        for number, layout in enumerate(self._layouts):
            if layout == layout_of(chart) and number not in taken:
                return number
        self._layouts.append(layout_of(chart))
        fill = {"width": "100%", "height": "100%"}
        pane = pn.pane.HoloViews(
            rewritable(chart, theme),
            backend="bokeh",
            sizing_mode="stretch_both",
            linked_axes=False,
            margin=0,
            styles=fill,
        )
        self.plots = [*self.plots, pane]
        return len(self._layouts) - 1

    def display(self, html: str, charts: dict[int, Chart], theme: str, **more: object) -> None:
        drawn = {number: drawing(chart, theme) for number, chart in charts.items()}
        self.frame = json.dumps({"html": html, "charts": drawn, "theme": theme, **more}, allow_nan=False)

    def download(self, name: str, data: bytes) -> None:
        self._send_msg({"name": name, "data": b64encode(data).decode("ascii")})
