"""On a phone, with its viewport and its touch."""

import re
from urllib.parse import parse_qs, urlsplit

import pytest
import segno
from driving import wait_until_kept
from playwright.sync_api import expect

CAUSE = "Initiating frequency of Flow valve FICA-136V fails closed"
TRIP = "PFD of Trip FZAL-137"
FREQUENCY = ".verdict .frequency"
LESSON_IN_ORDER = (
    ".learn-text h1",
    ".learn-document",
    ".verdict-figure",
    ".plot.narrow",
    ".learn-inputs",
    ".learn-task",
)
NOTE_THE_SOCKET = """window.WebSocket = class extends WebSocket {
    constructor(...given) { super(...given); window.socket = this }
}"""


@pytest.fixture
def new_phone(new_user):
    def make():
        phone = new_user(size=(390, 750), mobile=True)
        phone.context.add_init_script(NOTE_THE_SOCKET)
        return phone

    return make


def swipe(phone, slider, pixels):
    """Put a thumb on a slider's handle, and move it sideways."""
    box = slider.bounding_box()
    low, high, now = slider.evaluate("slider => [slider.min, slider.max, slider.value].map(Number)")
    x, y = box["x"] + 12 + (box["width"] - 24) * (now - low) / (high - low), box["y"] + box["height"] / 2
    touch = phone.context.new_cdp_session(phone.page)
    for kind, moved in (("touchStart", 0), ("touchMove", pixels / 2), ("touchMove", pixels)):
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x + moved, "y": y}]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def test_every_view_fits_and_the_verdict_stays_in_sight(new_phone, serve):
    phone = new_phone().visit(f"{serve().url}?study=heater")
    page = phone.page
    assert page.evaluate("innerWidth") == 390
    expect(page.get_by_role("button", name="Join")).to_have_count(0)
    for name in ("Overview", "Uncertainty", "Decide", "Worksheet", "Learn", "File", "Report", "Scenario"):
        button = page.locator(".bar").get_by_role("button", name=name, exact=True)
        expect(button).to_be_in_viewport(ratio=1)
        button.tap()
        assert phone.settle().too_wide() == [], name
        if name in ("File", "Report"):
            button.tap()

    expect(page.locator(FREQUENCY)).to_be_in_viewport(ratio=1)
    expect(page.locator(".main-plot .plot")).to_be_in_viewport(ratio=0.99)
    assert "Trip FZAL-137 (× 0.01)" in phone.plotted("labels", "text")
    assert float(page.locator(".main-plot .plot").get_attribute("data-type").removesuffix("px")) >= 12
    page.get_by_text("How sure?").tap()
    phone.sees("Necessity 0 is short of λ = 0.5", ".meaning")

    slider = page.locator(".widget", has=phone.control(TRIP)).locator(".rail input")
    slider.evaluate("slider => slider.scrollIntoView({block: 'center'})")
    expect(page.locator(".meaning")).to_have_count(0)
    assert slider.bounding_box()["height"] >= 30
    swipe(phone, slider, -200)
    phone.sees("Tolerable if ALARP", ".verdict-figure").settle()
    expect(page.locator(FREQUENCY)).to_be_in_viewport(ratio=1)
    expect(page.locator(".verdict-words")).not_to_be_in_viewport(ratio=1)
    assert phone.too_wide() == []

    phone.click("Learn").click(re.compile("From a HAZOP row"))
    expect(page.locator(".learn-text h1")).to_be_in_viewport()
    tops = [page.locator(each).first.bounding_box()["y"] for each in LESSON_IN_ORDER]
    assert tops == sorted(tops)
    page.locator(".learn-inputs").evaluate("inputs => inputs.scrollIntoView()")
    expect(page.locator(FREQUENCY)).to_be_in_viewport(ratio=1)
    assert phone.too_wide() == []

    phone.click("Present")
    for _ in range(5):
        assert phone.too_wide() == []
        phone.click("Next")
    page.keyboard.press("Home")
    phone.settle().click("Next")
    page.locator(".slide .rail input").last.scroll_into_view_if_needed()
    expect(page.locator(".slide h1")).not_to_be_in_viewport()
    expect(page.locator(FREQUENCY)).to_be_in_viewport(ratio=1)


def test_a_visitor_comes_back_to_their_own_work_and_nobody_else_does(new_phone, shared):
    phone = new_phone().visit(f"{shared.url}&view=scenario")
    page = phone.page
    phone.click("Join").sees(shared.url, "dialog")
    code = segno.make_qr(shared.url, error="m").svg_data_uri(dark="black", light="white", omitsize=True)
    expect(page.locator("dialog img")).to_have_attribute("src", code)
    phone.click("Close")

    # 0.1 /yr × √0.1 × 0.01 as shared. The edit takes off one decade, and the what-if two more.
    phone.type(CAUSE, "0.01/yr").click("Keep in the study")
    phone.type(TRIP, "1e-4").sees("3.2×10⁻⁷ /yr", FREQUENCY)
    phone.click("Worksheet").click("Layers")
    wait_until_kept(shared.state, b'"1e-4"')

    phone.context.set_offline(True)
    page.evaluate("socket.close()")
    phone.sees("these numbers no longer follow", ".lost")
    with page.expect_navigation():
        phone.context.set_offline(False)
    expect(page.get_by_role("button", name="Layers", exact=True)).to_have_attribute("aria-pressed", "true")
    phone.faults.clear()  # the browser logs each try while it is offline
    phone.click("Scenario").sees("3.2×10⁻⁷ /yr", FREQUENCY).sees("Trip FZAL-137", ".status.trying")
    expect(page.locator(".lost, .files-offer")).to_have_count(0)

    assert "work" in parse_qs(urlsplit(page.url).query)
    other = new_phone().visit(f"{page.url}&token=open-sesame")
    other.sees("3.2×10⁻⁴ /yr", FREQUENCY).sees("belong to another browser", ".notice")
    expect(other.page.locator(".status.trying, .files-offer")).to_have_count(0)

    phone.visit(page.url).sees("3.2×10⁻⁷ /yr", FREQUENCY)
    phone.click("Reset").sees("3.2×10⁻⁵ /yr", FREQUENCY)
