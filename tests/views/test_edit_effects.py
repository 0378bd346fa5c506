"""An edit says what it did to results that are out of sight."""

import re

import pytest
from offscreen import Offscreen

from lopa_core import Study
from lopa_dashboard import Dashboard


def study_with(frequency=10, **layer):
    causes = {"surge": {"frequency": frequency, "layers": ["trip"]}}
    return Study(
        words={"good": 0.01},
        criteria={"fire": {"tolerable": 0.005}},
        layers={"trip": {"name": "Pressure trip", "pfd": "good", "test_interval": "1 yr", **layer}},
        scenarios={"S1": {"criterion": "fire", "causes": causes}},
    )


def table(name, study):
    return Offscreen(Dashboard(study)).use("Worksheet").use(name)


def test_a_longer_interval_that_lowers_a_result_says_so():
    screen = table("Layers", study_with(pfd=0.01)).use("Test interval of Pressure trip", "10 yr")
    assert "The PFD of 'Pressure trip' stays 0.01." in screen.text
    assert "from 0.02 /yr to 2×10⁻³ /yr" in screen.text  # 2 × 0.01 / T
    assert "check that the PFD holds for 10 yr" in screen.text
    assert "PFD holds" not in screen.use("Test interval of Pressure trip", "6 months").text


@pytest.mark.parametrize(
    ("inputs", "lowers", "asks"),
    [
        ({"frequency": 0.01}, False, True),
        ({"frequency": "0.01..0.1..10"}, True, True),
        ({"test_interval": None}, True, True),
        ({"frequency": 0.01, "test_interval": None}, False, False),
    ],
)
def test_what_is_said_of_an_interval_follows_what_it_did(inputs, lowers, asks):
    text = table("Layers", study_with(**inputs)).use("Test interval of Pressure trip", "10 yr").text
    assert ("this interval lowers" in text, "check that the PFD holds" in text) == (lowers, asks)


def test_a_first_interval_in_the_scenario_view_says_that_the_result_rests_on_it():
    screen = Offscreen(Dashboard(study_with(test_interval=None), scenario="S1"))
    assert "PFD holds" not in screen.use("Details of Pressure trip").text
    assert "check that the PFD holds for 10 yr" in screen.use("Test interval of Pressure trip", "10 yr").text


def test_a_word_names_its_users_and_what_a_new_meaning_moves():
    screen = table("Words", study_with(frequency=0.1))
    assert "Pressure trip" in screen.text
    assert "from 1×10⁻³ /yr to 0.01 /yr, which is “Intolerable”" in screen.use("Meaning of good", "0.1").text


def test_another_study_gets_a_page_of_its_own_which_starts_at_the_top():
    def page():
        return re.search(r"<main[^>]*>", screen.frame["html"])[0]

    dashboard = Dashboard("cooling")
    screen = Offscreen(dashboard)
    first = page()
    dashboard.study.title = "Edited"
    assert page() == first
    dashboard._state.open("hexane")
    assert page() != first


def test_an_outcome_with_no_name_goes_by_its_scenario():
    study = study_with()
    study.scenarios["S1"].criterion = None
    assert "lowers S1 from" in table("Layers", study).use("Test interval of Pressure trip", "10 yr").text
