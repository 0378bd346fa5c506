"""What the record says about one scenario, for the head of its inputs."""

from markupsafe import Markup

from lopa_core import Scenario

from ...screen.markup import tag
from ...state import State
from .hazop import hazop_line


def scenario_record(state: State, scenario: Scenario) -> Markup | None:
    """The scenario's place in the HAZOP and its open actions. It is nothing in a study that has neither."""
    lines = [hazop_line(scenario)]
    for action in state.study.actions.values():
        if action.is_open and scenario.id in action.scenarios:
            lines.append(" · ".join(filter(None, [f"Action: {action.label}", action.owner, action.due])))
    shown = [tag("p.hint.one-line", line, title=line) for line in lines if line]
    return tag("div.record-about", shown, data_key="record") if shown else None
