"""What the record says in a line: about the study, and about one scenario."""

from markupsafe import Markup

from lopa_core import Scenario, Study

from ...screen.markup import tag
from ...state import State
from .hazop import hazop_line


def revision_line(study: Study) -> str:
    """The revision and the date of the last meeting, as far as they are given."""
    last = max((meeting.date for meeting in study.meetings), default="")
    parts = [f"Revision {study.revision}" if study.revision else "", f"last met {last}" if last else ""]
    return ", ".join(filter(None, parts))


def scenario_record(state: State, scenario: Scenario) -> Markup | None:
    """The scenario's place in the HAZOP and its open actions. It is nothing in a study that has neither."""
    lines = [hazop_line(scenario)]
    for action in state.study.actions.values():
        if action.is_open and scenario.id in action.scenarios:
            lines.append(" · ".join(filter(None, [f"Action: {action.label}", action.owner, action.due])))
    shown = [tag("p.hint.one-line", line, title=line) for line in lines if line]
    return tag("div.record-about", shown, data_key="record") if shown else None
