"""xlsx, xlsm, xls and ods files as sheets."""

import json
import re
import struct
import subprocess
import sys
from itertools import islice
from typing import Any

from ... import limits
from ...errors import LopaError
from ...findings import Remark
from ...values import spell_number
from . import workbook_process
from .grid import CELLS_LIMIT, Numeric, Percentage, Sheet, letter, tidy
from .markup import Markup, damaged, read_markup

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SECONDS, _NAMED_ERRORS = 60, 10
_XLS_ERROR = re.compile(  # a FORMULA or a BOOLERR record: its row and column, its format, and an error
    rb"\x06\x00..(...\x00)..\x02..{4}\xff\xff|\x05\x02\x08\x00(...\x00)...\x01", re.DOTALL
)


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLE))


def inspect(content: bytes, name: str) -> dict[str, Markup]:
    """Each sheet's markup. This refuses a workbook that is past a limit, so it comes before any reader."""
    return read_markup(content, name) if content.startswith(_ZIP) else {}


def read_workbook(content: bytes, name: str, markup: dict[str, Markup]) -> list[Sheet]:
    return [_sheet(raw, markup.get(raw["name"], Markup()), name) for raw in read_values(content, name)]


def unseen_errors(content: bytes) -> list[Remark]:
    """The reader gives a blank for an xls cell that holds an error, so its record is looked for here."""
    found = _XLS_ERROR.finditer(content) if content.startswith(_OLE) else ()
    spots = (struct.unpack("<HH", record[1] or record[2]) for record in islice(found, _NAMED_ERRORS))
    if not (cells := ", ".join(dict.fromkeys(f"{letter(column)}{row + 1}" for row, column in spots))):
        return []
    message = (
        f"This workbook holds errors such as #DIV/0!, which are read as blanks ({cells}, on one of its "
        "sheets). Mend them, or save it as .xlsx to have each one checked."
    )
    return [Remark("cell-not-understood", message)]


def read_values(content: bytes, name: str) -> Any:
    command = [sys.executable, "-P", workbook_process.__file__, str(limits.CELLS)]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        raise LopaError(f"{name}: this is past the limit of {_SECONDS} s to read a workbook.") from None
    except OSError as error:
        raise LopaError(f"{name}: the workbook reader could not be started ({error.strerror}).") from None
    if done.returncode == workbook_process.TOO_MANY_CELLS:
        limits.refuse_above(limits.CELLS + 1, limits.CELLS, name, CELLS_LIMIT)
    if re.search(rb"memory allocation|MemoryError", done.stderr):
        most = workbook_process.MEMORY_BYTES
        limits.refuse_above(most + 1, most, name, "bytes of memory to read a workbook")
    limits.refuse_above(len(done.stdout), limits.UNPACKED_BYTES, name, "bytes in an unpacked workbook")
    if done.returncode:
        raise damaged(name)
    return json.loads(done.stdout)


def _sheet(raw: dict[str, Any], markup: Markup, name: str) -> Sheet:
    rows = [[_text(cell) for cell in row] for row in raw["rows"]]
    for (row, column), text in markup.broken.items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text
    for row, column in markup.percentages:
        if row < len(rows) and column < len(rows[row]) and isinstance(rows[row][column], Numeric):
            rows[row][column] = Percentage(rows[row][column])
    limits.refuse_above(len(rows), limits.ROWS, name, "rows")
    limits.refuse_above(max(map(len, rows), default=0), limits.COLUMNS, name, "columns")
    merged = [
        (a, b, min(c, len(rows) - 1), min(d, limits.COLUMNS)) for a, b, c, d in raw["merged"] + markup.merged
    ]
    limits.refuse_above(
        sum(max(0, c - a) + max(0, d - b) for a, b, c, d in merged), limits.CELLS, name, "merged cells"
    )
    return Sheet(raw["name"], rows, merged, raw["hidden"])


def _text(cell: object) -> str:
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return Numeric(spell_number(cell, 15))
    return tidy(str(cell))
