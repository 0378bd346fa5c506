"""Protection layers, and a PFD that is built from its parts."""

from collections.abc import Iterator, Mapping
from typing import Any

from ..errors import Place
from ..formulas.voting import VOTINGS, voted_pfd
from ..values import Value
from .basis import Derivable
from .fields import Choice, Names, Quantity, Reading, Text
from .item import Children, Fault, Item, Named


class Part(Named):
    """A voted group of like channels: the sensors, the logic solver or the valves."""

    voting = Choice(VOTINGS, "1oo1", what_if=True, doc="MooN: M of the N channels must work.")
    undetected = Quantity(
        "failure rate",
        single=True,
        required=True,
        label="Undetected failures, λDU",
        doc="One channel's rate of dangerous failures that only a proof test finds.",
    )
    detected = Quantity(
        "failure rate",
        "0/h",
        single=True,
        label="Detected failures, λDD",
        doc="One channel's rate of dangerous failures that diagnostics find.",
    )
    beta = Quantity(
        "probability",
        single=True,
        label="Common cause, β",
        doc="The share of undetected failures that strike all channels at once.",
    )
    beta_detected = Quantity(
        "probability",
        single=True,
        label="Common cause, βD",
        doc="The share of detected failures that strike all channels at once.",
    )
    repair = Quantity("duration", "0 h", label="Repair time", doc="From finding a failure to mending it.")

    def pfd(self, test_interval: float) -> float:
        """This part's PFD, for a test interval in years."""
        keys = ("undetected", "detected", "beta", "beta_detected", "repair")
        numbers = {key: float(getattr(self, key) or 0) for key in keys}
        return voted_pfd(self.voting, test_interval=test_interval, **numbers)


class Parts(Item):
    """A safety function whose PFD is the sum of its parts'."""

    parts = Children(Part, doc="The voted groups, all of which must work.")

    def pfd(self, test_interval: float) -> float:
        return sum(part.pfd(test_interval) for part in self.parts.values())


class PfdField(Derivable):
    def form(self, raw: Mapping[str, object]) -> type[Item] | None:
        return Parts

    def _read(self, raw: object, reading: Reading, place: Place) -> Any:
        if isinstance(raw, Mapping | Parts):
            return Parts.from_raw(raw, reading, place)
        return super()._read(raw, reading, place)


class Layer(Named):
    """An independent protection layer. It is stated once, however many causes use it."""

    kind = Choice(("bpcs", "alarm", "sif", "relief", "passive", "other"), doc="The type of layer.")
    pfd = PfdField("pfd", label="PFD", doc="The probability that the layer fails when it is needed.")
    status = Choice(
        ("credited", "proposed", "rejected"), "credited", what_if=True, doc="Only a credited layer counts."
    )
    test_interval = Quantity("duration", positive=True, doc="The time between proof tests.")
    uses = Names(doc="Tags of the equipment and people that the layer depends on.")
    success = Text(
        label="If it works", doc="What happens when the layer works: the event tree's side branch."
    )
    bypass = Quantity(
        "duration",
        positive=True,
        label="Bypass length",
        doc="A bypass to assess. Its effect is shown beside the results and is not part of them.",
    )
    bypass_chance = Quantity(
        "probability",
        single=True,
        positive=True,
        label="Accepted chance of a demand",
        doc="The chance of a demand during one bypass that the site accepts.",
    )

    @property
    def credited(self) -> bool:
        return self.status == "credited"

    @property
    def pfd_value(self) -> Value | None:
        """The PFD, whether it is stated or built from parts."""
        pfd: Value | Parts | None = self.pfd
        if not isinstance(pfd, Parts):
            return pfd
        if self.test_interval is None:
            return None
        total = pfd.pfd(self.test_interval.point)
        return Value(total, total, total, total)

    def faults(self) -> Iterator[Fault]:
        if self.bypass and self.bypass.point > 1:
            yield ("bypass",), "A bypass lasts a year at most. For longer, take the layer's credit away."
        if self.bypass_chance and self.bypass_chance.point == 1:
            yield ("bypass_chance",), "This must be below 1."
        if not isinstance(self.pfd, Parts):
            return
        if (pfd := self.pfd_value) is None:
            yield ("test_interval",), "A PFD from parts needs the layer's test_interval, such as 1 yr."
        elif pfd.point == 0:
            yield ("pfd",), "A PFD cannot be 0: give at least one part with a failure rate above 0."
        elif pfd.point > 1:
            yield ("pfd",), "These parts give a PFD above 1. Check the failure rates and their units."
