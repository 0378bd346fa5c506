"""What each student has done. It is kept in the state folder, so it outlives a reload and the server."""

import csv
import io
import json
import time
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass, field
from hashlib import sha256
from pathlib import Path

from lopa_core import LopaError
from lopa_core.files.atomic import write_atomic
from lopa_core.files.documents.recovery import KEPT_DAYS, state_folder

from .lesson import MISTAKES, Lesson
from .marking import Mark

LONGEST_NAME = 40
LONGEST_ANSWER = 200


@dataclass
class Record:
    """One student's work on one task."""

    task: str = ""
    """The `Lesson.fingerprint` of the task. A task that its author changes starts afresh."""
    solved: bool = False
    wrong: int = 0
    """How many wrong answers were given."""
    mistakes: dict[str, int] = field(default_factory=dict)
    """How many of them fitted each of `MISTAKES`."""
    saw_answer: bool = False
    """Whether the worked answer was opened before the task was solved."""
    answer: str = ""
    given: dict[str, str] = field(default_factory=dict)
    """The fresh numbers that the student has in place of the task's own, if any."""

    def count(self, mark: Mark) -> None:
        """Note one more answer."""
        self.solved = self.solved or mark.right
        if not mark.right:
            self.wrong += 1
            for mistake in mark.mistakes:
                self.mistakes[mistake] = self.mistakes.get(mistake, 0) + 1


class Progress:
    """One student's name and records. Get it with `progress_of`, so that all their tabs share it."""

    def __init__(self, file: Path, number: int) -> None:
        self.number = number
        """A visitor's place in the order of arrival, from 1. It is 0 for this computer's own user."""
        self.name = ""
        self.lesson, self.task = "", ""
        """The lesson that is open, and the task in it that was last worked on."""
        self.seen = time.time()
        self.problem = ""
        """Why the last change could not be kept, if it could not."""
        self._file = file
        self._records: dict[str, dict[str, Record]] = {}
        self.read()

    @property
    def shown_name(self) -> str:
        return self.name or (f"Student {self.number}" if self.number else "")

    def record(self, key: str, lesson: Lesson, task: str) -> Record:
        """The work on a task of the lesson with this key, which is blank if there is none."""
        found, fingerprint = self._records.get(key, {}).get(task), lesson.fingerprint(task)
        return found if found and found.task == fingerprint else Record(fingerprint)

    def solved(self, key: str, lesson: Lesson) -> list[str]:
        """The ids of the lesson's tasks that are solved."""
        return [task for task in lesson.tasks if self.record(key, lesson, task).solved]

    def task_in(self, lesson: Lesson) -> str:
        """In the open lesson: the task last worked on if it awaits an answer, or else the first unsolved."""
        if self.task in lesson.tasks:
            last = self.record(self.lesson, lesson, self.task)
            if not last.solved or (last.given and not last.answer):
                return self.task
        solved = self.solved(self.lesson, lesson)
        return next((task for task in lesson.tasks if task not in solved), "")

    def visit(self, key: str) -> None:
        """Note that a lesson is on the screen, or with no key their list."""
        if key != self.lesson:
            self.lesson, self.task = key, ""
        self.seen = time.time()

    @contextmanager
    def changing(self, key: str, lesson: Lesson, task: str) -> Iterator[Record]:
        """A task's record, which is saved at the end of a ``with`` block."""
        self.read()
        record = self.record(key, lesson, task)
        yield record
        self._records.setdefault(key, {})[task] = record
        self.lesson, self.task = key, task
        self._save()

    def rename(self, name: str) -> None:
        """Raises `LopaError` for a name that is too long."""
        name = " ".join(plain(name).split())
        if len(name) > LONGEST_NAME:
            raise LopaError(f"A name can have {LONGEST_NAME} characters, and this has {len(name)}.")
        self.read()
        self.name = name
        self._save()

    def clear(self) -> None:
        """Forget every record. The name stays."""
        self._records, self.task = {}, ""
        self._save()

    def read(self) -> None:
        """Take up what another process has saved. A file that is missing or damaged changes nothing."""
        if self.problem:
            return
        with suppress(OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
            data = json.loads(self._file.read_bytes())
            records = {
                key: {task: _record(entry) for task, entry in tasks.items()}
                for key, tasks in data["lessons"].items()
            }
            self.name, self._records = plain(data["name"]), records

    def _save(self) -> None:
        lessons = {
            key: {task: asdict(record) for task, record in tasks.items()}
            for key, tasks in self._records.items()
        }
        try:
            self._file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            write_atomic(self._file, json.dumps({"name": self.name, "lessons": lessons}).encode())
            self.problem = ""
        except (OSError, LopaError):
            self.problem = "Your progress could not be saved to disk. Download it before you leave."


def _record(entry: Mapping[str, object]) -> Record:
    blank = asdict(Record())
    if any(type(entry[key]) is not type(value) for key, value in blank.items()):
        raise TypeError("The record is damaged.")
    record = Record(**{key: entry[key] for key in blank})  # type: ignore[arg-type]
    record.mistakes = {key: int(times) for key, times in record.mistakes.items() if key in MISTAKES}
    return record


def plain(text: str) -> str:
    """A student's text with a space for each control character, which no page or file could show."""
    return "".join(" " if unicodedata.category(each) in ("Cc", "Cs") else each for each in text)


_students: dict[Path, Progress] = {}


def progress_of(visitor: str) -> Progress:
    """The progress of a shared server's visitor, or with no visitor that of this computer's user."""
    # A visitor is a secret, so the disk holds only its digest.
    name = f"visitor-{sha256(visitor.encode()).hexdigest()[:32]}" if visitor else "local"
    file = state_folder() / "lessons" / f"{name}.json"
    if file not in _students:
        if not _students:
            _prune(file.parent)
        _students[file] = Progress(file, len(the_class()) + 1 if visitor else 0)
    return _students[file]


def the_class() -> list[Progress]:
    """The visitors who have opened the lessons since this server started, in the order of their arrival."""
    folder = state_folder() / "lessons"
    return [student for file, student in _students.items() if student.number and file.parent == folder]


def _prune(folder: Path) -> None:
    with suppress(OSError):
        for file in folder.glob("visitor-*.json"):
            if file.stat().st_mtime < time.time() - KEPT_DAYS * 86_400:
                file.unlink()


def progress_csv(students: Iterable[Progress], lessons: Mapping[str, Lesson]) -> bytes:
    """A row for each student and task, in UTF-8 with the mark that Excel needs."""
    output = io.StringIO(newline="")
    writer = csv.writer(output, quoting=csv.QUOTE_NONNUMERIC)
    head = ["Student", "Name", "Lesson", "Title", "Task", "Solved", "Wrong answers", "Likely mistakes"]
    writer.writerow([*head, "Saw the worked answer first", "Last answer"])
    for student in students:
        for number, (key, lesson) in enumerate(lessons.items(), 1):
            for position, task in enumerate(lesson.tasks.values(), 1):
                record = student.record(key, lesson, task.id)
                mistakes = (f"{MISTAKES[each].name} ({times})" for each, times in record.mistakes.items())
                row = [student.number or 1, _cell(student.shown_name), number, _cell(lesson.title), position]
                row += [_yes(record.solved), record.wrong, ", ".join(mistakes), _yes(record.saw_answer)]
                writer.writerow([*row, _cell(task.options.get(record.answer, record.answer))])
    return output.getvalue().encode("utf-8-sig")


def _cell(text: str) -> str:
    """Where lists are parted by semicolons, Excel starts a cell after each, so those are guarded too."""
    from lopa_core.files.exporting.delimited import kept_as_text  # slow to import

    first, *rest = plain(text).split(";")
    guarded = (f"'{part}" if part.lstrip(' "').startswith(tuple("=+-@")) else part for part in rest)
    return ";".join([kept_as_text(first), *guarded])


def _yes(answer: bool) -> str:
    return "yes" if answer else "no"
