"""The value input in a browser, and the parts under ``panel serve``. S1 is 0.1/yr × √0.1 × 0.01."""

import os
import socket
import subprocess
import sys
from importlib.resources import files

import pytest
from playwright.sync_api import expect

TRIP = "PFD of Trip FZAL-137"
ALARM = "PFD of Alarm with operator response"
OWN_APP = files("lopa_studies") / "own_app.py"
VEILED = """() => [...Bokeh.index.all_views()].filter(
    ({el}) => el instanceof Element && getComputedStyle(el, "::after").content.includes("is lost")).length"""


def test_corners_keys_touch_and_redo(visit):
    user = visit(view="scenario")
    user.drag(f"Likely handle: {ALARM}", to=57 / 60)  # six decades in tenths, so this is 10^-0.3
    expect(user.control(ALARM)).to_have_value("0.1..0.5..1")
    user.drag(f"Likely handle: {ALARM}", to=0.3)  # it stops a step above the low end
    expect(user.control(f"Likely handle: {ALARM}")).to_have_value("-9")
    user.type(f"Likely: {ALARM}", "0.5")
    user.type(f"High: {TRIP}", "0.002").sees("1×10⁻⁴ /yr", ".verdict .frequency")
    user.control(f"Slider: {TRIP}").press("ArrowLeft")
    expect(user.control(TRIP)).to_have_value("0.00079..0.0016")
    expect(user.control(f"Slider: {TRIP}")).to_be_focused()
    user.page.keyboard.press("Control+z")
    expect(user.control(TRIP)).to_have_value("0.001..0.002")
    user.settle().page.keyboard.press("Control+Shift+Z")
    expect(user.control(TRIP)).to_have_value("0.00079..0.0016")

    touch = user.context.new_cdp_session(user.page)
    touch.send("Emulation.setTouchEmulationEnabled", {"enabled": True})
    slider = user.control("Slider: Initiating frequency of Flow valve FICA-136V fails closed")
    expect(slider).to_have_css("height", "32.1875px")  # it grows for a finger
    box = slider.bounding_box()
    for kind, share in [("touchStart", 0.62), ("touchMove", 0.55), ("touchMove", 0.5), ("touchEnd", None)]:
        points = [{"x": box["x"] + share * box["width"], "y": box["y"] + box["height"] / 2}] if share else []
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        user.page.wait_for_timeout(800 if share == 0.55 else 0)  # a finger that rests is still one drag
    expect(slider).to_have_attribute("aria-valuetext", "0.01")
    user.click("↶ Undo")
    expect(slider).to_have_attribute("aria-valuetext", "0.1/yr")

    user.click("Switch to the dark theme")
    expect(user.control(TRIP)).to_have_css("color", "rgb(233, 238, 245)")


@pytest.fixture
def panel_serve(browser, tmp_path):
    (tmp_path / "whole.py").write_text('import lopa_dashboard\nlopa_dashboard.Dashboard("heater").servable()')
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    options = ["--address=127.0.0.1", f"--port={port}", f"--allow-websocket-origin=127.0.0.1:{port}"]
    command = [sys.executable, "-m", "panel", "serve", str(OWN_APP), "whole.py", *options]
    environment = os.environ | {"LOPA_STATE_DIR": str(tmp_path)}
    with subprocess.Popen(
        command, cwd=tmp_path, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    ) as server:
        try:
            assert any(b"Starting Bokeh server with process id" in line for line in server.stdout)
            yield f"http://127.0.0.1:{port}", server
        finally:
            server.kill()


def test_the_small_app_and_the_dashboard_under_panel_serve(panel_serve, user):
    assert len(OWN_APP.read_text(encoding="utf-8").splitlines()) <= 30
    page, (address, server) = user.page, panel_serve
    user.visit(f"{address}/whole?view=scenario&scenario=S2").sees("3.2×10⁻⁵ /yr", ".verdict .frequency")
    expect(page).to_have_title("Heater H-101 · LOPA")

    page.goto(f"{address}/own_app")
    row = page.locator(".tabulator-row", has_text="S1")
    expect(row).to_contain_text("3.2×10⁻⁴")
    user.type(TRIP, "2e-5")
    expect(row).to_contain_text("6.3×10⁻⁷")
    page.wait_for_function("""() => [...Bokeh.documents[0].all_models].some(
        (model) => model.data?.text?.includes("6.3×10⁻⁷"))""")
    user.control("Scenario").select_option(label="Fuel-gas fire")
    expect(user.control("Probability of Ignition")).to_have_value("0.3")

    # The table, the inputs and the plot are each veiled, and no box takes a number that nobody hears.
    assert page.evaluate(VEILED) == 0
    server.kill()
    page.wait_for_function(f"({VEILED})() === 3")
    expect(page.locator(".value-input-root:not([inert])")).to_have_count(0)


def test_widgets_and_figures_are_placed_however_late_their_views_are_built(visit):
    page = visit(study="heater", view="learn").page
    page.evaluate("""() => {
        const [screen] = Bokeh.index.roots
        const build = screen.build_child_views.bind(screen)
        screen.build_child_views = async () => {
            await new Promise((done) => setTimeout(done, 50))
            screen.render_children()  // as when an older figure is placed in the meantime
            await new Promise((done) => setTimeout(done, 200))
            return build()
        }
    }""")
    page.locator("nav").get_by_role("button", name="Scenario", exact=True).click()
    expect(page.get_by_label("PFD of Trip FZAL-137", exact=True)).to_have_value("SIL 2")
    expect(page.locator(".main-plot .bk-Figure")).to_be_visible()
