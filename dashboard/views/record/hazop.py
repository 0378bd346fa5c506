"""A scenario's place in the HAZOP, and the study's nodes."""

from collections.abc import Callable
from typing import TypeVar

from markupsafe import Markup

from lopa_core import Scenario, editing
from lopa_core.model.record import HAZOP_FIELDS

from ...screen.controls import Controls, key_of
from ...screen.markup import Content, tag
from ...state import State

T = TypeVar("T")

NO_NODE = "No node"
GROUPED = "grouped"
_ONLY = "only/"


def nodes(state: State) -> dict[str, str]:
    """Each scenario's node by the scenario's id. It is empty for a study that names no node."""

    def compute() -> dict[str, str]:
        found = {key: each.hazop.node.strip() for key, each in state.study.scenarios.items()}
        return {key: node or NO_NODE for key, node in found.items()} if any(found.values()) else {}

    return state.cached("nodes", compute)


def node_names(state: State) -> list[str]:
    """The nodes in the order in which the study first names them, with the scenarios of none last."""
    return sorted(dict.fromkeys(nodes(state).values()), key=lambda node: node == NO_NODE)


def hazop_line(scenario: Scenario) -> str:
    """The node, the deviation and the drawing, as far as they are given."""
    return " · ".join(filter(None, scenario.hazop))


def hazop_boxes(ui: Controls, scenario: Scenario, scope: str) -> Content:
    def box(key: str) -> Markup:
        def put(text: str) -> None:
            editing.change(scenario, "hazop", scenario.hazop._asdict() | {key: text.strip()})

        words, control = str(HAZOP_FIELDS[key].label), scope + key_of(*scenario.place, "hazop", key)
        title = tag("span.term", words, title=HAZOP_FIELDS[key].doc)
        return tag("label.labelled", title, ui.text(control, getattr(scenario.hazop, key), put, words))

    return [box(key) for key in HAZOP_FIELDS]


def node_select(ui: Controls, state: State, key: str, chosen: str, on: Callable[[str], object]) -> Content:
    """The choice that `by_node` takes. A study that names no node has none."""
    if not nodes(state):
        return None
    options = {"": "All nodes", GROUPED: "Grouped by node"} | {
        _ONLY + node: node for node in node_names(state)
    }
    return ui.select(key, chosen, options, on, "Show by node")


def by_node(state: State, chosen: str, rows: list[T], scenario_of: Callable[[T], str]) -> list[T]:
    """The rows of the chosen node, or all of them grouped by node. Within a node they keep their order."""
    node_of = nodes(state)
    ranks = {node: rank for rank, node in enumerate(node_names(state))} if chosen else {}
    if chosen == GROUPED and ranks:
        return sorted(rows, key=lambda row: ranks[node_of[scenario_of(row)]])
    if chosen.removeprefix(_ONLY) in ranks:
        return [row for row in rows if _ONLY + node_of[scenario_of(row)] == chosen]
    return rows


def group_heads(state: State, chosen: str, scenarios: list[str]) -> list[str]:
    """For each row of a grouped page, the node that starts there. The other rows' are empty."""
    node_of = nodes(state) if chosen == GROUPED else {}
    names = [node_of.get(key, "") for key in scenarios]
    return [name if name != before else "" for before, name in zip(["", *names], names, strict=False)]
