"""The errors that bad input raises. Their text is written for the user."""

from bisect import bisect
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

Place = tuple[str, ...]
"""Keys from the top of a study down to one item or field, such as ``("layers", "dike", "pfd")``."""

MOST_PROBLEMS = 100
_MOST_NAMED = 14
_LONGEST_SHOWN = 1000
_MOST_COMPARED = 200
_LONGEST_COMPARED = 60


class LopaError(ValueError):
    """Input that cannot be used. It is a `ValueError`, whose text gives the user the reason.

    Examples
    --------
    >>> import lopa_core as lopa
    >>> try:
    ...     lopa.parse("100", "pfd")
    ... except lopa.LopaError as error:
    ...     print(error)
    A PFD cannot be above 1. 100: did you mean RRF 100?
    """


@dataclass(frozen=True)
class Problem:
    """One fault in a study: where it is and what to do about it."""

    place: Place
    message: str
    line: int | None = None

    def describe(self, file: str = "") -> str:
        position = ", ".join(filter(None, [file, f"line {self.line}" if self.line else ""]))
        return ": ".join(map(_cut_short, filter(None, [position, " > ".join(self.place), self.message])))


def _cut_short(text: str) -> str:
    half = _LONGEST_SHOWN // 2
    return text if len(text) <= _LONGEST_SHOWN else f"{text[:half]} ... {text[-half:]}"


class StudyError(LopaError):
    """Every fault found in a study. It is a `LopaError`, whose text lists the first hundred, one to a line.

    Parameters
    ----------
    problems : sequence of Problem
        Each fault's ``place``, ``message`` and, in a file, ``line``. They are kept as an attribute.
    file : str, optional
        The name of the file that they are in.

    Examples
    --------
    >>> import lopa_core as lopa
    >>> try:
    ...     lopa.Study(layers={"dike": {"pfd": 2}, "vent": {"pfd": 0.01}})
    ... except lopa.StudyError as error:
    ...     print([problem.place for problem in error.problems])
    [('layers', 'dike', 'pfd')]
    """

    def __init__(self, problems: Iterable[Problem], file: str = "") -> None:
        self.problems = tuple(problems)
        self.file = file
        lines = [problem.describe(file) for problem in self.problems[:MOST_PROBLEMS]]
        if len(self.problems) > MOST_PROBLEMS:
            lines.append(f"There are more faults. Mend these {MOST_PROBLEMS} to see them.")
        super().__init__("\n".join(lines))

    def __reduce__(self) -> tuple[type["StudyError"], tuple[tuple[Problem, ...], str]]:
        return StudyError, (self.problems, self.file)


def suggest(word: str, known: Iterable[str]) -> str:
    """The likely hint for a word that is not among the known ones."""
    choices = list(known)
    folded = {choice[:_LONGEST_COMPARED].lower(): choice for choice in choices}
    word, ordered = word[:_LONGEST_COMPARED].lower(), sorted(folded)
    # Comparing is slow, so in a long register only the neighbours in the alphabet are tried.
    start = max(0, min(bisect(ordered, word) - _MOST_COMPARED // 2, len(ordered) - _MOST_COMPARED))
    if close := get_close_matches(word, ordered[start : start + _MOST_COMPARED], n=1):
        return f"Did you mean '{folded[close[0]]}'?"
    if not choices:
        return "There are none yet: add it first."
    more = ", ..." if len(choices) > _MOST_NAMED else ""
    return f"Choose from: {', '.join(choices[:_MOST_NAMED])}{more}."
