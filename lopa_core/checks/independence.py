"""Whether the things that are multiplied or added are separate things."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations

from ..findings import Finding
from ..model import Cause, Layer, Scenario
from ..wording import listed
from .audit import Audit, Doubt, Entry, by_name, cause_kind, folded, layer_kind

_INSTRUMENT = re.compile(
    r"\b([FLPT]D?(?:I?T|[IRC]{0,2}A[HL]{0,2}|R?IC|[CSR]V|[SZ]A?[HL]{1,2})|[FLTX]V|E?SDV|SIF)"
    r"[ _-]?(\d+(?:[-.]\d+)*[A-Z]?)\b"
)
"""Such as LT-101 or PSV 7A. Not a vessel or a pump, which all of its safeguards may name."""
_COPY = re.compile(r" \(copy( \d+)?\)")


def check(audit: Audit) -> Iterator[Finding | Doubt]:
    settings = audit.study.settings
    for entry in audit.causes:
        found: dict[str, Doubt] = {}
        for route in entry.routes:
            doubts = [
                *_shared_equipment(entry, route),
                *_same_name(entry, route),
                *_bpcs_count(entry, route, settings.bpcs_layers),
                *_alarm_count(entry, route, settings.alarm_layers),
            ]
            found |= {doubt.finding.key: doubt for doubt in doubts}
        yield from found.values()
    for scenario in audit.scenarios.values():
        yield from _overlapping_causes(scenario)


def _shared_equipment(entry: Entry, route: list[Layer]) -> Iterator[Doubt]:
    items: list[Cause | Layer] = [entry.cause, *route]
    tagged = [(item, own) for item in items if (own := _tags(item.uses, item.label))]
    for (first, ours), (later, theirs) in combinations(tagged, 2):
        is_stated = first.uses and later.uses
        if is_stated:
            ours, theirs = _tags(first.uses), _tags(later.uses)
        if not (tags := sorted(ours[tag] for tag in ours.keys() & theirs.keys())):
            continue
        why = f"both use {listed(tags)}, so they can fail together."
        if not is_stated:
            why += " That is taken from a name: state what each uses if it is wrong."
        yield _not_independent(entry, first, later, why, " ".join(tags))


def _same_name(entry: Entry, route: list[Layer]) -> Iterator[Doubt]:
    """Two layers of one name may be one safeguard. Where both have tags, those decide."""
    names = [_bare_name(layer.label) for layer in route]
    if len(set(names)) == len(names):
        return
    for (first, ours), (later, theirs) in combinations(zip(route, names, strict=True), 2):
        if (
            ours == theirs
            and not (first.uses and later.uses)
            and not _tags((), first.label).keys() & _tags((), later.label)
        ):
            why = (
                "have the same name, so one safeguard may be credited twice. "
                "If they are two, give each its own name or equipment tags."
            )
            yield _not_independent(entry, first, later, why, "same name")


@lru_cache(maxsize=16384)
def _tags(uses: tuple[str, ...], label: str = "") -> dict[str, str]:
    """An item's stated tags and the instrument tags in its name, by how they are compared."""
    tags = [*("-".join(parts) for parts in _INSTRUMENT.findall(label)), *uses]
    return {folded(tag): tag for tag in tags}


@lru_cache(maxsize=16384)
def _bare_name(label: str) -> str:
    return folded(_COPY.sub("", label))


def _not_independent(
    entry: Entry, first: Cause | Layer, later: Cause | Layer, why: str, shared: str
) -> Doubt:
    if first is entry.cause:
        pair, who = f"{later.id} and its cause", f"'{later.label}' and its cause"
    else:
        pair, who = " + ".join(sorted([first.id, later.id])), listed([first.label, later.label])
    ids = tuple(item.id for item in (first, later) if item is not entry.cause)
    subject = f"{pair} ({shared})"
    finding = Finding(
        "shared-equipment", entry.place, f"{who} {why}", subject=subject, field="layers", layers=ids
    )
    without = "the second" if first.label == later.label else f"'{later.label}'"
    return Doubt(finding, f"Without {without}", {later.place: None})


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
