"""The styling of an xlsx file's sheets."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from ... import limits
from .grid import Spot
from .markup import WORKBOOK, links, part, sheet_paths, tree
from .number_formats import BUILT_IN
from .styling import SHAPES, STRUCK_BY_RULE, Filter, Run, Style, Styling

_THINNEST_ROW, _THINNEST_COLUMN = 2.0, 0.3
"""In points, and in characters. Nothing can be read in a thinner one."""
_THREAD_PREAMBLE = re.compile(r"\A\[[^\]\n]*\]\s.*?linkid=870924\s+(?:[^\n:]*:\s)?", re.DOTALL)
"""What Excel writes above the copy of a threaded comment, in any language."""
_SHAPE = re.compile(rb"<(?:\w+:)?(?:sp|cxnSp)[ >]")
_PLAIN = Style()


def xlsx_styling(archive: ZipFile, name: str) -> dict[str, Styling]:
    """Each sheet's styling, by the sheet's name."""
    book = _Book(archive, name)
    return {sheet: _SheetReader(book).read(path) for sheet, path in sheet_paths(archive, name).items()}


class _Book:
    """What the sheets share: styles, and the strings whose words differ in font."""

    def __init__(self, archive: ZipFile, name: str) -> None:
        self.archive, self.name = archive, name
        paths = dict(links(archive, WORKBOOK, name).values())
        styles = tree(archive, paths["styles"], name) if "styles" in paths else Element("styleSheet")
        self.styles = _cell_styles(styles)
        self.striking_rules = {
            str(number)
            for number, rule in enumerate(styles.iterfind("{*}dxfs/{*}dxf"))
            if _is_on(rule.find("{*}font/{*}strike"))
        }
        self.rich: dict[str, Element] = {}
        if "sharedStrings" in paths:
            for number, string in enumerate(self.elements(paths["sharedStrings"], {"si"})):
                if len(string) > 1 or string.find("{*}r") is not None:
                    self.rich[str(number)] = string
                else:
                    string.clear()

    def elements(self, path: str, tags: set[str]) -> Iterator[Element]:
        with self.archive.open(path) as file:
            for _, element in iterparse(file):
                if _tag(element) in tags:
                    yield element


class _SheetReader:
    def __init__(self, book: _Book) -> None:
        self._book, self._styling = book, Styling()
        self._struck_columns: list[range] = []
        self._row_number = -1

    def read(self, path: str) -> Styling:
        readers = {"col": self._column, "row": self._row, "autoFilter": self._filter, "cfRule": self._rule}
        for element in self._book.elements(path, set(readers)):
            readers[_tag(element)](element)
            element.clear()
        archive, name = self._book.archive, self._book.name
        for kind, target in links(archive, path, name).values():
            if kind == "comments":
                self._comments(tree(archive, target, name))
            elif kind == "table":
                for element in tree(archive, target, name).iterfind("{*}autoFilter"):
                    self._filter(element)
            elif kind == "drawing" and _SHAPE.search(part(archive, target)):
                self._styling.unread.append(SHAPES)
        return self._styling

    def _style(self, number: str | None) -> Style:
        return self._book.styles.get(number or "0", _PLAIN)

    def _column(self, element: Element) -> None:
        columns = range(int(element.get("min", 1)) - 1, min(int(element.get("max", 0)), limits.COLUMNS))
        if _is_true(element.get("hidden")) or float(element.get("width", 9)) < _THINNEST_COLUMN:
            self._styling.hidden_columns.append(columns)
        if self._style(element.get("style")).struck:
            self._struck_columns.append(columns)

    def _row(self, element: Element) -> None:
        row = self._row_number = int(element.get("r", self._row_number + 2)) - 1
        if _is_true(element.get("hidden")) or float(element.get("ht", 15)) < _THINNEST_ROW:
            self._styling.hidden_rows.append(range(row, row + 1))
        struck_row, column = self._style(element.get("s")).struck, -1
        for cell in element:
            address = cell.get("r")
            column = _spot(address)[1] if address else column + 1
            if len(cell):
                style = self._style(cell.get("s"))
                inherits = cell.get("s", "0") == "0"
                if inherits and (struck_row or any(column in span for span in self._struck_columns)):
                    style = style._replace(struck=True)
                self._cell(cell, (row, column), style)

    def _cell(self, cell: Element, spot: Spot, style: Style) -> None:
        if style != _PLAIN:
            self._styling.styles[spot] = style
        string = None
        if cell.get("t") == "inlineStr":
            string = cell.find("{*}is")
        elif cell.get("t") == "s" and self._book.rich:
            string = self._book.rich.get(cell.findtext("{*}v", "").strip())
        if string is not None and string.find("{*}r") is not None:
            self._styling.runs[spot] = _runs(string, style.struck)

    def _filter(self, element: Element) -> None:
        columns = [column for column in element.iterfind("{*}filterColumn") if len(column)]
        if not columns:
            return
        corners = [_spot(corner) for corner in element.get("ref", "A1").split(":")]
        wanted = {corners[0][1] + int(column.get("colId", 0)): _wanted(column) for column in columns}
        rows = range(corners[0][0] + 1, corners[-1][0] + 1)
        if all(wanted.values()):
            self._styling.filters.append(Filter(rows, wanted))

    def _rule(self, element: Element) -> None:
        own_format = element.find("{*}dxf/{*}font/{*}strike")
        if element.get("dxfId") in self._book.striking_rules or _is_on(own_format):
            self._styling.unread.append(STRUCK_BY_RULE)

    def _comments(self, comments: Element) -> None:
        for comment in comments.iterfind("{*}commentList/{*}comment"):
            text = "".join(run.text for body in comment.iterfind("{*}text") for run in _runs(body, False))
            self._styling.comments[_spot(comment.get("ref", "A1"))] = _THREAD_PREAMBLE.sub("", text)


def _wanted(column: Element) -> frozenset[str]:
    """The texts that are ticked in a filter's column. None of them where it filters in another way."""
    texts = {choice.get("val", "").strip().lower() for choice in column.iterfind("{*}filters/{*}filter")}
    blanks = any(_is_true(choices.get("blank")) for choices in column.iterfind("{*}filters"))
    return frozenset(texts | {""} if blanks else texts)


def _cell_styles(styles: Element) -> dict[str, Style]:
    codes = {str(number): code for number, code in BUILT_IN.items()}
    for code in styles.iterfind("{*}numFmts/{*}numFmt"):
        codes[code.get("numFmtId", "")] = code.get("formatCode", "")
    fonts = enumerate(styles.iterfind("{*}fonts/{*}font"))
    struck = {str(number) for number, font in fonts if _is_on(font.find("{*}strike"))}
    borders = enumerate(styles.iterfind("{*}borders/{*}border"))
    crossed = {str(number) for number, border in borders if _is_crossed(border)}
    return {
        str(number): Style(
            style.get("fontId") in struck or style.get("borderId") in crossed,
            codes.get(style.get("numFmtId", ""), ""),
        )
        for number, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    }


def _is_crossed(border: Element) -> bool:
    """Whether a diagonal line runs through the cell, which is how a number is often crossed out."""
    line = border.find("{*}diagonal")
    drawn = line is not None and line.get("style", "none") != "none"
    return drawn and (_is_true(border.get("diagonalUp")) or _is_true(border.get("diagonalDown")))


def _runs(string: Element, cell_is_struck: bool) -> list[Run]:
    runs = []
    for child in string:
        if _tag(child) == "t":
            runs.append(Run(_unescaped(child.text or ""), cell_is_struck))
        elif _tag(child) == "r":
            text, font = _unescaped(child.findtext("{*}t", "")), child.find("{*}rPr")
            if font is None:
                runs.append(Run(text, cell_is_struck))
            else:
                raised = font.find("{*}vertAlign[@val='superscript']") is not None
                runs.append(Run(text, _is_on(font.find("{*}strike")), raised))
    return runs


def _unescaped(text: str) -> str:
    return re.sub("_x(00[0-9A-Fa-f]{2})_", lambda code: chr(int(code[1], 16)), text)


def _spot(address: str) -> Spot:
    letters, column = address.rstrip("0123456789"), -1
    for character in letters.replace("$", "").upper():
        column = (column + 1) * 26 + ord(character) - ord("A")
    return int(address[len(letters) :]) - 1, column


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _is_true(value: str | None) -> bool:
    return value in ("1", "true")


def _is_on(flag: Element | None) -> bool:
    return flag is not None and _is_true(flag.get("val", "1"))
