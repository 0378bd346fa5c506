"""The numbers are the paper's."""

from playwright.sync_api import expect


def measures(user):
    return user.page.locator(".measures strong")


def test_the_papers_numbers_are_on_the_screen(visit):
    user = visit(view="uncertainty")
    expect(measures(user)).to_have_text(["0", "0", "65.81", "65.81"])
    user.sees("rounded up: 66").sees("0.52.08×10⁻⁵6.58×10⁻⁴", ".table")
    user.click("Next scenario").sees("necessity becomes 0.71")
    expect(measures(user)).to_have_text(["0.53", "0", "51.58", "28.5"])
    user.click("Exact").sees("necessity becomes 0.5.")
    user.click("Next scenario")
    expect(measures(user)).to_have_text(["1", "0.38", "1.65", "1.3"])
    assert "Necessity 0.38" in user.plotted("labels", "text")

    user.type("Confidence, λ", "0.3").sees("Necessity 0.38 reaches λ = 0.3", ".verdict")
    user.type("PFD of Trip FZAL-125", "SIL 3")
    expect(measures(user)).to_have_text(["1", "1", "1", "1"])
    assert "Necessity 1" in user.plotted("labels", "text")


def test_a_crisp_study_is_widened_and_then_given_experts(serve, user):
    user.visit(f"{serve().url}?study=cooling&view=uncertainty").sees("The only pass does not hold")
    user.click("Widen every single value").sees("Not sure enough", ".verdict")
    expect(measures(user).last).to_have_text("8")  # three inputs, each at (1 + 3) / 2 times its value
    user.type("Factor on every single value", "5")
    expect(measures(user).last).to_have_text("27")

    user.click("Reset").click("Details of Relief valve").click("Experts' opinions of Relief valve")
    user.type("Expert 1", "Process").type("Opinion 1", "0.1").type("Expert 2", "Vendor").type(
        "Opinion 2", "0.001"
    )
    user.sees("The choice of pool changes the verdict", "dialog").click("Use these opinions")
    user.sees("1×10⁻³ /yr", ".verdict .frequency").click("Consensus").sees(
        "1×10⁻⁴ /yr", ".verdict .frequency"
    )
