"""What a student has done: kept, their own, and shown truly."""

import csv
import io
import re

import pytest
from offscreen import Offscreen

from lopa_dashboard import LearnView
from lopa_dashboard.lessons import progress
from lopa_dashboard.lessons.board import board
from lopa_dashboard.lessons.progress import progress_csv, progress_of, the_class
from lopa_dashboard.lessons.reading import installed_lessons
from lopa_dashboard.state import State

FIRST, ANSWER = "1-frequency-and-pfd", "Answer to task 1"
MINE = "{title: t, text: t, study: cooling, tasks: {one: {ask: Which, hint: h, answer: w, find: frequency}}}"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("LOPA_STATE_DIR", str(tmp_path / "state"))
    monkeypatch.setattr(progress, "_students", {})
    return tmp_path / "state" / "lessons"


def learner(visitor="", lesson=FIRST):
    return Offscreen(LearnView(State("cooling", visitor, lesson=lesson)))


def restarted(**options):
    progress._students.clear()
    return learner(**options)


def question(screen):
    return re.search("Task 1(.*)Task 2", screen.text)[1]


def rows():
    text = progress_csv(the_class(), installed_lessons()[0]).decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text, newline="")))


def test_progress_outlives_the_server_and_is_each_students_own(folder):
    learner("a" * 32).use("Your name", "Row two").use(ANSWER, "3e-4")
    again = restarted(visitor="a" * 32)
    assert "✓ Solved" in again.text
    assert (again.control("Your name")["value"], again.control(ANSWER)["value"]) == ("Row two", "3e-4")
    assert "Solved" not in learner("b" * 32).text + learner().text
    assert "teacher" not in learner().text
    assert [student.shown_name for student in the_class()] == ["Row two", "Student 2"]
    assert not any("a" * 32 in file.name + file.read_text() for file in folder.iterdir())


def test_starting_again_asks_first():
    screen = learner().use(ANSWER, "3e-4").use("All lessons").use("Start again").use("Keep it")
    assert "1 of 2 solved" in screen.text
    screen.use("Start again").use("Erase my progress")
    assert "solved" not in screen.text + restarted(lesson="").text


def test_fresh_numbers_replace_every_text_and_outlive_a_reload():
    screen = learner().use(ANSWER, "3e-4").use("Hint").use("Worked answer").use("Try another")
    assert "Right" not in screen.text
    assert screen.control(ANSWER)["value"] == ""
    assert question(restarted()) == question(screen)
    opened = question(screen.use("Hint").use("Worked answer"))
    assert not re.search("another plant|still 0.01|lets through|is 3×10⁻⁴ /yr", opened)
    assert "Not yet" in screen.use(ANSWER, "3e-4").text
    assert "✓ Right" in screen.use(ANSWER, re.search(r"The frequency is (\S+)", opened)[1]).text
    assert "another plant" in screen.use("First question").text


def test_an_answer_is_marked_against_the_numbers_on_its_own_tab():
    one, other = learner(), learner()
    other.use("Try another")
    assert "✓ Right. The frequency is 3×10⁻⁴" in question(one.use(ANSWER, "3e-4"))
    assert "another plant" in question(one)


def test_an_answer_counts_once_and_one_that_cannot_be_read_not_at_all():
    learner("a").use(ANSWER, "0.66").use("Check").use(ANSWER, "much").use("Worked answer").use(ANSWER, "3e-4")
    row = rows()[0]
    assert (row["Solved"], row["Wrong answers"], row["Saw the worked answer first"]) == ("yes", "1", "yes")
    assert row["Likely mistakes"] == "Adding for multiplying (1)"


@pytest.mark.parametrize("text", ["=1+1", "-1+1", "@SUM(1)", "1-2", "\t=1", "a;=1+1", '=<i>",\n=1'])
def test_students_text_stays_text(text):
    learner("a").use("Your name", text).use(ANSWER, text)
    for cell in (rows()[0]["Name"], rows()[0]["Last answer"]):
        assert cell.replace("'", "").split() == text.split()
        assert all(re.match("['a]", part) for part in cell.split(";"))
    assert "<i>" not in board(the_class(), installed_lessons()[0], names=True)


def test_a_name_that_is_too_long_is_refused():
    assert "can have 40 characters" in learner("a").use("Your name", "x" * 41).text
    assert progress_of("a").name == ""


def test_a_task_starts_afresh_when_its_answer_changes_but_not_when_it_is_reworded(tmp_path, monkeypatch):
    monkeypatch.setenv("LOPA_LESSONS", str(tmp_path))
    file = tmp_path / "mine.yaml"
    file.write_text(MINE)
    screen = learner(lesson="class/mine")
    screen.use(ANSWER, f"{screen.view.study.results().frequency[0]:g}")
    file.write_text(MINE.replace("Which", "How often"))
    assert "✓ Solved" in restarted(lesson="class/mine").text
    file.write_text(MINE.replace("cooling", "heater"))
    assert "Solved" not in restarted(lesson="class/mine").text


@pytest.mark.parametrize(("old", "new"), [("{", "["), ('"wrong": 0', '"wrong": []'), ('pfd": "', 'pdf": "')])
def test_a_damaged_file_leaves_the_lesson_usable(folder, old, new):
    learner().use("Try another")
    file = folder / "local.json"
    assert old in file.read_text()
    file.write_text(file.read_text().replace(old, new))
    assert "✓ Right" in restarted().use(ANSWER, "3e-4").text


def test_a_failure_to_save_is_told_and_the_work_stays(folder):
    folder.parent.mkdir()
    folder.write_text("A file in the folder's place")
    text = learner().use(ANSWER, "3e-4").use("Less than 1").text
    assert "could not be saved" in text
    assert text.count("✓ Solved") == 2


def test_a_mark_outlives_a_reload_and_an_old_success_is_not_taken_for_the_answers():
    learner().use(ANSWER, "3e-4").use(ANSWER, "0.66")
    assert re.search("Solved before.*Not yet.*add the frequency", question(restarted()))
    assert "Solved before" in question(restarted().use("Try another"))
    assert "before" not in question(restarted().use("First question").use(ANSWER, "3e-4"))


def test_an_unreadable_answer_is_not_told_to_try_a_range():
    assert "Cannot read 'much'. Type one number" in learner().use(ANSWER, "much").text


def test_the_board_tells_students_of_one_name_apart():
    for visitor, name in (("a", "Row two"), ("b", "row two"), ("c", "Window")):
        learner(visitor).use("Your name", name)
    text = board(the_class(), installed_lessons()[0], names=True).striptags()
    assert re.findall(r"([Rr]ow two) \(student (\d)\)", text) == [("Row two", "1"), ("row two", "2")]
    assert "Window (" not in text
