"""Adding, renaming, moving and removing a scenario's parts, in place."""

from lopa_core import Cause, OutcomeResult, Scenario
from lopa_core.model import Named

from ...markup import Content
from ...state import State
from ...widgets.controls import Controls


def tools(ui: Controls, state: State, item: Named, within: Cause | None = None) -> Content:
    return None


def more_causes(ui: Controls, state: State, scenario: Scenario, cause: Cause | None) -> Content:
    return None


def more_layers(ui: Controls, state: State, cause: Cause) -> Content:
    return None


def more_modifiers(ui: Controls, state: State, scenario: Scenario) -> Content:
    return None


def choose_criterion(ui: Controls, state: State, scenario: Scenario, result: OutcomeResult) -> Content:
    return None
