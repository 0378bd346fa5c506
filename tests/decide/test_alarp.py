import pytest

from lopa_core import LopaError, Study, decide

HARM = 20 * 1_336_800 + 40 * 207_200 + 100 * 20_500 + 200 * 300


@pytest.fixture
def study():
    """The UK HSE checklist's example: a measure removes an explosion of 1e-5 a year, for 25 years."""
    return Study.from_data(
        {
            "criteria": {"blast": {"tolerable": 1e-4, "acceptable": 1e-6, "harm": HARM}},
            "scenarios": {"S": {"criterion": "blast", "causes": {"c": {"frequency": 1e-5}}}},
            "appraisal": {"currency": "£", "life": "25 yr", "disproportion": 10},
            "alternatives": {"fix": {"cost": 90_000, "scenarios": {"S": None}}},
        }
    )


def weighed(study):
    return decide.cost_benefit(study)[0]


def test_the_hse_figures(study):
    answer = weighed(study)
    assert answer.benefit == pytest.approx(9283.5)
    assert round(answer.justified_cost, -3) == 93_000


@pytest.mark.parametrize(("cost", "verdict"), [(92_835, "practicable"), (92_836, "disproportionate")])
def test_a_cost_on_the_edge_is_not_disproportionate(study, cost, verdict):
    study.alternatives["fix"].cost = cost
    assert weighed(study).verdict == verdict


def test_discounting(study):
    study.appraisal.discount_rate = "3.5%"
    assert weighed(study).benefit == pytest.approx(sum(1e-5 * HARM / 1.035**year for year in range(1, 26)))


@pytest.mark.parametrize(
    ("frequency", "verdict"), [(2e-4, "intolerable"), (1e-6, "acceptable"), (None, "incomplete")]
)
def test_money_decides_only_in_the_alarp_band(study, frequency, verdict):
    study.alternatives["fix"].cost = 1e12
    study.scenarios["S"].causes["c"].frequency = frequency
    assert weighed(study).verdict == verdict


@pytest.mark.parametrize(
    ("other", "verdict", "benefit"), [(1.5e-5, "disproportionate", 0.5), (1e-3, "unsafe", -98)]
)
def test_harm_done_elsewhere_counts_against_a_measure(study, other, verdict, benefit):
    study.scenarios["T"] = study.scenarios["S"].copy()
    study.alternatives["fix"].scenarios = {"S": None, "T": {"causes": {"c": {"frequency": other}}}}
    answer = weighed(study)
    assert (answer.verdict, answer.benefit) == (verdict, pytest.approx(9283.5 * benefit))


def test_an_outcome_has_its_own_harm_before_the_criterion(study):
    with study.batch():
        study.scenarios["S"].criterion = None
        study.scenarios["S"].outcomes["blast"] = {"criterion": "blast", "harm": 1e6}
    assert weighed(study).benefit == pytest.approx(250)


def test_nothing_that_is_missing_is_assumed(study):
    study.alternatives["fix"].cost = study.criteria["blast"].harm = study.appraisal.life = None
    answer = weighed(study)
    assert (answer.verdict, answer.benefit) == ("incomplete", None)
    assert "a cost, the plant's remaining life and the value of the harm for S (blast)" in answer.summary


def test_a_decision_is_kept_in_the_study(study):
    decision = decide.record_decision(study, "accept-risk", "The plant closes.", ["fix"], date="2026-03-02")
    kept = Study.from_data(study.to_data()).decisions[decision.id]
    assert (kept.choice, kept.reason, kept.alternatives) == ("accept-risk", "The plant closes.", ("fix",))


@pytest.mark.parametrize(
    ("choice", "reason", "about", "words"),
    [
        ("reject", " ", [], "reason"),
        ("maybe", "Why not", [], "not possible"),
        ("reject", "No", ["fx"], "'fix'"),
    ],
)
def test_a_decision_that_is_refused(study, choice, reason, about, words):
    with pytest.raises(LopaError, match=words):
        decide.record_decision(study, choice, reason, about)
    assert not study.decisions


@pytest.mark.parametrize(("highest", "verdict"), [("1.5e-4", "practicable"), ("1.6e-4", "unsafe")])
def test_no_benefit_excuses_leaving_another_outcome_short_of_the_confidence(study, highest, verdict):
    """Halfway from the peak of 5e-5 to 1.5e-4 lies the tolerable frequency."""
    study.criteria["spill"] = {"tolerable": 1e-4, "harm": 1}
    study.scenarios["T"] = {"criterion": "spill", "causes": {"c": {"frequency": 1e-5}}}
    raised = {"causes": {"c": {"frequency": f"1e-5..5e-5..{highest}"}}}
    study.alternatives["fix"].scenarios = {"S": None, "T": raised}
    assert weighed(study).verdict == verdict
