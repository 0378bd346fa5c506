"""A scenario's inputs, in the order in which they act."""

from markupsafe import Markup

from lopa_core import Cause, Criterion, Factor, Layer, OutcomeResult, Scenario, Value, wording
from lopa_core.evaluation import CauseResult
from lopa_core.methods.presets import MODIFIER_PRESETS

from ...glossary import term
from ...markup import Content, tag
from ...state import State
from ...widgets.controls import Controls, key_of
from ...widgets.fields import confidence_editor, field_key, is_changed, setter, value_editor
from ..pickers import cause_picker
from . import arranging

_MOST_NAMED = 3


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
    criterion = study.criteria.get(result.criterion)
    causes = f"Cause, one of {len(result.causes)}" if len(result.causes) > 1 else "Cause"
    return [
        group(
            "cause",
            term("cause", causes),
            cause_picker(ui, state, result, chosen) if chosen else None,
            _cause(ui, state, cause) if cause else None,
            arranging.more_causes(ui, state, scenario, cause),
        ),
        group(
            "layers",
            term("layer", "Protection layers"),
            [_layer(ui, state, cause, study.layers[key]) for key in cause.layers],
            arranging.more_layers(ui, state, cause),
        )
        if cause
        else None,
        group(
            "modifiers",
            term("modifier", "Conditional modifiers"),
            [_modifier(ui, state, scenario, cause, factor, result) for factor in scenario.modifiers.values()],
            arranging.more_modifiers(ui, state, scenario),
        ),
        group(
            "criterion",
            term("criterion"),
            arranging.choose_criterion(ui, state, scenario, result),
            _criterion(ui, criterion, result) if criterion else None,
            tag("div.input", confidence_editor(ui, study)) if with_confidence else None,
        ),
    ]


def group(key: str, title: Content, *content: Content) -> Markup | None:
    return tag("section.group", tag("h2", title), content, data_key=key) if any(content) else None


def _cause(ui: Controls, state: State, cause: Cause) -> Content:
    frequency = cause.frequency
    if frequency is None or isinstance(frequency, Value):
        editors = [value_editor(ui, cause, "frequency", label="Per year")]
    else:
        editors = [value_editor(ui, frequency, key) for key in frequency.factors() if key != "events"]
    head = tag("div.input-head", tag("h3", cause.label), arranging.tools(ui, state, cause))
    return [
        tag("div.input", head, editors, data_key=key_of(*cause.place)),
        [
            _factor(ui, state, factor, factor.label, tag("p.hint", term("enabling")))
            for factor in cause.enabling.values()
        ],
    ]


def _layer(ui: Controls, state: State, cause: Cause, layer: Layer) -> Markup:
    def credit(on: bool) -> None:
        stated = state.what_if.stated.get((layer, "status"), layer.status)
        setter(layer, "status")("credited" if on else stated if stated != "credited" else "rejected")

    hint = "Whether the layer is credited"
    switch = ui.switch(
        field_key(layer, "status"), layer.credited, credit, f"Credit {layer.label}", title=hint
    )
    status = (
        None
        if layer.credited
        else tag("span.chip", "proposed" if layer.status == "proposed" else "no credit")
    )
    if layer.pfd is None or isinstance(layer.pfd, Value):
        editor = value_editor(ui, layer, "pfd")
    else:
        editor = tag("p.hint", f"PFD {wording.fuzzy(layer.pfd_value)}, from its parts")
    return tag(
        f"div.input.{'off' * (not layer.credited)}",
        tag(
            f"div.input-head.{'changed' * is_changed(layer, 'status')}",
            switch,
            tag("h3", layer.label),
            status,
            arranging.tools(ui, state, layer, cause),
        ),
        editor,
        _shared(state, layer),
        data_key=key_of(*layer.place),
    )


def _shared(state: State, layer: Layer) -> Markup | None:
    users, here = state.scenarios_using(layer.id), state.chosen_scenario()
    if len(users) < 2:
        return None
    others = [key for key in users[: _MOST_NAMED + 1] if key != here][:_MOST_NAMED]
    more = f" and {len(users) - 1 - len(others):,} more" * (len(users) - 1 > len(others))
    names = "\n".join(state.study.scenarios[key].label for key in users[:20])
    return tag("p.hint", f"⇄ Shared with {', '.join(others)}{more}: all follow a change", title=names)


def _modifier(
    ui: Controls, state: State, scenario: Scenario, cause: Cause | None, factor: Factor, result: OutcomeResult
) -> Markup:
    own = cause.modifiers.get(factor.id) if cause else None
    ending = next(ending for ending in scenario.endings() if ending.id == result.outcome)
    hints = [
        f"For this cause alone. The others have {factor.probability}." if own else "",
        f"No part of the outcome {result.name}." if factor.id not in ending.modifiers else "",
    ]
    presets = _presets(ui, own or factor, factor)
    return _factor(ui, state, own or factor, factor.label, presets, [tag("p.hint", h) for h in hints if h])


def _factor(ui: Controls, state: State, factor: Factor, label: str, *below: Content) -> Markup:
    head = tag("div.input-head", tag("h3", label), arranging.tools(ui, state, factor))
    editor = value_editor(ui, factor, "probability", label="Chance", name=f"Probability of {label}")
    return tag("div.input", head, editor, below, data_key=key_of(*factor.place))


def _presets(ui: Controls, factor: Factor, named: Factor) -> Markup | None:
    presets = {preset.label: preset for preset in MODIFIER_PRESETS.get(named.role, ())}
    if not presets:
        return None

    def take(label: str) -> None:
        if label:
            setter(factor, "probability")(presets[label].value)
            ui.keep(key, label)

    key = f"{field_key(factor, 'probability')}/preset"
    taken = presets.get(ui.kept(key, str))
    taken = taken if taken and taken.value == str(factor.probability) else None
    options = {"": "Presets and suggestions…"} | {
        label: f"{p.value}: {label}" for label, p in presets.items()
    }
    select = ui.select(key, taken.label if taken else "", options, take, f"Presets for {named.label}")
    return tag("div.presets", select, tag("p.hint", taken.source) if taken else None)


def _criterion(ui: Controls, criterion: Criterion, result: OutcomeResult) -> Markup:
    shared = None
    if criterion.shared_by != 1 and result.tolerable:
        shared = tag(
            "p.hint", f"These are totals. This outcome's share: {wording.line(result.tolerable, result)}"
        )
    return tag(
        "div.input.lines",
        tag("div.input-head", tag("h3", criterion.label)),
        value_editor(ui, criterion, "tolerable", label="Tolerable, /yr", hint="such as 1e-5"),
        value_editor(ui, criterion, "acceptable", label="Broadly acceptable, /yr", hint="none"),
        shared,
        data_key=key_of(*criterion.place),
    )
