"""Whether an answer is right. The engine supplies every expected number."""

import math
from typing import Any, NamedTuple

from lopa_core import LopaError, Study, parse
from lopa_core.editing.what_if import WhatIf
from lopa_core.formulas.judgement import at_most
from lopa_core.model import Item, Named

from .lesson import Lesson, Task, find_input
from .measures import MEASURES

_WITHIN = "5%"
"""Enough for any answer that is rounded to two digits."""


class Mark(NamedTuple):
    right: bool
    remark: str = ""


def tolerance(task: Task) -> float:
    within = parse(task.within or _WITHIN, "probability")
    if within.shape != "single" or within.point == 1:
        raise LopaError(f"This takes one share below 100%, such as {_WITHIN}.")
    return within.point


def expected(lesson: Lesson, task: Task) -> Any:
    """The right answer. It follows from the question alone, whatever the student has done to the inputs."""
    if not task.find:
        return task.correct
    return MEASURES[task.find].of(lesson.subject(task, lesson.new_study(task.given)))


def mark_answer(lesson: Lesson, task: Task, answer: str) -> Mark:
    """Raises `LopaError` for what is no answer at all."""
    right = expected(lesson, task)
    if task.options:
        return Mark(answer == right)
    measure = MEASURES[task.find]
    value = parse(answer, measure.kind)
    if value.shape != "single":
        raise LopaError("Give one number, not a range.")
    within = tolerance(task)
    if at_most(right * (1 - within), value.point) and at_most(value.point, right * (1 + within)):
        return Mark(True, f"{measure.name} is {measure.spell(right)}.")
    remark = f"That is too {'high' if value.point > right else 'low'}."
    if right and value.point:
        decades = math.log10(value.point / right)
        if round(decades) and abs(decades - round(decades)) <= math.log10(1 + within):
            remark += " The digits are right, so check each factor and the powers of ten."
    return Mark(False, remark)


def mark_goal(lesson: Lesson, task: Task, study: Study) -> Mark:
    """``study`` holds the student's changes as its what-if."""
    allowed = {find_input(study, path) for path in task.using or lesson.inputs}
    others = [change for change in WhatIf.of(study).changes() if (change.item, change.key) not in allowed]
    if others:
        names = ", ".join(dict.fromkeys(owner_name(change.item) or "λ" for change in others))
        return Mark(False, f"This task leaves some inputs as they were. Reset them and try again: {names}.")
    subject = lesson.subject(task, study)
    remark = " ".join(filter(None, (condition.shortfall(subject) for condition in task.conditions)))
    return Mark(not remark, remark)


def owner_name(item: Item | None) -> str:
    """The name of the cause, layer or other named item that an input belongs to."""
    return "" if item is None else item.label if isinstance(item, Named) else owner_name(item.parent)
