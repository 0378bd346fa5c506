"""Where a cause's frequency comes from, written out."""

import math
from dataclasses import dataclass

from .. import wording
from ..model import Basis, Cause, Counted, Running, Task
from ..values import HOURS_PER_YEAR, Value
from .demand import operating_share

_RECORD = ("boundary", "mode", "source", "exclusions")


@dataclass(frozen=True)
class Evidence:
    """Frequencies are per year."""

    frequency: float
    lowest: float
    highest: float
    arithmetic: str
    uncertainty: str
    """What the range means. Empty for a single value."""
    record: tuple[tuple[str, str], ...]
    """The boundary, mode, source and exclusions that are stated, as (label, text)."""

    @property
    def summary(self) -> str:
        return f"{self.arithmetic}. {self.uncertainty}".strip()


def evidence(cause: Cause) -> Evidence | None:
    """None where the frequency is simply stated, or missing."""
    basis = cause.frequency
    if not isinstance(basis, Basis):
        return None
    factors = [value for value in basis.factors().values() if value]
    lowest, _, frequency, highest = map(math.prod, zip(*(value.corners for value in factors), strict=True))
    hours = operating_share(cause) * HOURS_PER_YEAR
    running = "" if hours == HOURS_PER_YEAR else f" × {wording.number(hours, 6)} h a year"
    return Evidence(
        frequency,
        lowest,
        highest,
        f"{_terms(basis)}{running} = {wording.frequency(frequency, 4)}",
        "" if lowest == highest else _uncertainty(basis, lowest, highest),
        tuple((str(basis.fields()[key].label), text) for key in _RECORD if (text := getattr(basis, key))),
    )


def _terms(basis: Basis) -> str:
    if isinstance(basis, Counted):
        if basis.events:
            return f"{wording.count(basis.events, 'event')} in {basis.exposure}"
        return f"No events, so the 70% bound: −ln(0.3) = 1.204 in {basis.exposure}"
    if isinstance(basis, Running):
        return f"{wording.number(float(basis.rate or 0) / HOURS_PER_YEAR, 4)} /h"
    assert isinstance(basis, Task)
    return f"{_point(basis.opportunities)} tasks a year × {_point(basis.probability)}"


def _uncertainty(basis: Basis, lowest: float, highest: float) -> str:
    span = f"{wording.number(lowest, 3)} to {wording.frequency(highest, 3)}"
    if not isinstance(basis, Counted):
        return f"The inputs' ranges give {span}."
    meaning = "its 90% Poisson interval" if basis.events else "up to its 95% Poisson bound"
    return f"The count allows {span}, {meaning}."


def _point(value: Value | None) -> str:
    return wording.number(value.point if value else None, 4)
