"""A study file with its unchanged scenarios and layers folded away, so that saving reads only the rest."""

import re
import secrets
from itertools import groupby
from typing import Any

from ...model.fields import Data
from .differences import equal
from .yaml_patch import CannotPatchError

_REGISTERS = ("layers", "scenarios")
_ANCHOR_OR_ALIAS = re.compile(r"[&*](?<![^\s\[{,][&*])[\w-]")
_STRUCTURE_BEFORE = re.compile(r"(?:^|[:,\[{?-]|![^ ]*)\s*$")
_OTHER_BREAKS = re.compile("\r(?!\n)|[\x85\u2028\u2029]")
_COMMA_IN_NUMBER = re.compile(r",(?<=\d,)\d")
_NEXT_SECTION = re.compile(r"\n[^\s#]")


class Folded:
    """A text and its old and new data, in which one empty entry stands for each run of unchanged ones.

    The first and last entries of a run stay, so a change always finds its real neighbours and their
    comments. Raises `CannotPatchError` for a text whose entries depend on one another.
    """

    def __init__(self, text: str, old: Data, new: Data) -> None:
        if _OTHER_BREAKS.search(text) or _has_anchors(text):
            raise CannotPatchError
        self.text, self.old, self.new = text, dict(old), dict(new)
        self._prefix = f"folded-{secrets.token_hex(8)}-"
        self._hidden: list[tuple[str, str]] = []
        """For each run, the text that stands for it and its own text, both up to the next entry's indent."""
        for register in _REGISTERS:
            if register in old and register in new:
                self._fold(register)
        if not self._hidden:
            raise CannotPatchError

    def _fold(self, register: str) -> None:
        text, old, new = self.text, self.old[register], self.new[register]
        starts, indent = _entry_starts(text, register)
        if len(starts) != len(old):
            return
        keys, places = list(old), {key: place for place, key in enumerate(new)}

        def shift(index: int) -> int | None:
            """How far an unchanged entry has moved. One with a decimal comma counts as changed."""
            key, end = keys[index], starts[min(index + 1, len(keys) - 1)]
            stays = key in new and equal(old[key], new[key])
            return (
                places[key] - index
                if stays and not _COMMA_IN_NUMBER.search(text, starts[index], end)
                else None
            )

        pieces: list[str] = []
        stand_ins: dict[str, str] = {}
        position = 0
        for moved, group in groupby(range(len(keys)), shift):
            inner = list(group)[1:-1]
            if moved is not None and inner:
                start, last = starts[inner[0]], starts[inner[-1] + 1]
                end = _above_comments(text, last, indent)
                name = f"{self._prefix}{len(self._hidden)}"
                line = f"{indent}{name}: {{}}" + ("\r\n" if text[end - 2] == "\r" else "\n")
                following = text[end : last + len(indent) + 1]
                self._hidden.append((line + following, text[start:end] + following))
                pieces += [text[position:start], line]
                position = end
                stand_ins |= {keys[index]: name for index in inner}
        self.text = "".join([*pieces, text[position:]])
        for data, entries in ((self.old, old), (self.new, new)):
            data[register] = {stand_ins.get(k, k): {} if k in stand_ins else v for k, v in entries.items()}

    def matches(self, written: Any) -> bool:
        """Whether the folded text, read as ``written``, has the very entries that it was taken to have."""
        return all(list(written.get(key) or ()) == list(self.old.get(key, ())) for key in _REGISTERS)

    def without_stand_ins(self, data: Data) -> Data:
        registers = {key: data[key] for key in _REGISTERS if isinstance(data.get(key), dict)}
        return data | {
            register: {key: entry for key, entry in entries.items() if not key.startswith(self._prefix)}
            for register, entries in registers.items()
        }

    def unfolded(self, text: str) -> str:
        """A changed version of the folded text, with each run back in its place."""
        runs = dict(self._hidden)
        whole, count = re.subn("|".join(map(re.escape, runs)), lambda found: runs[found[0]], text)
        if count != len(runs):
            raise CannotPatchError
        return whole


def _has_anchors(text: str) -> bool:
    """Whether a value may start with & or *. In the midst of prose, as in "R &D", they are plain text."""
    signs = (found.start() for found in _ANCHOR_OR_ALIAS.finditer(text))
    return any(_STRUCTURE_BEFORE.search(text[max(0, at - 200) : at].rpartition("\n")[2]) for at in signs)


def _above_comments(text: str, start: int, indent: str) -> int:
    """Where the blank lines and comments above a key's line begin."""
    while True:
        above = text.rfind("\n", 0, start - 1) + 1
        if text[above:start].strip() and not text.startswith(f"{indent}#", above):
            return start
        start = above


def _entry_starts(text: str, register: str) -> tuple[list[int], str]:
    """Where the line of each key of a register starts, and their indent."""
    heading = re.search(rf"(?m)^{register}:[ \t]*(?:#.*)?\r?\n(?:[ \t]*(?:#.*)?\r?\n)*+( +)(?=[^\s{{])", text)
    if heading is None:
        return [], ""
    after = _NEXT_SECTION.search(text, heading.end())
    lines = re.compile(rf"\n{heading[1]}[^\s#]").finditer(
        text, heading.start(), after.start() if after else len(text)
    )
    return [line.start() + 1 for line in lines], heading[1]
