"""A saved mapping on the next workbook of its kind, whose sheets have other names."""

from dataclasses import replace

from ...findings import Remark
from ..tabular.grid import Sheet
from .mapping import ImportMapping, SheetMapping
from .table import find_table

_MOST_SHEETS = 200


def for_these_sheets(mapping: ImportMapping, sheets: list[Sheet]) -> tuple[ImportMapping, list[Remark]]:
    """The choices for a sheet that is not there go to the sheets that have its columns, or to the only one.

    What fits no sheet, or fits one that other choices fit too, keeps its name and is refused later.
    """
    names = {sheet.name for sheet in sheets}
    absent = {
        name: choices
        for name, choices in list(mapping.sheets.items())[:_MOST_SHEETS]
        if name and name not in names and choices.use is not False and choices.columns
    }
    if not absent:
        return mapping, []
    filled = [sheet for sheet in sheets if not sheet.hidden and any(map(any, sheet.rows))]
    free = [sheet for sheet in filled if not sheet.name or sheet.name not in mapping.sheets]
    moved, remarks = dict(mapping.sheets), []
    for sheet in free:
        fitting = [name for name, choices in absent.items() if _fits(choices, sheet, mapping)]
        if not fitting and len(filled) == len(absent) == 1:
            fitting = list(absent)  # so that the user is told which column is missing
        if fitting and all(absent[name] == absent[fitting[0]] for name in fitting):
            choices = absent[fitting[0]]
            moved = {name: kept for name, kept in moved.items() if name not in fitting}
            moved[sheet.name] = choices if sheet.name else _for_every_sheet(choices, mapping.of(""))
            taken = f"sheet '{sheet.name}'" if sheet.name else "this file"
            message = f"The mapping was made for a sheet '{fitting[0]}', and was used for {taken}."
            remarks.append(Remark("sheet-assumed", message, warning=False))
    return replace(mapping, sheets=moved), remarks


def _fits(choices: SheetMapping, sheet: Sheet, mapping: ImportMapping) -> bool:
    table = find_table(sheet, choices.header_row or mapping.of("").header_row)
    found = {key for column in table.columns for key in column.named_in(choices.columns)} if table else set()
    by_header = table is not None and any(
        c.key != c.label and c.named_in(choices.columns) for c in table.columns
    )
    return by_header and found == set(choices.columns)


def _for_every_sheet(own: SheetMapping, every: SheetMapping) -> SheetMapping:
    return SheetMapping(None, own.header_row or every.header_row, every.columns | own.columns)
