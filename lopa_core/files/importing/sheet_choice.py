"""Which sheets of a workbook are LOPA worksheets."""

from enum import IntEnum

from ...findings import Remark
from ..tabular.grid import Sheet
from .column import having
from .mapping import ImportMapping
from .table import Table
from .vocabulary import english, ideas


class _Merit(IntEnum):
    NO_TABLE = 0
    OTHER_TABLE = 1
    HAZOP = 2
    LAYERS = 3
    CAUSES = 4
    WORKSHEET = 5


def _merit(table: Table | None) -> _Merit:
    if table is None:
        return _Merit.NO_TABLE
    columns = table.columns
    rates = having(columns, "frequency") if table.rows else []
    has_layers = any(c.about & {"pfd", "rrf", "credit", "layer"} for c in having(columns, "pfd"))
    if not rates:
        if table.scores:
            return _Merit.HAZOP
        return _Merit.LAYERS if has_layers else _Merit.OTHER_TABLE
    is_judged = bool(having(columns, "cause", "tolerable"))
    if not is_judged and not ideas(english(rates[0].header).replace("rate", "")) & {"frequency", "cause"}:
        return _Merit.OTHER_TABLE  # a flow rate, or the failure rates behind a PFD
    is_protected = having(columns, "pfd", "tolerable") or any(
        c.lists_values for c in having(columns, "layer")
    )
    has_scenarios = is_judged or having(columns, "scenario", "consequence") or "cause" in rates[0].about
    return _Merit.WORKSHEET if is_protected and has_scenarios else _Merit.CAUSES


def sheets_to_use(tables: dict[str, Table | None], mapping: ImportMapping) -> list[str]:
    """The names of the sheets that the mapping asks for, and of those that are most like a worksheet."""
    merits = {
        key: (_merit(table), not (table and table.sheet.hidden))
        for key, table in tables.items()
        if mapping.of(key).use is not False
    }
    best = max(merits.values(), default=(_Merit.NO_TABLE, True))
    has_causes = best[0] >= _Merit.CAUSES or best[0] == _Merit.HAZOP
    found = [key for key, merit in merits.items() if merit == best][: None if has_causes else 1]
    asked = [key for key in merits if mapping.of(key).use]
    return [key for key in merits if key in asked or (key in found and (has_causes or not asked))]


def left_out(sheets: list[Sheet], tables: dict[str, Table | None], mapping: ImportMapping) -> list[Remark]:
    """A remark on each sheet that the user did not turn off. It warns if causes or layers are lost."""
    remarks = []
    for sheet in sheets:
        if mapping.of(sheet.name).use is None and any(map(any, sheet.rows)):
            table = tables[sheet.name]
            reason = "is hidden" if sheet.hidden else "does not look like a LOPA worksheet"
            has_rates = table is not None and bool(having(table.columns, "frequency"))
            has_layers = table is not None and any(c.about & {"pfd", "rrf"} for c in table.columns)
            is_scenarios = table is not None and bool(having(table.columns, "scenario", "consequence"))
            warning = _merit(table) >= _Merit.LAYERS or (has_rates and has_layers and is_scenarios)
            remarks.append(
                Remark("sheet-left-out", f"Sheet '{sheet.name}' {reason}, and was left out.", warning)
            )
    return remarks
