"""Changing a study: operations on its items, what-ifs, undo, and each change in words."""

from .operations import (
    InUseError,
    NamedT,
    add,
    change,
    delete,
    duplicate,
    fresh_id,
    id_from,
    listed_outcome,
    move,
    new_study,
    rename,
    share,
    unshare,
    uses,
)

__all__ = [
    "InUseError",
    "NamedT",
    "add",
    "change",
    "delete",
    "duplicate",
    "fresh_id",
    "id_from",
    "listed_outcome",
    "move",
    "new_study",
    "rename",
    "share",
    "unshare",
    "uses",
]
