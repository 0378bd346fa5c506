"""What would it take to bring one outcome to λ?"""

from dataclasses import replace

from markupsafe import Markup

from lopa_core import Layer, OutcomeResult, Value, decide, wording
from lopa_core.decide.targets import Target
from lopa_core.formulas.judgement import required_sil

from ...screen.controls import Controls, key_of
from ...screen.fields import setter
from ...screen.markup import Content, tag
from ...state import State
from ..parts import card
from .parts import finding, look_of, standing, warnings
from .sil import add_function_button, which_are_functions


def targets(ui: Controls, state: State) -> Content:
    chosen, _ = state.chosen()
    place = (chosen.scenario, chosen.outcome)
    needed = state.cached(("targets", *place), lambda: decide.what_would_it_take(state.study, *place))
    result = needed.result
    met = needed.required_pfd is None
    groups = {
        "Margin on the demand" if met else "Lower the demand": needed.demand,
        "Margin on the layers" if met else "Improve a layer": needed.layers,
        "Margin on the modifiers" if met else "Make the harm less likely": needed.modifiers,
    }
    note = (
        "Each value holds with all other inputs as they are. A range moves as a whole, and keeps its shape."
    )
    cards = [
        card(title, [_target(ui, state, each) for each in group]) for title, group in groups.items() if group
    ]
    adding = None if needed.required_pfd is None else _new_layer(ui, state, result, needed.required_pfd)
    return [
        finding(look_of(result), needed.summary, tag("div.row", standing(result)), warnings(needed.notes)),
        adding,
        tag("div.decide-pair", cards),
        tag("p.muted", note),
    ]


def _target(ui: Controls, state: State, target: Target) -> Markup:
    lever, button = target.lever, None
    users = {"layers": state.scenarios_using, "modifiers": state.study.scenarios_sharing}.get(lever.place[0])
    others = len(users(lever.place[-1])) - 1 if users else 0
    shared = tag("span.chip", f"Shared with {wording.count(others, 'other')}") if others > 0 else None
    if target.factor is None:
        rest = target.summary.removeprefix(lever.name).lstrip(": ")
        rest = f"This {rest}" if target.status == "unreachable" else rest.capitalize()
        words = tag("p.muted", f"Now {target.now_in_words}. {rest}")
    elif wording.number(target.factor, 2, [1]) == "1":
        words = tag("p.muted", f"Now {target.now_in_words}, with no margin.")
    else:
        if target.status == "margin":
            times = f"Could be {wording.at_best(target.factor)}× higher: "
        else:
            times = f"{wording.rrf(1 / target.factor)}× lower: "
        words = tag("p", times, target.now_in_words, " → ", tag("b", target.value_in_words))
        button = ui.button(
            f"decide/target/{key_of(*lever.place, lever.key)}",
            "Try",
            lambda: decide.try_target(state.study, _rounded_down(target)),
            aria_label=f"Try {lever.name}",
        )
    refusal = None
    if target.objection:
        refusal = tag("p.muted", tag("span.warning", "An audit would refuse this. "), target.objection)
    return tag(
        "div.decide-target",
        tag("div", tag("h3", lever.name, " ", shared), words, refusal),
        button,
    )


def _rounded_down(target: Target) -> Target:
    """To the three digits that are shown, which still meets the criterion."""
    assert target.value is not None
    a, b, c, d = (wording.directed(end, 3, up=False) if end else 0.0 for end in target.value.corners)
    return replace(target, value=Value(a, b, c, d))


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

    listed = study.scenarios[result.scenario].layer_ids()
    words = [
        tag("b", "Add a layer"),
        " for every cause, with ",
        tag("b", f"PFD ≤ {wording.at_best(pfd, 3)}"),
        f" ({required_sil(1 / pfd)}).",
    ]
    adding = ui.button("decide/propose", "Add as a proposed layer", propose)
    return card(
        "",
        tag(
            "div.stack",
            tag("div.row", tag("p", words), adding, add_function_button(ui, state, result)),
            [proposed(study.layers[key]) for key in listed if study.layers[key].status == "proposed"],
            which_are_functions(ui, state, listed),
        ),
    )
