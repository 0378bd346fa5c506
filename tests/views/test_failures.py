"""An error inside a callback shows a message, keeps the study, and leaves no old verdict up."""

from offscreen import Offscreen

from lopa_core import load
from lopa_core.editing.what_if import WhatIf
from lopa_dashboard import Dashboard, state

TRIP = "PFD of Trip FZAL-137"


def fail(*_):
    raise ZeroDivisionError


def test_a_view_that_fails_shows_no_numbers_and_comes_back(monkeypatch):
    study = load("heater")
    screen = Offscreen(Dashboard(study, scenario="S1"))
    assert "3.2×10⁻⁴ /yr" in screen.text
    with monkeypatch.context() as patch:
        patch.setattr(state, "evaluate", fail)
        screen.use(TRIP, "SIL 3")
    assert "could not be drawn" in screen.text and "ZeroDivisionError" in screen.text
    assert "×10" not in screen.text and "Intolerable" not in screen.text and not screen.frame["charts"]
    assert str(study.layers["FZAL-137"].pfd) == "SIL 3"
    assert "3.2×10⁻⁴ /yr" in screen.use("Undo the last change").text


def test_an_action_that_fails_says_so_beside_the_present_verdict(monkeypatch):
    monkeypatch.setattr(WhatIf, "reset", fail)
    screen = Offscreen(Dashboard("heater", scenario="S1")).use(TRIP, "SIL 3").use("Reset")
    assert "That did not work (ZeroDivisionError). The study is kept." in screen.text
    assert "Intolerable3.2×10⁻⁵ /yr" in screen.text and screen.control(TRIP)["value"] == "SIL 3"
    assert "did not work" not in screen.use("Dismiss").text
