"""Columns that look like a credit and are a result: a product, a requirement, or another's value again."""

import math
from collections.abc import Iterator
from itertools import pairwise

from .audit import products_beside
from .cells import is_nothing, rough_number
from .column import Column, having
from .doubts import Doubt, quoted
from .evidence import against_looks, status_in
from .groups import Group, groups_of
from .headings import disowns, vouches
from .roles import LAYER_PARTS, ROLES
from .uncredited import uncredited
from .vocabulary import english, names_equipment, says, stem
from .worded_values import split_remark

_COMPARED_ROWS, _MOST_COLUMNS = 200, 60
_CREDITS = ("enabling", "modifier", "pfd")
_NO_NAME = {"condition", "conditions", "event", "events", "conditionnels"}
_REQUIREMENTS = ("stated-rrf", "stated-pfd", "stated-sil")
_A_PRODUCT = "Its values are the product of the columns beside it. Is it a further credit, or their total?"
_AT_THE_TARGET = "Its values are just what meets the target. Is it in place, or what the study asks for?"
_RESULTS = ("stated-frequency", "stated-intermediate")


def find_results(columns: list[Column]) -> None:
    """Give the role of a result to each column that is surely one, and a doubt to each that may be."""
    for column in having(columns, "pfd"):
        if column.role == "sil" and not column.chosen:
            _judge_sil(column, columns)
    for group in _groups(columns):
        if len(group.values) == 1 and len(columns) <= _MOST_COLUMNS:
            _judge_product(group, columns)
    layers = [group for group in groups_of(columns, *LAYER_PARTS) if not group.proposed]
    for before, group in pairwise(layers):
        _judge_version(before, group)
    for group in layers:
        _judge_position(group, layers, columns)
        _judge_heading(group, layers)
    for group in _groups(columns):
        _judge_headers(group)


def _groups(columns: list[Column]) -> Iterator[Group]:
    yield from groups_of(columns, "enabling-name", "enabling")
    yield from groups_of(columns, "modifier-name", "modifier")
    yield from (group for group in groups_of(columns, *LAYER_PARTS) if not group.proposed)


def _doubt(column: Column, question: str, no: str, status: str = "rejected") -> None:
    """One question to a column is enough, since each asks whether it counts."""
    if not column.doubts and not column.chosen:
        key = f"column {quoted(column.key)}"
        column.doubts = (Doubt(key, question, no=no, code="column-assumed", status=status, of_column=True),)
        column.assumed = True


def _judge_sil(column: Column, columns: list[Column]) -> None:
    """A SIL is a credit only where the sheet says whose it is."""
    group = next(group for group in groups_of(columns, *LAYER_PARTS) if column in group.columns)
    is_assigned = says(column.header, "version") or "mitigated" in column.about
    is_owned = len(group.columns) > 1 or (column.about & {"layer", "device"} and not is_assigned)
    if is_owned or group.proposed or says(column.header, "existing"):
        return
    if any(other.index < column.index for other in having(columns, "stated", "tolerable")):
        column.role = "notes" if "mitigated" in column.about else "stated-sil"
    else:
        question = "Is this the SIL of a function that is in place, or the SIL that the study asks for?"
        _doubt(column, question, "It is asked for", "proposed")


def _sizes(column: Column) -> list[float]:
    """What each row is multiplied by, roughly. A cell that is no number gives 1."""
    scale, sizes = ROLES[column.role].scale, []
    for cell in column.cells[:_COMPARED_ROWS]:
        text = split_remark(cell).value
        number = abs(rough_number(text.removesuffix("%").split("/y")[0]) or 0)
        if not number or is_nothing(cell):
            sizes.append(1.0)
        elif scale in ("credits", "exponent", "sil"):
            sizes.append(10 ** -min(number, 30))
        elif scale in ("rrf", "years"):
            sizes.append(1 / number)
        else:
            sizes.append(
                number / 100 if text.endswith("%") or (scale == "percent" and number > 1) else number
            )
    return sizes


def _is_round(size: float) -> bool:
    return math.isclose(size, 10 ** round(math.log10(size)), rel_tol=1e-6)


def _judge_product(group: Group, columns: list[Column]) -> None:
    (column,) = group.values
    if column.options or any(name.filled for name in having(group.columns, "layer", "tag")):
        return
    if any(name.filled for name in having(group.columns, "enabling-name", "modifier-name")):
        return
    siblings = [other for other in having(columns, ROLES[column.role].part) if other is not column]
    equal = _products(column, siblings, columns)
    is_product = bool(equal)
    words = set(stem(column.header).split()) - _NO_NAME
    is_repeat = _repeats_a_sibling(column, siblings)
    if column.chosen:  # a saved mapping also holds the roles that were only detected
        if is_product and not _is_specific(column, siblings):
            key = f"column {quoted(column.key)}"
            column.doubts = (
                Doubt(key, _A_PRODUCT, no="A total", code="column-assumed", assumed=True, of_column=True),
            )
    elif not words and len(siblings) > 1 and all(stem(other.header) for other in siblings):
        if is_product:
            column.role = "stated-product"
        else:
            question = "This header names nothing of its own. Is it a further credit, or the others' total?"
            _doubt(column, question, "A total")
    elif is_product and (not _is_specific(column, siblings) or _is_no_accident(equal)):
        _doubt(column, _A_PRODUCT, "A total")
    elif is_repeat and not _is_specific(column, siblings) and (not words or column.role != siblings[0].role):
        _doubt(column, "Its values are those of another column. Is it a further credit?", "The same credit")
    elif (
        says(column.header, "success") and not says(column.header, "failure") and "condition" in column.about
    ):
        _doubt(column, "This may be the chance of getting away. Is it the chance of harm?", "Leave it out")
    elif _closes_the_gap(column, columns) and len({s for s in _sizes(column) if not _is_round(s)}) > 1:
        _doubt(column, _AT_THE_TARGET, "It is asked for", "proposed")


def _repeats_a_sibling(column: Column, siblings: list[Column]) -> bool:
    if len(siblings) != 1 or set(_sizes(column)) == {1}:
        return False
    if column.index < siblings[0].index and not _is_specific(siblings[0], [column]):
        return False  # the question goes to the second
    pairs = zip(_sizes(column), _sizes(siblings[0]), strict=True)
    return all(math.isclose(*pair, rel_tol=0.02) for pair in pairs)


def _products(column: Column, siblings: list[Column], columns: list[Column]) -> list[float]:
    """The column's values that are a product of its neighbours or of all of its kind, if most of them are."""
    inputs = [
        c for c in columns if having([c], "frequency", *_CREDITS) or (c.role == "unknown" and c.numeric)
    ]
    unknown = [c for c in inputs if c.role == "unknown"]
    found: list[float] = []
    for parts in (inputs, [*siblings, column], [*siblings, *unknown, column]):
        position = parts.index(column)
        rows = [list(row) for row in zip(*map(_sizes, parts), strict=True) if row[position] != 1]
        equal = [row[position] for row in rows if _is_product(row, position)]
        if 3 * len(equal) >= 2 * len(rows):
            found = found or equal
    return found


def _is_product(row: list[float], position: int) -> bool:
    return any(math.isclose(row[position], size, rel_tol=0.02) for size in products_beside(row, position, 2))


def _is_specific(column: Column, siblings: list[Column]) -> bool:
    """Whether a header names one thing. Then 0.01 after 0.1 and 0.1 is no sign of a product."""
    own = stem(column.header)
    repeated = [other for other in siblings if stem(other.header) and f" {stem(other.header)} " in f" {own} "]
    names_one = names_equipment(column.header) or "condition" in column.about or says(column.header, "other")
    is_numbered = any(word.isdigit() or len(word) == 1 for word in own.split())
    return (names_one or is_numbered) and len(repeated) < 2 and "total" not in column.about


def _is_no_accident(products: list[float]) -> bool:
    uneven = {size for size in products if not _is_round(size)}
    has_two_digits = any(not math.isclose(size, float(f"{size:.0e}")) for size in uneven)
    return has_two_digits or len(uneven) > 1 or len(set(products)) > 3


def _closes_the_gap(column: Column, columns: list[Column]) -> bool:
    """Whether each row lands just on its target with this column's value."""
    targets, inputs = having(columns, "tolerable"), having(columns, "frequency", *_CREDITS)
    if not targets or ROLES[column.role].part != "pfd":
        return False
    totals = map(math.prod, zip(*map(_sizes, inputs), strict=True))
    rows = [row for row in zip(_sizes(column), totals, _sizes(targets[0]), strict=True) if row[0] != 1]
    return bool(rows) and all(math.isclose(total, target, rel_tol=0.02) for _, total, target in rows)


def _judge_version(before: Group, group: Group) -> None:
    """Two columns such as "PFD" and "Verified PFD" are one layer. The worse one counts."""
    if not (before.values and group.values) or len(group.columns) > 1:
        return
    first, second = before.values[0], group.values[0]
    extra = " ".join(set(group.stem.split()) ^ set(before.stem.split()))
    follows_a_name = before.one("layer") is not None and not before.stem
    is_another = names_equipment(extra) or says(extra, "other") or any(map(str.isdigit, extra))
    if is_another or not (says(extra, "version") or (follows_a_name and "layer" not in second.about)):
        return
    if not any(a and b for a, b in zip(first.cells, second.cells, strict=True)):
        return
    pairs = list(zip(_sizes(first), _sizes(second), strict=True))
    question = "This may be another value for the layer beside it. Is it a further layer?"
    if any(b < a for a, b in pairs) or not any(a < b < 1 for a, b in pairs):
        _doubt(second, question, "The same layer")
    if any(a < b < 1 for a, b in pairs):
        _doubt(first, question, "The same layer")


def _judge_position(group: Group, layers: list[Group], columns: list[Column]) -> None:
    """A layer that stands after a result is not part of it: it is what the sheet asks for."""
    column, start = (group.values or group.columns)[0], group.columns[0].index
    if not column.filled or any(says(other.header, "existing") for other in group.columns):
        return
    first = layers[0].columns[0].index
    is_function = group.kind == "sif" or "sil" in column.about
    is_vague = is_function or not (names_equipment(group.label) or group.one("layer"))
    between = {other.role for other in columns if first < other.index < start}
    if is_function and len(layers) == 1:
        between = {other.role for other in columns if other.index < start} - {"stated-frequency", "tolerable"}
    is_summed_later = any(other.role in _RESULTS and other.index > start for other in columns)
    if between & {*_RESULTS, *_REQUIREMENTS} and (is_vague or not is_summed_later):
        question = "This layer stands after the result. Is it in place, or what the study asks for?"
        _doubt(column, question, "It is asked for", "proposed")
    elif "tolerable" in between and is_vague and (column.role != "pfd" or _closes_the_gap(column, columns)):
        question = "This layer stands after the target. Is it in place, or what the study asks for?"
        _doubt(column, question, "It is asked for", "proposed")


def _judge_heading(group: Group, layers: list[Group]) -> None:
    """A heading that sets some layers apart from the others must be known to mean that they are in place."""
    column = (group.values or group.columns)[0]
    firsts = [(other.values or other.columns)[0] for other in layers]
    is_a_name = not stem(column.own).strip("0123456789 ") and not group.one("layer")
    for heading in filter(None, [column.over, column.group]):
        is_apart = any(heading not in (other.over, other.group) for other in firsts)
        is_its_name = heading == column.group and (is_a_name or names_equipment(heading))
        is_unknown = is_apart and not is_its_name and not vouches(heading)
        if (is_unknown or disowns(heading)) and not uncredited(column.header):
            question = f"These layers stand under {quoted(heading)}. Do they count?"
            status = status_in(heading, "proposed")
            column.doubts += (Doubt(f"under {quoted(heading)}", question, status=status, of_column=True),)


def _judge_headers(group: Group) -> None:
    """A header that is struck out, has a comment or says "not credited" speaks against all below it."""
    for column in group.values or group.columns[:1]:
        headers = [other for other in group.columns if other is column or other.role == "layer"]
        doubts = [doubt for other in headers for cell in other.headings for doubt in against_looks(cell)]
        for other in headers:
            if ROLES[column.role].part not in ("enabling", "modifier") and (said := uncredited(other.header)):
                question = f"The header {quoted(other.header)} says '{said.words}'. Do these layers count?"
                key = f"header {quoted(english(other.header))}"
                doubts.append(Doubt(key, question, status=said.status, of_column=True))
        column.doubts += tuple(doubts)
