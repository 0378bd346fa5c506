"""What each kind of report holds."""

import hashlib
import re
from functools import cache, partial
from importlib.metadata import version

import pytest
from awkward_studies import EVERY_FIELD, incomplete, long_named
from pptx import Presentation
from pptx.enum.shapes import MSO_SHAPE_TYPE
from pypdf import PdfReader
from reports.reading import FORMATS, Page, pages, squeezed, text_of

from lopa_core import Study, load
from lopa_core.decide import Cancelled, start_what_if
from lopa_dashboard import report

WHAT_IF = "This report shows a what-if, not the saved study"
every_format = pytest.mark.parametrize("suffix", FORMATS)


def made(study, folder, suffix):
    report(study, path := folder / f"report.{suffix}")
    return path


def checksums(path):
    return re.findall(r"\b[0-9a-f]{64}\b", text_of(path).replace("\u200b", ""))


def test_the_pdf_holds_every_part_of_the_record_in_order(written):
    text = " ".join(pages(written("pdf", EVERY_FIELD))[1:])
    parts = [
        *("Summary", "2 scenarios, 3 outcomes"),
        *("Criteria", "Serious fire 1×10⁻⁴ 1×10⁻⁶"),
        *("Protection layers", "Drained weekly: see the log", "Level sensors 1oo2", "Bypass: trip"),
        *("Overflow outside the dike Source Hazard study", "Delivery log", "dike 0.01 Site standard"),
        *("No credit trip (proposed)", "0.1 /yr × 0.1 × 0.01 × 0.5 × 0.1 × 0.5 = 2.5×10⁻⁶ /yr"),
        "2.5×10⁻⁶ + 1.5×10⁻⁵ = 1.75×10⁻⁵ /yr",
        *("leak", "4 events in 20000 h", "0.4 /yr × 0.01 = 4×10⁻³ /yr"),
        *("Findings", "Sparse evidence", "Accepted because", "A second sensor is on order"),
        *("Alternatives", "Install the trip £40,000"),
        *("Decisions", "Implement", "The risk is intolerable without it", "2024-01-02"),
        *("Method and settings", "Confidence, λ 0.8", "Redesign above RRF 5,000", "Discount rate 3.5%"),
        *("Further plots", "Frequency, /yr", "Intolerable above 1×10⁻⁵ /yr", "Degree of possibility, α"),
        *(f"Software LOPA dashboard {version('lopa-dashboard')}", "Checksum, SHA-256", "Signature"),
    ]
    for part in parts:
        _, found, text = text.partition(part)
        assert found, part


def test_the_pdf_has_bookmarks_and_each_page_can_be_traced(written):
    path = written("pdf", "heater")
    [sheets] = [entry for entry in PdfReader(path).outline if isinstance(entry, list)]
    assert [sheet.title[:2] for sheet in sheets] == ["S1", "S2", "S3"]
    [checksum], texts = checksums(path), pages(path)
    for number, text in enumerate(texts, 1):
        assert "\N{LEFT-TO-RIGHT MARK}" not in text, "it would hide words from a search"
        assert "Heater H-101" in text and text.endswith(f"{checksum[:12]} Page {number} of {len(texts)}")


def test_the_checksum_is_that_of_the_study_written_afresh(written, lopa, tmp_path):
    lopa("convert", "heater", fresh := tmp_path / "fresh.yaml")
    assert checksums(written("pdf", "heater")) == [hashlib.sha256(fresh.read_bytes()).hexdigest()]


def test_the_deck_has_titles_tables_and_described_plots(written):
    slides = Presentation(written("pptx", "heater")).slides
    sheet = next(slide for slide in slides if slide.shapes.title.text == "S2 · Explosion")
    [plot] = [shape for shape in sheet.shapes if shape.shape_type == MSO_SHAPE_TYPE.PICTURE]
    assert plot.image.size[0] >= 1600 and "Explosion" in plot._element.xpath(".//@descr")[0]
    tables = [s.table for slide in slides for s in slide.shapes if s.shape_type == MSO_SHAPE_TYPE.TABLE]
    assert [cell.text for cell in tables[0].rows[1].cells][1:3] == ["Fatalities", "3.2×10⁻⁴"]


def test_the_web_page_refers_to_nothing_outside_itself(written):
    source = written("html", "heater").read_text("utf-8")
    attributes = [each for _, each in Page(source).tags]
    places = [f"#{each['id']}" for each in attributes if "id" in each]
    assert len(places) == len(set(places))
    assert {each[key] for each in attributes for key in ("href", "src") if key in each} <= set(places)
    assert not re.search(r"url\(|@import", source)


@every_format
def test_a_what_if_is_declared_with_its_changes(suffix, written, tmp_path):
    study = load("heater")
    start_what_if(study)
    study.layers["vent"].pfd = "1e-4"
    study.confidence = 0.9
    path, saved = made(study, tmp_path, suffix), written(suffix, "heater")
    text = text_of(path)
    assert WHAT_IF in pages(path)[0] and "what-if" not in text_of(saved).replace("No what-if", "").lower()
    assert re.search("Explosion vent: PFD .{,20} → 1e-4", text) and "λ 0.5 → 0.9" in text
    # 0.0316 × 0.316 × 1e-4, where the saved vent has 3.16e-3
    assert "1×10⁻⁶ /yr" in text and "32× lower than saved: 3.2×10⁻⁵ /yr" in text
    assert all("WHAT-IF: not the saved study" in page for page in pages(path)[1:])
    shown, without = checksums(path)
    assert shown != without and [without] == checksums(saved)
    assert str(study.layers["vent"].pfd) == "1e-4"


@every_format
def test_an_empty_study_is_reported_as_empty(suffix, tmp_path):
    text = text_of(made(Study.from_data({}), tmp_path, suffix))
    assert "Untitled study" in text and "The study has no scenarios yet." in text


@every_format
def test_an_incomplete_scenario_gets_no_verdict(suffix, tmp_path):
    text = text_of(made(incomplete(), tmp_path, suffix))
    verdicts = re.findall(r"\? Incomplete (–|\S+ /yr) [^?]{,90}Needs [^?]{,60} before it can be judged", text)
    assert "3 ? Incomplete" in text and verdicts == ["–", "–", "0.3 /yr"]
    assert not re.search(r"\b(nan|inf)\b", text)


@pytest.fixture(scope="module")
def long_report(tmp_path_factory):
    return cache(partial(made, long_named(), tmp_path_factory.mktemp("long")))


@every_format
def test_long_text_is_not_cut_short(suffix, long_report):
    text = squeezed(text_of(long_report(suffix)))
    assert squeezed(long_named().title) in text and "PZHH_" * 24 in text and "Thelastword." in text


def test_nothing_runs_off_a_slide_or_lies_on_something_else(long_report):
    deck = Presentation(long_report("pptx"))
    for slide in deck.slides:
        assert all(shape.left + shape.width <= deck.slide_width for shape in slide.shapes)
        wide = sorted((s.top, s.top + s.height) for s in slide.shapes if s.width > deck.slide_width / 2)
        tops = [top for top, _ in wide[1:]] + [deck.slide_height]
        assert all(bottom <= top for (_, bottom), top in zip(wide, tops, strict=True))


def test_no_alternative_stands_under_the_title_of_another(written):
    names = [alternative.name for alternative in load("unit").alternatives.values()]
    titles = {slide.shapes.title.text for slide in Presentation(written("pptx", "unit")).slides}
    assert titles >= {f"Alternatives: {name}" for name in names}


@every_format
def test_progress_rises_to_the_end_and_can_cancel(suffix, tmp_path):
    shares, path = [], tmp_path / f"report.{suffix}"
    with pytest.raises(Cancelled):
        report("trips", path, progress=lambda share: share < 0.4)
    assert not path.exists()
    report("trips", path, progress=shares.append)
    assert shares == sorted(shares) and len(set(shares)) > 5 and shares[-1] == 1
