"""Whether the things that are multiplied or added are separate things."""

from collections.abc import Iterator
from itertools import combinations

from ..findings import Finding
from ..model import Cause, Layer, Scenario
from ..wording import listed
from .audit import Audit, Doubt, Entry, by_name, cause_kind, folded, layer_kind


def check(audit: Audit) -> Iterator[Finding | Doubt]:
    settings = audit.study.settings
    for entry in audit.causes:
        found: dict[str, Doubt] = {}
        for route in entry.routes:
            doubts = [
                *_shared_equipment(entry, route),
                *_bpcs_count(entry, route, settings.bpcs_layers),
                *_alarm_count(entry, route, settings.alarm_layers),
            ]
            found |= {doubt.finding.key: doubt for doubt in doubts}
        yield from found.values()
    for scenario in audit.scenarios.values():
        yield from _overlapping_causes(scenario)


def _shared_equipment(entry: Entry, route: list[Layer]) -> Iterator[Doubt]:
    items: list[Cause | Layer] = [entry.cause, *route]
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


def _bpcs_count(entry: Entry, route: list[Layer], most: int) -> Iterator[Doubt]:
    loops = [layer for layer in route if layer_kind(layer) == "bpcs"]
    is_bpcs = bool(loops) and cause_kind(entry.cause) == "bpcs"
    allowed = max(0, most - 1) if is_bpcs else most
    if len(loops) > allowed:
        message = (
            f"The control system is credited as {listed(layer.label for layer in loops)}"
            f"{', and is also the cause' if is_bpcs else ''}. The limit on such layers here is {allowed}."
        )
        message += by_name(entry.cause, *loops) if is_bpcs else by_name(*loops)
        yield _too_many("bpcs-count", entry, loops, allowed, message)


def _alarm_count(entry: Entry, route: list[Layer], most: int) -> Iterator[Doubt]:
    alarms = [layer for layer in route if layer_kind(layer) == "alarm"]
    if len(alarms) > most:
        message = (
            f"An operator's response is credited as {listed(layer.label for layer in alarms)}, and "
            f"one person can miss them all. The limit on such layers is {most}.{by_name(*alarms)}"
        )
        yield _too_many("alarm-count", entry, alarms, most, message)


def _too_many(code: str, entry: Entry, layers: list[Layer], allowed: int, message: str) -> Doubt:
    ids, extra = tuple(layer.id for layer in layers), layers[allowed:]
    finding = Finding(code, entry.place, message, subject=" + ".join(sorted(ids)), field="layers", layers=ids)
    lead = f"Without {listed(layer.label for layer in extra)}"
    return Doubt(finding, lead, dict.fromkeys(layer.place for layer in extra))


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
