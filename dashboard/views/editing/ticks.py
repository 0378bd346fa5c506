"""Lists to tick in a draft. Nothing in them counts until the user ticks it."""

from collections.abc import Iterable, Mapping

from markupsafe import Markup

from lopa_core import Factor, Layer, Value, wording

from ...screen.controls import key_of
from ...screen.drafts import Draft
from ...screen.markup import tag


def _spelt(value: Value | None) -> str:
    """A value as the user typed it, if it was typed."""
    return value.text if value and value.text else wording.fuzzy(value)


def layer_words(layer: Layer) -> str:
    status = "" if layer.credited else ", no credit"
    return f"{layer.label} (PFD {_spelt(layer.pfd_value)}{status})"


def modifier_words(modifier: Factor) -> str:
    return f"{modifier.label} ({_spelt(modifier.value)})"


def tick(draft: Draft, key: str, group: str = "tick") -> None:
    draft[key_of(group, key)] = "yes"


def ticked(draft: Draft, keys: Iterable[str], group: str = "tick") -> list[str]:
    return [key for key in keys if draft[key_of(group, key)]]


def tick_list(draft: Draft, question: str, options: Mapping[str, str], group: str = "tick") -> Markup | None:
    """A switch for each of the ``options``, which are words by id. A ``group`` tells two lists apart."""
    if not options:
        return None

    def tick_all() -> None:
        for key in options:
            tick(draft, key, group)

    every = draft.ui.button(f"{draft.key}/{group}-all", "Tick all", tick_all, "link")
    return tag(
        "div.ticks",
        tag("p", tag("span.muted", question), " ", every if len(options) > 1 else None),
        tag("div.row", [draft.switch(key_of(group, key), words) for key, words in options.items()]),
        role="group",
        aria_label=question,
    )
