"""The cells of one row of a table, as values."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from ...errors import LopaError
from ...findings import Remark
from ...values import Value
from ...values.notation import Kind, NotationError, parse
from ...values.words import worded
from ..tabular.grid import look_of
from .cells import (
    PER,
    BrokenCellError,
    Numbers,
    Unit,
    is_nothing,
    is_placeholder,
    respelt,
    rough_number,
    unit_of,
)
from .column import Column, having
from .doubts import Doubt, ask, quoted
from .drafts import Stated, Term, located
from .evidence import against_input
from .keys import Target, label
from .rates import gives_another_unit
from .roles import ROLES, Scale
from .table import Table
from .uncredited import objection
from .vocabulary import english, plain
from .worded_values import may_change_a_rate, split_remark
from .words import SAY_WHAT_IT_MEANS, word_in

_NO_SIL = re.compile(
    r"(sil )?(0|a)|none|nr|no( sil| sif)?( required| needed)?|not required|below sil 1|keine?"
)


def _with_hint(reason: LopaError | str) -> str:
    """The reason, and where to correct the cell, since nothing can be typed into an import."""
    if isinstance(reason, BrokenCellError):
        return str(reason)
    if isinstance(reason, NotationError) and reason.expected:
        return f"{reason.reason} Mend this cell in the worksheet: it takes {reason.expected}."
    return f"{reason} Mend this cell in the worksheet."


def _of_unread_key(target: Target) -> Doubt:
    question = (
        f"The key's {quoted(target.cell)} in {target.where} cannot be read. Does the row's target hold?"
    )
    return Doubt(f"unread key in {target.where}", question, "It holds", "Leave it out", "target-in-doubt")


def _of_guessed_key(target: Target, *, is_stricter: bool) -> Doubt:
    """Until it is answered, such a key may tighten a target, and gives none where the row has none."""
    what = "stricter than the row's" if is_stricter else "for a row that has none"
    question = f"What starts in {target.guessed_at} may be a severity key, with a target {what}. Is it one?"
    key = f"{'stricter ' if is_stricter else ''}key in {target.guessed_at}"
    return Doubt(key, question, "It is the key", "It is not", "target-in-doubt", assumed=is_stricter)


class Row:
    """Reads cells. What cannot be read goes to ``problems``, and what is doubtful to ``remarks``."""

    def __init__(self, table: Table, position: int, numbers: Numbers, problems: list[str]) -> None:
        self.table, self.position, self.numbers, self.problems = table, position, numbers, problems
        self.number = table.rows[position]
        self.remarks: list[Remark] = []
        self.notes: list[str] = []
        """What the row says besides its inputs."""

    def cell(self, column: Column | None) -> str:
        return column.cells[self.position] if column else ""

    def text(self, *columns: Column | None) -> str:
        """What the cells show, on one line. A dash or N/A is nothing."""
        if len(columns) == 1:
            return columns[0].texts[self.position] if columns[0] else ""
        return ": ".join(dict.fromkeys(filter(None, [c.texts[self.position] for c in columns if c])))

    def whole(self, column: Column | None) -> str:
        """A cell with its struck-out words."""
        cells = self.table.sheet.rows[self.number]
        is_cut = column and look_of(self.cell(column)).kept and column.index < len(cells)
        return cells[column.index] if column and is_cut else self.cell(column)

    def witnesses(self, credit: Column | None) -> Iterator[Column]:
        """The columns whose notes may speak of a credit. In a form, another entry's line does not."""
        origins = self.table.sheet.origins
        for column in self.table.witnesses:
            is_of_a_value = self.table.is_beside_a_value(column)
            is_elsewhere = is_of_a_value and credit and origins[column.index][0] != origins[credit.index][0]
            if self.cell(column) and not is_elsewhere:
                yield column

    @cached_property
    def comments(self) -> list[tuple[Column, str]]:
        """The comments on the cells that name the scenario or its cause, or hold its results and notes."""
        columns = self.table.columns_of_words
        return [(column, comment) for column in columns if (comment := look_of(self.cell(column)).comment)]

    def mark(self, column: Column | None, use: str) -> None:
        if column:
            self.table.uses[self.number, column.index] = use

    def allows(self, doubt: Doubt, column: Column | None, subject: str = "") -> bool:
        """Put a question on a cell, and return whether the answer is yes."""
        if doubt.of_column and column:
            where, subject = self.table.sheet.where(None, column.index), column.header
        else:
            where = self.where(column)
        is_yes = ask(doubt, where, subject, self.table.answers, self.remarks)
        if self.remarks[-1].warning:
            self.mark(column, "asked")
        elif not is_yes:
            self.mark(column, "note")
        return is_yes

    def where(self, column: Column | None = None) -> str:
        return self.table.sheet.where(self.number, column.index if column else None)

    def is_copy(self, column: Column | None) -> bool:
        return column is not None and (self.number, column.index) in self.table.copied

    def refuse(self, column: Column | None, reason: LopaError | str) -> None:
        self.problems.append(f"{self._named(column)}: {_with_hint(reason)}")

    def _named(self, column: Column | None) -> str:
        return self.where(column) + (f" ('{column.header[:80]}')" if column and column.header else "")

    def remark(self, code: str, column: Column | None, message: str, *, warning: bool = True) -> None:
        self.remarks.append(Remark(code, located(self.where(column), message), warning))

    def value(
        self, column: Column | None, kind: Kind, cell: str | None = None, unit: Unit | None = None
    ) -> Value | None:
        cell = self.cell(column) if cell is None else cell
        if column is None or is_nothing(cell):
            return None
        whole, (cell, remark) = cell, split_remark(cell)
        if remark:
            self.notes.append(f"{column.header}: {' '.join(whole.split())}")
        if is_placeholder(cell):
            message = f"'{cell}' is no value, so it was imported as missing. Enter it in the study."
            self.remark("value-missing", column, message)
            return None
        unit = unit or unit_of(column.header)
        try:
            if kind == "frequency" and not self._is_a_rate(column, cell, remark, unit):
                return None
            if column.is_signed and (exponent := rough_number(cell) or 0) > 0:
                return parse(10 ** min(exponent, 20), kind)
            value = self.numbers.value(cell, kind, ROLES[column.role].scale, unit)
        except LopaError as error:
            is_unreadable = isinstance(error, NotationError) and error.code == "unreadable"
            if not (is_unreadable and kind != "duration" and (word := word_in(cell))):
                self.refuse(column, error)
                return None
            if (meant := self._meaning(column, word, kind)) is None:
                return None
            value = meant
        return self._widened(value, kind, self.table.error_factors.get(column.index))

    def _meaning(self, column: Column, word: str, kind: Kind) -> Value | None:
        self.table.words[word] = None
        try:
            return worded(word, self.table.meanings, kind)
        except LopaError as error:
            reason = str(error) if word in self.table.meanings else f"Cannot read '{word}'."
            self.problems.append(f"{self._named(column)}: {reason} {SAY_WHAT_IT_MEANS}")
            return None

    def _widened(self, value: Value, kind: Kind, factors: Column | None) -> Value:
        """A value with the error factor beside it. A value of 1 is no credit, and stays as it is."""
        if not self.text(factors) or (value.a == 1 and kind != "frequency"):
            return value
        try:
            factor = self.numbers.value(re.sub("(?i)^ef ?=?", "", self.cell(factors)).strip(), "number")
            return parse(f"{value.spell(15)} EF {factor.spell(15)}", kind) if factor.point != 1 else value
        except LopaError as error:
            reason = error.reason if isinstance(error, NotationError) else error
            self.remark("cell-not-understood", factors, f"this error factor was not used. {reason}")
            return value

    def _is_a_rate(self, column: Column, cell: str, remark: str, unit: Unit) -> bool:
        """Whether a frequency or a target can be taken as it stands."""
        is_target = ROLES[column.role].part != "frequency"
        cells = (self.cell(column), *column.headings)
        doubts = [doubt for each in cells for doubt in against_input(each, is_target=is_target)]
        if may_change_a_rate(cell, remark) or (is_target and objection(remark)):
            question = f"The value is followed by {quoted(remark)}. Does it stand as it is, for a year?"
            doubts.append(
                Doubt(f"rate {quoted(remark)}", question, "It stands", "Leave it out", "value-missing")
            )
        if unit.unknown and not unit.per_task and rough_number(cell) is not None:
            question = f"The unit 'per {unit.unknown}' is not known. Are these numbers per year?"
            answers = ("Per year", "Leave them out", "value-missing")
            doubts.append(Doubt(f"unit 'per {unit.unknown}'", question, *answers, of_column=True))
        if not is_target and rough_number(cell) is not None and not self.table.counts:
            doubts += self._other_units(column, cell, unit)
        allowed = [self.allows(doubt, column, column.header) for doubt in dict.fromkeys(doubts)]
        if not all(allowed):
            self.notes.append(f"Not used: {column.header} {cell}")
        return all(allowed)

    def _other_units(self, column: Column, cell: str, unit: Unit) -> Iterator[Doubt]:
        in_cause = re.findall(r"[(,] ?(per [^)]*)", self.text(*having(self.table.columns, "cause")))
        for text in (*in_cause, *map(self.cell, self.witnesses(column)), *self.table.notes_on_units):
            if gives_another_unit(text, cell, unit):
                question = f"A note says {quoted(text)}. Does this frequency stand as it is?"
                yield Doubt(f"rate {quoted(text)}", question, "It stands", "Leave it out", "value-missing")

    def line(self, column: Column | None) -> Value | None:
        """A criterion's frequency."""
        value = self.value(column, "frequency")
        if value and value.shape != "single":
            self.refuse(column, "A criterion takes a single value, not a range.")
        return value

    @cached_property
    def target(self) -> tuple[Value | None, str]:
        """The tolerable frequency and where it stands: the row's own, or the key's for its severity."""
        column, severity = self.table.single["tolerable"], self.text(self.table.key_column)
        own = self.line(column)
        if not severity or (own is None and self.text(column)):
            return own, self.where(column)
        names = (severity, re.split(r"[(:]| [-–] ", severity)[0])
        targets = [
            target for name in dict.fromkeys(map(label, names)) for target in self.table.targets.get(name, ())
        ]
        for target in targets if own else ():
            is_read = self._keyed_value(target) or look_of(target.cell).struck
            if not (is_read or self.allows(_of_unread_key(target), self.table.key_column)):
                return None, self.where(column)
        found = self._stated_target(own, severity, [t for t in targets if not t.guessed_at], targets)
        for target in targets:
            value = self._keyed_value(target) if target.guessed_at else None
            if value and (found[0] is None or value.point < found[0].point * 0.999):
                doubt = _of_guessed_key(target, is_stricter=found[0] is not None)
                found = (value, target.where) if self.allows(doubt, self.table.key_column) else found
        return found

    def _stated_target(
        self, own: Value | None, severity: str, sure: list[Target], targets: list[Target]
    ) -> tuple[Value | None, str]:
        column, keyed = self.table.single["tolerable"], self._keyed(severity, sure)
        if keyed is None:
            if own is None and len(sure) == len(targets):
                message = f"the severity key has no target for '{severity[:40]}'."
                self.remark("value-missing", self.table.key_column, message)
            return own, self.where(column)
        if own and own.point > keyed[0].point * 1.001:
            question = f"The row's target is laxer than the key's for {quoted(severity)}. Which one holds?"
            doubt = Doubt(
                f"target of {quoted(severity)}", question, "The row's", "The key's", "target-in-doubt"
            )
            return (own, self.where(column)) if self.allows(doubt, column) else keyed
        return (own, self.where(column)) if own else keyed

    def _keyed(self, severity: str, targets: list[Target]) -> tuple[Value, str] | None:
        """The strictest of the key's targets for a severity."""
        receptor = english(self.text(*having(self.table.columns, "receptor")))
        targets = [target for target in targets if receptor in english(target.header)] or targets
        found = [(value, target.where) for target in targets if (value := self._keyed_value(target))]
        if not found or len(found) < len(targets):
            return None
        value, where = min(found, key=lambda pair: pair[0].point)
        if any(other != value for other, _ in found):
            message = (
                f"the key has several targets for '{severity[:40]}'. The strictest was taken, from {where}."
            )
            self.remark("target-in-doubt", self.table.key_column, message)
        return value, where

    def _keyed_value(self, target: Target) -> Value | None:
        look = look_of(target.cell)
        cell = split_remark(look.kept or target.cell).value
        number = rough_number(cell)
        try:
            scale: Scale = "exponent" if number is not None and number < 0 else ""
            value = self.numbers.value(cell, "frequency", scale, unit_of(target.header))
        except LopaError:
            return None
        is_sound = value.shape == "single" and value.point <= 1 and not (look.struck and not look.kept)
        return value if is_sound else None

    def frequency(self, column: Column | None, units: Column | None) -> Term:
        unit = unit_of(f"({self.text(units)})") if self.text(units) else None
        if unit and not (unit.time or unit.per_task):
            self.refuse(units, f"Cannot read the unit '{self.text(units)[:40]}'. Write /yr or /h.")
        elif unit and (rough_number(self.cell(column)) or 0) > 1 and not PER.search(self.text(units)):
            self.refuse(
                units, f"Cannot tell whether this is a rate or a time between events. Write /{unit.time}."
            )
        value = self.value(column, "frequency", unit=unit)
        for counts in self.table.counts:
            value = value and self._multiplied(value, counts)
        return Term("", value, self.where(column))

    def _multiplied(self, frequency: Value, counts: Column) -> Value | None:
        cell = self._count(counts)
        if is_nothing(cell) or cell == "1":
            return frequency
        if not all(self.allows(doubt, counts) for doubt in counts.doubts):
            self.notes.append(f"{counts.header}: {cell}")
            return frequency
        try:
            count = self.numbers.value(re.sub(r"(?<=\d)(?: [^\W\d]+|x)$", "", cell), "number").point
            count = max(count, 1) if counts.assumed or not count else count
            self.notes.append(f"The sheet's frequency, {frequency}, times {count:g} ({counts.header})")
            return parse(frequency.scaled(count).spell(12), "frequency")
        except LopaError:
            self.remark("value-missing", counts, f"'{cell[:40]}' is no count, so the frequency is missing.")
            return None

    def _count(self, counts: Column) -> str:
        """The row's count. A row that only repeats the cause above it has that one's."""
        position, same = self.position, having(self.table.columns, "scenario", "cause", "frequency")
        while position and not counts.cells[position]:
            if any(column.cells[position] not in ("", column.cells[position - 1]) for column in same):
                break
            position -= 1
        return counts.cells[position]

    def interval(self, column: Column | None) -> Value | None:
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

    def total(self, column: Column, role: str) -> Iterator[Stated]:
        """A result that stands in a column of inputs, on a row of its own."""
        with suppress(LopaError):
            stated = self._stated(replace(column, role=role), self.cell(column))
            yield replace(stated, column=column.index + 1_000_000)

    def _stated(self, column: Column, cell: str) -> Stated:
        text, size = (
            respelt(split_remark(cell.rpartition("=")[2].strip() if "=" in cell else cell).value),
            1.0,
        )
        if column.role in ("stated-frequency", "stated-unmitigated", "stated-intermediate"):
            text, time = re.fullmatch(r"(.*?)(?:/([a-z]+))?", text).groups()  # type: ignore[union-attr]
            unit = Unit(time) if time else unit_of(column.header)
            size = parse(f"1/{unit.time or 'yr'}", "frequency").point * unit.factor
        if self.table.has_exponents and re.fullmatch(r"-\d\d?", text):
            text = cell = f"1e{text}"
        number = parse(re.sub(r"(?i)^(sil|rrf)[ =:-]*", "", text), "number", self.numbers.decimal).point
        return Stated(column.role, cell, number * size, self.where(column), column.index, size)
