"""The controls that a widget and a whole screen share: text boxes, lists and sliders."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from markupsafe import Markup

from lopa_core import LopaError, StudyError

from .markup import Attribute, join, tag

T = TypeVar("T")


class Boxes:
    """Draws controls as HTML, notes what each calls, and remembers refused entries between frames."""

    def __init__(self) -> None:
        self.focus = ""
        """Set by an action: the key of the control that takes the keyboard next."""
        self._handlers: dict[str, Callable[[Any], object]] = {}
        self._refused: dict[str, tuple[str, str, str]] = {}
        self._kept: dict[object, Any] = {}

    def forget_handlers(self) -> None:
        self._handlers = {}

    def handle(self, key: str, value: object) -> None:
        if handler := self._handlers.get(key):
            handler(value)

    def kept(self, key: object, make: Callable[[], T]) -> T:
        """Something that lasts from frame to frame, until `forget`."""
        if key not in self._kept:
            self._kept[key] = make()
        kept: T = self._kept[key]
        return kept

    def keep(self, key: object, value: object) -> None:
        self._kept[key] = value

    def forget(self) -> None:
        self._kept, self._refused = {}, {}

    def forget_refusals(self) -> None:
        self._refused = {}

    def reused(self, key: object, inputs: object, draw: Callable[[], Markup]) -> Markup:
        """What ``draw`` gave last time, with its handlers, as long as ``inputs`` stay equal."""
        if self._refused or self.focus:
            self._kept.pop(("reused", key), None)
            return draw()
        last_inputs, html, handlers = self._kept.get(("reused", key), (None, None, None))
        if not handlers or inputs != last_inputs:
            others, self._handlers = self._handlers, {}
            try:
                html = draw()
            finally:
                handlers, self._handlers = self._handlers, others
            self.keep(("reused", key), (inputs, html, handlers))
        self._handlers |= handlers
        return Markup(html)

    def _wire(self, key: str, handler: Callable[[Any], object]) -> dict[str, Attribute]:
        self._handlers[key] = handler
        return {"data_act": key, "data_focus": key == self.focus}

    def text(
        self,
        key: str,
        value: str,
        on: Callable[[str], object],
        label: str,
        *,
        lines: int = 1,
        **more: Attribute,
    ) -> Markup:
        """A box that reports on Enter or when it is left. What ``on`` refuses stays, with the reason."""

        def enter(entry: object) -> None:
            self._refused.pop(key, None)
            try:
                on(str(entry))
            except StudyError as error:
                self._refused[key] = (value, str(entry), " ".join(p.message for p in error.problems))
            except LopaError as error:
                self._refused[key] = (value, str(entry), str(error))

        if self._refused.get(key, (value,))[0] != value:
            del self._refused[key]
        _, shown, reason = self._refused.get(key, (value, value, ""))
        more |= {**self._wire(key, enter), "aria_label": label, "aria_invalid": "true" if reason else None}
        if lines > 1:
            box = tag("textarea", "\n", shown, rows=lines, **more)
        else:
            box = tag("input", type="text", value=shown, spellcheck="false", autocomplete="off", **more)
        in_force = f" Still in force: {value}" if value else ""
        return join(box, tag("p.refusal", reason, in_force, role="alert") if reason else None)

    def select(
        self,
        key: str,
        value: str,
        options: Mapping[str, str],
        on: Callable[[str], object],
        label: str,
        **more: Attribute,
    ) -> Markup:
        """A drop-down list. ``options`` are the words for each value."""
        wiring = self._wire(key, lambda chosen: on(chosen) if str(chosen) in options else None)
        choices = (
            tag("option", words, value=each, selected=each == value) for each, words in options.items()
        )
        return tag("select", choices, aria_label=label, **wiring, **more)

    def slider(
        self,
        key: str,
        value: int,
        ends: tuple[int, int],
        on: Callable[[int], object],
        label: str,
        **more: Attribute,
    ) -> Markup:
        """A slider of whole numbers, which reports while it is dragged."""
        wiring = self._wire(key, lambda position: on(min(max(int(position), ends[0]), ends[1])))
        limits_ = {"min": ends[0], "max": ends[1], "value": value}
        return tag("input", type="range", aria_label=label, data_live=True, **limits_, **wiring, **more)
