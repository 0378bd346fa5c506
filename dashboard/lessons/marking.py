"""Whether an answer is right. The engine supplies every expected number."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from lopa_core import LopaError, Study, Value, parse
from lopa_core.editing.what_if import WhatIf
from lopa_core.formulas.judgement import at_most
from lopa_core.methods.opinions import pooling
from lopa_core.model import Item, Named
from lopa_core.model.changes import Change
from lopa_core.values.notation import Kind, NotationError

from .lesson import MISTAKES, Lesson, Task, find_input
from .measures import MEASURES
from .mistakes import Slip, slips_behind
from .working import dependences

HOW_TO_ANSWER = "Type one number, such as 0.002 or 2e-3."
_WITHIN = "5%"
"""Enough for any answer that is rounded to two digits."""
_LAX = {"required_pfd": "high", "required_rrf": "low", "mrrf_exact": "low"}
"""The side on which a target asks for too little."""


class Mark(NamedTuple):
    right: bool
    remark: str = ""
    mistakes: tuple[str, ...] = ()
    """The keys of the usual `MISTAKES` that a wrong answer fits."""


def tolerance(task: Task) -> float:
    within = parse(task.within or _WITHIN, "probability")
    if within.shape != "single" or within.point == 1:
        raise LopaError(f"This takes one share below 100%, such as {_WITHIN}.")
    return within.point


def expected(lesson: Lesson, task: Task, given: Mapping[str, str] | None = None) -> Any:
    """The right answer. It follows from the question alone, whatever the student has done to the inputs."""
    if not task.find:
        return task.correct
    return MEASURES[task.find].of(lesson.subject(task, lesson.new_study(given or task.given)))


def mark_answer(lesson: Lesson, task: Task, answer: str, given: Mapping[str, str] | None = None) -> Mark:
    """Mark a number or a choice, and name the usual mistakes that would give it.

    ``given`` holds fresh numbers in place of the task's own. Raises `LopaError` for what is no answer at all.
    """
    if task.choices:
        if mistake := task.mistakes.get(answer):
            return Mark(False, MISTAKES[mistake].advice, (mistake,))
        return Mark(answer == task.correct)
    measure, subject = MEASURES[task.find], lesson.subject(task, lesson.new_study(given or task.given))
    right = measure.of(subject)
    if task.options:
        if answer == right:
            return Mark(True)
        return _wrong("", slips_behind(task.find, subject, lambda word: word == answer))
    number, within = _number(answer, measure.kind), tolerance(task)

    def fits(value: float) -> bool:
        return bool(at_most(value * (1 - within), number) and at_most(number, value * (1 + within)))

    is_impossible = measure.kind == "probability" and number > 1
    if fits(right) and not is_impossible:
        # A target that is a little lax misses the limit, so on that side only rounding is let through.
        side = "high" if number > right else "low"
        if side == _LAX.get(task.find) and not task.within and f"{number:.1e}" != f"{right:.1e}":
            return Mark(False, f"That is close, but too {side}: it would not meet the limit.")
        return Mark(True, f"{measure.name} is {measure.spell(right)}.")
    remark = f"That is too {'high' if number > right else 'low'}."
    if is_impossible:
        remark = "A probability cannot be above 1."
    slips = slips_behind(task.find, subject, fits)
    if right and number and not slips:
        decades = math.log10(number) - math.log10(right)
        if round(decades) and abs(decades - round(decades)) <= math.log10(1 + within):
            remark += " The digits are right, so check each factor and the powers of ten."
    return _wrong(remark, slips)


def _number(answer: str, kind: Kind) -> float:
    """The number that was typed. A probability above 1 is let through, since a usual mistake leads to it."""
    try:
        value = parse(answer, kind)
    except NotationError as error:
        if error.code != "above-one" or "%" in answer:
            raise LopaError(f"{error.reason} {HOW_TO_ANSWER}") from error
        value = parse(answer, "number")
    if value.shape != "single":
        raise LopaError("Give one number, not a range.")
    return value.point


def _wrong(remark: str, slips: list[Slip]) -> Mark:
    """The student's working is not known, so a slip is offered as a way to that answer and not as a fact."""
    leads = ("You get that if you", "You also get it if you")
    ways = [
        f"{lead} {slip.how}. {MISTAKES[slip.mistake].advice}"
        for lead, slip in zip(leads, slips, strict=False)
    ]
    return Mark(False, " ".join([remark, *ways]).strip(), tuple(slip.mistake for slip in slips))


def mark_goal(lesson: Lesson, task: Task, study: Study) -> Mark:
    """``study`` holds the student's changes as its what-if."""
    allowed = {find_input(study, path) for path in task.using or lesson.inputs}
    others = [change for change in WhatIf.of(study).changes() if (change.item, change.key) not in allowed]
    if others:
        names = ", ".join(dict.fromkeys(map(_input_name, others)))
        return Mark(False, f"This task leaves some inputs as they were. Reset them and try again: {names}.")
    subject = lesson.subject(task, study)
    remark = " ".join(filter(None, (condition.shortfall(subject) for condition in task.conditions)))
    doubts = [finding.message for finding in dependences(study, subject.result.scenario)]
    if not remark:
        return Mark(True, f"But the checks doubt a credit: {doubts[0]}" if doubts else "")
    if doubts:
        return Mark(False, f"{remark} {doubts[0]} {MISTAKES['not-independent'].advice}", ("not-independent",))
    return Mark(False, remark)


def _input_name(change: Change) -> str:
    name = owner_name(change.item) or "λ"
    is_pooled = isinstance(change.new, Value) and pooling(change.new)
    return f"the pool of opinions on '{name}'" if is_pooled else name


def owner_name(item: Item | None) -> str:
    """The name of the cause, layer or other named item that an input belongs to."""
    return "" if item is None else item.label if isinstance(item, Named) else owner_name(item.parent)
