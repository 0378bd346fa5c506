"""Whether the things that are multiplied or added are separate things."""

from collections.abc import Iterator
from itertools import combinations

from ..findings import Finding
from ..model import Cause, Layer, Scenario
from ..wording import listed
from .audit import Audit, Doubt, Entry, folded


def check(audit: Audit) -> Iterator[Finding | Doubt]:
    most = audit.study.settings.bpcs_layers
    for entry in audit.causes:
        yield from _shared_equipment(entry)
        yield from _bpcs_count(entry, most)
    for scenario in audit.scenarios.values():
        yield from _overlapping_causes(scenario)


def _shared_equipment(entry: Entry) -> Iterator[Doubt]:
    items: list[Cause | Layer] = [entry.cause, *entry.layers]
    tagged = [(item, {folded(tag): tag for tag in item.uses}) for item in items if item.uses]
    for (first, ours), (later, theirs) in combinations(tagged, 2):
        if not (tags := sorted(ours[tag] for tag in ours.keys() & theirs.keys())):
            continue
        if first is entry.cause:
            pair, who = f"{later.id} and its cause", f"'{later.label}' and its cause"
        else:
            pair, who = " + ".join(sorted([first.id, later.id])), listed([first.label, later.label])
        message = f"{who} both use {listed(tags)}, so they can fail together."
        subject = f"{pair} ({' '.join(tags)})"
        ids = tuple(item.id for item in (first, later) if item is not entry.cause)
        finding = Finding(
            "shared-equipment", entry.place, message, subject=subject, field="layers", layers=ids
        )
        yield Doubt(finding, f"Without '{later.label}'", {later.place: None})


def _bpcs_count(entry: Entry, most: int) -> Iterator[Doubt]:
    loops = [layer for layer in entry.layers if layer.kind == "bpcs"]
    is_bpcs = entry.cause.kind == "bpcs"
    allowed = max(0, most - is_bpcs)
    if extra := loops[allowed:]:
        message = (
            f"The control system is credited as {listed(layer.label for layer in loops)}"
            f"{', and is also the cause' if is_bpcs else ''}. The limit on such layers here is {allowed}."
        )
        ids = tuple(layer.id for layer in loops)
        subject = " + ".join(sorted(ids))
        finding = Finding("bpcs-count", entry.place, message, subject=subject, field="layers", layers=ids)
        lead = f"Without {listed(layer.label for layer in extra)}"
        yield Doubt(finding, lead, dict.fromkeys(layer.place for layer in extra))


def _overlapping_causes(scenario: Scenario) -> Iterator[Finding]:
    users: dict[str, dict[Cause, str]] = {}
    for cause in scenario.causes.values():
        for tag in cause.uses:
            users.setdefault(folded(tag), {})[cause] = tag
    groups: dict[tuple[Cause, ...], list[str]] = {}
    for spelt in users.values():
        if len(spelt) > 1:
            groups.setdefault(tuple(spelt), []).append(min(spelt.values()))
    for causes, tags in groups.items():
        message = (
            f"{listed(cause.label for cause in causes)} are added as separate events, but share "
            f"{listed(tags)}. One failure may be counted more than once."
        )
        subject = f"{' + '.join(sorted(cause.id for cause in causes))} ({' '.join(sorted(tags))})"
        yield Finding("overlapping-causes", scenario.place, message, subject=subject, field="causes")
