"""A company's own rules for the fuzzy risk matrix."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any

from ..errors import LopaError, Place, Problem
from ..formulas.risk_index import MITIGATION_PEAKS
from ..values import spell_number
from .fields import Field, Frozen, Number, Quantity, Reading, read_mapping, read_text
from .item import Fault, Item

_ENTRY = Number(0.0, bounds=(0, 1000), required=True, doc="A rule, or the heading of a row of rules.")
_MOST_COLUMNS = 20


class Rules(Field[Mapping[str, tuple[float, ...]]]):
    """Rows of numbers, each under a number, in rising order. Set the whole mapping to change it.

    No number may be lower than the one before it in its row, or than the one in the row before.
    """

    compound = True

    def __init__(self, **options: Any) -> None:
        super().__init__(Frozen(), **options)

    def _read(self, raw: object, reading: Reading, place: Place) -> Mapping[str, tuple[float, ...]]:
        rows: dict[float, tuple[float, ...]] = {}
        for key, entries in read_mapping(raw).items():
            try:
                heading = _ENTRY.read(key, reading, place)
                if heading in rows:
                    raise LopaError("This row is given twice.")
                rows[heading] = _row(entries, reading, place)
            except LopaError as error:
                reading.problems.append(Problem((*place, key), str(error)))
        ordered = {spell_number(heading): rows[heading] for heading in sorted(rows)}
        for (lower, below), (higher, row) in pairwise(ordered.items()):
            if len(row) != len(below):
                raise LopaError(f"Row {lower} has {len(below)} numbers and row {higher} has {len(row)}.")
            for position, (before, number) in enumerate(zip(below, row, strict=True), 1):
                if number < before:
                    raise LopaError(
                        f"Number {position} falls from {before:g} in row {lower} to {number:g} in row "
                        f"{higher}. It must not fall from one row to the next."
                    )
        return Frozen(ordered)

    def write(self, value: Any) -> Any:
        return {key: [spell_number(number) for number in row] for key, row in value.items()}


def _row(raw: object, reading: Reading, place: Place) -> tuple[float, ...]:
    entries = raw if isinstance(raw, list | tuple) else read_text(raw).replace(", ", " ").split()
    if not 2 <= len(entries) <= _MOST_COLUMNS:
        raise LopaError(f"Give from 2 to {_MOST_COLUMNS} numbers, such as 0 1 2 3.")
    row = tuple(_ENTRY.read(entry, reading, place) for entry in entries)
    for before, number in pairwise(row):
        if number < before:
            raise LopaError(f"This falls from {before:g} to {number:g}. It must not fall along a row.")
    return row


class Matrix(Item):
    """The rules of the fuzzy risk matrix. They rank outcomes, and never change a band.

    Parameters
    ----------
    lowest : value
        The frequency, per year, of each row's first rank. Each further rank is for ten times as much.
    ranks : mapping
        For each severity level, its ranks. Without any, a cell's rank is its band: 1, 2 or 3.
    reduction : mapping
        For an effectiveness of 0, 0.5 and 1, the levels that a mitigation takes off at a speed of 0, 0.5
        and 1. Without any, it is effectiveness × speed.

    Examples
    --------
    >>> Matrix(lowest="1e-4", ranks={3: "0 1 2", 4: [0, 2, 3]}).ranks["4"]
    (0.0, 2.0, 3.0)
    """

    lowest = Quantity(
        "frequency",
        single=True,
        positive=True,
        what_if=False,
        label="Frequency of the first rank",
        doc="Each further rank in a row is for ten times this frequency.",
    )
    ranks = Rules(doc="For each severity level, the ranks from the lowest frequency up.")
    reduction = Rules(
        doc="For each effectiveness (0, 0.5, 1), the levels taken off at each speed (0, 0.5, 1)."
    )

    def faults(self) -> Iterator[Fault]:
        if self.ranks and self.lowest is None:
            yield ("lowest",), "Ranks need the frequency that the first of each row is for, such as 1e-6."
        shape = {float(key): len(row) for key, row in self.reduction.items()}
        if shape and shape != dict.fromkeys(MITIGATION_PEAKS, len(MITIGATION_PEAKS)):
            yield ("reduction",), "Give the rows 0, 0.5 and 1, each with three numbers."
