"""Whether a layer is demanded too often: for low-demand arithmetic, or for its bypass."""

import math
from collections.abc import Iterator

import numpy as np

from .. import wording
from ..errors import Place
from ..evaluation.steps import trace
from ..findings import Finding
from ..formulas.judgement import at_most
from ..methods.demand import demand_modes, demands_on
from . import bypasses
from .audit import Audit


def check(audit: Audit) -> Iterator[Finding]:
    chains = audit.chains
    limit = float(audit.study.settings.demand_rate or math.inf)
    reaching = np.nan_to_num(chains.reaching)
    high = ~at_most(reaching, np.minimum(chains.caps, limit))
    credited = np.array(
        [*(entry.kind == "layer" and entry.credited for entry in chains.network.inputs), False]
    )
    high &= credited[chains.links]
    found: dict[tuple[Place, str], Finding] = {}
    suspects = np.flatnonzero(high.any(axis=0)).tolist()
    routes = {(chains.causes[n], chains.network.chains[n].outcome_layers): n for n in suspects}
    for chain in routes.values():
        found |= {
            (each.place, each.key): each for each in _from_one_cause(audit, *chains.causes[chain], chain)
        }
    yield from found.values()
    # Summed over chains, a cause counts once for each outcome: an upper bound, which rules most layers out.
    bounds = np.bincount(chains.links.ravel(), reaching.ravel(), minlength=len(credited)).astype(float)
    credited[chains.links[high]] = False
    for number in np.flatnonzero(credited & ~at_most(bounds, limit)).tolist():
        yield from _from_all_causes(audit, chains.network.inputs[number].place[1], limit)
    yield from bypasses.check(audit)


def _from_one_cause(audit: Audit, scenario: str, cause: str, chain: int) -> Iterator[Finding]:
    network = audit.chains.network
    for mode in demand_modes(audit.study, trace(network, network.chains[chain])):
        if mode.step.credited and mode.mode in ("high", "frequent"):
            place = ("scenarios", scenario, "causes", cause)
            message = f"'{mode.step.name}': {mode.explanation}"
            key = mode.step.id
            yield Finding("high-demand", place, message, subject=key, field="layers", layers=(key,))


def _from_all_causes(audit: Audit, key: str, limit: float) -> Iterator[Finding]:
    rates = [d.yearly for d in demands_on(audit.study, audit.chains, key) if d.yearly and not d.repeat]
    if not at_most(total := math.fsum(rates), limit):
        message = (
            f"'{audit.layers[key].label}' is demanded {wording.frequency(total, edges=[limit])} by "
            f"{wording.count(len(rates), 'cause')} together, above {wording.frequency(limit, 3, [total])}: "
            "a low-demand PFD may not describe it."
        )
        yield Finding("high-demand", ("layers", key), message, field="test_interval")
