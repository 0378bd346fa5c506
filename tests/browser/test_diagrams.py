"""The plots that can be clicked: the bow-tie and the risk matrix."""

from playwright.sync_api import expect

_WHERE_DRAWN = """(element, words) => {
    const view = [...Bokeh.index.all_views()].find((each) => each.el === element)
    const {x, y, text} = view.model.renderers.find((each) => each.name === "labels").data_source.data
    const row = [...text].findIndex((each) => each.includes(words))
    const {left, top} = element.getBoundingClientRect()
    return [left + view.frame.x_scale.compute(x[row]), top + view.frame.y_scale.compute(y[row])]
}"""


def click_on(user, words):
    """Click where the page's first figure draws a label, so that a button must lie exactly there."""
    user.page.wait_for_timeout(500)
    user.page.mouse.click(*user.page.locator(".plot > .bk-Figure").first.evaluate(_WHERE_DRAWN, words))
    return user.settle()


def test_a_layer_is_switched_in_the_bow_tie_and_a_cell_is_opened_in_the_matrix(visit):
    user = (
        visit(study="unit", view="scenario", scenario="C3").click("Bow-tie").sees("Pass in doubt", ".verdict")
    )
    assert "5×10⁻⁵ /yr" in user.plotted("labels", "text")
    click_on(user, "Knock-out").sees("5×10⁻³ /yr", ".verdict")
    assert {"no credit", "saved: 5×10⁻⁵ /yr"} <= set(user.plotted("labels", "text"))
    trip = user.page.get_by_role("button", name="Credit Knock-out drum level trip, on the path")
    expect(trip).to_have_attribute("aria-pressed", "false")
    trip.press("Enter")
    user.settle().sees("5×10⁻⁵ /yr", ".verdict")
    expect(trip).to_be_focused()

    user.click("Overview").click("Risk matrix").click("Environment")
    click_on(user, "V2").sees("V2 · Vapour is vented untreated", ".matrix aside")
