"""The slow part of the story: what each alternative does, and the cheapest set of them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from lopa_core import LopaError, OutcomeResult, Results, Study, decide, editing, wording
from lopa_core.checks import Verdicts
from lopa_core.decide.alarp import CostBenefit
from lopa_core.decide.alternatives import refuse_broken
from lopa_core.decide.cheapest import CheapestSet
from lopa_core.decide.comparison import Option
from lopa_core.decide.progress import Meter, Progress
from lopa_core.wording import Verdict, count

from .topic import first_of, is_gap, outcome_title, shortened

Key = tuple[str, str]
"""An outcome's scenario id and its own."""


@dataclass(frozen=True)
class Measure:
    """One alternative by itself, on the credit that the checks allow."""

    key: str
    name: str
    cost: float | None
    closes: int
    """How many gaps."""
    effect: str
    worth: CostBenefit | None
    """None if it no longer fits the study."""


@dataclass(frozen=True)
class Advice:
    study: Study
    """The saved study, which nothing else changes."""
    verdicts: Verdicts
    gaps: Sequence[Verdict]
    measures: Sequence[Measure]
    """Those of the cheapest set first, and then by the gaps that they close."""
    best: CheapestSet
    after: Mapping[Key, Verdict]
    """With the cheapest set, worst first: the outcomes that were gaps, or that then are."""

    @property
    def left(self) -> list[Verdict]:
        """The gaps that the cheapest set leaves."""
        return [verdict for verdict in self.after.values() if is_gap(verdict)]


def advise(study: Study, progress: Progress | None = None) -> Advice:
    """Weigh a study's alternatives. One that no longer fits is listed as such, and left out of the search.

    Parameters
    ----------
    study : Study
        A snapshot without any what-if. It is not changed.
    progress : callable, optional
        As for `lopa_core.decide.cheapest_set`.

    Examples
    --------
    >>> from lopa_core import load
    >>> advice = advise(load("heater"))
    >>> len(advice.gaps), [(measure.key, measure.closes) for measure in advice.measures]
    (3, [('experts', 1)])
    """
    meter, usable, verdicts = Meter(progress), study.copy(), Verdicts(study)
    misfits = [key for key in study.alternatives if not _fits(usable, key)]
    for key in misfits:
        editing.delete(usable.alternatives[key], with_references=True)
    gaps = [verdict for verdict in _worst_first(verdicts) if is_gap(verdict)]
    baseline, *options = decide.compare(usable, progress=meter.part(0, 0.25).report).options
    weighed = decide.cost_benefit(usable, progress=meter.part(0.25, 0.5).report)
    best = decide.cheapest_set(usable, progress=meter.part(0.5, 1).report)
    measures = [
        _measure(baseline, option, worth, gaps) for option, worth in zip(options, weighed, strict=True)
    ]
    measures.sort(key=lambda each: (each.key not in best.chosen, -each.closes))
    for each in (study.alternatives[key] for key in misfits):
        measures.append(
            Measure(each.id, shortened(each.label), each.cost, 0, "No longer fits the study.", None)
        )
    return Advice(study, verdicts, gaps, measures, best, _after(usable, best, gaps))


def key_of(result: OutcomeResult) -> Key:
    return result.scenario, result.outcome


def _worst_first(verdicts: Verdicts) -> list[Verdict]:
    return [verdicts[index] for index in verdicts.worst_first.tolist()]


def _fits(study: Study, key: str) -> bool:
    try:
        refuse_broken(study, [key])
    except LopaError:
        return False
    return True


def _after(study: Study, best: CheapestSet, gaps: Sequence[Verdict]) -> dict[Key, Verdict]:
    before = {key_of(gap.result) for gap in gaps}
    remaining = {key_of(result): result for result in best.remaining}
    after = {}
    for verdict in _worst_first(Verdicts(study.with_alternatives(*best.chosen))):
        key = key_of(verdict.result)
        if verdict.passes and key in remaining:  # advice allows even less than the checks do
            after[key] = replace(verdict, allowed=remaining[key])
        elif key in before or is_gap(verdict):
            after[key] = verdict
    return dict(sorted(after.items(), key=lambda item: not is_gap(item[1])))


def _measure(baseline: Option, option: Option, worth: CostBenefit, gaps: Sequence[Verdict]) -> Measure:
    short_before, short = ({key_of(result) for result in each.remaining} for each in (baseline, option))
    closed = [gap.result for gap in gaps if key_of(gap.result) not in short]
    opened = [result for result in option.remaining if key_of(result) not in short_before]
    if closed:
        sentences = [f"Closes {count(len(closed), 'gap')}: {_names(closed)}."]
    else:
        sentences = [_best_fall(baseline.results, option.results, short_before, bool(gaps))]
    if any(_limit_moves(result, option.results) for result in closed):
        sentences.append("It does so by changing a limit.")
    if opened:
        sentences.append(f"Opens {count(len(opened), 'gap')}: {_names(opened)}.")
    elif option.worsened:
        sentences.append(f"Raises the risk of: {_names(option.worsened)}.")
    [key] = option.alternatives
    return Measure(key, shortened(option.name), option.cost, len(closed), " ".join(sentences), worth)


def _names(results: Sequence[OutcomeResult]) -> str:
    scenarios = dict.fromkeys(shortened(result.scenario_name or result.scenario, 50) for result in results)
    return first_of(list(scenarios), 1)


def _limit_moves(result: OutcomeResult, after: Results) -> bool:
    now = after.get(*key_of(result))
    return now is not None and result.tolerable is not None and (now.tolerable or 0) > result.tolerable


def _best_fall(before: Results, after: Results, short: set[Key], has_gaps: bool) -> str:
    """The largest fall in frequency: among the gaps, if it lowers any of them."""
    falls = []
    for old in before:
        new = after.get(*key_of(old))
        if new and old.frequency and new.frequency and old.frequency > 1.05 * new.frequency:
            falls.append((key_of(old) in short, old.frequency / new.frequency, outcome_title(old)))
    if not falls:
        return "Closes no gap." if has_gaps else "Lowers no expected frequency by much."
    _, factor, name = max(falls)
    fall = f"{name}: {wording.number(factor, 2)}× rarer."
    return f"Closes no gap. {fall}" if has_gaps else fall
