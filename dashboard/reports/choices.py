"""The alternatives, what they are worth, and what was decided."""

from dataclasses import replace

from lopa_core import OutcomeResult, Study, wording
from lopa_core.decide import cost_benefit
from lopa_core.decide.comparison import Comparison
from lopa_core.decide.progress import Meter
from lopa_core.wording import money

from ..charts.comparison import comparison as curves
from .blocks import (
    Badge,
    Block,
    Cell,
    Detail,
    Figure,
    Heading,
    Paragraph,
    Section,
    dotted,
    facts,
    grid,
    lines,
)
from .registers import origin

_Pair = tuple[OutcomeResult | None, OutcomeResult | None]
"""An outcome without and with an alternative."""


def alternatives(study: Study, comparison: Comparison, remarks: list[Block], meter: Meter) -> Section:
    """Each alternative by itself, against ``study``, which is the saved one."""
    options, currency = comparison.options[1:], study.appraisal.currency
    weighed = cost_benefit(study, [option.alternatives[0] for option in options], progress=meter.report)
    rows = (
        [
            each.name,
            *("" if amount is None else money(amount, currency) for amount in (each.cost, each.benefit)),
            "" if each.ratio is None else wording.number(each.ratio, 2, [study.appraisal.disproportion]),
            each.verdict_name,
            f"{len(option.remaining):,} of {len(option.results):,}",
        ]
        for each, option in zip(weighed, options, strict=True)
    )
    blocks = [
        *remarks,
        Paragraph(f"The saved study, as it stands. {comparison.options[0].summary}"),
        *grid(["Alternative", "Cost", "Benefit", "Cost / benefit", "ALARP", "Outcomes not met"], rows),
    ]
    for position, (each, option) in enumerate(zip(weighed, options, strict=True), 1):
        story = [
            ("Changes", lines(*option.changes) or "None"),
            ("Result", option.summary),
            ("Cost and benefit", each.summary),
            ("Source and notes", origin(study.alternatives[each.alternative])),
        ]
        pairs = [(outcome.results[0], outcome.results[position]) for outcome in comparison.outcomes]
        changed = [(before, after) for before, after in pairs if before != after]
        head = ["Outcome", "Saved, /yr", "With it, /yr", "Verdict with it", "Necessity"]
        blocks += [Heading(option.name), *facts(story), *grid(head, (_effect(*pair) for pair in changed))]
        blocks += _widest_gap(option.name, changed, alone=len(options) == 1)
    return Section("alternatives", "Alternatives", blocks)


def _effect(before: OutcomeResult | None, after: OutcomeResult | None) -> list[Cell]:
    both, result = (before, after), after or before
    assert result is not None
    return [
        dotted(result.scenario_name, result.name),
        *(wording.number(r.frequency, 2, (r.tolerable, r.acceptable)) if r else "none" for r in both),
        Badge(wording.Verdict(after).standing) if after else "",
        " → ".join(wording.degree(r.necessity, r.confidence) if r else wording.MISSING for r in both),
    ]


def _widest_gap(name: str, changed: list[_Pair], alone: bool) -> list[Block]:
    """The curves of the changed outcome that stood furthest from λ. Among several, a deck leaves it out."""
    judged = [(old, new) for old, new in changed if old and new and old.decision and new.decision]
    if not judged:
        return []
    before, after = max(judged, key=lambda pair: pair[0].mrrf_exact or 0)
    title = dotted(before.scenario_name, before.name)
    chart = replace(curves(before, [(name, after)]), title=title)
    shown: list[Block] = [Figure(chart, titled=True)]
    return shown if alone else [Detail(shown)]


def decisions(study: Study) -> Section:
    rows = (
        [
            decision.label,
            decision.choice.replace("-", " ").capitalize(),
            lines(*(study.alternatives[key].label for key in decision.alternatives)),
            lines(decision.reason, decision.notes, decision.source and f"Source: {decision.source}"),
            decision.by,
            decision.date,
        ]
        for decision in study.decisions.values()
    )
    table = grid(["Decision", "Choice", "Alternatives", "Reason", "By", "Date"], rows)
    return Section("decisions", "Decisions", table or [Detail([Paragraph("No decision is on the record.")])])
