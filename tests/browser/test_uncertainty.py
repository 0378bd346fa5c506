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
