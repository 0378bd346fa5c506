"""For each scenario that a study can have, the term that counts its outcomes that fall short of λ.

This is `evaluation.builder` with every field a cell, so that alternatives may also add and remove items:
a factor that is absent is 1, a cause that is absent adds nothing, and an outcome that is absent is met.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from ...errors import Place
from ...formulas.frequency import demand_cap, final_rate
from ...formulas.judgement import at_most
from ...model import Basis, Criterion, Factor, Layer, Study
from ...model.fields import Data
from ...values import Value
from .cells import Cell, added_ids, changes_at, find, removes, texts_in
from .terms import (
    Chosen,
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

Floors = dict[tuple[Place, Place], dict[Chosen, dict[Chosen, float]]]
"""The least that the checks allow an input. By the cause (or ``()`` for all) and the input, then by the
alternatives that this depends on, then by the choice among those."""


_REGISTERS = {"words", "criteria", "layers", "modifiers", "scenarios"}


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

    def held(self, term: Term, cause: Place, place: Place) -> Term:
        for key in (((), place), (cause, place)):
            for scope, numbers in self.floors.get(key, {}).items():
                floor = listed(scope, numbers, 0.0) if scope else constant(numbers[scope])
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
    return (found.pfd_value,), demand_cap(found.test_interval.point if found.test_interval else None)


def _criterion(found: Criterion | None) -> tuple[float, int | str]:
    return (math.nan, 1) if found is None else (float(found.tolerable or math.nan), found.shared_by)


def _switch(cell: Cell, term_for: Callable[[Any], Term]) -> Term:
    """The term that goes with whichever value a one-field cell has."""
    numbers = {option: number for number, option in enumerate(cell.options())}
    return select(cell.term(lambda option: numbers.get(option, 0)), [term_for(option) for option in numbers])


def _uses(ending: _Ending, criterion: str) -> Term:
    return either(ending.present, ending.criterion.term(lambda key: key == criterion), constant(False))


class Shortfalls:
    """It makes trial changes to ``study``, which must therefore be a private copy."""

    def __init__(self, study: Study, changes: list[Data], check_time: Callable[[], None]) -> None:
        self._study, self._check_time = study, check_time
        self._touching: dict[Place, dict[int, Data]] = {}
        for position, whole in enumerate(changes):
            for register, items in whole.items():
                for key in items:
                    self._touching.setdefault((register, key), {})[position] = whole
        self._follow_words()
        self._scenarios = list(
            dict.fromkeys([*study.scenarios, *(key for kind, key in self._touching if kind == "scenarios")])
        )
        self.is_complete = all(register in _REGISTERS for register, _ in self._touching)
        """Whether the terms follow every change that the alternatives make."""
        self._cell = cache(self._new_cell)
        self._presence = cache(self._new_presence)
        self._line = cache(self._new_line)

    def _follow_words(self) -> None:
        """An alternative that changes a word touches each item that uses it, as stated or with another."""
        if not (
            words := {key: dict(by) for (register, key), by in self._touching.items() if register == "words"}
        ):
            return
        uses = {
            (item.place[:2], word) for item, _, value in self._study.worded_values() for word in value.words()
        }
        for place, by in self._touching.items():
            uses |= {(place, text) for whole in by.values() for text in texts_in(changes_at(whole, place))}
        for place, word in uses:
            if word in words:
                self._touching.setdefault((*place, "")[:2], {}).update(words[word])

    def touching(self, item: Place) -> frozenset[int]:
        """The alternatives that change an item of one of the study's registers."""
        return frozenset(self._touching.get(item, ()))

    def changing_links(self, cause: Place) -> Chosen:
        """The alternatives that change a cause's outcomes, or more of the cause than its factors."""

        def does(whole: Data) -> bool:
            own = changes_at(whole, cause)
            if not isinstance(own, Mapping) or own.keys() - {"enabling", "modifiers"}:
                return True
            return bool(changes_at(whole, (*cause[:2], "outcomes")) != {})

        return frozenset(n for n, whole in self._touching.get(cause[:2], {}).items() if does(whole))

    def may_accept(self, cause: Place, code: str) -> bool:
        """Whether a cause, as stated or with an alternative, holds a reason for some finding of this code."""
        stated = find(self._study, (*cause, "accepted"))
        changed = [
            changes_at(whole, (*cause, "accepted")) for whole in self._touching.get(cause[:2], {}).values()
        ]
        return any(key.startswith(code) for reasons in (stated, *changed) for key in reasons or ())

    def changing(self) -> Iterator[Place]:
        """The scenarios whose results some alternative can change."""
        return (("scenarios", key) for key in self._scenarios if self._can_change(key))

    def bearing_on(self, goal: Place) -> Chosen:
        """The alternatives that can change what the checks find of a goal, without changing its numbers."""
        if goal[0] == "scenarios":
            return self.touching(goal)
        return frozenset().union(*(self.touching(("scenarios", key)) for key in self._scenarios))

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
        for scenario in self._scenarios:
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

    def _can_change(self, key: str) -> bool:
        self._check_time()
        if self.touching(("scenarios", key)):
            return True
        scenario = self._study.scenarios[key]
        return (
            any(self.touching(("layers", layer)) for layer in scenario.layer_ids())
            or any(self.touching(("modifiers", shared)) for shared in scenario.shared_modifier_ids())
            or any(self._line(ending.criterion).scope for ending in scenario.endings())
        )

    def _new_cell(self, place: Place, read: Callable[[Any], Any]) -> Cell:
        self._check_time()
        return Cell(self._study, self._touching.get(place[:2], {}), place, read)

    def _new_presence(self, place: Place) -> Cell:
        stated = find(self._study, place) is not None
        changes = self._touching.get(place[:2], {})
        deciding = {n: whole for n, whole in changes.items() if not stated or removes(whole, place)}
        return Cell(self._study, deciding, place, lambda found: found is not None)

    def _present(self, place: Place) -> Term:
        return self._presence(place).term(bool)

    def _ids(self, register: Place) -> list[str]:
        """The ids that a register holds, or that some alternative adds to it."""
        ids = list(find(self._study, register) or ())
        for changes in self._touching.get(register[:2], {}).values():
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
            for scenario in self._scenarios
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
                return own
            shared = [factor("modifiers", use) for use in uses[1:]]
            return select(cell.term(lambda value: uses.index(value[1])), [own, *shared])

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
                basis.held(cell.term(lambda value: basis.upper(value[0])), cause, ("layers", key))
                for key, cell in zip(layers or (), cells, strict=True)
            ]
            caps = [cell.term(lambda value: value[1]) for cell in cells]
            factors, limits = [demand, *pfds, modifiers], [no_cap, *caps, no_cap]
            return combine(
                lambda *both: final_rate(both[::2], both[1::2]), *chain(*zip(factors, limits, strict=True))
            )

        def with_outcome_layers(first: tuple[str, ...] | None) -> Term:
            if ending.layers is None:
                return through(first)
            return _switch(ending.layers, lambda own: through((*(first or ()), *(own or ()))))

        no_cap, overridden = constant(math.inf), self._ids((*cause, "modifiers"))
        enabling = [factor(*cause, "enabling", key) for key in self._ids((*cause, "enabling"))]
        demand = combine(
            multiplied, self._cell((*cause, "frequency"), _frequency).term(basis.upper), *enabling
        )
        modifiers = combine(multiplied, *map(modifier, self._ids((*cause[:2], "modifiers"))))
        return _switch(self._cell((*cause, "layers"), _as_is), with_outcome_layers)
