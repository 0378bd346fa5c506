"""Expected numbers are worked from the heater's inputs: S1 is 0.1/yr × √0.1 × 0.01."""

import pytest
from playwright.sync_api import expect

TRIP = "PFD of Trip FZAL-137"
ALARM = "PFD of Alarm with operator response"


def test_typed_values_move_the_verdict_and_the_plot(visit):
    user = visit(view="scenario").sees("3.2×10⁻⁴ /yr", ".verdict")
    user.sees("SIL 1 (PFD ≤ 0.031), or that trip at 3.1×10⁻⁴, which is SIL 3", ".verdict")
    for typed, pfd, shown in (
        ("1e-5", 1e-5, "3.2×10⁻⁷"),
        ("0,01", 0.01, "3.2×10⁻⁴"),
        ("SIL 3", 1e-3, "3.2×10⁻⁵"),
    ):
        user.type(TRIP, typed).sees(f"{shown} /yr", ".verdict .frequency")
        assert user.plotted("dots", "y") == pytest.approx([0.1, 0.1**1.5, 0.1**1.5 * pfd])
    user.sees("10× lower than saved: 3.2×10⁻⁴ /yr", ".verdict").sees("Saved study", ".legend")

    user.type(TRIP, "banana").sees("Still in force: SIL 3", ".refusal")
    expect(user.control(TRIP)).to_have_value("banana")
    user.sees("3.2×10⁻⁵ /yr", ".verdict .frequency")
    user.type(TRIP, "100").sees("RRF 100", ".refusal")

    user.click("Reset").sees("3.2×10⁻⁴ /yr", ".verdict .frequency")
    expect(user.control(TRIP)).to_have_value("SIL 2")
    expect(user.page.locator(".refusal")).to_have_count(0)


def test_a_drag_redraws_in_place_and_is_one_step_to_undo(visit):
    user = visit(view="scenario")
    figure = user.page.locator(".plot > .bk-Figure").first.element_handle()
    bands = user.plotted("areas", "ys")[:2]
    user.drag("Slider: Initiating frequency of Flow valve FICA-136V fails closed", to=0.55)
    # The slider runs over eight decades from 1e-6, so 0.55 is 10^-1.6.
    expect(user.control("Initiating frequency of Flow valve FICA-136V fails closed")).to_have_value("0.025")
    user.sees("7.9×10⁻⁵ /yr", ".verdict .frequency")
    assert user.plotted("dots", "y")[-1] == pytest.approx(0.025 * 0.1**0.5 * 0.01)
    assert user.plotted("areas", "ys")[:2] == bands
    assert figure.evaluate("element => element.isConnected")
    user.click("↶ Undo").sees("3.2×10⁻⁴ /yr", ".verdict .frequency").sees("Change any number", ".status")


def test_a_shared_layer_is_switched_off_for_all_its_scenarios(visit):
    user = visit(view="scenario").sees("Shared with S2, S3", ".inputs")
    user.control("Credit Alarm with operator response").uncheck()
    user.sees("1×10⁻³ /yr", ".verdict .frequency")
    user.click("Next scenario").sees("1×10⁻⁴ /yr", ".verdict .frequency")
    user.click("Overview").sees("9.5×10⁻⁶ /yr", ".outcomes")


def test_a_value_is_made_fuzzy_in_place_and_presets_apply(visit):
    user = visit(view="scenario", scenario="S3").sees("3×10⁻⁶ /yr", ".verdict .frequency")
    user.choose("Shape: Probability of Ignition", "triangle")
    expect(user.control("Probability of Ignition")).to_have_value("0.1..0.3..0.9")
    user.sees("1×10⁻⁸ to 9×10⁻⁵", ".table")
    user.choose("Presets for Ignition", "Remote tank farm").sees("1×10⁻⁶ /yr", ".verdict .frequency")
    user.type("Tolerable frequency of Fatalities", "1e-8").sees("100× before allowing for uncertainty")


def test_two_sessions_do_not_affect_each_other(visit, new_user, examples):
    first = visit(view="scenario")
    second = new_user().visit(f"{examples}?view=scenario")
    first.type(TRIP, "1e-4").sees("3.2×10⁻⁶ /yr", ".verdict .frequency")
    second.type(ALARM, "0.5").sees("5×10⁻⁴ /yr", ".verdict .frequency")
    first.click("Uncertainty").click("Scenario").sees("3.2×10⁻⁶ /yr", ".verdict .frequency")


def test_verdict_plot_and_first_inputs_fit_on_a_small_screen(user, serve):
    user.visit(f"{serve().url}?view=scenario")
    for selector in (".verdict", ".figure.main", ".editor >> nth=2"):
        expect(user.page.locator(selector)).to_be_in_viewport(ratio=1)
