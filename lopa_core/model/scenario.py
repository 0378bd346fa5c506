"""Scenarios: their causes, the modifiers that follow, and the outcomes that are judged."""

from collections.abc import Iterator
from typing import NamedTuple

from .basis import FrequencyField
from .fields import Choice, Names, Number, Quantity, Text
from .item import Children, Fault, Named, dangling
from .record import HazopField

UNNAMED_OUTCOME = "outcome"


class Factor(Named):
    """An enabling condition or a conditional modifier."""

    shorthand = "probability"

    probability = Quantity("probability", doc="The chance that the condition holds.")
    kind = Choice(
        ("ignition", "presence", "injury", "time-at-risk", "other"),
        doc="What the factor stands for. Without it, the id and the name say.",
    )

    @property
    def role(self) -> str:
        """The stated kind, or else the one that the id or name suggests. It changes no number."""
        if self.kind:
            return self.kind
        words = f"{self.id} {self.name}".lower().replace("-", " ").replace("_", " ")
        return next((role for role, signs in _ROLES.items() if any(s in words for s in signs)), "other")


_ROLES = {
    "time-at-risk": ("time at risk",),
    "ignition": ("ignit",),
    "presence": ("presen", "occupan"),
    "injury": ("injur", "fatal", "vulnerab"),
}


class Cause(Named):
    """An initiating event, with the layers that stand in its way."""

    kind = Choice(("bpcs", "equipment", "human", "external", "other"), doc="The type of cause.")
    frequency = FrequencyField("frequency", label="Initiating frequency", doc="How often the cause occurs.")
    mode = Text(label="Operating mode", doc="When the cause can occur, such as normal running or start-up.")
    uses = Names(doc="Tags of the equipment and people whose failure this is.")
    enabling = Children(Factor, label="Enabling conditions", doc="What must also hold for a demand.")
    layers = Names(refers="layers", doc="The layers, in the order in which they are challenged.")
    modifiers = Children(Factor, doc="Values that replace the scenario's modifiers for this cause.")

    def faults(self) -> Iterator[Fault]:
        if study := self.study:
            yield from dangling("layer", ("layers",), self.layers, study.layers)
        if isinstance(self.parent, Scenario):
            yield from dangling("scenario modifier", ("modifiers",), self.modifiers, self.parent.modifiers)


class Outcome(Named):
    """A consequence that is judged, such as a fire or a fatality."""

    criterion = Text(refers="criteria", doc="The criterion that the outcome is judged against.")
    modifiers = Names(None, refers="modifiers", doc="The modifiers that lead to it. Without a list, all do.")
    harm = Number[float | None](
        None, label="Value of the harm", doc="What one occurrence costs. It replaces the criterion's value."
    )

    def faults(self) -> Iterator[Fault]:
        if self.criterion and (study := self.study):
            yield from dangling("criterion", ("criterion",), [self.criterion], study.criteria)
        if isinstance(self.parent, Scenario):
            yield from dangling("modifier", ("modifiers",), self.modifiers or (), self.parent.modifiers)


class Ending(NamedTuple):
    """An outcome as it is evaluated, whichever form the scenario states it in."""

    id: str
    name: str
    criterion: str
    modifiers: tuple[str, ...]


class Scenario(Named):
    """One consequence, with every cause that leads to it."""

    criterion = Text(refers="criteria", doc="Short for one outcome of this id, with all modifiers.")
    hazop = HazopField(label="HAZOP", doc="The HAZOP's node and deviation, and the drawing.")
    top_event = Text(doc="The loss of control that the causes lead to: the knot of the bow-tie.")
    causes = Children(Cause, doc="The causes, whose frequencies add.")
    modifiers = Children(Factor, doc="The conditional modifiers: ignition, presence, injury.")
    outcomes = Children(Outcome, doc="The outcomes that are judged.")

    def endings(self) -> list[Ending]:
        every = tuple(self.modifiers)
        return [
            Ending(
                key,
                outcome.name,
                outcome.criterion,
                every
                if outcome.modifiers is None
                else tuple(filter(set(outcome.modifiers).__contains__, every)),
            )
            for key, outcome in self.outcomes.items()
        ] or [Ending(self.criterion or UNNAMED_OUTCOME, "", self.criterion, every)]

    def faults(self) -> Iterator[Fault]:
        if self.criterion and self.outcomes:
            yield ("criterion",), "Give 'criterion' or 'outcomes', not both: move it into an outcome."
        elif self.criterion and (study := self.study):
            yield from dangling("criterion", ("criterion",), [self.criterion], study.criteria)
