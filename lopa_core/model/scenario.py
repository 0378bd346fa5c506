"""Scenarios: their causes, the modifiers that follow, and the outcomes that are judged."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from ..values import Value
from .basis import FrequencyField
from .fields import Choice, Names, Number, Quantity, Text
from .item import Fault, Named, dangling
from .judgement import JudgementField
from .record import HazopField
from .registers import Children

UNNAMED_OUTCOME = "outcome"


class _Probability(Quantity):
    """A factor that uses a shared modifier stores no probability, and gives that modifier's."""

    if not TYPE_CHECKING:

        def __get__(self, obj, objtype=None):
            return self.default if obj is None else obj.holder.stored("probability")


class Factor(Named):
    """An enabling condition or a conditional modifier.

    Parameters
    ----------
    probability : value
        The chance that the condition holds, from 0 to 1, in any spelling of the value notation.
        With ``use`` it reads as the shared one, and setting it gives this factor its own again.
    use : str
        For a modifier, in place of a probability: the id of one of the study's shared ``modifiers``.
    kind : {"ignition", "presence", "injury", "time-at-risk", "other"}, optional

    Examples
    --------
    >>> Factor(name="Ignition", probability="10%").value.point
    0.1
    """

    shorthand = "probability"

    probability = _Probability("probability", doc="The chance that the condition holds.")
    kind = Choice(
        ("ignition", "presence", "injury", "time-at-risk", "other"),
        doc="What the factor stands for. Without it, the id and the name say.",
    )
    use = Text(
        refers="shared modifiers",
        label="Shared modifier",
        doc="The study's shared modifier whose probability this one takes.",
    )

    def __setattr__(self, key: str, raw: Any) -> None:
        study = self.study if key == "probability" and raw is not None and self._built and self.use else None
        if study is None:
            super().__setattr__(key, raw)
            return
        with study.batch("what-if"):
            self.use = ""
            super().__setattr__(key, raw)

    @property
    def holder(self) -> "Factor":
        """The factor that holds the probability: the shared modifier that this one uses, or else itself."""
        study = self.study if self.use else None
        return study.modifiers.entries.get(self.use, self) if study else self

    @property
    def value(self) -> Value | None:
        """The probability, whether it is this factor's own or shared."""
        return self.probability

    @property
    def label(self) -> str:
        return self.name or self.holder.name or self.id

    @property
    def role(self) -> str:
        """The stated kind, or else the one that the id or name suggests. It changes no number."""
        shared = self.holder
        if self.kind or shared.kind:
            return self.kind or shared.kind
        words = (
            f"{self.id} {self.name}" if shared is self else f"{self.id} {self.name} {shared.id} {shared.name}"
        )
        words = words.lower().replace("-", " ").replace("_", " ")
        return next((role for role, signs in _ROLES.items() if any(s in words for s in signs)), "other")

    def faults(self) -> Iterator[Fault]:
        if not self.use:
            return
        study = self.study
        if self.stored("probability") is not None:
            message = f"This takes the probability of the shared '{self.use}'. Change that, or remove 'use'."
            yield ("probability",), message
        elif study and (self.parent is study or self._slot != "modifiers"):
            yield (
                ("use",),
                "Only a modifier of a scenario or a cause can use a shared one. Give a probability.",
            )
        elif study:
            yield from dangling("shared modifier", ("use",), [self.use], study.modifiers)


_ROLES = {
    "time-at-risk": ("time at risk",),
    "ignition": ("ignit",),
    "presence": ("presen", "occupan", "manned", "manning", "personnel in ", "people in ", "person in "),
    "injury": ("injur", "fatal", "vulnerab"),
}


class Cause(Named):
    """An initiating event, with the layers that stand in its way.

    Parameters
    ----------
    frequency : value or mapping
        Per year unless it has a unit, such as ``0.1`` or ``"1 in 10 years"``. A mapping derives it from
        ``events`` in an ``exposure`` (with a generic ``prior`` or without), from a ``rate`` while running,
        or from ``opportunities`` and their ``probability``.
    enabling : mapping of str to Factor
        What must also hold for there to be a demand.
    layers : list of str
        The ids of the study's layers, in the order in which they are challenged.
    modifiers : mapping of str to Factor
        Values that replace the scenario's modifiers for this cause.
    kind : {"bpcs", "equipment", "human", "external", "other"}, optional
    uses : list of str
        Tags of the equipment and people whose failure this is.
    mode, name, source, notes : str

    Examples
    --------
    >>> Cause(frequency="1 in 20 years", enabling={"tank-full": 0.5}).frequency.point
    0.05
    """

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
    """A consequence that is judged, such as a fire or a fatality.

    Parameters
    ----------
    criterion : str
        The id of the criterion that it is judged against.
    modifiers : list of str, optional
        The ids of the scenario's modifiers that lead to it. Without a list all do, and with ``[]`` none.
    layers : list of str
        The ids of layers that stand against this outcome alone. They follow each cause's layers.
    harm : float, optional
        What one occurrence costs, in the study's currency. It replaces the criterion's.
    name, source, notes : str

    Examples
    --------
    >>> Outcome(criterion="assets", modifiers=["ignition"], layers=["deluge"]).layers
    ('deluge',)
    """

    criterion = Text(refers="criteria", doc="The criterion that the outcome is judged against.")
    modifiers = Names(None, refers="modifiers", doc="The modifiers that lead to it. Without a list, all do.")
    layers = Names(refers="layers", doc="Layers that stand against this outcome alone, after each cause's.")
    harm = Number[float | None](
        None, label="Value of the harm", doc="What one occurrence costs. It replaces the criterion's value."
    )
    judgement = JudgementField()
    severity = Quantity(
        "number",
        what_if=False,
        doc="For the fuzzy risk matrix: a level or a range, in place of the criterion's.",
    )
    effectiveness = Quantity(
        "probability",
        what_if=False,
        doc="For the fuzzy risk matrix: how well a mitigation works, from 0 to 1.",
    )
    speed = Quantity(
        "probability",
        what_if=False,
        doc="For the fuzzy risk matrix: how quickly a mitigation acts, from 0 to 1.",
    )

    def faults(self) -> Iterator[Fault]:
        if self.criterion and (study := self.study):
            yield from dangling("criterion", ("criterion",), [self.criterion], study.criteria)
        if self.layers and (study := self.study):
            yield from dangling("layer", ("layers",), self.layers, study.layers)
        if isinstance(self.parent, Scenario):
            yield from dangling("modifier", ("modifiers",), self.modifiers or (), self.parent.modifiers)
            for key in self.layers:
                for cause in self.parent.causes.values():
                    if key in cause.layers:
                        message = f"The cause '{cause.label}' lists '{key}' too, and it can only count once."
                        yield ("layers", key), message


class Ending(NamedTuple):
    """An outcome as it is evaluated, whichever form the scenario states it in."""

    id: str
    name: str
    criterion: str
    modifiers: tuple[str, ...]
    layers: tuple[str, ...] = ()
    """Its own layers, which follow each cause's."""


class Scenario(Named):
    """One consequence, with every cause that leads to it.

    Parameters
    ----------
    causes : mapping of str to Cause
        Their frequencies add.
    modifiers : mapping of str to Factor
        The conditional modifiers, such as ignition. A bare value stands for a factor's probability.
    outcomes : mapping of str to Outcome
        What is judged.
    criterion : str
        In place of ``outcomes``: one outcome with this criterion and all the modifiers.
    hazop : mapping
        The ``node``, ``deviation`` and ``drawing`` that it comes from.
    top_event, name, source, notes : str

    Examples
    --------
    >>> leak = Scenario(criterion="fire", causes={"seal": {"frequency": 0.1}}, modifiers={"ignition": 0.5})
    >>> leak.modifiers["ignition"].probability.point
    0.5
    """

    criterion = Text(refers="criteria", doc="Short for one outcome of this id, with all modifiers.")
    hazop = HazopField(label="HAZOP", doc="The HAZOP's node and deviation, and the drawing.")
    top_event = Text(doc="The loss of control that the causes lead to: the knot of the bow-tie.")
    causes = Children(Cause, doc="The causes, whose frequencies add.")
    modifiers = Children(Factor, doc="The conditional modifiers: ignition, presence, injury.")
    outcomes = Children(Outcome, doc="The outcomes that are judged.")
    judgement = JudgementField()

    def endings(self) -> list[Ending]:
        """The outcomes as they are evaluated. A scenario that lists none has one, with all the modifiers."""
        every = tuple(self.modifiers)
        return [
            Ending(
                key,
                outcome.name,
                outcome.criterion,
                every
                if outcome.modifiers is None
                else tuple(filter(set(outcome.modifiers).__contains__, every)),
                outcome.layers,
            )
            for key, outcome in self.outcomes.items()
        ] or [Ending(self.criterion or UNNAMED_OUTCOME, "", self.criterion, every)]

    def layer_ids(self) -> list[str]:
        """Each layer that a cause or an outcome lists, once."""
        owners = (*self.stored("causes").values(), *self.stored("outcomes").values())
        return list(dict.fromkeys(key for owner in owners for key in owner.layers))

    def shared_modifier_ids(self) -> list[str]:
        """Each of the study's shared modifiers that the scenario or one of its causes uses, once."""
        owners = (self, *self.stored("causes").values())
        return list(
            dict.fromkeys(f.use for owner in owners for f in owner.stored("modifiers").values() if f.use)
        )

    def routes(self, cause: Cause) -> list[tuple[str, ...]]:
        """The different runs of layers from a cause to an outcome: its own, and then the outcome's."""
        own = dict.fromkeys(outcome.layers for outcome in self.stored("outcomes").values())
        return [cause.layers + layers for layers in own] or [cause.layers]

    def _shared_twice(self) -> Iterator[Fault]:
        for overrides in [cause.stored("modifiers") for cause in self.causes.values()] or [{}]:
            factors = self.modifiers.entries | overrides
            for ending in self.endings():
                seen: set[str] = set()
                for factor in (factors[key] for key in ending.modifiers if factors[key].use):
                    if factor.use in seen:
                        keys = (*factor.place[len(self.place) :], "use")
                        yield keys, f"'{factor.use}' is used twice. Remove one: it can only count once."
                        return
                    seen.add(factor.use)

    def faults(self) -> Iterator[Fault]:
        if (study := self.study) and study.stored("modifiers"):
            yield from self._shared_twice()
        if self.criterion and self.outcomes:
            yield ("criterion",), "Give 'criterion' or 'outcomes', not both: move it into an outcome."
        elif self.criterion and (study := self.study):
            yield from dangling("criterion", ("criterion",), [self.criterion], study.criteria)
