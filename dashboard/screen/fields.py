"""Editors that are built from the model's own fields, so that each rule is stated once."""

import math
import re
from collections.abc import Callable
from typing import Any, cast

from markupsafe import Markup

from lopa_core import Layer, Study, Value
from lopa_core.editing.history import History
from lopa_core.editing.what_if import WhatIf
from lopa_core.model import Item
from lopa_core.model.changes import Mode
from lopa_core.model.fields import Choice, Names, Quantity
from lopa_core.values import Shape

from .controls import Controls, key_of
from .markup import Attribute, Content, tag
from .placeholders import placeholder
from .reshaping import STEPS, position_of, reshaped, slid

_SHAPES = {"single": "Single", "interval": "Interval", "triangle": "Triangle", "trapezoid": "Trapezoid"}
_DECADES = {"frequency": (-6, 2), "probability": (-4, 0), "pfd": (-6, 0)}


def field_key(item: Item, key: str) -> str:
    return key_of(*item.place, key)


def label_of(item: Item, key: str) -> str:
    """A field's label, such as "Test interval"."""
    return str(item.fields()[key].label or key.replace("_", " ").capitalize())


def setter(item: Item, key: str, mode: Mode = "auto", *, dragging: bool = False) -> Callable[[Any], None]:
    """A function that sets the field. The changes of one drag are one step to undo."""

    def put(raw: object) -> None:
        study = item.study
        assert study is not None
        history = History.of(study)
        history.dragging = dragging
        try:
            with study.batch(mode):
                setattr(item, key, raw)
        finally:
            history.dragging = False

    return put


def typed_money(text: str, study: Study) -> str:
    """An amount as the page prints it, such as £45,000, in the value notation."""
    sign = study.appraisal.currency
    bare = text.strip().removeprefix(sign).removesuffix(sign).strip()
    return re.sub("[, ]", "", bare) if re.fullmatch(r"[1-9]\d{0,2}([, ]\d{3})+(\.\d+)?", bare) else bare


def text_of(item: Item, key: str) -> str:
    """A field's value as it is typed."""
    written = item.fields()[key].write(item.stored(key))
    return ", ".join(written) if isinstance(written, list) else "" if written is None else str(written)


def field(
    ui: Controls,
    item: Item,
    key: str,
    mode: Mode = "auto",
    name: str = "",
    *,
    scope: str = "",
    on: Callable[[Any], None] | None = None,
    **more: Any,
) -> Markup:
    """The bare control for a field that holds text, a choice, a list or a number.

    A ``scope`` tells two controls of the same field apart, and ``on`` replaces the plain `setter`.
    """
    spec, put, control = item.fields()[key], on or setter(item, key, mode), scope + field_key(item, key)
    name = name or _name(item, key)
    more = {"title": spec.doc, **more}
    if isinstance(spec, Choice):
        blank = {} if spec.default or spec.required else {"": "–"}
        options = blank | {choice: choice for choice in spec.choices}
        return ui.select(control, item.stored(key), options, put, name, **more)
    more.setdefault("placeholder", placeholder(spec))

    def put_list(text: str) -> None:
        put([part.strip() for part in text.split(",") if part.strip()] or None)

    return ui.text(control, text_of(item, key), put_list if isinstance(spec, Names) else put, name, **more)


def labelled(ui: Controls, item: Item, key: str, mode: Mode = "auto", **more: Any) -> Markup:
    """A field's control under its label."""
    words = tag("span.term", label_of(item, key), title=item.fields()[key].doc)
    look = f"label.labelled.{'changed' * is_changed(item, key)}"
    return tag(look, words, field(ui, item, key, mode, **more), data_key=field_key(item, key))


def _name(item: Item, key: str) -> str:
    """What a screen reader calls the control."""
    owner: Item | None = item
    while owner is not None and not hasattr(owner, "label"):
        owner = owner.parent
    return label_of(item, key) + (f" of {cast(Any, owner).label}" if owner is not None else "")


def value_editor(
    ui: Controls,
    item: Item,
    key: str,
    mode: Mode = "auto",
    *,
    label: Content = None,
    name: str = "",
    hint: str = "",
) -> Markup:
    """A frequency or a probability: a box in the value notation, its shape, and a log slider."""
    spec = item.fields()[key]
    assert isinstance(spec, Quantity)
    value: Value | None = item.stored(key)
    control, name = field_key(item, key), name or _name(item, key)
    most = math.inf if spec.kind == "frequency" else 1.0
    shape = None
    if value is not None and not spec.single:

        def reshape(shape: str) -> None:
            setter(item, key, mode)(reshaped(value, cast(Shape, shape), most))

        tip = "Make the value fuzzy, or single again"
        shape = ui.select(f"{control}/shape", value.shape, _SHAPES, reshape, f"Shape: {name}", title=tip)
    return tag(
        f"div.editor.{'changed' * is_changed(item, key)}",
        tag("span.editor-label", label or label_of(item, key), title=spec.doc),
        field(ui, item, key, mode, name, placeholder=hint or placeholder(spec)),
        shape,
        _slider(ui, item, key, mode, name, most) if value is not None and spec.kind in _DECADES else None,
        data_key=control,
    )


def is_changed(item: Item, key: str) -> bool:
    """Whether the present what-if changes this field."""
    return item.study is not None and (item, key) in WhatIf.of(item.study).baseline


def _slider(ui: Controls, item: Item, key: str, mode: Mode, name: str, most: float) -> Markup:
    value: Value = item.stored(key)
    control = f"{field_key(item, key)}/slider"
    # Each move starts from the value that was there before the slider was touched, so nothing drifts.
    start, last = ui.kept(control, lambda: (value, value))
    start = start if last == value else value
    low, high = (STEPS * decade for decade in _DECADES[cast(Quantity, item.fields()[key]).kind])
    if key in ("tolerable", "acceptable"):
        low, high = -9 * STEPS, 0
    if start.point:
        low, high = min(low, position_of(start.point) - STEPS), max(high, position_of(start.point))

    def slide(position: int) -> None:
        setter(item, key, mode, dragging=True)(slid(start, position, most))
        ui.keep(control, (start, item.stored(key)))

    def share(number: float) -> str:
        return f"{min(max((position_of(number) - low) / (high - low), 0), 1) if number else 0:.3f}"

    more: dict[str, Attribute] = {"aria_valuetext": str(value)}
    position = position_of(value.point) if value.point else low
    style = f"--from: {share(value.a)}; --to: {share(value.d)}; --decades: {(high - low) / STEPS:g}"
    return tag(
        "div.track", ui.slider(control, position, (low, high), slide, f"Slider: {name}", **more), style=style
    )


def credit_switch(ui: Controls, layer: Layer) -> Markup:
    """Switched off again, a proposed layer goes back to being proposed."""

    def credit(on: bool) -> None:
        assert layer.study is not None
        stated = WhatIf.of(layer.study).baseline.get((layer, "status"), layer.status)
        setter(layer, "status")("credited" if on else "rejected" if stated == "credited" else stated)

    tip = "Whether the layer is credited"
    return ui.switch(field_key(layer, "status"), layer.credited, credit, f"Credit {layer.label}", title=tip)


def confidence_editor(ui: Controls, study: Study) -> Markup:
    put = setter(study, "confidence", dragging=True)
    slider = ui.slider(
        "confidence/slider",
        round(study.confidence * 100),
        (1, 100),
        lambda position: put(position / 100),
        "Slider: Confidence, λ",
        aria_valuetext=f"{study.confidence:g}",
    )
    return tag(
        f"div.editor.{'changed' * is_changed(study, 'confidence')}",
        tag("span.editor-label", label_of(study, "confidence"), title=study.fields()["confidence"].doc),
        field(ui, study, "confidence"),
        tag("div.track", slider, style="--from: 0; --to: 0; --decades: 10"),
        data_key="confidence",
    )
