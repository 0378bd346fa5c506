"""What the engineer sees in a workbook is read alike from xlsx, xls and ods."""

import shutil
import subprocess

import pytest
from files.importing.sheets import WIDE, codes, rows_of, workbook
from files.importing.test_limits import SHEET, repacked

from lopa_core.files.loading import read
from lopa_core.files.tabular.grid import Look, Percentage, displayed, look_of
from lopa_core.files.tabular.number_formats import with_format
from lopa_core.files.tabular.styling import NOT_READ, SHAPES, STRUCK_BY_RULE
from lopa_core.files.tabular.workbook import inspect, read_workbook


def dress(book):
    struck, raised = book.add_format({"font_strikeout": 1}), book.add_format({"font_script": 1})
    sheet = book.get_worksheet_by_name("Looks")
    sheet.write("A1", 0.01, struck)
    sheet.write_rich_string("B1", "Alarm (0.1); ", struck, "Trip (0.01)")
    sheet.write_rich_string("C1", "Trip", book.add_format({"bold": 1}), " or valve", struck)
    sheet.write("D1", 0.1, book.add_format({"diag_type": 3}))
    sheet.set_row(1, None, struck)
    sheet.write("A2", "Relief valve")
    sheet.write_rich_string("A3", "10", raised, "3")
    sheet.write_rich_string("B3", "2 x 10", raised, "-2")
    sheet.write_rich_string("C3", "0.1", raised, "1")
    for column, (number, code) in enumerate([(1.1, "0.00"), (7, '"S-"000'), (0.5, "0%"), (0.01, ";;;")]):
        sheet.write(3, column, number, book.add_format({"num_format": code}))
    sheet.write_row("A5", [0.01, "", 1.1, "Plain", "Out of sight"])
    sheet.write_comment("A5", "Not installed yet")
    sheet.write_comment("B5", "Removed in May")
    sheet.set_column("E:E", None, None, {"hidden": 1})
    sheet.write("A6", "Old trip")
    sheet.set_row(5, None, None, {"hidden": 1})
    sheet.write_formula("A7", "=1/0", None, "#DIV/0!")

    sheet = book.get_worksheet_by_name("Filtered")
    sheet.autofilter("A1:A3")
    sheet.filter_column_list("A", ["North"])
    for row in (2, 5):
        sheet.set_row(row, None, None, {"hidden": 1})

    sheet = book.get_worksheet_by_name("Unread")
    sheet.conditional_format("A1:A9", {"type": "formula", "criteria": '=$B1="out"', "format": struck})
    sheet.insert_textbox("C3", "The trip is out of service")


@pytest.fixture(scope="module", params=["xlsx", "xls", "ods"])
def sheets(request, tmp_path_factory):
    areas = [["Area"], ["North"], ["South"], [], [], ["Hidden by hand"]]
    data = workbook({"Looks": [], "Filtered": areas, "Unread": [["Trip", "out"]]}, dress)
    if request.param != "xlsx":
        if not shutil.which("soffice"):
            pytest.skip("LibreOffice writes this format")
        folder = tmp_path_factory.mktemp("looks")
        (folder / "book.xlsx").write_bytes(data)
        profile = f"-env:UserInstallation={(tmp_path_factory.getbasetemp() / 'office').as_uri()}"
        command = ["soffice", profile, "--headless", "--convert-to", request.param, "book.xlsx"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=180)
        data = (folder / f"book.{request.param}").read_bytes()
    return {sheet.name: sheet for sheet in read_workbook(data, "book", inspect(data, "book"))}


def test_strike_out_of_a_cell_a_row_or_some_words(sheets):
    first, second = sheets["Looks"].rows[:2]
    assert [(cell, look_of(cell).struck, look_of(cell).kept) for cell in [*first[:4], second[0]]] == [
        ("0.01", "0.01", ""),
        ("Alarm (0.1); Trip (0.01)", "Trip (0.01)", "Alarm (0.1);"),
        ("Trip or valve", "Trip", "or valve"),
        ("0.1", "0.1", ""),
        ("Relief valve", "Relief valve", ""),
    ]


def test_a_superscript_is_no_further_digit(sheets):
    assert sheets["Looks"].rows[2][:3] == ["10³", "2 x 10⁻²", "0.1¹"]


def test_numbers_as_they_are_shown(sheets):
    cells = sheets["Looks"].rows[3]
    assert cells[:4] == ["1.1", "7", "0.5", "0.01"]
    assert [displayed(cell) for cell in cells[:3]] == ["1.10", "S-007", "50%"]
    assert [isinstance(cell, Percentage) for cell in cells[:3]] == [False, False, True]
    assert [look_of(cell).hidden for cell in cells[:4]] == [False, False, False, True]


def test_comments_hidden_cells_and_errors(sheets):
    sheet = sheets["Looks"]
    assert sheet.rows[4] == ["0.01", "", "1.1", "Plain", "Out of sight"]
    assert [look_of(cell) for cell in sheet.rows[4]] == [
        Look(comment="Not installed yet"),
        Look(comment="Removed in May"),
        Look(),
        Look(),
        Look(hidden=True),
    ]
    assert (sheet.hidden_rows, sheet.hidden_columns, sheet.unread) == ({5}, {4}, ())
    assert look_of(sheet.turned_over().rows[0][5]).hidden
    assert sheet.rows[6][0].startswith("#")


def test_a_row_that_a_filter_surely_hides_is_an_ordinary_row(sheets, request):
    sheet, is_known = sheets["Filtered"], request.node.callspec.id != "xls"
    assert sheet.hidden_rows == ({5} if is_known else {2, 5})
    assert [look_of(sheet.rows[row][0]).hidden for row in (2, 5)] == [not is_known, True]


@pytest.mark.parametrize("rule", ["x > 5", "x == 10.0"])
def test_a_row_is_taken_as_hidden_by_hand_where_the_filter_is_not_understood(rule):
    def hide(book):
        (sheet,) = book.worksheets()
        sheet.autofilter("A1:A3")
        sheet.filter_column("A", rule)
        sheet.set_row(2, None, None, {"hidden": 1})

    data = workbook({"S": [["RRF"], [10], [10]]}, hide)
    (sheet,) = read_workbook(data, "book", inspect(data, "book"))
    assert sheet.hidden_rows == {2}


def test_a_hidden_row_that_the_filter_would_let_through_was_hidden_by_hand():
    def hide(book):
        (sheet,) = book.worksheets()
        sheet.autofilter("A1:A4")
        sheet.filter_column_list("A", ["North"])
        for row in (2, 3):
            sheet.set_row(row, None, None, {"hidden": 1})

    data = workbook({"S": [["Area"], ["North"], ["South"], ["north"]]}, hide)
    (sheet,) = read_workbook(data, "book", inspect(data, "book"))
    assert sheet.hidden_rows == {3}


def test_what_cannot_be_read_is_named(sheets):
    assert set(sheets["Unread"].unread) == {STRUCK_BY_RULE, SHAPES}


def test_damaged_styling_is_a_warning_on_the_study():
    def damage(path, xml):
        return xml.replace(b'<row r="1"', b'<row ht="tall" r="1"') if path == SHEET else xml

    study = read(repacked(workbook({"S": rows_of(WIDE)}), damage), "book.xlsx")
    assert f"Sheet 'S': {NOT_READ}" in [finding.message for finding in study.import_warnings]


def test_a_text_box_on_a_sheet_that_is_left_out_is_no_warning():
    sheets = {"Cover": [], "S": rows_of(WIDE)}
    data = workbook(sheets, lambda book: book.worksheets()[0].insert_textbox("A1", "Draft"))
    assert "styling-not-read" not in codes(read(data, "book.xlsx"))


@pytest.mark.parametrize(
    ("number", "code", "shown"),
    [
        (1.1, "0.0#", "1.1"),
        (2.675, "0.00", "2.68"),
        (1000, "#,##0", "1,000"),
        (0.00123, "0.0E+00", "1.2E-03"),
        (2, '"SIL "General', "SIL 2"),
        (50, r"0\%", "50%"),
        (-3, "0;[Red](0)", "(3)"),
        (-3, "0.0", "-3.0"),
        (0.5, "# ?/?", ""),
        (0.5, "[<1]0.0;0", ""),
    ],
)
def test_number_formats(number, code, shown):
    assert with_format(number, code) == shown
