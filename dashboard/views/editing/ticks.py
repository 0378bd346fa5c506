"""Lists to tick in a draft. Nothing in them counts until the user ticks it."""

from collections.abc import Iterable, Mapping

from markupsafe import Markup

from lopa_core import Factor, Layer, wording

from ...screen.controls import key_of
from ...screen.drafts import Draft
from ...screen.markup import tag


def layer_words(layer: Layer) -> str:
    status = "" if layer.credited else ", no credit"
    return f"{layer.label} (PFD {wording.fuzzy(layer.pfd_value)}{status})"


def modifier_words(modifier: Factor) -> str:
    return f"{modifier.label} ({wording.fuzzy(modifier.probability)})"


def tick(draft: Draft, key: str) -> None:
    draft[key_of("tick", key)] = "yes"


def ticked(draft: Draft, keys: Iterable[str]) -> list[str]:
    return [key for key in keys if draft[key_of("tick", key)]]


def tick_list(draft: Draft, question: str, options: Mapping[str, str]) -> Markup | None:
    """A switch for each of the ``options``, which are words by id."""
    if not options:
        return None

    def tick_all() -> None:
        for key in options:
            tick(draft, key)

    every = draft.ui.button(f"{draft.key}/tick-all", "Tick all", tick_all, "link")
    return tag(
        "div.ticks",
        tag("p", tag("span.muted", question), " ", every if len(options) > 1 else None),
        tag("div.row", [draft.switch(key_of("tick", key), words) for key, words in options.items()]),
        role="group",
        aria_label=question,
    )
