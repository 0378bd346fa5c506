"""The story's words, and the show that tells it. Each study has a cause of 0.1/yr and a limit of 1e-3."""

from offscreen import Offscreen

from lopa_core import Study, decide, load
from lopa_core.checks import Verdicts
from lopa_dashboard import Dashboard, story


def plant(pfd, kind="sif", **alternatives):
    cause = {"name": "Valve sticks", "frequency": 0.1, "layers": ["trip"]}
    return Study.from_data(
        {
            "criteria": {"fire": {"name": "Fire", "tolerable": 1e-3, "acceptable": 1e-6}},
            "layers": {"trip": {"name": "Trip", "kind": kind, "pfd": pfd}},
            "scenarios": {"spill": {"name": "Spill", "criterion": "fire", "causes": {"valve": cause}}},
            "alternatives": alternatives,
        }
    )


def trip(pfd, cost=None):
    return {"cost": cost, "layers": {"trip": {"pfd": pfd}}}


def test_a_risk_says_what_starts_it_and_what_stands_in_its_way():
    study = plant(0.05)
    risk = story.risk(study, Verdicts(study)[0])
    assert risk.title == "Spill: needs 5× more risk reduction"
    assert risk.why == [
        "It starts with “Valve sticks”, once in 10 years.",
        "In its way: “Trip” (fails 1 time in 20).",
    ]


def test_no_title_claims_a_pass_that_does_not_hold():
    titles = {
        "The one outcome meets its limit": plant(0.005),
        "The one outcome is not surely within its limit": plant("0.001..0.005..0.1"),
        "The one outcome passes only on a credit in doubt": plant(0.005, "alarm"),
        "The one outcome cannot be judged yet": plant(None),
    }
    for title, study in titles.items():
        assert story.position(Verdicts(study)).title == title
        assert ("keep the layers" in story.ask(story.advise(study)).title) == ("meets" in title)


def test_each_option_is_told_with_what_it_does():
    lax = {"criteria": {"fire": {"tolerable": 0.008}}}
    study = plant(
        0.05, half=trip(0.025, 10), worse=trip(0.1, 0), dear=trip(0.001, 900), good=trip(0.005, 200), lax=lax
    )
    advice = story.advise(study)
    assert {row.key: row.cells[1:3] for row in story.options(advice).rows} == {
        "good": ["200", "Closes 1 gap: Spill."],
        "dear": ["900", "Closes 1 gap: Spill."],
        "lax": ["not costed", "Closes 1 gap: Spill. It does so by changing a limit."],
        "half": ["10", "Closes no gap. Spill (Fire): 2× rarer."],
        "worse": ["0", "Closes no gap. Raises the risk of: Spill."],
    }
    assert story.ask(advice).title == "We ask you to approve 1 measure for 200, to close the gap"


def test_an_option_that_rests_on_a_doubted_credit_is_not_proposed():
    advice = story.advise(plant(0.1, "alarm", drill=trip(0.001, 5)))
    assert story.ask(advice).title == "We ask for further measures, to close 1 gap"


def test_a_trip_is_told_with_the_target_that_allows_for_uncertainty():
    study = plant(0.005)
    assert story.trips(study).title == "The one trip meets its SIL target"
    # Half way from 0.1/yr to 0.9/yr is 0.5/yr, which is 500 times the limit.
    study.scenarios["spill"].causes["valve"].frequency = "0.1..0.1..0.9"
    topic = story.trips(study)
    assert topic.title == "The one trip does not yet meet its SIL target"
    assert topic.rows[0].cells == ["Trip", "1 in 200", "SIL 2: 1 in 500", "Short with uncertainty"]


def test_a_trip_behind_a_doubted_alarm_is_told_with_both_targets():
    """0.1/yr × 0.02 is twice the limit. The checks allow an alarm 0.1, which makes it ten times."""
    study = plant(0.2)
    study.layers["alarm"] = {"kind": "alarm", "pfd": 0.02}
    study.scenarios["spill"].causes["valve"].layers = ["alarm", "trip"]
    *_, needs, verdict = story.trips(study).rows[0].cells
    assert needs.startswith("Below SIL 1: 1 in 2. If a doubt stands, ") and needs.endswith(": 1 in 10")
    assert verdict == "Rests on a doubted credit"


def test_a_proposed_trip_is_not_counted_as_on_target():
    study = plant(0.005)
    study.layers["trip"].status = "proposed"
    topic = story.trips(study)
    assert "does not yet meet" in topic.title and topic.rows[0].cells[1] == "not in place"


def test_an_overdue_action_comes_first_and_is_in_the_title():
    study = plant(0.05)
    study.actions["later"] = {"name": "Drill", "due": "2999-01-01"}
    study.actions["late"] = {"name": "Test", "due": "2001-01-01"}
    topic = story.on_record(study)
    assert topic.title == "2 actions are open (1 overdue)"
    assert topic.rows[0].cells == ["Test", "Open, overdue", "no owner", "due 2001-01-01"]


def test_a_what_if_that_opens_a_warning_gets_its_screen():
    screen = Offscreen(Dashboard(plant(0.1, "alarm"))).use("Present").use("Next")
    assert "2 / 3" in screen.text
    screen.use("PFD of Trip", "0.001").use("Next")
    assert "What-if: 1 warning is still open, with 1 pass in doubt" in screen.text
    assert "once in 100 years, where the study claims once in 10,000 years" in screen.text


def test_a_pass_that_is_only_tried_is_titled_as_a_what_if():
    screen = Offscreen(Dashboard(plant(0.05))).use("Present").use("Next")
    assert "What-if: Spill" not in screen.text
    assert "What-if: Spill: meets its limit" in screen.use("PFD of Trip", "0.005").text


def test_a_pass_right_on_the_line_says_so_in_its_title():
    for pfd, title in {
        0.01: "Spill: meets its limit, with no margin",
        0.009: "Spill: meets its limit",
    }.items():
        study = plant(pfd)
        assert story.risk(study, Verdicts(study)[0]).title == title


def test_a_table_says_why_it_asks_for_more_than_its_figures_show():
    """Both are expected five times as often as the limit. Half way to a PFD of 0.15 makes that ten times."""
    crisp, fuzzy = (story.other_gaps(Verdicts(plant(pfd)), []) for pfd in (0.05, "0.01..0.05..0.15"))
    assert crisp.rows[0].cells[1:] == ["once in 200 years", "once in 1,000 years", "5× more risk reduction"]
    assert fuzzy.rows[0].cells[1:] == ["once in 200 years", "once in 1,000 years", "10× more risk reduction"]
    assert not crisp.points and "allows for uncertainty" in fuzzy.points[0]


def test_a_harmful_option_is_counted_as_such_where_it_does_not_fit():
    """Filling tankers with the driver alone makes an intolerable outcome more frequent."""
    topic = story.options(story.advise(load("unit")))
    assert topic.left_out(9) == "Not shown here: 1 more option (1 raising a risk too far)."


def test_a_decision_on_many_measures_counts_them():
    names = [f"Fit a second trip to the feed of tank {number}" for number in range(3)]
    study = plant(0.05, **{f"m{number}": {"name": name} for number, name in enumerate(names)})
    decide.record_decision(study, "implement", "Agreed", list(study.alternatives))
    assert story.on_record(study).rows[0].cells[0] == f"Implement: “{names[0]}” and 2 more"


def test_the_measures_asked_for_head_the_list_of_a_decision():
    study = plant(0.05, dear=trip(0.001, 900) | {"name": "Dear"}, good=trip(0.005, 200) | {"name": "Good"})
    screen = Offscreen(Dashboard(study)).use("Present").use("Last").use("Record a decision…")
    assert "GoodDear" in screen.text


def test_the_last_screen_asks_for_owners_and_names_what_it_would_try():
    study = plant(0.05, good=trip(0.005) | {"name": "New trip"})
    study.actions["fit"] = {"name": "Fit it", "scenarios": ["spill"]}
    screen = Offscreen(Dashboard(study)).use("Present").use("Last")
    assert "Give 1 open action an owner." in screen.text
    study.actions["fit"].owner = "Process"
    assert "an owner" not in screen.text
    assert "What-if: The one outcome meets its limit" in screen.use("Try “New trip”").text
