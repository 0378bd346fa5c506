"""Phrases that the methods, the checks and the advice share."""

from collections.abc import Iterable

from ..evaluation import OutcomeResult
from ..formulas.judgement import at_most
from ..model.scenario import UNNAMED_OUTCOME
from .numbers import MISSING, number

_MOST_LISTED = 6


def money(amount: float | None, currency: str = "") -> str:
    """
    >>> money(9283.5, "£"), money(45000, "EUR"), money(12.5), money(-300, "$")
    ('£9,284', 'EUR 45,000', '12.50', '−$300')
    """
    if amount is None:
        return MISSING
    digits = f"{abs(amount):,.{2 if abs(amount) < 100 else 0}f}".removesuffix(".00")
    return f"{'−' if amount < 0 else ''}{currency}{' ' if currency[-1:].isalpha() else ''}{digits}"


def percent(share: float) -> str:
    """A share as a percentage, which is never rounded onto none or all.

    >>> percent(0.382), percent(0.9996), percent(0.001), percent(1)
    ('38%', 'over 99%', 'under 1%', '100%')
    """
    if 0 < share < 0.01:
        return "under 1%"
    return "over 99%" if 0.99 < share < 1 else f"{share:.0%}"


def series(words: Iterable[str]) -> str:
    """
    >>> series("a"), series("abc"), series("abcdefghi")
    ('a', 'a, b and c', 'a, b, c, d, e and 4 more')
    """
    shown = list(words)
    if len(shown) > _MOST_LISTED:
        shown[_MOST_LISTED - 1 :] = [f"{len(shown) - _MOST_LISTED + 1:,} more"]
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def is_code(key: str) -> bool:
    """Whether an id is a short code such as S1, which a team would use in place of the name."""
    return len(key) <= 10 and any(character.isdigit() for character in key)


def short_title(key: str, name: str) -> str:
    """What a sentence or a crowded plot calls a scenario: its id where that is a code, and else its name."""
    return key if is_code(key) else name


def outcome_name(result: OutcomeResult) -> str:
    title = short_title(result.scenario, result.scenario_name)
    return title if result.name in (title, UNNAMED_OUTCOME) else f"{title} ({result.name})"


def its_limit(results: Iterable[OutcomeResult]) -> str:
    """What an outcome must meet, in plain words: the tolerable frequency, at the study's λ."""
    return "its limit with uncertainty allowed for" if any(r.is_fuzzy for r in results) else "its limit"


def outcome_names(results: Iterable[OutcomeResult]) -> str:
    return series(map(outcome_name, results))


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
    verdict = "enough" if at_most(needed, earned) else f"{number(needed - earned, 3)} short"
    shown = number(earned, 3, [needed])
    return f"{counts.capitalize()}: {number(needed, 3)} needed, {shown} earned, {verdict}."


def agreement(passes: bool, result: OutcomeResult) -> str:
    """How a screening method's verdict stands to the full equation's."""
    if result.band == "incomplete":
        return ""
    if passes == (result.band != "intolerable"):
        return f"It {'passes' if passes else 'fails'}, as the full equation does."
    if passes:
        return "It passes, but the full equation fails: do not rely on it here."
    return "It fails, though the full equation passes."
