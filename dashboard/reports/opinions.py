"""Where values come from that are no plain numbers: the study's words, experts' opinions, updated rates."""

from collections.abc import Iterator
from dataclasses import replace

from lopa_core import Cause, Study, Value, wording
from lopa_core.decide.pools import compare_pools
from lopa_core.methods.evidence import updating
from lopa_core.methods.opinions import pooled_values, pooling
from lopa_core.model import Item
from lopa_core.wording.inputs import input_axis, input_name

from ..charts.chart import Chart
from ..charts.opinions import opinions, updated_rate
from ..tables import scenario_title
from .blocks import Badge, Block, Cell, Figure, Heading, Paragraph, Section, grid
from .registers import origin


def behind_the_values(study: Study) -> list[Section]:
    """One section, or none for a study that has no words, opinions or updated rates."""
    blocks = _words(study)
    for item, key, value in pooled_values(study):
        blocks += _opinions(study, item, key, value)
    for scenario in study.scenarios.values():
        for cause in scenario.causes.values():
            blocks += _update(study, cause)
    return [Section("opinions", "Words, opinions and updated rates", blocks)] if blocks else []


def _title(study: Study, item: Item) -> str:
    if item.place[:1] == ("scenarios",) and len(item.place) > 2:
        return f"{input_name(item)} ({scenario_title(study.scenarios[item.place[1]])})"
    return input_name(item)


def _words(study: Study) -> list[Block]:
    users: dict[str, list[str]] = {key: [] for key in study.words}
    for item, _, value in study.worded_values() if users else ():
        for word in value.words():
            users[word].append(_title(study, item))
    rows = (
        [key, str(word.value), wording.series(users[key]) or "Not used", origin(word)]
        for key, word in study.words.items()
    )
    return grid(["Word", "Meaning", "Used by", "Source and notes"], rows, "The study's words")


def _opinions(study: Study, item: Item, key: str, value: Value) -> Iterator[Block]:
    found = pooling(value)
    assert found is not None
    label = input_axis(item, key)
    yield Heading(f"Experts' opinions: {_title(study, item)}")
    rows = [
        [
            name,
            str(opinion),
            wording.fuzzy(opinion),
            wording.percent(found.weights[name]) if found.weights else "",
        ]
        for name, opinion in found.experts.items()
    ]
    for pool, pooled in (("envelope", found.envelope), ("consensus", found.consensus)):
        if pooled:
            in_use = ", in use" if pool == found.pool else ""
            rows.append([f"Their {pool}{in_use}", "", wording.fuzzy(pooled), ""])
    yield from grid(["Expert", "As given", label, "Weight in the consensus"], rows)
    yield Figure(replace(opinions(input_name(item), found, label), width=Chart.width))
    if key not in ("frequency", "rate", "opportunities", "pfd", "probability"):
        return  # no result rests on it
    compared = compare_pools(study, item, key, found)
    yield Paragraph(compared.summary, "warning" if compared.differing else "plain")
    verdicts: Iterator[list[Cell]] = (
        [wording.outcome_name(envelope.result), Badge(envelope.standing), Badge(consensus.standing)]
        for envelope, consensus in compared.outcomes[: compared.differing]
    )
    yield from grid(["Outcome", "By envelope", "By consensus"], verdicts)


def _update(study: Study, cause: Cause) -> Iterator[Block]:
    found = updating(cause)
    if found is None:
        return
    basis = cause.frequency
    yield Heading(f"Updated rate: {_title(study, cause)}")
    rows = [
        ["Generic", str(basis.prior), wording.fuzzy(found.generic)],
        [
            "Observed",
            f"{wording.count(basis.events, 'event')} in {basis.exposure}",
            wording.fuzzy(found.observed),
        ],
        ["Updated, in use", "", wording.fuzzy(found.updated)],
    ]
    yield from grid(["Rate", "As given", "Per year of running"], rows)
    yield Figure(replace(updated_rate(cause.label, found), width=Chart.width))
