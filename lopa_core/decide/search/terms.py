"""Numbers that depend on which alternatives are chosen, computed for all choices at once.

Alternatives go by their position. A *table* has one axis of length 2 for each alternative that is open.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

Table = NDArray[Any]
Chosen = frozenset[int]

_FLATTENED = 8  # numpy is slow on many short axes, so the last ones are worked on as one


@dataclass(frozen=True)
class Grid:
    """Every choice among the ``open`` alternatives, in rising order. Of the others, ``taken`` are chosen."""

    open: tuple[int, ...]
    taken: Chosen = frozenset()

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape that arrays are worked on in."""
        return (*(2 for _ in self.open[:-_FLATTENED]), 2 ** len(self.open[-_FLATTENED:]))

    def within(self, scope: Chosen) -> "Grid":
        return Grid(tuple(n for n in self.open if n in scope), self.taken & scope)

    def spread(self, table: Table, axes: tuple[int, ...]) -> Table:
        """A table over some of the open alternatives, as an array that broadcasts to `shape`."""
        lengths = [2 if n in axes else 1 for n in self.open]
        outer, inner = lengths[:-_FLATTENED], lengths[-_FLATTENED:]
        filled = inner if 2 not in inner else [2] * len(inner)
        return np.broadcast_to(table.reshape(lengths), outer + filled).reshape([*outer, -1])

    def table(self, array: Any) -> Table:
        """The reverse of `spread`, over all the open alternatives."""
        return np.broadcast_to(array, self.shape).reshape((2,) * len(self.open))


@dataclass(frozen=True)
class Term:
    """A number that depends on the alternatives in ``scope``."""

    scope: Chosen
    over: Callable[[Grid], Any]
    is_ban: bool = False

    @property
    def value(self) -> Any:
        """The number with no alternative chosen."""
        return self.over(Grid(()))


def constant(value: Any) -> Term:
    return Term(frozenset(), lambda _: value)


def combine(function: Callable[..., Any], *terms: Term) -> Term:
    """A function of terms. It is worked out at once where no alternative bears on it."""
    scope: Chosen = frozenset().union(*(term.scope for term in terms))
    term = Term(scope, lambda grid: function(*(term.over(grid) for term in terms)))
    return term if scope else constant(term.value)


def is_chosen(position: int) -> Term:
    def over(grid: Grid) -> Any:
        if position in grid.open:
            return grid.spread(np.array([False, True]), (position,))
        return np.bool_(position in grid.taken)

    return Term(frozenset([position]), over)


def forbid(chosen: Chosen, left_out: Chosen = frozenset()) -> Term:
    """An endless penalty on choosing all of some alternatives and none of some others."""

    def penalty(*picks: Any) -> Any:
        met: Any = np.True_
        for position, pick in zip(scope, picks, strict=True):
            met = met & (pick == (position in chosen))
        return np.where(met, np.float32(np.inf), np.float32(0))

    scope = sorted(chosen | left_out)
    return replace(combine(penalty, *map(is_chosen, scope)), is_ban=True)
