"""The inputs that a lesson lets the student change."""

from markupsafe import Markup

from lopa_core import Factor, Layer, Study
from lopa_core.model import Item
from lopa_core.model.fields import Quantity

from ...lessons.lesson import find_input
from ...lessons.marking import owner_name
from ...screen.controls import Controls, key_of
from ...screen.fields import credit_switch, field, is_changed, label_of
from ...screen.markup import Content, tag
from ...widgets.placing import confidence_input, value_input


def inputs(ui: Controls, study: Study, paths: tuple[str, ...]) -> Content:
    """A card for each item, with all its inputs."""
    items: dict[Item, list[str]] = {}
    for item, key in dict.fromkeys(find_input(study, path) for path in paths):
        items.setdefault(item, []).append(key)
    cards = [_card(ui, item, keys) for item, keys in items.items()]
    return tag("section.learn-inputs", cards, aria_label="Inputs") if cards else None


def _card(ui: Controls, item: Item, keys: list[str]) -> Markup:
    switch = uses = None
    if isinstance(item, Layer):
        switch = credit_switch(ui, item) if "status" in keys else None
        uses = tag("p.hint", "Uses ", ", ".join(item.uses)) if item.uses else None
    return tag(
        "div.card.input",
        tag(
            "div.input-head",
            switch,
            tag("h3", owner_name(item) or "The whole study"),
            classes={"changed": is_changed(item, "status")},
        ),
        [_editor(ui, item, key) for key in keys if key != "status"],
        uses,
        classes={"off": isinstance(item, Layer) and not item.credited},
        data_key=key_of(*item.place),
    )


def _editor(ui: Controls, item: Item, key: str) -> Markup:
    if isinstance(item, Study):
        return confidence_input(ui, item)
    if isinstance(item, Factor):
        return value_input(ui, item, key, "what-if", label="Chance")
    if isinstance(item.fields()[key], Quantity):
        return value_input(ui, item, key, "what-if", label="Per year" if key == "frequency" else "")
    label = tag("span.editor-label", label_of(item, key), title=item.fields()[key].doc)
    return tag(
        "div.editor", label, field(ui, item, key, "what-if"), classes={"changed": is_changed(item, key)}
    )
