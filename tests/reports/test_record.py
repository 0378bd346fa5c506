"""The record in the full reports, and the one-page LOPA sheet."""

import pytest
from pypdf import PdfReader
from reports.reading import FORMATS, pages, text_of

from lopa_core import load
from lopa_core.decide import start_what_if
from lopa_dashboard import report


def in_order(text, parts):
    for part in parts:
        _, found, text = text.partition(part)
        assert found, part


def sheet_pages(path):
    """The page on which each sheet starts, and then that of the part after them, counted from 0."""
    reader = PdfReader(path)
    [position] = [n for n, entry in enumerate(reader.outline) if isinstance(entry, list)]
    entries = [*reader.outline[position], reader.outline[position + 1]]
    return [reader.get_destination_page_number(entry) for entry in entries]


@pytest.mark.parametrize("name", ["unit", "heater"])
def test_each_sheet_of_an_example_takes_one_page(written, name):
    starts = sheet_pages(written("pdf", name))
    assert starts == list(range(starts[0], starts[0] + len(load(name).scenarios) + 1))


def test_a_sheet_is_in_the_order_that_engineers_know(written):
    path = written("pdf", "unit")
    parts = [
        *("T1 · Feed tank overflows", "HAZOP node: Tank farm · Deviation: More level · Drawing: P-1001"),
        *(
            "Consequence Fatality",
            "Criterion One fatality",
            "Cause 1: Level loop",
            "Error probability Cause 2",
        ),
        *("Enabling Tank is nearly full Cause 2 0.5", "Modifiers Ignition Fatality, Fire 0.5"),
        *("Someone is present Cause 2: Fatality 1", "Layers Feed tank level alarm", "Tank farm dike 0.01"),
        *("No credit Feed tank overfill trip (proposed)", "Result ▲ Intolerable"),
        *("Actions", "A1 · Install the feed tank overfill trip Instruments 2027-06-30 In progress"),
    ]
    in_order(pages(path)[sheet_pages(path)[0]], parts)


def test_no_plot_is_lost_to_make_a_sheet_fit(written):
    text = text_of(written("pdf", "unit"))
    assert text.count(": bow-tie") == len(load("unit").scenarios)
    assert "Feed tank overflows the dike: bow-tie" in text.rpartition("Method and settings")[2]


@pytest.mark.parametrize("suffix", FORMATS)
def test_the_record_is_in_every_full_report(written, suffix):
    text = text_of(written(suffix, "unit"))
    parts = [
        *("Revision B", "Each outcome is placed by its point value", "People"),
        *(
            "HAZOP node: Effluent · Deviation: Less interface level · Drawing: P-6001",
            "4 actions, 3 still open",
        ),
        *("A4 · Check the column relief valve's sizing Process 2026-11-30 Done", "Gaps with no action"),
        "2026-10-13 Chair, Operations, Process, Maintenance Column, still, heater and vents",
    ]
    in_order(text, parts)
    gaps = text.partition("Gaps with no action")[2].partition("Meetings")[0]
    assert "C1 · " in gaps, "its only action is done"
    assert "H2 · " in gaps and not any(f"{key} · " in gaps for key in ("T1", "C3", "R1"))


def test_a_study_with_no_record_shows_none(written):
    text = text_of(written("html", "cooling"))
    assert not any(words in text for words in ("Revision", "Meetings", "Risk matrix", "HAZOP", "Actions"))


def test_a_what_if_closes_no_gap_and_a_late_action_is_marked(tmp_path):
    study = load("heater")
    for key in list(study.actions):
        del study.actions[key]
    study.actions["trip"] = {"name": "Raise the trip", "scenarios": ["S1"], "due": "2001-01-01"}
    start_what_if(study)
    study.layers["vent"].pfd = "1e-4"
    report(study, path := tmp_path / "report.html")
    in_order(text_of(path), ["2001-01-01 Open, overdue", "2 gaps with no open action", "S2 · Explosion"])
