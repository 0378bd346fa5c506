"""A lesson and its tasks, keyed as in the lesson file."""

import json
from collections.abc import Mapping
from functools import cached_property
from hashlib import sha256
from typing import Any, NamedTuple

from lopa_core import LopaError, Study, evaluate
from lopa_core.errors import Place, suggest
from lopa_core.model import Item
from lopa_core.model.fields import (
    Choice,
    Field,
    Frozen,
    Names,
    Number,
    Reading,
    Text,
    read_mapping,
    read_text,
)
from lopa_core.model.registers import Children, Register

from .measures import MEASURES, Condition, Subject

Input = tuple[Item, str]
"""An item of a study and one of its fields."""

EXHIBITS = (
    "verdict",
    "staircase",
    "arithmetic",
    "event-tree",
    "outcomes",
    "findings",
    "evidence",
    "bypass",
    "demand",
    "cut",
    "fuzzy-verdict",
    "membership",
    "price",
    "opinions",
    "hazop",
    "worksheet",
)
"""What a lesson can show."""
_WORDS_A_MINUTE, _MINUTES_A_TASK = 100, 3


class Mistake(NamedTuple):
    """A usual mistake: what the teacher's board calls it, and what the student is told."""

    name: str
    advice: str


MISTAKES = {
    "adding": Mistake("Adding for multiplying", "All of them must happen together, so they multiply."),
    "rrf-for-pfd": Mistake("RRF for PFD", "A PFD is at most 1, and the RRF is 1 / PFD."),
    "per-hour": Mistake("Per hour for per year", "A year has 8,760 hours, and results are per year."),
    "forgotten-modifier": Mistake(
        "A forgotten modifier", "Every condition that leads to this outcome is a factor."
    ),
    "not-independent": Mistake(
        "Credit for a layer that is not independent", "A layer counts only if it is independent."
    ),
    "no-credit": Mistake("Counting a layer that has no credit", "That layer does not count here."),
    "forgotten-layer": Mistake("A forgotten layer", "Every credited layer is a factor."),
    "forgotten-cause": Mistake("A forgotten cause", "The frequencies of all the causes add."),
    "high-demand": Mistake(
        "High demand missed", "A layer that is demanded this often lets no more past than it has failures."
    ),
}


class _Entries(Field[Mapping[str, str]]):
    def __init__(self, **options: Any) -> None:
        super().__init__(Frozen(), **options)

    def _read(self, raw: object, reading: Reading, place: Place) -> Mapping[str, str]:
        entries = read_mapping(raw)
        if blank := [key for key, value in entries.items() if value is None]:
            raise LopaError(f"'{blank[0]}' needs a value.")
        return Frozen({key: read_text(value) for key, value in entries.items()})


class Task(Item):
    """One question of a lesson. It has one of ``find``, ``goal`` and ``choices``."""

    ask = Text(required=True, doc="The question.")
    hint = Text(required=True, doc="A first step.")
    answer = Text(required=True, doc="The worked answer.")
    scenario = Text(doc="The scenario that is asked about, if it is not the lesson's.")
    outcome = Text(doc="The outcome that is asked about, if it is not the lesson's.")
    alpha = Number[float | None](None, bounds=(0, 1), doc="The level of the cut that is asked about.")
    layer = Text(doc="The layer whose bypass is asked about.")
    find = Choice(MEASURES, doc="The measure to work out.")
    given = _Entries(doc="The inputs that the question changes.")
    within = Text(doc="How far off a right answer can be.")
    goal = _Entries(doc="What each measure must become.")
    using = Names(doc="The inputs that may be changed. Without a list, all of the lesson's.")
    solution = _Entries(doc="Inputs that reach the goal.")
    choices = _Entries(doc="The answers to choose from, by id.")
    correct = Text(doc="The id of the right choice.")
    mistakes = _Entries(doc="The usual mistake that a wrong choice stands for, by the choice's id.")

    @property
    def options(self) -> Mapping[str, str]:
        """The answers to choose from, if the answer is a choice."""
        return MEASURES[self.find].words if self.find else self.choices

    @property
    def conditions(self) -> list[Condition]:
        return [Condition.read(*entry) for entry in self.goal.items()]


class Lesson(Item):
    """A text, a study and the tasks on it. It is never changed once it is read, so sessions can share it."""

    title = Text(required=True, doc="The lesson's title.")
    summary = Text(doc="What it teaches, in one line for the list of lessons.")
    minutes = Number[int | None](None, bounds=(1, 600), whole=True, doc="About how long it takes.")
    text = Text(required=True, doc="What the lesson teaches.")
    scenario = Text(doc="The scenario that is shown. Without one, it is the first.")
    outcome = Text(doc="The outcome that is shown first. Without one, it is the governing one.")
    inputs = Names(doc="The inputs that the student can change.")
    show = Names(("verdict", "staircase"), doc="The plots and results, from the top down.")
    tasks = Children(Task, required=True, doc="The tasks.")

    _start: Study

    @property
    def estimated_minutes(self) -> int:
        """The author's estimate, or else one from the length of the text and the number of tasks."""
        reading = len(self.text.split()) / _WORDS_A_MINUTE
        return self.minutes or round(reading + _MINUTES_A_TASK * len(self.tasks))

    def fingerprint(self, task: str) -> str:
        """A digest of all that decides a task's right answer. Rewording the task does not change it."""
        return self._fingerprints[task]

    @cached_property
    def _fingerprints(self) -> dict[str, str]:
        shared = [self._start.to_data(), self.scenario, self.outcome]

        def digest(task: Task) -> str:
            words = ("ask", "hint", "answer", "mistakes")
            own = {key: value for key, value in task.to_data().items() if key not in words}
            return sha256(json.dumps([shared, own], default=dict).encode()).hexdigest()[:16]

        return {key: digest(task) for key, task in self.tasks.items()}

    def new_study(self, changes: Mapping[str, str] | None = None) -> Study:
        """A copy of the lesson's study, with some inputs changed."""
        study = self._start.copy()
        put(study, changes or {})
        return study

    def subject(self, task: Task, study: Study) -> Subject:
        """The outcome that governs at the start is the one asked about, whatever the student changes."""
        scenario = task.scenario or self.scenario or next(iter(study.scenarios))
        outcome = task.outcome or ("" if task.scenario else self.outcome)
        outcome = outcome or evaluate(self._start, scenario).governing(scenario).outcome
        result = evaluate(study, scenario).get(scenario, outcome)
        assert result is not None
        return Subject(study, result, task.alpha, task.layer)


def put(study: Study, changes: Mapping[str, str]) -> None:
    with study.batch("what-if"):
        for path, value in changes.items():
            setattr(*find_input(study, path), value)


def find_input(study: Study, path: str) -> Input:
    """The input at a path such as ``layers > dike > pfd``."""
    found: Any = study
    owner, key = found, ""
    for key in map(str.strip, path.split(">")):
        if not isinstance(found, Item | Register):
            raise LopaError(f"Nothing lies below '{found}'. End the path before '{key}'.")
        known = found.fields() if isinstance(found, Item) else found
        if key not in known:
            raise LopaError(f"The study has no '{key}' here. {suggest(key, known)}")
        owner, found = found, getattr(found, key) if isinstance(found, Item) else found[key]
    if isinstance(found, Item) and found.shorthand:
        return found, found.shorthand
    if isinstance(found, Item | Register):
        below = found if isinstance(found, Register) else [*_changeable(found), *found._nesting()]
        raise LopaError(f"This is not one input. Add '>' and one of: {', '.join(dict.fromkeys(below))}.")
    if key not in _changeable(owner):
        raise LopaError(
            f"'{key}' is not an input that a student can change. {suggest(key, _changeable(owner))}"
        )
    return owner, key


def _changeable(item: Item) -> list[str]:
    return [key for key, field in item.fields().items() if field.what_if]
