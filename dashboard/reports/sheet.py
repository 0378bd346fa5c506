"""One scenario's LOPA sheet: what goes into it, each outcome's verdict and arithmetic, and its plots."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from lopa_core import OutcomeResult, Scenario, Study, wording
from lopa_core.checks import Verdicts
from lopa_core.methods.demand import high_demand
from lopa_core.model.record import HAZOP_FIELDS
from lopa_core.wording import Verdict, percent

from .. import tables
from ..charts.bow_tie import bow_tie
from ..charts.membership import membership
from ..charts.staircase import staircase
from .blocks import (
    Badge,
    Block,
    Detail,
    Figure,
    Heading,
    Paragraph,
    Section,
    VerdictBox,
    dotted,
    facts,
    grid,
    lines,
    sheet_key,
)
from .form import cause_title, form
from .live import live_data
from .record import scenario_actions

_CURVE_HEIGHT = 270


def sheet(study: Study, key: str, verdicts: Verdicts, saved: Verdicts | None) -> Section:
    """On a screen or a slide the verdicts come first, and on paper the inputs do.

    The governing outcome leads, and has the plots. A sheet of several paths has a bow-tie too.
    """
    scenario, governing = study.scenarios[key], verdicts.governing(key)
    every = [verdicts.of(result) for result in verdicts.results.of(key)]
    ranked = [governing, *(each for each in every if each.result.outcome != governing.result.outcome)]
    results = [verdict.result for verdict in ranked]
    before = [saved.get(key, result.outcome) if saved else None for result in results]
    boxes = [verdict_box(verdict, was) for verdict, was in zip(ranked, before, strict=True)]
    sums = [list(_arithmetic(scenario, result)) for result in results]
    place, inputs = _place(scenario), form(study, scenario, results)
    about = facts([("Source", scenario.source), ("Notes", scenario.notes)])
    uncertainty, actions = list(_uncertainty(ranked)), scenario_actions(study, scenario)

    ghost = before[0].result if before[0] else None
    cause = tables.dominant(governing.result)
    stairs = [Figure(staircase(governing, cause, ghost))] if cause else []
    has_curve = governing.result.is_fuzzy and governing.result.decision
    curve = [Figure(replace(membership(governing.result, ghost), height=_CURVE_HEIGHT))] if has_curve else []
    has_paths = scenario.top_event or len(every) > 1 or len(governing.result.causes) > 1
    tie = [Figure(bow_tie(study, every, saved.results if saved else None), titled=True)] if has_paths else []

    working: list[Block] = [Heading("Inputs"), *about, *inputs]
    printed: list[Block] = [*place, *about, *inputs, Heading("Result")]
    for result, box, own in zip(results, boxes, sums, strict=True):
        working += [Heading(f"Arithmetic: {result.name}"), *own] if own else []
        printed += [box, *own]
    printed += [*uncertainty, *(actions or [Heading("Actions"), Paragraph("None recorded.", "muted")])]
    blocks: list[Block] = [*place, boxes[0], *stairs, *_causes(governing.result), *boxes[1:]]
    blocks += [Detail([*working, *uncertainty, *curve]), *actions, *tie]
    return Section(
        sheet_key(key),
        tables.scenario_title(scenario),
        blocks,
        is_sheet=True,
        printed=printed,
        live=live_data(study, ranked),
    )


def _place(scenario: Scenario) -> list[Block]:
    """Where in the HAZOP the scenario comes from, and its top event."""
    pairs = [(HAZOP_FIELDS[key].label, text) for key, text in scenario.hazop._asdict().items()]
    named = [f"{label}: {text}" for label, text in [*pairs, ("Top event", scenario.top_event)] if text]
    return [Paragraph(dotted(*named), "muted")] if named else []


def verdict_box(verdict: Verdict, saved: Verdict | None = None) -> VerdictBox:
    """A verdict for a report. ``saved`` is the same outcome's without the what-if or the alternative."""
    result, words = verdict.result, verdict.words
    line = f"tolerable: {wording.line(result.tolerable, result)}" if result.tolerable else ""
    said = [words.plain, words.doubt, words.remedy, tables.change(verdict, saved)]
    return VerdictBox(
        Badge(verdict.standing),
        wording.outcome_frequency(result),
        dotted(result.name, line),
        list(filter(None, said)),
    )


def _causes(result: OutcomeResult) -> list[Block]:
    rows = (
        [
            cause.name,
            ", ".join(step.name for step in cause.layers if step.credited) or "None",
            wording.number(cause.frequency, 3),
            percent((cause.frequency or 0) / result.frequency) if result.frequency else "",
        ]
        for cause in result.causes
    )
    head = ["Cause", "Credited layers", "Contributes, /yr", "Share"]
    return grid(head, rows, "Causes") if len(result.causes) > 1 else []


def _arithmetic(scenario: Scenario, result: OutcomeResult) -> Iterator[Block]:
    """Each cause's point values in the order in which they act, and the causes' sum."""
    products = [tables.equation(cause, result) for cause in result.causes]
    if len(products) > 1:
        titles = (cause_title(scenario, cause.id) for cause in result.causes)
        products = [f"{title}: {product}" for title, product in zip(titles, products, strict=True)]
        products.append(f"All causes: {tables.addition(result)}")
    if products:
        yield Paragraph(lines(*products), "equation")
    if capped := high_demand(result):
        yield Paragraph(f"High demand: {capped.summary}", "muted")


def _uncertainty(ranked: Sequence[Verdict]) -> Iterator[Block]:
    fuzzy = [verdict for verdict in ranked if verdict.result.is_fuzzy and verdict.result.decision]
    if not fuzzy:
        return
    rows = (
        [
            verdict.result.name if len(ranked) > 1 else "",
            tables.spread(verdict.result.lowest, verdict.result.highest, verdict.result),
            *tables.fuzzy_cells(verdict)[:2],
            tables.as_allowed(verdict, lambda each: _minimum_rrf(each.mrrf_exact)),
            tables.as_allowed(verdict, lambda each: _minimum_rrf(each.mrrf)),
        ]
        for verdict in fuzzy
    )
    head = ["Outcome", "Range, /yr", "Possibility", "Necessity", "Min. RRF, exact", "Min. RRF, as published"]
    yield from grid(head, rows, f"Uncertainty, at λ = {fuzzy[0].result.confidence:g}")
    if len(ranked) == 1:
        yield Paragraph(ranked[0].words.terms, "muted")
    if any(verdict.result.mrrf_falls_short for verdict in fuzzy):
        yield Paragraph(
            "The published minimum RRF is too small under high demand. Use the exact one.", "warning"
        )


def _minimum_rrf(rrf: float | None) -> str:
    whole = tables.whole_rrf(rrf)
    return f"{tables.minimum_rrf(rrf)} ({whole})" if whole else tables.minimum_rrf(rrf)
