"""Each method, from the input that it concerns. Expected numbers are worked by hand in the comments."""

import math
import re

import pytest
from playwright.sync_api import expect

CAUSE = "Pressure rises to the trip point"
TRIP = "High-pressure trip"
LOOP = "Whole trip loop"
RESULT = ".verdict .frequency"


def switch(user, label, on=True):
    user.control(label).set_checked(on)
    return user.settle()


def test_a_frequency_from_each_form_of_evidence(visit):
    # The trip's PFD is 5e-7 × 8760 / 2 = 0.00219, and it counts at most 2 demands a year.
    user = visit(study="trips", view="scenario").sees("4 events in 20000 h = 1.752 /yr", ".inputs")
    user.type(f"Events of {CAUSE}", "2").sees("1.9×10⁻³", RESULT).sees("Warning: Sparse evidence")
    user.type(f"Exposure of {CAUSE}", "0 h").sees("must be above 0", ".refusal")
    user.type(f"Exposure of {CAUSE}", "10 yr").sees("4.4×10⁻⁴", RESULT)
    user.click(f"Details of {CAUSE}").type(f"Operating time a year of {CAUSE}", "4380 h")
    user.sees("2.2×10⁻⁴", RESULT)
    switch(user, f"Counted downstream of {TRIP}").sees("Warning: Layer counted twice")
    user.type(f"Operating mode of the data on {CAUSE}", "Start-up").sees("Data from another operating mode")
    user.control(f"Boundary of {CAUSE}").fill("One separator")
    user.control(f"Exclusions of {CAUSE}").fill("Tests")
    user.type(f"Data source of {CAUSE}", "Shift log")

    basis = f"Basis of the frequency of {CAUSE}"
    user.choose(basis, "task").type("Tasks a year", "50").click("Use this frequency")
    user.sees("Error probability: This needs a value", ".details-draft").sees("2.2×10⁻⁴", RESULT)
    user.control("Error probability").fill("0.01")
    user.control("Error probability").press("Tab")  # Enter in the last box would confirm
    user.sees("= 0.5 /yr", ".details-draft")
    user.click("Use this frequency").sees("1.1×10⁻³", RESULT)
    for label, text in (("Boundary", "One separator"), ("Exclusions", "Tests"), ("Data source", "Shift log")):
        expect(user.control(f"{label} of {CAUSE}")).to_have_value(text)

    user.choose(basis, "running").type("Rate while running", "2e-5/h").type("Operating time a year", "3000 h")
    user.sees("1.3×10⁻⁴", RESULT)  # 0.06 a year
    user.choose(basis, "stated").type("Initiating frequency", "10")
    user.sees("4.4×10⁻³", RESULT).sees("gives 4.4×10⁻³ /yr, and the plain product 0.022 /yr", ".high-demand")


def test_parts_test_interval_and_bypass(visit):
    user = visit(study="trips", view="scenario").click(f"Details of {TRIP}")
    user.sees("Demanded 1.8 /yr", ".details").sees("no SIL verification", ".details")
    user.type(f"Test interval of {TRIP}", "6 months").sees("1.9×10⁻³", RESULT).click("Reset")
    # 1oo2 with β = 10%: (0.9 λT)² / 3 + 0.1 λT / 2 = 2.24e-4, at 1.752 demands a year
    user.choose(f"Voting of {LOOP}", "1oo2").sees("3.9×10⁻⁴", RESULT)
    user.type(f"Common cause, β of {LOOP}", "20%").sees("7.7×10⁻⁴", RESULT).click("Reset")

    user.click(f"Bypass of {TRIP}").sees("in 2.5 h is 5×10⁻⁴", "dialog").sees("4.34×10⁻³ /yr", "dialog")
    user.type(f"Bypass length of {TRIP}", "100 h").sees("in 100 h is 0.0198", "dialog")
    user.sees("too long", "dialog").type(f"Accepted chance of a demand of {TRIP}", "0.1")
    user.sees("the longest bypass is 526 h", "dialog")  # −ln(0.9) / 2e-4 an hour
    assert user.plotted("dots", "y") == pytest.approx([0.1, 1 - math.exp(-0.02)])
    user.click("Close").click("Reset")

    user.click(f"Add a part to {TRIP}").type("Name", "Valve").type("Undetected failures, λDU", "1e-6/h")
    user.sees("0.012", RESULT)  # 1.752 × 1.5e-6 × 4380
    user.click(f"Arrange part {LOOP}").click("Delete").click("Delete it everywhere").sees("7.7×10⁻³", RESULT)
    user.type("Undetected failures, λDU of Valve", "2e-7/h").sees("1.5×10⁻³", RESULT)
    user.type("Detected failures, λDD of Valve", "1e-5/h").type("Repair time of Valve", "100 h")
    user.sees("3.3×10⁻³", RESULT)  # 1.752 × (2e-7 × 4480 + 1e-5 × 100)
    user.choose(f"Basis of the PFD of {TRIP}", "stated").type("PFD", "0.05")
    user.sees("0.088", RESULT).choose(f"Kind of {TRIP}", "alarm").sees("Too much credit for an operator")
    user.choose(f"Status of {TRIP}", "proposed").sees("1.8 /yr", RESULT)


def test_findings_are_followed_accepted_and_reopened(visit):
    user = visit(study="unit").click(re.compile("Checks: 2 open warnings"))
    user.page.locator(".findings").get_by_role("button", name="C3").click()
    user.sees("goes from 5×10⁻⁵ /yr to 5×10⁻⁴ /yr", ".inputs").click("Accept with a reason…")
    user.click("Accept").sees("needs a written reason", ".notice")
    user.control("Reason for accepting").fill("A <b>second</b> tapping")
    user.click("Accept").sees("Reason: A <b>second</b> tapping", ".inputs").sees("5×10⁻⁵", RESULT)
    user.click("Overview").sees("Checks: 1 open warning,")
    user.page.locator(".finding", has_text="tapping").get_by_role("button", name="Reopen").click()
    user.sees("Checks: 2 open warnings").click("Scenario").click("Details of Reflux drum level alarm")
    user.type("Uses of Reflux drum level alarm", "LT-212").type("Source of Reflux drum level alarm", "")
    user.sees("Note: No source", ".details").click("Overview").sees("Checks: 1 open warning")


def test_override_criterion_ladder_screening_and_lookup_table(visit):
    # 1a is 0.1/yr × dike 0.01 × ignition 1, against 1e-4/yr.
    user = visit(study="hexane", view="scenario", scenario="1a").click("Details of Ignition")
    switch(user, "A value for this cause alone: Ignition").sees("1×10⁻³", RESULT)
    user.type("Probability of Ignition", "0.3").sees("3×10⁻⁴", RESULT).sees("The scenario has 1.")
    user.click("Screening methods").sees("Exponents 1 + 2 + 0 = 3: 1×10⁻³ /yr, 3.3× that of")
    user.sees("Credits: 1.5 needed, 1 earned, 0.5 short")
    user.click("Outcome ladder").sees("'Fire' governs. On single estimates, expected once in 3,300 years")
    switch(user, "A value for this cause alone: Ignition", on=False).sees("1×10⁻³", RESULT)

    user.click("Look-up table").sees("This outcome", ".lookup")
    assert {"Needs 1.5 credits", "1a", "1b"} <= set(user.plotted("labels", "text", plot=2))
    user.click("Details of Fire").choose("Presets for Fire", "UK HSE, workers")
    user.sees("tolerable: 5×10⁻⁴ /yr", ".verdict").sees("is shared by 2 outcomes", ".inputs")
    user.type("Shared by of Fire", "100").sees("needs 100× more risk reduction", ".verdict")
    assert "Needs 2 credits" in user.plotted("labels", "text", plot=2)
    user.click("In the whole study").sees("is 0.011 /yr, above the total of 1×10⁻³ /yr", ".inputs")
    user.sees("Warning: Shared total exceeded", ".inputs")
    user.click("The outcomes in the table").click(re.compile("^1b")).sees("0.01 /yr", RESULT)
