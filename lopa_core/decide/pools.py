"""Whether the way in which experts' opinions are pooled changes a verdict."""

from typing import NamedTuple

from .. import wording
from ..checks import Verdicts
from ..evaluation import OutcomeResult, evaluate
from ..methods.opinions import Pooling
from ..model import Item, Scenario, Study
from ..values import Value


class Pooled(NamedTuple):
    """An outcome under one pool, with its `Verdict.standing`."""

    result: OutcomeResult
    standing: str


class PoolComparison(NamedTuple):
    outcomes: list[tuple[Pooled, Pooled]]
    """Each outcome that the value bears on, by envelope and by consensus. Those that differ are first."""
    differing: int
    summary: str


def compare_pools(study: Study, item: Item, key: str, found: Pooling) -> PoolComparison:
    """Judge the outcomes with a field at the envelope of some opinions, and at their consensus.

    The study is left as it was, and its watchers hear nothing.

    Parameters
    ----------
    study : Study
    item, key
        The field.
    found : Pooling
        The opinions. They need not be the field's own yet.
    """
    if found.consensus is None:
        return PoolComparison([], 0, "An opinion reaches 0, so there is no consensus: only the envelope.")
    ids = _users(study, item)
    by_pool = [_judged(study, item, key, value, ids) for value in (found.envelope, found.consensus)]
    pairs = sorted(zip(*by_pool, strict=True), key=lambda pair: pair[0].standing == pair[1].standing)
    differing = sum(first.standing != second.standing for first, second in pairs)
    if not pairs:
        summary = "No outcome rests on this value."
    elif differing:
        summary = f"The choice of pool changes the verdict on {wording.count(differing, 'outcome')}."
    else:
        summary = "The choice of pool changes no verdict."
    return PoolComparison(pairs, differing, summary)


def _users(study: Study, item: Item) -> list[str]:
    """The ids of the scenarios that hold an item, or use a layer or a shared modifier."""
    register, key = item.place[:2]
    if register == "scenarios":
        return [key]
    used_by = Scenario.layer_ids if register == "layers" else Scenario.shared_modifier_ids
    return [each.id for each in study.scenarios.values() if key in used_by(each)]


def _judged(study: Study, item: Item, key: str, value: Value, ids: list[str]) -> list[Pooled]:
    with study.journal.trial():
        item.put(key, value)
        verdicts = Verdicts(study, evaluate(study, ids))
        standings = verdicts.standings.tolist()
    network = verdicts.results.network
    rows = {number for number, entry in enumerate(network.inputs) if entry.place == item.place}
    return [
        Pooled(verdicts.results[index], standing)
        for index, standing in enumerate(standings)
        if any(rows.intersection(chain.inputs) for chain in network.chains_of(index))
    ]
