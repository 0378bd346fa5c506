"""Refusing a file that is no study and no worksheet: what it seems to be, and what to do instead."""

import io
import re
from difflib import get_close_matches
from itertools import islice
from zipfile import ZipFile

from ..errors import LopaError
from ..model import Study
from .tabular.markup import UNREADABLE

_PASTE = "Copy its table and choose File > Paste a table, or save the table as .xlsx or .csv."
_EXPORT = "In the program that made it, export the worksheet as .xlsx or .csv, and open that."
_UNPACK = "Unpack it, and open the study or worksheet that it holds."
_OPEN_THE_STUDY = "Open the study file that it came from."
_WORD, _SLIDES, _ARCHIVE = ("a Word document", _PASTE), ("a presentation", _PASTE), ("an archive", _UNPACK)

_STARTS = {
    rb"%PDF": ("a PDF document", f"Ask for the worksheet that it was printed from. Or: {_PASTE}"),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*": ("a picture", "Ask for the worksheet that it shows."),
    rb"\{\\rtf": _WORD,
    rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a": _ARCHIVE,
    rb"SQLite format 3|.{4}Standard (Jet|ACE) DB": ("a database", _EXPORT),
}
_ZIP_PARTS = {
    "word/document.xml": _WORD,
    "ppt/presentation.xml": _SLIDES,
    "Index/Document.iwa": ("an Apple Numbers or Pages file", _EXPORT),
}
_OLE_STREAMS = {
    "EncryptedPackage": ("protected by a password", "Open it, and save it as .xlsx with no password."),
    "__substg1.0_": ("an Outlook message", "Save its attachment, and open that."),
    "WordDocument": _WORD,
    "PowerPoint Document": _SLIDES,
}
_KEYS = {
    ("a Jupyter notebook", "Open it in JupyterLab."): {"cells", "nbformat"},
    ("the results that this program printed", _OPEN_THE_STUDY): {"results", "findings"},
    ("a lesson", "Give it to 'lopa serve' as --lessons."): {"tasks", "text"},
}
_MAPPING_KEYS = {"encoding", "decimal", "header_row", "columns", "sheets", "answers", "format"}
_MOST_NAMED, _MOST_COMPARED = 4, 100


def refusal(name: str, what: str, advice: str) -> LopaError:
    """The error for a file that seems to be ``what``."""
    return LopaError(f"{name}: this is not a study or a worksheet. It seems to be {what}. {advice}")


def refuse_other_binary(content: bytes, name: str) -> None:
    """Raise `LopaError` for a document, picture, archive or database. Workbooks and text pass."""
    seems = next((kind for start, kind in _STARTS.items() if re.match(start, content, re.DOTALL)), None)
    if content.startswith(b"PK\x03\x04"):
        seems = _zip_seems(content)
    elif content.startswith(b"\xd0\xcf\x11\xe0") and not _has_stream(content, "Workbook"):
        seems = next((kind for stream, kind in _OLE_STREAMS.items() if _has_stream(content, stream)), None)
    if seems:
        raise refusal(name, *seems)


def _has_stream(content: bytes, stream: str) -> bool:
    return stream.encode("utf-16-le") in content


def _zip_seems(content: bytes) -> tuple[str, str] | None:
    try:
        with ZipFile(io.BytesIO(content)) as archive:
            paths = archive.namelist()
    except UNREADABLE:
        return None  # the workbook reader says that it is damaged
    if b"application/vnd.oasis.opendocument.text" in content[:100]:
        return "a text document", _PASTE
    if b"application/vnd.oasis.opendocument.presentation" in content[:100]:
        return _SLIDES
    if "content.xml" in paths or any(path.startswith("xl/") for path in paths):
        return None
    return next((kind for path, kind in _ZIP_PARTS.items() if path in paths), _ARCHIVE)


def other_text(text: str, name: str) -> LopaError:
    """The error for markup with no table, and for bytes that are no text."""
    start = text[:2000].lstrip().lower()
    if "urn:schemas-microsoft-com:office:spreadsheet" in start:
        return refusal(name, "a workbook in Excel's XML format of 2003", "Open it, and save it as .xlsx.")
    if re.search("<(!doctype )?html", start):
        return refusal(name, "a web page with no table", _EXPORT)
    if start.startswith("<"):
        return refusal(name, "another program's XML", _EXPORT)
    return refusal(name, "another program's own file", _EXPORT)


def other_data(data: object, name: str, language: str) -> LopaError | None:
    """The error for YAML or JSON that was not meant as a study. None for a study, even one with faults.

    >>> print(other_data({"project": "Unit 2", "worksheets": []}, "a.json", "JSON"))  # doctest: +ELLIPSIS
    a.json: this is not a study or a worksheet. It seems to be another program's JSON, with the keys ...
    >>> other_data({"title": "Unit 2", "senarios": {}}, "a.yaml", "YAML")
    """
    if isinstance(data, list) and language == "JSON":
        return refusal(name, "another program's JSON: a list of records", _EXPORT)
    if not isinstance(data, dict):
        return None
    for seems, marks in _KEYS.items():
        if marks <= data.keys():
            return refusal(name, *seems)
    if data.keys() <= _MAPPING_KEYS and data.keys() - {"format"}:
        advice = "Open the worksheet, and choose Load a mapping in the preview, or give it as --mapping."
        return refusal(name, "the mapping of a worksheet's columns", advice)
    if not data or _is_meant_as_study(data):
        return None
    keys = ", ".join(f"'{key[:30]}'" for key in list(data)[:_MOST_NAMED])
    advice = f"{_EXPORT} If it is meant as a study, start it with 'format: 1' to see what needs mending."
    return refusal(name, f"another program's {language}, with the keys {keys}", advice)


def _is_meant_as_study(data: dict[str, object]) -> bool:
    """Whether it states a format, or half of its keys are ours or slips for ours."""
    if str(data.get("format")).partition(".")[0].isdecimal():
        return True
    ours = ["format", *Study.fields()]
    slips = (key for key in islice(data, _MOST_COMPARED) if not isinstance(data[key], list))
    known = (data.keys() & ours) | {key for key in slips if get_close_matches(key[:40].lower(), ours, 1, 0.8)}
    return 2 * len(known) >= len(data) and not isinstance(data.get("scenarios"), list)
