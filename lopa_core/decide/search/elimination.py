"""The choice with the least penalty, and among those the least cost: exactly where that can be done.

Bucket elimination settles one alternative at a time, for every choice among those that share a term with
it. The work doubles with the number of those neighbours, not with the number of alternatives.
Alternatives that all exclude each other are tried one by one, where that is less work.
"""

import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import product
from random import Random
from typing import NamedTuple

import numpy as np

from ..progress import Meter, OutOfTime
from .cells import MOST_STATES, TooManyStates
from .terms import Chosen, Grid, Table, Term

WIDEST = 22
"""The most alternatives whose every choice is tabled at once."""
_NEIGHBOURHOOD = MOST_STATES.bit_length() - 1
_OVERHEAD = 2**13  # a term costs as much time in Python as a table of this size does in numpy
_PATIENCE = 4  # rounds without a gain, for each alternative, before the local search gives up


class _Settled(NamedTuple):
    """The best that the settled alternatives can do, for each choice among ``axes``."""

    axes: tuple[int, ...]
    penalty: Table
    cost: Table


def proven_choice(
    terms: Sequence[Term], costs: Sequence[float], allowed: Chosen, meter: Meter
) -> Chosen | None:
    """The best choice among the allowed alternatives, or None where too many interact to prove it."""
    bearing = _bearing(terms, allowed)
    groups = _groups_to_try(terms, bearing, meter)
    if (order := _order(terms, bearing.difference(*groups), meter)) is None:
        return None
    options = [[frozenset[int](), *(frozenset([n]) for n in sorted(group))] for group in groups]
    count, scores = math.prod(map(len, options)), {}
    try:
        for done, picks in enumerate(product(*options)):
            part = meter.part(done / count, (done + 1) / count)
            choice = _eliminate(terms, costs, order, frozenset[int]().union(*picks), part)
            scores[choice] = _score(terms, costs, choice, meter) if groups else (0.0, 0.0)
    except TooManyStates:
        return None
    return min(scores, key=lambda choice: (scores[choice], len(choice)))


def _bearing(terms: Iterable[Term], allowed: Chosen) -> Chosen:
    return allowed & frozenset().union(*(term.scope for term in terms))


def _score(
    terms: Iterable[Term], costs: Sequence[float], choice: Chosen, meter: Meter
) -> tuple[float, float]:
    meter.step()
    grid = Grid((), choice, meter.check_time)
    return sum(float(np.sum(term.over(grid))) for term in terms), sum(costs[n] for n in sorted(choice))


def _groups_to_try(terms: Sequence[Term], among: Chosen, meter: Meter) -> list[Chosen]:
    """The groups of alternatives that exclude each other, and are quicker tried in turn than tabled."""

    def work(tabled: Chosen) -> int:
        meter.step()
        return sum(_OVERHEAD + (1 << len(term.scope & tabled)) for term in terms)

    groups: list[Chosen] = []
    for scope in sorted((term.scope for term in terms if term.is_exclusive), key=len, reverse=True):
        group = scope & among
        if len(group) > 2 and (len(group) + 1) * work(among - group) < work(among):
            groups.append(group)
            among -= group
    return groups


def _neighbours(terms: Iterable[Term], among: Chosen) -> dict[int, set[int]]:
    """Each alternative, with itself and those that share a term with it."""
    neighbours = {position: {position} for position in sorted(among)}
    for scope in {term.scope & among for term in terms}:
        for position in scope:
            neighbours[position] |= scope
    return neighbours


def _order(terms: Sequence[Term], among: Chosen, meter: Meter) -> list[int] | None:
    """An order that keeps the tables small, or None if they grow too large."""
    if any(len(term.scope & among) > WIDEST for term in terms):
        return None
    neighbours, order = _neighbours(terms, among), []
    while neighbours:
        meter.step()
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
    whole, rank = (
        Grid(tuple(sorted(order)), taken, meter.check_time),
        {position: n for n, position in enumerate(order)},
    )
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
            done += 1
            meter.step(done / len(terms))
            penalty += grid.spread(own.table(term.over(own)), own.open)
        for part in earlier:
            meter.check_time()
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


def good_choice(terms: Sequence[Term], costs: Sequence[float], allowed: Chosen, meter: Meter) -> Chosen:
    """A seeded local search: choose a few related alternatives afresh, exactly, until that gains nothing.

    It runs from no alternative, and from as many as can go together, because a gap that only many
    alternatives close between them gives a search from nothing no lead. When the time is up it gives the
    best that it has seen.
    """
    among = _bearing(terms, allowed)
    neighbours, random = _neighbours(terms, among), Random(0)
    bans = [term for term in terms if term.is_ban]
    scores: dict[Chosen, tuple[float, float]] = {}

    def score(choice: Chosen) -> tuple[float, float]:
        if choice not in scores:
            scores[choice] = _score(terms, costs, choice, meter)
        return scores[choice]

    def descend(choice: Chosen, meter: Meter) -> None:
        idle, patience = 0, _PATIENCE * len(among) // _NEIGHBOURHOOD + _NEIGHBOURHOOD
        while among and idle < patience:
            meter.step(idle / patience)
            near = sorted(neighbours[random.choice(sorted(among))])
            # Half from the chosen and half from the rest, so that one can take another's place.
            sides = [[n for n in near if (n in choice) == side] for side in (True, False)]
            draws = {n: random.random() * len(side) for side in sides for n in side}
            opened = sorted(near, key=draws.__getitem__)[:_NEIGHBOURHOOD]
            found = _eliminate(terms, costs, opened, choice.difference(opened), meter.part(0, 0))
            choice, idle = (found, 0) if score(found) < score(choice) else (choice, idle + 1)

    full: Chosen = frozenset()
    with suppress(OutOfTime):
        score(full)
        for position in sorted(among):
            meter.step()
            if not any(ban.at(full | {position}) for ban in bans if position in ban.scope):
                full |= {position}
        score(full)
        with suppress(OutOfTime):
            descend(frozenset(), meter.part(0, 0.5, time=0.5))
        descend(full, meter.part(0.5, 1))
    return min(scores, key=scores.__getitem__, default=frozenset())
