"""The fields that hold other items: a register of them by id, or one that is always there."""

from collections.abc import ItemsView, Iterator, MutableMapping, ValuesView
from typing import Any, Generic, TypeVar

from ..errors import LopaError, Place, Problem, StudyError
from .fields import Field, Reading, read_mapping
from .item import Item, Nesting

ItemT = TypeVar("ItemT", bound=Item)


class Register(MutableMapping[str, ItemT]):
    """Items by id, in order. It takes items or their plain data: ``layers["dike"] = {"pfd": 0.01}``."""

    __slots__ = ("_key", "_owner")

    def __init__(self, owner: Item, key: str) -> None:
        self._owner, self._key = owner, key

    @property
    def entries(self) -> dict[str, ItemT]:
        """The present content. It is replaced, never altered, when the register changes."""
        entries: dict[str, ItemT] = self._owner._values[self._key]
        return entries

    def __getitem__(self, key: str) -> ItemT:
        return self.entries[key]

    def __setitem__(self, key: str, item: ItemT | Any) -> None:
        self.update({key: item})

    def update(self, *items: Any, **more: Any) -> None:
        key, reading = self._key, self._owner.reading()
        added = self._owner.read_field(key, dict(*items, **more), reading, self._owner.place)
        if reading.problems:
            raise StudyError(reading.problems)
        self._owner.put(key, self.entries | added[key])

    def __delitem__(self, key: str) -> None:
        entries = dict(self.entries)
        del entries[key]
        self._owner.put(self._key, entries)

    def __iter__(self) -> Iterator[str]:
        return iter(self.entries)

    def __len__(self) -> int:
        return len(self.entries)

    def __contains__(self, key: object) -> bool:
        return key in self.entries

    def values(self) -> ValuesView[ItemT]:
        return self.entries.values()

    def items(self) -> ItemsView[str, ItemT]:
        return self.entries.items()

    def __repr__(self) -> str:
        return repr(self.entries)


class Children(Field[Register[ItemT]], Nesting, Generic[ItemT]):
    """A register of items of one class."""

    __slots__ = ("holds",)
    compound = True

    def __init__(self, holds: type[ItemT], **options: Any) -> None:
        self.holds = holds
        super().__init__({}, **options)

    def __get__(self, obj: Any, objtype: Any = None) -> Register[ItemT]:
        return Register(obj, object.__getattribute__(self, "name")) if obj is not None else self.default

    def _read(self, raw: object, reading: Reading, place: Place) -> dict[str, ItemT]:
        items = {}
        for key, entry in read_mapping(raw).items():
            if reading.exhausted:
                break
            try:
                if not key.strip():
                    raise LopaError("An id cannot be empty.")
                items[key] = self.holds.from_raw(entry, reading, (*place, key))
            except LopaError as error:
                reading.problems.append(Problem((*place, key), str(error)))
                items[key] = self.holds.from_raw(None, Reading(), ())  # so that its id does not dangle
        return items

    def write(self, value: Any) -> Any:
        return {key: item.to_short_data() for key, item in value.items()}


class Child(Field[ItemT], Nesting, Generic[ItemT]):
    """One item that is always there, such as the settings."""

    __slots__ = ("holds",)
    compound = True

    def __init__(self, holds: type[ItemT], **options: Any) -> None:
        self.holds = holds
        super().__init__(None, **options)

    def blank(self) -> ItemT:
        return self.holds()

    def read(self, raw: object, reading: Reading, place: Place) -> ItemT:
        return self.holds.from_raw(raw, reading, place)

    def write(self, value: Any) -> Any:
        return value.to_data()
