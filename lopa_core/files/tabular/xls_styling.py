"""The styling and the errors of an xls file's sheets, as xlrd reads them."""

import io
import struct
from collections.abc import Iterator
from typing import Any

from .styling import SHAPES, STRUCK_BY_RULE, Run, Style, Styling

_THINNEST_ROW, _THINNEST_COLUMN = 40, 77
"""In twentieths of a point, and in 256ths of a character. Nothing can be read in a thinner one."""
_SUPERSCRIPT, _ERROR, _DEFAULT_STYLES = 1, 5, (0, 15)
_BOF, _EOF, _CONDITION, _OBJECT = 0x809, 0x0A, 0x1B1, 0x5D
_DRAWN = {1, 2, 3, 4, 6, 9, 30}
"""The kinds of object that are a line, a shape or a text box."""


def xls_styling(content: bytes) -> dict[str, Styling]:
    """Each sheet's styling, by the sheet's name. Nothing where the file's styles cannot be read."""
    import xlrd  # slow to import, and rarely needed

    try:
        with xlrd.open_workbook(
            file_contents=content,
            formatting_info=True,
            ragged_rows=True,
            on_demand=True,
            logfile=io.StringIO(),
        ) as book:
            return {sheet.name: _styling(book, sheet, xlrd.error_text_from_code) for sheet in book}
    except Exception:  # on a damaged file, xlrd raises errors of every kind
        return {}


def _styling(book: Any, sheet: Any, error_texts: dict[int, str]) -> Styling:
    styling, styles = Styling(), [_style(book, style) for style in book.xf_list]
    for row in range(sheet.nrows):
        about = sheet.rowinfo_map.get(row)
        struck_row = bool(about and about.has_default_xf_index and styles[about.xf_index].struck)
        for column, cell in enumerate(sheet.row(row)):
            if cell.value == "":
                continue
            style = styles[cell.xf_index]
            if struck_row and cell.xf_index in _DEFAULT_STYLES:
                style = style._replace(struck=True)
            if style != Style():
                styling.styles[row, column] = style
            if cell.ctype == _ERROR:
                styling.errors[row, column] = error_texts.get(cell.value, "#ERROR").replace("#N/A", "#N/A!")
            elif (row, column) in sheet.rich_text_runlist_map:
                changes = sheet.rich_text_runlist_map[row, column]
                styling.runs[row, column] = _runs(book, cell.value, changes, style.struck)
    styling.comments = {spot: note.text for spot, note in sheet.cell_note_map.items()}
    for row, about in sheet.rowinfo_map.items():
        if about.hidden or about.height < _THINNEST_ROW:
            styling.hidden_rows.append(range(row, row + 1))
    for column, about in sheet.colinfo_map.items():
        if about.hidden or about.width < _THINNEST_COLUMN:
            styling.hidden_columns.append(range(column, column + 1))
    _read_records(book, sheet, styling)
    return styling


def _style(book: Any, style: Any) -> Style:
    crossed = style.border.diag_line_style and (style.border.diag_up or style.border.diag_down)
    code = book.format_map[style.format_key].format_str if style.format_key in book.format_map else ""
    struck = bool(book.font_list[style.font_index].struck_out or crossed)
    return Style(struck, "" if code in (None, "General") else code)


def _runs(book: Any, text: str, changes: list[tuple[int, int]], cell_is_struck: bool) -> list[Run]:
    """``changes`` gives the place, in UTF-16 units, at which each font begins."""
    units = text.encode("utf-16-le", "replace")
    starts = [2 * start for start, _ in changes]
    runs = [Run(units[: starts[0]].decode("utf-16-le", "replace"), cell_is_struck)]
    for (_, number), start, end in zip(changes, starts, [*starts[1:], None], strict=True):
        font, words = book.font_list[number], units[start:end].decode("utf-16-le", "replace")
        runs.append(Run(words, bool(font.struck_out), font.escapement == _SUPERSCRIPT))
    return runs


def _read_records(book: Any, sheet: Any, styling: Styling) -> None:
    """Add what xlrd passes over: conditional formats and drawn shapes."""
    for kind, record in _records(book.mem, book._sh_abs_posn[sheet.number]):
        if kind == _CONDITION and _strikes(record):
            styling.unread.append(STRUCK_BY_RULE)
        elif kind == _OBJECT and int.from_bytes(record[4:6], "little") in _DRAWN:
            styling.unread.append(SHAPES)


def _records(stream: bytes, position: int) -> Iterator[tuple[int, bytes]]:
    depth = 0
    while True:
        kind, size = struct.unpack_from("<HH", stream, position)
        yield kind, stream[position + 4 : position + 4 + size]
        position += 4 + size
        depth += {_BOF: 1, _EOF: -1}.get(kind, 0)
        if depth <= 0:
            return


def _strikes(condition: bytes) -> bool:
    """Whether a conditional format has a font, and that font sets strike-out."""
    has_font, font, strike_bit = condition[9] & 0x04, condition[12:], 0x80
    if has_font and condition[9] & 0x02:  # a number format comes first, by its code or by its number
        font = font[int.from_bytes(font[:2], "little") if condition[10] & 0x01 else 2 :]
    return bool(has_font and font[68] & strike_bit and not font[88] & strike_bit)
