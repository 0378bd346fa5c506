"""Telling whether a study has edits that are not saved, without going through all of it."""

from ...editing.what_if import Baseline, WhatIf
from ...model import Study
from ...model.changes import Batch, same


class Unsaved:
    """True while the stated study differs from the saved one. Only fields that were touched are compared."""

    def __init__(self, study: Study) -> None:
        self._what_if = WhatIf.of(study)
        study.journal.listeners["records"].append(self._note)
        self.mark(saved=True)

    def mark(self, *, saved: bool) -> None:
        """Take the stated study for the saved one, or for one that no undo leads back from."""
        self._never_saved = not saved
        self._saved: Baseline = dict(self._what_if.baseline)

    def __bool__(self) -> bool:
        if self._never_saved:
            return True
        # Undo can turn a value that was kept and saved into a what-if again, without touching it.
        for item, key in self._what_if.baseline:
            self._saved.setdefault((item, key), item.stored(key))
        with self._what_if.lifted() as study:
            return any(
                not same(item.stored(key), value) and item.study is study
                for (item, key), value in self._saved.items()
            )

    def _note(self, batch: Batch) -> None:
        for change in batch.changes:
            self._saved.setdefault((change.item, change.key), change.old)
