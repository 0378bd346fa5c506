"""Writing the workbook."""

import io
import json
from tempfile import TemporaryDirectory
from typing import Any
from zipfile import ZipFile

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from ... import limits
from ...checks import Verdicts
from ...decide.sil import safety_functions
from ...errors import LopaError
from ...gc_pause import gc_paused
from ...model import Study
from ...model.fields import Choice
from ...wording import STANDING_NAMES
from . import entries, layout, styles
from .layout import COLUMNS, HEADER_ROW
from .pages import Page, as_result, cell_xml, formula_of, printable, style_number
from .reopening import refuse_faults, refuse_too_large
from .rows import Cell, Row, Sheet
from .sil_sheet import write_sil_sheet
from .styles import Style
from .worksheet import UNTITLED, in_working_order, sheets_of

_MOST_BREAKS = 1_023
_SIL_CELLS = 20
"""What a safety function adds to the sheet of SIL targets."""
_TOP_LEVEL = {kind.label for kind in layout.KINDS if not kind.parent}
_MOST_LISTS = 2_000
"""Cells that share one drop-down list. Reading the file back checks the others all the same."""
_A4, _PAGE_WIDTH, _PAGE_HEIGHT = 9, 842 - 2 * 36, 595 - 36 - 50
_DEFAULT_FONT, _POINTS_A_CHARACTER = {"font_name": "Arial", "font_size": 10}, 5.25


def write_xlsx(study: Study) -> bytes:
    """The study as it stands, as a printable workbook with live formulas."""
    refuse_faults(study)
    try:
        with gc_paused(), TemporaryDirectory(prefix="lopa-", ignore_cleanup_errors=True) as folder:
            data = _workbook(study, folder)
    except (OSError, FileCreateError) as error:
        raise LopaError(f"Not exported, because the temporary folder cannot be written ({error}).") from None
    refuse_too_large(len(data), limits.FILE_BYTES, "bytes in a file")
    with ZipFile(io.BytesIO(data)) as archive:
        unpacked = sum(entry.file_size for entry in archive.infolist())
    refuse_too_large(unpacked, limits.UNPACKED_BYTES, "bytes in an unpacked workbook")
    return data


def _workbook(study: Study, folder: str) -> bytes:
    """Each row goes to a file in the folder as soon as the next is begun, and cannot be changed after."""
    verdicts = Verdicts(study)
    sheets, output = sheets_of(study, verdicts), io.BytesIO()
    options = {"constant_memory": True, "tmpdir": folder, "default_format_properties": _DEFAULT_FONT}
    with xlsxwriter.Workbook(output, options) as book:
        book.set_properties({"title": printable(study.title or UNTITLED)[:255]})
        formats: dict[tuple[Any, ...], Any] = {}
        writers = {sheet: _Writer(book, sheet, formats) for sheet in sheets}
        for sheet in in_working_order(sheets):
            writers[sheet].write()
        cells = sum((HEADER_ROW + sheet.count) * len(sheet.letters) for sheet in sheets)
        refuse_too_large(cells + _SIL_CELLS * len(safety_functions(study)), limits.CELLS, "cells")
        write_sil_sheet(book, study, verdicts, sheets, _write_cell)
    return output.getvalue()


class _Writer:
    def __init__(self, book: Any, sheet: Sheet, formats: dict[tuple[Any, ...], Any]) -> None:
        self._book, self._sheet, self._formats = book, sheet, formats
        self._page = book.add_worksheet(sheet.table.name, Page)
        self._columns = sheet.table.columns
        self._widths = sheet.table.widths
        self._shown = [key for key in self._columns if self._widths[key]]
        self._styles: dict[tuple[str, bool], dict[object, int]] = {}
        """For each kind of row, the formats of its cells. Few differ, so each is worked out once."""
        self._choices: dict[tuple[str, ...], list[str]] = {}
        self._pointers: dict[str, list[str]] = {}

    def write(self) -> None:
        top = self._top()
        items: list[list[int]] = []
        for row in self._sheet.each_row():
            refuse_too_large(row.number, limits.ROWS, "rows")
            if row.label in _TOP_LEVEL:
                items.append([row.number, 0])
            height = self._row(row)
            if items:
                items[-1][1] += height
        self._offer_choices()
        self._point_elsewhere()
        self._colour_bands()
        self._set_up_printing(top, items)

    def _format(self, style: Style) -> Any:
        key = tuple(style.items())
        if key not in self._formats:
            self._formats[key] = self._book.add_format(style)
        return self._formats[key]

    def _style(self, row: Row, column: str, cell: Cell | None) -> int:
        """The number of a cell's format."""
        return style_number(
            self._format(styles.style(row, column, cell) if self._widths[column] else styles.BASE)
        )

    def _top(self) -> int:
        page, total = self._page, 0
        page.set_row(HEADER_ROW - 2, 6)
        for index, (cell, style) in enumerate(zip(self._sheet.lines, styles.LINES, strict=False)):
            size = style["font_size"] / styles.BASE["font_size"]
            count = styles.lines(str(cell.value), sum(self._widths.values()) / size)
            height = styles.height(count, round(styles.LINE * size)) + 2
            total += height
            page.set_row(index, height)
            page.merge_range(index, 0, index, len(self._shown) - 1, "", self._format(style))
            _write_cell(page, index, 0, cell, self._format(style))
        if len(self._sheet.lines) < HEADER_ROW - 1:
            page.write_blank(HEADER_ROW - 2, 0, None, self._format(styles.BASE))
        for index, key in enumerate(self._columns):
            page.set_column(index, index, self._widths[key] or 10, None, {"hidden": not self._widths[key]})
            heading = styles.HEADER | styles.alignment(key)
            page.write_string(HEADER_ROW - 1, index, COLUMNS[key].heading, self._format(heading))
        count = max(styles.lines(COLUMNS[key].heading, self._widths[key] + 1) for key in self._shown)
        page.set_row(HEADER_ROW - 1, styles.height(count) + 4)
        page.freeze_panes(HEADER_ROW, 0)
        page.hide_gridlines(2)
        page.ignore_errors(dict.fromkeys(("number_stored_as_text", "formula_differs"), "A1:Z1048576"))
        return total

    def _row(self, row: Row) -> int:
        cells, widths, number = row.cells | {"item": Cell(row.label)}, self._widths, row.number
        if row.spelling:
            cells["spelling"] = Cell(json.dumps(row.spelling))
        if row.label in layout.ELSEWHERE:
            self._pointers.setdefault(row.label, []).append(row.at("input"))
        if row.is_detail and _is_prose(cells["name"]):
            first = self._shown.index("name")
            widths = widths | {"name": sum(widths[key] for key in self._shown[first:])}
            self._page.merge_in_row(number, first, len(self._shown) - 1)
        count, written, digits = 1, [], str(number)
        known = self._styles.setdefault((row.label, row.is_detail), {})
        for key, letter in self._sheet.letters.items():
            cell, width = cells.get(key), widths[key]
            if cell is None and not width:
                continue
            alike = key if cell is None else (key, cell.field, styles.is_small_or_long(cell.value))
            if alike not in known:
                known[alike] = self._style(row, key, cell)
            written.append(cell_xml(letter + digits, known[alike], cell))
            if cell and width and isinstance(cell.value, str):
                count = max(count, styles.lines(cell.value, width))
                if isinstance(cell.field, Choice):
                    self._choices.setdefault(cell.field.choices, []).append(letter + digits)
        height = styles.height(count) + (4 if row.label in styles.HEADS else 0)
        self._page.add_row(number, height, written)
        return height

    def _offer_choices(self) -> None:
        for choices, cells in self._choices.items():
            rule = {"validate": "list", "source": list(choices), "multi_range": " ".join(cells[:_MOST_LISTS])}
            self._page.data_validation(cells[0], rule)

    def _point_elsewhere(self) -> None:
        """Refuse a value that is typed where no formula would take it."""
        for label, text in layout.ELSEWHERE.items():
            if cells := self._pointers.get(label, [])[:_MOST_LISTS]:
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
            index, last = self._columns.index(column), HEADER_ROW + self._sheet.count
            for band, style in styles.BANDS.items():
                rule = {"type": "cell", "criteria": "==", "value": f'"{STANDING_NAMES[band]}"'}
                self._page.conditional_format(
                    HEADER_ROW, index, last, index, rule | {"format": self._format(style)}
                )

    def _set_up_printing(self, top: int, items: list[list[int]]) -> None:
        page = self._page
        page.set_landscape()
        page.set_paper(_A4)
        page.set_margins(0.5, 0.5, 0.5, 0.7)
        page.repeat_rows(0, HEADER_ROW - 1)
        page.set_footer("&L&8&F&C&8&A&R&8Page &P of &N")
        page.fit_to_pages(1, 0)
        scale = min(1, _PAGE_WIDTH / (sum(self._widths.values()) * _POINTS_A_CHARACTER))
        room = 0.97 * _PAGE_HEIGHT / scale - top - 3 * styles.LINE - 12
        page.set_h_pagebreaks(_breaks(items, room)[:_MOST_BREAKS])


def _write_cell(page: Any, row: int, column: int, cell: Cell, look: Any) -> None:
    value = cell.value
    if cell.formula:
        result = as_result(value) if isinstance(value, str) else value
        page.write_formula(row, column, formula_of(cell), look, result)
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


def _breaks(items: list[list[int]], room: float) -> list[int]:
    """The rows after which a page ends, so that no item that fits on one page is split over two.

    ``items`` holds each one's first row and its height.
    """
    breaks, used = [], 0
    for first, needed in items:
        if used and used + needed > room:
            breaks.append(first - 1)
            used = 0
        used += needed
    return breaks
