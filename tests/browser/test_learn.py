import re

from playwright.sync_api import expect

LESSON = """
title: <b>My</b> lesson
text: The explosion.
study: heater
scenario: S2
tasks:
  gap: {ask: Which RRF?, find: mrrf, hint: Look., answer: It is 51.58.}
"""


def test_a_student_is_wrong_then_right_and_the_open_study_is_untouched(visit):
    user = visit(view="scenario", scenario="S3")
    user.type("PFD of Trip FZAL-125", "0.02").sees("6×10⁻⁶ /yr", ".verdict")

    user.click("Learn").sees("Glossary").click(re.compile("Frequency and PFD"))
    user.type("Answer to task 1", "3e-3").sees("Not yet. That is too high", ".learn-task")
    user.page.get_by_role("button", name="Hint").first.click()
    user.sees("Multiply the frequency", ".learn-help")
    user.control("Answer to task 1").fill("0,0003")
    user.click("Check").sees("Right. The frequency is 3×10⁻⁴ /yr", ".learn-task")
    user.click("1: it is certain").sees("Not yet").click("Less than 1")
    user.type("PFD of Relief valve", "0.02").sees("= 2×10⁻⁴ /yr", ".equation")
    assert "2×10⁻⁴" in user.plotted("labels", "text")

    user.click("Next: What makes a layer independent")
    user.click("Check my inputs").sees("The number of warnings is 1", ".learn-mark")
    user.control("Credit High-level alarm").click()
    user.control("Credit Trip B").click()
    user.sees("8×10⁻⁵ /yr", ".verdict").click("Check my inputs").sees("Right", ".learn-mark")

    user.click("All lessons").sees("✓ Solved").sees("1 of 2 solved").click(re.compile("Fuzzy numbers"))
    user.sees("5.63×10⁻⁴3.75×10⁻³", ".table").drag("α", 0.8).sees("1.92×10⁻³", ".table")
    assert "1.92×10⁻³" in user.plotted("labels", "text")

    # This lesson has the same ids as the open study.
    user.click("Next lesson").sees("Necessity 0.38", ".verdict")
    assert "lesson=8-" in user.page.url
    user.type("PFD of Trip FZAL-125", "SIL 3").sees("Necessity 1", ".verdict")
    user.sees("Changed in this lesson", ".status").page.locator("h1").last.click()
    user.page.keyboard.press("Control+z")
    user.sees("Necessity 0.38", ".verdict").type("Confidence, λ", "0.9")

    user.click("All lessons")
    for text, shown in ((LESSON.replace("S2", "S9"), "mine.yaml, line 5"), (LESSON, "<b>My</b> lesson")):
        file = {"name": "mine.yaml", "mimeType": "text/yaml", "buffer": text.encode()}
        user.control("Open a lesson file").set_input_files(file)
        user.sees(shown)
    user.type("Answer to task 1", "52").sees("Right", ".learn-mark")

    user.click("Scenario").sees("6×10⁻⁶ /yr", ".verdict")
    expect(user.page.locator(".status > p")).to_have_text("What-if Trip FZAL-125: PFD SIL 2 → 0.02")
