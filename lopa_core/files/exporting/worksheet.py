"""The worksheet, with the arithmetic of each scenario row by row, and its summary."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ...checks import Verdicts
from ...errors import Place
from ...evaluation import OutcomeResult, Results, evaluate
from ...formulas.judgement import EDGE_TOLERANCE
from ...model import Basis, Cause, Counted, Factor, Running, Scenario, Study
from ...model.scenario import Ending
from ...values import HOURS_PER_YEAR
from ...wording import BAND_NAMES, STANDING_NAMES, Verdict
from . import formulas, layout
from .point_rates import PointRates, Rates
from .registers import about_sheet, criteria_sheet, layers_sheet, modifiers_sheet
from .rows import Cell, Note, Row, Sheet

UNTITLED = "LOPA study"
EDITED = "Edited: check it in the dashboard"
STALE = "Outcomes were added or removed. Open this file in the LOPA dashboard and export it again."


class _Chain(NamedTuple):
    """One cause's rows: its own, the last before the modifiers, and its overrides."""

    first: Row
    last: Row
    overrides: dict[str, Row]


def sheets_of(study: Study, verdicts: Verdicts | None) -> list[Sheet]:
    """Every sheet of an export, with our own results beside the formulas.

    The worksheet is made as it is gone through, and fills the summary: see `in_working_order`. Without
    ``verdicts``, a verdict is just the band of the point value.
    """
    results, about = evaluate(study) if verdicts is None else verdicts.results, about_sheet(study)
    builder = _Builder(study, about, PointRates(results), verdicts)
    builder.sheet.parts = builder.scenarios(study, results)
    shared = [builder.modifiers] if study.modifiers else []
    sheets = [builder.summary, builder.sheet, builder.layers, builder.criteria, *shared, about]
    title = about.at(about.rows[0].details["title"], "name")
    for sheet in sheets:
        start = f"{sheet.table.name}: "
        formula = f'{formulas.text(start)}&IF({title}="",{formulas.text(UNTITLED)},{title})'
        sheet.lines[0] = Cell(start + (study.title or UNTITLED), formula)
    builder.summary.lines.append(builder.tally(results))
    return sheets


def in_working_order(sheets: list[Sheet]) -> list[Sheet]:
    """The sheets in the order in which to go through their rows."""
    return sorted(sheets, key=lambda sheet: sheet.table is not layout.WORKSHEET)


def _name(row: Row, at: str = "") -> tuple[str, str]:
    """The formula for an item's name or else its id, and the result. ``at`` starts each address."""
    name, key = at + row.at("name"), at + row.at("id")
    return f'IF({name}="",{key},{name})', str(row.cells["name"].value or row.cells["id"].value)


class _Builder:
    def __init__(self, study: Study, about: Sheet, rates: PointRates, verdicts: Verdicts | None) -> None:
        words, level = about.same_words, about.rows[0].details["confidence"]
        self.layers, self.criteria = layers_sheet(study, words), criteria_sheet(study, words)
        self.modifiers = modifiers_sheet(study, words)
        self.sheet, self.summary = Sheet(layout.WORKSHEET, words), Sheet(layout.SUMMARY)
        self._rates, self._verdicts = rates, verdicts
        self._same_level = formulas.same(about.at(level, "name"), level.cells["name"].value)

    def scenarios(self, study: Study, results: Results) -> Iterator[None]:
        """Add the rows of one scenario at each step."""
        for position, (key, scenario) in enumerate(study.scenarios.items(), 1):
            self._scenario(scenario, results.of(key), position == len(study.scenarios))
            yield

    def _scenario(self, scenario: Scenario, results: list[OutcomeResult], is_last: bool) -> None:
        head = self.sheet.add_item(layout.SCENARIO, scenario)
        traces = zip(scenario.causes.values(), self._rates.of(results[0]), strict=True)
        chains = [self._cause(cause, trace) for cause, trace in traces]
        modifiers = {key: self._modifier(layout.MODIFIER, m) for key, m in scenario.modifiers.items()}
        for ending, result in zip(scenario.endings(), results, strict=True):
            used = {key: modifiers[key] for key in ending.modifiers}
            self._outcome(scenario, head, ending, result, chains, used)
        # Which rows a formula takes is settled here, so the formulas hold only while the rows do.
        paired = [(row, modifiers[key]) for chain in chains for key, row in chain.overrides.items()]
        matching = [f"EXACT({own.at('id')},{shared.at('id')})" for own, shared in paired]
        whole = "*".join([f"({self.sheet.same_rows(head, is_last)})", *matching])
        head.calculate("link", f"IFERROR({whole},0)", 1.0)

    def _cause(self, cause: Cause, trace: Rates) -> _Chain:
        first = last = self.sheet.add_item(layout.CAUSE, cause)
        start = len(trace.of_cause) - len(cause.enabling) - len(cause.layers)
        frequency, later = trace.of_cause[start - 1][0], iter(trace.of_cause[start:])
        if isinstance(cause.frequency, Basis):
            first.derive("input", formulas.known(self._basis(cause.frequency)), frequency)
        else:
            first.point_of("input")
        first.calculate("result", first.at("point"), frequency)
        for factor in cause.enabling.values():
            before, last = last.at("result"), self.sheet.add_item(layout.ENABLING, factor)
            last.calculate("result", formulas.known(f"{before}*{last.point_of('input')}"), next(later)[0])
        for key, (after, is_high) in zip(cause.layers, later, strict=True):
            before, last = last.at("result"), self._layer(cause.place, key)
            cap, status = self.layers.lookup(last, "cap"), self.layers.lookup(last, "status")
            last.calculate("result", formulas.past_layer(before, cap, last.at("point")), after)
            remark = self._no_credit(key) or (formulas.HIGH_DEMAND if is_high else "")
            last.calculate("remark", formulas.layer_remark(status, before, cap), remark)
        overrides = {key: self._modifier(layout.OVERRIDE, m) for key, m in cause.modifiers.items()}
        return _Chain(first, last, overrides)

    def _layer(self, owner: Place, key: str, *, with_cap: bool = False) -> Row:
        """The row of a layer that a cause or an outcome lists. ``with_cap``, its PFD needs a known cap."""
        row, stated = self.sheet.add(layout.USED_LAYER, (*owner, key)), self.layers.by_id[key].cells
        self.layers.link(row, key)
        row.calculate("kind", formulas.known(self.layers.lookup(row, "kind") + '&""'), stated["kind"].value)
        given = f"{self.layers.lookup(row, 'cap')}<>{formulas.text(layout.UNKNOWN)}" if with_cap else ""
        row.calculate(
            "point", formulas.known(self.layers.lookup(row, "credit"), given), stated["credit"].value
        )
        return row

    def _no_credit(self, layer: str) -> str:
        status = self.layers.by_id[layer].cells["status"].value
        return "" if status == "credited" else f"{formulas.NO_CREDIT}{status}"

    def _modifier(self, kind: layout.Kind, factor: Factor) -> Row:
        row = self.sheet.add_item(kind, factor)
        if not factor.use:
            row.point_of("input")
            return row
        shared, row.cells["input"].value = self.modifiers.by_id[factor.use], layout.SHARED
        names = (row.details["use"].at("name"), self.modifiers.at(shared, "id"))
        tests = [
            formulas.same(row.at("input"), layout.SHARED),
            *(formulas.same(n, factor.use) for n in names),
        ]
        formula = formulas.known(self.modifiers.at(shared, "point"), f"AND({','.join(tests)})")
        row.calculate("point", formula, shared.cells["point"].value)
        return row

    def _basis(self, basis: Basis) -> str:
        kind = next(kind for kind in layout.KINDS if kind.holds is type(basis))
        details = self.sheet.add_item(kind, basis).details

        def points(*keys: str) -> list[str]:
            return [details[k].point_of("name", HOURS_PER_YEAR if k == "operating" else None) for k in keys]

        if isinstance(basis, Counted) and basis.prior:
            return formulas.updated(*points("prior", "events", "exposure", "operating"))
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
        layers = [self._layer(place, key, with_cap=True) for key in ending.layers]
        for key, layer in zip(ending.layers, layers, strict=True):
            remark = formulas.uncredited_remark(self.layers.lookup(layer, "status"))
            layer.calculate("remark", remark, self._no_credit(key))
        terms = []
        for position, (chain, trace) in enumerate(zip(chains, self._rates.of(result), strict=True)):
            factors = [chain.overrides.get(key, shared).at("point") for key, shared in modifiers.items()]
            passed = plain = chain.last.at("result")
            for layer in layers:
                passed = formulas.past_outcome_layer(
                    passed, self.layers.lookup(layer, "cap"), layer.at("point")
                )
                plain += f"*{layer.at('point')}"
            term = "*".join([passed, *factors])
            if len(chains) > 1 or layers:
                part = self.sheet.add(layout.CONTRIBUTION, (*place, str(position)))
                part.calculate("name", *_name(chain.first))
                term = part.calculate("result", formulas.known(term, whole), trace.frequency)
                if layers:
                    high = formulas.HIGH_DEMAND if trace.high_at_outcome else ""
                    remark = f'IF({formulas.at_most(plain, passed)},"",{formulas.text(formulas.HIGH_DEMAND)})'
                    part.calculate("remark", f'IFERROR({remark},"")', high)
            terms.append(term)
        total = formulas.known("+".join(terms), whole) if terms else formulas.text(layout.UNKNOWN)
        frequency = row.calculate("result", total, result.frequency)

        criterion = self.sheet.add(layout.USED_CRITERION, place)
        self.criteria.link(criterion, ending.criterion)
        tolerable, acceptable = (self.criteria.lookup(criterion, key) for key in ("limit", "lower_limit"))
        tolerable = criterion.calculate("result", formulas.known(tolerable), result.tolerable)
        criterion.cells["remark"] = Cell("Tolerable limit")
        unchanged = self._unchanged(row, criterion)
        band, verdict = formulas.band(frequency, tolerable, acceptable, unchanged), self._caveat(result)
        if verdict:
            band = f"IF({unchanged},{formulas.text(verdict.name)},{band})"
        row.calculate("remark", band, verdict.name if verdict else BAND_NAMES[result.band])
        required = self.sheet.add(layout.REQUIRED, place)
        required.calculate("point", formulas.required_rrf(frequency, tolerable), result.required_rrf)
        required.calculate(
            "remark", formulas.need(required.at("point"), formulas.sil(required.at("point"))), _need(result)
        )
        brief = verdict.words.brief if verdict else ""
        mark = f"FIND({formulas.text(layout.UNCHECKED)},{row.at('remark')})"
        edited = f'IF(ISERROR({mark}),"",{formulas.text(EDITED)})'
        required.cells["name"] = Note(brief, f"IF({unchanged},{formulas.text(brief)},{edited})")
        self._verdict(result, head, row, criterion, required)

    def _caveat(self, result: OutcomeResult) -> Verdict | None:
        """The verdict on the summary's next outcome, where the band alone would misstate it."""
        if self._verdicts is None or self._verdicts.standings[self.summary.count] == result.band:
            return None
        return self._verdicts[self.summary.count]

    def _unchanged(self, outcome: Row, criterion: Row) -> str:
        """A formula for whether an outcome still has the numbers that λ and the checks were applied to."""
        rows = self.sheet.rows
        rates = (row.cells["result"].value for row in rows if "result" in row.cells)
        total = math.fsum(rate for rate in rates if not isinstance(rate, str))
        tests = [formulas.same(row.at("result"), row.cells["result"].value) for row in (outcome, criterion)]
        tests += [
            formulas.same(f"SUM({rows[0].at('result')}:{criterion.at('result')})", total),
            self._same_level,
        ]
        return outcome.calculate("unchanged", f"IF(AND({','.join(tests)}),1,0)", 1.0) + "=1"

    def _verdict(self, result: OutcomeResult, head: Row, outcome: Row, criterion: Row, required: Row) -> None:
        row, at = (
            self.summary.add(layout.VERDICT, (str(self.summary.count),)),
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
            as_text = '&""' if origin is head else ""
            row.calculate(column, at + origin.at(source) + as_text, origin.cells[source].value)
        formula, name = _name(outcome if "id" in outcome.cells else criterion, at)
        row.calculate("outcome", formula, name)
        row.calculate("required_pfd", formulas.known(f"1/{row.at('rrf')}"), result.required_pfd)
        row.cells["remark"] = Note(required.cells["name"].value, at + required.at("name"))
        row.calculate("sil", formulas.sil(row.at("rrf")), result.required_sil)

    def tally(self, results: Results) -> Cell:
        """How many outcomes have each verdict. Any but the four bands is listed only where there are some."""
        counts = results.counts() if self._verdicts is None else self._verdicts.counts()
        verdicts, parts, words = self.sheet.column("remark"), [], []
        for key, name in STANDING_NAMES.items():
            if key in BAND_NAMES or counts.get(key):
                parts.append(f'"{name}: "&COUNTIF({verdicts},"{name}")')
                words.append(f"{name}: {counts.get(key, 0)}")
        passes = (BAND_NAMES[band] + layout.UNCHECKED for band in ("alarp", "acceptable"))
        edited = "+".join(f'COUNTIF({verdicts},"{name}")' for name in passes)
        formula = '&"    "&'.join(parts) + f'&IF({edited}>0,"    Edited, and not checked: "&{edited},"")'
        same = f'COUNTIF({self.sheet.column("item")},"{layout.USED_CRITERION}")={len(results)}'
        return Cell("    ".join(words), f"IF({same},{formula},{formulas.text(STALE)})")


def _need(result: OutcomeResult) -> str | None:
    if result.required_rrf is None:
        return None
    whole = math.ceil(result.required_rrf / (1 + EDGE_TOLERANCE))
    return "" if result.required_rrf == 1 else f"{result.required_sil}, PFD ≤ 1/{whole}"
