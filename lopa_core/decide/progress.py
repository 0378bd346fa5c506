"""Telling the caller how far long work has come, and stopping when asked."""

from collections.abc import Callable

Progress = Callable[[float], object]
"""Called with the share of the work that is done, from 0 to 1. It returns False to cancel."""


class Cancelled(Exception):
    """The work was stopped by its ``progress`` callback."""


class Meter:
    """One stretch of the work. It never reports less than it has reported before."""

    def __init__(self, progress: Progress | None) -> None:
        self._progress, self._done = progress, 0.0

    def report(self, share: float = 0.0) -> None:
        self._done = min(1.0, max(self._done, share))
        if self._progress is not None and self._progress(self._done) is False:
            raise Cancelled("The work was cancelled.")

    def part(self, start: float, end: float) -> "Meter":
        return Meter(lambda share: self.report(start + share * (end - start)))
