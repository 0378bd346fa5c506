"""Telling the formats apart. The content decides, since a file's extension is often wrong."""

from pathlib import PurePath

from ..errors import LopaError
from ..findings import Remark
from ..gc_pause import gc_paused
from .exporting import read_own_csv, read_own_workbook
from .importing.delimited import read_delimited
from .importing.mapping import ImportMapping
from .importing.open_pha import read_open_pha
from .importing.preview import Preview
from .importing.worksheet import read_sheets
from .tabular.grid import Sheet
from .tabular.markup import damaged
from .tabular.workbook import inspect, is_workbook, read_workbook
from .text import decode

_STRAY_NULS = 3


@gc_paused()
def read_foreign(data: bytes, name: str, mapping: ImportMapping) -> Preview:
    suffix = PurePath(name).suffix.lower()
    if is_workbook(data):
        markup = inspect(data, name)
        if (own := read_own_workbook(data, name)) is not None:
            return Preview(own, mapping=mapping)
        return _read_sheets(read_workbook(data, name, markup), name, mapping)
    text = _text(data, name, mapping.encoding).lstrip("\ufeff").rstrip("\0\x1a")
    start = text[:1000].lstrip()
    if not text.strip():
        raise LopaError(f"{name}: this file is empty.")
    if suffix in (".opha", ".json") or start.startswith("{"):
        return Preview(read_open_pha(text, name), mapping=mapping)
    if suffix in (".xlsx", ".xlsm", ".xls", ".ods") and ("\0" in text or start.startswith("<")):
        raise damaged(name)
    if text.count("\0") > _STRAY_NULS or start.startswith(("%PDF", "<?xml", "<!DOCTYPE", "<html")):
        raise LopaError(f"{name}: this is not a study or a worksheet. Save it as .xlsx or .csv.")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise LopaError(
            f"{name}, line {line}: this holds a NUL character. The file is damaged: save it again."
        )
    if (own := read_own_csv(text.encode("utf-8-sig", "replace"), name)) is not None:
        return Preview(own, mapping=mapping)
    return read_sheets([read_delimited(text, name)], name, mapping)


def _read_sheets(sheets: list[Sheet], name: str, mapping: ImportMapping) -> Preview:
    """The sheets as a study, with a warning for whatever a sheet in use shows that could not be read."""
    found = read_sheets(sheets, name, mapping)
    used = {sheet.name for sheet in found.sheets if sheet.used}
    unread = [
        Remark("styling-not-read", f"Sheet '{sheet.name}': {sentence}" if sheet.name else sentence)
        for sheet in sheets
        if sheet.name in used
        for sentence in sheet.unread
    ]
    return read_sheets(sheets, name, mapping, unread) if unread else found


def _text(data: bytes, name: str, encoding: str | None) -> str:
    if not encoding:
        return decode(data, name)
    try:
        return data.decode(encoding)
    except (LookupError, ValueError):
        raise LopaError(f"{name}: this is not text in '{encoding}', the encoding that was chosen.") from None
