"""Reading lesson files: the shipped ones, a teacher's folder, and uploads."""

import os
import re
from collections.abc import Iterator
from functools import lru_cache
from importlib.resources import files
from itertools import islice
from pathlib import Path

from lopa_core import LopaError, Study, StudyError, limits, load
from lopa_core.errors import MOST_PROBLEMS, Problem, suggest
from lopa_core.files.examples import examples
from lopa_core.files.loading import read_bytes
from lopa_core.files.study.reading import study_in
from lopa_core.files.study.yaml_data import read_data, with_lines
from lopa_core.files.text import decode
from lopa_core.model.fields import Data, Reading

from .faults import faults
from .lesson import Lesson

FOLDER_VARIABLE = "LOPA_LESSONS"
SUFFIXES = (".yaml", ".yml")
_FORMAT = "1"
_MOST_BYTES = 100_000
_MOST_ITEMS = 500
_MOST_ENTRIES = 50
"""Tasks, inputs or changes in one list. Each is tried on a copy of the study."""


@lru_cache(maxsize=128)
def read_lesson(content: bytes, name: str) -> Lesson:
    """Raises `LopaError`, which lists the faults with their lines."""
    limits.refuse_above(len(content), _MOST_BYTES, name, "bytes in a lesson file")
    text = decode(content, name)
    data, problems = read_data(text, name)
    if not isinstance(data, dict) or not data.keys() & {"text", "tasks", "study"}:
        message = "This is not a lesson. A lesson has a 'title', a 'text', a 'study' and 'tasks'."
        raise StudyError([Problem((), message, 1)], name)
    if (stated := data.pop("format", None)) not in (None, _FORMAT, f"{_FORMAT}.0"):
        message = f"This version reads lessons of format {_FORMAT}, not '{stated}'. Install a newer one."
        raise StudyError(with_lines([Problem(("format",), message)], text, name), name)
    reading = Reading(problems=problems)
    study = _study(data, name, reading)
    lesson = Lesson.from_raw(data, reading, ())
    if study is not None and not problems:
        limits.refuse_above(max(_lengths(lesson)), _MOST_ENTRIES, name, "entries in one list of a lesson")
        limits.refuse_above(len(list(study.walk())), _MOST_ITEMS, name, "items in a lesson's study")
        lesson._start = study
        problems += islice(faults(lesson), MOST_PROBLEMS + 1)
    if problems:
        raise StudyError(with_lines(problems, text, name), name)
    return lesson


def _lengths(lesson: Lesson) -> Iterator[int]:
    yield from (len(lesson.tasks), len(lesson.inputs))
    for task in lesson.tasks.values():
        yield from (len(task.given), len(task.solution))


def _study(data: Data, name: str, reading: Reading) -> Study | None:
    """Takes the study out of the data. It is never a path: an upload must not read this computer's files."""
    stated, shipped = data.pop("study", None), examples()
    try:
        if isinstance(stated, str) and stated in shipped:
            return load(shipped[stated])
        if isinstance(stated, dict):
            study = study_in(dict(stated), name)
            if study.scenarios:
                return study
            message = "The study needs a scenario. Add one under 'scenarios'."
        elif isinstance(stated, str):
            message = (
                f"There is no example '{stated}'. {suggest(stated, shipped)} Or write the study out here."
            )
        else:
            message = "A lesson needs a 'study'. Write it out as in a study file, or name an example."
        reading.problems.append(Problem(("study",), message))
    except StudyError as error:
        reading.problems += (Problem(("study", *fault.place), fault.message) for fault in error.problems)
    return None


def _by_number(path: Path) -> str:
    """The name with its numbers padded, so that lesson 10 follows lesson 9."""
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(20), path.name.casefold())


def installed_lessons() -> tuple[dict[str, Lesson], list[str]]:
    """The shipped lessons and then the teacher's, by id, and what is wrong with the files that failed."""
    lessons: dict[str, Lesson] = {}
    problems: list[str] = []
    folders = {"": str(files("lopa_studies") / "lessons"), "class/": os.environ.get(FOLDER_VARIABLE, "")}
    for prefix, folder in folders.items():
        try:
            paths = sorted(Path(folder).iterdir(), key=_by_number) if folder else []
        except OSError as error:
            problems.append(
                f"The folder of lessons, '{Path(folder).name}', cannot be read ({error.strerror})."
            )
            continue
        for path in paths:
            if path.suffix.lower() in SUFFIXES and not path.name.startswith("."):
                key = prefix + (path.name if prefix + path.stem in lessons else path.stem)
                try:
                    lessons[key] = read_lesson(read_bytes(path), path.name)
                except LopaError as error:
                    problems.append(str(error).replace(str(path), path.name))
    return lessons, problems
