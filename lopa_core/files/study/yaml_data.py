"""YAML and JSON text as plain data in which every scalar is text, so that ids such as 1.10 survive."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import yaml
from yaml import events

from ... import limits
from ...errors import MOST_PROBLEMS, Place, Problem, StudyError

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = frozenset(["", "~", "null", "Null", "NULL"])
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")
_ESCAPED_PAIR = re.compile(r"\\\\|(\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2})", re.IGNORECASE)
_LEVELS = "levels of nesting"
_HINTS = {
    "^```": "Remove the lines that start with ```.",
    "^ *\t": "Indent with spaces, not with tabs.",
    "(^ *|:)\xa0": "There is a no-break space here or just above, as in pasted text. Type a plain space.",
    "^ *//": "A comment starts with #, not with //.",
}
_TAGS = {None, *(f"tag:yaml.org,2002:{tag}" for tag in ("str", "int", "float", "map", "seq"))}


def parse_events(text: str, name: str) -> Iterator[Any]:
    try:
        yield from yaml.parse(text, Loader=_LOADER)
    except yaml.MarkedYAMLError as error:
        if "nesting depth" in str(error.problem):  # the parser looks ahead, and can meet its own limit first
            limits.refuse_above(limits.NESTING + 1, limits.NESTING, name, _LEVELS)
        mark = error.problem_mark
        line = mark.line + 1 if mark else None
        opened = error.context_mark.line + 1 if error.context_mark else line
        since = f" in what starts on line {opened}" if opened != line else ""
        message = f"This is not valid YAML ({error.problem}{since}). {_hint(text, line or 1)}"
        raise StudyError([Problem((), message, line)], name) from None
    except (yaml.reader.ReaderError, UnicodeError):
        found = _CONTROL.search(text)
        line = text.count("\n", 0, found.start()) + 1 if found else None
        message = "This is not a text file, or it holds a control character."
        raise StudyError([Problem((), message, line)], name) from None


def _hint(text: str, line: int) -> str:
    near = "\n".join(text.split("\n", line)[max(0, line - 2) : line])
    for sign, hint in _HINTS.items():
        if re.search(sign, near, re.MULTILINE):
            return hint
    return "Indent with spaces, close every bracket, and put text that holds ': ' or ' #' in quotes."


def _joined_pairs(text: str) -> str:
    """JSON escapes a sign such as an emoji in two halves, which YAML does not allow."""
    if not text.lstrip().startswith("{"):
        return text
    return _ESCAPED_PAIR.sub(
        lambda found: json.loads(f'"{found[1].lower()}"') if found[1] else found[0], text
    )


class _Anchored(NamedTuple):
    """A value that aliases can repeat, with what each repeat costs."""

    node: Any
    entries: int
    characters: int
    depth: int


class _Composer:
    """Builds data from the parser's events, and notes repeated keys."""

    def __init__(self, text: str, name: str, wanted: frozenset[Place] = frozenset()) -> None:
        self._events, self._name, self._wanted = parse_events(_joined_pairs(text), name), name, wanted
        self._anchors: dict[str, _Anchored] = {}
        self._entries = self._aliased = self._characters = self._deepest = 0
        self.problems: list[Problem] = []
        self.lines: dict[Place, int] = {}

    def document(self) -> Any:
        data = None
        for event in self._events:
            if isinstance(event, events.DocumentStartEvent):
                line, found = _line(event), self._node(next(self._events), ())
                if data is not None and found is not None:
                    self._fail("A second document starts here. Keep one study in a file.", line)
                data = found if data is None else data
        return data

    def _fail(self, message: str, line: int) -> None:
        raise StudyError([Problem((), message, line)], self._name)

    def _node(self, event: Any, place: Place, nullable: bool = True) -> Any:
        if type(event) is events.AliasEvent:
            return self._alias(event, place)
        if not event.anchor:
            return self._content(event, place, nullable)
        entries, characters, deepest = self._entries, self._characters, self._deepest
        self._deepest = len(place)
        node = self._content(event, place, nullable)
        self._anchors[event.anchor] = _Anchored(
            node, self._entries - entries, self._characters - characters, self._deepest - len(place)
        )
        self._deepest = max(deepest, self._deepest)
        return node

    def _content(self, event: Any, place: Place, nullable: bool) -> Any:
        if event.tag not in _TAGS:
            self._fail("Text that starts with '!' must be in quotes.", _line(event))
        if type(event) is events.ScalarEvent:
            self._characters += len(event.value)
            return None if nullable and not event.style and event.value in _NULLS else event.value
        self._reach(len(place))
        return self._mapping(place) if type(event) is events.MappingStartEvent else self._sequence(place)

    def _reach(self, depth: int) -> None:
        self._deepest = max(self._deepest, depth)
        limits.refuse_above(depth, limits.NESTING, self._name, _LEVELS)

    def _count(self, entries: int) -> None:
        self._entries += entries
        limits.refuse_above(self._entries, limits.ENTRIES, self._name, "entries")

    def _alias(self, event: Any, place: Place) -> Any:
        if event.anchor not in self._anchors:
            self._fail(f"'*{event.anchor}' refers to nothing above. If it is text, quote it.", _line(event))
        node, entries, characters, depth = self._anchors[event.anchor]
        self._aliased += entries
        self._characters += characters
        limits.refuse_above(self._aliased, limits.ALIASED_ENTRIES, self._name, "entries repeated by aliases")
        limits.refuse_above(self._characters, limits.FILE_BYTES, self._name, "characters, counting aliases")
        self._count(entries)
        self._reach(len(place) + depth)
        return node

    def _sequence(self, place: Place) -> list[Any]:
        items: list[Any] = []
        while type(event := next(self._events)) is not events.SequenceEndEvent:
            self._count(1)
            at = (*place, getattr(event, "value", str(len(items) + 1)))  # a name, or else a position
            if self._wanted and at in self._wanted:
                self.lines[at] = _line(event)
            items.append(self._node(event, at, nullable=False))
        return items

    def _mapping(self, place: Place) -> dict[str, Any]:
        entries: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        last: Any = None
        while type(event := next(self._events)) is not events.MappingEndEvent:
            self._count(1)
            key = self._node(event, place, nullable=False)
            if not isinstance(key, str):
                self._fail("A key must be text. If a value starts with '{' or '[', quote it.", _line(event))
            at = (*place, key)
            if self._wanted and at in self._wanted:
                self.lines.setdefault(at, _line(event))
            before, last = last, next(self._events)
            value = self._node(last, at)
            if value is None and _is_cut_at_comma(before, event, last):
                message = (
                    f"Inside {{ }} a comma ends a value. Put the value in quotes: '{before.value},{key}'."
                )
                self._fail(message, _line(event))
            if key == "<<" and not getattr(event, "style", None) and (sources := _to_merge(value)):
                for source in reversed(sources):
                    merged |= source
            elif key not in entries:
                entries[key] = value
            elif len(self.problems) <= MOST_PROBLEMS:
                message = f"'{key}' is given twice. Remove one, or give it another id."
                self.problems.append(Problem(at, message, _line(event)))
            if place == ("scenarios",):
                limits.refuse_above(len(entries), limits.SCENARIOS, self._name, "scenarios")
        return merged | entries if merged else entries


def _to_merge(value: Any) -> list[dict[str, Any]]:
    sources = value if isinstance(value, list) else [value]
    return sources if all(isinstance(source, dict) for source in sources) else []


def _is_cut_at_comma(before: Any, key: Any, value: Any) -> bool:
    """Whether ``{ignition: 0,5}`` was taken for an ignition of 0 and a key 5."""
    if not all(type(event) is events.ScalarEvent and not event.style for event in (before, key, value)):
        return False
    adjacent = key.start_mark.line == before.end_mark.line and not value.value
    return bool(adjacent and before.value[-1:].isdigit() and key.value[:1].isdigit())


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1


def read_data(text: str, name: str) -> tuple[Any, list[Problem]]:
    """The data in a text, and its repeated keys."""
    composer = _Composer(text, name)
    return composer.document(), composer.problems


def with_lines(problems: Iterable[Problem], text: str, name: str) -> list[Problem]:
    """The problems in the order of the file, each with the line of the nearest key that it holds."""
    problems = list(problems)
    wanted = frozenset(p.place[:end] for p in problems for end in range(1, len(p.place) + 1))
    composer = _Composer(text, name, wanted)
    composer.document()

    def line_of(place: Place) -> int:
        return composer.lines.get(place) or (line_of(place[:-1]) if place else 1)

    located = [Problem(p.place, p.message, p.line or line_of(p.place)) for p in problems]
    return sorted(located, key=lambda problem: problem.line or 0)
