"""Standard forms, unfinished sheets, and the next workbook of a kind."""

import pytest
from files.importing.sheets import codes, frequencies, study_of, workbook

from lopa_core import LopaError, evaluate
from lopa_core.checks import check
from lopa_core.files.importing.mapping import ImportMapping
from lopa_core.files.loading import preview, read

GROUPED = [
    ["No.", "Cause", "Likelihood", "Protection layers", "", "", "Target"],
    ["", "", "", "Process design", "BPCS", "Fenced yard", ""],
    [1, "Cooling lost", 0.2, 0.1, 0.1, 0.5, 1e-5],
]


def merge_headers(book):
    sheet = book.worksheets()[0]
    sheet.merge_range("D1:F1", GROUPED[0][3])
    for column in (0, 1, 2, 6):
        sheet.merge_range(0, column, 1, column, GROUPED[0][column])


@pytest.mark.parametrize("finish", [merge_headers, None])
def test_a_second_header_row_under_one_group(finish):
    study = read(workbook({"S": GROUPED}, finish), "a.xlsx")
    assert [layer.name for layer in study.layers.values()] == GROUPED[1][3:6]
    assert frequencies(study) == pytest.approx({"1": 1e-3})


def test_a_second_header_row_with_a_stray_remark():
    rows = [[*row, more] for row, more in zip(GROUPED, ["Remarks", "see minutes", ""], strict=True)]
    rows[1][5] = "Dike"
    assert frequencies(read(workbook({"S": rows}), "a.xlsx")) == pytest.approx({"1": 1e-3})


def test_a_first_scenario_without_numbers_is_no_header_row():
    study = study_of("Scenario,Cause,Frequency,PFD,\nA,Alarm fails,,,Ask operator\nB,Leak,0.1,0.1,")
    assert list(study.scenarios) == ["A", "B"]


FORM = """,Description,Probability,Frequency (per year)
Consequence,Pool fire,,
Initiating event (typically a frequency),Hose parts,,0.1
Independent protection layers,Kerb,0.01,
,Trip (to be added),0.1,
Total PFD for all IPLs,,1e-3,
Frequency of mitigated consequence,,,1e-4"""


@pytest.mark.parametrize(
    "heading",
    [
        "Scenario Number 1a,Equipment Number P-9,Scenario Title: Spill",
        '"Scenario Number\n1a","Equipment Number\nP-9","Scenario Title\nSpill"',
        "Scenario No.,1a,Equipment No.,Scenario Title: Spill",
        "Scenario Number,Equipment Number,Scenario Title\n1a,P-9,Spill",
    ],
)
def test_a_form_keeps_its_identifiers(heading):
    study = study_of(f"{heading}\n{FORM}")
    assert frequencies(study) == pytest.approx({"1a": 1e-3})
    scenario = study.scenarios["1a"]
    assert (scenario.name, [c.name for c in scenario.causes.values()]) == ("Spill: Pool fire", ["Hose parts"])
    assert codes(study) == ["credit-in-doubt"]


def test_the_preview_of_a_form_names_its_cells_and_a_mapping_takes_them():
    text = f"Scenario 4\n{FORM}"
    (sheet,) = preview(text.encode(), "a.csv").sheets
    assert [c.letter for c in sheet.columns if c.role in ("frequency", "pfd")] == ["D4", "C5", "C6"]
    mapping = ImportMapping().with_role("", "C5", "pfd-percent")
    assert frequencies(study_of(text, mapping)) == pytest.approx({"4": 1e-5})


def test_the_preview_of_a_sideways_sheet_names_its_rows():
    (sheet,) = preview(b"Scenario,A\nCause,Leak\nFrequency,0.1\nAlarm PFD,0.1\nTarget,1e-5", "a.csv").sheets
    assert (sheet.columns_are, [c.letter for c in sheet.columns]) == ("Row", list("12345"))


@pytest.mark.parametrize("others", ["", "\nB,0.1,0.5,0.1,0.5,1e-2"])
@pytest.mark.parametrize(
    ("index", "word"), list(enumerate(["TBD", "?", "t.b.c.", "To be confirmed", "??"], 1))
)
def test_a_placeholder_opens_as_a_missing_value(index, word, others):
    row = ["A", "0.1", "0.5", "0.1", "0.5", "1e-2"]
    row[index] = word
    study = study_of(f"Scenario,Frequency,Time at risk,Alarm PFD,Ignition,Target\n{','.join(row)}{others}")
    assert [result.band for result in evaluate(study)] == ["incomplete", "alarp"][: 1 + bool(others)]
    (finding,) = study.import_warnings
    assert (finding.code, finding.message[:7]) == ("value-missing", f"Cell {'ABCDEF'[index]}2")


@pytest.mark.parametrize(
    "layers",
    ["IPLs\nA,0.1,1e-5,Dike (PFD 0.01); Trip (RRF TBD)", "IPLs,PFDs\nA,0.1,1e-5,Dike; Trip,0.01; TBD"],
)
def test_a_placeholder_in_a_list(layers):
    study = study_of(f"Scenario,Frequency,Target,{layers}")
    assert (frequencies(study), codes(study)) == ({"A": None}, ["value-missing"])


@pytest.mark.parametrize("cell", ["O.1", "10"])
def test_another_fault_is_to_be_mended_in_the_worksheet(cell):
    with pytest.raises(LopaError, match=r"cell C2.*Mend this cell in the worksheet"):
        study_of(f"Scenario,Frequency,Alarm PFD\nA,0.1,{cell}")


def test_a_target_that_lacks_its_minus_sign_is_doubted_once():
    study = study_of("Scenario,Frequency,PFD,Target\nA,0.1,0.1,1E-05\nB,0.1,0.1,1E+05")
    assert [f.code for f in check(study) if f.is_open_warning] == ["lenient-criterion"]


CREDITS = [["Scenario", "Frequency", "IPL", "Credit"], ["A", 0.1, "Dike", 2]]


def saved_mapping(**roles):
    mapping = ImportMapping()
    for sheet, role in roles.items():
        mapping = mapping.with_role(sheet, "Credit", role)
    full = preview(workbook(dict.fromkeys(roles, CREDITS)), "a.xlsx", mapping).full_mapping()
    return ImportMapping.from_yaml(full.to_yaml(), "mapping.yaml")


def test_a_mapping_finds_its_sheet_under_another_name():
    mapping = saved_mapping(North="credits")
    study = read(workbook({"Cover": [["Issued"]], "South": CREDITS}), "b.xlsx", mapping)
    assert frequencies(study) == pytest.approx({"A": 1e-3})
    assert "sheet 'North', and was used for sheet 'South'" in study.import_findings[0].message
    as_text = study_of("Scenario,Frequency,IPL,Credit\nA,0.1,Dike,2", mapping)
    assert frequencies(as_text) == pytest.approx({"A": 1e-3})


def test_a_mapping_that_fits_in_two_ways_or_in_none_is_refused():
    with pytest.raises(LopaError, match="names the sheet 'North'"):
        read(workbook({"South": CREDITS}), "b.xlsx", saved_mapping(North="credits", East="rrf"))
    with pytest.raises(LopaError, match="names the column 'Credit'"):
        read(workbook({"South": [row[:3] for row in CREDITS]}), "b.xlsx", saved_mapping(North="credits"))
