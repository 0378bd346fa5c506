"""The dashboard and a lone view, live in a real JupyterLab that has no internet."""

import json
import os
import secrets
import socket
import subprocess
import sys

import nbformat
import psutil
import pytest
from playwright.sync_api import expect

CELLS = [
    'import lopa_core as lopa, lopa_dashboard\nstudy = lopa.load("heater")\n'
    'lopa_dashboard.Dashboard(study, scenario="S1")',
    "lopa_dashboard.UncertaintyView(study)",
    'study.layers["FZAL-137"].pfd = "SIL 3"',
    'print("frequency", round(study.results().frequency[0] * 1e6, 2))',
    "from lopa_dashboard import widgets\nwidgets.ValueInput.from_param(study.param.confidence, label='Lone')",
    "from lopa_dashboard import plots\n"
    'display(widgets.ResultsTable(study, width=500), plots.staircase(study, "S1", live=True))',
]
LIVE_PLOT_REACHES = """(wanted) => Bokeh.documents.some((doc) => [...doc.all_models].some(
    (model) => Array.from(model.data?.frequency ?? []).some((each) => Math.abs(each / wanted - 1) < 1e-6)))"""


@pytest.fixture
def lab(browser, tmp_path):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in CELLS])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, tmp_path / "live.ipynb")
    settings = tmp_path / "settings" / "@jupyterlab" / "notebook-extension" / "tracker.jupyterlab-settings"
    settings.parent.mkdir(parents=True)
    settings.write_text(json.dumps({"windowingMode": "none"}))
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port, token = probe.getsockname()[1], secrets.token_hex()
    folders = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTERLAB_WORKSPACES_DIR", "IPYTHONDIR")
    environment = os.environ | {name: str(tmp_path / name.lower()) for name in folders}
    options = [
        *("--no-browser", "--allow-root", "--ip=127.0.0.1", f"--port={port}"),
        f"--IdentityProvider.token={token}",
        f"--LabApp.user_settings_dir={tmp_path / 'settings'}",
        "--LabApp.news_url=None",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    command = [sys.executable, "-m", "jupyterlab", *options]
    with subprocess.Popen(command, cwd=tmp_path, env=environment, stderr=subprocess.PIPE) as server:
        try:
            assert any(b"is running at" in line for line in server.stderr)
            yield f"http://127.0.0.1:{port}/lab/tree/live.ipynb?token={token}"
        finally:
            for process in [*psutil.Process(server.pid).children(recursive=True), server]:
                process.kill()


def test_cells_and_widgets_move_each_other(lab, new_user):
    user = new_user(size=(1500, 1900))
    page = user.page
    page.goto(lab)
    expect(page.get_by_text("| Idle")).to_be_visible(timeout=90_000)
    user.faults = [fault for fault in user.faults if fault.startswith("request to")]  # JupyterLab's own start

    def run(cell):
        page.locator(".jp-Cell .jp-InputPrompt").nth(cell).click()
        page.keyboard.press("Control+Enter")

    run(0)
    dashboard, alone = page.locator(".lopa").nth(0), page.locator(".lopa").nth(1)
    expect(dashboard.locator(".verdict .frequency")).to_have_text("3.2×10⁻⁴ /yr", timeout=90_000)
    run(1)
    expect(alone.locator(".measures")).to_contain_text("65.81")

    run(2)
    expect(dashboard.get_by_label("PFD of Trip FZAL-137", exact=True)).to_have_value("SIL 3")
    expect(alone.locator(".measures")).to_contain_text("6.58")
    assert user.plotted("dots", "y")[-1] == pytest.approx(0.1**1.5 * 1e-3)

    box = dashboard.get_by_label("PFD of Alarm with operator response", exact=True)
    box.fill("")
    box.press_sequentially("1 in 20")
    box.press("Enter")
    expect(dashboard.locator(".verdict .frequency")).to_have_text("5×10⁻⁶ /yr")
    expect(alone.locator(".verdict")).to_contain_text("Maintain the layers")
    run(3)
    expect(page.locator(".jp-OutputArea-output", has_text="frequency 5.0")).to_be_visible()
    dashboard.get_by_role("button", name="Overview", exact=True).click()
    expect(dashboard.locator(".outcomes .bk-Figure")).to_be_visible()
    with page.expect_download() as manual:
        dashboard.get_by_role("button", name="Help", exact=True).click()
    assert "A first study in ten minutes" in manual.value.path().read_text(encoding="utf-8")

    run(4)
    lone = page.locator(".jp-Cell").nth(4).get_by_label("Confidence, λ", exact=True)
    lone.fill("0.9")
    lone.press("Enter")
    expect(alone.get_by_label("Confidence, λ", exact=True)).to_have_value("0.9")
    run(5)
    row = page.locator(".tabulator-row", has_text="S1 ·")
    expect(row).to_contain_text("5×10⁻⁶")
    dashboard.get_by_role("button", name="Scenario", exact=True).click()
    box.fill("1 in 50")
    box.press("Enter")
    expect(row).to_contain_text("2×10⁻⁶")
    dashboard.get_by_role("button", name="Overview", exact=True).click()

    # The saved outputs hold the numbers from when their cells ran.
    with page.expect_response(
        lambda response: response.request.method == "PUT" and "live.ipynb" in response.url
    ):
        page.get_by_label("main menu").get_by_text("File", exact=True).click()
        page.get_by_text("Save Notebook", exact=True).click()
    page.reload()
    expect(dashboard.locator(".outcomes")).to_contain_text("2×10⁻⁶", timeout=90_000)
    expect(row).to_contain_text("2×10⁻⁶")
    page.wait_for_function(LIVE_PLOT_REACHES, arg=2e-6)
    expect(lone).to_have_value("0.9")
    dashboard.get_by_role("button", name="Scenario", exact=True).click()
    expect(box).to_have_value("1 in 50")
    assert user.plotted("dots", "y")[-1] == pytest.approx(2e-6)
    expect(page.locator("[data-stale]")).to_have_count(0)
    user.faults = [fault for fault in user.faults if fault.startswith("request to")]
