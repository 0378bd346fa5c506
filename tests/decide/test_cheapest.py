import json

import pytest
from click.testing import CliRunner
from random_alternatives import brute_force, random_study, short_with

from lopa_core import LopaError, Study, decide, load
from lopa_core.decide.search import elimination
from lopa_dashboard.cli import main


@pytest.fixture(autouse=True)
def endless_time(monkeypatch):
    monkeypatch.setattr("lopa_core.decide.progress.monotonic", lambda: 0.0)


def plant(alternatives, tolerable=1e-4, **more):
    """Two scenarios at 1e-3 a year, behind one shared layer and one of their own."""
    return Study.from_data(
        {
            "criteria": {"fire": {"tolerable": tolerable}},
            "layers": {key: {"pfd": 0.1} for key in ("shared", "one", "two")},
            "scenarios": {
                key: {
                    "criterion": "fire",
                    "modifiers": {"ignition": 1},
                    "causes": {"c": {"frequency": 0.1, "layers": ["shared", key]}},
                }
                for key in ("one", "two")
            },
            "alternatives": alternatives,
        }
        | more
    )


def better(layer, cost, pfd=0.01):
    return {"cost": cost, "layers": {layer: {"pfd": pfd}}}


@pytest.mark.parametrize("doubtful", [False, True])
@pytest.mark.parametrize("seed", range(14))
def test_equals_brute_force(seed, doubtful):
    study = random_study(seed, doubtful=doubtful)
    before = study.to_data()
    best = decide.cheapest_set(study)
    assert (len(best.remaining) + len(best.exceeded), best.cost) == brute_force(study)
    assert [(r.scenario, r.outcome) for r in best.remaining] == short_with(study, best.chosen)
    assert best.optimal and best.feasible == (not best.remaining and not best.exceeded)
    assert study.to_data() == before


@pytest.mark.parametrize(("shared_cost", "chosen"), [(15, ("s",)), (25, ("a", "b"))])
def test_a_shared_layer_is_paid_for_once(shared_cost, chosen):
    study = plant({"a": better("one", 10), "b": better("two", 10), "s": better("shared", shared_cost)})
    assert decide.cheapest_set(study).chosen == chosen


def test_alternatives_that_exclude_each_other_are_never_both_chosen():
    first = {"cost": 1, "layers": {"one": {"pfd": 0.01}, "shared": {"pfd": 0.09}}}
    second = {"cost": 1, "layers": {"two": {"pfd": 0.01}, "shared": {"pfd": 0.08}}}
    assert decide.cheapest_set(plant({"a": first, "b": second, "c": better("two", 50)})).chosen == ("a", "c")


def test_a_cheap_alternative_that_harms_another_outcome_is_passed_over():
    harmful = better("one", 1) | {"scenarios": {"two": {"causes": {"c": {"frequency": 1}}}}}
    study = plant({"cheap": harmful, "dear": better("one", 9), "b": better("two", 1)})
    assert decide.cheapest_set(study).chosen == ("dear", "b")


def test_alternatives_that_are_invalid_only_together_are_never_both_chosen():
    removes = better("one", 1) | {"scenarios": {"one": {"modifiers": {"ignition": None}}}}
    overrides = better("two", 1) | {"scenarios": {"one": {"causes": {"c": {"modifiers": {"ignition": 1}}}}}}
    best = decide.cheapest_set(plant({"a": removes, "b": overrides, "c": better("two", 7)}))
    assert (best.chosen, best.optimal) == (("a", "c"), True)


def test_a_free_alternative_that_is_not_needed_is_left_out():
    study = plant({"free": better("one", 0), "s": better("shared", 5), "also": better("two", 0, 0.05)})
    assert decide.cheapest_set(study).chosen == ("s",)


def test_names_what_remains_when_nothing_is_enough():
    best = decide.cheapest_set(plant({"a": better("one", 10), "weak": better("two", 3, 0.05)}))
    assert (best.feasible, best.optimal, best.chosen, best.cost) == (False, True, ("a",), 10)
    assert "1 outcome remains: two (fire)" in best.summary


def test_blanking_a_number_is_no_way_to_pass():
    study = plant({"blank": better("shared", 1, None), "real": better("shared", 90)})
    assert decide.cheapest_set(study).chosen == ("real",)
    study.scenarios["two"].causes["c"].frequency = None
    best = decide.cheapest_set(study)
    assert not best.feasible and "complete two (fire)" in best.notes[0]


@pytest.mark.parametrize(
    ("others", "uncosted", "feasible", "optimal", "words"),
    [
        ({}, better("shared", None), False, False, "every outcome could be met"),
        ({"s": better("shared", 5)}, better("shared", None), True, False, "may be better"),
        ({"s": better("shared", 5)}, better("one", None), True, True, "could be cheaper"),
        ({}, better("one", None), False, True, "two (fire) would remain"),
    ],
)
def test_an_alternative_with_no_cost_is_never_free(others, uncosted, feasible, optimal, words):
    best = decide.cheapest_set(plant({"idea": uncosted, **others}))
    assert (best.feasible, best.optimal, best.uncosted) == (feasible, optimal, ("idea",))
    assert "idea" not in best.chosen
    assert "'idea' has no cost" in best.notes[0] and words in best.notes[0]


@pytest.mark.parametrize("work", [decide.cheapest_set, decide.compare, decide.cost_benefit])
def test_an_alternative_that_names_a_deleted_item(work):
    study = plant({"fewer": {"cost": 1, "scenarios": {"two": {"modifiers": {"ignition": 0.1}}}}})
    del study.scenarios["two"]
    with pytest.raises(LopaError, match=r"(?s)'fewer' does not fit.*'two' is not in the study"):
        work(study)


def halvings(count, needed):
    """One outcome, which each alternative halves. The later ones are cheaper."""
    options = {
        f"h{n}": {"cost": count - n, "scenarios": {"one": {"causes": {"c": {"enabling": {f"e{n}": 0.5}}}}}}
        for n in range(count)
    }
    study = plant(options, tolerable=1e-3 * 0.5**needed)
    del study.scenarios["two"]
    study.settings.modifiers_share = 1  # or the checks would allow no more than six halvings
    return study


def test_twenty_alternatives_on_one_outcome_are_proven():
    best = decide.cheapest_set(halvings(20, 7))
    assert (best.cost, best.optimal) == (sum(range(1, 8)), True)


def test_past_what_it_can_prove_it_says_so():
    study = halvings(elimination.WIDEST + 2, 15)
    best = decide.cheapest_set(study)
    assert best.feasible and not best.optimal and not short_with(study, best.chosen)
    assert best.cost == sum(range(1, 16))
    assert "unproven" in best.summary


def test_many_alternatives_that_interact_only_with_their_neighbours_are_proven():
    """Each scenario lies between two layers in a row, so every second layer must be improved."""
    layers = [f"L{n}" for n in range(41)]
    study = plant(
        {key: better(key, 1) for key in layers},
        layers={key: {"pfd": 0.1} for key in layers},
        scenarios={
            f"S{n}": {"criterion": "fire", "causes": {"c": {"frequency": 0.1, "layers": layers[n : n + 2]}}}
            for n in range(40)
        },
    )
    best = decide.cheapest_set(study)
    assert best.optimal and best.chosen == tuple(layers[1::2])


def test_one_layer_changed_in_very_many_ways_gets_an_unproven_answer():
    parts = {f"p{n}": {"undetected": "0.01/yr"} for n in range(12)}
    study = plant(
        {key: better("shared", 1, {"parts": {key: {"undetected": "1e-6/yr"}}}) for key in parts},
        tolerable=5.6e-4,
        layers={
            "shared": {"pfd": {"parts": parts}, "test_interval": "1 yr"},
            "one": {"pfd": 0.1},
            "two": {"pfd": 0.1},
        },
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("lopa_core.decide.search.cells.MOST_STATES", 8)
        patch.setattr(elimination, "_NEIGHBOURHOOD", 3)
        best = decide.cheapest_set(study)
    assert (best.feasible, best.optimal, best.cost) == (True, False, 1)


def test_the_price_of_confidence():
    """The frequency's upper end at necessity λ is 1e-3 × (1 + 3λ)."""
    study = plant({"half": better("shared", 10, 0.05), "third": better("shared", 30, 0.03)}, tolerable=1e-3)
    study.scenarios["one"].causes["c"].frequency = "0.05..0.1..0.4"
    answer = decide.price_of_confidence(study, [1, 0.2, 0.7])
    assert [price.required_rrf for price in answer.prices] == pytest.approx([1.6, 3.1, 4])
    assert [price.cost for price in answer.prices] == [10, 30, None]
    assert "No set of alternatives is enough at λ = 1" in answer.summary
    with pytest.raises(LopaError, match="above 0"):
        decide.price_of_confidence(study, [0])


@pytest.mark.parametrize(
    "work",
    [
        decide.cheapest_set,
        decide.price_of_confidence,
        decide.compare,
        decide.cost_benefit,
        decide.layer_importance,
        lambda study, progress: decide.monte_carlo(study, "S1", trials=50_000, progress=progress),
    ],
)
def test_long_work_reports_progress_and_can_be_cancelled(work):
    study, shares = load("heater"), []
    before = study.to_data()
    work(study, progress=shares.append)
    assert shares == sorted(shares) and shares[0] == 0 and shares[-1] == 1
    with pytest.raises(decide.Cancelled):
        work(study, progress=lambda share: share == 0)
    assert study.to_data() == before


def test_the_command_prints_json():
    answer = json.loads(CliRunner().invoke(main, ["optimize", "unit", "--json"]).stdout)
    study = load("unit")
    assert answer["feasible"] is True and answer["optimal"] is True
    assert answer["cost"] == sum(study.alternatives[key].cost for key in answer["chosen"])
    assert not short_with(study, answer["chosen"])


def test_the_command_says_that_the_heater_cannot_be_brought_there():
    run = CliRunner().invoke(main, ["optimize", "heater"])
    assert run.exit_code == 0
    assert "No set of alternatives brings every outcome" in run.stdout
    assert "has no cost" in run.stdout and "S1 (Fatalities) and S2 (Fatalities) would remain" in run.stdout
