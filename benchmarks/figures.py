"""What a benchmark reports."""

from typing import NamedTuple


class Figure(NamedTuple):
    """One measurement. ``met`` is None where there is no target."""

    what: str
    measured: str
    target: str
    met: bool | None
