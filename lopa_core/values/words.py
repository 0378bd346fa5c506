"""Values that are written as one of a study's own words."""

from collections.abc import Mapping
from dataclasses import replace

from ..errors import LopaError, suggest
from .experts import pooled
from .notation import Kind, NotationError, parse
from .retesting import at_interval
from .value import Value

Meanings = Mapping[str, str]
"""What each word means, in the value notation."""


def worded(word: str, meanings: Meanings, kind: Kind) -> Value:
    """The value that a word stands for, as a frequency, a PFD and so on.

    >>> good = worded("good", {"good": "0.5 EF 4"}, "pfd")
    >>> str(good), good.corners
    ('good', (0.125, 0.5, 0.5, 1.0))
    """
    if word not in meanings:
        raise LopaError(f"There is no word '{word}'. {suggest(word, meanings)}")
    try:
        return replace(parse(meanings[word], kind), text=word, meaning=meanings[word])
    except NotationError as error:
        raise LopaError(
            f"The word '{word}' means {meanings[word]}, which does not fit here. {error.reason}"
        ) from None


def reworded(value: Value, meanings: Meanings, kind: Kind) -> Value:
    """The same value, with each word in it at its present meaning."""
    if stated := value.stated:
        return at_interval(stated._replace(pfd=reworded(stated.pfd, meanings, kind)))
    if opinions := value.opinions:
        return pooled(
            {name: reworded(each, meanings, kind) for name, each in opinions.experts}, opinions.pool
        )
    return worded(value.word, meanings, kind) if value.word else value
