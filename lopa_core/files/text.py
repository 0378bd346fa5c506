"""Bytes to text."""

import codecs
import locale
import re

from ..errors import LopaError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LATIN = ["cp1252", "cp1250", "cp1254", "cp1257", "cp850", "mac_roman"]
_CODE_PAGES = [*_LATIN, "cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "cp949", "cp950", "gb18030"]
_SAMPLE_BYTES = 200_000


def encoding_of(content: bytes) -> str:
    """The encoding that a file marks, else UTF-8 where that fits, else the likeliest code page."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:200]
    if start.count(0) > len(start) / 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    as_utf8 = content.decode("utf-8", "replace")
    broken = as_utf8.count("\ufffd") - content.count("\ufffd".encode())
    whole = len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) - broken
    # A few stray bytes among good UTF-8 are damage. Read in a code page, all the rest would be garbled.
    return "utf-8" if whole >= 2 * broken else _code_page(content)


def _code_page(content: bytes) -> str:
    from charset_normalizer import from_bytes  # slow to import, and rarely needed

    lines = (line for line in content.splitlines() if not line.isascii())
    sample = b"\n".join(lines)[:_SAMPLE_BYTES]
    matches = list(from_bytes(sample, cp_isolation=_CODE_PAGES))
    if re.search(rb"[\x80-\xff]{4}", sample):  # no word in Latin letters has four accents in a row
        matches = [match for match in matches if match.encoding not in _LATIN]
    # A short file fits many code pages equally well. This computer's, or Western Windows, is then likeliest.
    local = codecs.lookup(locale.getencoding()).name.replace("gbk", "gb18030")
    for page in (local, "cp1252"):
        if any(page in match.could_be_from_charset and match.chaos <= matches[0].chaos for match in matches):
            return page
    return matches[0].encoding if matches else "cp1252"


def decode(content: bytes, name: str) -> str:
    encoding = encoding_of(content)
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        raise LopaError(
            f"{name}, line {line}: this is not text in a known encoding. Save it as UTF-8."
        ) from None
