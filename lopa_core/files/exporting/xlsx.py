"""Writing the workbook."""

import io
import json
import re
from typing import Any

import xlsxwriter

from ...errors import LopaError
from ...model import Study
from ...model.fields import Choice
from ...wording import BAND_NAMES
from . import entries, layout, styles
from .layout import COLUMNS, HEADER_ROW
from .rows import Cell, Row, Sheet
from .sil_sheet import write_sil_sheet
from .styles import Style
from .worksheet import UNTITLED, sheets_of

_MOST_ROWS, _LONGEST_FORMULA, _MOST_BREAKS = 1_048_576, 8_192, 1_023
_MOST_LISTS = 2_000
"""Cells that share one drop-down list. Reading the file back checks the others all the same."""
_A4, _PAGE_WIDTH, _PAGE_HEIGHT = 9, 842 - 2 * 36, 595 - 36 - 50
_DEFAULT_FONT, _POINTS_A_CHARACTER = {"font_name": "Arial", "font_size": 10}, 5.25
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")
_LIKE_AN_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


def write_xlsx(study: Study) -> bytes:
    """The study as it stands, as a printable workbook with live formulas."""
    sheets, output = sheets_of(study), io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True, "default_format_properties": _DEFAULT_FONT}) as book:
        book.set_properties({"title": _NOT_IN_XML.sub("", study.title or UNTITLED)[:255]})
        formats: dict[tuple[Any, ...], Any] = {}
        for sheet in sheets:
            _Writer(book, sheet, formats).write()
        write_sil_sheet(book, study, sheets, _write_cell)
    return output.getvalue()


class _Writer:
    def __init__(self, book: Any, sheet: Sheet, formats: dict[tuple[Any, ...], Any]) -> None:
        self._book, self._sheet, self._formats = book, sheet, formats
        self._page = book.add_worksheet(sheet.table.name)
        self._columns = sheet.table.columns
        self._widths = sheet.table.widths
        self._shown = [key for key in self._columns if self._widths[key]]
        self._choices: dict[tuple[str, ...], list[str]] = {}

    def write(self) -> None:
        if HEADER_ROW + len(self._sheet.rows) > _MOST_ROWS:
            raise LopaError(f"A spreadsheet holds {_MOST_ROWS:,} rows, and this study needs more. Split it.")
        top = self._top()
        heights = [self._row(row) for row in self._sheet.rows]
        self._offer_choices()
        self._point_elsewhere()
        self._colour_bands()
        self._set_up_printing(top, heights)

    def _format(self, style: Style) -> Any:
        key = tuple(style.items())
        if key not in self._formats:
            self._formats[key] = self._book.add_format(style)
        return self._formats[key]

    def _top(self) -> int:
        page, total = self._page, 0
        for index, key in enumerate(self._columns):
            page.set_column(index, index, self._widths[key] or 10, None, {"hidden": not self._widths[key]})
            heading = styles.HEADER | styles.alignment(key)
            page.write_string(HEADER_ROW - 1, index, COLUMNS[key].heading, self._format(heading))
        count = max(styles.lines(COLUMNS[key].heading, self._widths[key] + 1) for key in self._shown)
        page.set_row(HEADER_ROW - 1, styles.height(count) + 4)
        page.set_row(HEADER_ROW - 2, 6)
        for index, (cell, style) in enumerate(zip(self._sheet.lines, styles.LINES, strict=False)):
            size = style["font_size"] / styles.BASE["font_size"]
            count = styles.lines(str(cell.value), sum(self._widths.values()) / size)
            total += (height := styles.height(count, round(styles.LINE * size)) + 2)
            page.set_row(index, height)
            page.merge_range(index, 0, index, len(self._shown) - 1, "", self._format(style))
            self._cell(index, 0, cell, style)
        page.freeze_panes(HEADER_ROW, 0)
        page.hide_gridlines(2)
        page.ignore_errors(dict.fromkeys(("number_stored_as_text", "formula_differs"), "A1:Z1048576"))
        return total

    def _row(self, row: Row) -> int:
        cells, widths, index = row.cells | {"item": Cell(row.label)}, self._widths, row.number - 1
        if row.spelling:
            cells["spelling"] = Cell(json.dumps(row.spelling))
        for position, key in enumerate(self._shown):
            if key not in cells:
                self._page.write_blank(index, position, None, self._format(styles.style(row, key, None)))
        if row.is_detail and _is_prose(cells["name"]):
            first = self._shown.index("name")
            widths = widths | {"name": sum(widths[key] for key in self._shown[first:])}
            merged = self._format(styles.style(row, "name", cells["name"]))
            self._page.merge_range(index, first, index, len(self._shown) - 1, "", merged)
        count = 1
        for key, cell in cells.items():
            style = styles.style(row, key, cell) if widths[key] else styles.BASE
            self._cell(index, self._columns.index(key), cell, style)
            if isinstance(cell.field, Choice):
                self._choices.setdefault(cell.field.choices, []).append(row.at(key))
            if widths[key] and isinstance(cell.value, str):
                count = max(count, styles.lines(cell.value, widths[key]))
        self._page.set_row(index, height := styles.height(count) + 4 * (row.label in styles.HEADS))
        return height

    def _cell(self, row: int, column: int, cell: Cell, style: Style) -> None:
        _write_cell(self._page, row, column, cell, self._format(style))

    def _offer_choices(self) -> None:
        for choices, cells in self._choices.items():
            rule = {"validate": "list", "source": list(choices), "multi_range": " ".join(cells[:_MOST_LISTS])}
            self._page.data_validation(cells[0], rule)

    def _point_elsewhere(self) -> None:
        """Refuse a value that is typed where no formula would take it."""
        for label, text in layout.ELSEWHERE.items():
            if cells := [row.at("input") for row in self._sheet.rows if row.label == label][:_MOST_LISTS]:
                rule = {
                    "validate": "list",
                    "source": [text],
                    "dropdown": False,
                    "multi_range": " ".join(cells),
                }
                message = layout.where_to_enter(text)
                self._page.data_validation(
                    cells[0], rule | {"input_message": message, "error_message": message}
                )

    def _colour_bands(self) -> None:
        for column in {"band", "remark"}.intersection(self._columns):
            index, last = self._columns.index(column), HEADER_ROW + len(self._sheet.rows)
            for band, style in styles.BANDS.items():
                rule = {"type": "cell", "criteria": "==", "value": f'"{BAND_NAMES[band]}"'}
                self._page.conditional_format(
                    HEADER_ROW, index, last, index, rule | {"format": self._format(style)}
                )

    def _set_up_printing(self, top: int, heights: list[int]) -> None:
        page = self._page
        page.set_landscape()
        page.set_paper(_A4)
        page.set_margins(0.5, 0.5, 0.5, 0.7)
        page.repeat_rows(0, HEADER_ROW - 1)
        page.set_footer("&L&8&F&C&8&A&R&8Page &P of &N")
        page.fit_to_pages(1, 0)
        scale = min(1, _PAGE_WIDTH / (sum(self._widths.values()) * _POINTS_A_CHARACTER))
        room = 0.97 * _PAGE_HEIGHT / scale - top - 3 * styles.LINE - 12
        page.set_h_pagebreaks(_breaks(self._sheet.rows, heights, room)[:_MOST_BREAKS])


def _write_cell(page: Any, row: int, column: int, cell: Cell, look: Any) -> None:
    value = cell.value
    if len(cell.formula) > _LONGEST_FORMULA:
        raise LopaError("A scenario has more causes or modifiers than a spreadsheet's formula can hold.")
    if cell.formula:
        result = (
            _LIKE_AN_ESCAPE.sub("_x005F_", _NOT_IN_XML.sub("", value)) if isinstance(value, str) else value
        )
        page.write_formula(row, column, "=" + _NOT_IN_XML.sub("", cell.formula), look, result)
    elif not isinstance(value, str):
        page.write_number(row, column, value, look)
    elif value.startswith("<r>"):  # in one piece, the library would take it for its own markup
        page.write_rich_string(row, column, value[:1], look, value[1:], look)
    elif value:
        page.write_string(row, column, value, look)
    else:
        page.write_blank(row, column, None, look)


def _is_prose(cell: Cell) -> bool:
    return not (cell.field is None or entries.is_numeric(cell.field) or isinstance(cell.field, Choice))


def _breaks(rows: list[Row], heights: list[int], room: float) -> list[int]:
    """The rows after which a page ends, so that no item that fits on one page is split over two."""
    tops = {kind.label for kind in layout.KINDS if not kind.parent}
    starts = [position for position, row in enumerate(rows) if row.label in tops]
    breaks, used = [], 0
    for start, end in zip(starts, [*starts[1:], len(rows)], strict=False):
        needed = sum(heights[start:end])
        if used and used + needed > room:
            breaks.append(rows[start].number - 1)
            used = 0
        used += needed
    return breaks
