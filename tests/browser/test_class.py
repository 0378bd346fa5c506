"""A teacher and two students on a shared server. No other test opens Learn there."""

import csv
import re
from pathlib import Path

from playwright.sync_api import expect

NAME = "=1+1 <b>x</b>"


def rows_of(user, name, role):
    with user.page.expect_download() as download:
        user.page.get_by_role(role, name=name).click()
    with Path(download.value.path()).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_students_keep_their_own_progress_and_only_the_teacher_sees_it_all(shared, new_user):
    address, key = shared.board.split("?key=")
    teacher, first, second = new_user(), new_user(), new_user()
    teacher.page.goto(shared.board)
    assert teacher.page.url == address
    expect(teacher.page.locator("main")).to_contain_text("Nobody has opened the lessons yet")

    lesson = f"{shared.url}&view=learn&lesson=1-frequency-and-pfd"
    first.visit(lesson).sees("Your teacher sees your progress").type("Your name", NAME)
    first.type("Answer to task 1", "0.66").sees("add the frequency and the probabilities", ".learn-mark")
    first.type("Answer to task 1", "3e-4").sees("Right", ".learn-mark")
    first.visit(first.page.url).sees("✓ Solved", ".learn-task").sees("Right", ".learn-mark")
    first.click("Try another")
    values = first.page.locator(".learn-task td:last-child").all_inner_texts()
    numbers = [re.sub(r"PFD | /yr", "", value).replace("×10⁻³", "e-3") for value in values]
    frequency, interlock, relief = map(float, numbers)
    first.type("Answer to task 1", f"{frequency * interlock * relief:g}").sees("Right", ".learn-mark")

    second.visit(lesson)
    expect(second.control("Answer to task 1")).to_have_value("")
    expect(second.page.locator(".learn-tick")).to_have_count(0)
    assert key not in second.page.content()
    for query in ("", "?token=open-sesame", "?key=open-sesame", "?key=", "?csv", "?part", "?projector"):
        assert second.context.request.get(address + query).status == 403

    roll = teacher.page.get_by_role("table", name="Students").locator("tbody tr")
    expect(roll).to_contain_text(
        [f"{NAME}Lesson 1, task 211Adding for multiplying", "Student 2Lesson 1, task 1"]
    )
    rows = rows_of(teacher, "Download CSV", "link")
    assert {row["Name"] for row in rows} == {f"'{NAME}", "Student 2"}
    assert [(row["Lesson"], row["Task"]) for row in rows if row["Solved"] == "yes"] == [("1", "1")]
    own = rows_of(first.click("All lessons"), "Download my progress", "button")
    assert {row["Name"] for row in own} == {f"'{NAME}"}

    teacher.page.get_by_role("link", name="Projector mode").click()
    second.type("Answer to task 1", "0.66")
    expect(teacher.page.get_by_role("table", name="Mistakes")).to_contain_text("2 of 2")
    assert not re.search(r"=1\+1|Student 2", teacher.page.content())
