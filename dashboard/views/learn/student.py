"""The student's own progress: its total, its download, and the name that the teacher sees."""

from collections.abc import Callable, Mapping

from markupsafe import Markup

from ...lessons.lesson import Lesson
from ...lessons.progress import Progress, progress_csv
from ...screen.controls import Controls
from ...screen.markup import Content, tag

_ASKING = "learn/clear"


def watched_note(ui: Controls, progress: Progress) -> Content:
    """On a shared server, what the teacher sees and under which name. Anywhere, a failure to save."""
    problem = tag("p.warning", progress.problem, role="alert") if progress.problem else None
    if not progress.number:
        return problem
    box = ui.text("learn/name", progress.name, progress.rename, "Your name", placeholder=progress.shown_name)
    words = tag("span", "Your teacher sees your progress and your answers, under the name:")
    return [tag("div.learn-watched", words, box), problem]


def progress_bar(
    ui: Controls, progress: Progress, lessons: Mapping[str, Lesson], on_clear: Callable[[], object]
) -> Content:
    """For the list of lessons. A user who is alone sees it only once a task has been tried."""
    records = [progress.record(key, lesson, task) for key, lesson in lessons.items() for task in lesson.tasks]
    note = watched_note(ui, progress)
    if not any(record.solved or record.wrong or record.given or record.saw_answer for record in records):
        return note

    def download() -> None:
        ui.download("lopa-progress.csv", progress_csv([progress], lessons))

    def clear() -> None:
        progress.clear()
        on_clear()
        ui.forget()

    return tag(
        "div.learn-progress",
        tag("div", note),
        tag("b", f"{sum(record.solved for record in records)} of {len(records)} tasks solved"),
        ui.button("learn/download", "Download my progress", download),
        ui.opener(_ASKING, "Start again"),
        _confirmation(ui, clear) if ui.is_open(_ASKING) else None,
    )


def _confirmation(ui: Controls, clear: Callable[[], None]) -> Markup:
    def close() -> None:
        ui.set_open(_ASKING, False)

    buttons = [
        ui.button(f"{_ASKING}/yes", "Erase my progress", clear, "danger"),
        ui.button(f"{_ASKING}/no", "Keep it", close),
    ]
    body = [
        tag("p", "This erases your answers in every lesson. It cannot be undone."),
        tag("div.row", buttons),
    ]
    return ui.dialog(f"{_ASKING}/dialog", "Start again?", body, close)
