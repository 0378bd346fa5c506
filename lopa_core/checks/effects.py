"""The frequency of each outcome without a doubted credit, for all findings at once."""

import math
from collections.abc import Iterator
from dataclasses import replace

from .. import wording
from ..evaluation.steps import known
from ..findings import Effect, Finding
from ..formulas.judgement import at_most
from .audit import Audit, Doubt


def with_effects(audit: Audit, found: list[Finding | Doubt]) -> Iterator[Finding]:
    chains = audit.chains
    trials = [audit.trials(entry) if isinstance(entry, Doubt) else [] for entry in found]
    edited = iter(chains.edited([trial for group in trials for trial in group]).tolist())
    claimed, outcomes = chains.frequency.tolist(), chains.outcome.tolist()
    for entry, group in zip(found, trials, strict=True):
        rises: dict[int, float] = {}
        for chain, _ in group:
            rises[outcomes[chain]] = rises.get(outcomes[chain], 0.0) + next(edited) - claimed[chain]
        yield _described(audit, entry, rises) if isinstance(entry, Doubt) else entry


def _described(audit: Audit, doubt: Doubt, rises: dict[int, float]) -> Finding:
    network, effects = audit.results.network, {}
    for index, rise in rises.items():
        head, frequency = network.heads[index], float(audit.results.solution.frequency[index])
        if not math.isnan(frequency):
            tolerable = known(network.tolerable[index])
            effects[index] = Effect(head.scenario, head.outcome, frequency, frequency + rise, tolerable)
    if not effects:
        return doubt.finding
    order = sorted(effects, key=lambda index: _gravity(effects[index]), reverse=True)
    head, worst = network.heads[order[0]], effects[order[0]]
    is_shared = doubt.finding.place[0] != "scenarios"
    name = f"'{head.name}' in '{head.scenario_name}'" if is_shared else f"'{head.name}'"
    verdict = "" if at_most(worst.without, worst.tolerable or math.inf) else ", which is intolerable"
    claimed, without = (
        wording.frequency(f, edges=[worst.tolerable]) for f in (worst.frequency, worst.without)
    )
    lead, place = doubt.lead, doubt.finding.place
    if doubt.finding.layers and not is_shared and len(audit.scenarios[place[1]].causes) > 1:
        lead += " on this cause alone"
    message = f"{doubt.finding.message} {lead}, {name} goes from {claimed} to {without}{verdict}."
    ordered = tuple(effects[index] for index in order)
    return replace(doubt.finding, message=message, effects=ordered)


def _gravity(effect: Effect) -> tuple[float, float]:
    return effect.without / (effect.tolerable or math.inf), effect.without
