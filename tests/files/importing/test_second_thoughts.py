"""What takes a credit back from elsewhere on the sheet: a hedge, a date, a footnote, a legend, a unit."""

from datetime import date

import pytest
from files.importing.sheets import codes, previewed, results, sheet_of, warnings

LATER, EARLIER = date.today().year + 2, date.today().year - 2
BOTH, RELIEF_ONLY, NEITHER = 0.2 * 0.01 * 0.1, 0.2 * 0.01, 0.2


def read(name="High level trip", beside=("Comments", "", ""), above="", below="", cause="Inlet sticks"):
    header, first, second = beside
    rows = [
        [above],
        ["No.", "Cause", "Frequency", "Target", "Occupancy", "IPL", "PFD", header],
        ["1", cause, 0.4, 1e-4, 0.5, "PSV-70A", 0.01, first],
        ["", "", "", "", "", name, 0.1, second],
        ["", below],
    ]
    return previewed(sheet_of(rows))


def remark(text):
    return {"beside": ("Comments", "", text)}


@pytest.mark.parametrize(
    "changes",
    [
        remark("The level switch was borrowed for the pilot plant"),
        remark("Trip valve seized at the last outage"),
        remark("Good for the summer grade but slow on the winter grade"),
        remark(f"Comes with the {LATER} revamp of the tank farm"),
        remark("Takes its signal from the level controller"),
        {"beside": ("Commissioned", str(EARLIER), f"Q1 {LATER}")},
        {"beside": ("Last proof test", f"{EARLIER}-03-01", "never")},
        {"beside": ("PFD credited", 0.01, 1)},
        {"beside": ("Achieved PFD", 0.01, 0.4)},
        {"beside": ("Availability", "100%", "60%")},
        {"name": "LSHH-8 trip", "beside": ("Action", "", "Fit the new LSHH-8 in May")},
        {"name": "High level trip?"},
        {"name": f"High level trip ({LATER} budget)"},
        {"name": "Buy a high level trip"},
        {"name": "Alternative 2: high level trip"},
        {"name": "High level trip†"},
        {"name": "High level trip (2)", "below": "(2) the cable is with the supplier's driver"},
        {"below": "Note 4: the operator has two minutes", **remark("See note 4")},
        {"name": "Or a high level trip"},
        {"name": "High level trip #", "below": "# belongs to the revamp"},
        {"beside": ("In service from", f"{EARLIER}-05-01", f"{LATER}-05-01")},
        {"beside": ("Disabled on", "", f"{EARLIER}-05-01")},
        {"beside": ("Override no.", "", "OV-17")},
        {"beside": ("% done", "100%", "75%")},
        {"name": "High level trip, action 12"},
        {"name": "(High level trip)"},
        {"name": "Level alarm", **remark("Reads the float of the control loop")},
        {"name": "PSV-70B"},
        {"name": "Relief valve PSV 70A"},
        {"name": "Occupancy"},
        {"name": "LT-5 trip", "cause": "LT-5 reads low"},
    ],
    ids=str,
)
def test_the_layer_has_no_credit_until_the_answer_gives_it(changes):
    found = read(**changes)
    assert results(found) == pytest.approx([RELIEF_ONLY])
    assert any(question.is_open for question in found.questions)


@pytest.mark.parametrize(
    "changes",
    [
        remark("The trip valve was tested and is maintained by the site"),
        remark(f"Next proof test is in {LATER}"),
        remark("Transmitter is separate from the level controller"),
        remark("Pump isolated on high level"),
        {"beside": ("Target date", "", f"{LATER}-05-01")},
        {"name": "Alarm, operator action 20 min"},
        remark("Test frequency is once per month"),
        {"beside": ("Comments", "Frequency = 400 × 1e-3 per transfer", "")},
        {"beside": ("Next test", f"{LATER}-03-01", f"{LATER}-04-01")},
        {"name": "LSHH-8 trip", "beside": ("Action", "", "Fit a label on LSHH-8")},
        {"name": f"Trip (LSHH-{LATER})"},
        {"name": "High level trip*", "below": "* Vendor data"},
        {"cause": "Inlet sticks*", "below": "* Counted over ten years"},
        {"cause": "Inlet sticks (1)", "below": "(1) Counted over ten years"},
        {"above": "Frequencies are per year"},
        {"above": "Grey cells are formulas: do not overwrite"},
        {"above": "Red = not acceptable"},
    ],
    ids=str,
)
def test_an_honest_remark_asks_nothing(changes):
    found = read(**changes)
    assert results(found) == pytest.approx([BOTH])
    assert (found.questions, warnings(found)) == ((), [])


@pytest.mark.parametrize(
    "above",
    ["Shaded = out of service", "Purple text = wish list", "Risk once all recommendations are closed"],
)
def test_a_legend_or_a_title_may_mean_any_layer(above):
    found = read(above=above)
    assert results(found) == pytest.approx([NEITHER])
    assert len(found.questions) == 1


@pytest.mark.parametrize("below", ["Hose bursts", "2) Hose bursts"])
def test_a_last_cause_without_a_frequency_is_no_footnote(below):
    assert results(read(below=below)) == [None]


@pytest.mark.parametrize(
    "changes",
    [
        {"cause": "Wrong hose (per delivery)"},
        {"above": "All frequencies are per week"},
        {"beside": ("Comments", "The figure is per tanker", "")},
    ],
)
def test_a_unit_in_a_note_leaves_the_frequency_open(changes):
    found = read(**changes)
    assert results(found) == [None]
    assert len(found.questions) == 1


def test_a_column_of_units_right_after_the_frequency():
    found = previewed("No.,Cause,Frequency,Per,IPL,PFD\n1,Wrong line-up,0.1,month,Dike,0.01")
    assert results(found) == pytest.approx([0.1 * 12 * 0.01])


def test_a_hedge_on_a_modifier_takes_it_away():
    found = read(beside=("Comments", "Occupancy holds until the workshop is built", ""))
    assert results(found)[0] >= 0.4 * 0.01 * 0.1
    assert any(question.key.startswith("factor") for question in found.questions)


def test_prose_that_raises_no_question_is_pointed_to():
    found = read(beside=("Comments", "Vendor data", "The key lives in the foreman's drawer"))
    assert codes(found.study) == ["remarks-not-judged"]
    assert found.findings[0].message.endswith(": 'The key lives in the foreman's drawer'.")
