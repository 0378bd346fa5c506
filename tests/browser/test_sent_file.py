"""Live what-ifs in the HTML report, held to the Python engine."""

import json
import re
from collections import Counter
from random import Random

from awkward_studies import SHOWN, incomplete, marked_up
from playwright.sync_api import expect
from pytest import approx
from random_alternatives import random_study

from lopa_core import Study, Value, evaluate, load, wording
from lopa_dashboard import report

_MOVE = """([key, position]) => {
  const row = [...document.querySelectorAll(".control")].find((each) => each.dataset.key === key)
  if (position === null) return row.querySelector("[type=checkbox]").click()
  const slider = row.querySelector("[type=range]")
  slider.value = position
  slider.dispatchEvent(new Event("input", {bubbles: true}))
}"""
_VERDICTS = """() => [...document.querySelectorAll(".verdicts .verdict")].map((box) => ({
  ...box.dataset, sheet: box.closest("section").id,
  text: box.textContent, shown: box.querySelector("strong").textContent,
}))"""


def opened(user, study, folder):
    report(study, path := folder / "report.html")
    user.context.set_offline(True)
    user.page.goto(path.as_uri())
    return user.page


def sheet(page, title):
    return page.locator("section:visible", has=page.locator("h2", has_text=title))


def slide(item, key, start, point, most):
    """What a slider means: the range keeps its proportions, up to ``most``."""
    corners = (min(corner * point / start.point, most) for corner in start.corners)
    setattr(item, key, Value(*corners))


def test_random_what_ifs_agree_with_the_python_engine(user, tmp_path):
    seen = Counter()
    for seed in range(6):
        random, study = Random(seed), random_study(seed, alternatives=0, doubtful=seed % 2 == 1)
        study.confidence = random.choice([0.1, 0.5, 0.9, 1])
        for layer in study.layers.values():
            layer.param.update(pfd=layer.pfd_value, test_interval=random.choice(["1 yr", "10 yr", "30 yr"]))
        page = opened(user, study, tmp_path)
        steps = (step for result in evaluate(study) for cause in result.causes for step in cause.steps)
        movable = [entry for entry in steps if entry.key not in ("events", "rate")]
        for entry in random.choices(movable, k=25):
            item, key = study.find(entry.place), json.dumps([*entry.place, entry.key])
            if entry.kind == "layer" and (not item.credited or random.random() < 0.3):
                page.evaluate(_MOVE, [key, None])
                item.status = "proposed" if item.credited else "credited"
            else:
                most = 1e9 if entry.kind == "initiating" else 1
                position = random.randint(-10, 15) if most > 1 else -random.choice([0, 2, 5, 9, 14, 22, 30])
                point = float(f"{10 ** (position / 10):.2g}")
                if point == approx(entry.value.point, rel=0.3):
                    continue  # the slider's own place stands for the stated value
                page.evaluate(_MOVE, [key, position])
                slide(item, entry.key, entry.value, point, most)
            seen += agreeing(page, study)
    assert all(seen[kind] > 5 for kind in ("intolerable", "unsure", "doubted", "unchecked", "raised cap")), (
        seen
    )


def agreeing(page, study):
    """Check each live verdict on the page, and count the kinds that were met."""
    results, seen = evaluate(study), Counter()
    for box in page.evaluate(_VERDICTS):
        key = bytes.fromhex(box["sheet"].removeprefix("sheet-")).decode()
        [result] = [each for each in results.of(key) if f"/yr {each.name} · " in box["text"]]
        assert float(box["frequency"]) == approx(result.frequency, rel=1e-12)
        assert float(box["upper"]) == approx(result.cuts([1 - study.confidence])[0, 2], rel=1e-12)
        assert box["shown"] == wording.outcome_frequency(result)
        assert "the checks were not rerun" in box["text"]
        without_checks = wording.Verdict(result)
        plain = without_checks.words.plain
        assert re.search(r"xpected .*? the limit of .*?\. ", plain)[0] in box["text"]
        if without_checks.standing == "unsure":
            assert re.search(r"the uncertainty that .*?\. ", plain)[0] in box["text"]
        if without_checks.passes:
            assert box["standing"] in ("unchecked", "doubted") and "It needs" not in box["text"]
            if "If the checks agree" in box["text"]:
                assert f"it is {without_checks.name.lower()}." in box["text"].lower()
        else:
            assert box["standing"] == without_checks.standing and without_checks.name in box["text"]
            assert f"It needs {wording.rrf(result.mrrf_exact)}× more" in box["text"]
        steps = [step for cause in result.causes for step in cause.steps]
        seen["raised cap"] += any(step.high_demand and step.cap > step.plain_cap for step in steps)
        seen[box["standing"]] += 1
    return seen


def test_numbers_are_worded_as_python_words_them(user, tmp_path):
    """Random what-ifs seldom come near a limit, a tie in rounding or a change of unit, so these do."""
    page = opened(user, "cooling", tmp_path)
    edges = [mantissa * 10.0**power for power in range(-10, 3) for mantissa in (1, 1.25, 3, 9.95)]
    pairs = [
        (edge * ratio, edge) for edge in edges for ratio in (0.5, 0.96, 0.9999, 1, 1.0001, 1.04, 66, 1234)
    ]
    words = "([value, edge]) => [number(value, 2, [edge]), onceIn(value, edge), rrf(value / edge)]"
    expected = [
        [wording.number(value, 2, [edge]), wording.once_in(value, [edge]), wording.rrf(value / edge)]
        for value, edge in pairs
    ]
    shown = page.evaluate(f"(pairs) => pairs.map({words})", pairs)
    assert [each for each in zip(pairs, shown, expected, strict=True) if each[1] != each[2]] == []


def test_a_what_if_is_flagged_hides_what_it_outdates_and_is_reset(user, tmp_path):
    study = load("unit")
    study.alternatives = {"own-transmitter": study.alternatives["own-transmitter"].to_data()}
    page = opened(user, study, tmp_path)
    before = page.locator("main").inner_text()
    vacuum, roof, drum = (sheet(page, f"{key} · ") for key in ("T2", "T3", "C3"))

    vent = vacuum.get_by_label("Credit Tank pressure and vacuum vent")
    vent.scroll_into_view_if_needed()
    top = vent.bounding_box()["y"]
    vent.uncheck()
    assert vent.bounding_box()["y"] == approx(top, abs=2), "the control stays under the pointer"
    expect(vacuum.locator(".verdict:visible")).to_contain_text("Intolerable 0.01 /yr")  # 0.1 × 0.1
    expect(vacuum.locator(".live-plot .rate")).to_have_text(["0.1", "0.01", "0.01", "0.01", "/yr"])
    expect(roof.locator(".verdict:visible")).to_contain_text("Intolerable 0.042 /yr")  # 0.03 + 4 × 0.003
    expect(roof.get_by_label("Credit Tank pressure and vacuum vent")).not_to_be_checked()
    expect(page.locator("header")).to_contain_text("What-if: not the saved study")
    expect(page.locator("aside:visible")).to_contain_text("Tank pressure and vacuum vent: no credit")
    expect(page.locator(".tiles:visible .intolerable b")).to_have_text("9")
    expect(page.locator(".overview a").first).to_contain_text("T3 · ")
    for outdated in (
        vacuum,
        roof,
        *map(page.locator, ("#summary", "#matrix", "#sil", "#actions", "#record")),
    ):
        expect(outdated.locator(":is(table, figure, .equation):visible")).to_have_count(0)
    expect(drum.locator("table").first).to_be_visible()

    # The alarm shares its transmitter with the cause, whatever the chance of ignition.
    drum.get_by_role("slider", name="Ignition").press("ArrowLeft")
    expect(drum.locator(".verdict:visible")).to_contain_text("Pass in doubt 4×10⁻⁵ /yr")
    # 0.1 × 0.001 meets the limit, but no alarm may claim that.
    vacuum.get_by_role("slider", name="Nitrogen blanket alarm").fill("-30")
    expect(vacuum.locator(".verdict:visible")).to_contain_text("Pass in doubt 1×10⁻⁴ /yr")

    page.locator("header").get_by_role("button", name="Reset").click()
    assert page.locator("main").inner_text() == before
    expect(vent).to_be_checked()

    vent.uncheck()
    page.get_by_label("Show").select_option(index=1)
    expect(vent).to_be_checked()
    drum.get_by_role("slider", name="Ignition").press("ArrowLeft")
    expect(drum.locator(".verdict:visible")).to_contain_text("Within the limit, unchecked 4×10⁻⁵ /yr")


def test_on_a_phone_a_result_right_on_the_limit_is_within_it(new_user, tmp_path):
    layers = {"dike": {"pfd": 0.1}, "vent": {"pfd": 0.1}}
    scenario = {"criterion": "fire", "causes": {"leak": {"frequency": 0.1, "layers": ["dike", "vent"]}}}
    data = {"criteria": {"fire": {"tolerable": 1e-4}}, "layers": layers, "scenarios": {"S1": scenario}}
    user = new_user(size=(390, 700), mobile=True)
    page = opened(user, Study.from_data(data), tmp_path)
    slider = page.get_by_role("slider", name="vent")
    slider.fill("-20")
    assert 0.1 * 0.1 * 0.01 > 1e-4
    expect(page.locator(".verdict:visible")).to_contain_text("right at the limit")
    expect(page.locator(".strip")).to_have_text("◇ Within the limit, unchecked1×10⁻⁴ /yr")
    expect(page.locator(".strip")).to_be_in_viewport()
    expect(page.locator("header .reset")).to_be_in_viewport(ratio=1)
    assert slider.bounding_box()["height"] >= 44
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    slider.fill("-10")
    expect(page.locator("header .reset")).to_be_hidden()


def test_awkward_studies_stay_text_and_stay_incomplete(user, tmp_path):
    page = opened(user, marked_up()[0], tmp_path)
    page.locator("[type=checkbox]:visible").first.click()
    for part in (".verdicts", ".live-plot", ".inputs", ".overview", "aside.live-only"):
        expect(page.locator(f"{part}:visible").first).to_contain_text(SHOWN)
    expect(page.locator("script")).to_have_count(1)

    page = opened(user, incomplete(), tmp_path)
    for slider in page.locator(".control:not(:has-text('missing')) [type=range]").all():
        slider.press("ArrowLeft")
    standings = [box["standing"] for box in page.evaluate(_VERDICTS)]
    assert standings == ["incomplete", "doubted"], "one has no limit, and one rests on a modifier of 0"
    assert "NaN" not in page.locator("main").inner_text()


def test_with_scripts_off_it_is_the_plain_report(user, tmp_path):
    user.context.new_cdp_session(user.page).send("Emulation.setScriptExecutionDisabled", {"value": True})
    page = opened(user, "heater", tmp_path)
    expect(sheet(page, "S1 · ").locator(".verdict")).to_contain_text("Intolerable 3.2×10⁻⁴ /yr")
    expect(page.locator("input, button, .live, select:visible")).to_have_count(0)
