"""Bringing a notebook's output up to date after the browser's tab is reloaded.

A notebook keeps an output as it was when its cell ran, and Panel sends only what changes. So the page veils
the output and asks, and Python answers with every property. The same veil falls when a server is lost.
"""

from functools import partial
from pathlib import Path
from typing import Any

import panel as pn
from bokeh.document.events import ModelChangedEvent
from bokeh.model import Model
from bokeh.models import CustomJS
from panel.io.model import diff
from panel.io.notebook import push

_SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")


def renew_figure(plot: Any, _: object) -> None:
    """A HoloViews hook for a live plot. A figure learns its width when it is shown."""
    if not plot.handles.get("asks"):
        plot.handles["asks"] = True
        plot.state.js_on_change("inner_width", asking(plot.state))


def asking(shown: Model) -> CustomJS:
    """The script to run when a page shows this model."""
    question = CustomJS(code="")  # any model would do: the page writes the ids that it knows into the tags
    question.on_change("tags", partial(_answer, shown, question))
    return CustomJS(args={"shown": shown, "question": question}, code=_SCRIPT)


def _answer(shown: Model, question: CustomJS, attr: str, old: object, new: list[str]) -> None:
    doc, parts = shown.document, shown.references()
    comms = [comm for _, _, its_doc, comm in pn.state._views.values() if its_doc is doc and comm]
    if doc is None or not comms:
        return
    doc.models._new_models.update(part for part in parts if part.id not in new)  # they are sent whole
    events: list[Any] = [
        ModelChangedEvent(doc, part, name, value)
        for part in parts - {question}
        for name, value in part.properties_with_values(include_defaults=False).items()
        if part.id in new and not part.lookup(name).readonly and not name.startswith("js_")
    ]
    events.append(ModelChangedEvent(doc, question, "tags", []))  # lifts the veil
    push(doc, comms[0], msg=diff(doc, events=events))
