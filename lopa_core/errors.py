"""The errors that bad input raises. Their text is written for the user."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

Place = tuple[str, ...]
"""Keys from the top of a study down to one item or field, such as ``("layers", "dike", "pfd")``."""

_MOST_NAMED = 14


class LopaError(ValueError):
    """Input that cannot be used, with the reason."""


@dataclass(frozen=True)
class Problem:
    """One fault in a study: where it is and what to do about it."""

    place: Place
    message: str
    line: int | None = None

    def describe(self, file: str = "") -> str:
        position = ", ".join(filter(None, [file, f"line {self.line}" if self.line else ""]))
        return ": ".join(filter(None, [position, " > ".join(self.place), self.message]))


class StudyError(LopaError):
    """Every fault found in a study, one to a line."""

    def __init__(self, problems: Iterable[Problem], file: str = "") -> None:
        self.problems = tuple(problems)
        self.file = file
        super().__init__("\n".join(problem.describe(file) for problem in self.problems))


def suggest(word: str, known: Iterable[str]) -> str:
    """The likely mend for a word that is not among the known ones."""
    choices = list(known)
    if close := get_close_matches(word.lower(), choices[:2000], n=1):
        return f"Did you mean '{close[0]}'?"
    if not choices:
        return "There are none yet: add it first."
    more = ", ..." if len(choices) > _MOST_NAMED else ""
    return f"Choose from: {', '.join(choices[:_MOST_NAMED])}{more}."
