"""What the scenarios share: criteria, layers with their parts and bypasses, and the method's settings."""

from collections.abc import Iterator
from dataclasses import replace

from lopa_core import Layer, Study, Value, wording
from lopa_core.checks import Verdicts
from lopa_core.evaluation.totals import totals
from lopa_core.methods.bypass import bypass
from lopa_core.methods.criteria import describe_total
from lopa_core.methods.parts import CAVEAT, breakdown
from lopa_core.model import Item, Named, Parts
from lopa_core.wording import money, percent

from ..charts.bypass import bypass_chance
from ..charts.chart import Chart
from ..glossary import GLOSSARY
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

_KINDS = {"bpcs": "BPCS", "sif": "SIF"}
_TERMS = (
    *("intolerable", "alarp", "acceptable", "point-value", "pfd", "rrf", "sil", "high-demand"),
    *("fuzzy", "possibility", "necessity", "confidence", "mrrf", "mrrf-exact"),
)


def origin(item: Named) -> str:
    return lines(item.source, item.notes)


def criteria(study: Study, verdicts: Verdicts) -> Section:
    def line(value: Value | None) -> str:
        return wording.number(value.point, 4) if value else ""

    rows = (
        [
            criterion.label,
            line(criterion.tolerable) or "Not stated",
            line(criterion.acceptable),
            "" if criterion.shared_by == 1 else f"{criterion.shared_by} outcomes",
            "" if criterion.harm is None else money(criterion.harm, study.appraisal.currency),
            origin(criterion),
        ]
        for criterion in study.criteria.values()
    )
    head = ["Criterion", "Tolerable, /yr", "Broadly acceptable, /yr", "Shared by", "Harm", "Source and notes"]
    sums = (
        [total.result.name, describe_total(total)]
        for total in totals(study, verdicts.results, verdicts.allowed)
    )
    blocks = [*grid(head, rows), *grid(["Criterion", "Total"], sums, "Totals")]
    return Section("criteria", "Criteria", blocks or [Paragraph("The study has no criteria yet.")])


def layers(study: Study, verdicts: Verdicts) -> Section:
    rows = (
        [
            lines(layer.label, ", ".join(layer.uses) and f"Uses {', '.join(layer.uses)}"),
            _KINDS.get(layer.kind, layer.kind.capitalize()),
            wording.fuzzy(layer.pfd_value),
            layer.status.capitalize(),
            str(layer.test_interval or ""),
            origin(layer),
        ]
        for layer in study.layers.values()
    )
    blocks = grid(["Layer", "Kind", "PFD", "Status", "Test interval", "Source and notes"], rows)
    blocks += _shared_modifiers(study)
    for layer in study.layers.values():
        blocks += _parts(layer)
        if layer.bypass or layer.bypass_chance or layer.bypass_rate:
            blocks += _bypass(study, layer, verdicts)
    return Section(
        "layers", "Protection layers", [Detail(blocks or [Paragraph("The study has no layers yet.")])]
    )


def _shared_modifiers(study: Study) -> list[Block]:
    users: dict[str, list[str]] = {key: [] for key in study.modifiers}
    for scenario in study.scenarios.values() if users else ():
        for key in scenario.shared_modifier_ids():
            users[key].append(scenario.id)
    rows = (
        [
            modifier.label,
            wording.fuzzy(modifier.value),
            wording.count(len(users[key]), "scenario"),
            origin(modifier),
        ]
        for key, modifier in study.modifiers.items()
    )
    return grid(["Modifier", "Probability", "Used by", "Source and notes"], rows, "Shared modifiers")


def _parts(layer: Layer) -> Iterator[Block]:
    if not ((found := breakdown(layer)) and isinstance(layer.pfd, Parts)):
        return
    keys = ("undetected", "detected", "beta", "beta_detected", "repair")
    rows = (
        [
            result.name,
            result.voting,
            *(str(value) if (value := getattr(part, key)) and value.point else "" for key in keys),
            wording.number(result.pfd, 3),
            percent(result.share),
            origin(part),
        ]
        for result, part in zip(found.parts, layer.pfd.parts.values(), strict=True)
    )
    head = ["Part", "Voting", "λDU", "λDD", "β", "βD", "Repair", "PFD", "Share", "Source and notes"]
    yield from grid(head, rows, f"PFD from parts: {layer.label}")
    yield Paragraph(f"{found.summary} Test interval: {layer.test_interval}.")
    for part in layer.pfd.parts.values():
        if part.coverage and part.mission:
            yield Paragraph(
                f"The proof test of '{part.label}' finds {percent(part.coverage.point)} of its undetected "
                f"failures. The rest are found after {part.mission}."
            )
    yield Paragraph(CAVEAT, "muted")


def _bypass(study: Study, layer: Layer, verdicts: Verdicts) -> Iterator[Block]:
    found = bypass(study, layer.id, verdicts.results, verdicts.allowed)
    yield Heading(f"Bypass: {layer.label}")
    yield Paragraph(f"{found.summary} {found.limit}".strip(), "warning" if found.too_long else "plain")
    if found.warning:
        yield Paragraph(found.warning, "warning")
    rows: Iterator[list[Cell]] = (
        [
            dotted(each.result.scenario_name, each.result.name),
            *(
                wording.number(value, 3, (each.result.tolerable, each.result.acceptable))
                for value in (each.result.frequency, each.frequency)
            ),
            Badge(each.standing),
        ]
        for each in found.outcomes
    )
    yield from grid(["Outcome", "Without, /yr", "With one bypass, /yr", "Verdict with it"], rows)
    if found.rate:
        yield Figure(replace(bypass_chance(found), width=Chart.width, height=230))
    yield Paragraph(" ".join([*found.assumptions, "The bypass is no part of the other results."]), "muted")


def method(study: Study) -> Section:
    lookup = study.lookup
    columns = list(dict.fromkeys(key for row in lookup.classes.values() for key in row.needs))
    classes = (
        [
            row.label,
            str(row.up_to),
            *(f"{row.needs[key].amount:g}" if key in row.needs else "" for key in columns),
            origin(row),
        ]
        for row in lookup.classes.values()
    )
    head = ["Class", "Up to", *(study.criteria[key].label for key in columns), "Source and notes"]
    blocks = [
        Paragraph(
            "Each cause's frequency is multiplied by its enabling conditions, the PFD of each credited layer "
            "and the modifiers, and the causes are added. A layer with a test interval counts at most two "
            "demands between tests, or more where its PFD is above 0.1. Ranges are carried through as "
            "fuzzy intervals, cut by cut."
        ),
        *facts(
            [("Confidence, λ", f"{study.confidence:g}"), *_fields(study.settings), *_fields(study.appraisal)]
        ),
        *grid(head, classes, f"The company's look-up table, in {lookup.counts}"),
        Heading("Terms"),
        *facts((GLOSSARY[key][0], GLOSSARY[key][1]) for key in _TERMS),
    ]
    return Section("method", "Method and settings", [Detail(blocks)])


def _fields(item: Item) -> Iterator[tuple[str, str]]:
    for key, field in item.fields().items():
        if key != "accepted" and (value := item.stored(key)) is not None:
            label = str(field.label or key.replace("_", " ").capitalize())
            if key == "discount_rate" and isinstance(value, float):
                value = f"{100 * value:g}%"
            yield label, f"{value:,.10g}" if isinstance(value, float) else str(value)
