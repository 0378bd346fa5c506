"""Ids for new and renamed items, which clash with none in the study or its alternatives."""

import re
from collections.abc import Container
from itertools import count

from ..errors import LopaError
from ..model import Cause, Item, Study
from .references import ids_in_alternatives

_LONGEST_ID = 40


def fresh_id(name: str, taken: Container[str] = (), fallback: str = "item") -> str:
    """An id made from a name, with a number after it if it is taken.

    >>> fresh_id("High-level alarm (LAH 2)", taken=["high-level-alarm-lah-2"])
    'high-level-alarm-lah-2-2'
    """
    return free_id(id_from(name, fallback), taken)


def id_from(name: str, fallback: str) -> str:
    words = "-".join(re.findall(r"[^\W_]+", name[:200].lower()))
    return (words if len(words) <= _LONGEST_ID else words[:_LONGEST_ID].rsplit("-", 1)[0]) or fallback


def free_id(stem: str, taken: Container[str]) -> str:
    """The stem, or the first of ``stem-2``, ``stem-3`` and so on that is not taken."""
    numbered = (f"{stem}-{n}" if n > 1 else stem for n in count(1))
    return next(key for key in numbered if key not in taken)


def taken_ids(study: Study, owner: Item, slot: str) -> set[str]:
    """The ids in a register, and those that alternatives add to it."""
    return {*owner.stored(slot), *ids_in_alternatives(study, (*owner.place, slot))}


def checked_id(study: Study, owner: Item, slot: str, wanted: str) -> str:
    """The id that the user asks for, or `LopaError` if it is empty or taken."""
    if not (key := wanted.strip()):
        raise LopaError("An id cannot be empty.")
    if key in owner.stored(slot):
        raise LopaError(f"The id '{key}' is taken. Choose another.")
    alternative = ids_in_alternatives(study, (*owner.place, slot)).get(key)
    if alternative and not (isinstance(owner, Cause) and slot == "modifiers"):
        raise LopaError(
            f"The alternative '{alternative.label}' adds something as '{key}'. Choose another id."
        )
    return key
