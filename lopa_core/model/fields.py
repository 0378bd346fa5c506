"""The kinds of field in a study. Each knows how to read, check and write its own value."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, TypeGuard, TypeVar, get_args

import param

from ..errors import MOST_PROBLEMS, LopaError, Place, Problem, suggest
from ..values import Value, spell_number
from ..values.experts import pooled
from ..values.notation import Decimal, Kind, NotationError, context_free, parse
from ..values.value import Pool
from ..values.words import Meanings, reworded, worded

T = TypeVar("T")
Data = dict[str, Any]
"""Part of a study as plain mappings, lists and text, keyed as in the study file."""

_DOT_OR_THOUSANDS = re.compile(r"(?<![\d,])(?<!\d\.)[1-9]\d{0,2}\.(?!000)\d{3}(?![\deE,]|\.\d)")


@dataclass
class Reading:
    """What is known about the source of some data, and the faults found in it so far."""

    decimal: Decimal = None
    problems: list[Problem] = field(default_factory=list)
    words: Meanings = field(default_factory=dict)

    @property
    def exhausted(self) -> bool:
        """Whether there are more faults than will be listed, so that reading on is pointless."""
        return len(self.problems) > MOST_PROBLEMS

    def value(self, raw: object, kind: Kind) -> Value:
        if isinstance(raw, str) and (doubt := self._doubt(raw)):
            raise LopaError(
                f"This file uses decimal commas, so '{doubt}' can be read in two ways. "
                f"Write {doubt.replace('.', '')} or {doubt}0."
            )
        return parse(raw, kind, self.decimal)

    def settled(self, text: str) -> str:
        """A value's text, respelt so that it keeps its meaning outside its file."""
        return text if self._doubt(text) else context_free(text, self.decimal)

    def _doubt(self, text: str) -> str:
        # A study is typed by hand, so its one decimal comma does not prove that 1.752 is in thousands.
        found = self.decimal == "," and _DOT_OR_THOUSANDS.search(text)
        return found[0] if found else ""


class Field(param.Parameter[T]):
    """A field of a study.

    A change to a ``what_if`` field is a trial that can be reset; any other change is an edit.
    ``refers`` names the register whose ids the field holds.
    """

    __slots__ = ("refers", "required", "what_if")

    compound: ClassVar[bool] = False
    """Whether the value has parts of its own, so that no one box can hold it. `panel.Param` leaves it out."""

    def __init__(
        self,
        default: Any = None,
        *,
        doc: str,
        label: str | None = None,
        what_if: bool = False,
        required: bool = False,
        refers: str = "",
    ) -> None:
        self.what_if, self.required, self.refers = what_if, required, refers
        precedence = -1 if self.compound else None
        super().__init__(default=default, doc=doc, label=label, allow_refs=False, precedence=precedence)

    if not TYPE_CHECKING:

        def __get__(self, obj, objtype=None):
            # Items keep their own values, at a fraction of the cost of param's store.
            return self.default if obj is None else obj._values[object.__getattribute__(self, "name")]

    def __set__(self, obj: Any, value: Any) -> None:
        super().__set__(obj, value)  # overridden for its signature: a field takes any spelling

    def read(self, raw: object, reading: Reading, place: Place) -> Any:
        """The value for what was typed or stored. Nothing stands for the default."""
        if raw is None or (isinstance(raw, str) and not raw.strip()):
            if self.required:
                raise LopaError("This needs a value.")
            return self.default
        return self._read(raw, reading, place)

    def _read(self, raw: object, reading: Reading, place: Place) -> Any:
        raise NotImplementedError

    def write(self, value: Any) -> Any:
        """The value as plain data that `read` takes back."""
        return value


def read_text(raw: object) -> str:
    if isinstance(raw, bool) or not isinstance(raw, str | int | float):
        raise LopaError("Expected text here. If the text holds ':', '[' or '{', put it in quotes.")
    return str(raw)


def read_mapping(raw: object) -> Mapping[str, object]:
    if not isinstance(raw, dict | Mapping):
        raise LopaError("Expected 'key: value' entries here.")
    return {key if type(key) is str else read_text(key): value for key, value in raw.items()}


class Text(Field[str]):
    def __init__(self, **options: Any) -> None:
        super().__init__("", **options)

    def _read(self, raw: object, reading: Reading, place: Place) -> str:
        return read_text(raw)


class Choice(Field[str]):
    __slots__ = ("choices",)

    def __init__(self, choices: Iterable[str], default: str = "", **options: Any) -> None:
        self.choices = tuple(choices)
        super().__init__(default, **options)

    @property
    def objects(self) -> list[str]:
        """What can be chosen, as `param.Selector` names it. The empty text stands for "not set"."""
        return list(self.choices) if self.default or self.required else ["", *self.choices]

    def get_range(self) -> dict[str, str]:
        """The options of a Panel widget, by their labels."""
        return {choice or "–": choice for choice in self.objects}

    def _read(self, raw: object, reading: Reading, place: Place) -> str:
        choice = read_text(raw).strip().lower()
        if choice not in self.choices:
            raise LopaError(f"'{raw}' is not possible here. {suggest(choice, self.choices)}")
        return choice


_OPINION_KEYS = ("experts", "pool")
_POOL = Choice(get_args(Pool), "envelope", doc="How the opinions become one value.")


def is_opinions(raw: object) -> TypeGuard[dict[str, Any]]:
    """Whether plain data are experts' opinions, or a change to them."""
    return isinstance(raw, dict | Mapping) and ("experts" in raw or "pool" in raw)


class Quantity(Field[Value | None]):
    """A value in the notation, one of the study's words, or experts' opinions.

    A ``single`` one cannot be a range, and a ``positive`` one cannot be 0. A duration takes no word.
    """

    __slots__ = ("kind", "positive", "single")

    def __init__(
        self, kind: Kind, default: str = "", *, single: bool = False, positive: bool = False, **options: Any
    ) -> None:
        self.kind: Kind = kind
        self.single, self.positive = single or kind == "duration", positive
        super().__init__(parse(default, kind) if default else None, **{"what_if": True, **options})

    def _read(self, raw: object, reading: Reading, place: Place) -> Any:
        if isinstance(raw, Value) and (raw.opinions or raw.word in reading.words):
            raw = self.write(raw)
        if is_opinions(raw):
            return self._checked(self._read_opinions(raw, reading))
        return self._checked(self._read_one(raw, reading))

    def _read_one(self, raw: object, reading: Reading) -> Value:
        try:
            return reading.value(raw, self.kind)
        except NotationError as error:
            word = raw.strip() if isinstance(raw, str) else ""
            is_like_a_word = error.code == "unreadable" and word[:1].isalpha() and not re.search(r"\d", word)
            if self.kind == "duration" or not (word in reading.words or (reading.words and is_like_a_word)):
                raise
        return worded(word, reading.words, self.kind)

    def _read_opinions(self, raw: Mapping[str, Any], reading: Reading) -> Value:
        if self.single:
            raise LopaError("This takes a single value, not experts' opinions.")
        for key in raw:
            if key not in _OPINION_KEYS:
                raise LopaError(f"Unknown key '{key}'. {suggest(key, _OPINION_KEYS)}")
        experts = {}
        for name, opinion in read_mapping(raw.get("experts") or {}).items():
            if isinstance(opinion, Value) and opinion.word in reading.words:
                opinion = opinion.word
            try:
                experts[name] = self._read_one(opinion, reading)
            except LopaError as error:
                raise LopaError(f"The opinion of '{name}': {error}") from None
        pool: Any = _POOL.read(raw.get("pool"), reading, ())
        return pooled(experts, pool)

    def _checked(self, value: Value) -> Value:
        if self.single and value.shape != "single":
            which = f", and '{value.word}' means {value.meaning}" if value.word else ""
            raise LopaError(f"This takes a single value, not a range{which}.")
        if self.positive and value.a == 0:
            raise LopaError("This must be above 0.")
        return value

    def reworded(self, value: Value, meanings: Meanings) -> Value:
        """The value with its words at these meanings. Raises `LopaError` if one is gone or does not fit."""
        return self._checked(reworded(value, meanings, self.kind))

    def write(self, value: Any) -> Any:
        if value is None:
            return None
        if opinions := value.opinions:
            return {"experts": {name: each.text for name, each in opinions.experts}, "pool": opinions.pool}
        return value.text


class Number(Field[T]):
    """A plain number within ``bounds``. The lower bound itself is refused where ``above`` is set."""

    __slots__ = ("above", "bounds", "whole")

    def __init__(
        self,
        default: T,
        *,
        bounds: tuple[float, float | None] = (0, None),
        above: bool = False,
        whole: bool = False,
        **options: Any,
    ) -> None:
        self.bounds, self.above, self.whole = bounds, above, whole
        super().__init__(default, **options)

    def _read(self, raw: object, reading: Reading, place: Place) -> Any:
        value = reading.value(raw, "number")
        number, (low, high) = value.point, self.bounds
        if value.shape != "single":
            raise LopaError("This takes a single value, not a range.")
        if self.whole and number != int(number):
            raise LopaError(f"This must be a whole number, and {raw} is not.")
        if number < low or (self.above and number == low) or (high is not None and number > high):
            most = "" if high is None else f" and at most {high:g}"
            raise LopaError(f"This must be {'above' if self.above else 'at least'} {low:g}{most}.")
        return int(number) if self.whole else number

    def write(self, value: Any) -> Any:
        return spell_number(value) if isinstance(value, int | float) else value


class Names(Field[tuple[str, ...]]):
    """Ids or tags, in order, each once. A tuple, so that it changes only by being set."""

    def __init__(self, default: tuple[str, ...] | None = (), **options: Any) -> None:
        super().__init__(default, **options)

    def _read(self, raw: object, reading: Reading, place: Place) -> tuple[str, ...]:
        if isinstance(raw, Mapping):
            raise LopaError("Expected a list here, such as [first, second].")
        names = tuple(read_text(name) for name in (raw if isinstance(raw, list | tuple) else [raw]))
        if len(set(names)) < len(names):
            twice = Counter(names).most_common(1)[0][0]
            raise LopaError(f"'{twice}' is listed twice. Remove one: it can only count once.")
        return names

    def write(self, value: Any) -> Any:
        return None if value is None else list(value)


class Reasons(Field[Mapping[str, str]]):
    """Written reasons, by key. Set the whole mapping to change it."""

    compound = True

    def __init__(self, **options: Any) -> None:
        super().__init__(Frozen(), **options)

    def _read(self, raw: object, reading: Reading, place: Place) -> Mapping[str, str]:
        reasons = {key: read_text(reason or "") for key, reason in read_mapping(raw).items()}
        if blank := [key for key, reason in reasons.items() if not reason.strip()]:
            raise LopaError(f"'{blank[0]}' needs a written reason.")
        return Frozen(reasons)

    def write(self, value: Any) -> Any:
        return dict(value)


class Overlay(Field[Mapping[str, Any]]):
    """Changes to one register of a study, as plain data. They are checked by being laid over it."""

    compound = True

    def __init__(self, **options: Any) -> None:
        super().__init__(Frozen(), **options)

    def _read(self, raw: object, reading: Reading, place: Place) -> Mapping[str, Any]:
        return Frozen(_plain(read_mapping(raw)))

    def write(self, value: Any) -> Any:
        return _plain(value)


class Frozen(Mapping[str, Any]):
    """A mapping that refuses changes, which the study would not hear of."""

    def __init__(self, entries: Mapping[str, Any] | None = None) -> None:
        self._entries = dict(entries or {})

    def __getitem__(self, key: str) -> Any:
        return self._entries[key]

    def __iter__(self) -> Any:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __repr__(self) -> str:
        return repr(self._entries)


def _plain(raw: object) -> Any:
    if isinstance(raw, Mapping):
        return {read_text(key): _plain(value) for key, value in raw.items()}
    if isinstance(raw, list | tuple):
        return [_plain(value) for value in raw]
    if isinstance(raw, int | float) and not isinstance(raw, bool):
        return spell_number(raw)
    return None if raw is None else str(raw)
