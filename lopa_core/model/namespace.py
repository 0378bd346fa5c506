"""An item's ``.param``, with `update` and `trigger` fitted to the study's way of making changes."""

from typing import Any

from param.parameterized import Parameterized, Parameters, batch_call_watchers


class ItemParameters(Parameters):
    """The namespace that param gives every object, for an item of a study."""

    def update(self, *values: Any, **more: Any) -> Any:
        """Set several fields as one change: all of them, or none if the result is invalid."""
        item: Any = self.self
        if item.study is None:
            return super().update(*values, **more)
        with batch_call_watchers(item), item.study.batch():
            return super().update(*values, **more)

    def trigger(self, *param_names: str) -> None:
        """Call the watchers of these fields, and then of the study's ``changed``. It is no step to undo."""
        item: Any = self.self
        item._triggered = set(param_names)
        try:
            super().trigger(*param_names)
        finally:
            item._triggered = frozenset()
        if item.study is not None and param_names and "changed" not in param_names:
            item.study.journal.remind()


class Namespace:
    """Gives an item its `ItemParameters`, and leaves a class with param's own."""

    def __get__(self, item: Any, cls: Any) -> Any:
        if item is None:
            return vars(Parameterized)["param"].__get__(None, cls)
        return ItemParameters(cls, self=item)
