"""A study's method settings, and its company's look-up table."""

from collections.abc import Iterator

from .fields import Choice, Number, Quantity, Reasons
from .item import Fault, Item, Named, dangling
from .registers import Children


class Settings(Item):
    """The limits and conventions that differ between companies."""

    redesign_rrf = Number(
        10_000.0, bounds=(1, None), label="Redesign above RRF", doc="A larger minimum RRF calls for redesign."
    )
    sil_target = Choice(
        ("worst", "summed"),
        "worst",
        label="SIL target",
        doc="A safety function's target comes from its worst scenario, or from the sum of its scenarios.",
    )
    credit_pfd = Quantity("pfd", "0.01", single=True, label="PFD of one credit", doc="Often 0.01 or 0.1.")
    bpcs_pfd = Quantity(
        "pfd", "0.1", single=True, label="Lowest BPCS PFD", doc="The most that a control loop may claim."
    )
    bpcs_layers = Number(
        2, whole=True, label="Most BPCS layers", doc="For one cause. One fewer where the cause is the BPCS."
    )
    bpcs_frequency = Quantity(
        "frequency",
        "1e-5/h",
        single=True,
        label="Lowest BPCS failure rate",
        doc="The least that a control loop may claim as a cause.",
    )
    operator_pfd = Quantity(
        "pfd", "0.1", single=True, label="Lowest alarm PFD", doc="The most that an operator may claim."
    )
    alarm_layers = Number(1, whole=True, label="Most alarm layers", doc="For one cause.")
    sif_pfd = Quantity(
        "pfd",
        "1e-4",
        single=True,
        label="Lowest trip PFD",
        doc="The most that one safety function may claim.",
    )
    relief_pfd = Quantity(
        "pfd", "1e-3", single=True, label="Lowest relief PFD", doc="The most that a relief device may claim."
    )
    passive_pfd = Quantity(
        "pfd",
        "1e-3",
        single=True,
        label="Lowest passive PFD",
        doc="The most that a dike or the like may claim.",
    )
    other_pfd = Quantity(
        "pfd", "1e-4", single=True, label="Lowest other PFD", doc="The most that any other layer may claim."
    )
    assumed_beta = Quantity(
        "probability",
        "0.1",
        single=True,
        label="Assumed β",
        doc="What the checks allow for where a voted part has none.",
    )
    cause_frequency = Quantity(
        "frequency",
        "1e-6/yr",
        single=True,
        label="Lowest cause frequency",
        doc="The least that any cause may claim.",
    )
    task_probability = Quantity(
        "probability",
        "1e-5",
        single=True,
        label="Lowest error probability",
        doc="The least chance that one task goes wrong.",
    )
    presence_probability = Quantity(
        "probability",
        "0.01",
        single=True,
        label="Lowest presence",
        doc="The least chance that someone is there.",
    )
    factor_probability = Quantity(
        "probability",
        "1e-3",
        single=True,
        label="Lowest factor",
        doc="For any other modifier or enabling condition.",
    )
    modifiers_probability = Quantity(
        "probability",
        "0.01",
        single=True,
        label="Lowest factors together",
        doc="For enabling conditions and modifiers. Below it, their share of the reduction is checked.",
    )
    modifiers_share = Number(
        0.65,
        bounds=(0, 1),
        label="Factors' largest share",
        doc="Of the risk reduction, in decades.",
    )
    highest_tolerable = Quantity(
        "frequency",
        "1/yr",
        single=True,
        label="Highest tolerable frequency",
        doc="A criterion above it is questioned.",
    )
    fatality_tolerable = Quantity(
        "frequency",
        "1e-3/yr",
        single=True,
        label="Highest for a fatality",
        doc="The same, where the harm is a death.",
    )
    demand_rate = Quantity(
        "frequency", "1/yr", single=True, label="High demand above", doc="A layer demanded more is noted."
    )
    fewest_events = Number(3, whole=True, doc="A count below this is sparse evidence.")
    accepted = Reasons(doc="Findings on the study as a whole that were accepted, each with its reason.")

    def faults(self) -> Iterator[Fault]:
        if self.credit_pfd and self.credit_pfd.point == 1:
            yield ("credit_pfd",), "This must be below 1."


class Need(Item):
    """One cell of a look-up table."""

    shorthand = "amount"

    amount = Number[float | None](None, required=True, doc="The credits or layers that are needed.")


class FrequencyClass(Named):
    """One row of a look-up table."""

    up_to = Quantity(
        "frequency", single=True, required=True, what_if=False, doc="The class's upper edge, included."
    )
    needs = Children(Need, refers="criteria", doc="What is needed, for each criterion.")

    def faults(self) -> Iterator[Fault]:
        if study := self.study:
            yield from dangling("criterion", ("needs",), self.needs, study.criteria)


class Lookup(Item):
    """A company's own look-up table. Without classes, one is derived from the criteria."""

    counts = Choice(("credits", "layers"), "credits", doc="What the table's cells count.")
    classes = Children(FrequencyClass, doc="The classes of unmitigated frequency.")

    def faults(self) -> Iterator[Fault]:
        first = {row.up_to: row for row in reversed(list(self.classes.values()))}
        for row in self.classes.values():
            if row.up_to and first[row.up_to] is not row:
                yield ("classes", row.id, "up_to"), "Another class ends at the same frequency."
