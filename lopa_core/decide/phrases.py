"""The words that the answers in this package share."""

from collections.abc import Iterable

from .. import wording
from ..evaluation import OutcomeResult

_MOST_LISTED = 6


def money(amount: float | None, currency: str = "") -> str:
    """
    >>> money(9283.5, "£"), money(45000, "EUR"), money(12.5), money(-300, "$")
    ('£9,284', 'EUR 45,000', '12.50', '−$300')
    """
    if amount is None:
        return wording.MISSING
    digits = f"{abs(amount):,.{2 if abs(amount) < 100 else 0}f}".removesuffix(".00")
    return f"{'−' if amount < 0 else ''}{currency}{' ' if currency[-1:].isalpha() else ''}{digits}"


def percent(share: float) -> str:
    """Never rounded onto none or all.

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


def outcome_name(result: OutcomeResult) -> str:
    return f"{result.scenario} ({result.name})"


def outcome_names(results: Iterable[OutcomeResult]) -> str:
    return series(map(outcome_name, results))
