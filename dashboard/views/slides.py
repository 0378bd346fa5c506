"""A scenario's screen in the show: its finding, why it stands there, and its live inputs."""

from dataclasses import replace

from markupsafe import Markup

from lopa_core import Finding, Value, wording
from lopa_core.evaluation import CauseResult, Step
from lopa_core.model.fields import Quantity

from .. import story
from ..charts.staircase import staircase
from ..screen.controls import Controls, key_of
from ..screen.fields import credit_switch
from ..screen.figures import figure
from ..screen.markup import Content, tag
from ..state import State
from ..tables import scenario_title
from ..widgets.placing import value_input
from .bow_tie import bow_tie_figure, plot_choice, shows_bow_tie
from .findings import findings_of, tally
from .parts import card, span_for
from .pickers import cause_picker, outcome_picker
from .verdict import verdict_card

_MOST_LISTED = 7


def treads(state: State) -> int:
    """How many steps the chosen scenario's staircase has."""
    result, cause = state.chosen()
    return len(cause.steps) + (len(result.causes) > 1) if cause else 1


def scenario(ui: Controls, state: State, shown: int | None) -> Content:
    """With ``shown``, the room has seen only so many steps, and the verdict waits."""
    result, cause = state.chosen()
    saved = state.saved(result)
    risk = story.risk(state.study, state.verdict(result), cause)
    words = risk.title if shown is None else scenario_title(state.study.scenarios[result.scenario])
    title = tag("h1", f"What-if: {words}" if state.what_if else words)
    why = " ".join([*risk.why, risk.action])
    finding = verdict_card(risk.verdict, state.saved_verdict(result), aside=why)
    head = tag("div.toolbar", title, outcome_picker(ui, state, result))
    if cause is None:
        return [head, finding]
    told = state.verdict(result).doubts if state.verdict(result).standing == "doubted" else ()
    others = [finding for finding in findings_of(state, result.scenario) if finding not in told]
    choice = plot_choice(ui) if shown is None else None
    if choice and shows_bow_tie(ui):
        tie = card("", choice, bow_tie_figure(ui, state, result.scenario), look="filling.main-plot")
        return [head, finding, _doubts(others), tie]
    span = span_for(ui, "staircase", result.scenario, result.outcome, cause.id)
    chart = replace(staircase(state.verdict(result), cause, saved, span, shown), width=800, height=340)
    # A room asks about the layers, and not all inputs are in view at once.
    steps = cause.steps[:shown] if shown else sorted(cause.steps, key=lambda step: step.kind != "layer")
    inputs = [_input(ui, state, step) for step in steps]
    return [
        head,
        [finding, _doubts(others)] if shown is None else _so_far(cause, shown),
        tag(
            "div.slide-columns",
            card("", choice, figure(ui, chart, "filling"), look="filling.main-plot"),
            tag("aside.card.stack", cause_picker(ui, state, result, cause), inputs, aria_label="Inputs"),
        ),
    ]


def _doubts(findings: list[Finding]) -> Markup | None:
    """A room must not take a verdict for settled while the checks question it."""
    warnings = [finding for finding in findings if finding.is_open_warning]
    if not warnings:
        return None
    titles = "; ".join(dict.fromkeys(finding.title for finding in warnings))
    messages = [finding.message for finding in warnings[:_MOST_LISTED]]
    more = f". {messages[0]}" if len(warnings) == 1 else ""
    return tag(
        "p.slide-doubts", tag("span.warning", f"{tally(warnings)}: {titles}"), more, title="\n".join(messages)
    )


def _so_far(cause: CauseResult, shown: int) -> Markup:
    step = cause.steps[:shown][-1]
    lead = "After" if step.kind != "initiating" else "With no protection"
    lead = "Before any error" if step.key == "opportunities" else lead
    return tag(
        "section.verdict.incomplete",
        tag(
            "p.headline",
            tag("span.badge", "So far"),
            tag("strong.frequency", wording.frequency(step.after)),
            tag("span.muted", wording.once_in(step.after)),
        ),
        tag("p.need", f"{lead}: {step.name}"),
        aria_live="polite",
    )


def _input(ui: Controls, state: State, step: Step) -> Markup:
    item = state.study.find(step.place)
    is_typed = isinstance(item.fields()[step.key], Quantity) and isinstance(
        item.stored(step.key), Value | None
    )
    label = {"layer": "PFD", "initiating": "Per year"}.get(step.kind, "Chance")
    return tag(
        "div.input",
        tag(
            "div.input-head",
            credit_switch(ui, item) if step.kind == "layer" else None,
            tag("h3", step.name, title=step.name),
        ),
        value_input(ui, item, step.key, label=label)
        if is_typed
        else tag("p.muted", wording.fuzzy(step.value)),
        data_key=key_of(*step.place, step.key),
    )
