"""The brief reports: short, in plain words, and with everything that they leave out counted."""

import re
from collections import Counter

import pytest
from awkward_studies import SHOWN, long_named, marked_up
from pptx import Presentation
from reports.reading import FORMATS, Page, pages, squeezed, text_of

from lopa_core import Study
from lopa_dashboard import report

# A cause of 1/yr behind one relief valve, against a limit of 1e-2/yr.
KINDS = {
    "intolerable": ("0.1", 90),
    "not sure enough": ("0.001..0.005..0.1", 40),
    "incomplete": (None, 30),
    "with a pass in doubt": ("1e-6", 20),  # its cause is 100/yr, and the checks allow a valve 1e-3
    "tolerable if ALARP": ("0.005", 20),
}


def crowded():
    layers, scenarios = {}, {}
    for kind, (pfd, amount) in KINDS.items():
        for _ in range(amount):
            key = f"n{len(layers)}"
            layers[key] = {"kind": "relief", "pfd": pfd}
            cause = {"frequency": 100 if "doubt" in kind else 1, "layers": [key]}
            scenarios[key] = {"name": f"Vessel {key} bursts", "criterion": "leak", "causes": {"c": cause}}
    criteria = {"leak": {"tolerable": 1e-2, "acceptable": 1e-5}}
    return Study.from_data({"criteria": criteria, "layers": layers, "scenarios": scenarios})


def brief(study, folder, suffix):
    report(study, path := folder / f"brief.{suffix}", brief=True)
    return path


def test_the_deck_for_the_unit_tells_the_story_in_its_titles(written):
    path = written("pptx", "unit", "--brief")
    titles = [slide.shapes.title.text for slide in Presentation(path).slides]
    assert len(titles) == len(set(titles)) <= 14
    assert titles[1].startswith("7 of 34 outcomes are intolerable")
    assert titles[2].startswith("Feed tank overflows the dike: needs")
    assert "6 of 9 trips do not yet meet their SIL targets" in titles
    assert titles[-1] == "We ask you to approve 7 measures for £210,000, to close all 8 gaps"
    total, *costs = map(int, re.findall(r"£(\d+),000", pages(path)[-1]))
    assert (len(costs), sum(costs)) == (7, total)
    assert not re.search(r"λ|α|ecessity|ossibility|% sure|RRF", text_of(path))


def test_the_pdf_lists_every_measure_that_it_asks_for(written):
    request = pages(written("pdf", "unit", "--brief"))[-1].partition("We ask you to approve")[2]
    total, *costs = map(int, re.findall(r"£(\d+),000", request))
    assert (len(costs), sum(costs)) == (7, total)


@pytest.mark.parametrize("suffix", FORMATS)
def test_200_scenarios_stay_short_and_each_gap_is_shown_or_counted(suffix, tmp_path):
    path = brief(crowded(), tmp_path, suffix)
    assert len(pages(path)) in {"html": [1], "pdf": [2, 3], "pptx": range(15)}[suffix]
    text = text_of(path)
    assert "90 of 200 outcomes are intolerable, and 90 more have no clear pass" in text
    table, rest = re.search(r"176 more outcomes need(.*?)Not shown here: .*?\((.*?)\)", text).groups()
    counted = Counter({kind: int(amount) for amount, kind in re.findall(r"(\d+) ([^,]+)", rest)})
    counted["intolerable"] += table.count("▲ Intolerable") + text.count("bursts: needs 10× more")
    assert counted == {kind: amount for kind, (_, amount) in KINDS.items() if "ALARP" not in kind}

    total, table, rest = re.search(r"(\d+) warnings are still open(.*?)Not shown here: (\d+)", text).groups()
    assert int(total) >= 20 and table.count("If it stands") + int(rest) == int(total)


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_what_if_is_declared_and_the_request_leaves_it_out(suffix, written):
    text = text_of(written(suffix, "heater", "--brief", "--alternative", "experts"))
    assert "This report shows a what-if, not the saved study" in text
    assert "What-if: 1 of 3 outcomes is" in text and "What-if: Coil damage and fire: " in text
    assert "to close 3 gaps" in text and "This starts from the saved study" in text


def test_long_names_stay_on_their_slides_and_within_three_pages(tmp_path):
    assert len(pages(brief(long_named(), tmp_path, "pdf"))) in (2, 3)
    deck = Presentation(brief(long_named(), tmp_path, "pptx"))
    for shape in (shape for slide in deck.slides for shape in slide.shapes):
        assert shape.left + shape.width <= deck.slide_width and shape.top + shape.height <= deck.slide_height


def test_markup_stays_text_in_the_page(tmp_path):
    path = brief(marked_up()[0], tmp_path, "html")
    assert squeezed(SHOWN) in squeezed(text_of(path))
    assert not {tag for tag, _ in Page(path.read_text("utf-8")).tags} & {"script", "img", "iframe"}


def test_an_empty_study_asks_for_nothing(tmp_path):
    text = text_of(brief(Study.from_data({}), tmp_path, "pptx"))
    assert "The study has no scenarios yet" in text and "There is nothing to decide yet" in text
