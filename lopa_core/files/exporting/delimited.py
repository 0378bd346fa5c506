"""The CSV: the rows of every sheet under one header, with results in place of formulas."""

import csv
import io
import re
from collections.abc import Iterable

from ... import limits
from ...checks import Verdicts
from ...errors import LopaError
from ...model import Study
from ...values import spell_number
from ...values.notation import decimal_mark
from ..tabular.grid import CELLS_LIMIT
from ..text import decode
from .entries import PLAIN_NUMBER, Entry
from .layout import COLUMNS, HIDDEN
from .lines import MARK, is_ours
from .reading import read_grids
from .reopening import refuse_faults, refuse_too_large
from .rows import Cell
from .worksheet import in_working_order, sheets_of

_START, _SEPARATORS = 16_384, ",;\t|"
_MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_NOT_LEFT_ALONE = re.compile(
    rf"""[\s=+\-@'＝＋－＠].* | .*\s | true | false | \#.*
    | (?!.*\.\.) (?![1-9]\d{{0,8}}$) (?=.*\d) (?:[-+\d\s.,/:%()$€£e] | {_MONTH} | [ap]m)++""",
    re.IGNORECASE | re.VERBOSE | re.DOTALL,
)
"""Text that a spreadsheet would take for a formula, a number or a date, or would trim."""
_ROUNDING = 0.0051
"""A spreadsheet saves a small number to a CSV as it shows it, to three digits."""


def write_csv(study: Study) -> bytes:
    """The study and its results, in UTF-8 with the mark that Excel needs."""
    shown = [key for key in COLUMNS if key not in HIDDEN]
    refuse_faults(study)
    sheets, texts = sheets_of(study, Verdicts(study)), {}
    for sheet in in_working_order(sheets):
        lines = (
            [row.label, *(_written(row.cells.get(key)) for key in shown[1:])] for row in sheet.each_row()
        )
        texts[sheet] = _joined(lines)
    text = _joined([[COLUMNS[key].heading for key in shown]]) + "".join(texts[sheet] for sheet in sheets)
    if "\0" in text:
        raise LopaError("Not exported: a text holds a NUL character, which a CSV cannot hold. Remove it.")
    data = text.encode("utf-8-sig")
    refuse_too_large(len(data), limits.FILE_BYTES, "bytes in a file")
    refuse_too_large(text.count(","), 4 * limits.CELLS, "separators")
    return data


def _joined(rows: Iterable[list[str]]) -> str:
    output = io.StringIO(newline="")
    csv.writer(output).writerows(rows)
    return output.getvalue()


def _written(cell: Cell | None) -> str:
    if cell is None:
        return ""
    if not isinstance(cell.value, str):
        return spell_number(cell.value, 15)
    return kept_as_text(cell.value)


def kept_as_text(text: str) -> str:
    """A CSV cell's text, after an apostrophe if a spreadsheet would take it for a formula, number or date."""
    return f"'{text}" if _NOT_LEFT_ALONE.fullmatch(text) else text


def read_own_csv(data: bytes, name: str) -> Study | None:
    """The study in a CSV that `write_csv` wrote, edited or not. None for any other file."""
    if MARK.encode() not in data[:_START].replace(b"\0", b"").lower():
        return None
    text = re.sub(r'(?i)\A"?sep=."?[,;\t]*', "", decode(data, name))
    header = next((line for line in text[:_START].splitlines() if MARK in line.lower()), "")
    separator = max(_SEPARATORS, key=header.count)
    if not is_ours([[heading.strip('" ') for heading in header.split(separator)]]):
        return None
    limits.refuse_above(text.count(separator), 4 * limits.CELLS, name, "separators")
    rows: list[list[str]] = []
    try:
        for cells in csv.reader(io.StringIO(text, newline=""), delimiter=separator, strict=True):
            rows.append(cells)
            limits.refuse_above(len(rows), limits.CELLS, name, CELLS_LIMIT)
    except csv.Error:
        where = f"{name}, row {len(rows) + 1}"
        raise LopaError(f'{where}: a quote (") here is not closed, or is astray. Mend it.') from None
    decimal = decimal_mark(
        [cell.strip() for row in rows for cell in row if PLAIN_NUMBER.fullmatch(cell.strip())]
    )
    grid: list[list[Entry]] = [[_read(cell) for cell in row] for row in rows]
    return read_grids({"": grid}, name, decimal, _ROUNDING)


def _read(cell: str) -> str:
    return cell.lstrip()[1:] if cell.lstrip().startswith("'") else cell.strip()
