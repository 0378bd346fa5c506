"""Characters that a file format cannot hold, or that would disguise the text around them."""

import re

_ILLEGIBLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202d\u202e\ud800-\udfff\ufffe\uffff]")


def legible(text: str) -> str:
    r"""The text with each such character spelt out.

    >>> print(legible("bell\a\ttab"))
    bell\x07 tab
    """
    plain = text.replace("\r\n", "\n").replace("\t", " ")
    return _ILLEGIBLE.sub(lambda found: ascii(found[0])[1:-1], plain)


def file_stem(title: str, fallback: str) -> str:
    """A name for a download that every system takes.

    >>> file_stem("Tank 1/2: fire?", "plot"), file_stem("..", "plot")
    ('Tank-1-2-fire', 'plot')
    """
    return "-".join(re.findall(r"\w+", title))[:60].rstrip("-") or fallback
