"""Whether experts agree, and whether a start-up is assessed with a rate that holds for it."""

from collections.abc import Iterator

from ..findings import Finding
from ..methods.bypass import start_up_warning
from ..model import Item, Named
from ..values.experts import disagreements
from ..values.value import Opinions
from .audit import Audit


def check(audit: Audit) -> Iterator[Finding]:
    for entry in audit.results.network.inputs:
        # A rate while running is scaled on its way into the network, so its item is asked.
        if entry.credited and entry.value and (entry.value.opinions or entry.key == "rate"):
            item = audit.study.find(entry.place)
            if opinions := item.stored(entry.key).opinions:
                yield from _disagreement(item, entry.key, opinions)
    for layer in audit.layers.values():
        if layer.bypass_rate and layer.bypass_rate.opinions:
            yield from _disagreement(layer, "bypass_rate", layer.bypass_rate.opinions)
        if message := start_up_warning(audit.study, layer):
            yield Finding("start-up-rate", layer.place, message, field="bypass_rate")


def _disagreement(item: Item, key: str, opinions: Opinions) -> Iterator[Finding]:
    owner = item if isinstance(item, Named) else item.parent
    assert isinstance(owner, Named)
    said = dict(opinions.experts)
    for first, second in disagreements(opinions):
        pool = (
            "The envelope holds both views."
            if opinions.pool == "envelope"
            else "The consensus can be more hopeful than one of them allows."
        )
        message = (
            f"For '{owner.label}', '{first}' says {said[first]} and '{second}' says {said[second]}, "
            f"which do not overlap. {pool}"
        )
        subject = f"{' + '.join(sorted([first, second]))} ({key})"
        field = key if owner is item else "frequency"
        yield Finding("experts-disagree", owner.place, message, subject=subject, field=field)
