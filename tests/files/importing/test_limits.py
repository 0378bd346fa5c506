"""Any input gives a study or our own error, and what is too large is refused by name."""

import io
import random
from contextlib import suppress
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from files.importing.sheets import SAMPLES, WIDE, rows_of, workbook
from files.importing.studies_of_open_pha import content, open_pha
from files.importing.test_layouts import LAYOUTS

from lopa_core import LopaError, evaluate, limits
from lopa_core.files.importing.mapping import ImportMapping
from lopa_core.files.loading import preview, read

SHEET = "xl/worksheets/sheet1.xml"
TEXTS = [text for text, *_ in (*SAMPLES.values(), *LAYOUTS.values())]
ODD = [
    "",
    "0",
    "-1",
    "1e999",
    "1e-400",
    "nan",
    "9" * 400,
    "1/0",
    "²",
    "٣",
    "~1..2",
    "0.1..0.5",
    "SIL 9",
    "#REF!",
    '"',
]
ODD += [
    "(" * 300,
    "; ;",
    "Total",
    "ditto",
    "%",
    "1,000",
    "x10^-99",
    "per 1e99 h",
    "a (PFD )",
    "\ud800",
    "1e-30",
    "?",
]


def repacked(data, change):
    output = io.BytesIO()
    with ZipFile(io.BytesIO(data)) as old, ZipFile(output, "w", ZIP_DEFLATED) as new:
        for path in old.namelist():
            new.writestr(path, change(path, old.read(path)))
    return output.getvalue()


def with_sheet(old, new):
    book = workbook({"S": rows_of(WIDE)})
    return repacked(book, lambda path, xml: xml.replace(old, new) if path == SHEET else xml)


@pytest.mark.parametrize(
    ("limit", "lowered", "name", "what"),
    [
        ("FILE_BYTES", 100, "s.csv", "100 bytes in a file"),
        ("FILE_BYTES", 100, "s.opha", "100 bytes in a file"),
        ("UNPACKED_BYTES", 1000, "s.xlsx", "1,000 bytes in an unpacked workbook"),
        ("CELLS", 20, "s.csv", "20 cells"),
        ("CELLS", 20, "s.xlsx", "20 cells"),
        ("ROWS", 3, "s.csv", "3 lines"),
        ("ROWS", 3, "s.xlsx", "3 rows"),
        ("COLUMNS", 5, "s.csv", "5 columns"),
        ("SCENARIOS", 1, "s.csv", "1 scenarios"),
        ("SCENARIOS", 1, "s.opha", "1 scenarios"),
        ("LAYERS_OF_A_CAUSE", 1, "s.csv", "1 layers"),
        ("LAYERS_OF_A_CAUSE", 1, "s.opha", "1 layers"),
    ],
)
def test_each_limit_is_named(limit, lowered, name, what, monkeypatch):
    data = {"s.csv": WIDE.encode(), "s.xlsx": workbook({"S": rows_of(WIDE)}), "s.opha": content(open_pha())}
    monkeypatch.setattr(limits, limit, lowered)
    with pytest.raises(LopaError, match=f"{name}: this is past the limit of {what}"):
        read(data[name], name)


def test_one_far_cell_is_refused_before_a_grid_is_made():
    far = b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>'
    with pytest.raises(LopaError, match="limit of 5,000,000 cells"):
        read(with_sheet(b"</sheetData>", far), "s.xlsx")


def test_repeated_rows_in_an_ods_are_counted_before_they_are_made():
    space, output = "urn:oasis:names:tc:opendocument:xmlns", io.BytesIO()
    with ZipFile(output, "w") as archive:
        archive.writestr(
            "content.xml",
            f'<t:table xmlns:t="{space}:table:1.0" xmlns:o="{space}:office:1.0">'
            '<t:table-row t:number-rows-repeated="999999999"><t:table-cell t:number-columns-repeated="9999" '
            'o:value-type="float" o:value="1"/></t:table-row></t:table>',
        )
    with pytest.raises(LopaError, match="limit of 5,000,000 cells"):
        read(output.getvalue(), "s.ods")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b'<dimension ref="A1:K6"/>', b'<dimension ref="A1:XFD1048576"/>'),
        (b"</sheetData>", b'<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>'),
        (b"</sheetData>", b'</sheetData><mergeCells><mergeCell ref="M1:XFD1048576"/></mergeCells>'),
    ],
)
def test_formatting_out_to_the_sheets_edge_is_harmless(old, new):
    assert with_sheet(old, new) != with_sheet(old, old)
    assert list(read(with_sheet(old, new), "s.xlsx").scenarios) == ["T-1", "T-2"]


def test_a_million_empty_rows_at_the_end_are_harmless():
    assert len(read(WIDE.encode() + b",,,,,,,,,,\r\n" * 1_048_000, "s.csv").scenarios) == 2


def test_deep_nesting_is_refused():
    with pytest.raises(LopaError, match="levels of nesting"):
        read(b'{"Settings":' + b"[" * 200_000, "s.opha")


def survives(data, name, mapping=None):
    found = preview(data, name, mapping)
    assert (found.study is None) == bool(found.problems)
    if found.study:
        evaluate(found.study)
    return found


def fuzzed_sheet(rng):
    text = rng.choice(TEXTS)
    separator = ";" if ";" in text.splitlines()[0] else ","
    rows = [line.split(separator) for line in text.splitlines()]
    for _ in range(rng.randint(1, 4)):
        row, other = rng.choice(rows), rng.choice(rng.choice(TEXTS).splitlines()).split(",")
        at = rng.randrange(len(row))
        match rng.randrange(5):
            case 0:
                row[at] = rng.choice(ODD)
            case 1:
                row[at] += " " + rng.choice(ODD + other)
            case 2:
                row[at] = rng.choice(other)
            case 3:
                rows.insert(rng.randint(0, len(rows)), list(rng.choice([row, other])))
            case 4:
                rows = [cells[:at] + cells[at + 1 :] or [""] for cells in rows]
    return "\n".join(map(separator.join, rows)).encode(errors="surrogatepass")


def test_fuzzed_worksheets_and_mappings(rounds=300):
    rng, studies = random.Random(1), 0
    for _ in range(rounds):
        data = fuzzed_sheet(rng)
        found = survives(data, "s.csv")
        studies += found.study is not None
        if found.sheets and found.sheets[0].columns:
            key, role = rng.choice(found.sheets[0].columns).key, rng.choice(list(found.roles))
            mapping = ImportMapping().with_role("", key, role)
            survives(data, "s.csv", mapping.with_sheet("", header_row=rng.choice([None, None, 1, 2, 99])))
    assert rounds / 5 < studies < rounds


def damage(data, rng):
    at = rng.randrange(len(data))
    return data[:at] + rng.randbytes(rng.randint(0, 3)) + data[at + rng.choice([0, 1, 9, len(data)]) :]


def test_fuzzed_bytes(rounds=15):
    rng, book = random.Random(2), workbook({"S": rows_of(WIDE)})
    for _ in range(rounds):
        survives(damage(book, rng), "s.xlsx")
        survives(repacked(book, lambda path, xml: damage(xml, rng) if path == SHEET else xml), "s.xlsx")
        survives(damage(WIDE.encode("utf-16"), rng), "s.csv")
        survives(damage(content(open_pha()), rng), "s.opha")
    assert "cannot be read" in survives(b"\xd0\xcf\x11\xe0" + rng.randbytes(2000), "s.xls").problems[0]


def spots(data):
    for key, value in list(data.items() if isinstance(data, dict) else enumerate(data)):
        yield data, key
        if isinstance(value, dict | list):
            yield from spots(value)


def test_fuzzed_open_pha(rounds=400):
    rng, studies = random.Random(3), 0
    for _ in range(rounds):
        data = open_pha(rng.random() < 0.5, rng.random() < 0.5)
        for parent, key in rng.sample(list(spots(data)), 3):
            parent[key] = rng.choice([*ODD, None, True, 5, 1e300, [], {}, [None], [{}], "empty", "true"])
        with suppress(LopaError):
            evaluate(read(content(data), "s.opha"))
            studies += 1
    assert rounds / 5 < studies < rounds
