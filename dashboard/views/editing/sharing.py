"""Layers and modifiers that several scenarios share: who shares them, and starting to use one."""

from markupsafe import Markup

from lopa_core import Factor, Layer, Scenario, editing, wording
from lopa_core.wording.phrases import short_title

from ...screen.controls import Controls, key_of
from ...screen.markup import Content, tag
from ...state import State
from .window import finishing, open_window, pick_list, pick_words

_MOST_NAMED = 3
_MOST_IN_TIP = 20


def users_of(state: State, item: Layer | Factor) -> list[str]:
    """The ids of the scenarios that follow a change to a layer, or to a modifier's probability."""
    if isinstance(item, Layer):
        return state.scenarios_using(item.id)
    holder = item.holder
    return state.scenarios_sharing(holder.id) if holder.parent is state.study else []


def shared_hint(state: State, item: Layer | Factor) -> Markup | None:
    """For the Scenario view: the other scenarios that share the item."""
    users, here = users_of(state, item), state.chosen_scenario()
    others = [key for key in users[: _MOST_NAMED + 1] if key != here][:_MOST_NAMED]
    holder = item.holder if isinstance(item, Factor) else item
    shared = "⇄ Shared" if holder.label == item.label else f"⇄ {holder.label}, shared"
    if not others:
        return None if holder is item else tag("p.hint", f"{shared}, and so far used only here")
    rest = len(users) - 1 - len(others)
    more = f" and {rest:,} more" if rest > 0 else ""
    names = "\n".join(state.study.scenarios[key].label for key in users[:_MOST_IN_TIP])
    titles = (short_title(key, state.study.scenarios[key].label) for key in others)
    return tag("p.hint", f"{shared} with {', '.join(titles)}{more}: all follow a change", title=names)


def shared_mark(state: State, item: Layer | Factor) -> Markup | None:
    """For the Worksheet: how many scenarios share the item."""
    users = len(users_of(state, item))
    if users < 2 and not (isinstance(item, Factor) and item.use):
        return None
    about = f"Shared by {wording.count(users, 'scenario')}: all follow a change"
    return tag("small.ws-shared", f"⇄ {users:,}", title=about, role="img", aria_label=about)


def unused_by(scenario: Scenario) -> list[Factor]:
    """The study's shared modifiers that are not yet among a scenario's."""
    assert scenario.study is not None
    used = {factor.use for factor in scenario.modifiers.values()}
    return [shared for key, shared in scenario.study.modifiers.items() if key not in used]


def ask_to_use_shared(ui: Controls, state: State, modifier: Factor, opener: str) -> None:
    """Open the dialog in which a modifier gives up its own probability for a shared one."""

    def option(shared: Factor) -> Markup:
        def use() -> None:
            with state.study.batch("edit"):
                modifier.param.update(probability=None, source="", use=shared.id)

        words, label = pick_words(shared.label, wording.fuzzy(shared.probability)), f"Use {shared.label}"
        return finishing(ui, key_of("use", shared.id), words, use, "pick", aria_label=label)

    def draw() -> Content:
        offered = unused_by(state.study.scenarios[modifier.place[1]])
        offered.sort(key=lambda shared: shared.role != modifier.role)
        return pick_list(f"In place of its own {wording.fuzzy(modifier.value)}", map(option, offered))

    open_window(ui, f"Use a shared modifier for {modifier.label}", modifier, draw, opener)
    ui.focus = ""


def share(state: State, modifier: Factor) -> None:
    shared = editing.share(modifier)
    state.message = f"'{shared.label}' is now shared. Another scenario takes it with + Add modifier."
