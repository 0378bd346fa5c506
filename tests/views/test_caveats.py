"""A number that could mislead a room comes with the words that stop it."""

import pytest
from offscreen import Offscreen
from one_cause import study_of

from lopa_core import decide, load
from lopa_dashboard import Dashboard, DecideView, ScenarioView


def test_a_verdict_on_the_point_value_also_gives_the_need_with_uncertainty():
    text = Offscreen(ScenarioView("heater", scenario="S2")).text
    assert "It needs 29× more risk reduction (3.2× before allowing for uncertainty)" in text
    assert "for uncertainty" not in Offscreen(ScenarioView(study_of("0.1", "0.1"))).text


def test_a_test_interval_that_takes_its_stated_pfd_along_says_so():
    study = load("unit")
    screen = Offscreen(ScenarioView(study, scenario="L2"))
    study.layers["earthing"].test_interval = "20 yr"
    assert "The PFD follows the test interval" in screen.text
    study.layers["earthing"].pfd = "0.8"
    assert "The PFD follows the test interval" not in screen.text


def test_the_show_gives_open_warnings_and_does_not_pass_tasks_off_as_errors():
    study = study_of({"opportunities": "50/yr", "probability": "0.01"}, "0.01")
    study.layers["L1"].kind = "alarm"
    screen = Offscreen(Dashboard(study)).use("Present").use("Next")
    assert "1 open warning: Too much credit for an operator" in screen.text
    assert "Before any error: Tasks a year" in screen.use("Layer by layer", True).text
    assert "1 open warning" in screen.use("Last").text


def test_the_show_names_each_decision_once():
    study = load("heater")
    decide.record_decision(study, "implement", "Agreed", ["experts"])
    study.decisions["later"] = {"name": "Second vent", "choice": "defer", "reason": "Next year"}
    text = Offscreen(Dashboard(study)).use("Present").use("Last").use("Back").text
    assert (
        text.count("Implement") == 1
        and "Implement: The experts' changes" in text
        and "Defer: Second vent" in text
    )


def test_a_target_is_tried_as_shown_and_says_if_an_audit_would_refuse_it():
    study = load("heater")
    screen = Offscreen(DecideView(study)).use("What would it take?").use("One outcome")
    assert screen.text.count("An audit would refuse this") == 2  # the control loop's rate, and the alarm
    screen.use("Try Alarm with operator response")
    assert study.layers["alarm"].pfd.corners == (0.00151, 0.0048, 0.0048, 0.0151)  # ~0.1..1 over 65.81
    assert "needs 10× more risk reduction" in screen.text  # the alarm counts as 0.1: 0.1 × 0.1 × 0.01 / 1e-5


def test_accepting_the_risk_is_never_the_default():
    study = load("heater")
    screen = Offscreen(DecideView(study)).use("Is it ALARP?").use("Record a decision…")
    assert "Choose what was decided" in screen.use("Reason", "Agreed").use("Record").text
    assert not study.decisions
    assert "has 2 intolerable outcomes" in screen.use("Accept the risk").text


@pytest.mark.parametrize(
    ("typed", "cost"), [("£45,000", 45_000), ("1 250 000", 1_250_000), ("12,5", 12.5), ("0,500", 0.5)]
)
def test_a_cost_is_read_as_the_page_prints_it(typed, cost):
    study = load("heater")
    study.appraisal.currency = "£"
    Offscreen(DecideView(study)).use("Cheapest set").use("alternatives/experts/cost", typed)
    assert study.alternatives["experts"].cost == cost


def test_reset_shrinks_an_axis_that_a_what_if_stretched():
    screen = Offscreen(ScenarioView("heater"))
    before = screen.frame["charts"]["0"]["y"]["range"]
    assert screen.use("PFD of Trip FZAL-137", "1e-12").frame["charts"]["0"]["y"]["range"] != before
    assert screen.use("Reset").frame["charts"]["0"]["y"]["range"] == before


def test_the_count_of_outcomes_not_met_is_a_row_and_heads_no_outcome():
    """On a phone each cell stands under its column's heading."""
    screen = Offscreen(DecideView("heater")).use("What are our options?")
    while "Side by side" not in screen.text:
        screen.view._receive({"key": "@again", "value": None, "id": "1"})
    head, body = screen.frame["html"].split('aria-label="Side by side"')[1].split("</thead>")[:2]
    assert "not met" not in head and "3 outcomes not met" in body
