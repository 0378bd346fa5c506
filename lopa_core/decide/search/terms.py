"""Numbers that depend on which alternatives are chosen, computed for all choices at once.

Alternatives go by their position. A *table* has one axis of length 2 for each alternative that is open.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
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
    check_time: Callable[[], None] = field(default=lambda: None, compare=False)
    """Called between the steps of the arithmetic, so that a long one can be stopped."""

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape that arrays are worked on in."""
        return (*(2 for _ in self.open[:-_FLATTENED]), 2 ** len(self.open[-_FLATTENED:]))

    def within(self, scope: Chosen) -> "Grid":
        return Grid(tuple(n for n in self.open if n in scope), self.taken & scope, self.check_time)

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
    is_exclusive: bool = False
    """Whether it bans every choice of more than one of its alternatives."""

    def at(self, chosen: Chosen) -> float:
        """The number for one choice."""
        return float(np.sum(self.over(Grid((), chosen))))

    @property
    def value(self) -> Any:
        """The number with no alternative chosen."""
        return self.over(Grid(()))


def constant(value: Any) -> Term:
    return Term(frozenset(), lambda _: value)


def combine(function: Callable[..., Any], *terms: Term) -> Term:
    """A function of terms. It is worked out at once where no alternative bears on it."""
    scope: Chosen = frozenset().union(*(term.scope for term in terms))

    def over(grid: Grid) -> Any:
        parts = [term.over(grid) for term in terms]
        grid.check_time()
        return function(*parts)

    term = Term(scope, over)
    return term if scope else constant(term.value)


def select(index: Term, options: Sequence[Term]) -> Term:
    """The option that ``index`` numbers. Only the options that occur in a grid are worked out."""
    if not index.scope:
        return options[int(index.value)]

    def over(grid: Grid) -> Any:
        numbers = np.asarray(index.over(grid), dtype=np.int16)
        first, *others = np.flatnonzero(np.bincount(numbers.ravel())).tolist()
        values = options[first].over(grid)
        for number in others:
            grid.check_time()
            values = np.where(numbers == number, options[number].over(grid), values)
        return values

    return Term(index.scope.union(*(option.scope for option in options)), over)


def added(*numbers: Any) -> Any:
    return reduce(np.add, numbers, 0.0)


def total_of(terms: list[Term]) -> Term:
    """The sum of many terms, with one table in memory at a time."""
    fixed = added(*(term.value for term in terms if not term.scope))
    moving = [term for term in terms if term.scope]
    scope: Chosen = frozenset().union(*(term.scope for term in moving))
    return Term(scope, lambda grid: sum((term.over(grid) for term in moving), fixed))


def multiplied(*numbers: Any) -> Any:
    return math.prod(reversed(numbers))  # later alternatives are inner axes, and cheaper to multiply first


def any_true(*truths: Any) -> Any:
    return reduce(np.logical_or, truths, np.False_)


def either(condition: Term, yes: Term, no: Term) -> Term:
    return select(condition, [no, yes])


def listed(scope: Chosen, numbers: Mapping[Chosen, float], otherwise: float) -> Term:
    """A number for each of a few choices among ``scope``, and one number for all the other choices."""

    def over(grid: Grid) -> Any:
        own = grid.within(scope)
        table = np.full((2,) * len(own.open), otherwise)
        for choice, number in numbers.items():
            if choice.difference(own.open) == own.taken:
                table[tuple(int(position in choice) for position in own.open)] = number
        return grid.spread(table, own.open)

    return Term(scope, over)


def forbid(chosen: Chosen, left_out: Chosen = frozenset()) -> Term:
    """An endless penalty on choosing all of some alternatives and none of some others."""
    return replace(listed(chosen | left_out, {chosen: np.inf}, 0.0), is_ban=True)


def at_most_one(among: Chosen) -> Term:
    """An endless penalty on choosing more than one of some alternatives."""

    def over(grid: Grid) -> Any:
        own = grid.within(among)
        allowed = [frozenset(), *(frozenset([position]) for position in (*own.open, *own.taken))]
        return listed(among, dict.fromkeys(allowed, 0.0), np.inf).over(grid)

    return Term(among, over, is_ban=True, is_exclusive=True)
