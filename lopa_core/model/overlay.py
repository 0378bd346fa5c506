"""Laying plain data over a study, key by key, and finding the data that turns one state into another."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from ..errors import MOST_PROBLEMS, LopaError, Place, Problem, StudyError, suggest
from ..values import Value
from .basis import Basis, Derivable, Running
from .changes import same
from .fields import Data, Quantity, Reading, is_opinions
from .item import Item
from .layer import Layer
from .registers import Child, Children
from .scenario import Cause, Factor, Outcome, Scenario

if TYPE_CHECKING:
    from .study import Study

_Former = Mapping[tuple[Item, str], Any]
"""The former value of each field that was changed."""

# A new item must state these keys. One that does not is a change to something that is gone or misspelt.
_STATED_WHEN_NEW: dict[type[Item], tuple[str, ...]] = {
    Layer: ("pfd",),
    Scenario: ("causes", "criterion"),
    Cause: ("frequency", "layers"),
    Outcome: ("criterion",),
}


def _unstated(cls: type[Item], raw: Any) -> list[str]:
    keys = [key for key in _STATED_WHEN_NEW.get(cls, ()) if key not in raw]
    return [key for key in keys if not (key == "criterion" and "outcomes" in raw)]


def lay_over(study: "Study", changes: Mapping[str, Any]) -> None:
    """Change the study, or raise `StudyError` and leave it alone. A null removes an item or a value."""
    with study.batch(), pfds_following(study, [changes]):
        merge_checked(study, changes)


def merge_checked(study: "Study", changes: Mapping[str, Any]) -> None:
    """One of several overlays. Call it in a batch, and within `pfds_following` of them all."""
    reading, words = Reading(), study.words.entries
    layers, modifiers = study.layers.entries, study.modifiers.entries
    _merge_study(study, changes, reading)
    if added := study.words.keys() - words.keys():
        idle = sorted(added - {word for *_, value in study.worded_values() for word in value.words()})
        reading.problems += [
            Problem(("words", key), f"{_missing(key, words)} To add it, also use it.")
            for key in idle[: MOST_PROBLEMS + 1]
        ]
    if study.layers.entries is not layers or study.modifiers.entries is not modifiers:
        changed = list(filter(None, map(study.scenarios.get, changes.get("scenarios") or ())))
        listed = {key for scenario in changed for key in scenario.layer_ids()}
        used = {key for scenario in changed for key in scenario.shared_modifier_ids()}
        for register, known, named, hint in (
            ("layers", layers, listed, "also list it for a cause"),
            ("modifiers", modifiers, used, "also use it in a scenario"),
        ):
            idle = sorted(study.stored(register).keys() - known.keys() - named)
            reading.problems += [
                Problem((register, key), f"{_missing(key, known)} To add it, {hint}.")
                for key in idle[: MOST_PROBLEMS + 1]
            ]
    if reading.problems:
        raise StudyError(reading.problems)
    study.journal.check()


def merge_unchecked(study: "Study", *overlays: Mapping[str, Any]) -> None:
    """Lay over whatever can be read, even if that leaves the study invalid. Only for use in a trial."""
    with pfds_following(study, overlays):
        for changes in overlays:
            _merge_study(study, changes, Reading())


@contextmanager
def pfds_following(study: "Study", overlays: Sequence[Mapping[str, Any]]) -> Iterator[None]:
    """After the block, each stated PFD follows the test interval that these overlays have moved.

    One that an overlay states together with its interval stays as stated. One that is stated alone holds
    for the study's interval, and follows another overlay's. So their order makes no difference.
    """
    moves = [
        (study.layers[key], _states_pfd(raw))
        for changes in overlays
        for key, raw in (changes.get("layers") or {}).items()
        if key in study.layers and isinstance(raw, Mapping) and "test_interval" in raw
    ]
    restated = {layer for layer, with_pfd in moves if with_pfd}
    before = {layer: layer.test_interval for layer, _ in moves}
    yield
    for layer, interval in before.items():
        if layer.study is study and not (layer in restated and isinstance(layer.pfd, Value)):
            layer.follow_test_interval(interval)


def _states_pfd(changes: Mapping[str, Any]) -> bool:
    """Another way to pool the same opinions is no new PFD."""
    pfd = changes.get("pfd")
    return "experts" in pfd if is_opinions(pfd) else "pfd" in changes


def _missing(key: str, known: Mapping[str, Any]) -> str:
    return f"'{key}' is not in the study. {suggest(key, known)}"


def _merge_study(study: "Study", changes: Mapping[str, Any], reading: Reading) -> None:
    if "words" in changes:  # first, because the other changes can use them
        _merge(study, {"words": changes["words"]}, reading, ())
    reading.words = study.meanings()
    _merge(study, {key: raw for key, raw in changes.items() if key != "words"}, reading, ())


def _merged_opinions(current: object, changes: Data) -> Data:
    """Experts are laid over those of a value one by one, and a null removes one."""
    if not (isinstance(current, Value) and current.opinions):
        return changes
    experts = changes.get("experts", {})
    if isinstance(experts, Mapping):
        merged = dict(current.opinions.experts) | dict(experts)
        experts = {name: opinion for name, opinion in merged.items() if opinion is not None}
    return {"pool": current.opinions.pool, **changes, "experts": experts}


def _merge(item: Item, changes: Mapping[str, Any], reading: Reading, place: Place) -> None:
    if isinstance(item, Factor):
        changes = _with_one_source(changes)
    for key, raw in changes.items():
        if reading.exhausted:
            break
        field = item.fields().get(key)
        current: Any = item.stored(key) if field else None
        if isinstance(field, Quantity) and is_opinions(raw):
            raw = _merged_opinions(current, raw)
        elif isinstance(raw, Mapping):
            if isinstance(field, Children):
                item.put(key, _merge_register(field, current, raw, reading, (*place, key)))
                continue
            form = field.form(raw) if isinstance(field, Derivable) else None
            if isinstance(field, Child | Derivable) and isinstance(current, Item):
                if form in (None, type(current)):
                    _merge(current, raw, reading, (*place, key))
                    continue
                raw = {name: entry for name, entry in raw.items() if entry is not None}
                raw = {k: v for k, v in current.to_data().items() if k in Basis.fields()} | raw
        for value in item.read_field(key, raw, reading, place).values():
            item.put(key, value)


def _with_one_source(changes: Mapping[str, Any]) -> Mapping[str, Any]:
    """A factor's own probability takes the place of a shared modifier, and the other way round."""
    if changes.get("probability") is not None:
        return {"use": None, **changes}
    return {"probability": None, **changes} if changes.get("use") else changes


def _merge_register(
    field: Children[Any], current: Data, changes: Mapping[str, Any], reading: Reading, place: Place
) -> Data:
    entries, holds = dict(current), field.holds
    for key, raw in changes.items():
        if reading.exhausted:
            break
        try:
            if key in current and raw is None:
                del entries[key]
            elif key in current and (holds.shorthand or isinstance(raw, Mapping)):
                _merge(current[key], holds.long_form(raw), reading, (*place, key))
            elif key in current:
                raise LopaError("Expected 'key: value' entries here.")
            elif raw is None:
                raise LopaError(_missing(key, current))
            else:
                entries[key] = holds.from_raw(raw, reading, (*place, key))
                if unstated := _unstated(holds, raw):
                    del entries[key]
                    raise LopaError(f"{_missing(key, current)} To add it, give its {' and '.join(unstated)}.")
        except LopaError as error:
            reading.problems.append(Problem((*place, key), str(error)))
    return entries


def overlay_for(item: Item, key: str, old: Any, new: Any, baseline: _Former) -> Any:
    """The overlay entry that turns one stored value of a field into another.

    ``baseline`` holds the former values of fields that have been changed inside ``old``.
    """
    field = item.fields()[key]
    if isinstance(field, Children):
        placed = {k: child for k, child in new.items() if old.get(k) is not child}
        return dict.fromkeys(k for k in old if k not in new) | {
            k: _replacing(old[k], child, baseline) if k in old else _whole(child)
            for k, child in placed.items()
        }
    if isinstance(old, Item) and type(old) is type(new):
        return _replacing(old, new, baseline)
    if isinstance(old, Value) and isinstance(new, Value) and old.opinions and new.opinions:
        written = field.write(new)
        gone = (name for name, _ in old.opinions.experts if name not in written["experts"])
        return written | {"experts": written["experts"] | dict.fromkeys(gone)}
    return field.write(new)


def _replacing(old: Item, new: Item, baseline: _Former) -> Data:
    pairs = {key: (baseline.get((old, key), old.stored(key)), new.stored(key)) for key in new.fields()}
    return {key: overlay_for(new, key, *pair, baseline) for key, pair in pairs.items() if not same(*pair)}


def _whole(item: Item) -> Any:
    data = item.to_short_data()
    unset = {key: item.fields()[key].write(item.stored(key)) for key in _unstated(type(item), data)}
    return data | unset if unset else data


def clash(cls: type[Item], first: Any, second: Any, place: Place) -> Place | None:
    """The first field that two overlays for an item set to different values."""
    first, second = cls.long_form(first), cls.long_form(second)
    if not (isinstance(first, dict) and isinstance(second, dict)):
        return None if first == second else place
    if cls is Factor:
        first, second = _with_one_source(first), _with_one_source(second)
    for key in (key for key in first if key in second and key in cls.fields()):
        if found := _field_clash(cls, key, first[key], second[key], (*place, key)):
            return found
    return None


def _field_clash(cls: type[Item], key: str, first: Any, second: Any, place: Place) -> Place | None:
    field = cls.fields()[key]
    if first == second:
        return None
    if isinstance(field, Quantity) and (is_opinions(first) or is_opinions(second)):
        return place
    if not (isinstance(first, dict) and isinstance(second, dict)):
        values: list[Data] = [cls.read_field(key, raw, Reading(), ()) for raw in (first, second)]
        return None if values[0] and values[0] == values[1] else place
    if isinstance(field, Children):
        found = (clash(field.holds, first[k], second[k], (*place, k)) for k in first if k in second)
        return next(filter(None, found), None)
    if not isinstance(field, Derivable):
        return place
    forms = {field.form(first), field.form(second)} - {None}
    return place if len(forms) > 1 else clash(next(iter(forms), None) or Running, first, second, place)


def refuse_clashes(study: "Study", alternatives: tuple[str, ...]) -> None:
    """Raise `LopaError` if an alternative is unknown, or two exclude each other."""
    for position, key in enumerate(alternatives):
        if key not in study.alternatives:
            raise LopaError(f"There is no alternative '{key}'. {suggest(key, study.alternatives)}")
        for other in alternatives[:position]:
            if place := study.clash(other, key):
                raise LopaError(
                    f"The alternatives '{other}' and '{key}' exclude each other: "
                    f"they set {' > '.join(place)} to different values."
                )
