"""How much doubt can each pass stand?"""

import math
from dataclasses import asdict, replace
from functools import partial

from markupsafe import Markup

from lopa_core import LopaError, OutcomeResult, parse, wording
from lopa_core.decide.doubt import MOST_FACTOR, ErrorFactors, Margin, Margins, is_widened, widen, widened
from lopa_core.values import spell_number

from ..charts.membership import membership
from ..screen.controls import Controls, key_of
from ..screen.figures import figure
from ..screen.markup import Content, tag
from ..screen.paging import page_of
from ..state import State
from ..tables import html_table, scenario_title
from .parts import card, span_for

_KEY = "uncertainty/doubt"
_TITLE = "How much doubt can each pass stand?"
_KINDS = {
    "initiating": "Causes",
    "enabling": "Enabling conditions",
    "layer": "Layers",
    "modifier": "Modifiers",
}
_ROWS = 5
_ALWAYS_WHOLE = 200
"""A study of more scenarios is weighed as a whole only once it is widened, to keep its sliders quick."""


def is_doubting(state: State) -> bool:
    return state.cached("doubt/widened", lambda: is_widened(state.study))


def doubt_fold(ui: Controls, state: State, result: OutcomeResult, *, leading: bool) -> Markup:
    """The fold for the test of doubt: open at first where it leads the view, closed under a fuzzy result."""
    key = _KEY if leading else f"{_KEY}/below"
    return ui.fold(key, _TITLE, lambda: _body(ui, state, result), at_first=leading)


def preview(ui: Controls, state: State, result: OutcomeResult) -> Content:
    """The curve that an outcome of single values would have once it is widened."""
    wide = widened(state.results(result.scenario), _factors(ui)).get(result.scenario, result.outcome)
    if wide is None or not wide.is_fuzzy:
        return None
    chart = membership(wide, None, span_for(ui, "membership", result.scenario, result.outcome))
    about = "As stated, its inputs are single values: conventional LOPA."
    head = tag("div.card-head", tag("h2", "Preview: this outcome with that doubt"), tag("p.hint", about))
    return card("", head, figure(ui, replace(chart, title=f"{result.scenario_name}: a preview", height=250)))


def _factors(ui: Controls) -> ErrorFactors:
    return ui.kept(f"{_KEY}/factors", ErrorFactors)


def _body(ui: Controls, state: State, result: OutcomeResult) -> Content:
    factors = _factors(ui)
    is_whole = is_doubting(state) or len(state.scenario_ids()) <= _ALWAYS_WHOLE
    scope = None if is_whole else result.scenario
    margins = state.cached(
        ("doubt", scope, factors), lambda: Margins(state.study, factors, state.verdicts(scope))
    )
    positions, pager = page_of(ui, f"{_KEY}/page", range(len(margins)), "row", _ROWS)
    head: list[Content] = [
        "Passing outcome",
        "With that doubt",
        tag(
            "span.term", "Largest factor", title="It still passes if every single value could be so far off."
        ),
        tag(
            "span.term",
            "Pin down first",
            title="The input whose doubt costs most, if its value proves right.",
        ),
    ]
    rows = [_row(ui, state, margins[position]) for position in positions]
    return [
        _controls(ui, state, factors, can_widen=margins.waiting > 0 or not is_whole),
        tag(
            "p", tag("b", _summary(margins, is_whole), classes={"warning": margins.lost}), aria_live="polite"
        ),
        tag("div.margins", html_table(_TITLE, head, rows)) if rows else None,
        pager,
    ]


def _summary(margins: Margins, is_whole: bool) -> str:
    where, passes = "" if is_whole else " in this scenario", len(margins)
    if not passes:
        return f"No outcome{where} passes as it stands, so there is no pass to test."
    if not margins.count:
        return f"No single value{where} is doubted."
    if passes == 1:
        return f"The only pass{where} {'does not hold' if margins.lost else 'holds'} with that doubt."
    if not margins.lost:
        return f"All {passes:,} passes{where} hold with that doubt."
    verb = "does" if margins.lost == 1 else "do"
    return f"{margins.lost:,} of the {passes:,} passes{where} {verb} not hold with that doubt."


def _controls(ui: Controls, state: State, factors: ErrorFactors, *, can_widen: bool) -> Content:
    def enter(kinds: list[str], text: str) -> None:
        typed = parse(text, "number")
        if typed.shape != "single" or not 1 <= typed.point <= MOST_FACTOR:
            raise LopaError("A factor is one number from 1 to 1,000.")
        new = replace(factors, **dict.fromkeys(kinds, typed.point))
        if is_doubting(state):
            widen(state.study, new)
        ui.keep(f"{_KEY}/factors", new)

    def box(kinds: list[str], label: str) -> Markup:
        shown = {spell_number(getattr(factors, kind)) for kind in kinds}
        text = shown.pop() if len(shown) == 1 else ""
        return ui.text(key_of(_KEY, *kinds), text, partial(enter, kinds), label, placeholder="varies")

    def widen_all() -> None:
        widen(state.study, factors)
        ui.set_open(_KEY, True)
        ui.focus = _KEY  # the fold moves to the top of the view

    by_kind = f"{_KEY}/by-kind"
    tip = "A what-if on the whole study. The criteria and the stated ranges stay as they are."
    button = ui.button(f"{_KEY}/widen", "Widen every single value", widen_all, "primary", title=tip)
    every = tag(
        "div.row.factors",
        "Suppose that each single value could be",
        box(list(asdict(factors)), "Factor on every single value"),
        "times too low or too high.",
        ui.opener(by_kind, "By kind", "link"),
        button if can_widen else None,
    )
    if not ui.is_open(by_kind):
        return every
    each = [
        tag("label.row", words, box([kind], f"Factor on {words.lower()}")) for kind, words in _KINDS.items()
    ]
    return [every, tag("div.row.factors", each, tag("span.hint", "1 leaves a kind alone."))]


def _row(ui: Controls, state: State, margin: Margin) -> list[Content]:
    result = margin.result
    scenario = state.study.scenarios[result.scenario]
    name = scenario_title(scenario) + (f": {result.name}" if len(scenario.outcomes) > 1 else "")
    go = partial(state.go, result.scenario, result.outcome)
    sign = wording.STANDING_SIGNS["unsure"]
    return [
        ui.button(key_of(_KEY, "go", result.scenario, result.outcome), name, go, "link"),
        tag("span.badge.passes", "✓ Holds")
        if margin.holds
        else tag("span.badge.unsure", f"{sign} Does not hold"),
        _largest(margin.largest),
        _pin(margin),
    ]


def _largest(factor: float) -> str:
    if math.isinf(factor):
        return "over 1,000"
    shown = wording.at_best(factor)
    return "1: no margin" if shown == "1" else shown


def _pin(margin: Margin) -> Content:
    if not margin.pin:
        return wording.MISSING
    first, *others = (entry.name for entry in margin.pin)
    notes = []
    if others:
        notes.append(tag("small.term", f"tied with {len(others)} more", title=wording.series(others)))
    if not margin.holds:
        notes.append(tag("small", "enough to hold" if margin.pinned_holds else "not enough alone"))
    return [first, [[tag("small", " · "), note] for note in notes]]
