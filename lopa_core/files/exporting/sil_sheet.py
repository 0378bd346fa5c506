"""The workbook's sheet of SIL targets.

They are solved for, so no formula can follow an edit. Each result turns to ? once the other sheets' numbers
are no longer those that were exported.
"""

import math
from collections.abc import Callable, Iterator
from typing import Any

from ...checks import Verdicts
from ...decide.sil import safety_functions, targets_from
from ...decide.sil_results import SilTarget
from ...decide.standing import Audited
from ...model import Study
from . import formulas, layout, styles
from .entries import Entry
from .lines import Grid
from .rows import Cell, Sheet
from .styles import Style

NAME = "SIL targets"
HINT = (
    "This sheet is not live, and is not read back. After an edit its results show as ?: "
    "open this file in the LOPA dashboard, and export it again."
)
_WATCHED = {layout.SUMMARY: ("result", "limit"), layout.LAYERS: ("point", "test_interval")}
_CELL = styles.BASE | {"text_wrap": True}
_RULE: Style = {"top": 1, "top_color": "#8A929C"}
_PFD, _RRF = {"num_format": "0.00E+00", "align": "center"}, {"num_format": "#,##0.0", "align": "center"}
_CENTRED: Style = {"align": "center"}
_COLUMNS: list[tuple[str, int, Style]] = [
    ("Function", 28, {}),
    ("Basis", 24, {}),
    ("Highest PFD", 10, _PFD),
    ("RRF", 9, _RRF),
    ("SIL", 12, _CENTRED),
    ("Set by", 29, {}),
    ("PFD now", 10, _PFD),
    ("Verdict", 18, {}),
    ("Longest test interval", 12, _CENTRED),
]
_FRESH = "$A$3"
_A4 = 9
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
    lines = (Cell(NAME), Cell(f"{found.note} {HINT}"), Cell(1.0, _unchanged(sheets)))
    page.set_row(0, 24)
    page.set_row(1, styles.height(3))
    page.set_row(2, None, None, {"hidden": True})
    page.set_row(3, styles.height(2))
    for row, (cell, style) in enumerate(zip(lines, styles.LINES, strict=True)):
        if not cell.formula:
            page.merge_range(row, 0, row, len(_COLUMNS) - 1, "", book.add_format(style))
        write(page, row, 0, cell, book.add_format(style))
    for column, (heading, width, look) in enumerate(_COLUMNS):
        page.set_column(column, column, width)
        style = styles.HEADER | {"align": look.get("align", "left")}
        write(page, 3, column, Cell(heading), book.add_format(style))
    first, later = ([book.add_format(_CELL | rule | look) for *_, look in _COLUMNS] for rule in (_RULE, {}))
    warning, row = book.add_format(_CELL | {"italic": True}), 4
    for function in found.functions:
        for number, cells in enumerate(_rows(function, found.confidence)):
            texts = zip(cells, _COLUMNS, strict=True)
            lines_needed = (styles.lines(c.value, w) for c, (_, w, _) in texts if isinstance(c.value, str))
            page.set_row(row, styles.height(max(lines_needed)))
            for column, cell in enumerate(cells):
                write(page, row, column, cell, (later if number else first)[column])
            row += 1
        if words := " ".join(function.warnings)[:_LONGEST_TEXT]:
            page.set_row(row, styles.height(styles.lines(words, sum(width for _, width, _ in _COLUMNS[1:]))))
            page.merge_range(row, 1, row, len(_COLUMNS) - 1, "", warning)
            write(page, row, 1, Cell(words), warning)
            row += 1
    page.freeze_panes(4, 1)
    page.hide_gridlines(2)
    page.set_landscape()
    page.set_paper(_A4)
    page.set_margins(0.5, 0.5, 0.5, 0.7)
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


def _rows(function: SilTarget, confidence: float) -> Iterator[list[Cell]]:
    """One for each basis. The first also says what the function is, and the second what it protects."""
    needs = {
        "Worst case": function.worst,
        "Summed": function.summed,
        f"Worst case at λ = {confidence:g}": function.worst_uncertain,
        f"Summed at λ = {confidence:g}": function.summed_uncertain,
    }
    name = f"{function.name} ({function.layer})" if function.name != function.layer else function.name
    names = [name, f"Protects {', '.join(function.scenarios)}" if function.scenarios else "", "", ""]
    own = [function.pfd.point if function.pfd else None, function.status_name, function.interval_in_words]
    for number, (basis, need) in enumerate(needs.items()):
        yield [
            Cell(names[number][:_LONGEST_TEXT]),
            Cell(basis),
            *map(_result, (need.pfd, need.rrf, need.heading, need.governed_by[:250])),
            *(_result(None if number else entry) for entry in own),
        ]
