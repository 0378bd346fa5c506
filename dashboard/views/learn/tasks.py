"""A lesson's tasks: the question, the answer, its mark, a hint and the worked answer."""

from collections.abc import Callable, Mapping
from functools import partial

from markupsafe import Markup

from ...lessons.fresh import can_vary
from ...lessons.lesson import Task, put
from ...lessons.marking import HOW_TO_ANSWER, Mark
from ...lessons.measures import MEASURES
from ...lessons.prose import prose
from ...screen.controls import Controls, key_of
from ...screen.markup import Content, tag
from .attempt import Attempt


def task_card(ui: Controls, attempt: Attempt, number: int, task: Task) -> Markup:
    """One task. With fresh numbers, none of its author's texts is shown: they hold the old ones."""
    key, name = key_of("task", task.id), f"Task {number}"
    solved, fresh = attempt.record(task).solved, attempt.fresh(task)
    ask: Content = prose(task.ask)
    hint: Content = prose(task.hint)
    answer: Content = prose(task.answer)
    if fresh:
        ask = [tag("p", fresh.words.ask), fresh.words.facts.to_html(f"The numbers of {name.lower()}")]
        hint, answer = tag("p", fresh.words.hint), [tag("p", line) for line in fresh.words.answer]
    given, mark = fresh.given if fresh else {}, attempt.mark(task)
    is_open_again = not mark.right if mark else fresh is not None
    worked = [answer, _show_button(ui, attempt, key, given or task.solution or task.given)]
    return tag(
        "section.card.learn-task",
        tag(
            "div.card-head",
            tag("h2", f"{name}, with fresh numbers" if fresh else name),
            tag("span.learn-tick", "✓ Solved before" if is_open_again else "✓ Solved") if solved else None,
        ),
        ask,
        _answering(ui, attempt, task, given, key, f"Answer to {name.lower()}"),
        tag("div", _mark(mark), role="status"),
        tag("div.row", _help_buttons(ui, attempt, task, key)),
        tag("div.learn-help", hint, data_key="hint") if ui.is_open(f"{key}/hint") else None,
        tag("div.learn-help", worked, data_key="worked") if ui.is_open(f"{key}/worked") else None,
        classes={"solved": solved},
        aria_label=name,
        data_key=key,
    )


def _answering(
    ui: Controls, attempt: Attempt, task: Task, given: dict[str, str], key: str, label: str
) -> Markup:
    if task.goal:
        check_goal = partial(attempt.check_goal, task)
        return tag("div.row", ui.button(f"{key}/check", "Check my inputs", check_goal, "primary"))
    last, check = attempt.record(task).answer, partial(attempt.check_answer, task, given=given)
    if task.options:
        buttons = ui.choice(f"{key}/choice", last, task.options, check, label)
        return tag("div.learn-choices", buttons, classes={"long": task.choices})
    return tag(
        "div.row",
        ui.text(f"{key}/answer", last, check, label, placeholder="Your answer", title=HOW_TO_ANSWER),
        tag("span", "/yr") if MEASURES[task.find].kind == "frequency" else None,
        ui.button(f"{key}/check", "Check", lambda: check(last), "primary"),
    )


def _help_buttons(ui: Controls, attempt: Attempt, task: Task, key: str) -> Content:
    is_worked = ui.is_open(f"{key}/worked")

    def toggle_worked() -> None:
        ui.set_open(f"{key}/worked", not is_worked)
        if not is_worked:
            attempt.see_answer(task)

    def change_numbers(change: Callable[[Task], None]) -> None:
        change(task)
        ui.set_open(f"{key}/hint", False)
        ui.set_open(f"{key}/worked", False)

    buttons = [
        ui.opener(f"{key}/hint", "Hint", "link"),
        ui.button(
            f"{key}/worked", "Worked answer", toggle_worked, "link", aria_expanded=str(is_worked).lower()
        ),
    ]
    if can_vary(task):
        another = partial(change_numbers, attempt.try_another)
        buttons.append(ui.button(f"{key}/another", "Try another", another, "link"))
    if attempt.fresh(task):
        back = partial(change_numbers, attempt.go_back)
        buttons.append(ui.button(f"{key}/first", "First question", back, "link"))
    return buttons


def _mark(mark: Mark | None) -> Markup | None:
    if mark is None:
        return None
    look, word = ("right", "✓ Right. ") if mark.right else ("wrong", "✗ Not yet. ")
    return tag(f"p.learn-mark.{look}", tag("b", word), mark.remark)


def _show_button(ui: Controls, attempt: Attempt, key: str, changes: Mapping[str, str]) -> Markup | None:
    def show() -> None:
        with attempt.state.study.batch("what-if"):
            attempt.state.what_if.reset()
            put(attempt.state.study, changes)
        ui.forget_refusals()

    if not changes or not ui.is_open(f"{key}/worked"):
        return None
    return tag("p", ui.button(f"{key}/show", "Show it on the inputs", show))
