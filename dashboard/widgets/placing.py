"""A ValueInput in a view's frame."""

from markupsafe import Markup

from lopa_core import Study
from lopa_core.model import Item
from lopa_core.model.changes import Mode

from ..screen.controls import Controls
from ..screen.fields import field_key
from ..screen.markup import tag
from .value_input import ValueInput


def value_input(
    ui: Controls,
    item: Item,
    key: str,
    mode: Mode = "auto",
    *,
    label: str = "",
    name: str = "",
    hint: str = "",
) -> Markup:
    """The place for a field's widget. The screen's widgets are reused, and bound anew with each frame.

    ``label`` and ``hint`` replace the field's label and example, and ``name`` what a screen reader says.
    """
    control = field_key(item, key)
    number, widget = ui.screen.widget_for(control, spare_input)
    words = {"label": label, "placeholder": hint}
    widget._bind(item, key, mode, name, **{each: text for each, text in words.items() if text})
    widget._show(ui)
    return tag("div.widget", data_widget=number, data_key=control)


def confidence_input(ui: Controls, study: Study) -> Markup:
    return value_input(ui, study, "confidence")


def spare_input() -> ValueInput:
    widget = ValueInput(sizing_mode="stretch_width", margin=0)
    widget._on_screen = True
    return widget
