"""Risk criteria."""

from collections.abc import Iterator
from typing import Any

from ..errors import Place
from ..formulas.judgement import at_most
from .fields import Number, Quantity, Reading, Text
from .item import Fault, Named


class Share(Number[int | str]):
    def _read(self, raw: object, reading: Reading, place: Place) -> Any:
        return "all" if str(raw).strip().lower() == "all" else super()._read(raw, reading, place)


class Criterion(Named):
    """The lines that an outcome's frequency is judged against."""

    tolerable = Quantity(
        "frequency", single=True, label="Tolerable frequency", doc="Above this, the risk is intolerable."
    )
    acceptable = Quantity(
        "frequency",
        single=True,
        label="Broadly acceptable frequency",
        doc="At or below this, no further reduction is expected.",
    )
    shared_by = Share(
        1,
        bounds=(1, None),
        whole=True,
        what_if=True,
        doc="Both lines are totals for this many outcomes. 'all' counts the outcomes that use the criterion.",
    )
    harm = Number[float | None](None, label="Value of the harm", doc="What one occurrence costs.")
    receptor = Text(doc="Who or what is harmed, such as people, environment or assets.")
    severity = Number[int | None](
        None, bounds=(0, 100), whole=True, doc="The level of the harm in the risk matrix. Higher is worse."
    )

    def faults(self) -> Iterator[Fault]:
        if self.tolerable and self.acceptable and not at_most(self.acceptable.point, self.tolerable.point):
            yield (
                ("acceptable",),
                f"The broadly acceptable frequency ({self.acceptable}) cannot be above the tolerable one "
                f"({self.tolerable}).",
            )
