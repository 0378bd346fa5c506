"""``python -m tools.pictures [CHAPTER...]``: follow the guide in Chromium, and retake its pictures.

It checks the results that the guide states, so it stops where the guide is no longer true.
"""

import io
import re
import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image
from playwright.sync_api import Browser, Error, expect, sync_playwright

ROOT = Path(__file__).parents[1]
sys.path.append(str(ROOT / "tests"))

from driving import Server, User, serving  # noqa: E402

PICTURES = ROOT / "docs" / "guide" / "pictures"
WIDTH, HEIGHT = 1366, 768
FIRST_SCENARIO = {
    "Name of the scenario": "Tank overflows",
    "Name of the criterion": "Large spill",
    "Tolerable frequency of the criterion": "1e-5",
    "Name of the cause": "Level loop fails",
    "Frequency of the cause": "0.1/yr",
    "Name of the first layer": "High-level alarm",
    "PFD of the first layer": "0.1",
    "Name of the second layer": "Bund",
    "PFD of the second layer": "0.01",
}


def take(user: User, name: str, height: int = HEIGHT) -> None:
    """Save the top of the window, in 256 colours to keep the file small."""
    user.page.mouse.move(0, 0)
    expect(user.page.locator(".plot:visible:not(:has(> .bk-Figure))")).to_have_count(0)
    user.page.wait_for_timeout(600)  # plots are painted after the page has been answered
    picture = Image.open(io.BytesIO(user.page.screenshot())).convert("RGB").crop((0, 0, WIDTH, height))
    small = picture.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    small.save(PICTURES / f"{name}.png", optimize=True)
    print(f"{name}.png", flush=True)


def press(user: User, key: str) -> User:
    user.page.keyboard.press(key)
    return user.settle()


def new_user(browser: Browser) -> User:
    return User(browser, (WIDTH, HEIGHT))


def first_study(browser: Browser, server: Server) -> None:
    user = new_user(browser).visit(f"{server.url}?view=scenario")
    take(user, "scenario")  # the README's

    user.click("File").click("New study")
    for label, text in FIRST_SCENARIO.items():
        user.control(label).fill(text)
    press(user, "Enter").sees("1×10⁻⁴ /yr")
    take(user, "new-study", 600)
    user.click("Create the scenario").sees("Intolerable", ".verdict").sees("10× more", ".verdict")
    take(user, "verdict")

    user.type("PFD of High-level alarm", "0.01").sees("Pass in doubt", ".verdict")
    take(user, "what-if")
    user.click("Reset").click(re.compile("^Add layer to"))
    user.control("Name of the layer").fill("High-level trip")
    user.control("PFD of the layer").fill("0.05")
    user.click("Add").sees("5×10⁻⁶ /yr", ".verdict").sees("Tolerable if ALARP", ".verdict")

    user.type("PFD of Bund", "0.01..0.01..0.05").sees("Not sure enough", ".verdict")
    user.click("Uncertainty")
    take(user, "uncertainty")
    user.click("Reset").click("Save").click("Save here")


def worksheet(browser: Browser, server: Server) -> None:
    """The practice table is copied from Help, and the study goes on to its SIL targets."""
    user = new_user(browser).visit(server.url)
    with user.context.expect_page() as opened:
        user.page.get_by_role("link", name="Help").click()
    manual = opened.value
    manual.locator("nav").get_by_role("link", name="Your worksheet").click()
    manual.get_by_role("table").select_text()
    manual.keyboard.press("ControlOrMeta+c")
    manual.close()

    user.click("File").click("Paste a table…").sees("Copy cells", "dialog")
    press(user, "ControlOrMeta+v").sees("Under review", "dialog")
    take(user, "import")
    user.click("No credit").click("What became of each cell").click("Open as a study").sees("Pump seal fire")
    take(user, "imported", 420)

    user.click("Decide").sees("50× more")
    user.click(re.compile("^Add a safety function")).sees("SIL 1 (PFD ≤ 0.02").click("Dismiss")
    take(user, "sil-targets")
    user.click("Low-flow trip is a safety function").sees("PFD ≤ 5×10⁻³")
    user.click("Scenario").click(re.compile("^Arrange layer New safety function")).click("Credit it")
    user.sees("Tolerable if ALARP", ".verdict")


def meeting(browser: Browser, server: Server) -> None:
    user = new_user(browser).visit(f"{server.url}?study=unit")
    user.click("Decide").click("What are our options?").click("Cheapest set").sees("£210,000")
    take(user, "cheapest-set")
    user.click("Present").sees("intolerable", "h1")
    take(user, "show-position")
    press(user, "ArrowRight")
    press(user, "ArrowRight")
    take(user, "show-scenario")
    user.page.get_by_role("switch", name=re.compile("Still quench trip")).click()
    user.settle().sees("Save as alternative…")
    press(user, "r").sees("9.6×10⁻⁶ /yr", ".verdict")
    press(user, "End").sees("approve", "h1")
    take(user, "show-decision", 530)
    user.click("Try it").click("Record a decision…").control("Reason").fill("Agreed today")
    user.click("Record").sees("as approved", "h1")
    press(user, "Escape").click("Reset").click("Report")
    with user.page.expect_download():
        user.click("Meeting brief (PDF)")


def teaching(browser: Browser, server: Server) -> None:
    board = next(found[0] for line in server.process.stdout if (found := re.search(r"http://\S+", line)))
    for name, answer in (("Table 1", "3e-4"), ("Table 2", "3e-4"), ("Table 3", "0.66")):
        student = new_user(browser).visit(server.url).click("Learn").click(re.compile("Frequency and PFD"))
        student.type("Your name", name).type("Answer to task 1", answer)
    student.sees("You get that if you", ".learn-mark")
    student.page.locator(".learn-mark").first.scroll_into_view_if_needed()
    take(student, "lesson")
    student.click("Join").sees("Scan the code", "dialog")
    student.page.goto(board)
    student.page.get_by_role("table", name="Students").wait_for()
    take(student, "board", 440)


CHAPTERS = {
    "first-study": (first_study, ()),
    "worksheet": (worksheet, ()),
    "meeting": (meeting, ()),
    "class": (teaching, ("--token", "spring")),
}


def main(chapters: list[str]) -> int:
    """A chapter that fails does not keep the others from their pictures."""
    failed = []
    with sync_playwright() as playwright:
        path = shutil.which("chromium-headless-shell") or shutil.which("chromium")
        for name in chapters:
            follow, options = CHAPTERS[name]
            with (
                TemporaryDirectory() as folder,
                serving(*options, state_dir=folder, cwd=folder) as server,
                playwright.chromium.launch(
                    executable_path=path, channel=None if path else "msedge"
                ) as browser,
            ):
                try:
                    follow(browser, server)
                except (AssertionError, Error) as error:
                    print(f"{name}: {error}", file=sys.stderr)
                    failed.append(name)
    print(f"The guide is out of date in: {', '.join(failed)}" if failed else "Every step of the guide holds.")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or list(CHAPTERS)))
