"""A teacher's lesson file. The good one is the manual's."""

import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lopa_core import LopaError
from lopa_core.editing.what_if import WhatIf
from lopa_dashboard.lessons.lesson import EXHIBITS, put
from lopa_dashboard.lessons.marking import expected, mark_answer, mark_goal
from lopa_dashboard.lessons.measures import MEASURES
from lopa_dashboard.lessons.reading import installed_lessons, read_lesson

MANUAL = (Path(__file__).parents[2] / "docs/reference/lessons.md").read_text("utf-8")
GOOD = re.search(r"```yaml\n(.*?)```", MANUAL, re.DOTALL)[1]
STUDY = GOOD[GOOD.index("study:") : GOOD.index("inputs:")]
PFD = "layers > valve > pfd"


def read(old="", new=""):
    assert old in GOOD
    return read_lesson(GOOD.replace(old, new, 1).encode(), "mine.yaml")


def test_the_manual_lists_all_that_a_lesson_can_show_and_ask():
    assert [name for name in (*EXHIBITS, *MEASURES) if f"`{name}`" not in MANUAL] == []


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_from_notepad_reads_the_same(encoding):
    lesson = read_lesson(GOOD.replace("\n", "\r\n").encode(encoding), "mine.yaml")
    assert lesson.to_data() == read().to_data()


@pytest.mark.parametrize(
    ("old", "new", "hint"),
    [
        ("format: 1", "format: 2", "Install a newer one"),
        ("summary:", "sumary:", "Did you mean 'summary'?"),
        ("text: |\n", "text: |\n  [x](pdf)\n", "Did you mean 'pfd'?"),
        ("pfd: 0.01}", "pfd: 100}", "did you mean RRF 100?"),
        ("layers: [valve]", "layers: [valv]", "Did you mean 'valve'?"),
        (STUDY, "study: heatre\n", "Did you mean 'heater'?"),
        (STUDY, f"study: '{Path(__file__).parents[2] / 'studies' / 'heater.yaml'}'\n", "There is no example"),
        (STUDY, "study: {title: Empty}\n", "needs a scenario"),
        (f"- {PFD}", "- layers > valv > pfd", "Did you mean 'valve'?"),
        (f"- {PFD}", "- layers > valve", "Add '>' and one of: pfd, status"),
        (f"- {PFD}", "- layers > valve > name", "not an input that a student can change"),
        (f"- {PFD}", f"- {PFD} > low", "End the path before 'low'"),
        ("staircase]", "stairs]", "Did you mean 'staircase'?"),
        ("show:", "scenario: block\nshow:", "Did you mean 'blocked'?"),
        ("show:", "outcome: bursts\nshow:", "Did you mean 'burst'?"),
        ("find: frequency", "find: frequncy", "Did you mean 'frequency'?"),
        ("pfd: 0.03}", "pfd: 3}", "cannot be above 1"),
        ("hint: Multiply.", "within: 5\n    hint: Multiply.", "cannot be above 1"),
        ("hint: Multiply.", "correct: a\n    hint: Multiply.", "'correct' goes with 'choices'"),
        ("at most 1e-3", "below 1e-3", "It can follow 'at most' or 'at least'"),
        ("at most 1e-3", "at most 1", "from the start"),
        ("frequency: at most 1e-3", "band: green", "Choose from: intolerable"),
        ("pfd: 0.005}", "pfd: 0.006}", "is 1.2×10⁻³ /yr, and the goal is at most 1×10⁻³ /yr"),
        (f"using: [{PFD}]", "using: [confidence]", "List it under 'inputs'"),
        ("pfd: 0.005}", "pfd: 0.005, scenarios>blocked>causes>outlet>frequency: 0.1}", "'using' leaves out"),
        ("correct: none", "correct: non", "Did you mean 'none'?"),
        ("correct: none", "mistakes: {year: ading}\n    correct: none", "Did you mean 'adding'?"),
        ("correct: none", "mistakes: {none: adding}\n    correct: none", "no wrong choice 'none'"),
        ("summary:", "minutes: 0\nsummary:", "at least 1"),
        ("ask: Improve", "ask: Note: improve", "in quotes"),
    ],
    ids=lambda text: text[:20],
)
def test_a_fault_names_its_line_and_the_hint(old, new, hint):
    with pytest.raises(LopaError) as raised:
        read(old, new)
    line = GOOD[: GOOD.index(old)].count("\n") + 1
    assert str(raised.value).startswith(f"mine.yaml, line {line}: ")
    assert hint in str(raised.value)


@pytest.mark.parametrize(
    ("old", "new", "hint"),
    [
        ("    hint: Multiply.\n", "", "number: 'hint' is missing"),
        ("    find: frequency\n", "", "exactly one of 'find', 'goal' and 'choices'"),
        ("    correct: none\n", "", "needs 'correct'"),
        ("find: frequency", "find: cut_upper", "needs 'alpha'"),
        ("find: frequency", "find: demand_chance\n    layer: valve", "lacks an input"),
        (STUDY, "", "needs a 'study'"),
        (GOOD[GOOD.index("tasks:") :], "tasks: {}", "needs a task"),
        (GOOD, "format: 1\nscenarios: {}", "This is not a lesson"),
        ("format: 1", "#" * 100_000, "limit of 100,000 bytes"),
        ("  layers:\n", "  layers:\n" + "".join(f"    l{n}:\n" for n in range(500)), "limit of 500 items"),
    ],
    ids=lambda text: text[:20],
)
def test_what_is_missing_or_too_much_is_named(old, new, hint):
    with pytest.raises(LopaError, match=hint):
        read(old, new)


LINES = GOOD.splitlines()
ODD = st.sampled_from(
    ["", "[]", "{}", "[[a]]", "{a: [b]}", "{a: }", "0", "-1", "' '", "'>'", "x", "confidence"]
)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.integers(0, len(LINES) - 1), ODD, st.booleans())
def test_a_spoilt_file_gives_a_lesson_or_an_error_with_a_line(position, odd, inner):
    line = LINES[position]
    head = line.rpartition(":")[0] if inner else line.partition(":")[0]
    spoilt = f"{head}: {odd}" + "}" * head.count("{") if ":" in line else f"  - {odd}"
    try:
        lesson = read_lesson("\n".join([*LINES[:position], spoilt, *LINES[position + 1 :]]).encode(), "f")
    except LopaError as error:
        assert re.match(r"f, line \d+: ", str(error))
    else:
        assert list(lesson.tasks) == ["number", "goal", "choice"]


def test_a_folders_bad_file_leaves_the_other_lessons(tmp_path, monkeypatch):
    (tmp_path / "a-bad.yaml").write_text(GOOD.replace("title:", "titel:"), "utf-8")
    (tmp_path / "b-folder.yaml").mkdir()
    (tmp_path / "good.yaml").write_text(GOOD, "utf-8")
    (tmp_path / "good.yml").write_text(GOOD, "utf-8")
    (tmp_path / "notes.txt").write_text("Not a lesson")
    shipped = len(installed_lessons()[0])
    monkeypatch.setenv("LOPA_LESSONS", str(tmp_path))
    lessons, problems = installed_lessons()
    assert list(lessons)[shipped:] == ["class/good", "class/good.yml"]
    assert "a-bad.yaml, line 2: titel: Unknown key 'titel'. Did you mean 'title'?" in problems[0]
    assert problems[1].startswith("b-folder.yaml: the file cannot be read")
    monkeypatch.setenv("LOPA_LESSONS", str(tmp_path / "gone"))
    lessons, problems = installed_lessons()
    assert (len(lessons), len(problems)) == (shipped, 1)
    assert "'gone', cannot be read" in problems[0]


@pytest.mark.parametrize(
    ("answer", "right", "remark"),
    [
        ("0,006", True, "6×10⁻³ /yr"),
        ("1 in 167 years", True, ""),
        ("0.0063", True, ""),
        ("0.0057", True, ""),
        ("0.00631", False, "too high"),
        ("0.00569", False, "too low"),
        ("6e-4", False, "powers of ten"),
    ],
)
def test_a_number_is_right_within_five_per_cent(answer, right, remark):
    mark = mark_answer(read(), read().tasks["number"], answer)
    assert (mark.right, remark in mark.remark) == (right, True)


def test_a_task_can_set_its_tolerance_and_a_range_is_no_answer():
    lesson = read("hint: Multiply.", "hint: Multiply.\n    within: 1%")
    assert not mark_answer(lesson, lesson.tasks["number"], "0.0062").right
    with pytest.raises(LopaError, match="not a range"):
        mark_answer(lesson, lesson.tasks["number"], "1e-9..0.006")


def test_a_goal_is_reached_only_with_the_inputs_that_it_names():
    lesson = read()
    study, task = lesson.new_study(), lesson.tasks["goal"]
    what_if = WhatIf.of(study)
    put(study, {"scenarios > blocked > causes > outlet > frequency": "0.01"})
    assert "Reset them and try again: Outlet is blocked" in mark_goal(lesson, task, study).remark
    what_if.reset()
    put(study, {PFD: ""})
    assert "not known" in mark_goal(lesson, task, study).remark
    put(study, {PFD: "0.00501"})
    assert "1.002×10⁻³ /yr" in mark_goal(lesson, task, study).remark
    put(study, {PFD: "RRF 200"})
    assert mark_goal(lesson, task, study).right


@pytest.mark.parametrize(
    ("measure", "published"),
    [
        ("band", "intolerable"),
        ("decision", "mitigate"),
        ("required_rrf", 3.162),
        ("required_pfd", 0.3162),
        ("possibility", 0.53),
        ("necessity", 0),
        ("mrrf", 51.58),
        ("cut_lower", 9.01e-6),
        ("cut_upper", 2.85e-4),
    ],
)
def test_the_measures_of_the_heaters_explosion_are_the_papers(measure, published):
    task = f"{{ask: a, hint: h, answer: w, scenario: S2, alpha: 0.5, find: {measure}}}"
    lesson = read_lesson(f"{{title: t, text: t, study: heater, tasks: {{one: {task}}}}}".encode(), "f")
    printed = published if isinstance(published, str) else pytest.approx(published, rel=0.01)
    assert expected(lesson, lesson.tasks["one"]) == printed
