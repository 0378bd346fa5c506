"""Stated results are recomputed. Here 0.23 × 0.1 × 0.01 = 2.3e-4, which needs an RRF of 76.7 for 3e-6."""

import pytest
from files.importing.sheets import WIDE, codes, study_of, workbook

from lopa_core.checks import check
from lopa_core.files.loading import read

HEADERS = "Scenario,Frequency,Alarm PFD,PSV PFD,Target"
INPUTS = "A,0.23,0.1,0.01,3e-6"


@pytest.mark.parametrize(
    ("header", "within_rounding", "beyond"),
    [
        (
            "Mitigated frequency",
            ["2.3E-04", "2E-04", "2.30e-4 /yr", "0.0002", "<1e-3"],
            ["2.0E-04", "3E-04", "1E-04", "0"],
        ),
        ("Mitigated frequency (per hour)", ["2.6e-8"], ["2.3e-4"]),
        ("Unmitigated frequency", ["0.23", "0.2"], ["0.023"]),
        ("Required RRF", ["77", "76.7", "8E+01"], ["76", "7.7", "767"]),
        ("Required PFD", ["0.013", "1.3E-2"], ["0.13", "0.015"]),
        ("Required SIL", ["SIL 1", "1"], ["SIL 2", "None", "0"]),
        ("Total PFD", ["0.001", "1E-3"], ["0.01"]),
    ],
)
def test_a_difference_counts_only_beyond_the_stated_digits(header, within_rounding, beyond):
    for cell in within_rounding + beyond:
        found = codes(study_of(f"{HEADERS},{header}\n{INPUTS},{cell}"))
        assert found == ["stated-result-differs"] * (cell in beyond), cell


def test_a_result_on_a_sil_edge_is_not_reported():
    text = (
        "Scenario,Frequency,Alarm PFD,BPCS PFD,Target,Required RRF,Required SIL\nA,0.1,0.1,0.1,1e-5,100,SIL 1"
    )
    assert codes(study_of(text)) == []


@pytest.mark.parametrize(("total", "differs"), [("3e-2", False), ("1e-2", True)])
def test_a_subtotal_is_held_against_the_sum_of_the_causes(total, differs):
    text = f"Scenario,Cause,Frequency,PFD,MEL\nA,Leak,0.1,0.1,1e-2\n,Fire,0.2,0.1,2e-2\n,Total,,,{total}"
    assert codes(study_of(text)) == ["stated-result-differs"] * differs


def test_numbers_in_a_workbook_are_audited_too():
    rows = [["Scenario", "Frequency", "PFD", "MEL"], ["A", 0.23, 0.1, 0.23 * 0.1], ["B", 0.23, 0.1, 0.0023]]
    assert [f.place for f in read(workbook({"S": rows}), "b.xlsx").import_findings] == [("scenarios", "B")]


def test_the_finding_names_the_cell_and_both_numbers_and_reaches_the_checks():
    (finding,) = [found for found in check(study_of(WIDE)) if found.code == "stated-result-differs"]
    assert finding.place == ("scenarios", "T-2")
    assert all(part in finding.message for part in ("K6", "1E-05", "1×10⁻³"))
