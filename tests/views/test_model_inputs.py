"""What the screen and the reports say of test intervals, shared modifiers, outcomes' layers and words."""

from pathlib import Path

import pytest
from offscreen import Offscreen

from lopa_core import Study, evaluate
from lopa_dashboard import ScenarioView

FILES = Path(__file__).parents[1] / "files" / "study"


def test_the_screen_says_that_a_pfd_has_followed_its_test_interval():
    study = Study(
        layers={"trip": {"pfd": 0.01, "test_interval": "1 yr"}},
        scenarios={"s": {"causes": {"a": {"frequency": 0.1, "layers": ["trip"]}}}},
    )
    screen = Offscreen(ScenarioView(study)).use("Details of trip").use("Test interval of trip", "5 yr")
    assert "The PFD follows the test interval: it is 0.01 at 1 yr, so 0.05 at 5 yr." in screen.text
    assert evaluate(study)[0].frequency == pytest.approx(0.005)
    screen.use("Reset")
    assert "follows the test interval" not in screen.text
    assert evaluate(study)[0].frequency == pytest.approx(0.001)
