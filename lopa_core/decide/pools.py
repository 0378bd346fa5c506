"""Whether the way in which experts' opinions are pooled changes a verdict."""

from collections.abc import Iterable
from typing import NamedTuple

from .. import wording
from ..checks import Verdicts
from ..evaluation import OutcomeResult, evaluate
from ..methods.opinions import Pooling
from ..model import Item, Study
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


def compare_pools(
    study: Study, item: Item, key: str, found: Pooling, scenarios: Iterable[str] | None = None
) -> PoolComparison:
    """Judge the outcomes with a field at the envelope of some opinions, and at their consensus.

    The study is left as it was, and its watchers hear nothing.

    Parameters
    ----------
    study : Study
    item, key
        The field.
    found : Pooling
        The opinions. They need not be the field's own yet.
    scenarios : iterable of str, optional
        The ids of those that use the field, which saves work in a large study.
    """
    if found.consensus is None:
        return PoolComparison([], 0, "An opinion reaches 0, so there is no consensus: only the envelope.")
    ids = None if scenarios is None else list(scenarios)
    by_pool = [_judged(study, item, key, value, ids) for value in (found.envelope, found.consensus)]
    pairs = sorted(zip(*by_pool, strict=True), key=lambda pair: pair[0].standing == pair[1].standing)
    differing = [first.result for first, second in pairs if first.standing != second.standing]
    if not pairs:
        summary = "No outcome rests on this value."
    elif differing:
        summary = f"The choice of pool changes the verdict on {wording.outcome_names(differing)}."
    else:
        summary = "The choice of pool changes no verdict."
    return PoolComparison(pairs, len(differing), summary)


def _judged(study: Study, item: Item, key: str, value: Value, ids: list[str] | None) -> list[Pooled]:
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
