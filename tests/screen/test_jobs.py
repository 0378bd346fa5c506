import threading
from types import SimpleNamespace

import pytest

from lopa_core import LopaError, decide, load
from lopa_dashboard.screen import jobs
from lopa_dashboard.screen.jobs import Job


class Stepped:
    """Work that reports once for each `step`."""

    def __init__(self):
        self._go, self._went = threading.Semaphore(0), threading.Semaphore(0)

    def __call__(self, progress):
        while self._go.acquire(timeout=30):
            try:
                progress(0.5)
            finally:
                self._went.release()

    def step(self):
        self._go.release()
        assert self._went.acquire(timeout=30)


def test_a_job_goes_on_while_it_is_asked_after_and_ends_when_it_is_not(monkeypatch):
    clock = SimpleNamespace(now=0.0)
    monkeypatch.setattr(jobs, "time", SimpleNamespace(monotonic=lambda: clock.now))
    job = Job(work := Stepped())
    for _ in range(3):
        clock.now += jobs.PATIENCE - 1
        work.step()
        assert job.running and job.share == 0.5
    clock.now += jobs.PATIENCE + 1
    work.step()
    job.wait(30)
    assert job.abandoned and job.cancelled and not job._thread.is_alive()


def test_cancelling_stops_a_search_without_an_error():
    cancelled, unit = threading.Event(), load("unit")
    job = Job(lambda progress: cancelled.wait(30) and decide.cheapest_set(unit, progress=progress))
    job.cancel()
    cancelled.set()
    job.wait(30)
    assert (job.result, job.error, job.share, job.abandoned) == (None, "", 0, False)


@pytest.mark.parametrize(
    ("error", "shown"), [(LopaError("No such layer."), "No such layer."), (KeyError("x"), "(KeyError)")]
)
def test_a_failure_becomes_a_message(error, shown):
    def fail(progress):
        raise error

    job = Job(fail)
    job.wait(30)
    assert shown in job.error and job.result is None
