import panel as pn
import pytest

import lopa_core as lopa
from lopa_dashboard import Dashboard


def test_the_holoviews_objects_on_the_screen_hold_the_present_numbers():
    study = lopa.load("heater")
    dashboard = Dashboard(study, scenario="S1")
    screen = pn.panel(dashboard)
    staircase, _tree = screen.select(pn.pane.HoloViews)
    for pfd in (1e-3, 1e-5):
        study.layers["FZAL-137"].pfd = pfd
        assert staircase.object.Points.I["frequency"][-1] == pytest.approx(0.1**1.5 * pfd)
    dashboard._state.view = "learn"
    assert not screen.select(pn.pane.HoloViews)
