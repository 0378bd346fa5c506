"""A team's judgement of an outcome that has no numerical criterion. It never changes a number."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ..errors import Place, Problem
from ..values import Value
from .fields import Choice, Field, Names, Quantity, Reading, Text
from .record import Date, read_entries, written


class Judgement(NamedTuple):
    """What the team concluded, why, and from what. It is empty while there is none."""

    choice: str = ""
    reason: str = ""
    similar: tuple[str, ...] = ()
    frequency: Value | None = None
    by: str = ""
    date: str = ""


JUDGEMENT_FIELDS: Mapping[str, Field[Any]] = {
    "choice": Choice(("tolerable", "reduce"), doc="Whether the risk can stand, or must be reduced."),
    "reason": Text(doc="Why."),
    "similar": Names(doc="The ids of the scenarios that it was compared with."),
    "frequency": Quantity("frequency", single=True, doc="The frequency that was judged."),
    "by": Text(label="Judged by", doc="Who judged."),
    "date": Date(doc="When."),
}


class JudgementField(Field[Judgement]):
    """A `Judgement`. Set the whole of it to change it, and None to withdraw it."""

    compound = True

    def __init__(self) -> None:
        super().__init__(Judgement(), doc="The team's judgement, where there is no numerical criterion.")

    def _read(self, raw: object, reading: Reading, place: Place) -> Judgement:
        faults = len(reading.problems)
        judgement = Judgement(**read_entries(JUDGEMENT_FIELDS, raw, reading, place))
        if any(judgement) and len(reading.problems) == faults:
            for key in ("choice", "reason", "frequency"):
                if not getattr(judgement, key):
                    reading.problems.append(Problem(place, f"'{key}' is missing. Add it."))
        return judgement

    def write(self, value: Any) -> Any:
        return written(JUDGEMENT_FIELDS, value)
