"""The heater's S1 is 0.1/yr, then × 0.316 for the alarm and × 0.01 for the trip."""

import re

from playwright.sync_api import expect

SMALLEST_TYPE = """root => {
    const sizes = [...root.querySelectorAll(".plot")].map((plot) => parseFloat(plot.dataset.type))
    for (const element of root.querySelectorAll("*")) {
        const hasText = element.type === "text" || [...element.childNodes].some((node) => node.data?.trim())
        if (hasText && element.checkVisibility()) sizes.push(parseFloat(getComputedStyle(element).fontSize))
    }
    return Math.min(...sizes)
}"""


def press(user, key):
    user.page.keyboard.press(key)
    return user.settle()


def test_one_key_starts_a_show_that_arrows_step_through(new_user, examples):
    user = new_user(size=(1920, 1080)).visit(examples)
    show = user.page.locator(".show")
    press(user, "p").sees("2 ▲ Intolerable", ".slide").sees("1 / 8", ".show-controls")
    assert user.page.evaluate("document.fullscreenElement !== null")
    assert len(user.plotted("dots", "x")) == 3
    assert show.evaluate(SMALLEST_TYPE) >= 20

    press(user, "ArrowRight").sees("Coil damage and fire", "h1").sees("3.2×10⁻⁴ /yr", ".verdict")
    expect(user.control("PFD of Trip FZAL-137")).to_be_visible()
    for count, so_far in enumerate(("So far0.1 /yr", "So far0.032 /yr", "Intolerable3.2×10⁻⁴ /yr"), 1):
        press(user, "ArrowDown").sees(so_far, ".verdict")
        assert len(user.plotted("dots", "y")) == count
    assert show.evaluate(SMALLEST_TYPE) >= 20

    user.type("PFD of Trip FZAL-137", "1e-4").sees("3.2×10⁻⁶ /yr", ".verdict").sees(
        "What-if", ".show-controls"
    )
    press(user, "ArrowRight").sees("Explosion", "h1")
    user.visit(user.page.url).sees("Explosion", "h1").sees("3 / 8", ".show-controls")

    # The checks allow a trip 1e-4, which closes S1's gap: 0.1 × 0.316 × 1e-4 against 1e-5.
    press(user, "ArrowLeft").type("PFD of Trip FZAL-137", "1e-5").click("Save as alternative…")
    user.control("Name").fill("Best trip")
    user.control(re.compile("^Cost")).fill("80000")
    user.click("Save alternative").sees("3.2×10⁻⁴ /yr", ".verdict").click("Raise an action")
    user.click("Raise the action").sees("Open action: “Make the experts' changes” and 2 more", ".verdict")

    press(user, "End").sees("approve 1 measure for", "h1").sees("to close 1 of 3 gaps", "h1")
    user.click("Try it").sees("What-if: 1 of 3 outcomes is intolerable", ".slide-tried")
    assert show.evaluate(SMALLEST_TYPE) >= 20
    user.click("Record a decision…").control("Reason").fill("Agreed today")
    user.click("Record").sees("Implement: Best trip", ".slide").sees("as approved", "h1")

    user.click("Scenarios…").control("Show S2 · Explosion").uncheck()
    user.settle().click("Close").sees("9 / 9", ".show-controls")
    press(user, "Escape")
    expect(show).to_have_count(0)
