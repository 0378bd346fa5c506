"""Editors that are built from the model's own fields, so that each rule is stated once."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any, cast

from markupsafe import Markup

from lopa_core import Cause, Factor, Layer, Study, Value, wording
from lopa_core.editing.history import History
from lopa_core.editing.what_if import WhatIf
from lopa_core.model import Item
from lopa_core.model.changes import Mode
from lopa_core.model.fields import Choice, Names

from .component import HELD
from .controls import Controls, key_of
from .markup import tag
from .placeholders import placeholder

_KINDS: dict[type[Item], dict[str, str]] = {
    Layer: wording.LAYER_KINDS,
    Cause: wording.CAUSE_KINDS,
    Factor: wording.FACTOR_KINDS,
}


def field_key(item: Item, key: str) -> str:
    return key_of(*item.place, key)


def label_of(item: Item, key: str) -> str:
    """A field's label, such as "Test interval"."""
    return str(item.fields()[key].label or key.replace("_", " ").capitalize())


def setter(item: Item, key: str, mode: Mode = "auto", *, dragging: bool = False) -> Callable[[Any], None]:
    """A function that sets the field. The changes of one drag are one step to undo."""

    def put(raw: object) -> None:
        study = item.study
        if study is None:
            setattr(item, key, raw)
            return
        history = History.of(study)
        history.dragging, history.held = dragging, HELD.get()
        try:
            with study.batch(mode):
                setattr(item, key, raw)
        finally:
            history.dragging = history.held = False

    return put


def typed_money(text: str, study: Study) -> str:
    """An amount as the page prints it, such as £45,000, in the value notation."""
    sign = study.appraisal.currency
    bare = text.strip().removeprefix(sign).removesuffix(sign).strip()
    return re.sub("[, ]", "", bare) if re.fullmatch(r"[1-9]\d{0,2}([, ]\d{3})+(\.\d+)?", bare) else bare


def text_of(item: Item, key: str) -> str:
    """A field's value as it is typed. Experts' opinions cannot be typed in one box, and show their pool."""
    if isinstance(item.stored(key), Value):
        return str(item.stored(key))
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
    name = name or spoken_name(item, key)
    more = {"title": spec.doc, **more}
    if isinstance(spec, Choice):
        blank = {} if spec.default or spec.required else {"": "–"}
        options = blank | {choice: _in_words(item, key, choice) for choice in spec.choices}
        return ui.select(control, item.stored(key), options, put, name, **more)
    more.setdefault("placeholder", placeholder(spec))

    def put_list(text: str) -> None:
        put([part.strip() for part in text.split(",") if part.strip()] or None)

    return ui.text(control, text_of(item, key), put_list if isinstance(spec, Names) else put, name, **more)


def _in_words(item: Item, key: str, choice: str) -> str:
    kinds = _KINDS.get(type(item), {}) if key == "kind" else {}
    return kinds.get(choice, choice.replace("-", " "))


def labelled(ui: Controls, item: Item, key: str, mode: Mode = "auto", **more: Any) -> Markup:
    """A field's control under its label."""
    words = tag("span.term", label_of(item, key), title=item.fields()[key].doc)
    control, classes = field(ui, item, key, mode, **more), {"changed": is_changed(item, key)}
    return tag("label.labelled", words, control, classes=classes, data_key=field_key(item, key))


def spoken_name(item: Item, key: str) -> str:
    """What a screen reader calls the control."""
    owner: Item | None = item
    while owner is not None and not hasattr(owner, "label"):
        owner = owner.parent
    return label_of(item, key) + (f" of {cast(Any, owner).label}" if owner is not None else "")


def is_changed(item: Item, key: str) -> bool:
    """Whether the present what-if changes this field."""
    return item.study is not None and (item, key) in WhatIf.of(item.study).baseline


def set_credit(layer: Layer, on: bool) -> None:
    """Give or take a layer's credit. Switched off again, a proposed layer goes back to being proposed."""
    baseline = WhatIf.of(layer.study).baseline if layer.study else {}
    saved = baseline.get((layer, "status"), layer.status)
    without_credit = "rejected" if saved == "credited" else saved
    setter(layer, "status")("credited" if on else without_credit)


def credit_switch(ui: Controls, layer: Layer) -> Markup:
    key, tip = field_key(layer, "status"), "Whether the layer is credited"
    return ui.switch(key, layer.credited, partial(set_credit, layer), f"Credit {layer.label}", title=tip)
