import pytest
from small_studies import CAUSE, result_of, small, warnings

from lopa_core import LopaError, Study, evaluate
from lopa_core.checks import accept, check, reopen
from lopa_core.editing import rename
from lopa_core.editing.what_if import WhatIf
from lopa_core.findings import Finding


@pytest.fixture
def study():
    """Two findings with the same code and place."""
    layers = {"a": {"pfd": "0.1", "uses": ["X"]}, "b": {"pfd": "0.1", "uses": ["Y"]}}
    return small(layers=layers, cause={"uses": ["X", "Y"]})


def reasons(study):
    return {finding.layers: finding.reason for finding in warnings(study)}


def test_accepting_one_finding_leaves_the_other_open_and_the_numbers_alone(study):
    what_if = WhatIf.of(study)
    accept(study, warnings(study)[0], " Separate impulse lines ")
    assert [(f.layers, f.reason) for f in warnings(study)] == [
        (("b",), ""),
        (("a",), "Separate impulse lines"),
    ]
    assert result_of(study).frequency == pytest.approx(1e-3)
    assert not what_if
    assert reasons(Study.from_data(study.to_data())) == reasons(study)


def test_a_finding_can_be_reopened(study):
    finding = warnings(study)[0]
    accept(study, finding, "Reviewed")
    reopen(study, finding)
    assert [each.is_open_warning for each in warnings(study)] == [True, True]


def test_a_reason_is_required(study):
    with pytest.raises(LopaError, match="written reason"):
        accept(study, warnings(study)[0], "  ")
    with pytest.raises(LopaError, match="written reason"):
        small(cause={"accepted": {"sparse-evidence": ""}})


def test_a_reason_does_not_cover_a_newly_shared_tag(study):
    accept(study, warnings(study)[0], "Reviewed")
    study.layers["a"].uses = ["X", "Y"]
    assert all(finding.is_open_warning for finding in warnings(study))


def test_the_bare_code_accepts_all_its_findings_on_the_item(study):
    study.find(CAUSE).accepted = {"shared-equipment": "Reviewed"}
    assert set(reasons(study).values()) == {"Reviewed"}
    reopen(study, warnings(study)[0])
    assert set(reasons(study).values()) == {""}


def test_a_note_can_be_accepted():
    study = small(scenario={"modifiers": {"m": "0.5"}})
    for note in check(study):
        accept(study, note, "Judgement")
    assert [note.reason for note in check(study)] == ["Judgement"] * 3


def test_findings_of_an_import_are_listed_with_their_scenario_and_accepted_one_by_one():
    study = small(scenarios={"t": {}})
    code = "stated-result-differs"
    study.note_import([Finding(code, ("scenarios", "s"), "RRF"), Finding(code, (), "Total")])
    assert [f.message for f in warnings(study, evaluate(study, "s"))] == ["RRF"]
    study.note_import([Finding(code, ("scenarios", "s"), "SIL")])
    assert [f.message for f in warnings(study, evaluate(study, "s"))] == ["RRF", "SIL"]
    assert warnings(study, evaluate(study, "t")) == []
    for finding in warnings(study)[:2]:
        accept(study, finding, "The sheet is wrong")
    assert [f.message for f in warnings(study) if f.is_open_warning] == ["SIL"]
    rename(study.scenarios["s"], "new")
    assert [f.message for f in warnings(study, evaluate(study, "new"))] == ["SIL", "RRF"]
