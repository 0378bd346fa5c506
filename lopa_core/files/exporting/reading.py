"""From the rows of our own export back to the study."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ... import limits
from ...errors import LopaError, Place, Problem, StudyError, suggest
from ...findings import Finding
from ...gc_pause import gc_paused
from ...model import Study
from ...model.fields import Data, read_text
from ...values import Value
from ...values.notation import Decimal, parse
from . import entries, layout
from .audit import Audit
from .layout import Kind
from .lines import Broken, Contents, Found, Grid, Line, plain

_KINDS = {plain(kind.label): kind for kind in layout.KINDS}
_DETAILS = {
    kind: {plain(entries.label(key, kind.holds.fields()[key])): key for key in kind.details}
    for kind in layout.KINDS
}
_PROSE = ("name", "kind", "source", "uses")
"""The columns in which a blank is never a fault."""
_DELETED = "#REF!"
"""What a calculated row shows once its cause or outcome is deleted."""
_OTHERS = {plain(label): label for label in (*layout.REFERRING, *layout.CALCULATED, layout.WARNING)}


@gc_paused()
def read_grids(grids: dict[str, Grid], name: str, decimal: Decimal, rounding: float) -> Study:
    """The study that the input cells state. Any other edit becomes one of its import findings.

    ``rounding`` is how far a stated result may lie from ours, as a share of it.
    """
    reader = _Reader(decimal, Audit(decimal, rounding))
    try:
        for sheet, grid in grids.items():
            found = Contents(sheet, grid)
            reader.read(found.lines())
            reader.audit.outside(found)
    except LopaError as error:
        raise LopaError(f"{name}, {error}") from None
    limits.refuse_above(len(reader.data.get("scenarios", ())), limits.SCENARIOS, name, "scenarios")
    study, audit = reader.study(name), reader.audit
    del reader  # it holds every input cell, and the audit needs the room
    study.note_import(audit.findings(study))
    return study


def _no_entry(kind: Kind, key: str) -> tuple[str, ...]:
    """The texts that leave a field unset."""
    return ("", layout.SHARED) if key == kind.input == "probability" else ("",)


class _Reader:
    def __init__(self, decimal: Decimal, audit: Audit) -> None:
        self.data: Data = {}
        self.audit = audit
        self._decimal = decimal
        self._cells: dict[Place, Found] = {}
        self._problems: list[Problem] = []
        self._counts: Counter[Place] = Counter()
        self._warnings: list[Finding] = []
        self._retested: dict[Place, tuple[float, Found]] = {}
        """Each layer whose PFD is as it was exported: the test interval that it had, and that cell."""
        self._open: dict[Kind, tuple[Place, Data]] = {}
        """The latest item of each kind that the following rows can belong to."""
        self._latest: Kind | None = None
        self._stray: Found | None = None
        """A row with an ID that was not understood. What follows it may be its own."""

    def read(self, lines: Iterable[Line]) -> None:
        self._open, self._latest, self._stray = {}, None, None
        for line in lines:
            first = line.take("item")
            label = plain(first.value)
            if self._latest and label in _DETAILS[self._latest]:
                key = self._detail(self._latest, _DETAILS[self._latest][label], line)
            elif label in _KINDS:
                self._latest = _KINDS[label]
                key = self._item(self._latest, line, first)
                self._stray = None
            elif label in _OTHERS:
                self._latest = None
                key = self._other(_OTHERS[label], line, first)
            else:
                if "id" in line.cells:
                    self._open, self._latest, self._stray = {}, None, first
                rest = list(line.rest().values())
                self.audit.unread([first, *rest] if label else rest)
                continue
            self.audit.calculated(key, line)

    def study(self, name: str) -> Study:
        if () not in self._cells:
            raise LopaError(f"{name}: the row '{layout.STUDY.label}' or its sheet is missing. Put it back.")
        try:
            study = Study.from_data(self.data)
        except StudyError as error:
            for problem in error.problems:
                self._refuse(self._nearest(problem.place), problem.message, problem.place)
        if self._problems:
            raise StudyError(self._problems, name)
        study.note_import([*self._warnings, *self._follow_test_intervals(study)])
        study.place_import_findings()
        return study

    def _follow_test_intervals(self, study: Study) -> Iterator[Finding]:
        """Take a PFD along with a test interval that was changed alone, as the workbook's formulas do."""
        for place, (years, cell) in self._retested.items():
            layer = study.find(place)
            stated, interval = layer.pfd, layer.test_interval
            if isinstance(stated, Value) and interval and not math.isclose(interval.point, years):
                layer.follow_test_interval(Value(years, years, years, years))
                layer.put("pfd", replace(layer.pfd, stated=None))
                message = (
                    f"{cell.where}: the test interval was changed from {years:g} yr and the PFD was not, so "
                    f"the PFD followed it: {stated} became {layer.pfd}."
                )
                yield Finding("pfd-followed", place, message, "note")

    def _note_interval(self, place: Place, line: Line) -> None:
        with suppress(KeyError, TypeError, ValueError):
            pfd, years = line.spelling[layout.EXPORTED]
            now, interval = line.cells["pfd"], line.cells["test_interval"]
            if isinstance(now, str) and entries.PLAIN_NUMBER.fullmatch(now.strip()):
                now = parse(now, "number", self._decimal).point
            same = now == pfd if isinstance(now, str) else math.isclose(now, pfd)
            if same and interval != years and 0 < years < math.inf:
                self._retested[place] = (
                    years,
                    Found(interval, line.sheet, line.row, line.header["test_interval"]),
                )

    def _nearest(self, place: Place) -> Found:
        return self._cells.get(place) or self._nearest(place[:-1])

    def _refuse(self, cell: Found, message: str, place: Place = ()) -> None:
        self._problems.append(Problem(place, f"{cell.where}: {message}"))

    def _claim(self, place: Place, cell: Found) -> bool:
        """Note the cell that states something, unless another already does."""
        first = self._cells.setdefault(place, cell)
        if first is not cell:
            self._refuse(
                cell, f"This is already given in {first.where}. Remove one, or change its ID.", place
            )
        return first is cell

    def _owner(self, kind: Kind | None, first: Found) -> tuple[Place, Data]:
        if kind is None:
            return (), self.data
        if kind not in self._open and (stray := self._stray):
            raise LopaError(
                f"{stray.where}: '{stray.value}' is not a kind of row, so it is unclear what row "
                f"{first.row + 1} belongs to. {suggest(plain(stray.value), [*_KINDS, *_OTHERS])}"
            )
        if kind not in self._open:
            raise LopaError(f"{first.where}: a row '{first.value}' belongs below a row '{kind.label}'.")
        return self._open[kind]

    def _text(self, cell: Found) -> str:
        if isinstance(cell.value, Broken):
            self._refuse(cell, f"This shows {cell.value}. Type a value, or recalculate and save again.")
            return ""
        return entries.as_text(cell.value)

    def _id(self, line: Line) -> tuple[str, Found]:
        cell = line.take("id")
        if not (key := self._text(cell)):
            raise LopaError(f"{cell.where}: this row needs an ID.")
        return key, cell

    def _item(self, kind: Kind, line: Line, first: Found) -> Place:
        place, data = self._owner(kind.parent, first)
        key, cell = self._id(line) if kind.has_id else ("", first)
        keys = (*kind.slot, key) if key else kind.slot
        if kind.parent and keys[0] in kind.parent.columns.values():
            data = self._derived(place, data, keys[0], first)
        place += keys
        if not self._claim(place if key else (*place, "") if place else (), cell):
            data = {}
        self._cells.setdefault(place, cell)
        for step in keys:
            data = data.setdefault(step, {})
        above = (kind.parent, kind.parent and kind.parent.parent)
        self._open = {other: item for other, item in self._open.items() if other in above}
        self._open[kind] = place, data
        if kind is layout.LAYER:
            self._note_interval(place, line)
        for column, field in kind.columns.items():
            if column in line.cells or column not in _PROSE or column not in line.header:
                self._field(kind, field, line, column)
        return (*place, kind.label)

    def _derived(self, place: Place, data: Data, key: str, first: Found) -> Data:
        """Where a value's parts or evidence go. A value that was typed in their place goes before them."""
        if data.get(key) in (None, layout.DERIVED):
            data[key] = {}
        if isinstance(data[key], dict):
            return data
        self.audit.replaced(place, self._cells[(*place, key)], first)
        return {}

    def _detail(self, kind: Kind, key: str, line: Line) -> Place:
        self._field(kind, key, line, "name")
        return (*self._open[kind][0], entries.label(key, kind.holds.fields()[key]))

    def _field(self, kind: Kind, key: str, line: Line, column: str) -> None:
        (place, data), field, cell = self._open[kind], kind.holds.fields()[key], line.take(column)
        if not self._claim((*place, key), cell) or self._text(cell) in _no_entry(kind, key):
            return
        entry: Any = cell.value
        try:
            if (
                isinstance(entry, str)
                and entries.is_numeric(field)
                and entries.PLAIN_NUMBER.fullmatch(entry.strip())
            ):
                entry = parse(entry, "number", self._decimal).point
            data[key] = entries.from_entry(field, entry, line.spelling.get(column))
        except LopaError as error:
            self._refuse(cell, str(error), (*place, key))

    def _warning(self, line: Line) -> None:
        (code, cell), message, source = self._id(line), self._text(line.take("name")), line.take("source")
        if "-" not in code:
            self._refuse(cell, f"'{code}' is not a warning's code. Put the code back, or delete the row.")
        try:
            place = tuple(map(read_text, entries.from_entry(entries.PLACE, self._text(source))))
            self._warnings.append(Finding(code, place, message))
        except LopaError as error:
            self._refuse(source, str(error))

    def _other(self, label: str, line: Line, first: Found) -> Place:
        """Read a row that is no item, and return its key."""
        if label == layout.WARNING:
            self._warning(line)
            return (layout.WARNING,)
        if label == layout.USED_LAYER:
            owner = layout.OUTCOME if layout.OUTCOME in self._open else layout.CAUSE
            (place, data), (key, cell) = self._owner(owner, first), self._id(line)
            if self._claim((*place, "layers", key), cell):
                data.setdefault("layers", []).append(key)
            return (*place, key, layout.USED_LAYER)
        judged = layout.OUTCOME if layout.OUTCOME in self._open else layout.SCENARIO
        if label == layout.USED_CRITERION:
            (place, data), cell = self._owner(judged, first), line.take("id")
            if self._claim((*place, "criterion"), cell):
                data["criterion"] = self._text(cell)
            return (*place, layout.USED_CRITERION)
        if _DELETED in line.cells.values():
            return (_DELETED,)
        place = () if label == layout.VERDICT else self._owner(judged, first)[0]
        if label in (layout.VERDICT, layout.CONTRIBUTION):
            self._counts[place] += 1
            place += (str(self._counts[place] - 1),)
        return (*place, label)
