"""Bytes to text."""

import codecs

from ..errors import LopaError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def encoding_of(content: bytes) -> str:
    """The encoding that a file marks, else UTF-8 where that fits, else the likeliest code page."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:200]
    if start.count(0) > len(start) / 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return _code_page(content)
    return "utf-8"


def _code_page(content: bytes) -> str:
    from charset_normalizer import from_bytes  # slow to import, and rarely needed

    matches = from_bytes(content)
    best = matches.best()
    western = next((match for match in matches if "cp1252" in match.could_be_from_charset), None)
    # A short file fits many code pages equally well. Western Windows is then the likeliest.
    return "cp1252" if best is None or (western and western.chaos <= best.chaos) else best.encoding


def decode(content: bytes, name: str) -> str:
    try:
        return content.decode(encoding_of(content))
    except UnicodeDecodeError:
        raise LopaError(f"{name}: this is not text in a known encoding. Save it as UTF-8.") from None
