"""A client of Bokeh's websocket protocol that sends what the page would send."""

import json
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Self

import psutil
from tornado.httpclient import AsyncHTTPClient, HTTPRequest
from tornado.websocket import WebSocketClientConnection, websocket_connect

from .generated import generated_text
from .released import copy_packages
from .serving import serving

CLASS = 30
_BOX = "scenarios/S1/modifiers/ignition/probability"


@contextmanager
def classroom(checkout: Path | None = None) -> Iterator[tuple[str, psutil.Process]]:
    """A shared server on a study of 200 scenarios. ``checkout`` is another version's folder, to run that."""
    with TemporaryDirectory() as folder:
        study = Path(folder, "class.yaml")
        study.write_text(generated_text(200), encoding="utf-8")
        if checkout:
            copy_packages(checkout, folder)
        command = ("lopa_dashboard", "serve", str(study), "--no-browser", "--token", "class", "--port")
        with serving(*command, cwd=folder) as server:
            yield server


class Visitor:
    def __init__(self, socket: WebSocketClientConnection) -> None:
        self.socket, self._screen = socket, ""

    @classmethod
    async def join(cls, host: str) -> Self:
        url = f"http://{host}/?token=class&view=scenario"
        page = await AsyncHTTPClient().fetch(url, connect_timeout=300, request_timeout=300)
        cookies = "; ".join(cookie.split(";")[0] for cookie in page.headers.get_list("Set-Cookie"))
        token = re.findall(r'"token":"([^"]+)"', page.body.decode())[0]
        request = HTTPRequest(
            f"ws://{host}/ws", headers={"Cookie": cookies}, connect_timeout=300, request_timeout=300
        )
        visitor = cls(await websocket_connect(request, subprotocols=["bokeh", token]))
        await visitor._read()
        visitor._send("PULL-DOC-REQ", {})
        visitor._screen = (await visitor._read())["doc"]["roots"][0]["id"]
        visitor._event("document_ready", [])
        return visitor

    def _send(self, kind: str, content: dict[str, Any]) -> None:
        for part in ({"msgid": str(time.monotonic_ns()), "msgtype": kind}, {}, content):
            self.socket.write_message(json.dumps(part))

    def _event(self, name: str, entries: list[list[Any]]) -> None:
        event = {"type": "event", "name": name, "values": {"type": "map", "entries": entries}}
        self._send(
            "PATCH-DOC", {"events": [{"kind": "MessageSent", "msg_type": "bokeh_event", "msg_data": event}]}
        )

    async def _read(self) -> Any:
        header, _, content = [json.loads(await self.socket.read_message() or "") for _ in range(3)]
        for _ in range(2 * header.get("num_buffers", 0)):
            await self.socket.read_message()
        return content

    async def enter(self, text: str) -> str:
        """Type a probability, and return the HTML of the answer."""
        data = {"type": "map", "entries": [["key", _BOX], ["value", text], ["id", text]]}
        self._event("data_event", [["model", {"id": self._screen}], ["data", data]])
        html = ""
        while True:
            for frame in _frames(await self._read()):
                html += str(frame["html"])  # the widgets' frames come before the screen's
                if frame.get("answers") == text:
                    return html


def _frames(content: Any) -> Iterator[Any]:
    return (json.loads(event["new"]) for event in content.get("events", ()) if event.get("attr") == "frame")
