"""The teacher's board: who is on which task, and which mistakes are common."""

import time
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from markupsafe import Markup

from lopa_core import wording

from ..screen.markup import Content, join, tag
from ..tables import html_table
from .lesson import MISTAKES, Lesson
from .progress import Progress, Record

_HOW_TO_JOIN = "Students appear here when they open the dashboard's address and choose Learn."


class _Place(NamedTuple):
    """A task, by its lesson's number and its own."""

    lesson: int
    task: int

    def __str__(self) -> str:
        return f"Lesson {self.lesson}, task {self.task}"


class _Student(NamedTuple):
    progress: Progress
    records: dict[_Place, Record]
    place: _Place | None
    """The task that the student is on, if any."""
    whereabouts: str


def board(class_: Sequence[Progress], lessons: Mapping[str, Lesson], *, names: bool) -> Markup:
    """The board as it stands now.

    Parameters
    ----------
    class_ : sequence of Progress
    lessons : mapping of str to Lesson
        The server's lessons. One that a student has uploaded is theirs alone.
    names : bool
        Without names it holds only counts, and nothing that a student has typed.
    """
    if not class_:
        return tag("section", tag("h2", "Nobody has opened the lessons yet"), tag("p", _HOW_TO_JOIN))
    students = [_student(progress, lessons) for progress in class_]
    halves = tag("div.halves", _tasks(students, lessons), _mistakes(students))
    return join(halves, _roll(students) if names else None)


def _student(progress: Progress, lessons: Mapping[str, Lesson]) -> _Student:
    records: dict[_Place, Record] = {}
    place = None
    whereabouts = "A lesson file of their own" if progress.lesson else "The list of lessons"
    for number, (key, lesson) in enumerate(lessons.items(), 1):
        places = {task: _Place(number, position) for position, task in enumerate(lesson.tasks, 1)}
        records |= {at: progress.record(key, lesson, task) for task, at in places.items()}
        if key == progress.lesson:
            place = places.get(progress.task_in(lesson))
            whereabouts = str(place) if place else f"Lesson {number}, finished"
    return _Student(progress, records, place, whereabouts)


def _tasks(students: list[_Student], lessons: Mapping[str, Lesson]) -> Markup:
    """The lessons that anyone has begun, task by task. Those that someone is on now come first."""
    on_it = Counter(student.place for student in students if student.place)
    solved = Counter(at for student in students for at, record in student.records.items() if record.solved)
    wrong = Counter(at for student in students for at, record in student.records.items() if record.wrong)
    begun = dict.fromkeys(at.lesson for at in (*sorted(on_it), *sorted([*solved, *wrong])))

    def rows() -> Iterator[Markup]:
        for number in begun:
            lesson = list(lessons.values())[number - 1]
            yield tag("tr", tag("th.lesson", f"{number} · {lesson.title}", colspan=4, scope="rowgroup"))
            for position in range(1, len(lesson.tasks) + 1):
                at = _Place(number, position)
                now = tag("b.now", str(on_it[at])) if on_it[at] else "–"
                cells = [f"Task {position}", now, str(wrong[at] or "–"), _bar(solved[at], len(students))]
                yield tag("tr", [tag("td", cell) for cell in cells])

    head = [tag("th", words, scope="col") for words in ("Task", "On it now", "Got it wrong", "Solved it")]
    table = tag("table.table", tag("thead", tag("tr", head)), tag("tbody", rows()), aria_label="Tasks")
    title = f"Where the class is: {wording.count(len(students), 'student')}"
    return tag("section", tag("h2", title), table if begun else tag("p", "Nobody has begun a lesson yet."))


def _mistakes(students: list[_Student]) -> Markup:
    """The mistakes by how many students made them, so that one who tries often does not outweigh the rest."""
    makers = Counter(mistake for student in students for mistake in _mistakes_of(student))
    rows: list[list[Content]] = []
    for mistake, count in makers.most_common():
        places = Counter(
            at for each in students for at, record in each.records.items() if mistake in record.mistakes
        )
        where = tag("small", f"Most often in {str(places.most_common(1)[0][0]).lower()}")
        rows.append([[tag("b", MISTAKES[mistake].name), where], _bar(count, len(students))])
    note = "They are inferred from the answers. An answer that fits two mistakes counts for both."
    table = [html_table("Mistakes", ["Mistake", "Students"], rows), tag("small", note)]
    nothing = tag("p", "No answer has fitted a usual mistake yet.")
    return tag("section.mistakes", tag("h2", "Common mistakes"), table if rows else nothing)


def _mistakes_of(student: _Student) -> Counter[str]:
    return sum((Counter(record.mistakes) for record in student.records.values()), Counter[str]())


def _roll(students: list[_Student]) -> Markup:
    named = Counter(student.progress.shown_name.casefold() for student in students)

    def name(progress: Progress) -> Content:
        is_shared = named[progress.shown_name.casefold()] > 1
        return [tag("bdi", progress.shown_name), f" (student {progress.number})" if is_shared else None]

    def row(student: _Student) -> list[Content]:
        records, minutes = student.records.values(), int(time.time() - student.progress.seen) // 60
        return [
            name(student.progress),
            student.whereabouts,
            str(sum(record.solved for record in records)),
            str(sum(record.wrong for record in records)),
            ", ".join(MISTAKES[key].name for key, _ in _mistakes_of(student).most_common(2)),
            f"{minutes} min ago" if minutes else "Now",
        ]

    head: list[Content] = ["Name", "Is on", "Solved", "Wrong answers", "Most frequent mistakes", "Active"]
    table = html_table("Students", head, list(map(row, students)))
    return tag("section.roll", tag("h2", "Students"), table)


def _bar(part: int, whole: int) -> Markup:
    filled = tag("span.bar", tag("span", style=f"width: {part / whole:.0%}"), aria_hidden="true")
    return tag("span.share", filled, f"{part} of {whole}")
