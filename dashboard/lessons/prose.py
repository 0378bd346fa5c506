"""A lesson's text: paragraphs, in which ``[words](id)`` names a term of the glossary. All else is plain."""

import re

from markupsafe import Markup

from ..glossary import term
from ..screen.markup import join, tag

_TERM = re.compile(r"\[([^\[\]]{1,80})\]\(([a-z][a-z0-9-]{0,40})\)")


def terms_in(text: str) -> list[str]:
    return [found[2] for found in _TERM.finditer(text)]


def prose(text: str) -> Markup:
    return join(tag("p", _with_terms(part)) for part in re.split(r"\n[ \t]*\n", text) if part.strip())


def _with_terms(paragraph: str) -> list[str]:
    first, *rest = _TERM.split(" ".join(paragraph.split()).replace(" /yr", "\N{NO-BREAK SPACE}/yr"))
    triples = zip(rest[::3], rest[1::3], rest[2::3], strict=True)
    return [first, *(join(term(key, words), after) for words, key, after in triples)]
