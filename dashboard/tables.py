"""Results as tables of text. The screen and the reports share them."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from markupsafe import Markup

from lopa_core import Finding, OutcomeResult, Scenario, Study, wording
from lopa_core.evaluation import CauseResult, Step
from lopa_core.formulas.judgement import EDGE_TOLERANCE, at_most
from lopa_core.model import Named
from lopa_core.wording import Verdict
from lopa_core.wording.phrases import is_code

from .screen.markup import Content, tag

_ROLES = {"initiating": "Cause", "enabling": "Enabling", "layer": "Layer", "modifier": "Modifier"}


@dataclass(frozen=True)
class Table:
    head: list[str]
    rows: list[list[str]]

    def to_html(self, caption: str) -> Markup:
        return html_table(caption, [*self.head], [[*row] for row in self.rows])


def html_table(caption: str, head: list[Content], rows: list[list[Content]]) -> Markup:
    return tag(
        "table.table",
        tag("thead", tag("tr", [tag("th", cell, scope="col") for cell in head])),
        tag("tbody", [tag("tr", [tag("td", cell) for cell in row]) for row in rows]),
        aria_label=caption,
    )


def scenario_title(scenario: Scenario) -> str:
    """The name, after the id where that is a short code such as S1."""
    return f"{scenario.id} · {scenario.name}" if is_code(scenario.id) and scenario.name else scenario.label


def change(verdict: Verdict, saved: Verdict | None) -> str:
    """How a what-if has moved an outcome, or nothing if it has not."""
    if saved is None:
        return ""
    now, before = verdict.result.frequency, saved.result.frequency
    stands_the_same = saved.standing == verdict.standing
    was = wording.outcome_frequency(saved.result) + ("" if stands_the_same else f", {saved.name}")
    if now is None or before is None or (at_most(now, before) and at_most(before, now)):
        return "" if stands_the_same else f"Saved: {was}"
    if not now or not before:
        return f"Saved: {was}"
    times = max(now / before, before / now)
    if times < 1.005 and stands_the_same:
        return "About as saved"
    return f"{wording.number(times, 2, [1])}× {'higher' if now > before else 'lower'} than saved: {was}"


def caveat(verdict: Verdict) -> str:
    """A few words on what stands against a point value that meets its limit, or nothing."""
    is_plain = verdict.standing == verdict.result.band and not (verdict.passes and verdict.exceeded)
    return "" if is_plain else verdict.words.brief


def dominant(result: OutcomeResult) -> CauseResult | None:
    """The cause to show first: one that lacks an input, or else the most frequent."""
    return max(result.causes, key=lambda c: math.inf if c.frequency is None else c.frequency, default=None)


def spread(lowest: float | None, highest: float | None, result: OutcomeResult | None = None) -> str:
    """A range in words, or nothing for a single value. Its ends keep their side of the result's line."""
    if lowest == highest:
        return ""
    return " to ".join(
        wording.number(end, 3, [result.tolerable] if result else []) for end in (lowest, highest)
    )


def minimum_rrf(value: float | None) -> str:
    """To two decimals, as the paper prints it. `whole_rrf` is the one to specify.

    >>> minimum_rrf(65.811), minimum_rrf(1.0), minimum_rrf(1.0003), minimum_rrf(23456.7)
    ('65.81', '1', '1.0003', '23,500')
    """
    if value is None or value >= 1000:
        return wording.rrf(value)
    return wording.number(value, 2 + len(str(int(value))), [1, 10, 100, 1000])


def whole_rrf(value: float | None) -> str:
    """Words for a minimum RRF that is rounded up, or nothing where that changes nothing.

    >>> whole_rrf(65.811), whole_rrf(100.00000000000003)
    ('rounded up: 66', '')
    """
    whole = math.ceil(value * (1 - EDGE_TOLERANCE)) if value and value < 1000 else None
    return f"rounded up: {whole:,}" if whole and f"{whole:,}" != minimum_rrf(value) else ""


def as_allowed(verdict: Verdict, write: Callable[[OutcomeResult], str]) -> str:
    """One of a result's numbers. For a pass in doubt it is what the checks allow, and then the claim."""
    claimed = write(verdict.result)
    allowed = write(verdict.allowed) if verdict.allowed and verdict.standing == "doubted" else claimed
    return claimed if allowed == claimed else f"{allowed} (claimed {claimed})"


def point_cells(verdict: Verdict) -> list[str]:
    """The frequency, the tolerable one, the standing, the point value's RRF and the further layer for it."""
    result = verdict.result
    gap = f"{result.required_sil}, PFD ≤ {wording.at_best(result.required_pfd)}"
    return [
        wording.number(result.frequency, 2, (result.tolerable, result.acceptable)),
        wording.number(result.tolerable, 3, [result.frequency]),
        verdict.name,
        as_allowed(verdict, lambda each: wording.rrf(each.required_rrf)),
        gap if result.band == "intolerable" else "",
    ]


def fuzzy_cells(verdict: Verdict) -> list[str]:
    """Possibility, necessity, the exact and the published minimum RRF, and the decision."""
    return [
        as_allowed(verdict, lambda each: wording.degree(each.possibility)),
        as_allowed(verdict, lambda each: wording.degree(each.necessity, each.confidence)),
        as_allowed(verdict, lambda each: wording.rrf(each.mrrf_exact)),
        as_allowed(verdict, lambda each: wording.rrf(each.mrrf)),
        verdict.decision,
    ]


def steps(cause: CauseResult, result: OutcomeResult) -> Table:
    """One cause, factor by factor."""
    lines = (result.tolerable, result.acceptable)
    has_range = any(step.lowest != step.highest for step in cause.steps)
    return Table(
        ["Step", "Name", "Value", "After it, /yr", *(["Range, /yr"] if has_range else [])],
        [
            [
                _role(step),
                step.name,
                _factor(step),
                wording.number(step.after, 3, lines),
                *([spread(step.lowest, step.highest, result) or wording.MISSING] if has_range else []),
            ]
            for step in cause.steps
        ],
    )


def _role(step: Step) -> str:
    if step.of_outcome:
        return "Outcome's layer"
    return "Shared modifier" if step.place[0] == "modifiers" else _ROLES[step.kind]


def _factor(step: Step) -> str:
    if not step.credited:
        return "no credit"
    capped = f", on {wording.frequency(step.cap, 3)} (high demand)" if step.high_demand else ""
    return wording.fuzzy(step.value) + capped


def equation(cause: CauseResult, result: OutcomeResult) -> str:
    """The point values, multiplied out."""
    text = ""
    for step in cause.steps:
        if step.credited:
            value = wording.number(step.value.point, 3) if step.value else "?"
            text = f"min({text}, {wording.frequency(step.cap, 3)})" if step.high_demand else text
            text = f"{text} × {value}" if text else f"{value} /yr"
    return f"{text} = {wording.frequency(cause.frequency, 3, (result.tolerable, result.acceptable))}"


def addition(result: OutcomeResult) -> str:
    """The causes, added up."""
    parts = " + ".join(wording.number(cause.frequency, 3) for cause in result.causes)
    return f"{parts} = {wording.outcome_frequency(result, 3)}"


def cuts(result: OutcomeResult) -> Table:
    lines = [result.tolerable]
    return Table(
        ["α", "Lower end, /yr", "Upper end, /yr"],
        [
            [f"{alpha:.1f}", wording.number(lower, 3, lines), wording.number(upper, 3, lines)]
            for alpha, lower, upper in result.cuts()[::-1].tolist()
        ],
    )


def labels_of(study: Study, finding: Finding) -> list[str]:
    """The names on the way to a finding's item. An import's finding can outlive its item."""
    try:
        items = [study.find(finding.place[: n + 1]) for n in range(len(finding.place))]
    except KeyError:
        return [finding.where]
    return [item.label for item in items if isinstance(item, Named)]
