"""Each expected target is (TR − B) / A, worked out by hand."""

import json

import pytest
from click.testing import CliRunner

from lopa_core import Study, decide, load, save
from lopa_dashboard.cli import main


def protecting(scenarios, trip=(), layers=(), criterion=(), **more):
    """A scenario is its frequency through the trip, or its data."""

    def scenario(entry):
        if isinstance(entry, dict):
            return entry if "outcomes" in entry else {"criterion": "c", **entry}
        return {"criterion": "c", "causes": {"k": through(entry)}}

    return Study.from_data(
        {
            "criteria": {"c": {"tolerable": 1e-4, **dict(criterion)}, "other": {"tolerable": 1e-4}},
            "layers": {"trip": {"kind": "sif", "pfd": 0.01, **dict(trip)}, **dict(layers)},
            "scenarios": {key: scenario(entry) for key, entry in scenarios.items()},
            **more,
        }
    )


def through(frequency, *before, **more):
    return {"frequency": frequency, "layers": [*before, "trip"], **more}


def target(*arguments, **options):
    return decide.sil_targets(protecting(*arguments, **options)).functions[0]


THREE = dict.fromkeys("abc", 0.009)


@pytest.mark.parametrize("trip", [{}, {"status": "proposed"}, {"pfd": None}, {"pfd": "SIL 3"}])
def test_one_function_in_three_scenarios_whatever_it_has_now(trip, tmp_path):
    save(protecting(THREE, trip), tmp_path / "study.yaml")
    run = CliRunner().invoke(main, ["sil", str(tmp_path / "study.yaml"), "--json"])
    [found] = json.loads(run.stdout)["functions"]
    assert (found["layer"], found["scenarios"]) == ("trip", ["a", "b", "c"])
    assert (found["worst"]["sil"], found["summed"]["sil"]) == ("SIL 1", "SIL 2")
    assert (found["worst"]["pfd"], found["summed"]["rrf"]) == pytest.approx((1 / 90, 270))
    assert "different SILs" in found["warnings"][0]


def test_the_setting_says_which_is_the_target():
    assert target(THREE).status == "meets"
    summed = target(THREE, settings={"sil_target": "summed"})
    assert (summed.status, summed.governed_by) == ("short", "The sum of a, b and c")


def test_causes_that_avoid_it_use_up_part_of_the_line():
    def avoiding(frequency):
        return {"causes": {"k": through(0.01), "round": {"frequency": frequency}}}

    found = target({"a": 0.01, "b": avoiding(6e-5)})
    assert (found.worst.pfd, found.summed.pfd) == pytest.approx((4e-5 / 0.01, 4e-5 / 0.02))
    assert found.governed_by == "b (c)"
    found = target({"a": avoiding(6e-5), "b": avoiding(6e-5)})
    assert found.worst.pfd == pytest.approx(4e-3) and found.to_record()["summed"] is None
    found = target({"a": avoiding(1e-4)})
    assert (found.worst.pfd, found.summed.pfd, found.status) == (None, None, "unreachable")


def test_what_is_summed():
    outcomes = {"fire": {"criterion": "c", "modifiers": []}, "death": {"criterion": "c"}}
    two = {"causes": {"k": through(0.009)}, "modifiers": {"presence": 0.5}, "outcomes": outcomes}
    apart = {"criterion": "other", "causes": {"k": through(0.009)}}
    assert target({"a": two, "b": 0.009, "c": apart}).summed.rrf == pytest.approx(180)
    shared = target(THREE, criterion={"shared_by": 2})
    assert (shared.worst.rrf, shared.summed.rrf) == pytest.approx((180, 180))


def test_a_function_of_one_outcome_protects_that_alone():
    outcomes = {"fire": {"criterion": "c", "layers": ["trip"]}, "spill": {"criterion": "other"}}
    found = decide.sil_targets(
        protecting({"a": {"causes": {"k": {"frequency": 0.01}}, "outcomes": outcomes}})
    )
    assert (found.functions[0].worst.sil, found.functions[0].status) == ("SIL 1", "meets")
    assert [result.outcome for result in found.uncovered] == ["spill"]


def test_with_uncertainty_each_input_is_at_its_upper_end():
    found = target({"a": "0.001..0.009..0.019"}, confidence=0.8)
    assert (found.worst.rrf, found.worst_uncertain.rrf) == pytest.approx((90, 170))
    assert found.status == "short-at-confidence"


@pytest.mark.parametrize("status", ["credited", "proposed"])
def test_in_high_demand_two_demands_count_in_a_test_interval(status):
    found = target({"a": 10}, {"test_interval": "1 yr", "status": status}, criterion={"tolerable": 0.01})
    assert found.worst.pfd == pytest.approx(0.005)
    # Ten demands a year × 0.01 × T reach the line at a tenth of a year, which is low demand again.
    assert (found.longest_interval, found.interval_in_words) == (pytest.approx(0.1), "36 days")


def test_the_longest_test_interval():
    """A stated PFD is in proportion to the interval. One channel's is λ (c T + (1 − c) M) / 2."""
    assert target({"a": 0.002}, {"test_interval": "1 yr"}).longest_interval == pytest.approx(5)
    assert target({"a": 0.002}).longest_interval is None
    part = {"undetected": "0.01/yr", "coverage": 0.9, "mission": "10 yr"}
    trip = {"pfd": {"parts": {"valve": part}}, "test_interval": "1 yr"}
    assert target({"a": 0.005}, trip).longest_interval == pytest.approx((0.02 / 0.005 - 1) / 0.9)
    assert target({"a": 0.05}, trip).interval_in_words == "None is enough"


def test_it_is_never_said_to_meet_a_target_that_is_in_doubt():
    alarm = {"alarm": {"kind": "alarm", "pfd": 0.01}}
    found = target({"a": {"causes": {"k": through(0.5, "alarm")}}}, layers=alarm)
    assert (found.worst.sil, found.status) == ("SIL 1", "doubted") and "RRF 500" in found.warnings[0]
    own = {"a": {"causes": {"k": through(0.005, uses=["LT-1"])}}}
    found = target(own, {"uses": ["LT-1"], "status": "proposed"})
    assert found.status == "doubted" and "both use 'LT-1'" in found.warnings[0]
    found = target({"a": 0.005, "b": None})
    assert (found.status, found.worst.rrf) == ("incomplete", pytest.approx(50))
    assert target({"a": {"causes": {"k": {"frequency": 1}}}}).status == "incomplete"


def test_the_command_leads_a_study_without_kinds_to_its_answer(tmp_path):
    save(protecting({"a": 0.5}, {"kind": None}), tmp_path / "study.yaml")
    text = CliRunner().invoke(main, ["sil", str(tmp_path / "study.yaml")]).stdout
    assert "SIL 1 (PFD <= 0.02, RRF 50)" in text.replace("≤", "<=") and "No kind is stated for 'trip'" in text
    assert "SIL 3" in CliRunner().invoke(main, ["sil", "heater"]).stdout


def test_the_study_is_left_as_it_was():
    unit = load("unit")
    before = unit.to_data()
    assert not decide.sil_targets(unit).functions[0].credited
    assert unit.to_data() == before


def test_the_summary_gives_the_target_that_a_function_is_judged_against():
    """0.005 a year needs 50. At λ = 0.5 it is 0.02 a year, which needs 200."""
    summary = decide.sil_targets(protecting({"a": "0.005..0.005..0.035"})).summary
    assert "SIL 2 (PFD ≤ 5×10⁻³, RRF 200) at λ = 0.5, and SIL 1 (PFD ≤ 0.02, RRF 50) on point" in summary
