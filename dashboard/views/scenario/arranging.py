"""Adding, renaming, moving and removing a scenario's parts, in place."""

from functools import partial

from lopa_core import Cause, Outcome, OutcomeResult, Scenario, editing
from lopa_core.model import Named

from ...screen.controls import Controls, key_of
from ...screen.markup import Content, tag
from ...state import State
from ..editing.adding import add_button, criterion_select
from ..editing.menus import item_menu
from ..editing.window import window


def tools(ui: Controls, state: State, item: Named, within: Cause | Outcome | None = None) -> Content:
    return item_menu(ui, state, item, within)


def more_causes(ui: Controls, state: State, scenario: Scenario, cause: Cause | None) -> Content:
    return add_button(ui, state, scenario, "causes")


def more_layers(ui: Controls, state: State, cause: Cause) -> Content:
    """The button that adds a layer. A cause with none also offers those of the scenario's other causes."""

    def offer(key: str) -> Content:
        label, use = state.study.layers[key].label, partial(editing.change, cause, "layers", [key])
        return ui.button(key_of("offer", *cause.place, key), f"+ {label}", use, "link.add")

    causes = state.study.scenarios[cause.place[1]].causes.values()
    others = [] if cause.layers else list(dict.fromkeys(key for each in causes for key in each.layers))
    hint = tag("p.hint", "No layer acts on this cause. The other causes have:") if others else None
    return [hint, map(offer, others), add_button(ui, state, cause, "layers")]


def more_modifiers(ui: Controls, state: State, scenario: Scenario) -> Content:
    return add_button(ui, state, scenario, "modifiers")


def choose_criterion(ui: Controls, state: State, scenario: Scenario, result: OutcomeResult) -> Content:
    """The choice of criterion. Every scenario shows it once, so it carries the other controls' dialog too."""
    outcome = scenario.outcomes.get(result.outcome)
    menu = item_menu(ui, state, outcome) if outcome else None
    return [tag("div.entry", criterion_select(ui, state, outcome or scenario), menu), window(ui)]
