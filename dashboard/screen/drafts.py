"""A dialog whose entries reach the study only when the user confirms them."""

from collections.abc import Callable, Mapping

from markupsafe import Markup

from lopa_core import LopaError, StudyError

from .controls import Controls
from .markup import Attribute, Content, tag


class Draft:
    """What has been entered so far, as text. A refusal is shown in the dialog, and the entries stay."""

    def __init__(self, ui: Controls, key: str) -> None:
        self._ui, self.key = ui, key
        self.is_open = False
        self._entries: dict[str, str] = {}
        self._refusal = ""

    @classmethod
    def of(cls, ui: Controls, key: str) -> "Draft":
        return ui.kept(("draft", key), lambda: cls(ui, key))

    def __getitem__(self, name: str) -> str:
        return self._entries.get(name, "")

    def setter(self, name: str) -> Callable[[str], None]:
        return lambda text: self._entries.update({name: text})

    def opener(self, words: str, first: str, start: Mapping[str, str], **more: Attribute) -> Markup:
        """A button that opens the dialog on the ``start`` entries, with the ``first`` box in focus."""

        def begin() -> None:
            self.is_open, self._entries, self._refusal = True, dict(start), ""
            self._ui.focus = f"{self.key}/{first}"

        return self._ui.button(f"{self.key}/open", words, begin, "", **more)

    def close(self) -> None:
        self.is_open = False

    def text(self, name: str, label: str, hint: str = "", lines: int = 1) -> Markup:
        key, put = f"{self.key}/{name}", self.setter(name)
        submit = f"{self.key}/confirm" if lines == 1 else None
        box = self._ui.text(key, self[name], put, label, lines=lines, placeholder=hint, data_submit=submit)
        return tag("label.labelled", tag("span", label), box)

    def switch(self, name: str, label: str) -> Markup:
        """Its entry is empty while it is off."""
        put = self.setter(name)
        return tag(
            "label.row",
            self._ui.switch(f"{self.key}/{name}", bool(self[name]), lambda on: put("yes" * on), label),
            label,
        )

    def dialog(self, title: str, body: Content, verb: str, confirm: Callable[[], object]) -> Markup:
        def attempt() -> None:
            try:
                confirm()
            except StudyError as error:
                self._refusal = " ".join(f"{p.place[-1].capitalize()}: {p.message}" for p in error.problems)
            except LopaError as error:
                self._refusal = str(error)
            else:
                self.close()

        ui = self._ui
        buttons = tag(
            "div.row",
            ui.button(f"{self.key}/confirm", verb, attempt, "primary"),
            ui.button(f"{self.key}/cancel", "Cancel", self.close),
            data_key="buttons",
        )
        refusal = tag("p.refusal", self._refusal, role="alert") if self._refusal else None
        return ui.dialog(self.key, title, [body, refusal, buttons], self.close)
