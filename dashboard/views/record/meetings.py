"""The study's meetings, as rows to edit."""

from datetime import date

from markupsafe import Markup

from lopa_core import editing
from lopa_core.model.record import MEETING_FIELDS, Meeting

from ...screen.controls import Controls
from ...screen.markup import Content, tag
from ...state import State
from .raising import DATE_HINT

_HINTS = {"date": DATE_HINT, "team": "such as Operations, Instruments", "notes": ""}


def meeting_rows(ui: Controls, state: State) -> Content:
    """Each meeting, and the button that adds one. A new one is today's, with the last one's team."""
    study = state.study

    def add() -> None:
        team = study.meetings[-1].team if study.meetings else ()
        editing.change(study, "meetings", [*study.meetings, Meeting(date.today().isoformat(), team)])
        ui.focus = f"meeting/{len(study.meetings)}/team"

    rows = [_row(ui, state, number) for number in range(1, len(study.meetings) + 1)]
    return [rows, tag("p", ui.button("meeting/add", "+ Add meeting", add, "link.add"))]


def _row(ui: Controls, state: State, number: int) -> Markup:
    study = state.study
    before, meeting, after = study.meetings[: number - 1], study.meetings[number - 1], study.meetings[number:]

    def box(key: str) -> Markup:
        def put(text: str) -> None:
            entry = [part.strip() for part in text.split(",") if part.strip()] if key == "team" else text
            editing.change(study, "meetings", [*before, meeting._asdict() | {key: entry}, *after])

        words = str(MEETING_FIELDS[key].label)
        value = ", ".join(meeting.team) if key == "team" else getattr(meeting, key)
        label = f"{words} of meeting {number}"
        control = ui.text(f"meeting/{number}/{key}", value, put, label, placeholder=_HINTS[key])
        return tag("label.labelled", tag("span", "Meeting on" if key == "date" else words), control)

    delete = ui.button(
        f"meeting/{number}/delete",
        "✕",
        lambda: editing.change(study, "meetings", [*before, *after]),
        "quiet",
        aria_label=f"Delete meeting {number}",
    )
    return tag("div.record-meeting", map(box, MEETING_FIELDS), delete)
