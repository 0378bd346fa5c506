"""Putting something else in the place of one of a study's words, when it is renamed or deleted."""

from collections.abc import Iterator
from typing import Any

from ..errors import LopaError
from ..model import Item, Running, Study, Word
from ..model.basis import Derivable
from ..model.fields import Field, Quantity, is_opinions
from ..model.item import items_in
from ..model.registers import Children
from ..values import Value
from .what_if import WhatIf


def values_respelt(study: Study, word: str, text: str) -> Iterator[tuple[Item, str, Any]]:
    """Each item and field whose value uses the word, with its plain data once ``text`` takes its place."""
    for item, key, value in study.worded_values():
        if word in value.words():
            field = item.fields()[key]
            yield item, key, _field_respelt(field, field.write(value), word, text)


def changes_respelt(cls: type[Item], changes: Any, word: str, text: str) -> Any:
    """An alternative's changes to an item, with ``text`` in the place of the word."""
    if cls.shorthand and (not isinstance(changes, dict) or is_opinions(changes)):
        return _field_respelt(cls.fields()[cls.shorthand], changes, word, text)
    if not isinstance(changes, dict):
        return changes
    return {key: _field_respelt(cls.fields().get(key), raw, word, text) for key, raw in changes.items()}


def _field_respelt(field: Field[Any] | None, raw: Any, word: str, text: str) -> Any:
    if isinstance(field, Children) and isinstance(raw, dict):
        return {key: changes_respelt(field.holds, entry, word, text) for key, entry in raw.items()}
    if not isinstance(field, Quantity):
        return raw
    if is_opinions(raw) and isinstance(raw.get("experts"), dict):
        return raw | {"experts": {k: _field_respelt(field, v, word, text) for k, v in raw["experts"].items()}}
    if isinstance(field, Derivable) and isinstance(raw, dict):
        return changes_respelt(field.form(raw) or Running, raw, word, text)
    return text if isinstance(raw, str) and raw.strip() == word else raw


def refuse_under_what_if(study: Study, word: Word) -> None:
    """Raise `LopaError` if the what-if involves a word: respelling its uses would lose or keep that."""
    for change in WhatIf.of(study).changes():
        values = [value for value in (change.old, change.new) if isinstance(value, Value)]
        values += [value for item in items_in(change.old) for _, _, value in item.worded_values()]
        if change.item is word or any(word.id in value.words() for value in values):
            raise LopaError(f"The present what-if involves the word '{word.id}'. Reset it or keep it first.")
