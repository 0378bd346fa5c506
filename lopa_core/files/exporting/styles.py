"""How the workbook's cells look, and how much room their text takes."""

import math
import textwrap
import unicodedata
from functools import lru_cache
from typing import Any

from . import entries, layout
from .rows import Cell, Row

Style = dict[str, Any]

LINE = 13
"""The height of a line of text, in points."""
BASE: Style = {"font_name": "Arial", "font_size": 10, "valign": "vcenter"}
HEADER = BASE | {"bold": True, "text_wrap": True, "bg_color": "#1F3A5F", "font_color": "#FFFFFF"}
LINES = (
    BASE | {"bold": True, "font_size": 14, "font_color": "#1F3A5F", "text_wrap": True},
    BASE | {"font_color": "#555555", "text_wrap": True},
    BASE | {"bold": True, "text_wrap": True},
)
BANDS = {
    "intolerable": {"bg_color": "#B8400A", "font_color": "#FFFFFF"},
    "doubted": {"bg_color": "#FCE6ED", "font_color": "#A3284F"},
    "unsure": {"bg_color": "#FEEBD6", "font_color": "#A34700"},
    "judged": {"bg_color": "#E9ECF0"},
    "incomplete": {"bg_color": "#D9D9D9"},
    "alarp": {"bg_color": "#F7D070"},
    "acceptable": {"bg_color": "#BFE0F5"},
}
HEADS = {
    kind.label for kind in layout.KINDS if not kind.parent and kind.table in (layout.WORKSHEET, layout.ABOUT)
}
_CENTRED = {"kind", "input", "point", "result", "limit", "lower_limit", "rrf", "required_pfd", "sil", "pfd"}
_CENTRED |= {
    "status",
    "test_interval",
    "credit",
    "cap",
    "tolerable",
    "acceptable",
    "shared_by",
    "share",
    "harm",
}

_INPUT_FILL = "#FFFBE6"
_RESULTS = (layout.OUTCOME.label, layout.RESULT)
_OUTER = {*HEADS, *_RESULTS, layout.VERDICT, layout.CAUSE.label, layout.MODIFIER.label}
_OUTER |= {layout.LAYER.label, layout.CRITERION.label, layout.SHARED_MODIFIER.label}
_SCIENTIFIC, _RRF = "0.00E+00", "[=1]0;[<1.01]0.00000;#,##0.00"
_FRACTION = "[=1]0;[<0.001]0.00E+00;0.0####"
_TALLEST = 409


def alignment(column: str) -> Style:
    if column in _CENTRED:
        return {"align": "center"}
    return {"align": "left", "indent": int(column in ("band", "remark", "source", "uses"))}


def style(row: Row, column: str, cell: Cell | None) -> Style:
    found = BASE | {"text_wrap": True, "bottom": 1, "bottom_color": "#D5D9DE"} | alignment(column)
    if column == "item" and row.label not in _OUTER:
        found |= {"indent": 1, "italic": row.is_detail, "font_color": "#555555"}
    if row.label in HEADS:
        found |= {"bold": column != "source", "bg_color": "#DCE5F0"}
    elif row.label in _RESULTS:
        found |= {"bold": column not in ("source", "kind", "input"), "bg_color": "#F1F3F5"}
    elif row.label == layout.CAUSE.label:
        found["bold"] = column in ("item", "name")
    if column == "input" and row.label in layout.ELSEWHERE:
        found |= {"italic": True, "font_color": "#555555"}
    if cell:
        found["num_format"] = _number_format(row, column, cell)
    if cell and cell.field and ("bg_color" not in found or column == "input"):
        found["bg_color"] = _INPUT_FILL
    return found


def is_small_or_long(entry: entries.Entry) -> bool:
    """Whether it is a number that reads better with an exponent."""
    return not isinstance(entry, str) and (
        0 < entry < 0.001 or abs(math.remainder(entry, 1e-6)) > 5e-13 + entry * 1e-15
    )


def _as_typed(cell: Cell) -> str:
    return "0.0##E+00" if is_small_or_long(cell.value) else "General"


def _number_format(row: Row, column: str, cell: Cell) -> str:
    if cell.field:
        return _as_typed(cell) if entries.is_numeric(cell.field) else "@"
    if column == "rrf" or (column, row.label) == ("point", layout.REQUIRED):
        return _RRF
    if column in ("result", "limit", "lower_limit"):
        return _SCIENTIFIC
    if column in ("point", "credit", "required_pfd"):
        return _as_typed(cell) if row.is_detail else _FRACTION
    return _as_typed(cell)


@lru_cache(maxsize=1024)
def lines(text: str, width: float) -> int:
    """How many lines a text takes. Excel does not fit a row to merged cells, or to a formula's result."""
    if len(text) < width - 1 and text.isascii() and "\n" not in text:
        return 1
    wide = sum(unicodedata.east_asian_width(character) in "WF" for character in text)
    capitals = sum(map(str.isupper, text))
    room = max(1, math.floor(width * len(text) / (len(text) + wide + capitals / 4 or 1)))
    return sum(len(textwrap.wrap(line, room)) or 1 for line in text.split("\n"))


def height(count: int, line: int = LINE) -> int:
    return min(_TALLEST, count * line + 3)
