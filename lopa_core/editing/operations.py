"""Adding, duplicating, renaming, moving and deleting the items of a study.

Each operation is an edit, never a what-if, and is one step of `History`. One that is refused raises
`LopaError` and changes nothing. To make several into one step, put them in ``study.batch("edit")``.

>>> study = new_study("Day tank")
>>> cause = add(add(study, "scenarios", "Overflow"), "causes", "Level loop fails", frequency="0.1/yr")
>>> dike = add(cause, "layers", "Dike", pfd=0.01)
>>> rename(dike, "D-12")
>>> cause.layers
('D-12',)
>>> [str(use) for use in uses(dike)]
["cause 'Level loop fails' of scenario 'Overflow'"]
"""

from itertools import count
from typing import Any, TypeVar

from ..errors import LopaError, suggest
from ..model import Cause, Factor, Item, Layer, Named, Outcome, Parts, Scenario, Study
from ..model.registers import Children
from .guards import guarded_edit, guarded_references, home, study_of
from .ids import checked_id, free_id, fresh_id, taken_ids
from .references import Use, acceptances, references
from .what_if import WhatIf

NamedT = TypeVar("NamedT", bound=Named)

_MOST_LISTED = 8
_SINGULAR = {"criteria": "criterion", "enabling": "condition", "classes": "class"}


class InUseError(LopaError):
    """An item was not deleted, because of its ``uses``."""

    def __init__(self, item: Named, found: list[Use]) -> None:
        self.item, self.uses = item, tuple(found)
        places = list(dict.fromkeys(map(str, found)))
        more = f"; and {len(places) - _MOST_LISTED} more" if len(places) > _MOST_LISTED else ""
        super().__init__(
            f"'{item.label}' is used by {'; '.join(places[:_MOST_LISTED])}{more}. "
            "Remove it there first, or delete it together with these references."
        )


def new_study(title: str = "New study") -> Study:
    """A blank study. It holds no number that the user did not give."""
    return Study(title=title)


def add(owner: Item, slot: str, name: str = "", *, id: str = "", at: int | None = None, **fields: Any) -> Any:
    """Add an item with these ``fields`` to a register, at the end or at position ``at``, and return it.

    - A study has ``scenarios``, ``layers``, shared ``modifiers``, ``criteria``, ``words``,
      ``alternatives``, ``decisions`` and ``actions``.
    - A scenario has ``causes``, ``modifiers`` and ``outcomes``. One that has just a ``criterion`` keeps
      that as its first outcome.
    - A cause has ``enabling``, and ``modifiers``, for which ``id`` names the modifier to override. Adding
      to its ``layers`` puts a new layer in the study's register and lists it for the cause. So it does
      for an outcome.
    - A layer has ``parts``. It needs a ``test_interval``, and its first part replaces a typed PFD.

    Without an ``id``, one is made from the name.
    """
    study = study_of(owner)
    with guarded_edit(study, owner.place):
        if isinstance(owner, Cause | Outcome) and slot == "layers":
            layer = add(study, slot, name, id=id, **fields)
            owner.layers = _inserted(owner.layers, layer.id, at)
            return layer
        owner = _made_ready(study, owner, slot)
        if id:
            key = checked_id(study, owner, slot, id)
        else:
            key = fresh_id(name, taken_ids(study, owner, slot), _SINGULAR.get(slot, slot.removesuffix("s")))
        getattr(owner, slot)[key] = {"name": name.strip(), **fields}
        return _placed(owner.stored(slot)[key], at)


def change(item: Item, key: str, value: object) -> None:
    """Set a field as an edit. Unlike plain assignment, it is refused if it would break an alternative."""
    with guarded_edit(study_of(item), item.place):
        setattr(item, key, value)


def listed_outcome(scenario: Scenario, key: str) -> Outcome:
    """A scenario's outcome as an item, so that it can take fields of its own.

    A scenario that only names its criterion is given the same outcome in full. No result changes.

    Parameters
    ----------
    scenario : Scenario
    key : str
        The outcome's id, as its result gives it.

    Examples
    --------
    >>> import lopa_core as lopa
    >>> listed_outcome(lopa.load("heater").scenarios["S1"], "fatalities").criterion
    'fatalities'
    """
    study = study_of(scenario)
    with guarded_edit(study, scenario.place):
        _made_ready(study, scenario, "outcomes")
        if key not in scenario.outcomes:
            raise LopaError(f"There is no outcome '{key}'. {suggest(key, scenario.outcomes)}")
    outcome: Outcome = scenario.outcomes[key]
    return outcome


def duplicate(item: NamedT) -> NamedT:
    """Put a copy right after the item, and return it.

    The copy has the stated values, not those of a what-if. Findings that were accepted for the original
    are open for the copy. A copy of a layer or a criterion is not yet used anywhere.
    """
    study, owner, slot = home(item)
    _refuse_override(item, "duplicated")
    with WhatIf.of(study).lifted():
        copy = item.copy()
    for part in copy.walk():
        if isinstance(part, Named):
            part._store("accepted", Named.fields()["accepted"].default)
        if "judgement" in part.fields():
            part._store("judgement", part.fields()["judgement"].default)
    if item.name:
        names = {sibling.name for sibling in owner.stored(slot).values()}
        wanted = (f"{item.name} (copy{f' {n}' if n > 1 else ''})" for n in count(1))
        copy._store("name", next(name for name in wanted if name not in names))
    with guarded_edit(study):
        getattr(owner, slot)[free_id(item.id, taken_ids(study, owner, slot))] = copy
        return _placed(copy, list(owner.stored(slot)).index(item.id) + 1)


def rename(item: Named, new_id: str) -> None:
    """Change an item's id. Every reference follows, and no result changes.

    The name that is shown is a plain field: ``item.name = "..."``.
    """
    study, owner, slot = home(item)
    if new_id.strip() == item.id:
        return
    _refuse_override(item, "renamed")
    key = checked_id(study, owner, slot, new_id)
    following = [*guarded_references(study, item, key), *acceptances(study, item.place, key)]
    role = item.role if isinstance(item, Factor) else ""
    with guarded_edit(study):
        owner.put(slot, {key if other is item else old: other for old, other in owner.stored(slot).items()})
        for use in following:
            setattr(use.item, use.key, use.value)
        if isinstance(item, Factor) and item.role == "other" != role:
            item.kind = role  # only the old id said what the factor stands for


def move(item: Named, position: int) -> None:
    """Move an item within its register. The first position is 0, and one past either end is that end.

    The order in which a cause challenges its layers is a plain field: ``cause.layers = [...]``.
    """
    with guarded_edit(home(item)[0]):
        _placed(item, position)


def uses(item: Named) -> list[Use]:
    """Where an item is named: by causes, outcomes, alternatives, decisions and the look-up table."""
    return references(home(item)[0], item.place, None)


def delete(item: Named, *, with_references: bool = False) -> None:
    """Delete an item. One that is in use raises `InUseError`, unless it goes ``with_references``.

    Then causes lose the layer, outcomes lose the criterion or the shared modifier's probability and become
    incomplete, and alternatives lose their changes to the item.
    A layer that loses its last part has no PFD. A word's meaning takes its place.
    """
    study, owner, slot = home(item)
    found = guarded_references(study, item, None)
    if found and not with_references:
        raise InUseError(item, found)
    with guarded_edit(study, item.place):
        for use in [*found, *acceptances(study, item.place, None)]:
            setattr(use.item, use.key, use.value)
        if isinstance(owner, Parts) and isinstance(owner.parent, Layer) and len(owner.parts) == 1:
            owner.parent.pfd = None
        else:
            del getattr(owner, slot)[item.id]


def _made_ready(study: Study, owner: Item, slot: str) -> Item:
    """The item that holds the register, in the form that can take one more entry."""
    if isinstance(owner, Layer) and slot == "parts":
        if not isinstance(owner.pfd, Parts):
            if isinstance(WhatIf.of(study).baseline.get((owner, "pfd")), Parts):
                raise LopaError("The present what-if replaces this layer's parts. Reset it or save it first.")
            owner.pfd = {}
        parts: Parts = owner.pfd
        return parts
    registers = [key for key, field in owner.fields().items() if isinstance(field, Children)]
    if slot not in registers:
        raise LopaError(f"Nothing can be added to '{slot}' here. {suggest(slot, registers)}")
    if isinstance(owner, Scenario) and slot == "outcomes" and owner.criterion:
        name = study.criteria[owner.criterion].name
        owner.outcomes[owner.criterion] = {"name": name, "criterion": owner.criterion}
        owner.criterion = ""
    return owner


def _refuse_override(item: Named, done: str) -> None:
    if isinstance(item.parent, Cause) and item.place[-2] == "modifiers":
        raise LopaError(f"This overrides the scenario's modifier '{item.id}', and only that can be {done}.")


def _inserted(keys: Any, key: str, position: int | None) -> list[str]:
    order = [other for other in keys if other != key]
    order.insert(len(order) if position is None else max(position, 0), key)
    return order


def _placed(item: NamedT, position: int | None) -> NamedT:
    _, owner, slot = home(item)
    entries = owner.stored(slot)
    owner.put(slot, {key: entries[key] for key in _inserted(entries, item.id, position)})
    return item
