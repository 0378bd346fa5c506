"""Each sheet is made up, and its expected frequencies are worked out here by hand."""

import pytest
from files.importing.layouts import LAYOUTS
from files.importing.sheets import SAMPLES, WIDE, codes, frequencies, study_of

from lopa_core import evaluate


@pytest.mark.parametrize("name", LAYOUTS)
def test_layout(name):
    text, expected, found = LAYOUTS[name]
    study = study_of(text)
    assert list(frequencies(study).values()) == pytest.approx(expected), study.import_findings
    assert codes(study) == found, study.import_findings


@pytest.mark.parametrize("name", SAMPLES)
def test_the_three_usual_layouts(name):
    text, expected = SAMPLES[name]
    assert frequencies(study_of(text)) == pytest.approx(expected)


def test_a_wide_sheet_keeps_its_names_and_says_where_each_number_came_from():
    study = study_of(WIDE)
    scenario = study.scenarios["T-1"]
    first, second = scenario.causes.values()
    assert (study.title, scenario.name, second.name) == ("Tank farm review", "Sphère bursts", "Wrong line-up")
    assert [study.layers[key].kind for key in first.layers] == ["alarm", "relief"]
    assert [study.layers[key].name for key in second.layers] == ["BPCS", "PSV"]
    assert second.source == "cell D5"
    assert [result.tolerable for result in evaluate(study)] == [1e-5, 1e-4]


def test_a_result_on_its_target_meets_it_and_a_missing_frequency_is_incomplete():
    assert [result.band for result in evaluate(study_of(SAMPLES["inline"][0]))] == ["alarp", "incomplete"]


def test_generic_columns_and_names_do_not_tie_scenarios_together():
    for text in (WIDE, "Scenario,Frequency,IPL,PFD\nA,0.1,Relief valve,0.01\nB,0.1,Relief valve,0.01"):
        study = study_of(text)
        assert all(len(study.scenarios_using(key)) == 1 for key in study.layers)


@pytest.mark.parametrize(
    "text",
    [
        "Scenario,Frequency,IPL,Tag,PFD\nA,0.1,Relief,PSV-7,0.01\nB,0.1,Relief valve,psv 7,1e-2",
        "Scenario,Frequency,IPLs\nA,0.1,PSV-7 (PFD 0.01)\nB,0.1,Relief valve PSV-7 (RRF 100)",
    ],
)
def test_the_same_tag_and_value_make_one_layer(text):
    study = study_of(text)
    assert list(study.layers) == ["PSV-7"]
    assert study.scenarios_using("PSV-7") == ["A", "B"]


def test_one_tag_with_two_values_stays_two_layers():
    study = study_of("Scenario,Frequency,IPL,PFD\nA,0.1,PSV-7,0.01\nB,0.1,PSV-7,0.1")
    assert frequencies(study) == pytest.approx({"A": 1e-3, "B": 1e-2})
    assert codes(study) == ["tag-values-differ"]


def test_a_column_that_is_not_understood_is_kept_in_the_notes():
    study = study_of(LAYOUTS["a factor that is not understood"][0])
    assert "Wind towards village: 0.25" in study.scenarios["A"].causes["leak"].notes
    assert study.import_findings[0].message.startswith("Column D ('Wind towards village')")
