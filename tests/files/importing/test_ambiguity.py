"""What cannot be known is asked, and a mapping answers."""

import json

import pytest
from click.testing import CliRunner
from files.importing.sheets import WIDE, WIDE_RESULTS, codes, frequencies, study_of

from lopa_core import LopaError, load
from lopa_core.files.importing.mapping import ImportMapping
from lopa_core.files.loading import preview
from lopa_dashboard.cli import main

CREDIT = "Scenario,Cause,Frequency,IPL,Credit,Target\nA,Leak,0.1,Dike,2,1e-5\n"
PLAIN = "Scenario,Cause,Frequency,Trip PFD,Target\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CREDIT, r"column E \('Credit'\).*'rrf'.*'credits'"),
        (PLAIN + "A,Leak,0.1,100,1e-5", "cell D2.*did you mean RRF 100"),
        (PLAIN + "A,Leak,often,good,1e-5", "cell C2.*'often'.*\n.*cell D2.*'good'"),
        (PLAIN + "A,Leak,0.1,0.1,5", "column E.*'tolerable-exponent'"),
        (PLAIN + "A,Leak,0.1,0.1,1e-5..1e-4", "cell E2.*single value"),
        (PLAIN + 'A,"Leak,0.1,0.1,1e-5', "row 2: a quote"),
        (PLAIN + "A,Leak,0.1,0.1,1e-5\nScenario,Frequency,Cause,Target,Trip PFD\n", "row 3: another table"),
        ("Scenario,Frequency,Alarm PFD,PSV PFD\nA,0.1,0.1,0.01\n,,0.1,", "cell C3.*second value"),
        (PLAIN + "A,Leak,0.1,NaN,1e-5", "cell D2.*finite"),
        (PLAIN, "no scenarios"),
        ("Scenario;Frequency;IPL;RRF\nA;1e-1;Trip;1.000", "cell D2.*two ways"),
        ("Scenario;Frequency;IPL;RRF\nA;1e-1;Trip;1,000", "cell D2.*two ways"),
        ("Scenario,Cause,Frequency (years),PFD\nA,Leak,10,0.1", "column C.*'frequency-years'"),
        ("Scenario,Cause,Likelihood,PFD\nA,Leak,3,0.1", "column C.*more than one way"),
        ("Scenario,Frequency,Unit,PFD\nA,10,years,0.1", "cell C2.*rate or a time"),
        ("Scenario,Frequency (per task),PFD\nA,0.01,0.1", "cell B2.*chance per task"),
        ("Scenario,Frequency,Presence (%),PFD\nA,0.1,0.5,0.1", "column C.*'modifier-percent'"),
        ("Scenario,Frequency,IPL,PFD,RRF\nA,0.1,Trip,0.1,10\nB,0.1,Trip,0.1,100", "cell D3.*differ"),
        ("Scenario,Frequency,IPL,PFD\nA,0.1,Trip,0.1\nA,0.1,Trip,0.01", "cell D3.*cell D2"),
        ("Scenario,Frequency,IPLs,PFDs\nA,0.1,Trip,0.1; 0.01", "cell D2.*2 values.*names 1"),
        (
            "Scenario,Frequency,PFD,Safety target,Asset target\nA,0.1,0.1,1e-5,1e-3",
            "column D.*column E.*only one",
        ),
        ("Scenario,Cause,PFD\nA,Leak,0.1", "no column was taken for the initiating frequency"),
        ("Apples,Pears\n1,2", "no header row"),
        (" \n", "empty"),
        ("%PDF-1.7", "not a study or a worksheet"),
    ],
)
def test_the_message_names_the_place_and_the_cause(text, message):
    with pytest.raises(LopaError, match=f"sheet.csv.*{message}"):
        study_of(text)


@pytest.mark.parametrize(("stated", "frequency"), [("1e-3", 1e-3), ("0.05", 0.05), ("1e-5", 1e-5)])
def test_the_sheets_own_results_settle_what_a_credit_is(stated, frequency):
    study = study_of(f"Scenario,Frequency,IPL,Credit,Mitigated frequency\nA,0.1,Dike,2,{stated}")
    assert frequencies(study) == pytest.approx({"A": frequency})
    assert codes(study) == ["column-assumed"]


def test_results_that_fit_no_reading_settle_nothing():
    with pytest.raises(LopaError, match="more than one way"):
        study_of("Scenario,Frequency,IPL,Credit,Mitigated frequency\nA,0.1,Dike,2,7e-3")


def test_a_preview_shows_the_ambiguous_column_and_a_choice_settles_it():
    found = preview(CREDIT.encode(), "sheet.csv")
    (sheet,) = found.sheets
    assert (found.study, len(found.problems), sheet.header_row) == (None, 1, 1)
    assert [c.role for c in sheet.columns] == [
        "scenario",
        "cause",
        "frequency",
        "layer",
        "unknown",
        "tolerable",
    ]
    credit = sheet.columns[4]
    assert (credit.letter, credit.samples) == ("E", ("2",))
    assert set(credit.options) < set(found.roles)
    settled = preview(
        CREDIT.encode(), "sheet.csv", found.mapping.with_role(sheet.name, credit.key, "credits")
    )
    assert (settled.problems, settled.findings) == ((), ())
    assert frequencies(settled.study) == pytest.approx({"A": 1e-3})


def test_a_mapping_gives_the_header_row_the_decimal_mark_and_every_role():
    mapping = ImportMapping.from_yaml(
        "decimal: ','\nheader_row: 2\ncolumns: {Mikä: scenario, B: frequency, kerroin: rrf}", "mapping.yaml"
    )
    assert frequencies(study_of("Otsikko\nMikä;Taajuus;Kerroin\nA;1e-1;1.000", mapping)) == pytest.approx(
        {"A": 1e-4}
    )


def test_the_full_mapping_survives_as_text_and_reads_the_same():
    mapping = preview(WIDE.encode(), "sheet.csv").full_mapping()
    assert ImportMapping.from_yaml(mapping.to_yaml(), "mapping.yaml") == mapping
    assert frequencies(study_of(WIDE, mapping)) == pytest.approx(WIDE_RESULTS)


def test_a_column_that_is_left_out_on_purpose_gives_no_finding():
    text = "Scenario,Frequency,Wind,PFD\nA,0.1,0.25,0.01"
    assert codes(study_of(text, ImportMapping().with_role("", "Wind", "ignore"))) == []
    study = study_of(text, ImportMapping().with_role("", "Wind", "modifier"))
    assert frequencies(study) == pytest.approx({"A": 2.5e-4})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("columns: {Credit: credit}", "line 1.*Did you mean 'credits'"),
        ("column: {}", "Did you mean 'columns'"),
        ("header_row: first", "number of a row"),
        ("columns: {Kredit: rrf}", "names the column 'Kredit'"),
        ("sheets: {Old: {use: true}}", "names the sheet 'Old'"),
        ("encoding: klingon", "not text in 'klingon'"),
    ],
)
def test_a_wrong_mapping_is_refused(text, message):
    with pytest.raises(LopaError, match=message):
        study_of(CREDIT, ImportMapping.from_yaml(text, "mapping.yaml"))


def test_the_command_line_saves_a_mapping_and_takes_it_back(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "sheet.csv").write_text(CREDIT, encoding="utf-8")
    run, mapping = CliRunner().invoke, tmp_path / "columns.yaml"
    failed = run(main, ["convert", "sheet.csv", "study.yaml", "--save-mapping", "columns.yaml"])
    assert (failed.exit_code, (tmp_path / "study.yaml").exists()) == (2, False)
    assert "column E ('Credit')" in failed.stderr
    mapping.write_text(mapping.read_text("utf-8").replace("Credit: unknown", "Credit: rrf"), "utf-8")
    printed = run(main, ["eval", "sheet.csv", "--json", "--mapping", "columns.yaml"])
    assert json.loads(printed.stdout)["results"][0]["frequency"] == pytest.approx(0.05)
    assert run(main, ["convert", "sheet.csv", "study.yaml", "--mapping", "columns.yaml"]).exit_code == 0
    assert frequencies(load("study.yaml")) == pytest.approx({"A": 0.05})


def test_convert_reports_the_audit_and_never_writes_over_its_input(tmp_path):
    source = tmp_path / "sheet.csv"
    source.write_text(WIDE, encoding="utf-8")
    done = CliRunner().invoke(main, ["convert", str(source), str(tmp_path / "study.yaml")])
    assert "stated-result-differs: Cell K6" in done.stdout
    assert CliRunner().invoke(main, ["convert", str(source), str(source)]).exit_code == 2
    assert source.read_text("utf-8") == WIDE
