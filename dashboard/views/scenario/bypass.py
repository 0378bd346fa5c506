"""What a bypass of one layer risks. It changes no result, so it has a window of its own."""

from functools import partial

from lopa_core import Layer, evaluate, wording
from lopa_core.checks import Verdicts
from lopa_core.methods.bypass import Bypass, BypassedOutcome, bypass

from ...charts.bypass import bypass_chance
from ...screen.controls import Controls, key_of
from ...screen.fields import field_key, labelled
from ...screen.figures import figure
from ...screen.markup import Content, tag
from ...screen.paging import page_of
from ...state import State
from ...tables import html_table, scenario_title
from ..parts import badge


def bypass_of(state: State, layer: Layer) -> Bypass:
    def assess() -> Bypass:
        verdicts = Verdicts(state.study, evaluate(state.study, state.scenarios_using(layer.id)))
        return bypass(state.study, layer.id, verdicts.results, verdicts.allowed)

    return state.cached(("bypass", layer.id), assess)


def bypass_button(ui: Controls, state: State, layer: Layer) -> Content:
    key, title = key_of("bypass", layer.id), f"Bypass of {layer.label}"

    def show() -> None:
        ui.set_open(key, True)
        ui.focus = field_key(layer, "bypass")

    button = ui.button(f"{key}/open", "Assess a bypass…", show, aria_label=title)
    if not ui.is_open(key):
        return button
    return [button, ui.dialog(key, title, _body(ui, state, layer), partial(ui.set_open, key, False), "wide")]


def _body(ui: Controls, state: State, layer: Layer) -> Content:
    found = bypass_of(state, layer)
    words = tag(
        "div.stack",
        tag(
            "div.form",
            [labelled(ui, layer, key) for key in ("bypass", "bypass_chance", "bypass_during")],
            labelled(ui, layer, "bypass_rate", placeholder="such as 0.01/h"),
        ),
        tag("p.warning", found.warning) if found.warning else None,
        tag("p", found.summary),
        tag("p", found.limit, classes={"warning": found.too_long}),
        tag("p.hint", " ".join(found.assumptions), " The study's own results leave the bypass out."),
    )
    chart = figure(ui, bypass_chance(found)) if found.rate else None
    return [tag("div.bypass", words, chart), _outcomes(ui, state, found)]


def _outcomes(ui: Controls, state: State, found: Bypass) -> Content:
    def row(outcome: BypassedOutcome) -> list[Content]:
        result, usual = outcome.result, state.verdict(outcome.result)
        during = wording.frequency(outcome.frequency, 3, (result.tolerable, result.acceptable))
        return [
            f"{scenario_title(state.study.scenarios[result.scenario])}: {result.name}",
            [wording.outcome_frequency(result, 3), " ", badge(usual.standing)],
            [during, " ", badge(outcome.standing)],
        ]

    order = list(wording.STANDING_NAMES)
    worst_first = sorted(
        found.outcomes, key=lambda each: (order.index(each.standing), each.band == each.result.band)
    )
    page, pager = page_of(ui, key_of("bypass", found.layer, "page"), worst_first, "outcome", 6)
    head: list[Content] = ["Outcome", "In a usual year", "In a year with this bypass"]
    return [html_table("Outcomes with the bypass", head, [*map(row, page)]), pager] if page else None
