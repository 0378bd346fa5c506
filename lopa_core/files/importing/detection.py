"""What each column is taken for, from its header, its cells and its neighbours."""

import re
from collections.abc import Iterator

from .cells import rough_number, unit_of
from .grid import Percentage, letter
from .inline import lists_values
from .roles import LAYER_PARTS, ROLES, SINGLE_PARTS
from .table import Column, Table
from .vocabulary import ideas, plain, status_of, stem

_VALUE_OF = {
    "layer": "layer-value",
    "enabling-name": "enabling",
    "modifier-name": "modifier",
    "cause": "frequency",
}
_AMOUNTS = {"frequency", "probability", "pfd", "rrf", "credit", "sil", "value", "tolerable", "mitigated"}
_CLEAR_ALONE = {"tolerable", "required", "mitigated", "unmitigated", "intermediate", "severity", "scenario"}
_CLEAR_ALONE |= {"cause", "enabling", "condition", "modifier", "notes", "source", "consequence"}


def detect(table: Table, chosen: dict[str, str]) -> set[str]:
    """Give each column its role, or its options. Returns the keys of ``chosen`` that name a column."""
    by_header = {plain(key): key for key in chosen if not re.fullmatch("[A-Z]{1,2}", key)}
    used: set[str] = set()
    previous = None
    for column in table.columns:
        key = letter(column.index) if letter(column.index) in chosen else by_header.get(plain(column.header))
        if key is None and column.header in chosen:
            key = column.header
        if key is None or chosen[key] == "unknown":
            column.role = _role(column, previous)
        else:
            column.role, column.chosen = chosen[key], True
        used |= {key} if key is not None else set()
        previous = previous if column.role in ("tag", "kind", "status", "source") else column
    _scale_layers([column for column in table.columns if column.role == "layer-value"])
    for settle in (_settle_scenario, _settle_stand_ins, _settle_bare_values, _settle_descriptions):
        settle(table.columns)
    for column in table.columns:
        if not column.chosen:
            _scale(column)
    return used


def having(columns: list[Column], *parts: str) -> list[Column]:
    return [column for column in columns if ROLES[column.role].part in parts]


def clashes(table: Table) -> Iterator[str]:
    for part in SINGLE_PARTS:
        if len(found := having(table.columns, part)) > 1:
            yield (
                f"{' and '.join(map(table.where, found[:5]))}: only one column can have the role "
                f"'{ROLES[part].label}'. Choose another role for the rest."
            )


def about(column: Column) -> frozenset[str]:
    """A header that is clear alone is not bent by a group's header that happens to reach over it."""
    own, group = ideas(column.own), ideas(column.group)
    if own & _CLEAR_ALONE and not group & {"tolerable", "mitigated", "unmitigated", "required"}:
        return own
    return own | (group - {"notes", "source", "total"} if own else group)


def _role(column: Column, previous: Column | None) -> str:
    words = about(column)
    before = previous.role if previous else ""
    if not column.filled and not words & {"frequency", "tolerable", "pfd", "rrf", "cause", "layer", "device"}:
        return "notes"
    worded = words & {"text", "source", "notes", "type", "tag", "status"} or words == {"layer", "unit"}
    amount = words & _AMOUNTS and not worded
    if column.numeric or (amount and not column.filled):
        return _number_role(column, words, before)
    if amount and not words & {"cause", "layer", "device", "enabling", "modifier", "consequence"}:
        return _wordy_number_role(column, words, before)
    if amount and words & {"frequency", "pfd", "rrf", "probability"} and not _lists_values(column):
        return _wordy_number_role(column, words, before)
    return _text_role(column, words, before)


def _wordy_number_role(column: Column, words: frozenset[str], before: str) -> str:
    """The header promises numbers, but most cells are not. Keep the role, so that each gets its message."""
    role = _number_role(column, words, before)
    if ROLES.get(role, ROLES["pfd"]).part == "pfd" and _lists_values(column):
        return "layer"
    verdicts = all(status_of(cell) or not re.search(r"\d|#", cell) for cell in column.filled)
    if verdicts and (role == "tolerable" or role.startswith("stated")) and role != "stated-sil":
        return "notes"
    if role in ("layer-value", "sil") and all(map(status_of, column.filled)):
        return "status"
    return role


def _number_role(column: Column, words: frozenset[str], before: str) -> str:
    measure = next((word for word in ("pfd", "rrf", "sil", "credit") if word in words), "")
    if "interval" in words:
        return "test-interval"
    if words & {"notes", "source"} and not words & _AMOUNTS:
        return "notes"
    if "uncredited" in words:
        return "notes"
    if measure and words & {"required", "tolerable"}:
        return "notes" if measure == "credit" else f"stated-{measure}"
    if "broadly" in words:
        return "acceptable"
    if "ratio" in words or ("required" in words and not words & {"frequency", "mitigated", "tolerable"}):
        return "notes"
    if words & {"tolerable", "required"}:
        return "tolerable"
    if words & {"severity", "type"} and not measure:
        return "severity" if "severity" in words and not words & {"frequency", "cause"} else "notes"
    if not measure or (measure == "pfd" and "frequency" in words):
        for word in ("unmitigated", "intermediate"):
            if word in words:
                return f"stated-{word}"
        if "mitigated" in words:
            return "stated-frequency"
    if words & {"enabling", "condition", "modifier"} and not (
        {"pfd", "layer"} & words and words.isdisjoint({"enabling", "modifier"})
    ):
        return "notes" if "total" in words else "enabling" if "enabling" in words else "modifier"
    if words & {"total", "mitigated"} and "device" not in words and (measure or "layer" in words):
        return "notes" if measure in ("credit", "sil") else "stated-layers"
    if "number" in words and not measure and not words & {"frequency", "probability"}:
        return (
            "scenario" if words <= {"number", "scenario", "consequence"} and _is_id(column) else _count(words)
        )
    if words & {"frequency", "period"} and not measure:
        if words & {"layer", "device"} and "cause" not in words:
            return "unknown"
        return (
            "stated-frequency"
            if words & {"total", "consequence", "scenario"} and "cause" not in words
            else "frequency"
        )
    if "cause" in words:
        return (
            "frequency"
            if not measure and words & {"value", "unit", "log"} or words == {"cause"}
            else "unknown"
        )
    if measure and measure != "credit":
        return measure
    if measure or words & {"layer", "device"}:
        return "layer-value"
    if words & {"probability", "value"} and not stem(column.header).strip("0123456789 "):
        return _VALUE_OF.get(before, "unknown")
    return "scenario" if "scenario" in words else "severity" if "consequence" in words else "unknown"


def _is_id(column: Column) -> bool:
    return not re.search(r"\b(of|de|der|von)\b", plain(column.header)) or "scenario" in ideas(column.header)


def _count(words: frozenset[str]) -> str:
    return "notes" if words & {"cause", "layer"} else "unknown"


def _text_role(column: Column, words: frozenset[str], before: str) -> str:
    in_layer = ROLES.get(before, ROLES["pfd"]).part in LAYER_PARTS and bool(before)
    of_layer = bool(words & {"layer", "device"}) and "cause" not in words
    if column.filled and (of_layer or words & {"status", "credit"}) and "required" not in words:
        if 2 * sum(bool(status_of(cell)) for cell in column.filled) > len(column.filled):
            return "status"
    if of_layer and words.isdisjoint({"uncredited", "required"}) and _lists_values(column):
        return "layer"
    if "source" in words and "condition" not in words:
        return "source" if "number" not in words and plain(column.header) != "reference" else "notes"
    if words & {"notes", "uncredited", "required", "tolerable", "mitigated", "status"}:
        return "notes"
    if "unit" in words and all(unit_of(f"({cell})").time for cell in column.filled) and column.filled:
        return "frequency-unit" if before == "frequency" else "unknown"
    if "interval" in words:
        return "test-interval"
    for word, role in (("tag", "tag"), ("number", "tag"), ("type", "kind")):
        if word in words and (of_layer or (in_layer and words == {word} and word != "number")):
            return role
    if "cause" in words:
        return "notes" if words & {"type", "number", "severity", "tag"} and "text" not in words else "cause"
    if "severity" in words and "text" not in words:
        return "severity"
    if words & {"scenario", "number"} and not words & {"text", "tag", "type"} and not of_layer:
        return (
            "scenario"
            if "scenario" in words or not stem(column.header).strip("#") or words == {"number"}
            else "notes"
        )
    if words & {"enabling", "modifier"}:
        return "enabling-name" if "enabling" in words else "modifier-name"
    if of_layer:
        return "layer"
    if words & {"consequence", "scenario"} or (words == {"text"} and before in ("scenario", "")):
        return "notes" if "type" in words else "consequence"
    return "unknown" if not words and _lists_values(column) else "notes"


def _lists_values(column: Column) -> bool:
    return lists_values(column.filled)


def _numbers(column: Column) -> list[float]:
    return [number for cell in column.filled if (number := rough_number(cell)) is not None]


def _scale_layers(columns: list[Column]) -> None:
    """Columns such as "Alarm" or "Credit", whose header does not say how their numbers are meant."""
    numbers = [number for column in columns for number in _numbers(column)]
    fits = {
        "pfd": all(0 <= n <= 1 for n in numbers),
        "rrf": all(n == 0 or n >= 1 for n in numbers),
        "credits": all(n == 0 or 0.3 <= abs(n) <= 12 for n in numbers),
        "double-credits": all(n == 0 or 0.3 <= n <= 6 for n in numbers),
    }
    options = tuple(role for role, fit in fits.items() if fit) or tuple(fits)
    for column in columns:
        words = about(column)
        if "log" in words:
            column.role = "credits"
        elif not numbers or options == ("pfd",) or (fits["pfd"] and "probability" in words):
            column.role = "pfd"
        elif options == ("rrf",) and "credit" in words:
            column.role = "rrf"
        elif "%" in column.header:
            column.role = "pfd"
        else:
            column.role, column.options = options[0], (*options, "ignore")


def _settle_scenario(columns: list[Column]) -> None:
    """Of several columns that could name the scenario, the one that says "scenario number" does."""
    found = having(columns, "scenario")
    named = [column for column in found if "scenario" in about(column)]

    def rank(column: Column) -> tuple[bool, bool, bool, bool]:
        counts_rows = column.cells == [str(n + 1) for n in range(len(column.cells))]
        repeats = any(
            len(set(other.cells) - {""}) < len(other.cells) for other in named if other is not column
        )
        words = about(column)
        return (
            column.chosen,
            not (counts_rows and repeats and "scenario" not in words),
            "number" in words,
            "scenario" in words,
        )

    for column in sorted(found, key=rank, reverse=True)[1:]:
        if not column.chosen:
            column.role = "consequence" if column in named and not column.numeric else "notes"
    for column in having(columns, "severity")[1:]:
        column.role = column.role if column.chosen else "notes"


def _settle_stand_ins(columns: list[Column]) -> None:
    """Tell like columns apart, and let a total stand in where the sheet lacks its parts."""
    free = [column for column in columns if not column.chosen]
    rates = having(columns, "frequency")
    for keep in (
        lambda c: c.chosen,
        lambda c: c.numeric,
        lambda c: "cause" in about(c),
        lambda c: not _ranks(c),
    ):
        if len(kept := list(filter(keep, rates))) not in (0, len(rates)):
            for column in rates:
                column.role = column.role if column in kept else "unknown" if column.numeric else "notes"
            rates = kept
    lines = having(free, "tolerable")
    lower = [column for column in lines if re.search("a[ck]+z?ept", plain(column.header))]
    if len(lines) == 2 and len(lower) == 1:
        lower[0].role = "acceptable"
    for column in free:
        words = about(column)
        if not having(columns, "frequency") and column.numeric:
            if column.role == "stated-unmitigated" or {"cause", "probability"} <= words:
                alone = not having(columns, "enabling", "modifier") or "cause" in words
                column.role, column.options = "frequency", () if alone else ("frequency", "ignore")
        if "total" in words and column.numeric and not words & {"required", "tolerable"}:
            if (
                column.role == "stated-layers"
                and not having(columns, "pfd")
                and not any(map(_lists_values, having(columns, "layer")))
            ):
                column.role = "rrf" if "rrf" in words else "pfd"
            elif column.role == "notes" and not having(columns, "modifier" if "modifier" in words else "pfd"):
                column.role = "unknown"
        if column.role == "notes" and {"cause", "notes"} <= words and not having(columns, "cause"):
            column.role = "notes" if column.numeric else "cause"


def _ranks(column: Column) -> bool:
    """Whether the cells may be classes of a risk matrix, 1 to 9."""
    return bool(column.filled) and all(re.fullmatch("[0-9]", cell) for cell in column.filled)


def _settle_bare_values(columns: list[Column]) -> None:
    """A column called just "RRF", "SIL" or "PFD" is a layer's if it follows one. Else it may be a result."""
    for position, column in enumerate(columns):
        if column.chosen or column.role not in ("pfd", "rrf", "sil") or stem(column.header):
            continue
        if about(column) & {"layer", "device"}:
            continue
        left = [
            c
            for c in columns[:position]
            if c.role not in ("notes", "source", "tag", "kind", "status", "test-interval")
        ]
        last = left[-1] if left else None
        if last and (last.role == "layer" or (last.role == column.role == "pfd") or _restates(column, last)):
            if column.role == "pfd" or last.role != "layer" or not _lists_values(last):
                continue
        others = having(left, "pfd") or list(filter(_lists_values, having(left, "layer")))
        if last and (having([last], "stated") or (others and having(left, "tolerable", "stated"))):
            column.role = f"stated-{column.role}"
        elif column.role != "pfd" and (
            others or (having(left, "tolerable") and not having(columns, "layer"))
        ):
            column.role = "unknown"


def _restates(column: Column, last: Column) -> bool:
    """Whether a column mostly says again, as an RRF, PFD or SIL, what the one before it says."""
    if {column.role, last.role} != {"pfd", "rrf"}:
        return last.role == "sil" != column.role or (
            column.role == "sil"
            and last.role in ("pfd", "rrf")
            and not stem(last.header)
            and "" in column.cells
        )
    pairs = [
        (rough_number(a), rough_number(b)) for a, b in zip(column.cells, last.cells, strict=True) if a and b
    ]
    products = [a * b for a, b in pairs if a and b]
    return 2 * sum(0.9 < product < 1.1 for product in products) >= len(products)


def _settle_descriptions(columns: list[Column]) -> None:
    """A text column just before a bare "PFD" names that layer, whatever its header."""
    for column, following in zip(columns, columns[1:], strict=False):
        bare = ROLES[following.role].part == "pfd" and not stem(following.header) and not following.group
        if (
            bare
            and not column.chosen
            and column.role == "notes"
            and about(column) <= {"text", "proposed", "notes"}
        ):
            before = columns[columns.index(column) - 1]
            if before.role != "layer" and column.filled and not column.numeric:
                column.role = "layer"


def _scale(column: Column) -> None:
    words, numbers = about(column), _numbers(column)
    if column.role in ("frequency", "tolerable"):
        whole = bool(numbers) and all(number.is_integer() for number in numbers)
        per = re.search(r"/|\b(per|pro|par|por)\b|-1|⁻¹", column.header.lower().replace("_", " "))
        if "period" in words:
            column.role += "-years"
        elif "log" in words or (whole and min(numbers) < 0 and max(numbers) <= 0):
            column.role += "-exponent"
        elif numbers and min(numbers) >= 1 and unit_of(column.header).factor == 1:
            in_years = "unit" in words and not per
            if (
                column.role == "tolerable"
                or in_years
                or (_ranks(column) and not per and "likelihood" in plain(column.header))
            ):
                column.options = (column.role, f"{column.role}-years", f"{column.role}-exponent", "ignore")
    elif column.role in ("enabling", "modifier") and words & {"rrf", "credit", "log"}:
        if "credit" in words and "log" not in words:
            if not any(0 < number < 0.3 for number in numbers):
                column.options = (column.role, f"{column.role}-rrf", f"{column.role}-credits", "ignore")
        else:
            column.role += "-credits" if "log" in words else "-rrf"
    elif column.role in ("enabling", "modifier", "pfd") and re.search(
        "%|percent|prozent", column.header.lower()
    ):
        column.role += "-percent"
        bare = [cell for cell in column.filled if "%" not in cell and not isinstance(cell, Percentage)]
        if bare and column.role != "pfd-percent" and all((rough_number(cell) or 0) <= 1 for cell in bare):
            column.options = (column.role, column.role.removesuffix("-percent"), "ignore")
    elif column.role == "sil" and any(0 < number < 1 for number in numbers):
        column.role = "pfd"
    elif column.role == "stated-sil" and any(0 < number < 1 for number in numbers):
        column.role = "stated-pfd"
