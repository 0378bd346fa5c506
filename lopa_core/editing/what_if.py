"""Keeping what-ifs apart from the study as it is stated."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from ..errors import LopaError, Place, StudyError
from ..evaluation import evaluate
from ..model import Item, Layer, Study
from ..model.changes import Batch, Change, Mode, same
from ..model.decisions import OVERLAID
from ..model.fields import Data
from ..model.item import items_in
from ..model.overlay import lay_over, overlay_for
from ..model.per_study import PerStudy
from ..values import Value
from ..values.retesting import retested

Baseline = dict[tuple[Item, str], Any]


class WhatIf(PerStudy):
    """Remembers the stated value of each field that a what-if has changed.

    A change to a number or a layer's status is a what-if, unless it fills in a blank or is made in
    ``study.batch("edit")``. Any other change is an edit, unless made in ``study.batch("what-if")``.
    """

    def __init__(self, study: Study) -> None:
        self.study = study
        self.baseline: Baseline = {}
        """Replaced, never altered, so that undo can hold on to it."""
        study.journal.guards.append(self._guard)
        study.journal.listeners["what-if"].append(self._note)

    def changes(self) -> list[Change]:
        """Each field that differs from the stated study, from its stated value to its present one."""
        live = ((item, key, old) for (item, key), old in self.baseline.items() if item.study is self.study)
        return [Change(item, key, old, item.stored(key)) for item, key, old in live]

    def __bool__(self) -> bool:
        return bool(self.changes())

    @contextmanager
    def lifted(self) -> Iterator[Study]:
        """The study as it is stated, for the length of a ``with`` block. Watchers hear nothing."""
        with self.study.journal.trial():
            self._put_back()
            yield self.study

    def reset(self) -> None:
        with self.study.batch("what-if"):
            self._put_back()

    def keep(self) -> None:
        """Make the present what-if part of the stated study.

        It is refused if it replaces opinions, parts or evidence that an alternative makes changes to,
        or if an outcome would then pass only because a layer is tested less often.
        """
        self._refuse_breaking()
        restated = {
            (item, key): replace(value, stated=None, former=None)
            for item, key in self.baseline
            if isinstance(value := item.stored(key), Value) and (value.stated or value.former)
        }
        self._refuse_gain(restated)
        for (item, key), value in restated.items():
            item._store(key, value)
        was_trying, self.baseline = bool(self), {}
        if was_trying:
            self.study.journal.announce()

    def _refuse_gain(self, restated: Baseline) -> None:
        """Once a test interval is stated, the high-demand rule counts all of it."""
        if not restated:
            return
        tried = evaluate(self.study)
        with self.study.journal.trial():
            for (item, key), value in restated.items():
                item.put(key, value)
            kept = evaluate(self.study)
        for index in ((tried.solution.mrrf_exact > 1) & (kept.solution.mrrf_exact == 1)).nonzero()[0]:
            raise LopaError(
                f"Keeping this what-if would make '{tried.network.heads[index].scenario_name}' pass only "
                "because a layer is tested less often. Save it as an alternative instead."
            )

    def _refuse_breaking(self) -> None:
        replaced = {(*c.item.place, c.key) for c in self.changes() if _has_insides(c.old)}
        for key, alternative in self.study.alternatives.items() if replaced else ():
            places = [place for place in self._misfits(key) if any(place[: len(at)] == at for at in replaced)]
            if not places:
                continue
            with self.lifted():
                was_sound = not self._misfits(key)
            if was_sound:
                raise LopaError(
                    f"Keeping this what-if would break the alternative '{alternative.label}', which changes "
                    f"what it replaces at {' > '.join(places[0])}. Change or delete that alternative first."
                )

    def _misfits(self, alternative: str) -> list[Place]:
        """The places in the study at which an alternative cannot be laid over it."""
        try:
            with self.study.journal.trial():
                lay_over(self.study, self.study.alternatives[alternative].changes)
        except StudyError as error:
            return [problem.place for problem in error.problems]
        return []

    def would_try(self, item: Item, key: str, mode: Mode = "auto") -> bool:
        """Whether setting this field now would be a what-if, and not an edit of the study."""
        return self._is_what_if(Change(item, key, item.stored(key), None), Batch((), mode))

    def overlay(self) -> Data:
        """The what-if as an alternative's changes. λ and settings are no part of one."""
        changes = [c for c in self.changes() if c.register in OVERLAID]
        # An item that the what-if brought in is written as it now stands, with all that has changed in it.
        brought = (item for c in changes for item in set(items_in(c.new)) - set(items_in(c.old)))
        covered = {part for item in brought for part in item.walk()}
        overlay: Data = {}
        for change in sorted(changes, key=lambda change: len(change.item.place)):
            if change.item not in covered:
                node = overlay
                for key in change.item.place:
                    node = node.setdefault(key, {})
                node[change.key] = overlay_for(change.item, change.key, change.old, change.new, self.baseline)
        for change in changes:
            if (
                isinstance(change.item, Layer)
                and change.key == "test_interval"
                and change.item not in covered
            ):
                self._state_pfd(change, overlay["layers"][change.item.id])
        return overlay

    def _state_pfd(self, moved: Change, entry: Data) -> None:
        """Leave out a PFD that will follow its test interval by itself, and state one that must not."""
        pfd = moved.item.stored("pfd")
        if not isinstance(pfd, Value):
            return
        before = self.baseline.get((moved.item, "pfd"), pfd)
        if isinstance(before, Value) and pfd.stated and same(retested(before, moved.old, moved.new), pfd):
            entry.pop("pfd", None)
        else:
            entry.setdefault("pfd", moved.item.fields()["pfd"].write(pfd))

    def _put_back(self) -> None:
        # An item that the what-if changed and then removed can be put right only once it is back.
        pending = dict(self.baseline)
        while ready := [field for field in pending if field[0].study is self.study]:
            for item, key in reversed(ready):
                if item.study is self.study:
                    item.put(key, pending.pop((item, key)))

    def _is_what_if(self, change: Change, batch: Batch) -> bool:
        if batch.mode != "auto":
            return batch.mode == "what-if"
        was_stated = change.old is not None or (change.item, change.key) in self.baseline
        return change.item.fields()[change.key].what_if and (was_stated or not _is_input(change))

    def _guard(self, batch: Batch) -> None:
        """An edit on top of a what-if that added or removed items could not be told apart from it."""
        if batch.mode in ("what-if", "restore") or not any(c.structural for c in self.changes()):
            return
        if any(c.structural and c.register in OVERLAID for c in batch.changes):
            raise LopaError("The present what-if adds or removes items. Reset it or save it first.")

    def _note(self, batch: Batch) -> None:
        if batch.mode == "restore":
            return
        baseline = dict(self.baseline)
        for change in batch.changes:
            field = (change.item, change.key)
            if not self._is_what_if(change, batch) or same(
                baseline.setdefault(field, change.old), change.new
            ):
                baseline.pop(field, None)
        self.baseline = baseline


def _has_insides(held: object) -> bool:
    return isinstance(held, Item) or (isinstance(held, Value) and held.opinions is not None)


def _is_input(change: Change) -> bool:
    return change.key in ("frequency", "pfd", "probability", "tolerable")
