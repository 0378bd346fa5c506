"""A class of thirty on one shared server, and its memory as sessions come and go. It takes eight minutes."""

import asyncio
import re
import time
from statistics import quantiles

import psutil

from .figures import Figure
from .visitors import CLASS, Visitor, classroom

_PAUSE, _SECONDS = 2.0, 300
_SESSIONS, _AT_ONCE = 200, 40
_CLOSING_SECONDS = 36
"""Bokeh looks every 17 s for sessions that have been unused for 15 s."""


def run() -> list[Figure]:
    with classroom() as (host, _):
        figures = asyncio.run(_teach(host))
    with classroom() as (host, server):
        return [*figures, asyncio.run(_come_and_go(host, server))]


async def _teach(host: str) -> list[Figure]:
    replies: list[float] = []
    wrong: list[str] = []

    async def work(seat: int, visitor: Visitor) -> None:
        previous = "never"
        for turn in range(int(_SECONDS / _PAUSE)):
            await asyncio.sleep(start + (turn + seat / CLASS) * _PAUSE - time.monotonic())
            text, asked = f"0.{seat + 10}{turn + 100}", time.monotonic()  # the first digits name the seat
            html = await asyncio.wait_for(visitor.enter(text), 60)
            replies.append(time.monotonic() - asked)
            seen = set(re.findall(r"\b0\.\d{5}\b", html))
            if text not in seen or previous in seen or 'role="alert"' in html:
                wrong.append(text)
            previous = text
            if any(other not in own[seat] and other in everyone for other in seen):
                wrong.append(text)

    own = [{f"0.{seat + 10}{turn + 100}" for turn in range(int(_SECONDS / _PAUSE))} for seat in range(CLASS)]
    everyone = set().union(*own)
    visitors = await asyncio.gather(*(Visitor.join(host) for _ in range(CLASS)))
    start = time.monotonic()
    await asyncio.gather(*(work(*seat) for seat in enumerate(visitors)))
    slow = quantiles(replies, n=20)[-1] * 1000
    return [
        Figure(f"95th-percentile reply, of {len(replies):,}", f"{slow:.0f} ms", "< 500 ms", slow < 500),
        Figure("errors, stale or crossed values", str(len(wrong)), "0", not wrong),
    ]


async def _come_and_go(host: str, server: psutil.Process) -> Figure:
    megabytes = []
    for _ in range(_SESSIONS // _AT_ONCE):
        for _ in range(_AT_ONCE):
            visitor = await Visitor.join(host)
            await visitor.enter("0.5")
            visitor.socket.close()
        await asyncio.sleep(_CLOSING_SECONDS)
        megabytes.append(server.memory_info().rss / 1e6)
    growth = megabytes[-1] / megabytes[-3] - 1
    measured = f"{', '.join(f'{amount:.0f}' for amount in megabytes)} MB"
    return Figure(
        f"memory after each {_AT_ONCE} of {_SESSIONS} sessions", measured, "last 80 add < 5%", growth < 0.05
    )
