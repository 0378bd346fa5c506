"""A value that is pooled from several named opinions."""

from collections.abc import Mapping
from itertools import combinations

from ..errors import LopaError
from ..formulas.judgement import at_most
from ..formulas.pooling import consensus, envelope
from .value import Opinions, Pool, Value


def pooled(experts: Mapping[str, Value], pool: Pool = "envelope") -> Value:
    """One value from several opinions. It keeps them, in its ``opinions``.

    Parameters
    ----------
    experts : mapping of str to Value
        Each expert's opinion, by name. There must be at least one.
    pool : {"envelope", "consensus"}
        See `formulas.pooling`. A consensus needs every corner above 0.

    Returns
    -------
    Value
        In the opinions' unit.

    Examples
    --------
    >>> pooled({"operations": Value(1, 2, 2, 3), "process": Value(2, 4, 4, 9)}).corners
    (1.0, 2.0, 4.0, 9.0)
    """
    if not experts:
        raise LopaError("There are no experts. Give each one's name and value: {operations: 0.01..0.1}.")
    if pool == "consensus":
        for name, opinion in experts.items():
            if opinion.a == 0:
                raise LopaError(
                    f"The opinion of '{name}' reaches 0, and a consensus is taken on a logarithmic scale. "
                    "Give a lowest value above 0, or pool by envelope."
                )
    rule = consensus if pool == "consensus" else envelope
    a, b, c, d = rule([opinion.corners for opinion in experts.values()]).tolist()
    return Value(a, b, c, d, opinions=Opinions(tuple(experts.items()), pool))


def disagreements(opinions: Opinions) -> list[tuple[str, str]]:
    """Each pair of experts whose ranges do not overlap at all.

    Parameters
    ----------
    opinions : Opinions
        Those of a `pooled` value.

    Returns
    -------
    list of (str, str)
        The names of each pair in which one's lowest value lies above the other's highest.

    Examples
    --------
    >>> disagreements(pooled({"low": Value(1, 2, 2, 3), "high": Value(4, 5, 5, 6)}).opinions)
    [('low', 'high')]
    """
    return [
        (first, second)
        for (first, ours), (second, theirs) in combinations(opinions.experts, 2)
        if not (at_most(ours.a, theirs.d) and at_most(theirs.a, ours.d))
    ]
