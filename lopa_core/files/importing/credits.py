"""The layers, enabling conditions and modifiers in one row of a table, and whether each has its credit."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ...errors import LopaError
from ...formulas.judgement import at_most
from ...values import Value
from ..tabular.grid import look_of
from . import evidence
from .asides import against_aside
from .cells import is_nothing, is_placeholder, looks_like_value, rough_number
from .column import Column, having
from .doubts import Doubt, quoted
from .drafts import LayerDraft, Term
from .entries import Row
from .groups import Group
from .headings import below, disowns, heads_layers
from .inline import listed, pieces
from .roles import ROLES
from .subtotals import names_total
from .vocabulary import english, kind_of, kinds_spoken_of, names_equipment, plain, says, tags_in
from .worded_values import holds_value, split_remark

_NAME_THEN_VALUE = re.compile(r"([^\W\d][^\n;]{0,80}?)\s+(0[.,]\d+|\d(?:[.,]\d+)?[eE]-\d+)")
_THOUSANDS = re.compile(r"\d[.,]000")
_CHANCE = r"(?:[01]\.\d+|\d(?:\.\d+)?[eE]-\d+)"
_COMMA_LIST = re.compile(rf"\[?{_CHANCE}(?:, ?{_CHANCE})+\]?|\[{_CHANCE}\]")

_Doubts = list[tuple[Doubt, Column | None]]


class _Entry(NamedTuple):
    """One name with the text of its value, and the column that the value stands in."""

    name: str
    cell: str
    column: Column | None


def factors(row: Row, groups: list[Group]) -> Iterator[tuple[str, Term]]:
    """The enabling conditions or modifiers that count, each with the key that it has on any row."""
    for group in groups:
        names, values = group.one("enabling-name", "modifier-name"), next(iter(group.values), None)
        for entry in _entries(row, names, values, "Factor"):
            if not entry.cell:
                row.remark("value-missing", names, f"'{entry.name}' had no probability, so it was left out.")
                continue
            value = row.value(entry.column, "probability", entry.cell)
            term = Term(entry.name or group.label, value, row.where(entry.column), group.columns[0].index)
            term.named = bool(entry.name)
            if is_placeholder(split_remark(entry.cell).value) or (
                value and (value.a == 1 or _factor_counts(row, group, entry, term))
            ):
                yield plain(entry.name) or f"column {term.column}", term


def _factor_counts(row: Row, group: Group, entry: _Entry, term: Term) -> bool:
    doubts = _common_doubts(row, group, entry, is_layer=False)
    doubts += [(doubt, entry.column) for doubt in evidence.against_name(entry.name or group.label)]
    if term.value and term.value.d == 0:
        header = quoted(entry.column.own if entry.column else "")
        question = f"There is a 0 under {header}. Does it mean 'none', or that the scenario cannot happen?"
        doubts.append(
            (Doubt(f"0 under {header}", question, "It cannot happen", "It means none"), entry.column)
        )
    for column in row.witnesses(entry.column):
        is_beside = column.index == group.columns[-1].index + 1 or row.table.is_beside_a_value(column)
        if doubt := evidence.against_factor(column, row.cell(column), term, is_beside=is_beside):
            doubts.append((doubt, column))
    doubts += [(doubt, entry.column) for doubt in row.table.notes_by_word.against(term)]
    if not (denied := _denied(row, doubts, term.name)):
        return True
    row.notes.append(f"Not counted: {term.name} {term.value}")
    return not denied


def _common_doubts(row: Row, group: Group, entry: _Entry, *, is_layer: bool) -> _Doubts:
    """What the headers, the looks of the cells and a remark after the value say against any credit."""
    doubts: _Doubts = []
    for column in group.columns:
        cell = row.cell(column)
        if (cell or look_of(cell).comment) and (column not in group.values or column is entry.column):
            doubts += [(doubt, column) for doubt in (*column.doubts, *evidence.against_looks(cell))]
    names = group.one("layer", "enabling-name", "modifier-name")
    if _is_partly_struck(row, names, entry):
        doubts.append((evidence.PARTLY_STRUCK, names))
    remark = split_remark(entry.cell).remark
    return doubts + [(doubt, entry.column) for doubt in evidence.against_remark(remark, is_layer=is_layer)]


def _is_partly_struck(row: Row, names: Column | None, entry: _Entry) -> bool:
    """Whether the strike-out took part of this entry, or may have taken a part that its value still holds."""
    if not look_of(row.cell(names)).kept or not re.search(r"[^\W\d]{2}", look_of(row.cell(names)).struck):
        return False
    try:
        whole = [each.name for each in listed(row.whole(names))]
        values_too = entry.column is names or len(pieces(row.whole(entry.column))) == len(whole)
    except LopaError:
        return True
    return entry.name not in whole or not values_too


def _denied(row: Row, doubts: _Doubts, subject: str) -> list[Doubt]:
    """Ask each question once, and return those that take the credit away."""
    first: dict[str, tuple[Doubt, Column | None]] = {}
    for doubt, column in doubts:
        first.setdefault(doubt.key, (doubt, column))
    return [doubt for doubt, column in first.values() if not row.allows(doubt, column, subject)]


def _entries(row: Row, names: Column | None, values: Column | None, what: str) -> Iterator[_Entry]:
    """Names with their values, whether the two are in one column or two, and one or a list."""
    name, cell = row.cell(names) if row.text(names) else "", row.cell(values)
    if _COMMA_LIST.fullmatch(cell):
        cell = cell.strip("[]").replace(",", ";")
        name = name.replace(",", ";") if name.count(",") == cell.count(";") else name
    try:
        if not cell and name:
            yield from _listed(row, name, names)
        elif is_nothing(cell) or is_placeholder(cell) or _is_one_value(cell):
            if name or not is_nothing(cell):
                yield _Entry(row.text(names), cell, values)
        elif all(holds_value(piece) or is_placeholder(piece) for piece in pieces(cell)):
            yield from _paired(row, name, pieces(cell), (names, values), what)
        elif all(entry.name and entry.values for entry in listed(cell)) and not name:
            yield from _listed(row, cell, values)
        elif (labelled := _NAME_THEN_VALUE.fullmatch(cell)) and not name:
            yield _Entry(labelled[1], labelled[2], values)
        else:
            yield _Entry(row.text(names), cell, values)
    except LopaError as error:
        row.refuse(values if cell else names, error)


def _is_one_value(cell: str) -> bool:
    return bool(split_remark(cell).remark) or (not re.search("[;\n]", cell) and looks_like_value(cell))


def _paired(
    row: Row, name: str, amounts: list[str], columns: tuple[Column | None, Column | None], what: str
) -> Iterator[_Entry]:
    names, values = columns
    labels = pieces(name) or [f"{what} {n + 1}" for n in range(len(amounts))]
    whole = pieces(row.whole(names))
    if len(labels) < len(amounts) == len(whole):  # a name is struck out, and its value is not
        amounts = [amount for label, amount in zip(whole, amounts, strict=True) if label in labels]
    if len(labels) != len(amounts):
        raise LopaError(f"This holds {len(amounts)} values, but {row.where(names)} names {len(labels)}.")
    return (_Entry(label, amount, values) for label, amount in zip(labels, amounts, strict=True))


def _listed(row: Row, cell: str, column: Column | None) -> Iterator[_Entry]:
    for entry in listed(cell):
        if len(entry.values) > 1:
            _compare(row, entry.name, column, [row.value(column, "pfd", text) for text in entry.values])
        if entry.values or not is_nothing(entry.name):
            yield _Entry(entry.name, entry.values[0] if entry.values else "", column)


def _compare(row: Row, name: str, column: Column | None, values: list[Value | None]) -> None:
    """A PFD, an RRF and a SIL of one layer must say the same."""
    for first, other in pairwise(filter(None, values)):
        if not (at_most(other.a / 1.1, first.d) and at_most(first.a, other.d * 1.1)):
            row.refuse(column, f"'{name}' has two values that differ: {first} and {other}.")


def layers(row: Row, groups: list[Group]) -> list[LayerDraft]:
    """The row's layers, each with the status that the evidence gives it."""
    found = [layer for group in groups for layer in _layers_of(row, group)]
    for layer in found:
        if layer.status != "credited":
            continue
        others = [other for other in found if other is not layer]
        doubts: _Doubts = [
            (doubt, column)
            for column in row.witnesses(row.table.column_at(layer.column))
            if _owner(row, column, found) in (None, layer)
            and (
                doubt := evidence.against_note(
                    column, row.cell(column), layer, _rivals(row, column, layer, found)
                )
            )
        ]
        doubts += [
            (doubt, column)
            for column, comment in row.comments
            if (doubt := evidence.against_comment(comment, layer, others))
        ]
        own = row.table.column_at(layer.column)
        doubts += [(doubt, own) for doubt in row.table.notes_by_word.against(layer)]
        doubts += [] if others or row.table.sheet.origins else _on_its_line(row, layer)
        layer.status = _worst([doubt.status for doubt in _denied(row, doubts, layer.name)])
    return found


def _on_its_line(row: Row, layer: LayerDraft) -> Iterator[tuple[Doubt, Column]]:
    """What the other cells of a layer's own row hold against it: a worse value, a date, a footnote."""
    for column in row.table.asides:
        if (cell := row.text(column)) and column.index != layer.column:
            yield from ((doubt, column) for doubt in row.table.notes_by_word.of_mark(cell, is_name=False))
            if doubt := against_aside(column, cell, layer):
                yield doubt, column


def _rivals(row: Row, note: Column, layer: LayerDraft, layers: list[LayerDraft]) -> list[LayerDraft] | None:
    """The other layers that a note may mean. None if it belongs to this layer alone."""
    others = [other for other in layers if other is not layer]
    if row.table.sheet.origins:
        return None if row.table.is_beside_a_value(note) or _owner(row, note, layers) is layer else others
    return others or None


def _owner(row: Row, note: Column, layers: list[LayerDraft]) -> LayerDraft | None:
    """In a form, a line of remarks between two layers is the upper one's, unless it speaks of another."""
    above = [layer for layer in layers if layer.column < note.index]
    if not note.is_of_a_form or len(above) in (0, len(layers)) or row.table.is_beside_a_value(note):
        return None
    words = english(row.cell(note))
    is_of_another = evidence.speaks_of_several(words) or any(
        evidence.names(words, other) or kinds_spoken_of(words) & kinds_spoken_of(f"{other.name} {other.kind}")
        for other in layers
        if other is not above[-1]
    )
    return None if is_of_another or not says(note.header, "remark") else above[-1]


def _worst(statuses: list[str]) -> str:
    return next((status for status in ("rejected", "proposed") if status in statuses), "credited")


def _layers_of(row: Row, group: Group) -> Iterator[LayerDraft]:
    names = group.one("layer") if row.text(group.one("layer")) else group.one("tag")
    stated = [c for c in group.values if row.cell(c) and c not in group.second_values]
    stated.sort(key=lambda c: (not row.text(c), c.role == "sil"))
    if any(row.text(c) and not is_placeholder(row.cell(c)) for c in stated):
        stated = [c for c in stated if not is_placeholder(row.cell(c))]
    heading = ""
    for entry in _entries(row, names, next(iter(stated), None), group.label):
        value = _pfd(row, entry)
        if value and len(stated) > 1:
            others = [row.value(column, "pfd") for column in stated[1:]]
            _compare(row, entry.name or group.label, entry.column, [value, *others])
        value = _worst_value(row, group, entry, value) if value else None
        if entry.name or is_placeholder(split_remark(entry.cell).value) or (value and value.a < 1):
            layer = _layer(row, group, entry, value)
            if heading and layer.status == "credited" and not row.allows(below(heading), names, layer.name):
                layer.status = below(heading).status
            yield layer
        label, colon, _ = entry.name.partition(":")  # in a list, it heads the entries after it too
        if (colon or not entry.cell) and heads_layers(label):
            heading = label if disowns(label) else ""


def _worst_value(row: Row, group: Group, entry: _Entry, value: Value) -> Value:
    for column in filter(row.text, group.second_values):
        other = row.value(column, "pfd")
        if other and not at_most(other.point, value.point):
            message = (
                f"'{entry.name or group.label}' has a PFD of {value}, but {other} here. The worse counts."
            )
            row.remark("column-assumed", column, message)
            value = other
    return value


def _pfd(row: Row, entry: _Entry) -> Value | None:
    role = ROLES[entry.column.role] if entry.column else ROLES["pfd"]
    if rough_number(split_remark(entry.cell).value) == 0 and "credits" not in role.scale:
        if role.scale in ("", "percent"):
            message = "no layer has a PFD of 0, so this was taken for 'none' and gives no credit."
            row.remark("value-missing", entry.column, message, warning=bool(entry.name))
        return None
    value = row.value(entry.column, "pfd", entry.cell)
    if value and value.a > 0.1 and role.scale == "rrf" and _THOUSANDS.fullmatch(entry.cell):
        message = f"'{entry.cell}' is read as an RRF of {1 / value.point:g}, by the sheet's decimal mark."
        row.remark("cell-not-understood", entry.column, message)
    return value


def _layer(row: Row, group: Group, entry: _Entry, value: Value | None) -> LayerDraft:
    tag, remark = row.text(group.one("tag")), split_remark(entry.cell).remark
    name = entry.name or group.label
    has_credit = is_placeholder(split_remark(entry.cell).value) or bool(value and value.a < 1)
    status = _status(row, group, entry, value, has_credit)
    if not entry.cell and status == "credited":
        row.remark("value-missing", entry.column, f"'{name}' had no PFD, so it was imported with no credit.")
    own_tags = (tag,) if re.search(r"[^\W\d].*\d", tag[:200]) else tags_in(name) or tags_in(remark)
    return LayerDraft(
        name,
        value,
        row.where(entry.column),
        entry.column.index if entry.column else -1,
        named=bool(entry.name),
        tags=tags_in(tag) or own_tags,
        kind=kind_of(row.text(group.one("kind"))) or group.kind or kind_of(name),
        status=status if status == "proposed" or has_credit else "rejected",
        interval=row.interval(group.one("test-interval")),
        slot=group.slot,
        is_equipment=names_equipment(f"{name} {tag} {row.text(group.one('kind'))}"),
    )


def _status(row: Row, group: Group, entry: _Entry, value: Value | None, has_credit: bool) -> str:
    statuses, doubts = ["proposed"] if group.proposed else [], _Doubts()
    columns = [c for c in having(group.columns, "status") if row.cell(c) or not names_total(entry.name)]
    for column in columns:
        said = evidence.read_status(column, row.cell(column))
        if isinstance(said, Doubt):
            doubts.append((said, column))
        else:
            statuses.append(said)
    if _worst(statuses) != "credited":
        return _worst(statuses)
    texts = [(entry.name, group.one("layer") or entry.column)]
    texts += [(row.text(column), column) for column in having(group.columns, "tag", "kind")]
    by_name: _Doubts = [
        (doubt, column)
        for text, column in texts
        if text
        for doubt in evidence.against_name(text, is_layer=True)
    ]
    if not has_credit:
        return _worst([doubt.status for doubt, _ in by_name])
    doubts += [(doubt, group.one("layer")) for doubt in evidence.against_value(entry.name, value)]
    remark = split_remark(entry.cell).remark
    doubts += [
        (doubt, entry.column) for doubt in evidence.against_value(f"Layer ({remark})", value) if remark
    ]
    doubts += by_name + _common_doubts(row, group, entry, is_layer=True)
    return _worst([doubt.status for doubt in _denied(row, doubts, entry.name or group.label)])
