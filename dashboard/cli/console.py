"""Text that stays readable on a console that lacks some of its characters."""

import codecs
import io
import re
import sys
import unicodedata

_POWER = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_SPELT = (
    {"×": "x", "≤": "<=", "≥": ">=", "→": "->", "…": "...", "£": "GBP ", "€": "EUR ", "ß": "ss"}
    | {"λ": "lambda", "α": "alpha", "β": "beta", "°": " deg", "▲": "!", "◆": "~", "●": "+"}
    | dict.fromkeys("–—−·", "-")
    | dict.fromkeys("‘’“”", "'")
)
_HANDLER = "lopa-spell-out"


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    if power := _POWER.match(error.object, error.start):
        return "^" + unicodedata.normalize("NFKC", power[0]).replace("−", "-"), power.end()
    sign = error.object[error.start]
    unaccented = unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode()
    return _SPELT.get(sign) or unaccented or ascii(sign)[1:-1], error.start + 1


codecs.register_error(_HANDLER, _spell_out)


def spell_out_what_is_lacking() -> None:
    """From now on, 10⁻⁴ is written 10^-4 and λ is written lambda where the console needs it."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def readable(text: str) -> str:
    """The text as the console will show it, without the control characters that a file may hold."""
    if text.isascii() and text.isprintable():
        return text
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", text).encode(encoding, _HANDLER).decode(encoding)


def table(rows: list[list[str]]) -> str:
    """Aligned columns. The first row is the heading."""
    cells = [[readable(" ".join(cell.split())) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * width for width in widths])
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)
