"""The import's questions, each with the results that its answers lead to."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ... import wording
from ...checks import Verdicts
from ...errors import LopaError
from .assembly import assemble
from .doubts import Answers, Asked, Doubt
from .drafts import Heading, ScenarioDraft
from .mapping import ImportMapping

_MOST_NAMED = 2
_MOST_TRIED = 6_000
"""How many scenarios are read again, over all questions. Those past it are listed without results."""

Reread = Callable[[Answers, list[ScenarioDraft]], list[ScenarioDraft]]
"""Reads these scenarios again, with other answers."""


class Result(NamedTuple):
    """One scenario under one answer."""

    scenario: str
    frequency: str
    """In words, with its unit."""
    standing: str
    """A key of `wording.STANDING_NAMES`."""


@dataclass(frozen=True)
class Answer:
    label: str
    mapping: ImportMapping
    """The mapping that keeps this answer."""
    entry: str
    """What to write in a mapping file to give it."""
    is_taken: bool = False
    results: tuple[Result, ...] = ()
    """The scenarios whose results depend on the answer, those with another verdict first."""


@dataclass(frozen=True)
class Question:
    key: str
    text: str
    places: tuple[str, ...]
    """Where the like cells are."""
    answers: tuple[Answer, ...]
    is_open: bool = True
    changes_verdict: bool = False
    blocks: bool = False
    """Whether no answer is the cautious one, so that there is no study until one is given."""
    is_of_roles: bool = False
    """Whether its answers are roles for columns, and not a yes and a no."""
    is_tried: bool = False
    """Whether its results were worked out for every scenario that it concerns."""
    messages: frozenset[str] = frozenset()
    """The messages of the findings or problems that say the same."""

    @property
    def where(self) -> str:
        more = f" and {len(self.places) - _MOST_NAMED:,} more" if len(self.places) > _MOST_NAMED else ""
        sheet = re.match(r"(?:sheet '.*?', )?(?:cell )?", self.places[0])
        rest = [place.removeprefix(sheet[0] if sheet else "") for place in self.places[1:_MOST_NAMED]]
        text = ", ".join([self.places[0], *rest]) + more
        return text[:1].upper() + text[1:]


def in_order(questions: Iterable[Question]) -> tuple[Question, ...]:
    """Those that block the import come first, then those that change a verdict, then a number."""
    return tuple(
        sorted(questions, key=lambda q: (not q.blocks, not q.changes_verdict, not q.answers[0].results))
    )


def yes_or_no(drafts: list[ScenarioDraft], mapping: ImportMapping, reread: Reread) -> list[Question]:
    """A question for each doubt that the scenarios have raised."""
    places: dict[str, dict[str, None]] = {}
    concerned: dict[str, dict[int, ScenarioDraft]] = {}
    doubts: dict[str, Doubt] = {}
    messages: dict[str, set[str]] = {}
    for draft in drafts:
        for asked in draft.remarks:
            if isinstance(asked, Asked):
                doubts.setdefault(asked.doubt.key, asked.doubt)
                messages.setdefault(asked.doubt.key, set()).add(asked.message)
                place = f"{asked.where} ({asked.subject[:40]})" if asked.subject else asked.where
                places.setdefault(asked.doubt.key, {})[place] = None
                concerned.setdefault(asked.doubt.key, {})[id(draft)] = draft
    questions, allowance = [], _MOST_TRIED
    for key, doubt in doubts.items():
        tried = list(concerned[key].values())[: max(0, allowance)]
        allowance -= len(tried) + 20
        is_open = mapping.answers.get(key) not in ("yes", "no")
        taken = mapping.answers[key] if not is_open else "yes" if doubt.assumed else "no"
        words = {"no": doubt.no, "yes": doubt.yes}
        answers = tuple(
            Answer(label, mapping.with_answer(key, word), word, word == taken)
            for word, label in words.items()
        )
        question = Question(key, doubt.question, tuple(places[key]), answers, is_open)
        question = replace(
            question, is_tried=len(tried) == len(concerned[key]), messages=frozenset(messages[key])
        )
        readings = [reread(answer.mapping.answers, tried) if tried else [] for answer in answers]
        questions.append(with_results(question, readings))
    return questions


def with_results(question: Question, readings: Sequence[list[ScenarioDraft]]) -> Question:
    """The question with the results that differ between its answers, given the scenarios under each."""
    found = [_results(drafts) for drafts in readings]
    read = [results for results in found if results]
    shared = [where for where in (read[0] if read else ()) if all(where in results for results in read)]
    moved = [where for where in shared if len({results[where] for results in read}) > 1 or len(read) == 1]
    turned = {where for where in moved if len({results[where].standing for results in read}) > 1}
    moved.sort(key=lambda where: where not in turned)
    answers = tuple(
        replace(answer, results=tuple(results[where] for where in moved if results))
        for answer, results in zip(question.answers, found, strict=True)
    )
    return replace(question, answers=answers, changes_verdict=bool(turned))


def _results(drafts: list[ScenarioDraft]) -> dict[str, Result]:
    """By where each scenario starts. There are none if this reading gives no study."""
    try:
        study = assemble(Heading(), "", drafts)
    except LopaError:
        return {}
    verdicts, found = Verdicts(study), {}
    for draft, key in zip(drafts, study.scenarios, strict=True):
        verdict = verdicts.governing(key)
        found[draft.where] = Result(draft.id, wording.outcome_frequency(verdict.result), verdict.standing)
    return found
