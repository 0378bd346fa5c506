"""The record of a study: its meetings, its link to the HAZOP, and its actions. None changes a number."""

import datetime
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from ..errors import LopaError, Place, Problem, suggest
from .fields import Choice, Data, Field, Names, Reading, Text, read_mapping
from .item import Fault, Named, dangling


class Date(Text):
    """A day, held as text such as ``2027-02-28``, so that dates sort as their texts do."""

    def _read(self, raw: object, reading: Reading, place: Place) -> str:
        if isinstance(raw, datetime.date):
            return f"{raw:%Y-%m-%d}"
        text = super()._read(raw, reading, place).strip()
        if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
            with suppress(ValueError):
                return datetime.date.fromisoformat(text).isoformat()
        raise LopaError(f"'{text}' is not a date. Write the year, the month and the day, such as 2027-02-28.")


class Hazop(NamedTuple):
    """Where in the HAZOP a scenario comes from. What is not known is empty."""

    node: str = ""
    deviation: str = ""
    drawing: str = ""


class Meeting(NamedTuple):
    """One meeting of the study's team."""

    date: str = ""
    team: tuple[str, ...] = ()
    notes: str = ""


HAZOP_FIELDS: Mapping[str, Field[Any]] = {
    "node": Text(label="HAZOP node", doc="The part of the plant that the HAZOP looked at."),
    "deviation": Text(label="Deviation", doc="Such as more temperature, or no flow."),
    "drawing": Text(label="Drawing", doc="The number of the P&ID."),
}
MEETING_FIELDS: Mapping[str, Field[Any]] = {
    "date": Date(label="Date", doc="The day of the meeting, such as 2027-01-12."),
    "team": Names(label="Team", doc="Who took part."),
    "notes": Text(label="Notes", doc="What was covered."),
}


def read_entries(fields: Mapping[str, Field[Any]], raw: object, reading: Reading, place: Place) -> Data:
    """The entries of a record, from a mapping or from the named tuple that holds them."""
    entries = raw._asdict() if hasattr(raw, "_asdict") else read_mapping(raw)
    values = {}
    for key, entry in entries.items():
        try:
            if key not in fields:
                raise LopaError(f"Unknown key '{key}'. {suggest(key, fields)}")
            values[key] = fields[key].read(entry, reading, (*place, key))
        except LopaError as error:
            reading.problems.append(Problem((*place, key), str(error)))
    return values


def written(fields: Mapping[str, Field[Any]], record: NamedTuple) -> Data:
    """A record as plain data, without its empty entries."""
    return {key: fields[key].write(value) for key, value in record._asdict().items() if value}


class HazopField(Field[Hazop]):
    """A `Hazop`. Set the whole of it to change it: ``scenario.hazop = {"node": "R-101"}``."""

    compound = True

    def __init__(self, **options: Any) -> None:
        super().__init__(Hazop(), **options)

    def _read(self, raw: object, reading: Reading, place: Place) -> Hazop:
        return Hazop(**read_entries(HAZOP_FIELDS, raw, reading, place))

    def write(self, value: Any) -> Any:
        return written(HAZOP_FIELDS, value)


class Meetings(Field[tuple[Meeting, ...]]):
    """Meetings, in order. Set the whole list to change it. An error counts them from 1."""

    compound = True

    def __init__(self, **options: Any) -> None:
        super().__init__((), **options)

    def _read(self, raw: object, reading: Reading, place: Place) -> tuple[Meeting, ...]:
        if not isinstance(raw, list | tuple):
            raise LopaError("Expected a list here, such as [{date: 2027-01-12, team: [Operations]}].")
        return tuple(
            Meeting(**read_entries(MEETING_FIELDS, entry, reading, (*place, str(number))))
            for number, entry in enumerate(raw, 1)
        )

    def write(self, value: Any) -> Any:
        return [written(MEETING_FIELDS, meeting) for meeting in value]


class Action(Named):
    """Something that the team has agreed must be done. An action never changes a number.

    Parameters
    ----------
    name : str
        What must be done.
    owner : str
        Who must do it.
    due : str or datetime.date
        By when, such as ``2027-02-28``.
    status : {"open", "in-progress", "done", "closed", "cancelled"}
    scenarios, layers : list of str
        The ids of what it concerns. One that leaves the study leaves these lists too.
    finding, alternative : str
        The code of the finding, or the id of the alternative, that raised it.

    Examples
    --------
    >>> Action(name="Check the relief sizing", due="2027-02-28").is_open
    True
    """

    owner = Text(doc="Who must do it.")
    due = Date(doc="By when, such as 2027-02-28.")
    status = Choice(
        ("open", "in-progress", "done", "closed", "cancelled"),
        "open",
        doc="How far it has come. A closed action is done, and has been verified.",
    )
    scenarios = Names(refers="scenarios", doc="The scenarios that it concerns.")
    layers = Names(refers="layers", doc="The layers that it concerns.")
    finding = Text(doc="The code of the finding that raised it, such as shared-equipment.")
    alternative = Text(refers="alternatives", doc="The alternative that it carries out.")

    @property
    def is_open(self) -> bool:
        """Whether there is still something to do."""
        return self.status in ("open", "in-progress")

    @property
    def is_overdue(self) -> bool:
        """Whether it is open, and was due before today."""
        return self.is_open and "" < self.due < datetime.date.today().isoformat()

    def faults(self) -> Iterator[Fault]:
        if study := self.study:
            yield from dangling("scenario", ("scenarios",), self.scenarios, study.scenarios)
            yield from dangling("layer", ("layers",), self.layers, study.layers)
            if self.alternative:
                yield from dangling("alternative", ("alternative",), [self.alternative], study.alternatives)

    def forget(self, register: str, gone: set[str]) -> None:
        """Stop naming items that have left one of the study's registers."""
        if register in ("scenarios", "layers"):
            self.put(register, tuple(key for key in self.stored(register) if key not in gone))
        elif register == "alternatives" and self.alternative in gone:
            self.put("alternative", "")
