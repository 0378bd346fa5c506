"""Why, and what if?"""

from lopa_core import OutcomeResult
from lopa_core.evaluation import CauseResult

from ...charts.event_tree import event_tree
from ...charts.staircase import staircase
from ...glossary import term
from ...screen.controls import Controls
from ...screen.figures import figure
from ...screen.markup import Content, tag
from ..base import View
from ..parts import arithmetic, card, span_for
from ..pickers import outcome_picker, scenario_picker
from ..record.about import scenario_record
from ..starting import no_scenarios
from ..verdict import verdict
from .arranging import tools
from .inputs import inputs
from .methods import both_demand_results, method_folds


class ScenarioView(View):
    """One scenario: its inputs, its verdict, and each step from the cause to the outcome."""

    _title = "Scenario"

    def _draw(self, ui: Controls) -> Content:
        state = self._state
        if state.chosen_scenario() is None:
            return no_scenarios(ui, state)
        result, cause = state.chosen()
        scenario = state.study.scenarios[result.scenario]
        return tag(
            "div.split",
            tag(
                "aside.inputs",
                scenario_record(state, scenario),
                inputs(ui, state, result, cause),
                aria_label="Inputs",
            ),
            tag(
                "div.sheet",
                tag(
                    "div.toolbar",
                    tag(
                        "div.scenario-picker",
                        scenario_picker(ui, state, result.scenario),
                        tools(ui, state, scenario),
                    ),
                    outcome_picker(ui, state, result),
                ),
                verdict(state, result),
                self._steps(ui, result, cause) if cause else None,
            ),
        )

    def _steps(self, ui: Controls, result: OutcomeResult, cause: CauseResult) -> Content:
        span = span_for(ui, "staircase", result.scenario, result.outcome, cause.id)
        stairs = staircase(self._state.verdict(result), cause, self._state.saved(result), span)
        return [
            card("", figure(ui, stairs, "main")),
            both_demand_results(result),
            ui.fold(
                "scenario/arithmetic", "The arithmetic", lambda: arithmetic(result, cause), at_first=True
            ),
            ui.fold(
                "scenario/tree",
                [term("event-tree"), f" of one cause: {cause.name}" * (len(result.causes) > 1)],
                lambda: figure(ui, event_tree(result, cause)),
                at_first=True,
            ),
            method_folds(ui, self._state, result),
        ]
