"""The plots and results that a lesson can show. They are those of the other views."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from lopa_core import OutcomeResult, Results, wording
from lopa_core.evaluation import CauseResult
from lopa_core.evaluation.results import LEVELS
from lopa_core.methods.bypass import bypass
from lopa_core.methods.demand import demand_modes
from lopa_core.methods.evidence import evidence

from ...charts.bypass import bypass_chance
from ...charts.cut import alpha_cut
from ...charts.event_tree import event_tree
from ...charts.membership import membership
from ...charts.price import rrf_curve
from ...charts.staircase import staircase
from ...glossary import term
from ...screen.controls import Controls
from ...screen.figures import figure
from ...screen.markup import Content, tag
from ...state import State
from ...tables import Table, html_table
from ..experts.showing import behind_the_inputs
from ..findings import findings_of
from ..parts import arithmetic, badge, card, span_for
from ..pickers import cause_picker, outcome_picker
from ..verdict import verdict
from .documents import hazop_row, worksheet

_CUT_STEPS = 20


class _Scene(NamedTuple):
    ui: Controls
    state: State
    result: OutcomeResult
    cause: CauseResult


def exhibits(ui: Controls, state: State, names: tuple[str, ...]) -> Content:
    result, cause = state.chosen()
    if cause is None or result.frequency is None:
        return verdict(state, result)
    scene = _Scene(ui, state, result, cause)
    shown = [tag("div", DRAWERS[name](scene), data_key=name) for name in names]
    several = len(state.results(result.scenario)) > 1
    return [tag("div.row", outcome_picker(ui, state, result)) if several else None, shown]


def _staircase(scene: _Scene) -> Content:
    ui, state, result, cause = scene
    span = span_for(ui, "staircase", result.outcome, cause.id)
    chart = staircase(state.verdict(result), cause, state.saved(result), span)
    picker = cause_picker(ui, state, result, cause)
    return card("", picker and tag("div.row", "Cause shown:", picker), figure(ui, chart, "learn-main"))


def _membership(scene: _Scene) -> Content:
    ui, state, result, _ = scene
    chart = membership(result, state.saved(result), span_for(ui, "membership", result.outcome), exact=True)
    return card("", figure(ui, chart, "learn-main"))


def _cut(scene: _Scene) -> Content:
    ui, _, result, cause = scene
    position = ui.kept("alpha", lambda: _CUT_STEPS // 2)
    alpha = position / _CUT_STEPS
    slider = ui.slider(
        "alpha", position, (0, _CUT_STEPS), lambda to: ui.keep("alpha", to), "α", aria_valuetext=f"{alpha:g}"
    )
    cuts = [(step.name, step.value.cut(alpha)) for step in cause.steps if step.credited and step.value]
    title = "Result, of all causes, /yr" if len(result.causes) > 1 else "Result, /yr"
    whole = result.cuts([alpha])[0, 1:].tolist()
    rows = [[name, *(wording.number(end, 3) for end in ends)] for name, ends in cuts]
    rows.append([title, *(wording.number(end, 3, [result.tolerable]) for end in whole)])
    return card(
        "",
        tag(
            "div.learn-alpha.changed",
            tag("b", term("alpha-cut", "Cut at α"), f" = {alpha:g}"),
            tag("div.track", slider, style="--decades: 10"),
        ),
        figure(ui, alpha_cut(result, alpha, span_for(ui, "cut", result.outcome)), "learn-main"),
        Table([f"At α = {alpha:g}", "Lower end", "Upper end"], rows).to_html("The cut"),
    )


def _price(scene: _Scene) -> Content:
    ui, state, result, _ = scene

    def chart() -> Content:
        network, needs = state.results(result.scenario).network, {}
        for level in sorted({*LEVELS[1:].tolist(), result.confidence}):
            judged = Results(replace(network, confidence=level)).get(result.scenario, result.outcome)
            needs[level] = judged.mrrf_exact if judged else None
        return figure(ui, rrf_curve(needs, result.confidence), "learn-small")

    return ui.fold("price", "The price of confidence: the RRF that each λ asks for", chart, at_first=True)


def _outcomes(scene: _Scene) -> Content:
    rows: list[list[Content]] = [
        [
            each.name,
            wording.outcome_frequency(each),
            wording.line(each.tolerable, each),
            badge(scene.state.verdict(each).standing),
        ]
        for each in scene.state.results(scene.result.scenario)
    ]
    head: list[Content] = [term("outcome"), term("frequency"), term("tolerable"), "Verdict"]
    return card("", html_table("Outcomes", head, rows))


def _findings(scene: _Scene) -> Content:
    warnings = [finding for finding in findings_of(scene.state) if finding.is_open_warning]
    unchecked = scene.state.verdicts().unchecked_in_words
    lines = [tag("p", tag("span.warning", f"⚠ {each.title}. "), each.message) for each in warnings]
    return card("", lines or tag("p.muted", f"The checks find nothing to question. {unchecked}"))


def _evidence(scene: _Scene) -> Content:
    causes = scene.state.study.scenarios[scene.result.scenario].causes.values()
    return _remarks(
        "Evidence", {cause.label: found.summary for cause in causes if (found := evidence(cause))}
    )


def _bypass(scene: _Scene) -> Content:
    study = scene.state.study
    return [
        card(
            [term("bypass"), ": ", each.name],
            tag("p", f"{each.summary} {each.limit}"),
            figure(scene.ui, bypass_chance(each), "learn-main") if each.rate else None,
        )
        for each in (bypass(study, key) for key, layer in study.layers.items() if layer.bypass)
    ]


def _demand(scene: _Scene) -> Content:
    modes = demand_modes(scene.state.study, scene.cause)
    return _remarks("", {mode.step.name: mode.explanation for mode in modes})


def _remarks(title: Content, remarks: dict[str, str]) -> Content:
    lines = [tag("p", tag("b", name, ". "), text) for name, text in remarks.items()]
    return card(title, lines) if lines else None


DRAWERS: dict[str, Callable[[_Scene], Content]] = {
    "verdict": lambda s: verdict(s.state, s.result),
    "staircase": _staircase,
    "arithmetic": lambda s: card("The arithmetic", arithmetic(s.result, s.cause)),
    "event-tree": lambda s: card(
        term("event-tree"), figure(s.ui, event_tree(s.result, s.cause, s.state.study.layers))
    ),
    "outcomes": _outcomes,
    "findings": _findings,
    "evidence": _evidence,
    "bypass": _bypass,
    "demand": _demand,
    "cut": _cut,
    "fuzzy-verdict": lambda s: verdict(s.state, s.result, with_measures=True),
    "membership": _membership,
    "price": _price,
    "opinions": lambda s: tag("div.stack", behind_the_inputs(s.ui, s.state, s.result)),
    "hazop": lambda s: hazop_row(s.state, s.result),
    "worksheet": lambda s: worksheet(s.state.study, s.result),
}
