"""Made-up worksheets, and ways to write and read them."""

import csv
import io
from dataclasses import dataclass

import xlsxwriter

from lopa_core import evaluate
from lopa_core.files.importing.mapping import ImportMapping
from lopa_core.files.importing.worksheet import read_sheets
from lopa_core.files.loading import preview, read
from lopa_core.files.tabular.grid import Look, Numeric, Sheet, dressed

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


@dataclass(frozen=True)
class Styled:
    """A cell with a look. In ``text``, what stands between two ~ is struck out."""

    text: str | float
    comment: str = ""


def sheet_of(rows, hidden_rows=(), hidden_columns=()):
    """A `Sheet` as a workbook's reader gives it, without the cost of a file."""

    def cell(entry, is_hidden):
        styled = entry if isinstance(entry, Styled) else Styled(entry)
        parts = str(styled.text).split("~")
        struck, kept = "".join(parts[1::2]).strip(), "".join(parts[::2]).strip()
        text = "".join(parts) if isinstance(styled.text, str) else Numeric(f"{styled.text:g}")
        look = Look(struck, kept if struck else "", styled.comment, hidden=is_hidden)
        return dressed(text, look) if text else ""

    return Sheet(
        "LOPA",
        [
            [cell(entry, number in hidden_rows or index in hidden_columns) for index, entry in enumerate(row)]
            for number, row in enumerate(rows)
        ],
    )


def previewed(*sheets, mapping=None):
    """The preview of CSV text, or of sheets."""
    if isinstance(sheets[0], str):
        return preview(sheets[0].encode(), "sheet.csv", mapping)
    return read_sheets(list(sheets), "book.xlsx", mapping or ImportMapping())


def results(found):
    """The frequencies of a preview's study, in order."""
    assert found.study, found.problems
    return [result.frequency for result in evaluate(found.study)]


def targets(found):
    assert found.study, found.problems
    return [result.tolerable for result in evaluate(found.study)]


def warnings(found):
    return [finding.code for finding in found.study.import_warnings]
