"""The choice with the least penalty, and among those the least cost: exactly where that can be done.

Bucket elimination settles one alternative at a time, for every choice among those that share a term with
it. The work doubles with the number of those neighbours, not with the number of alternatives.
"""

from collections.abc import Iterable, Sequence
from random import Random
from typing import NamedTuple

import numpy as np

from ..progress import Meter
from .cells import MOST_STATES, TooManyStates
from .terms import Chosen, Grid, Table, Term

WIDEST = 22
"""The most alternatives whose every choice is tabled at once."""
_NEIGHBOURHOOD = MOST_STATES.bit_length() - 1
_PATIENCE = 4  # rounds without a gain, for each alternative, before the local search gives up


class _Settled(NamedTuple):
    """The best that the settled alternatives can do, for each choice among ``axes``."""

    axes: tuple[int, ...]
    penalty: Table
    cost: Table


def best_choice(
    terms: Sequence[Term], costs: Sequence[float], allowed: Iterable[int], meter: Meter
) -> tuple[Chosen, bool]:
    """The best choice among the allowed alternatives, and whether it is proven to be the best."""
    bearing = frozenset(allowed) & frozenset().union(*(term.scope for term in terms))
    if (order := _order(terms, bearing)) is not None:
        try:
            return _eliminate(terms, costs, order, frozenset(), meter), True
        except TooManyStates:
            pass
    return _improve(terms, costs, bearing, meter), False


def _neighbours(terms: Iterable[Term], among: Chosen) -> dict[int, set[int]]:
    """Each alternative, with itself and those that share a term with it."""
    neighbours = {position: {position} for position in sorted(among)}
    for scope in {term.scope & among for term in terms}:
        for position in scope:
            neighbours[position] |= scope
    return neighbours


def _order(terms: Iterable[Term], among: Chosen) -> list[int] | None:
    """An order that keeps the tables small, or None if they grow too large."""
    neighbours, order = _neighbours(terms, among), []
    while neighbours:
        order.append(min(neighbours, key=lambda position: len(neighbours[position])))
        if len(group := neighbours.pop(order[-1])) > WIDEST:
            return None
        for other in group - {order[-1]}:
            neighbours[other] = (neighbours[other] | group) - {order[-1]}
    return order


def _eliminate(
    terms: Sequence[Term], costs: Sequence[float], order: list[int], taken: Chosen, meter: Meter
) -> Chosen:
    """The best choice among ``order``, with ``taken`` chosen besides. A tie leaves an alternative out."""
    whole, rank = Grid(tuple(sorted(order)), taken), {position: n for n, position in enumerate(order)}
    waiting: dict[int, list[tuple[Term, Grid]]] = {position: [] for position in order}
    for term in terms:
        if (own := whole.within(term.scope)).open:
            waiting[min(own.open, key=rank.__getitem__)].append((term, own))
    passed: dict[int, list[_Settled]] = {position: [] for position in order}
    verdicts, done = [], 0
    for position in order:
        earlier = passed.pop(position)
        scopes = [*(own.open for _, own in waiting[position]), *(part.axes for part in earlier)]
        grid = Grid(tuple(sorted({position}.union(*scopes))))
        penalty, cost = np.zeros(grid.shape, dtype=np.float32), np.zeros(grid.shape)
        for term, own in waiting[position]:
            meter.report((done := done + 1) / len(terms))
            penalty += grid.spread(own.table(term.over(own)), own.open)
        for part in earlier:
            penalty += grid.spread(part.penalty, part.axes)
            cost += grid.spread(part.cost, part.axes)
        axis = grid.open.index(position)
        without, chosen = np.moveaxis(grid.table(penalty), axis, 0)
        cheap, dear = np.moveaxis(grid.table(cost), axis, 0)
        dear = dear + costs[position]
        take = (chosen < without) | ((chosen == without) & (dear < cheap))
        axes = tuple(other for other in grid.open if other != position)
        verdicts.append((position, axes, take))
        if axes:
            best = _Settled(axes, np.minimum(chosen, without), np.where(take, dear, cheap))
            passed[min(axes, key=rank.__getitem__)].append(best)
    choice = set(taken)
    for position, axes, take in reversed(verdicts):
        if take[tuple(int(other in choice) for other in axes)]:
            choice.add(position)
    return frozenset(choice)


def _improve(terms: Sequence[Term], costs: Sequence[float], among: Chosen, meter: Meter) -> Chosen:
    """A seeded local search: choose a few related alternatives afresh, exactly, until that gains nothing.

    It runs from no alternative, and from as many as can go together, because a gap that only many
    alternatives close between them gives a search from nothing no lead.
    """
    neighbours, random = _neighbours(terms, among), Random(0)
    bans = [term for term in terms if term.is_ban]

    def score(choice: Chosen, scored: Iterable[Term] = terms) -> tuple[float, float]:
        penalty = sum(float(np.sum(term.over(Grid((), choice)))) for term in scored)
        return penalty, sum(costs[position] for position in sorted(choice))

    def descend(choice: Chosen, meter: Meter) -> Chosen:
        idle, patience = 0, _PATIENCE * len(among) // _NEIGHBOURHOOD + _NEIGHBOURHOOD
        while idle < patience:
            meter.report(idle / patience)
            near = sorted(neighbours[random.choice(sorted(among))])
            # Half from the chosen and half from the rest, so that one can take another's place.
            sides = [[n for n in near if (n in choice) == side] for side in (True, False)]
            draws = {n: random.random() * len(side) for side in sides for n in side}
            opened = sorted(near, key=draws.__getitem__)[:_NEIGHBOURHOOD]
            found = _eliminate(terms, costs, opened, choice.difference(opened), meter.part(0, 0))
            choice, idle = (
                (found, 0) if found != choice and score(found) < score(choice) else (choice, idle + 1)
            )
        return choice

    full: Chosen = frozenset()
    for position in sorted(among):
        if score(full | {position}, [ban for ban in bans if position in ban.scope])[0] == 0:
            full |= {position}
    return min(descend(frozenset(), meter.part(0, 0.5)), descend(full, meter.part(0.5, 1)), key=score)
