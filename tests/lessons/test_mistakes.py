"""Feedback and fresh numbers, on a teacher's lesson that uses none of the keys for them."""

import math
import re
from random import Random

import pytest

from lopa_core import LopaError, parse
from lopa_core.editing.what_if import WhatIf
from lopa_core.methods.opinions import pooling
from lopa_dashboard.lessons.fresh import can_vary, fresh_numbers
from lopa_dashboard.lessons.lesson import put
from lopa_dashboard.lessons.marking import mark_answer, mark_goal
from lopa_dashboard.lessons.reading import installed_lessons, read_lesson
from lopa_dashboard.lessons.restating import HINTS, restated

TEXT = """
title: Mine
text: Words.
study:
  criteria: {death: {tolerable: 1e-6}}
  layers:
    alarm: {name: Alarm, pfd: 0.13, uses: [LT-1], status: rejected}
    trip: {name: Trip, pfd: 0.03}
    relief: {name: Relief, pfd: 0.02}
    dike: {name: Dike, pfd: 0.007, status: proposed}
  scenarios:
    spill:
      criterion: death
      causes:
        loop: {name: Loop, frequency: 0.4, uses: [LT-1], layers: [alarm, trip, relief, dike]}
      modifiers: {ignition: {name: Ignition, probability: 0.6}, presence: {name: Presence, probability: 0.25}}
inputs: [layers > alarm > status, layers > trip > pfd]
tasks:
  frequency: {ask: a, hint: h, answer: w, find: frequency}
  rrf: {ask: a, hint: h, answer: w, find: required_rrf}
  pfd: {ask: a, hint: h, answer: w, find: required_pfd}
  goal: {ask: a, hint: h, answer: w, goal: {frequency: at most 2e-6}, solution: {layers > trip > pfd: 1e-3}}
"""
MINE = read_lesson(TEXT.encode(), "mine.yaml")
RIGHT = 0.4 * 0.03 * 0.02 * 0.6 * 0.25
SHIPPED = {int(key.split("-")[0]): lesson for key, lesson in installed_lessons()[0].items()}
VARIED = [(n, key) for n, lesson in SHIPPED.items() for key, task in lesson.tasks.items() if can_vary(task)]


@pytest.mark.parametrize(
    ("task", "answer", "mistake", "words"),
    [
        ("frequency", 0.4 * (0.03 + 0.02) * 0.6 * 0.25, "adding", "add the PFDs"),
        ("frequency", 0.4 * 0.03 * 0.02 * (0.6 + 0.25), "adding", "add the modifiers"),
        ("frequency", 0.4 + 0.03 + 0.02 + 0.6 + 0.25, "adding", "add the frequency and"),
        ("frequency", 0.4 * 0.03 * 50 * 0.6 * 0.25, "rrf-for-pfd", "RRF of 'Relief'"),
        ("frequency", 0.4 / 0.03 / 0.02 * 0.6 * 0.25, "rrf-for-pfd", "the RRFs"),
        ("frequency", RIGHT / 8760, "per-hour", "per hour in place of per year"),
        ("frequency", RIGHT / 0.25, "forgotten-modifier", "'Presence'"),
        ("frequency", RIGHT / 0.03, "forgotten-layer", "'Trip'"),
        ("frequency", RIGHT * 0.13, "not-independent", "both use 'LT-1'"),
        ("frequency", RIGHT * 0.007, "no-credit", "'Dike'"),
        ("rrf", RIGHT / 0.6 / 1e-6, "forgotten-modifier", "'Ignition'"),
        ("rrf", 1e-6 / RIGHT, "rrf-for-pfd", "the PFD in place of the RRF"),
        ("pfd", RIGHT / 1e-6, "rrf-for-pfd", "cannot be above 1"),
    ],
)
def test_a_usual_mistake_is_named(task, answer, mistake, words):
    mark = mark_answer(MINE, MINE.tasks[task], f"{answer:.3g}")
    assert (mark.right, mark.mistakes) == (False, (mistake,))
    assert words in mark.remark


@pytest.mark.parametrize(
    ("number", "task", "answer", "mistake"),
    [
        (5, "count", 0.5 * 0.01, "forgotten-cause"),
        (5, "bypass", 0.42 * 72, "per-hour"),
        (6, "capped", 40 * 0.004, "high-demand"),
        (7, "upper-end", 0.12 + 0.016, "adding"),
        (8, "price", 0.01 * 1 * 0.01 / 1e-5, "forgotten-modifier"),
        (9, "frequency", 0.2 * 0.1 * 0.01 * 0.5 * 0.3, "not-independent"),
    ],
)
def test_the_shipped_lessons_traps_are_named(number, task, answer, mistake):
    assert mistake in mark_answer(SHIPPED[number], SHIPPED[number].tasks[task], f"{answer:.3g}").mistakes


@pytest.mark.parametrize(
    ("number", "task", "right", "lax"),
    [(9, "target", ["0.0032", "0.0033", "0.00334"], "0.0034"), (10, "gap", ["87.6", "88", "90"], "84")],
)
def test_a_target_that_would_miss_the_limit_is_not_right(number, task, right, lax):
    lesson = SHIPPED[number]
    assert all(mark_answer(lesson, lesson.tasks[task], answer).right for answer in right)
    mark = mark_answer(lesson, lesson.tasks[task], lax)
    assert (mark.right, "would not meet the limit" in mark.remark) == (False, True)


def test_a_wrong_answer_is_not_told_the_right_one():
    remark = mark_answer(SHIPPED[9], SHIPPED[9].tasks["frequency"], "3e-5").remark
    assert "both use 'LT-201'" in remark
    assert "3×10⁻⁴" not in remark


def test_an_auditor_who_leaves_the_occupancy_is_not_blamed_for_the_alarm():
    lesson = SHIPPED[10]
    occupancy = lesson.new_study().scenarios["burst"].modifiers["presence"].probability.point
    mark = mark_answer(lesson, lesson.tasks["gap"], f"{0.175 * 0.01 * 0.5 * occupancy / 1e-5:g}")
    assert (mark.right, mark.mistakes) == (False, ())


@pytest.mark.parametrize("answer", ["7.7e-4", "1e-12", f"{RIGHT:g}"])
def test_no_mistake_is_made_up(answer):
    assert mark_answer(MINE, MINE.tasks["frequency"], answer).mistakes == ()


def test_a_goal_tells_of_a_layer_that_is_not_independent():
    study, task = MINE.new_study(), MINE.tasks["goal"]
    WhatIf.of(study)
    assert mark_goal(MINE, task, study).mistakes == ()
    put(study, {"layers > alarm > status": "credited"})
    assert mark_goal(MINE, task, study).mistakes == ("not-independent",)
    put(study, {"layers > trip > pfd": "0.01"})
    assert "the checks doubt a credit" in mark_goal(MINE, task, study).remark


def test_a_pass_by_the_other_pool_is_told_that_it_is_the_pool():
    lesson = SHIPPED[11]
    study = lesson.new_study()
    WhatIf.of(study)
    [cause] = next(iter(study.scenarios.values())).causes.values()
    cause.frequency = {"experts": pooling(cause.frequency).experts, "pool": "consensus"}
    mark = mark_goal(lesson, lesson.tasks["decide"], study)
    assert (mark.right, "the pool of opinions on 'The hose bursts'" in mark.remark) == (False, True)


def shown_numbers(words):
    texts = {name: re.sub(r"PFD | /yr|[;,] .*", "", text) for name, text in words.facts.rows}
    return {name: parse(text, "number").point for name, text in texts.items() if text != "no credit"}


def test_the_fresh_question_holds_all_that_its_answer_needs():
    task, given, last = MINE.tasks["frequency"], {}, RIGHT
    for seed in range(8):
        given = fresh_numbers(MINE, task, given, Random(seed))
        words = restated(MINE, task, given)
        assert "only what is independent" in words.ask
        by_hand = math.prod(number for name, number in shown_numbers(words).items() if name != "Alarm")
        assert mark_answer(MINE, task, f"{by_hand:g}", given).right
        worked = parse(words.answer[-1].removeprefix("The frequency is ")[:-1], "frequency")
        assert worked.point == pytest.approx(by_hand, rel=0.005)
        assert not any(mark_answer(MINE, task, f"{old:g}", given).right for old in (RIGHT, last))
        last = by_hand


def test_fresh_numbers_keep_a_lesson_on_high_demand_in_high_demand():
    lesson = SHIPPED[6]
    for seed in range(5):
        given = fresh_numbers(lesson, lesson.tasks["capped"], {}, Random(seed))
        demand, pfd = shown_numbers(restated(lesson, lesson.tasks["capped"], given)).values()
        assert demand > 2
        assert mark_answer(lesson, lesson.tasks["capped"], f"{2 * pfd:g}", given).right


@pytest.mark.parametrize(("number", "key"), VARIED)
def test_each_shipped_question_can_be_asked_again(number, key):
    lesson, task = SHIPPED[number], SHIPPED[number].tasks[key]
    given = fresh_numbers(lesson, task, task.given, Random(0))
    assert restated(lesson, task, given).facts != restated(lesson, task, task.given).facts


@pytest.mark.parametrize("measure", sorted(HINTS.keys() - {"demand_chance"}))
def test_any_measure_can_be_restated(measure):
    task = f"{{ask: a, hint: h, answer: w, scenario: S2, alpha: 0.5, find: {measure}}}"
    lesson = read_lesson(f"{{title: t, text: t, study: heater, tasks: {{one: {task}}}}}".encode(), "f")
    words = restated(lesson, lesson.tasks["one"], {"confidence": "0.7"})
    stated = words.answer[-1].partition(" is ")[2].removesuffix(".")
    options = {text: key for key, text in lesson.tasks["one"].options.items()}
    assert mark_answer(lesson, lesson.tasks["one"], options.get(stated, stated), {"confidence": "0.7"}).right


def test_a_task_whose_answer_cannot_move_says_so():
    lesson = read_lesson(TEXT.replace("tolerable: 1e-6", "tolerable: 0.5").encode(), "mine.yaml")
    with pytest.raises(LopaError, match="No other numbers"):
        fresh_numbers(lesson, lesson.tasks["rrf"], {}, Random(0))
