"""A first pass over an xlsx or ods file: the limits on its size, its errors and its merged cells."""

import io
import posixpath
import re
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from xml.etree import ElementTree
from zipfile import BadZipFile, ZipFile

from ... import limits
from ...errors import LopaError
from .grid import CELLS_LIMIT, Span

WORKBOOK = "xl/workbook.xml"
NO_RESULT = "#NO RESULT"
"""Stands for a formula that was saved without its result."""

_CELL = re.compile(
    rb"<(?:\w{1,9}:)?c ([^<>]{0,300})(?<!/)>((?:<(?!/(?:\w{1,9}:)?c>|(?:\w{1,9}:)?c )[^<]*+|\s)*+)"
)
_ADDRESS = re.compile(rb"""\br=["']([A-Z]{1,3})(\d{1,9})""")
_FILLED = re.compile(
    rb"""c(?<=[<:]c) (?:[^<>]{0,300} )??r=["']([A-Z]{1,3})(\d{1,9})[^<>]{0,300}+(?<!/)>(?!</)"""
)
_UNUSUAL = re.compile(rb'<c (?!r="[A-Z][1-9]\d{0,4}")')
"""A cell that is not plainly within A1:Z99999. Any sheet of that size is safe to hand to the reader."""
_SUSPECT = (
    re.compile(rb't="e"'),
    re.compile(rb'<f(?<!t="str"><f)(?:[^<>]*/>|[^<]*+</f>)(?!<v>[^<])'),
)
_VALUE = re.compile(rb"[<:]v>([^<]+)|[<:]is>")
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_PIECE_BYTES, _TREE_BYTES, _HELD_ELEMENTS = 1_000_000, 20_000_000, 1_000_000
UNREADABLE = (BadZipFile, zlib.error, SyntaxError, LookupError, ValueError, RuntimeError, EOFError, OSError)


@dataclass
class Markup:
    """One sheet's cells that hold an error, or are merged."""

    broken: dict[tuple[int, int], str] = field(default_factory=dict)
    merged: list[Span] = field(default_factory=list)
    height: int = 0
    width: int = 0

    def reach(self, height: int, width: int, name: str) -> None:
        if height > self.height or width > self.width:
            self.height, self.width = max(height, self.height), max(width, self.width)
            limits.refuse_above(self.height * self.width, limits.CELLS, name, CELLS_LIMIT)
            limits.refuse_above(self.height, limits.ROWS, name, "rows")


def damaged(name: str) -> LopaError:
    return LopaError(
        f"{name}: this workbook cannot be read. It is damaged, protected by a password, or not a workbook. "
        "Open it in your spreadsheet program and save it as .xlsx with no password."
    )


def read_markup(content: bytes, name: str) -> dict[str, Markup]:
    try:
        with ZipFile(io.BytesIO(content)) as archive:
            unpacked = sum(entry.file_size for entry in archive.infolist())
            limits.refuse_above(unpacked, limits.UNPACKED_BYTES, name, "bytes in an unpacked workbook")
            if any(entry.compress_type not in (0, 8) for entry in archive.infolist()):
                raise damaged(name)
            if "content.xml" in archive.namelist():
                return _ods(archive, name)
            return _xlsx(archive, name) if WORKBOOK in archive.namelist() else {}
    except LopaError:
        raise
    except UNREADABLE:
        raise damaged(name) from None


def part(archive: ZipFile, path: str) -> bytes:
    """The content of one file in a workbook."""
    with archive.open(path) as file:  # a read with a size never unpacks more than the archive declares
        return file.read(archive.getinfo(path).file_size)


def tree(archive: ZipFile, path: str, name: str) -> ElementTree.Element:
    """One of a workbook's small XML files, whole."""
    limits.refuse_above(archive.getinfo(path).file_size, _TREE_BYTES, name, f"bytes in a workbook's {path}")
    return ElementTree.fromstring(part(archive, path))


def links(archive: ZipFile, path: str, name: str) -> dict[str, tuple[str, str]]:
    """The files that one file of an xlsx refers to, by id: the kind of each, and its path."""
    folder, file = posixpath.split(path)
    listing, present, found = f"{folder}/_rels/{file}.rels", set(archive.namelist()), {}
    for link in tree(archive, listing, name) if listing in present else ():
        target = posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
        if target in present:
            found[link.get("Id", "")] = posixpath.basename(link.get("Type", "")), target
    return found


def sheet_paths(archive: ZipFile, name: str) -> dict[str, str]:
    """The path of each sheet of an xlsx, by the sheet's name."""
    linked, paths = links(archive, WORKBOOK, name), {}
    for sheet in tree(archive, WORKBOOK, name).iterfind("{*}sheets/{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), "")
        if link in linked:
            paths[sheet.get("name", "")] = linked.pop(link)[1]
    return paths


def _xlsx(archive: ZipFile, name: str) -> dict[str, Markup]:
    found, cells = {}, 0
    for sheet, path in sheet_paths(archive, name).items():
        markup = found[sheet] = _xlsx_sheet(_pieces(archive, path, name), name)
        cells += markup.height * markup.width
        limits.refuse_above(cells, limits.CELLS, name, CELLS_LIMIT)
    return found


def _pieces(archive: ZipFile, path: str, name: str) -> Iterator[bytes]:
    """A sheet's XML, some whole rows at a time."""
    held = b""
    with archive.open(path) as file:
        while more := file.read(_PIECE_BYTES):
            whole, end, held = (held + more).rpartition(b"row>")
            limits.refuse_above(len(held), _TREE_BYTES, name, "bytes in one row of a workbook")
            yield whole + end
    yield held


def _xlsx_sheet(pieces: Iterable[bytes], name: str) -> Markup:
    markup, filled, formatted = Markup(), 0, 0
    for xml in pieces:
        filled, formatted = filled + xml.count(b"</c>"), formatted + xml.count(b"<c ")
        limits.refuse_above(filled, limits.CELLS, name, CELLS_LIMIT)
        limits.refuse_above(formatted, 2 * limits.CELLS, name, "filled or formatted cells")
        addresses = _FILLED.findall(xml) if b":c " in xml or _UNUSUAL.search(xml) else []
        if addresses:
            columns, rows = map(set, zip(*addresses, strict=True))
            if min(map(int, rows)) < 1:
                raise damaged(name)
            markup.reach(max(map(int, rows)), max(map(_column, columns)) + 1, name)
        for cell in _suspects(xml):
            attributes, body = cell.groups()
            address, text = _ADDRESS.search(attributes), _error(attributes, body)
            if address and text:
                row, column = int(address[2]) - 1, _column(address[1])
                markup.reach(row + 1, column + 1, name)
                markup.broken[row, column] = text
    return markup


def _suspects(xml: bytes) -> Iterable[re.Match[bytes]]:
    """The cells that may hold an error, or a formula with no result."""
    if b":c " in xml:
        return _CELL.finditer(xml)
    signs = sorted(found.end() for sign in _SUSPECT for found in sign.finditer(xml))
    starts = (xml.rfind(b"<c ", floor, sign) for floor, sign in pairwise([0, *signs]))
    return filter(None, (_CELL.match(xml, start) for start in starts if start >= 0))


def _error(attributes: bytes, body: bytes) -> str:
    value = _VALUE.search(body)
    if value and b't="e"' in attributes:
        return (value[1] or b"#ERROR").decode(errors="replace").replace("#N/A", "#N/A!")
    if not value and b't="str"' not in attributes and re.search(rb"[<:]f[ >]", body):
        return NO_RESULT
    return ""


def _column(letters: bytes) -> int:
    column = -1
    for character in letters:
        column = (column + 1) * 26 + character - ord("A")
    return column


def _ods(archive: ZipFile, name: str) -> dict[str, Markup]:
    found, markup, row, cells = {}, Markup(), 0, 0
    with archive.open("content.xml") as content:
        held = 0
        for _, element in ElementTree.iterparse(content):
            held += 1
            limits.refuse_above(held, _HELD_ELEMENTS, name, "rows and other parts in an ods workbook")
            if element.tag == f"{_TABLE}table-row":
                repeats = max(1, int(element.get(f"{_TABLE}number-rows-repeated", 1)))
                _ods_row(element, range(row, row + repeats), markup, name)
                row += repeats
                limits.refuse_above(cells + markup.height * markup.width, limits.CELLS, name, CELLS_LIMIT)
                held -= sum(1 for _ in element.iter()) - 1
                element.clear()
            elif element.tag == f"{_TABLE}table":
                found[element.get(f"{_TABLE}name", "")] = markup
                markup, row, cells = Markup(), 0, cells + markup.height * markup.width
    return found


def _ods_row(element: ElementTree.Element, rows: range, markup: Markup, name: str) -> None:
    columns = range(0)
    for cell in element:
        repeats = max(1, int(cell.get(f"{_TABLE}number-columns-repeated", 1)))
        columns = range(columns.stop, columns.stop + repeats)
        if not (cell.get(_TYPE) or cell.get(_CALC_TYPE)):
            continue
        markup.reach(rows.stop, columns.stop, name)
        down, across = (int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) for way in ("rows", "columns"))
        if down > 1 or across > 1:
            markup.merged.append((rows[0], columns[0], rows[0] + down - 1, columns[0] + across - 1))
        spots = ((row, column) for row in rows for column in columns)
        if cell.get(_CALC_TYPE) == "error":
            markup.broken |= dict.fromkeys(spots, "#ERROR!")
