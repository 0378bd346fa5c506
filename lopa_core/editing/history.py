"""Undo and redo."""

import time
from dataclasses import dataclass, replace

from ..model import Study
from ..model.changes import Batch, Change
from ..model.per_study import PerStudy
from .what_if import Baseline, WhatIf

_MOST_STEPS = 500
_ONE_DRAG_SECONDS = 0.7


@dataclass(frozen=True)
class _Step:
    changes: tuple[Change, ...]
    before: Baseline
    after: Baseline
    at: float
    dragged: bool


class History(PerStudy):
    """Every change to a study, what-if or edit. The many changes of one slider drag are one step."""

    def __init__(self, study: Study) -> None:
        self._study, self._what_if = study, WhatIf.of(study)
        self._done: list[_Step] = []
        self._undone: list[_Step] = []
        self._before = self._what_if.baseline
        self.dragging = False
        """Set while a slider makes a change, so that it can join the change before."""
        self.held = False
        """Set while that slider has not been let go since its last change, however long ago that was."""
        study.journal.guards.append(self._prepare)
        study.journal.listeners["records"].append(self._note)

    @property
    def can_undo(self) -> bool:
        return bool(self._done)

    @property
    def can_redo(self) -> bool:
        return bool(self._undone)

    def undo(self) -> None:
        if self._done:
            step = self._done.pop()
            self._undone.append(step)
            self._restore([replace(c, new=c.old) for c in reversed(step.changes)], step.before)

    def redo(self) -> None:
        if self._undone:
            step = self._undone.pop()
            self._done.append(step)
            self._restore(list(step.changes), step.after)

    def _restore(self, changes: list[Change], baseline: Baseline) -> None:
        self._what_if.baseline = baseline
        with self._study.batch("restore"):
            # Items first: a change to an item that is not in the study would go unannounced.
            pending = changes
            while ready := [change for change in pending if change.item.study is self._study]:
                pending = [change for change in pending if change.item.study is not self._study]
                for change in sorted(ready, key=lambda change: -len(change.item.place)):
                    change.item.put(change.key, change.new)
            for change in pending:
                change.item._store(change.key, change.new)

    def _prepare(self, batch: Batch) -> None:
        self._before = self._what_if.baseline

    def _note(self, batch: Batch) -> None:
        if batch.mode == "restore":
            return
        step = _Step(batch.changes, self._before, self._what_if.baseline, time.monotonic(), self.dragging)
        if self._continues(step):
            last = self._done.pop()
            joined = (
                replace(now, old=then.old) for then, now in zip(last.changes, step.changes, strict=True)
            )
            step = replace(step, changes=tuple(joined), before=last.before)
        self._done = [*self._done[-_MOST_STEPS:], step]
        self._undone = []

    def _continues(self, step: _Step) -> bool:
        """Whether a step goes on with the drag that made the last one."""
        if not (step.dragged and self._done and self._done[-1].dragged) or self._undone:
            return False
        last = self._done[-1]
        fields = [[(change.item, change.key) for change in each.changes] for each in (last, step)]
        is_soon = self.held or step.at - last.at < _ONE_DRAG_SECONDS
        return fields[0] == fields[1] and is_soon
