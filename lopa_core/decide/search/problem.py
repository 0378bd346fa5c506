"""The search for one study: its terms, its exclusions, and the check of each answer on the study itself."""

from collections.abc import Collection
from itertools import combinations
from typing import NamedTuple

from ...errors import StudyError
from ...evaluation import Results, evaluate
from ...model import Study
from ...model.overlay import clash, lay_over
from ..alternatives import refuse_broken
from ..progress import Meter
from .elimination import best_choice
from .shortfalls import Shortfalls
from .terms import Chosen, Term, forbid

_MOST_RETRIES = 40


class Best(NamedTuple):
    chosen: tuple[str, ...]
    proven: bool
    results: Results
    """Of the study with the chosen alternatives laid over it."""


class Search:
    """Finds the cheapest of the sets that leave the fewest outcomes short. It works on its own copy."""

    def __init__(self, study: Study) -> None:
        self.study = study = study.copy()
        refuse_broken(study, study.alternatives)
        self._ids = list(study.alternatives)
        self._costs = [alternative.cost or 0.0 for alternative in study.alternatives.values()]
        self._changes = [alternative.changes for alternative in study.alternatives.values()]
        self._shortfalls = Shortfalls(study, self._changes)
        self._bans = [
            forbid(frozenset([first, second]))
            for (first, one), (second, other) in combinations(enumerate(self._changes), 2)
            if clash(Study, one, other, ())
        ]
        self._removing = frozenset(
            position
            for position, changes in enumerate(self._changes)
            if any(None in changes.get(register, {}).values() for register in ("layers", "criteria"))
        )

    def best(self, allowed: Collection[str], confidence: float, meter: Meter) -> Best:
        """An alternative with no cost counts as free here."""
        terms = []
        for term in self._shortfalls.terms(confidence):
            meter.report()
            terms.append(term)
        positions = [position for position, key in enumerate(self._ids) if key in allowed]
        bans, retries = list(self._bans), 0
        while True:
            chosen, proven = best_choice([*terms, *bans], self._costs, positions, meter)
            exact = retries <= _MOST_RETRIES
            with self.study.journal.trial():
                if (ban := self._lay_over(chosen, narrowly=retries < _MOST_RETRIES)) is None:
                    self.study.confidence = confidence
                    ids = tuple(self._ids[position] for position in sorted(chosen))
                    return Best(ids, proven and exact, evaluate(self.study))
            bans.append(ban)
            retries += 1

    def _lay_over(self, chosen: Chosen, narrowly: bool) -> Term | None:
        """Make the changes. If they are invalid together, though none clash, give a ban on the choice.

        A narrow ban covers only choices that fail in the same way. A wide one may cover good ones too.
        """
        for position in sorted(chosen):
            try:
                lay_over(self.study, self._changes[position])
            except StudyError as error:
                bearing = self._shortfalls.touching(error.problems[0].place[:2]) | self._removing
                scope = frozenset(other for other in bearing if other < position) | {position}
                return forbid(scope & chosen, scope - chosen if narrowly else frozenset())
        return None
