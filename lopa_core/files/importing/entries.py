"""The values, factors, layers and stated results in one row of a table."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ...errors import LopaError
from ...findings import Remark
from ...formulas.judgement import at_most
from ...values import Value
from ...values.notation import Kind, parse
from .cells import (
    PER,
    Numbers,
    Unit,
    is_nothing,
    is_placeholder,
    looks_like_value,
    respelt,
    rough_number,
    unit_of,
)
from .drafts import LayerDraft, Stated, Term, located
from .groups import Group
from .inline import listed, pieces
from .roles import ROLES
from .table import Column, Table, having
from .uncredited import uncredited
from .vocabulary import kind_of, plain, status_of, tags_in

_NAME_THEN_VALUE = re.compile(r"([^\W\d][^\n;]{0,80}?)\s+(0[.,]\d+|\d(?:[.,]\d+)?[eE]-\d+)")
_THOUSANDS = re.compile(r"\d[.,]000")
_CHANCE = r"(?:[01]\.\d+|\d(?:\.\d+)?[eE]-\d+)"
_COMMA_LIST = re.compile(rf"\[?{_CHANCE}(?:, ?{_CHANCE})+\]?|\[{_CHANCE}\]")
_NO_SIL = re.compile(
    r"(sil )?(0|a)|none|nr|no( sil| sif)?( required| needed)?|not required|below sil 1|keine?"
)


def _with_hint(reason: str) -> str:
    """Nothing can be typed into an import, so say where to type it."""
    if re.search("spreadsheet\\.|workbook", reason):
        return reason
    if ". Type a " in reason:
        return reason.replace(". Type a ", ". Mend this cell in the worksheet: it takes a ")
    return f"{reason.removesuffix(' Mend one.')} Mend this cell in the worksheet."


class Row:
    """Reads cells. What cannot be read goes to ``problems``, and what is doubtful to ``remarks``."""

    def __init__(self, table: Table, position: int, numbers: Numbers, problems: list[str]) -> None:
        self.table, self.position, self.numbers, self.problems = table, position, numbers, problems
        self.number = table.rows[position]
        self.remarks: list[Remark] = []

    def cell(self, column: Column | None) -> str:
        return column.cells[self.position] if column else ""

    def text(self, *columns: Column | None) -> str:
        cells = (" ".join(cell.split()) for column in columns if not is_nothing(cell := self.cell(column)))
        return ": ".join(dict.fromkeys(cells))

    def where(self, column: Column | None = None) -> str:
        return self.table.sheet.where(self.number, column.index if column else None)

    def is_copy(self, column: Column | None) -> bool:
        return column is not None and (self.number, column.index) in self.table.copied

    def refuse(self, column: Column | None, reason: object) -> None:
        header = f" ('{column.header[:80]}')" if column and column.header else ""
        self.problems.append(f"{self.where(column)}{header}: {_with_hint(str(reason))}")

    def remark(self, code: str, column: Column | None, message: str, *, warning: bool = True) -> None:
        self.remarks.append(Remark(code, located(self.where(column), message), warning))

    def value(
        self, column: Column | None, kind: Kind, cell: str | None = None, unit: Unit | None = None
    ) -> Value | None:
        cell = self.cell(column) if cell is None else cell
        if column is None or is_nothing(cell):
            return None
        if is_placeholder(cell):
            message = f"'{cell}' is no value, so it was imported as missing. Enter it in the study."
            self.remark("value-missing", column, message)
            return None
        try:
            return self.numbers.value(cell, kind, ROLES[column.role].scale, unit or unit_of(column.header))
        except LopaError as error:
            self.refuse(column, error)
            return None

    def line(self, column: Column | None) -> Value | None:
        """A criterion's frequency."""
        value = self.value(column, "frequency")
        if value and value.shape != "single":
            self.refuse(column, "A criterion takes a single value, not a range.")
        elif value and value.point > 1:
            message = f"'{self.text(column)}' was read as more than once a year. Is a minus sign missing?"
            self.remark("cell-not-understood", column, message)
        return value

    def frequency(self, column: Column | None, units: Column | None) -> Term:
        unit = unit_of(f"({self.text(units)})") if self.text(units) else None
        if unit and not (unit.time or unit.per_task):
            self.refuse(units, f"Cannot read the unit '{self.text(units)[:40]}'. Write /yr or /h.")
        elif unit and (rough_number(self.cell(column)) or 0) > 1 and not PER.search(self.text(units)):
            self.refuse(
                units, f"Cannot tell whether this is a rate or a time between events. Write /{unit.time}."
            )
        return Term("", self.value(column, "frequency", unit=unit), self.where(column))

    def factors(self, groups: list[Group]) -> Iterator[tuple[str, Term]]:
        """Enabling conditions or modifiers, each with the key that it has on any row."""
        for group in groups:
            names, column = group.one("enabling-name", "modifier-name"), next(iter(group.values), None)
            for name, cell, source in self._named_values(names, column, "Factor"):
                if not cell:
                    self.remark("value-missing", names, f"'{name}' had no probability, so it was left out.")
                elif (value := self.value(source, "probability", cell)) or is_placeholder(cell):
                    key = plain(name) or f"column {group.columns[0].index}"
                    yield key, Term(name or group.label, value, self.where(source), group.columns[0].index)

    def _named_values(
        self, names: Column | None, values: Column | None, what: str
    ) -> Iterator[tuple[str, str, Column | None]]:
        """Names with their values' cells, whether the two are in one column or two, and one or a list."""
        name, cell = self.cell(names) if self.text(names) else "", self.cell(values)
        if _COMMA_LIST.fullmatch(cell):
            cell = cell.strip("[]").replace(",", ";")
            name = name.replace(",", ";") if name.count(",") == cell.count(";") else name
        try:
            if not cell and name:
                yield from self._listed(name, names)
            elif (
                is_nothing(cell)
                or is_placeholder(cell)
                or (not re.search("[;\n]", cell) and looks_like_value(cell))
            ):
                yield from [(self.text(names), cell, values)] if name or not is_nothing(cell) else []
            elif all(looks_like_value(x) or is_placeholder(x) for x in pieces(cell)):
                amounts = pieces(cell)
                labels = pieces(name) or [f"{what} {n + 1}" for n in range(len(amounts))]
                if len(labels) != len(amounts):
                    raise LopaError(
                        f"This holds {len(amounts)} values, but {self.where(names)} names {len(labels)}."
                    )
                yield from ((label, amount, values) for label, amount in zip(labels, amounts, strict=True))
            elif all(entry.name and entry.values for entry in listed(cell)) and not name:
                yield from self._listed(cell, values)
            elif (labelled := _NAME_THEN_VALUE.fullmatch(cell)) and not name:
                yield labelled[1], labelled[2], values
            else:
                yield self.text(names), cell, values
        except LopaError as error:
            self.refuse(values if cell else names, error)

    def _listed(self, cell: str, column: Column | None) -> Iterator[tuple[str, str, Column | None]]:
        for entry in listed(cell):
            if len(entry.values) > 1:
                self._compare(entry.name, column, [self.value(column, "pfd", text) for text in entry.values])
            if entry.values or not is_nothing(entry.name):
                yield entry.name, entry.values[0] if entry.values else "", column

    def _compare(self, name: str, column: Column | None, values: list[Value | None]) -> None:
        """A PFD, an RRF and a SIL of one layer must say the same."""
        for first, other in pairwise(filter(None, values)):
            if not (at_most(other.a / 1.1, first.d) and at_most(first.a, other.d * 1.1)):
                self.refuse(column, f"'{name}' has two values that differ: {first} and {other}. Mend one.")

    def layers(self, groups: list[Group]) -> Iterator[LayerDraft]:
        for group in groups:
            names = group.one("layer") if self.text(group.one("layer")) else group.one("tag")
            stated = sorted(
                (c for c in group.values if self.cell(c)), key=lambda c: (not self.text(c), c.role == "sil")
            )
            if any(self.text(c) and not is_placeholder(self.cell(c)) for c in stated):
                stated = [c for c in stated if not is_placeholder(self.cell(c))]
            for name, cell, source in self._named_values(names, next(iter(stated), None), group.label):
                no_credit = source and ROLES[source.role].scale in ("rrf", "sil") and rough_number(cell) == 0
                value = None if no_credit else self.value(source, "pfd", cell)
                if value and len(stated) > 1:
                    self._compare(
                        name or group.label, source, [value, *(self.value(c, "pfd") for c in stated[1:])]
                    )
                if value and value.a > 0.1 and _THOUSANDS.fullmatch(cell):
                    message = (
                        f"'{cell}' is read as an RRF of {1 / value.point:g}, by the sheet's decimal mark."
                    )
                    if source and source.role == "rrf":
                        self.remark("cell-not-understood", source, message)
                if name or is_placeholder(cell) or (value and value.a < 1):
                    yield self._layer(group, name, value, cell, source)

    def _layer(
        self, group: Group, name: str, value: Value | None, cell: str, source: Column | None
    ) -> LayerDraft:
        tag = self.text(group.one("tag"))
        status = self._status(group, name or group.label, value)
        if status == "credited":
            status = self._uncredited(group, name, source)
        if not cell and status == "credited":
            self.remark("value-missing", source, f"'{name}' had no PFD, so it was imported with no credit.")
        return LayerDraft(
            name or group.label,
            value,
            self.where(source),
            source.index if source else -1,
            tags=tags_in(tag)
            or ((tag,) if re.search(r"[^\W\d].*\d", tag[:200]) else tags_in(name or group.label)),
            kind=kind_of(self.text(group.one("kind"))) or group.kind or kind_of(name),
            status=status
            if status == "proposed" or is_placeholder(cell) or (value and value.a < 1)
            else "rejected",
            interval=self._interval(group.one("test-interval")),
            named=bool(name),
        )

    def _status(self, group: Group, name: str, value: Value | None) -> str:
        found = {"proposed" if group.proposed else "credited"}
        if group.uncredited_header:
            found.add(group.uncredited_header[1].status)
        for column in having(group.columns, "status"):
            cell = self.cell(column)
            if not status_of(cell) and (said := uncredited(cell)):
                cell = said.status
            if (not cell and value) or is_placeholder(cell):
                self.remark(
                    "value-missing", column, f"this did not say that '{name}' counts, so it got no credit."
                )
            elif not status_of(cell):
                self.refuse(
                    column,
                    f"Cannot tell from '{cell[:40]}' whether the layer counts. Write yes, no or proposed.",
                )
            found.add(status_of(cell) or "rejected")
        return next(status for status in ("rejected", "proposed", "credited") if status in found)

    def _uncredited(self, group: Group, name: str, source: Column | None) -> str:
        """The status that a layer's own name, tag or type gives it."""
        texts = [(name, group.one("layer") or source)]
        texts += [(self.text(column), column) for column in having(group.columns, "tag", "kind")]
        for text, column in texts:
            if said := uncredited(text):
                message = (
                    f"'{name or group.label}' was imported as {said.status}, with no credit, because "
                    f"the sheet says '{said.words}'. If it does count, give it credit in the study."
                )
                self.remark("credit-in-doubt", column, message)
                return said.status
        return "credited"

    def doubt(self, layer: LayerDraft, notes: list[Column], *, is_alone: bool) -> None:
        """A comment may be about something else, so it takes no credit away."""
        for column in notes if layer.status == "credited" else ():
            text = self.text(column)
            if not (said := uncredited(text)) or column.about & {"uncredited", "proposed"}:
                continue
            if is_alone or any(
                f" {plain(x)} " in f" {plain(text[:500])} " for x in (layer.name, *layer.tags)
            ):
                message = f"this says '{said.words}', but '{layer.name}' was imported with credit. Check it."
                self.remark("credit-in-doubt", column, message)

    def _interval(self, column: Column | None) -> Value | None:
        if column is None or not (cell := self.text(column)):
            return None
        try:
            value = self.numbers.value(cell, "duration", "", unit_of(column.header))
            if value.shape == "single" and value.point:
                return value
        except LopaError:
            pass
        message = f"'{cell[:40]}' is not a test interval such as 12 months, so the layer has none."
        self.remark("cell-not-understood", column, message)
        return None

    def stated(self, columns: list[Column]) -> Iterator[Stated]:
        for column in columns:
            cell = self.cell(column)
            if column.role == "stated-sil" and (
                _NO_SIL.fullmatch(plain(cell)) or re.fullmatch("(?i)< ?(sil ?)?1", cell)
            ):
                yield Stated(column.role, cell, 0, self.where(column), column.index)
            elif not is_nothing(cell):
                try:
                    yield self._stated(column, cell)
                except LopaError:
                    message = f"'{cell[:40]}' cannot be read as a result, so it was not checked."
                    self.remark("cell-not-understood", column, message, warning=False)

    def _stated(self, column: Column, cell: str) -> Stated:
        text, size = respelt(cell), 1.0
        if column.role in ("stated-frequency", "stated-unmitigated", "stated-intermediate"):
            text, time = re.fullmatch(r"(.*?)(?:/([a-z]+))?", text).groups()  # type: ignore[union-attr]
            unit = Unit(time) if time else unit_of(column.header)
            size = parse(f"1/{unit.time or 'yr'}", "frequency").point * unit.factor
        number = parse(re.sub(r"(?i)^(sil|rrf)[ =:-]*", "", text), "number", self.numbers.decimal).point
        return Stated(column.role, cell, number * size, self.where(column), column.index, size)
