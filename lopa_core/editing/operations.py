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

import re
from collections.abc import Container, Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import count
from typing import Any, TypeVar

from ..errors import LopaError, Place, StudyError, suggest
from ..model import Alternative, Cause, Factor, Item, Layer, Named, Outcome, Parts, Scenario, Study, Word
from ..model.changes import Batch
from ..model.registers import Children
from .references import Use, acceptances, ids_in_alternatives, references
from .what_if import WhatIf
from .words import refuse_under_what_if

NamedT = TypeVar("NamedT", bound=Named)

_LONGEST_ID = 40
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


def fresh_id(name: str, taken: Container[str] = (), fallback: str = "item") -> str:
    """An id made from a name, with a number after it if it is taken.

    >>> fresh_id("High-level alarm (LAH 2)", taken=["high-level-alarm-lah-2"])
    'high-level-alarm-lah-2-2'
    """
    return _free(id_from(name, fallback), taken)


def id_from(name: str, fallback: str) -> str:
    words = "-".join(re.findall(r"[^\W_]+", name[:200].lower()))
    return (words if len(words) <= _LONGEST_ID else words[:_LONGEST_ID].rsplit("-", 1)[0]) or fallback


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
    study = _study_of(owner)
    with _edit(study, owner.place):
        if isinstance(owner, Cause | Outcome) and slot == "layers":
            layer = add(study, slot, name, id=id, **fields)
            owner.layers = _inserted(owner.layers, layer.id, at)
            return layer
        owner = _made_ready(study, owner, slot)
        if id:
            key = _checked_id(study, owner, slot, id)
        else:
            key = fresh_id(name, _taken(study, owner, slot), _SINGULAR.get(slot, slot.removesuffix("s")))
        getattr(owner, slot)[key] = {"name": name.strip(), **fields}
        return _placed(owner.stored(slot)[key], at)


def change(item: Item, key: str, value: object) -> None:
    """Set a field as an edit. Unlike plain assignment, it is refused if it would break an alternative."""
    with _edit(_study_of(item), item.place):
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
    study = _study_of(scenario)
    with _edit(study, scenario.place):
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
    study, owner, slot = _home(item)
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
    with _edit(study):
        getattr(owner, slot)[_free(item.id, _taken(study, owner, slot))] = copy
        return _placed(copy, list(owner.stored(slot)).index(item.id) + 1)


def share(modifier: Factor) -> Factor:
    """Move a modifier's probability to the study's register, so that other scenarios can use it.

    The modifier uses the new shared one, which is returned. No result changes.
    """
    study, owner, slot = _home(modifier)
    if owner is study or slot != "modifiers" or modifier.use:
        raise LopaError(
            "Only a scenario's or a cause's modifier with a probability of its own can be shared."
        )
    if (modifier, "probability") in WhatIf.of(study).baseline:
        raise LopaError(f"The present what-if changes '{modifier.label}'. Reset it or keep it first.")
    named = study.find(modifier.place[:2]).modifiers[modifier.id]
    with _edit(study, modifier.place):
        key = _free(modifier.id, _taken(study, study, slot))
        kind = "" if named.role == "other" else named.role
        shared: Factor = add(
            study, slot, modifier.name or named.name, id=key, kind=kind, source=modifier.source
        )
        shared.put("probability", modifier.probability)
        modifier.probability, modifier.use = None, key
    return shared


def unshare(shared: Layer | Factor, scenario: Scenario) -> Any:
    """Give a scenario its own copy of a layer or a shared modifier, and return it. No stated result changes.

    A layer's copy goes in the register. A modifier's probability goes to the scenario's own modifier.
    """
    study = _study_of(shared)
    if isinstance(shared, Factor):
        return _unshare_modifier(shared.holder, scenario)
    with _edit(study, scenario.place):
        own = duplicate(shared)
        for use in _references(study, shared, own.id):
            if use.item.place[:2] == scenario.place:
                setattr(use.item, use.key, use.value)
    return own


def _unshare_modifier(shared: Factor, scenario: Scenario) -> Factor:
    study = _study_of(shared)
    users = [item for item in scenario.walk() if isinstance(item, Factor) and item.use == shared.id]
    if not users or shared.parent is not study:
        raise LopaError(f"'{scenario.label}' does not share '{shared.label}'.")
    probability = WhatIf.of(study).baseline.get((shared, "probability"), shared.probability)
    with _edit(study, scenario.place):
        for user in users:
            role, user.name, user.source = user.role, user.name or shared.name, user.source or shared.source
            user.use = ""
            user.put("probability", probability)
            if user.role != role:
                user.kind = role
    return users[-1]


def rename(item: Named, new_id: str) -> None:
    """Change an item's id. Every reference follows, and no result changes.

    The name that is shown is a plain field: ``item.name = "..."``.
    """
    study, owner, slot = _home(item)
    if new_id.strip() == item.id:
        return
    _refuse_override(item, "renamed")
    key = _checked_id(study, owner, slot, new_id)
    following = [*_references(study, item, key), *acceptances(study, item.place, key)]
    role = item.role if isinstance(item, Factor) else ""
    with _edit(study):
        owner.put(slot, {key if other is item else old: other for old, other in owner.stored(slot).items()})
        for use in following:
            setattr(use.item, use.key, use.value)
        if isinstance(item, Factor) and item.role == "other" != role:
            item.kind = role  # only the old id said what the factor stands for


def move(item: Named, position: int) -> None:
    """Move an item within its register. The first position is 0, and one past either end is that end.

    The order in which a cause challenges its layers is a plain field: ``cause.layers = [...]``.
    """
    with _edit(_home(item)[0]):
        _placed(item, position)


def uses(item: Named) -> list[Use]:
    """Where an item is named: by causes, outcomes, alternatives, decisions and the look-up table."""
    return references(_home(item)[0], item.place, None)


def delete(item: Named, *, with_references: bool = False) -> None:
    """Delete an item. One that is in use raises `InUseError`, unless it goes ``with_references``.

    Then causes lose the layer, outcomes lose the criterion or the shared modifier's probability and become
    incomplete, and alternatives lose their changes to the item.
    A layer that loses its last part has no PFD. A word's meaning takes its place.
    """
    study, owner, slot = _home(item)
    found = _references(study, item, None)
    if found and not with_references:
        raise InUseError(item, found)
    with _edit(study, item.place):
        for use in [*found, *acceptances(study, item.place, None)]:
            setattr(use.item, use.key, use.value)
        if isinstance(owner, Parts) and isinstance(owner.parent, Layer) and len(owner.parts) == 1:
            owner.parent.pfd = None
        else:
            del getattr(owner, slot)[item.id]


def _study_of(item: Item) -> Study:
    if item.study is None:
        raise LopaError("This item is no longer in the study.")
    return item.study


def _home(item: Named) -> tuple[Study, Item, str]:
    study = _study_of(item)
    assert item.parent is not None
    return study, item.parent, item.place[-2]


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


def _taken(study: Study, owner: Item, slot: str) -> set[str]:
    return {*owner.stored(slot), *ids_in_alternatives(study, (*owner.place, slot))}


def _free(stem: str, taken: Container[str]) -> str:
    numbered = (f"{stem}-{n}" if n > 1 else stem for n in count(1))
    return next(key for key in numbered if key not in taken)


def _checked_id(study: Study, owner: Item, slot: str, wanted: str) -> str:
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


def _refuse_override(item: Named, done: str) -> None:
    if isinstance(item.parent, Cause) and item.place[-2] == "modifiers":
        raise LopaError(f"This overrides the scenario's modifier '{item.id}', and only that can be {done}.")


def _inserted(keys: Any, key: str, position: int | None) -> list[str]:
    order = [other for other in keys if other != key]
    order.insert(len(order) if position is None else max(position, 0), key)
    return order


def _placed(item: NamedT, position: int | None) -> NamedT:
    _, owner, slot = _home(item)
    entries = owner.stored(slot)
    owner.put(slot, {key: entries[key] for key in _inserted(entries, item.id, position)})
    return item


def _references(study: Study, item: Named, new: str | None) -> list[Use]:
    """The references to an item, unless a what-if hides one, which would then be left dangling."""
    place, what_if = item.place, WhatIf.of(study)
    if isinstance(item, Word):
        refuse_under_what_if(study, item)
    found = references(study, place, new)
    if any(isinstance(change.old, Item) for change in what_if.changes()):
        with what_if.lifted():
            if item.study and (hidden := [use for use in references(study, place, new) if use not in found]):
                raise LopaError(
                    f"But for the what-if, {hidden[0]} uses '{item.label}'. Reset it or save it first."
                )
    return found


@contextmanager
def _edit(study: Study, changed: Place = ()) -> Iterator[None]:
    """One edit, refused if it breaks an alternative that works on what is ``changed``."""
    _keep_import_findings_in_place(study)
    concerned = [key for key, alternative in study.alternatives.items() if _concerns(alternative, changed)]
    sound = [key for key in concerned if not _fault(study, key)]
    with study.batch("edit"):
        yield
        if sound:
            study.journal.check()
        for key in sound:
            if fault := _fault(study, key):
                label = study.alternatives[key].label
                raise LopaError(f"This would break the alternative '{label}'. Change that first.\n{fault}")


def _concerns(alternative: Alternative, changed: Place) -> bool:
    """Whether an alternative works on the item at a place. Any of them may use a word."""
    if len(changed) < 2:
        return False
    return changed[0] == "words" or changed[1] in alternative.changes.get(changed[0], ())


def _fault(study: Study, alternative: str) -> str:
    try:
        with study.journal.trial():
            study.apply(alternative)
    except StudyError as error:
        return str(error)
    return ""


def _keep_import_findings_in_place(study: Study) -> None:
    """From now on, what an import found follows its item through renames, deletions and undo."""
    if not study.import_findings or "_findings_follow" in vars(study):
        return
    what_if = WhatIf.of(study)
    with what_if.lifted():
        items = {item.place: item for item in study.walk()}
    tied = []
    for finding in study.import_findings:
        depth = max(end for end in range(len(finding.place) + 1) if finding.place[:end] in items)
        tied.append((finding, items[finding.place[:depth]], finding.place[depth:]))

    def follow(batch: Batch) -> None:
        if any(change.structural for change in batch.changes):
            with what_if.lifted():  # an item that only a what-if removes is still saved, with its warnings
                study._set_import_findings(
                    [replace(found, place=(*item.place, *below)) for found, item, below in tied if item.study]
                )

    vars(study)["_findings_follow"] = True
    study.journal.listeners["records"].append(follow)
