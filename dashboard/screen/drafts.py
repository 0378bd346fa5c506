"""Entries that reach the study only when the user confirms them."""

from collections.abc import Callable, Mapping
from typing import Any

from markupsafe import Markup

from lopa_core import LopaError, StudyError
from lopa_core.model import Item
from lopa_core.model.fields import Field, Quantity

from .controls import Controls
from .markup import Attribute, Content, tag
from .placeholders import placeholder

Fields = Mapping[str, Field[Any]]


class MarkedEntry(LopaError):
    """A refusal whose reason already stands under its box. That box gets the keyboard."""

    def __init__(self, box: str) -> None:
        super().__init__("Correct the entry that is marked.")
        self.box = box


class Draft:
    """What has been entered in a form or a dialog so far, as text by name.

    The study is unchanged until the draft is confirmed. A refusal is shown, and the entries stay.
    """

    def __init__(self, ui: Controls, key: str) -> None:
        self.ui, self.key = ui, key
        self.is_open = False
        self._entries: dict[str, str] = {}
        self._refusal = ""

    @classmethod
    def of(cls, ui: Controls, key: str) -> "Draft":
        """The draft under this key, which lasts from frame to frame."""
        return ui.kept(("draft", key), lambda: cls(ui, key))

    def __getitem__(self, name: str) -> str:
        return self._entries.get(name, "")

    def __setitem__(self, name: str, text: str) -> None:
        self._entries[name] = text

    def setter(self, name: str) -> Callable[[str], None]:
        return lambda text: self._entries.update({name: text})

    def open(self, first: str, start: Mapping[str, str] | None = None) -> None:
        """Begin with the ``start`` entries, and with the ``first`` box in focus."""
        self.is_open, self._entries, self._refusal = True, dict(start or {}), ""
        self.focus(first)

    def close(self) -> None:
        self.is_open, self._entries, self._refusal = False, {}, ""

    def focus(self, name: str) -> None:
        self.ui.focus = f"{self.key}/{name}"

    def opener(self, words: str, first: str, start: Mapping[str, str], **more: Attribute) -> Markup:
        """A button that calls `open`."""
        return self.ui.button(f"{self.key}/open", words, lambda: self.open(first, start), "", **more)

    def box(
        self, name: str, label: str, on: Callable[[str], object] | None = None, lines: int = 1, **more: Any
    ) -> Markup:
        """A bare box. Enter goes on to the next one, and confirms the draft from the last."""
        submit = f"{self.key}/confirm" if lines == 1 else None
        key, put = f"{self.key}/{name}", on or self.setter(name)
        return self.ui.text(key, self[name], put, label, lines=lines, data_submit=submit, **more)

    def text(self, name: str, label: str, hint: str = "", lines: int = 1) -> Markup:
        """A box under its label."""
        return tag("label.labelled", tag("span", label), self.box(name, label, lines=lines, placeholder=hint))

    def switch(self, name: str, label: str) -> Markup:
        """A switch beside its label. Its entry is empty while it is off."""

        def turn(on: bool) -> None:
            self[name] = "yes" if on else ""

        key, submit = f"{self.key}/{name}", f"{self.key}/confirm"
        return tag("label.row", self.ui.switch(key, bool(self[name]), turn, label, data_submit=submit), label)

    def fault(self, name: str, field: Field[Any], owner: Item) -> str:
        """Why the field would refuse the entry, or nothing. The ``owner``'s study says what words mean."""
        try:
            field.read(self[name], owner.reading(), ())
        except LopaError as error:
            return str(error)
        return ""

    def require_sound(self, name: str, field: Field[Any], owner: Item) -> None:
        """Raise `MarkedEntry` for an entry whose `fault` is drawn under its box."""
        if self[name].strip() and self.fault(name, field, owner):
            raise MarkedEntry(f"{self.key}/{name}")

    def form(
        self,
        owner: Item,
        fields: Fields,
        about: Content,
        verb: str,
        use: Callable[[], object],
        close: Callable[[], object],
    ) -> Markup:
        """A form within the page, for fields that only make sense together. Each needs a value."""

        def confirm() -> None:
            for name, field in fields.items():
                self.require_sound(name, field, owner)
                if not self[name].strip():
                    self.focus(name)
                    raise LopaError(f"{field.label}: This needs a value.")
            use()
            close()

        return tag(
            "div.details-draft",
            tag("div.form", [self._field(name, field, owner) for name, field in fields.items()]),
            tag("p.hint", about),
            self.buttons(verb, confirm, close),
            data_key=self.key,
        )

    def _field(self, name: str, field: Field[Any], owner: Item) -> Markup:
        label, fault = str(field.label), self.fault(name, field, owner) if self[name] else ""
        takes_words = isinstance(field, Quantity) and field.kind != "duration"
        return tag(
            "label.labelled",
            tag("span", label, title=field.doc),
            self.box(name, label, placeholder=placeholder(field), list_="words" if takes_words else None),
            tag("p.refusal", fault, role="alert") if fault else None,
        )

    def confirm_button(self, verb: str, confirm: Callable[[], object], name: str = "confirm") -> Markup:
        """A button that calls ``confirm`` and closes the draft, unless it is refused.

        Enter leads to the one that keeps the default ``name``.
        """

        def attempt() -> None:
            try:
                confirm()
            except MarkedEntry as error:
                self._refusal, self.ui.focus = "", error.box
            except StudyError as error:
                self._refusal = " ".join(f"{p.place[-1].capitalize()}: {p.message}" for p in error.problems)
            except LopaError as error:
                self._refusal = str(error)
            else:
                self.close()

        return self.ui.button(f"{self.key}/{name}", verb, attempt, "primary" if name == "confirm" else "")

    def refusal(self) -> Markup | None:
        return tag("p.refusal", self._refusal, role="alert") if self._refusal else None

    def buttons(
        self, verb: str, confirm: Callable[[], object], cancel: Callable[[], object] = lambda: None
    ) -> Content:
        """The last refusal, and the buttons that confirm and cancel."""

        def drop() -> None:
            self.close()
            cancel()

        drop_button = self.ui.button(f"{self.key}/cancel", "Cancel", drop)
        row = tag("div.row", self.confirm_button(verb, confirm), drop_button, data_key="buttons")
        return [self.refusal(), row]

    def dialog(self, title: str, body: Content, verb: str, confirm: Callable[[], object]) -> Markup:
        return self.ui.dialog(self.key, title, [body, self.buttons(verb, confirm)], self.close)
