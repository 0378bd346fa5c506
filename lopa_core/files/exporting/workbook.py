"""Reading our own workbook back."""

import io
import zlib
from zipfile import BadZipFile, ZipFile

from ...model import Study
from ..importing.workbook import _values, inspect
from .entries import Entry
from .layout import MARK
from .lines import Broken
from .reading import read_grids

_OLE = b"\xd0\xcf\x11\xe0"
_NAMING_PARTS = {"xl/workbook.xml": 1_000_000, "content.xml": 100_000_000}
"""The part that holds an xlsx or ods file's defined names, and how much of it is searched."""
_ROUNDING = 1e-9


def read_own_workbook(data: bytes, name: str) -> Study | None:
    """The study in a workbook that `write_xlsx` wrote, edited or not. None for any other file."""
    if not _is_marked(data):
        return None
    markup = inspect(data, name)
    grids = {
        sheet["name"]: [list(map(_entry, row)) for row in sheet["rows"]] for sheet in _values(data, name)
    }
    for sheet, grid in grids.items():
        for (row, column), text in markup[sheet].broken.items() if sheet in markup else ():
            grid += [[] for _ in range(row + 1 - len(grid))]
            grid[row] += [""] * (column + 1 - len(grid[row]))
            grid[row][column] = Broken(text)
    return read_grids(grids, name, None, _ROUNDING)


def _is_marked(data: bytes) -> bool:
    if data.startswith(_OLE):
        return MARK.encode() in data or MARK.encode("utf-16-le") in data
    try:
        with ZipFile(io.BytesIO(data)) as archive:
            for path, most in _NAMING_PARTS.items():
                if path in archive.namelist() and archive.getinfo(path).compress_type in (0, 8):
                    with archive.open(path) as part:
                        return MARK.encode() in part.read(most)
    except (BadZipFile, zlib.error, ValueError, RuntimeError, EOFError, OSError):
        return False  # the general reader says what is wrong with it
    return False


def _entry(cell: object) -> Entry:
    return float(cell) if isinstance(cell, int | float) and not isinstance(cell, bool) else str(cell)
