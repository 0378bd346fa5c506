import re

import pytest
from playwright.sync_api import expect


def test_it_opens_on_the_heater_and_a_click_opens_a_scenario(visit):
    user = visit().sees("Heater H-101", "h1").sees("2 ▲ Intolerable", ".tiles")
    assert user.plotted("dots", "x") == pytest.approx([3.162e-4, 3.162e-5, 3e-6], rel=1e-3)
    plot = user.page.locator(".outcomes .plot").bounding_box()
    row = user.page.locator(".outcome").nth(1).bounding_box()
    user.page.mouse.click(plot["x"] + 60, row["y"] + row["height"] / 2)
    user.sees("3.2×10⁻⁵ /yr", ".verdict .frequency")
    user.type("PFD of Explosion vent", "1e-3").click("Overview").sees("1 ▲ Intolerable", ".tiles")
    user.sees("3.2× lower", ".outcomes")
    assert user.plotted("dots", "x") == pytest.approx([3.162e-4, 3.162e-5, 1e-5, 3e-6], rel=1e-3)
    user.click(re.compile("1 ▲ Intolerable"))
    expect(user.page.locator(".outcome")).to_have_count(1)


def test_the_address_names_the_study_the_view_and_the_scenario(visit):
    user = visit().choose("Study", "hexane").sees("0.01 /yr", ".outcomes")
    user.page.locator(".outcome b", has_text="1a").click()
    user.sees("1×10⁻³ /yr", ".verdict .frequency")
    user.visit(user.page.url).sees("1×10⁻³ /yr", ".verdict .frequency")
    user.click("Uncertainty").sees("conventional LOPA")
    user.page.go_back()
    user.sees("The arithmetic")
