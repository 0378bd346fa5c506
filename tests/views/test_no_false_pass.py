"""Whatever stands beside a verdict shows no plain pass where the verdict gives none."""

import pytest
from click.testing import CliRunner
from offscreen import Offscreen
from small_studies import small, warnings

from lopa_core.checks import Verdicts
from lopa_core.decide import cheapest_set
from lopa_core.methods.bypass import bypass
from lopa_dashboard import DecideView, OverviewView, ScenarioView, UncertaintyView, WorksheetView
from lopa_dashboard.cli import main

ALARM = {"kind": "alarm", "pfd": "0.005..0.01"}
"""The checks hold it to 0.1."""


def doubted():
    """0.005 × 0.01 is within 1e-4, and 0.005 × 0.1 is not."""
    return small("0.005", {"alarm": ALARM})


def unsure():
    """0.005 × 0.01 is within 1e-4, and at λ = 0.5 the PFD is 0.03."""
    return small("0.005", {"layer": "0.01..0.01..0.05"})


@pytest.mark.parametrize(
    ("frequency", "other", "standing"),
    [
        ("0.02", "0.01", "alarp"),  # 0.02 × 0.109 × 0.01 = 2.2e-5
        ("0.02", "0.01..0.01..0.11", "unsure"),  # at λ, 0.06 for 0.01: 1.3e-4
        ("0.02", ALARM, "doubted"),  # 0.1 for 0.01: 2.2e-4
    ],
)
def test_a_year_with_a_bypass_is_judged_like_any_other(frequency, other, standing):
    study = small(frequency, {"trip": {"pfd": "0.01", "bypass": "876 h"}, "other": other})
    verdicts = Verdicts(study)
    assert verdicts[0].passes
    [year] = bypass(study, "trip", verdicts.results, verdicts.allowed).outcomes
    assert (year.band, year.standing) == ("alarp", standing)


def test_the_bypass_table_gives_that_verdict():
    study = small("0.02", {"trip": {"pfd": "0.01", "bypass": "876 h"}, "other": ALARM})
    screen = Offscreen(ScenarioView(study)).use("Details of trip").use("Bypass of trip")
    assert "2.18×10⁻⁵ /yr ! Pass in doubt" in screen.text


@pytest.mark.parametrize(("study", "only"), [(doubted, "as claimed"), (unsure, "on point values")])
def test_a_screening_pass_is_marked(study, only):
    found = study()
    found.scenarios["s"].causes["c"].frequency = "0.01"  # a whole decade, which no method rounds up
    text = Offscreen(ScenarioView(found)).use("scenario/screening").text
    assert text.count(f"Passes only {only}") == text.count("Passes") == 3


def test_a_total_counts_only_the_credit_that_the_checks_allow():
    study = doubted()
    study.criteria["harm"].shared_by = "all"
    totals = Offscreen(OverviewView(study)).text.partition("Totals by criterion")[2]
    assert "it is 5×10⁻⁴ /yr, above the total" in totals and "! Pass in doubt" in totals


def test_a_total_that_is_exceeded_only_with_uncertainty_gets_a_warning():
    """At λ = 0.5 each is 4e-4, within its share of 5e-4. The point values add up to 9e-4."""
    scenario = {"criterion": "harm", "causes": {"c": {"frequency": "3e-4..3e-4..5e-4"}}}
    study = small("3e-4..3e-4..5e-4", tolerable="1e-3", scenarios={"t": scenario, "u": scenario})
    study.criteria["harm"].shared_by = 2
    [finding] = warnings(study)
    assert finding.code == "total-exceeded" and "could, at λ = 0.5, be 1.2×10⁻³ /yr" in finding.message
    assert "1 open warning. A shared total is exceeded." in Offscreen(OverviewView(study)).text


def test_an_outcome_within_its_share_says_that_the_total_is_exceeded():
    scenario = {"criterion": "harm", "causes": {"c": {"frequency": "4e-4"}}}
    study = small("4e-4", tolerable="1e-3", scenarios={"t": scenario, "u": scenario})
    study.criteria["harm"].shared_by = 2
    text = Offscreen(ScenarioView(study)).text
    assert "the total is exceeded" in text and "is 1.2×10⁻³ /yr, above the total" in text
    for view in (OverviewView, WorksheetView):
        assert Offscreen(view(study)).text.count("Shared total exceeded") >= 3
    study.scenarios["u"].causes["c"].frequency = "1e-4"
    assert "exceeded" not in Offscreen(ScenarioView(study)).text


def test_advice_gives_a_doubt_once_however_many_causes_raise_it():
    layers = {key: {"pfd": "0.1", "uses": ["LT-1"]} for key in ("x", "y")}
    other = {"causes": {"d": {"frequency": "0.2", "layers": ["x", "y"]}}}
    better = {"better": {"cost": 1, "layers": {"x": {"pfd": "0.01"}}}}
    study = small("0.1", layers, scenario=other, alternatives=better)
    assert Offscreen(DecideView(study)).use("What are our options?").text.count("both use 'LT-1'") == 1
    assert all("on this cause alone" in finding.message for finding in warnings(study))


def test_a_met_limit_does_not_end_alarp():
    study = small("1e-4")
    assert "ALARP still asks" in cheapest_set(study).summary
    study.criteria["harm"].acceptable = "1e-5"
    study.scenarios["s"].causes["c"].frequency = "1e-6"
    assert "ALARP" not in cheapest_set(study).summary


def test_a_set_that_moves_the_limit_says_so():
    lax = {"lax": {"cost": 1, "criteria": {"harm": {"tolerable": "0.1"}}}}
    [note] = cheapest_set(small("0.1", alternatives=lax)).notes
    assert "relaxes the limit" in note


def test_a_pass_in_doubt_is_never_told_to_maintain_its_layers():
    assert "maintain" not in Offscreen(UncertaintyView(doubted())).text.lower()
    assert "maintain the" not in CliRunner().invoke(main, ["check", "unit"]).stdout
    rows = [row for row in CliRunner().invoke(main, ["eval", "unit"]).stdout.splitlines() if row[:3] == "C3 "]
    assert rows[1].endswith("Settle the doubt")


def test_what_matters_most_says_that_it_describes_a_doubted_claim():
    text = Offscreen(DecideView(doubted())).use("What matters most?").text
    assert "! Pass in doubt" in text and "What follows is as claimed" in text


def test_the_kind_that_the_checks_go_by_is_shown_in_words():
    layers = {"a": {"kind": "relief", "pfd": 0.01}, "b": {"name": "Dike", "pfd": 0.01}, "c": 0.1}
    text = Offscreen(ScenarioView(small("0.1", layers))).text
    assert "Relief device" in text and "Passive barrier, going by its name" in text
    assert text.count("Kind not stated") == 2  # the third layer, and the cause
