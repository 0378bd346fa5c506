"""What would it take to bring one outcome to λ?"""

from collections.abc import Sequence

from markupsafe import Markup

from lopa_core import Layer, OutcomeResult, decide, wording
from lopa_core.decide.targets import Target

from ...markup import Content, tag
from ...state import State
from ...tables import html_table
from ...widgets.controls import Controls, key_of
from ...widgets.fields import setter
from ..parts import card
from .parts import finding, look_of, standing


def targets(ui: Controls, state: State) -> Content:
    result, _ = state.chosen()
    place = (result.scenario, result.outcome)
    needed = state.cached(
        ("targets", *place), lambda: decide.what_would_it_take(state.results(result.scenario), *place)
    )
    met = needed.required_pfd is None
    groups = {
        "Margin on the demand" if met else "Lower the demand": needed.demand,
        "Margin on the layers" if met else "Improve a layer": needed.layers,
        "Margin on the modifiers" if met else "Make the harm less likely": needed.modifiers,
    }
    note = (
        "Each value holds with all other inputs as they are. A range moves as a whole, and keeps its shape."
    )
    return [
        finding(look_of(result), needed.summary, tag("div.row", standing(result))),
        [
            card(title, _table(ui, state, title, group, met), look="decide-targets")
            for title, group in groups.items()
            if group
        ],
        None if needed.required_pfd is None else _new_layer(ui, state, result, needed.required_pfd),
        tag("p.muted", note),
    ]


def _table(ui: Controls, state: State, title: str, group: Sequence[Target], met: bool) -> Markup:
    def cells(target: Target) -> list[Content]:
        lever = target.lever
        name: list[Content] = [tag("b", lever.name)]
        if lever.kind == "layer" and (others := len(state.scenarios_using(lever.place[-1])) - 1) > 0:
            name.append(tag("p.hint", f"Shared with {wording.count(others, 'other scenario')}"))
        if target.factor is None:
            return [name, target.now_in_words, tag("span.muted", target.summary), "", ""]
        if wording.number(target.factor, 2, [1]) == "1":
            return [name, target.now_in_words, "No margin", "", ""]
        times = (
            f"{wording.at_best(target.factor)}× higher" if met else f"{wording.rrf(1 / target.factor)}× lower"
        )
        button = ui.button(
            f"decide/target/{key_of(*lever.place, lever.key)}",
            "Try",
            lambda: decide.try_target(state.study, target),
            aria_label=f"Try {lever.name}",
        )
        return [name, target.now_in_words, tag("b", target.value_in_words), times, button]

    head: list[Content] = ["Input", "Now", "Could rise to" if met else "Would have to be", "Change", ""]
    return html_table(title, head, [cells(target) for target in group])


def _new_layer(ui: Controls, state: State, result: OutcomeResult, pfd: float) -> Markup:
    study = state.study

    def propose() -> None:
        layer = decide.propose_layer(study, result.scenario, result.outcome)
        state.message = f"Added '{layer.label}' to the study as proposed. It counts once it is credited."

    def proposed(layer: Layer) -> Markup:
        button = ui.button(
            f"decide/credit/{key_of(layer.id)}",
            "Try with credit",
            lambda: setter(layer, "status", "what-if")("credited"),
            aria_label=f"Try with credit: {layer.label}",
        )
        return tag("div.row", tag("p", tag("b", layer.label), " is proposed, and not credited yet."), button)

    listed = dict.fromkeys(
        key for cause in study.scenarios[result.scenario].causes.values() for key in cause.layers
    )
    words = ["One more layer, for every cause, with ", tag("b", f"PFD ≤ {wording.at_best(pfd, 3)}"), "."]
    return card(
        "Add a layer",
        tag(
            "div.stack",
            tag("div.row", tag("p", words), ui.button("decide/propose", "Add as a proposed layer", propose)),
            [proposed(study.layers[key]) for key in listed if study.layers[key].status == "proposed"],
        ),
    )
