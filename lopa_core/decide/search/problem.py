"""The search for one study: its alternatives, which of them exclude each other, and each set's audit."""

from collections.abc import Iterator
from functools import cached_property
from time import monotonic
from typing import NamedTuple

from ...errors import StudyError
from ...model import Study
from ...model.overlay import clash, merge_checked, pfds_following
from ..alternatives import refuse_broken
from ..progress import Meter
from ..standing import Standing
from .reach import Reach
from .shortfalls import Shortfalls
from .terms import Chosen, Term, at_most_one


class Invalid(NamedTuple):
    """A set that leaves the study invalid, though none of its alternatives clash."""

    scope: Chosen
    """The alternatives that bear on the fault."""


class Problem:
    """A private copy of a study, with its alternatives by position. One with no cost counts as free here."""

    def __init__(self, study: Study, meter: Meter) -> None:
        self.study = study = study.copy()
        self.ids = list(study.alternatives)
        self.costs = [alternative.cost or 0.0 for alternative in study.alternatives.values()]
        self._changes = [alternative.changes for alternative in study.alternatives.values()]
        started = monotonic()
        self.answers: dict[Chosen, Standing] = {frozenset(): Standing.of(study)}
        """The study as it stands, and with each set that a search has settled on."""
        self.audit_seconds = monotonic() - started
        """The longest that the audit of one set has taken."""
        self._check_time = meter.check_time
        self._clashes: dict[tuple[int, int], bool] = {}
        self._exclusions: list[Term] | None = None
        for key in self.ids:
            meter.report()
            if meter.seconds_left > 0:
                refuse_broken(study, [key])

    @cached_property
    def reach(self) -> Reach:
        return Reach(self.study, self._changes)

    @cached_property
    def shortfalls(self) -> Shortfalls:
        return Shortfalls(self.study, self.reach, self._check_time)

    def clash(self, first: int, second: int) -> bool:
        pair = (min(first, second), max(first, second))
        if pair not in self._clashes:
            self._clashes[pair] = clash(Study, self._changes[pair[0]], self._changes[pair[1]], ()) is not None
        return self._clashes[pair]

    def exclusions(self, meter: Meter) -> list[Term]:
        """Bans that together cover every two alternatives that clash."""
        if self._exclusions is None:
            self._exclusions = [at_most_one(group) for group in self._exclusive_groups(meter)]
        return self._exclusions

    def _exclusive_groups(self, meter: Meter) -> Iterator[Chosen]:
        rivals: list[set[int]] = []
        for position in range(len(self.ids)):
            meter.step()
            rivals.append({other for other in range(position) if self.clash(other, position)})
            for other in rivals[position]:
                rivals[other].add(position)
        uncovered = [set(others) for others in rivals]
        for position, others in enumerate(uncovered):
            while others:
                meter.step()
                group = {position, min(others)}
                for other in sorted(rivals[position]):
                    if group <= rivals[other]:
                        group.add(other)
                for member in group:
                    uncovered[member] -= group
                yield frozenset(group)

    def audit(self, chosen: Chosen, meter: Meter) -> Standing | Invalid:
        """Lay a set over the study itself, and run the checks. It starts only if there is time to end."""
        if chosen in self.answers:
            return self.answers[chosen]
        meter.report()
        meter.check_time(self.audit_seconds)
        started = monotonic()
        order = sorted(chosen)
        with self.study.journal.trial():
            with pfds_following(self.study, [self._changes[position] for position in order]):
                for position in order:
                    meter.check_time(self.audit_seconds)
                    try:
                        merge_checked(self.study, self._changes[position])
                    except StudyError as error:
                        bearing = self.reach.touching(error.problems[0].place[:2]) | self._removing
                        return Invalid(frozenset(other for other in bearing if other < position) | {position})
            standing = Standing.of(self.study)
        self.audit_seconds = max(self.audit_seconds, monotonic() - started)
        return standing

    @cached_property
    def _removing(self) -> Chosen:
        """The alternatives that remove something which a scenario can refer to."""
        return frozenset(
            position
            for position, changes in enumerate(self._changes)
            if any(None in items.values() for register, items in changes.items() if register != "scenarios")
        )
