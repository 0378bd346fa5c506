"""Layers that are listed in one cell, each with its value."""

import re
from typing import NamedTuple

from ...errors import LopaError
from .cells import PLACEHOLDER, rough_number
from .uncredited import only_denies_credit

_LONGEST = 5_000
_BETWEEN = re.compile(r"[;\n|•](?![^(\[]{0,80}[)\]])|[;\n|•](?=\s*\w[.)] )|(?<=[)\]])\s*(?:[,+&/]|and\b)\s*")
_BULLET = re.compile(r"^(?:[-*–]|\w[.)])\s+")
_AMOUNT = (
    rf"([~≤<]? ?\d(?:[^()\[\],;]|,(?=\d))*?|{PLACEHOLDER})"
    r"(?=\s*(?:[()\[\];]|,(?!\d)|$|\b(?:pfd|rrf|sil)\b))"
)
_LABELLED = re.compile(rf"\b(pfd(?: ?avg)?|rrf)\s?(?:[=:]|of)?\s?{_AMOUNT}", re.IGNORECASE)
_SIL = re.compile(r"\bsil[ -]?\d\b", re.IGNORECASE)
_BARE = re.compile(r"[(\[]([^()\[\]]{1,40})[)\]]|(?:[:=]| [-–—] )([^:=()]{1,40})$")


class Listed(NamedTuple):
    name: str
    values: tuple[str, ...]
    """In the value notation. Where there are two, one is a PFD and one an RRF."""


def pieces(cell: str) -> list[str]:
    if len(cell) > _LONGEST:
        raise LopaError(f"This is past the limit of {_LONGEST:,} characters for a list of layers.")
    found = (_BULLET.sub("", " ".join(piece.split())) for piece in _BETWEEN.split(cell))
    return [piece for piece in found if piece]


def listed(cell: str) -> list[Listed]:
    """
    >>> listed("Alarm, operator acts (PFD 0.1); Trip: RRF 100; Dike")
    ... # doctest: +NORMALIZE_WHITESPACE
    [Listed(name='Alarm, operator acts', values=('0.1',)), Listed(name='Trip', values=('RRF 100',)),
     Listed(name='Dike', values=())]
    """
    layers: list[Listed] = []
    heading = ""
    for piece in pieces(cell):
        if only_denies_credit(piece) and (piece.endswith(":") or not layers):
            heading = piece.rstrip(": ")
            continue
        if only_denies_credit(piece):
            layers[-1] = layers[-1]._replace(name=f"{layers[-1].name}, {piece}")
            continue
        parts, heading = [piece], "" if piece.endswith(":") else heading
        if _crowded(piece) or len(re.findall(r"[:=] ?\d", piece)) > len(_LABELLED.findall(piece)) + 1:
            parts = re.split(r"(?<=\d)(?:, | \+ | and )", piece)
        for part in parts:
            if _crowded(part):
                raise LopaError(f"Cannot tell the layers in '{part[:80]}' apart. Put ';' between them.")
            layer = _layer(part)
            if layers and not layer.name and not layers[-1].values:  # the value has a line of its own
                layer = layer._replace(name=layers.pop().name)
            elif heading:
                layer = layer._replace(name=f"{heading}: {layer.name}")
            layers.append(layer)
    return layers


def lists_values(cells: list[str]) -> bool:
    """Whether any of the cells holds a name together with its value."""
    try:
        return any(layer.values and layer.name for cell in cells for layer in listed(cell))
    except LopaError:
        return True


def _crowded(piece: str) -> bool:
    labels = [found[1][:3].lower() for found in _LABELLED.finditer(piece)]
    return len(labels) > len(set(labels)) or len(_SIL.findall(piece)) > 1 or len(_bare(piece)) > 1


def _bare(piece: str) -> list[re.Match[str]]:
    """Numbers that can only be chances. In "Alarm (80%)" the number may be a set point."""
    found = (match for match in _BARE.finditer(piece) if "%" not in match[0])
    return [match for match in found if 0 < (rough_number(match[1] or match[2]) or 0) < 1]


def _layer(piece: str) -> Listed:
    if labelled := list(_LABELLED.finditer(piece)):
        values = tuple(("RRF " if found[1].lower() == "rrf" else "") + found[2].strip() for found in labelled)
        name = _LABELLED.sub("", piece)
    elif bare := _bare(piece):
        values, name = ((bare[0][1] or bare[0][2]).strip(),), piece.replace(bare[0][0], "")
    elif rough_number(piece) is not None:
        values, name = (piece,), ""
    else:
        values, name = tuple(_SIL.findall(piece)), piece
    if values and re.fullmatch(r"[\d.,eE\-+ ]+[x×*/][\d.,eE\-+ x×*/]+", name):
        raise LopaError(f"The working in '{piece[:80]}' does not give its result.")
    name = re.sub(r"[,; ]+(?=[)\]])", "", name)
    return Listed(" ".join(re.sub(r"\(\)|\[\]", "", name).split()).strip(" ,:=-–—"), values)
