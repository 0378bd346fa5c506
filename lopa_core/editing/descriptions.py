"""A change in words. The status bar, the lessons, the advice and the reports all use these."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from .. import wording
from ..model import Basis, Cause, Factor, Item, Layer, Named, Outcome, Parts, Study
from ..model.changes import Change
from ..model.decisions import OVERLAID
from ..values import Value
from .what_if import WhatIf

_NOUNS = {"criteria": "criterion", "enabling": "enabling condition"}
_LONGEST_SPELLING = 20


def changes_in_words(study: Study) -> tuple[str, ...]:
    """One line for each change that an alternative could hold."""
    changes = [c for c in WhatIf.of(study).changes() if c.register in OVERLAID]
    return describe(changes)


def how_it_follows(layer: Layer) -> str:
    """Words for a stated PFD that has followed its test interval. Empty if it has not."""
    stated = layer.pfd.stated if isinstance(layer.pfd, Value) else None
    if stated is None or stated.moved_to is None:
        return ""
    return (
        f"The PFD follows the test interval: it is {_shown(stated.pfd)} at {stated.interval}, "
        f"so {_shown(layer.pfd)} at {stated.moved_to}."
    )


def describe(changes: Iterable[Change]) -> tuple[str, ...]:
    """A line for each change, or for each item that it adds or removes."""
    return tuple(line for change in changes for line in _lines(change))


def _lines(change: Change) -> Iterator[str]:
    study = change.item.study
    where = _where(change.item)
    if isinstance(change.new, dict):
        noun = _NOUNS.get(change.key, change.key.removesuffix("s"))
        for verb, has, lacks in (("adds", change.new, change.old), ("removes", change.old, change.new)):
            for key in (key for key in has if key not in lacks):
                text = f"{verb} the {noun} '{has[key].name or key}'{_main_number(has[key])}"
                yield f"{where}: {text}" if where else text[0].upper() + text[1:]
        return
    if isinstance(change.new, Value) and change.new.stated and change.new == change.old:
        return
    label = str(change.item.fields()[change.key].label)
    if where and not label[:2].isupper():
        label = label[0].lower() + label[1:]
    old, new = change.old, change.new
    if study and isinstance(change.item, Cause | Outcome) and change.key == "layers":
        old, new = ([study.layers[k].label if k in study.layers else k for k in keys] for keys in (old, new))
    is_record = _is_record(old) or _is_record(new)
    text = f"{label} changed" if is_record else f"{label} {_shown(old)} → {_shown(new)}"
    if isinstance(new, Value) and new.stated:
        text += ", as it follows the test interval"
    yield f"{where}: {text}" if where else text


def _is_record(value: Any) -> bool:
    """Whether a field holds more than a line can show, as a judgement or the meetings do."""
    if isinstance(value, list | tuple):
        return hasattr(value, "_fields") or not all(isinstance(each, str) for each in value)
    return isinstance(value, Mapping)


def _where(item: Item | None) -> str:
    if item is None:
        return ""
    return ", ".join(filter(None, [_where(item.parent), item.label if isinstance(item, Named) else ""]))


def _main_number(item: Item) -> str:
    if isinstance(item, Factor):
        return f" ({_shown(item.value)})"
    keys = [key for key in ("pfd", "frequency", "value", "tolerable") if key in item.fields()]
    return f" ({_shown(getattr(item, keys[0]))})" if keys else ""


def _shown(value: Any) -> str:
    if isinstance(value, Value):
        return (
            str(value)
            if value.opinions or value.word or len(str(value)) <= _LONGEST_SPELLING
            else value.spell(3)
        )
    if isinstance(value, Parts):
        return "built from parts"
    if isinstance(value, Basis):
        return " × ".join(map(wording.fuzzy, value.factors().values()))
    if isinstance(value, list | tuple):
        return ", ".join(value) or "none"
    if isinstance(value, float):
        return wording.number(value, 7)
    return "not set" if value in (None, "") else str(value)
