"""Phrases that several methods and checks share."""

from collections.abc import Iterable

from .. import wording
from ..evaluation import OutcomeResult
from ..formulas.judgement import at_most


def listed(names: Iterable[str]) -> str:
    """
    >>> listed(["a", "b", "c"])
    "'a', 'b' and 'c'"
    """
    *first, last = (f"'{name}'" for name in names)
    return f"{', '.join(first)} and {last}" if first else last


def tally(counts: str, needed: float, earned: float) -> str:
    """
    >>> tally("credits", 2, 1.25)
    'Credits: 2 needed, 1.25 earned, 0.75 short.'
    """
    verdict = "enough" if at_most(needed, earned) else f"{wording.number(needed - earned, 3)} short"
    shown = wording.number(earned, 3, [needed])
    return f"{counts.capitalize()}: {wording.number(needed, 3)} needed, {shown} earned, {verdict}."


def agreement(passes: bool, result: OutcomeResult) -> str:
    """How a screening method's verdict stands to the full equation's."""
    if result.band == "incomplete":
        return ""
    if passes == (result.band != "intolerable"):
        return f"It {'passes' if passes else 'fails'}, as the full equation does."
    if passes:
        return "It passes, but the full equation fails: do not rely on it here."
    return "It fails, though the full equation passes."
