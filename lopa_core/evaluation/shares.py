"""A criterion's total, shared among its outcomes."""

from collections import Counter

from ..model import Study
from ..model.per_study import PerStudy


def shares(study: Study) -> dict[str, int]:
    """The number that each criterion's lines are divided by."""
    stated = {key: criterion.shared_by for key, criterion in study.criteria.items()}
    users = _Users.of(study).counted() if "all" in stated.values() else Counter()
    return {key: share if isinstance(share, int) else max(1, users[key]) for key, share in stated.items()}


class _Users(PerStudy):
    """How many outcomes use each criterion. A slider must not have to count them again."""

    def __init__(self, study: Study) -> None:
        self._study = study
        self._last: tuple[int, Counter[str]] | None = None

    def counted(self) -> Counter[str]:
        now = self._study.journal.rearrangements
        if self._last is None or self._last[0] != now:
            scenarios = self._study.scenarios.values()
            ends = (end for scenario in scenarios for end in scenario.outcomes.values() or [scenario])
            self._last = now, Counter(end.criterion for end in ends)
        return self._last[1]
