"""The stated study as plain data, kept up at the cost of each change and not of the whole study."""

from ...editing.what_if import Baseline, WhatIf
from ...gc_pause import gc_paused
from ...model import Item, Study
from ...model.changes import Batch, same
from ...model.fields import Data
from ...model.per_study import PerStudy
from ...model.registers import Children


class BaselineData(PerStudy):
    """Remembers the data of each scenario, layer and so on, until something in it changes."""

    def __init__(self, study: Study) -> None:
        self._study, self._what_if = study, WhatIf.of(study)
        self._parts: dict[Item, object] = {}
        self._tried: set[Item] = set()
        """The parts under a what-if, which keeping and undoing can restate with no change announced."""
        self._data: Data = {}
        self._holds_for: Baseline | None = None
        """The what-if's record, for as long as nothing but the what-if has changed."""
        self._warnings = study.import_warnings
        """They follow their items only after a change is announced."""
        study.journal.listeners["records"].append(self._note)

    def now(self) -> Data:
        """What ``to_data`` gives without the what-if. Calls share their parts, so never alter it."""
        if self._holds_for is not self._what_if.baseline or self._warnings != self._study.import_warnings:
            self._warnings = self._study.import_warnings
            self._data, self._holds_for = self._collect(), self._what_if.baseline
        return self._data

    def start_from(self, original: "BaselineData") -> None:
        """Take over what is known of the study that this one is a fresh copy of."""
        original.now()
        pairs = zip(self._study.children(), original._study.children(), strict=True)
        self._parts = {ours: original._parts[theirs] for ours, theirs in pairs if theirs in original._parts}

    @gc_paused()
    def _collect(self) -> Data:
        known, data = self._parts, {}
        with self._what_if.lifted() as study:
            tried = {_part_of(item) for item, _ in self._what_if.baseline}
            for part in tried | self._tried:
                known.pop(part, None)
            self._tried = tried
            self._parts = {}
            for key, field in study.fields().items():
                if (value := study.stored(key)) == field.default:
                    continue
                if isinstance(field, Children):
                    self._parts |= {i: known[i] if i in known else i.to_short_data() for i in value.values()}
                    data[key] = {name: self._parts[item] for name, item in value.items()}
                else:
                    data[key] = field.write(value)
        return {key: value for key, value in data.items() if value != {}}

    def _note(self, batch: Batch) -> None:
        for change in batch.changes:
            self._parts.pop(_part_of(change.item), None)
        if self._holds_for is not None:
            before = {(change.item, change.key): change.old for change in batch.changes} | self._holds_for
            stated = self._what_if.baseline
            tried = before.keys() == stated.keys() and all(same(before[key], stated[key]) for key in stated)
            self._holds_for = stated if tried else None


def _part_of(item: Item) -> Item:
    while item.parent is not None and not isinstance(item.parent, Study):
        item = item.parent
    return item
