"""Sign-off lines, second values, works to come and other things that plants' own sheets hold."""

import pytest
from files.importing.sheets import previewed, results, targets, warnings

HEAD = "No.,Cause,Frequency,Target,IPL,PFD"


def read(name="Trip", header="Comments", cell="", below=""):
    """0.2 a year, through a relief valve of 0.01 and a second layer of 0.01."""
    return previewed(f"{HEAD},{header}\n1,Inlet sticks,0.2,1e-4,PSV-7,0.01,\n,,,,{name},0.01,{cell}\n{below}")


@pytest.mark.parametrize(
    "changes",
    [
        {"name": "SIF needed to close the gap"},
        {"name": "Extra protection necessary"},
        {"name": "Complessivo"},
        {"name": "Yhteensä"},
        {"cell": "Currently forced in the PLC"},
        {"cell": "Transmitter is on order"},
        {"cell": "Part of the phase 2 revamp scope"},
        {"name": "LSHH-3", "below": "\nChecked by,AB,Date,2024-03-02,LSHH-3 is out of service"},
    ],
    ids=str,
)
def test_what_may_be_a_total_a_need_or_a_plan_has_no_credit(changes):
    found = read(**changes)
    assert results(found) == pytest.approx([2e-3])
    assert any(question.is_open for question in found.questions)


@pytest.mark.parametrize(
    "changes",
    [
        {"name": "Trip required by the boiler code"},
        {"name": '"ESD, no operator action needed"'},
        {"below": "\n,Name,Signature,Date\nAuthor,AB,,2024-01-02"},
        {"cell": "Installed in the 2015 revamp"},
        {"header": "Quelle", "cell": "Werknorm 12"},
        {"header": "Proof test", "cell": "Annual"},
        {"header": "Verified RRF", "cell": "140"},
        {"below": "\nPrepared by,AB,Date,2024-03-02\nApproved by,,Date,\nPage 1 of 1"},
        {"below": "\nErstellt:,AB\nGeprüft:,CD,02.03.2024"},
    ],
    ids=str,
)
def test_a_clean_sheet_asks_nothing(changes):
    found = read(**changes)
    assert results(found) == pytest.approx([2e-5])
    assert (found.questions, warnings(found)) == ((), [])


def test_a_last_scenario_with_no_numbers_is_no_sign_off():
    assert results(read(below="\n2,Hose bursts")) == [pytest.approx(2e-5), None]


@pytest.mark.parametrize(("headers", "swap"), [("PFD,Verified RRF", 1), ("Verified RRF,PFD", -1)])
def test_each_layer_has_the_worse_of_its_two_values(headers, swap):
    alarm, trip, unclaimed = (",".join(pair[::swap]) for pair in (["0.1", "12"], ["0.01", "50"], ["", "100"]))
    found = previewed(
        f"No.,Cause,Frequency,IPL,{headers}\n1,Leak,0.2,Alarm,{alarm}\n,,,Trip,{trip}\n,,,Dike,{unclaimed}"
    )
    assert results(found) == pytest.approx([0.2 * 0.1 / 50])
    assert sorted(warnings(found)) == ["column-assumed", "value-missing"]


def test_one_in_so_many_thousand_years_is_never_read_with_a_decimal_comma():
    found = previewed("No.;Cause;Frequency;Target;IPL;PFD\n1;Leak;0,2;1 in 100,000 years;Dike;0,1")
    assert (results(found), targets(found)) == (pytest.approx([0.02]), pytest.approx([1e-5]))
    assert not previewed("No.;Cause;Frequency (1 in X years);IPL;RRF\n1;Leak;10,000;Dike;10").study


def test_events_per_month():
    assert results(previewed("No.,Cause,Events per month,IPL,PFD\n1,Leak,0.5,Dike,0.01")) == pytest.approx(
        [0.06]
    )


def test_a_form_whose_lines_end_in_their_values():
    found = previewed(
        "Scenario,Runaway\nRisk tolerance criterion,1e-5 per year\nInitiating event,Fouling,0.1 per year\n"
        "IPL 1,Bursting disc,PFD = 0.01\nIPL 2,Quench (not yet commissioned),PFD = 0.1"
    )
    assert (results(found), targets(found)) == (pytest.approx([1e-3]), pytest.approx([1e-5]))
