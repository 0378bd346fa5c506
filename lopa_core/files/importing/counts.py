"""Columns that raise the initiating frequency: so many pumps, so many transfers a year."""

import re

from .column import Column, having
from .doubts import Doubt, quoted
from .vocabulary import english, says

_OF_A_COUNT = {"quantity", "number", "frequency", "unit", "value", "probability", "cause", "total", "status"}
_NOT_COUNTED = {"condition", "layer", "severity", "consequence", "tolerable", "required", "mitigated"}
_NOT_COUNTED |= {"pfd", "rrf", "credit", "sil", "notes", "source", "interval", "scenario"}
_A_MEASURE = re.compile(r"[(\[](?!.*(?:\bno\b|#|/ ?(?:y|a\b)|per ))[^)\]]*[^\W\d]|[€$£°%]")
"""A unit in a header that is not that of a count: "Inventory (t)"."""


def find_counts(columns: list[Column]) -> None:
    """To leave out a number above 1 is the hopeful reading. Unless it is known to be no count, it counts."""
    for column in columns if having(columns, "frequency") else ():
        if not column.chosen and column.role in ("notes", "unknown") and _may_be_count(column, columns):
            question = "This may be a count of items or of occasions. Does it multiply the frequency?"
            answers = ("It multiplies", "It is a note", "column-assumed")
            doubt = Doubt(f"count {quoted(column.key)}", question, *answers, assumed=True, of_column=True)
            column.role, column.doubts, column.assumed = "count", (doubt,), True


def _may_be_count(column: Column, columns: list[Column]) -> bool:
    numbers = [float(found[0]) for cell in column.filled if (found := re.match(r"\d+(?= \D|x)", cell))]
    numbers += column.numbers
    if max(numbers, default=0) <= 1 or 2 * len(numbers) < len(column.filled) or column.about & _NOT_COUNTED:
        return False
    is_beside = any(abs(rate.index - column.index) == 1 for rate in having(columns, "frequency"))
    is_second_number = column.about == {"number"} and column is not columns[0] and is_beside
    if says(column.header, "count") or (is_second_number and len(english(column.header)) < 3):
        return True
    is_past_inputs = all(
        other.index < column.index for other in having(columns, "frequency", "pfd", "tolerable")
    )
    if (is_past_inputs and not is_beside) or all(1950 < number < 2100 for number in numbers):
        return False
    is_measured = "quantity" in column.about or _A_MEASURE.search(column.header)
    is_known = says(column.header, "context") or says(column.header, "score") or "cost" in english(column.own)
    return column.role == "unknown" and column.about <= _OF_A_COUNT and not (is_measured or is_known)
