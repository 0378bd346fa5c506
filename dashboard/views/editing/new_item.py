"""An item that is being typed in, and is not yet part of the study."""

from dataclasses import dataclass
from functools import partial
from typing import ClassVar

from markupsafe import Markup

from lopa_core import LopaError, StudyError
from lopa_core.methods.presets import CriterionPreset, TypicalCause, TypicalLayer
from lopa_core.model import Item, Task
from lopa_core.model.fields import Data

from ...screen.controls import Controls
from ...screen.markup import Content, tag

Pick = CriterionPreset | TypicalCause | TypicalLayer


def is_per_task(pick: Pick | None) -> bool:
    return isinstance(pick, TypicalCause) and pick.per_task


def value_of(pick: Pick) -> str:
    """A pick's value as the list shows it."""
    if isinstance(pick, CriterionPreset):
        return f"{pick.tolerable}/yr, broadly acceptable {pick.acceptable}/yr"
    return (
        f"PFD {pick.value}" if isinstance(pick, TypicalLayer) else pick.value + " a task" * is_per_task(pick)
    )


@dataclass
class NewItem:
    """A name, and the value of one field of the class that it is to become."""

    _WORDS: ClassVar[dict[str, tuple[str, str]]] = {
        "frequency": ("Frequency", "such as 0.1/yr"),
        "opportunities": ("Tasks a year", "such as 12"),
        "pfd": ("PFD", "such as 0.01 or SIL 2"),
        "probability": ("Probability", "such as 0.5"),
        "tolerable": ("Tolerable frequency", "such as 1e-5/yr"),
        "up_to": ("Frequency up to", "such as 0.01/yr"),
    }

    noun: str
    holds: type[Item]
    key: str = ""
    name: str = ""
    value: str = ""
    pick: Pick | None = None
    """Its source holds only for as long as its value is left alone."""

    def __bool__(self) -> bool:
        return bool(self.name.strip() or self.value.strip())

    def take(self, pick: Pick | None) -> None:
        """Fill in a pick's value, and its name unless the user has typed one."""
        if not self.name or (self.pick and self.name == self.pick.label):
            self.name = pick.label if pick else ""
        self.value = pick.to_data()[self.key] if pick and not is_per_task(pick) else ""
        self.pick = pick

    def to_data(self) -> Data:
        """The new item's fields. Raises `LopaError` if they cannot be used."""
        data: Data = {self.key: self.value} if self.key else {}
        if isinstance(self.pick, TypicalCause) and self.pick.per_task:
            data = self.pick.to_data(self.value)
        elif self.pick:
            data = self.pick.to_data()
        if fault := self._fault():
            raise LopaError(f"{self._words[0]} of the {self.noun}: {fault}")
        return data | {"name": self.name}

    @property
    def _asked(self) -> tuple[type[Item], str]:
        return (Task, "opportunities") if is_per_task(self.pick) else (self.holds, self.key)

    @property
    def _words(self) -> tuple[str, str]:
        return self._WORDS[self._asked[1]]

    def _fault(self) -> str:
        holds, key = self._asked
        try:
            holds(**({key: self.value} if key else {}), **({"probability": 1} if holds is Task else {}))
        except StudyError as error:
            return " ".join(problem.message for problem in error.problems)
        return ""

    def _enter(self, text: str) -> None:
        if text != self.value and not is_per_task(self.pick):
            self.pick = None
        self.value = text

    def boxes(self, ui: Controls, key: str, submit: str) -> Content:
        """A box for the name and one for the value, with the value's fault or its source.

        ``submit`` is the key of the button that Enter leads to.
        """
        rename = partial(setattr, self, "name")
        name = ui.text(f"{key}/name", self.name, rename, f"Name of the {self.noun}", data_submit=submit)
        boxes = [_labelled(self.noun.capitalize(), name)]
        if self.key:
            words, hint = self._words
            label = f"{words} of the {self.noun}"
            box = ui.text(
                f"{key}/value", self.value, self._enter, label, placeholder=hint, data_submit=submit
            )
            boxes.append(_labelled(words, box))
        fault = self._fault() if self.value else ""
        return [
            boxes,
            tag("p.refusal", fault, role="alert") if fault else None,
            tag("p.hint", f"{value_of(self.pick)}. {self.pick.source}") if self.pick else None,
        ]


def _labelled(words: str, control: Markup) -> Markup:
    return tag("label.labelled", tag("span", words), control)
