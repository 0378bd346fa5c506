"""What every part of a study shares: fields, a place in the study, and plain data in and out."""

from collections.abc import Iterable, Iterator, Mapping, Set
from functools import cache
from typing import TYPE_CHECKING, Any, ClassVar, Self

from param import Parameterized, String, discard_events

from ..errors import LopaError, Place, Problem, StudyError, suggest
from ..values import Value
from .display import html_table
from .fields import Data, Field, Quantity, Reading, Reasons, Text, is_opinions, read_mapping
from .namespace import Namespace

if TYPE_CHECKING:
    from .study import Study

Fault = tuple[Place, str]
"""What is wrong with an item: the keys below the item, and the message."""

_NAME = Text(doc="The name that is shown. Without one, the id is shown.", label="Name")


class Item(Parameterized):
    """A part of a study. Setting a field validates it and tells the study."""

    shorthand: ClassVar[str] = ""
    """The field that a bare value stands for, as in ``ignition: 0.5``."""

    # Where the item hangs: its parent, the parent's field, and its key where that is a register.
    _parent: "Item | None" = None
    _slot = ""
    _key = ""
    _built = False
    _values: Data
    _triggered: Set[str] = frozenset()

    if not TYPE_CHECKING:
        param = Namespace()

    def __init__(self, **values: Any) -> None:
        reading = Reading()
        self._build(self._read_fields(values, reading, ()))
        if problems := reading.problems or list(self.problems()):
            raise StudyError(problems)

    @classmethod
    @cache
    def fields(cls) -> Mapping[str, Field[Any]]:
        """The fields by key, in the order in which a file lists them."""
        found: dict[str, Field[Any]] = {"name": _NAME} if issubclass(cls, Named) else {}
        for base in cls.__mro__:
            found |= {k: f for k, f in vars(base).items() if isinstance(f, Field) and k not in found}
        return found

    @property
    def id(self) -> str:
        """The item's key in its register. Empty where it is in none."""
        return self._key

    @property
    def parent(self) -> "Item | None":
        """The item that holds this one."""
        return self._parent

    @property
    def place(self) -> Place:
        """The keys from the top of the study down to this item, as `Study.find` takes them."""
        if self._parent is None:
            return ()
        return (*self._parent.place, self._slot, *filter(None, [self._key]))

    @property
    def study(self) -> "Study | None":
        """The study that this item is part of."""
        return None if self._parent is None else self._parent.study

    def children(self) -> Iterator["Item"]:
        """The items that this one holds itself."""
        for key in self._nesting():
            if value := self._values[key]:
                yield from items_in(value)

    def walk(self) -> Iterator["Item"]:
        """This item and everything in it."""
        yield self
        for child in self.children():
            yield from child.walk()

    def all_values(self) -> Iterator[tuple["Item", str, Value]]:
        """Each item, field and value in the notation, in this item and below it."""
        for item in self.walk():
            for key in item._quantities():
                if isinstance(item._values[key], Value):
                    yield item, key, item._values[key]

    def worded_values(self) -> Iterator[tuple["Item", str, Value]]:
        """Those of `all_values` that rest on a study's words."""
        return (found for found in self.all_values() if found[2].words())

    def meanings(self) -> dict[str, str]:
        """What the study's words mean. An item outside a study knows those that it uses."""
        if study := self.study:
            return study.meanings()
        return {word: text for *_, value in self.worded_values() for word, text in value.words().items()}

    def reading(self) -> Reading:
        """What is needed to read a value for this item."""
        return Reading(words=self.meanings())

    def faults(self) -> Iterator[Fault]:
        """What is wrong between this item's fields, or between it and the rest of its study."""
        return iter(())

    def problems(self) -> Iterator[Problem]:
        """The `faults` of this item and of everything in it, each with its full place."""
        for item in self.walk():
            for keys, message in item.faults():
                yield Problem((*item.place, *keys), message)
            for key in item._quantities():
                value = item._values[key]
                if isinstance(value, Value) and (study := value.words() and self.study):
                    try:
                        item._quantities()[key].reworded(value, study.meanings())
                    except LopaError as error:
                        yield Problem((*item.place, key), str(error))

    def to_data(self) -> Data:
        """The fields that are set, as plain data with the keys of the study file.

        Returns
        -------
        dict

        Examples
        --------
        >>> from lopa_core import Layer
        >>> Layer(kind="sif", pfd="SIL 2").to_data()
        {'kind': 'sif', 'pfd': 'SIL 2'}
        """
        stated = ((key, field, self.stored(key)) for key, field in self.fields().items())
        data = {key: field.write(value) for key, field, value in stated if value != field.default}
        return {key: value for key, value in data.items() if value != {}}

    def to_short_data(self) -> Any:
        """As `to_data`, but a bare value where only the `shorthand` is set."""
        data = self.to_data()
        return data[self.shorthand] if list(data) == [self.shorthand] else data

    @classmethod
    def long_form(cls, raw: Any) -> Any:
        """An item's plain data with its `shorthand` written out."""
        is_short = raw is not None and (not isinstance(raw, Mapping) or is_opinions(raw))
        return {cls.shorthand: raw} if cls.shorthand and is_short else raw

    def copy(self) -> Self:
        """An independent copy that belongs to no study. An item has one place, so a second needs a copy.

        Examples
        --------
        >>> from lopa_core import Study
        >>> study = Study(layers={"dike": {"pfd": 0.01}})
        >>> study.layers["outer-dike"] = study.layers["dike"].copy()
        >>> study.layers["outer-dike"].pfd.point
        0.01
        """
        values = dict(self._values)  # all but the items are immutable
        for key in self._nesting():
            if isinstance(values[key], dict):
                values[key] = {name: item.copy() for name, item in values[key].items()}
            elif isinstance(values[key], Item):
                values[key] = values[key].copy()
        twin = type(self).__new__(type(self))
        twin._build(values)
        return twin

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickling and the copy module go by way of plain data, and leave watchers and history behind."""
        return self.from_raw, (self.to_data(), self.reading(), ())

    @classmethod
    def from_raw(cls, raw: object, reading: Reading, place: Place) -> Self:
        """An item from plain data. Faults are added to ``reading``, and their fields stay unset."""
        if isinstance(raw, cls):
            return raw
        raw = cls.long_form(raw) if cls.shorthand else raw
        item = cls.__new__(cls)
        item._build(cls._read_fields({} if raw is None else read_mapping(raw), reading, place))
        return item

    @classmethod
    def read_field(cls, key: str, raw: object, reading: Reading, place: Place) -> Data:
        """``{key: value}``, or nothing where ``reading`` was given a fault instead."""
        try:
            if key not in cls.fields():
                hint = suggest(key, cls.fields())
                if raw is None:
                    hint += " If this follows a comma inside a value, put that value in quotes."
                raise LopaError(f"Unknown key '{key}'. {hint}")
            return {key: cls.fields()[key].read(raw, reading, (*place, key))}
        except LopaError as error:
            reading.problems.append(Problem((*place, key), str(error)))
            return {}

    @classmethod
    def _read_fields(cls, raw: Mapping[str, object], reading: Reading, place: Place) -> Data:
        values: Data = {}
        for key, entry in raw.items():
            if reading.exhausted:
                break
            values |= cls.read_field(key, entry, reading, place)
        for key in cls._required():
            if key not in raw:
                reading.problems.append(Problem(place, f"'{key}' is missing. Add it."))
        return values

    @classmethod
    @cache
    def _required(cls) -> tuple[str, ...]:
        return tuple(key for key, field in cls.fields().items() if field.required and not field.default)

    @classmethod
    @cache
    def _nesting(cls) -> dict[str, "Nesting"]:
        return {key: field for key, field in cls.fields().items() if isinstance(field, Nesting)}

    @classmethod
    @cache
    def _quantities(cls) -> dict[str, Quantity]:
        return {key: field for key, field in cls.fields().items() if isinstance(field, Quantity)}

    @classmethod
    @cache
    def _defaults(cls) -> Data:
        cls.param["name"].default = ""  # or param would make up a name for each item
        return {"name": ""} | {key: field.default for key, field in cls.fields().items()}

    def _build(self, values: Data) -> None:
        for key, field in self._nesting().items():
            if key in values:
                refuse_placed(values[key], self, key)
            elif (blank := field.blank()) is not None:
                values[key] = blank
        vars(self)["_values"] = self._defaults() | values
        Parameterized.__init__(self, **({"name": values["name"]} if "name" in values else {}))
        for key in self._nesting():
            if key in values:
                self._adopt(key, values[key])
        vars(self)["_built"] = True

    def stored(self, key: str) -> Any:
        """A field's value. For a register it is a mapping that later changes leave alone."""
        return self._values[key]

    def __setattr__(self, key: str, raw: Any) -> None:
        if key in self._triggered:
            self._triggered = self._triggered - {key}  # a watcher that sets the field makes a real change
            super().__setattr__(key, raw)
            return
        if key not in self.fields() or not self._built:
            if key.startswith("_") or not self._built or key in self.param:
                super().__setattr__(key, raw)
                return
            raise AttributeError(f"There is no field '{key}'. {suggest(key, self.fields())}")
        reading = self.reading()
        values = self.read_field(key, raw, reading, self.place)
        if reading.problems:
            raise StudyError(reading.problems)
        self.put(key, values[key])

    def put(self, key: str, value: Any) -> None:
        """Set a field to a value that is already read, as `stored` returns it."""
        from .changes import Journal  # changes.py builds on this module

        study = self.study
        (study.journal if study else Journal()).record(self, key, value)

    def _rearranges(self, key: str, value: Any) -> bool:
        """Whether setting a field makes items come, go or move, or changes a reference between them."""
        return bool(self.fields()[key].refers) or isinstance(value, dict)

    def _store(self, key: str, value: Any) -> None:
        """The one place where a field changes."""
        if study := self.study:
            study.journal.touched.add((self, key))
            study.journal.rearrangements += self._rearranges(key, value)
        newcomers = [item for item in items_in(value) if item._parent is None]
        if key in self._nesting():
            for item in items_in(self.stored(key)):
                item._parent = None
            self._adopt(key, value)
        self._values[key] = value
        if study:
            study.follow_words(self, key, newcomers)
        if key == "name":  # param insists on a plain String here, which reads from its own store
            with discard_events(self):
                super().__setattr__(key, value)

    def _tell_watchers(self, key: str, old: Any, new: Any) -> None:
        with discard_events(self):
            super().__setattr__(key, old)
        super().__setattr__(key, new)

    def _adopt(self, key: str, value: Any) -> None:
        for child_key, child in value.items() if isinstance(value, dict) else [("", value)]:
            if isinstance(child, Item):
                vars(child).update(_parent=self, _slot=key, _key=child_key)

    def __repr__(self) -> str:
        shown = ((k, list(v) if isinstance(v, dict) else v) for k, v in self.to_data().items())
        return f"{type(self).__name__}({', '.join(f'{key}={value!r}' for key, value in shown)})"

    __str__ = __repr__

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        # Not _repr_html_, which a Panel layout would show in place of the item's widgets.
        rows = {str(self.fields()[key].label): value for key, value in self.to_data().items()}
        return {"text/plain": repr(self), "text/html": html_table(f"{type(self).__name__} {self.id}", rows)}


class Named(Item):
    """An item with an id."""

    name = String(constant=False, doc=_NAME.doc)
    source = Text(doc="Where the numbers come from.")
    notes = Text(doc="Anything else that a reader should know.")
    accepted = Reasons(doc="Findings on this item that were accepted, each with its reason.")

    @property
    def label(self) -> str:
        """What the item is shown as: its name, or else its id."""
        return self.name or self.id


def dangling(what: str, keys: Place, ids: Iterable[str], known: Mapping[str, Any]) -> Iterator[Fault]:
    """A fault for each id that names nothing."""
    for missing in ids:
        if missing not in known:
            yield (*keys, missing), f"There is no {what} '{missing}'. {suggest(missing, known)}"


def items_in(value: object) -> list[Item]:
    if isinstance(value, dict):
        return list(value.values())
    return [value] if isinstance(value, Item) else []


def refuse_placed(value: object, owner: Item, key: str) -> None:
    """An item hangs in one place only, or a change to it would reach just one of its owners."""
    children = items_in(value)
    if len(set(map(id, children))) < len(children) or any(
        child.parent is not None and (child.parent, child._slot) != (owner, key) for child in children
    ):
        raise LopaError("This item already has a place. Use its .copy() here.")


class Nesting:
    """Marks a field whose value can hold other items."""

    __slots__ = ()

    def blank(self) -> Item | None:
        """The item that the field holds where none is given, if it must hold one."""
        return None
