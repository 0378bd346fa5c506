"""The search at one λ: propose a set from the terms, audit it on the study, learn, and propose again.

The terms start from the worst scenarios and the claimed numbers. More scenarios and the checks can only add
gaps, so the terms are never too gloomy, and a best set that the audit confirms is the best of all. Only an
audited set is an answer.
"""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...checks.audit import Doubt
from ...errors import Place
from ..progress import Meter, OutOfTime
from ..standing import Standing
from .elimination import good_choice, proven_choice
from .problem import Invalid, Problem
from .reach import Floors
from .terms import Chosen, Term, combine, forbid, listed

_MOST_NARROW_BANS = 40
_MOST_PASSED_OVER = 3
_GROWTH = 16
"""How many scenarios get a term at first, and by what factor their number then grows."""

_Chooser = Callable[[Sequence[Term], Sequence[float], Chosen, Meter], Chosen | None]


class Candidate(NamedTuple):
    chosen: tuple[str, ...]
    cost: float
    standing: Standing


class Best(NamedTuple):
    found: Candidate
    """The cheapest of the audited sets that leave the fewest gaps."""
    proven: bool
    out_of_time: bool
    passed_over: tuple[Candidate, ...]
    """The cheapest sets that would have been the answer, but for the audit."""


def best_set(problem: Problem, allowed: Chosen, confidence: float, meter: Meter) -> Best:
    """Search exactly; failing that, locally; and failing that, by trying sets on the study itself."""
    search = _Rounds(problem, allowed, confidence, meter)
    settled = proven = out_of_time = False
    try:
        settled = proven = search.is_free_pass() or search.settle(proven_choice, meter.part(0, 1, time=0.65))
    except OutOfTime:
        out_of_time = True
    try:
        settled = settled or search.settle(good_choice, meter.part(0, 1, time=0.6))
    except OutOfTime:
        out_of_time = True
    if not settled or search.cut_short:
        with suppress(OutOfTime):
            search.improve_on_study()
    return search.best(proven and search.is_exact, out_of_time or search.cut_short)


class _Rounds:
    """A *goal* is the place of a scenario, or of a criterion's total. Its term counts its gaps."""

    def __init__(self, problem: Problem, allowed: Chosen, confidence: float, meter: Meter) -> None:
        self._problem, self._allowed, self._confidence, self._meter = problem, allowed, confidence, meter
        self._audited: dict[Chosen, Standing] = {}
        self._terms: dict[Place, Term] = {}
        self._bans: list[Term] = []
        self._floors: Floors = {}
        self._known: dict[Place, dict[Chosen, float]] = {}
        """For a goal whose term was wrong: the gaps that the audit found with each choice."""
        self.is_exact = problem.reach.is_complete
        self.cut_short = False
        for chosen, standing in problem.answers.items():
            if not chosen or (chosen <= allowed and meter.seconds_left > 0):
                self._audited[chosen] = standing.at(confidence)

    def is_free_pass(self) -> bool:
        """Whether the study needs nothing, or there is nothing to choose from."""
        return not self._allowed or not self._audited[frozenset()].gaps

    def settle(self, choose: _Chooser, meter: Meter) -> bool:
        """Go round until the audit confirms a set. False if ``choose`` gives none."""
        problem = self._problem
        meter.step()
        exclusions = problem.exclusions(meter)
        if not self._terms:
            self._take_in(self._audited[frozenset()], meter)
        while True:
            meter.step()
            terms = [*self._terms.values(), *exclusions, *self._bans]
            if (chosen := choose(terms, problem.costs, self._allowed, meter)) is None:
                return False
            self.cut_short = choose is good_choice and meter.seconds_left <= 0
            standing = self._audit(chosen)
            if isinstance(standing, Invalid):
                self._ban(chosen, standing.scope)
            elif any(goal in self._waiting for goal in standing.gaps):
                self._take_in(standing, meter)
            elif not self._learn(chosen, standing):
                return True

    @cached_property
    def _waiting(self) -> dict[Place, None]:
        """The scenarios that can change, and that have no term yet."""
        return dict.fromkeys(self._problem.reach.changing_scenarios())

    def _take_in(self, standing: Standing, meter: Meter) -> None:
        """Give terms to more scenarios, those that stand worst first. A few often settle the whole."""
        network = standing.allowed.network
        loads = network.wiring.upper(1 - self._confidence) / network.tolerable
        worst_first = [("scenarios", network.heads[index].scenario) for index in np.argsort(-loads).tolist()]
        order = dict.fromkeys([*(g for g in worst_first if g in standing.gaps), *worst_first, *self._waiting])
        goals = [goal for goal in order if goal in self._waiting]
        for goal in goals[: _GROWTH * max(1, len(self._terms))]:
            meter.step()
            self._terms[goal] = self._term(goal)
            del self._waiting[goal]

    def _audit(self, chosen: Chosen) -> Standing | Invalid:
        if chosen not in self._audited:
            standing = self._problem.audit(chosen, self._meter)
            if isinstance(standing, Invalid):
                return standing
            self._audited[chosen] = standing.at(self._confidence)
        return self._audited[chosen]

    def _ban(self, chosen: Chosen, scope: Chosen) -> None:
        """A narrow ban covers only choices that fail in the same way. A wide one may cover good ones too."""
        narrowly = len(self._bans) < _MOST_NARROW_BANS
        self.is_exact = self.is_exact and narrowly
        self._bans.append(forbid(scope & chosen, scope - chosen if narrowly else frozenset()))

    def _term(self, goal: Place) -> Term:
        term = self._problem.shortfalls.term(goal, self._confidence, self._floors)
        if goal not in self._known:
            return term
        scope = term.scope | self._problem.reach.bearing_on(goal)
        known = listed(scope, {chosen & scope: gaps for chosen, gaps in self._known[goal].items()}, -1.0)
        return combine(lambda found, expected: np.where(found < 0, expected, found), known, term)

    def _learn(self, chosen: Chosen, standing: Standing) -> bool:
        """Mend the terms that the audit contradicts. False if there is none."""
        totals = [goal for goal in standing.gaps if goal[0] == "criteria"]
        wrong = [goal for goal in totals if goal not in self._terms]
        for goal, term in self._terms.items():
            self._meter.step()
            expected = term.at(chosen)
            self.is_exact = self.is_exact and expected <= standing.gaps[goal]
            if expected != standing.gaps[goal]:
                wrong.append(goal)
        for doubt in standing.doubts if wrong else ():
            self._meter.check_time()
            self._learn_floors(chosen, doubt)
        for goal in wrong:
            self._meter.step()
            self._terms[goal] = self._term(goal)
            expected = self._terms[goal].at(chosen)
            self.is_exact = self.is_exact and expected <= standing.gaps[goal]
            if expected != standing.gaps[goal]:
                self._known.setdefault(goal, {})[chosen] = standing.gaps[goal]
                self._terms[goal] = self._term(goal)
        return bool(wrong)

    def _learn_floors(self, chosen: Chosen, doubt: Doubt) -> None:
        """Carry a doubt over to every set that leaves the items in doubt as this set does."""
        if (rule := self._problem.reach.rule_for(doubt)) is None:
            return
        scope = rule.scope
        for place, value in doubt.edits.items():
            floors = self._floors.setdefault(place, {}).setdefault(rule, {})
            floors[chosen & scope] = max(floors.get(chosen & scope, 0.0), 1.0 if value is None else value)

    def improve_on_study(self) -> None:
        """Add each alternative that narrows the gaps, cheapest first, then drop those that are not needed."""
        problem = self._problem

        def try_next(chosen: Chosen, other: Chosen, rank: Callable[[Chosen], tuple[float, float]]) -> Chosen:
            self._meter.step()
            return (
                other
                if not isinstance(self._audit(other), Invalid) and rank(other) < rank(chosen)
                else chosen
            )

        def nearness(chosen: Chosen) -> tuple[float, float]:
            return self._audited[chosen].gaps.total(), self._audited[chosen].distance

        chosen = min(self._audited, key=self._rank)
        by_cost = sorted(self._allowed, key=problem.costs.__getitem__)
        for position in by_cost:
            if self._audited[chosen].gaps and position not in chosen:
                kept = frozenset(other for other in chosen if not problem.clash(other, position))
                chosen = try_next(chosen, kept | {position}, nearness)
        for position in reversed(by_cost):
            if position in chosen:
                chosen = try_next(chosen, chosen - {position}, self._rank)

    def _cost(self, chosen: Chosen) -> float:
        return math.fsum(self._problem.costs[position] for position in chosen)

    def _rank(self, chosen: Chosen) -> tuple[float, float]:
        return self._audited[chosen].gaps.total(), self._cost(chosen)

    def best(self, proven: bool, out_of_time: bool) -> Best:
        def described(chosen: Chosen) -> Candidate:
            ids = tuple(self._problem.ids[position] for position in sorted(chosen))
            return Candidate(ids, self._cost(chosen), self._audited[chosen])

        best = min(self._audited, key=lambda chosen: (self._rank(chosen), len(chosen)))
        self._problem.answers[best] = self._audited[best]
        passed_over: list[Chosen] = []
        short_with_best = self._audited[best].short_as_claimed
        for chosen in sorted(self._audited, key=lambda chosen: (self._cost(chosen), len(chosen))):
            short = self._audited[chosen].short_as_claimed
            seems_better = short <= short_with_best and (short, self._cost(chosen)) < self._rank(best)
            if chosen != best and seems_better and not any(other < chosen for other in passed_over):
                passed_over.append(chosen)
        shown = tuple(map(described, passed_over[:_MOST_PASSED_OVER]))
        return Best(described(best), proven, out_of_time and not proven, shown)
