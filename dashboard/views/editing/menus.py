"""The small menu beside each item: edit, duplicate, move and delete."""

from collections.abc import Callable
from functools import partial

from markupsafe import Markup

from lopa_core import Cause, Factor, Layer, Outcome, Scenario, editing, wording
from lopa_core.model import Item, Named

from ...screen.controls import Controls, key_of
from ...screen.markup import Content, tag
from ...state import State
from ..record.raising import RAISE, action_dialog, ask_for_action, from_gap
from .adding import ask_to_add
from .cells import UNSHARE, full_name, is_override, noun, title
from .details import open_details, siblings
from .new_item import SLOTS
from .scenario_form import ask_for_scenario
from .sharing import ask_to_use_shared, share, unused_by, users_of
from .window import close_window, finishing, open_window, show

_MOST_LISTED = 12
_LEFT_WITHOUT = {
    "layer": "They lose its protection.",
    "shared modifier": "Those outcomes cannot be judged until their modifiers have values of their own.",
    "criterion": "Those outcomes cannot be judged until they have another.",
    "modifier": "Those outcomes lose its credit.",
}


def item_menu(
    ui: Controls, state: State, item: Named, within: Cause | Outcome | None = None, *, movable: bool = True
) -> Markup:
    """For a layer, ``within`` is the cause or outcome whose list it is shown in."""
    menu = _Menu(ui, state, item, within, movable)
    label = f"Arrange {noun(item)} {full_name(item, within)}"
    dots = tag("span", "⋯", role="img", aria_label=label)
    raising = action_dialog(ui, state, menu.key) if isinstance(item, Scenario) else None
    return tag("div.arrange", ui.menu(menu.key, dots, menu.entries), raising)


class _Menu:
    def __init__(
        self, ui: Controls, state: State, item: Named, within: Cause | Outcome | None, movable: bool
    ) -> None:
        self.ui, self.state, self.item, self.within, self.movable = ui, state, item, within, movable
        self.key = self._key_for(item)

    def _key_for(self, item: Named) -> str:
        return key_of("arrange", *(self.within.place if self.within else ()), *item.place)

    def entries(self) -> Content:
        item, within = self.item, self.within
        details = self._entry("Rename or edit…", lambda: open_details(self.ui, self.state, item, self.key))
        if is_override(item):
            return [details, self._sharing(), self._entry("Use the scenario's value", self._delete)]
        return [
            details,
            self._entry("Credit it", lambda: editing.change(item, "status", "credited"))
            if isinstance(item, Layer) and not item.credited
            else None,
            self._entry("Duplicate", self._duplicate),
            self._sharing(),
            self._moves() if self.movable else None,
            self._additions(),
            tag("hr"),
            self._entry(f"Remove from this {noun(within)}", lambda: self._list(None)) if within else None,
            self._entry("Delete from the study" if within else "Delete", self._delete, "danger"),
        ]

    def _entry(self, words: str, action: Callable[[], object], look: str = "", key: str = "") -> Markup:
        def act() -> None:
            self.ui.focus = self.key
            action()

        return self.ui.button(f"{self.key}/{key_of(key or words)}", words, act, look)

    def _sharing(self) -> Content:
        item, state = self.item, self.state
        if isinstance(item, Layer):
            is_shared = self.within and len(users_of(state, item)) > 1
            return self._entry(UNSHARE, self._unshare) if is_shared else None
        if not isinstance(item, Factor) or noun(item) != "modifier":
            return None
        if item.use:
            return self._entry(UNSHARE, self._unshare)
        use = partial(ask_to_use_shared, self.ui, state, item, self.key)
        return [
            self._entry("Share with other scenarios", lambda: share(state, item)),
            self._entry("Use a shared modifier…", use)
            if unused_by(state.study.scenarios[item.place[1]])
            else None,
        ]

    def _order(self) -> list[str]:
        return list(self.within.layers) if self.within else siblings(self.item)

    def _list(self, position: int | None, layer: Named | None = None) -> None:
        """Put a layer at a position in the list that it is shown in, or take it out."""
        assert self.within is not None
        key = (layer or self.item).id
        order = [other for other in self.within.layers if other != key]
        if position is not None:
            order.insert(position, key)
        editing.change(self.within, "layers", order)

    def _moves(self) -> Content:
        def move(position: int) -> None:
            if self.within:
                self._list(position)
            else:
                editing.move(self.item, position)
                show(self.ui, self.state, self.item)

        order = self._order()
        here = order.index(self.item.id)
        return [
            self._entry("Move up", lambda: move(here - 1)) if here else None,
            self._entry("Move down", lambda: move(here + 1)) if here + 1 < len(order) else None,
        ]

    def _additions(self) -> Content:
        def addition(owner: Item, slot: str, words: str = "") -> Markup:
            words = words or f"Add {SLOTS[slot].noun}…"
            return self._entry(words, lambda: ask_to_add(self.ui, self.state, owner, slot, self.key))

        item = self.item
        if isinstance(item, Scenario):
            another = self._entry(
                "Add scenario…", lambda: ask_for_scenario(self.ui, self.state, self.key, item)
            )
            return [tag("hr"), addition(item, "outcomes"), another, self._entry(RAISE, self._raise_action)]
        if isinstance(item, Outcome):
            return [tag("hr"), addition(item, "layers", "Add a layer for this outcome alone…")]
        if not (isinstance(item, Cause) and isinstance(item.parent, Scenario)):
            return None
        shared = [factor for key, factor in item.parent.modifiers.items() if key not in item.modifiers]
        return [tag("hr"), addition(item, "enabling"), [self._override(item, factor) for factor in shared]]

    def _raise_action(self) -> None:
        outcome = self.state.outcome if self.state.view == "scenario" else ""
        ask_for_action(self.ui, self.key, from_gap(self.state, self.item.id, outcome))

    def _override(self, cause: Cause, factor: Factor) -> Markup:
        def add() -> None:
            stated = self.state.what_if.baseline.get((factor.holder, "probability"), factor.value)
            editing.add(cause, "modifiers", id=factor.id, probability=stated)

        return self._entry(f"Own value for {factor.label}", add, key=f"own {factor.id}")

    def _duplicate(self) -> None:
        with self.state.study.batch("edit"):
            copy = editing.duplicate(self.item)
            if self.within:
                self._list(self._order().index(self.item.id) + 1, copy)
            self.state.message = self._withhold_credit(copy)
        show(self.ui, self.state, copy)
        self.ui.focus = self._key_for(copy)

    def _withhold_credit(self, copy: Named) -> str:
        """Keep a copy from lowering a result until the user allows it. Returns what to tell them."""
        if isinstance(copy, Layer) and self.within and copy.credited:
            copy.status = "proposed"
            return "The copy has no credit yet. If it is independent, choose 'Credit it' in its ⋯ menu."
        if not isinstance(copy, Factor) or copy.parent is self.state.study:
            return ""
        copy.param.update(use="", probability=1, source="")
        outcomes = copy.parent.outcomes.values() if isinstance(copy.parent, Scenario) else ()
        for outcome in outcomes:
            if outcome.modifiers and self.item.id in outcome.modifiers:
                outcome.modifiers = [*outcome.modifiers, copy.id]
        return "The copy starts at 1, which gives no credit. Type its own value."

    def _unshare(self) -> None:
        assert isinstance(self.item, Layer | Factor)
        own = editing.unshare(self.item, self.state.study.scenarios[(self.within or self.item).place[1]])
        self.ui.focus = self._key_for(own)

    def _delete(self, with_references: bool = False) -> None:
        done = f"Deleted the {noun(self.item)} '{title(self.item)}'. Undo brings it back."
        quiet = is_override(self.item)
        try:
            editing.delete(self.item, with_references=with_references)
        except editing.InUseError as error:
            places = list(dict.fromkeys(map(str, error.uses)))
            heading = f"'{title(self.item)}' is in use"
            open_window(self.ui, heading, self.item, lambda: self._in_use(places), self.key)
            self.ui.focus = ""
        else:
            self.state.message = "" if quiet else done

    def _in_use(self, places: list[str]) -> Content:
        more = len(places) - _MOST_LISTED
        return [
            tag("p", f"It is used in {wording.count(len(places), 'place')}:"),
            tag(
                "ul.uses",
                [tag("li", place) for place in places[:_MOST_LISTED]],
                tag("li", f"and {more:,} more") if more > 0 else None,
            ),
            tag("p", "Deleting it removes it from each of them. ", _LEFT_WITHOUT.get(noun(self.item))),
            tag(
                "div.row",
                self.ui.button(f"{self.key}/keep", "Keep it", lambda: close_window(self.ui)),
                finishing(self.ui, "delete", "Delete it everywhere", lambda: self._delete(True), "danger"),
            ),
        ]
