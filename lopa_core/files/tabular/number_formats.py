"""A number as a spreadsheet's format code shows it.

This covers the codes that ids and LOPA values have: fixed digits, percentages, exponents and words
around them. For dates, fractions and conditions it gives nothing, and the number stands as it is.
"""

import re
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

BUILT_IN = {1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%", 11: "0.00E+00"}
"""The codes that a workbook names by their number alone."""

_TOKEN = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]|(?i:general)|[0#?.][0#?,.]*(?:[eE][-+]0+)?|.', re.DOTALL)
_DIGITS = re.compile(r"([0#?,]*)(?:\.([0#?]*))?(?:[eE][-+](0+))?")
_LONGEST_CODE = 255
_EXACT = Context(prec=700, rounding=ROUND_HALF_UP)


@lru_cache(maxsize=1024)
def _sections(code: str) -> list[list[str]]:
    """The tokens for positive numbers, then those for negative ones and for zero, as far as given."""
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:_LONGEST_CODE]):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return sections


def _section(number: float, code: str) -> tuple[list[str], str]:
    """The tokens that show this number, and the sign that goes before them."""
    sections = _sections(code)
    index = 0 if number > 0 else 1 if number < 0 else 2
    if index < len(sections):
        return sections[index], ""
    return sections[0], "-" if number < 0 else ""


def is_percentage(code: str) -> bool:
    """Whether the format shows a hundred times the number. A % in quotes does not."""
    return any("%" in section for section in _sections(code))


def shows_nothing(number: float, code: str) -> bool:
    """Whether the format hides this number, as ``;;;`` does."""
    return bool(code) and not _section(number, code)[0]


def with_format(number: float, code: str) -> str:
    """The number as the format shows it, or nothing where the code is not understood.

    >>> with_format(1.1, "0.00"), with_format(7, '"S-"000'), with_format(0.5, "0%"), with_format(1, "d-mmm")
    ('1.10', 'S-007', '50%', '')
    """
    tokens, text = _section(number, code)
    value = Decimal(repr(abs(number))) * (100 if "%" in tokens else 1)
    digits = [token for token in tokens if token[0] in "0#?." or token.lower() == "general"]
    if len(digits) != 1 or not value.is_finite() or [token.lower() for token in tokens] == ["general"]:
        return ""
    for token in tokens:
        piece = _digits(value, token) if token in digits else _literal(token)
        if piece is None:
            return ""
        text += piece
    return text.strip()


def _literal(token: str) -> str | None:
    if token[0] in '"\\':
        return token[1:].removesuffix('"')
    if token[0] in "_*" or re.fullmatch(r"\[(\w+ ?\d*|\$-.*)\]", token):  # padding, a colour or a locale
        return ""
    return None if token[0] in "[@/" or token.lower() in "ymdhs" else token


def _digits(value: Decimal, token: str) -> str | None:
    if token.lower() == "general":
        return f"{float(value):.10g}"
    pattern = _DIGITS.fullmatch(token)
    if pattern is None or pattern[1].endswith(","):
        return None
    before, after, exponent = pattern[1], pattern[2] or "", pattern[3]
    if exponent:
        mantissa, power = f"{float(value):.{len(after)}E}".split("E")
        return f"{mantissa}E{int(power):+0{len(exponent) + 1}d}"
    rounded = value.quantize(Decimal(10) ** -len(after), context=_EXACT)
    whole, _, fraction = format(rounded, ",f" if "," in before else "f").partition(".")
    whole = whole.lstrip("0").rjust(before.count("0"), "0")
    fraction = fraction.rstrip("0").ljust(after.count("0"), "0")
    return f"{whole}.{fraction}" if fraction else whole
