"""Alternatives, what they are weighed by, and what was decided."""

from collections.abc import Iterator

from .fields import Choice, Data, Names, Number, Overlay, Quantity, Text
from .item import Fault, Item, Named, dangling

OVERLAID = ("words", "criteria", "layers", "modifiers", "scenarios")
"""The registers that an alternative can change."""


class Alternative(Named):
    """A named what-if, laid over the study key by key.

    Parameters
    ----------
    cost : float, optional
        What it costs over the plant's life, in the study's currency and today's money.
    words, criteria, layers, modifiers, scenarios : mapping
        Changes to that register, keyed as in the study file. A list is replaced whole, and None removes an
        item or a value.
    name, source, notes : str

    Examples
    --------
    >>> import lopa_core as lopa
    >>> study = lopa.load("heater")
    >>> study.alternatives["training"] = Alternative(cost=5000, layers={"alarm": {"pfd": 0.1}})
    >>> study.with_alternatives("training").layers["alarm"].pfd.point
    0.1
    """

    cost = Number[float | None](None, doc="What it costs over the plant's life, in today's money.")
    words = Overlay(doc="Changes to the study's words.")
    criteria = Overlay(doc="Changes to the criteria.")
    layers = Overlay(doc="Changes to the layers.")
    modifiers = Overlay(doc="Changes to the shared modifiers.")
    scenarios = Overlay(doc="Changes to the scenarios.")

    @property
    def changes(self) -> Data:
        """What it changes, as plain data by register."""
        return {key: value for key, value in self.to_data().items() if key in OVERLAID}


class Appraisal(Item):
    """The assumptions behind sensitivity and cost-benefit."""

    currency = Text(doc="The sign or code that is shown with costs.")
    life = Quantity("duration", positive=True, what_if=False, label="Remaining life", doc="Such as 25 yr.")
    discount_rate = Number(0.0, bounds=(0, 1), doc="The yearly rate at which benefits are discounted.")
    disproportion = Number[float | None](
        None,
        bounds=(1, None),
        label="Disproportion factor",
        doc="A measure is grossly disproportionate when cost / benefit is above this.",
    )
    swing = Number(
        3.0,
        bounds=(1, None),
        above=True,
        label="Swing for single values",
        doc="The tornado moves a single value up and down by this factor.",
    )


class Decision(Named):
    """A decision, on the record."""

    choice = Choice(("implement", "reject", "defer", "accept-risk"), required=True, doc="What was decided.")
    reason = Text(required=True, doc="Why.")
    alternatives = Names(refers="alternatives", doc="The alternatives that it concerns.")
    by = Text(label="Decided by", doc="Who decided.")
    date = Text(doc="When.")

    def faults(self) -> Iterator[Fault]:
        if study := self.study:
            yield from dangling("alternative", ("alternatives",), self.alternatives, study.alternatives)
