"""xlsx, xlsm, xls and ods files as sheets."""

import io
import json
import re
import subprocess
import sys
from typing import Any
from zipfile import ZipFile

from ... import limits
from ...errors import LopaError
from ...values import spell_number
from . import workbook_process
from .grid import CELLS_LIMIT, Numeric, Sheet, put, tidy
from .markup import UNREADABLE, Markup, damaged, read_markup
from .ods_styling import ods_styling
from .styling import NOT_READ, Styling
from .xls_styling import xls_styling
from .xlsx_styling import xlsx_styling

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SECONDS = 60


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLE))


def inspect(content: bytes, name: str) -> dict[str, Markup]:
    """Each sheet's markup. This refuses a workbook that is past a limit, so it comes before any reader."""
    return read_markup(content, name) if content.startswith(_ZIP) else {}


def read_workbook(content: bytes, name: str, markup: dict[str, Markup]) -> list[Sheet]:
    """A workbook's sheets, with each cell's look. ``markup`` is what `inspect` gave."""
    values, stylings = read_values(content, name), read_styling(content, name)
    sheets = [_sheet(raw, markup.get(raw["name"], Markup()), name) for raw in values]
    return [stylings.get(sheet.name, Styling(unread=[NOT_READ])).applied_to(sheet) for sheet in sheets]


def read_styling(content: bytes, name: str) -> dict[str, Styling]:
    """The styling of each sheet for which it can be read."""
    if content.startswith(_OLE):
        return xls_styling(content)
    try:
        with ZipFile(io.BytesIO(content)) as archive:
            reader = ods_styling if "content.xml" in archive.namelist() else xlsx_styling
            return reader(archive, name)
    except UNREADABLE:
        return {}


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
    for spot, text in markup.broken.items():
        put(rows, spot, text)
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
