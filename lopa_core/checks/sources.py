"""Whether each number says where it comes from."""

from collections.abc import Iterator

from ..errors import Place
from ..findings import Finding
from ..model import Basis, Named, Parts
from .audit import Audit


def check(audit: Audit) -> Iterator[Finding]:
    used = {head.criterion for head in audit.results.network.heads}
    for key, criterion in audit.study.criteria.items():
        if key in used and criterion.tolerable and not criterion.source:
            yield _note(criterion, criterion.place, "tolerable", "tolerable frequency")
    for layer in audit.credited.values():
        if layer.source or layer.pfd is None:
            continue
        if not (isinstance(layer.pfd, Parts) and all(part.source for part in layer.pfd.parts.values())):
            yield _note(layer, layer.place, "pfd", "PFD")
    for entry in audit.results.network.inputs:
        if entry.place[0] == "modifiers" and entry.value and not audit.study.find(entry.place).source:
            yield _note(audit.study.find(entry.place), entry.place, "probability", "probability")
    yield from _scenario_numbers(audit)


def _scenario_numbers(audit: Audit) -> Iterator[Finding]:
    """A scenario holds no number of its own, so its source stands for all the numbers in it."""
    unsourced = {key: scenario for key, scenario in audit.scenarios.items() if not scenario.source}
    owners: list[tuple[Named, Place, str]] = [
        (s, ("scenarios", key), "modifiers") for key, s in unsourced.items()
    ]
    for place, cause, _ in audit.causes:
        if place[1] in unsourced:
            owners += [(cause, place, "enabling"), (cause, place, "modifiers")]
            stated = cause.frequency
            if stated is not None and not (cause.source or (isinstance(stated, Basis) and stated.source)):
                yield _note(cause, place, "frequency", "frequency")
    for owner, place, slot in owners:
        for key, factor in owner.stored(slot).items():
            if factor.stored("probability") and not factor.source:
                yield _note(factor, (*place, slot, key), "probability", "probability")


def _note(item: Named, place: Place, field: str, what: str) -> Finding:
    return Finding(
        "missing-source", place, f"The {what} of '{item.label}' has no source.", "note", field=field
    )
