from files.importing.sheets import workbook
from playwright.sync_api import expect

ROWS = [
    ["Scenario", "Cause", "Frequency", "Target", "IPL", "PFD", "Status"],
    ["T-1", "Valve sticks", 0.2, 1e-3, "Alarm", 0.1, "In service"],
    ["", "", "", "", "Trip", 0.01, "<b>Amber"],
    ["", "", "", "", "Dike", 0.5, "In service"],
]


def strike_out_the_dike(book):
    book.worksheets()[0].write("F4", 0.5, book.add_format({"font_strikeout": 1}))


def test_a_question_is_answered_with_one_click_and_an_open_one_stays_as_a_warning(visit, tmp_path):
    (path := tmp_path / "farm.xlsx").write_bytes(workbook({"Tanks": ROWS}, strike_out_the_dike))
    user = visit(view="scenario")
    user.click("File").page.get_by_label("Upload or import…").set_input_files(path)
    user.sees("2 questions to answer", "dialog").sees("0.02 /yr", "dialog table[aria-label=Scenarios]")
    expect(user.page.locator(".files-question").first).to_contain_text("Changes a verdictIt says '<b>Amber'")
    user.click("What became of each cell").sees("In question: 2", "dialog")
    user.click("Give credit").sees("2×10⁻⁴ /yr", "dialog table[aria-label=Scenarios]")
    expect(user.page.locator(".files-cells td.asked s")).to_have_text("0.5")
    user.click("Open as a study").sees("2×10⁻⁴ /yr", ".verdict .frequency").sees("Warning: Credit in doubt")
