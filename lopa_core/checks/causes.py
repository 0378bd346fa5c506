"""Whether an initiating frequency, and the evidence behind it, can be believed."""

import math
from collections.abc import Iterator

from .. import wording
from ..findings import Finding
from ..formulas.judgement import at_most
from ..methods.demand import operating_share
from ..model import Basis, Counted, Task
from ..model.claims import claim_of
from ..values import HOURS_PER_YEAR, Value
from .audit import Audit, Doubt, Entry, by_name, cause_kind, folded


def check(audit: Audit) -> Iterator[Finding | Doubt]:
    settings = audit.study.settings
    floor = float(settings.bpcs_frequency or 0)
    for entry in audit.causes:
        if cause_kind(entry.cause) == "bpcs":
            yield from _bpcs_frequency(entry, floor)
        yield from _too_rare(entry, float(settings.cause_frequency or 0))
        if isinstance(basis := entry.cause.frequency, Basis):
            yield from _task_probability(entry, basis, float(settings.task_probability or 0))
            yield from _time_at_risk(audit, entry, basis)
            yield from _post_protection(entry, basis)
            yield from _mode_mismatch(entry, basis)
            yield from _sparse(entry, basis, settings.fewest_events)


def _bpcs_frequency(entry: Entry, floor: float) -> Iterator[Doubt]:
    stated: Value | Basis | None = entry.cause.frequency
    factors = list(stated.factors().values()) if isinstance(stated, Basis) else [stated]
    points = [value.point if value else math.nan for value in factors]
    rate = math.prod(points) / operating_share(entry.cause)
    if not rate > 0 or at_most(floor, rate):
        return
    claimed, least = rate / HOURS_PER_YEAR, floor / HOURS_PER_YEAR
    message = (
        f"'{entry.cause.label}' claims {wording.number(claimed, edges=[least])} per operating hour, and a "
        f"control loop may claim no less than {wording.number(least, 3, [claimed])} "
        f"({wording.frequency(floor, 3)}).{by_name(entry.cause)}"
    )
    # The last factor is the input that this place names.
    place = stated.place if isinstance(stated, Basis) else entry.place
    finding = Finding("bpcs-frequency", entry.place, message, field="frequency")
    yield Doubt(finding, "At that rate", {place: points[-1] * floor / rate})


def _too_rare(entry: Entry, floor: float) -> Iterator[Doubt]:
    rate = claim_of(entry.cause)
    if not rate < floor or at_most(floor, rate):
        return
    message = (
        f"'{entry.cause.label}' claims {wording.frequency(rate, edges=[floor])}, and no cause may claim "
        f"less than {wording.frequency(floor, 3, [rate])}. Check its exponent and its unit."
    )
    finding = Finding("cause-frequency", entry.place, message, field="frequency")
    stated: Value | Basis | None = entry.cause.frequency
    if not isinstance(stated, Basis):
        yield Doubt(finding, "At that rate", {entry.place: floor})
        return
    # The last factor is the input that this place names. Where another is 0, nothing that it does can help.
    others = math.prod(float(value or 0) for value in list(stated.factors().values())[:-1])
    yield Doubt(finding, "At that rate", {stated.place: floor / others} if others else {})


def _task_probability(entry: Entry, basis: Basis, floor: float) -> Iterator[Doubt]:
    if not isinstance(basis, Task) or basis.probability is None or at_most(floor, basis.probability.point):
        return
    claimed = basis.probability.point
    least = wording.number(floor, 3, [claimed])
    message = (
        f"'{entry.cause.label}' claims an error probability of {wording.number(claimed, edges=[floor])}, "
        f"and a task may claim no less than {least}."
    )
    finding = Finding("task-probability", entry.place, message, field="frequency")
    yield Doubt(finding, f"At {least}", {basis.place: floor})


def _time_at_risk(audit: Audit, entry: Entry, basis: Basis) -> Iterator[Doubt]:
    cause = entry.cause
    if not isinstance(basis, Task) and at_most(1.0, operating_share(cause)):
        return
    counted = "tasks a year" if isinstance(basis, Task) else "operating hours"
    modifiers = audit.scenarios[entry.place[1]].modifiers
    overridden = [(factor, cause.modifiers.get(key, factor)) for key, factor in modifiers.items()]
    for named, factor in [*((factor, factor) for factor in cause.enabling.values()), *overridden]:
        if "time-at-risk" in (named.role, factor.role) and not at_most(1.0, float(factor.value or 0)):
            message = (
                f"'{named.label}' applies time at risk, but the {counted} of '{cause.label}' "
                "already allow for it."
            )
            finding = Finding("time-at-risk", entry.place, message, subject=named.id, field="frequency")
            yield Doubt(finding, "Without it", {factor.holder.place: None})


def _post_protection(entry: Entry, basis: Basis) -> Iterator[Doubt]:
    for layer in dict.fromkeys(layer for route in entry.routes for layer in route):
        if layer.id in basis.downstream_of:
            message = (
                f"The frequency was counted downstream of '{layer.label}', so it already holds that layer's "
                "benefit, and the layer is credited again."
            )
            finding = Finding(
                "post-protection-data",
                entry.place,
                message,
                subject=layer.id,
                field="frequency",
                layers=(layer.id,),
            )
            yield Doubt(finding, f"Without '{layer.label}'", {layer.place: None})


def _mode_mismatch(entry: Entry, basis: Basis) -> Iterator[Finding]:
    if entry.cause.mode and basis.mode and folded(entry.cause.mode) != folded(basis.mode):
        message = f"The data come from '{basis.mode}', but the cause occurs in '{entry.cause.mode}'."
        yield Finding("mode-mismatch", entry.place, message, field="frequency")


def _sparse(entry: Entry, basis: Basis, fewest: int) -> Iterator[Finding]:
    if isinstance(basis, Counted) and basis.events is not None and basis.events < fewest:
        origin = "With the generic rate, the count" if basis.prior else "The count"
        message = (
            f"The frequency rests on {wording.count(basis.events, 'event')}, fewer than {fewest}. "
            f"{origin} gives {wording.fuzzy(basis.factors()['events'], 2)} a year."
        )
        yield Finding("sparse-evidence", entry.place, message, field="frequency")
