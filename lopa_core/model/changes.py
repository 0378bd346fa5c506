"""Changes to a study: made whole or not at all, checked, and then announced."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from typing import Any, Literal, get_args

from ..errors import MOST_PROBLEMS, Problem, StudyError
from ..values import Value
from .item import Item, items_in, refuse_placed

Mode = Literal["auto", "edit", "what-if", "restore"]
"""How a batch counts. ``auto`` leaves it to the fields; ``restore`` is for undo, redo and reset."""


@dataclass(frozen=True)
class Change:
    """One field of one item, with its values as `Item.stored` gives them."""

    item: Item
    key: str
    old: Any
    new: Any

    @property
    def register(self) -> str:
        """The study's own field under which the change lies, such as ``layers``."""
        return (*self.item.place, self.key)[0]

    @property
    def structural(self) -> bool:
        return self.item._rearranges(self.key, self.new)


@dataclass(frozen=True)
class Batch:
    """Changes that were made together."""

    changes: tuple[Change, ...]
    mode: Mode


Listener = Callable[[Batch], None]

Phase = Literal["what-if", "records", "views"]
"""Listeners hear of a batch in this order: the what-if's baseline, then undo and saving, then the screen."""


def same(old: Any, new: Any) -> bool:
    if isinstance(old, dict) and isinstance(new, dict):
        return old == new and list(old) == list(new)
    if isinstance(old, Value) and isinstance(new, Value):
        return old.form == new.form
    return bool(old == new)


class Journal:
    """Carries out a study's changes. Watchers never see a state that is half made or invalid."""

    def __init__(self, announce: Callable[[], None] = lambda: None) -> None:
        self.announce = announce
        """Fires the study's ``changed``, once all listeners and the fields' watchers have heard."""
        self.guards: list[Listener] = []
        """Called before a batch counts. One refuses it by raising `LopaError`."""
        self.listeners: dict[Phase, list[Listener]] = {phase: [] for phase in get_args(Phase)}
        self.touched: set[tuple[Item, str]] = set()
        """Each field that was set, in a trial or for good, since evaluation last took note."""
        self.rearrangements = 0
        """Counts the structural changes, those of a trial and their undoing too."""
        self.mode: Mode | None = None
        """How the open batch counts, if there is one."""
        self.typed: set[tuple[Item, str]] = set()
        """The PFDs that were given in the open batch, changed or not. They follow no test interval."""
        self.reworded: dict[tuple[Item, str], Value] = {}
        """The former value of each field that has moved with a word, and whose watchers have yet to hear."""
        self._open: list[Change] = []
        self._depth = 0

    def record(self, item: Item, key: str, value: Any) -> None:
        old = item.stored(key)
        if same(old, value):
            return
        refuse_placed(value, item, key)
        with self.batch():
            item._store(key, value)
            self._open.append(Change(item, key, old, value))

    @contextmanager
    def batch(self, mode: Mode = "auto") -> Iterator[None]:
        """Make several changes as one. If any fails, or the result is invalid, none is made."""
        start, outermost = len(self._open), self._depth == 0
        self._depth += 1
        if outermost:
            self.reworded = {}
        outer, self.mode = self.mode, self.mode or mode
        try:
            yield
            if outermost:
                self._follow_up()
            batch = Batch(self._net() if outermost else (), mode)
            if batch.changes:
                self.check()
                for guard in self.guards:
                    guard(batch)
        except BaseException:
            self._roll_back(start)
            raise
        finally:
            self._depth -= 1
            self.mode = outer
            if outer is None:
                self.typed.clear()
        if outermost:
            self._open.clear()
            if batch.changes:
                self._announce(batch)

    @contextmanager
    def trial(self) -> Iterator[None]:
        """Make changes that no watcher hears of, and take them back at the end."""
        start = len(self._open)
        self._depth += 1
        try:
            yield
        finally:
            self._roll_back(start)
            self._depth -= 1

    def remind(self) -> None:
        """Fire the study's ``changed`` though nothing has, unless a batch or a trial is half made."""
        if self._depth == 0:
            self.announce()

    def check(self) -> None:
        """Raise `StudyError` if the open changes leave the study invalid."""
        self._follow_up()
        suspects: dict[Item, None] = {}
        for change in self._open:
            suspects |= dict.fromkeys(_suspects(change))
        problems: dict[Problem, None] = {}
        for item in suspects:
            problems |= dict.fromkeys(islice(item.problems(), MOST_PROBLEMS + 1))
            if len(problems) > MOST_PROBLEMS:
                break
        if problems:
            raise StudyError(problems)

    def _follow_up(self) -> None:
        """Take the items that have left the study out of its actions, which must not stand in their way."""
        if not any(isinstance(change.new, dict) for change in self._open):
            return
        for change in self._net():
            study = change.item.study
            if study is change.item and isinstance(change.new, dict):
                for action in study.actions.values():
                    action.forget(change.key, change.old.keys() - change.new.keys())

    def _net(self) -> tuple[Change, ...]:
        first = {(change.item, change.key): change.old for change in reversed(self._open)}
        last = {(change.item, change.key): change.new for change in self._open}
        net = (Change(item, key, first[item, key], new) for (item, key), new in last.items())
        return tuple(change for change in net if not same(change.old, change.new))

    def _roll_back(self, start: int) -> None:
        while len(self._open) > start:
            change = self._open.pop()
            change.item._store(change.key, change.old)

    def _announce(self, batch: Batch) -> None:
        reworded, self.reworded = self.reworded, {}
        for listeners in self.listeners.values():
            for listener in list(listeners):
                listener(batch)
        for change in batch.changes:
            item, key = change.item, change.key
            if item.param.watchers.get(key) and item.stored(key) is change.new:
                item._tell_watchers(key, change.old, change.new)
            reworded.pop((item, key), None)
        for (item, key), old in reworded.items():
            if item.param.watchers.get(key) and item.stored(key) != old:
                item._tell_watchers(key, old, item.stored(key))
        self.announce()


def _suspects(change: Change) -> list[Item]:
    """The items that a change can have made invalid."""
    item = change.item
    if change.register == "words" and item.study:
        return [item.study]
    if item is not item.study:
        while item.parent is not None and item.parent is not item.study:
            item = item.parent
        return [item]
    if not isinstance(change.new, dict):
        return items_in(change.new)
    if change.old.keys() - change.new.keys():
        return [item]
    return [new for key, new in change.new.items() if change.old.get(key) is not new and new.study]
