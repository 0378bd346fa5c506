"""A view's frame: HTML that is patched in place, with Panel widgets and HoloViews figures in it."""

from base64 import b64encode
from collections.abc import Callable, Sequence
from typing import Any, ClassVar, TypeVar, cast

import param
from panel.viewable import Children, Viewable

from ..charts.chart import Chart
from ..charts.drawing import drawing, layout_of
from ..palette import css_variables
from .component import SCRIPTS, STYLES, Component, joined
from .figure_pane import FigurePane

W = TypeVar("W", bound=Viewable)
_SHEETS = sorted(STYLES.glob("*.css"), key=lambda sheet: (sheet.stem == "phone", sheet.name))
"""The numbered ones first, then the views', and last the phone's, which overrides them."""


class Screen(Component):
    """Text and plots travel in one frame, so that they can never disagree."""

    page = param.Boolean(doc="Whether it fills the browser's window and owns the address.")
    plots = Children(doc="Figures, each drawn once and then used for any chart with its layout.")
    widgets = Children(doc="Value inputs, each made once and then bound to any field.")

    _esm = joined(*sorted(SCRIPTS.glob("*.js")))
    _stylesheets: ClassVar[list[Any]] = [css_variables() + joined(*_SHEETS)]

    def __init__(self, **params: Any) -> None:
        super().__init__(**params)
        self._plots: list[FigurePane] = []
        self._widgets: list[Viewable] = []
        self._taken: dict[int, str] = {}
        """The widgets in this frame, by number, with the key of what each stands for."""
        self._taken_before: dict[int, str] = {}
        self._shown_plots: list[FigurePane] = []

    def begin(self) -> None:
        """Start a frame."""
        self._taken_before, self._taken = self._taken, {}

    def widget_for(self, key: str, make: Callable[[], W]) -> tuple[int, W]:
        """A widget and its number: the one that last stood for this key, or else a spare or a new one."""
        free = [number for number in range(len(self._widgets)) if number not in self._taken]
        same = [number for number in free if self._taken_before.get(number) == key]
        spare = [number for number in free if number not in self._taken_before]
        number = next(iter(same or spare or free), len(self._widgets))
        if number == len(self._widgets):
            self._widgets.append(make())
        self._taken[number] = key
        return number, cast(W, self._widgets[number])

    def figure_for(self, chart: Chart, taken: Sequence[int], theme: str) -> int:
        """The number of a figure that can show this chart, drawing one if all such are taken."""
        for number, pane in enumerate(self._plots):
            if pane.chart_layout == layout_of(chart) and number not in taken:
                return number
        self._plots.append(FigurePane(chart, theme))
        return len(self._plots) - 1

    def display(self, html: str, charts: dict[int, Chart], theme: str, **more: object) -> None:
        drawn = {number: drawing(chart, theme) for number, chart in charts.items()}
        for number, chart in charts.items():
            self._plots[number].shown = (chart, theme)
        self._shown_plots = [self._plots[number] for number in charts]
        children: dict[str, Sequence[Viewable]] = {"plots": self._plots, "widgets": self._widgets}
        added = {name: list(now) for name, now in children.items() if now != getattr(self, name)}
        if added:
            self.param.update(**added)
        self._send_frame(html=html, charts=drawn, theme=theme, **more)

    def catch_up(self, serial: object) -> None:
        """Start afresh for a page that has missed frames, and with them the widgets and figures they made."""
        if serial != self._serial:
            self._plots, self._widgets, self._taken = [], [], {}

    def select(self, selector: Any = None) -> list[Viewable]:
        """As for any Panel layout, but without the spare widgets and figures, whose numbers are old."""
        spare = [widget for number, widget in enumerate(self._widgets) if number not in self._taken]
        spare += [pane for pane in self._plots if pane not in self._shown_plots]
        return [each for each in super().select(selector) if each not in spare]

    def download(self, name: str, data: bytes) -> None:
        self._send_msg({"name": name, "data": b64encode(data).decode("ascii")})
