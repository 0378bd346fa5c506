import pytest
from driving import wait_until_kept
from files.importing.sheets import frequencies
from playwright.sync_api import expect

from lopa_core import limits, load
from lopa_core.files.examples import examples

VENT = "PFD of Explosion vent"
SHEET = "Scenario,Cause,Frequency,Trip PFD,Spare,Target\nT-1,Valve sticks,0.2,0.1,0.01,1e-4\n"


def upload(user, file):
    user.click("File").page.get_by_label("Upload or import…").set_input_files(file)


def downloaded(user, button):
    with user.page.expect_download() as download:
        user.click(button)
    return download.value


def test_a_worksheet_is_imported_with_a_changed_role_and_an_oversized_file_is_refused(visit, tmp_path):
    user = visit(view="scenario")
    with (huge := tmp_path / "huge.xlsx").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    upload(user, huge)
    user.sees("huge.xlsx: this is past the limit of 50,000,000 bytes", ".notice").click("File")
    (sheet := tmp_path / "farm.csv").write_text(SHEET, encoding="utf-8")
    upload(user, sheet)
    user.sees("0.02 /yr", "dialog").sees("does not count", "dialog")
    user.choose("Role of column E", "pfd").sees("2×10⁻⁴ /yr", "dialog")
    mapping = downloaded(user, "Download the mapping").path()
    assert frequencies(load(sheet, mapping)) == pytest.approx({"T-1": 2e-4})
    user.click("Open as a study").sees("2×10⁻⁴ /yr", ".verdict .frequency")
    user.visit(user.page.url).sees("2×10⁻⁴ /yr", ".verdict .frequency")
    export = downloaded(user.click("File"), "Export to Excel")
    export.save_as(path := tmp_path / export.suggested_filename)
    assert (path.name, frequencies(load(path))) == ("farm.xlsx", pytest.approx({"T-1": 2e-4}))
    downloaded(user.click("File"), "Download the study file")
    expect(user.page).to_have_title("farm · LOPA")


def test_saving_a_conflict_between_tabs_and_recovery_after_the_server_is_killed(serve, new_user, tmp_path):
    original = examples()["heater"].read_text(encoding="utf-8")
    (path := tmp_path / "plant.yaml").write_text(original, encoding="utf-8")
    server = serve()
    first = new_user().visit(f"{server.url}?view=scenario").click("File").click("Open…").click("plant.yaml")
    first.choose("Scenario", "S2")
    second = new_user().visit(first.page.url)
    assert "plant" not in second.page.url

    first.type(VENT, "1e-5").click("Keep in the study")
    expect(first.page.locator(".files-mark")).to_be_visible()
    first.page.keyboard.press("Control+s")
    expect(first.page.locator(".files-mark")).to_be_hidden()
    pairs = zip(original.splitlines(), path.read_text(encoding="utf-8").splitlines(), strict=True)
    [line] = [new for old, new in pairs if new != old]
    assert "1e-5" in line

    second.type(VENT, "2e-5").click("Keep in the study").click("Save")
    second.sees("plant.yaml was changed in another tab", "dialog").click("Keep my version")
    assert line in (tmp_path / "plant (other version).yaml").read_text(encoding="utf-8")
    assert line.replace("1e-5", "2e-5") in path.read_text(encoding="utf-8")

    second.type(VENT, "3e-5").click("Keep in the study").sees("3×10⁻⁷ /yr", ".verdict .frequency")
    wait_until_kept(tmp_path / "state", b'"3e-5"')
    address = second.page.url.removeprefix(server.url)
    server.kill()
    second.sees("The connection is lost", ".lost")
    for user in (first, second):
        user.page.goto("about:blank")
        user.faults.clear()  # their attempts to connect again
    second.visit(serve().url + address).sees("2×10⁻⁷ /yr", ".verdict .frequency")
    place = second.sees("Unsaved edits", ".files-offer").control(VENT).bounding_box()
    second.click("Restore").sees("3×10⁻⁷ /yr", ".verdict .frequency")
    assert second.control(VENT).bounding_box() == place
    second.click("File").click("Save as…").type("File name", "copy").sees("copy.yaml", ".notice")
    assert line.replace("1e-5", "3e-5") in (tmp_path / "copy.yaml").read_text(encoding="utf-8")
