"""Each column's role: what it seems to be alone, mended by what its neighbours are."""

import math
import re
from collections.abc import Callable, Iterator
from itertools import pairwise

from ..tabular.grid import displayed
from .cells import rough_number
from .column import Column, having
from .counts import find_counts
from .groups import are_versions, groups_of
from .headers import UNSCALED, first_role
from .headings import find_subheadings
from .inline import lists_values
from .keys import label
from .record import find_record, names_receptors
from .result_columns import find_results
from .roles import LAYER_PARTS, ROLES, SINGLE_PARTS
from .scales import scale, scale_layers, scale_zeros
from .status_columns import find_scores, find_statuses, find_ticks
from .table import Table
from .vocabulary import plain, says, stem

_DETAILS = ("tag", "kind", "status", "source", "test-interval", "error-factor")
_COMPARED_ROWS, _MULTIPLIED_COLUMNS = 200, 30


def detect(table: Table, chosen: dict[str, str]) -> set[str]:
    """Give each column its role, or its options. Returns the keys of ``chosen`` that name a column."""
    used, before = set(), ""
    for column in table.columns:
        keys = column.named_in(chosen)
        used.update(keys)
        column.chosen = bool(keys) and chosen[keys[0]] != "unknown"
        column.role = chosen[keys[0]] if column.chosen else first_role(column, before)
        before = before if column.role in _DETAILS else column.role
    table.scores = find_scores(table.columns)
    find_ticks(table.columns)
    _restated_credits(table.columns)
    scale_layers([column for column in table.columns if column.role == UNSCALED])
    for settle in (
        _scenario,
        _frequencies,
        _descriptions,
        _non_ipls,
        _bare_values,
        _totals,
        find_statuses,
        _valueless_layers,
    ):
        settle(table.columns)
    find_subheadings(table)
    for column in _free(table.columns):
        scale(column)
    scale_zeros(table.columns)
    find_results(table.columns)
    find_record(table.columns)
    _keyed_severity(table)
    find_counts([column for column in table.columns if column not in table.scores])
    return used


def clashes(table: Table) -> Iterator[str]:
    for part in SINGLE_PARTS:
        if len(found := having(table.columns, part)) > 1:
            yield (
                f"{' and '.join(map(table.where, found[:5]))}: only one column can have the role "
                f"'{ROLES[part].label}'. Choose another role for the rest."
            )


def _free(columns: list[Column]) -> list[Column]:
    return [column for column in columns if not column.chosen]


def _restated_credits(columns: list[Column]) -> None:
    """A "Credit" of 2 right after a PFD of 0.01 says the same again."""
    for before, column in pairwise(columns):
        if "credit" in column.about and column.role in (UNSCALED, "status") and column.numeric:
            sizes = [10 ** -min(abs(rough_number(cell) or 0), 30) for cell in column.cells[:_COMPARED_ROWS]]
            same_layer = stem(before.header) == stem(column.header)
            if before.role in ("pfd", "rrf", UNSCALED) and same_layer and not column.chosen:
                pairs = [pair for pair in zip(_pfds(before), sizes, strict=True) if pair != (1, 1)]
                if pairs and all(math.isclose(*pair, rel_tol=0.1) for pair in pairs):
                    column.role = "credits"


def _keyed_severity(table: Table) -> None:
    """Where no header says "severity", it is the one column that holds only the labels of the key."""
    if table.targets and not having(table.columns, "severity"):
        found = [
            column
            for column in _free(table.columns)
            if column.role in ("notes", "unknown") and column.filled and column not in table.scores
            if all(label(displayed(cell)) in table.targets for cell in column.filled)
        ]
        if len(found) == 1 and (
            not found[0].numeric or plain(found[0].header) in ("s", "c", "class", "level")
        ):
            found[0].role = "severity"


def _scenario(columns: list[Column]) -> None:
    """Of several columns that could number the scenarios, take the likeliest. A row count is not one."""
    found = having(columns, "scenario")
    named = [column for column in found if "scenario" in column.about]
    repeats = any(len(set(column.cells) - {""}) < len(column.cells) for column in named)

    def rank(column: Column) -> tuple[bool, ...]:
        counts = repeats and column not in named and len(set(column.cells) - {""}) == len(column.cells)
        is_late = column not in named and any(c.index < column.index for c in having(columns, "frequency"))
        is_a_count = column.numeric and (counts or is_late)
        return column.chosen, not is_a_count, "number" in column.about, column in named

    for column in _free(sorted(found, key=rank, reverse=True)[1:]):
        column.role = "consequence" if column in named and not column.numeric else "notes"
    for column in _free(
        sorted(having(columns, "severity"), key=lambda c: (not c.chosen, names_receptors(c)))[1:]
    ):
        column.role = "notes"
    for column in _free(columns):
        if {"cause", "notes"} <= column.about and not column.numeric and not having(columns, "cause"):
            column.role = "cause"


def _frequencies(columns: list[Column]) -> None:
    rates = having(columns, "frequency")
    tests: tuple[Callable[[Column], bool], ...] = (
        lambda column: column.chosen,
        lambda column: column.numeric,
        lambda column: "cause" in column.about,
        lambda column: not column.holds_ranks,
    )
    for likelier in tests:
        kept = list(filter(likelier, rates)) or rates
        for column in _free(rates):
            if column not in kept:
                column.role = "unknown" if column.numeric and not column.holds_ranks else "notes"
                if (
                    "cause" in column.about
                    and column.filled
                    and not (column.numeric or having(columns, "cause"))
                ):
                    column.role = "cause"  # "Initiating event (typically a frequency)"
        rates = kept
    for column in _free(columns):
        stands_in = column.role == "stated-unmitigated" or {"cause", "probability"} <= column.about
        if stands_in and column.numeric and not having(columns, "frequency"):
            column.role = "frequency"
            if having(columns, "enabling", "modifier") and "cause" not in column.about:
                column.options = ("frequency", "stated-unmitigated")  # it may hold those factors already
    lines = _free(having(columns, "tolerable"))
    lower = [column for column in lines if re.search("a[ck]+z?ept", plain(column.header))]
    if len(lines) == 2 and len(lower) == 1:
        lower[0].role = "acceptable"


def _descriptions(columns: list[Column]) -> None:
    """A description just before a bare "PFD" names that layer."""
    for before, (column, following) in zip(columns, pairwise(columns[1:]), strict=False):
        bare = ROLES[following.role].part == "pfd" and not stem(following.header)
        describes = column.about & {"text", "proposed"} and column.about <= {"text", "proposed", "notes"}
        is_unknown = not column.about and column.filled and not says(column.header, "context")
        may_name = is_unknown and not column.numeric and not having(columns, "layer")
        if (
            bare
            and (describes or may_name)
            and column.role == "notes"
            and not column.chosen
            and before.role != "layer"
        ):
            column.role = "layer"


def _non_ipls(columns: list[Column]) -> None:
    """The values beside a list of safeguards that are no IPLs are theirs, and must not pass for a layer's."""
    for position, column in enumerate(columns):
        if "uncredited" not in column.about or column.role != "notes" or column.numeric:
            continue
        awaited = (
            position > 0 and columns[position - 1].role == "layer" and not columns[position - 1].lists_values
        )
        named = any("safeguard" in plain(other.header) for other in having(columns, "layer"))
        for other in having(columns, "pfd"):
            words = plain(other.header)
            if stem(other.header).strip("0123456789") or "ipl" in words:
                continue
            alike = "safeguard" in words and "safeguard" in plain(column.header) and not named
            if other.index == column.index + 1 and (alike or not awaited) and not column.chosen:
                column.role = "layer"
            elif alike and not other.chosen:
                other.options = other.options or (other.role, "notes")


def _bare_values(columns: list[Column]) -> None:
    """A column called just "RRF", "SIL" or "PFD" is a layer's if it stands by one, or else a result."""
    left: list[Column] = []
    for position, column in enumerate(columns):
        if left and not column.chosen and column.role in ("pfd", "rrf", "sil") and not stem(column.header):
            names_follow = [c.role for c in columns[position + 1 : position + 2]] == ["layer"]
            if not (names_follow and not having(columns[position + 2 : position + 3], "pfd")):
                column.role = _bare_role(column, left)
        if column.role not in ("notes", "ignore", *_DETAILS):
            left.append(column)


def _bare_role(column: Column, left: list[Column]) -> str:
    last, values = left[-1], having(left, "pfd")
    if (last.role == "layer" and not _is_a_list(last)) or _restates(column, last):
        return column.role
    if (last.role == column.role and not stem(last.header)) or (
        are_versions(last, column) and having(left[-2:], "layer")
    ):
        return column.role
    if not (values or any(other.lists_values for other in having(left, "layer"))):
        is_result = having([last], "stated", "tolerable") and column.role != "pfd"
        return "unknown" if is_result and "layer" not in column.about else column.role
    if column.role != "sil" and _is_product(column, values):
        return "stated-layers"
    return f"stated-{column.role}" if having(left, "tolerable", "stated") else "unknown"


def _is_a_list(column: Column) -> bool:
    """Whether most names come with their PFD or RRF. A SIL in a name is part of the name."""
    without_sil = [re.sub(r"(?i)\bsil[ -]?\d\b", "", cell) for cell in column.filled]
    return 2 * sum(lists_values([cell]) for cell in without_sil) > len(without_sil)


def _pfds(column: Column) -> list[float]:
    numbers = [abs(rough_number(cell) or 1) for cell in column.cells[:_COMPARED_ROWS]]
    return [1 / number for number in numbers] if column.role == "rrf" else numbers


def _mostly_equal(column: Column, others: list[float]) -> bool:
    pairs = [pair for pair in zip(_pfds(column), others, strict=True) if pair != (1, 1)]
    return 2 * sum(math.isclose(*pair, rel_tol=0.1) for pair in pairs) >= len(pairs)


def _restates(column: Column, last: Column) -> bool:
    """Whether a column says again, in another measure, what the one before it says."""
    if {column.role, last.role} == {"pfd", "rrf"}:
        one_or_other = not any(a and b for a, b in zip(column.cells, last.cells, strict=True))
        return one_or_other or _mostly_equal(column, _pfds(last))
    if column.role == "sil":
        return last.role in ("pfd", "rrf") and not stem(last.header) and "" in column.cells
    return last.role == "sil"


def _is_product(column: Column, values: list[Column]) -> bool:
    if not 0 < len(values) <= _MULTIPLIED_COLUMNS:
        return False
    return _mostly_equal(column, list(map(math.prod, zip(*map(_pfds, values), strict=True))))


def _totals(columns: list[Column]) -> None:
    """A total stands in where the sheet lacks its parts."""
    for column in _free(columns):
        words = column.about
        if not column.numeric or words & {"required", "tolerable"}:
            continue
        has_layers = having(columns, "pfd") or any(c.lists_values for c in having(columns, "layer"))
        if column.role == "stated-layers" and not has_layers:
            column.role = "rrf" if "rrf" in words else "pfd"
        elif column.role in ("notes", "stated-product") and (
            words & {"total"} or words >= {"quantity", "layer"}
        ):
            of_factors = words & {"modifier", "enabling", "condition"}
            if not (having(columns, "modifier", "enabling") if of_factors else has_layers):
                column.role = "unknown"


def _valueless_layers(columns: list[Column]) -> None:
    """Beside layers with values, a column of names or ticks gets one warning and not one for each row."""
    groups = groups_of(columns, *LAYER_PARTS)
    valued = [g for g in groups if g.values or any(column.lists_values for column in g.columns)]
    for group in groups:
        if group not in valued and (valued or not group.one("layer")):
            for column in _free(group.columns):
                remark = "safeguard" in plain(column.header) or column.about.isdisjoint({"layer", "device"})
                column.role = "notes" if remark else "unknown"
