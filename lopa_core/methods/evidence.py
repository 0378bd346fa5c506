"""Where a cause's frequency comes from, written out."""

import math
from dataclasses import dataclass

from .. import wording
from ..formulas.evidence import counted_rate, updated_rate
from ..model import Basis, Cause, Counted, Running, Task
from ..values import HOURS_PER_YEAR, Value
from .demand import operating_share

_RECORD = ("boundary", "mode", "source", "exclusions")


@dataclass(frozen=True)
class Evidence:
    """An initiating frequency with its derivation. Frequencies are per year."""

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
    """Write out how a cause's frequency is derived.

    It is events / exposure, a rate per hour × operating hours a year, or tasks a year × error probability.

    Parameters
    ----------
    cause : Cause

    Returns
    -------
    Evidence or None
        None where the frequency is simply stated, or missing. See `formulas.evidence` for a count's range.

    Examples
    --------
    >>> round(evidence(Cause(frequency={"events": 4, "exposure": "20000 h"})).frequency, 3)
    1.752
    """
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


@dataclass(frozen=True)
class Updating:
    """Three rates, each per year of operation."""

    generic: Value
    """The prior: its 5% quantile, its mean, which is the stated generic rate, and its 95% quantile."""
    observed: Value
    """What the count alone allows."""
    updated: Value
    """What the study uses."""


def updating(cause: Cause) -> Updating | None:
    """Set a generic rate and the plant's count beside the rate that they give together.

    Parameters
    ----------
    cause : Cause

    Returns
    -------
    Updating or None
        None unless a count updates a generic rate. See `formulas.evidence.updated_rate`.

    Examples
    --------
    >>> found = updating(Cause(frequency={"events": 1, "exposure": "4.89 yr", "prior": "0.144/yr"}))
    >>> [round(rate.point, 3) for rate in (found.generic, found.observed, found.updated)]
    [0.144, 0.204, 0.179]
    """
    basis = cause.frequency
    if not (isinstance(basis, Counted) and basis.prior and basis.exposure and basis.events is not None):
        return None
    generic, count = basis.prior.point, (basis.events, basis.exposure.point)
    triangles = updated_rate(generic, 0, 0), counted_rate(*count), updated_rate(generic, *count)
    return Updating(*(Value(low, peak, peak, high) for low, peak, high in triangles))


def _terms(basis: Basis) -> str:
    if isinstance(basis, Counted):
        if basis.prior:
            count = wording.count(basis.events or 0, "event")
            generic = wording.frequency(basis.prior.point, 4)
            return f"A generic {generic}, updated with {count} in {basis.exposure}"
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
    if basis.prior:
        return f"The update allows {span}, its 5% and 95% quantiles."
    meaning = "its 90% Poisson interval" if basis.events else "up to its 95% Poisson bound"
    return f"The count allows {span}, {meaning}."


def _point(value: Value | None) -> str:
    return wording.number(value.point if value else None, 4)
