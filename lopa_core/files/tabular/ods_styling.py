"""The styling of an ods file's sheets."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from ... import limits
from .markup import tree
from .styling import SHAPES, STRUCK_BY_RULE, Filter, Run, Style, Styling

_OFFICE, _TABLE, _TEXT, _STYLE, _DRAW = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{space}:1.0}}"
    for space in ("office", "table", "text", "style", "drawing")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": " ", f"{_TEXT}line-break": "\n"}
_DRAWN = {f"{_DRAW}{kind}" for kind in ("line", "connector", "custom-shape", "rect", "ellipse", "text-box")}
_GENERAL = "N0"


@dataclass(frozen=True)
class _Font:
    """What a style sets. None is left to the style around it."""

    struck: bool | None = None
    raised: bool | None = None
    formatted: bool = False


def ods_styling(archive: ZipFile, name: str) -> dict[str, Styling]:
    """Each sheet's styling, by the sheet's name."""
    styles: dict[str, _Font] = {}
    if "styles.xml" in archive.namelist():
        for style in tree(archive, "styles.xml", name).iterfind(f"{_OFFICE}styles/{_STYLE}style"):
            _add_style(styles, style)
    found, reader = {}, _SheetReader(styles)
    with archive.open("content.xml") as content:
        for _, element in iterparse(content):
            if element.tag == f"{_STYLE}style":
                _add_style(styles, element)
            elif element.tag == f"{_TABLE}table":
                found[element.get(f"{_TABLE}name", "")], reader = reader.styling, _SheetReader(styles)
            else:
                reader.read(element)
    return found


def _add_style(styles: dict[str, _Font], style: Element) -> None:
    font = styles.get(style.get(f"{_STYLE}parent-style-name", ""), _Font())
    settings = {key.removeprefix(_STYLE): value for part in style for key, value in part.items()}
    through = {settings.get(f"text-line-through-{key}") for key in ("style", "type")}
    diagonals = {settings.get(f"diagonal-{way}") for way in ("bl-tr", "tl-br")}
    if (through | diagonals) - {None, "none"}:
        font = replace(font, struck=True)
    elif "none" in through:
        font = replace(font, struck=False)
    if "text-position" in settings:
        font = replace(font, raised=not settings["text-position"].startswith(("sub", "-", "0")))
    if style.get(f"{_STYLE}data-style-name", _GENERAL) != _GENERAL:
        font = replace(font, formatted=True)
    for name in filter(None, (style.get(f"{_STYLE}name"), style.get(f"{_STYLE}display-name"))):
        styles[name] = font


class _SheetReader:
    def __init__(self, styles: dict[str, _Font]) -> None:
        self.styling, self._styles = Styling(), styles
        self._column_styles: list[str] = []
        self._rows = range(0)

    def read(self, element: Element) -> None:
        if element.tag == f"{_TABLE}table-column":
            self._column(element)
        elif element.tag == f"{_TABLE}table-row":
            self._row(element)
            element.clear()
        elif (
            element.tag == f"{_CALC}condition" and self._font(element.get(f"{_CALC}apply-style-name")).struck
        ):
            self.styling.unread.append(STRUCK_BY_RULE)
        elif element.tag in _DRAWN:
            self.styling.unread.append(SHAPES)

    def _font(self, style: str | None) -> _Font:
        return self._styles.get(style or "", _Font())

    def _column(self, element: Element) -> None:
        first = len(self._column_styles)
        columns = range(first, min(first + _repeats(element, "columns"), limits.COLUMNS))
        self._column_styles += [element.get(f"{_TABLE}default-cell-style-name", "")] * len(columns)
        if element.get(f"{_TABLE}visibility", "visible") != "visible":
            self.styling.hidden_columns.append(columns)

    def _row(self, element: Element) -> None:
        rows = self._rows = range(self._rows.stop, self._rows.stop + _repeats(element, "rows"))
        visibility = element.get(f"{_TABLE}visibility", "visible")
        if visibility != "visible":
            self.styling.hidden_rows.append(rows)
        if visibility == "filter":
            self.styling.filters.append(Filter(rows))
        columns = range(0)
        for cell in element:
            columns = range(columns.stop, columns.stop + _repeats(cell, "columns"))
            note = cell.find(f"{_OFFICE}annotation")
            if note is not None:
                words = "".join(run.text for run in self._paragraphs(note, False))
                self.styling.comments[rows.start, columns.start] = words
            if cell.get(f"{_OFFICE}value-type"):
                own = cell.get(f"{_TABLE}style-name") or element.get(f"{_TABLE}default-cell-style-name")
                inherited = "".join(self._column_styles[columns.start : columns.start + 1])
                self._cell(cell, self._font(own or inherited), rows, columns)

    def _cell(self, cell: Element, font: _Font, rows: range, columns: range) -> None:
        kind, runs = cell.get(f"{_OFFICE}value-type"), self._paragraphs(cell, bool(font.struck))
        shown = "".join(run.text for run in runs).strip()
        code = "0%" if kind == "percentage" else ""
        if kind != "string" and font.formatted and not shown:
            code = ";;;"
        style = Style(bool(font.struck), code)
        mixed = any(run.raised or run.struck != style.struck for run in runs)
        for spot in ((row, column) for row in rows for column in columns):
            if style != Style():
                self.styling.styles[spot] = style
            if kind == "string" and mixed:
                self.styling.runs[spot] = runs
            elif kind != "string" and font.formatted:
                self.styling.shown[spot] = shown

    def _paragraphs(self, cell: Element, struck: bool) -> list[Run]:
        runs: list[Run] = []
        for paragraph in cell.iterfind(f"{_TEXT}p"):
            if runs:
                runs.append(Run("\n", struck))
            runs += self._runs(paragraph, struck, False)
        return runs

    def _runs(self, element: Element, struck: bool, raised: bool) -> Iterator[Run]:
        font = self._font(element.get(f"{_TEXT}style-name"))
        struck = struck if font.struck is None else font.struck
        raised = raised if font.raised is None else font.raised
        yield Run(_SPACES.get(element.tag) or element.text or "", struck, raised)
        for child in element:
            yield from self._runs(child, struck, raised)
            yield Run(child.tail or "", struck, raised)


def _repeats(element: Element, way: str) -> int:
    return max(1, int(element.get(f"{_TABLE}number-{way}-repeated", 1)))
