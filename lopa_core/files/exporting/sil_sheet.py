"""The workbook's sheet of SIL targets.

They are solved for, so no formula can follow an edit. Each result turns to ? once the other sheets' numbers
are no longer those that were exported.
"""

import math
from collections.abc import Callable
from typing import Any

from ...checks import Verdicts
from ...decide.sil import safety_functions, targets_from
from ...decide.sil_results import Need, SilTarget
from ...decide.standing import Audited
from ...model import Study
from . import formulas, layout, styles
from .entries import Entry
from .lines import Grid
from .rows import Cell, Sheet
from .styles import Style

NAME = "SIL targets"
HINT = (
    "The LOPA dashboard works these out, and this sheet is not read back. After an edit they show as ?: "
    "open this file there, and export it again."
)
_WATCHED = {layout.SUMMARY: ("result", "limit"), layout.LAYERS: ("point", "test_interval")}
_CELL = styles.BASE | {"text_wrap": True, "bottom": 1, "bottom_color": "#D5D9DE"}
_PFD, _RRF = {"num_format": "0.00E+00", "align": "center"}, {"num_format": "#,##0.0", "align": "center"}
_CENTRED: Style = {"align": "center"}
_FRESH = "$A$3"
_LONGEST_TEXT = 2_000

WriteCell = Callable[[Any, int, int, Cell, Any], None]


def write_sil_sheet(
    book: Any, study: Study, verdicts: Verdicts, sheets: list[Sheet], write: WriteCell
) -> None:
    """Add the sheet, if the study has a safety function."""
    if not safety_functions(study):
        return
    whole = Audited(verdicts.results, verdicts.allowed, tuple(verdicts.open_doubts))
    found, page = targets_from(study, whole), book.add_worksheet(NAME)
    level = f"at λ = {found.confidence:g}"
    columns: list[tuple[str, int, Style]] = [("ID", 12, {}), ("Function", 26, {}), ("Protects", 14, {})]
    columns += [("PFD now", 10, _PFD), ("Verdict", 18, {})]
    for basis in ("Worst case", "Summed", f"Worst case {level}", f"Summed {level}"):
        columns += [(f"{basis}: PFD", 11, _PFD), ("RRF", 9, _RRF), ("SIL", 12, _CENTRED)]
    columns += [("Set by", 22, {}), ("Longest test interval", 13, _CENTRED), ("Warnings", 50, {})]
    lines = (Cell(NAME), Cell(f"{found.note} {HINT}"), Cell(1.0, _unchanged(sheets)))
    page.set_row(0, 24)
    page.set_row(1, styles.height(2))
    page.set_row(2, None, None, {"hidden": True})
    page.set_row(3, styles.height(3))
    for row, (cell, style) in enumerate(zip(lines, styles.LINES, strict=True)):
        if not cell.formula:
            page.merge_range(row, 0, row, len(columns) - 4, "", book.add_format(style))
        write(page, row, 0, cell, book.add_format(style))
    for column, (heading, width, look) in enumerate(columns):
        page.set_column(column, column, width)
        write(
            page,
            3,
            column,
            Cell(heading),
            book.add_format(styles.HEADER | {"align": look.get("align", "left")}),
        )
    looks = [book.add_format(_CELL | look) for _, _, look in columns]
    for row, function in enumerate(found.functions, 4):
        cells = _cells(function)
        for column, cell in enumerate(cells):
            write(page, row, column, cell, looks[column])
        heights = (
            styles.lines(str(c.value), w) for c, (_, w, look) in zip(cells, columns, strict=True) if not look
        )
        page.set_row(row, styles.height(max(heights)))
    page.freeze_panes(4, 2)
    page.hide_gridlines(2)
    page.set_landscape()
    page.fit_to_pages(1, 0)
    page.repeat_rows(3)
    page.protect(options={"format_columns": True, "format_rows": True})


def is_sil_sheet(grid: Grid) -> bool:
    """Whether a sheet that is read back is this one, whatever it is called by now."""
    return any(str(row[0]).endswith(HINT) for row in grid[:3] if row)


def _unchanged(sheets: list[Sheet]) -> str:
    """A formula that is 1 while the sums of the watched columns are as they were exported."""
    tests = []
    for sheet in sheets:
        for column in _WATCHED.get(sheet.table, ()):
            values = (row.cells[column].value for row in sheet.rows if column in row.cells)
            total = math.fsum(value for value in values if not isinstance(value, str))
            tests.append(f"ABS(SUM({sheet.column(column)})-{total:.16E})<={total * 1e-12:.3E}")
    return f"IFERROR(IF(AND({','.join(tests)}),1,0),0)"


def _result(value: Entry | None) -> Cell:
    if value is None or value == "":
        return Cell("")
    shown = formulas.text(value) if isinstance(value, str) else f"{value:.16E}"
    return Cell(value, f"IF({_FRESH}=1,{shown},{formulas.text(layout.UNKNOWN)})")


def _cells(function: SilTarget) -> list[Cell]:
    def need(each: Need) -> list[Entry | None]:
        return [each.pfd, each.rrf, each.heading]

    needs = (function.worst, function.summed, function.worst_uncertain, function.summed_uncertain)
    results = [function.pfd.point if function.pfd else None, function.status_name]
    results += [entry for each in needs for entry in need(each)]
    results += [function.governed_by[:250], function.interval_in_words]
    names = (function.layer, function.name, ", ".join(function.scenarios))
    warnings = " ".join(function.warnings)
    return [
        *(Cell(name[:_LONGEST_TEXT]) for name in names),
        *map(_result, results),
        Cell(warnings[:_LONGEST_TEXT]),
    ]
