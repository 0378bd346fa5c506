"""One student's work on one lesson."""

from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from random import Random
from typing import Any, NamedTuple

from lopa_core import LopaError

from ...lessons.fresh import can_vary, fresh_numbers
from ...lessons.lesson import Lesson, Task
from ...lessons.marking import Mark, mark_answer, mark_goal
from ...lessons.progress import LONGEST_ANSWER, Progress, Record, plain
from ...lessons.restating import Restated, restated
from ...screen.controls import Controls, key_of
from ...screen.markup import Attribute
from ...state import State


class _OwnControls(Controls):
    """Controls on another's screen, with keys of their own.

    A lesson can have the same ids as the open study. A late entry in one must not reach the other.
    """

    def __init__(self, outer: Controls, prefix: str) -> None:
        super().__init__(outer.screen)
        self.outer, self._prefix = outer, prefix

    def _wire(self, key: str, handler: Callable[[Any], object]) -> dict[str, Attribute]:
        return self.outer._wire(f"{self._prefix}/{key}", handler)


class Fresh(NamedTuple):
    """A task's fresh numbers, and its texts for them."""

    given: dict[str, str]
    words: Restated


class Attempt:
    """A student's go at one lesson, with a study, a what-if and a history of its own."""

    def __init__(self, key: str, lesson: Lesson, progress: Progress) -> None:
        self.key, self.lesson, self._progress = key, lesson, progress
        self.state = State(lesson.new_study(), scenario=lesson.scenario, outcome=lesson.outcome)
        self._marks: dict[str, tuple[Mark, object]] = {}
        """Each task's last mark, with the `_basis` that it was given on."""
        self._fresh: dict[str, Fresh] = {}
        self._ui: _OwnControls | None = None

    def controls(self, outer: Controls) -> Controls:
        """The lesson's controls for the frame that ``outer`` is drawing."""
        if self._ui is None or self._ui.outer is not outer:
            self._ui = _OwnControls(outer, key_of("lesson", self.key))
        self._ui.theme, self._ui.narrow, self._ui.charts = outer.theme, outer.narrow, outer.charts
        return self._ui

    @property
    def is_solved(self) -> bool:
        return len(self._progress.solved(self.key, self.lesson)) == len(self.lesson.tasks)

    def record(self, task: Task) -> Record:
        return self._progress.record(self.key, self.lesson, task.id)

    def _changing(self, task: Task) -> AbstractContextManager[Record]:
        return self._progress.changing(self.key, self.lesson, task.id)

    def _basis(self, task: Task) -> object:
        record = self.record(task)
        return self.state.revision if task.goal else (record.given, record.answer)

    def mark(self, task: Task) -> Mark | None:
        """The last mark. It goes when the inputs of a goal change, or the numbers of a question."""
        if task.id not in self._marks and (record := self.record(task)).answer:  # given before a reload
            with suppress(LopaError):
                saved = mark_answer(self.lesson, task, record.answer, record.given)
                self._marks[task.id] = (saved, self._basis(task))
        mark, basis = self._marks.get(task.id, (None, None))
        return mark if basis == self._basis(task) else None

    def check_answer(self, task: Task, answer: str, given: dict[str, str]) -> None:
        """Mark an answer to the numbers that were on the screen. The same answer twice counts once."""
        answer = plain(answer)[:LONGEST_ANSWER]
        with self._changing(task) as record:
            is_new = answer != record.answer or given != record.given
            record.answer, record.given = answer, given
            try:
                mark = mark_answer(self.lesson, task, answer, given)
            except LopaError as error:
                mark = Mark(False, str(error))
            else:
                if is_new:
                    record.count(mark)
        self._marks[task.id] = (mark, self._basis(task))

    def check_goal(self, task: Task) -> None:
        """Mark the inputs as they are now. The same inputs twice count once."""
        mark = mark_goal(self.lesson, task, self.state.study)
        with self._changing(task) as record:
            if mark.right or not self.mark(task):
                # A fault that the lesson starts with is no mistake of the student's.
                record.count(mark if self.state.what_if else mark._replace(mistakes=()))
        self._marks[task.id] = (mark, self._basis(task))

    def see_answer(self, task: Task) -> None:
        """Note that the worked answer is opened."""
        with self._changing(task) as record:
            record.saw_answer = record.saw_answer or not record.solved

    def try_another(self, task: Task) -> None:
        given = fresh_numbers(self.lesson, task, self._last_numbers(task), Random())
        with self._changing(task) as record:
            record.given, record.answer = given, ""

    def go_back(self, task: Task) -> None:
        """Return to the task's own numbers."""
        with self._changing(task) as record:
            record.given, record.answer = {}, ""

    def _last_numbers(self, task: Task) -> dict[str, str]:
        fresh = self.fresh(task)
        return fresh.given if fresh else dict(task.given)

    def fresh(self, task: Task) -> Fresh | None:
        """The student's fresh numbers, or None while the task has its own."""
        given = self.record(task).given
        if not given or not can_vary(task):
            return None
        if task.id not in self._fresh or self._fresh[task.id].given != given:
            try:
                self._fresh[task.id] = Fresh(given, restated(self.lesson, task, given))
            except LopaError:  # the saved numbers are damaged
                return None
        return self._fresh[task.id]
