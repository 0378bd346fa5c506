"""Adding an item: with the user's own value, from the register, or from the pick list."""

from collections.abc import Callable
from functools import partial
from typing import Any

from markupsafe import Markup

from lopa_core import Cause, Factor, Layer, LopaError, Outcome, Scenario, editing, wording
from lopa_core.methods import presets
from lopa_core.model import Item, Named
from lopa_core.model.fields import Data

from ...screen.controls import Controls, key_of
from ...screen.drafts import Draft
from ...screen.fields import field_key
from ...screen.markup import Content, tag
from ...state import State
from .cells import full_name, what_if_mark
from .new_item import SLOTS, ItemBoxes
from .picks import Pick
from .scenario_form import ask_for_scenario
from .sharing import unused_by
from .ticks import layer_words, modifier_words, tick, tick_list, ticked
from .window import SCOPE, finishing, open_window, pick_list, pick_words, show

_MOST_OFFERED = 6
_NEW = " "
"""No id is blank, so this option cannot be taken for a criterion."""

Then = Callable[[Any], object]


def add_button(ui: Controls, state: State, owner: Item, slot: str, look: str = "link.add") -> Markup:
    key, noun = key_of("add", *owner.place, slot), SLOTS[slot].noun
    where = f" to {full_name(owner)}" if isinstance(owner, Named) else ""
    return ui.button(
        key,
        f"+ Add {noun}",
        lambda: ask_to_add(ui, state, owner, slot, key),
        look,
        aria_label=f"Add {noun}{where}",
    )


def ask_to_add(
    ui: Controls, state: State, owner: Item, slot: str, opener: str, then: Then | None = None
) -> None:
    """Open the dialog. ``then`` takes the new item, within the same step to undo."""
    if slot == "scenarios":
        ask_for_scenario(ui, state, opener)
        return
    adding = _Adding(ui, state, owner, slot, then)
    where = f" to {owner.label}" if isinstance(owner, Named) else ""
    open_window(ui, f"Add {adding.new.noun}{where}", owner, adding.draw, opener)
    adding.new.focus("name")


def criterion_select(ui: Controls, state: State, judged: Scenario | Outcome) -> Content:
    """The criterion of an outcome, or of a scenario that has one outcome only."""
    key, put = field_key(judged, "criterion"), partial(editing.change, judged, "criterion")

    def choose(chosen: str) -> None:
        if chosen == _NEW:
            ask_to_add(ui, state, state.study, "criteria", key, lambda new: put(new.id))
        else:
            put(chosen)

    options = {"": "No criterion"} | {each.id: each.label for each in state.study.criteria.values()}
    label = f"Criterion of {full_name(judged)}"
    select = ui.select(
        key,
        judged.criterion,
        options | {_NEW: "New criterion…"},
        choose,
        label,
        title=options[judged.criterion],
    )
    return [what_if_mark(state, judged, "criterion"), select]


class _Adding:
    """The dialog that adds one item to a register of its ``owner``."""

    def __init__(self, ui: Controls, state: State, owner: Item, slot: str, then: Then | None) -> None:
        self.ui, self.state, self.owner, self.slot, self.then = ui, state, owner, slot, then
        self.draft = Draft(ui, f"{SCOPE}new")
        self.new = ItemBoxes(self.draft, state.study, SLOTS[slot], SLOTS[slot].noun)
        if isinstance(owner, Scenario) and slot == "modifiers" and len(owner.outcomes) == 1:
            tick(self.draft, next(iter(owner.outcomes)))

    def draw(self) -> Content:
        own = finishing(self.ui, "new/confirm", "Add", self._add, "primary")
        owner, ticks = self.owner, tick_list(self.draft, *self._question())
        return [
            self.new.draw(self._criterion(), None if ticks else own),
            [ticks, tag("div.row", own)] if ticks else None,
            self._register(owner) if isinstance(owner, Cause | Outcome) and self.slot == "layers" else None,
            self._shared(owner) if isinstance(owner, Scenario) and self.slot == "modifiers" else None,
            self._picks(),
        ]

    def _question(self) -> tuple[str, dict[str, str]]:
        """What of its scenario the new item is tied to, with the words for each answer."""
        scenario, layers = self.owner, self.state.study.layers
        if not isinstance(scenario, Scenario):
            return "", {}
        if self.slot == "causes":
            used = (key for cause in scenario.causes.values() for key in cause.layers)
            return "Which layers act on this cause too?", {key: layer_words(layers[key]) for key in used}
        if self.slot == "outcomes":
            modifiers = {key: modifier_words(each) for key, each in scenario.modifiers.items()}
            return "Which modifiers lead to this outcome?", modifiers
        return "Which outcomes does it lead to?", {key: each.label for key, each in scenario.outcomes.items()}

    def _criterion(self) -> Markup | None:
        if self.slot != "outcomes":
            return None
        options = {"": "Choose later"} | {key: each.label for key, each in self.state.study.criteria.items()}
        put, label = self.draft.setter("criterion"), "Criterion of the outcome"
        select = self.ui.select(f"{SCOPE}criterion", self.draft["criterion"], options, put, label)
        return tag("label.labelled", tag("span", "Criterion"), select)

    def _add(self) -> None:
        if not self.new["name"].strip():
            raise LopaError(f"Give the {self.new.noun} a name.")
        self._put(self.new.to_data())

    def _put(self, data: Data) -> None:
        owner, chosen = self.owner, ticked(self.draft, self._question()[1])
        if self.slot == "causes":
            data["layers"] = chosen
        elif self.slot == "outcomes":
            data |= {"modifiers": chosen, "criterion": self.draft["criterion"]}
        with self.state.study.batch("edit"):
            item = editing.add(owner, self.slot, **data)
            if isinstance(owner, Scenario) and self.slot == "modifiers":
                _lead_to(owner, item.id, chosen)
            if self.then:
                self.then(item)
        show(self.ui, self.state, item)
        if not isinstance(owner, Named) and not self.then:
            self.ui.focus = field_key(item, "name")
        if self.slot == "modifiers" and isinstance(owner, Scenario) and owner.outcomes and not chosen:
            self.state.message = f"'{item.label}' leads to no outcome yet. Choose it in an outcome's ⋯ menu."

    def _picks(self) -> Content:
        picks = self.new.slot.picks
        if not picks:
            return None
        if isinstance(self.owner, Scenario) and self.slot == "modifiers":
            present = {factor.role for factor in self.owner.modifiers.values()}
            return [
                pick_list(role.capitalize(), [self._pick(pick) for pick in picks if pick.kind == role])
                for role in presets.MODIFIER_PRESETS
                if role not in present
            ]
        return pick_list(picks[0].source, map(self._pick, picks))

    def _pick(self, pick: Pick) -> Markup:
        """A button that adds the pick at once, unless the user has more to say or to see first."""
        words = pick_words(pick.label.removeprefix(f"{pick.name}: "), pick.shown)
        if self.slot == "modifiers":
            words = [words, tag("small", pick.source)]

        def take() -> None:
            self.new.take(pick)
            self.new.focus("value")

        def add() -> None:
            self.new.take(pick)
            self._add()

        key, options = key_of("pick", pick.label), self._question()[1]
        if pick.per_task or self.new["typed"] or (options and not ticked(self.draft, options)):
            return self.ui.button(SCOPE + key, words, take, "pick", aria_label=pick.label)
        return finishing(self.ui, key, words, add, "pick", aria_label=pick.label)

    def _shared(self, scenario: Scenario) -> Content:
        def option(shared: Factor) -> Markup:
            def use() -> None:
                key = editing.fresh_id(shared.id, scenario.modifiers, "modifier")
                self._put({"id": key, "use": shared.id})

            words, label = pick_words(shared.label, wording.fuzzy(shared.probability)), f"Use {shared.label}"
            return finishing(self.ui, key_of("use", shared.id), words, use, "pick", aria_label=label)

        options = [option(shared) for shared in unused_by(scenario)]
        return (
            pick_list("Already in the register: one value, shared by its scenarios", options)
            if options
            else None
        )

    def _register(self, owner: Cause | Outcome) -> Content:
        def option(layer: Layer) -> Markup:
            def use() -> None:
                editing.change(owner, "layers", [*owner.layers, layer.id])

            status = "" if layer.credited else f", {layer.status}"
            words = pick_words(layer.label, f"PFD {wording.fuzzy(layer.pfd_value)}{status}")
            label = f"Use {layer.label}"
            return finishing(self.ui, key_of("use", layer.id), words, use, "pick", aria_label=label)

        scenario = self.state.study.scenarios[owner.place[1]]
        in_series = scenario.outcomes if isinstance(owner, Cause) else scenario.causes
        counted = {key for each in (owner, *in_series.values()) for key in each.layers}
        others = [layer for key, layer in self.state.study.layers.items() if key not in counted]
        if not others:
            return None
        nearby = set(scenario.layer_ids())
        found = [
            layer
            for layer in others
            if self.draft["search"].casefold() in f"{layer.id} {layer.name}".casefold()
        ]
        found.sort(key=lambda layer: layer.id not in nearby)
        search = self.ui.search(
            f"{SCOPE}search",
            self.draft["search"],
            self.draft.setter("search"),
            f"Find among {len(others):,} layers",
        )
        return pick_list(
            "Already in the register: one layer, wherever it is used",
            [option(layer) for layer in found[:_MOST_OFFERED]] or tag("p.muted", "No layer matches."),
            search if len(others) > _MOST_OFFERED else None,
        )


def _lead_to(scenario: Scenario, modifier: str, outcomes: list[str]) -> None:
    """Let a new modifier lead to these outcomes and to no other, even one that lists no modifiers."""
    for key, outcome in scenario.outcomes.items():
        if key not in outcomes and outcome.modifiers is None:
            editing.change(outcome, "modifiers", [each for each in scenario.modifiers if each != modifier])
        elif key in outcomes and outcome.modifiers is not None:
            editing.change(outcome, "modifiers", [*outcome.modifiers, modifier])
