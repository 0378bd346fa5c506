"""The shipped lessons: every task can be solved as its worked answer says, and their numbers are right."""

import math
import re

import pytest

from lopa_core import evaluate, parse
from lopa_core.editing.what_if import WhatIf
from lopa_dashboard.lessons.lesson import put
from lopa_dashboard.lessons.marking import expected, mark_answer, mark_goal
from lopa_dashboard.lessons.reading import installed_lessons

LESSONS = {
    int(key.split("-")[0]): lesson for key, lesson in installed_lessons()[0].items() if key[0].isdigit()
}
TASKS = [(number, key) for number, lesson in LESSONS.items() for key in lesson.tasks]
ANSWERS = {
    (1, "multiply"): 0.6 * 0.05 * 0.01,
    (1, "not-a-probability"): "less",
    (2, "which-is-a-layer"): "pipe",
    (3, "occupancy"): 0.1 * 0.01 * 1 * (3 / 24) * 0.4,
    (4, "which-sil"): "SIL 1",
    (5, "count"): (8 / 16 + 12 * 0.01) * 0.01,
    (5, "bypass"): 1 - math.exp(-0.42 * 72 / 8760),
    (6, "capped"): 2 * 1 * 0.004,
    (7, "upper-end"): (0.2 - 0.8 * 0.1) * (0.04 - 0.8 * 0.03),
    (8, "price"): 0.01 * 1 * 0.01 * 0.3 / 1e-5,
    (9, "safeguards"): "relief",
    (9, "frequency"): 0.2 * 0.01 * 0.5 * 0.3,
    (9, "target"): 1e-6 / (0.2 * 0.01 * 0.5 * 0.3),
    (9, "sil"): "SIL 2",
    (10, "independence"): "alarm",
    (10, "unseen"): "presence",
    (10, "gap"): 0.175 * 0.01 * 0.5 * 1 / 1e-5,
    (11, "cautious"): (0.1 + 0.3) / 2 * 0.01 / 5e-4,
    (11, "choose"): "ask",
}
# What the texts state that is neither an input nor a result of the lesson's study.
OTHER_NUMBERS = {
    1: [2, 1 - math.exp(-2)],
    2: [],
    3: [3, 24],
    4: [2, 3, 10, 100, 1000, 10_000, 0.01 * 500],
    5: [3, 0.3 + 0.12, 0.5 + 0.12, 72, 8760],
    6: [2],
    7: [0.8, 0.04 - 0.01],
    8: [3, 10, 1 - 0.38],
    9: [2, 1000],
    10: [8760],
    11: [1.906e-2, 0.2 * 0.01, 0.2 * 0.002],
}
NUMBER = r"\d+(?:,\d{3})*(?:\.\d+)?(?:×10⁻[⁰¹²³⁴⁵⁶⁷⁸⁹]+|e-\d+)?"


def texts(lesson):
    tasks = (text for task in lesson.tasks.values() for text in (task.ask, task.hint, task.answer))
    return [" ".join(text.split()) for text in (lesson.text, *tasks)]


def value_of(spelt):
    return parse(spelt, "number", ".").point


def rounds_to(number, spelt):
    """Exactly, unless the text gives two digits or more."""
    digits = len(re.sub(r"[×e].*|\D", "", spelt).strip("0"))
    return math.isclose(float(f"{number:.{digits}g}") if digits > 1 else number, value_of(spelt))


def numbers_in(text):
    return re.findall(rf"(?<![\w-]){NUMBER}", text.replace("..", " "))


def engine_numbers(lesson):
    """The inputs and results at the start, and under each task's changes, alone and together."""
    changes = [task.given or task.solution for task in lesson.tasks.values()]
    singly = [{path: value} for each in changes for path, value in each.items()]
    for study in map(lesson.new_study, [{}, *changes, *singly]):
        for item in study.walk():
            stated = (item.stored(key) for key, field in item.fields().items() if field.what_if)
            yield from (float(value) for value in stated if hasattr(value, "__float__"))
        for result in evaluate(study, lesson.scenario or None):
            yield from (result.frequency, 1 / result.frequency, result.required_rrf, result.mrrf_exact)
            yield from (result.possibility, result.necessity, *result.cuts([0, 0.8]).ravel())
            for cause in result.causes:
                yield cause.low_demand_frequency
                for step in cause.steps:
                    yield from (step.after, 1 / step.value.point, *step.value.corners)
                    yield from (*step.value.cut(0.5), *step.value.cut(0.8)) if result.is_fuzzy else ()
    answers = (expected(lesson, task) for task in lesson.tasks.values())
    yield from (answer for answer in answers if isinstance(answer, float))


def test_all_open_in_the_order_of_their_numbers_and_say_what_they_teach_in_what_time():
    assert installed_lessons()[1] == []
    assert list(LESSONS)[:10] == [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]
    assert all(lesson.summary and lesson.minutes for lesson in LESSONS.values())


@pytest.mark.parametrize(("number", "key"), TASKS)
def test_a_task_is_unsolved_until_its_worked_answer_is_given(number, key):
    lesson = LESSONS[number]
    task, study = lesson.tasks[key], lesson.new_study()
    WhatIf.of(study)
    if task.goal:
        assert not mark_goal(lesson, task, study).right
        put(study, task.solution)
        assert mark_goal(lesson, task, study).right
        stated = [value for value in task.solution.values() if value not in ("credited", "rejected")]
        assert all(value.removesuffix("/yr") in task.answer for value in stated)
    elif task.options:
        assert [o for o in task.options if mark_answer(lesson, task, o).right] == [ANSWERS[number, key]]
    else:
        assert expected(lesson, task) == pytest.approx(ANSWERS[number, key])
        worked = [spelt for spelt in numbers_in(task.answer) if rounds_to(ANSWERS[number, key], spelt)]
        assert mark_answer(lesson, task, worked[0]).right
        on_screen = lesson.subject(task, study).result.frequency
        assert not mark_answer(lesson, task, f"{on_screen:g}").right


@pytest.mark.parametrize("number", LESSONS)
def test_every_number_in_the_prose_is_the_engines(number):
    lesson = LESSONS[number]
    known = [0, 1, *filter(None, engine_numbers(lesson)), *OTHER_NUMBERS[number]]
    stated = {spelt for text in texts(lesson) for spelt in numbers_in(text)}
    assert len(stated) > 4
    assert {spelt for spelt in stated if not any(rounds_to(each, spelt) for each in known)} == set()


@pytest.mark.parametrize("number", LESSONS)
def test_every_sum_in_the_prose_comes_out(number):
    prose = " | ".join(texts(LESSONS[number])).replace(" /yr", "")
    sums = re.findall(rf"({NUMBER}(?: [×/+−] {NUMBER})+) = ({NUMBER})", prose)
    assert sums
    for left, right in sums:
        in_python = re.sub(NUMBER, lambda found: repr(value_of(found[0])), left)
        assert rounds_to(eval(in_python.replace("×", "*").replace("−", "-")), right), left
