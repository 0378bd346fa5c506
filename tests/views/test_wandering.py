"""A user who works controls at random, in every view, on studies that are hard to show."""

import random
from collections import Counter

import pytest
from awkward_studies import incomplete, marked_up
from offscreen import Offscreen

from lopa_core import Study, load, wording
from lopa_core.checks import Verdicts
from lopa_dashboard.app import Dashboard
from lopa_dashboard.state import State

TRAP = "\"'></textarea></select><blink data-act=x>{x}"
ENTRIES = [TRAP, "", "0", "1", "3", "0.05", "1e-9", "0.01..0.2", "SIL 2", "8 h", "2e-6/h", "2oo3", "-1"]
VIEWS = ["overview", "scenario", "uncertainty", "decide", "worksheet", "learn", "present"]


def with_markup():
    study, texts = marked_up()
    for *place, key in texts:
        setattr(study.find(tuple(place)), key, TRAP)
    return study


STUDIES = {"markup": with_markup, "incomplete": incomplete, "unit": lambda: load("unit"), "empty": Study}


def entry(control, chance):
    if control["tag"] == "select":
        return chance.choice(control["options"])
    if control.get("type") == "range":
        return chance.randint(int(control["min"]), int(control["max"]))
    return "checked" not in control if control.get("type") == "checkbox" else chance.choice(ENTRIES)


def wander(name, seed, steps):
    """Gives the page and its state after each step. A visitor cannot touch this computer's files."""
    chance, used, state = random.Random(seed), Counter(), State(STUDIES[name](), visitor="0" * 32)
    screen = Offscreen(Dashboard(state))
    for view in VIEWS:
        state.view = view
        for _ in range(steps):
            page = screen.page
            yield page, state
            offered = [
                control
                for control in page.controls[page.dialog_at or 0 : page.dialog_end]
                if "disabled" not in control
                and control.get("type") != "file"
                and not control["data-act"].startswith(("view/", "files/", "report", "picture"))
                and control["text"] not in ("PNG", "SVG", "Present", "Leave")
            ]
            if not offered:
                offered = [control for control in page.controls if control["tag"] == "dialog"]
            control = min(offered, key=lambda each: used[each["data-act"]] + 2 * chance.random())
            used[control["data-act"]] += 1
            screen.use(control["data-act"], entry(control, chance))


@pytest.mark.parametrize("name", STUDIES)
def test_nothing_fails_text_stays_text_and_no_verdict_is_stale(name, caplog, seed=1, steps=35):
    verdicts, trapped = 0, 0
    for page, state in wander(name, seed, steps):
        text = "".join(page.texts)
        assert "blink" not in page.tags
        assert not caplog.records, caplog.text
        trapped += TRAP in text
        if state.view == "scenario" and state.chosen_scenario():
            fresh = Verdicts(Study.from_data(state.study.to_data()))
            verdict = fresh.get(state.chosen_scenario(), state.outcome)
            assert f"{verdict.name}{wording.outcome_frequency(verdict.result)}" in text
            verdicts += 1
    assert name != "markup" or (verdicts and trapped > steps)
