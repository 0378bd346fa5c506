"""The columns that describe one layer, enabling condition or modifier."""

import re
from dataclasses import dataclass, field
from functools import cached_property

from .column import Column, having
from .roles import LAYER_PARTS, RECORD_PARTS, ROLES
from .vocabulary import english, kind_of, names_equipment, plain, says, stem

_VALUES = ("pfd", "enabling", "modifier")


@dataclass(eq=False)
class Group:
    stem: str
    columns: list[Column] = field(default_factory=list)
    proposed: bool = False

    def one(self, *parts: str) -> Column | None:
        for column in self.columns:
            if ROLES[column.role].part in parts:
                return column
        return None

    @cached_property
    def values(self) -> list[Column]:
        return having(self.columns, *_VALUES)

    @cached_property
    def second_values(self) -> list[Column]:
        """Such as "Verified RRF" beside "PFD". They can make a layer worse, and never better."""
        main = min(self.values, key=lambda column: says(column.header, "version"), default=None)
        return [column for column in self.values if main and are_versions(main, column)]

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
    def slot(self) -> str:
        found = re.match(r"\D+\d+", english(self.columns[0].header))
        return found[0] if found and self.stem.isdigit() else ""

    def lacks(self, column: Column) -> bool:
        return all(other.role != column.role for other in self.columns)


def groups_of(columns: list[Column], *parts: str) -> list[Group]:
    """Columns belong together if their headers share a stem. One with no stem goes with the one before."""
    groups: list[Group] = []
    statuses = having(columns, "status") if "status" in parts else []
    for column in having(columns, *parts):
        if column in statuses:
            continue
        own = stem(column.header)
        if column.role == "kind" and not re.search(r"\d", own) and all(g.stem != own for g in groups):
            own = ""
        near = [g for g in groups if g.stem == own] if own else groups
        if (
            near
            and near[-1].lacks(column)
            and not _renames(column, near[-1], columns)
            and (own or _follows(column, near[-1], columns) or len(groups) == 1)
        ):
            group = near[-1]
        elif groups and ((own and _names(groups[-1], column, columns)) or _revalues(groups[-1], column)):
            group = groups[-1]
        else:
            group = Group(own)
            groups.append(group)
        group.columns.append(column)
        group.proposed |= "proposed" in column.about
    for column in statuses:
        owners = _owners(column, groups, statuses)
        for group in owners:
            group.columns.append(column)
        if not owners:
            groups.append(Group(stem(column.header), [column]))
    return groups


def are_versions(first: Column, second: Column) -> bool:
    """Whether two headers of a PFD or an RRF differ only in words such as "claimed" and "verified"."""
    extra = set(stem(first.header).split()) ^ set(stem(second.header).split())
    is_measure = {first.role, second.role} <= {"pfd", "rrf"}
    return is_measure and bool(extra) and all(says(word, "version") for word in extra)


def _revalues(group: Group, column: Column) -> bool:
    """Whether a column gives another value to the layers that the group names."""
    names, value = group.one("layer"), group.one("pfd")
    is_single = not any(re.search("[;\n]", cell) for c in (value, column) if c for cell in c.filled)
    return bool(names and value and is_single and are_versions(value, column))


def _owners(status: Column, groups: list[Group], statuses: list[Column]) -> list[Group]:
    """The layers that a status column speaks of: those that it names, the one beside it, or else all."""
    own = stem(status.header)
    named = [group for group in groups if group.stem and set(group.stem.split()) <= set(own.split())]
    if names_equipment(own) and "?" not in status.header and "status" not in status.about:
        return named
    if named or not groups:
        return named
    left = [group for group in groups if group.columns[0].index < status.index]
    alike = [other for other in statuses if plain(other.own) == plain(status.own)]
    if len(alike) > 1 and alike[0].index < groups[0].columns[0].index:
        return groups[len(left) :][:1]
    is_its_own = len(alike) > 1 or (len(left) < len(groups) and status.is_of_a_form)
    return left[-1:] if left and (is_its_own or left[-1].proposed) else groups


def _follows(column: Column, group: Group, columns: list[Column]) -> bool:
    between = [c for c in columns if group.columns[-1].index < c.index < column.index]
    return all(
        ROLES[c.role].part in ("notes", "source", "ignore", "status", "error-factor", *RECORD_PARTS)
        for c in between
    )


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
    if not group.stem and group.one("layer") and not group.columns[0].lists_values:
        return says(column.header, "version")  # "IPL" and "Claimed PFD"
    kind = kind_of(column.header)
    return bool(kind) and kind == kind_of(group.columns[0].header)
