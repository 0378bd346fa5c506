"""Made-up worksheets, and ways to write and read them."""

import csv
import io

import xlsxwriter

from lopa_core import evaluate
from lopa_core.files.loading import read

WIDE = """\
Tank farm review,,,,,,,,,,
,,,,,,,,,,
Scenario No.,Consequence,Initiating cause,IEF (per yr),Enabling condition,BPCS PFD,Alarm PFD,PSV PFD,\
P(ignition),TMEL,Mitigated freq
T-1,Sphère bursts,Inlet valve sticks,2E-01,-,N/A,0.1,1E-02,0.3,1E-05,6E-05
,,Wrong line-up,1 in 25 years,25%,0.1,1.0,1E-02,0.3,,3E-06
T-2,Bund fire,Gland leaks,5 x 10^-2,,—,0.1,,0.2,1×10⁻⁴,1E-05
"""
WIDE_RESULTS = {"T-1": 0.2 * 0.1 * 0.01 * 0.3 + 0.04 * 0.25 * 0.1 * 0.01 * 0.3, "T-2": 0.05 * 0.1 * 0.2}

LONG = """\
Szenario;Ursache;Häufigkeit [1/a];Schutzebene;RRF;Zielhäufigkeit
R-1;Rührer bleibt stehen;0,3;Abschaltung;10;1,0E-05
R-1;Rührer bleibt stehen;0,3;Berstscheibe;100;1,0E-05
R-2;Druckregler öffnet;0,4;Sicherheitsventil;1.000;1,0E-04
"""
LONG_RESULTS = {"R-1": 0.3 / 10 / 100, "R-2": 0.4 / 1000}

INLINE = """\
Scenario,Initiating event frequency,Protection layers,Tolerable frequency
Dryer overheats,0.5 /yr,"Alarm, operator acts (PFD 0.1); Steam trip (PFD 0.002)",≤1×10⁻⁴ /yr
Arm breaks away,,Dry coupling (PFD 0.1),≤1×10⁻⁴ /yr
"""
INLINE_RESULTS = {"Dryer overheats": 0.5 * 0.1 * 0.002, "Arm breaks away": None}

SAMPLES = {"wide": (WIDE, WIDE_RESULTS), "long": (LONG, LONG_RESULTS), "inline": (INLINE, INLINE_RESULTS)}


def study_of(text, mapping=None):
    return read(text.encode(), "sheet.csv", mapping)


def frequencies(study):
    return {result.scenario: result.frequency for result in evaluate(study)}


def codes(study):
    return [finding.code for finding in study.import_findings]


def rows_of(text):
    return list(csv.reader(io.StringIO(text), delimiter=";" if text == LONG else ","))


def workbook(sheets, finish=None):
    """An xlsx file. ``finish`` gets the book, to add what rows cannot say."""
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
        if finish:
            finish(book)
    return output.getvalue()
