"""Plain controls. Each returns its HTML and notes what to call when the user works it.

A control's ``key`` says what it stands for, not where it is, so a late click still reaches the right thing.
Only what the last frame offered can be called.
"""

from base64 import b64decode
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any
from urllib.parse import quote

from markupsafe import Markup

from lopa_core import LopaError, limits

from ..charts.chart import Chart
from ..charts.scales import Span
from .boxes import Boxes
from .markup import Attribute, Content, join, tag
from .screen import Screen


@lru_cache(maxsize=4096)
def key_of(*parts: str) -> str:
    """A control's key from ids, whatever characters they hold."""
    return "/".join(quote(part, safe="", errors="replace") for part in parts)


class Controls(Boxes):
    """One screen's controls, and what they remember between frames."""

    def __init__(self, screen: Screen) -> None:
        super().__init__()
        self.screen = screen
        self.theme = "light"
        self.narrow = False
        """Whether the page is as narrow as a phone's or a tablet's, so that charts are laid out for it."""
        self.what_if = False
        """Whether what is drawn holds a what-if, which a downloaded plot must then say."""
        self.charts: dict[int, Chart] = {}
        self.again = 0
        """Set while drawing, to be drawn again after so many milliseconds."""
        self.hint = ""
        """Set while drawing, to replace the status bar's invitation to a what-if."""

    def begin(self, theme: str) -> None:
        """Start a frame."""
        self.hint = ""
        self.theme, self.charts, self.again = theme, {}, 0
        self.forget_handlers()
        self.screen.begin()

    def forget_trying(self) -> None:
        """After a reset: drop refused entries, and let the axes that a what-if stretched start afresh."""
        self.forget_refusals()
        self._kept = {key: kept for key, kept in self._kept.items() if not isinstance(kept, Span)}

    def button(
        self, key: str, label: Content, on: Callable[[], object], look: str = "", **more: Attribute
    ) -> Markup:
        """A button. ``look`` is primary, quiet, link or danger. ``data_hotkey`` lists keys that press it."""
        wiring = {} if more.get("disabled") else self._wire(key, lambda _: on())
        return tag(f"button.button.{look}", label, type="button", **(wiring or {"data_act": key}), **more)

    def search(self, key: str, value: str, on: Callable[[str], object], label: str) -> Markup:
        """A box that reports as the user types."""
        wiring = self._wire(key, lambda entry: on(str(entry)))
        return tag(
            "input", type="search", value=value, placeholder=label, aria_label=label, data_live=True, **wiring
        )

    def choice(
        self, key: str, value: str, options: Mapping[str, Content], on: Callable[[str], object], label: str
    ) -> Markup:
        """A row of buttons of which one is pressed."""

        def option(each: str) -> Markup:
            pressed = str(each == value).lower()
            return self.button(f"{key}/{key_of(each)}", options[each], lambda: on(each), aria_pressed=pressed)

        return tag("div.choice", map(option, options), role="group", aria_label=label)

    def switch(
        self, key: str, value: bool, on: Callable[[bool], object], label: str, **more: Attribute
    ) -> Markup:
        wiring = self._wire(key, lambda checked: on(bool(checked)))
        return tag(
            "input.switch", type="checkbox", role="switch", checked=value, aria_label=label, **wiring, **more
        )

    def is_open(self, key: str, at_first: bool = False) -> bool:
        return self.kept(("open", key), lambda: at_first)

    def set_open(self, key: str, is_open: bool) -> None:
        self.keep(("open", key), is_open)

    def opener(
        self, key: str, label: Content, look: str = "", at_first: bool = False, **more: Attribute
    ) -> Markup:
        """A button that turns `is_open` on and off."""
        is_open = self.is_open(key, at_first)
        expanded = str(is_open).lower()
        return self.button(
            key, label, lambda: self.set_open(key, not is_open), look, aria_expanded=expanded, **more
        )

    def fold(self, key: str, title: Content, body: Callable[[], Content], at_first: bool = False) -> Markup:
        """A section that costs nothing while it is closed."""
        head = self.opener(key, title, "folder", at_first)
        return tag(
            "section.fold", head, tag("div.fold-body", body()) if self.is_open(key) else None, data_key=key
        )

    def menu(self, key: str, title: Content, body: Callable[[], Content]) -> Markup:
        """A list that drops down, and closes when one of its controls is used."""
        if not self.is_open(key):
            return tag("div.menu", self.opener(key, title, "quiet"), data_key=key)
        outside = set(self._handlers)
        items = join(body())

        def closing(handler: Callable[[Any], object]) -> Callable[[Any], object]:
            def close_and_act(value: object) -> None:
                if not isinstance(value, dict):  # the rest of an upload needs its control to stay
                    self.set_open(key, False)
                handler(value)

            return close_and_act

        self._handlers |= {k: closing(handler) for k, handler in self._handlers.items() if k not in outside}
        head = self.opener(key, title, "quiet", data_hotkey="Escape")
        return tag("div.menu", head, tag("div.menu-body", items), data_key=key)

    def dialog(
        self, key: str, title: str, body: Content, close: Callable[[], object], look: str = ""
    ) -> Markup:
        """A window over the page, for as long as it is drawn. Escape closes it. ``look`` can be wide."""
        shut = self.button(f"{key}/close", "✕", close, "quiet", aria_label="Close")
        head = tag("header", tag("h2", title), shut)
        wiring = self._wire(key, lambda _: close())
        return tag(f"dialog.dialog.{look}", head, tag("div.dialog-body", body), aria_label=title, **wiring)

    def upload(
        self, key: str, label: str, accept: str, on: Callable[[str, bytes], object], look: str = ""
    ) -> Markup:
        """A button that picks a file. It arrives in pieces, and its size is checked before it is sent."""

        def receive(piece: dict[str, Any]) -> None:
            name, size = str(piece["name"]), int(piece["size"])
            limits.refuse_above(size, limits.FILE_BYTES, name, "bytes in a file")
            if piece["start"] == 0:
                self.keep(("upload", key), bytearray())
            data = self.kept(("upload", key), bytearray)
            data += b64decode(piece["data"])
            if len(data) >= size:
                del self._kept["upload", key]
                on(name, bytes(data))
            elif not piece["data"]:
                raise LopaError(
                    f"{name}: the browser could not read the file. Is it open in another program?"
                )

        wiring = self._wire(key, receive)
        picker = tag("input", type="file", accept=accept, data_limit=limits.FILE_BYTES, **wiring)
        return tag(f"label.button.upload.{look}", label, picker)

    def download(self, name: str, data: bytes) -> None:
        """Hand the user a file. Call it from an action."""
        self.screen.download(name, data)
