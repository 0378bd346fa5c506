"""The boxes for an item that is being typed in, and is not yet part of the study."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from markupsafe import Markup

from lopa_core import Cause, Criterion, Factor, Layer, LopaError, Outcome, Scenario
from lopa_core.methods import presets
from lopa_core.methods.presets import CriterionPreset, TypicalCause, TypicalLayer
from lopa_core.model import Item, Task
from lopa_core.model.fields import Data, Field
from lopa_core.model.settings import FrequencyClass

from ...screen.drafts import Draft
from ...screen.markup import Content, tag
from ...screen.placeholders import placeholder

Pick = CriterionPreset | TypicalCause | TypicalLayer


class Slot(NamedTuple):
    """What a register holds, and the one value that a new entry is asked for."""

    noun: str
    holds: type[Item]
    key: str = ""
    words: str = ""
    picks: tuple[Pick, ...] = ()


SLOTS = {
    "scenarios": Slot("scenario", Scenario),
    "causes": Slot("cause", Cause, "frequency", "Frequency", presets.TYPICAL_CAUSES),
    "enabling": Slot("enabling condition", Factor, "probability", "Probability"),
    "layers": Slot("layer", Layer, "pfd", "PFD", presets.TYPICAL_LAYERS),
    "modifiers": Slot("modifier", Factor, "probability", "Probability"),
    "outcomes": Slot("outcome", Outcome),
    "criteria": Slot("criterion", Criterion, "tolerable", "Tolerable frequency", presets.CRITERION_PRESETS),
    "classes": Slot("class", FrequencyClass, "up_to", "Frequency up to"),
}


def is_per_task(pick: Pick | None) -> bool:
    return isinstance(pick, TypicalCause) and pick.per_task


def value_of(pick: Pick) -> str:
    """A pick's value as the list shows it."""
    if isinstance(pick, CriterionPreset):
        return f"{pick.tolerable}/yr, broadly acceptable {pick.acceptable}/yr"
    if isinstance(pick, TypicalLayer):
        return f"PFD {pick.value}"
    return f"{pick.value} a task" if is_per_task(pick) else pick.value


@dataclass(frozen=True)
class ItemBoxes:
    """One new item's part of a draft: its name, its value, and the pick that gave the value."""

    draft: Draft
    slot: Slot
    noun: str

    def __getitem__(self, part: str) -> str:
        return self.draft[f"{self.noun}/{part}"]

    def __setitem__(self, part: str, text: str) -> None:
        self.draft[f"{self.noun}/{part}"] = text

    def __bool__(self) -> bool:
        return bool(self["name"].strip() or self["value"].strip())

    @property
    def pick(self) -> Pick | None:
        """The typical value that was picked. Its source holds only while its value is left alone."""
        return next((pick for pick in self.slot.picks if pick.label == self["pick"]), None)

    def focus(self, part: str) -> None:
        self.draft.focus(f"{self.noun}/{part}")

    def take(self, pick: Pick | None) -> None:
        """Fill in a pick's value, and its name unless the user has typed one."""
        if self["name"] in ("", self["pick"]):
            self["name"] = pick.label if pick else ""
        self["value"] = pick.to_data()[self.slot.key] if pick and not is_per_task(pick) else ""
        self["pick"] = pick.label if pick else ""

    def to_data(self) -> Data:
        """The new item's fields. Raises `LopaError` if they cannot be used."""
        pick = self.pick
        data: Data = {self.slot.key: self["value"]} if self.slot.key else {}
        if isinstance(pick, TypicalCause) and pick.per_task:
            data = pick.to_data(self["value"])
        elif pick:
            data = pick.to_data()
        if fault := self._fault():
            raise LopaError(f"{self._words} of the {self.noun}: {fault}")
        return data | {"name": self["name"]}

    def _field(self) -> Field[Any]:
        if is_per_task(self.pick):
            return Task.fields()["opportunities"]
        return self.slot.holds.fields()[self.slot.key]

    @property
    def _words(self) -> str:
        return "Tasks a year" if is_per_task(self.pick) else self.slot.words

    def _fault(self) -> str:
        return self.draft.fault(f"{self.noun}/value", self._field()) if self.slot.key else ""

    def _enter(self, text: str) -> None:
        if text != self["value"] and not is_per_task(self.pick):
            self["pick"] = ""
        self["value"] = text

    def draw(self) -> Content:
        """A box for the name and one for the value, with the value's fault or its source."""
        name = self.draft.box(f"{self.noun}/name", f"Name of the {self.noun}")
        boxes = [_labelled(self.noun.capitalize(), name)]
        if self.slot.key:
            label, hint = f"{self._words} of the {self.noun}", placeholder(self._field())
            value = self.draft.box(f"{self.noun}/value", label, self._enter, placeholder=hint)
            boxes.append(_labelled(self._words, value))
        fault, pick = self._fault() if self["value"] else "", self.pick
        return [
            boxes,
            tag("p.refusal", fault, role="alert") if fault else None,
            tag("p.hint", f"{value_of(pick)}. {pick.source}") if pick else None,
        ]


def _labelled(words: str, control: Markup) -> Markup:
    return tag("label.labelled", tag("span", words), control)
