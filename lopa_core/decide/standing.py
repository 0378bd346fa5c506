"""How a study stands for advice: on the credit that the checks allow, and with its shared totals."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .. import checks, wording
from ..checks.audit import Doubt
from ..errors import Place
from ..evaluation import OutcomeResult, Results, evaluate
from ..findings import Finding
from ..formulas.judgement import at_most
from ..model import Study


class Budget(NamedTuple):
    """A total that more outcomes use than it is shared by, so each can meet its share and the sum fail."""

    criterion: str
    name: str
    tolerable: float
    outcomes: list[int]


@dataclass(frozen=True)
class Excess:
    """A shared total that its outcomes exceed together, at λ."""

    criterion: str
    name: str
    frequency: float
    tolerable: float

    @property
    def summary(self) -> str:
        total = wording.frequency(self.frequency, 2, [self.tolerable])
        line = wording.frequency(self.tolerable, 3, [self.frequency])
        return (
            f"The outcomes under '{self.name}' add up to {total}, above the total of {line} that they share."
        )


@dataclass(frozen=True)
class Audited:
    """A snapshot of some results, as they are claimed and as the checks allow them."""

    claimed: Results
    allowed: Results
    doubts: tuple[Doubt, ...]
    """The open warnings that take credit away."""

    def reasons(self, outcomes: Iterable[OutcomeResult]) -> tuple[str, ...]:
        """Why the checks allow these outcomes less than is claimed."""
        return in_words(self.doubts_on(outcomes))

    def doubts_on(self, outcomes: Iterable[OutcomeResult]) -> list[Doubt]:
        """The doubts that bear on any of these outcomes, or on their criteria."""
        keys = [key for r in outcomes for key in ((r.scenario, r.outcome), ("criteria", r.criterion))]
        return [doubt for key in keys for doubt in self._by_place.get(key, ())]

    @cached_property
    def _by_place(self) -> dict[Place, list[Doubt]]:
        found: dict[Place, list[Doubt]] = {}
        for doubt in self.doubts:
            finding = doubt.finding
            for key in (finding.place, *((effect.scenario, effect.outcome) for effect in finding.effects)):
                found.setdefault(key, []).append(doubt)
        return found


def in_words(doubts: Iterable[Doubt]) -> tuple[str, ...]:
    """Each doubt once. One that several findings raise goes without their figures, as each is only a part."""
    alike: dict[str, list[Finding]] = {}
    for doubt in doubts:
        alike.setdefault(doubt.question, []).append(doubt.finding)
    return tuple(
        first.message if all(other == first for other in others) else question
        for question, (first, *others) in alike.items()
    )


def audited(study: Study, scenarios: Iterable[str] | None = None) -> Audited:
    """Evaluate a study, or some of its scenarios, and run the checks."""
    verdicts = checks.Verdicts(study, evaluate(study, scenarios))
    return Audited(verdicts.results, verdicts.allowed, tuple(verdicts.open_doubts))


@dataclass(frozen=True)
class Standing(Audited):
    """A whole study, audited, with its shared totals."""

    budgets: tuple[Budget, ...]

    @classmethod
    def of(cls, study: Study) -> "Standing":
        audit = audited(study)
        users: dict[str, list[int]] = {}
        for index, head in enumerate(audit.claimed.network.heads):
            users.setdefault(head.criterion, []).append(index)
        budgets = tuple(
            Budget(key, criterion.label, criterion.tolerable.point, users[key])
            for key, criterion in study.criteria.items()
            if criterion.tolerable
            and isinstance(criterion.shared_by, int)
            and 1 < criterion.shared_by < len(users.get(key, ()))
        )
        return cls(audit.claimed, audit.allowed, audit.doubts, budgets)

    def at(self, confidence: float) -> "Standing":
        """The same study, judged at another λ."""
        if confidence == self.claimed.network.confidence:
            return self
        claimed, allowed = (
            Results(replace(results.network, confidence=confidence))
            for results in (self.claimed, self.allowed)
        )
        return replace(self, claimed=claimed, allowed=allowed)

    @cached_property
    def _short(self) -> list[int]:
        needs = np.maximum(self.claimed.solution.mrrf_exact, self.allowed.solution.mrrf_exact)
        return [int(index) for index in np.flatnonzero(needs != 1)]

    @property
    def short_as_claimed(self) -> int:
        return int((self.claimed.solution.mrrf_exact != 1).sum())

    @cached_property
    def remaining(self) -> tuple[OutcomeResult, ...]:
        """The outcomes that are not shown to reach λ, at the frequency that the checks allow."""
        incomplete = self.claimed.solution.band == "incomplete"
        return tuple((self.claimed if incomplete[index] else self.allowed)[index] for index in self._short)

    @cached_property
    def doubted(self) -> tuple[OutcomeResult, ...]:
        """Those of `remaining` that reach λ as claimed, so only through a credit in doubt."""
        met = self.claimed.solution.mrrf_exact == 1
        return tuple(self.allowed[index] for index in self._short if met[index])

    @cached_property
    def exceeded(self) -> tuple[Excess, ...]:
        if not self.budgets:
            return ()
        network = self.allowed.network
        upper = network.wiring.upper(1 - network.confidence)
        sums = (
            Excess(budget.criterion, budget.name, float(np.nansum(upper[budget.outcomes])), budget.tolerable)
            for budget in self.budgets
        )
        return tuple(each for each in sums if not at_most(each.frequency, each.tolerable))

    @cached_property
    def gaps(self) -> Counter[Place]:
        """How many outcomes fall short in each scenario, and 1 at each criterion whose total is exceeded."""
        heads = self.claimed.network.heads
        places: list[Place] = [("scenarios", heads[index].scenario) for index in self._short]
        return Counter(places + [("criteria", excess.criterion) for excess in self.exceeded])

    @property
    def distance(self) -> float:
        """The decades of risk reduction that are missing, over all outcomes and totals."""
        outcomes = float(np.nansum(np.log10(self.allowed.solution.mrrf_exact)))
        return outcomes + sum(float(np.log10(each.frequency / each.tolerable)) for each in self.exceeded)

    @property
    def objections(self) -> tuple[str, ...]:
        """Why the study does not pass where its outcomes, as claimed, would say so."""
        return (*self.reasons(self.doubted), *(excess.summary for excess in self.exceeded))
