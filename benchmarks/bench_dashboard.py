"""A slider, going to a scenario or a view, a fast drag and a first plot, in Chromium."""

import shutil
from statistics import median
from typing import NamedTuple

import psutil
from playwright.sync_api import Browser, Page, sync_playwright

from .figures import Figure
from .serving import serving

_MOVES, _STEPS, _LOADS, _VISITS = 40, 12, 5, 3
_VIEWS = ("Scenario", "Uncertainty", "Decide", "Worksheet", "Learn")
_SLIDER = "Slider: Initiating frequency"
_FIGURES = '[...(window.Bokeh?.index.all_views() ?? [])].filter((view) => view.model.type === "Figure")'
_DRAWN = f"() => {_FIGURES}.some((view) => view.el.isConnected && view.has_finished())"
_PAINTED = "await new Promise((done) => requestAnimationFrame(() => setTimeout(done)))"
_REST = "await new Promise((done) => setTimeout(done, 20 + Math.random() * 17))"
"""Each action starts at any moment between two of the browser's frames, as a user's does."""

_ECHO = f"""async (line, text) => {{
    {_REST}
    const start = performance.now()
    await line.echo(text)
    {_PAINTED}
    return performance.now() - start
}}"""
_MOVE = f"""async (slider, by) => {{
    {_REST}
    const inSight = (view) => view.el.isConnected && view.el.getBoundingClientRect().top < innerHeight
    const shown = {_FIGURES}.filter(inSight)
    const repainted = shown.map((view) => new Promise((done) => {{
        const source = view.model.renderers.find((renderer) => renderer.name === "dots").data_source
        const old = source.data
        const check = () => source.data !== old && done(view.repainted.disconnect(check))
        view.repainted.connect(check)
    }}))
    const start = performance.now()
    slider.value = Number(slider.value) + by
    slider.dispatchEvent(new Event("input", {{bubbles: true}}))
    await Promise.all(repainted)
    await new Promise((done) => setTimeout(done)) // Bokeh draws in an animation frame, which is now painted
    return performance.now() - start
}}"""
_PRESS = f"""async (button) => {{
    {_REST}
    const root = button.closest(".lopa")
    const hasWidget = (slot) => slot.firstChild?.shadowRoot.querySelector(".editor")
    const figureIn = (slot) => Bokeh.index.roots[0].child_views.find((view) => view.el === slot.firstChild)
    const figures = () => [...root.querySelectorAll("[data-plot]")].map(figureIn)
    const isWhole = () => root.getAttribute("aria-busy") === "false"
        && [...root.querySelectorAll("[data-widget]")].every(hasWidget)
        && figures().every((view) => view?.has_finished())
    const start = performance.now()
    button.click()
    while (!isWhole()) await new Promise((done) => setTimeout(done, 2))
    await Promise.all([new Promise(requestAnimationFrame), ...figures().map((view) => view.ready)])
    await new Promise((done) => setTimeout(done))
    return performance.now() - start
}}"""
_DRAG = """async (slider) => {
    const root = slider.getRootNode().host.closest(".lopa")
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


class _Worked(NamedTuple):
    """Times are medians, in milliseconds."""

    move: float
    python: float
    next_scenario: float
    updates: int
    settled: bool


def run() -> list[Figure]:
    with serving("benchmarks.pages") as (host, server), sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        loads = [
            [_load(browser, f"http://{host}/{name}") for name in ("bare", "heater")]
            for _ in range(_LOADS + 1)
        ]
        baseline = _echo(browser, f"http://{host}/echo")
        small, large = (
            _work(browser, f"http://{host}/study-{size}?view=scenario", server) for size in (3, 2_000)
        )
        rounds = [_visit(browser, f"http://{host}/heater") for _ in range(_VISITS)]
    bare, first = (median(times) for times in zip(*loads[1:], strict=True))
    visits = dict(zip(_VIEWS, map(median, zip(*rounds, strict=True)), strict=True))
    return [
        _ratio("slider to painted plot, against a bare message", small.move, baseline, 3),
        Figure("... of it in Python", f"{small.python:.0f} ms", "", None),
        _ratio("... at 2,000 scenarios, against 3", large.move, small.move, 1.3),
        _ratio("going to another scenario, in slider moves", large.next_scenario, large.move, 3),
        *[_ratio(f"first visit to {view}, in slider moves", visits[view], small.move, 6) for view in _VIEWS],
        Figure(
            "updates after a fast drag's last move",
            f"{large.updates}, {'settled' if large.settled else 'stale'}",
            "≤ 2, settled",
            large.updates <= 2 and large.settled,
        ),
        _ratio("first plot, against a bare page", first, bare, 1.2),
    ]


def _ratio(what: str, ours: float, other: float, most: float) -> Figure:
    measured = f"{ours:.0f} ms / {other:.0f} ms = {ours / other:.2f}×"
    return Figure(what, measured, f"≤ {most:g}×", ours / other <= most)


def _open(browser: Browser, url: str) -> tuple[Page, float]:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto(url, wait_until="commit", timeout=120_000)
    page.wait_for_function(_DRAWN, polling=10, timeout=120_000)
    return page, page.evaluate("performance.now()")


def _load(browser: Browser, url: str) -> float:
    page, milliseconds = _open(browser, url)
    page.wait_for_timeout(700)  # what the dashboard prepares next must not slow the page after it
    page.locator("[aria-busy=true]").wait_for(state="detached")
    page.close()
    return milliseconds


def _echo(browser: Browser, url: str) -> float:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto(url)
    page.wait_for_timeout(1000)
    line = page.locator("p.echo").element_handle()
    times: list[float] = [line.evaluate(_ECHO, str(number)) for number in range(_MOVES)]
    page.close()
    return median(times)


def _work(browser: Browser, url: str, server: psutil.Process) -> _Worked:
    page, _ = _open(browser, url)
    slider = page.get_by_label(_SLIDER).first.element_handle()
    slider.evaluate(_MOVE, 1)  # the what-if has begun, as for all but the first move of a drag
    page.wait_for_timeout(2000)
    before = sum(server.cpu_times()[:2])
    moves = [slider.evaluate(_MOVE, (1, 1, -1, -1)[number % 4]) for number in range(_MOVES)]
    python = (sum(server.cpu_times()[:2]) - before) / _MOVES * 1000
    updates, settled = slider.evaluate(_DRAG)
    onward, back = (page.get_by_label(f"{way} scenario", exact=True) for way in ("Next", "Previous"))
    steps = [(onward if onward.is_enabled() else back).evaluate(_PRESS) for _ in range(_STEPS)]
    page.close()
    return _Worked(median(moves), python, median(steps), updates, settled)


def _visit(browser: Browser, url: str) -> list[float]:
    """A new session starts at the Overview, and goes to each other view after a second's look."""
    page, _ = _open(browser, url)
    times = []
    for view in _VIEWS:
        page.wait_for_timeout(1000)
        times.append(page.locator("nav").get_by_role("button", name=view, exact=True).evaluate(_PRESS))
    page.close()
    return times
