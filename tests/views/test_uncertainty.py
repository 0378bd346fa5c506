"""Doubt, experts, words and updated rates on the screen."""

import pytest
from offscreen import Offscreen

from lopa_core import Study, evaluate, load, save
from lopa_dashboard import ScenarioView, UncertaintyView, WorksheetView

THREE = {"Operations": "0.01..0.03..0.1", "Process": "0.01..0.1..0.3", "Vendor": "1e-4..1e-3..3e-3"}


def plant(pfd=0.01, frequency=0.1, **more):
    causes = {"seal": {"name": "Seal", "frequency": frequency, "layers": ["dike"]}}
    return Study(
        criteria={"fire": {"tolerable": 9e-3}},
        layers={"dike": {"name": "Dike", "pfd": pfd, "kind": "passive"}},
        scenarios={"leak": {"name": "Leak", "criterion": "fire", "causes": causes}},
        **more,
    )


def test_factors_are_set_together_or_by_kind_and_move_a_widened_study():
    study = plant()
    page = Offscreen(UncertaintyView(study))
    assert "The only pass holds" in page.text
    assert "Leak✓ Holds5Seal" in page.text
    assert "A factor is one number" in page.use("Factor on every single value", "0.5").text
    page.use("Widen every single value").use("By kind").use("Factor on layers", "10")
    assert str(study.layers["dike"].pfd) == "0.01 EF 10"
    assert "Leak△ Does not hold5Dike · enough to hold" in page.text
    assert "Widen every single value" in page.use("Reset").text


def test_opinions_are_entered_compared_edited_and_undone():
    study = plant(words={"fair": THREE["Operations"]})
    page = Offscreen(UncertaintyView(study)).use("Details of Dike").use("Experts' opinions of Dike")
    assert "at least one expert" in page.use("Use these opinions").text
    for row, (name, opinion) in enumerate((THREE | {"Operations": "fair"}).items(), 1):
        page.use(f"Expert {row}", name).use(f"Opinion {row}", opinion)
    assert "The choice of pool changes the verdict on 1 outcome" in page.text
    assert "'Vendor' is listed twice" in page.use("Expert 4", "Vendor").use("Use these opinions").text
    assert "'Safety' has no opinion" in page.use("Expert 4", "Safety").use("Use these opinions").text
    page.use("Expert 4", "").use("Use these opinions")
    assert study.to_data()["layers"]["dike"]["pfd"]["experts"] == THREE | {"Operations": "fair"}
    assert not page.view._state.what_if

    page.use("Consensus")
    assert evaluate(study)[0].frequency == pytest.approx(0.1 * 1.906e-2, rel=1e-3)
    page.use("Reset").use("Experts' opinions of Dike")
    assert page.control("Opinion 1")["value"] == "fair"
    page.use("Expert 2", "").use("Opinion 2", "").use("Try as a what-if")
    assert study.layers["dike"].pfd.point == 0.03
    assert page.use("↶ Undo").view.study.layers["dike"].pfd.point == 0.1


def test_a_consensus_with_a_corner_of_0_is_refused_by_name():
    study = plant()
    study.scenarios["leak"].modifiers["ignition"] = {"name": "Ignition", "probability": 0.5}
    page = Offscreen(ScenarioView(study)).use("Details of Ignition").use("Experts' opinions of Ignition")
    page.use("Expert 1", "Vendor").use("Opinion 1", "0..0.05..0.1")
    assert "there is no consensus" in page.text
    assert "The opinion of 'Vendor' reaches 0" in page.use("Consensus").use("Use these opinions").text
    assert study.scenarios["leak"].modifiers["ignition"].probability.point == 0.5


def test_a_word_is_defined_used_changed_renamed_and_deleted():
    study = plant()
    page = Offscreen(WorksheetView(study))
    assert "Words" not in page.text
    page.use("Study and settings").use("study/words")
    page.use("New word", "good").use("Its meaning", "0.02 EF 3").use("Add the word")
    page.use("Layers").use("PFD of Dike", "good")
    assert page.control("PFD of Dike")["list"] == "words"
    assert '<option value="good"' in page.frame["html"]
    page.use("Words").use("Meaning of good", "0.05").use("The word good", "fair")
    assert (str(study.layers["dike"].pfd), evaluate(study)[0].frequency) == ("fair", pytest.approx(0.005))
    assert "does not fit here" in page.use("Meaning of fair", "2").text
    page.use("Delete the word fair")
    assert str(study.layers["dike"].pfd) == "0.05"


def test_a_generic_rate_is_updated_by_the_count(tmp_path):
    """NUREG/CR-6823 Table 6.4."""
    study = plant(words={"usual": "0.144/yr"}, frequency={"events": 1, "exposure": "4.89 yr"})
    page = Offscreen(UncertaintyView(study)).use("Details of Seal")
    page.use("Basis of the frequency of Seal", "updated").use("Generic rate", "usual")
    assert "updated with 1 event in 4.89 yr = 0.179" in page.text
    page.use("Use this frequency")
    assert all(
        words in page.text for words in ("Generic0.144", "Observed0.204", "Updated0.179 (0.021 to 0.46")
    )
    assert "The generic rate and the plant's count: Seal" in page.text
    save(study, tmp_path / "study.yaml")
    assert str(load(tmp_path / "study.yaml").scenarios["leak"].causes["seal"].frequency.prior) == "usual"
    page.use("Basis of the frequency of Seal", "counted").use("Use this frequency")
    assert evaluate(study)[0].frequency == pytest.approx(0.01 / 4.89)


@pytest.mark.parametrize(
    ("stated", "change"),
    [
        ({"pfd": {"experts": THREE}}, {"layers": {"dike": {"pfd": {"pool": "consensus"}}}}),
        (
            {"frequency": {"events": 1, "exposure": "9 yr"}},
            {"scenarios": {"leak": {"causes": {"seal": {"frequency": {"events": 0}}}}}},
        ),
    ],
)
def test_a_what_if_is_not_kept_at_the_cost_of_an_alternative(stated, change):
    study = plant(**stated, alternatives={"other": {"name": "Another view", **change}})
    page = Offscreen(ScenarioView(study))
    study.layers["dike"].pfd = study.scenarios["leak"].causes["seal"].frequency = 0.05
    assert "would break the alternative 'Another view'" in page.use("Keep in the study").text
    page.use("Reset")
    assert evaluate(study.with_alternatives("other"))[0].frequency
