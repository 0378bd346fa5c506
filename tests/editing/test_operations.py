import pytest
from awkward_studies import EVERY_FIELD

from lopa_core import LopaError, Study, evaluate, load
from lopa_core.checks import accept, check
from lopa_core.editing import InUseError, add, delete, duplicate, fresh_id, move, new_study, rename, uses
from lopa_core.editing.history import History
from lopa_core.editing.what_if import WhatIf
from lopa_core.files.study.differences import equal
from lopa_core.findings import Finding
from lopa_core.model import Named

PLACES = [
    "criteria fire",
    "criteria spill",
    "layers alarm",
    "layers dike",
    "layers trip",
    "layers 1.10",
    "layers trip pfd parts valve",
    "scenarios overflow",
    "scenarios overflow causes level-loop",
    "scenarios overflow causes wrong-tank enabling nearly-full",
    "scenarios overflow modifiers presence",
    "scenarios overflow modifiers ignition",
    "scenarios overflow outcomes fire",
    "alternatives fence",
]
OPERATIONS = {
    "rename": lambda item: rename(item, "zz"),
    "duplicate": duplicate,
    "delete": lambda item: delete(item, with_references=True),
}


@pytest.fixture
def study():
    return load(EVERY_FIELD)


def at(study, place):
    return study.find(tuple(place.split()))


def numbers(study):
    """Every frequency and criterion, as stated and under each alternative."""
    versions = [study, *map(study.with_alternatives, study.alternatives)]
    return [evaluate(each).to_frame()[["frequency", "tolerable"]].to_numpy().tolist() for each in versions]


def test_a_study_from_nothing():
    study = new_study()
    criterion = add(study, "criteria", "One fatality", tolerable="1e-5")
    scenario = add(study, "scenarios", "Overflow", criterion=criterion.id)
    cause = add(scenario, "causes", frequency=0.1)
    add(cause, "layers", "Dike", pfd=0.01)
    add(cause, "layers", "Alarm", pfd=0.1, at=0)
    add(scenario, "modifiers", "Ignition", probability=0.5)
    assert (cause.id, cause.layers) == ("cause", ("alarm", "dike"))
    assert numbers(study) == [[pytest.approx([5e-5, 1e-5])]]


@pytest.mark.parametrize("operation", OPERATIONS)
@pytest.mark.parametrize("place", PLACES)
def test_each_operation_is_one_edit_and_one_undo_step(study, place, operation):
    history, before = History.of(study), study.to_data()
    OPERATIONS[operation](at(study, place))
    after = study.to_data()
    assert not equal(before, after) and not WhatIf.of(study)
    assert equal(Study.from_data(after).to_data(), after)
    history.undo()
    assert equal(study.to_data(), before) and not history.can_undo
    history.redo()
    assert equal(study.to_data(), after)


def test_renaming_everything_changes_no_result_and_reopens_no_finding(study):
    cause = at(study, "scenarios overflow causes level-loop")
    study.layers["trip"].status = "credited"
    study.layers["trip"].kind = study.layers["alarm"].kind = "bpcs"
    cause.frequency = 30
    at(study, "scenarios leak causes hose").enabling["time-at-risk"] = 0.1
    WhatIf.of(study).keep()
    for finding in check(study):
        accept(study, finding, "Seen")
    before, codes = numbers(study), sorted(finding.code for finding in check(study))
    assert {"bpcs-count", "high-demand", "time-at-risk", "overlapping-causes"} <= set(codes)
    named = [item for item in study.walk() if isinstance(item, Named)]
    for number, item in enumerate(named):
        if item.place[2::2] != ("causes", "modifiers"):
            rename(item, f"{99 - number} + (x)")  # reverses the order of the ids in a subject
    assert numbers(study) == before
    assert sorted(finding.code for finding in check(study) if finding.reason) == codes
    assert list(study.lookup.classes.values())[1].needs.keys() == {next(iter(study.criteria))}
    assert next(iter(study.decisions.values())).alternatives == tuple(study.alternatives)


@pytest.mark.parametrize(
    ("place", "expected"),
    [
        ("criteria spill", ["scenario 'leak'", "alternative 'fence'"]),
        ("criteria fatality", ["look-up class 'Often'", "outcome 'fatality' of scenario 'Overflow outside"]),
        ("layers 1.10", ["cause 'seal' of scenario 'leak'", "cause 'hose'", "cause 'hose'"]),
        ("scenarios overflow modifiers presence", ["cause 'wrong-tank'", "alternative 'fence'"]),
        ("alternatives fence", ["decision 'The trip comes first'"]),
    ],
)
def test_deleting_what_is_in_use_says_where(study, place, expected):
    before, item = study.to_data(), at(study, place)
    with pytest.raises(InUseError) as refused:
        delete(item)
    assert list(refused.value.uses) == uses(item)
    assert all(str(use).startswith(text) for use, text in zip(uses(item), expected, strict=True))
    assert all(text in str(refused.value) for text in expected)
    assert study.to_data() == before


def test_references_go_with_the_item(study):
    overflow, fence = study.scenarios["overflow"], study.alternatives["fence"]
    for place in ("layers alarm", "criteria spill", "scenarios overflow modifiers ignition"):
        delete(at(study, place), with_references=True)
    assert overflow.causes["level-loop"].layers == ("trip", "dike")
    assert not overflow.causes["level-loop"].accepted
    assert overflow.outcomes["fire"].modifiers == ()  # not None, which would credit all the others
    assert fence.scenarios["overflow"]["outcomes"] == {"fire": {"criterion": None, "modifiers": ["presence"]}}
    assert study.scenarios["leak"].criterion == ""


def test_an_edit_that_would_break_an_alternative_is_refused(study):
    study.alternatives["strict"] = {"scenarios": {"leak": {"criterion": "fire"}}}
    before = study.to_data()
    with pytest.raises(LopaError, match="would break the alternative 'strict'"):
        add(study.scenarios["leak"], "outcomes", "Fire")
    assert study.to_data() == before


def test_a_first_outcome_keeps_the_short_form_as_an_outcome(study):
    before = numbers(study)[0]
    add(study.scenarios["leak"], "outcomes", "Fire", criterion="fire")
    assert list(study.scenarios["leak"].outcomes) == ["spill", "fire"]
    assert numbers(study)[0][:-1] == before


def test_parts_come_and_go(study):
    dike = study.layers["dike"]
    with pytest.raises(LopaError, match="test_interval"):
        add(dike, "parts", undetected="0.02/yr")
    dike.test_interval = "1 yr"
    part = add(dike, "parts", undetected="0.02/yr")
    assert dike.pfd_value.point == pytest.approx(0.02 / 2)
    delete(part)
    assert dike.pfd is None


def test_a_copy_is_of_the_stated_item_with_its_findings_open(study):
    what_if, overflow = WhatIf.of(study), study.scenarios["overflow"]
    overflow.causes["level-loop"].frequency = 7
    copy = duplicate(overflow)
    assert list(study.scenarios) == ["overflow", "overflow-2", "leak"]
    assert copy.causes["level-loop"].frequency.point == 0.1
    assert not copy.causes["level-loop"].accepted and overflow.causes["level-loop"].accepted
    assert duplicate(overflow).name == "Overflow outside the dike (copy 2)"
    assert len(what_if.changes()) == 1


def test_moving(study):
    history = History.of(study)
    move(study.layers["trip"], -1)
    move(study.layers["alarm"], 99)
    assert list(study.layers) == ["trip", "dike", "1.10", "alarm"]
    history.undo()
    assert list(study.layers) == ["trip", "alarm", "dike", "1.10"]


def test_a_what_if_follows_a_rename(study):
    what_if, dike = WhatIf.of(study), study.layers["dike"]
    dike.pfd = 0.5
    rename(dike, "bund")
    assert what_if.overlay() == {"layers": {"bund": {"pfd": "0.5"}}}


def test_a_reference_that_a_what_if_hides_is_not_left_dangling(study):
    WhatIf.of(study)
    at(study, "scenarios leak causes seal").frequency = 0.1
    with pytest.raises(LopaError, match="what-if, cause 'seal'"):
        rename(study.layers["1.10"], "vent")


def test_what_an_import_found_follows_its_item(study):
    history, leak = History.of(study), study.scenarios["leak"]
    others = study.import_findings
    study.note_import([Finding("stated-result-differs", ("scenarios", "leak", "criterion"), "Differs")])
    rename(leak, "drip")
    delete(leak)
    assert study.import_findings == others
    history.undo()
    assert study.import_findings[-1].place == ("scenarios", "drip", "criterion")


@pytest.mark.parametrize(
    ("place", "new", "message"),
    [
        ("layers dike", " alarm ", "is taken"),
        ("layers dike", " ", "cannot be empty"),
        ("layers dike", "wall", "'fence' adds something as 'wall'"),
        ("scenarios overflow causes wrong-tank modifiers presence", "x", "overrides the scenario's"),
    ],
)
def test_refused_ids(study, place, new, message):
    with pytest.raises(LopaError, match=message):
        rename(at(study, place), new)


def test_a_refused_addition_leaves_nothing(study):
    before, cause = study.to_data(), at(study, "scenarios leak causes seal")
    with pytest.raises(LopaError, match="RRF 100"):
        add(cause, "layers", "Trip", pfd=100)
    with pytest.raises(LopaError, match="Did you mean 'layers'"):
        add(study, "layer")
    delete(cause)
    with pytest.raises(LopaError, match="no longer in the study"):
        add(cause, "enabling")
    del before["scenarios"]["leak"]["causes"]["seal"]
    assert study.to_data() == before


def test_fresh_ids(study):
    assert fresh_id("  Öl_tank: 储罐! ") == "öl-tank-储罐"
    assert fresh_id("?", {"layer", "layer-2"}, "layer") == "layer-3"
    assert fresh_id("word " * 50) == "-".join(["word"] * 8)
    assert add(study, "layers", "Wall").id == "wall-2"  # an alternative adds 'wall'
