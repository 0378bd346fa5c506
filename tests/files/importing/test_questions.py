"""Questions, their answers, and the account of every cell."""

import json

import pytest
from click.testing import CliRunner
from files.importing.layouts import LAYOUTS
from files.importing.sheets import previewed, results, warnings

from lopa_core import LopaError, load
from lopa_core.checks import check
from lopa_core.files.importing.mapping import ImportMapping
from lopa_dashboard.cli import main

SHEET = """\
Scenario,Cause,Frequency,Target,IPL,PFD,Status
A,Leak,0.1,1,Alarm,0.1,Amber
B,Surge,0.1,2e-3,Trip,0.01,Parked
C,Fire,0.2,1e-5,Vent,0.01,Parked
"""


def test_a_question_has_its_results_both_ways_and_those_that_change_a_verdict_come_first():
    parked, amber = previewed(SHEET).questions
    assert (parked.where, parked.changes_verdict, amber.changes_verdict) == (
        "Cell G3 (Trip), G4 (Vent)",
        True,
        False,
    )
    assert [(answer.is_taken, answer.results) for answer in parked.answers] == [
        (True, (("B", "0.1 /yr", "intolerable"), ("C", "0.2 /yr", "intolerable"))),
        (False, (("B", "1×10⁻³ /yr", "alarp"), ("C", "2×10⁻³ /yr", "intolerable"))),
    ]


@pytest.mark.parametrize(("choice", "frequencies"), [(0, [0.1, 0.1, 0.2]), (1, [0.1, 1e-3, 2e-3])])
def test_an_answer_serves_all_like_cells_and_is_kept_in_the_mapping(choice, frequencies):
    answered = previewed(SHEET, mapping=previewed(SHEET).questions[0].answers[choice].mapping)
    saved = ImportMapping.from_yaml(answered.full_mapping().to_yaml(), "mapping.yaml")
    found = previewed(SHEET, mapping=saved)
    assert results(found) == pytest.approx(frequencies)
    assert ([q.is_open for q in found.questions], warnings(found)) == ([False, True], ["credit-in-doubt"])


def test_a_saved_mapping_answers_nothing_by_itself():
    text = "Scenario,Frequency,Alarm PFD,PSV PFD,Joint PFD\nA,0.1,0.1,0.01,0.001"
    found = previewed(text, mapping=previewed(text).full_mapping())
    assert (results(found), warnings(found)) == (pytest.approx([1e-4]), ["column-assumed"])


def test_a_mapping_from_before_the_questions_keeps_its_result_and_warns_of_a_product():
    text = "Scenario,Frequency,Ignition,Presence,Modifiers\nA,0.1,0.5,0.2,0.1"
    found = previewed(text, mapping=ImportMapping.from_yaml("columns: {Modifiers: modifier}", "mapping.yaml"))
    assert (results(found), warnings(found)) == (pytest.approx([1e-3]), ["column-assumed"])


def test_a_mapping_names_the_entries_of_a_form_in_the_forms_own_words():
    text = ",Description,Probability,Frequency\nInitiating event: leak,Hose,-,0.1\n"
    text += "IPL: passive,Dike,0.01,\nTMEL,,,1e-5"
    columns = '{"Initiating event: leak: Probability": notes, "IPL: passive: Probability": ignore}'
    assert results(previewed(text, mapping=ImportMapping.from_yaml(f"columns: {columns}", "m.yaml"))) == [0.1]


def test_an_answer_in_other_words_is_refused():
    with pytest.raises(LopaError, match=r"line 1.*Write yes, no or unknown"):
        ImportMapping.from_yaml("answers: {hidden: perhaps}", "mapping.yaml")


def test_a_column_with_no_cautious_reading_blocks_and_shows_each_result():
    found = previewed("Scenario,Frequency,IPL,Credit,Target\nA,0.1,Dike,2,1e-4")
    (question,) = found.questions
    assert (found.study, question.blocks) == (None, True)
    assert [a.results[0].frequency for a in question.answers] == [
        "0.05 /yr",
        "1×10⁻³ /yr",
        "1×10⁻⁵ /yr",
        "0.1 /yr",
    ]


def test_the_command_line_prints_the_questions_and_takes_their_answers(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "sheet.csv").write_text(SHEET, encoding="utf-8")
    run = CliRunner().invoke
    converted = run(main, ["convert", "sheet.csv", "study.yaml", "--save-mapping", "answers.yaml"]).stdout
    evaluated = run(main, ["eval", "sheet.csv", "--json"])
    assert "1. Cell G3 (Trip), G4 (Vent): It says 'Parked' under 'Status'." in evaluated.stderr
    assert "yes: Give credit -> B 1×10⁻³ /yr" in evaluated.stderr
    assert evaluated.stderr in converted and len(json.loads(evaluated.stdout)["results"]) == 3
    kept = [
        f.place[1] for f in check(load("study.yaml")) if f.is_open_warning and f.code == "credit-in-doubt"
    ]
    assert sorted(kept) == ["alarm", "trip", "vent"]
    mapping = tmp_path / "answers.yaml"
    mapping.write_text(mapping.read_text("utf-8").replace("unknown", "yes"), "utf-8")
    answered = run(main, ["eval", "sheet.csv", "--json", "--mapping", "answers.yaml"])
    assert answered.stderr == ""
    assert json.loads(answered.stdout)["results"][1]["frequency"] == pytest.approx(1e-3)


def test_each_cell_has_its_use():
    text = "Tank farm\nScenario,Frequency,Trip PFD,Cost,Remark\nA,0.1,0.1*,9,Checked\nNorth side"
    ledger = previewed(text, mapping=ImportMapping().with_role("", "Cost", "ignore")).sheets[0].ledger
    assert [ledger.use(2, column) for column in range(6)] == ["used", "used", "asked", "left-out", "note", ""]
    assert (ledger.use(0, 0), ledger.left_out) == ("note", ["A4", "D2:D3"])


@pytest.mark.parametrize("name", LAYOUTS)
def test_what_is_marked_as_a_note_is_in_the_study(name):
    found = previewed(LAYOUTS[name][0])
    ledger, kept = found.sheets[0].ledger, str(found.study.to_data())
    cells = [(r, c, cell) for r, row in enumerate(ledger.sheet.rows) for c, cell in enumerate(row) if cell]
    assert sum(ledger.counts.values()) == len(cells)
    assert [cell for r, c, cell in cells if ledger.use(r, c) == "note" and cell not in kept] == []


@pytest.mark.parametrize(
    ("layer", "standing"), [("Alarm,0.01", "doubted"), ("Vent,0.01..0.01..0.1", "unsure")]
)
def test_an_answer_shows_no_pass_that_the_verdict_would_not_give(layer, standing):
    """0.1 × 0.01 is within 2e-3. It is not with the alarm held to 0.1, nor with the vent's 0.055 at λ."""
    [question] = previewed(f"{SHEET.splitlines()[0]}\nA,Leak,0.1,2e-3,{layer},Parked").questions
    assert [answer.results[0].standing for answer in question.answers] == ["intolerable", standing]
