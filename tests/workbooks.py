"""A small study to export, and ways to look at and edit the workbook as a user would."""

import io

import openpyxl
import pytest

from lopa_core import Study
from lopa_core.files.exporting import write_xlsx

AWKWARD = ["=1+1", "+1", "-2+3", "@SUM(A1)", "'quoted", "1.10", "007", "1-2", "TRUE", "#N/A", " padded "]
AWKWARD += [
    "<r>x</r>",
    "_x0041_",
    "a\r\nb",
    "bell\a",
    'say "A", then; go',
    "储罐 🔥",
    "http://example.invalid/",
]


def tank():
    """By hand: 0.1 × 0.1 × 0.01 = 1e-4 and 12 × 0.01 × 0.5 × 0.1 × 0.01 = 6e-5 are released."""
    return Study.from_data(
        {
            "title": "Tank",
            "criteria": {
                "fire": {"tolerable": "1e-4", "acceptable": "1e-6"},
                "death": {"tolerable": "2e-5/yr", "shared_by": "all"},
            },
            "layers": {
                "alarm": {"pfd": "0.05..0.1", "uses": ["LT-2"]},
                "dike": {"name": "Dike", "pfd": "RRF 100"},
                "trip": {"pfd": "SIL 2", "test_interval": "12 months", "status": "proposed"},
                "ALARM": {"pfd": "0.01", "test_interval": "1 yr"},
                "sif": {"pfd": {"parts": {"valve": {"undetected": "5e-7/h"}}}, "test_interval": "1 yr"},
            },
            "scenarios": {
                "spill": {
                    "causes": {
                        "loop": {"frequency": "1 in 10 years", "layers": ["alarm", "trip", "dike"]},
                        "error": {
                            "frequency": {"opportunities": "12/yr", "probability": "1%"},
                            "enabling": {"full": "0.5"},
                            "layers": ["alarm", "dike"],
                            "modifiers": {"presence": "1"},
                        },
                    },
                    "modifiers": {"ignition": "0.5", "presence": "0.1"},
                    "outcomes": {
                        "fire": {"criterion": "fire", "modifiers": ["ignition"]},
                        "death": {"criterion": "death"},
                    },
                },
                "surge": {"criterion": "death", "causes": {"pump": {"frequency": "10", "layers": ["ALARM"]}}},
                "burst": {
                    "criterion": "fire",
                    "causes": {
                        "seen": {"frequency": {"events": 4, "exposure": "20000 h"}, "layers": ["sif"]}
                    },
                },
            },
        }
    )


def bay():
    """A shared modifier, an outcome's layer, passes that do not hold, and each form of value."""

    def scenario(frequency, *layers):
        return {"criterion": "c", "causes": {"c": {"frequency": frequency, "layers": list(layers)}}}

    fire = {
        "causes": {"often": {"frequency": "10"}, "seldom": {"frequency": "0.1"}},
        "modifiers": {"presence": {"use": "bay"}},
        "outcomes": {"death": {"criterion": "c", "layers": ["deluge"]}},
    }
    layers = {
        "deluge": {"pfd": "0.1", "test_interval": "1 yr"},
        "trip": {"pfd": "0.01", "test_interval": "1 yr"},
        "vent": {"pfd": "0.01 EF 3"},
        "alarm": {"kind": "alarm", "pfd": "0.001"},
        "valve": {"pfd": {"experts": {"operations": "0.05..0.1", "process": "0.1"}, "pool": "envelope"}},
        "dike": {"pfd": "good"},
    }
    scenarios = {
        "fire": fire,
        "surge": scenario("10", "trip"),
        "burst": scenario("0.01", "vent"),
        "overfill": scenario("0.1", "alarm"),
        "seen": scenario({"events": 1, "exposure": "4.89 yr", "prior": "0.144/yr"}),
        "spill": scenario("0.02", "valve", "dike"),
    }
    registers = {"criteria": {"c": {"tolerable": "1e-4"}}, "modifiers": {"bay": "0.25"}, "layers": layers}
    return Study.from_data({"words": {"good": "0.01"}, **registers, "scenarios": scenarios})


def awkward():
    """A study whose ids and texts a spreadsheet would like to calculate, convert or trim."""
    layers = {text: {"name": text, "notes": text, "pfd": "0.5", "uses": AWKWARD} for text in AWKWARD}
    causes = {text: {"source": text, "frequency": "0.1", "layers": [text]} for text in AWKWARD}
    scenarios = {"=A1": {"name": "=A1", "criterion": "-", "causes": causes}}
    criteria = {"-": {"tolerable": "0.001"}}
    return Study.from_data({"title": "=1+1", "criteria": criteria, "layers": layers, "scenarios": scenarios})


def close(rows):
    """Rows to compare with: numbers to 11 digits, and all else exactly."""
    return [
        tuple(pytest.approx(x, rel=1e-11, abs=0) if isinstance(x, int | float) else x for x in row)
        for row in rows
    ]


def opened(data, **options):
    return openpyxl.load_workbook(io.BytesIO(data), **options)


def saved(book):
    """The workbook's bytes. openpyxl drops every formula's stored result."""
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def cell(book, sheet, label, key, heading):
    """The cell under a heading, in the first row with this label and ID."""
    page = book[sheet]
    column = [found.value for found in page[4]].index(heading)
    return next(row for row in page.iter_rows() if (row[0].value, row[1].value) == (label, key))[column]


def edited(*edits, study=None):
    """The tank's workbook, after typing values into cells."""
    book = opened(write_xlsx(study or tank()))
    for *where, value in edits:
        cell(book, *where).value = value
    return saved(book)


def summary(data):
    """Each outcome's frequency, limit, band, RRF, PFD and SIL, as stored in the workbook."""
    return [
        row[4:10] for row in opened(data, data_only=True)["Summary"].iter_rows(min_row=5, values_only=True)
    ]
