import pytest
from random_alternatives import random_study

from lopa_core import LopaError, decide, evaluate, load
from lopa_core.checks import allowed
from lopa_core.editing.what_if import WhatIf


@pytest.fixture
def heater():
    study = load("heater")
    decide.start_what_if(study)
    return study


def test_the_experts_changes_leave_s1_short(heater):
    stated, experts = decide.compare(heater).options
    assert [r.mrrf for r in stated.results] == pytest.approx([65.81, 51.58, 1.65], abs=0.005)
    assert [r.necessity for r in experts.results] == pytest.approx([0, 0.22, 1], abs=0.005)
    assert experts.cost is None and "Trip FZAL-137: PFD SIL 2 → SIL 3" in experts.changes
    assert experts.summary.startswith("Still short: S1 (Fatalities) by 6.6×")


def test_a_what_if_is_kept_and_then_compared(heater):
    heater.layers["vent"].pfd = 1e-3
    heater.layers["FZAL-125"].status = "rejected"
    heater.confidence = 0.8
    tried = list(evaluate(heater))
    kept = decide.keep_as_alternative(heater, "Bigger vent", "4e4")
    assert (kept.id, kept.cost, heater.confidence) == ("bigger-vent", 40_000, 0.8)
    assert heater.layers["vent"].pfd.text == "~1e-3..1e-2" and not WhatIf.of(heater).overlay()
    comparison = decide.compare(heater, [kept.id])
    assert list(comparison.options[1].results) == tried
    assert [r.scenario for r in comparison.options[1].worsened] == ["S3"]
    assert [row.changed for row in comparison.outcomes] == [False, True, True]


@pytest.mark.parametrize(
    ("name", "cost", "words"),
    [
        (" ", 1, "a name"),
        ("The experts' changes", 1, "already"),
        ("New", -5, "cost"),
        ("New", "lots", "cost"),
    ],
)
def test_a_refused_alternative_leaves_the_what_if_in_place(heater, name, cost, words):
    heater.layers["vent"].pfd = 1e-4
    with pytest.raises(LopaError, match=words):
        decide.keep_as_alternative(heater, name, cost)
    assert list(heater.alternatives) == ["experts"] and heater.layers["vent"].pfd.point == 1e-4


def test_confidence_alone_is_no_alternative(heater):
    heater.confidence = 0.9
    with pytest.raises(LopaError, match="no what-if"):
        decide.keep_as_alternative(heater, "Surer")


def test_a_snapshot_stands_apart_from_the_study(heater):
    heater.layers["FZAL-137"].pfd, heater.confidence = 1e-4, 0.9
    stated, present = decide.snapshot(heater), decide.snapshot(heater, what_if=True)
    heater.layers["FZAL-137"].pfd = 0.5
    assert [copy.layers["FZAL-137"].pfd.point for copy in (stated, present)] == [0.01, 1e-4]
    assert stated.confidence == 0.9
    assert decide.compare(heater).options[0].results[0].frequency == pytest.approx(3.16e-4, rel=1e-3)


@pytest.mark.parametrize("seed", range(8))
def test_each_option_is_the_study_with_that_alternative(seed):
    study = random_study(seed)
    comparison = decide.compare(study)
    for column, option in enumerate(comparison.options):
        expected = {
            (r.scenario, r.outcome): r for r in allowed(study.with_alternatives(*option.alternatives))
        }
        shown = {(row.scenario, row.outcome): row.results[column] for row in comparison.outcomes}
        assert {key: result for key, result in shown.items() if result} == expected


def test_a_set_of_alternatives_and_added_items_in_words(heater):
    heater.alternatives["experts"].cost = 5
    heater.alternatives["wall"] = {
        "cost": 7,
        "layers": {"wall": {"name": "Blast wall", "pfd": 0.1}},
        "scenarios": {"S2": {"causes": {"air-valves": {"layers": ["vent", "wall"]}}}, "S3": None},
    }
    both = decide.compare(heater, [["experts", "wall"]]).options[1]
    assert both.cost == 12
    assert {"Adds the layer 'Blast wall' (0.1)", "Removes the scenario 'Fuel-gas fire'"} <= set(both.changes)
    assert any(line.endswith("→ Explosion vent, Blast wall") for line in both.changes)
