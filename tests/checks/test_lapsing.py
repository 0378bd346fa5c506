"""An acceptance holds for the numbers that it was written for."""

import pytest
from pytest import approx
from small_studies import result_of, small

from lopa_core import Study, check, load, save
from lopa_core.checks import accept, allowed
from lopa_dashboard.state import State

REASON = "0.05 is justified: two operators"
SAVED = f"""format: 1
criteria: {{c: {{tolerable: 1e-4}}}}
layers:
  alarm: {{kind: alarm, pfd: 0.05, accepted: {{operator-credit: "{REASON}"}}}}
scenarios:
  s: {{criterion: c, causes: {{a: {{frequency: 0.1, layers: [alarm]}}}}}}
alternatives:
  train: {{cost: 100, layers: {{alarm: {{pfd: 0.0005}}}}}}
"""


@pytest.fixture
def path(tmp_path):
    (tmp_path / "study.yaml").write_text(SAVED)
    return tmp_path / "study.yaml"


def finding_of(study):
    [finding] = [each for each in check(study) if each.level == "warning"]
    return finding


def test_a_saved_acceptance_stays_and_its_file_is_left_alone(path):
    study = load(path)
    assert finding_of(study).reason == REASON
    save(study, path)
    assert path.read_text() == SAVED


def test_an_alternative_that_claims_more_opens_it_again_and_shows_the_old_reason(path):
    trained = load(path).with_alternatives("train")
    finding = finding_of(trained)
    assert finding.is_open_warning
    assert f"accepted for 0.05, not for 5×10⁻⁴, with the reason “{REASON}”" in finding.message
    assert allowed(trained)[0].frequency == approx(0.1 * 0.1)


def test_a_what_if_opens_it_for_as_long_as_it_claims_more(path):
    state = State(path)
    for pfd, is_open in [("0.04", True), ("0.06", False), ("0.05", False)]:
        state.study.layers["alarm"].pfd = pfd
        assert finding_of(state.study).is_open_warning == is_open
    assert state.study.layers["alarm"].accepted == {"operator-credit": REASON}


def test_saving_does_not_revive_it(path):
    study = load(path)
    study.layers["alarm"].pfd = "0.01"
    save(study, path)
    assert finding_of(load(path)).is_open_warning


@pytest.mark.parametrize("mode", ["edit", "what-if"])
def test_a_change_that_is_kept_on_the_screen_carries_the_old_number_with_it(path, mode):
    state = State(path)
    with state.study.batch(mode):
        state.study.layers["alarm"].pfd = "0.01"
    state.keep_what_if()
    assert finding_of(Study.from_data(state.study.to_data())).is_open_warning


@pytest.mark.parametrize("name", ["again.yaml", "again.xlsx"])
def test_accepting_again_holds_for_the_new_number(path, name):
    study = load(path).with_alternatives("train")
    accept(study, finding_of(study), "Automated")
    save(study, path.with_name(name))
    study = load(path.with_name(name))
    assert finding_of(study).reason == "Automated"
    study.layers["alarm"].pfd = "4e-4"
    assert finding_of(study).is_open_warning


def test_a_limit_is_more_hopeful_when_it_is_higher():
    scenarios = {"s": {"criterion": "c", "causes": {"a": {"frequency": "0.1"}}}}
    study = Study.from_data({"criteria": {"c": {"tolerable": "4"}}, "scenarios": scenarios})
    accept(study, finding_of(study), "A nuisance only")
    for tolerable, is_open in [("3", False), ("5", True)]:
        study.criteria["c"].tolerable = tolerable
        assert finding_of(study).is_open_warning == is_open


def test_a_reason_on_a_cause_ignores_the_numbers_that_it_is_not_about():
    study = load("unit")
    sparse = next(each for each in check(study) if each.code == "sparse-evidence")
    accept(study, sparse, "All the data that there are")
    cause = study.find(sparse.place)
    study.layers[cause.layers[0]].pfd = "0.001"
    assert next(each for each in check(study) if each.code == "sparse-evidence").reason
    cause.frequency.events = 1
    assert not next(each for each in check(study) if each.code == "sparse-evidence").reason


def test_in_high_demand_a_longer_interval_at_the_same_pfd_opens_it_again():
    study = small("10", {"trip": {"pfd": "0.01", "test_interval": "1 yr"}})

    def high_demand():
        return next(each for each in check(study) if each.code == "high-demand" and each.layers)

    accept(study, high_demand(), "Reviewed")
    assert not high_demand().is_open_warning
    study.layers["trip"].param.update(pfd="0.01", test_interval="10 yr")
    assert result_of(study).frequency == approx(2 / 10 * 0.01)
    assert high_demand().is_open_warning
