"""Fresh numbers for a task that asks for a measure."""

import math
from collections.abc import Mapping
from random import Random

from lopa_core import LopaError, Study, Value
from lopa_core.checks import check
from lopa_core.model.fields import Number, Quantity
from lopa_core.values import HOURS_PER_YEAR, spell_number

from .lesson import Lesson, Task, find_input
from .marking import expected, tolerance
from .measures import MEASURES, Subject
from .restating import HINTS, restated

_FACTORS = (0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1.5, 2, 3, 4, 5)
_CONFIDENCES = ("0.5", "0.6", "0.7", "0.8", "0.9", "1")
_WEAKEST_PFD = 0.1
_MOST_CHANGES = 40
"""How many changes are tried before giving up."""


def can_vary(task: Task) -> bool:
    """Whether the task asks for something that can be asked again with other numbers."""
    return task.find in HINTS


def fresh_numbers(lesson: Lesson, task: Task, last: Mapping[str, str], random: Random) -> dict[str, str]:
    """Other inputs for a task, in place of its ``given``.

    Inputs are scaled one at a time. A change stays if the study is still valid, the checks find nothing new,
    and the same layers are in high demand, so that the task still teaches what it did.

    Parameters
    ----------
    lesson : Lesson
    task : Task
        One for which `can_vary` holds.
    last : mapping of str to str
        The numbers that the student had last. The new answer differs from theirs, and from the task's own.
    random : Random

    Raises
    ------
    LopaError
        If no such numbers are found.
    """
    measure, first = MEASURES[task.find], lesson.subject(task, lesson.new_study(task.given))
    character, warnings = _character(task, first), _warnings(first.study)
    paths, given = _paths(lesson, task, first), dict(task.given)
    random.shuffle(paths)
    for turn in range(_MOST_CHANGES if paths else 0):
        path = paths[turn % len(paths)]
        trial = given | {path: _another(first.study, path, random)}
        try:
            subject = lesson.subject(task, lesson.new_study(trial))
        except LopaError:
            continue
        answer = measure.of(subject)
        if answer is None or _character(task, subject) != character or _warnings(subject.study) - warnings:
            continue
        given = trial
        if turn + 1 >= min(len(paths), _MOST_CHANGES // 4) and _is_new(lesson, task, given, last):
            return given
    raise LopaError("No other numbers were found that give this task a new answer.")


def _is_new(lesson: Lesson, task: Task, given: Mapping[str, str], last: Mapping[str, str]) -> bool:
    """Whether the question differs from the first and the last, and so does its answer if that is a number.

    A word may come again, or it could be guessed.
    """
    earlier = (task.given, last)
    if task.options:
        return restated(lesson, task, given).facts not in [
            restated(lesson, task, old).facts for old in earlier
        ]
    answer, margin = expected(lesson, task, given), min(0.5, 3 * tolerance(task))
    return not any(math.isclose(answer, expected(lesson, task, old), rel_tol=margin) for old in earlier)


def _character(task: Task, subject: Subject) -> tuple[list[bool], bool]:
    """Which steps are in high demand, and whether an RRF that is asked for is above 1."""
    steps = [step.high_demand for cause in subject.result.causes for step in cause.steps]
    is_gap = task.find in ("required_rrf", "required_pfd", "mrrf", "mrrf_exact")
    return steps, is_gap and MEASURES[task.find].of(subject) != 1


def _warnings(study: Study) -> set[object]:
    return {(finding.code, finding.place) for finding in check(study) if finding.is_open_warning}


def _paths(lesson: Lesson, task: Task, subject: Subject) -> list[str]:
    """The numbers that the question gives, those that the student can change, and the causes' frequencies."""
    result = subject.result
    causes = [f"scenarios > {result.scenario} > causes > {cause.id} > frequency" for cause in result.causes]
    found: dict[object, str] = {}
    for path in (*task.given, *lesson.inputs, *causes):
        try:
            item, key = find_input(subject.study, path)
        except LopaError:  # a frequency that is derived from evidence is not one input
            continue
        is_number = isinstance(item.fields()[key], Quantity | Number)
        if is_number and isinstance(item.stored(key), Value | int | float) and key != "test_interval":
            found.setdefault((item, key), path)
    return list(found.values())


def _another(study: Study, path: str, random: Random) -> str:
    """A round value near an input's own, as it would be typed."""
    item, key = find_input(study, path)
    field, value = item.fields()[key], item.stored(key)
    if key == "confidence":
        return random.choice(_CONFIDENCES)
    if not isinstance(field, Quantity):
        number = value * random.choice(_FACTORS)
        return str(max(1, round(number))) if isinstance(value, int) else spell_number(number, 1)
    most = {"pfd": max(_WEAKEST_PFD, value.d), "probability": 1}.get(field.kind, math.inf)
    value = value.scaled(random.choice([factor for factor in _FACTORS if value.d * factor <= most]))
    if field.kind != "duration":
        return str(value.spell(1 if value.shape == "single" else 2))
    if value.point < 1:
        return f"{spell_number(value.point * HOURS_PER_YEAR, 2)} h"
    return f"{spell_number(value.point, 2)} yr"
