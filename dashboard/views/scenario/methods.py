"""Other readings of one scenario, under its plot: high demand, the ladder and the screening methods."""

from markupsafe import Markup

from lopa_core import OutcomeResult, wording
from lopa_core.methods.demand import high_demand
from lopa_core.methods.ladder import Rung, ladder
from lopa_core.methods.screening import CauseScreen, screen

from ...glossary import term
from ...screen.controls import Controls, key_of
from ...screen.markup import Content, tag
from ...state import State
from ...tables import html_table, spread
from ..lookup_table import lookup_fold, passing
from ..parts import badge, card


def both_demand_results(result: OutcomeResult) -> Markup | None:
    """A card with the result in high and in low demand, where the high-demand rule changes it."""
    if (found := high_demand(result)) is None:
        return None
    return card(term("high-demand"), tag("p", found.summary), look="high-demand")


def method_folds(ui: Controls, state: State, result: OutcomeResult) -> Content:
    results = state.results(result.scenario)
    several = len(results.of(result.scenario)) > 1
    worst = state.verdicts(result.scenario).governing(result.scenario).result
    governs = tag("span.muted", f": {worst.name} governs") if several else None
    title = tag("span", "Outcome ladder", governs)
    return [
        ui.fold("scenario/ladder", title, lambda: _ladder(ui, state, result)),
        ui.fold("scenario/screening", "Screening methods", lambda: _screening(state, result)),
        lookup_fold(ui, state, "scenario", result),
    ]


def _ladder(ui: Controls, state: State, shown: OutcomeResult) -> Content:
    found = ladder(state.study, shown.scenario, state.results(shown.scenario))
    worst = state.verdicts(shown.scenario).governing(shown.scenario)
    modifiers = state.study.scenarios[shown.scenario].modifiers

    def row(rung: Rung, result: OutcomeResult | None) -> list[Content]:
        after = ", ".join(modifiers[key].label for key in rung.modifiers) or "The layers"
        ends = spread(rung.lowest, rung.highest, result) or wording.MISSING
        if result is None:
            unjudged = tag("span.muted", "No criterion")
            return [rung.stage, after, wording.frequency(rung.frequency), ends, wording.MISSING, unjudged]
        key = key_of("ladder", result.outcome)
        link = ui.button(key, result.name, lambda: setattr(state, "outcome", result.outcome), "link")
        governs = [" ", tag("span.chip", "governs")] if result == worst.result else None
        line = wording.line(result.tolerable, result)
        return [
            [link, governs],
            after,
            wording.outcome_frequency(result),
            ends,
            line,
            badge(state.verdict(result).standing),
        ]

    head: list[Content] = ["Rung", "After", term("frequency"), "Range, /yr", term("tolerable"), "Verdict"]
    rows = [row(rung, result) for rung in found.rungs for result in rung.outcomes or (None,)]
    return [
        html_table("Outcome ladder", head, rows),
        tag("p", f"'{worst.result.name}' governs. {worst.words.plain}"),
    ]


def _screening(state: State, result: OutcomeResult) -> Content:
    if (found := screen(state.study, result)) is None:
        return tag("p.muted", f"{wording.need(result)}.")
    verdict = state.verdict(result)
    rows: list[list[Content]] = [
        [tag("b.one-line", each.method), passing(each.passes, verdict), each.summary]
        for each in found.verdicts
    ]
    if verdict.standing in ("doubted", "unsure"):
        rows[0][1:] = [badge(verdict.standing), verdict.words.plain]
    return [
        html_table("Screening methods", ["Method", "Verdict", "How"], rows),
        _terms(next(cause for cause in found.causes if cause.id == state.cause)),
        tag("p.hint", "The screening methods use point values, and take no relief from high demand."),
    ]


def _terms(cause: CauseScreen) -> Markup:
    rows: list[list[Content]] = [
        [
            each.step.name,
            wording.number(each.value, 3),
            ("−" if each.exponent < 0 else "") + wording.number(abs(each.exponent), 3),
            wording.number(each.credits, 3),
        ]
        for each in cause.terms
    ]
    return html_table(f"The factors of {cause.name}", ["Factor", "Value", "Exponent", "Credits"], rows)
