"""How one state of a study's data differs from another, and what its file must then say."""

import json
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from ...errors import Place
from ...model import Item
from ...model.basis import Derivable
from ...model.fields import Data, Field, is_opinions
from ...model.registers import Child, Children

_MOST_COMPARED = 2_500


def equal(first: Any, second: Any) -> bool:
    """Whether plain data are the same, in the same order."""
    return bool(first == second) and json.dumps(first) == json.dumps(second)


def former_keys(old: Data, new: Data) -> dict[str, str]:
    """The old key of each entry that stays. A new key for much the same content counts as a rename."""
    former = {key: key for key in new if key in old}
    gone: defaultdict[str, list[str]] = defaultdict(list)
    for key in old:
        if key not in new:
            gone[json.dumps(old[key])].append(key)
    for key in new:
        if key not in former and (twins := gone.get(json.dumps(new[key]))):
            former[key] = twins.pop(0)
    left = {key: set(_leaves(old[key])) for keys in gone.values() for key in keys}
    added = [key for key in new if key not in former]
    for key in added if len(added) * len(left) <= _MOST_COMPARED else ():
        leaves = set(_leaves(new[key]))
        shared = {name: len(leaves & other) / len(leaves | other) for name, other in left.items()}
        if shared and shared[best := max(shared, key=shared.__getitem__)] >= 0.5:
            former[key] = best
            del left[best]
    return former


def has_come_back(first: Any, latest: Any, new: Any) -> bool:
    """Whether the new data has an entry that the first had, and that the latest lacks.

    >>> has_come_back({"layers": ["alarm", "dike"]}, {"layers": ["alarm"]}, {"layers": ["dike"]})
    True
    """
    if type(first) is not type(new) or not isinstance(new, dict | list) or latest == new:
        return False
    present = latest if isinstance(latest, dict | list) else ()
    if any(key in first and key not in present for key in new):
        return True
    shared = first.keys() & new.keys() if isinstance(new, dict) and isinstance(latest, dict) else ()
    return any(has_come_back(first[key], latest[key], new[key]) for key in shared)


def _leaves(data: Any, place: Place = ()) -> Iterator[tuple[Place, str]]:
    if isinstance(data, dict) and data:
        for key, value in data.items():
            yield from _leaves(value, (*place, key))
    else:
        yield place, str(data)


def revised(cls: type[Item], written: Any, old: Any, new: Any) -> Any:
    """An item as it is ``written`` in a file, with the changes from ``old`` to ``new`` made to it.

    Whatever did not change keeps its order and its spelling, stated defaults included.
    """
    if equal(old, new):
        return written
    if cls.shorthand:
        if not any(isinstance(x, dict) and not is_opinions(x) for x in (written, new)):
            return new
        written, old, new = map(cls.long_form, (written, old, new))
    entries: list[tuple[str, Any]] = []
    for key, raw in (written or {}).items():
        if equal(old.get(key), new.get(key)):
            entries.append((key, raw))
        elif (value := _revised_field(cls.fields()[key], raw, old.get(key), new.get(key))) is not None:
            entries.append((key, value))
    position = 0
    for key, value in new.items():
        keys = [name for name, _ in entries]
        if key not in keys:
            entries.insert(position or keys[:1] == ["format"], (key, value))
        position = [name for name, _ in entries].index(key) + 1
    return dict(entries)


def _revised_field(field: Field[Any], written: Any, old: Any, new: Any) -> Any:
    if isinstance(field, Child):
        return revised(field.holds, written, old or {}, new or {}) or None
    if new is None:
        default = field.write(field.default)
        return default if isinstance(default, str) and default else None
    if not (isinstance(old, dict) and isinstance(new, dict)):
        return new
    if isinstance(field, Children):
        former = former_keys(old, new)
        return {
            key: revised(field.holds, written[former[key]], old[former[key]], item) if key in former else item
            for key, item in new.items()
        }
    if isinstance(field, Derivable) and (form := field.form(new)) and form is field.form(old):
        return revised(form, written, old, new)
    return new
