"""Where each key and value stands in a YAML or JSON text."""

import re
from bisect import bisect_right
from dataclasses import dataclass, field
from typing import Any, Literal

from yaml import events

from .yaml_data import parse_events

_BREAK = re.compile("\r\n|[\r\n\x85\u2028\u2029]")


@dataclass(eq=False)
class Node:
    """A value, from offset ``start`` up to ``end``. A block collection covers whole lines."""

    kind: Literal["scalar", "alias", "mapping", "sequence"]
    start: int
    end: int
    anchor: str | None
    text: str = ""
    style: str = ""
    block: bool = False
    linked: bool = False
    """Whether it holds an anchor or an alias, at any depth."""
    entries: list["Entry"] = field(default_factory=list)


@dataclass(eq=False)
class Entry:
    """A key with its value. A list's item is both. In a block, the offsets are those of whole lines."""

    key: Node
    value: Node
    head: int = 0
    """Where the comments right above it start."""
    start: int = 0
    end: int = 0
    indent: str = ""


class Tree:
    """The layout of a text that is known to be a study, and ends in a line break."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._starts = [0, *(found.end() for found in _BREAK.finditer(text))]
        self._events = parse_events(text, "")
        self.root = self._node(next(e for e in self._events if isinstance(e, events.MappingStartEvent)))

    def line_start(self, offset: int) -> int:
        return self._starts[bisect_right(self._starts, offset) - 1]

    def line_end(self, offset: int) -> int:
        """The start of the next line."""
        return self._starts[min(bisect_right(self._starts, offset), len(self._starts) - 1)]

    def indent_at(self, offset: int) -> str:
        line = self.text[self.line_start(offset) : offset + 1]
        return line[: len(line) - len(line.lstrip(" \t"))]

    def _offset(self, mark: Any) -> int:
        return self._starts[int(mark.line)] + int(mark.column)

    def _node(self, event: Any) -> Node:
        node = Node("alias", self._offset(event.start_mark), self._offset(event.end_mark), event.anchor)
        if isinstance(event, events.ScalarEvent):
            node.kind, node.text, node.style = "scalar", event.value, event.style or ""
            node.end = node.start + len(self.text[node.start : node.end].rstrip(" \r\n"))
        elif isinstance(event, events.CollectionStartEvent):
            node.kind = "mapping" if isinstance(event, events.MappingStartEvent) else "sequence"
            node.block = not event.flow_style
            self._fill(node)
        node.linked = bool(node.anchor) or any(entry.value.linked for entry in node.entries)
        return node

    def _fill(self, node: Node) -> None:
        while not isinstance(event := next(self._events), events.CollectionEndEvent):
            key = self._node(event)
            value = self._node(next(self._events)) if node.kind == "mapping" else key
            node.entries.append(Entry(key, value, key.start, key.start, max(key.end, value.end)))
        node.end = self._offset(event.end_mark)
        if node.block:
            floor = 0
            for entry in node.entries:
                self._take_lines(entry, floor)
                floor = entry.end
            node.start, node.end = node.entries[0].head, floor

    def _take_lines(self, entry: Entry, floor: int) -> None:
        """An entry owns the comments right above it, and those below that are indented further."""
        entry.indent = self.indent_at(entry.start)
        entry.head = entry.start = self.line_start(entry.start)
        entry.end = self.line_end(entry.end - 1)
        while self._comment_indent(entry.end) > len(entry.indent):
            entry.end = self.line_end(entry.end)
        while entry.head > floor and self._comment_indent(above := self.line_start(entry.head - 1)) >= 0:
            entry.head = above

    def _comment_indent(self, start: int) -> int:
        line = self.text[start : self.line_end(start)]
        return line.index("#") if line.lstrip().startswith("#") else -1
