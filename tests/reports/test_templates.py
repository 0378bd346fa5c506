"""Decks on a company's own template."""

from zipfile import ZipFile

import pytest
from company import FOOTER, template
from pptx import Presentation
from reports.reading import pages


def without_title_only(deck):
    deck.slide_layouts.remove(deck.slide_layouts.get_by_name("Title Only"))


def with_a_link_to_its_slide(deck):
    deck.slide_master.placeholders[0].click_action.target_slide = deck.slides[0]


def without_titles(deck):
    for layout in deck.slide_layouts:
        for shape in list(layout.placeholders):
            if "TITLE" in shape.placeholder_format.type.name:
                shape.element.getparent().remove(shape.element)


def with_huge_titles(deck):
    for shape in (shape for layout in deck.slide_layouts for shape in layout.placeholders):
        if "TITLE" in shape.placeholder_format.type.name:
            shape.height = int(0.9 * deck.slide_height)


@pytest.mark.parametrize(
    ("name", "size", "change", "flags"),
    [
        ("company.potx", (10, 7.5), with_a_link_to_its_slide, ["--brief"]),
        ("company.pptx", (26.67, 15), without_title_only, ["--brief"]),
        ("company.pptx", (7.5, 10.8), None, []),
    ],
)
def test_a_deck_takes_its_size_layouts_and_footer_but_not_its_slides(
    name, size, change, flags, lopa, tmp_path
):
    company, path = template(tmp_path / name, size, change), tmp_path / "deck.pptx"
    assert lopa("report", "cooling", "-o", path, "--template", company, *flags).exit_code == 0
    deck = Presentation(path)
    assert (deck.slide_width.inches, deck.slide_height.inches) == pytest.approx(size)
    cover, *slides = deck.slides
    assert (cover.slide_layout.name, cover.shapes.title.text) == ("Title Slide", "Loss of cooling")
    assert slides and all(FOOTER in text for text in pages(path)[1:])
    for slide in slides:
        title = slide.shapes.title
        assert title.text and not title.element.xpath(".//a:xfrm | .//a:solidFill"), "it is the layout's"
        assert all(shape.text for shape in slide.placeholders)
        footer = min(shape.top for shape in slide.placeholders if shape != title)
        for shape in (shape for shape in slide.shapes if not shape.is_placeholder):
            assert title.top + title.height <= shape.top and shape.top + shape.height <= footer
            assert shape.left >= 0 and shape.left + shape.width <= deck.slide_width
    with ZipFile(path) as archive:
        assert not any(b"Last year" in archive.read(part) for part in archive.namelist())


@pytest.mark.parametrize(
    ("make", "output", "said"),
    [
        (lambda path: None, "deck.pptx", "the template cannot be read"),
        (lambda path: path.write_text("minutes"), "deck.pptx", "not a PowerPoint file"),
        (lambda path: path.write_bytes(template(path).read_bytes()[:9000]), "deck.pptx", "damaged"),
        (
            lambda path: path.write_bytes(b"\xd0\xcf\x11\xe0"),
            "deck.pptx",
            "old .ppt or .pot file, or has a password",
        ),
        (lambda path: template(path, change=without_titles), "deck.pptx", "has a title placeholder"),
        (lambda path: template(path, change=with_huge_titles), "deck.pptx", "no layout leaves room"),
        (template, "deck.pdf", "only a deck takes a template"),
        (template, "company.pptx", "this is the template itself"),
    ],
)
def test_what_cannot_be_used_is_refused_with_the_cause(make, output, said, lopa, tmp_path):
    make(company := tmp_path / "company.pptx")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    done = lopa("report", "cooling", "--brief", "-o", tmp_path / output, "--template", company)
    assert done.exit_code == 2 and said in done.stderr
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
