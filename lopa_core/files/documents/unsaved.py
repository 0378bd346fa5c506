"""Telling whether a study has edits that are not saved, without going through all of it."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from itertools import islice

from ...editing.descriptions import describe
from ...editing.what_if import Baseline, WhatIf
from ...model import Study
from ...model.changes import Batch, Change, same


class Unsaved:
    """True while the stated study differs from the saved one. Only fields that were touched are compared."""

    def __init__(self, study: Study) -> None:
        self._what_if = WhatIf.of(study)
        study.journal.listeners["records"].append(self._note)
        self.mark(saved=True)

    def mark(self, *, saved: bool, earlier: Sequence[str] = ()) -> None:
        """Take the stated study for the saved one, or for one that ``earlier`` edits have made unsaved."""
        self._never_saved, self._earlier = not saved, tuple(earlier)
        self._saved: Baseline = dict(self._what_if.baseline)

    def __bool__(self) -> bool:
        if self._never_saved:
            return True
        with self._stated():
            return any(self._edits())

    def in_words(self, most: int) -> tuple[str, ...]:
        """A line for each of the latest edits, the newest first."""
        with self._stated():
            return (*describe(islice(self._edits(), most)), *self._earlier)[:most]

    def _stated(self) -> AbstractContextManager[Study]:
        # Undo can turn a value that was kept and saved into a what-if again, without touching it.
        for item, key in self._what_if.baseline:
            self._saved.setdefault((item, key), item.stored(key))
        return self._what_if.lifted()

    def _edits(self) -> Iterator[Change]:
        for (item, key), value in reversed(self._saved.items()):
            if not same(item.stored(key), value) and item.study is self._what_if.study:
                yield Change(item, key, value, item.stored(key))

    def _note(self, batch: Batch) -> None:
        for change in batch.changes:
            self._saved.setdefault((change.item, change.key), change.old)
