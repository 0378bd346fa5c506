"""Working a view without a browser, by the messages that its page would send."""

import json
import re
from functools import lru_cache
from html.parser import HTMLParser


class _Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.texts, self.controls, self.tags, self._button = [], [], [], None
        self.dialog_at = self.dialog_end = None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        attributes = dict(attributes)
        if tag == "dialog" and self.dialog_at is None:
            self.dialog_at = len(self.controls)
        if "data-act" in attributes:
            self.controls.append({"text": "", "tag": tag, "options": [], **attributes})
            self._button = self.controls[-1] if tag == "button" else None
        elif tag == "option":
            self.controls[-1]["options"].append(attributes["value"])

    def handle_endtag(self, tag):
        if tag == "button":
            self._button = None
        if tag == "dialog" and self.dialog_end is None:
            self.dialog_end = len(self.controls)

    def handle_data(self, data):
        self.texts.append(data)
        if self._button:
            self._button["text"] += data


_parsed = lru_cache(maxsize=1)(_Page)


class Offscreen:
    def __init__(self, view):
        self.view, self.screen = view, view.__panel__()

    @property
    def frame(self):
        return json.loads(self.screen.frame)

    @property
    def page(self):
        """The frame, with what each widget shows in its place."""

        def widget(slot):
            return slot[0] + json.loads(self.screen.widgets[int(slot[1])].frame)["html"]

        return _parsed(re.sub(r'<div class="widget" data-widget="(\d+)"[^>]*>', widget, self.frame["html"]))

    @property
    def text(self):
        return "".join(self.page.texts)

    def control(self, name):
        """The attributes of the control with this label, text or key."""
        controls = self.page.controls
        for control in controls:
            if name in (control.get("aria-label"), control["text"], control["data-act"]):
                return control
        raise LookupError(f"{name!r} is not among {[c.get('aria-label') or c['text'] for c in controls]}")

    def use(self, name, value=None):
        """Press a button, or give a control a value."""
        self.view._receive({"key": self.control(name)["data-act"], "value": value, "id": "1"})
        return self
