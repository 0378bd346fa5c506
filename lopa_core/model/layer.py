"""Protection layers, and a PFD that is built from its parts."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from ..errors import Place
from ..formulas.frequency import demand_cap
from ..formulas.voting import VOTINGS, voted_pfd
from ..values import Value
from ..values.retesting import followed_up_to, retested
from .basis import Derivable
from .fields import Choice, Names, Quantity, Reading, Text, is_opinions
from .item import Fault, Item, Named
from .registers import Children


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
    coverage = Quantity(
        "probability",
        single=True,
        label="Proof-test coverage",
        doc="The share of undetected failures that a proof test finds. Without it, the test finds all.",
    )
    mission = Quantity(
        "duration",
        positive=True,
        label="Mission time",
        doc="The time until overhaul or replacement, which finds the failures that the proof test misses.",
    )

    def reliability(self) -> dict[str, float]:
        """The numbers, as `voted_pfd` takes them. Rates are per year and times are in years."""
        keys = ("undetected", "detected", "beta", "beta_detected", "repair", "coverage", "mission")
        return {key: value.point for key in keys if (value := self.stored(key)) is not None}

    def pfd(self, test_interval: float) -> float:
        """This part's PFD, for a test interval in years."""
        numbers = {"undetected": 0.0} | self.reliability()
        return voted_pfd(self.voting, test_interval=test_interval, **numbers)

    def faults(self) -> Iterator[Fault]:
        if self.coverage and self.coverage.point < 1 and self.mission is None:
            yield (
                ("coverage",),
                "A coverage below 100% needs the mission time. Give that first, such as 10 yr.",
            )


class Parts(Item):
    """A safety function whose PFD is the sum of its parts'."""

    parts = Children(Part, doc="The voted groups, all of which must work.")

    def pfd(self, test_interval: float) -> float:
        return sum(part.pfd(test_interval) for part in self.parts.values())


class PfdField(Derivable):
    def form(self, raw: Mapping[str, object]) -> type[Item] | None:
        return None if is_opinions(raw) else Parts

    def _read(self, raw: object, reading: Reading, place: Place) -> Any:
        if isinstance(raw, Mapping | Parts) and not is_opinions(raw):
            return Parts.from_raw(raw, reading, place)
        return super()._read(raw, reading, place)


class Layer(Named):
    """An independent protection layer. It is stated once, however many causes and outcomes use it.

    Parameters
    ----------
    pfd : value or mapping
        The probability of failure on demand, such as ``0.01``, ``"SIL 2"`` or ``"0.01 EF 3"``, or
        ``{"parts": ...}`` for one that is built from failure rates.
    status : {"credited", "proposed", "rejected"}
        Only a credited layer counts.
    kind : {"bpcs", "alarm", "sif", "relief", "passive", "other"}, optional
        It decides how much credit the checks allow.
    test_interval : duration, optional
        The time between proof tests, such as ``"1 yr"``. The high-demand rule needs it.
    uses : list of str
        Tags of the equipment and people that it depends on.
    success : str
        What happens when it works.
    bypass, bypass_chance, bypass_during, bypass_rate : optional
        A window without the layer: its length, the accepted chance of a demand in it, what the plant is
        doing, and its own demand rate. They change no result.
    name, source, notes : str

    Notes
    -----
    In a study, setting ``test_interval`` is a what-if that takes a stated PFD with it, as PFD × T′ / T, at
    most 1. To state both, use ``layer.param.update(pfd=..., test_interval=...)``.

    Examples
    --------
    >>> from lopa_core import Study
    >>> trip = Study(layers={"trip": Layer(pfd="RRF 100", test_interval="1 yr")}).layers["trip"]
    >>> trip.test_interval = "3 yr"
    >>> trip.pfd.point
    0.03
    """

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
    bypass_during = Choice(
        ("running", "start-up", "maintenance"),
        label="Bypassed during",
        doc="What the plant is doing while the layer is out of service. Without it, it runs as usual.",
    )
    bypass_rate = Quantity(
        "frequency",
        label="Demand rate in the window",
        doc="How often the layer is demanded while it is out of service, such as 0.01/h. Without it, the "
        "causes' usual rates are used.",
    )

    @property
    def credited(self) -> bool:
        """Whether the layer counts in the results."""
        return self.status == "credited"

    @property
    def pfd_value(self) -> Value | None:
        """The PFD, whether it is stated or built from parts."""
        pfd: Value | Parts | None = self.pfd
        if not isinstance(pfd, Parts):
            return pfd
        return self.pfd_at(self.test_interval) if self.test_interval else None

    def pfd_at(self, test_interval: Value) -> Value | None:
        """The PFD if the layer were tested at another interval, as a what-if would give it."""
        pfd: Value | Parts | None = self.pfd
        if isinstance(pfd, Parts):
            total = pfd.pfd(test_interval.point)
            return Value(total, total, total, total)
        return retested(pfd, self.test_interval, test_interval) if pfd else None

    @property
    def demand_cap(self) -> float:
        """The most demands a year that the high-demand rule counts, before a poor PFD raises it."""
        return demand_cap(self.counted_interval(self.test_interval) if self.test_interval else None)

    def counted_interval(self, test_interval: Value) -> float | None:
        """How much of a test interval, in years, the high-demand rule counts. None is no rule.

        A what-if's interval counts only as far as the PFD grows with it, so testing less often never helps.
        """
        years, own = test_interval.point, self.test_interval
        if isinstance(self.pfd, Parts) and own:
            stated = (own.former or own).point
            grown = stated * self.pfd.pfd(years) / (self.pfd.pfd(stated) or 1)
            return min(years, grown) if years > stated else years
        pfd = self.pfd if test_interval is own else self.pfd_at(test_interval)
        if pfd is None or pfd.stated is None:
            return years
        longest = followed_up_to(pfd.stated)
        return longest and min(years, longest)

    def follow_test_interval(self, old: Value | None) -> None:
        """Take the PFD along, now that the test interval has moved from ``old``."""
        new = self.test_interval
        if isinstance(self.pfd, Value) and old != new:
            self.put("pfd", retested(self.pfd, old, new))
        elif isinstance(self.pfd, Parts) and old and new and new.point > (stated := old.former or old).point:
            self.put("test_interval", replace(new, former=stated))

    def __setattr__(self, key: str, raw: Any) -> None:
        study = self.study if key in ("pfd", "test_interval") else None
        if study is None:
            super().__setattr__(key, raw)
            return
        journal, old = study.journal, self.test_interval
        with journal.batch():
            super().__setattr__(key, raw)
            if key == "pfd":
                journal.typed.add((self, key))
            elif journal.mode != "edit" and (self, "pfd") not in journal.typed:
                fills_a_blank = old is None and not (isinstance(self.pfd, Value) and self.pfd.stated)
                if journal.mode == "what-if" or not fills_a_blank:
                    self.follow_test_interval(old)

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
