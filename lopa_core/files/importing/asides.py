"""What the columns that give no credit hold against the layer in their row."""

import re
from itertools import islice

from ...findings import Remark
from .cells import rough_number
from .column import Column, having
from .doubts import Doubt, quoted
from .drafts import LayerDraft, ScenarioDraft, located
from .hedges import year_to_come
from .statuses import meaning_of_yes
from .table import Table
from .uncredited import is_harmless, objection
from .vocabulary import english, says

_MOST_QUOTED = 5


def against_aside(column: Column, cell: str, layer: LayerDraft) -> Doubt | None:
    """A worse value than the one that is claimed, a fault on record, or a date that is yet to come."""
    is_of_tests = "interval" in column.about or "test" in english(column.own)
    is_a_deadline = column.is_advice or "tolerable" in column.about or "due" in english(column.own)
    is_an_amount = "quantity" in column.about or "cost" in english(column.own)
    is_to_come = (
        len(cell) < 25 and not (is_a_deadline or is_an_amount) and year_to_come(f"{column.own} {cell}")
    )
    is_amiss = (is_of_tests and objection(cell)) or _records_a_fault(column, cell)
    if is_amiss or is_to_come or _is_worse(column, cell, layer):
        under = f"{quoted(cell)} under {quoted(column.own)}"
        return Doubt(under, f"It says {under}. Does the layer count?")
    return None


def _records_a_fault(column: Column, cell: str) -> bool:
    """Under "Date removed" or "Bypass permit", a date or a number is a yes. So is progress short of 100%."""
    if column.is_advice or column.about & {"uncredited", "tolerable", "required"}:
        return False
    if column.role == "unknown" and says(column.own, "verdict") and "%" in column.own:
        return (rough_number(cell.removesuffix("%")) or 0) not in (1, 100)
    return meaning_of_yes(column.own) == "rejected" and bool(re.search("[1-9]", cell))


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


def unread_remarks(table: Table, scenarios: list[ScenarioDraft]) -> list[Remark]:
    """Prose can take a credit away in words that no rule foresees, so the user is pointed to it."""
    credited = {
        layer.where
        for scenario in scenarios
        for cause in scenario.causes
        for layer in cause.layers
        if layer.status == "credited"
    }
    values, found = having(table.columns, "pfd", "layer"), dict[str, str]()
    for column in (c for c in table.witnesses if says(c.header, "remark") and not c.is_advice):
        for row, text in zip(table.rows, column.texts, strict=True):
            is_unread = text and text not in found and (row, column.index) not in table.uses
            is_unread = is_unread and not is_harmless(text)
            if is_unread and any(table.sheet.where(row, value.index) in credited for value in values):
                found[text] = table.sheet.where(row, column.index)
    if not found:
        return []
    more = f" and {len(found) - _MOST_QUOTED:,} more" if len(found) > _MOST_QUOTED else ""
    message = (
        "the import cannot judge free text. Check that no remark beside a credit speaks against it: "
        f"{', '.join(map(quoted, islice(found, _MOST_QUOTED)))}{more}."
    )
    return [Remark("remarks-not-judged", located(next(iter(found.values())), message), warning=False)]
