"""Answers that may take long. Each is tied to what it was worked out from, so an old one is never shown."""

from collections.abc import Callable
from typing import Any, TypeVar

from markupsafe import Markup

from lopa_core import Study
from lopa_core.model.fields import Data, Reading

from ...screen.controls import Controls
from ...screen.jobs import Job, Progress
from ...screen.markup import tag
from ...state import State

T = TypeVar("T")
_MOMENT = 0.25
"""Seconds to wait for an answer before a progress bar is shown in its place."""


def answer(
    ui: Controls, key: str, doing: str, basis: object, work: Callable[[Progress], T]
) -> tuple[T | None, Markup | None]:
    """The answer, or else what to show in its place. It starts afresh when ``basis`` is no longer equal.

    A screen works on one answer at a time.
    """
    jobs: dict[str, tuple[object, Job[Any]]] = ui.kept("decide/jobs", dict)
    if key not in jobs or jobs[key][1].abandoned or jobs[key][0] != basis:
        for other in [other for other, (_, job) in jobs.items() if job.running]:
            jobs.pop(other)[1].cancel()
        job = Job(work)
        job.wait(_MOMENT)
    else:
        job = jobs[key][1]
    jobs[key] = (basis, job)
    if job.running:
        return None, tag("section.card", job.bar(ui, f"decide/{key}", doing))
    if job.result is not None:
        return job.result, None
    return None, tag(
        "section.card.row.decide-stopped",
        tag("p.warning", job.error, role="alert") if job.error else tag("p", "Cancelled."),
        ui.button(f"decide/{key}/again", "Start again", lambda: jobs.pop(key)),
    )


def study_answer(
    ui: Controls,
    state: State,
    key: str,
    doing: str,
    work: Callable[[Study, Progress], T],
    *,
    what_if: bool = False,
) -> tuple[T | None, Markup | None]:
    """An `answer` from a copy of the stated study at the present λ, or of the study with its what-if."""
    data = state.cached(("decide/data", what_if), state.study.to_data if what_if else lambda: _stated(state))
    remembered = dict(state.study.remembered)

    def on_a_copy(progress: Progress) -> T:
        # Building the copy takes much longer than writing out its data, so that is left to the thread.
        study = Study.from_raw(data, Reading(), ())
        study.remembered.update(remembered)  # the numbers that each acceptance was written for
        return work(study, progress)

    return answer(ui, key, doing, data, on_a_copy)


def _stated(state: State) -> Data:
    confidence = state.study.confidence
    with state.what_if.lifted() as study:
        study.confidence = confidence
        return study.to_data()
