"""A class of thirty on one shared server, and its memory as sessions come and go. It takes eight minutes.

Each visitor is a client of Bokeh's websocket protocol that sends what the page would send.
"""

import asyncio
import json
import re
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import quantiles
from tempfile import TemporaryDirectory
from typing import Any, Self

import psutil
from tornado.httpclient import AsyncHTTPClient, HTTPRequest
from tornado.websocket import WebSocketClientConnection, websocket_connect

from .figures import Figure
from .generated import generated_text
from .serving import serving

_CLASS, _PAUSE, _SECONDS = 30, 2.0, 300
_SESSIONS, _AT_ONCE = 200, 40
_CLOSING_SECONDS = 36
"""Bokeh looks every 17 s for sessions that have been unused for 15 s."""
_BOX = "scenarios/S1/modifiers/ignition/probability"


class _Visitor:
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
        while True:
            for frame in _frames(await self._read()):
                if frame["answers"] == text:
                    return str(frame["html"])


def _frames(content: Any) -> Iterator[Any]:
    return (json.loads(event["new"]) for event in content.get("events", ()) if event.get("attr") == "frame")


def run() -> list[Figure]:
    with TemporaryDirectory() as folder:
        study = Path(folder, "class.yaml")
        study.write_text(generated_text(200), encoding="utf-8")
        command = ("lopa_dashboard", "serve", str(study), "--no-browser", "--token", "class", "--port")
        with serving(*command) as (host, _):
            figures = asyncio.run(_teach(host))
        with serving(*command) as (host, server):
            return [*figures, asyncio.run(_come_and_go(host, server))]


async def _teach(host: str) -> list[Figure]:
    replies: list[float] = []
    wrong: list[str] = []

    async def work(seat: int, visitor: _Visitor) -> None:
        previous = "never"
        for turn in range(int(_SECONDS / _PAUSE)):
            await asyncio.sleep(start + (turn + seat / _CLASS) * _PAUSE - time.monotonic())
            text, asked = f"0.{seat + 10}{turn + 100}", time.monotonic()  # the first digits name the seat
            html = await asyncio.wait_for(visitor.enter(text), 60)
            replies.append(time.monotonic() - asked)
            seen = set(re.findall(r"\b0\.\d{5}\b", html))
            if text not in seen or previous in seen or 'role="alert"' in html:
                wrong.append(text)
            previous = text
            if any(other not in own[seat] and other in everyone for other in seen):
                wrong.append(text)

    own = [{f"0.{seat + 10}{turn + 100}" for turn in range(int(_SECONDS / _PAUSE))} for seat in range(_CLASS)]
    everyone = set().union(*own)
    arriving = time.monotonic()
    visitors = await asyncio.gather(*(_Visitor.join(host) for _ in range(_CLASS)))
    start = time.monotonic()
    await asyncio.gather(*(work(*seat) for seat in enumerate(visitors)))
    slow = quantiles(replies, n=20)[-1] * 1000
    return [
        Figure(f"{_CLASS} visitors join at once, 200 scenarios", f"{start - arriving:.0f} s", "", None),
        Figure(f"95th-percentile reply, of {len(replies):,}", f"{slow:.0f} ms", "< 500 ms", slow < 500),
        Figure("errors, stale or crossed values", str(len(wrong)), "0", not wrong),
    ]


async def _come_and_go(host: str, server: psutil.Process) -> Figure:
    megabytes = []
    for _ in range(_SESSIONS // _AT_ONCE):
        for _ in range(_AT_ONCE):
            visitor = await _Visitor.join(host)
            await visitor.enter("0.5")
            visitor.socket.close()
        await asyncio.sleep(_CLOSING_SECONDS)
        megabytes.append(server.memory_info().rss / 1e6)
    growth = megabytes[-1] / megabytes[-3] - 1
    measured = f"{', '.join(f'{amount:.0f}' for amount in megabytes)} MB"
    return Figure(
        f"memory after each {_AT_ONCE} of {_SESSIONS} sessions", measured, "last 80 add < 5%", growth < 0.05
    )
