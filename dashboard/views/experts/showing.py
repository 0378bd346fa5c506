"""What stands behind an outcome's inputs: experts' opinions, and generic rates that a count updates."""

from collections.abc import Iterator

from markupsafe import Markup

from lopa_core import Cause, OutcomeResult, Value, wording
from lopa_core.decide.pools import Pooled, compare_pools
from lopa_core.methods.evidence import updating
from lopa_core.methods.opinions import Pooling, pooling
from lopa_core.model import Counted, Item
from lopa_core.wording.inputs import input_axis, input_name

from ...charts.opinions import opinions, updated_rate
from ...screen.controls import Controls, key_of
from ...screen.fields import field_key, setter
from ...screen.figures import figure
from ...screen.markup import Content, tag
from ...screen.paging import page_of
from ...state import State
from ...tables import scenario_title
from ..parts import badge, span_for

POOLS = {"envelope": "Envelope", "consensus": "Consensus"}
POOL_MEANINGS = {
    "envelope": "The envelope takes in every opinion, so nobody's view is lost.",
    "consensus": "The consensus leans to those who agree. It can be more hopeful than most of the experts.",
}


def behind_the_inputs(ui: Controls, state: State, result: OutcomeResult) -> Iterator[Markup]:
    """A fold for each of an outcome's inputs that is pooled or updated."""
    for place in dict.fromkeys(step.place for cause in result.causes for step in cause.steps):
        item = state.study.find(place)
        if isinstance(item, Counted) and item.prior:
            yield _update_fold(ui, item)
        for key in ("frequency", "rate", "opportunities", "pfd", "probability"):
            if key in item.fields() and (fold := opinions_fold(ui, state, item, key)):
                yield fold


def opinions_fold(ui: Controls, state: State, item: Item, key: str) -> Markup | None:
    """The opinions behind a field, with a switch that tries the other pool. None if it has none."""
    value = item.stored(key)
    found = pooling(value) if isinstance(value, Value) else None
    if found is None:
        return None
    control = f"opinions/{field_key(item, key)}"

    def pool_by(pool: str) -> None:
        setter(item, key)({"experts": found.experts, "pool": pool})

    def body() -> Content:
        options = POOLS if found.consensus else {"envelope": POOLS["envelope"]}
        switch = ui.choice(f"{control}/pool", found.pool, options, pool_by, f"Pool of {input_name(item)}")
        return [
            tag("div.row", switch, tag("p.hint", POOL_MEANINGS[found.pool])),
            tag(
                "div.opinions",
                opinions_figure(ui, item, key, found),
                tag("div.stack", verdicts_by_pool(ui, state, item, key, found)),
            ),
        ]

    return ui.fold(control, f"What the experts say: {input_name(item)}", body, at_first=True)


def opinions_figure(ui: Controls, item: Item, key: str, found: Pooling) -> Markup:
    span = span_for(ui, "opinions", *item.place, key)
    return figure(ui, opinions(input_name(item), found, input_axis(item, key), span))


def verdicts_by_pool(ui: Controls, state: State, item: Item, key: str, found: Pooling) -> Content:
    """Who disagrees, and whether the choice of pool changes a verdict."""
    compared = state.cached(
        ("pools", item, key, *found.experts.items()),
        lambda: compare_pools(state.study, item, key, found),
    )

    def outcome(pair: tuple[Pooled, Pooled]) -> Markup:
        result = pair[0].result
        scenario = state.study.scenarios[result.scenario]
        name = scenario_title(scenario) + (f": {result.name}" if len(scenario.outcomes) > 1 else "")
        lines = [
            [
                tag("span.muted", pool),
                badge(each.standing),
                tag("span", wording.outcome_frequency(each.result)),
            ]
            for pool, each in zip(POOLS.values(), pair, strict=True)
        ]
        return tag("div.by-pool", tag("h3", name), lines)

    page, pager = page_of(ui, f"opinions/{field_key(item, key)}/page", compared.outcomes, "outcome", 2)
    pairs = "; ".join(f"{first} and {second}" for first, second in found.disagreements)
    return [
        tag("p", tag("b", compared.summary, classes={"warning": compared.differing})),
        map(outcome, page),
        pager,
        tag("p.hint", f"These opinions do not overlap at all: {pairs}.") if pairs else None,
    ]


def _update_fold(ui: Controls, basis: Counted) -> Markup:
    cause = basis.parent
    assert isinstance(cause, Cause)

    def body() -> Content:
        found = updating(cause)
        assert found is not None
        about = "The longer the plant has counted, the more its own count outweighs the generic rate."
        chart = updated_rate(cause.label, found, span_for(ui, "updated", *cause.place))
        return [tag("p.hint", about), figure(ui, chart, "rows")]

    title = f"The generic rate and the plant's count: {cause.label}"
    return ui.fold(key_of("updated", *cause.place), title, body, at_first=True)
