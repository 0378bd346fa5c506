"""What the widgets that stand alone share: their study, its changes and their page."""

from collections.abc import Callable
from typing import Any

import panel as pn

from lopa_core import Study, load
from lopa_core.model import Item

from ..plots.page import adopt_template_theme
from ..plots.reloading import asking
from ..screen.component import Component
from ..state import Source

GONE = "No longer in the study: it was removed or replaced."


def study_of(source: Source) -> Study:
    return source if isinstance(source, Study) else load(source)


def with_width(params: dict[str, Any], width: int) -> dict[str, Any]:
    """A widget's parameters with its usual width, unless they give one or make it stretch."""
    is_fixed = params.get("sizing_mode", pn.config.sizing_mode) in (None, "fixed", "stretch_height")
    return {"width": width, **params} if is_fixed else params


class Words(pn.pane.HTML):
    """Sends only its text when that changes. Panel would have a notebook fetch its style sheets online."""

    priority = False  # `pn.panel` must never choose this pane

    def __init__(self, **params: Any) -> None:
        super().__init__(**params)  # type: ignore[no-untyped-call]

    def _update(self, ref: str, model: Any) -> None:
        model.text = self._transform_object(self.object)["object"]


class Herald(Component):
    """Takes a name when a page shows it. Nothing else tells a script so in a notebook."""

    _esm = 'export function render({view}) { view.model.setv({name: "shown"}, {sync: false}) }'


class Renewed:
    """Veils a Panel widget while it is stale, and has it ask for its present state in a notebook."""

    _follows = True
    """False for a part of a larger widget, which asks for the whole."""

    def _get_model(self, doc: Any, root: Any = None, parent: Any = None, comm: Any = None) -> Any:
        adopt_template_theme(doc)
        model = super()._get_model(doc, root, parent, comm)  # type: ignore[misc]
        if self._follows and (comm is not None or doc.session_context is not None):
            herald = Herald(visible=False)._get_model(doc, root or model, model, comm)
            herald.js_on_change("name", asking(model))
            model.elements = [herald]
        return model


class Follower:
    """Calls back after each change to one item at a time, or to the study that it is part of."""

    def __init__(self, on_change: Callable[[], None]) -> None:
        self._on_change = on_change
        self._watcher: Any = None
        self._item: Item | None = None
        self._study: Study | None = None

    @property
    def is_gone(self) -> bool:
        """Whether the item has left the study in which it was followed."""
        return self._item is not None and self._study is not None and self._item.study is not self._study

    def follow(self, item: Item | None) -> None:
        """Follow this item in place of the last one, or nothing."""
        if self._watcher is not None:
            self._watcher.inst.param.unwatch(self._watcher)
            self._watcher = None
        self._item, self._study = item, None if item is None else item.study
        if item is None:
            return
        source, names = (item.study, ["changed"]) if item.study else (item, list(item.fields()))
        self._watcher = source.param.watch(lambda *_: self._on_change(), names)
