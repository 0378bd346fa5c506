"""The LOPA worksheet: a block for each scenario, and in it a row for each cause."""

import math
from collections.abc import Callable

from markupsafe import Markup

from lopa_core import Cause, Factor, Layer, Outcome, OutcomeResult, Scenario, evaluate, wording
from lopa_core.checks import Verdicts
from lopa_core.model import Basis, Item

from ...screen.controls import Controls, key_of
from ...screen.fields import label_of
from ...screen.markup import Content, tag
from ...state import State
from ...tables import change
from ..editing.adding import add_button, criterion_select
from ..editing.cells import cell, full_name, is_override, name_cell, title, typical_chip, what_if_mark
from ..editing.menus import item_menu
from ..editing.sharing import shared_mark, users_of
from ..parts import badge
from ..record.hazop import group_heads
from .listing import Listing, natural, query_of

USING = "using/"
"""With the place of a layer or a shared modifier, the filter for the scenarios that use it."""
_PAGE = 10
_AFTER_LAYERS = "How often a year the cause gets past its layers, before any modifier."


def scenario_table(ui: Controls, state: State) -> Content:
    listing = _listing(ui, state)
    shown, bar = listing.page(add_button(ui, state, state.study, "scenarios", "primary"))
    ids = tuple(scenario.id for scenario in shown)
    verdicts = state.cached(("worksheet", ids), lambda: Verdicts(state.study, evaluate(state.study, ids)))
    rows = _Rows(ui, state, verdicts, movable=not listing.query)
    head: list[Content] = [
        listing.heading("Scenario"),
        tag("div.entry", listing.heading("Cause"), tag("span.ws-unit", "Per year")),
        tag("div.entry", "Protection layers", tag("span.ws-unit", "PFD")),
        tag("span.term", "After layers", title=_AFTER_LAYERS),
        tag("div.entry", "Modifiers", tag("span.ws-unit", "Chance")),
        tag("div.entry", listing.heading("Verdict"), listing.heading("Frequency")),
    ]
    body = []
    for scenario, node in zip(shown, group_heads(state, listing.query.node, list(ids)), strict=True):
        if node:
            body.append(tag("tbody.ws-node", tag("tr", tag("th", node, colspan=len(head), scope="rowgroup"))))
        body.append(rows.block(scenario))
    return [bar, listing.table("Scenarios", head, body, "ws-scenarios")]


def _listing(ui: Controls, state: State) -> Listing[Scenario]:
    study = state.study

    def words(scenario: Scenario) -> str:
        def compute() -> str:
            layers = [study.layers[key] for key in scenario.layer_ids()]
            shared = [study.modifiers[key] for key in scenario.shared_modifier_ids()]
            criteria = [study.criteria[end.criterion] for end in scenario.endings() if end.criterion]
            texts = map(text_in, [*scenario.walk(), *layers, *shared, *criteria])
            return " ".join([*texts, *scenario.hazop, scenario.top_event])

        return state.cached(("words", scenario), compute)

    def outcomes() -> dict[str, list[tuple[int, str, float]]]:
        """By scenario: each outcome's rank from the worst, its standing and its frequency."""

        def compute() -> dict[str, list[tuple[int, str, float]]]:
            results = state.results()
            heads, bands, numbers = (
                results.network.heads,
                state.verdicts().standings,
                results.solution.frequency,
            )
            found: dict[str, list[tuple[int, str, float]]] = {}
            for rank, index in enumerate(state.verdicts().worst_first.tolist()):
                found.setdefault(heads[index].scenario, []).append((rank, bands[index], numbers[index]))
            return found

        return state.cached("worksheet/outcomes", compute)

    def in_band(band: str) -> Callable[[Scenario], bool]:
        return lambda scenario: any(each == band for _, each, _ in outcomes()[scenario.id])

    def highest(scenario: Scenario) -> float | None:
        return max((number for *_, number in outcomes()[scenario.id] if not math.isnan(number)), default=None)

    filters = {band: (name, in_band(band)) for band, name in wording.STANDING_NAMES.items()}
    only = query_of(ui, "scenario").only
    register, _, key = only.removeprefix(USING).partition("/")
    if only.startswith(USING) and key in study.stored(register):
        used = study.stored(register)[key]
        users = set(users_of(state, used))
        filters[only] = (f"Using {used.label}", lambda scenario: scenario.id in users)
    sorts: dict[str, Callable[[Scenario], object]] = {
        "Scenario": lambda scenario: natural(scenario.label),
        "Cause": lambda scenario: next((natural(cause.label) for cause in scenario.causes.values()), None),
        "Verdict": lambda scenario: outcomes()[scenario.id][0][0],
        "Frequency": highest,
    }
    return Listing(ui, state, "scenario", study.scenarios, words, sorts, filters, _PAGE, has_nodes=True)


def text_in(item: Item) -> str:
    """What a search looks at."""
    texts = (item.stored(key) for key in ("name", "source", "notes") if key in item.fields())
    return " ".join([item.id, *texts, *getattr(item, "uses", ())])


def pfd_cell(
    ui: Controls, state: State, layer: Layer, within: Cause | Outcome | None = None, scope: str = ""
) -> Content:
    if isinstance(layer.pfd, Item):
        return _derived(state, layer, "pfd", wording.fuzzy(layer.pfd_value), "from parts")
    return cell(ui, state, layer, "pfd", f"PFD of {full_name(layer, within)}", scope=scope, placeholder="?")


def _derived(state: State, item: Item, key: str, value: str, origin: str) -> Markup:
    fields = [(item, key), *((part, each) for part in item.stored(key).walk() for each in part.fields())]
    if isinstance(item, Layer):
        fields.append((item, "test_interval"))
    mark = next(filter(None, (what_if_mark(state, *each) for each in fields)), None)
    return tag("span.ws-derived", mark, tag("b", value), " ", tag("small", origin))


class _Rows:
    def __init__(self, ui: Controls, state: State, verdicts: Verdicts, movable: bool) -> None:
        self.ui, self.state, self.verdicts, self.movable = ui, state, verdicts, movable

    def block(self, scenario: Scenario) -> Markup:
        ui, state, outcomes = self.ui, self.state, self.verdicts.results.of(scenario.id)
        rows = [self._cause(cause, outcomes[0]) for cause in scenario.causes.values()] or [[None, None, None]]
        rows[-1][0] = [rows[-1][0], add_button(ui, state, scenario, "causes")]
        modifiers = [
            *map(self._factor, scenario.modifiers.values()),
            add_button(ui, state, scenario, "modifiers"),
        ]
        judged = [self._outcome(scenario, result) for result in outcomes]
        first = tag("td", self._scenario(scenario), rowspan=len(rows))
        last = [
            tag("td", modifiers, rowspan=len(rows)),
            tag("td", judged, add_button(ui, state, scenario, "outcomes"), rowspan=len(rows)),
        ]
        lines = [
            tag("tr", None if n else first, [tag("td", part) for part in row], None if n else last)
            for n, row in enumerate(rows)
        ]
        return tag("tbody", lines, data_key=key_of(*scenario.place))

    def _scenario(self, scenario: Scenario) -> Content:
        ui, state = self.ui, self.state
        link = ui.button(
            key_of("worksheet", "open", scenario.id),
            scenario.id,
            lambda: state.go(scenario.id, view="scenario"),
            "link.ws-id",
            aria_label=f"Open {scenario.id}",
            title="Open in the Scenario view",
        )
        menu = item_menu(ui, state, scenario, movable=self.movable)
        hazop = [tag("small.ws-hazop", part) for part in scenario.hazop if part]
        return [tag("div.entry", link, menu), name_cell(ui, state, scenario), hazop]

    def _cause(self, cause: Cause, result: OutcomeResult) -> list[Content]:
        ui, state = self.ui, self.state
        chain = next(each for each in result.causes if each.id == cause.id)
        steps = [step for step in chain.steps if step.kind != "modifier" and not step.of_outcome]
        if isinstance(cause.frequency, Basis):
            points = [value.point if value else math.nan for value in cause.frequency.factors().values()]
            frequency = _derived(state, cause, "frequency", wording.number(math.prod(points), 3), "derived")
        else:
            frequency = cell(
                ui, state, cause, "frequency", f"Frequency of {full_name(cause)}", placeholder="?"
            )
        return [
            [
                self._entry(cause, name_cell(ui, state, cause), frequency),
                map(self._factor, [*cause.enabling.values(), *cause.modifiers.values()]),
            ],
            [
                [self._layer(cause, state.study.layers[key]) for key in cause.layers],
                add_button(ui, state, cause, "layers"),
            ],
            [
                tag("p.ws-number", wording.number(steps[-1].after)),
                tag("small", "high demand") if any(step.high_demand for step in steps) else None,
            ],
        ]

    def _entry(
        self,
        item: Cause | Factor | Layer,
        name: Content,
        value: Content,
        *chips: Content,
        within: Cause | Outcome | None = None,
    ) -> Markup:
        notes = [typical_chip(item.holder if isinstance(item, Factor) else item), *chips]
        return tag(
            "div.entry",
            tag("div.entry-body", name, value, tag("div.chips", notes) if any(notes) else None),
            item_menu(self.ui, self.state, item, within),
            classes={"off": isinstance(item, Layer) and not item.credited},
            data_key=key_of(*item.place),
        )

    def _layer(self, within: Cause | Outcome, layer: Layer) -> Markup:
        ui, state, scope = self.ui, self.state, key_of(*within.place, "")
        status = "proposed, no credit" if layer.status == "proposed" else "no credit"
        return self._entry(
            layer,
            [name_cell(ui, state, layer, within, scope), shared_mark(state, layer)],
            pfd_cell(ui, state, layer, within, scope),
            what_if_mark(state, layer, "status"),
            None if layer.credited else tag("span.chip", status),
            tag("small", "layer of this outcome") if isinstance(within, Outcome) else None,
            within=within,
        )

    def _factor(self, factor: Factor) -> Markup:
        ui, state, own = self.ui, self.state, is_override(factor)
        label = f"{label_of(factor, 'probability')} of {full_name(factor)}"
        name = tag("span.cell-name.fixed", title(factor)) if own else name_cell(ui, state, factor)
        scope = key_of(*factor.place, "") if factor.use else ""
        role = "own value of a modifier" if own else "enabling condition"
        return self._entry(
            factor,
            [name, shared_mark(state, factor)],
            cell(ui, state, factor.holder, "probability", label, scope=scope, placeholder="?"),
            tag("small", role) if isinstance(factor.parent, Cause) else None,
        )

    def _outcome(self, scenario: Scenario, result: OutcomeResult) -> Markup:
        ui, state = self.ui, self.state
        verdict = self.verdicts.of(result)
        outcome, moved = scenario.outcomes.get(result.outcome), change(verdict, state.saved_verdict(result))
        applied = next(ending.modifiers for ending in scenario.endings() if ending.id == result.outcome)
        names = ", ".join(scenario.modifiers[key].label for key in applied) or "no modifier"
        exceeded = state.exceeded(result)
        return tag(
            "div.ws-outcome",
            tag("div.entry", name_cell(ui, state, outcome), item_menu(ui, state, outcome))
            if outcome
            else None,
            tag("div.entry.ws-result", badge(verdict.standing), tag("b", wording.outcome_frequency(result))),
            None if verdict.passes else tag("small", verdict.words.brief, title=verdict.words.plain),
            tag("small.warning", "Shared total exceeded", title=exceeded) if exceeded else None,
            tag("small.change", moved) if moved else None,
            [self._layer(outcome, state.study.layers[key]) for key in outcome.layers] if outcome else None,
            tag("small", f"With {names}") if len(applied) < len(scenario.modifiers) else None,
            tag(
                "div.entry",
                criterion_select(ui, state, outcome or scenario),
                tag("small.ws-line", "limit ", wording.line(result.tolerable, result))
                if result.tolerable
                else None,
            ),
            data_key=key_of(result.outcome),
        )
