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
    """The lines that an outcome's frequency is judged against.

    Parameters
    ----------
    tolerable : value
        A single frequency, per year. Above it the risk is intolerable.
    acceptable : value, optional
        A single frequency, per year, and at most the tolerable one. At or below it the risk is broadly
        acceptable.
    shared_by : int or "all"
        Both lines are totals, and are divided by this. ``"all"`` counts the outcomes that use the criterion.
    harm : float, optional
        What one occurrence costs, in the study's currency.
    receptor : str
        Who or what is harmed, such as people.
    severity : int, optional
        The level of the harm in the risk matrix. Higher is worse.
    name, source, notes : str

    Examples
    --------
    >>> Criterion(tolerable="1 in 10000 years", receptor="people", severity=4).tolerable.point
    0.0001
    """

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
