"""Sharing a modifier between scenarios, and giving a scenario its own copy of what it shares."""

from typing import Any

from ..errors import LopaError
from ..model import Factor, Layer, Scenario
from .guards import guarded_edit, guarded_references, home, study_of
from .ids import free_id, taken_ids
from .operations import add, duplicate
from .what_if import WhatIf


def share(modifier: Factor) -> Factor:
    """Move a modifier's probability to the study's register, so that other scenarios can use it.

    The modifier uses the new shared one, which is returned. No result changes.
    """
    study, owner, slot = home(modifier)
    if owner is study or slot != "modifiers" or modifier.use:
        raise LopaError(
            "Only a scenario's or a cause's modifier with a probability of its own can be shared."
        )
    if (modifier, "probability") in WhatIf.of(study).baseline:
        raise LopaError(f"The present what-if changes '{modifier.label}'. Reset it or keep it first.")
    named = study.find(modifier.place[:2]).modifiers[modifier.id]
    with guarded_edit(study, modifier.place):
        key = free_id(modifier.id, taken_ids(study, study, slot))
        kind = "" if named.role == "other" else named.role
        shared: Factor = add(
            study, slot, modifier.name or named.name, id=key, kind=kind, source=modifier.source
        )
        shared.put("probability", modifier.probability)
        modifier.probability, modifier.use = None, key
    return shared


def unshare(shared: Layer | Factor, scenario: Scenario) -> Any:
    """Give a scenario its own copy of a layer or a shared modifier, and return it. No stated result changes.

    A layer's copy goes in the register. A modifier's probability goes to the scenario's own modifier.
    """
    study = study_of(shared)
    if isinstance(shared, Factor):
        return _unshare_modifier(shared.holder, scenario)
    with guarded_edit(study, scenario.place):
        own = duplicate(shared)
        for use in guarded_references(study, shared, own.id):
            if use.item.place[:2] == scenario.place:
                setattr(use.item, use.key, use.value)
    return own


def _unshare_modifier(shared: Factor, scenario: Scenario) -> Factor:
    study = study_of(shared)
    users = [item for item in scenario.walk() if isinstance(item, Factor) and item.use == shared.id]
    if not users or shared.parent is not study:
        raise LopaError(f"'{scenario.label}' does not share '{shared.label}'.")
    probability = WhatIf.of(study).baseline.get((shared, "probability"), shared.probability)
    with guarded_edit(study, scenario.place):
        for user in users:
            role, user.name, user.source = user.role, user.name or shared.name, user.source or shared.source
            user.use = ""
            user.put("probability", probability)
            if user.role != role:
                user.kind = role
    return users[-1]
