"""What does this mean?"""

from collections.abc import Iterable
from functools import partial
from pathlib import PureWindowsPath
from typing import Any

from markupsafe import Markup

from lopa_core import LopaError, wording
from lopa_core.editing.descriptions import describe

from ...glossary import GLOSSARY
from ...lessons.lesson import Lesson
from ...lessons.progress import progress_of
from ...lessons.prose import prose, terms_in
from ...lessons.reading import SUFFIXES, installed_lessons, read_lesson
from ...screen.controls import Controls, key_of
from ...screen.markup import Content, tag
from ...state import Source, State
from ..base import View
from ..parts import card
from ..status import undo_buttons
from .attempt import Attempt
from .exhibits import exhibits
from .inputs import inputs
from .student import progress_bar, watched_note
from .tasks import task_card


class LearnView(View):
    """Short lessons on live widgets. Each has a study of its own, and leaves the open one alone.

    Parameters
    ----------
    study : Study, str or path
        It is taken as by the other views, and no lesson shows it.
    **layout
        Panel's layout parameters, such as ``width`` and ``height`` in pixels, and ``sizing_mode``.

    Examples
    --------
    >>> lessons = LearnView(height=700)
    """

    _title = "Learn"

    def __init__(self, study: Source | State = "heater", *, scenario: str = "", **layout: Any) -> None:
        super().__init__(study, scenario=scenario, **layout)
        self._lessons, self._faults = installed_lessons()
        self._attempts: dict[str, Attempt] = {}
        self._refusal = ""
        self._progress = progress_of(self._state.visitor)
        self._progress.read()

    def _attempt(self) -> Attempt | None:
        """None while the list of lessons is shown."""
        key = self._state.lesson
        if key in self._lessons and key not in self._attempts:
            self._attempts[key] = Attempt(key, self._lessons[key], self._progress)
        return self._attempts.get(key)

    def _go(self, key: str) -> None:
        self._state.lesson, self._refusal = key, ""

    def _draw(self, ui: Controls) -> Content:
        ui.what_if = False  # a lesson does not show the open study
        attempt = self._attempt()
        self._progress.visit(attempt.key if attempt else "")
        if attempt is None:
            return self._contents(ui)
        lesson, own = attempt.lesson, attempt.controls(ui)
        texts = [lesson.text, *(task.ask for task in lesson.tasks.values())]
        used = {key for text in texts for key in terms_in(text)}
        return tag(
            "div.split.learn",
            tag(
                "article.sheet.learn-text",
                self._steps(ui, attempt.key),
                tag("h1", lesson.title),
                prose(lesson.text),
                watched_note(ui, self._progress),
                [task_card(own, attempt, n, task) for n, task in enumerate(lesson.tasks.values(), 1)],
                self._onward(ui, attempt),
                own.fold("terms", "Terms in this lesson", lambda: _glossary(used)) if used else None,
            ),
            tag(
                "div.sheet",
                inputs(own, attempt.state.study, lesson.inputs),
                exhibits(own, attempt.state, lesson.show),
            ),
            data_key=attempt.key,
        )

    def _neighbour(self, key: str, by: int) -> str:
        keys = ["", *self._lessons, ""]
        return keys[keys.index(key) + by]

    def _steps(self, ui: Controls, key: str) -> Markup:
        def step(by: int, sign: str, name: str) -> Markup:
            to = self._neighbour(key, by)
            return ui.button(
                f"learn/{name}", sign, partial(self._go, to), "quiet", disabled=not to, aria_label=name
            )

        return tag(
            "div.learn-steps",
            ui.button("learn/contents", "All lessons", partial(self._go, ""), "link"),
            tag("span.muted.learn-time", _duration(self._lessons[key])),
            step(-1, "‹", "Previous lesson"),
            tag("span.muted", f"Lesson {list(self._lessons).index(key) + 1} of {len(self._lessons)}"),
            step(1, "›", "Next lesson"),
        )

    def _onward(self, ui: Controls, attempt: Attempt) -> Content:
        if not attempt.is_solved:
            return None
        to = self._neighbour(attempt.key, 1)
        words = f"Next: {self._lessons[to].title}" if to else "Back to all lessons"
        return ui.button("learn/onward", words, partial(self._go, to), "primary.learn-onward")

    def _contents(self, ui: Controls) -> Markup:
        faults = [tag("p", fault) for fault in filter(None, [self._refusal, *self._faults])]
        return tag(
            "div.sheet.learn-contents",
            tag(
                "div.toolbar",
                tag(
                    "div",
                    tag("h1", "Learn LOPA"),
                    tag(
                        "p.muted",
                        "Short lessons with live numbers. Take them in order if LOPA is new to you. "
                        "The times are estimates.",
                    ),
                ),
                ui.upload("learn/upload", "Open a lesson file", ",".join(SUFFIXES), self._open),
            ),
            progress_bar(ui, self._progress, self._lessons, self._attempts.clear),
            tag(
                "section.card.learn-faults",
                tag("h2", "Lessons that could not be opened"),
                faults,
                role="alert",
            )
            if faults
            else None,
            tag(
                "div.learn-list",
                [self._entry(ui, n, *each) for n, each in enumerate(self._lessons.items(), 1)],
            ),
            card("Glossary", _glossary(GLOSSARY)),
        )

    def _entry(self, ui: Controls, number: int, key: str, lesson: Lesson) -> Markup:
        solved, tasks = len(self._progress.solved(key, lesson)), len(lesson.tasks)
        tick = "✓ Solved" if solved == tasks else f"{solved} of {tasks} solved"
        foot = [
            tag("small", f"{_duration(lesson)} · {wording.count(tasks, 'task')}"),
            tag("span.learn-tick", tick) if solved else None,
        ]
        words = [tag("b", lesson.title), tag("span.muted", lesson.summary), tag("span.learn-foot", foot)]
        content = [tag("strong", str(number)), tag("span", words)]
        return ui.button(key_of("learn", "open", key), content, partial(self._go, key), "learn-entry")

    def _open(self, name: str, content: bytes) -> None:
        name = PureWindowsPath(name).name
        key = f"upload/{name}"
        try:
            self._lessons[key] = read_lesson(content, name)
        except LopaError as error:
            self._refusal = str(error)
        else:
            self._attempts.pop(key, None)
            self._go(key)

    def _status(self, ui: Controls) -> Content:
        """Undo and Reset act on the lesson's study alone."""
        apart = "Nothing in a lesson changes the study that you have open."
        if (attempt := self._attempt()) is None:
            return tag("footer.status", tag("p", apart))
        own, what_if = attempt.controls(ui), attempt.state.what_if

        def reset() -> None:
            what_if.reset()
            own.forget_refusals()

        steps = undo_buttons(own, attempt.state.history)
        if not (words := "; ".join(describe(what_if.changes()))):
            return tag("footer.status", tag("p", apart), steps)
        return tag(
            "footer.status.trying",
            tag("p", tag("b", "Changed in this lesson"), " ", words, title=words),
            own.button("reset", "Reset", reset, "primary", title="Go back to the lesson's own values"),
            steps,
        )

    def _way_out(self, ui: Controls) -> Markup:
        def leave() -> None:
            self._attempts.pop(self._state.lesson, None)
            self._go("")

        return ui.button("failure/lessons", "Back to all lessons", leave)


def _duration(lesson: Lesson) -> str:
    return f"About {lesson.estimated_minutes} min"


def _glossary(keys: Iterable[str]) -> Markup:
    entries = sorted((GLOSSARY[key] for key in keys), key=lambda entry: entry[0].replace("α", "a").casefold())
    return tag("dl.learn-glossary", [tag("div", tag("dt", name), tag("dd", text)) for name, text in entries])
