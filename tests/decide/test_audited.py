"""Advice counts a measure only for what the checks allow it. Each expected value is a plain product."""

import json
from itertools import count

import pytest
from click.testing import CliRunner

from lopa_core import LopaError, Study, decide, evaluate, save
from lopa_core.decide import progress
from lopa_dashboard.cli import main

APPRAISAL = {"life": "25 yr", "disproportion": 10}


def one_cause(layers, alternatives, tolerable=1e-3, **cause):
    return Study.from_data(
        {
            "criteria": {"c": {"tolerable": tolerable, "harm": 1e6}},
            "layers": layers,
            "scenarios": {
                "s": {"criterion": "c", "causes": {"a": {"frequency": 0.1, "layers": list(layers), **cause}}}
            },
            "alternatives": alternatives,
            "appraisal": APPRAISAL,
        }
    )


def proposed(kind, pfd, *uses):
    return {"kind": kind, "pfd": pfd, "uses": uses, "status": "proposed"}


def fit(**costs):
    return {key: {"cost": cost, "layers": {key: {"status": "credited"}}} for key, cost in costs.items()}


def shared_transmitter():
    layers = {
        "alarm": proposed("alarm", 0.1, "LT-1"),
        "trip": proposed("sif", 0.1, "LT-1"),
        "sis": proposed("sif", 0.01, "LT-2"),
    }
    return one_cause(layers, fit(alarm=1000, trip=2000, sis=50000), kind="bpcs", uses=["LT-1"])


def trained_operator(**alarm):
    layers = {"alarm": {"kind": "alarm", "pfd": 0.1, **alarm}, "sis": proposed("sif", 0.01)}
    train = {"train": {"cost": 100, "layers": {"alarm": {"pfd": 0.0005}}}}
    return one_cause(layers, train | fit(sis=50000), tolerable=1e-4)


def shared_total(**alternatives):
    """Four outcomes of 4e-4 each meet their share of 5e-4, and add up to 1.6e-3 against 1e-3."""
    causes = {key: {"frequency": 4e-4} for key in "abc"} | {"d": {"frequency": 4e-3, "layers": ["l"]}}
    return Study.from_data(
        {
            "criteria": {"c": {"tolerable": 1e-3, "shared_by": 2, "harm": 1}},
            "layers": {"l": {"pfd": 0.1, "status": "proposed"}},
            "scenarios": {key: {"criterion": "c", "causes": {"a": cause}} for key, cause in causes.items()},
            "alternatives": fit(l=10) | alternatives,
            "appraisal": APPRAISAL,
        }
    )


def rarer(scenario, cost):
    return {"cost": cost, "scenarios": {scenario: {"causes": {"a": {"frequency": 1e-5}}}}}


def test_layers_on_the_causes_own_transmitter_are_passed_over(tmp_path):
    save(shared_transmitter(), tmp_path / "study.yaml")
    answer = json.loads(CliRunner().invoke(main, ["optimize", str(tmp_path / "study.yaml"), "--json"]).stdout)
    assert (answer["feasible"], answer["optimal"], answer["chosen"]) == (True, True, ["sis"])
    [refused] = answer["passed_over"]
    assert (refused["chosen"], refused["cost"]) == (["alarm", "trip"], 3000)
    text = CliRunner().invoke(main, ["optimize", str(tmp_path / "study.yaml")]).stdout
    assert "Passed over: 'alarm' and 'trip', for 3,000." in text and "both use 'LT-1'" in text


def test_an_alarm_counts_for_no_more_than_its_limit_in_all_advice():
    study = trained_operator()
    best = decide.cheapest_set(study)
    assert best.chosen == ("sis",) and "may claim no less than 0.1" in best.passed_over[0].summary
    assert [price.cost for price in decide.price_of_confidence(study, [0.2, 0.9]).prices] == [50000, 50000]

    _, train, sis = decide.compare(study).options
    assert train.results[0].frequency == pytest.approx(0.01) and train.remaining and not sis.remaining
    assert "under an open warning is not counted" in train.summary

    [weighed] = decide.cost_benefit(study, ["train"])
    assert (weighed.benefit, weighed.verdict) == (0, "no-benefit") and "no less than 0.1" in weighed.summary

    [alarm] = decide.what_would_it_take(study, "s").layers
    assert alarm.status == "refused" and "may claim no less than 0.1" in alarm.objection
    assert study.layers["alarm"].pfd.point == 0.1


def test_a_pass_that_already_rests_on_a_doubted_credit_is_a_gap():
    study = trained_operator(pfd=0.0005)
    best = decide.cheapest_set(study)
    assert best.chosen == ("sis",) and best.passed_over[0].heading == "Passed over: doing nothing."
    assert decide.what_would_it_take(study, "s").required_pfd == pytest.approx(0.01)
    assert decide.cost_benefit(study, ["sis"])[0].benefit == pytest.approx((1e-2 - 1e-4) * 1e6 * 25)


def test_an_acceptance_does_not_cover_a_more_hopeful_number():
    study = trained_operator(pfd=0.05, accepted={"operator-credit": "0.05 is justified: two operators"})
    best = decide.cheapest_set(study)
    assert (best.chosen, best.optimal) == (("sis",), True) and "two operators" in best.passed_over[0].summary
    assert decide.compare(study).options[0].results[0].frequency == pytest.approx(0.005)


def test_a_modifier_of_0_is_passed_over_however_many_others_there_are():
    layers = {f"l{n}": proposed("other", 0.5) for n in range(14)}
    never = {"never": {"cost": 1, "scenarios": {"s": {"modifiers": {"m": 0}}}}}
    best = decide.cheapest_set(one_cause(layers, fit(**dict.fromkeys(layers, 2)) | never), seconds=600)
    assert (best.cost, best.optimal, best.passed_over[0].chosen) == (14, True, ("never",))  # 0.1 / 2⁷


def test_a_third_control_loop_is_passed_over():
    layers = {key: proposed("bpcs", 0.1) for key in "xyz"} | {"psv": proposed("relief", 0.1)}
    best = decide.cheapest_set(one_cause(layers, fit(x=1, y=2, z=3, psv=50), tolerable=1e-4))
    assert (best.chosen, best.optimal, best.passed_over[0].cost) == (("x", "y", "psv"), True, 6)


def test_a_set_that_exceeds_a_shared_total_is_not_feasible():
    best = decide.cheapest_set(shared_total())
    assert (best.feasible, best.optimal, best.remaining, best.passed_over) == (False, True, (), ())
    assert best.exceeded[0].frequency == pytest.approx(1.6e-3) and "above the total" in best.summary
    assert "Every outcome reaches" not in decide.compare(shared_total()).options[1].summary

    study = shared_total(a=rarer("a", 5), b=rarer("b", 9), c=rarer("c", 7))
    best = decide.cheapest_set(study)
    assert (best.feasible, best.chosen, best.passed_over[0].chosen) == (True, ("l", "a", "c"), ("l",))
    study.apply("l")
    assert decide.cost_benefit(study, ["a"])[0].verdict == "intolerable"
    assert "above the total" in decide.what_would_it_take(study, "a").notes[0]


@pytest.mark.parametrize(
    "trip",
    [
        {"pfd": 0.01, "test_interval": "1 yr"},
        {"pfd": 0.01},
        {
            "pfd": {"parts": {"p": {"undetected": "1e-4/yr", "detected": "10/yr", "repair": "8 h"}}},
            "test_interval": "1 yr",
        },
    ],
)
def test_testing_less_often_is_never_advised(trip):
    """With two demands in 20 years counted, an unchanged PFD of 0.01 would give just 1e-3."""
    rarely = {"rarely": {"cost": 0, "layers": {"trip": {"test_interval": "20 yr"}}}}
    layers = {"trip": {"kind": "sif", **trip}, "psv": proposed("relief", 0.01)}
    study = one_cause(layers, rarely | fit(psv=50000), tolerable=1.1e-3, frequency=0.5)
    best = decide.cheapest_set(study)
    assert (best.chosen, best.optimal) == (("psv",), True)
    assert decide.compare(study).options[1].remaining
    assert decide.cost_benefit(study, ["rarely"])[0].benefit <= 0


def test_shared_modifiers_and_outcome_layers_are_one_lever_each():
    causes = {key: {"frequency": 0.05} for key in "ab"}
    scenario = {"causes": causes, "modifiers": {"presence": {"use": "bay"}}}
    study = Study.from_data(
        {
            "criteria": {"c": {"tolerable": 1e-3}},
            "modifiers": {"bay": {"probability": "0.1..0.5"}},
            "layers": {"deluge": {"pfd": 0.1}},
            "scenarios": {
                "s": scenario | {"outcomes": {"fire": {"criterion": "c", "layers": ["deluge"]}}},
                "t": scenario | {"criterion": "c"},
            },
        }
    )
    bars = {bar.lever.place: (bar.low, bar.high) for bar in decide.tornado(study, "s", swing=2).bars}
    assert bars["modifiers", "bay"] == pytest.approx((1e-3, 5e-3))
    assert bars["layers", "deluge"] == pytest.approx((2.5e-3, 1e-2))
    assert decide.layer_importance(study).layers[0].risk == pytest.approx((0.05 - 0.005) / 1e-3)
    assert decide.monte_carlo(study, "s").mean == pytest.approx(0.1 * 0.1 * 0.3, rel=0.02)
    needed = decide.what_would_it_take(study, "s")
    assert needed.layers[0].value.point == pytest.approx(0.02)
    decide.try_target(study, needed.modifiers[0])
    assert [result.frequency for result in evaluate(study)] == pytest.approx([1e-3, 1e-2])


def test_a_poor_layer_in_high_demand_holds_little_back_in_the_advice():
    """10 demands a year, tested yearly: a PFD p passes 1.8 p / (1 − p) a year, and a PFD of 1 all 10."""
    layers = {"poor": {"pfd": 0.5, "test_interval": "1 yr"}, "next": {"kind": "sif", "pfd": 1e-3}}
    study = one_cause(layers, {}, tolerable=5e-3, frequency=10)
    bars = {bar.lever.name: bar for bar in decide.tornado(study, "s", swing=2).bars}
    assert (bars["poor"].low, bars["poor"].high) == pytest.approx((0.6e-3, 10e-3))
    assert decide.layer_importance(study).layers[1].outages[0].frequency == pytest.approx(10e-3)
    assert decide.what_would_it_take(study, "s").layers[0].value.point == pytest.approx(5 / 6.8)


def exclusive(number):
    """Each alternative sets the one PFD in its own way. The nth costs n, and gives 0.01 / n a year."""
    options = {f"a{n}": {"cost": n, "layers": {"trip": {"pfd": 0.1 / n}}} for n in range(1, number + 1)}
    return one_cause({"trip": {"pfd": 0.5}}, options, tolerable=0.01 / 17)


def test_more_alternatives_than_can_be_tabled_are_proven_if_they_exclude_each_other():
    best = decide.cheapest_set(exclusive(30), seconds=600)
    assert (best.chosen, best.optimal) == (("a17",), True)


def test_a_scenario_that_only_an_alternative_makes_short_is_not_missed():
    """The safest of 40 scenarios is the one that the cheap alternative harms."""
    scenarios = {
        f"s{n}": {"criterion": "c", "causes": {"a": {"frequency": 0.1 / n, "layers": ["trip"]}}}
        for n in range(1, 41)
    }
    better, harm = {"trip": {"pfd": 0.01}}, {"s40": {"causes": {"a": {"frequency": 0.5}}}}
    study = one_cause({"trip": {"pfd": 0.1}}, {"dear": {"cost": 9, "layers": better}})
    study.scenarios = scenarios
    study.alternatives["cheap"] = {"cost": 1, "layers": better, "scenarios": harm}
    best = decide.cheapest_set(study)
    assert (best.chosen, best.optimal, best.passed_over) == (("dear",), True, ())


def test_the_search_stops_on_time_with_an_audited_set_and_no_claim_of_proof(monkeypatch):
    """The clock moves by one each time that it is read, so the stop falls at every stage in turn."""
    study, answers, clock = exclusive(20), set(), count()
    monkeypatch.setattr(progress, "monotonic", clock.__next__)
    decide.cheapest_set(study, seconds=1e9)
    whole = next(clock)
    for seconds in (share * whole for share in (0, 0.05, 0.3, 0.7, 1.1, 1.5, 2)):
        clock = count()
        monkeypatch.setattr(progress, "monotonic", clock.__next__)
        best = decide.cheapest_set(study, seconds=seconds)
        assert next(clock) < seconds + 30
        assert best.feasible == (evaluate(study.with_alternatives(*best.chosen))[0].decision == "maintain")
        assert best.chosen == ("a17",) if best.optimal else "time limit" in best.notes[0]
        answers.add((best.feasible, best.optimal))
    assert answers == {(False, False), (True, True)}
    with pytest.raises(LopaError, match="0 seconds or more"):
        decide.cheapest_set(study, seconds=-1)


def test_a_search_that_is_stopped_still_gives_a_set_that_is_enough(monkeypatch):
    """Any 15 of 24 layers that each halve the frequency are enough."""
    layers = {f"l{n}": proposed("other", 0.5) for n in range(24)}
    study = one_cause(layers, fit(**dict.fromkeys(layers, 1)), tolerable=0.1 * 0.5**15)
    monkeypatch.setattr(progress, "monotonic", count().__next__)
    best = decide.cheapest_set(study, seconds=4000)
    assert (best.feasible, best.optimal, best.cost) == (True, False, 15) and "time limit" in best.notes[0]


@pytest.mark.parametrize(
    ("pfd", "ranking"),
    [
        ("0.001..0.01..0.05", "lower"),
        ("0.01..0.03..0.09", "lower"),
        ("0.02..0.03..0.1", "higher"),
        ("0.02..0.025..0.05", "unranked"),
        ("0.005..0.04..0.09", "unranked"),
        ("0.01..0.03..0.1", "same"),
    ],
)
def test_a_fuzzy_result_is_lower_only_if_both_ends_of_every_cut_are(pfd, ranking):
    study = one_cause({"trip": {"pfd": "0.01..0.03..0.1"}}, {"new": {"layers": {"trip": {"pfd": pfd}}}})
    stated, new = decide.compare(study).options
    assert decide.rank(new.results[0], stated.results[0]) == ranking
    assert new.rankings.get(("s", "c"), "same") == ranking
    assert ("Cannot be ranked" in new.summary) == (ranking == "unranked")


def test_curves_that_cross_only_between_their_corners_cannot_be_ranked():
    """At α = 0.5 the upper ends are 0.055² and 0.09 × 0.0505, though the second is lower at α = 0 and 1."""
    first = one_cause({"trip": {"pfd": "0.01..0.01..0.1"}}, {}, frequency="0.01..0.01..0.1")
    second = one_cause({"trip": {"pfd": "0.001..0.001..0.1"}}, {}, frequency=0.09)
    assert decide.rank(evaluate(second)[0], evaluate(first)[0]) == "unranked"
