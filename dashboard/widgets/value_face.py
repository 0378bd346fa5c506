"""What a ValueInput shows: its box, its shape switch, its slider and the corners of a fuzzy value."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, partial
from typing import NamedTuple, cast

from markupsafe import Markup

from lopa_core import LopaError, Value, parse
from lopa_core.values import Shape, spell_number
from lopa_core.values.notation import Kind

from ..screen.boxes import Boxes
from ..screen.markup import Content, join, tag
from .reshaping import (
    CORNERS,
    STEPS,
    corner_of,
    corner_slid,
    opinions_slid,
    position_of,
    reshaped,
    slid,
    with_corner,
)

Enter = Callable[[object], None]

_SHAPES = {"single": "Single", "interval": "Interval", "triangle": "Triangle", "trapezoid": "Trapezoid"}
_ENDS = {"frequency": (1e-6, 100.0), "probability": (1e-4, 1.0), "pfd": (1e-6, 1.0)}
_LINEAR_STEPS = 100
_MOST_LABELS = 10
_SHORT_LABEL = 10
_TYPING = {
    "what-if": (
        "what-if",
        "Typing here tries a what-if. The study keeps its value until you keep the what-if.",
    ),
    "edit": ("edits the study", "Typing here edits the study itself."),
}


@dataclass(kw_only=True)
class Face:
    """Everything that one drawing of a value input needs."""

    key: str
    label: str
    name: str
    """What a screen reader calls the box."""
    description: str
    placeholder: str
    kind: Kind
    single: bool
    positive: bool = False
    """Whether the slider's lower end is itself refused."""
    bounds: tuple[float, float] | None
    value: Value | None
    text: str
    """The value in its own spelling."""
    saved_form: object
    """What gives this value back whole when it is entered."""
    words: Mapping[str, str] = field(default_factory=dict)
    """The study's words, which the box offers, with their meanings."""
    changed: bool = False
    typing: str = ""
    """What typing in the box is: a ``what-if``, an ``edit``, or nothing outside a study."""
    enter: Enter = field(compare=False)
    drag: Enter = field(compare=False)

    @property
    def most(self) -> float:
        return 1.0 if self.kind in ("probability", "pfd") else math.inf

    @property
    def corners(self) -> list[str]:
        """The corners that can be set. Those of a word or of pooled opinions follow from elsewhere."""
        if self.value is None or self.value.word or self.value.opinions:
            return []
        return list(CORNERS[self.value.shape])

    def with_unit(self, text: str) -> str:
        """A bare failure rate would be refused, as it could be per hour."""
        return f"{text}/yr" if self.kind == "failure rate" else text


def draw(ui: Boxes, face: Face) -> Markup:
    words, meaning = _TYPING.get(face.typing, ("", ""))
    box = ui.text(
        face.key,
        face.text,
        face.enter,
        face.name,
        placeholder=face.placeholder,
        title=face.description,
        aria_description=meaning or None,
        list_="words" if face.words else None,
    )
    offered = [tag("option", value=word, label=means) for word, means in face.words.items()]
    return tag(
        "div.editor",
        tag("span.editor-label", face.label, title=face.description) if face.label else None,
        box,
        tag("span.typing", classes=face.typing, data_words=words, aria_hidden="true") if words else None,
        _shape_switch(ui, face),
        _track(ui, face),
        _corner_boxes(ui, face),
        _origin(face.value) if face.value else None,
        tag("datalist", offered, id="words") if offered else None,
        classes={"changed": face.changed, "blank": not face.text, "wordy": len(face.label) > _SHORT_LABEL},
        data_key=face.key,
    )


def _origin(value: Value) -> Markup | None:
    """What a word means, or what each expert said."""
    if value.opinions:
        return tag("p.origin", "; ".join(f"{name}: {opinion}" for name, opinion in value.opinions.experts))
    return tag("p.origin", f"The study's word for {value.meaning}") if value.word else None


def _shape_switch(ui: Boxes, face: Face) -> Markup | None:
    value = face.value
    if value is None or face.single or value.word or value.opinions:
        return None

    def reshape(shape: str) -> None:
        if shape != value.shape:
            face.enter(face.with_unit(reshaped(value, cast(Shape, shape), face.most)))

    tip = "Make the value fuzzy, or single again"
    return ui.select(f"{face.key}/shape", value.shape, _SHAPES, reshape, f"Shape: {face.name}", title=tip)


def _corner_boxes(ui: Boxes, face: Face) -> Markup | None:
    value = face.value
    if value is None or not face.corners:
        return None

    def enter(corner: str, text: str) -> None:
        typed = parse(text, face.kind)
        if typed.shape != "single":
            raise LopaError("This takes a single value, not a range.")
        face.enter(face.with_unit(with_corner(value, corner, typed.point)))

    def box(corner: str) -> Markup:
        key, shown = f"{face.key}/{corner}", face.with_unit(spell_number(corner_of(value, corner), 3))
        entry = ui.text(key, shown, partial(enter, corner), f"{corner}: {face.name}")
        return tag("label", tag("span", corner), entry, data_key=key)

    return tag("div.corners", map(box, face.corners), classes=value.shape)


def _track(ui: Boxes, face: Face) -> Markup | None:
    ends = face.bounds or _ENDS.get(face.kind)
    if face.value is None or ends is None:
        return None
    if face.kind == "number":
        return _linear_track(ui, face, face.value, ends)
    return _log_track(ui, face, face.value, ends)


def _linear_track(ui: Boxes, face: Face, value: Value, ends: tuple[float, float]) -> Markup:
    low, span = ends[0], ends[1] - ends[0]

    def slide(position: int) -> None:
        position = max(position, 1) if face.positive else position
        face.drag(spell_number(low + span * position / _LINEAR_STEPS, 4))

    position = round((value.point - low) / span * _LINEAR_STEPS)
    key, name = f"{face.key}/slider", f"Slider: {face.name}"
    slider = ui.slider(key, position, (0, _LINEAR_STEPS), slide, name, aria_valuetext=face.text)
    marks = [(step / 4, f"{low + span * step / 4:g}") for step in range(5)]
    return tag("div.slider", tag("div.rail", slider), _scale(marks))


class _Drag(NamedTuple):
    """A handle's moves. Each starts from the value before the first, so that nothing drifts."""

    handle: str
    start: Value
    saved_form: object
    ends: tuple[int, int]
    reached: object


def _log_track(ui: Boxes, face: Face, value: Value, ends: tuple[float, float]) -> Markup:
    memory = ("drag", face.key)
    drag: _Drag | None = ui.kept(memory, lambda: None)
    if drag and drag.reached != face.saved_form:
        drag = None
    low, high = drag.ends if drag else _positions(value, ends)

    def slide(handle: str, position: int) -> None:
        start, saved_form = value, face.saved_form
        if drag and drag.handle == handle:
            start, saved_form = drag.start, drag.saved_form
        number = start.point if handle == "all" else corner_of(start, handle)
        if number and position == position_of(number):
            reached = saved_form
        elif start.opinions:
            reached = opinions_slid(start, position, face.most)
        elif handle == "all":
            reached = face.with_unit(slid(start, position, face.most))
        else:
            reached = face.with_unit(corner_slid(start, handle, position))
        face.drag(reached)
        ui.keep(memory, _Drag(handle, start, saved_form, (low, high), reached))

    def place(number: float) -> int:
        return min(max(position_of(number), low), high) if number else low

    def slider(handle: str, number: float, key: str, name: str, spoken: str) -> Markup:
        on, look = partial(slide, handle), handle.lower().replace(" ", "-")
        return ui.slider(key, place(number), (low, high), on, name, aria_valuetext=spoken, classes=look)

    def corner_handle(corner: str) -> Markup:
        number, name = corner_of(value, corner), f"{corner} handle: {face.name}"
        return slider(corner, number, f"{face.key}/{corner}/slider", name, spell_number(number, 3))

    whole = slider("all", value.point, f"{face.key}/slider", f"Slider: {face.name}", face.text)
    handles = [corner_handle(corner) for corner in face.corners]
    first, final = ((place(number) - low) / (high - low) for number in (value.a, value.d))
    return tag(
        "div.slider",
        tag("div.rail", whole, style=f"--from: {first:.3f}; --to: {final:.3f}"),
        tag("div.handles", handles) if handles else None,
        _decades(low // STEPS, high // STEPS),
    )


def _positions(value: Value, ends: tuple[float, float]) -> tuple[int, int]:
    """A slider's ends: whole decades that take in the value, with room to go lower."""
    low, high = (math.log10(end) for end in ends)
    if value.point:
        low = min(low, math.log10(value.point) - 1, math.log10(value.a or value.point))
        high = max(high, math.log10(value.d))
    return STEPS * math.floor(round(low, 6)), STEPS * math.ceil(round(high, 6))


@lru_cache(maxsize=64)
def _decades(first: int, last: int) -> Markup:
    every = math.ceil((last - first + 1) / _MOST_LABELS)

    def label(exponent: int) -> Content:
        if exponent % every:
            return None
        if -2 <= exponent <= 2:
            return f"{10.0**exponent:g}"
        return join("10", tag("sup", str(exponent).replace("-", "−")))

    return _scale([((each - first) / (last - first), label(each)) for each in range(first, last + 1)])


def _scale(marks: Sequence[tuple[float, Content]]) -> Markup:
    labels = [tag("span", label, style=f"left: {share:.2%}") for share, label in marks]
    is_crowded = len(marks) > 5 and all(label for _, label in marks)
    return tag("div.scale", labels, classes={"crowded": is_crowded}, aria_hidden="true")
