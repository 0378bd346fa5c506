"""The cheapest set of alternatives: at the study's λ, and at every other."""

from markupsafe import Markup

from lopa_core import decide, wording
from lopa_core.decide.cheapest import MOST_REASONS, CheapestSet
from lopa_core.decide.confidence import Price
from lopa_core.model import Alternative
from lopa_core.wording import money, outcome_name, outcome_names

from ...charts.price import least_cost, required_rrf
from ...screen.controls import Controls
from ...screen.figures import figure
from ...screen.markup import Content, tag
from ...screen.paging import page_of
from ...state import State
from ...tables import html_table
from ..parts import card
from .answers import study_answer
from .parts import (
    HOW_TO_ADD,
    carry_out_button,
    cost_box,
    finding,
    standing,
    try_button,
    warnings,
    without_what_if,
)
from .record import record_button


def cheapest(ui: Controls, state: State) -> Content:
    best, waiting = study_answer(
        ui,
        state,
        "cheapest",
        "Searching",
        lambda study, progress: decide.cheapest_set(study, progress=progress),
    )
    return [
        without_what_if(ui, state),
        _verdict(ui, state, best) if best else waiting,
        _passed_over(best) if best and best.passed_over else None,
        _costs(ui, state, best),
        _remaining(ui, best) if best and best.remaining else None,
    ]


def _verdict(ui: Controls, state: State, best: CheapestSet) -> Markup:
    actions = None
    if best.chosen:
        actions = tag(
            "div.row",
            tag("strong.decide-total", money(best.cost, state.study.appraisal.currency)),
            tag("span.chip", "Proven" if best.optimal else "Unproven"),
            try_button(ui, state, best.chosen, "Try this set", "primary"),
            record_button(ui, state, "cheapest", "Record a decision…", best.chosen),
        )
    look = "acceptable" if best.feasible else "intolerable"
    return finding(look, best.summary, warnings(best.notes), actions)


def _passed_over(best: CheapestSet) -> Markup:
    sets = [
        tag(
            "div", tag("h3", each.heading), [tag("p.muted", reason) for reason in each.reasons[:MOST_REASONS]]
        )
        for each in best.passed_over
    ]
    return card("What an audit would refuse", tag("div.stack", sets), look="decide-passed-over")


def _costs(ui: Controls, state: State, best: CheapestSet | None) -> Markup:
    def cells(alternative: Alternative) -> list[Content]:
        name: Content = alternative.label
        if best and alternative.id in best.chosen:
            name, mark = (
                tag("b", name),
                tag(
                    "div.row",
                    tag("span.badge.acceptable", "✓ In the set"),
                    carry_out_button(ui, state, alternative),
                ),
            )
        elif alternative.cost is None:
            mark = tag("span.warning", "Left out until you give its cost")
        else:
            mark = tag("span.muted", "Not in the set" if best else "")
        return [name, cost_box(ui, state, alternative), mark]

    if not state.study.alternatives:
        return card("How to add an alternative", tag("p", HOW_TO_ADD))
    listed, pager = page_of(ui, "decide/costs", list(state.study.alternatives.values()), "alternative")
    table = html_table("Costs", ["Alternative", "Cost", ""], [cells(each) for each in listed])
    return card("", table, pager, look="decide-costs")


def _remaining(ui: Controls, best: CheapestSet) -> Markup:
    results, pager = page_of(ui, "decide/remaining", best.remaining, "outcome", 12)
    rows: list[list[Content]] = [
        [outcome_name(result), standing(result), wording.assurance(result)] for result in results
    ]
    return card("What remains", html_table("What remains", ["Outcome", "Result", "Needs"], rows), pager)


def price(ui: Controls, state: State) -> Content:
    found, waiting = study_answer(
        ui,
        state,
        "price",
        "Searching at each λ",
        lambda study, progress: decide.price_of_confidence(study, progress=progress),
    )
    if found is None:
        return waiting
    study, prices = state.study, found.prices
    currency = study.appraisal.currency

    def contents(best: CheapestSet) -> str:
        if not best.feasible:
            return f"Remaining: {outcome_names(best.remaining) or 'a shared total'}"
        return ", ".join(study.alternatives[key].label for key in best.chosen) or "None is needed"

    def cells(each: Price, before: Price | None) -> list[Content]:
        best, level = each.cheapest, f"{each.confidence:g}"
        cost = money(each.cost, currency) if best.optimal else f"{money(each.cost, currency)} (unproven)"
        if not best.feasible:
            cost = "No set is enough" if best.optimal else "No set found"
        same = before and best.feasible and before.cheapest.feasible and before.cheapest.chosen == best.chosen
        return [
            tag("b", f"{level} (now)") if each.confidence == study.confidence else level,
            wording.rrf(each.required_rrf),
            outcome_name(each.worst) if each.worst and each.required_rrf != 1 else wording.MISSING,
            cost,
            tag("span.muted", "The same") if same else contents(best),
        ]

    present = next(each.cheapest for each in prices if each.confidence == study.confidence)
    notes = warnings(f"At λ = {study.confidence:g}: {note}" for note in present.notes)
    notes += [tag("p.muted", each.summary) for each in present.passed_over[:1]]
    head: list[Content] = ["λ", "Required RRF", "For", "Least cost", "Cheapest set"]
    charts = (required_rrf(prices, study.confidence), least_cost(prices, study.confidence, currency))
    return [
        without_what_if(ui, state),
        finding("plain", found.summary, notes),
        tag("div.decide-pair", [card(chart.title, figure(ui, chart)) for chart in charts]),
        card(
            "",
            html_table("The price of confidence", head, list(map(cells, prices, (None, *prices)))),
            look="decide-prices",
        ),
    ]
