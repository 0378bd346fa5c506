"""A company's own words in place of values, such as "rare". Only the user can say what they mean."""

import re
from collections.abc import Iterable, Mapping

from ...values import Value

SAY_WHAT_IT_MEANS = "Mend this cell in the worksheet, or say what the word means in a mapping's 'words'."
_WORD = re.compile(r"(?!(?:nan|inf|infinity)$)[^\W\d_]+(?:[ -][^\W\d_]+){0,2}")
_LONGEST = 30


def word_in(cell: str) -> str:
    """The word that a cell holds in place of a value, in lower case, or nothing.

    >>> word_in(" Very  rare"), word_in("see note 3")
    ('very rare', '')
    """
    text = " ".join(cell.split()).lower()
    return text if len(text) <= _LONGEST and _WORD.fullmatch(text) else ""


def words_used(data: object) -> dict[str, str]:
    """The meaning of each word that a value in a study's data is written as."""
    if isinstance(data, Value):
        return data.words()
    entries: Iterable[object] = data.values() if isinstance(data, Mapping) else ()
    return {word: meaning for entry in entries for word, meaning in words_used(entry).items()}
