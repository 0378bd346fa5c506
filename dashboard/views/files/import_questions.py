"""The import's questions, each answer a button beside the result that it leads to."""

import re
from collections.abc import Callable, Sequence

from lopa_core import wording
from lopa_core.files.importing.mapping import ImportMapping
from lopa_core.files.importing.questions import Answer, Question

from ...screen.controls import Controls, key_of
from ...screen.markup import Content, tag
from ...screen.paging import page_of
from ..parts import badge

_ON_A_PAGE = 5


def questions(ui: Controls, asked: Sequence[Question], choose: Callable[[ImportMapping], None]) -> Content:
    """The questions in their order. One that is answered stays in its place, so that it can be changed."""
    if not asked:
        return None
    still_open = sum(question.is_open for question in asked)
    shown, pager = page_of(ui, "files/questions", asked, "question", _ON_A_PAGE)
    title = (
        f"{wording.count(still_open, 'question')} to answer" if still_open else "Every question is answered"
    )
    return [tag("h3", title), [_question(ui, question, choose) for question in shown], pager]


def unbroken(text: str) -> Content:
    """A text in which no line ends inside a number such as 5e-4."""
    parts = re.split(r"(\d[\d.,]*[eE][-+]\d+)", text)
    return [tag("span.nowrap", part) if position % 2 else part for position, part in enumerate(parts)]


def _question(ui: Controls, question: Question, choose: Callable[[ImportMapping], None]) -> Content:
    key = key_of("files", "question", question.key, question.places[0])

    def answer_row(answer: Answer) -> Content:
        is_given = answer.is_taken and not question.is_open
        button = ui.button(
            f"{key}/{answer.entry}",
            answer.label,
            lambda: choose(answer.mapping),
            aria_pressed=str(is_given).lower(),
        )
        for_now = tag("small.muted", "taken for now") if answer.is_taken and question.is_open else None
        return [button, tag("div.files-result", _result(answer), for_now)]

    weight = tag("b.files-weight", "Changes a verdict") if question.changes_verdict else None
    return tag(
        "div.files-question",
        tag("div.files-line", tag("b", question.where), weight),
        tag("p", unbroken(question.text)),
        tag("div.files-answers", map(answer_row, question.answers)),
        tag("p.hint", _scope(question)) if _scope(question) else None,
        tag("p.hint", "The study opens once this is answered.") if question.blocks else None,
        classes={"answered": not question.is_open},
        data_key=key,
        role="group",
        aria_label=f"Question on {question.where}",
    )


def _result(answer: Answer) -> Content:
    if not answer.results:
        return None
    result = answer.results[0]
    frequency = None if result.standing == "incomplete" else tag("span", result.frequency)
    return [frequency, badge(result.standing)]


def _scope(question: Question) -> str:
    """Which scenario the results are for."""
    results = max((answer.results for answer in question.answers), key=len)
    if not results:
        return "This answer alone changes no result." if question.is_tried else ""
    more = (
        f" The answer moves {wording.count(len(results) - 1, 'more scenario')}." if len(results) > 1 else ""
    )
    return f"Results for {results[0].scenario}.{more}"
