"""The heater has three gaps: S1 and S2 are intolerable, and S3 falls short at λ."""

from base64 import b64encode

import pytest
from offscreen import Offscreen

from lopa_core import Study, decide, evaluate, load, save
from lopa_core.checks import Verdicts
from lopa_core.decide.actions import gaps_without_action
from lopa_dashboard import Dashboard, DecideView, WorksheetView
from lopa_dashboard.reports.record import actions
from lopa_dashboard.state import State


@pytest.fixture
def study():
    study = load("heater")
    study.actions = {}
    return study


def gaps(study):
    return sorted(gap.result.scenario for gap in gaps_without_action(study, Verdicts(study)))


def listed(screen):
    return [each["text"] for each in screen.page.controls if each["data-act"].startswith("worksheet/open/")]


def test_a_study_without_a_record_shows_none():
    screen = Offscreen(Dashboard("cooling"))
    for view in ("Overview", "Scenario", "Worksheet"):
        text = screen.use(view).text
        assert not [word for word in ("Action", "node", "Shared modifiers") if word in text]


def test_an_action_is_raised_from_a_gap_and_changes_no_number(study):
    before = evaluate(study).to_records()
    sheet = Offscreen(WorksheetView(study)).use("Study and settings").use("Actions and gaps ›")
    sheet.use(next(each["data-act"] for each in sheet.page.controls if "action/gap/S1" in each["data-act"]))
    sheet.use("Owner", "Process").use("Due", "28/2/2020").use("Raise the action")
    assert "is not a date" in sheet.text and not study.actions
    sheet.use("Due", "2020-02-28").use("Raise the action")
    action = study.actions["A1"]
    assert (action.owner, action.due, action.scenarios) == ("Process", "2020-02-28", ("S1",))
    assert gaps(study) == ["S2", "S3"] and ">Overdue</small>" in sheet.frame["html"]
    sheet.use("Status of A1", "done")
    assert gaps(study) == ["S1", "S2", "S3"]
    assert evaluate(study).to_records() == before


def test_neither_a_what_if_nor_an_action_on_another_matter_closes_a_gap(study):
    study.actions["cite"] = {"scenarios": ["S1"], "finding": "missing-source"}
    sheet = Offscreen(WorksheetView(study))
    for layer in study.layers.values():
        layer.pfd = 1e-3
    assert gaps(study) == []
    assert sheet.use("Actions").text.count("Raise an action…") == 3


def test_an_action_from_a_chosen_alternative_concerns_the_scenarios_that_it_lowers():
    study = load("unit")
    study.actions = {}
    decide.record_decision(study, "implement", "Agreed", ["unmanned-bay"])  # it lowers L3, and raises L2
    screen = Offscreen(DecideView(study)).use("Is it ALARP?")
    screen.use("Raise an action…").use("Raise the action")
    assert (study.actions["A1"].scenarios, study.actions["A1"].alternative) == (("L3",), "unmanned-bay")


def test_an_action_is_raised_from_a_finding_and_deals_with_the_pass_that_it_puts_in_doubt():
    study = load("unit")
    study.actions = {}
    screen = Offscreen(Dashboard(study, scenario="C3"))
    assert "C3" in gaps(study)
    screen.use(
        next(each["data-act"] for each in screen.page.controls if "shared-equipment" in each["data-act"])
    )
    screen.use("Raise an action…").use("Raise the action")
    assert study.actions["A1"].finding == "shared-equipment" and "C3" not in gaps(study)


def test_an_exceeded_total_is_a_gap_until_an_action_is_raised_from_it():
    """Three outcomes of 4e-4 each meet their share of 5e-4, and add up to more than 1e-3."""
    study = Study(
        criteria={"c": {"tolerable": 1e-3, "shared_by": 2}},
        scenarios={key: {"criterion": "c", "causes": {"a": {"frequency": 4e-4}}} for key in "xyz"},
        actions={"other": {"scenarios": ["x"]}},
    )
    assert "has 1 gap with no open action" in actions(study, Verdicts(study))[0].blocks[0].text
    sheet = Offscreen(WorksheetView(study)).use("Actions")
    sheet.use("Raise an action for the total of c").use("Raise the action")
    assert study.actions["A2"].scenarios == ("x", "y", "z")
    assert "There is no gap without an open action." in sheet.text
    assert "Shared total exceeded" in sheet.use("Status of A2", "done").text.split("Gaps with no action")[1]


def test_meetings_are_added_edited_and_deleted(study):
    sheet = Offscreen(WorksheetView(study)).use("Study and settings").use("Revision", "B")
    sheet.use("+ Add meeting").use("Team of meeting 1", "Operations, Process").use("+ Add meeting")
    sheet.use("Date of meeting 2", "2027-01-12")
    assert "is not a date" in sheet.use("Date of meeting 2", "2027-02-30").text
    sheet.use("Delete meeting 1")
    assert (study.revision, study.meetings) == ("B", (("2027-01-12", ("Operations", "Process"), ""),))


def test_scenarios_are_grouped_and_filtered_by_node(study):
    screen = Offscreen(Dashboard(study)).use("Worksheet")
    for key, node in {"S1": "Coil", "S2": "<u>Firebox", "S3": "Coil"}.items():
        screen.use(f"arrange/scenarios/{key}").use("Rename or edit…").use("HAZOP node", node).use("Done")
    assert listed(screen.use("Show by node", "grouped")) == ["S1", "S3", "S2"]
    assert listed(screen.use("Show by node", "only/Coil")) == ["S1", "S3"]
    screen.use("Overview").use("Show by node", "only/<u>Firebox")
    rows = [
        each["data-act"] for each in screen.page.controls if each["data-act"].startswith("overview/open/")
    ]
    assert [row.split("/")[2] for row in rows] == ["S2"] and "u" not in screen.page.tags


def test_a_visitor_compares_with_an_upload_and_sees_no_folder(study, tmp_path):
    save(study, tmp_path / "old.yaml")
    data = (tmp_path / "old.yaml").read_bytes()
    screen = Offscreen(Dashboard(State(study, visitor="secret")))
    with study.batch("edit"):
        next(iter(study.scenarios["S1"].causes.values())).frequency = "1e-4"
    screen.use("File").use("Compare with another file…")
    assert "Working folder" not in screen.text
    screen.use("compare/upload", {"name": "old.yaml", "size": len(data), "start": 0, "data": b64encode(data)})
    while "Working…" in screen.text:
        screen.view._receive({"key": "@again", "value": None, "id": "1"})
    assert "1 change. 1 result and 1 verdict moved." in screen.text
    assert "Old: the open study" in screen.use("Swap old and new").text
