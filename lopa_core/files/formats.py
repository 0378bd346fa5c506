"""Telling the formats apart. The content decides, since a file's extension is often wrong."""

import json
import re
from contextlib import suppress
from dataclasses import replace
from pathlib import PurePath

from .. import limits
from ..errors import LopaError
from ..findings import Remark
from ..gc_pause import gc_paused
from .exporting import read_own_csv, read_own_workbook
from .importing.delimited import read_delimited
from .importing.mapping import ImportMapping
from .importing.open_pha import read_open_pha
from .importing.preview import PASTED, Preview
from .importing.worksheet import read_sheets
from .other_files import other_data, other_text, refuse_other_binary
from .tabular.grid import Sheet
from .tabular.html_tables import has_table, read_html
from .tabular.markup import damaged
from .tabular.workbook import inspect, is_workbook, read_workbook
from .text import decode, encoding_of

_STRAY_NULS = 3
_PLAIN_TEXT = (
    "The clipboard held plain text, so strike-out, superscripts and comments did not come along, and numbers "
    "may be rounded. Check them, or open the file itself."
)
_JSON = re.compile(r'\{|\[\s*[\[{"]')
_MARKUP = re.compile(r"(?i)<(\?xml|!doctype|html|\w+ xmlns)")


@gc_paused()
def read_foreign(data: bytes, name: str, mapping: ImportMapping) -> Preview:
    suffix = PurePath(name).suffix.lower()
    refuse_other_binary(data, name)
    if is_workbook(data):
        if (own := read_own_workbook(data, name)) is not None:
            return Preview(own, mapping=mapping)
        return _read_sheets(read_workbook(data, name, inspect(data, name)), name, mapping)
    text = _text(data, name, mapping.encoding).lstrip("\ufeff").rstrip("\0\x1a")
    start = text[:1000].lstrip()
    if not text.strip():
        raise LopaError(f"{name}: this file is empty.")
    if suffix in (".opha", ".json") or _JSON.match(start):
        if suffix != ".opha":
            _refuse_other_json(text, name)
        return read_open_pha(text, name, mapping)
    if has_table(text):
        return _read_sheets(read_html(text, name), name, mapping)
    if suffix in (".xlsx", ".xlsm", ".xls", ".ods") and "\0" in text:
        raise damaged(name)
    if text.count("\0") > _STRAY_NULS or _MARKUP.match(start):
        raise other_text(text, name)
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise LopaError(
            f"{name}, line {line}: this holds a NUL character. The file is damaged: save it again."
        )
    if (own := read_own_csv(text.encode("utf-8-sig", "replace"), name)) is not None:
        return Preview(own, mapping=mapping)
    sheet = read_delimited(text, name)
    return _read_sheets([replace(sheet, unread=(_PLAIN_TEXT,)) if name == PASTED else sheet], name, mapping)


def _refuse_other_json(text: str, name: str) -> None:
    """Open-PHA's JSON passes, and so does JSON that is damaged, for that reader to say where."""
    data = None
    if text.count("{") + text.count("[") <= limits.ENTRIES:
        with suppress(ValueError, RecursionError):
            data = json.loads(text)
    if not (isinstance(data, dict) and "Settings" in data) and (error := other_data(data, name, "JSON")):
        raise error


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
        try:
            return decode(data, name)
        except LopaError:
            if data.count(0) > _STRAY_NULS and not encoding_of(data).startswith(("utf-16", "utf-32")):
                raise other_text("", name) from None
            raise
    try:
        return data.decode(encoding)
    except (LookupError, ValueError):
        raise LopaError(f"{name}: this is not text in '{encoding}', the encoding that was chosen.") from None
