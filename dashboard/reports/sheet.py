"""One scenario's LOPA sheet: each outcome's verdict, with its plots, arithmetic and sources."""

from collections.abc import Iterator
from dataclasses import replace
from unicodedata import bidirectional

from lopa_core import Cause, OutcomeResult, Study, wording
from lopa_core.checks import Verdicts
from lopa_core.evaluation import CauseResult, Step
from lopa_core.methods.criteria import describe_share
from lopa_core.methods.demand import high_demand
from lopa_core.methods.evidence import evidence
from lopa_core.model import Basis, Item, Named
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
    facts,
    grid,
    lines,
    stated,
)

_CURVE_HEIGHT = 270


def sheet_key(scenario: str) -> str:
    return "sheet-" + scenario.encode(errors="backslashreplace").hex()


def sheet(study: Study, key: str, verdicts: Verdicts, saved: Verdicts | None) -> Section:
    """The governing outcome comes first, and has the plots. A sheet of several paths ends in a bow-tie."""
    scenario, governing = study.scenarios[key], verdicts.governing(key).result
    others = (result for result in verdicts.results.of(key) if result.outcome != governing.outcome)
    outcomes = [governing, *others]
    blocks: list[Block] = [Detail(facts([("Source", scenario.source), ("Notes", scenario.notes)]))]
    written: set[object] = set()
    for result in outcomes:
        was = saved.get(key, result.outcome) if saved else None
        before = was.result if was else None
        if len(outcomes) > 1:
            blocks.append(
                Heading(f"{'Governing outcome' if result is governing else 'Outcome'}: {result.name}")
            )
        blocks.append(verdict_box(verdicts.of(result), was, named=len(outcomes) == 1))
        if result is governing and (cause := tables.dominant(result)):
            blocks += [Figure(staircase(verdicts.of(result), cause, before)), *_causes(result)]
        blocks.append(Detail([*_remarks(study, result), *_arithmetic(study, result, written)]))
        blocks.append(Detail(list(_uncertainty(result, before, plotted=result is governing))))
    if scenario.top_event or len(outcomes) > 1 or len(governing.causes) > 1:
        every = [verdicts.of(result) for result in verdicts.results.of(key)]
        blocks.append(Figure(bow_tie(study, every, saved.results if saved else None), titled=True))
    return Section(sheet_key(key), tables.scenario_title(scenario), blocks, is_sheet=True)


def verdict_box(verdict: Verdict, saved: Verdict | None = None, named: bool = True) -> VerdictBox:
    """A verdict for a report. ``saved`` is the same outcome's without the what-if or the alternative."""
    result, words = verdict.result, verdict.words
    line = f"tolerable: {wording.line(result.tolerable, result)}" if result.tolerable else ""
    said = [words.plain, words.doubt, words.remedy, tables.change(verdict, saved)]
    return VerdictBox(
        Badge(verdict.standing),
        wording.outcome_frequency(result),
        stated(result.name if named else "", line),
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


def _remarks(study: Study, result: OutcomeResult) -> list[Block]:
    capped, outcome = high_demand(result), study.scenarios[result.scenario].outcomes.get(result.outcome)
    return facts(
        [
            ("Shared criterion", describe_share(study, result)),
            ("High demand", capped.summary if capped else ""),
            ("Outcome's source", outcome.source if outcome else ""),
            ("Outcome's notes", outcome.notes if outcome else ""),
        ]
    )


def _arithmetic(study: Study, result: OutcomeResult, written: set[object]) -> Iterator[Block]:
    """A cause's table is left out where an earlier outcome's has shown every input in it."""
    several = len(result.causes) > 1
    for cause in result.causes:
        inputs = {(cause.id, step.place) for step in cause.steps}
        equation = tables.equation(cause, result)
        if inputs <= written:
            yield Paragraph(f"{_contained(cause.name)}: {equation}", "equation")
            continue
        yield Heading(f"Cause: {cause.name}")
        yield from _steps(study, cause, result)
        yield Paragraph(equation, "equation")
        if not inputs & written:
            yield from _record(study, study.scenarios[result.scenario].causes[cause.id])
        written |= inputs
    if several:
        yield Paragraph(f"All causes: {tables.addition(result)}", "equation")


def _contained(name: str) -> str:
    """Keep a right-to-left name from reordering the numbers after it. The mark upsets a search of a PDF."""
    return name + "\N{LEFT-TO-RIGHT MARK}" * any(bidirectional(letter) in ("R", "AL") for letter in name)


def _steps(study: Study, cause: CauseResult, result: OutcomeResult) -> list[Block]:
    table = tables.steps(cause, result)
    rows = [
        [*row[:-1], row[-1] * result.is_fuzzy, _source(study, step)]
        for row, step in zip(table.rows, cause.steps, strict=True)
    ]
    return grid([*table.head, "Source"], rows)


def _source(study: Study, step: Step) -> str:
    """A layer's notes stand in the register, and a cause's in its record."""
    item: Item | None = study.find(step.place)
    while item is not None and not isinstance(item, Named):
        item = item.parent
    assert item is not None
    basis = item.frequency if isinstance(item, Cause) else None
    source = item.source or (basis.source if isinstance(basis, Basis) else "") or "Not stated"
    return lines(source, item.notes * (step.kind in ("enabling", "modifier")))


def _record(study: Study, cause: Cause) -> list[Block]:
    found = evidence(cause)
    pairs = [("Operating mode", cause.mode), ("Equipment", ", ".join(cause.uses)), ("Notes", cause.notes)]
    if found and isinstance(basis := cause.frequency, Basis):
        pairs += [("Evidence", found.summary)]
        pairs += [(f"Evidence: {label.lower()}", text) for label, text in found.record]
        pairs += [
            ("Counted downstream of", ", ".join(study.layers[key].label for key in basis.downstream_of))
        ]
    return facts(pairs)


def _uncertainty(result: OutcomeResult, saved: OutcomeResult | None, plotted: bool) -> Iterator[Block]:
    if not (result.is_fuzzy and result.decision):
        return
    needs = [
        " ".join(filter(None, [tables.minimum_rrf(rrf), (whole := tables.whole_rrf(rrf)) and f"({whole})"]))
        for rrf in (result.mrrf_exact, result.mrrf)
    ]
    row = [
        tables.spread(result.lowest, result.highest, result),
        wording.degree(result.possibility),
        wording.degree(result.necessity, result.confidence),
        *needs,
    ]
    head = ["Range, /yr", "Possibility", "Necessity", "Min. RRF, exact", "Min. RRF, as published"]
    yield from grid(head, [row], f"Uncertainty, at λ = {result.confidence:g}" * plotted)
    yield Paragraph(f"{wording.assurance(result)}.", "muted")
    if result.mrrf_falls_short:
        yield Paragraph(
            "The published minimum RRF is too small under high demand. Use the exact one.", "warning"
        )
    if plotted:
        yield Figure(replace(membership(result, saved), height=_CURVE_HEIGHT))
