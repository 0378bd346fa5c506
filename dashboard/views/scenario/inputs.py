"""A scenario's inputs, in the order in which they act."""

from collections.abc import Callable
from functools import partial

from markupsafe import Markup

from lopa_core import Cause, Criterion, Factor, Layer, Outcome, OutcomeResult, Scenario, wording
from lopa_core.checks.audit import cause_kind, layer_kind
from lopa_core.errors import Place
from lopa_core.evaluation import CauseResult
from lopa_core.findings import Finding
from lopa_core.methods.criteria import describe_share
from lopa_core.methods.demand import DemandMode, demand_modes

from ...glossary import term
from ...screen.controls import Controls, key_of
from ...screen.fields import credit_switch, is_changed
from ...screen.markup import Content, tag
from ...state import State
from ...widgets.placing import confidence_input, value_input
from ..editing.adding import add_button
from ..editing.sharing import shared_hint
from ..findings import findings_here
from ..pickers import cause_picker
from . import arranging
from .criterion import criterion_details
from .details import below, details_opener, findings_by_input
from .factors import factor_details, modifier_presets, override_switch
from .frequency import cause_details, frequency_editors
from .layers import layer_details, pfd_editor

_Found = dict[Place, list[Finding]]


def inputs(
    ui: Controls,
    state: State,
    result: OutcomeResult,
    chosen: CauseResult | None,
    *,
    with_confidence: bool = True,
) -> Content:
    """The chosen cause with its layers, then the modifiers, the criterion and λ."""
    study = state.study
    scenario = study.scenarios[result.scenario]
    cause = scenario.causes[chosen.id] if chosen else None
    outcome, criterion = scenario.outcomes.get(result.outcome), study.criteria.get(result.criterion)
    causes = f"Cause, one of {len(result.causes)}" if len(result.causes) > 1 else "Cause"
    found = findings_by_input(state, scenario.id, cause)
    demands = {demand.step.id: demand for demand in demand_modes(study, chosen)} if chosen else {}
    return [
        group(
            "cause",
            term("cause", causes),
            cause_picker(ui, state, result, chosen) if chosen else None,
            _cause(ui, state, cause, found) if cause else None,
            findings_here(ui, state, found.get(scenario.place, [])),
            _other_causes(ui, state, scenario, cause, found) if cause else None,
            arranging.more_causes(ui, state, scenario, cause),
        ),
        group(
            "layers",
            term("layer", "Protection layers"),
            [_layer(ui, state, cause, study.layers[key], demands[key], found) for key in cause.layers],
            arranging.more_layers(ui, state, cause),
        )
        if cause
        else None,
        group(
            "outcome-layers",
            f"Layers for {result.name} alone",
            [_layer(ui, state, outcome, study.layers[key], demands[key], found) for key in outcome.layers],
            add_button(ui, state, outcome, "layers"),
        )
        if cause and outcome and outcome.layers
        else None,
        group(
            "modifiers",
            term("modifier", "Conditional modifiers"),
            [
                _modifier(ui, state, scenario, cause, factor, result, found)
                for factor in scenario.modifiers.values()
            ],
            arranging.more_modifiers(ui, state, scenario),
        ),
        group(
            "criterion",
            term("criterion"),
            arranging.choose_criterion(ui, state, scenario, result),
            _criterion(ui, state, criterion, result, found) if criterion else None,
            tag("div.input", confidence_input(ui, study)) if with_confidence else None,
        ),
    ]


def group(key: str, title: Content, *content: Content) -> Markup | None:
    return tag("section.group", tag("h2", title), content, data_key=key) if any(content) else None


def _kind(item: Cause | Layer, words: str) -> Markup | None:
    """The kind that the checks hold it to, unless its name says just that."""
    if not item.kind:
        words = f"{words}, going by its name" if words else "Kind not stated"
    return None if words == item.label else tag("small.kind", words)


def _cause(ui: Controls, state: State, cause: Cause, found: _Found) -> Content:
    head = tag(
        "div.input-head",
        tag("h3", cause.label, _kind(cause, wording.CAUSE_KINDS.get(cause_kind(cause), ""))),
        details_opener(ui, cause, "Frequency from evidence, kind, tags and source"),
        arranging.tools(ui, state, cause),
    )
    more = below(ui, state, cause, found.get(cause.place, []), partial(cause_details, ui, state, cause))
    hint = tag("p.hint", term("enabling"))
    return [
        tag("div.input", head, frequency_editors(ui, cause), more, data_key=key_of(*cause.place)),
        [
            _factor(ui, state, factor, factor, hint, found, partial(factor_details, ui, state, factor))
            for factor in cause.enabling.values()
        ],
    ]


def _other_causes(ui: Controls, state: State, scenario: Scenario, chosen: Cause, found: _Found) -> Content:
    """A link to each cause with warnings that this one does not show."""

    def link(cause: Cause) -> Markup | None:
        places = [cause.place, *(("layers", key) for key in cause.layers if key not in chosen.layers)]
        if not (count := sum(each.is_open_warning for place in places for each in found.get(place, []))):
            return None
        words = f"{wording.count(count, 'warning')} at {cause.label} ›"
        go = partial(setattr, state, "cause", cause.id)
        return tag("p.finding.open", ui.button(key_of("warnings", *cause.place), words, go, "link"))

    return [link(cause) for cause in scenario.causes.values() if cause is not chosen]


def _layer(
    ui: Controls, state: State, within: Cause | Outcome, layer: Layer, demand: DemandMode, found: _Found
) -> Markup:
    status = (
        None
        if layer.credited
        else tag("span.chip", "proposed" if layer.status == "proposed" else "no credit")
    )
    details = partial(layer_details, ui, state, layer, demand)
    return tag(
        "div.input",
        tag(
            "div.input-head",
            credit_switch(ui, layer),
            tag("h3", layer.label, _kind(layer, wording.LAYER_KINDS.get(layer_kind(layer), ""))),
            status,
            details_opener(ui, layer, f"{demand.explanation} Also: test interval, parts, bypass, source"),
            arranging.tools(ui, state, layer, within),
            classes={"changed": is_changed(layer, "status")},
        ),
        pfd_editor(ui, layer),
        shared_hint(state, layer),
        below(ui, state, layer, found.get(layer.place, []), details),
        classes={"off": not layer.credited},
        data_key=key_of(*layer.place),
    )


def _modifier(
    ui: Controls,
    state: State,
    scenario: Scenario,
    cause: Cause | None,
    factor: Factor,
    result: OutcomeResult,
    found: _Found,
) -> Markup:
    own = cause.modifiers.get(factor.id) if cause else None
    ending = next(ending for ending in scenario.endings() if ending.id == result.outcome)
    hints = [
        f"For this cause alone. The scenario has {factor.value or 'no value'}." if own else "",
        f"No part of the outcome {result.name}." if factor.id not in ending.modifiers else "",
    ]
    under = [
        modifier_presets(ui, state, (own or factor).holder, factor),
        shared_hint(state, own or factor),
        [tag("p.hint", hint) for hint in hints if hint],
    ]

    def details() -> Content:
        switch = override_switch(ui, state, cause, factor) if cause else None
        return [switch, factor_details(ui, state, factor, own)]

    return _factor(ui, state, own or factor, factor, under, found, details)


def _factor(
    ui: Controls,
    state: State,
    factor: Factor,
    named: Factor,
    under: Content,
    found: _Found,
    details: Callable[[], Content],
) -> Markup:
    """``factor`` holds the value. It is ``named`` itself, or one cause's own value for it."""
    opener = details_opener(ui, named, "Kind, source, and for a modifier a value for this cause alone")
    head = tag("div.input-head", tag("h3", named.label), opener, arranging.tools(ui, state, factor))
    editor = value_input(
        ui, factor.holder, "probability", label="Chance", name=f"Probability of {named.label}"
    )
    places = dict.fromkeys([factor.place, factor.holder.place])
    more = below(ui, state, named, [each for place in places for each in found.get(place, [])], details)
    return tag("div.input", head, editor, under, more, data_key=key_of(*named.place))


def _criterion(
    ui: Controls, state: State, criterion: Criterion, result: OutcomeResult, found: _Found
) -> Markup:
    share, details = describe_share(state.study, result), partial(criterion_details, ui, state, criterion)
    opener = details_opener(ui, criterion, "UK HSE presets, a shared total, and the source")
    return tag(
        "div.input.lines",
        tag("div.input-head", tag("h3", "Limits"), opener),
        value_input(ui, criterion, "tolerable", label="Tolerable, /yr", hint="such as 1e-5"),
        value_input(ui, criterion, "acceptable", label="Broadly acceptable, /yr", hint="none"),
        tag("p.hint", share) if share else None,
        below(ui, state, criterion, found.get(criterion.place, []), details),
        data_key=key_of(*criterion.place),
    )
