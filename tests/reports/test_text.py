"""Users' text stays text, in any script."""

from xml.etree import ElementTree

import pytest
from awkward_studies import MARKUP, SHOWN, marked_up
from offscreen import Offscreen
from reports.reading import FORMATS, Page, pages, squeezed, text_of

from lopa_core import load
from lopa_dashboard import ScenarioView, report
from lopa_dashboard.charts.chart import Axis, Chart, Dot, Label, Line
from lopa_dashboard.charts.svg import to_svg
from lopa_dashboard.charts.typesetting import to_pngs


def whole(texts, path):
    """The places whose text stands in the report, letter for letter."""
    found = squeezed(text_of(path))
    return {place for place, text in texts.items() if squeezed(text) in found}


def test_markup_in_every_field_stays_text_in_the_web_page(tmp_path):
    study, texts = marked_up()
    report(study, path := tmp_path / "report.html")
    assert whole(texts, path) == set(texts) and f"Why{SHOWN}" in text_of(path)
    source = path.read_text("utf-8")
    assert source.count("</script>") == 1 and "<b>&amp;" not in source and "\a" not in source


def test_markup_in_every_field_stays_text_in_the_pdf(tmp_path):
    study, texts = marked_up()
    if report(study, path := tmp_path / "report.pdf"):  # no Chinese font here
        texts = {place: text.partition("储")[0] for place, text in texts.items()}
    assert whole(texts, path) == set(texts) and "\\x07" in text_of(path)


def test_markup_stays_text_in_the_deck(tmp_path):
    study, texts = marked_up()
    report(study, path := tmp_path / "report.pptx")
    assert whole(texts, path) >= {
        ("title",),
        ("criteria", "fire", "name"),
        ("scenarios", "overflow", "name"),
        ("scenarios", "overflow", "causes", "level-loop", "name"),
        ("layers", "dike", "name"),
        ("alternatives", "fence", "notes"),
        ("decisions", "trip-first", "reason"),
    }


def test_markup_stays_text_in_a_picture():
    axis = Axis(0, 1, {0.5: MARKUP}, MARKUP)
    marks = [Label(0.1, 0.1, MARKUP), Dot(0.5, 0.5, tip=MARKUP)]
    drawing = to_svg(Chart(MARKUP, axis, axis, marks, {MARKUP: Line((), ())}), titled=True)
    root = ElementTree.fromstring(drawing)
    assert [root.get("aria-label"), *root.itertext()] == [SHOWN] * 9
    assert not {"b", "script"} & {tag for tag, _ in Page(drawing).tags}
    assert to_pngs([drawing])[0].startswith(b"\x89PNG")


def test_a_png_that_lacks_a_font_is_still_given_and_the_user_is_told():
    study, downloads = load("heater"), {}
    study.layers["alarm"].name = "Alarm \U0002fffd"
    page = Offscreen(ScenarioView(study))
    page.screen.download = downloads.__setitem__
    page.use("PNG")
    assert [data[:4] for data in downloads.values()] == [b"\x89PNG"] and "(U+2FFFD)" in page.text


@pytest.mark.parametrize("suffix", FORMATS[1:])
def test_a_missing_font_is_said_to_the_user_and_in_the_file(suffix, lopa, tmp_path):
    (source := tmp_path / "study.yaml").write_text(
        "criteria: {harm: {tolerable: 1e-5}}\n"
        "scenarios: {s: {name: Пожар λ \U0002fffd, criterion: harm, causes: {c: {frequency: 1}}}}\n",
        "utf-8",
    )
    done = lopa("report", source, "-o", path := tmp_path / f"report.{suffix}")
    assert done.exit_code == 0
    for told in (done.stderr, pages(path)[0 if suffix == "pdf" else -1]):
        assert "No installed font has 1 character" in told and "(U+2FFFD)" in told
