from xml.etree import ElementTree

from awkward_studies import SHOWN, marked_up
from company import FOOTER, template
from PIL import Image
from playwright.sync_api import expect
from reports.reading import pages, text_of

from lopa_dashboard import report


def opened(user, study, folder):
    """The report on a study, opened from disk with no network, and the requests that it makes."""
    report(study, path := folder / "report.html")
    requests = []
    user.context.set_offline(True)
    user.page.on("request", lambda request: request.url == path.as_uri() or requests.append(request.url))
    user.page.goto(path.as_uri())
    return user.page, requests


def downloaded(user, button, folder):
    with user.page.expect_download() as download:
        button.click()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def test_the_web_page_works_from_disk_with_no_network(user, tmp_path):
    page, requests = opened(user, "heater", tmp_path)
    tip, flag = page.get_by_role("tooltip"), page.locator(".flag:visible")
    sheet = page.locator("section:visible", has=page.get_by_role("heading", name="S1 · Coil damage"))
    page.get_by_role("navigation").get_by_role("link", name="S1 · Coil damage").click()
    expect(sheet.locator(".verdict")).to_contain_text("Intolerable 3.2×10⁻⁴ /yr")
    expect(flag).to_have_count(0)
    expect(tip).to_be_hidden()
    last_step = sheet.locator("figure").first.locator("[data-tip]").last
    last_step.hover()
    expect(tip).to_contain_text("Trip FZAL-137: 3.2×10⁻⁴ /yr")

    # The trip goes from SIL 2 to SIL 3: 0.1 × 0.316 × 0.001.
    page.get_by_label("Show").select_option(label="The experts' changes")
    expect(sheet.locator(".verdict")).to_contain_text("3.2×10⁻⁵ /yr")
    expect(last_step).to_be_in_viewport()
    expect(flag).to_have_text("Not the saved study")
    expect(page.get_by_text("These targets are those of “Saved study”")).to_be_visible()
    last_step.hover()
    expect(tip).to_contain_text("Trip FZAL-137: 3.2×10⁻⁵ /yr")

    page.get_by_label("Show").select_option(label="Saved study")
    expect(sheet.locator(".verdict strong")).to_have_text("3.2×10⁻⁴ /yr")
    expect(flag).to_have_count(0)
    assert requests == []


def test_markup_stays_text_in_the_web_page_and_its_tips(user, tmp_path):
    page, _ = opened(user, marked_up()[0], tmp_path)
    expect(page.locator("h1")).to_contain_text(SHOWN)
    page.locator("#summary [data-tip]").first.hover()
    expect(page.get_by_role("tooltip")).to_contain_text(SHOWN)
    expect(page.locator("h1 *, .tip *")).to_have_count(0)


def test_a_report_and_a_plot_are_downloaded_during_a_what_if(visit, tmp_path):
    user = visit(view="scenario", scenario="S2").type("PFD of Explosion vent", "2e-4")
    page = user.sees("2×10⁻⁶ /yr", ".verdict .frequency").page  # 0.0316 × 0.316 × 2e-4

    # The checks allow a relief device no less than 1e-3, so the report must not show a plain pass.
    user.click("Report").sees("The report will show the what-if", ".report-note")
    record = downloaded(user, user.control("Record (PDF)"), tmp_path)
    assert record.name == "Heater-H-101-what-if.pdf"
    assert "shows a what-if" in pages(record)[0] and "Pass in doubt 2×10⁻⁶ /yr" in text_of(record)
    user.sees("Heater-H-101-what-if.pdf is in your downloads", ".notice")

    svg = downloaded(user, page.get_by_role("button", name="Download as SVG").first, tmp_path)
    drawing = ElementTree.parse(svg).getroot()
    assert {"What-if: Explosion: from cause to outcome", "Explosion vent", "2×10⁻⁶"} <= set(
        drawing.itertext()
    )
    png = downloaded(user, page.get_by_role("button", name="Download as PNG").first, tmp_path)
    with Image.open(png) as picture:
        assert picture.size == (3 * int(drawing.get("width")), 3 * int(drawing.get("height")))
        assert len(picture.getcolors(1 << 24)) > 50


def test_the_menu_first_offers_a_meeting_deck_and_takes_a_template(visit, tmp_path):
    user = visit(study="cooling").click("Report")
    picker = user.page.locator("[data-act='report/template']")
    (notes := tmp_path / "notes.pptx").write_text("minutes")
    picker.set_input_files(notes)
    user.sees("notes.pptx: this cannot be used as a template", ".notice")
    picker.set_input_files(template(tmp_path / "company.potx"))
    user.sees("Decks are built on company.potx", ".menu-body")
    deck = downloaded(user, user.page.locator(".menu-body button").first, tmp_path)
    assert deck.name == "Loss-of-cooling-brief.pptx"
    assert "The one outcome meets its limit" in pages(deck)[1] and FOOTER in pages(deck)[1]
