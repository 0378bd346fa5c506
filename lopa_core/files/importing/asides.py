"""What the columns that give no credit hold against the layer in their row."""

from .cells import rough_number
from .column import Column
from .doubts import Doubt, quoted
from .drafts import LayerDraft
from .hedges import year_to_come
from .uncredited import objection
from .vocabulary import english, says


def against_aside(column: Column, cell: str, layer: LayerDraft) -> Doubt | None:
    """A worse value than the one that is claimed, a test that is not done, or a date that is yet to come."""
    is_of_tests = "interval" in column.about or "test" in english(column.own)
    is_a_date = (
        len(cell) < 25 and not column.is_advice and (column.is_remark or "date" in english(column.own))
    )
    is_to_come = is_a_date and "due" not in english(column.own) and year_to_come(f"{column.own} {cell}")
    if _is_worse(column, cell, layer) or is_to_come or (is_of_tests and objection(cell)):
        under = f"{quoted(cell)} under {quoted(column.own)}"
        return Doubt(under, f"It says {under}. Does the layer count?")
    return None


def _is_worse(column: Column, cell: str, layer: LayerDraft) -> bool:
    number = rough_number(cell.removesuffix("%").strip())
    is_another = says(column.header, "version") and "total" not in column.about
    if number is None or not layer.value or column.about & {"required", "tolerable", "total"}:
        return False
    if "availab" in english(column.own) and "unavailab" not in english(column.own):
        pfd = 1 - (number / 100 if number > 1 or cell.endswith("%") else number)
    elif column.role == "pfd":  # a worse PFD than this is taken in its stead
        return number == 1 and bool(column.doubts)
    elif column.about & {"pfd", "rrf"} and number and (is_another or column.role == "stated-layers"):
        pfd = number if "pfd" in column.about else 1 / number
    else:
        return False
    return pfd > layer.value.d * 1.1
