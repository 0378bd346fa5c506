"""What the screen and the value input share: a Panel component whose HTML is patched in place."""

import json
from contextvars import ContextVar
from hashlib import sha256
from pathlib import Path
from typing import Any

import panel as pn
import param
from bokeh.document import Document
from panel.custom import JSComponent
from panel.io import unlocked
from tornado.websocket import WebSocketHandler

SCRIPTS, STYLES = Path(__file__).with_name("scripts"), Path(__file__).with_name("styles")
HELD = ContextVar("held", default=False)
"""Whether the message in hand comes from a slider that has not been let go since its last one."""


def joined(*paths: Path) -> str:
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)


def send_at_once() -> None:
    """Stop the session's socket from holding small messages back, which costs each reply 40 ms."""
    context = pn.state.curdoc.session_context if pn.state.curdoc else None
    session = getattr(context, "session", None)
    for connection in getattr(session, "_subscribed_connections", ()):
        socket = connection._socket
        if isinstance(socket, WebSocketHandler) and socket.ws_connection is not None:
            socket.set_nodelay(True)


class Component(JSComponent):
    """Python sends frames. The page sends ``{key, value, id}``, and the next frame answers that id."""

    frame = param.String(doc="What is shown, as JSON. It is internal.")

    _render_policy = "manual"
    _bundle_path = None  # or Panel searches the disk for a bundle, several times for each instance

    def __init__(self, **params: Any) -> None:
        super().__init__(**params)  # type: ignore[no-untyped-call]
        self._serial = 0

    def _send_frame(self, **content: object) -> None:
        """Frames are numbered, so that a page can say which one it has."""
        self._serial += 1
        self.frame = json.dumps({**content, "serial": self._serial}, allow_nan=False, separators=(",", ":"))

    def _process_event(self, event: Any) -> None:
        """All that one message changes goes back as one."""
        send_at_once()
        message = getattr(event, "data", None)
        token = HELD.set(isinstance(message, dict) and bool(message.get("held")))
        try:
            with unlocked():
                super()._process_event(event)
        finally:
            HELD.reset(token)

    @property
    def _linked_properties(self) -> tuple[str, ...]:
        """The page sends messages, and sets no parameter."""
        return ()

    def _update_properties(self, *events: param.parameterized.Event, doc: Document) -> dict[str, Any]:
        """Panel would work out the component's whole design again for each new frame and value."""
        if all(event.name in ("frame", "value") for event in events):
            return {event.name: event.new for event in events if event.name == "frame"}
        return super()._update_properties(*events, doc=doc)

    def _update_model(self, events: Any, msg: dict[str, Any], root: Any, model: Any, *more: Any) -> None:
        """A new frame is set directly. Panel's general way adds a twentieth to a slider's Python."""
        if list(msg) == ["frame"]:
            model.data.frame = msg["frame"]
        else:
            super()._update_model(events, msg, root, model, *more)

    @classmethod
    def _render_esm(cls, compiled: object = True, server: bool = False) -> Any:
        """Panel would strip the script's indentation again for each instance."""
        return cls._esm

    def _get_properties(self, doc: Document | None) -> dict[str, Any]:
        properties = super()._get_properties(doc)
        # Our scripts are plain JavaScript. Unless they are called a bundle, each instance compiles them.
        properties["bundle"] = sha256(properties["esm"].encode()).hexdigest()
        if doc is None or doc.session_context is None:
            properties["tags"] = [*properties.get("tags", []), "stored"]
        return properties

    @classmethod
    def _patch_datamodel_ref(cls, props: Any, ref: str) -> None:
        """Panel would search every figure for data models on each frame, a third of a slider's time."""
        mark = f"__ref:{ref}"
        if mark not in props.tags:
            props.tags.append(mark)
