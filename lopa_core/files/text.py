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
_EVERYDAY = {
    "cp949": rb"[\xa1-\xa3\xa7\xb0-\xc8][\xa1-\xfe]",
    "gb18030": rb"[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]",
    "cp950": rb"[\xa1\xa2\xa4-\xc5][\x40-\xfe]|\xc6[\x40-\x7e]",
    "cp932": rb"[\x81-\x83\x88-\x98][\x40-\xfc]",
}
"""The bytes of each page's signs, and of its syllables or commonest ideographs. Korean comes first: all
of its syllables are also common Chinese characters, while few Chinese texts are all Korean syllables."""
_FEWEST_CHARACTERS, _EVERYDAY_SHARE = 4, 0.9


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
    if page := _east_asian_page(sample):
        return page
    # Capitals in Cyrillic or Greek are also Japanese half-width letters, which never stand alone.
    found = from_bytes(sample, cp_isolation=_CODE_PAGES)
    matches = [match for match in found if not re.fullmatch(r"[\0-\x7f\uff61-\uff9f]*", str(match))]
    if re.search(rb"[\x80-\xff]{4}", sample):  # no word in Latin letters has four accents in a row
        matches = [match for match in matches if match.encoding not in _LATIN]
    # A short file fits many code pages equally well. This computer's, or Western Windows, is then likeliest.
    for page in (_local_page(), "cp1252"):
        if any(page in match.could_be_from_charset and match.chaos <= matches[0].chaos for match in matches):
            return page
    return matches[0].encoding if matches else "cp1252"


def _local_page() -> str:
    return codecs.lookup(locale.getencoding()).name.replace("gbk", "gb18030")


def _east_asian_page(sample: bytes) -> str:
    """The code page in which the text is made of that language's everyday characters, if there is one.

    A worksheet has too few words for the general detector, which takes these pages for one another.
    """
    shares = {}
    for page, everyday in _EVERYDAY.items():
        text = sample.decode(page, "replace")
        characters = re.findall(r"[^\0-\x7f]", text)
        in_words = sum(map(len, re.findall(r"[^\0-\x7f]{2,}", text)))
        if in_words >= max(_FEWEST_CHARACTERS, len(characters) / 2) and "\ufffd" not in text[:-1]:
            usual = sum(bool(re.fullmatch(everyday, each.encode(page, "replace"))) for each in characters)
            shares[page] = usual / len(characters)
    best = max(shares, key=lambda page: (shares[page], page == _local_page()), default="")
    return best if best and shares[best] >= _EVERYDAY_SHARE else ""


def decode(content: bytes, name: str) -> str:
    encoding = encoding_of(content)
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        raise LopaError(
            f"{name}, line {line}: this is not text in a known encoding. Save it as UTF-8."
        ) from None
