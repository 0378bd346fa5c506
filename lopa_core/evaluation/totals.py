"""The fuzzy sum of all outcomes under each criterion, against that criterion's undivided lines."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from ..model import Study
from . import evaluate
from .network import Head, Network
from .results import OutcomeResult, Results


@dataclass(frozen=True)
class Total:
    result: OutcomeResult
    """The sum, judged like one outcome. It is incomplete if any of its outcomes is."""
    outcomes: int
    is_budget: bool
    """Whether the criterion is stated as a total (``shared_by``), so that the sum must meet it."""
    allowed: OutcomeResult
    """The sum with only the credit that the checks allow."""


def totals(study: Study, results: Results, allowed: Results | None = None) -> list[Total]:
    """One total for each criterion that is in use.

    ``results`` save work where they cover the whole study, and ``allowed`` is what the checks make of those.
    """
    if len({head.scenario for head in results.network.heads}) < len(study.scenarios):
        results, allowed = evaluate(study), None
    network = results.network
    claimed = _sums(study, network, network)
    checked = claimed if allowed is None or allowed is results else _sums(study, allowed.network, network)
    counts = Counter(head.criterion for head in results.network.heads)
    return [
        Total(result, counts[result.criterion], study.criteria[result.criterion].shared_by != 1, other)
        for result, other in zip(claimed, checked, strict=True)
    ]


def _sums(study: Study, network: Network, claimed: Network) -> Results:
    """Where ``network`` holds an outcome to a stricter line than the ``claimed`` one, its total follows."""
    groups: dict[str, list[int]] = {key: [] for key in study.criteria}
    for index, head in enumerate(network.heads):
        groups.get(head.criterion, []).append(index)
    groups = {key: members for key, members in groups.items() if members}
    criteria = [study.criteria[key] for key in groups]
    order = np.array([index for members in groups.values() for index in members], dtype=np.intp)
    counts = np.array([network.wiring.counts[members].sum() for members in groups.values()], dtype=np.intp)
    held = [(network.tolerable[members] / claimed.tolerable[members]).min() for members in groups.values()]
    summed = replace(
        network,
        heads=[Head("", "All scenarios", c.id, c.label, c.id, c.label) for c in criteria],
        chains=[chain for index in order for chain in network.chains_of(index)],
        wiring=replace(network.wiring.take(order), counts=counts),
        tolerable=np.array([float(criterion.tolerable or np.nan) for criterion in criteria]) * held,
        acceptable=np.array([float(criterion.acceptable or np.nan) for criterion in criteria]),
    )
    return Results(summed)
