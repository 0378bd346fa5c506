"""The ways to derive a cause's frequency, where it is not simply stated."""

from collections.abc import Iterator, Mapping
from typing import Any

from ..errors import LopaError, Place, suggest
from ..formulas.evidence import counted_rate, updated_rate
from ..formulas.judgement import at_most
from ..values import Value
from .fields import Names, Number, Quantity, Reading, Text, is_opinions
from .item import Fault, Item, Nesting


class Basis(Item):
    """What stands behind a frequency."""

    boundary = Text(doc="What counts as an event, and which equipment is covered.")
    mode = Text(label="Operating mode", doc="The operating mode that the data come from.")
    source = Text(label="Data source", doc="The log, database or report that the data come from.")
    exclusions = Text(doc="What was left out: test demands, nuisance trips, duplicates.")
    downstream_of = Names(
        label="Counted downstream of",
        refers="layers",
        doc="Layers that had already had their chance to stop the events that were counted.",
    )

    def factors(self) -> dict[str, Value | None]:
        """The values whose product is the yearly frequency, by the field that each comes from."""
        raise NotImplementedError

    def faults(self) -> Iterator[Fault]:
        if study := self.study:
            for layer in self.downstream_of:
                if layer not in study.layers:
                    yield ("downstream_of",), f"There is no layer '{layer}'. {suggest(layer, study.layers)}"


class PerOperatingTime(Basis):
    """A rate that holds while the equipment runs."""

    operating = Quantity(
        "duration",
        "8760 h",
        positive=True,
        label="Operating time a year",
        doc="How long the equipment runs each year.",
    )

    def _yearly(self, rate: Value | None) -> Value | None:
        assert self.operating is not None
        return rate.scaled(self.operating.point) if rate and self.operating.point != 1 else rate

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        if self.operating and not at_most(self.operating.point, 1):
            yield ("operating",), "A year has 8760 h: equipment cannot run for longer."


class Counted(PerOperatingTime):
    """Events that were seen in a known exposure, on their own or as an update of a generic rate."""

    events = Number[int | None](
        None, whole=True, required=True, what_if=True, doc="How many times it happened."
    )
    exposure = Quantity(
        "duration", positive=True, required=True, doc="The operating time in which events were counted."
    )
    prior = Quantity(
        "frequency",
        single=True,
        label="Generic rate",
        doc="A rate from a database, per operating time, for the count to update.",
    )

    def factors(self) -> dict[str, Value | None]:
        if self.events is None or self.exposure is None:
            return {"events": None}
        if self.prior:
            low, peak, high = updated_rate(self.prior.point, self.events, self.exposure.point)
        else:
            low, peak, high = counted_rate(self.events, self.exposure.point)
        return {"events": self._yearly(Value(low, peak, peak, high))}


class Running(PerOperatingTime):
    """A known rate for equipment that may run only part of the year."""

    rate = Quantity("frequency", required=True, label="Rate while running", doc="Such as 2e-5/h.")

    def factors(self) -> dict[str, Value | None]:
        return {"rate": self._yearly(self.rate)}


class Task(Basis):
    """A task that is done so often, and goes wrong with some probability."""

    opportunities = Quantity("frequency", required=True, label="Tasks a year", doc="How often it is done.")
    probability = Quantity(
        "probability",
        positive=True,
        required=True,
        label="Error probability",
        doc="The chance that one task goes wrong.",
    )

    def factors(self) -> dict[str, Value | None]:
        return {"opportunities": self.opportunities, "probability": self.probability}


_FORMS: dict[str, type[Basis]] = {
    "events": Counted,
    "exposure": Counted,
    "prior": Counted,
    "opportunities": Task,
    "probability": Task,
    "rate": Running,
}


class Derivable(Quantity, Nesting):
    """A value that is either stated or derived from an item."""

    def __get__(self, obj: Any, objtype: Any = None) -> Any:
        return super().__get__(obj, objtype)

    def form(self, raw: Mapping[str, object]) -> type[Item] | None:
        """The class of item that these keys describe."""
        raise NotImplementedError

    def write(self, value: Any) -> Any:
        return value.to_data() if isinstance(value, Item) else super().write(value)


class FrequencyField(Derivable):
    def form(self, raw: Mapping[str, object]) -> type[Item] | None:
        return next((_FORMS[key] for key in raw if key in _FORMS and raw[key] is not None), None)

    def _read(self, raw: object, reading: Reading, place: Place) -> Any:
        if isinstance(raw, Basis):
            return raw
        if not isinstance(raw, Mapping) or is_opinions(raw):
            return super()._read(raw, reading, place)
        if form := self.form(raw):
            return form.from_raw(raw, reading, place)
        raise LopaError("Give 'events' and 'exposure', or 'opportunities' and 'probability', or 'rate'.")
