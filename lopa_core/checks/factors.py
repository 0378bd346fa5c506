"""Whether the enabling conditions and conditional modifiers claim more than such factors can bear."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from .. import wording
from ..findings import Finding
from ..formulas.judgement import at_most
from ..model import Factor
from ..model.settings import Settings
from .audit import Audit, Doubt, Entry


class _Used(NamedTuple):
    """A factor as one cause uses it. Its name and role may be those of the modifier that it overrides."""

    id: str
    label: str
    role: str
    holder: Factor
    chance: float


def check(audit: Audit) -> Iterator[Doubt]:
    settings = audit.study.settings
    seen: set[Factor] = set()
    for entry in audit.causes:
        scenario, cause = audit.scenarios[entry.place[1]], entry.cause
        stated, own = scenario.stored("modifiers"), cause.stored("modifiers")
        enabling = [_used(factor, factor) for factor in cause.stored("enabling").values()]
        modifiers = {key: _used(factor, own.get(key, factor)) for key, factor in stated.items()}
        if not (enabling or modifiers):
            continue
        for position, ending in enumerate(scenario.endings()):
            applied = [modifiers[key] for key in ending.modifiers]
            for used in [*enabling, *applied]:
                if used.holder not in seen:
                    seen.add(used.holder)
                    yield from _too_low(used, settings)
            if len(enabling) + len(applied) > 1:
                chain = audit.chains.of_cause[entry.place[1], entry.place[3]][position]
                outcome = ending.id if scenario.stored("outcomes") else ""
                yield from _counted_twice(entry, [*enabling, *applied], chain, outcome)
                yield from _most_of_the_reduction(audit, entry, [*enabling, *applied], chain, outcome)


def _used(named: Factor, factor: Factor) -> _Used:
    role = named.role if factor is named or factor.role == "other" else factor.role
    value = factor.value
    return _Used(named.id, named.label, role, factor.holder, value.point if value else math.nan)


def _lowest(used: _Used, settings: Settings) -> float:
    limit = settings.presence_probability if used.role == "presence" else settings.factor_probability
    return float(limit or 0)


def _too_low(used: _Used, settings: Settings) -> Iterator[Doubt]:
    limit = _lowest(used, settings)
    if not used.chance < limit or at_most(limit, used.chance):
        return
    place = used.holder.place
    if used.chance == 0:
        message = f"'{used.label}' is 0, which says that the outcome cannot happen at all."
        yield Doubt(Finding("zero-factor", place, message, field="probability"), "Without it", {place: None})
        return
    code, what = ("presence-credit", "presence") if used.role == "presence" else ("factor-credit", "a factor")
    least = wording.number(limit, 3, [used.chance])
    message = (
        f"'{used.label}' claims a chance of {wording.number(used.chance, edges=[limit])}, "
        f"and {what} may claim no less than {least}."
    )
    yield Doubt(Finding(code, place, message, field="probability"), f"At {least}", {place: limit})


def _counted_twice(entry: Entry, factors: list[_Used], chain: int, outcome: str) -> Iterator[Doubt]:
    by_role: dict[str, list[_Used]] = {}
    for used in factors:
        if used.role != "other" and used.chance < 1:
            by_role.setdefault(used.role, []).append(used)
    for role, alike in by_role.items():
        if len(alike) < 2:
            continue
        _, *extra = sorted(alike, key=lambda used: -used.chance)  # the one that claims least stands
        message = (
            f"{wording.FACTOR_KINDS[role]} is counted more than once for '{entry.cause.label}': "
            f"as {wording.listed(used.label for used in alike)}."
        )
        subject = f"{role} {outcome}".strip()
        finding = Finding("counted-twice", entry.place, message, subject=subject, field="frequency")
        lead = f"Without {wording.listed(used.label for used in extra)}"
        yield Doubt(finding, lead, dict.fromkeys(used.holder.place for used in extra), chain=chain)


def _most_of_the_reduction(
    audit: Audit, entry: Entry, factors: list[_Used], chain: int, outcome: str
) -> Iterator[Doubt]:
    """Factors that are too low by themselves have their own warning, and count here at their limit."""
    settings = audit.study.settings
    limit = float(settings.modifiers_probability or 0)
    chances = {used: max(used.chance, _lowest(used, settings)) for used in factors if 0 < used.chance < 1}
    together = math.prod(chances.values())
    if len(chances) < 2 or not 0 < together < limit or at_most(limit, together):
        return
    network = audit.results.network
    numbers = [n for n in network.chains[chain].inputs if network.inputs[n].kind == "layer"]
    layers = float(network.wiring.corners[numbers, 2].prod())
    if not layers > 0:
        return
    share = math.log(together) / (math.log(together) + math.log(layers))
    if at_most(share, settings.modifiers_share):
        return
    claimed = math.prod(used.chance for used in chances)
    message = (
        f"For '{entry.cause.label}', {wording.listed(used.label for used in chances)} together claim "
        f"{wording.number(claimed, edges=[limit])}, against {wording.number(layers)} for the layers. "
        "Most of the risk reduction is then chance, which nobody tests or maintains."
    )
    finding = Finding("modifier-share", entry.place, message, subject=outcome, field="frequency")
    power = math.log(limit) / math.log(together)
    edits = {used.holder.place: chance**power for used, chance in chances.items()}
    yield Doubt(finding, f"With these factors held to {wording.number(limit, 3)}", edits, chain=chain)
