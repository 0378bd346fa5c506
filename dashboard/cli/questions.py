"""An import's questions as text, with the result of each answer and how to give it."""

import json

from lopa_core import wording
from lopa_core.files.importing.preview import Preview
from lopa_core.files.importing.questions import Answer, Question

from .console import readable

_MOST_RESULTS = 3
_HOW = (
    "To answer, put its line in a file given as --mapping. 'lopa convert --save-mapping' writes one to edit."
)


def open_questions(found: Preview) -> str:
    """The questions that have no answer, in the order of the dashboard's preview. Empty if there are none."""
    asked = [question for question in found.questions if question.is_open]
    if not asked:
        return ""
    blocks = [_question(number, question) for number, question in enumerate(asked, 1)]
    return readable(
        "\n".join([f"The import has {wording.count(len(asked), 'question')}.", *blocks, _HOW, ""])
    )


def _question(number: int, question: Question) -> str:
    weight = " This changes a verdict." if question.changes_verdict else ""
    section = "columns" if question.is_of_roles else "answers"
    entries = " or ".join(answer.entry for answer in question.answers)
    lines = [f"{number}. {question.where}: {question.text}{weight}", *map(_answer, question.answers)]
    return "\n     ".join(
        [*lines, f"Under '{section}:', write {json.dumps(question.key, ensure_ascii=False)}: {entries}"]
    )


def _answer(answer: Answer) -> str:
    results = [
        f"{result.scenario} {result.frequency}, {wording.STANDING_NAMES[result.standing]}"
        for result in answer.results[:_MOST_RESULTS]
    ]
    if len(answer.results) > _MOST_RESULTS:
        results.append(f"and {len(answer.results) - _MOST_RESULTS:,} more")
    label = f"{answer.entry}: {answer.label}{' (taken for now)' if answer.is_taken else ''}"
    return f"{label} -> {'; '.join(results)}" if results else label
