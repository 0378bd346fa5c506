import pytest
from offscreen import Offscreen

from lopa_core import Study, evaluate, load
from lopa_core.methods.bypass import bypass
from lopa_core.methods.lookup import lookup_table
from lopa_dashboard import Dashboard, ScenarioView
from lopa_dashboard.charts.bypass import bypass_chance
from lopa_dashboard.charts.chart import Dot, Label
from lopa_dashboard.charts.lookup_table import lookup_grid

FOLDS = ("details", "details-study", "scenario", "finding", "part", "overview")


def small(scenarios=1, layer=None, **cause):
    causes = {"leak": {"frequency": "0.1", "layers": ["trip"], **cause}}
    return Study(
        criteria={"fire": {"tolerable": "1e-4", "source": "Site rule"}},
        layers={"trip": {"pfd": "0.01", **(layer or {})}},
        scenarios={
            f"S{n + 1}": {"criterion": "fire", "causes": causes, "modifiers": {"ignition": "0.5"}}
            for n in range(scenarios)
        },
    )


def frequency(study):
    return evaluate(study)[0].frequency


def unfolded(view):
    screen = Offscreen(view)
    while closed := [
        control["data-act"]
        for control in screen.page.controls
        if control.get("aria-expanded") == "false" and control["data-act"].split("/")[0] in FOLDS
    ]:
        screen.use(closed[0])
    return screen


def test_another_form_starts_blank_and_changes_nothing_until_it_is_used():
    study = small()
    before = study.to_data()
    screen = Offscreen(ScenarioView(study)).use("Details of leak")
    screen.use("Basis of the frequency of leak", "counted")
    assert screen.control("Events")["value"] == screen.control("Exposure")["value"] == ""
    screen.use("Events", "-1").use("Exposure", "10 yr").use("Use this frequency")
    assert screen.frame["html"].count('class="refusal"') == 1 and "data-focus" in screen.control("Events")
    assert study.to_data() == before
    screen.use("Cancel").use("Basis of the frequency of leak", "counted")
    assert screen.control("Exposure")["value"] == ""
    screen.use("Events", "4").use("Exposure", "10 yr").use("Use this frequency")
    assert frequency(study) == pytest.approx(0.4 * 0.01 * 0.5)
    screen.use("undo")
    assert study.to_data() == before


def test_a_first_part_asks_for_the_test_interval_and_is_one_step_to_undo():
    study = small()
    before = study.to_data()
    screen = Offscreen(ScenarioView(study)).use("Details of trip").use("Basis of the PFD of trip", "parts")
    screen.use("Name", "Sensor").use("Undetected failures, λDU", "1e-6/h")
    screen.use("form/layers/trip/part/test_interval", "1 yr").use("Add the part")
    assert frequency(study) == pytest.approx(0.1 * 1e-6 * 4380 * 0.5)
    screen.use("undo")
    assert study.to_data() == before


def test_parts_cannot_rest_on_a_test_interval_that_a_reset_would_take_away():
    study = small()
    screen = Offscreen(ScenarioView(study)).use("Details of trip").use("Basis of the PFD of trip", "parts")
    study.layers["trip"].test_interval = "1 yr"
    screen.use("Name", "Sensor").use("Undetected failures, λDU", "1e-6/h").use("Add the part")
    assert "Keep it or reset it first" in screen.text
    assert frequency(study) == pytest.approx(5e-4)


def test_a_change_of_form_that_would_break_an_alternative_is_refused():
    screen = Offscreen(ScenarioView("trips")).use("Details of High-pressure trip")
    screen.use("Basis of the PFD of High-pressure trip", "stated").use("PFD", "0.01").use("Use this PFD")
    assert "would break the alternative 'Add a second channel (1oo2)'" in screen.text


def test_an_override_does_not_turn_a_what_if_into_a_stated_value():
    study = small()
    screen = Offscreen(ScenarioView(study)).use("Probability of ignition", "0.1").use("Details of ignition")
    screen.use("A value for this cause alone: ignition", True)
    assert frequency(study) == pytest.approx(1e-4)
    screen.use("Reset")
    assert frequency(study) == pytest.approx(5e-4)


def test_a_preset_brings_its_source_and_a_reset_takes_both_back():
    study = small()
    before = study.to_data()
    screen = Offscreen(ScenarioView(study)).use("Presets for ignition", "Remote tank farm")
    screen.use("Details of fire").use("Presets for fire", "UK HSE, public")
    assert "Typical value" in study.scenarios["S1"].modifiers["ignition"].source
    assert "HSE" in study.criteria["fire"].source
    screen.use("Reset")
    assert study.to_data() == before


def test_a_warning_on_another_cause_is_one_click_away():
    study = small()
    study.scenarios["S1"].causes["rare"] = {"frequency": {"events": 1, "exposure": "1e5 yr"}}
    screen = Offscreen(ScenarioView(study))
    assert "Sparse evidence" not in screen.text
    assert "Sparse evidence" in screen.use("1 warning at rare ›").text


def test_a_finding_that_only_the_whole_study_shows_is_shown_at_its_input():
    screen = Offscreen(Dashboard(small(scenarios=3, frequency="0.6"))).use("overview/findings").use("S1 ›")
    assert "Demanded 1.8 /yr in all, by 3 causes" in screen.text
    assert "by 3 causes together" in screen.text


def test_notes_are_folded_and_paged():
    screen = Offscreen(Dashboard(small(scenarios=15, frequency="0.01"))).use("overview/findings")
    assert "has no source" not in screen.text
    assert screen.use("31 notes").text.count("has no source") == 20
    assert screen.use("findings/note/page/Next page").text.count("has no source") == 11


def test_a_rung_of_the_ladder_leads_to_its_outcome():
    screen = Offscreen(ScenarioView("unit", scenario="T1")).use("scenario/ladder").use("ladder/release")
    assert "tolerable: 0.01 /yr" in screen.text


def test_closed_folds_evaluate_nothing_but_the_scenario():
    view = ScenarioView("unit", scenario="T1")
    view.study.criteria["fatality"].shared_by = 1  # the verdict on a share needs the whole sum
    Offscreen(view).use("Details of Tank farm dike").use("PFD of Tank farm dike", "0.02")
    assert ("results", "T1") in view._state._now
    assert not {("results", None), ("bypass", "dike"), "lookup"} & set(view._state._now)


@pytest.mark.parametrize(
    "study",
    [
        small(frequency=None),
        small(enabling={"never": "0"}),
        small(layer={"pfd": None, "name": "<img src=x>"}),
        small(layer={"status": "rejected", "bypass": "1 yr", "bypass_chance": "0.999"}, frequency="1e4"),
        Study(layers={"trip": {}}, scenarios={"S1": {"causes": {"leak": {"layers": ["trip"]}}}}),
    ],
)
def test_everything_unfolds_on_an_odd_study(study):
    screen = unfolded(ScenarioView(study)).use("bypass/trip/open")
    assert "Bypass length" in screen.text
    assert "img" not in screen.page.tags
    assert "Each outcome lies in the class" in unfolded(Dashboard(study)).text


def test_the_lookup_table_shows_a_company_table_and_says_what_it_cannot_place():
    study = small(scenarios=2)
    study.scenarios["S2"].causes["leak"].frequency = "5"
    study.lookup = {"counts": "layers", "classes": {"likely": {"up_to": "0.1", "needs": {"fire": 1}}}}
    marks = lookup_grid(lookup_table(study, evaluate(study))).marks
    assert [mark.text for mark in marks if isinstance(mark, Label)] == ["Needs 1 layer", "S1"]
    text = Offscreen(Dashboard(study)).use("overview/lookup").text
    assert "1 outcome cannot be placed" in text
    assert "It passes 1 outcome that the full equation fails" in text


def test_the_bypass_plot_marks_this_bypass_and_the_longest():
    marks = bypass_chance(bypass(load("trips"), "trip")).marks
    dots = [number for mark in marks if isinstance(mark, Dot) for number in (mark.x, mark.y)]
    assert dots == pytest.approx([5, 1e-3, 2.5, 5e-4], rel=1e-3)
