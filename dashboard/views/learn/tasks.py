"""A lesson's tasks: the question, the answer, its mark, a hint and the worked answer."""

from markupsafe import Markup

from lopa_core import LopaError

from ...lessons.lesson import Task, put
from ...lessons.marking import Mark, mark_answer, mark_goal
from ...lessons.measures import MEASURES
from ...lessons.prose import prose
from ...screen.controls import Controls, key_of
from ...screen.markup import Content, tag
from .attempt import Attempt


def task_card(ui: Controls, attempt: Attempt, number: int, task: Task) -> Markup:
    key, name = key_of("task", task.id), f"Task {number}"
    solved = task.id in attempt.solved
    answering = _goal if task.goal else _choice if task.options else _number
    return tag(
        f"section.card.learn-task.{'solved' * solved}",
        tag("div.card-head", tag("h2", name), tag("span.learn-tick", "✓ Solved") if solved else None),
        prose(task.ask),
        answering(ui, attempt, task, key, name),
        tag("div", _mark(attempt.mark(task.id)), role="status"),
        tag(
            "div.row",
            ui.opener(f"{key}/hint", "Hint", "link"),
            ui.opener(f"{key}/worked", "Worked answer", "link"),
        ),
        tag("div.learn-help", prose(task.hint), data_key="hint") if ui.is_open(f"{key}/hint") else None,
        _worked(ui, attempt, task, key) if ui.is_open(f"{key}/worked") else None,
        aria_label=name,
        data_key=key,
    )


def _number(ui: Controls, attempt: Attempt, task: Task, key: str, name: str) -> Content:
    def check(answer: str) -> None:
        attempt.answers[task.id] = answer
        try:
            attempt.note(task.id, mark_answer(attempt.lesson, task, answer))
        except LopaError as error:
            attempt.note(task.id, Mark(False, str(error)))

    return tag(
        "div.row",
        ui.text(
            f"{key}/answer",
            attempt.answers.get(task.id, ""),
            check,
            f"Answer to {name.lower()}",
            placeholder="Your answer",
            title="Type a number such as 0.002 or 2e-3",
        ),
        tag("span", "/yr") if MEASURES[task.find].kind == "frequency" else None,
        ui.button(f"{key}/check", "Check", lambda: check(attempt.answers.get(task.id, "")), "primary"),
    )


def _choice(ui: Controls, attempt: Attempt, task: Task, key: str, name: str) -> Content:
    def check(answer: str) -> None:
        attempt.answers[task.id] = answer
        attempt.note(task.id, mark_answer(attempt.lesson, task, answer))

    chosen = attempt.answers.get(task.id, "")
    buttons = ui.choice(f"{key}/choice", chosen, task.options, check, f"Answer to {name.lower()}")
    return tag(f"div.learn-choices.{'long' * bool(task.choices)}", buttons)


def _goal(ui: Controls, attempt: Attempt, task: Task, key: str, name: str) -> Content:
    def check() -> None:
        attempt.note(task.id, mark_goal(attempt.lesson, task, attempt.state.study))

    return tag("div.row", ui.button(f"{key}/check", "Check my inputs", check, "primary"))


def _mark(mark: Mark | None) -> Markup | None:
    if mark is None:
        return None
    look, word = ("right", "✓ Right. ") if mark.right else ("wrong", "✗ Not yet. ")
    return tag(f"p.learn-mark.{look}", tag("b", word), mark.remark)


def _worked(ui: Controls, attempt: Attempt, task: Task, key: str) -> Markup:
    changes = task.solution or task.given

    def show() -> None:
        with attempt.state.study.batch("what-if"):
            attempt.state.what_if.reset()
            put(attempt.state.study, changes)
        ui.forget_refusals()

    button = tag("p", ui.button(f"{key}/show", "Show it on the inputs", show)) if changes else None
    return tag("div.learn-help", prose(task.answer), button, data_key="worked")
