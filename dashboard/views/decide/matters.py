"""What matters: to one outcome, and across the study."""

from markupsafe import Markup

from lopa_core import decide, wording
from lopa_core.decide.importance import LayerImportance
from lopa_core.decide.sensitivity import Causes, Narrowing

from ...charts.tornado import MOST_BARS, tornado
from ...screen.controls import Controls, key_of
from ...screen.fields import labelled, setter
from ...screen.figures import figure
from ...screen.markup import Content, tag
from ...screen.paging import page_of
from ...state import State
from ...tables import html_table, spread
from ..parts import card, span_for
from .answers import answer
from .parts import finding, share_bar


def inputs_that_matter(ui: Controls, state: State) -> Content:
    result, _ = state.chosen()
    place, results = (result.scenario, result.outcome), state.results(result.scenario)
    swings, causes, narrowing = state.cached(
        ("matters", *place),
        lambda: (
            decide.tornado(state.study, *place),
            decide.dominant_cause(results, *place),
            decide.worth_pinning_down(results, *place),
        ),
    )
    count = len(swings.bars)
    left_out = f" The {MOST_BARS} widest of {count} are shown." if count > MOST_BARS else ""
    assumed = any(bar.assumed for bar in swings.bars)
    return [
        finding("plain", swings.summary),
        card(
            "",
            figure(ui, tornado(swings, span_for(ui, "tornado", *place))),
            tag(
                "div.decide-note",
                tag("p.muted", swings.note, left_out),
                labelled(ui, state.study.appraisal, "swing", "edit") if assumed else None,
            ),
        ),
        tag("div.decide-pair", _causes(causes), _narrowing(narrowing)),
    ]


def _causes(causes: Causes) -> Markup:
    rows: list[list[Content]] = [
        [each.name, wording.frequency(each.frequency), share_bar(each.share)] for each in causes.shares
    ]
    table = html_table("Causes", ["Cause", "Frequency", "Share"], rows)
    return card("Which cause dominates?", tag("p", causes.summary), table if len(rows) > 1 else None)


def _narrowing(narrowing: Narrowing) -> Markup:
    result = narrowing.result
    rows: list[list[Content]] = [
        [
            each.lever.name,
            share_bar(each.narrowing),
            spread(each.lowest, each.highest, result) or wording.number(each.highest, 3, [result.tolerable]),
            wording.degree(each.necessity, result.confidence),
        ]
        for each in narrowing.inputs
    ]
    table = html_table("Uncertain inputs", ["Input", "Narrows by", "Range left, /yr", "Necessity"], rows)
    return card(
        "What is worth pinning down?",
        tag("p", narrowing.summary),
        [table, tag("p.hint", narrowing.note)] if rows else None,
    )


def layers_that_matter(ui: Controls, state: State) -> Content:
    results = state.results()
    found, waiting = answer(
        ui,
        "layers",
        "Taking each layer out in turn",
        results,
        lambda progress: decide.layer_importance(results, progress=progress),
    )
    if found is None:
        return waiting

    def cells(layer: LayerImportance) -> list[Content]:
        take_out = ui.button(
            f"decide/without/{key_of(layer.layer)}",
            "Try without",
            lambda: setter(state.study.layers[layer.layer], "status", "what-if")("rejected"),
            aria_label=f"Try without {layer.name}",
        )
        words = tag("span.warning", "▲ ", layer.summary) if layer.turn_intolerable else layer.summary
        return [tag("b", layer.name), share_bar(layer.share), words, take_out]

    layers, pager = page_of(ui, "decide/layers", found.layers, "layer", 20)
    head: list[Content] = ["Layer", "Risk held back", "If it is out of service", ""]
    note = (
        "At point values. A layer's risk is the rise in each outcome's frequency without it, "
        "over that outcome's tolerable frequency, summed."
    )
    table = html_table("Layers", head, [cells(layer) for layer in layers])
    return [
        finding("plain", found.summary, tag("p.muted", note)),
        card("", table, pager, look="decide-layers") if layers else None,
    ]
