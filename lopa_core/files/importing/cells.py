"""A cell's text as a value, with the unit and scale that its column gives it."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from ...errors import LopaError
from ...values import Value, spell_number
from ...values.notation import LONGEST_TEXT, Decimal, Kind, parse
from ..tabular.grid import Numeric, Percentage
from ..tabular.markup import NO_RESULT
from .roles import Scale
from .vocabulary import plain

_NOTHING = re.compile(
    "|n a|na|none|nil|no|no credit|not credited|not applicable|not used|no ipls?|null|keine?|entfallt"
    "|k a|n z|aucune?|neant|s o|ningun[oa]|no aplica|nenhuma?|nessuno|geen|n v t|nvt|нет|无"
    "|無|不适用|不適用|없음|해당 ?없음|なし"
)
PLACEHOLDER = (
    r"\?+|t\.?b\.?[dca]\.?\??|to be (?:determined|defined|confirmed|advised|calculated|verified)"
    r"|unknown|not known|pending|offen|unbekannt|[aà] d[eé]finir|por definir|待定|미정"
)
_PENDING = rf"(?i)(?:(?:pfd|rrf|sil) ?)?(?:{PLACEHOLDER})"
_UNITS = {
    "yr": "y|yrs?|years?|a|annum|jahre?n?|ans?|annees?|a[nñ]os?|ann[oi]|jaar|jr|[aå]r|rok|год|年|년|연",
    "month": "mo|months?|monate?n?|mois|mes|meses|maand|月|월",
    "week": "wk|weeks?|wochen?|semaines?|semanas?|周|週|주",
    "day": "d|days?|tage?n?|jours?|d[ií]as?|天|日|일",
    "h": "h|hrs?|hours?|std|stunden?|heures?|horas?|or[ae]|uur|час|小时|小時|時間|시간",
}
_ANY_UNIT = "|".join(_UNITS.values())
_PER = r"(?:/|\b(?:per|pro|par|por|je|al|в)\b)"
PER = re.compile(rf"{_PER}|-1|⁻¹", re.IGNORECASE)
"""What makes a unit of time a rate."""
_POWER = r"10\^?-\d{1,2}|10\^\d{1,2}|1?e[-+]?\d{1,2}|million|10+(?:[,. ]000)*"
_SYMBOL = r"[fpλ](?:_?[a-z]{1,4}|\(\w{1,12}\))?|ief|tmel|mel|freq\w*|prob\w*"
_TWO_WAYS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}\.\d{3}(?![\d.,eE]| ?[x×*])")
_BARE = re.compile(r"~?[-+]?[\d.,][\d.,' ]*(?:e[-+]?\d+)?", re.IGNORECASE)


@lru_cache(maxsize=4096)
def is_nothing(cell: str) -> bool:
    """Whether a cell says that there is nothing here: blank, a dash, N/A."""
    return len(cell) < 20 and not re.search("[?#✓✔]", cell) and bool(_NOTHING.fullmatch(plain(cell)))


@lru_cache(maxsize=4096)
def is_placeholder(cell: str) -> bool:
    """Whether a cell says that its value is yet to come: TBD, a question mark."""
    return len(cell) < 30 and bool(re.fullmatch(_PENDING, " ".join(cell.split()).strip("()[]")))


def _unit(word: str) -> str:
    return next(unit for unit, words in _UNITS.items() if re.fullmatch(words, word, re.IGNORECASE))


def _with_slash(text: str) -> str:
    """Chinese and Korean ways to say "a year", as "/年" and "/년"."""
    text = re.sub(r"^(?:每|매)(\D{1,2}?) ?(\d.*?) ?[次回회]?$", r"\2/\1", text)
    text = re.sub("(년|연|월|주|일|시간)당|(연)간", lambda unit: f"/{unit[1] or unit[2]} ", text)
    return text.replace("每", "/").strip()


@lru_cache(maxsize=4096)
def respelt(cell: str) -> str:
    """A value as spreadsheets hold it, in the value notation.

    >>> [respelt(cell) for cell in ("≤ 1E-4 p.a.", "0,1 pro Jahr", "2 x 10-3 events/yr", "PFD = 0.1")]
    ['1E-4/yr', '0,1/yr', '2 x 10^-3/yr', '0.1']
    """
    text = " ".join(cell[:300].split())
    if not text.isascii():
        text = "".join(c if c in "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺" else unicodedata.normalize("NFKC", c) for c in text)
        text = re.sub(r"\d", lambda digit: str(int(digit[0])), text).replace("’", "'").replace("−", "-")
        text = _with_slash(text)
    text = re.sub(r'^="(.*)"$', r"\1", text)
    text = re.sub(rf"(?i)^'|^(?:pfd(?: ?avg)? ?[=:≈]? ?|(?:{_SYMBOL}) ?[=≈] ?)?(?:<=|[≤<=])? ?", "", text)
    text = re.sub(r"([x×*·] ?10) ?[-–](?=\d)", r"\1^-", text)
    text = re.sub(r"(?<=\d)\.(?=$|[eE])", "", text)
    text = re.sub(r"(?i) ?(?:p\. ?a\.?|\bpa)$", "/yr", text)
    text = re.sub(r"(?i)^once (?:in|every|per) (?=\d)", "1 in ", text)
    text = re.sub(rf"(?i)^once (?:a|per|every) (?={_ANY_UNIT})", "1/", text)
    per = rf"(?i) ?(?:events?|times?|occurrences?|次|回|회|건)? ?{_PER} ?({_ANY_UNIT})\.?$"
    text = re.sub(per, lambda found: f"/{_unit(found[1])}", text)
    return re.sub(rf"(?i)(?<=\d )({_ANY_UNIT})$", lambda found: _unit(found[1]), text)


@lru_cache(maxsize=4096)
def rough_number(cell: str) -> float | None:
    """A bare number's size, for guessing what a column holds."""
    text = respelt(cell).replace("−", "-")
    try:
        return parse(text.lstrip("-"), "number", ".").point * (-1 if text.startswith("-") else 1)
    except LopaError:
        return None


@lru_cache(maxsize=4096)
def looks_like_value(cell: str) -> bool:
    return rough_number(cell) is not None or bool(
        re.match(
            r"(?i)(sil|rrf) ?[-=:]? ?\d+$|[\d.,]+(\S*| in \S+| x \S+) ?(/\w+|yr|h|month)$|[\d.,]+[;\n] ?\d",
            respelt(cell),
        )
        or re.fullmatch(r"[\d.,eE+\-\s]+", cell[:300])
    )


@dataclass(frozen=True)
class Unit:
    """What a header says about the bare numbers below it."""

    time: str = ""
    factor: float = 1.0
    per_task: bool = False
    unknown: str = ""
    """The word after "per", where it is no unit of time that is known."""


@lru_cache(maxsize=1024)
def unit_of(header: str) -> Unit:
    """
    >>> unit_of("Rate [1/h]").time, unit_of("IEF (per 1000 years)").factor, unit_of("PFD ×10⁻³").factor
    ('h', 0.001, 0.001)
    """
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda power: "^" + power[0], header[:300].replace("_", " "))
    text = re.sub(r"(?<=[a-z])(?=Per[A-Z])|(?<=Per)(?=[A-Z])", " ", text)
    text = " ".join(unicodedata.normalize("NFKC", text).replace("−", "-").lower().split())
    text = re.sub("/ ?(年|月|天|日|小时|小時)", r"/\1 ", _with_slash(text))
    if per := re.search(rf"{_PER} ?(?:({_POWER}) ?)?(?:operating )?({_ANY_UNIT})\b", text):
        time, factor = _unit(per[2]), 1 / _power(per[1] or "1")
        text = text.replace(per[0], " ")
    else:
        named = re.search(rf"(?:[(\[]|\bin )({_ANY_UNIT})(?:[)\]]|$)|\b({_ANY_UNIT})\^?-1|\b(\w\w+)$", text)
        word = next(filter(None, named.groups())) if named else ""
        time, factor = _unit(word) if re.fullmatch(_ANY_UNIT, word) else "", 1.0
    if re.search(r"\bfit\b", text):
        time, factor = "h", 1e-9
    if times := re.search(rf"(?:[×*]|\bx|[(\[](?=10\^|1?e-)) ?({_POWER})\b", text):
        factor *= _power(times[1])
    per_task = re.search(rf"{_PER} ?(demand|opportunit|task|batch|operation\b|cycle|transfer)", text)
    other = re.search(r"(?:\bper |[(\[]\w{0,8} ?/ ?)([^\W\d]+)", text)
    is_unknown = other and not time and not re.match("annu|scenario|cause|ccps|lopa|event", other[1])
    return Unit(time, factor, bool(per_task) and not time, other[1] if other and is_unknown else "")


def _power(text: str) -> float:
    text = re.sub(r"^10\^|^10(?=-)|^e", "1e", text.replace("million", "1e6"))
    return float(re.sub("[,. ]", "", text[:24]))


@dataclass(frozen=True)
class Numbers:
    """Reads the values of one sheet."""

    decimal: Decimal = None
    comma_separated: bool = False

    def value(self, cell: str, kind: Kind, scale: Scale = "", unit: Unit | None = None) -> Value:
        """Raises `LopaError` with the reason. What a cell spells out goes before its header."""
        return _value(self, cell, kind, scale, unit)

    def _read(self, cell: str, kind: Kind, scale: Scale, unit: Unit | None) -> Value:
        _refuse_broken(cell)
        if len(cell) > LONGEST_TEXT:
            return parse(cell, kind)  # which refuses it, and a part of it must not pass
        text, unit = respelt(cell), unit or Unit()
        if kind == "duration":
            text = _as_duration(text)
        if scale == "years" and _BARE.fullmatch(text):
            parse(text, "number", self.decimal)  # a bare 10,000 is refused where it can be read in two ways
        if scale == "rrf":
            text = re.sub("^(?:>=|[≥>]) ?", "", text)
        if (
            self.decimal is None
            and (doubt := _TWO_WAYS.search(text))
            and self._may_be_large(text, kind, scale)
        ):
            raise LopaError(
                f"'{doubt[0]}' can be read in two ways, and nothing else in the sheet says which mark is the "
                f"decimal one. Write {doubt[0].replace('.', '')} or {doubt[0]}0, or choose the decimal mark."
            )
        if scale in ("credits", "double-credits", "exponent") and _BARE.fullmatch(text):
            exponent = parse(text.lstrip("-"), "number", self.decimal).point
            return power_of_ten(exponent * (2 if scale == "double-credits" else 1), kind)
        if not re.search(r"(?i)sil|rrf|%|/[a-z]|\d ?(yr|h|day|week|month|fit)|⁻¹$(?<!10⁻¹)", text):
            text = self._scaled(text, kind, "" if isinstance(cell, Percentage) else scale, unit)
        return parse(text, kind, self.decimal)

    def _may_be_large(self, text: str, kind: Kind, scale: Scale) -> bool:
        if scale in ("rrf", "years") or re.search("(?i)rrf|/ ?[1-9]| in ", text):
            return True
        return kind in ("frequency", "duration") and not self.comma_separated

    def _scaled(self, text: str, kind: Kind, scale: Scale, unit: Unit) -> str:
        if unit.factor != 1:
            text = parse(text, "number", self.decimal).scaled(unit.factor).spell(15)
        if scale == "percent":
            return f"{text}%"
        if scale == "rrf" and kind == "probability":
            return f"1/{text}"
        if scale in ("rrf", "sil"):
            return f"{scale.upper()} {text}"
        if scale == "years":
            return f"1 in {text} {unit.time or 'yr'}"
        if kind == "duration":
            return f"{text} {unit.time}"
        if kind == "frequency" and unit.per_task:
            raise LopaError("This is a chance per task, not a frequency. Multiply it by the tasks in a year.")
        return f"{text}/{unit.time}" if kind == "frequency" and unit.time not in ("", "yr") else text


_value = lru_cache(maxsize=4096, typed=True)(Numbers._read)


def _as_duration(text: str) -> str:
    """
    >>> [_as_duration(text) for text in ("Annual", "6-monthly", "Quarterly", "every 2 yr")]
    ['1 yr', '6 month', '3 month', '2 yr']
    """
    if not (
        found := re.fullmatch(r"(?:(\d{1,3})[- ])?(annual|year|quarter|month|week)(?:ly)?", text.lower())
    ):
        return re.sub("(?i)^every ", "", text)
    size, unit = {"annual": (1, "yr"), "quarter": (3, "month")}.get(found[2], (1, found[2]))
    return f"{int(found[1] or 1) * size} {unit}"


def power_of_ten(credits: float, kind: Kind) -> Value:
    """The value that so many orders of magnitude stand for: 2 is 0.01."""
    if credits > 12:
        raise LopaError(f"{credits:g} is too large for an exponent or a number of credits.")
    return parse(spell_number(10**-credits, 15), kind)


class BrokenCellError(LopaError):
    """A fault of the spreadsheet's own making. The message says how to mend it."""


def _refuse_broken(cell: str) -> None:
    if cell == NO_RESULT:
        raise BrokenCellError(
            "This formula was saved without its result. Open the workbook, and save it again."
        )
    if cell.startswith("#"):
        raise BrokenCellError(f"This cell holds the error {cell[:20]}. Mend it in the spreadsheet.")
    if not isinstance(cell, Numeric) and re.match(
        r"\d{4}-\d\d-\d\d|\d\d?[-. ]+(jan|feb|oct|okt)", cell.lower()
    ):
        raise BrokenCellError(
            f"The spreadsheet has made a date of this value ({cell[:20]}). Type it as a number."
        )
