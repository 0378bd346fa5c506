"""The presets and details of an enabling condition or a modifier."""

from markupsafe import Markup

from lopa_core import Cause, Factor, editing
from lopa_core.methods.presets import MODIFIER_PRESETS

from ...screen.controls import Controls, key_of
from ...screen.fields import field_key, labelled
from ...screen.markup import Content, tag
from ...state import State
from ..experts.entering import experts_button
from .details import switch_row, take_preset


def factor_details(ui: Controls, state: State, named: Factor, own: Factor | None = None) -> Content:
    """A factor's kind, source and experts. ``own`` is the chosen cause's value for the modifier ``named``."""
    source = labelled(ui, (own or named).holder, "source", name=f"Source of {named.label}")
    experts = experts_button(ui, state, (own or named).holder, "probability")
    return [tag("div.form", labelled(ui, named.holder, "kind"), source), experts]


def override_switch(ui: Controls, state: State, cause: Cause, modifier: Factor) -> Markup:
    """The cause's own value starts as the scenario's, so no result moves until it is changed."""

    def override(on: bool) -> None:
        own = cause.modifiers.get(modifier.id)
        if own and not on:
            editing.delete(own)
        elif on and not own:
            stated = state.what_if.baseline.get((modifier.holder, "probability"), modifier.value)
            own = editing.add(cause, "modifiers", id=modifier.id, probability=stated)
            own.put("probability", modifier.value)  # what was a what-if stays one

    words = "A value for this cause alone"
    key = key_of("override", *cause.place, modifier.id)
    switch = ui.switch(key, modifier.id in cause.modifiers, override, f"{words}: {modifier.label}")
    return switch_row(switch, words)


def modifier_presets(ui: Controls, state: State, factor: Factor, named: Factor) -> Markup | None:
    presets = {preset.label: preset for preset in MODIFIER_PRESETS.get(named.role, ())}
    if not presets:
        return None

    def take(label: str) -> None:
        if label:
            take_preset(state, factor, {"probability": presets[label].value, "source": presets[label].source})
            ui.keep(key, label)

    key = f"{field_key(factor, 'probability')}/preset"
    taken = presets.get(ui.kept(key, str))
    taken = taken if taken and taken.value == str(factor.probability) else None
    options = {"": "Presets and suggestions…"} | {
        label: f"{p.value}: {label}" for label, p in presets.items()
    }
    select = ui.select(key, taken.label if taken else "", options, take, f"Presets for {named.label}")
    return tag("div.presets", select, tag("p.hint", taken.source) if taken else None)
