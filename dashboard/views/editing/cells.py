"""Controls whose changes are edits to the study, never what-ifs."""

from typing import Any

from markupsafe import Markup

from lopa_core import Cause, Factor, Layer, Outcome, Scenario, editing
from lopa_core.methods.presets import CRITERION_PRESETS, MODIFIER_PRESETS, TYPICAL
from lopa_core.model import Item, Named

from ...screen.controls import Controls
from ...screen.fields import field, is_changed, label_of
from ...screen.markup import Content, tag
from ...state import State
from .effects import telling_effects
from .sharing import users_of

_PRESET_SOURCES = {
    TYPICAL,
    *(preset.source for preset in CRITERION_PRESETS),
    *(preset.source for presets in MODIFIER_PRESETS.values() for preset in presets),
}
_PRESET_FIELDS = ("frequency", "pfd", "probability", "tolerable", "acceptable")
_MOST_NAMED = 4
UNSHARE = "Give this scenario its own"


def noun(item: Named) -> str:
    """What the item is, in the user's words."""
    if isinstance(item, Factor) and item.place[0] == "modifiers":
        return "shared modifier"
    if isinstance(item, Factor):
        return "enabling condition" if item.place[-2] == "enabling" else "modifier"
    return "class" if item.place[0] == "lookup" else type(item).__name__.lower()


def is_override(item: Item) -> bool:
    """Whether it is a cause's own value for one of its scenario's modifiers."""
    return isinstance(item.parent, Cause) and item.place[-2] == "modifiers"


def title(item: Named) -> str:
    scenario = item.parent.parent if item.parent and is_override(item) else None
    return scenario.modifiers[item.id].label if isinstance(scenario, Scenario) else item.label


def full_name(item: Named, within: Cause | Outcome | None = None) -> str:
    """The item with its place, so that a screen reader can tell the rows apart."""
    owner = within or item.parent
    if isinstance(owner, Cause | Outcome):
        return f"{title(item)} for {full_name(owner)}"
    return f"{title(item)} in {owner.id}" if isinstance(owner, Scenario) else title(item)


def cell(ui: Controls, state: State, item: Item, key: str, name: str = "", **more: Any) -> Markup:
    """A field's control. Where a what-if changes the field, it is marked and names the saved value."""

    def put(raw: object) -> None:
        before = item.stored(key)
        with telling_effects(state, item, key), state.study.batch("edit"):
            editing.change(item, key, raw)
            forget_preset_source(state, item, key, before)
        users = users_of(state, item) if isinstance(item, Layer | Factor) and more.get("scope") else []
        if len(users) > 1 and isinstance(item, Named):
            named = ", ".join(users[:_MOST_NAMED]) + (" and others" if len(users) > _MOST_NAMED else "")
            state.message = (
                f"'{item.label}' is shared by {named}, and has changed in all of them.\n"
                f"To change it in one alone, undo, and choose '{UNSHARE}' in its ⋯ menu."
            )

    if key in _PRESET_FIELDS:
        more.setdefault("list_", "words")
    control = field(ui, item, key, name=name, on=put, **more)
    return tag(
        "span.cell", what_if_mark(state, item, key), control, classes={"changed": is_changed(item, key)}
    )


def forget_preset_source(state: State, item: Item, key: str, before: object) -> None:
    """Once a preset's value has been edited, the preset is no longer its source."""
    source = item.source if isinstance(item, Named) else ""
    if source in _PRESET_SOURCES and key in _PRESET_FIELDS and item.stored(key) != before:
        editing.change(item, "source", "")
        state.message = f"The value is now your own, so its source no longer reads '{source}'."


def what_if_mark(state: State, item: Item, key: str) -> Markup | None:
    if not is_changed(item, key):
        return None
    saved = state.what_if.baseline[item, key]
    was = "none" if saved is None else "another" if isinstance(saved, Item | dict | tuple) else saved
    words = f"What-if. The saved value is {was}"
    return tag("b.change", "∗", title=words, role="img", aria_label=words)


def name_cell(
    ui: Controls, state: State, item: Named, within: Cause | Outcome | None = None, scope: str = ""
) -> Markup:
    label = f"Name of {noun(item)} {full_name(item, within)}"
    hint = "Name the scenario" if isinstance(item, Scenario) else item.label
    more = {"scope": scope, "lines": 2, "data_wraps": True, "placeholder": hint, "title": None}
    return tag("span.cell-name", cell(ui, state, item, "name", label, **more))


def labelled_cell(ui: Controls, state: State, item: Item, key: str, scope: str = "") -> Markup:
    """A cell under its label, for a form."""
    words = label_of(item, key)
    lines = 3 if key == "notes" else 1
    return tag(
        "label.labelled",
        tag("span.term", words, title=item.fields()[key].doc),
        cell(ui, state, item, key, words, scope=scope, lines=lines),
        classes={"wide": key in ("name", "title", "top_event", "success", "source", "notes")},
    )


def typical_chip(item: Named) -> Content:
    return tag("span.chip", "typical", title=TYPICAL) if item.source == TYPICAL else None
