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
from ..bow_tie import bow_tie_figure, plot_choice, shows_bow_tie
from ..parts import arithmetic, card, span_for
from ..pickers import outcome_picker, scenario_picker
from ..record.about import scenario_record
from ..starting import no_scenarios
from ..verdict import verdict
from .arranging import tools
from .inputs import inputs
from .judging import judgement_fold
from .methods import both_demand_results, method_folds


class ScenarioView(View):
    """One scenario: its inputs, its verdict, and each step from the cause to the outcome.

    Parameters
    ----------
    study : Study, str or path
        A study, a file or an example's name. The view changes it and follows it.
    scenario : str, optional
        The id of the scenario to show first.
    **layout
        Panel's layout parameters, such as ``width`` and ``height`` in pixels, and ``sizing_mode``.

    Examples
    --------
    >>> view = ScenarioView("heater", scenario="S2")
    >>> view.study.layers["vent"].pfd = 0.001  # the view follows
    """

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
                judgement_fold(ui, state, result),
                self._steps(ui, result, cause) if cause else None,
            ),
        )

    def _main_plot(self, ui: Controls, result: OutcomeResult, cause: CauseResult) -> Content:
        state = self._state
        if shows_bow_tie(ui):
            return bow_tie_figure(ui, state, result.scenario)
        span = span_for(ui, "staircase", result.scenario, result.outcome, cause.id)
        return figure(ui, staircase(state.verdict(result), cause, state.saved(result), span), "main")

    def _steps(self, ui: Controls, result: OutcomeResult, cause: CauseResult) -> Content:
        return [
            card("", plot_choice(ui), self._main_plot(ui, result, cause), look="main-plot"),
            both_demand_results(result),
            ui.fold(
                "scenario/arithmetic", "The arithmetic", lambda: arithmetic(result, cause), at_first=True
            ),
            ui.fold(
                "scenario/tree",
                [term("event-tree"), f" of one cause: {cause.name}" if len(result.causes) > 1 else None],
                lambda: figure(ui, event_tree(result, cause, self.study.layers)),
                at_first=True,
            ),
            method_folds(ui, self._state, result),
        ]
