"""Keeping a plot in a file or a notebook from asking the internet for Panel's style sheets.

HoloViews has Panel choose their addresses without saying that resources are to be inline.
"""

from typing import Any

import panel as pn
from bokeh.models.ui import UIElement
from panel.io.notebook import patch_inline_stylesheets
from panel.viewable import Viewable

_NAME = "lopa-labels"


def mark_as_ours(plot: Any, _: object) -> None:
    """A HoloViews hook. Other plots are left as they are."""
    plot.handles["glyph_renderer"].name = _NAME


def _inline_style_sheets(_: Viewable, root: Any) -> None:
    is_served = pn.state.curdoc is not None and pn.state.curdoc.session_context is not None
    if not is_served and list(root.select({"name": _NAME})):
        for part in root.select({"type": UIElement}):
            patch_inline_stylesheets(part)


Viewable._preprocessing_hooks.append(_inline_style_sheets)
