"""YAML and JSON text as plain data in which every scalar is text, so that ids such as 1.10 survive."""

from collections.abc import Iterable, Iterator
from typing import Any

import yaml
from yaml import events

from .. import limits
from ..errors import Place, Problem, StudyError

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = frozenset(["", "~", "null", "Null", "NULL"])


def parse_events(text: str, name: str) -> Iterator[Any]:
    try:
        yield from yaml.parse(text, Loader=_LOADER)
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark
        line = mark.line + 1 if mark else None
        opened = error.context_mark.line + 1 if error.context_mark else line
        since = f" in what starts on line {opened}" if opened != line else ""
        message = (
            f"This is not valid YAML ({error.problem}{since}). Indent with spaces, close every bracket, "
            "and put text that holds ': ' or ' #' in quotes."
        )
        raise StudyError([Problem((), message, line)], name) from None
    except (yaml.reader.ReaderError, UnicodeError):
        message = "This is not a text file, or it holds a control character."
        raise StudyError([Problem((), message)], name) from None


class _Composer:
    """Builds data from the parser's events, and notes repeated keys."""

    def __init__(self, text: str, name: str, wanted: frozenset[Place] = frozenset()) -> None:
        self._events, self._name, self._wanted = parse_events(text, name), name, wanted
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._entries = self._aliased = 0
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
        kind, before = type(event), self._entries
        self._entries += 1
        node: Any
        if kind is events.ScalarEvent:
            node = None if nullable and not event.style and event.value in _NULLS else event.value
        elif kind is events.AliasEvent:
            return self._alias(event)
        else:
            limits.refuse_above(len(place), limits.NESTING, self._name, "levels of nesting")
            node = self._mapping(place) if kind is events.MappingStartEvent else self._sequence(place)
        if event.anchor:
            self._anchors[event.anchor] = node, self._entries - before
        return node

    def _alias(self, event: Any) -> Any:
        if event.anchor not in self._anchors:
            self._fail(f"'*{event.anchor}' refers to nothing above. If it is text, quote it.", _line(event))
        node, size = self._anchors[event.anchor]
        self._entries += size
        self._aliased += size
        limits.refuse_above(self._aliased, limits.ALIASED_ENTRIES, self._name, "entries repeated by aliases")
        return node

    def _sequence(self, place: Place) -> list[Any]:
        items: list[Any] = []
        while type(event := next(self._events)) is not events.SequenceEndEvent:
            at = (*place, getattr(event, "value", ""))
            if at in self._wanted:
                self.lines[at] = _line(event)
            items.append(self._node(event, at, nullable=False))
        return items

    def _mapping(self, place: Place) -> dict[str, Any]:
        entries: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        while type(event := next(self._events)) is not events.MappingEndEvent:
            key = self._node(event, (*place, ""), nullable=False)
            if not isinstance(key, str):
                self._fail("A key must be text. If a value starts with '{' or '[', quote it.", _line(event))
            at = (*place, key)
            if self._wanted and at in self._wanted:
                self.lines.setdefault(at, _line(event))
            value = self._node(next(self._events), at)
            if key == "<<" and not getattr(event, "style", None) and isinstance(value, dict):
                merged |= value
            elif key in entries:
                message = f"'{key}' is given twice. Remove one, or give it another id."
                self.problems.append(Problem(at, message, _line(event)))
            else:
                entries[key] = value
        return merged | entries if merged else entries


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
