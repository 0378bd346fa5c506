"""At λ = 0.5 the heater's S1 is 0.1/yr × (√0.1 + 1) / 2 × 0.01, against a tolerable 1e-5."""

import threading

import pytest
from offscreen import Offscreen

from lopa_core import Study, decide, evaluate, load
from lopa_dashboard.charts.chart import Dot, Label
from lopa_dashboard.charts.comparison import comparison
from lopa_dashboard.charts.scales import along, text_width
from lopa_dashboard.views.decide import DecideView, answers

S1 = 0.1 * (0.1**0.5 + 1) / 2 * 0.01
QUESTIONS = {
    "options": ("alternatives", "cheapest", "price"),
    "needs": ("sil", "targets"),
    "matters": ("inputs", "layers", "sampling"),
    "alarp": ("alarp",),
}
MARKUP = "<img src=x>{x}"


@pytest.fixture(autouse=True)
def patient(monkeypatch):
    monkeypatch.setattr(answers, "_MOMENT", 30)


def go(page, section):
    question = next(key for key, sections in QUESTIONS.items() if section in sections)
    page.use(f"decide/question/{question}")
    key = f"decide/section/{section}"
    return page.use(key) if any(control["data-act"] == key for control in page.page.controls) else page


def show(study="heater", section="alternatives"):
    return go(Offscreen(DecideView(study)), section)


def one_cause(frequency, pfd="0.1", name="Tank", **criterion):
    return Study.from_data(
        {
            "criteria": {"harm": {"name": name, "tolerable": "1e-3", **criterion}},
            "layers": {"trip": {"name": name, "pfd": pfd}},
            "scenarios": {
                "T": {
                    "name": name,
                    "criterion": "harm",
                    "causes": {"c": {"name": name, "frequency": frequency, "layers": ["trip"]}},
                }
            },
            "alternatives": {"better": {"name": name, "cost": 1, "layers": {"trip": {"pfd": "0.05"}}}},
        }
    )


def test_the_heaters_picture_shows_that_the_experts_fall_short():
    heater = load("heater")
    stated, experts = evaluate(heater)[0], evaluate(heater.with_alternatives("experts"))[0]
    chart = comparison(stated, [("Experts", experts)])
    names = {mark.text: mark.x for mark in chart.marks if isinstance(mark, Label) and mark.y < 0}
    assert names == pytest.approx(
        {
            "As stated: 66× short": S1,
            "Experts: still 6.6× short": S1 / 10,
            "Reduced by the minimum RRF as published, 65.81": 1e-5,
        }
    )
    deciding = [mark.x for mark in chart.marks if isinstance(mark, Dot) and mark.y == 0.5]
    assert deciding == pytest.approx([S1, S1 / 10, 1e-5])


def test_the_axis_makes_room_for_a_long_name():
    stated = evaluate(load("heater"))[0]
    chart = comparison(stated, [("A very long name " * 9, stated)])
    for name in (mark for mark in chart.marks if isinstance(mark, Label) and mark.y < 0):
        assert text_width(name.text) < (1 - along(chart.x, name.x)) * 960


@pytest.mark.parametrize(
    ("frequency", "pfd"),
    [
        ("0.1", "0.1"),
        ({"events": 0, "exposure": "10 yr"}, "1e-9..0.1..1"),
        (None, "0.1"),
        ("1e-30..1e4", "1"),
        ("1", None),
    ],
)
def test_every_section_draws_awkward_studies_and_keeps_text_as_text(frequency, pfd, caplog):
    study = one_cause(frequency, pfd, MARKUP)
    study.layers["trip"].kind = "sif"
    page = show(study)
    for section in (section for sections in QUESTIONS.values() for section in sections):
        go(page, section)
        assert "could not" not in page.text and "img" not in page.page.tags, section
    assert MARKUP in page.text and not caplog.records


def test_an_incomplete_outcome_says_what_it_lacks():
    assert "Needs a frequency for Tank before it can be judged" in show(one_cause(None), "targets").text


def test_only_the_shown_section_is_worked_out_and_only_when_its_study_changes(monkeypatch):
    calls, real = [], decide.cheapest_set
    monkeypatch.setattr(decide, "cheapest_set", lambda *a, **k: calls.append(1) or real(*a, **k))
    page = show()
    assert not calls
    page.use("Cheapest set").view.study.layers["FZAL-125"].pfd = "1e-3"
    assert len(calls) == 1 and "the present what-if is left out" in page.text
    assert "3 outcomes remain" in page.text
    page.use("Keep in the study")
    assert len(calls) == 2 and "2 outcomes remain" in page.text


def test_long_work_can_be_cancelled_and_an_old_answer_is_never_shown(monkeypatch):
    page = show(one_cause("0.015"), "cheapest")
    assert "is 'Tank', for 1." in page.text
    start, real = threading.Event(), decide.cheapest_set
    monkeypatch.setattr(decide, "cheapest_set", lambda *a, **k: start.wait(30) and real(*a, **k))
    monkeypatch.setattr(answers, "_MOMENT", 0)

    page.use("Cost of Tank", "700")
    assert "progress" in page.page.tags and page.frame["again"] and "In the set" not in page.text
    page.use("Cancel")
    assert "Cancelled." in page.text and not page.frame["again"]

    page.use("Start again")
    overtaken = page.view._ui.kept("decide/jobs", dict)["cheapest"][1]
    page.use("Cost of Tank", "900")
    assert overtaken.cancelled
    start.set()
    page.view._ui.kept("decide/jobs", dict)["cheapest"][1].wait(30)
    page.view._receive({"key": "@again", "value": None, "id": "2"})
    assert "is 'Tank', for 900." in page.text


def test_a_broken_alternative_is_named_and_can_be_deleted():
    heater = load("heater")
    heater.alternatives["gone"] = {"name": "Old idea", "layers": {"dike": {"status": "credited"}}}
    page = show(heater)
    assert "The alternative 'Old idea' does not fit the study" in page.text and "6.6× short" in page.text
    assert "The alternative 'Old idea' does not fit the study" in page.use("Cheapest set").text
    page.use("Alternatives").use("Delete Old idea").use("Cheapest set")
    assert "has no cost yet, so it is left out" in page.text


def test_trying_an_alternative_replaces_the_what_if_but_not_lambda():
    page = show()
    study = page.view.study
    study.layers["vent"].pfd, study.confidence = "1e-6", 0.9
    page.use("Try The experts' changes")
    assert (study.layers["vent"].pfd.d, study.layers["FZAL-137"].pfd.d, study.confidence) == (0.01, 1e-3, 0.9)
    page.use("undo")
    assert (study.layers["vent"].pfd.d, study.layers["FZAL-137"].pfd.d) == (1e-6, 0.01)


def test_a_refused_save_keeps_the_entries_and_the_what_if():
    page = show()
    study = page.view.study
    study.confidence = 0.6
    assert "disabled" in page.control("Save as alternative…")
    study.layers["vent"].pfd = "1e-6"
    page.use("Save as alternative…").use("Save alternative")
    assert "Give the alternative a name." in page.text
    page.use("Name", "Vent").use("Cost", "lots").use("Save alternative")
    assert "Cost: Cannot read 'lots'" in page.text and page.control("Name")["value"] == "Vent"
    assert list(study.alternatives) == ["experts"] and study.layers["vent"].pfd.point == 1e-6
    page.use("Cost", "").use("Save alternative")
    assert study.alternatives["vent"].cost is None and "dialog" not in page.page.tags
    assert (study.layers["vent"].pfd.d, study.confidence) == (0.01, 0.6)


def test_a_fifth_pick_drops_the_first():
    page = show("unit")
    names = [f"Compare {each.label}" for each in page.view.study.alternatives.values()]
    for name in names:
        page.use(name, False)
    for name in names[:5]:
        page.use(name, True)
    assert [name for name in names if "checked" in page.control(name)] == names[1:5]


def test_the_hse_example_is_weighed_once_its_assumptions_are_typed():
    """1e-5/yr less for 25 years, of a harm of £37,134,000: £9,283.5, or about £93,000 at a factor of 10."""
    page = show(one_cause("2e-4", acceptable="1e-6"), "alarp")
    assert "Needs the plant's remaining life, a disproportion factor and the value of the harm" in page.text
    page.use("Currency", "£").use("Remaining life", "25 yr").use("Disproportion factor", "10")
    page.use("Value of the harm of Tank", "37134000").use("Cost of Tank", "92000")
    assert "9.9 times the benefit of £9,28" in page.text and "Reasonably practicable" in page.text
    assert "Grossly disproportionate" in page.use("Cost of Tank", "94000").text
    assert not page.view._state.what_if


def test_an_alternative_on_the_record_is_not_deleted():
    heater = load("heater")
    decide.record_decision(heater, "defer", "No budget.", ["experts"])
    assert "is on the record" in show(heater).use("Delete The experts' changes").text
    assert "experts" in heater.alternatives


def test_a_gap_with_no_safety_function_is_led_to_its_target():
    """0.5 a year through a layer of 0.1, against 1e-3: that layer needs 500, or one more needs 50."""
    page = show(one_cause("0.5"), "targets")
    assert "SIL targets" not in page.text
    assert "Target: SIL 2 (PFD ≤ 2×10⁻³, RRF 500). Falls short." in page.use("Tank is a safety function").text
    page = show(one_cause("0.5"), "targets").use("Add a safety function for Tank")
    assert "Target: SIL 1 (PFD ≤ 0.02, RRF 50). Would meet it, once credited." in page.text


def test_a_gap_says_why_it_is_more_than_the_stated_numbers_need():
    """0.1 a year against 1e-3: a PFD of 0.05 leaves 5, and an operator's 0.1 leaves 10."""
    study = one_cause("0.1", "0.05")
    study.layers["trip"].kind = "alarm"
    study.layers["elsewhere"] = {"kind": "sif", "pfd": "0.01"}
    assert "10× more risk reduction5× with the credit that the checks doubt" in show(study, "sil").text
    study.layers["trip"].param.update(kind="passive", pfd="0.01..0.05..0.15")
    assert "10× more risk reduction5× before allowing for uncertainty" in show(study, "sil").text


def test_the_comparison_says_what_it_does_not_count_and_what_it_cannot_rank():
    study = one_cause("0.1", "0.02..0.1..0.3")
    study.alternatives["better"].layers = {"trip": {"pfd": "0.05..0.08..0.2"}}
    assert "Cannot be ranked" in show(study).text
    study.layers["trip"].kind = "alarm"
    assert "Not counted: 'Tank' claims a PFD of 0.08" in show(study).text


def test_an_acceptance_does_not_cover_a_what_if_in_the_sil_targets():
    """With the alarm at its accepted 0.05, the trip of 0.1 leaves 0.005 against 0.001."""
    data = one_cause("1").to_data()
    data["layers"]["trip"]["kind"] = "sif"
    data["layers"]["alarm"] = {"kind": "alarm", "pfd": 0.05, "accepted": {"operator-credit": "Drilled."}}
    data["scenarios"]["T"]["causes"]["c"]["layers"] = ["alarm", "trip"]
    page = show(Study.from_data(data), "sil")
    assert "Falls short" in page.text
    page.view.study.layers["alarm"].pfd = 0.001
    assert "Rests on a doubted credit" in page.text
