"""The boxes for an item that is being typed in, and is not yet part of the study."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from markupsafe import Markup

from lopa_core import Cause, Criterion, Factor, Layer, LopaError, Outcome, Scenario, Study, wording
from lopa_core.model import Item, Task
from lopa_core.model.fields import Data, Field
from lopa_core.model.settings import FrequencyClass

from ...screen.drafts import Draft
from ...screen.markup import Content, tag
from ...screen.placeholders import placeholder
from .picks import CAUSE_PICKS, CRITERION_PICKS, LAYER_PICKS, MODIFIER_PICKS, Pick

_KIND_TIP = "The checks hold each kind to its own limits. It is suggested from the name."


@dataclass(frozen=True)
class Slot:
    """What a register holds, and what a new entry is asked for."""

    noun: str
    holds: type[Item]
    example: str
    """Of a name."""
    key: str = ""
    """The field of its one value, which ``words`` label."""
    words: str = ""
    picks: tuple[Pick, ...] = ()
    kinds: Mapping[str, str] = field(default_factory=dict)
    suggest_kind: Callable[[str], str] = lambda name: ""


SLOTS = {
    "scenarios": Slot("scenario", Scenario, "Day tank overflows"),
    "causes": Slot(
        "cause",
        Cause,
        "Level loop fails",
        "frequency",
        "Frequency",
        CAUSE_PICKS,
        wording.CAUSE_KINDS,
        wording.suggest_cause_kind,
    ),
    "enabling": Slot("enabling condition", Factor, "The tank is being filled", "probability", "Probability"),
    "layers": Slot(
        "layer",
        Layer,
        "High-level trip",
        "pfd",
        "PFD",
        LAYER_PICKS,
        wording.LAYER_KINDS,
        wording.suggest_layer_kind,
    ),
    "modifiers": Slot("modifier", Factor, "Ignition", "probability", "Probability", MODIFIER_PICKS),
    "outcomes": Slot("outcome", Outcome, "Spill to the river"),
    "criteria": Slot(
        "criterion", Criterion, "One fatality", "tolerable", "Tolerable frequency", CRITERION_PICKS
    ),
    "classes": Slot("class", FrequencyClass, "Often", "up_to", "Frequency up to"),
}


@dataclass(frozen=True)
class ItemBoxes:
    """One new item's part of a draft: its name, its value, its kind, and what was picked for it."""

    draft: Draft
    study: Study
    slot: Slot
    noun: str

    def __getitem__(self, part: str) -> str:
        return self.draft[f"{self.noun}/{part}"]

    def __setitem__(self, part: str, text: str) -> None:
        self.draft[f"{self.noun}/{part}"] = text

    def __bool__(self) -> bool:
        return bool(self["name"].strip() or self["value"].strip())

    def focus(self, part: str) -> None:
        self.draft.focus(f"{self.noun}/{part}")

    @property
    def pick(self) -> Pick | None:
        return next((pick for pick in self.slot.picks if pick.label == self["pick"]), None)

    @property
    def kind(self) -> str:
        """The kind that was chosen, or else the pick's, or else the one that the name suggests."""
        pick = self.pick
        return self["kind"] or (pick.kind if pick else "") or self.slot.suggest_kind(self["name"])

    @property
    def asks_for_tasks(self) -> bool:
        """Whether the value box holds the tasks a year, for a pick that is an error probability."""
        return bool(self.pick and self.pick.per_task and not self["typed"])

    def take(self, pick: Pick | None) -> None:
        """Fill in what the user has not typed. Only a criterion's preset replaces a typed value."""
        if not self["name"] or (self.pick and self["name"] == self.pick.name):
            self["name"] = pick.name if pick else ""
        if pick and self.slot.holds is Criterion:
            self["typed"] = ""  # under the preset's name, another value would pass for the preset's
        if not self["typed"]:
            self["value"] = pick.data[self.slot.key] if pick and not pick.per_task else ""
        self["pick"] = pick.label if pick else ""

    def to_data(self) -> Data:
        """The new item's fields. Raises `LopaError` if they cannot be used."""
        if fault := self._fault():
            self.draft.require_sound(f"{self.noun}/value", self._field(), self.study)
            raise LopaError(f"{self._words} of the {self.noun}: {fault}")
        pick, key = self.pick, self.slot.key
        data: Data = {key: self["value"]} if key else {}
        if pick and self.asks_for_tasks:
            data = pick.data | {key: pick.data[key] | {"opportunities": self["value"]}}
        elif pick and not self["typed"]:
            data = pick.data | data
        if self.kind:
            data["kind"] = self.kind
        return data | {"name": self["name"].strip()}

    def _field(self) -> Field[Any]:
        if self.asks_for_tasks:
            return Task.fields()["opportunities"]
        return self.slot.holds.fields()[self.slot.key]

    @property
    def _words(self) -> str:
        return "Tasks a year" if self.asks_for_tasks else self.slot.words

    def _fault(self) -> str:
        return self.draft.fault(f"{self.noun}/value", self._field(), self.study) if self.slot.key else ""

    def _enter(self, text: str) -> None:
        if text != self["value"] and not self.asks_for_tasks:
            self["typed"] = "yes" if text.strip() else ""
            if not text.strip():
                self["kind"], self["pick"] = self.kind, ""
        self["value"] = text

    def draw(self, *more: Content, optional: bool = False, spare: bool = False) -> Markup:
        """One row of boxes, with the value's fault or its source under it.

        Enter passes over an ``optional`` row whose name is empty. A ``spare`` row is hidden until
        something is typed in the one above it.
        """
        draft, noun = self.draft, self.noun
        example = f"such as {self.slot.example}"
        name = draft.box(f"{noun}/name", f"Name of the {noun}", placeholder=example, data_optional=optional)
        boxes = [_labelled(self.slot.noun.capitalize(), name)]
        if self.slot.key:
            label, hint = f"{self._words} of the {noun}", placeholder(self._field())
            box = draft.box(f"{noun}/value", label, self._enter, placeholder=hint, list_="words")
            boxes.append(_labelled(self._words, box))
        if self.slot.kinds:
            boxes.append(_labelled("Kind", self._kind_select()))
        key = f"{draft.key}/{noun}"
        return tag("div.new-item", boxes, more, self._remark(), classes={"spare": spare}, data_key=key)

    def pick_select(self) -> Markup:
        """The slot's picks, as a list that drops down."""
        picks = {pick.label: pick for pick in self.slot.picks}
        options = {"": "Presets…" if self.slot.holds is Criterion else "Typical values…"}
        options |= {label: f"{label}: {pick.shown}" for label, pick in picks.items()}
        return self.draft.ui.select(
            f"{self.draft.key}/{self.noun}/pick",
            self["pick"],
            options,
            lambda label: self.take(picks.get(label)),
            f"Pick the {self.noun}",
        )

    def _kind_select(self) -> Markup:
        options = dict(self.slot.kinds) if self.kind else {"": "Choose…", **self.slot.kinds}
        entry = f"{self.noun}/kind"
        put, label = self.draft.setter(entry), f"Kind of the {self.noun}"
        return self.draft.ui.select(
            f"{self.draft.key}/{entry}", self.kind, options, put, label, title=_KIND_TIP
        )

    def _remark(self) -> Markup | None:
        pick = self.pick
        if self["value"] and self._fault():
            return tag("p.refusal", self._fault(), role="alert")
        if pick and self["typed"]:
            return tag("p.hint", f"Your own value stands. The list has {pick.shown}.")
        return tag("p.hint", f"{pick.shown}. {pick.source}") if pick else None


def _labelled(words: str, control: Markup) -> Markup:
    return tag("label.labelled", tag("span", words), control)
