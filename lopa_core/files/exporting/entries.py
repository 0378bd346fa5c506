"""One field as one cell, and back.

A single value is a number in the cell, in the unit that its heading names. The user's own spelling is
kept aside, and holds for as long as the number is left alone.
"""

import math
import re
from contextlib import suppress
from functools import cache
from typing import Any

from ...errors import LopaError, StudyError
from ...model.fields import Field, Names, Number, Quantity
from ...values import HOURS_PER_YEAR, Value, spell_number
from ...values.notation import parse
from ..study.yaml_data import read_data
from ..study.yaml_writer import entry_lines, flow, in_list

Entry = str | float

PLAIN_NUMBER = re.compile(r"(?!.*\.\.)[\d.,][\d.,' ]*(?:[eE][-+]?\d+)?")
"""A number as text, with no unit. A range is not one."""
PLACE = Names(doc="The keys that lead to an item.")
_OPINIONS = re.compile(r"[\s{]*(experts|pool)\s*:")
_DIGITS = 15
"""What a spreadsheet keeps of a number."""
_IN_YEARS = ("test_interval", "life")
_SCALES = {"h": HOURS_PER_YEAR, "/h": 1 / HOURS_PER_YEAR}
_LISTS: dict[str, list[str] | None] = {"all": None, "none": []}


def is_numeric(field: Field[Any]) -> bool:
    return isinstance(field, Quantity | Number)


def unit(field: Field[Any]) -> str:
    if not isinstance(field, Quantity):
        return ""
    if field.kind == "duration":
        return "yr" if field.name in _IN_YEARS else "h"
    return {"frequency": "/yr", "failure rate": "/h"}.get(field.kind, "")


@cache
def label(key: str, field: Field[Any]) -> str:
    """The first cell of a field's detail row."""
    words = re.sub("(?i)pfd|rrf|bpcs|hazop", lambda word: word[0].upper(), key.replace("_", " ").capitalize())
    return f"{words} ({unit(field)})" if unit(field) else words


def point(field: Field[Any], value: str | Value) -> float:
    """A value's point value, in the cell's unit."""
    if isinstance(value, str):
        value = parse(value, field.kind if isinstance(field, Quantity) else "number")
    return value.point * _SCALES.get(unit(field), 1)


def to_entry(field: Field[Any], data: Any) -> Entry:
    """The cell for a field's plain data."""
    if isinstance(field, Names):
        text = ", ".join(map(in_list, data or []))
        if field.default is not None:
            return text
        return "all" if data is None else f"'{text}'" if text.lower() in _LISTS else text or "none"
    if isinstance(data, list):
        return "\n".join(f"- {flow(entry)}" for entry in data)
    if isinstance(data, dict):
        return "\n".join(line for key, value in data.items() for line in entry_lines((key,), value))
    if not data or not is_numeric(field) or data == "all":
        return str(data or "")
    is_range = isinstance(field, Quantity) and parse(data, field.kind).shape != "single"
    return str(data) if is_range else float(spell_number(point(field, data), _DIGITS))


def from_entry(field: Field[Any], entry: Entry, spelling: object = None) -> Any:
    """A field's plain data, from its cell."""
    if isinstance(entry, float) and is_numeric(field):
        spelling = spelling or field.write(field.default)
        with suppress(LopaError):
            if isinstance(spelling, str) and math.isclose(point(field, spelling), entry, rel_tol=1e-14):
                return spelling
        suffix = {"h": " h", "yr": " yr", "/h": "/h"}.get(unit(field), "")
        return spell_number(entry, _DIGITS) + suffix
    text = as_text(entry)
    if isinstance(field, Names):
        word = text.strip().lower()
        return _LISTS[word] if field.default is None and word in _LISTS else _yaml(f"[{text}]")
    return _yaml(text) if field.compound or (is_numeric(field) and _OPINIONS.match(text)) else text


def as_text(entry: Entry) -> str:
    return entry if isinstance(entry, str) else f"{entry:.{_DIGITS}g}"


def _yaml(text: str) -> Any:
    try:
        data, problems = read_data(text + "\n", "")
    except StudyError as error:
        problems = list(error.problems)
    if problems:
        raise LopaError(problems[0].message)
    return data
