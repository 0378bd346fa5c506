"""Where the study stands, and what an auditor would say of it."""

from collections.abc import Iterable
from itertools import groupby

from lopa_core import OutcomeResult, Results, Study, wording
from lopa_core.checks import Verdicts
from lopa_core.findings import Finding
from lopa_core.wording import Verdict

from ..glossary import meaning
from ..story.position import position
from ..tables import fuzzy_cells, labels_of, point_cells, scenario_title
from .blocks import (
    Badge,
    Block,
    Cell,
    Detail,
    Link,
    Paragraph,
    Section,
    Standings,
    Tiles,
    grid,
    lines,
    sheet_key,
)


def summary(study: Study, verdicts: Verdicts, saved: Results | None) -> Section:
    if not verdicts:
        return Section("summary", "Summary", [Paragraph("The study has no scenarios yet.")])
    ranked = [verdicts[index] for index in verdicts.worst_first.tolist()]
    fuzzy = [verdict for verdict in ranked if verdict.result.is_fuzzy and verdict.decision]
    names = ["Scenario", "Outcome"]
    blocks: list[Block] = [
        Paragraph(f"{position(verdicts).title}."),
        Tiles(verdicts.counts()),
        Paragraph(_standing(study, verdicts)),
        Standings(ranked, saved),
        *grid(
            [*names, "Frequency, /yr", "Tolerable, /yr", "Verdict", "RRF", "A further layer"],
            ([*_names(study, verdict.result), *_point(verdict)] for verdict in ranked),
            "Point values, worst first",
        ),
        *grid(
            [*names, "Possibility", "Necessity", "Min. RRF, exact", "Min. RRF, as published", "Decision"],
            ([*_names(study, verdict.result), *map(_stacked, fuzzy_cells(verdict))] for verdict in fuzzy),
            f"With uncertainty, at λ = {study.confidence:g}",
        ),
    ]
    return Section("summary", "Summary", blocks)


def _standing(study: Study, verdicts: Verdicts) -> str:
    size = f"{wording.count(len(study.scenarios), 'scenario')}, {wording.count(len(verdicts), 'outcome')}."
    unusual = (key for key in verdicts.counts() if key not in wording.BAND_NAMES)
    return " ".join([size, *(f"{wording.STANDING_NAMES[key]}: {meaning(key)}" for key in unusual)])


def _names(study: Study, result: OutcomeResult) -> list[Cell]:
    return [Link(scenario_title(study.scenarios[result.scenario]), sheet_key(result.scenario)), result.name]


def _stacked(cell: str) -> str:
    """A remark in brackets goes under its number, so that it does not widen the column."""
    return cell.replace(" (", "\n(")


def _point(verdict: Verdict) -> list[Cell]:
    frequency, tolerable, _, rrf, gap = point_cells(verdict)
    return [
        frequency,
        tolerable,
        Badge(verdict.standing),
        _stacked(rrf),
        gap.replace(" ≤ ", "\N{NO-BREAK SPACE}≤\N{NO-BREAK SPACE}"),
    ]


def findings(study: Study, verdicts: Verdicts) -> Section:
    found = verdicts.findings
    warnings = [finding for finding in found if finding.is_open_warning]
    accepted = [finding for finding in found if finding.reason]
    notes = [finding for finding in found if finding.level == "note" and not finding.reason]
    unchecked = [each.sentence for each in verdicts.unchecked]
    if not found:
        words = " ".join(["The checks found nothing.", *unchecked])
        return Section("findings", "Findings", [Detail([Paragraph(words)])])
    counts = (
        f"{wording.count(len(warnings), 'open warning')}, {wording.count(len(accepted), 'accepted finding')} "
        f"and {wording.count(len(notes), 'note')}. A finding changes no number."
    )
    counts = " ".join([counts, *unchecked])

    def table(title: str, listed: Iterable[Finding]) -> list[Block]:
        rows = ([lines(f.title, _where(study, f)), f.message, f.reason] for f in listed)
        return grid(["Finding", "What was found", "Accepted because"], rows, title)

    unsourced = [finding for finding in notes if finding.code == "missing-source"]
    owners = groupby(unsourced, lambda finding: labels_of(study, finding)[:1])
    places = (
        [
            ", ".join(owner) or "Study",
            ", ".join(" › ".join(labels_of(study, f)[1:]) or "Its value" for f in group),
        ]
        for owner, group in owners
    )
    blocks = [
        Paragraph(counts) if warnings or accepted else Detail([Paragraph(counts)]),
        *table("Open warnings", warnings),
        *table("Accepted", accepted),
        Detail(table("Notes", (finding for finding in notes if finding.code != "missing-source"))),
        Detail(grid(["Where", "What has no source"], places, "Numbers with no source")),
    ]
    return Section("findings", "Findings", blocks)


def _where(study: Study, finding: Finding) -> str:
    return " › ".join(labels_of(study, finding))
