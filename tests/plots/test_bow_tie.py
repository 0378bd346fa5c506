"""The bow-tie's numbers, its marks, and its room."""

from itertools import combinations

import pytest

from lopa_core import Study, evaluate, load
from lopa_core.checks import Verdicts
from lopa_dashboard import plots
from lopa_dashboard.charts.bow_tie import bow_tie
from lopa_dashboard.charts.chart import Label
from lopa_dashboard.charts.event_tree import event_tree
from lopa_dashboard.charts.scales import text_width
from lopa_dashboard.reports.blocks import Figure
from lopa_dashboard.reports.sheet import sheet


def tank():
    return Study.from_data(
        {
            "criteria": {"river": {"tolerable": 1e-4}, "fire": {"tolerable": 1e-3}},
            "layers": {
                "alarm": {"pfd": 0.1, "uses": ["LT-1"]},
                "trip": {"pfd": 0.01, "status": "proposed"},
                "dike": {"pfd": 0.01},
            },
            "scenarios": {
                "tank": {
                    "top_event": "Overflow",
                    "causes": {
                        "loop": {"frequency": 0.1, "uses": ["LT-1"], "layers": ["alarm", "trip"]},
                        "error": {
                            "frequency": {"opportunities": 10, "probability": 0.01},
                            "enabling": {"full": 0.5},
                            "layers": ["alarm"],
                            "modifiers": {"ignition": 1},
                        },
                    },
                    "modifiers": {"ignition": 0.1},
                    "outcomes": {
                        "spill": {"criterion": "river", "modifiers": [], "layers": ["dike"]},
                        "fire": {"criterion": "fire"},
                    },
                }
            },
        }
    )


def test_the_frequency_along_each_path():
    plot = plots.bow_tie(tank(), "tank")
    points = plot.Points.I
    found = {
        kind: points.select(kind=kind)["frequency"] for kind in ("cause", "layer", "top event", "outcome")
    }
    assert found["cause"] == pytest.approx([0.1, 10 * 0.01])
    assert found["layer"] == pytest.approx([0.01, 0.01, 0.1 * 0.5 * 0.1, 0.015 * 0.01])
    assert found["top event"] == pytest.approx([0.01 + 0.005])
    assert found["outcome"] == pytest.approx([0.015 * 0.01, 0.01 * 0.1 + 0.005])
    assert {"Overflow", "proposed", "enabled: 0.05", "× 0.1 to 1 ignition"} <= set(plot.Labels.I["text"])


def test_layers_that_are_shared_proposed_or_in_doubt_are_marked():
    study = tank()
    assert "Shared" not in bow_tie(study, list(Verdicts(study))).spots[-3].tip
    study.scenarios["other"] = {"causes": {"leak": {"frequency": 0.1, "layers": ["dike"]}}}
    chart = bow_tie(study, list(Verdicts(study))[:2])
    tips = {spot.key[1]: spot.tip for spot in chart.spots if spot.key[0] == "layer"}
    assert [key for key, tip in tips.items() if "Shared" in tip] == ["alarm", "dike"]
    assert [key for key, tip in tips.items() if "in doubt" in tip] == ["alarm"]
    assert list(chart.legend) == ["Credited layer", "Proposed", "Credit in doubt", "Shared layer"]


def test_a_missing_input_gives_no_number_and_no_pass():
    study = tank()
    study.layers["alarm"].pfd = None
    texts = plots.bow_tie(study, "tank").Labels.I["text"].tolist()
    assert (texts.count("no PFD"), texts.count("Incomplete")) == (2, 2)
    study.scenarios["empty"] = {}
    assert "Incomplete" in plots.bow_tie(study, "empty").Labels.I["text"]


def many(causes):
    name = "Temperature alarm with operator response"
    layers = {f"L{n}": {"name": name, "pfd": 0.0316} for n in range(5)}
    listed = {f"c{n}": {"name": name, "frequency": n + 1, "layers": list(layers)} for n in range(causes)}
    scenario = {"criterion": "c", "causes": listed, "modifiers": {"ignition": 0.5}}
    study = Study.from_data(
        {"criteria": {"c": {"tolerable": 1e-4}}, "layers": layers, "scenarios": {"s": scenario}}
    )
    return bow_tie(study, list(Verdicts(study)))


def test_six_causes_of_five_layers_fit_a_projector_without_overlap():
    chart = many(6)
    assert chart.width < 1050 and chart.height < 620
    assert len(chart.spots) == 6 + 30 + 1
    for a, b in combinations(chart.spots, 2):
        assert a.right < b.left or b.right < a.left or a.bottom < b.top or b.bottom < a.top
    for label in (mark for mark in chart.marks if isinstance(mark, Label)):
        for spot in chart.spots:
            if spot.left < label.x < spot.right and spot.top < label.y < spot.bottom:
                assert text_width(label.text) <= spot.right - spot.left


def test_the_least_frequent_of_very_many_causes_are_summed_in_one_row():
    chart = many(20)
    rest = next(mark for mark in chart.marks if "9 more causes" in getattr(mark, "tip", ""))
    assert rest.facts["frequency"] == pytest.approx(sum(range(1, 10)) * 0.0316**5)


def test_a_report_has_the_bow_tie_of_a_scenario_with_several_paths():
    def pictures(study, key):
        blocks = sheet(study, key, Verdicts(study), None).shown(detail=False)
        return "".join(block.svg for block in blocks if isinstance(block, Figure))

    study = tank()
    study.scenarios["tank"].top_event = "<b>Over"
    assert "tank: bow-tie" in pictures(study, "tank") and "&lt;b&gt;Over" in pictures(study, "tank")
    assert "bow-tie" not in pictures(load("cooling"), "overpressure")


def test_the_event_trees_side_branches_say_what_happens():
    heater = load("heater")
    result = evaluate(heater).governing("S1")
    tips = [getattr(mark, "tip", "") for mark in event_tree(result, result.causes[0], heater.layers).marks]
    assert "Alarm with operator response: works, Safe, 0.0684 /yr" in tips
    assert "Trip FZAL-137: works, Shutdown, product off-spec, 0.0313 /yr" in tips
