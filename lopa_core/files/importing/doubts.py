"""What the import cannot know, put as a question with a yes and a no."""

from collections.abc import Mapping
from dataclasses import dataclass

from ...findings import Remark
from .drafts import located

Answers = Mapping[str, str]
"""Yes or no, by `Doubt.key`. Any other word leaves the question open."""


@dataclass(frozen=True)
class Doubt:
    """A question that all like cells share."""

    key: str
    """What a mapping keeps the answer under."""
    question: str
    yes: str = "Give credit"
    no: str = "No credit"
    code: str = "credit-in-doubt"
    """The code of the warning that stands while there is no answer."""
    status: str = "rejected"
    """A layer's status, if the answer is no."""
    assumed: bool = False
    """The answer that is taken until there is one."""
    of_column: bool = False
    """Whether it concerns a whole column, so that one warning serves every scenario."""


@dataclass(kw_only=True)
class Asked(Remark):
    """The remark that a doubt leaves at one place."""

    doubt: Doubt
    where: str
    subject: str


def ask(doubt: Doubt, where: str, subject: str, answers: Answers, remarks: list[Remark]) -> bool:
    """Whether the answer is yes. It adds a warning to ``remarks``, or a note if the user has answered."""
    is_open = answers.get(doubt.key) not in ("yes", "no")
    is_yes = doubt.assumed if is_open else answers[doubt.key] == "yes"
    taken = doubt.yes if is_yes else doubt.no
    ending = f"Imported with no answer, as '{taken}'." if is_open else f"Answered: '{taken}'."
    place = f"{where} ('{subject[:80]}')" if subject else where
    message = located(place, f"{doubt.question} {ending}")
    code = doubt.code if is_open else "question-answered"
    remarks.append(Asked(code, message, is_open, doubt=doubt, where=where, subject=subject))
    return is_yes


def quoted(text: str) -> str:
    """A cell's words on one line, short enough for a question and long enough to tell it from others."""
    words = " ".join(text.split())
    return f"'{words[:200]}…'" if len(words) > 200 else f"'{words}'"
