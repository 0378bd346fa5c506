"""A study as YAML that is pleasant to read, or as JSON."""

import json
import re
from collections.abc import Callable
from datetime import date
from typing import Any

from ...errors import Place
from ...model import Study
from ...model.fields import Data
from .reading import _PROSE, FORMAT, _decimal_mark

_WIDTH = 110
_LONGEST_KEY = 200
"""YAML finds an unmarked key only within 1,024 bytes."""
_REGISTERS = frozenset(["criteria", "layers", "scenarios", "causes", "alternatives", "decisions", "outcomes"])
_NOT_PLAIN = re.compile(r"""^[-?:,\[\]{}#&*!|>'"%@` ]|[: ]$|: | #|^(~|null|Null|NULL|<<|)$""")
_NOT_PLAIN_IN_FLOW = re.compile(r"[,\[\]{}?:]")
_MISTAKEN = re.compile(
    r"""y | n | yes | no | on | off | true | false | = | [-+]?\.(inf|nan)
    | [-+]? ( 0[box][0-9a-f_]+ | (\d[\d_]*(:[0-5]?\d)*(\.[\d_]*)? | \.\d[\d_]*) (e[-+]?\d+)? )
    | \d{4}-\d\d?-\d\d? ([t ]\ *\d\d?:\d\d:\d\d[-+.:\dz ]*)?""",
    re.ASCII | re.IGNORECASE | re.VERBOSE,
)
"""What a reader of YAML 1.1 or 1.2 takes for a boolean, a number or a date."""
_NUMBER = re.compile(r"((0|[1-9]\d*)(\.\d*)?|\.\d+)([eE][-+]?\d+)?", re.ASCII)
_UNPRINTABLE = re.compile("[\x7f-\x9f\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff]")
_JSON_NUMBER = re.compile(r"(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?", re.ASCII)
_LIKE_THOUSANDS = re.compile(r"(?<![\d,])(?<!\d\.)[1-9]\d{0,2}\.\d{3}(?![\d,]|[eE][-+]?\d|\.\d)")


def dump(study: Study) -> str:
    """The study as it stands, as the text of a new study file."""
    lines: list[str] = []
    after_section = False
    for key, value in file_data(study).items():
        is_section = isinstance(value, dict)
        if is_section or after_section:
            lines.append("")
        lines += entry_lines((key,), value)
        after_section = is_section
    return "\n".join(lines) + "\n"


def dump_json(study: Study) -> str:
    return json_text((), file_data(study), "") + "\n"


def file_data(study: Study) -> Data:
    return readable({"format": str(FORMAT), **study.to_data()})


def readable(data: Data) -> Data:
    """Next to decimal commas, 1.500 would be in doubt. There it becomes 1.5000."""
    return unmistakable(data) if _decimal_mark(data) == "," else data


def unmistakable(data: Data) -> Data:
    return with_values(data, lambda text: _LIKE_THOUSANDS.sub(r"\g<0>0", text))


def with_values(data: Data, change: Callable[[str], str]) -> Data:
    """The data with every value that is not prose changed."""
    changed = dict(data)
    for key, value in data.items():
        if isinstance(value, dict) and key != "accepted":
            changed[key] = with_values(value, change)
        elif isinstance(value, str) and key not in _PROSE:
            changed[key] = change(value)
    return changed


def entry_lines(place: Place, value: Any, indent: str = "", step: str = "  ") -> list[str]:
    """The lines of ``key: value``, for the last key of a place."""
    key = scalar(place[-1])
    lines = [f"{indent}? {key}"] if len(key) > _LONGEST_KEY else []
    start = f"{indent}{'' if lines else key}:"
    if isinstance(value, str) and _suits_block(value):
        body = [indent + step + line if line else "" for line in value.removesuffix("\n").split("\n")]
        return [*lines, start + (" |" if value.endswith("\n") else " |-"), *body]
    if not isinstance(value, dict | list):
        return [*lines, f"{start} {'null' if value is None else value_text(place, value)}"]
    if isinstance(value, list) and value and (place[0] == "import_warnings" or isinstance(value[0], dict)):
        entries = (flow(entry) if isinstance(entry, dict) else scalar(entry) for entry in value)
        return [*lines, start, *(f"{indent}{step}- {entry}" for entry in entries)]
    if isinstance(value, list) or not value:
        return [*lines, f"{start} {flow(value, place)}"]
    if _suits_flow(place, value) and len(line := f"{start} {flow(value, place)}") <= _WIDTH:
        return [*lines, line]
    inner = (entry_lines((*place, name), entry, indent + step, step) for name, entry in value.items())
    return [*lines, start, *(line for entry in inner for line in entry)]


def _suits_block(text: str) -> bool:
    lines = text.removesuffix("\n").split("\n")
    tidy = all(line.isprintable() and line == line.rstrip() for line in lines)
    return tidy and len(lines) > 1 and bool(lines[0][:1].strip() and lines[-1])


def _suits_flow(place: Place, value: Data) -> bool:
    """A small item goes on one line. Sections, registers, scenarios and causes do not."""
    if len(place) == 1 or place[-1] in _REGISTERS or (len(place) == 2 and place[0] == "scenarios"):
        return False
    if place[0] == "import_warnings" or (place[0] == "scenarios" and place[-2] == "causes"):
        return False
    return not any(isinstance(v, dict) or (isinstance(v, str) and "\n" in v) for v in value.values())


def flow(value: Any, place: Place = ()) -> str:
    """Any value on one line, as it can stand between brackets."""
    if isinstance(value, dict):
        entries = (f"{flow(key)}: {flow(entry, (*place, key))}" for key, entry in value.items())
        return "{" + ", ".join(entries) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(flow, value)) + "]"
    return "null" if value is None else value_text(place, value, in_flow=True)


def value_text(place: Place, text: str, *, in_flow: bool = False, quote: str = "") -> str:
    """As `scalar`, except that a number or a date is bare in a field that holds one.

    >>> value_text(("pfd",), "0.10"), value_text(("name",), "0.10"), value_text(("due",), "2027-02-28")
    ('0.10', "'0.10'", '2027-02-28')
    """
    key = place[-1] if place else ""
    is_number = key and key not in _PROSE and "accepted" not in place and _NUMBER.fullmatch(text)
    is_date = key in ("date", "due") and _is_date(text)
    return text if (is_number or is_date) and not quote else scalar(text, in_flow=in_flow, quote=quote)


def _is_date(text: str) -> bool:
    try:
        return date.fromisoformat(text).isoformat() == text
    except ValueError:
        return False


def in_list(name: str) -> str:
    """A name in a list that only this program reads, so that ``1.10`` needs no quotes."""
    return name if _MISTAKEN.fullmatch(name) and "," not in name and ":" not in name else flow(name)


def scalar(text: str, *, in_flow: bool = False, quote: str = "") -> str:
    """Text on one line: bare where that is safe, unless a kind of ``quote`` is asked for."""
    if quote == '"' or not text.isprintable():
        return _UNPRINTABLE.sub(lambda found: f"\\u{ord(found[0]):04x}", json.dumps(text, ensure_ascii=False))
    unsafe = _NOT_PLAIN.search(text) or (in_flow and _NOT_PLAIN_IN_FLOW.search(text))
    if quote == "'" or unsafe or _MISTAKEN.fullmatch(text):
        return "'" + text.replace("'", "''") + "'"
    return text


def json_text(place: Place, value: Any, indent: str | None = None) -> str:
    """A value as JSON: on one line, or on several from this indent."""
    if isinstance(value, list):
        listed = (json_text(place, v) if isinstance(v, dict) else scalar(v, quote='"') for v in value)
        return "[" + ", ".join(listed) + "]"
    if isinstance(value, str):
        is_number = place[-1] not in _PROSE and "accepted" not in place and _JSON_NUMBER.fullmatch(value)
        return value if is_number else scalar(value, quote='"')
    if not value:
        return json.dumps(value)
    inner = None if indent is None else indent + "  "
    entries = [scalar(k, quote='"') + ": " + json_text((*place, k), v, inner) for k, v in value.items()]
    if inner is None:
        return "{" + ", ".join(entries) + "}"
    return f"{{\n{inner}" + f",\n{inner}".join(entries) + f"\n{indent}}}"
