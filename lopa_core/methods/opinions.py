"""The opinions behind a value, and what each way of pooling them gives."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..formulas.pooling import log_weights
from ..model import Item
from ..values import Value
from ..values.experts import disagreements, pooled
from ..values.value import Pool


@dataclass(frozen=True)
class Pooling:
    """A value's opinions and both of their pools, in the value's own unit."""

    experts: dict[str, Value]
    pool: Pool
    """The pool that the study uses."""
    envelope: Value
    consensus: Value | None
    """None where an opinion reaches 0."""
    weights: dict[str, float]
    """Each expert's weight in the consensus. Empty where there is none."""
    disagreements: list[tuple[str, str]]
    """The pairs of experts whose ranges do not overlap."""


def pooling(value: Value) -> Pooling | None:
    """Set out the opinions behind a value, and both ways of pooling them.

    Parameters
    ----------
    value : Value

    Returns
    -------
    Pooling or None
        None unless the value is pooled from opinions. See `formulas.pooling`.

    Examples
    --------
    >>> from lopa_core import Layer
    >>> found = pooling(Layer(pfd={"experts": {"process": 0.001, "operations": 0.1}}).pfd)
    >>> found.envelope.point, round(found.consensus.point, 9), found.disagreements
    (0.1, 0.01, [('process', 'operations')])
    """
    if value.opinions is None:
        return None
    experts, consensus, weights = dict(value.opinions.experts), None, {}
    if all(opinion.a > 0 for opinion in experts.values()):
        consensus = pooled(experts, "consensus")
        shares = log_weights([opinion.corners for opinion in experts.values()]).tolist()
        weights = dict(zip(experts, shares, strict=True))
    pairs = disagreements(value.opinions)
    return Pooling(experts, value.opinions.pool, pooled(experts), consensus, weights, pairs)


def pooled_values(item: Item) -> Iterator[tuple[Item, str, Value]]:
    """Each item, field and value within a study or an item that is pooled from opinions."""
    return (found for found in item.all_values() if found[2].opinions)
