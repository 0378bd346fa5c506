"""The widget for one value."""

from functools import partial
from pathlib import Path
from typing import Any, ClassVar, Self, get_args

import param
from panel.widgets.base import WidgetBase

from lopa_core import LopaError, Value, parse
from lopa_core.editing.what_if import WhatIf
from lopa_core.model import Item
from lopa_core.model.changes import Mode
from lopa_core.model.fields import Number, Quantity
from lopa_core.values.notation import Kind

from ..palette import css_variables
from ..plots.page import page_theme
from ..screen.boxes import Boxes
from ..screen.component import SCRIPTS, STYLES, Component, joined
from ..screen.fields import field_key, is_changed, label_of, setter, spoken_name, text_of
from ..screen.markup import tag
from ..screen.placeholders import placeholder
from .following import GONE, Follower, with_width
from .value_face import Face, draw

_HERE = Path(__file__).parent
_OWN = ("value", "label", "kind", "single", "bounds", "placeholder", "description", "disabled")
_CRITERION_BOUNDS = (1e-9, 1.0)


class ValueInput(Component, WidgetBase):
    """A frequency, a probability or a duration, single or fuzzy.

    It has a box in the value notation, a switch for the shape and a slider with labelled decades. A fuzzy
    value also has a box and a handle for each corner. What cannot be read is refused, with the reason.

    Parameters
    ----------
    value
        Takes any spelling, such as ``"SIL 2"`` or ``0.01``, and holds a `lopa_core.Value` or None.
    kind
        ``probability``, ``pfd``, ``frequency`` (per year), ``failure rate``, ``duration`` or ``number``.
    single
        Whether a range is refused.
    bounds
        The slider's ends. Without them it spans the usual decades of the kind.
    label, placeholder, description, disabled
        As for any Panel widget.

    Examples
    --------
    >>> ValueInput(kind="pfd", value="SIL 2").value.corners
    (0.001, 0.001, 0.01, 0.01)
    >>> import lopa_core as lopa
    >>> alarm = lopa.load("heater").layers["alarm"]
    >>> ValueInput.from_param(alarm.param.pfd).value = "1 in 20"
    >>> alarm.pfd.point
    0.05
    """

    value: Any = param.Parameter(allow_refs=False, doc="The value. It can be set in any spelling.")
    kind: "param.Selector[Kind]" = param.Selector(
        default="probability", objects=list(get_args(Kind)), doc="What the value is, which settles its units."
    )
    single = param.Boolean(doc="Whether a range is refused.")
    bounds = param.Range(doc="The slider's ends.")
    placeholder = param.String(doc="What an empty box shows.")
    description = param.String(doc="The tooltip.")
    disabled = param.Boolean(doc="Whether the widget is disabled.")

    _esm = joined(SCRIPTS / "morph.js", SCRIPTS / "outbox.js", _HERE / "value_input.js")
    _stylesheets: ClassVar[list[Any]] = [
        css_variables() + joined(STYLES / "2-boxes.css", _HERE / "value_input.css")
    ]
    _rename: ClassVar[dict[str, str | None]] = dict.fromkeys(_OWN)

    def __init__(self, **params: Any) -> None:
        params = with_width(params, 300)
        value = params.pop("value", None)
        self._field: tuple[Item, str] | None = None
        self._mode: Mode = "auto"
        self._name = ""
        self._boxes = Boxes()
        self._on_screen = False
        self._shown: dict[str, object] = {}
        self._answers = ""
        self._theme = page_theme()
        self._drawing = True
        super().__init__(**{"margin": (5, 10), **params})
        self._follower = Follower(self._draw)
        self.value = value
        self.param.watch(lambda *_: self._draw(), list(_OWN))
        self._drawing = False
        self._draw()

    @classmethod
    def from_param(cls, parameter: param.Parameter[Any], **params: Any) -> Self:
        """A widget that is linked both ways to a parameter.

        Parameters
        ----------
        parameter : param.Parameter
            Such as ``layer.param.pfd``. A field of a study gives the widget its kind and its rules. Changes
            are then what-ifs, as on the dashboard, and a drag is one step to undo.
        **params
            The widget's other parameters, such as ``label`` and ``width``.

        Returns
        -------
        ValueInput

        Examples
        --------
        >>> from lopa_core import Layer
        >>> trip = Layer(pfd=0.1)
        >>> ValueInput.from_param(trip.param.pfd).value = "RRF 200"
        >>> trip.pfd.point
        0.005
        """
        item = getattr(parameter, "owner", None)
        if not isinstance(item, Item):
            return super().from_param(parameter, **params)
        if "name" in params:  # Panel's older word for the label
            params.setdefault("label", params.pop("name"))
        widget = cls(**params)
        widget._link(item, str(parameter.name), **{key: params[key] for key in _OWN if key in params})
        return widget

    def __setattr__(self, key: str, raw: Any) -> None:
        super().__setattr__(key, self._accept(raw) if key == "value" else raw)

    def _accept(self, raw: object) -> object:
        """The value for a spelling. A linked field reads it, since its study may give words a meaning."""
        if self._field:
            item, key = self._field
            if raw is not item.stored(key):
                if self._follower.is_gone:
                    raise LopaError(f"{spoken_name(item, key)}. {GONE}")
                setter(item, key, self._mode)(raw)
            return item.stored(key)
        if raw is None or (isinstance(raw, str) and not raw.strip()):
            return None
        value = parse(raw, self.kind)
        if self.single and value.shape != "single":
            raise LopaError("This takes a single value, not a range.")
        return value

    def _link(self, item: Item, key: str, **params: Any) -> None:
        """Stand alone for a field, and follow it."""
        self._bind(item, key, **params)
        self._follower.follow(item)
        self._draw()

    def _bind(self, item: Item, key: str, mode: Mode = "auto", name: str = "", **params: Any) -> None:
        """Stand for a field, in place of the last one. It is drawn by the caller."""
        field = item.fields()[key]
        if isinstance(field, Quantity):
            rules: dict[str, object] = {"kind": field.kind, "single": field.single, "bounds": None}
            if key in ("tolerable", "acceptable"):
                rules["bounds"] = _CRITERION_BOUNDS
        elif isinstance(field, Number):
            rules = {
                "kind": "number",
                "single": True,
                "bounds": None if None in field.bounds else field.bounds,
            }
        else:
            raise LopaError(f"'{key}' does not hold a value, so a ValueInput cannot stand for it.")
        self._field, self._mode, self._name = (item, key), mode, name
        words = {
            "label": label_of(item, key),
            "description": field.doc,
            "placeholder": placeholder(field) or "",
        }
        wanted = {**rules, **words, **params}
        self._drawing = True
        try:
            for each, value in wanted.items():
                if getattr(self, each) != value:
                    setattr(self, each, value)
        finally:
            self._drawing = False

    def _get_model(self, doc: Any, root: Any = None, parent: Any = None, comm: Any = None) -> Any:
        """A template is made after its widgets, so its theme is known only now."""
        if not self._on_screen and self._theme != page_theme():
            self._theme = page_theme()
            self._draw()
        return super()._get_model(doc, root, parent, comm)

    def _process_param_change(self, params: dict[str, Any]) -> dict[str, Any]:
        """On a screen, leave out Panel's style sheets: a notebook would fetch them from the internet."""
        properties: dict[str, Any] = super()._process_param_change(params)  # type: ignore[no-untyped-call]
        if self._on_screen and "stylesheets" in properties:
            properties["stylesheets"] = list(self._stylesheets)
        return properties

    def _handle_msg(self, data: Any) -> None:
        self._answers, self._drawing = str(data["id"]), True
        try:
            if not self.disabled:
                self._boxes.handle(str(data["key"]), data.get("value"))
        except LopaError:
            pass  # a slider has reached what the study refuses, and goes back to the value in force
        finally:
            self._drawing = False
            self._draw()

    def _draw(self) -> None:
        """Draw the widget where it stands alone. On a screen, the screen has it drawn with each frame."""
        if self._drawing or self._on_screen:
            return
        self._boxes.forget_handlers()
        self._show(self._boxes, answers=self._answers, theme=self._theme)

    def _show(self, boxes: Boxes, **more: object) -> None:
        if self._field and self.value is not self._field[0].stored(self._field[1]):
            self._drawing = True
            try:
                self.value = self._field[0].stored(self._field[1])
            finally:
                self._drawing = False
        if self._field and self._follower.is_gone:
            html = tag("p.derived", f"{self.label}. {GONE}")
        elif isinstance(self.value, Item):
            html = tag("p.derived", f"{self.label}: worked out from other inputs")
        else:
            face = self._face()
            target = (self._field, self._mode) if self._field else self
            html = boxes.reused(face.key, (target, face), lambda: draw(boxes, face))
        shown = {"html": html, "disabled": self.disabled, **more}
        if shown != self._shown:
            self._shown = shown
            self._send_frame(**shown)

    def _face(self) -> Face:
        held = self.value
        text = "" if held is None else str(held)
        face = partial(
            Face,
            label=self.label,
            description=self.description,
            placeholder=self.placeholder,
            kind=self.kind,
            single=self.single or self.kind == "duration",
            bounds=self.bounds,
            value=_as_value(held),
        )
        if self._field is None:
            enter = partial(setattr, self, "value")
            return face(
                key="value", name=self.label or "Value", text=text, saved_form=text, enter=enter, drag=enter
            )
        item, key = self._field
        field = item.fields()[key]
        return face(
            key=field_key(item, key),
            name=self._name or spoken_name(item, key),
            text=text if isinstance(held, Value) else text_of(item, key),
            saved_form=field.write(held),
            enter=setter(item, key, self._mode),
            drag=setter(item, key, self._mode, dragging=True),
            positive=isinstance(field, Number) and field.above,
            words={} if self.kind in ("duration", "number") else dict(item.meanings()),
            changed=is_changed(item, key),
            typing=_typing(item, key, self._mode),
        )


def _as_value(held: object) -> Value | None:
    if isinstance(held, int | float):
        return Value(held, held, held, held)
    return held if isinstance(held, Value) else None


def _typing(item: Item, key: str, mode: Mode) -> str:
    if item.study is None:
        return ""
    return "what-if" if WhatIf.of(item.study).would_try(item, key, mode) else "edit"
