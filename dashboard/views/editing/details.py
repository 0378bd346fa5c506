"""Every field of one item, with its id and its place in the order."""

from functools import partial

from markupsafe import Markup

from lopa_core import Factor, LopaError, Outcome, Scenario, editing
from lopa_core.model import Basis, Item, Named
from lopa_core.model.fields import Reasons
from lopa_core.model.record import Action
from lopa_core.model.registers import Children

from ...screen.controls import Controls, key_of
from ...screen.fields import field_key
from ...screen.markup import Content, tag
from ...state import State
from ...tables import scenario_title
from ..record.hazop import hazop_boxes
from .cells import is_override, labelled_cell, noun
from .sharing import shared_hint
from .window import SCOPE, finishing, open_window, show

_AT_ONCE = "Each change goes into the study at once, and is not a what-if."


def plain_fields(item: Item) -> list[str]:
    """The fields that one box or list can hold."""
    return [
        key
        for key, spec in item.fields().items()
        if not (
            spec.refers
            or spec.compound
            or isinstance(spec, Children | Reasons)
            or isinstance(item.stored(key), Item)
        )
    ]


def siblings(item: Named) -> list[str]:
    assert item.parent is not None
    return list(item.parent.stored(item.place[-2]))


def open_details(ui: Controls, state: State, item: Named, opener: str) -> None:
    open_window(ui, f"Edit the {noun(item)}", item, lambda: _details(ui, state, item), opener)
    ui.focus = SCOPE + field_key(item, "name")


def _details(ui: Controls, state: State, item: Named) -> Content:
    keys = plain_fields(item)
    last = ["source", "notes"]
    own = [key for key in keys if key not in last and not (is_override(item) and key != "probability")]
    own = [key for key in own if key != "finding"]
    bases = [child for child in item.children() if isinstance(child, Basis)]
    return [
        tag(
            "div.form",
            [labelled_cell(ui, state, _holder(item, key), key, SCOPE) for key in own],
            hazop_boxes(ui, item, SCOPE) if isinstance(item, Scenario) else None,
            None if is_override(item) else _place(ui, state, item),
            [labelled_cell(ui, state, _holder(item, key), key, SCOPE) for key in last],
        ),
        [
            [
                tag("h3", "The frequency comes from"),
                tag("div.form", [labelled_cell(ui, state, basis, key, SCOPE) for key in plain_fields(basis)]),
            ]
            for basis in bases
        ],
        shared_hint(state, item) if isinstance(item, Factor) and item.use else None,
        _leading_to(ui, item) if isinstance(item, Outcome) else None,
        _concerning(ui, state, item) if isinstance(item, Action) else None,
        tag("div.row", finishing(ui, "done", "Done", lambda: None, "primary"), tag("small", _AT_ONCE)),
    ]


def _holder(item: Named, key: str) -> Named:
    """The item whose field is in force: a shared modifier holds the number and its source."""
    return item.holder if isinstance(item, Factor) and key in ("probability", "source") else item


def _place(ui: Controls, state: State, item: Named) -> Content:
    order = siblings(item)

    def rename(text: str) -> None:
        editing.rename(item, text)
        show(ui, state, item)

    def move(text: str) -> None:
        if not (text.strip().isdecimal() and len(text) < 10 and 1 <= int(text) <= len(order)):
            raise LopaError(f"Give a whole number from 1 to {len(order)}.")
        editing.move(item, int(text) - 1)
        show(ui, state, item)

    about = "The short name in the study file. Every reference follows a change."
    position = ui.text(f"{SCOPE}position", str(order.index(item.id) + 1), move, "Position")
    return [
        tag(
            "label.labelled",
            tag("span.term", "Id", title=about),
            ui.text(f"{SCOPE}id", item.id, rename, "Id"),
        ),
        tag("label.labelled", tag("span", f"Position, of {len(order):,}"), position)
        if len(order) > 2
        else None,
    ]


def _leading_to(ui: Controls, outcome: Outcome) -> Content:
    scenario = outcome.parent
    assert isinstance(scenario, Scenario)
    every = list(scenario.modifiers)
    applied = every if outcome.modifiers is None else outcome.modifiers

    def switch(key: str) -> Markup:
        def turn(on: bool) -> None:
            chosen = [each for each in every if (on if each == key else each in applied)]
            editing.change(outcome, "modifiers", chosen)

        label = scenario.modifiers[key].label
        return tag("label.row", ui.switch(SCOPE + key_of("applies", key), key in applied, turn, label), label)

    return [tag("h3", "Modifiers that lead to this outcome"), map(switch, every)] if every else None


def _concerning(ui: Controls, state: State, action: Action) -> Content:
    """The scenarios that an action concerns, each of which can be taken off, and a list to add one from."""
    scenarios = state.study.scenarios

    def entry(key: str) -> Markup:
        title, others = scenario_title(scenarios[key]), [each for each in action.scenarios if each != key]
        drop = partial(editing.change, action, "scenarios", others)
        return ui.button(SCOPE + key_of("concerns", key), f"{title} ✕", drop, aria_label=f"Take off {title}")

    def add(key: str) -> None:
        if key:
            editing.change(action, "scenarios", [*action.scenarios, key])

    rest = {key: scenario_title(each) for key, each in scenarios.items() if key not in action.scenarios}
    select = ui.select(f"{SCOPE}concerns", "", {"": "Add a scenario…"} | rest, add, "Add a scenario")
    return [tag("h3", "The scenarios that it concerns"), tag("div.row", map(entry, action.scenarios), select)]
