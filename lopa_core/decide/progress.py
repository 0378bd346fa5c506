"""Telling the caller how far long work has come, and stopping when asked or when the time is up."""

import math
from collections.abc import Callable
from time import monotonic

Progress = Callable[[float], object]
"""Called with the share of the work that is done, from 0 to 1. It returns False to cancel."""


class Cancelled(Exception):
    """The work was stopped, because its ``progress`` callback returned False.

    Examples
    --------
    >>> from lopa_core import decide, load
    >>> try:
    ...     decide.cheapest_set(load("cooling"), progress=lambda share: False)
    ... except Cancelled as stopped:
    ...     print(stopped)
    The work was cancelled.
    """


class OutOfTime(Exception):
    """A stretch of the work has used up its seconds."""


class Meter:
    """One stretch of the work, and the seconds that it may take. Its reports never go backwards."""

    def __init__(self, progress: Progress | None, seconds: float = math.inf) -> None:
        self._progress, self._done, self._end = progress, 0.0, monotonic() + seconds

    @property
    def seconds_left(self) -> float:
        return self._end - monotonic()

    def report(self, share: float = 0.0) -> None:
        self._done = min(1.0, max(self._done, share))
        if self._progress is not None and self._progress(self._done) is False:
            raise Cancelled("The work was cancelled.")

    def check_time(self, needed: float = 0.0) -> None:
        """Raise `OutOfTime` unless more than ``needed`` seconds are left."""
        if self.seconds_left <= needed:
            raise OutOfTime

    def step(self, share: float = 0.0) -> None:
        """Report, and stop if the time is up."""
        self.report(share)
        self.check_time()

    def part(self, start: float, end: float, time: float = 1.0) -> "Meter":
        """The stretch from ``start`` to ``end``, which may take the share ``time`` of the seconds left."""
        return Meter(lambda share: self.report(start + share * (end - start)), self.seconds_left * time)
