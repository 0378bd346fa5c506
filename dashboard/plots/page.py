"""The theme of the page on which a lone widget or plot stands."""

from typing import Any
from weakref import WeakKeyDictionary

import panel as pn
from bokeh.document import Document
from bokeh.models import Plot
from panel.io.state import set_curdoc
from panel.theme import DarkTheme
from panel.viewable import Viewable

from ..charts.chart import TYPE_SIZE
from ..palette import THEMES

_PAPERS: WeakKeyDictionary[Plot, str] = WeakKeyDictionary()
"""The theme of each figure that stands alone."""


def page_theme() -> str:
    """The template's theme, once one is being shown, or else Panel's."""
    template = pn.state._templates.get(pn.state.curdoc) if pn.state.curdoc else None
    is_dark = issubclass(template.theme, DarkTheme) if template else pn.config.theme == "dark"
    return "dark" if is_dark else "light"


def adopt_template_theme(doc: Document) -> None:
    """Panel gives the parts that are made from now on the template's design, but not its theme."""
    if doc in pn.state._templates:
        with set_curdoc(doc):
            pn.config.theme = "dark" if page_theme() == "dark" else "default"  # type: ignore[misc]


def note_theme(theme: str, plot: Any, _: object) -> None:
    """A HoloViews hook. It tells `_keep_axes_readable` on which paper a figure is drawn."""
    _PAPERS[plot.state] = theme


def _keep_axes_readable(_: Viewable, root: Any) -> None:
    """HoloViews colours the axes for the page after our hooks have run, but they lie on the plot's paper."""
    if not _PAPERS:  # the dashboard has no such plots, and is spared the search
        return
    for figure in root.select({"type": Plot}):
        if figure in _PAPERS:
            colours = THEMES[_PAPERS[figure]]
            figure.axis.major_label_text_color = colours["ink"]
            figure.axis.axis_label_text_color = colours["muted"]
            figure.axis.axis_label_text_font_size = f"{TYPE_SIZE:g}px"
            if figure.title:
                figure.title.text_color = colours["ink"]


Viewable._preprocessing_hooks.append(_keep_axes_readable)
