"""Two revisions of a study side by side: what changed, and which results moved."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from .. import wording
from ..checks import Verdicts
from ..errors import Place
from ..evaluation import OutcomeResult
from ..formulas.judgement import at_most
from ..model import Item, Named, Outcome, Study
from ..model.registers import Children
from ..values import Value
from ..wording import Verdict

_NOT_COMPARED = ("import_warnings",)


@dataclass(frozen=True)
class Difference:
    """One field that differs, or one item that came or went. None stands for what is not there."""

    place: Place
    old: str | None
    new: str | None
    title: str
    """The place by the names that the user sees."""
    shown: tuple[str | None, str | None]
    """``old`` and ``new`` for the screen, with names in place of ids."""

    @property
    def where(self) -> str:
        return " > ".join(self.place)


@dataclass(frozen=True)
class Move:
    """One outcome whose frequency or verdict differs. It is None in the revision that lacks it."""

    old: Verdict | None
    new: Verdict | None

    @property
    def latest(self) -> OutcomeResult:
        verdict = self.new or self.old
        assert verdict is not None
        return verdict.result

    @property
    def verdict_moved(self) -> bool:
        """Whether the band differs, the standing (that also follows λ and the checks) or a total's fate."""
        if self.old is None or self.new is None:
            return True
        old, new = ((side.result.band, side.standing, bool(side.exceeded)) for side in (self.old, self.new))
        return old != new

    @property
    def frequency_moved(self) -> bool:
        old, new = (side.result.frequency if side else None for side in (self.old, self.new))
        if old is None or new is None:
            return old != new
        return not (at_most(old, new) and at_most(new, old))

    def to_record(self) -> dict[str, Any]:
        """For JSON. The standings are added where a band alone would misstate either verdict."""
        old, new = self.old, self.new
        record = {
            "scenario": self.latest.scenario,
            "outcome": self.latest.outcome,
            "old": old.result.frequency if old else None,
            "new": new.result.frequency if new else None,
            "old_band": old.result.band if old else None,
            "new_band": new.result.band if new else None,
        }
        if any(side and side.standing != side.result.band for side in (old, new)):
            record["old_standing"] = old.standing if old else None
            record["new_standing"] = new.standing if new else None
        return record


@dataclass(frozen=True)
class Revisions:
    """What `compare_revisions` found."""

    changes: tuple[Difference, ...]
    moves: tuple[Move, ...]
    """Those whose verdict moved come first."""

    @property
    def summary(self) -> str:
        if not self.changes and not self.moves:
            return "The two studies say the same."
        verdicts = sum(move.verdict_moved for move in self.moves)
        changes, results = (
            wording.count(len(self.changes), "change"),
            wording.count(len(self.moves), "result"),
        )
        return f"{changes}. {results} and {wording.count(verdicts, 'verdict')} moved."

    def to_record(self) -> dict[str, Any]:
        """What ``lopa compare --json`` prints."""
        changes = [{"where": each.where, "old": each.old, "new": each.new} for each in self.changes]
        return {"changes": changes, "results": [move.to_record() for move in self.moves]}


def compare_revisions(old: Study, new: Study) -> Revisions:
    """Find what changed between two studies, and what that did to the results.

    Items are paired by a name that each study uses once, and otherwise by id, so that a renumbered
    worksheet does not read as all new. Another spelling of the same value is no change.

    Parameters
    ----------
    old, new : Study
        The earlier and the later revision. They may come from files of different kinds.

    Returns
    -------
    Revisions
        The ``changes``, and the ``moves`` of the outcomes whose frequency (per year) or verdict differs.

    Examples
    --------
    >>> old = Study(layers={"alarm": {"pfd": "0.1"}})
    >>> new = Study(layers={"alarm": {"pfd": "0.2"}})
    >>> compare_revisions(old, new).to_record()["changes"]
    [{'where': 'layers > alarm > pfd', 'old': '0.1', 'new': '0.2'}]
    """
    moves = sorted(_moves(old, new), key=lambda move: not move.verdict_moved)
    return Revisions(tuple(_item_changes(old, new, ())), tuple(moves))


def _pairs(old: Mapping[str, str], new: Mapping[str, str]) -> list[tuple[str | None, str | None]]:
    """The old and the new id of each item, from the names by id. None is for an item without a partner."""
    old_counts, new_counts = Counter(old.values()), Counter(new.values())
    by_name = {name: key for key, name in old.items() if name and old_counts[name] == new_counts[name] == 1}
    former = {key: by_name[name] for key, name in new.items() if name in by_name}
    taken = set(former.values())
    former |= {key: key for key in new if key not in former and key in old and key not in taken}
    taken = set(former.values())
    return [*((former.get(key), key) for key in new), *((key, None) for key in old if key not in taken)]


def _names(items: Mapping[str, Item]) -> dict[str, str]:
    return {key: item.name if isinstance(item, Named) else "" for key, item in items.items()}


def _item_changes(old: Item, new: Item, titles: Place) -> Iterator[Difference]:
    if old.id != new.id:
        yield Difference((*new.place, "id"), old.id, new.id, " › ".join([*titles, "Id"]), (old.id, new.id))
    for key, field in new.fields().items():
        before, after = old.stored(key), new.stored(key)
        if _same(before, after) or key in _NOT_COMPARED:
            continue
        place, named = (*new.place, key), (*titles, str(field.label))
        if isinstance(field, Children):
            yield from _register_changes(before, after, place, titles or named)
        elif isinstance(before, Item) and type(before) is type(after):
            yield from _item_changes(before, after, named)
        elif field.refers:
            was, now = _text(field.write(before)), _text(field.write(after))
            yield Difference(place, was, now, " › ".join(named), (_labels(old, key), _labels(new, key)))
        else:
            yield from _data_changes(field.write(before), field.write(after), place, named)


def _same(old: Any, new: Any) -> bool:
    """Whether two stored values say the same. Other opinions can pool to the same range."""
    if isinstance(old, Value) and isinstance(new, Value) and old.opinions != new.opinions:
        return False
    return bool(old == new)


def _labels(item: Item, key: str) -> str | None:
    """The names of the items that a field refers to."""
    ids, register = item.stored(key), item.fields()[key].refers
    if ids is None:
        return "all"
    holder = item.parent if isinstance(item, Outcome) and key == "modifiers" else item.study
    known = holder.stored(register.removeprefix("shared ")) if holder else {}
    listed = [ids] if isinstance(ids, str) else ids
    return ", ".join(known[each].label if each in known else each for each in listed) or None


def _register_changes(
    old: Mapping[str, Item], new: Mapping[str, Item], place: Place, titles: Place
) -> Iterator[Difference]:
    for before, after in _pairs(_names(old), _names(new)):
        item = old[str(before)] if after is None else new[after]
        named = (*titles, item.label if isinstance(item, Named) else item.id)
        if before is not None and after is not None:
            yield from _item_changes(old[before], item, named)
            continue
        whole = _text(item.to_short_data()) or item.id
        if after is None:
            yield Difference((*place, item.id), whole, None, " › ".join(named), (_brief(item), "Removed"))
        else:
            yield Difference(
                (*place, item.id), None, whole, " › ".join(named), (None, f"Added: {_brief(item)}")
            )


def _brief(item: Item) -> str:
    """An item's name and its own numbers."""
    fields = item.fields().items()
    numbers = [
        f"{field.label} {item.stored(key)}" for key, field in fields if isinstance(item.stored(key), Value)
    ]
    return ", ".join([item.label if isinstance(item, Named) else item.id, *numbers])


def _data_changes(old: Any, new: Any, place: Place, titles: Place) -> Iterator[Difference]:
    old, new = _numbered(old, new), _numbered(new, old)
    if isinstance(old, dict) and isinstance(new, dict):
        for key in {**old, **new}:
            yield from _data_changes(old.get(key), new.get(key), (*place, key), (*titles, key))
    elif _text(old) != _text(new):
        yield Difference(place, _text(old), _text(new), " › ".join(titles), (_text(old), _text(new)))


def _numbered(data: Any, other: Any) -> Any:
    """A list of records, such as the meetings, as a mapping by their numbers from 1."""
    if isinstance(data, list) and isinstance(other, list | dict):
        entries = [*data, *(other.values() if isinstance(other, dict) else other)]
        if any(isinstance(entry, dict) for entry in entries):
            return {str(number): entry for number, entry in enumerate(data, 1)}
    return data


def _text(data: Any, nested: bool = False) -> str | None:
    """Plain data on one line."""
    if isinstance(data, dict):
        text = ", ".join(f"{key}: {_text(value, True)}" for key, value in data.items())
        return f"{{{text}}}" if nested else text or None
    if isinstance(data, list):
        return f"[{', '.join(str(_text(entry, True)) for entry in data)}]"
    return None if data in (None, "") else str(data)


def _moves(old: Study, new: Study) -> Iterator[Move]:
    earlier, later = Verdicts(old), Verdicts(new)
    for before, after in _pairs(_names(old.scenarios), _names(new.scenarios)):
        was = {each.outcome: earlier.of(each) for each in earlier.results.of(before or "")}
        now = {each.outcome: later.of(each) for each in later.results.of(after or "")}
        pairs = _pairs(*({key: each.result.name for key, each in side.items()} for side in (was, now)))
        if len(was) == len(now) == 1:
            pairs = list(zip(was, now, strict=True))  # a sole outcome's id changes with its criterion
        moves = (Move(was.get(first or ""), now.get(second or "")) for first, second in pairs)
        yield from (move for move in moves if move.verdict_moved or move.frequency_moved)
