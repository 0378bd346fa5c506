"""Adding an item: with the user's own value, from the register, or from the pick list."""

from collections.abc import Callable, Iterable
from functools import partial
from itertools import count
from typing import Any

from markupsafe import Markup

from lopa_core import Cause, Layer, LopaError, Outcome, Scenario, Study, editing, wording
from lopa_core.editing.references import ids_in_alternatives
from lopa_core.methods import presets
from lopa_core.model import Item, Named
from lopa_core.model.fields import Data

from ...screen.controls import Controls, key_of
from ...screen.drafts import Draft
from ...screen.fields import field_key
from ...screen.markup import Content, tag
from ...state import State
from .cells import full_name, what_if_mark
from .new_item import SLOTS, ItemBoxes, Pick, is_per_task, value_of
from .window import SCOPE, finishing, open_window

_MOST_OFFERED = 6
_NEW = " "
"""No id is blank, so this option cannot be taken for a criterion."""

Then = Callable[[Any], object]


def scenario_id(study: Study) -> str:
    """The next free code, such as S4."""
    taken = {*study.scenarios, *ids_in_alternatives(study, ("scenarios",))}
    return next(key for n in count(len(study.scenarios) + 1) if (key := f"S{n}") not in taken)


def show(ui: Controls, state: State, item: Named) -> None:
    """Bring an item onto the screen, whichever view is open."""
    ui.keep("editing/show", item)
    if item.place[0] != "scenarios":
        return
    if item.place[1] != state.scenario:
        state.go(item.place[1])
    if isinstance(item, Cause | Outcome):
        setattr(state, "cause" if isinstance(item, Cause) else "outcome", item.id)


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
    def __init__(self, ui: Controls, state: State, owner: Item, slot: str, then: Then | None) -> None:
        self.ui, self.state, self.owner, self.slot, self.then = ui, state, owner, slot, then
        self.new = ItemBoxes(Draft(ui, f"{SCOPE}new"), SLOTS[slot], SLOTS[slot].noun)
        self.wanted = ""

    def draw(self) -> Content:
        own = finishing(self.ui, "new/confirm", "Add", self._add_own, "primary")
        return [
            tag("div.new-item", self.new.draw(), own),
            self._register(self.owner) if isinstance(self.owner, Cause) and self.slot == "layers" else None,
            self._modifiers(self.owner)
            if isinstance(self.owner, Scenario) and self.slot == "modifiers"
            else None,
            _list(picks[0].source, map(self._pick, picks)) if (picks := self.new.slot.picks) else None,
        ]

    def _add(self, data: Data) -> None:
        study = self.state.study
        with study.batch("edit"):
            key = scenario_id(study) if self.slot == "scenarios" else ""
            item = editing.add(self.owner, self.slot, id=key, **data)
            if self.then:
                self.then(item)
        show(self.ui, self.state, item)
        if isinstance(item, Scenario):
            self.ui.focus = key_of("add", *item.place, "causes")
        elif not isinstance(self.owner, Named) and not self.then:
            self.ui.focus = field_key(item, "name")

    def _add_own(self) -> None:
        if not self.new["name"].strip():
            raise LopaError(f"Give the {self.new.noun} a name.")
        self._add(self.new.to_data())

    def _pick(self, pick: Pick) -> Markup:
        key, words = key_of("pick", pick.label), _words(pick.label, value_of(pick))

        def ask_for_tasks() -> None:
            self.new.take(pick)
            self.new.focus("value")

        def add() -> None:
            self._add(pick.to_data() | {"name": self._name(pick.label)})

        if is_per_task(pick):
            return self.ui.button(SCOPE + key, words, ask_for_tasks, "pick", aria_label=pick.label)
        return finishing(self.ui, key, words, add, "pick", aria_label=pick.label)

    def _name(self, otherwise: str) -> str:
        """A name that the user has typed goes with whatever is picked."""
        name = self.new["name"].strip()
        return otherwise if name in ("", self.new["pick"]) else name

    def _modifiers(self, scenario: Scenario) -> Content:
        def option(role: str, preset: presets.Preset) -> Markup:
            def add() -> None:
                value = {"kind": role, "probability": preset.value, "source": preset.source}
                self._add({"name": self._name(role.capitalize()), **value})

            words = [_words(preset.label, preset.value), tag("small", preset.source)]
            label = f"{role.capitalize()}: {preset.label}"
            return finishing(self.ui, key_of("pick", label), words, add, "pick", aria_label=label)

        present = {factor.role for factor in scenario.modifiers.values()}
        return [
            _list(role.capitalize(), [option(role, preset) for preset in each])
            for role, each in presets.MODIFIER_PRESETS.items()
            if role not in present
        ]

    def _register(self, cause: Cause) -> Content:
        def option(layer: Layer) -> Markup:
            def use() -> None:
                editing.change(cause, "layers", [*cause.layers, layer.id])

            status = f", {layer.status}" * (not layer.credited)
            words = _words(layer.label, f"PFD {wording.fuzzy(layer.pfd_value)}{status}")
            label = f"Use {layer.label}"
            return finishing(self.ui, key_of("use", layer.id), words, use, "pick", aria_label=label)

        others = [layer for key, layer in self.state.study.layers.items() if key not in cause.layers]
        if not others:
            return None
        nearby = {key for each in self.state.study.find(cause.place[:3]).values() for key in each.layers}
        found = [layer for layer in others if self.wanted.casefold() in f"{layer.id} {layer.name}".casefold()]
        found.sort(key=lambda layer: layer.id not in nearby)
        search = self.ui.search(
            f"{SCOPE}search",
            self.wanted,
            lambda text: setattr(self, "wanted", text),
            f"Find among {len(others):,} layers",
        )
        return _list(
            "Already in the register: one layer, shared by its causes",
            [option(layer) for layer in found[:_MOST_OFFERED]] or tag("p.muted", "No layer matches."),
            search if len(others) > _MOST_OFFERED else None,
        )


def _words(name: str, value: str) -> Content:
    return [tag("span", name), tag("b", value)]


def _list(title: str, options: Iterable[Markup] | Markup, search: Content = None) -> Markup:
    return tag("section.picks", tag("div.card-head", tag("h3", title), search), tag("div", options))
