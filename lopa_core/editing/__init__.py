"""Changing a study: operations on its items, what-ifs, undo, and each change in words."""

from .ids import fresh_id, id_from
from .operations import (
    InUseError,
    NamedT,
    add,
    change,
    delete,
    duplicate,
    listed_outcome,
    move,
    new_study,
    rename,
    uses,
)
from .sharing import share, unshare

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
