"""Reading our own workbook back."""

import io
import re
import zlib
from collections.abc import Iterator
from itertools import islice
from sys import intern
from zipfile import BadZipFile, ZipFile

from ...findings import Finding
from ...model import Study
from ..tabular.grid import put, tidy
from ..tabular.markup import WORKBOOK, Markup
from ..tabular.styling import Styling
from ..tabular.workbook import inspect, read_styling, read_values
from .entries import Entry
from .lines import MARK, Broken, Found, Grid, is_ours
from .reading import read_grids
from .sil_sheet import is_sil_sheet

_OLE = b"\xd0\xcf\x11\xe0"
_TEXT_PARTS = {"xl/sharedStrings.xml": 50_000_000, "xl/worksheets/sheet": 50_000, "content.xml": 5_000_000}
"""How the parts of an xlsx or ods file that can hold headings are named, and how much of each is searched."""
_STYLE_PARTS = {"xl/styles.xml": 20_000_000, "xl/sharedStrings.xml": 50_000_000}
_STRIKE = re.compile(rb'strike(?: ?/>| val="(?:1|true)")|diagonal style')
_MOST_SHEETS, _LONGEST_COMMENT = 10, 200
_ROUNDING = 1e-9


def read_own_workbook(data: bytes, name: str) -> Study | None:
    """The study in a workbook that `write_xlsx` wrote, edited or not. None for any other file."""
    if not _is_marked(data):
        return None
    markup, grids = inspect(data, name), _grids(data, name)
    if not any(map(is_ours, grids.values())):
        return None
    grids = {sheet: grid for sheet, grid in grids.items() if not is_sil_sheet(grid)}
    stylings = read_styling(data, name) if _may_be_marked_up(data) else {}
    for sheet, grid in grids.items():
        broken = markup.get(sheet, Markup()).broken | stylings.get(sheet, Styling()).errors
        for spot, text in broken.items():
            put(grid, spot, Broken(text))
    markup.clear()
    marks = [finding for sheet in grids for finding in _marks(sheet, stylings.get(sheet))]
    study = read_grids(grids, name, None, _ROUNDING)
    study.note_import(marks)
    return study


def _grids(data: bytes, name: str) -> dict[str, Grid]:
    grids = {sheet["name"]: sheet["rows"] for sheet in read_values(data, name)}
    for rows in grids.values():
        for number, row in enumerate(rows):
            rows[number] = [intern(cell) if type(cell) is str else _entry(cell) for cell in row]
    return grids


def _may_be_marked_up(data: bytes) -> bool:
    """Whether the file may have strike-out or comments. Reading a large workbook's styling is slow."""
    if data.startswith(_OLE):
        return True
    with ZipFile(io.BytesIO(data)) as archive:
        paths = archive.namelist()
    is_xlsx = WORKBOOK in paths
    return not is_xlsx or any("comment" in path for path in paths) or _holds(data, _STYLE_PARTS, _STRIKE)


def _marks(sheet: str, styling: Styling | None) -> Iterator[Finding]:
    """Warnings for strike-out and comments, which neither the formulas nor the study take any account of."""
    if styling is None:
        return
    struck = {spot for spot, style in styling.styles.items() if style.struck}
    struck |= {spot for spot, runs in styling.runs.items() if any(run.struck for run in runs)}
    for row, column in {spot[0]: spot for spot in sorted(struck, reverse=True)}.values():
        message = "This is struck out, but it was read and still counts. Delete its row, or reject the layer."
        yield Finding("cell-not-read", (), f"{Found('', sheet, row, column).where}: {message}")
    for (row, column), comment in styling.comments.items():
        message = f"The comment '{tidy(comment)[:_LONGEST_COMMENT]}' was not acted on."
        yield Finding("cell-not-read", (), f"{Found('', sheet, row, column).where}: {message}")


def _is_marked(data: bytes) -> bool:
    if data.startswith(_OLE):
        return MARK.encode() in data.replace(b"\0", b"").lower()
    return _holds(data, _TEXT_PARTS, re.compile(MARK.encode(), re.IGNORECASE))


def _holds(data: bytes, parts: dict[str, int], sign: re.Pattern[bytes]) -> bool:
    try:
        with ZipFile(io.BytesIO(data)) as archive:
            for start, most in parts.items():
                named = (entry for entry in archive.infolist() if entry.filename.startswith(start))
                for entry in islice((e for e in named if e.compress_type in (0, 8)), _MOST_SHEETS):
                    with archive.open(entry) as part:
                        if sign.search(part.read(most)):
                            return True
    except (BadZipFile, zlib.error, ValueError, RuntimeError, EOFError, OSError):
        return False  # the general reader says what is wrong with it
    return False


def _entry(cell: object) -> Entry:
    return float(cell) if isinstance(cell, int | float) and not isinstance(cell, bool) else str(cell)
