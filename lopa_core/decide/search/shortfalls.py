"""For each scenario that a study can have, the term that counts its outcomes that fall short of λ.

This is `evaluation.builder` with every field a cell, so that alternatives may also add and remove items:
a factor that is absent is 1, a cause that is absent adds nothing, and an outcome that is absent is met.
"""

import math
from collections.abc import Callable, Collection, Iterator
from functools import cache
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from ...errors import Place
from ...formulas.frequency import final_rate
from ...formulas.judgement import at_most
from ...model import Basis, Criterion, Factor, Layer, Study
from ...values import Value
from .cells import Cell, added_ids, find, removes
from .reach import Floors, Reach
from .terms import (
    Term,
    added,
    any_true,
    combine,
    constant,
    either,
    listed,
    multiplied,
    select,
    total_of,
)

Factors = tuple[Value | None, ...]
"""Values that multiply. None is a value that is missing."""


class _Ending(NamedTuple):
    """An outcome that a scenario can have. The short form has no lists of its own."""

    present: Term
    criterion: Cell
    modifiers: Cell | None = None
    layers: Cell | None = None


class _Basis(NamedTuple):
    """How the inputs are counted: at the upper end of the cut for λ, and no lower than their floors."""

    confidence: float
    floors: Floors

    def upper(self, factors: Factors) -> float:
        return math.prod(value.cut(1 - self.confidence)[1] if value else math.nan for value in factors)

    def held(self, term: Term, place: Place, cause: Place = (), route: Collection[str] = ()) -> Term:
        """An input, no lower than the floors that hold for this cause with these layers."""
        for rule, numbers in self.floors.get(place, {}).items():
            if rule.cause in ((), cause) and rule.layers.issubset(route):
                floor = listed(rule.scope, numbers, 0.0) if rule.scope else constant(numbers[rule.scope])
                term = combine(np.maximum, term, floor)
        return term


def _as_is(found: Any) -> Any:
    return found


def _frequency(found: Value | Basis | None) -> Factors:
    return tuple(found.factors().values()) if isinstance(found, Basis) else (found,)


def _factor(found: Factor | None) -> tuple[Factors, str]:
    """Its own probability, and the shared modifier that it uses instead."""
    return ((), "") if found is None else ((found.probability,), found.use)


def _layer(found: Layer | None) -> tuple[Factors, float]:
    if found is None or not found.credited:
        return (), math.inf
    return (found.pfd_value,), found.demand_cap


def _is_capped(layer: Cell) -> bool:
    """Whether the high-demand rule can apply. One alternative may credit it, and another give an interval."""
    return len(layer.scope) > 1 or any(cap < math.inf for _, cap in layer.options())


def _criterion(found: Criterion | None) -> tuple[float, int | str]:
    return (math.nan, 1) if found is None else (float(found.tolerable or math.nan), found.shared_by)


def _switch(cell: Cell, term_for: Callable[[Any], Term]) -> Term:
    """The term that goes with whichever value a one-field cell has."""
    numbers = {option: number for number, option in enumerate(cell.options())}
    return select(cell.term(lambda option: numbers.get(option, 0)), [term_for(option) for option in numbers])


def _uses(ending: _Ending, criterion: str) -> Term:
    return either(ending.present, ending.criterion.term(lambda key: key == criterion), constant(False))


class Shortfalls:
    """The maker of the search's terms. It tries changes on ``study``, which must be a private copy."""

    def __init__(self, study: Study, reach: Reach, check_time: Callable[[], None]) -> None:
        self._study, self._reach, self._check_time = study, reach, check_time
        self._cell = cache(self._new_cell)
        self._presence = cache(self._new_presence)
        self._line = cache(self._new_line)

    def term(self, goal: Place, confidence: float, floors: Floors) -> Term:
        """How many of a scenario's outcomes fall short, or whether a criterion's total is exceeded."""
        basis = _Basis(confidence, floors)
        if goal[0] == "criteria":
            return self._total_exceeded(goal[1], basis)
        short = []
        for ending in self._endings(goal):
            frequency, line = self._frequency(goal, ending, basis), _switch(ending.criterion, self._line)
            above = combine(lambda frequency, line: ~at_most(frequency, line), frequency, line)
            short.append(either(ending.present, above, constant(False)))
        return short[0] if len(short) == 1 else combine(added, *short)

    def _total_exceeded(self, key: str, basis: _Basis) -> Term:
        """True where a `standing.Budget` is exceeded."""
        users, frequencies = [], []
        for scenario in self._reach.scenarios:
            self._check_time()
            at = ("scenarios", scenario)
            for ending in self._endings(at):
                if key in ending.criterion.options():
                    users.append(_uses(ending, key))
                    known = combine(np.nan_to_num, self._frequency(at, ending, basis))
                    frequencies.append(either(users[-1], known, constant(0.0)))
        cell = self._cell(("criteria", key), _criterion)
        line = cell.term(lambda value: value[0])
        share = cell.term(lambda value: math.inf if value[1] in (1, "all") else value[1])
        return combine(
            lambda total, line, count, share: (count > share) & (total > line) & ~at_most(total, line),
            total_of(frequencies),
            line,
            total_of(users),
            share,
        )

    def _new_cell(self, place: Place, read: Callable[[Any], Any]) -> Cell:
        self._check_time()
        return Cell(self._study, self._reach.changes_to(place), place, read)

    def _new_presence(self, place: Place) -> Cell:
        stated = find(self._study, place) is not None
        changes = self._reach.changes_to(place)
        deciding = {n: whole for n, whole in changes.items() if not stated or removes(whole, place)}
        return Cell(self._study, deciding, place, lambda found: found is not None)

    def _present(self, place: Place) -> Term:
        return self._presence(place).term(bool)

    def _ids(self, register: Place) -> list[str]:
        """The ids that a register holds, or that some alternative adds to it."""
        ids = list(find(self._study, register) or ())
        for changes in self._reach.changes_to(register).values():
            ids += added_ids(changes, register)
        return list(dict.fromkeys(ids))

    def _endings(self, at: Place) -> Iterator[_Ending]:
        stated = []
        for key in self._ids((*at, "outcomes")):
            place = (*at, "outcomes", key)
            stated.append(self._present(place))
            cells = (self._cell((*place, field), _as_is) for field in ("criterion", "modifiers", "layers"))
            yield _Ending(stated[-1], *cells)
        short_form = either(combine(any_true, *stated), constant(False), self._present(at))
        if short_form.scope or short_form.value:
            yield _Ending(short_form, self._cell((*at, "criterion"), _as_is))

    def _new_line(self, key: str | None) -> Term:
        """An outcome's share of a criterion's tolerable frequency."""
        if not key:
            return constant(math.nan)
        place = ("criteria", key)
        cell = self._cell(place, _criterion)
        line = cell.term(lambda value: value[0] / (1 if value[1] == "all" else value[1]))
        if "all" not in self._cell((*place, "shared_by"), _as_is).options():
            return line
        users = [
            _uses(ending, key)
            for scenario in self._reach.scenarios
            for ending in self._endings(("scenarios", scenario))
        ]
        shared = combine(lambda total, count: total / np.maximum(1, count), line, total_of(users))
        return either(cell.term(lambda value: value[1] == "all"), shared, line)

    def _frequency(self, at: Place, ending: _Ending, basis: _Basis) -> Term:
        causes = [(*at, "causes", key) for key in self._ids((*at, "causes"))]
        present = [self._present(cause) for cause in causes]
        rates = [
            either(there, self._rate(cause, ending, basis), constant(0.0))
            for cause, there in zip(causes, present, strict=True)
        ]
        return either(combine(any_true, *present), combine(added, *rates), constant(math.nan))

    def _rate(self, cause: Place, ending: _Ending, basis: _Basis) -> Term:
        def factor(*place: str) -> Term:
            cell = self._cell(place, _factor)
            uses = list(dict.fromkeys(["", *(use for _, use in cell.options())]))
            own = cell.term(lambda value: basis.upper(value[0]))
            if len(uses) == 1:
                return basis.held(own, place)
            shared = [factor("modifiers", use) for use in uses[1:]]
            return select(cell.term(lambda value: uses.index(value[1])), [basis.held(own, place), *shared])

        def modifier(key: str) -> Term:
            own, shared = (*cause, "modifiers", key), (*cause[:2], "modifiers", key)
            value = factor(*shared)
            if key in overridden:
                value = either(self._present(own), factor(*own), value)
            if ending.modifiers is None:
                return value
            return either(
                ending.modifiers.term(lambda keys: keys is None or key in keys), value, constant(1.0)
            )

        def through(layers: tuple[str, ...] | None) -> Term:
            self._check_time()
            cells = [self._cell(("layers", key), _layer) for key in layers or ()]
            pfds = [
                basis.held(
                    cell.term(lambda value: basis.upper(value[0])), ("layers", key), cause, layers or ()
                )
                for key, cell in zip(layers or (), cells, strict=True)
            ]
            caps = [cell.term(lambda value: value[1]) if _is_capped(cell) else no_cap for cell in cells]
            factors, limits = [demand, *pfds, modifiers], [no_cap, *caps, no_cap]
            return combine(
                lambda *both: final_rate(both[::2], both[1::2]), *chain(*zip(factors, limits, strict=True))
            )

        def with_outcome_layers(first: tuple[str, ...] | None) -> Term:
            if ending.layers is None:
                return through(first)
            return _switch(ending.layers, lambda own: through((*(first or ()), *(own or ()))))

        no_cap, overridden = constant(None), self._ids((*cause, "modifiers"))
        frequency = self._cell((*cause, "frequency"), _frequency).term(basis.upper)
        enabling = [factor(*cause, "enabling", key) for key in self._ids((*cause, "enabling"))]
        demand = combine(multiplied, basis.held(frequency, cause), *enabling)
        modifiers = combine(multiplied, *map(modifier, self._ids((*cause[:2], "modifiers"))))
        return _switch(self._cell((*cause, "layers"), _as_is), with_outcome_layers)
