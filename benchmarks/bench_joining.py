"""Thirty visitors who join at once, here and on the first release."""

import asyncio
import time
from pathlib import Path

import psutil

from .figures import Figure
from .released import released
from .visitors import CLASS, Visitor, classroom


def run() -> list[Figure]:
    what = f"{CLASS} visitors join at once, 200 scenarios"
    ours, words = _measure(None)
    if not released():
        return [Figure(what, words, "", None)]
    then, released_words = _measure(released())
    return [
        Figure(what, words, "", None),
        Figure("... on the release", released_words, "", None),
        Figure("... against the release", f"{ours / then:.2f}×", "≤ 0.33×", ours <= then / 3),
    ]


def _measure(checkout: Path | None) -> tuple[float, str]:
    with classroom(checkout) as (host, server):
        seconds, processor = asyncio.run(_join(host, server))
    return seconds, f"{seconds:.1f} s ({processor:.1f} s of processor time)"


async def _join(host: str, server: psutil.Process) -> tuple[float, float]:
    """The teacher is there already. A visitor has joined once it holds the whole Scenario view."""
    await Visitor.join(host)
    start, used = time.monotonic(), sum(server.cpu_times()[:2])
    await asyncio.gather(*(Visitor.join(host) for _ in range(CLASS)))
    return time.monotonic() - start, sum(server.cpu_times()[:2]) - used
