"""A layer that its cause already holds in another shape: as the cause, a factor, or another layer."""

import re
from collections.abc import Iterator

from .doubts import Doubt, quoted
from .drafts import CauseDraft, LayerDraft
from .vocabulary import plain, tags_in


def against_double(layer: LayerDraft, cause: CauseDraft) -> Iterator[Doubt]:
    """Equipment that merely two layers share is left to the checks, which also see a study's later edits."""
    failing = set(map(plain, tags_in(cause.name))) if layer.tags else set()
    for tag in layer.tags:
        if plain(tag) in failing:
            question = f"The cause names {quoted(tag)} too. Does this layer still work when the cause occurs?"
            yield Doubt(f"{quoted(tag)} in the cause", question)
    for factor in (*cause.enabling.values(), *cause.modifiers.values()):
        if layer.named and plain(factor.name) == plain(layer.name) and factor.value and factor.value.a < 1:
            question = f"{quoted(factor.name)} is already a factor of this cause. Is this a further credit?"
            yield Doubt(f"{quoted(factor.name)} twice", question, no="The same credit")
    item = _item_of(layer)
    for other in cause.layers if item else ():
        if other.status == "credited" and _item_of(other) == item and plain(other.name) != plain(layer.name):
            question = (
                f"This has the tag number of {quoted(other.name)}. "
                "Is it a further layer: in service, enough alone, and independent of that one?"
            )
            yield Doubt(f"second {quoted(item.upper())}", question)
            break


def _item_of(layer: LayerDraft) -> str:
    """PSV-101, PSV 101A and PSV-101B have "psv 101" in common."""
    return re.sub(r"(?<=\d) [a-d]$", "", plain(layer.tags[0])) if len(layer.tags) == 1 else ""
