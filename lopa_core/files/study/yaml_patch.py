"""Changing a YAML or JSON text so that it holds other data, and leaving all else as it is written."""

import re
from itertools import pairwise
from typing import Any

from ...errors import Place
from ...model.fields import Data
from .differences import equal, former_keys
from .yaml_tree import Entry, Node, Tree
from .yaml_writer import entry_lines, flow, json_text, scalar, value_text

_COMMENT = re.compile(r"[ \t]+#[^\r\n]*")
_COMMA = re.compile(r"\A((?:\s|#[^\r\n]*[\r\n])*),")

Piece = tuple[Entry | None, str]
"""The text of an entry, with the entry that it was made from unless it is new."""


class CannotPatchError(Exception):
    """The text is laid out in a way that this change cannot be worked into."""


def patch(text: str, old: Data, new: Data) -> str:
    """The text, which holds ``old``, changed to hold ``new``. The caller must read it back to be sure."""
    newline = "\r\n" if text.count("\r\n") * 2 > text.count("\n") else "\n"
    missing = "" if text.endswith(("\n", "\r")) else newline
    tree = Tree(text + missing)
    patched = _Patcher(tree, newline).value(tree.root, old, new, ())
    if patched is None:
        raise CannotPatchError
    return (tree.text[: tree.root.start] + patched + tree.text[tree.root.end :]).removesuffix(missing)


class _Patcher:
    """Writes the text anew from the top down, copying whatever has not changed."""

    def __init__(self, tree: Tree, newline: str) -> None:
        self._tree, self._text, self._newline = tree, tree.text, newline
        self._anchors: dict[str | None, Any] = {}
        top = tree.root.entries
        self._json = not tree.root.block and all(entry.key.style == '"' for entry in top)
        nested = (e.value.entries[0] for e in top if e.value.block and e.value.kind == "mapping")
        self._step = next((entry.indent.removeprefix(top[0].indent) for entry in nested), "  ")
        if tree.root.block:  # what stands above the first key heads the whole file
            tree.root.start = top[0].head = top[0].start

    def value(self, node: Node, old: Any, new: Any, place: Place) -> str | None:
        """The text for a node's new value, or None where nothing of the node can stay."""
        written = self._text[node.start : node.end]
        if node.kind == "alias":
            return (
                written if node.anchor in self._anchors and equal(self._anchors[node.anchor], new) else None
            )
        if equal(old, new) and not (node.linked and node.entries):
            patched = written
        elif isinstance(new, list) and any(isinstance(entry, dict) for entry in [*new, *(old or ())]):
            return None
        elif node.entries and new and type(old) is type(new):
            pieces = self._pieces(node, old, new, place)
            patched = self._block(node, pieces, place) if node.block else self._flow(node, pieces)
        else:
            return None
        if node.anchor:
            self._anchors[node.anchor] = new
        return patched

    def _pieces(self, node: Node, old: Any, new: Any, place: Place) -> list[Piece]:
        if any(entry.key.kind != "scalar" for entry in node.entries):
            raise CannotPatchError
        entries = {entry.key.text: entry for entry in node.entries}
        if node.kind == "sequence":
            former = former_keys(dict.fromkeys(old), dict.fromkeys(new))
            return [self._item(node, entries[former[n]] if n in former else None, n) for n in new]
        former = former_keys({key: old[key] for key in old if key in entries}, new)
        pieces: list[Piece] = []
        merged = self._merged(entries.get("<<"), new)
        for key, value in new.items():
            if key in former:
                entry = entries[former[key]]
                pieces.append((entry, self._entry(node, entry, old[former[key]], value, (*place, key))))
            elif not (key in merged and equal(merged[key], value)):
                pieces.append((None, self._new_entry(node, value, (*place, key))))
        if merged:
            merge = entries["<<"]
            pieces.insert(0, (merge, self._text[merge.head : merge.end]))
        return pieces

    def _merged(self, entry: Entry | None, new: Data) -> Data:
        """What ``<<: *anchor`` brings in, if all of its keys are still wanted."""
        merged = self._anchors.get(entry.value.anchor) if entry and entry.value.kind == "alias" else None
        return merged if isinstance(merged, dict) and merged.keys() <= new.keys() else {}

    def _item(self, node: Node, entry: Entry | None, name: str) -> Piece:
        if entry:
            before, after = self._text[entry.head : entry.key.start], self._text[entry.key.end : entry.end]
            return entry, before + self._key(node, entry, name) + after
        spelt = scalar(name, in_flow=not node.block, quote='"' if self._json else "")
        return None, f"{node.entries[0].indent}- {spelt}{self._newline}" if node.block else spelt

    def _key(self, node: Node, entry: Entry, key: str) -> str:
        if key == entry.key.text:
            return self._text[entry.key.start : entry.key.end]
        return scalar(key, in_flow=not node.block, quote=entry.key.style)

    def _entry(self, node: Node, entry: Entry, old: Any, new: Any, place: Place) -> str:
        text, value = self._text, entry.value
        start = text[entry.head : entry.key.start] + self._key(node, entry, place[-1])
        between, after = text[entry.key.end : value.start], text[value.end : entry.end]
        if (patched := self.value(value, old, new, place)) is not None:
            return start + between + patched + after
        if not node.block:
            return start + (between if value.end > value.start else ": ") + self._inline(place, new, value)
        on_one_line = not value.block and value.end > value.start and value.style not in ("|", ">")
        if on_one_line and isinstance(new, str) and "\n" not in new:
            return start + between + value_text(place, new, quote=value.style) + after
        return text[entry.head : entry.start] + self._rewritten(entry, new, place)

    def _rewritten(self, entry: Entry, new: Any, place: Place) -> str:
        """An entry whose value takes another shape. The comments beside and below it stay."""
        text, value = self._text, entry.value
        first_end, last_end = self._tree.line_end(entry.start), self._tree.line_end(value.end - 1)
        on_key_line = value.block or value.style in ("|", ">")
        comment = _COMMENT.search(
            text, *((entry.key.end, first_end) if on_key_line else (value.end, last_end))
        )
        below = text[last_end : entry.end]
        lines = entry_lines(place, new, entry.indent, self._step)
        if below and isinstance(new, str):  # a block of text would swallow the comments
            lines = [f"{entry.indent}{scalar(place[-1])}: {value_text(place, new)}"]
        lines[0] += comment[0] if comment else ""
        return self._joined(lines) + below

    def _new_entry(self, node: Node, value: Any, place: Place) -> str:
        if node.block:
            return self._joined(entry_lines(place, value, node.entries[0].indent, self._step))
        key = scalar(place[-1], in_flow=True, quote='"' if self._json else "")
        return f"{key}: {self._inline(place, value, node.entries[0].key, is_new=True)}"

    def _inline(self, place: Place, value: Any, near: Node, is_new: bool = False) -> str:
        if isinstance(value, str) and near.style and not is_new:
            return scalar(value, quote=near.style)
        if not self._json:
            return flow(value, place)
        indent = self._tree.indent_at(near.start)
        return json_text(place, value, indent or None).replace("\n", self._newline)

    def _joined(self, lines: list[str]) -> str:
        return "".join(line + self._newline for line in lines)

    def _block(self, node: Node, pieces: list[Piece], place: Place) -> str:
        """Entries move with their comments. Blank lines and free-standing comments stay where they are."""
        gaps = [self._text[above.end : below.head] for above, below in pairwise(node.entries)]
        usual = self._newline if gaps and all(gaps) else ""
        kept = {entry for entry, _ in pieces}
        slots, left = [], ""
        for entry, gap in zip(node.entries, ["", *gaps], strict=True):
            # Of the space round a deleted entry, comments stay, and one run of blank lines.
            left = left + gap if left.strip() else gap or left
            if entry in kept:
                slots.append(left)
                left = ""
            else:
                left += self._text[entry.head : entry.start]
        text, spaces = "", iter(slots)
        for source, piece in pieces:
            is_section = not place and piece.count("\n") > 1
            new_gap = self._newline if is_section else ""
            gap = next(spaces) if source else new_gap
            text += ((gap or usual) if text else gap.lstrip("\r\n")) + piece
        return text + (left if left.strip() else "")

    def _flow(self, node: Node, pieces: list[Piece]) -> str:
        text, entries = self._text, node.entries
        opening, closer = text[node.start : entries[0].start], text[node.end - 1]
        ends = [*(entry.start for entry in entries[1:]), node.end - 1]
        after: dict[Entry | None, str] = {
            entry: text[entry.end : end] for entry, end in zip(entries, ends, strict=True)
        }
        if [entry for entry, _ in pieces] == list(after):
            return opening + "".join(piece + after[entry] for entry, piece in pieces) + closer
        indent = self._tree.indent_at(entries[-1].start)
        own_line = self._tree.line_start(entries[-1].start) + len(indent) == entries[-1].start
        usual = self._newline + indent if own_line else " "
        closing = after[entries[-1]]
        for position, (entry, piece) in enumerate(pieces, 1):
            is_last = position == len(pieces)
            trail = _COMMA.sub(r"\1", after.get(entry, ""))
            space = _ending(closing) if is_last else usual if entry in (None, entries[-1]) else _ending(trail)
            if (comments := trail.rstrip()) and "\n" not in space:
                space = self._newline + indent + self._step
            comma = "," if not is_last or _COMMA.match(closing) else ""
            opening += piece + comma + comments + space
        return opening + closer


def _ending(text: str) -> str:
    return text[len(text.rstrip()) :]
