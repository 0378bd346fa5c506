"""Our formulas, calculated by another program.

Each workbook first passes through openpyxl, which drops the stored results, so none can be echoed.
"""

import json
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from strategies import studies
from workbooks import awkward, bay, cell, close, edited, opened, saved, summary, tank

from lopa_core import Study, load
from lopa_core.checks import Verdicts
from lopa_core.files.exporting import read_own_workbook, write_xlsx

EDITS = [
    ("Layers", "Protection layer", "dike", "PFD", 0.02),
    ("Layers", "Protection layer", "alarm", "PFD", "SIL 1"),
    ("Layers", "Protection layer", "trip", "Status", "credited"),
    ("Layers", "Protection layer", "sif", "Test interval (yr)", 2),
    ("Worksheet", "Modifier for this cause", "presence", "Input", 0.5),
    ("Worksheet", "Layer", "ALARM", "ID", "trip"),
    ("Worksheet", "Criterion", "fire", "ID", "death"),
    ("Worksheet", "Events", None, "Description", 8),
]
BEYOND_A_SPREADSHEET = {
    "range": (("Layers", "Protection layer", "alarm", "PFD", "0.1..0.5"), [0, 1]),
    "impossible": (("Layers", "Protection layer", "ALARM", "PFD", 100), [2]),
    "months": (("Layers", "Protection layer", "ALARM", "Test interval (yr)", "6 months"), [2]),
    "blank": (("Worksheet", "Cause", "pump", "Input", None), [2]),
    "no such layer": (("Worksheet", "Layer", "sif", "ID", "s*"), [3]),
    "modifiers": (("Worksheet", "Outcome", "fire", "Input", "all"), [0]),
    "override": (("Worksheet", "Modifier for this cause", "presence", "ID", "ignition"), [0, 1]),
}
DELUGE, TRIP = (("Layers", "Protection layer", key) for key in ("deluge", "trip"))
WORDS = ("Study", "Words", None, "Description")
IN_THE_BAY = {
    # The edits, a row of the summary, and its frequency and verdict, worked by hand.
    "as it is": ([], 0, (2 * 0.1 + 0.1 * 0.1) * 0.25, "Intolerable"),
    "shared": ([("Modifiers", "Shared modifier", "bay", "Input", 0.5)], 0, 0.21 * 0.5, "Intolerable"),
    "poor": ([(*DELUGE, "PFD", 0.5)], 0, (1.8 + 0.1 * 0.5) * 0.25, "Intolerable"),
    "useless": ([(*DELUGE, "PFD", 1)], 0, 10.1 * 0.25, "Intolerable"),
    "less often": ([(*TRIP, "Test interval (yr)", 4)], 1, 2 / 4 * 0.04, "Intolerable"),
    "hardly ever": ([(*TRIP, "Test interval (yr)", 200)], 1, 10, "Intolerable"),
    "both": ([(*TRIP, "Test interval (yr)", 4), (*TRIP, "PFD", 0.03)], 1, 2 / 4 * 0.03, "Intolerable"),
    "short at λ": ([], 2, 1e-4, "Not sure enough"),
    "doubted": ([], 3, 1e-4, "Pass in doubt"),
    "edited pass": ([(*TRIP, "PFD", 1e-5)], 1, 2e-5, "Tolerable if ALARP (not checked)"),
    "prior": ([("Worksheet", "Events", None, "Description", 3)], 4, 3.5 / (1 / 0.288 + 4.89), "Intolerable"),
    "opinions": ([], 5, 0.02 * 0.1 * 0.01, "Tolerable if ALARP"),
    "other words": ([(*WORDS, "good: 0.5")], 5, "?", "Incomplete"),
}


def on_edges():
    """0.1 × 0.1 × 0.1 lands on a line, or on the upper edge of a SIL, for each criterion."""
    lines = [f"1e-{power}" for power in range(2, 10)] + ["0.99999e-3", "0.99999e-5"]
    criteria = {line: {"tolerable": line, "acceptable": "1e-3" if line == "1e-2" else ""} for line in lines}
    scenario = {
        "causes": {"c": {"frequency": "0.1", "layers": ["a", "b"]}},
        "outcomes": {line: {"criterion": line} for line in lines},
    }
    layers = {key: {"pfd": "0.1"} for key in "ab"}
    return Study.from_data({"criteria": criteria, "layers": layers, "scenarios": {"s": scenario}})


def voted():
    part = {
        "undetected": "5e-6/h",
        "detected": "3e-6/h",
        "beta": "10%",
        "beta_detected": "5%",
        "repair": "8 h",
    }
    parts = {voting: part | {"voting": voting} for voting in ("1oo1", "1oo2", "2oo2", "2oo3", "1oo3")}
    study = tank()
    study.layers["sif"].pfd = {"parts": parts}
    study.scenarios["burst"].causes["seen"].frequency = {
        "events": 0,
        "exposure": "3 yr",
        "operating": "2000 h",
    }
    study.scenarios["surge"].causes["pump"].frequency = {"rate": "1e-4/h", "operating": "2000 h"}
    study.scenarios["empty"] = {}
    return study


@pytest.fixture(scope="module")
def originals():
    found = {"unit": load("unit"), "tank": tank(), "edges": on_edges(), "voted": voted(), "bay": bay()}
    found |= {path.stem: load(path) for path in Path(__file__).parents[1].glob("study/format-1-*.yaml")}

    @settings(derandomize=True, deadline=None, max_examples=8, suppress_health_check=list(HealthCheck))
    @given(studies())
    def collect(study):
        found[f"random {len(found)}"] = study

    collect()
    return found


@pytest.fixture(scope="module")
def exported(originals):
    return {key: write_xlsx(study) for key, study in originals.items()}


@pytest.fixture(scope="module")
def calculated(libreoffice, exported):
    books = {key: saved(opened(data)) for key, data in exported.items()}
    books |= {"edited": edited(*EDITS)} | {
        key: edited(edit) for key, (edit, _) in BEYOND_A_SPREADSHEET.items()
    }
    books |= {key: edited(*edits, study=bay()) for key, (edits, *_) in IN_THE_BAY.items() if edits}
    added = opened(exported["tank"])
    added["Worksheet"].append(["Cause", "another", None, None, 1])
    assert {row[0] for row in summary(books["tank"])} == {None}
    return libreoffice(books | {"added": saved(added), "awkward": write_xlsx(awkward())})


def expected(study):
    verdicts = ((verdict.result, verdict.name) for verdict in Verdicts(study))
    rows = (
        (r.frequency, r.tolerable, name, r.required_rrf, r.required_pfd, r.required_sil)
        for r, name in verdicts
    )
    return close(["?" if value is None else value for value in row] for row in rows)


def test_the_formulas_give_our_results(originals, calculated):
    for key, study in originals.items():
        assert summary(calculated[key]) == expected(study), key


def test_every_stored_result_is_what_its_formula_gives(exported, calculated):
    def values(data):
        rows = (row for page in opened(data, data_only=True) for row in page.iter_rows(values_only=True))
        return [tuple("" if value is None else value for value in row) for row in rows]

    for key, data in exported.items():
        assert values(calculated[key]) == close(values(data)), key


def test_results_on_an_edge_fall_on_the_right_side(calculated):
    rows = summary(calculated["edges"])
    assert [row[2] for row in rows] == ["Broadly acceptable", "Tolerable if ALARP", *["Intolerable"] * 8]
    sils = ["none", "none", "below SIL 1", "SIL 1", "SIL 2", "SIL 3", "SIL 4", "beyond SIL 4"]
    assert [row[5] for row in rows] == [*sils, "below SIL 1", "SIL 2"]


def test_the_high_demand_rule_is_named(calculated):
    remark = cell(opened(calculated["tank"], data_only=True), "Worksheet", "Layer", "ALARM", "Remark")
    assert remark.value.startswith("High demand")


def test_the_formulas_follow_edited_inputs(calculated):
    loop, error, third = 0.1 * 0.1 * 0.01 * 0.02, 12 * 0.01 * 0.5 * 0.1 * 0.02, 2e-5 / 3
    by_hand = [
        ((loop + error) * 0.5, third),
        ((loop * 0.1 + error * 0.5) * 0.5, third),
        (2 * 0.01, third),
        (2 / 2 * 5e-7 * 8760, 1e-4),
    ]
    assert [row[:2] for row in summary(calculated["edited"])] == close(by_hand)
    back = read_own_workbook(calculated["edited"], "a.xlsx")
    assert summary(calculated["edited"]) == expected(back)
    assert back.import_findings == ()


@pytest.mark.parametrize("key", [*BEYOND_A_SPREADSHEET, "added"])
def test_an_edit_that_the_formulas_cannot_follow_leaves_no_number_standing(calculated, key):
    affected = BEYOND_A_SPREADSHEET[key][1] if key in BEYOND_A_SPREADSHEET else [3]
    for position, (row, before) in enumerate(zip(summary(calculated[key]), expected(tank()), strict=True)):
        assert row == (("?", row[1], "Incomplete", "?", "?", "?") if position in affected else before)


@pytest.mark.parametrize("key", IN_THE_BAY)
def test_the_formulas_and_the_way_back_follow_the_method(calculated, key):
    edits, position, frequency, verdict = IN_THE_BAY[key]
    key = key if edits else "bay"
    row = summary(calculated[key])[position]
    assert [(row[0], row[2])] == close([(frequency, verdict)])
    back = read_own_workbook(calculated[key], "a.xlsx")
    assert back.import_warnings == ()
    assert Verdicts(back).results[position].frequency == pytest.approx(
        1e-3 if frequency == "?" else frequency
    )


def test_a_workbook_saved_by_libreoffice_reads_back(originals, calculated):
    for key, study in originals.items():
        back = read_own_workbook(calculated[key], "a.xlsx")
        assert json.dumps(back.to_data(), indent=1) == json.dumps(study.to_data(), indent=1), key
        assert back.import_findings == study.import_findings, key


def test_text_is_still_text_after_libreoffice(calculated):
    back = read_own_workbook(calculated["awkward"], "a.xlsx")
    assert [layer.name for layer in back.layers.values()][:11] == list(awkward().layers)[:11]


def test_a_workbook_saved_as_ods_reads_back(libreoffice):
    back = read_own_workbook(libreoffice({"tank": write_xlsx(tank())}, "ods")["tank"], "a.ods")
    assert (back.to_data(), back.import_findings) == (tank().to_data(), ())
