"""Everything in a study that names an item by its id, and what must change when that id does."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from ..errors import Place
from ..model import Alternative, Cause, Factor, Item, Named, Running, Study
from ..model.basis import Derivable
from ..model.decisions import OVERLAID
from ..model.fields import Data, Names, is_opinions
from ..model.registers import Children
from .words import changes_respelt, values_respelt

# The checks whose subject starts with ids, and the registers that these ids are from.
_SUBJECTS = {
    "layers": ("shared-equipment", "bpcs-count", "alarm-count", "high-demand", "post-protection-data"),
    "causes": ("overlapping-causes",),
    "enabling": ("time-at-risk",),
    "modifiers": ("time-at-risk",),
}


@dataclass(frozen=True)
class Use:
    """One field that names an item. ``str(use)`` says where, by the names that the user sees."""

    item: Item
    key: str
    value: Any = field(compare=False, repr=False)
    """What the field must be set to once the id has changed or gone."""

    @property
    def place(self) -> Place:
        return (*self.item.place, self.key)

    def __str__(self) -> str:
        names, item = [], self.item
        while item.parent is not None:
            if isinstance(item, Named):
                names.append(f"{_noun(item)} '{item.label}'")
            item = item.parent
        return " of ".join(names) or "the settings"


def _noun(item: Named) -> str:
    if isinstance(item, Factor):
        return "modifier"
    return "look-up class" if item.place[0] == "lookup" else type(item).__name__.lower()


def references(study: Study, target: Place, new: str | None) -> list[Use]:
    """The fields that name the item at ``target``, as they must be if its id is ``new``, or it is gone."""
    found, is_word = [], target[0] == "words"
    if is_word:  # where a word goes, its meaning takes its place
        text = new or study.meanings()[target[-1]]
        found += [Use(*use) for use in values_respelt(study, target[-1], text)]
    for item in _scope(study, target).walk():
        for key in item.fields():
            if _named_register(type(item), key, item) == target[:-1]:
                value = item.stored(key)
                if target[-1] in ([value] if isinstance(value, str) else value or ()):
                    found.append(Use(item, key, _renamed(value, target[-1], new)))
        judgement = getattr(item, "judgement", None)
        if judgement and target[:-1] == ("scenarios",) and target[-1] in judgement.similar:
            similar = tuple(_renamed(judgement.similar, target[-1], new))
            found.append(Use(item, "judgement", judgement._replace(similar=similar)))
    for alternative in study.alternatives.values():
        changes = alternative.changes
        followed = _followed(Study, changes, (), target, new)
        if is_word:
            followed = changes_respelt(Study, followed, target[-1], text)
        if target[0] == "scenarios":  # a layer or modifier that it adds goes with the last use of it
            for register in ("layers", "modifiers"):
                for key in changes.get(register, {}).keys() - study.stored(register).keys():
                    if _uses(changes, (register, key)) and not _uses(followed, (register, key)):
                        del followed[register][key]
        found += [Use(alternative, k, followed.get(k)) for k in changes if followed.get(k) != changes[k]]
    return found


def ids_in_alternatives(study: Study, register: Place) -> dict[str, Alternative]:
    """The ids that alternatives give in a register, which include those of the items that they add."""
    found: dict[str, Alternative] = {}
    for alternative in study.alternatives.values() if register[0] in OVERLAID else ():
        node: Any = getattr(alternative, register[0])
        for key in register[1:]:
            node = node.get(key) if isinstance(node, Mapping) else None
        found |= dict.fromkeys(node if isinstance(node, Mapping) else (), alternative)
    return found


def acceptances(study: Study, target: Place, new: str | None) -> Iterator[Use]:
    """Accepted findings that name the item. They go with it, or its successor would inherit them."""
    codes = _SUBJECTS.get(target[-2])
    if not codes or target[0] == "modifiers":
        return
    known = study.find(target[:-1])
    for item in _scope(study, target).walk():
        if isinstance(item, Named) and item.accepted:
            keys = ((_followed_key(key, codes, known, target[-1], new), key) for key in item.accepted)
            reasons = {key: item.accepted[former] for key, former in keys if key}
            if reasons != item.accepted:
                yield Use(item, "accepted", reasons)


def _scope(study: Study, target: Place) -> Item:
    """The item outside which the id means nothing, except to alternatives."""
    scope: Item = study.find(target[:-2])
    return scope


def _named_register(cls: type[Item], key: str, at: Item | Place) -> Place | None:
    """The place of the register whose ids a field holds."""
    refers = "modifiers" if (cls, key) == (Cause, "modifiers") else cls.fields()[key].refers
    if refers == "shared modifiers":
        return ("modifiers",)
    if refers == "modifiers":
        return (*(at.place if isinstance(at, Item) else at)[:2], refers)
    return (refers,) if refers else None


def _renamed(value: Any, old: str, new: str | None) -> Any:
    """An id, a list of ids or a mapping by id, with one id replaced or removed."""
    if isinstance(value, Mapping):
        return {new if key == old else key: entry for key, entry in value.items() if new or key != old}
    if isinstance(value, list | tuple):
        return [new if key == old else key for key in value if new or key != old]
    return new if value == old else value


def _followed(cls: type[Item], changes: Any, place: Place, target: Place, new: str | None) -> Any:
    """An alternative's changes to one item. What is left with nothing to say is dropped."""
    if not isinstance(changes, dict):
        return changes
    followed: Data = {}
    for key, raw in changes.items():
        kind, at, value = cls.fields().get(key), (*place, key), raw
        if isinstance(kind, Children) and isinstance(raw, dict):
            entries = ((k, _followed(kind.holds, v, (*at, k), target, new)) for k, v in raw.items())
            value = {k: entry for k, entry in entries if entry != {} or raw[k] == {}}
        elif isinstance(kind, Derivable) and isinstance(raw, dict) and not is_opinions(raw):
            value = _followed(kind.form(raw) or Running, raw, at, target, new)
        if kind and target[:-1] in (at, _named_register(cls, key, place)):
            is_bare_name = isinstance(kind, Names) and value == target[-1]
            value = _renamed([value] if is_bare_name else value, target[-1], new)
        if value != {} or raw == {}:
            followed[key] = value
    return followed


def _uses(changes: Data, target: Place) -> bool:
    scenarios = {"scenarios": changes.get("scenarios", {})}
    return bool(_followed(Study, scenarios, (), target, None) != scenarios)


def _followed_key(key: str, codes: Collection[str], known: Collection[str], old: str, new: str | None) -> str:
    code, _, subject = key.partition(" ")
    ids, rest = _leading_ids(subject, known) if code in codes and old in subject else ([], "")
    if old not in ids:
        return key
    return f"{code} {' + '.join(sorted(_renamed(ids, old, new)))}{rest}" if new else ""


def _leading_ids(subject: str, known: Collection[str]) -> tuple[list[str], str]:
    """The ids in a subject such as ``alarm + trip (LT-1)``, and what follows them."""
    for key in sorted(filter(subject.startswith, known), key=len, reverse=True):
        rest = subject.removeprefix(key)
        if not rest or rest.startswith((" (", " and its cause (")):
            return [key], rest
        if rest.startswith(" + ") and (more := _leading_ids(rest[3:], known))[0]:
            return [key, *more[0]], more[1]
    return [], subject
