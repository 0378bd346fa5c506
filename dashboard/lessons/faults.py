"""What can be wrong between a lesson's parts. A task that cannot be solved is a fault too."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial

from lopa_core import LopaError, Study, StudyError
from lopa_core.editing.what_if import WhatIf
from lopa_core.errors import Place, Problem, suggest

from ..glossary import GLOSSARY
from .lesson import EXHIBITS, MISTAKES, Lesson, Task, find_input, put
from .marking import expected, mark_goal, tolerance
from .measures import MEASURES, Condition
from .prose import terms_in

_ONLY_WITH = {
    "given": "find",
    "within": "find",
    "using": "goal",
    "solution": "goal",
    "correct": "choices",
    "mistakes": "choices",
}


def faults(lesson: Lesson) -> Iterator[Problem]:
    study = lesson.new_study()
    yield from _terms(lesson.text, ("text",))
    yield from _known("plot or result", ("show",), lesson.show, EXHIBITS, listed=True)
    shared = list(_outcome(study, lesson.scenario, lesson.outcome))
    shared += _paths(study, lesson.inputs, ("inputs",))
    yield from shared
    if not lesson.tasks:
        yield Problem(("tasks",), "A lesson needs a task. Add one.")
    for key, task in lesson.tasks.items():
        found = list(_form(lesson, task, study))
        if not found and not shared:
            found += _solvable(lesson, task)
        yield from (Problem(("tasks", key, *problem.place), problem.message) for problem in found)


def _form(lesson: Lesson, task: Task, study: Study) -> Iterator[Problem]:
    for key in ("ask", "hint", "answer"):
        yield from _terms(task.stored(key), (key,))
    if sum(map(bool, (task.find, task.goal, task.choices))) != 1:
        yield Problem((), "Give a task exactly one of 'find', 'goal' and 'choices'.")
        return
    for key, kind in _ONLY_WITH.items():
        if task.stored(key) and not task.stored(kind):
            yield Problem((key,), f"'{key}' goes with '{kind}'. Remove it.")
        elif key in ("solution", "correct") and task.stored(kind) and not task.stored(key):
            yield Problem((), f"A task with '{kind}' needs '{key}'. Add it.")
    yield from _outcome(study, task.scenario or lesson.scenario, task.outcome, bool(task.scenario))
    yield from _known("layer", ("layer",), filter(None, [task.layer]), study.layers)
    yield from _known("choice", ("correct",), filter(None, [task.correct]), task.choices)
    wrong = [key for key in task.choices if key != task.correct]
    yield from _known("wrong choice", ("mistakes",), task.mistakes, wrong, listed=True)
    yield from _known("usual mistake", ("mistakes",), task.mistakes.values(), MISTAKES)
    yield from _tried(("within",), partial(tolerance, task))
    for key, text in task.goal.items():
        yield from _tried(("goal", key), partial(Condition.read, key, text))
    for key in filter(MEASURES.__contains__, [task.find, *task.goal]):
        if (needed := MEASURES[key].needs) and task.stored(needed) in (None, ""):
            yield Problem((), f"'{key}' needs '{needed}'. Add it to the task.")
    yield from _changes(lesson, task.given, ("given",))
    yield from _changes(lesson, task.solution, ("solution",))
    yield from _paths(study, task.using, ("using",))


def _solvable(lesson: Lesson, task: Task) -> Iterator[Problem]:
    if task.find and expected(lesson, task) is None:
        yield Problem(
            ("find",), "The study lacks an input that this needs. Add it, or ask for something else."
        )
    if not task.goal:
        return
    study = lesson.new_study()
    what_if = WhatIf.of(study)
    shown = {find_input(study, path) for path in lesson.inputs}
    for key in ("using", "solution"):
        for path in task.stored(key):
            if find_input(study, path) not in shown:
                yield Problem((key, path), "The student cannot change this. List it under 'inputs'.")
                return
    if mark_goal(lesson, task, study).right:
        yield Problem(("goal",), "The study meets this goal from the start. Change the goal or the study.")
    put(study, task.solution)
    allowed = {find_input(study, path) for path in task.using} or shown
    if any((change.item, change.key) not in allowed for change in what_if.changes()):
        yield Problem(("solution",), "This changes an input that 'using' leaves out. Add it there.")
    elif not (mark := mark_goal(lesson, task, study)).right:
        yield Problem(("solution",), f"This does not reach the goal. {mark.remark}")


def _outcome(study: Study, scenario: str, outcome: str, stated: bool = True) -> Iterator[Problem]:
    if found := study.scenarios.get(scenario or next(iter(study.scenarios))):
        endings = [ending.id for ending in found.endings()]
        yield from _known("outcome", ("outcome",), filter(None, [outcome]), endings)
    elif stated:
        yield from _known("scenario", ("scenario",), [scenario], study.scenarios)


def _known(
    what: str, at: Place, keys: Iterable[str], known: Iterable[str], listed: bool = False
) -> Iterator[Problem]:
    for key in keys:
        if key not in known:
            yield Problem((*at, key) if listed else at, f"There is no {what} '{key}'. {suggest(key, known)}")


def _terms(text: str, at: Place) -> Iterator[Problem]:
    return _known("glossary term", at, dict.fromkeys(terms_in(text)), GLOSSARY)


def _paths(study: Study, paths: Iterable[str], at: Place) -> Iterator[Problem]:
    for path in paths:
        yield from _tried((*at, path), partial(find_input, study, path))


def _changes(lesson: Lesson, changes: Mapping[str, str], at: Place) -> Iterator[Problem]:
    """The changes are made together, as one may be valid only with another."""
    if changes and (together := list(_tried(at, partial(lesson.new_study, changes)))):
        study = lesson.new_study()
        singly = (_tried((*at, path), partial(put, study, {path: changes[path]})) for path in changes)
        yield from [problem for problems in singly for problem in problems] or together


def _tried(at: Place, attempt: Callable[[], object]) -> Iterator[Problem]:
    try:
        attempt()
    except StudyError as error:
        yield Problem(at, " ".join(problem.message for problem in error.problems))
    except LopaError as error:
        yield Problem(at, str(error))
