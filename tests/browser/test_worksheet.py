"""Expected frequencies are the products of the values that each test enters."""

import re

import pytest
import yaml
from playwright.sync_api import expect

from lopa_core.files.examples import examples

COUNT_STEPS = """(root) => {
    window.steps = 0
    for (const type of ["click", "input"]) root.addEventListener(type, () => window.steps++, true)
}"""


def served(serve, user, tmp_path, view, **study):
    (tmp_path / "study.yaml").write_text(yaml.safe_dump({"format": 1, **study}, sort_keys=False), "utf-8")
    return user.visit(f"{serve('study.yaml').url}?view={view}")


def test_a_study_is_built_from_nothing(serve, user, tmp_path):
    served(serve, user, tmp_path, "overview", title="Day tank")
    user.page.locator(".lopa").evaluate(COUNT_STEPS)
    for label, text in {
        "Name of the scenario": "Tank overflows",
        "Name of the cause": "Level loop fails",
        "Frequency of the cause": "0.2/yr",
        "Name of the first layer": "High-level alarm",
        "PFD of the first layer": "0.1",
        "Name of the second layer": "Dike",
        "PFD of the second layer": "0.01",
        "Name of the criterion": "Spill",
        "Tolerable frequency of the criterion": "1e-5",
    }.items():
        user.control(label).fill(text)
    user.click("Create the scenario").sees("2×10⁻⁴ /yr", ".verdict").sees("needs 20× more", ".verdict")
    assert user.page.evaluate("window.steps") == 10

    # In place, in the Scenario view.
    user.click("Add layer to Level loop fails in S1").click("Relief valve").sees("2×10⁻⁶ /yr", ".verdict")
    user.click("Add modifier to Tank overflows").click("Ignition: General process area")
    user.sees("1×10⁻⁶ /yr", ".verdict")
    user.click("Add cause to Tank overflows")
    expect(user.control("Name of the cause")).to_be_focused()
    user.click("Operator error in a routine task").type("Tasks a year of the cause", "12").click("Add")
    user.sees("0.06 /yr", ".verdict")
    user.click("+ Dike")
    user.sees("6×10⁻⁴ /yr", ".verdict")
    user.choose("Criterion of Tank overflows", " ").click("UK HSE, workers").sees("ALARP", ".verdict")

    # In the Worksheet.
    user.click("Worksheet").type("PFD of Dike for Level loop fails in S1", "0.1").sees("6×10⁻³ /yr", ".ws")
    user.sees("edits the study itself", ".status")
    user.type("Name of layer Dike for Level loop fails in S1", "Bund")
    other = "Bund for Operator error in a routine task in S1"
    expect(user.control(f"Name of layer {other}")).to_have_value("Bund")
    user.click(f"Arrange layer {other}").click("Delete from the study")
    user.sees("cause 'Level loop fails' of scenario 'Tank overflows'", "dialog")
    user.click("Delete it everywhere").sees("0.06 /yr", ".ws")
    user.click("↶ Undo").sees("6×10⁻³ /yr", ".ws").click("↷ Redo").sees("0.06 /yr", ".ws")
    user.click("Arrange scenario Tank overflows").click("Duplicate")
    user.click("Arrange scenario Tank overflows (copy)").click("Rename or edit…").type("Id", "S2")
    user.click("Done").click("Arrange scenario Tank overflows (copy)").click("Move up")
    expect(user.page.locator(".ws-id")).to_have_text(["S2", "S1"])
    user.click("Criteria").type("Tolerable frequency of UK HSE, workers", "0.02").click("Scenarios")
    user.sees("Needs 6.1× more", ".ws")  # 0.0601 /yr, against half of 0.02


@pytest.fixture
def many():
    """Scenario n has the frequency n/1000. Those above 0.02 are intolerable, and the odd ones are pumps."""
    return {
        "criteria": {"harm": {"tolerable": 0.02}},
        "scenarios": {
            f"S{n}": {
                "name": f"{'Pump' if n % 2 else 'Tank'} {n}",
                "criterion": "harm",
                "causes": {"leak": {"frequency": n / 1000}},
            }
            for n in range(1, 61)
        },
    }


def test_an_edit_lands_on_its_row_while_sorted_filtered_and_paged(serve, user, tmp_path, many):
    served(serve, user, tmp_path, "worksheet", **many)
    user.type("Find a scenario", "pump").choose("Show only", "intolerable")
    user.click("Sort by Frequency").click("Sort by Frequency").click("Next page")
    second_page = [f"S{n}" for n in range(39, 19, -2)]
    ids, rows = user.page.locator(".ws-id"), user.page.locator(".ws tbody")
    expect(ids).to_have_text(second_page)

    # The first entry would take its row out of the filter, and the second does not wait for the reply.
    rows.nth(2).locator("input").fill("1e-4")
    rows.nth(3).locator("input").fill("0.5")
    user.page.keyboard.press("Enter")
    user.settle()
    expect(ids).to_have_text(second_page)
    expect(rows.nth(2)).to_contain_text("1×10⁻⁴ /yr")
    expect(rows.nth(3)).to_contain_text("0.5 /yr")

    user.click(re.compile("Sort and filter again")).sees("19 of 60", ".ws-bar")
    expect(ids.first).to_have_text("S33")
    user.click("Save")
    saved = yaml.safe_load((tmp_path / "study.yaml").read_text("utf-8"))["scenarios"]
    assert {key: float(each["causes"]["leak"]["frequency"]) for key, each in saved.items()} == {
        f"S{n}": {35: 1e-4, 33: 0.5}.get(n, n / 1000) for n in range(1, 61)
    }


def test_by_keyboard_alone(serve, user, tmp_path):
    keys = served(serve, user, tmp_path, "overview").page.keyboard
    expect(user.control("Name of the scenario")).to_be_focused()
    layers = ("Operator alarm", "0.1", "High-level trip", "0.05", "Dike", "0.1", "")
    for entry in (
        "Overflow",
        "Fire",
        "1e-6",
        "Loop fails",
        "0.2",
        *layers,
        "Ignition",
        "0.5",
        "Presence",
        "0.4",
    ):
        keys.type(entry)
        keys.press("Enter")
    user.sees("2×10⁻⁵ /yr", ".scenario-form .verdict")
    expect(user.control("Kind of the second layer")).to_have_value("sif")
    keys.press("Enter")
    user.sees("2×10⁻⁵ /yr", ".split .verdict").sees("needs 20× more", ".verdict")

    user.page.get_by_role("button", name="Arrange scenario Overflow").press("Enter")
    user.sees("Duplicate", ".menu-body")
    for key in ("ArrowDown", "ArrowDown", "Enter"):
        keys.press(key)
    user.sees("Overflow (copy)", ".scenario-picker")


def test_the_record_is_kept_and_compared(visit):
    user = visit(study="unit", view="worksheet").choose("Show by node", "only/Vent system")
    expect(user.page.locator(".ws-id")).to_have_text(["V1", "V2"])
    user.type("PFD of Flame arrester for Dilution fan stops in V1", "0.1").click("Overview")
    user.click(re.compile("^Actions: ")).click("Raise an action for V1, Serious fire")
    user.type("Owner", "Process").type("Due", "2027-02-28")
    expect(user.page.locator(".record-gaps")).not_to_contain_text("V1")
    user.click("File").click("Compare with another file…")
    user.page.locator("dialog input[type=file]").set_input_files(examples()["unit"])
    user.sees("1.9×10⁻⁴ /yr", "dialog")  # √(0.03 × 0.3) × 0.02 × 0.1
    user.sees("Added: Close the gap", "dialog")
