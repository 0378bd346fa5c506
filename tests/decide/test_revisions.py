"""The study is 0.1/yr behind an alarm (0.1) and a dike (0.01): 1e-4 /yr, on its tolerable line."""

import json

import pytest
from click.testing import CliRunner

from lopa_core import Study, editing, save
from lopa_core.decide.revisions import compare_revisions
from lopa_dashboard.cli import main


@pytest.fixture
def old():
    return Study(
        criteria={"fire": {"tolerable": "1e-4"}, "lax": {"tolerable": "1e-2", "acceptable": "1e-3"}},
        layers={"alarm": {"pfd": "0.1"}, "dike": {"name": "Dike", "pfd": "0.01"}},
        scenarios={
            "a": {
                "name": "Overflow",
                "criterion": "fire",
                "causes": {"loop": {"frequency": "0.1", "layers": ["alarm", "dike"]}},
            },
            "b": {"name": "Leak", "criterion": "fire", "causes": {"hose": {"frequency": "1e-3"}}},
        },
    )


def changes(old, new):
    return [(each.where, each.old, each.new) for each in compare_revisions(old, new).changes]


def test_the_command_lists_the_change_and_only_the_result_that_moved(old, tmp_path):
    new = old.copy()
    new.layers["alarm"].pfd = "0.2"
    paths = [str(tmp_path / "old.yaml"), str(tmp_path / "new.xlsx")]
    save(old, paths[0])
    save(new, paths[1])
    assert json.loads(CliRunner().invoke(main, ["compare", *paths, "--json"]).stdout) == {
        "changes": [{"where": "layers > alarm > pfd", "old": "0.1", "new": "0.2"}],
        "results": [
            {
                "scenario": "a",
                "outcome": "fire",
                "old": pytest.approx(1e-4),
                "new": pytest.approx(2e-4),
                "old_band": "alarp",
                "new_band": "intolerable",
            }
        ],
    }
    assert "2×10⁻⁴ /yr, Intolerable" in CliRunner().invoke(main, ["compare", *paths]).stdout
    missing = CliRunner().invoke(main, ["compare", paths[0], "gone.yaml"])
    assert (missing.exit_code, "gone.yaml" in missing.output) == (2, True)


def test_another_spelling_is_no_change_but_a_default_that_is_left_is(old):
    new = old.copy()
    new.layers["alarm"].put("pfd", Study(layers={"x": {"pfd": "10%"}}).layers["x"].pfd)
    assert changes(old, new) == []
    new.layers["dike"].status = "rejected"
    assert changes(old, new) == [("layers > dike > status", "credited", "rejected")]


def test_renumbered_scenarios_are_paired_by_name(old):
    new = old.copy()
    editing.rename(new.scenarios["b"], "c")
    editing.rename(new.scenarios["a"], "b")
    assert changes(old, new) == [("scenarios > b > id", "a", "b"), ("scenarios > c > id", "b", "c")]
    assert compare_revisions(old, new).moves == ()


def test_what_comes_and_goes_is_listed_with_its_results(old):
    new = old.copy()
    editing.delete(new.scenarios["b"])
    new.meetings = [{"date": "2027-01-12"}]
    new.scenarios["a"].hazop = {"node": "T-1"}
    assert sorted((where, was is None, now is None) for where, was, now in changes(old, new)) == [
        ("meetings > 1", True, False),
        ("scenarios > a > hazop > node", True, False),
        ("scenarios > b", False, True),
    ]
    [gone] = compare_revisions(old, new).to_record()["results"]
    assert (gone["old_band"], gone["new"], gone["new_band"]) == ("intolerable", None, None)


def test_a_verdict_can_move_while_its_frequency_stays(old):
    new = old.copy()
    new.scenarios["a"].criterion = "lax"
    [move] = compare_revisions(old, new).moves
    assert (move.old.standing, move.new.standing) == ("alarp", "acceptable")
    new = old.copy()
    new.layers["alarm"].pfd = "0.01..0.1..1"
    [record] = compare_revisions(old, new).to_record()["results"]
    assert (record["new_band"], record["old_standing"], record["new_standing"]) == (
        "alarp",
        "alarp",
        "unsure",
    )


def test_sharing_a_modifier_and_another_opinion_are_changes_that_move_nothing(old):
    old.scenarios["a"].modifiers["presence"] = "0.5"
    old.layers["alarm"].pfd = {"experts": {"one": "0.01..0.1", "two": "0.05"}}
    new = old.copy()
    editing.share(new.scenarios["a"].modifiers["presence"])
    new.layers["alarm"].pfd = {"experts": {"one": "0.01..0.1", "two": "0.02"}}
    found = changes(old, new)
    assert ("scenarios > a > modifiers > presence > use", None, "presence") in found
    assert ("layers > alarm > pfd > experts > two", "0.05", "0.02") in found
    assert compare_revisions(old, new).moves == ()


@pytest.mark.parametrize(
    ("key", "pfd", "standing", "words"),
    [
        ("alarm", "0.05", "alarp", "Tolerable if ALARP (Has a doubted credit)"),
        ("dike", "1e-3..1e-3..0.5", "unsure", "Not sure enough (Needs 26× with uncertainty)"),
    ],
)
def test_nothing_is_broadly_acceptable_on_a_doubted_credit_or_short_at_λ(
    old, tmp_path, key, pfd, standing, words
):
    """The alarm may claim 0.1, which gives 1e-4. At λ = 0.5 the dike counts as 0.25."""
    old.criteria["fire"].acceptable = "5e-5"
    new = old.copy()
    new.layers[key].pfd = pfd
    [record] = compare_revisions(old, new).to_record()["results"]
    assert (record["new_band"], record["new_standing"]) == ("acceptable", standing)
    paths = [str(tmp_path / "old.yaml"), str(tmp_path / "new.yaml")]
    save(old, paths[0])
    save(new, paths[1])
    text = CliRunner().invoke(main, ["compare", *paths]).stdout
    assert words in text and "Broadly acceptable" not in text
