"""The registers: layers, shared modifiers and criteria."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from markupsafe import Markup

from lopa_core import Criterion, Factor, Layer, Value, wording
from lopa_core.methods.presets import TYPICAL
from lopa_core.model import Named

from ...screen.controls import Controls, key_of
from ...screen.fields import label_of
from ...screen.markup import Content, tag
from ...state import State
from ..editing.adding import add_button
from ..editing.cells import cell, name_cell
from ..editing.menus import item_menu
from ..editing.sharing import users_of
from .listing import Listing, ask, natural
from .scenarios import USING, pfd_cell, text_in

SECTION = "worksheet/section"


def layer_table(ui: Controls, state: State) -> Content:
    def users(layer: Layer) -> int:
        return len(state.scenarios_using(layer.id))

    sorts: dict[str, Callable[[Layer], object]] = {
        "Layer": lambda layer: natural(layer.label),
        "Kind": lambda layer: layer.kind or None,
        "PFD": lambda layer: _point(layer.pfd_value),
        "Status": lambda layer: layer.status,
        "Test interval": lambda layer: _point(layer.test_interval),
        "Used in": users,
    }
    filters: dict[str, tuple[str, Callable[[Layer], bool]]] = {
        "credited": ("Credited", lambda layer: layer.credited),
        "uncredited": ("Not credited", lambda layer: not layer.credited),
        "shared": ("Shared", lambda layer: users(layer) > 1),
        "unused": ("Not used", lambda layer: not users(layer)),
        "typical": ("With a typical value", lambda layer: layer.source == TYPICAL),
    }
    listing = Listing(ui, state, "layer", state.study.layers, text_in, sorts, filters)
    shown, bar = listing.page(add_button(ui, state, state.study, "layers", "primary"))
    titles = ["Layer", "Kind", "PFD", "Status", "Test interval", "Depends on", "Source", "Used in"]
    rows = [
        _row(
            listing,
            layer,
            _cell(ui, state, layer, "kind"),
            pfd_cell(ui, state, layer),
            *(_cell(ui, state, layer, key) for key in ("status", "test_interval", "uses", "source")),
            _used_in(ui, state, layer),
        )
        for layer in shown
    ]
    return [bar, listing.table("Layers", [*map(listing.heading, titles)], rows, "ws-layers")]


def modifier_table(ui: Controls, state: State) -> Content:
    sorts: dict[str, Callable[[Factor], object]] = {
        "Modifier": lambda modifier: natural(modifier.label),
        "Kind": lambda modifier: modifier.role,
        "Probability": lambda modifier: _point(modifier.probability),
        "Used in": lambda modifier: len(users_of(state, modifier)),
    }
    listing = Listing(ui, state, "modifier", state.study.modifiers, text_in, sorts)
    shown, bar = listing.page(add_button(ui, state, state.study, "modifiers", "primary"))
    titles = ["Modifier", "Kind", "Probability", "Source", "Used in"]
    keys = ("kind", "probability", "source")
    rows = [
        _row(listing, each, *(_cell(ui, state, each, key) for key in keys), _used_in(ui, state, each))
        for each in shown
    ]
    return [bar, listing.table("Shared modifiers", [*map(listing.heading, titles)], rows, "ws-modifiers")]


def _used_in(ui: Controls, state: State, item: Layer | Factor) -> Content:
    """How many scenarios use it, as a link that lists them."""

    def show_users() -> None:
        ask(ui, "scenario", only=USING + "/".join(item.place))
        ui.keep(SECTION, "scenarios")

    users = len(users_of(state, item))
    if not users:
        return tag("span.muted", "Not used")
    key, words = key_of("worksheet", "users", item.id), wording.count(users, "scenario")
    return ui.button(key, words, show_users, "link", aria_label=f"{words} using {item.label}")


def criterion_table(ui: Controls, state: State) -> Content:
    def count() -> Counter[str]:
        return Counter(head.criterion for head in state.results().network.heads)

    users = state.cached("worksheet/judged", count)
    sorts: dict[str, Callable[[Criterion], object]] = {
        "Criterion": lambda criterion: natural(criterion.label),
        "Tolerable, /yr": lambda criterion: _point(criterion.tolerable),
        "Broadly acceptable, /yr": lambda criterion: _point(criterion.acceptable),
        "Used by": lambda criterion: users[criterion.id],
    }
    listing = Listing(ui, state, "criterion", state.study.criteria, text_in, sorts)
    shown, bar = listing.page(add_button(ui, state, state.study, "criteria", "primary"))
    columns = {"shared_by": "Shared by", "harm": "Value of the harm"}
    if any(each.receptor or each.severity is not None for each in state.study.criteria.values()):
        columns |= {"receptor": "Receptor", "severity": "Severity"}
    titles = [*list(sorts)[:3], *columns.values(), "Source", "Used by"]
    rows = [
        _row(
            listing,
            criterion,
            *(_cell(ui, state, criterion, key) for key in ("tolerable", "acceptable", *columns, "source")),
            wording.count(users[criterion.id], "outcome"),
        )
        for criterion in shown
    ]
    return [bar, listing.table("Criteria", [*map(listing.heading, titles)], rows, "ws-criteria")]


def _point(value: Value | None) -> float | None:
    return None if value is None else value.point


def _cell(ui: Controls, state: State, item: Named, key: str) -> Markup:
    wrapping = {"lines": 2, "data_wraps": True} if key in ("source", "uses") else {}
    return cell(ui, state, item, key, f"{label_of(item, key)} of {item.label}", placeholder="–", **wrapping)


def _row(listing: Listing[Any], item: Named, *cells: Content) -> Markup:
    ui, state = listing.ui, listing.state
    name = tag("div.entry", name_cell(ui, state, item), item_menu(ui, state, item, movable=not listing.query))
    return tag("tbody", tag("tr", [tag("td", each) for each in (name, *cells)]), data_key=key_of(*item.place))
