"""The heater's S1 is 0.1/yr × √0.1 × 0.01 at its point. At λ, its alarm counts as √0.1 + λ (1 − √0.1)."""

import pytest
from playwright.sync_api import expect

ANSWER = ".decide-finding"
ALARM = (0.1**0.5 + 1) / 2


def deciding_points(user):
    dots = zip(user.plotted("dots", "x"), user.plotted("dots", "y"), strict=True)
    return [x for x, y in dots if y == 0.5]


def test_from_a_what_if_to_a_saved_alternative_to_the_comparison(visit):
    user = visit(view="scenario").type("PFD of Trip FZAL-137", "1e-4").click("Save as alternative…")
    user.sees("Trip FZAL-137: PFD SIL 2 → 1e-4", "dialog")
    user.page.keyboard.type("Better trip")
    user.control("Cost").fill("80000")
    user.click("Save alternative").sees("3.2×10⁻⁴ /yr", ".verdict").sees("Change any number", ".status")

    user.click("Decide").sees("The experts' changes: S1 (Fatalities) still misses its limit", ANSWER)
    user.sees("Better trip: S1 (Fatalities) meets its limit with uncertainty allowed for", ANSWER)
    user.sees("3.2×10⁻⁶ /yr", ".decide-matrix").sees("80,000", ".decide-matrix")
    assert deciding_points(user) == pytest.approx([ALARM * 1e-3, ALARM * 1e-4, 1e-5, ALARM * 1e-5])

    user.control("Compare The experts' changes").uncheck()
    expect(user.page.locator(".decide-matrix tbody tr:has(button)")).to_have_count(1)
    assert deciding_points(user) == pytest.approx([ALARM * 1e-3, 1e-5, ALARM * 1e-5])
    user.control("Show unchanged outcomes").check()
    user.click("S2 (Fatalities)").sees("needs 29× more risk reduction", ANSWER)

    user.type("Name of Better trip", "SIL 4 trip").type("Cost of SIL 4 trip", "95000")
    user.sees("SIL 4 trip95,000", ".decide-matrix")
    user.click("Try SIL 4 trip").click("Overview").sees("3.2×10⁻⁶ /yr", ".outcomes").click("Reset")
    user.click("Decide").click("Delete SIL 4 trip")
    expect(user.page.locator(".decide-register tbody tr")).to_have_count(1)


def test_the_questions_about_one_outcome(visit):
    user = visit(view="decide").click("What would it take?").sees("SIL 3 (PFD ≤ 3.1×10⁻⁴", ANSWER)
    assert user.plotted("dots", "x") == pytest.approx([100, 100])
    user.type("Confidence, λ", "1").sees("At λ = 1: SIL 3 (PFD ≤ 1×10⁻⁴, RRF 10,000)", ".decide-functions")
    user.click("Reset").click("One outcome").sees("needs 66× more risk reduction", ANSWER)
    user.click("Try Trip FZAL-137").sees("already meets its limit with uncertainty allowed for", ANSWER)
    user.sees("4.8×10⁻⁶ /yr", ANSWER).click("Reset")  # 1e-5 × √0.1 / ALARM
    user.click("Add as a proposed layer").sees("needs 66× more", ANSWER)
    user.click("Try with credit: New layer for S1").sees("already meets its limit", ANSWER).click("Reset")

    user.click("What matters most?").type("Swing for single values", "10")
    user.sees("from 3.2×10⁻⁵ /yr to 3.2×10⁻³ /yr", ANSWER)
    assert user.plotted("dots", "x")[:2] == pytest.approx([0.1**4.5, 0.1**2.5])

    user.click("What are our options?").click("Price of confidence").sees(
        "39 at λ = 0.1 and 100 at λ = 1", ANSWER
    )
    user.type("Confidence, λ", "0.75").sees("0.75 (now)83", ".decide-prices").click("Reset")
    levels = [n / 10 for n in range(1, 11)]
    expect(user.page.locator(".decide-prices tbody tr")).to_have_count(10)
    assert user.plotted("dots", "y") == pytest.approx([100 * (0.1**0.5 + n * (1 - 0.1**0.5)) for n in levels])

    user.click("What matters most?").click("Monte Carlo").sees("In 20,000 trials with seed 0", ANSWER)
    before = user.plotted("dots", "x")
    user.choose("Trials", "200000").type("Seed", "7").sees("In 200,000 trials with seed 7", ANSWER)
    # The means of independent inputs multiply: 0.1 × (0.1 + √0.1 + 1) / 3 × 0.0055.
    user.sees("mean 2.6×10⁻⁴ /yr", ANSWER)
    assert user.plotted("dots", "x") != before
    user.type("Seed", "-1").sees("must be a whole number", ".refusal")

    user.click("Critical layers").click("Try without Trip FZAL-137")
    user.click("Scenario").sees("0.032 /yr", ".verdict")


def test_from_the_cheapest_set_to_a_decision(visit):
    # 45,000 + 70,000 + 38,000 + 24,000 + 18,000 + 9,000 + 6,000. The quench's other upgrade is 210,000.
    user = visit(study="unit", view="decide").click("Cheapest set").sees("£210,000", ".decide-total")
    user.sees("£204,000", ".decide-passed-over").sees("both use 'LT-211'", ".decide-passed-over")
    user.type("Cost of Upgrade the still quench to SIL 2", "250000").sees("£350,000", ".decide-total")
    user.click("Record a decision…").click("Record").sees("Give the reason", "dialog")
    user.control("Reason").fill("Meets <b>every</b> criterion.")
    user.control("Decided by").fill("The LOPA team")
    user.control("Fit double seals to the feed pumps").uncheck()
    user.click("Record").click("Try this set").click("Is it ALARP?")
    user.sees("Meets <b>every</b> criterion.The LOPA team", ".decide-record")
    expect(user.page.locator(".decide-record")).not_to_contain_text("double seals")

    review = ".decide-weighed tr:has-text('Rationalise alarms')"
    user.sees("Cost is no excuse", review).click("On top of the what-if")
    user.sees("Already in place", ".decide-weighed").sees("Reasonably practicable", review)
    user.type("Disproportion factor", "2").sees("above the factor of 2", review)
    user.click("Decide on Rationalise alarms and drill the response").click("Reject")
    user.control("Reason").fill("Out of proportion.")
    user.click("Record").sees("RejectRationalise alarms and drill the responseOut of", ".decide-record")
    user.click("Delete the decision Reject: Rationalise alarms and drill the response")
    expect(user.page.locator(".decide-record tbody tr")).to_have_count(1)


def test_long_work_leaves_the_page_live_and_can_be_cancelled(serve, user, tmp_path):
    """Each of 22 alternatives bears on each outcome, which is the slowest search there is."""
    layers = [f"L{n}" for n in range(22)]
    cause = f"layers: [{', '.join(layers)}]"
    lines = ["format: 1", "criteria: {c: {tolerable: 1e-9}}", "layers:"]
    lines += [f"  {key}: {{pfd: 0.5..0.7..0.9}}" for key in layers] + ["alternatives:"]
    lines += [f"  a{key}: {{cost: {n + 1}, layers: {{{key}: {{pfd: 0.1}}}}}}" for n, key in enumerate(layers)]
    lines += ["scenarios:"]
    lines += [
        f"  S{n}: {{criterion: c, causes: {{k: {{frequency: {n + 1}e-3, {cause}}}}}}}" for n in range(60)
    ]
    (tmp_path / "slow.yaml").write_text("\n".join(lines), encoding="utf-8")
    user.visit(serve("slow.yaml").url).click("Decide").click("Price of confidence")
    expect(user.page.locator("progress")).not_to_have_attribute("value", "0.000")
    user.click("Cancel").sees("Cancelled.").click("Start again").sees("Searching at each λ")
    user.click("What would it take?").sees("S0 (c) needs", ANSWER)
