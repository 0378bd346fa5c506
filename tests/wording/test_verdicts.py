"""The one verdict: where an outcome stands, and its words."""

import json

import pytest
from click.testing import CliRunner
from offscreen import Offscreen

from lopa_core import Study, load, save, wording
from lopa_core.checks import Verdicts, accept
from lopa_core.methods.screening import screen
from lopa_dashboard import OverviewView, ScenarioView, UncertaintyView, WorksheetView
from lopa_dashboard.cli import main


def study_of(*pfds, frequency="0.1", **more):
    layers = {f"l{n}": {"pfd": pfd} for n, pfd in enumerate(pfds)}
    scenario = {
        "criterion": "c",
        "causes": {"a": {"name": "Loss", "frequency": frequency, "layers": list(layers)}},
    }
    criteria = {"c": {"tolerable": "1e-4", "acceptable": "1e-6"}}
    return Study.from_data({"criteria": criteria, "layers": layers, "scenarios": {"s": scenario}, **more})


@pytest.fixture
def short():
    """On the line at its point value. At λ = 0.9 the PFD is 1e-3 + 0.9 × 0.099, so it needs 90.1×."""
    return study_of("1e-3..1e-3..1e-1", confidence="0.9")


def test_short_at_the_studys_confidence_is_no_pass(short):
    verdicts = Verdicts(short)
    assert (verdicts[0].result.band, verdicts[0].standing, verdicts[0].passes) == ("alarp", "unsure", False)
    assert "could be once in 110 years. It needs 91× more" in verdicts[0].words.plain
    assert verdicts.counts() == {"intolerable": 0, "unsure": 1, "alarp": 0, "acceptable": 0}


def test_the_command_says_so_and_fails(short, tmp_path):
    save(short, tmp_path / "short.yaml")
    done = CliRunner().invoke(main, ["check", str(tmp_path / "short.yaml")])
    assert done.exit_code == 1 and "needs 91× more" in done.stdout and "could not run" in done.stdout
    output = json.loads(CliRunner().invoke(main, ["eval", str(tmp_path / "short.yaml"), "--json"]).stdout)
    assert (output["results"][0]["band"], output["verdicts"][0]["standing"]) == ("alarp", "unsure")


@pytest.mark.parametrize("view", [OverviewView, ScenarioView, UncertaintyView, WorksheetView])
def test_every_view_says_so(short, view):
    text = Offscreen(view(short)).text
    assert "△ Not sure enough" in text and "91×" in text


def test_the_outcome_that_is_short_governs_one_that_is_nearer_its_line():
    study = study_of("1e-3")
    with study.batch():
        scenario = study.scenarios["s"]
        scenario.criterion = ""
        scenario.modifiers = {"few": "0.5", "vague": "0.002..0.002..1"}
        scenario.outcomes = {key: {"criterion": "c", "modifiers": [key]} for key in scenario.modifiers}
        study.criteria["c"].tolerable, study.confidence = "6e-5", 0.9
    assert Verdicts(study).governing("s").result.outcome == "vague"


def test_a_pass_on_a_doubted_credit_says_so_until_the_warning_is_accepted():
    study = load("unit")
    verdict = Verdicts(study).governing("C3")
    assert (verdict.standing, verdict.doubted_layers) == ("doubted", {"LAH-212"})
    assert "once in 2,000 years, which is intolerable" in verdict.words.plain
    accept(study, verdict.doubts[0], "The alarm has its own transmitter now")
    assert Verdicts(study).governing("C3").passes


def test_the_heaters_gaps_are_for_a_further_layer_and_lead_with_the_need_at_confidence():
    first, second, _ = Verdicts(load("heater"))
    assert first.words.remedy.startswith("That takes a further independent function of SIL 1 (PFD ≤ 0.015)")
    assert "SIL 1 (PFD ≤ 0.031), or that trip at 3.1×10⁻⁴, which is SIL 3" in first.words.remedy
    assert "It needs 29× more" in second.words.plain
    assert second.words.remedy.startswith("That takes a further independent function of SIL 1")


def test_plain_words_hold_no_terms_and_no_percentage():
    verdicts = Verdicts(load("unit"))
    assert [verdict.standing for verdict in verdicts] == verdicts.standings.tolist()
    for verdict in verdicts:
        assert "the limit of once" in verdict.words.plain
        assert not any(term in verdict.words.plain.lower() for term in ("λ", "α", "necess", "%", "probab"))


def test_rounding_does_not_put_a_frequency_on_its_limit():
    words = Verdicts(study_of(frequency="1.004e-4"))[0].words.plain
    assert "once in 9,960 years: over the limit of once in 10,000 years" in words


@pytest.mark.parametrize(
    ("frequency", "words"),
    [(1e-9, "1 billion"), (1e-11, "100 billion"), (1e-13, "1×10¹³"), (1.001e-6, "1 million"), (0.5, "2")],
)
def test_long_waits(frequency, words):
    assert wording.once_in(frequency) == f"once in {words} years"


def test_the_look_up_table_says_why_layers_earn_nothing():
    study = study_of("0.2", "0.2", frequency="0.01", lookup={"counts": "layers"})
    summary = screen(study, Verdicts(study)[0].result).lookup.summary
    assert "2 needed, 0 earned" in summary and "for the cause 'Loss'" in summary
    assert "0.1 or less counts, which leaves out 'l0' (0.2) and 'l1' (0.2)" in summary


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("Operator trips the feed", "alarm"),
        ("PIAH-904", "alarm"),
        ("PAHH-402 trips steam", "sif"),
        ("PAHH-402, operator trips steam", "alarm"),
        ("Level control loop", "bpcs"),
        ("High-level trip", "sif"),
        ("Rupture disk", "relief"),
        ("Bund", "passive"),
        ("Fall arrest on the ash silo", ""),
    ],
)
def test_a_name_suggests_a_kind(name, kind):
    assert wording.suggest_layer_kind(name) == kind
