"""What a column seems to be, from its own header and cells."""

import re

from .cells import unit_of
from .column import Column
from .roles import LAYER_PARTS, ROLES
from .statuses import is_yes_or_no, meaning_of_yes, status_of
from .uncredited import only_denies_credit
from .vocabulary import plain, says, stem

UNSCALED = "layer-value"
"""Stands for a layer's numbers until it is known whether they are PFDs, RRFs or credits."""

_Words = frozenset[str]
_VALUE_OF = {
    "layer": UNSCALED,
    "enabling-name": "enabling",
    "modifier-name": "modifier",
    "cause": "frequency",
}
_AMOUNTS = {"frequency", "probability", "pfd", "rrf", "credit", "sil", "value", "tolerable", "mitigated"}
_FACTORS = {"enabling", "condition", "modifier"}
_LAYERS = {"layer", "device"}
_RESULTS = {"required", "ratio", "total", "uncredited"}
_A_DATE = re.compile(r"\d{4}-\d\d-\d\d\b")
_RISK_MATRIX = ("s", "l", "c", "r", "rr", "risk")


def first_role(column: Column, before: str) -> str:
    """``before`` is the role of the column to its left."""
    words = column.about
    if says(column.own, "error-factor") and all(number >= 1 for number in column.numbers):
        return "error-factor"
    if "/" in column.own and words <= {"number"} and column.holds_unknown_flags:
        return "notes"  # the N of "Y/N" is no number
    if asks_about_a_layer(column):
        return "status"
    if before == "layer" and _holds_classes(column):
        return "kind"
    if not column.filled and words.isdisjoint({"cause", *_AMOUNTS, *_LAYERS}):
        return "notes"
    if words - {"frequency", "cause"} == {"unit"} and any(_is_unit(cell) for cell in column.filled):
        return "frequency-unit"
    if before == "frequency" and words <= {"source"} and column.filled and all(map(_is_unit, column.filled)):
        return "frequency-unit"
    amount = words & _AMOUNTS and not words & {"text", "source", "notes", "type", "tag", "status"}
    promised = (amount and not column.filled) or (column.is_pending and (amount or words & _FACTORS))
    if column.numeric or promised:
        role = _number_role(column, words, before)
        may_be_dates = (role == "unknown" and not amount) or "date" in plain(column.own).split()
        if may_be_dates and column.filled and all(map(_A_DATE.match, column.filled)):
            return "notes"
        overlooked = role in ("notes", "severity", "scenario") and not words & _RESULTS
        return "unknown" if overlooked and column.numbers and all(0 < n < 1 for n in column.numbers) else role
    if amount and not column.lists_values:
        names_a_thing = words & {"cause", "enabling", "modifier", "consequence", *_LAYERS}
        if not names_a_thing or words & {"frequency", "pfd", "rrf", "probability"}:
            return _promised_role(column, words, before)
    return _text_role(column, words, before)


def asks_about_a_layer(column: Column) -> bool:
    """Such as "Independent of the cause?", whose other words must not make it a cause."""
    is_of_criteria = "layer" in column.about and bool(re.search("meet|met|satisf|qualif", plain(column.own)))
    is_a_check = says(column.own, "check") or is_of_criteria or meaning_of_yes(column.own) == "rejected"
    answers = [cell for cell in column.entries if is_yes_or_no(cell)]
    is_of_result = not is_of_criteria and column.about & {"tolerable", "required", "uncredited", "proposed"}
    return (
        is_a_check and not is_of_result and 2 * len(answers) >= len(column.entries) > 0 and not column.numeric
    )


def _holds_classes(column: Column) -> bool:
    """Such as preventive and mitigative, or active and passive."""
    is_a_class = (len(cell.split()) == 1 and says(cell, "class") for cell in column.filled)
    return all(is_a_class) and not all(map(status_of, column.filled))


def _is_unit(cell: str) -> bool:
    unit = unit_of(f"({cell})")
    return len(cell) < 30 and not re.search(r"[02-9]\W*$|^[02-9]", cell) and bool(unit.time or unit.per_task)


def _promised_role(column: Column, words: _Words, before: str) -> str:
    """The header promises numbers, but most cells are none. Keep the role, so that each gets its message."""
    role = _number_role(column, words, before)
    verdicts = all(status_of(cell) or not re.search(r"\d|#", cell) for cell in column.filled)
    if verdicts and role.startswith(("stated", "tolerable")) and role != "stated-sil":
        return "notes"
    return "status" if role in (UNSCALED, "sil") and all(map(status_of, column.filled)) else role


def _number_role(column: Column, words: _Words, before: str) -> str:
    measure = next((word for word in ("pfd", "rrf", "sil", "credit") if word in words), "")
    if "interval" in words:
        return "test-interval"
    if "uncredited" in words or plain(column.header) in _RISK_MATRIX:
        return "notes"
    if words & {"notes", "source"} and words.isdisjoint(_AMOUNTS | _FACTORS | _LAYERS):
        return "notes"
    if result := _result_role(words, measure):
        return result
    if "quantity" in words and not measure and words.isdisjoint({"frequency", "probability", "period"}):
        return "notes" if words >= {"number", "layer"} else "unknown"
    if words & {"severity", "type"} and not measure:
        return "severity" if "severity" in words and words.isdisjoint({"frequency", "cause"}) else "notes"
    if words & {"enabling", "modifier"} or ("condition" in words and words.isdisjoint({"pfd", "layer"})):
        return _factor_role(column, words)
    if words & {"total", "mitigated"} and "device" not in words and (measure or "layer" in words):
        return "notes" if measure in ("credit", "sil") else "stated-layers"
    if measure:
        return "unknown" if "cause" in words else UNSCALED if measure == "credit" else measure
    if words & {"frequency", "period"}:
        if "cause" in words or words.isdisjoint({"total", "consequence", "scenario", *_LAYERS}):
            return "frequency"
        return "unknown" if words & _LAYERS else "stated-frequency"
    if "number" in words and "probability" not in words:
        return "scenario" if words <= {"number", "scenario", "consequence", "value"} else "notes"
    if "cause" in words:
        return "frequency" if words <= {"cause", "value", "unit", "log"} else "unknown"
    if words & _LAYERS:
        return UNSCALED
    if words & {"probability", "value"} and not stem(column.header).strip("0123456789 "):
        return _VALUE_OF.get(before, "unknown")
    return "scenario" if "scenario" in words else "severity" if "consequence" in words else "unknown"


def _result_role(words: _Words, measure: str) -> str:
    """The role of a criterion or a stated result, or nothing."""
    if measure == "credit" and words & {"required", "tolerable"}:
        return "notes" if "required" in words else "unknown"
    if measure and words & {"required", "tolerable"}:
        return f"stated-{measure}"
    if "ratio" in words or (
        "required" in words and words.isdisjoint({"frequency", "mitigated", "tolerable"})
    ):
        return "notes"
    if "broadly" in words:
        return "acceptable"
    if words & {"tolerable", "required"}:
        return "unknown" if "condition" in words and "probability" in words else "tolerable"
    if measure and "frequency" not in words:
        return ""
    if words >= {"unmitigated", "device"}:
        return "stated-intermediate"  # "without the SIS"
    found = (word for word in ("unmitigated", "intermediate", "mitigated") if word in words)
    return next((f"stated-{'frequency' if word == 'mitigated' else word}" for word in found), "")


def _factor_role(column: Column, words: _Words) -> str:
    """A "fatality frequency" is a result. It must never be credited as a chance of fatality."""
    header = plain(column.header)
    if "total" in words:
        return "notes" if words & {"frequency", "credit", "log", "rrf"} else "stated-product"
    if "probability" not in words and re.search(r"(?<!at )\brisk\b(?! reduction)", header):
        return "unknown"
    if "frequency" in words and (unit_of(column.header).time or "likelihood" not in header):
        return "stated-frequency" if re.search("fatal|death|injur", header) else "unknown"
    return "enabling" if "enabling" in words else "modifier"


def _text_role(column: Column, words: _Words, before: str) -> str:
    of_layer = bool(words & _LAYERS) and "cause" not in words
    if not words & {"required", "uncredited"}:
        flags = 2 * sum(bool(status_of(c)) or only_denies_credit(c) for c in column.filled) > len(
            column.filled
        )
        if flags and (of_layer or words & {"status", "credit"}):
            return "status"
        if (of_layer or words & {"pfd", "rrf", "credit"}) and column.lists_values:
            return "layer"
    if "source" in words and "condition" not in words:
        return "notes" if "number" in words or plain(column.header) == "reference" else "source"
    if words & {"notes", "uncredited", "required", "tolerable", "mitigated", "status", "quantity"}:
        return "notes"
    if "interval" in words:
        return "test-interval"
    in_layer = before == UNSCALED or (before in ROLES and ROLES[before].part in LAYER_PARTS)
    for word, role in (("tag", "tag"), ("number", "tag"), ("type", "kind")):
        if word in words and (of_layer or (in_layer and words == {word} and word != "number")):
            return role
    if "cause" in words:
        return "notes" if words & {"type", "number", "severity", "tag"} and "text" not in words else "cause"
    if "severity" in words and "text" not in words:
        return "severity"
    if words & {"scenario", "number"} and words.isdisjoint({"text", "tag", "type"}) and not of_layer:
        bare = all(len(word) < 5 or word == "number" for word in plain(column.header).split())
        return "scenario" if words & {"scenario", "consequence"} or bare else "notes"
    if words & {"enabling", "modifier"}:
        return "enabling-name" if "enabling" in words else "modifier-name"
    if of_layer:
        return "layer"
    if words & {"consequence", "scenario"} or (words == {"text"} and before in ("scenario", "")):
        return "notes" if "type" in words else "consequence"
    hides_numbers = column.numbers and words & {"condition", "probability"}
    return "unknown" if hides_numbers or (words <= {"condition"} and column.lists_values) else "notes"
