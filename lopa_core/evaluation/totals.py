"""The fuzzy sum of all outcomes under each criterion, against that criterion's undivided lines."""

from dataclasses import dataclass, replace

import numpy as np

from ..model import Study
from . import evaluate
from .network import Head
from .results import OutcomeResult, Results


@dataclass(frozen=True)
class Total:
    result: OutcomeResult
    """The sum, judged like one outcome. It is incomplete if any of its outcomes is."""
    outcomes: int
    is_budget: bool
    """Whether the criterion is stated as a total (``shared_by``), so that the sum must meet it."""


def totals(study: Study, results: Results) -> list[Total]:
    """One total for each criterion that is in use. ``results`` save work where they cover the whole study."""
    network = results.network
    if len({head.scenario for head in network.heads}) < len(study.scenarios):
        network = evaluate(study).network
    groups: dict[str, list[int]] = {key: [] for key in study.criteria}
    for index, head in enumerate(network.heads):
        groups.get(head.criterion, []).append(index)
    groups = {key: members for key, members in groups.items() if members}
    criteria = [study.criteria[key] for key in groups]
    order = np.array([index for members in groups.values() for index in members], dtype=np.intp)
    counts = np.array([network.wiring.counts[members].sum() for members in groups.values()], dtype=np.intp)
    summed = replace(
        network,
        heads=[Head("", "All scenarios", c.id, c.label, c.id, c.label) for c in criteria],
        chains=[chain for index in order for chain in network.chains_of(index)],
        wiring=replace(network.wiring.take(order), counts=counts),
        tolerable=np.array([float(criterion.tolerable or np.nan) for criterion in criteria]),
        acceptable=np.array([float(criterion.acceptable or np.nan) for criterion in criteria]),
    )
    return [
        Total(result, len(groups[criterion.id]), criterion.shared_by != 1)
        for criterion, result in zip(criteria, Results(summed), strict=True)
    ]
