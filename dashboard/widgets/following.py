"""Hearing of changes to an item."""

from collections.abc import Callable
from typing import Any

from lopa_core.model import Item


class Follower:
    """Calls back after each change to one item at a time, or to the study that it is part of."""

    def __init__(self, on_change: Callable[[], None]) -> None:
        self._on_change = on_change
        self._watcher: Any = None

    def follow(self, item: Item | None) -> None:
        """Follow this item in place of the last one, or nothing."""
        if self._watcher is not None:
            self._watcher.inst.param.unwatch(self._watcher)
            self._watcher = None
        if item is None:
            return
        source, names = (item.study, ["changed"]) if item.study else (item, list(item.fields()))
        self._watcher = source.param.watch(lambda *_: self._on_change(), names)
