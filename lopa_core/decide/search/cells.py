"""One place in a study, and the states that the alternatives can put it in."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache, lru_cache
from typing import Any

import numpy as np

from ...errors import Place
from ...model import Study
from ...model.fields import Data
from ...model.overlay import clash, merge_unchecked
from .terms import Grid, Table, Term, constant

MOST_STATES = 2048

State = tuple[int, ...]
"""The distinct changes that have been made to a cell, in order."""


class TooManyStates(Exception):
    """So many alternatives change one item, each in its own way, that not all mixes can be tried."""


def find(study: Study, place: Place) -> Any:
    try:
        return study.find(place)
    except KeyError:
        return None


def removes(changes: Any, place: Place) -> bool:
    if not place or not isinstance(changes, Mapping):
        return changes is None or bool(place)
    return place[0] in changes and removes(changes[place[0]], place[1:])


def changes_at(changes: Any, place: Place) -> Any:
    """The changes to an item: None where it, or what holds it, is removed."""
    for key in place:
        if not isinstance(changes, Mapping):
            break
        changes = changes.get(key, {})
    return changes


def added_ids(changes: Any, register: Place) -> list[str]:
    if not isinstance(changes, Mapping):
        return []
    return added_ids(changes.get(register[0]), register[1:]) if register else list(changes)


def texts_in(changes: Any) -> Iterator[str]:
    """Every text that is set, at any depth."""
    if isinstance(changes, Mapping):
        for entry in changes.values():
            yield from texts_in(entry)
    elif isinstance(changes, str):
        yield changes.strip()


def _part_at(changes: Any, place: Place, stated: int) -> list[Any]:
    """As much of the changes as bears on a place: one entry, or none.

    The study holds the first ``stated`` keys of the place. An item that it lacks can only be added whole.
    """
    if not place or stated < 0 or not isinstance(changes, dict):
        return [changes]
    parts = _part_at(changes[place[0]], place[1:], stated - 1) if place[0] in changes else []
    return [{place[0]: part} for part in parts]


class Cell:
    """``read`` turns what stands at the place, or None, into a value that outlasts the trial."""

    def __init__(
        self, study: Study, changes: Mapping[int, Data], place: Place, read: Callable[[Any], Any]
    ) -> None:
        self._study, self._place, self._read = study, place, read
        self._distinct: list[Data] = []
        self._change_of: dict[int, int] = {}
        stated = len(place)
        while changes and find(study, place[:stated]) is None:
            stated -= 1
        for position, whole in changes.items():
            parts = _part_at(whole, place, stated)
            if "words" in whole:
                parts = [{"words": whole["words"], **part} for part in parts or [{}]]
            for part in parts:
                if part not in self._distinct:
                    self._distinct.append(part)
                self._change_of[position] = self._distinct.index(part)
        self.scope = frozenset(self._change_of)
        self._value = cache(self._value_in)
        self._clashes = cache(self._clash)
        self._states = lru_cache(maxsize=1)(self._states_over)

    def term(self, number: Callable[[Any], Any]) -> Term:
        """A number that follows from the cell's value."""

        def over(grid: Grid) -> Any:
            own = grid.within(self.scope)
            states, table = self._states(own)
            numbers = []
            for state in states:
                grid.check_time()
                numbers.append(number(self._value(state)))
            return grid.spread(np.array(numbers)[table], own.open)

        return Term(self.scope, over) if self.scope else constant(np.array(number(self._value(()))))

    def options(self) -> list[Any]:
        """The values that the cell has as stated or with one alternative: all there are, for one field."""
        return list(dict.fromkeys(map(self._value, [(), *((n,) for n in range(len(self._distinct)))])))

    def _value_in(self, state: State) -> Any:
        with self._study.journal.trial():
            merge_unchecked(self._study, *(self._distinct[change] for change in state))
            return self._read(find(self._study, self._place))

    def _clash(self, first: int, second: int) -> bool:
        return clash(Study, self._distinct[first], self._distinct[second], ()) is not None

    def _after(self, state: State, change: int) -> State:
        others = tuple(made for made in state if made != change)
        # Alternatives that clash are never chosen together, so any known state will do for them.
        return state if any(self._clashes(made, change) for made in others) else (*others, change)

    def _states_over(self, grid: Grid) -> tuple[list[State], Table]:
        """The states that occur, and a table of which one each choice leads to."""
        numbers: dict[State, int] = {(): 0}
        table: Table = np.zeros((), dtype=np.int16)
        for position in sorted({*grid.open, *grid.taken}):
            grid.check_time()
            after = [self._after(state, self._change_of[position]) for state in numbers]
            if position in grid.taken:
                numbers = {}
            moved = np.array([numbers.setdefault(state, len(numbers)) for state in after], dtype=np.int16)
            table = moved[table] if position in grid.taken else np.stack([table, moved[table]], axis=-1)
            if len(numbers) > MOST_STATES:
                raise TooManyStates
        return list(numbers), table
