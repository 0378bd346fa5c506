"""Driving the dashboard in Chromium, as a user does."""

import os
import re
import subprocess
import sys
import time
from contextlib import contextmanager
from urllib.parse import urlsplit

from playwright.sync_api import expect

PATIENCE = 30_000
expect.set_options(timeout=PATIENCE)


class Server:
    """`lopa serve` on a free port."""

    def __init__(self, *arguments, state_dir, cwd=None):
        command = [sys.executable, "-m", "lopa_dashboard", "serve", *map(str, arguments), "--no-browser"]
        command += [] if "--port" in command else ["--port", "0"]
        environment = {**os.environ, "LOPA_STATE_DIR": str(state_dir), "PYTHONUTF8": "1"}
        self.process = subprocess.Popen(
            command, stdout=subprocess.PIPE, encoding="utf-8", env=environment, cwd=cwd
        )
        for line in self.process.stdout:
            if found := re.search(r"http://\S+", line):
                self.url = found[0]
                return
        raise RuntimeError("The server ended without printing its address.")

    def kill(self):
        self.process.kill()
        self.process.wait()
        self.process.stdout.close()


@contextmanager
def serving(*arguments, **options):
    server = Server(*arguments, **options)
    try:
        yield server
    finally:
        server.kill()


def wait_until_kept(state, text):
    for _ in range(PATIENCE // 20):
        if any(text in work.read_bytes() for work in state.glob("recovery/*.work")):
            return
        time.sleep(0.02)
    raise AssertionError("The work was never written for recovery.")


class User:
    """One browser with one page. ``faults`` holds console errors and requests to other hosts."""

    def __init__(self, browser, size=(1366, 768), mobile=False):
        viewport = {"width": size[0], "height": size[1]}
        self.context = browser.new_context(viewport=viewport, is_mobile=mobile, has_touch=mobile)
        self.context.set_default_timeout(PATIENCE)
        self.page = self.context.new_page()
        self.faults = []
        self.page.on("console", lambda line: line.type == "error" and self.faults.append(line.text))
        self.page.on("pageerror", lambda error: self.faults.append(f"{error}\n{error.stack}"))
        self.page.on("request", self._note_outside)

    def _note_outside(self, request):
        address = urlsplit(request.url)
        if address.scheme in ("http", "https") and address.hostname != "127.0.0.1":
            self.faults.append(f"request to {request.url}")

    def visit(self, url):
        self.page.goto(url)
        self.page.locator(".lopa main").wait_for()
        return self.settle()

    def settle(self):
        """Wait until everything that was done has been answered."""
        expect(self.page.locator(".lopa[aria-busy=true]")).to_have_count(0)
        return self

    def control(self, label):
        return self.page.get_by_label(label, exact=True)

    def click(self, name):
        self.page.get_by_role("button", name=name, exact=isinstance(name, str)).click()
        return self.settle()

    def type(self, label, text):
        self.control(label).fill(text)
        self.control(label).press("Enter")
        return self.settle()

    def choose(self, label, value):
        self.control(label).select_option(value)
        return self.settle()

    def drag(self, label, to, steps=12):
        """Drag a slider to a share of its length."""
        slider = self.control(label)
        slider.scroll_into_view_if_needed()
        box = slider.bounding_box()
        low, high, now = slider.evaluate("slider => [slider.min, slider.max, slider.value].map(Number)")
        thumb = 14

        def at(share):
            return box["x"] + thumb / 2 + share * (box["width"] - thumb), box["y"] + box["height"] / 2

        self.page.mouse.move(*at((now - low) / (high - low)))
        self.page.mouse.down()
        self.page.mouse.move(*at(to), steps=steps)
        self.page.mouse.up()
        return self.settle()

    def sees(self, text, within="main"):
        expect(self.page.locator(f".lopa {within}").first).to_contain_text(text)
        return self

    def too_wide(self):
        """What scrolls sideways or is cut off at the window's edge, but for a diagram in its own frame."""
        script = """(root) => [root, ...root.querySelectorAll("*")].filter((each) => {
            if (each.closest(".stage-scroll, .files-cells") || !each.checkVisibility()) return false
            const {left, right, width} = each.getBoundingClientRect()
            const scrolls = /auto|scroll/.test(getComputedStyle(each).overflowX) && !each.matches("textarea")
            const isOut = width > 0 && (left < -1 || right > innerWidth + 1) && !each.closest("p, .one-line")
            return isOut || (scrolls && each.scrollWidth > each.clientWidth + 1)
        }).map((each) => `${each.localName}.${each.className}`).slice(0, 6)"""
        return self.page.locator(".lopa").evaluate(script)

    def plotted(self, source, column, plot=0):
        """A column of a data source (areas, lines, dots or labels) of the page's nth Bokeh figure."""
        figure = self.page.locator(".plot > .bk-Figure").nth(plot)
        figure.wait_for()
        script = """(element, [source, column]) => {
            const view = [...Bokeh.index.all_views()].find((each) => each.el === element)
            return [...view.model.renderers.find((each) => each.name === source).data_source.data[column]]
        }"""
        return figure.evaluate(script, [source, column])
