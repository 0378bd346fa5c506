"""Each outcome's verdict: its result, and what the checks make of it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..evaluation import OutcomeResult, Results, evaluate
from ..evaluation.network import Indices
from ..evaluation.steps import known
from ..findings import Finding
from ..model import Study
from ..model.judgement import Judgement
from ..wording import STANDING_NAMES, Verdict
from ..wording.verdicts import holds, standing
from . import causes, criteria, demand, factors, imported, independence, layers, opinions, sources
from .acceptance import with_reason
from .audit import Audit, Doubt, layer_kind
from .coverage import Unchecked, unchecked
from .credit import limited
from .effects import with_effects
from .judging import holder

_CHECKS = (independence, layers, causes, factors, opinions, criteria)
"""Those that can doubt a credit. The others bear on no verdict, so only `Verdicts.findings` runs them."""
_ALWAYS_COUNTED = ("intolerable", "alarp", "acceptable")


class Verdicts:
    """The verdicts on a study's outcomes, and the findings behind them.

    Parameters
    ----------
    study : Study
        Ask for what you need before it changes again: the costlier parts are worked out on demand.
    results : Results, optional
        Of the study as it is now, or of some of its scenarios. One scenario is as quick in any study.

    Examples
    --------
    >>> import lopa_core as lopa
    >>> verdicts = Verdicts(lopa.load("unit"))
    >>> verdict = verdicts.governing("C3")
    >>> verdict.result.band, verdict.standing
    ('alarp', 'doubted')
    """

    def __init__(self, study: Study, results: Results | None = None) -> None:
        self.results = evaluate(study) if results is None else results
        self._audit = audit = Audit(study, self.results)
        self._found: list[Finding | Doubt] = [
            entry._replace(finding=with_reason(audit, replace(entry.finding, doubted=tuple(entry.edits))))
            if isinstance(entry, Doubt)
            else with_reason(audit, entry)
            for module in _CHECKS
            for entry in module.check(audit)
        ]

    @cached_property
    def allowed(self) -> Results:
        """The same outcomes, with every credit under an open warning limited or taken out, all together."""
        doubts = (entry for entry in self._found if isinstance(entry, Doubt))
        return limited(self._audit, (doubt for doubt in doubts if doubt.finding.is_open_warning))

    @cached_property
    def _described(self) -> list[Finding]:
        return list(with_effects(self._audit, self._found))

    @cached_property
    def findings(self) -> list[Finding]:
        """Open warnings, then accepted ones, then notes."""
        audit = self._audit
        first, last = imported.check(audit), [*demand.check(audit), *sources.check(audit)]
        found = [
            *(with_reason(audit, f) for f in first),
            *self._described,
            *(with_reason(audit, f) for f in last),
        ]
        return sorted(found, key=lambda each: (each.level == "note", bool(each.reason)))

    @cached_property
    def unchecked(self) -> list[Unchecked]:
        """The checks that could not run on every item. Say so wherever there are said to be no warnings."""
        return unchecked(self._audit)

    @property
    def unchecked_in_words(self) -> str:
        """One short sentence on `unchecked`, or nothing."""
        return f"Not checked: {', '.join(each.brief for each in self.unchecked)}." if self.unchecked else ""

    @property
    def exceeded_in_words(self) -> str:
        """One short sentence if a shared total is exceeded, which no outcome's standing shows. Or nothing."""
        return "A shared total is exceeded." if self.exceeded else ""

    @property
    def exceeded(self) -> list[Finding]:
        """The open warnings on shared totals that are exceeded."""
        return [each for each in self._exceeded.values() if each.is_open_warning]

    @cached_property
    def open_doubts(self) -> list[Doubt]:
        """The open warnings that `allowed` acts on, each with its edits and its effects."""
        return [
            entry._replace(finding=finding, question=entry.finding.message)
            for entry, finding in zip(self._found, self._described, strict=True)
            if isinstance(entry, Doubt) and finding.is_open_warning
        ]

    @cached_property
    def _doubts(self) -> dict[int, list[Finding]]:
        found: dict[int, list[Finding]] = {}
        for doubt in self.open_doubts:
            touched = [self._positions[each.scenario][each.outcome] for each in doubt.finding.effects]
            for index in [*touched, *dict(doubt.lines)]:
                found.setdefault(index, []).append(doubt.finding)
        return found

    @cached_property
    def _positions(self) -> dict[str, dict[str, int]]:
        found: dict[str, dict[str, int]] = {}
        for index, head in enumerate(self.results.network.heads):
            found.setdefault(head.scenario, {})[head.outcome] = index
        return found

    def __len__(self) -> int:
        return len(self.results)

    def __iter__(self) -> Iterator[Verdict]:
        return (self[index] for index in range(len(self)))

    def __getitem__(self, index: int) -> Verdict:
        result = self.results[index]
        doubts = tuple(self._doubts.get(index, ()))
        allowed = self.allowed[index] if doubts else None
        total = self._exceeded.get(result.criterion or "")
        exceeded = total.message if total else ""
        return Verdict(result, allowed, doubts, self._functions, self._judgements.get(index), exceeded)

    @cached_property
    def _exceeded(self) -> dict[str, Finding]:
        """The finding on each criterion whose total is exceeded, accepted or not."""
        findings = (each for each in self._found if isinstance(each, Finding))
        return {each.place[1]: each for each in findings if each.code == "total-exceeded"}

    def of(self, result: OutcomeResult) -> Verdict:
        """The verdict on one of the results."""
        return self[self._positions[result.scenario][result.outcome]]

    def get(self, scenario: str, outcome: str) -> Verdict | None:
        """The verdict on the outcome with these ids, if the results have it."""
        index = self._positions.get(scenario, {}).get(outcome)
        return None if index is None else self[index]

    def governing(self, scenario: str) -> Verdict:
        """The scenario's outcome that stands worst. One with no criterion governs only where none has one."""
        every = list(self._positions[scenario].values())
        with_line = [index for index in every if self.results.network.tolerable[index] > 0]
        return self[min(with_line or every, key=self._ranks.__getitem__)]

    @cached_property
    def _functions(self) -> frozenset[str]:
        return frozenset(key for key, layer in self._audit.credited.items() if layer_kind(layer) == "sif")

    @cached_property
    def standings(self) -> NDArray[np.str_]:
        """Each outcome's `Verdict.standing`, in the order of the results."""
        claimed, allowed = self.results.solution, self.allowed.solution
        standings = standing(claimed.band, claimed.mrrf_exact, allowed.band, allowed.mrrf_exact)
        for index, judgement in self._judgements.items():
            if holds(judgement, claimed.frequency[index]):
                standings[index] = "judged"
        return standings

    @cached_property
    def _judgements(self) -> dict[int, Judgement]:
        network, every, found = self.results.network, self._audit.study.scenarios, {}
        unjudged = np.isnan(network.tolerable) & (self.results.solution.frequency > 0)
        for index in np.flatnonzero(unjudged).tolist():
            head = network.heads[index]
            judgement = holder(self._audit.study, head.scenario, head.outcome).judgement
            if judgement.choice:
                names = (every[key].label if key in every else key for key in judgement.similar)
                found[index] = judgement._replace(similar=tuple(names))  # a verdict is read by people
        return found

    @cached_property
    def worst_first(self) -> Indices:
        """Positions by standing, and within a standing by frequency over tolerable frequency."""
        ranks = sum((self.standings == key) * rank for rank, key in enumerate(STANDING_NAMES))
        order = self.results.worst_first
        return order[np.argsort(np.asarray(ranks)[order], kind="stable")]

    @cached_property
    def _ranks(self) -> Indices:
        return np.argsort(self.worst_first)

    def counts(self) -> dict[str, int]:
        """How many outcomes have each standing, worst first. Only the three bands are listed with none."""
        counts = {key: int((self.standings == key).sum()) for key in STANDING_NAMES}
        return {key: amount for key, amount in counts.items() if amount or key in _ALWAYS_COUNTED}

    def to_records(self) -> list[dict[str, Any]]:
        """For each outcome, its standing and the frequency that the checks allow, ready for JSON."""
        columns = (self.results.network.heads, self.standings.tolist(), self.allowed.solution.frequency)
        return [
            {"scenario": head.scenario, "outcome": head.outcome, "standing": key, "allowed": known(frequency)}
            for head, key, frequency in zip(*columns, strict=True)
        ]
