"""HTML tables as sheets. This is how Excel, Word and their like put a table on the clipboard."""

import json
import math
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from ... import limits
from ...errors import LopaError
from ...values import spell_number
from .grid import CELLS_LIMIT, Numeric, Sheet, Span, Spot, put, tidy
from .styling import Run, Style, Styling

ROUNDED = (
    "Some numbers came as their cells show them, which may be rounded: 0.014 can show as 0.01. "
    "Check them, or open the workbook itself."
)

_ASIDES = re.compile(r"<!\[if !support\w+\]>.{0,2000}?<!\[endif\]>|<!\[[^<>]{0,80}\]>", re.DOTALL)
"""What Office adds for a browser's sake, such as bullets and the marks of comments."""
_CLASS_RULE = re.compile(r"\.([\w-]{1,80})\s{0,20}\{([^{}]{0,5000})\}")
_STRUCK = re.compile(
    r"decoration[\w-]*:[^;]*line-through|line-through:\s*(?!none|\s)|mso-diagonal-\w+:\s*[.\d]"
)
_RAISED = re.compile(r"vertical-align:\s*super")
_HIDDEN = re.compile(r"display:\s*none|mso-hide:\s*all")
_ROUNDING = re.compile(r"""mso-number-format:\s*["']?(fixed|standard|percent|scientific|[\\#,]*0)""")
_BLOCKS = {"p", "div", "br", "li", "tr", "h1", "h2", "h3", "h4"}


def has_table(text: str) -> bool:
    """Whether this is HTML with a table in it."""
    return text[:1000].lstrip().startswith("<") and bool(re.search(r"(?i)<t[dh][\s>]", text))


def read_html(text: str, name: str) -> list[Sheet]:
    """A sheet for each table, with its merged cells and each cell's look."""
    from lxml import etree  # slow to import, and rarely needed

    limits.refuse_above(text.count("<"), 2 * limits.CELLS, name, "tags")
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    page = etree.fromstring(_ASIDES.sub(_without_mark, text).encode(errors="replace"), parser)
    if page is None or parser.error_log.filter_from_fatals():
        raise LopaError(f"{name}: this table cannot be read whole. Save it as .xlsx or .csv.")
    classes: dict[str, str] = {}
    for style in page.iter("style"):
        for selector, rule in _CLASS_RULE.findall(style.text or ""):
            classes[selector] = f"{classes.get(selector, '')};{rule}"
    anchored = {each.get("id"): each for each in page.xpath("//div[starts-with(@id, '_com_')]")}
    tables, sheets, cells = page.xpath("//table[not(ancestor::table)]"), [], 0
    for number, table in enumerate(tables, 1):
        reader = _TableReader(classes, anchored, name)
        sheets.append(reader.read(table, f"Table {number}" if len(tables) > 1 else ""))
        cells += reader.size
        limits.refuse_above(cells, limits.CELLS, name, CELLS_LIMIT)
    return sheets or [Sheet("", [])]


def _without_mark(aside: re.Match[str]) -> str:
    """Of a comment's mark the link stays, and so does the block that holds the comment's text."""
    return aside[0].partition("]>")[2].removesuffix("<![endif]>") if "com_" in aside[0] else ""


class _TableReader:
    def __init__(self, classes: dict[str, str], comments: dict[str, Any], name: str) -> None:
        self._classes, self._comments, self._name = classes, comments, name
        self._rows: list[list[str]] = []
        self._merged: list[Span] = []
        self._styling = Styling()
        self._taken_until: dict[int, int] = {}
        """For each column, the first row that no merged cell above covers."""
        self.size = 0

    def read(self, table: Any, title: str) -> Sheet:
        first = 0
        for column in table.xpath("col | colgroup/col"):
            columns = range(first, first + _span(column, "span"))
            if _HIDDEN.search(self._style(column)):
                self._styling.hidden_columns.append(columns)
            first = columns.stop
        rows = table.xpath("tr | */tr")
        limits.refuse_above(len(rows), limits.ROWS, self._name, "rows")
        for number, row in enumerate(rows):
            self._row(row, number, len(rows))
        return self._styling.applied_to(Sheet(title, self._rows, self._merged))

    def _style(self, element: Any) -> str:
        rules = [self._classes.get(name, "") for name in element.get("class", "").split()]
        return ";".join([*rules, element.get("style", "")]).lower()

    def _row(self, element: Any, row: int, height: int) -> None:
        style, column = self._style(element), 0
        self._rows.append([])
        if _HIDDEN.search(style):
            self._styling.hidden_rows.append(range(row, row + 1))
        for cell in element.iterchildren("td", "th"):
            while self._taken_until.get(column, 0) > row:
                column += 1
            bottom, right = min(row + _span(cell, "rowspan"), height), column + _span(cell, "colspan")
            limits.refuse_above(right, limits.COLUMNS, self._name, "columns")
            self.size = max(self.size, height * right)
            limits.refuse_above(self.size, limits.CELLS, self._name, CELLS_LIMIT)
            self._taken_until |= dict.fromkeys(range(column, right), bottom)
            if (bottom, right) != (row + 1, column + 1) and "mso-ignore:colspan" not in self._style(cell):
                self._merged.append((row, column, bottom - 1, right - 1))
            self._cell(cell, (row, column), bool(_STRUCK.search(style)))
            column = right

    def _cell(self, cell: Any, spot: Spot, in_struck_row: bool) -> None:
        styling, runs = self._styling, _trimmed(list(self._runs(cell, in_struck_row, False)))
        text, number = tidy("".join(run.text for run in runs)), _exact_number(cell)
        if number is None:
            put(self._rows, spot, text)
            styling.runs[spot] = runs
            if _ROUNDING.search(self._style(cell)) and re.search(r"\d", text):
                styling.unread.append(ROUNDED)
        else:
            put(self._rows, spot, Numeric(spell_number(number, 15)))
            is_percentage = text.endswith("%") and not text.startswith(f"{number:g}")
            code = "0%" if is_percentage else "" if text else ";;;"
            styling.styles[spot] = Style(any(run.struck for run in runs if run.text.strip()), code)
            styling.shown[spot] = text
        if comment := self._comment(cell):
            styling.comments[spot] = comment

    def _runs(self, element: Any, struck: bool, raised: bool) -> Iterator[Run]:
        if element.tag in ("comment", "style", "script") or "msocomanchor" in element.get("class", ""):
            return
        style = self._style(element)
        unseen = element.tag != "td" and "mso-hide:all" in style
        struck = struck or unseen or element.tag in ("s", "strike", "del") or bool(_STRUCK.search(style))
        raised = raised or element.tag == "sup" or bool(_RAISED.search(style))
        if element.tag in _BLOCKS:
            yield Run("\n", struck)
        elif element.tag in ("td", "th"):
            yield Run(" ", struck)
        yield Run(re.sub(r"\s+", " ", element.text or ""), struck, raised)
        for child in element:
            yield from self._runs(child, struck, raised)
            yield Run(re.sub(r"\s+", " ", child.tail or ""), struck, raised)

    def _comment(self, cell: Any) -> str:
        """LibreOffice puts a comment in its cell. Excel and Word link to it."""
        marks = (re.search(r"#_mso(com_\d+)$", link.get("href", "")) for link in cell.iter("a"))
        bodies = [*cell.iter("comment"), *(self._comments.get(f"_{mark[1]}") for mark in marks if mark)]
        words = "".join(text for body in bodies if body is not None for text in body.itertext())
        return re.sub(r"\[\w{1,8}\]", "", " ".join(words.split()))


def _trimmed(runs: list[Run]) -> list[Run]:
    """The runs without the white space that only lays out the HTML."""
    kept: list[Run] = []
    for run in runs:
        at_start = not kept or kept[-1].text.endswith(("\n", " "))
        text = run.text.lstrip(" ") if at_start else run.text
        if text == "\n" and kept and kept[-1].text == " ":
            kept.pop()
        if text:
            kept.append(run._replace(text=text))
    return kept


def _span(element: Any, key: str) -> int:
    stated = element.get(key, "").strip()
    return max(1, int(stated)) if stated.isdecimal() and len(stated) < 9 else 1


def _exact_number(cell: Any) -> float | None:
    """The unrounded number, where Excel, LibreOffice or Google Sheets gives it beside what is shown."""
    with suppress(ValueError, LookupError, TypeError, RecursionError):
        stated = cell.get("x:num") or cell.get("sdval") or json.loads(cell.get("data-sheets-value", ""))["3"]
        is_date = re.fullmatch(r"\d+([-/.])\w+\1\d+|\d+[- ]\w{3}|\w{3}-\d+", "".join(cell.itertext()).strip())
        if math.isfinite(float(stated)) and not is_date:
            return float(stated)
    return None
