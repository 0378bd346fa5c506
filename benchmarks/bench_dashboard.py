"""A slider, a fast drag and a first plot, in Chromium."""

import shutil
import time
from statistics import median
from typing import NamedTuple

import psutil
from playwright.sync_api import Browser, Page, sync_playwright

from .figures import Figure
from .serving import serving

_MOVES, _LOADS = 60, 7
_SLIDER = "Slider: Initiating frequency"
_FIGURES = '[...(window.Bokeh?.index.all_views() ?? [])].filter((view) => view.model.type === "Figure")'
_DRAWN = f"() => {_FIGURES}.some((view) => view.el.isConnected && view.has_finished())"
_PAINTED = "await new Promise((done) => requestAnimationFrame(() => setTimeout(done)))"

_MOVE = f"""async (slider, by) => {{
    const shown = {_FIGURES}.filter((view) => view.el.isConnected)
    const repainted = shown.map((view) => new Promise((done) => view.repainted.connect(done)))
    const start = performance.now()
    slider.value = Number(slider.value) + by
    slider.dispatchEvent(new Event("input", {{bubbles: true}}))
    await Promise.all(repainted)
    {_PAINTED}
    return performance.now() - start
}}"""
_TEXT = f"""async (pane, to) => {{
    const slider = [...Bokeh.index.all_views()].find((view) => view.model.title === "Text only").model
    const options = {{subtree: true, childList: true, characterData: true}}
    const changed = new Promise((done) => new MutationObserver(done).observe(pane.shadowRoot, options))
    const start = performance.now()
    slider.value = to
    await changed
    {_PAINTED}
    return performance.now() - start
}}"""
_DRAG = """async (slider) => {
    const root = slider.closest(".lopa")
    for (let step = 0; step < 40; step++) {
        await new Promise((done) => setTimeout(done, 4))
        slider.value = -50 + step
        slider.dispatchEvent(new Event("input", {bubbles: true}))
    }
    let updates = 0
    const box = slider.closest(".editor").querySelector("[type=text]")
    await new Promise((done) => new MutationObserver(() => {
        updates += 1
        if (root.getAttribute("aria-busy") === "false") done()
    }).observe(root, {attributeFilter: ["aria-busy"]}))
    const settled = box.value
    await new Promise((done) => setTimeout(done, 500))
    return [updates, box.value === settled && slider.value === "-11"]
}"""


class _Slider(NamedTuple):
    move: float
    text: float
    python: float
    updates: int
    settled: bool


def run() -> list[Figure]:
    with serving("benchmarks.pages") as (host, server), sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        loads = [
            [_load(browser, f"http://{host}/{name}") for name in ("bare", "first")] for _ in range(_LOADS + 1)
        ]
        small, large = (_slide(browser, f"http://{host}/slider-{size}", server) for size in (3, 2_000))
    bare, first = (median(times) for times in zip(*loads[1:], strict=True))
    ratio, growth = small.move / small.text, large.move / small.move
    return [
        Figure(
            "slider to redrawn plots, against text only",
            f"{small.move:.0f} ms / {small.text:.0f} ms = {ratio:.2f}×",
            "≤ 2.5×",
            ratio <= 2.5,
        ),
        Figure("... of it in Python", f"{small.python:.0f} ms", "≤ 30 ms", small.python <= 30),
        Figure(
            "... at 2,000 scenarios, against 3",
            f"{large.move:.0f} ms ({large.python:.0f} in Python) = {growth:.2f}×",
            "≤ 1.3×",
            growth <= 1.3,
        ),
        Figure(
            "updates after a fast drag's last move",
            f"{large.updates}, {'settled' if large.settled else 'stale'}",
            "≤ 2, settled",
            large.updates <= 2 and large.settled,
        ),
        Figure(
            "first plot, against a bare page",
            f"{first:.0f} ms / {bare:.0f} ms = {first / bare:.2f}×",
            "≤ 1.5×",
            first / bare <= 1.5,
        ),
    ]


def _open(browser: Browser, url: str) -> tuple[Page, float]:
    page = browser.new_page(viewport={"width": 1366, "height": 900})
    page.goto(url, wait_until="commit", timeout=120_000)
    page.wait_for_function(_DRAWN, polling=10)
    return page, page.evaluate("performance.now()")


def _load(browser: Browser, url: str) -> float:
    page, milliseconds = _open(browser, url)
    page.close()
    return milliseconds


def _slide(browser: Browser, url: str, server: psutil.Process) -> _Slider:
    page, _ = _open(browser, url)
    slider, pane = page.get_by_label(_SLIDER).first, page.locator(".text-only")
    time.sleep(3)
    before = sum(server.cpu_times()[:2])
    moves = [slider.evaluate(_MOVE, (1, 1, -1, -1)[number % 4]) for number in range(_MOVES)]
    python = (sum(server.cpu_times()[:2]) - before) / _MOVES * 1000
    texts = [pane.evaluate(_TEXT, number + 1) for number in range(_MOVES)]
    updates, settled = slider.evaluate(_DRAG)
    page.close()
    return _Slider(median(moves), median(texts), python, updates, settled)
