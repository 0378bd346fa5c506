"""The worksheet, with the arithmetic of each scenario row by row, and its summary."""

import math
from typing import NamedTuple

from ...evaluation import CauseResult, OutcomeResult, evaluate
from ...formulas.judgement import EDGE_TOLERANCE
from ...model import Basis, Cause, Counted, Running, Scenario, Study
from ...model.scenario import Ending
from ...values import HOURS_PER_YEAR
from ...wording import BAND_NAMES
from . import formulas, layout
from .registers import about_sheet, criteria_sheet, layers_sheet
from .rows import Cell, Row, Sheet

UNTITLED = "LOPA study"
STALE = "Outcomes were added or removed. Open this file in the LOPA dashboard and export it again."


class _Chain(NamedTuple):
    """One cause's rows: its own, the last before the modifiers, and its overrides."""

    first: Row
    last: Row
    overrides: dict[str, Row]


def sheets_of(study: Study) -> list[Sheet]:
    """Every sheet of an export, with our own results beside the formulas."""
    builder, results, about = _Builder(study), evaluate(study), about_sheet(study)
    for position, (key, scenario) in enumerate(study.scenarios.items(), 1):
        builder.scenario(scenario, results.of(key), position == len(study.scenarios))
    sheets = [builder.summary, builder.sheet, builder.layers, builder.criteria, about]
    title = about.at(about.rows[0].details["title"], "name")
    for sheet in sheets:
        start = f"{sheet.table.name}: "
        formula = f'{formulas.text(start)}&IF({title}="",{formulas.text(UNTITLED)},{title})'
        sheet.lines[0] = Cell(start + (study.title or UNTITLED), formula)
    builder.summary.lines.append(builder.tally(results.counts()))
    return sheets


def _name(row: Row, at: str = "") -> tuple[str, str]:
    """The formula for an item's name or else its id, and the result. ``at`` starts each address."""
    name, key = at + row.at("name"), at + row.at("id")
    return f'IF({name}="",{key},{name})', str(row.cells["name"].value or row.cells["id"].value)


class _Builder:
    def __init__(self, study: Study) -> None:
        self.layers, self.criteria = layers_sheet(study), criteria_sheet(study)
        self.sheet, self.summary = Sheet(layout.WORKSHEET), Sheet(layout.SUMMARY)

    def scenario(self, scenario: Scenario, results: list[OutcomeResult], is_last: bool) -> None:
        head = self.sheet.add_item(layout.SCENARIO, scenario)
        traces = zip(scenario.causes.values(), results[0].causes, strict=True)
        chains = [self._cause(cause, trace) for cause, trace in traces]
        modifiers = {key: self.sheet.add_item(layout.MODIFIER, m) for key, m in scenario.modifiers.items()}
        for row in modifiers.values():
            row.point_of("input")
        for ending, result in zip(scenario.endings(), results, strict=True):
            used = {key: modifiers[key] for key in ending.modifiers}
            self._outcome(scenario, head, ending, result, chains, used)
        # Which rows a formula takes is settled here, so the formulas hold only while the rows do.
        paired = [(row, modifiers[key]) for chain in chains for key, row in chain.overrides.items()]
        matching = [f"EXACT({own.at('id')},{shared.at('id')})" for own, shared in paired]
        whole = "*".join([f"({self.sheet.same_rows(head, is_last)})", *matching])
        head.calculate("link", f"IFERROR({whole},0)", 1.0)

    def _cause(self, cause: Cause, trace: CauseResult) -> _Chain:
        first = last = self.sheet.add_item(layout.CAUSE, cause)
        steps = [step for step in trace.steps if step.kind != "modifier"]
        start = len(steps) - len(cause.enabling) - len(cause.layers)
        frequency, later = steps[start - 1].after, iter(steps[start:])
        if isinstance(cause.frequency, Basis):
            first.derive("input", formulas.known(self._basis(cause.frequency)), frequency)
        else:
            first.point_of("input")
        first.calculate("result", first.at("point"), frequency)
        for factor in cause.enabling.values():
            before, last = last.at("result"), self.sheet.add_item(layout.ENABLING, factor)
            last.calculate("result", formulas.known(f"{before}*{last.point_of('input')}"), next(later).after)
        for key, step in zip(cause.layers, later, strict=True):
            before, last = last.at("result"), self.sheet.add(layout.USED_LAYER, (*cause.place, key))
            self.layers.link(last, key)
            stated = self.layers.by_id[key].cells
            cap, status, credit = (self.layers.lookup(last, column) for column in ("cap", "status", "credit"))
            last.calculate(
                "kind", formulas.known(self.layers.lookup(last, "kind") + '&""'), stated["kind"].value
            )
            pfd = last.calculate("point", formulas.known(credit), stated["credit"].value)
            last.calculate("result", formulas.past_layer(before, cap, pfd), step.after)
            remark = formulas.HIGH_DEMAND * step.high_demand
            remark = remark if step.credited else f"{formulas.NO_CREDIT}{stated['status'].value}"
            last.calculate("remark", formulas.layer_remark(status, before, cap), remark)
        overrides = {key: self.sheet.add_item(layout.OVERRIDE, m) for key, m in cause.modifiers.items()}
        for row in overrides.values():
            row.point_of("input")
        return _Chain(first, last, overrides)

    def _basis(self, basis: Basis) -> str:
        kind = next(kind for kind in layout.KINDS if kind.holds is type(basis))
        details = self.sheet.add_item(kind, basis).details

        def points(*keys: str) -> list[str]:
            return [details[k].point_of("name", HOURS_PER_YEAR if k == "operating" else None) for k in keys]

        if isinstance(basis, Counted):
            return formulas.counted(*points("events", "exposure", "operating"))
        if isinstance(basis, Running):
            return formulas.running(*points("rate", "operating"))
        return "*".join(points("opportunities", "probability"))

    def _outcome(
        self,
        scenario: Scenario,
        head: Row,
        ending: Ending,
        result: OutcomeResult,
        chains: list[_Chain],
        modifiers: dict[str, Row],
    ) -> None:
        whole = f"{head.at('link')}=1"
        if scenario.outcomes:
            row = self.sheet.add_item(layout.OUTCOME, scenario.outcomes[ending.id])
            row.cells["kind"] = Cell("Modifiers:")
            whole = f"AND({whole},EXACT({row.at('input')},{formulas.text(str(row.cells['input'].value))}))"
        else:
            row = self.sheet.add(layout.RESULT, scenario.place)
        place = row.key[:-1]
        terms = []
        for position, (chain, trace) in enumerate(zip(chains, result.causes, strict=True)):
            factors = [chain.overrides.get(key, shared).at("point") for key, shared in modifiers.items()]
            term = "*".join([chain.last.at("result"), *factors])
            if len(chains) > 1:
                part = self.sheet.add(layout.CONTRIBUTION, (*place, str(position)))
                part.calculate("name", *_name(chain.first))
                term = part.calculate("result", formulas.known(term, whole), trace.frequency)
            terms.append(term)
        total = formulas.known("+".join(terms), whole) if terms else formulas.text(layout.UNKNOWN)
        frequency = row.calculate("result", total, result.frequency)

        criterion = self.sheet.add(layout.USED_CRITERION, place)
        self.criteria.link(criterion, ending.criterion)
        tolerable, acceptable = (self.criteria.lookup(criterion, key) for key in ("limit", "lower_limit"))
        tolerable = criterion.calculate("result", formulas.known(tolerable), result.tolerable)
        criterion.cells["remark"] = Cell("Tolerable limit")
        row.calculate("remark", formulas.band(frequency, tolerable, acceptable), BAND_NAMES[result.band])
        required = self.sheet.add(layout.REQUIRED, place)
        required.calculate("point", formulas.required_rrf(frequency, tolerable), result.required_rrf)
        required.calculate(
            "remark", formulas.need(required.at("point"), formulas.sil(required.at("point"))), _need(result)
        )
        self._verdict(result, head, row, criterion, required)

    def _verdict(self, result: OutcomeResult, head: Row, outcome: Row, criterion: Row, required: Row) -> None:
        row, at = (
            self.summary.add(layout.VERDICT, (str(len(self.summary.rows)),)),
            f"{layout.WORKSHEET.name}!",
        )
        for column, origin, source in (
            ("id", head, "id"),
            ("name", head, "name"),
            ("result", outcome, "result"),
            ("limit", criterion, "result"),
            ("band", outcome, "remark"),
            ("rrf", required, "point"),
        ):
            as_text = '&""' * (origin is head)
            row.calculate(column, at + origin.at(source) + as_text, origin.cells[source].value)
        formula, name = _name(outcome if "id" in outcome.cells else criterion, at)
        row.calculate("outcome", formula, name)
        row.calculate("required_pfd", formulas.known(f"1/{row.at('rrf')}"), result.required_pfd)
        row.calculate("sil", formulas.sil(row.at("rrf")), result.required_sil)

    def tally(self, counts: dict[str, int]) -> Cell:
        """How many outcomes lie in each band."""
        bands = self.sheet.column("remark")
        formula = '&"    "&'.join(f'"{name}: "&COUNTIF({bands},"{name}")' for name in BAND_NAMES.values())
        same = f'COUNTIF({self.sheet.column("item")},"{layout.USED_CRITERION}")={len(self.summary.rows)}'
        words = "    ".join(f"{name}: {counts[band]}" for band, name in BAND_NAMES.items())
        return Cell(words, f"IF({same},{formula},{formulas.text(STALE)})")


def _need(result: OutcomeResult) -> str | None:
    if result.required_rrf is None:
        return None
    whole = math.ceil(result.required_rrf / (1 + EDGE_TOLERANCE))
    return "" if result.required_rrf == 1 else f"{result.required_sil}, PFD ≤ 1/{whole}"
