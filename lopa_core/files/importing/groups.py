"""The columns that describe one layer, enabling condition or modifier."""

import re
from dataclasses import dataclass, field
from functools import cached_property

from .roles import LAYER_PARTS, ROLES
from .table import Column, having
from .uncredited import Uncredited, uncredited
from .vocabulary import kind_of, stem

_VALUES = ("pfd", "enabling", "modifier")


@dataclass(eq=False)
class Group:
    stem: str
    columns: list[Column] = field(default_factory=list)
    proposed: bool = False

    def one(self, *parts: str) -> Column | None:
        return next((column for column in self.columns if ROLES[column.role].part in parts), None)

    @cached_property
    def values(self) -> list[Column]:
        return having(self.columns, *_VALUES)

    @cached_property
    def label(self) -> str:
        """The name for what has none of its own: the header without the word for its measure."""
        column = (self.values or self.columns)[0]
        header = column.own if stem(column.own) else column.header
        short = re.sub(
            r"(?i)[(\[]?\b(pfd ?(avg)?|rrf|credits?)\b[)\]]?|[(\[]%[)\]]", " ", header.replace("_", " ")
        )
        return " ".join(short.split()).strip(" -:,/") or ("Layer" if self.one(*LAYER_PARTS) else header)

    @cached_property
    def kind(self) -> str:
        return kind_of(self.label)

    @cached_property
    def uncredited_header(self) -> tuple[Column, Uncredited] | None:
        """The header that says that these layers do not count, and its words."""
        headers = having(self.columns, "layer", "pfd")
        return next(((column, found) for column in headers if (found := uncredited(column.header))), None)

    def lacks(self, column: Column) -> bool:
        return column.role == "status" or all(other.role != column.role for other in self.columns)


def groups_of(columns: list[Column], *parts: str) -> list[Group]:
    """Columns belong together if their headers share a stem. One with no stem goes with the one before."""
    groups: list[Group] = []
    for column in having(columns, *parts):
        own = stem(column.header)
        near = [g for g in groups if g.stem == own] if own else groups
        if (
            near
            and near[-1].lacks(column)
            and not _renames(column, near[-1], columns)
            and (own or _follows(column, near[-1], columns) or len(groups) == 1)
        ):
            group = near[-1]
        elif groups and own and _names(groups[-1], column, columns):
            group = groups[-1]
        else:
            groups.append(group := Group(own))
        group.columns.append(column)
        group.proposed |= "proposed" in column.about
    return groups


def _follows(column: Column, group: Group, columns: list[Column]) -> bool:
    between = [c for c in columns if group.columns[-1].index < c.index < column.index]
    return all(ROLES[c.role].part in ("notes", "source", "ignore") for c in between)


def _renames(column: Column, group: Group, columns: list[Column]) -> bool:
    """Whether a name that comes after a value belongs to the value after it."""
    if column.role not in ("layer", "modifier-name", "enabling-name") or not having(group.columns, *_VALUES):
        return False
    following = having([other for other in columns if other.index == column.index + 1], *_VALUES)
    return any(stem(other.header) in ("", stem(column.header)) for other in following)


def _names(group: Group, column: Column, columns: list[Column]) -> bool:
    """Whether "Relief device" names what "PSV PFD" gives the value of."""
    if (
        having(group.columns, "pfd")
        or ROLES[column.role].part != "pfd"
        or not _follows(column, group, columns)
    ):
        return False
    return bool(kind := kind_of(column.header)) and kind == kind_of(group.columns[0].header)
