"""Choosing the scenario, the outcome and the cause."""

from collections.abc import Callable, Mapping
from itertools import islice

from markupsafe import Markup

from lopa_core import OutcomeResult, wording
from lopa_core.evaluation import CauseResult

from ..screen.controls import Controls
from ..screen.markup import Content, tag
from ..state import State
from ..tables import scenario_title

_MOST_LISTED = 40
_MOST_BUTTONS = 3


def scenario_picker(ui: Controls, state: State, chosen: str) -> Content:
    """A long list shows the neighbours of the chosen scenario, or what a search finds."""
    ids, scenarios = state.scenario_ids(), state.study.scenarios
    position, search = ids.index(chosen), None
    listed = ids[max(0, min(position - _MOST_LISTED // 2, len(ids) - _MOST_LISTED)) :][:_MOST_LISTED]
    if len(ids) > _MOST_LISTED:
        wanted, found = ui.kept("picker/search", lambda: ("", list[str]()))

        def find(text: str) -> None:
            matches = (key for key in ids if text.casefold() in f"{key} {scenarios[key].name}".casefold())
            hits = list(islice(matches, _MOST_LISTED))
            ui.keep("picker/search", (text, hits))
            if text and hits:
                state.go(hits[0])

        search = ui.search("picker/search", wanted, find, f"Find among {len(ids):,}")
        listed = [key for key in dict.fromkeys([chosen, *found]) if key in scenarios] if wanted else listed

    def step(by: int, sign: str, name: str) -> Markup:
        at_end = not 0 <= position + by < len(ids)
        return ui.button(
            f"picker/{name}",
            sign,
            lambda: state.go(ids[position + by]),
            "quiet",
            disabled=at_end,
            aria_label=name,
        )

    options = {key: scenario_title(scenarios[key]) for key in listed}
    return tag(
        "div.scenario-picker",
        step(-1, "‹", "Previous scenario"),
        ui.select("picker/scenario", chosen, options, state.go, "Scenario", title=options[chosen]),
        step(1, "›", "Next scenario"),
        search,
    )


def outcome_picker(ui: Controls, state: State, result: OutcomeResult) -> Content:
    outcomes = state.results(result.scenario).of(result.scenario)
    if len(outcomes) == 1:
        return tag("p.muted.one-line", "Outcome: ", result.name) if result.criterion else None
    options = {each.outcome: f"{state.verdict(each).sign} {each.name}" for each in outcomes}
    return _few(
        ui, "picker/outcome", result.outcome, options, lambda key: setattr(state, "outcome", key), "Outcome"
    )


def cause_picker(ui: Controls, state: State, result: OutcomeResult, chosen: CauseResult) -> Content:
    """The choice among an outcome's causes, or nothing where there is only one."""
    if len(result.causes) == 1:
        return None

    def share(cause: CauseResult) -> str:
        if cause.frequency is None or not result.frequency:
            return ""
        return f" ({wording.number(100 * cause.frequency / result.frequency, 2, [100])}%)"

    options = {cause.id: cause.name + share(cause) for cause in result.causes}
    return ui.select("picker/cause", chosen.id, options, lambda key: setattr(state, "cause", key), "Cause")


def _few(
    ui: Controls, key: str, value: str, options: Mapping[str, str], on: Callable[[str], object], label: str
) -> Markup:
    fits = len(options) <= _MOST_BUTTONS and sum(map(len, options.values())) < 56
    return (ui.choice if fits else ui.select)(key, value, options, on, label)
