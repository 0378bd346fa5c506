"""The same sheets in other encodings, separators, spellings and file formats."""

import csv
import io
import shutil
import subprocess

import pytest
from files.importing.sheets import (
    LONG,
    SAMPLES,
    WIDE,
    WIDE_RESULTS,
    codes,
    frequencies,
    rows_of,
    study_of,
    workbook,
)

from lopa_core import LopaError, load
from lopa_core.files.importing.mapping import ImportMapping
from lopa_core.files.loading import preview, read
from lopa_core.files.saving import save

HEADERS = ["Scenario", "Cause", "Frequency", "Trip PFD", "Target"]


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize(
    ("encoding", "separator", "ending"),
    [("utf-8-sig", ",", "\r\n"), ("utf-16", "\t", "\r\n"), ("utf-16-be", ";", "\n"), ("utf-8", "|", "\r")],
)
def test_encodings_separators_and_line_ends(name, encoding, separator, ending):
    text, expected = SAMPLES[name]
    output = io.StringIO()
    csv.writer(output, delimiter=separator, lineterminator=ending).writerows(rows_of(text))
    assert frequencies(read(output.getvalue().encode(encoding), "sheet.tsv")) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("encoding", "chosen"), [("cp1252", None), ("cp850", "cp850"), ("mac-roman", "mac-roman")]
)
def test_code_pages(encoding, chosen):
    study = read(LONG.encode(encoding), "sheet.csv", ImportMapping(encoding=chosen))
    assert [cause.name for cause in study.scenarios["R-1"].causes.values()] == ["Rührer bleibt stehen"]


@pytest.mark.parametrize(
    "change",
    [
        str.upper,
        str.lower,
        lambda text: text.replace("T-2", ",,,-,-\nT-2"),
        lambda text: "sep=,\n" + text,
        lambda text: text.replace("\n", "\n\n,,,\n"),
        lambda text: text.replace(",", " , "),
        lambda text: "\n".join(",," + line for line in text.splitlines()),
        lambda text: text.replace(",", ";").replace("0.", "0,").replace("1.0", "1,0"),
        lambda text: text.replace(" ", "\xa0"),
    ],
)
def test_other_ways_to_type_a_sheet(change):
    assert list(frequencies(study_of(change(WIDE))).values()) == pytest.approx(list(WIDE_RESULTS.values()))


@pytest.mark.parametrize(
    "cell",
    [
        "0.02",
        ".02",
        "2E-02",
        "2,0E-02",
        "2×10⁻²",
        "2 x 10-2",
        "1/50",
        "1 in 50 years",
        "0.02 p.a.",
        "once in 50 yrs",
    ],
)
def test_spellings_of_a_frequency(cell):
    assert frequencies(study_of(f"Scenario;Frequency;PFD\nA;{cell};1%")) == pytest.approx({"A": 2e-4})


def merged_book():
    """Two header rows, merged cells and percent formats, among a cover and other sheets."""
    rows = [
        ["Jetty LOPA"],
        ["No.", "Initiating event", "", "Protection layers", "", "Presence (%)", "Target", "Result"],
        ["", "Description", "Frequency", "Description", "PFD"],
        ["J-1", "Arm breaks", 0.125, "Coupling", 0.1, "", 1e-5, 0.125 * 0.1 * 0.01 * 0.25],
        ["", "", "", "Bund", 0.01],
        ["", "Ship drifts", 1.125, "Bund", 0.01, "", "", 1.125 * 0.01 * 0.25],
    ]

    def finish(book):
        sheet = book.get_worksheet_by_name("Jetty")
        for span in ((1, 1, 1, 2), (1, 3, 1, 4), (1, 0, 2, 0), (3, 0, 5, 0), (3, 1, 4, 1), (3, 2, 4, 2)):
            sheet.merge_range(*span, rows[span[0]][span[1]])
        sheet.merge_range(3, 5, 5, 5, 0.25, book.add_format({"num_format": "0%"}))

    typical = [["Initiating event", "Frequency"], ["Hose fails", 0.1]]
    return workbook(
        {"Cover": [["Issued for review"]], "Jetty": rows, "Typical": typical, "Farm": rows_of(WIDE)}, finish
    )


MERGED_RESULTS = {"J-1": (0.125 * 0.1 + 1.125) * 0.01 * 0.25, **WIDE_RESULTS}


@pytest.mark.parametrize("name", ["book.xlsx", "BOOK.XLSM", "book.csv"])
def test_a_workbook_with_merged_cells_percentages_and_several_sheets(name):
    study = read(merged_book(), name)
    assert frequencies(study) == pytest.approx(MERGED_RESULTS)
    assert codes(study) == ["sheet-left-out", "sheet-left-out", "stated-result-differs"]
    assert study.import_findings[-1].message.startswith("Sheet 'Farm', cell K6")


def divide_by_zero(book):
    book.worksheets()[0].write_formula("D2", "=1/0", None, "#DIV/0!")


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice writes these formats")
@pytest.mark.parametrize("suffix", ["ods", "xls"])
def test_the_workbook_as_libreoffice_saves_it(suffix, tmp_path, tmp_path_factory):
    (tmp_path / "book.xlsx").write_bytes(merged_book())
    (tmp_path / "error.xlsx").write_bytes(workbook({"S": [HEADERS, ["A", "Leak", 0.1]]}, divide_by_zero))
    profile = f"-env:UserInstallation={(tmp_path_factory.getbasetemp() / 'office').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", suffix, "book.xlsx", "error.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=180)
    study = load(tmp_path / f"book.{suffix}")
    assert frequencies(study) == pytest.approx(MERGED_RESULTS)
    assert "cell-not-understood" not in codes(study)
    found = preview((tmp_path / f"error.{suffix}").read_bytes(), f"error.{suffix}")
    (said,) = [*found.problems, *(finding.message for finding in found.findings)]
    assert "D2" in said


def test_sheets_can_be_chosen_and_a_hidden_one_is_left_out():
    sheets = {"Now": [HEADERS, ["A", "Leak", 0.1, 0.1]], "Old": [HEADERS, ["A", "Leak", 0.5, 0.1]]}
    data = workbook(sheets, lambda book: book.get_worksheet_by_name("Old").hide())
    assert codes(read(data, "book.xlsx")) == ["sheet-left-out"]
    both = read(data, "book.xlsx", ImportMapping().with_sheet("Old", use=True))
    assert frequencies(both) == pytest.approx({"A": 0.01, "Old A": 0.05})


@pytest.mark.parametrize(
    ("write", "message"),
    [
        (lambda book, sheet: divide_by_zero(book), "holds the error #DIV/0!"),
        (lambda book, sheet: sheet.write_formula("D2", "=1/10", None, ""), "saved without its result"),
        (
            lambda book, sheet: sheet.write("D2", 45301, book.add_format({"num_format": "d-mmm"})),
            "made a date",
        ),
    ],
)
def test_a_broken_cell_is_not_taken_for_a_blank(write, message):
    data = workbook({"S": [HEADERS, ["A", "Leak", 0.1]]}, lambda book: write(book, book.worksheets()[0]))
    with pytest.raises(LopaError, match=f"sheet 'S', cell D2.*{message}"):
        read(data, "book.xlsx")


@pytest.mark.parametrize("suffix", [".yaml", ".csv", ".xlsx"])
def test_an_imported_study_is_saved_and_read_back(suffix, tmp_path):
    study = study_of(WIDE)
    save(study, tmp_path / f"out{suffix}")
    assert frequencies(load(tmp_path / f"out{suffix}")) == pytest.approx(WIDE_RESULTS)
    assert "stated frequency 1E-05" in load(tmp_path / f"out{suffix}").import_warnings[0].message
