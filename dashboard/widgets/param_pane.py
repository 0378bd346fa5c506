"""Teaching ``pn.Param`` which widget stands for each kind of field."""

from typing import Any

import panel as pn
import param
from panel.widgets.base import WidgetBase

from lopa_core.model import fields

from .value_input import ValueInput


class NamesInput(pn.widgets.TextInput):
    """Ids or tags, typed with commas between them."""

    value: Any = param.Parameter(doc="The names, or None for an empty box.")

    def _process_param_change(self, params: dict[str, Any]) -> dict[str, Any]:
        if "value" in params:
            params = {**params, "value": ", ".join(params["value"] or ())}
        return super()._process_param_change(params)

    def _process_property_change(self, props: dict[str, Any]) -> dict[str, Any]:
        changes = super()._process_property_change(props)
        if "value" in changes:
            changes["value"] = (
                tuple(name.strip() for name in changes["value"].split(",") if name.strip()) or None
            )
        return changes


def _value_input_for(field: param.Parameter[Any]) -> type[WidgetBase]:
    """``pn.Param`` asks for a class and gives it only the value, so this one carries the field along."""

    class ForField(WidgetBase):
        def __new__(cls, label: str = "", **_: Any) -> Any:
            return ValueInput.from_param(field, label=label)

    return ForField


def register() -> None:
    widgets: dict[Any, Any] = {
        fields.Quantity: _value_input_for,
        fields.Number: _value_input_for,
        fields.Choice: pn.widgets.Select,
        fields.Text: pn.widgets.TextInput,
        fields.Names: NamesInput,
    }
    pn.Param.mapping.update(widgets)
