"""Long work in a thread, with a progress bar and a way to cancel it."""

import logging
import threading
import time
from collections.abc import Callable
from typing import Generic, TypeVar

from markupsafe import Markup

from lopa_core import LopaError
from lopa_core.decide import Cancelled

from .controls import Controls
from .markup import tag

T = TypeVar("T")
Progress = Callable[[float], None]
"""Takes the share that is done, and raises if the work has been cancelled."""

PATIENCE = 75.0
"""Seconds that a job goes on unasked. A browser may wake a hidden tab only once a minute."""


class Job(Generic[T]):
    """Long work in the background. ``work`` must use a snapshot, since the study goes on changing."""

    def __init__(self, work: Callable[[Progress], T]) -> None:
        self.result: T | None = None
        self.error = ""
        self.share = 0.0
        self.cancelled = False
        self.abandoned = False
        """Whether it was cancelled because nobody asked after it."""
        self._asked = time.monotonic()
        self._thread = threading.Thread(target=self._run, args=(work,), daemon=True)
        self._thread.start()

    @property
    def running(self) -> bool:
        self._asked = time.monotonic()
        return self._thread.is_alive() and not self.cancelled

    def wait(self, seconds: float) -> None:
        """Give the work a moment, so that a quick answer needs no progress bar."""
        self._thread.join(seconds)

    def cancel(self) -> None:
        self.cancelled = True

    def bar(self, ui: Controls, key: str, doing: str) -> Markup:
        """The progress of a running job. The screen is drawn again for as long as this is on it."""
        ui.again, self._asked = 200, time.monotonic()
        return tag(
            "div.job",
            tag("span", doing),
            tag("progress", value=f"{self.share:.3f}", max=1, aria_label=doing),
            ui.button(f"{key}/cancel", "Cancel", self.cancel),
            data_key=key,
        )

    def _report(self, share: float) -> None:
        if not self.cancelled and time.monotonic() - self._asked > PATIENCE:
            self.abandoned = self.cancelled = True
        if self.cancelled:
            raise Cancelled
        self.share = share

    def _run(self, work: Callable[[Progress], T]) -> None:
        try:
            result = work(self._report)
            self.result = None if self.cancelled else result
        except Cancelled:
            self.cancelled = True
        except LopaError as error:
            self.error = str(error)
        except Exception as error:
            logging.getLogger(__name__).exception("A job failed")
            self.error = f"This could not be finished ({type(error).__name__}). The study is unchanged."
