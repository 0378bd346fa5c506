"""A worksheet of XlsxWriter's that takes a whole row at a time.

The library's own way, cell by cell, takes more time than all the rest of an export. It still writes the
styles, the headings and everything round the rows. This is the only module that reaches into it.
"""

import re
from functools import lru_cache
from typing import Any

from xlsxwriter.worksheet import Worksheet

from ...errors import LopaError
from .rows import Cell

_LONGEST_FORMULA = 8_192
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")
_LIKE_AN_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


class Page(Worksheet):  # type: ignore[misc]
    """For a workbook with ``constant_memory``. Rows are added from the top down, after all other cells."""

    def _prepare_formula(self, formula: str, expand_future_functions: bool = False) -> str:
        """Ours use no function newer than the format. The library's search for those can alter a text."""
        return formula.removeprefix("=")

    def add_row(self, number: int, height: int, cells: list[str]) -> None:
        """Write the row of this number, counted from 1, from what `cell_xml` gave."""
        if self.table:
            self._write_single_row(number - 1)
        self.dim_rowmax = number - 1
        self.fh.write(f'<row r="{number}" ht="{height}" customHeight="1">{"".join(cells)}</row>')

    def merge_in_row(self, number: int, first: int, last: int) -> None:
        self.merge.append([number - 1, first, number - 1, last])


def style_number(look: Any) -> int:
    """The number by which cells refer to a format."""
    return int(look._get_xf_index())


def cell_xml(address: str, style: int, cell: Cell | None) -> str:
    start = f'<c r="{address}" s="{style}"'
    if cell is None:
        return start + "/>"
    value = cell.value
    if cell.formula:
        formula = _escaped(formula_of(cell))
        if isinstance(value, str):
            return f'{start} t="str"><f>{formula}</f><v>{_result(value)}</v></c>'
        return f"{start}><f>{formula}</f><v>{value:.16G}</v></c>"
    if isinstance(value, str):
        return start + _text(value)
    return f"{start}><v>{value:.16G}</v></c>"


def formula_of(cell: Cell) -> str:
    if len(cell.formula) > _LONGEST_FORMULA:
        raise LopaError(
            "A scenario has more causes or modifiers, or a value or the study's words more text, than a "
            "spreadsheet's formula can hold."
        )
    return printable(cell.formula)


def printable(text: str) -> str:
    """The text without the characters that XML cannot hold."""
    return text if text.isprintable() else _NOT_IN_XML.sub("", text)


def as_result(text: str) -> str:
    """A formula's text result as the file holds it."""
    return _LIKE_AN_ESCAPE.sub("_x005F_", printable(text))


@lru_cache(maxsize=1024)
def _result(text: str) -> str:
    return _escaped(as_result(text))


@lru_cache(maxsize=1024)
def _text(text: str) -> str:
    if not text:
        return "/>"
    coded = _NOT_IN_XML.sub(lambda found: f"_x{ord(found[0]):04X}_", _LIKE_AN_ESCAPE.sub("_x005F_", text))
    space = ' xml:space="preserve"' if text != text.strip() else ""
    return f' t="inlineStr"><is><t{space}>{_escaped(coded)}</t></is></c>'


def _escaped(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
