"""The one notation for values, as used in files, table cells, text boxes and Python."""

import math
import re
from dataclasses import dataclass, replace
from functools import lru_cache
from numbers import Real
from typing import Literal

from ..errors import LopaError
from .value import HOURS_PER_YEAR, Value, spell_number

Kind = Literal["number", "frequency", "failure rate", "probability", "pfd", "duration"]
Decimal = Literal[".", ","] | None

LONGEST_TEXT = 200
_SMALLEST, _LARGEST = 1e-30, 1e15
_OUT_OF_RANGE = f"The value must lie between {_SMALLEST:g} and {_LARGEST:g}."
_HOURS = {
    **dict.fromkeys(["y", "yr", "yrs", "year", "years", "a", "annum"], HOURS_PER_YEAR),
    **dict.fromkeys(["mo", "month", "months"], HOURS_PER_YEAR / 12),
    **dict.fromkeys(["wk", "week", "weeks"], 168.0),
    **dict.fromkeys(["d", "day", "days"], 24.0),
    **dict.fromkeys(["h", "hr", "hrs", "hour", "hours"], 1.0),
    **dict.fromkeys(["min", "mins", "minute", "minutes"], 1 / 60),
}
_EXAMPLES: dict[Kind, str] = {
    "number": "a number such as 12 or 0.5",
    "frequency": "a frequency such as 0.1/yr, 1 in 10 years or 0.01..0.1",
    "failure rate": "a failure rate such as 5e-6/h",
    "probability": "a probability such as 0.5, 50% or 0.1..0.5",
    "pfd": "a PFD such as 0.01, 1e-2, RRF 100, SIL 2 or 0.01..0.1",
    "duration": "a duration such as 8 h, 6 months or 1 yr",
}

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SYMBOLS = str.maketrans("−–‑×·*∼", "---xxx~")
_UNIT = "|".join(sorted(_HOURS, key=len, reverse=True))
_ONE_IN = re.compile(rf"(.+?) ?(?:in|per|every|/) ?([\d.].*?)(?: ?({_UNIT}))?")
_PER = re.compile(rf"(.+?) ?(?:(?:/|per) ?({_UNIT})|({_UNIT})\^?-1)")
_LASTING = re.compile(rf"(.*?[\d.]) ?({_UNIT})")
_FACTORED = re.compile(r"(.*?[^a-z ]|.*?[a-z](?= )) ?\(?ef ?[=:]? ?([\d.,]+)\)?")
_POWER = re.compile(r"(?:(.+?) ?x ?)?10 ?\^ ?\(?([-+]?\d{1,3})\)?")
_DIGITS = re.compile(r"\+?([\d.,' ]*\d)(e[-+]?\d+)?", re.ASCII)
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_IN_THOUSANDS = re.compile(r"(?i)\b(?:in|per|every) [1-9]\d{0,2},\d00\b")
"""Nobody writes "1 in 100,000" for 1 in 100, so its comma is no decimal mark."""


ErrorCode = Literal[
    "empty", "too-long", "unreadable", "ambiguous", "wrong-kind", "missing-unit",
    "negative", "zero", "above-one", "out-of-range", "bad-range",
]  # fmt: skip


class NotationError(LopaError):
    """Text that is no value of the kind that was asked for.

    Parameters
    ----------
    code : str
        The kind of fault, for programs: one of `ErrorCode`.
    reason : str
        What is wrong, for the user.
    expected : str
        What would do, such as "a duration such as 8 h". Empty where the reason says it.
    """

    def __init__(self, code: ErrorCode, reason: str, expected: str = "") -> None:
        super().__init__(code, reason, expected)
        self.code, self.reason, self.expected = code, reason, expected

    def __str__(self) -> str:
        return f"{self.reason} Type {self.expected}." if self.expected else self.reason


def parse(value: object, kind: Kind, decimal: Decimal = None) -> Value:
    """Read a value in any of its spellings.

    Parameters
    ----------
    value : str, float or Value
        Such as ``"1e-2"``, ``"SIL 2"``, ``"~0.01..0.1"``, ``"0.01 EF 3"`` or ``"6 months"``.
    kind : {"number", "frequency", "failure rate", "probability", "pfd", "duration"}
        It settles which units and which range are possible.
    decimal : {".", ",", None}
        The decimal mark of the file that the text comes from. It only settles spellings such as ``1,000``.

    Returns
    -------
    Value
        Frequencies and failure rates are per year, and durations are in years.

    Raises
    ------
    NotationError
        A `LopaError` that gives the reason, and a ``code`` for it.

    Examples
    --------
    >>> parse("SIL 2", "pfd").corners
    (0.001, 0.001, 0.01, 0.01)
    >>> parse("0.5 EF 4", "probability").corners
    (0.125, 0.5, 0.5, 1.0)
    >>> parse("1 in 50 years", "frequency").point
    0.02
    >>> parse("6 months", "duration").point
    0.5
    """
    if isinstance(value, Value):
        spelling = value.meaning or value.text
        if spelling and (typed := parse(spelling, kind)) == value:
            return typed
        value = value.spell() + {"duration": " yr", "failure rate": "/yr"}.get(kind, "")
    elif isinstance(value, Real) and not isinstance(value, bool):
        try:
            value = spell_number(float(value))
        except OverflowError:
            raise NotationError("out-of-range", _OUT_OF_RANGE) from None
    if not isinstance(value, str):
        raise NotationError("unreadable", f"Expected {_EXAMPLES[kind]}.")
    return _parse(value.strip(), kind, decimal)


def decimal_mark(texts: list[str]) -> Decimal:
    """The decimal mark that these values use, or None if they show neither or both.

    >>> decimal_mark(["1,000", "0.1"]), decimal_mark(["1.000", "0,1"]), decimal_mark(["1,000"])
    ('.', ',', None)
    """
    marks: set[Decimal] = set()
    for text in texts:
        if _IN_THOUSANDS.search(text):
            marks.add(".")
        for token in re.findall(r"\d+(?:[.,]\d+)+(?:[eE][-+]?\d)?", text):
            if not _EITHER_WAY.fullmatch(token) and token.count(".") + token.count(",") == 1:
                marks.add("." if "." in token else ",")
    return marks.pop() if len(marks) == 1 else None


@dataclass(frozen=True)
class _Term:
    """One corner as written."""

    number: float
    unit: Literal["", "%", "per", "every", "lasting"] = ""
    hours: float = HOURS_PER_YEAR


@lru_cache(maxsize=4096)
def _parse(text: str, kind: Kind, decimal: Decimal) -> Value:
    if not text:
        raise NotationError("empty", "Nothing was entered.", _EXAMPLES[kind])
    if len(text) > LONGEST_TEXT:
        raise NotationError("too-long", "This is too long for a value.", _EXAMPLES[kind])
    plain = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda power: "^" + power[0].translate(_SUPERSCRIPTS), text)
    plain = " ".join(plain.translate(_SYMBOLS).lower().split())
    plain = re.sub(r"\bonce (?=in|per|every)", "1 ", plain).replace("once a ", "1 per ")
    decimal = decimal or ("." if _IN_THOUSANDS.search(plain) else None)
    try:
        corners = _corners(plain, kind, decimal)
    except _UnreadableError:
        raise NotationError("unreadable", f"Cannot read '{text}'.", _EXAMPLES[kind]) from None
    _check(corners, text, kind)
    return Value(*corners, text=context_free(text, decimal))


class _UnreadableError(Exception):
    pass


def _corners(text: str, kind: Kind, decimal: Decimal) -> tuple[float, float, float, float]:
    if factored := _FACTORED.fullmatch(text):
        return _widened(_corners(factored[1], kind, decimal), _number(factored[2], decimal), kind)
    if text.startswith(("sil", "rrf")) and kind != "pfd":
        raise NotationError(
            "wrong-kind", f"{text[:3].upper()} describes a protection layer.", _EXAMPLES[kind]
        )
    if sil := re.fullmatch(r"sil[ -]?(\d+)", text):
        if not 1 <= (level := int(sil[1])) <= 4:
            raise NotationError("out-of-range", f"There is no SIL {level}: the levels are 1 to 4.")
        low, high = float(f"1e-{level + 1}"), float(f"1e-{level}")
        return low, low, high, high
    is_rrf = text.startswith("rrf")
    text = re.sub(r"^rrf ?[=:]? ?", "", text)
    geometric = text.startswith("~")
    pieces = re.split(r" ?\.\. ?| to ", text.removeprefix("~").strip())
    if "..." in text or len(pieces) > 4:
        raise _UnreadableError
    terms = [_term(piece, decimal) for piece in pieces]
    if not terms[0].unit and _ONE_IN.fullmatch(pieces[0]) and terms[-1].number > 1:
        raise NotationError(
            "ambiguous", "This range can be read in two ways. Write each end in full: 1 in 100..1 in 10."
        )
    terms = _share_unit(terms)
    numbers = [_in_years(term, kind) for term in terms]
    if numbers != sorted(numbers):
        raise NotationError(
            "bad-range", "The range is out of order: write it from the smallest value to the largest."
        )
    if is_rrf:
        if numbers[0] < 1:
            raise NotationError("out-of-range", "An RRF is 1 or more. For a PFD, leave out 'RRF'.")
        numbers = [1 / number for number in reversed(numbers)]
    if geometric:
        if len(numbers) != 2 or numbers[0] == 0:
            raise NotationError("bad-range", "'~' needs a range of two values above 0, such as ~0.01..0.1.")
        low, high = numbers
        numbers = [low, min(max(math.sqrt(low * high), low), high), high]
    a, b, c, d = {1: (0, 0, 0, 0), 2: (0, 0, 1, 1), 3: (0, 1, 1, 2), 4: (0, 1, 2, 3)}[len(numbers)]
    return numbers[a], numbers[b], numbers[c], numbers[d]


def _widened(corners: tuple[float, ...], factor: float, kind: Kind) -> tuple[float, float, float, float]:
    """The triangle of ``0.01 EF 3``. A probability stops at 1."""
    peak = corners[0]
    if peak != corners[-1]:
        raise NotationError("bad-range", "An error factor goes with a single value, such as 0.01 EF 3.")
    if factor < 1:
        raise NotationError("bad-range", "An error factor is 1 or more, such as 0.01 EF 3.")
    most = max(1.0, peak) if kind in ("pfd", "probability") else math.inf
    return peak / factor, peak, peak, min(peak * factor, most)


def _term(text: str, decimal: Decimal) -> _Term:
    if text.endswith("%"):
        return _Term(float(f"{_number(text[:-1].strip(), decimal) / 100:.15g}"), "%")
    if text.endswith("fit"):
        return _Term(_number(text[:-3].strip(), decimal), "per", 1e9)
    if per := _PER.fullmatch(text):
        return _Term(_fraction(per[1], decimal), "per", _HOURS[per[2] or per[3]])
    if (one_in := _ONE_IN.fullmatch(text)) and one_in[3]:
        return _Term(_fraction(f"{one_in[1]}/{one_in[2]}", decimal), "every", _HOURS[one_in[3]])
    if lasting := _LASTING.fullmatch(text):
        return _Term(_number(lasting[1], decimal), "lasting", _HOURS[lasting[2]])
    return _Term(_fraction(text, decimal))


def _share_unit(terms: list[_Term]) -> list[_Term]:
    """A unit after the last corner serves for all: ``1e-6..1e-5 /h``."""
    last, bare = terms[-1], [term for term in terms if not term.unit]
    if len(bare) in (0, len(terms)):
        return terms
    if last.unit in ("per", "lasting") and len(bare) == len(terms) - 1:
        return [replace(last, number=term.number) for term in terms]
    raise NotationError(
        "ambiguous", "Only part of this range has a unit or a % sign: write it on each value."
    )


def _in_years(term: _Term, kind: Kind) -> float:
    is_rate = term.unit in ("per", "every")
    if kind == "duration":
        if term.unit != "lasting":
            raise NotationError("missing-unit", "A duration needs its unit.", _EXAMPLES[kind])
        return term.number * term.hours / HOURS_PER_YEAR
    if kind in ("frequency", "failure rate"):
        if is_rate:
            return term.number * (HOURS_PER_YEAR / term.hours)
        if term.unit == "lasting":
            raise NotationError("wrong-kind", "This is a duration.", _EXAMPLES[kind])
        if term.unit == "%":
            raise NotationError("wrong-kind", "A percentage is a probability.", _EXAMPLES[kind])
        if kind == "failure rate" and term.number:
            raise NotationError("missing-unit", "A failure rate needs its unit.", _EXAMPLES[kind])
    elif is_rate or term.unit == "lasting":
        unit = "a frequency's unit" if is_rate else "a unit of time"
        raise NotationError("wrong-kind", f"This has {unit}, but the value here has none.", _EXAMPLES[kind])
    return term.number


def _fraction(text: str, decimal: Decimal) -> float:
    if not (one_in := _ONE_IN.fullmatch(text)):
        return _number(text, decimal)
    if one_in[3]:
        raise _UnreadableError
    above, below = _number(one_in[1], decimal), _number(one_in[2], decimal)
    if below == 0:
        raise NotationError("unreadable", "This divides by 0.")
    return above / below


def _number(text: str, decimal: Decimal) -> float:
    if re.match(r"- ?[\d.,]", text):
        raise NotationError("negative", "The value cannot be negative.")
    if text.lstrip("+-.") in ("nan", "inf", "infinity", "∞"):
        raise NotationError("unreadable", "The value must be a finite number.")
    if power := _POWER.fullmatch(text):
        text = f"{power[1] or 1}e{power[2]}"
    if not (match := _DIGITS.fullmatch(text)):
        raise _UnreadableError
    digits = _without_groups(match[1], decimal, scientific=bool(match[2]))
    number = float(digits + (match[2] or ""))
    if number > _LARGEST or (number < _SMALLEST and float(digits)):
        raise NotationError("out-of-range", _OUT_OF_RANGE)
    return number


def _without_groups(digits: str, decimal: Decimal, scientific: bool) -> str:
    if not scientific and _EITHER_WAY.fullmatch(digits):
        if decimal is None and "," in digits:
            raise NotationError(
                "ambiguous",
                f"'{digits}' can be read in two ways. Write {digits.replace(',', '')} "
                f"or {spell_number(float(digits.replace(',', '.')))}.",
            )
        return digits.replace(",", ".") if (decimal or ".") in digits else re.sub("[.,]", "", digits)
    if re.fullmatch(r"\d*[.,]?\d+", digits):
        return digits.replace(",", ".")
    grouped = re.fullmatch(r"([1-9]\d{0,2}([.,' ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", digits)
    if not grouped:
        raise _UnreadableError
    return f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"


def _check(corners: tuple[float, ...], text: str, kind: Kind) -> None:
    if kind in ("pfd", "probability") and corners[-1] > 1:
        if kind == "pfd" and corners[0] >= 1 and "%" not in text:
            raise NotationError("above-one", f"A PFD cannot be above 1. {text}: did you mean RRF {text}?")
        raise NotationError("above-one", f"A probability cannot be above 1 (100%), and {text} is.")
    if corners[0] == 0 and kind == "pfd":
        raise NotationError("zero", "A PFD cannot be 0: no layer is perfect.")
    if corners[0] == 0 and kind == "frequency":
        raise NotationError(
            "zero", "A frequency cannot be 0. If nothing was seen, give 0 events and the exposure."
        )
    if any(corner and not _SMALLEST <= corner <= _LARGEST for corner in corners):
        raise NotationError("out-of-range", _OUT_OF_RANGE)


def context_free(text: str, decimal: Decimal) -> str:
    """Respell ``1,000`` once it is understood, so that it keeps its meaning outside its file."""

    def respell(token: re.Match[str]) -> str:
        if not _EITHER_WAY.fullmatch(token[0]) or ("." in token[0] and decimal != ","):
            return token[0]
        return spell_number(float(_without_groups(token[0], decimal, scientific=False)))

    if len(text) > LONGEST_TEXT:
        return text
    return re.sub(r"\d+(?:(?:[.,']|\s+)\d+)+(?:\s*[eExX×*·]\s*[-+−–‑]?\d)?", respell, text)
