"""Where the study stands, and what an auditor would say of it."""

from collections.abc import Iterable
from itertools import groupby

from lopa_core import OutcomeResult, Results, Study, wording
from lopa_core.checks import check
from lopa_core.findings import Finding
from lopa_core.model import Named

from ..tables import fuzzy_cells, point_cells, scenario_title
from .blocks import Badge, Block, Cell, Detail, Link, Paragraph, Section, Standings, Tiles, grid, lines
from .sheet import sheet_key


def summary(study: Study, results: Results, saved: Results | None) -> Section:
    if not results:
        return Section("summary", "Summary", [Paragraph("The study has no scenarios yet.")])
    worst = [results[index] for index in results.worst_first.tolist()]
    counts = {band: amount for band, amount in results.counts().items() if amount or band != "incomplete"}
    names = ["Scenario", "Outcome"]
    blocks: list[Block] = [
        Tiles(counts),
        Paragraph(_standing(study, worst)),
        Standings(worst, saved),
        *grid(
            [*names, "Frequency, /yr", "Tolerable, /yr", "Band", "RRF", "Needs"],
            ([*_names(study, result), *_point(result)] for result in worst),
            "Point values, worst first",
        ),
        *grid(
            [*names, "Possibility", "Necessity", "Min. RRF, exact", "Min. RRF, as published", "Decision"],
            ([*_names(study, r), *fuzzy_cells(r)] for r in worst if r.is_fuzzy and r.decision),
            f"With uncertainty, at λ = {study.confidence:g}",
        ),
    ]
    return Section("summary", "Summary", blocks)


def _standing(study: Study, results: list[OutcomeResult]) -> str:
    size = f"{wording.count(len(study.scenarios), 'scenario')}, {wording.count(len(results), 'outcome')}."
    if not any(result.is_fuzzy and result.decision for result in results):
        return size
    short = sum(result.decision in ("mitigate", "redesign") for result in results)
    falling = f"{short:,} outcomes fall" if short > 1 else f"{short or 'no'} outcome falls"
    fuzzy = f"With uncertainty, {falling} short of λ = {study.confidence:g}."
    return f"{size} The counts are by point value. {fuzzy}"


def _names(study: Study, result: OutcomeResult) -> list[Cell]:
    return [Link(scenario_title(study.scenarios[result.scenario]), sheet_key(result.scenario)), result.name]


def _point(result: OutcomeResult) -> list[Cell]:
    frequency, tolerable, _, rrf, gap = point_cells(result)
    return [
        frequency,
        tolerable,
        Badge(result.band),
        rrf,
        gap.replace(" ≤ ", "\N{NO-BREAK SPACE}≤\N{NO-BREAK SPACE}"),
    ]


def findings(study: Study, results: Results) -> Section:
    found = check(study, results)
    warnings = [finding for finding in found if finding.is_open_warning]
    accepted = [finding for finding in found if finding.reason]
    notes = [finding for finding in found if finding.level == "note" and not finding.reason]
    if not found:
        return Section("findings", "Findings", [Detail([Paragraph("The checks found nothing.")])])
    counts = (
        f"{wording.count(len(warnings), 'open warning')}, {wording.count(len(accepted), 'accepted finding')} "
        f"and {wording.count(len(notes), 'note')}. A finding changes no number."
    )

    def table(title: str, listed: Iterable[Finding]) -> list[Block]:
        rows = ([lines(f.title, _where(study, f)), f.message, f.reason] for f in listed)
        return grid(["Finding", "What was found", "Accepted because"], rows, title)

    unsourced = [finding for finding in notes if finding.code == "missing-source"]
    owners = groupby(unsourced, lambda finding: _labels(study, finding)[:1])
    places = (
        [
            ", ".join(owner) or "Study",
            ", ".join(" › ".join(_labels(study, f)[1:]) or "Its value" for f in group),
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
    return " › ".join(_labels(study, finding))


def _labels(study: Study, finding: Finding) -> list[str]:
    """The names on the way to a finding's item. An import's finding can outlive its item."""
    try:
        items = [study.find(finding.place[: n + 1]) for n in range(len(finding.place))]
    except KeyError:
        return [finding.where]
    return [item.label for item in items if isinstance(item, Named)]
