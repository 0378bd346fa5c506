"""A study's own words, such as ``rare`` and ``good``, and the values that use them."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from ..errors import LopaError, Place
from ..values import Value
from ..values.notation import Kind, NotationError, parse
from .fields import Quantity, Reading
from .item import Fault, Named

_KINDS: tuple[Kind, ...] = ("number", "pfd", "frequency")


class Meaning(Quantity):
    """What a word stands for: any spelling of a frequency or a probability. Each use reads it as its kind."""

    def __init__(self, **options: Any) -> None:
        super().__init__("number", **options)

    def _read(self, raw: object, reading: Reading, place: Place) -> Value:
        if isinstance(raw, Value):
            raw = raw.meaning or raw.text or raw.spell()
        errors = []
        for kind in _KINDS:
            try:
                return reading.value(raw, kind)
            except NotationError as error:
                errors.append(error)
        raise next((error for error in errors if error.code != "wrong-kind"), errors[0])


class Word(Named):
    """A word that can stand for a frequency or a probability anywhere in its study. Its id is the word.

    Changing its value moves every value that uses it. There is no built-in scale of words.

    Parameters
    ----------
    value : value
        What it means, in the value notation, such as ``~1e-3..1e-2`` or ``0.01 EF 3``.

    Examples
    --------
    >>> from lopa_core import Study
    >>> study = Study(words={"good": "0.01 EF 3"}, layers={"trip": {"pfd": "good"}})
    >>> study.words["good"].value = 0.02
    >>> str(study.layers["trip"].pfd), study.layers["trip"].pfd.point
    ('good', 0.02)
    """

    shorthand = "value"

    value = Meaning(required=True, label="Meaning", doc="The value that the word stands for.")

    def faults(self) -> Iterator[Fault]:
        if self.id and not _is_word(self.id):
            yield (
                (),
                f"'{self.id}' cannot be a word. A word starts with a letter, and does not read as a value.",
            )


def _is_word(text: str) -> bool:
    for kind in _KINDS:
        with suppress(LopaError):
            parse(text, kind)
            return False
    return text[0].isalpha() and text == text.strip()


def meanings_of(words: Mapping[str, Word]) -> dict[str, str]:
    return {key: word.value.text for key, word in words.items() if word.value}
