"""Whether experts agree, and whether a start-up is assessed with a rate that holds for it."""

from collections.abc import Iterator

from ..findings import Finding
from ..methods.bypass import start_up_warning
from ..model import Item, Named
from ..values import Value
from ..values.experts import disagreements, pooled
from .audit import Audit, Doubt

_MOST_PAIRS = 4


def check(audit: Audit) -> Iterator[Finding | Doubt]:
    for entry in audit.results.network.inputs:
        # A rate while running is scaled on its way into the network, so its item is asked.
        if entry.credited and entry.value and (entry.value.opinions or entry.key == "rate"):
            item = audit.study.find(entry.place)
            if finding := _disagreement(item, entry.key):
                yield _by_envelope(audit, item, item.stored(entry.key), finding)
    for layer in audit.layers.values():
        if layer.bypass_rate and (finding := _disagreement(layer, "bypass_rate")):
            yield finding
        if message := start_up_warning(audit.study, layer):
            yield Finding("start-up-rate", layer.place, message, field="bypass_rate")


def _disagreement(item: Item, key: str) -> Finding | None:
    opinions = item.stored(key).opinions
    if not opinions or not (pairs := disagreements(opinions)):
        return None
    owner = item if isinstance(item, Named) else item.parent
    assert isinstance(owner, Named)
    said, (first, second) = dict(opinions.experts), pairs[0]
    others = "".join(f" Nor do '{one}' and '{other}'." for one, other in pairs[1:_MOST_PAIRS])
    pool = (
        "The envelope holds every view."
        if opinions.pool == "envelope"
        else "The consensus can be more hopeful than one of them allows."
    )
    message = (
        f"For '{owner.label}', '{first}' says {said[first]} and '{second}' says {said[second]}, "
        f"which do not overlap.{others} {pool}"
    )
    subject = f"{' + '.join(sorted({name for pair in pairs for name in pair}))} ({key})"
    field = key if owner is item else "frequency"
    return Finding("experts-disagree", owner.place, message, subject=subject, field=field)


def _by_envelope(audit: Audit, item: Item, value: Value, finding: Finding) -> Finding | Doubt:
    """While experts disagree, a consensus is allowed no more than their envelope."""
    # Of a frequency with several factors, the last is the input that its place names.
    named = audit.results.network.inputs[audit.chains.number[item.place]].value
    if named is None or value.opinions is None or value.opinions.pool == "envelope":
        return finding
    envelope = pooled(dict(value.opinions.experts))
    point, top = named.c * envelope.c / value.c, named.d * envelope.d / value.d
    return Doubt(finding, "By the envelope", {item.place: point}, top=top)
