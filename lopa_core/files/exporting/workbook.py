"""Reading our own workbook back."""

import io
import zlib
from itertools import islice
from zipfile import BadZipFile, ZipFile

from ...model import Study
from ..tabular.workbook import inspect, read_values
from .entries import Entry
from .lines import MARK, Broken, is_ours
from .reading import read_grids
from .sil_sheet import is_sil_sheet

_OLE = b"\xd0\xcf\x11\xe0"
_TEXT_PARTS = {"xl/sharedStrings.xml": 50_000_000, "xl/worksheets/sheet": 50_000, "content.xml": 5_000_000}
"""How the parts of an xlsx or ods file that can hold headings are named, and how much of each is searched."""
_MOST_SHEETS = 10
_ROUNDING = 1e-9


def read_own_workbook(data: bytes, name: str) -> Study | None:
    """The study in a workbook that `write_xlsx` wrote, edited or not. None for any other file."""
    if not _is_marked(data):
        return None
    markup = inspect(data, name)
    grids = {
        sheet["name"]: [list(map(_entry, row)) for row in sheet["rows"]] for sheet in read_values(data, name)
    }
    if not any(map(is_ours, grids.values())):
        return None
    grids = {sheet: grid for sheet, grid in grids.items() if not is_sil_sheet(grid)}
    for sheet, grid in grids.items():
        for (row, column), text in markup[sheet].broken.items() if sheet in markup else ():
            grid += [[] for _ in range(row + 1 - len(grid))]
            grid[row] += [""] * (column + 1 - len(grid[row]))
            grid[row][column] = Broken(text)
    return read_grids(grids, name, None, _ROUNDING)


def _is_marked(data: bytes) -> bool:
    if data.startswith(_OLE):
        return MARK.encode() in data.replace(b"\0", b"").lower()
    try:
        with ZipFile(io.BytesIO(data)) as archive:
            for start, most in _TEXT_PARTS.items():
                named = (entry for entry in archive.infolist() if entry.filename.startswith(start))
                for entry in islice((e for e in named if e.compress_type in (0, 8)), _MOST_SHEETS):
                    with archive.open(entry) as part:
                        if MARK.encode() in part.read(most).lower():
                            return True
    except (BadZipFile, zlib.error, ValueError, RuntimeError, EOFError, OSError):
        return False  # the general reader says what is wrong with it
    return False


def _entry(cell: object) -> Entry:
    return float(cell) if isinstance(cell, int | float) and not isinstance(cell, bool) else str(cell)
