"""One student's work on one lesson."""

from collections.abc import Callable
from typing import Any

from ...lessons.lesson import Lesson
from ...lessons.marking import Mark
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


class Attempt:
    """The lesson has a study, a what-if and a history of its own."""

    def __init__(self, key: str, lesson: Lesson) -> None:
        self.key, self.lesson = key, lesson
        self.state = State(lesson.new_study(), scenario=lesson.scenario, outcome=lesson.outcome)
        self.answers: dict[str, str] = {}
        self.solved: set[str] = set()
        self._marks: dict[str, tuple[Mark, int]] = {}
        self._ui: _OwnControls | None = None

    def controls(self, outer: Controls) -> Controls:
        """The lesson's controls for the frame that ``outer`` is drawing."""
        if self._ui is None or self._ui.outer is not outer:
            self._ui = _OwnControls(outer, key_of("lesson", self.key))
        self._ui.theme, self._ui.charts = outer.theme, outer.charts
        return self._ui

    def note(self, task: str, mark: Mark | None) -> None:
        self._marks.pop(task, None)
        if mark:
            self._marks[task] = (mark, self.state.revision)
        if mark and mark.right:
            self.solved.add(task)

    def mark(self, task: str) -> Mark | None:
        """A goal's mark is about the inputs as they were, so it goes when they change."""
        mark, revision = self._marks.get(task, (None, 0))
        return None if self.lesson.tasks[task].goal and revision != self.state.revision else mark
