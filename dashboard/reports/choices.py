"""The alternatives, what they are worth, and what was decided."""

from collections.abc import Iterator

from lopa_core import Study, wording
from lopa_core.decide import cost_benefit
from lopa_core.decide.comparison import Comparison
from lopa_core.decide.phrases import money
from lopa_core.decide.progress import Meter

from .blocks import Badge, Block, Cell, Detail, Heading, Paragraph, Section, facts, grid, lines, stated
from .registers import origin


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
    short = f"Short of λ = {study.confidence:g}, or incomplete"
    blocks = [
        *remarks,
        Paragraph(f"With no alternative: {comparison.options[0].summary}"),
        *grid(["Alternative", "Cost", "Benefit", "Cost / benefit", "ALARP", short], rows),
    ]
    for position, (each, option) in enumerate(zip(weighed, options, strict=True), 1):
        story = [
            ("Changes", lines(*option.changes) or "None"),
            ("Result", option.summary),
            ("Cost and benefit", each.summary),
            ("Source and notes", origin(study.alternatives[each.alternative])),
        ]
        head = ["Outcome", "Saved, /yr", "With it, /yr", "Band with it", "Necessity"]
        effects = grid(head, _effects(comparison, position))
        blocks += [
            Heading(option.name),
            *facts(story),
            *(effects if len(options) == 1 else [Detail(effects)]),
        ]
    return Section("alternatives", "Alternatives", blocks)


def _effects(comparison: Comparison, position: int) -> Iterator[list[Cell]]:
    for outcome in comparison.outcomes:
        before, after = outcome.results[0], outcome.results[position]
        if before == after or not (result := after or before):
            continue
        both = (before, after)
        yield [
            stated(result.scenario_name, result.name),
            *(wording.number(r.frequency, 2, (r.tolerable, r.acceptable)) if r else "none" for r in both),
            Badge(after.band) if after else "",
            " → ".join(wording.degree(r.necessity, r.confidence) if r else wording.MISSING for r in both),
        ]


def decisions(study: Study) -> Section:
    rows = (
        [
            decision.label,
            lines(
                decision.choice.replace("-", " ").capitalize(),
                *(study.alternatives[key].label for key in decision.alternatives),
            ),
            lines(decision.reason, origin(decision)),
            decision.by,
            decision.date,
        ]
        for decision in study.decisions.values()
    )
    table = grid(["Decision", "Choice", "Reason", "By", "Date"], rows)
    return Section("decisions", "Decisions", table or [Detail([Paragraph("No decision is on the record.")])])
