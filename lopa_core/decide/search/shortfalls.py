"""For each outcome that a study can have, the term that says when it falls short of λ.

This is `evaluation.builder` with every field a cell, so that alternatives may also add and remove items:
a factor that is absent is 1, a cause that is absent adds nothing, and an outcome that is absent is met.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial, reduce
from itertools import chain
from operator import eq
from typing import Any

import numpy as np

from ...errors import Place
from ...formulas.frequency import demand_cap, final_rate
from ...formulas.judgement import at_most
from ...model import Basis, Criterion, Factor, Layer, Study
from ...model.fields import Data
from ...values import Value
from .cells import Cell, find
from .terms import Term, combine, constant

Factors = tuple[Value | None, ...]
"""Values that multiply. None is a value that is missing."""


def _as_is(found: Any) -> Any:
    return found


def _frequency(found: Value | Basis | None) -> Factors:
    return tuple(found.factors().values()) if isinstance(found, Basis) else (found,)


def _factor(found: Factor | None) -> Factors:
    return () if found is None else (found.probability,)


def _layer(found: Layer | None) -> tuple[Factors, float]:
    if found is None or not found.credited:
        return (), math.inf
    return (found.pfd_value,), demand_cap(found.test_interval.point if found.test_interval else None)


def _criterion(found: Criterion | None) -> tuple[float, int | str]:
    return (math.nan, 1) if found is None else (float(found.tolerable or math.nan), found.shared_by)


def _removes(changes: Any, place: Place) -> bool:
    if not place or not isinstance(changes, Mapping):
        return changes is None or bool(place)
    return place[0] in changes and _removes(changes[place[0]], place[1:])


def _added(changes: Any, register: Place) -> list[str]:
    if not isinstance(changes, Mapping):
        return []
    return _added(changes.get(register[0]), register[1:]) if register else list(changes)


def _sum(*numbers: Any) -> Any:
    return reduce(np.add, numbers, 0.0)


def _product(*numbers: Any) -> Any:
    return math.prod(reversed(numbers))  # later alternatives are inner axes, and cheaper to multiply first


def _any(*truths: Any) -> Any:
    return reduce(np.logical_or, truths, np.False_)


def _either(condition: Term, yes: Term, no: Term) -> Term:
    if condition.scope:
        return combine(np.where, condition, yes, no)
    return yes if condition.value else no


def _switch(cell: Cell, term_for: Callable[[Any], Term]) -> Term:
    """The term that goes with whichever value a one-field cell has."""
    first, *others = cell.options()
    term = term_for(first)
    for option in others:
        term = _either(cell.term(partial(eq, option)), term_for(option), term)
    return term


class Shortfalls:
    """It makes trial changes to ``study``, which must therefore be a private copy."""

    def __init__(self, study: Study, changes: list[Data]) -> None:
        self._study = study
        self._touching: dict[Place, dict[int, Data]] = {}
        for position, whole in enumerate(changes):
            for register, items in whole.items():
                for key in items:
                    self._touching.setdefault((register, key), {})[position] = whole
        self._scenarios = list(
            dict.fromkeys([*study.scenarios, *(key for kind, key in self._touching if kind == "scenarios")])
        )
        self._cell = cache(self._new_cell)
        self._presence = cache(self._new_presence)
        self._line = cache(self._new_line)

    def touching(self, item: Place) -> frozenset[int]:
        """The alternatives that change a layer, a criterion or a scenario."""
        return frozenset(self._touching.get(item, ()))

    def terms(self, confidence: float) -> Iterator[Term]:
        """Terms that are true where an outcome is not shown to reach this necessity."""

        def upper(factors: Factors) -> float:
            return math.prod(value.cut(1 - confidence)[1] if value else math.nan for value in factors)

        for key in filter(self._can_change, self._scenarios):
            at = ("scenarios", key)
            for present, criterion, modifiers in self._endings(at):
                frequency, line = self._frequency(at, modifiers, upper), _switch(criterion, self._line)
                yield _either(present, combine(lambda f, t: ~at_most(f, t), frequency, line), constant(False))

    def _can_change(self, key: str) -> bool:
        if self.touching(("scenarios", key)):
            return True
        scenario = self._study.scenarios[key]
        return any(
            self.touching(("layers", layer)) for cause in scenario.causes.values() for layer in cause.layers
        ) or any(self._line(ending.criterion).scope for ending in scenario.endings())

    def _new_cell(self, place: Place, read: Callable[[Any], Any]) -> Cell:
        return Cell(self._study, self._touching.get(place[:2], {}), place, read)

    def _new_presence(self, place: Place) -> Cell:
        stated = find(self._study, place) is not None
        changes = self._touching.get(place[:2], {})
        deciding = {n: whole for n, whole in changes.items() if not stated or _removes(whole, place)}
        return Cell(self._study, deciding, place, lambda found: found is not None)

    def _present(self, place: Place) -> Term:
        return self._presence(place).term(bool)

    def _ids(self, register: Place) -> list[str]:
        """The ids that a register holds, or that some alternative adds to it."""
        ids = list(find(self._study, register) or ())
        for changes in self._touching.get(register[:2], {}).values():
            ids += _added(changes, register)
        return list(dict.fromkeys(ids))

    def _endings(self, at: Place) -> Iterator[tuple[Term, Cell, Cell | None]]:
        """For each outcome: whether it is there, its criterion, and its list of modifiers."""
        stated = []
        for key in self._ids((*at, "outcomes")):
            place = (*at, "outcomes", key)
            stated.append(self._present(place))
            yield (
                stated[-1],
                self._cell((*place, "criterion"), _as_is),
                self._cell((*place, "modifiers"), _as_is),
            )
        short_form = _either(combine(_any, *stated), constant(False), self._present(at))
        if short_form.scope or short_form.value:
            yield short_form, self._cell((*at, "criterion"), _as_is), None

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
            _either(present, criterion.term(lambda value: value == key), constant(False))
            for scenario in self._scenarios
            for present, criterion, _ in self._endings(("scenarios", scenario))
        ]
        fixed = combine(_sum, *(term for term in users if not term.scope))
        count = combine(_sum, fixed, *(term for term in users if term.scope))
        shared = combine(lambda total, count: total / np.maximum(1, count), line, count)
        return _either(cell.term(lambda value: value[1] == "all"), shared, line)

    def _frequency(self, at: Place, listed: Cell | None, upper: Callable[[Factors], float]) -> Term:
        causes = [(*at, "causes", key) for key in self._ids((*at, "causes"))]
        present = [self._present(cause) for cause in causes]
        rates = [
            _either(there, self._rate(cause, listed, upper), constant(0.0))
            for cause, there in zip(causes, present, strict=True)
        ]
        return _either(combine(_any, *present), combine(_sum, *rates), constant(math.nan))

    def _rate(self, cause: Place, listed: Cell | None, upper: Callable[[Factors], float]) -> Term:
        def factor(*place: str) -> Term:
            return self._cell(place, _factor).term(upper)

        def modifier(key: str) -> Term:
            own, shared = (*cause, "modifiers", key), (*cause[:2], "modifiers", key)
            value = factor(*shared)
            if key in overridden:
                value = _either(self._present(own), factor(*own), value)
            if listed is None:
                return value
            return _either(listed.term(lambda keys: keys is None or key in keys), value, constant(1.0))

        def through(layers: tuple[str, ...] | None) -> Term:
            cells = [self._cell(("layers", key), _layer) for key in layers or ()]
            pfds = [cell.term(lambda value: upper(value[0])) for cell in cells]
            caps = [cell.term(lambda value: value[1]) for cell in cells]
            factors, limits = [demand, *pfds, modifiers], [no_cap, *caps, no_cap]
            return combine(
                lambda *both: final_rate(both[::2], both[1::2]), *chain(*zip(factors, limits, strict=True))
            )

        no_cap, overridden = constant(math.inf), self._ids((*cause, "modifiers"))
        enabling = [factor(*cause, "enabling", key) for key in self._ids((*cause, "enabling"))]
        demand = combine(_product, self._cell((*cause, "frequency"), _frequency).term(upper), *enabling)
        modifiers = combine(_product, *map(modifier, self._ids((*cause[:2], "modifiers"))))
        return _switch(self._cell((*cause, "layers"), _as_is), through)
