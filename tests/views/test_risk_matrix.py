"""The risk matrix on the Overview, and the editors of the fuzzy one."""

import pytest
from offscreen import Offscreen

import lopa_core as lopa
from lopa_dashboard import Dashboard, OverviewView, UncertaintyView, plots


@pytest.fixture
def heater():
    study = lopa.load("heater")
    study.criteria["fatalities"].param.update(receptor="people", severity=5)
    study.criteria["injury"] = {"receptor": "people", "severity": 3, "tolerable": 1e-3}
    study.criteria["river"] = {"receptor": "environment", "severity": 2, "tolerable": 1e-2}
    return study


def test_it_is_out_of_sight_until_a_criterion_has_a_severity():
    assert "Risk matrix" not in Offscreen(OverviewView("cooling")).text


def test_the_plot_holds_each_outcome_before_and_after_with_its_verdict(heater):
    points = plots.risk_matrix(heater, "people").Points.I
    after, before = (points.select(when=when).sort("scenario") for when in ("after", "before"))
    assert after["frequency"] == pytest.approx([0.1**3.5, 0.1**4.5, 3e-6])
    assert before["frequency"] == pytest.approx([0.1, 0.1**1.5, 0.3 * 0.1**2.5])
    assert after["standing"].tolist() == ["intolerable", "intolerable", "unsure"]
    fuzzy = plots.risk_matrix(heater, fuzzy=True).Points.I
    assert fuzzy["index"] == pytest.approx([3, 2.5, 2])


def test_a_cell_lists_its_outcomes_and_what_cannot_be_placed_is_counted(heater):
    heater.scenarios["S4"] = {"criterion": "river"}
    page = Offscreen(OverviewView(heater)).use("Risk matrix")
    assert "0.1 before, 3.2×10⁻⁴ /yr after" in page.text
    assert "1 outcome not placed" in page.text
    page.use("Fatalities, above 1×10⁻⁶, up to 1×10⁻⁵ /yr: 1 after, 0 before")
    assert "S3 · Fuel-gas fire" in page.text and "S1 · Coil" not in page.text
    assert "No outcome has this receptor" in page.use("Environment").text


def test_a_severity_and_the_ranks_are_edited_refused_and_undone(heater):
    page = Offscreen(Dashboard(heater)).use("Risk matrix").use("Fuzzy", True)
    name = "Explosion: Fatalities"
    page.use(f"Severity and mitigation of {name}").use(f"Severity of {name}", "high")
    assert heater.scenarios["S2"].criterion == "fatalities"
    assert "2.25 (2.00 to 2.50)" in page.use(f"Severity of {name}", "4").text
    page.use(f"Effectiveness of {name}", "1").use(f"Speed of {name}", "0.5")
    assert "severity 3.5" in page.text
    page.use("Ranks and rules").use("Ranks", "3: 0 2 1")
    assert "It must not fall along a row" in page.text and not heater.matrix.ranks
    page.use("Ranks", "3: 0 1 2 3\n5: 0 5 6 7")
    assert (heater.matrix.lowest.point, heater.matrix.ranks["5"]) == (1e-6, (0, 5, 6, 7))
    assert "6.50" in page.text
    page.use("undo")
    assert heater.matrix.to_data() == {}


def test_the_papers_three_scenarios_side_by_side_before_and_after_its_changes():
    page = Offscreen(UncertaintyView("heater")).use("Scenarios side by side").use("After", "experts")
    names = {text for chart in page.frame["charts"].values() for text in chart["sources"]["labels"]["text"]}
    assert {"S2 · Explosion, before: 29× short", "S3 · Fuel-gas fire, after: met"} <= names
    assert page.view.study.layers["FZAL-125"].pfd.point == 0.01
