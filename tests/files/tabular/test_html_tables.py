"""Tables in the kinds of HTML that Excel, Word, LibreOffice and Google Sheets put on the clipboard."""

import pytest
from files.importing.sheets import codes, frequencies

from lopa_core import LopaError
from lopa_core.files.loading import read
from lopa_core.files.tabular.grid import Look, Percentage, displayed, look_of
from lopa_core.files.tabular.html_tables import ROUNDED, read_html

EXCEL = """<html xmlns:x="urn:schemas-microsoft-com:office:excel"><head><style><!--
.xl65 {mso-number-format:Fixed;}
.xl66 {text-decoration:line-through;}
--></style></head><body><table><!--StartFragment-->
 <col width=64 span=4><col width=0 style='display:none'>
 <tr><td>Scenario</td><td>Frequency</td><td>IPL</td><td>PFD</td><td>Notes</td></tr>
 <tr><td rowspan=2>T-1</td><td rowspan=2 class=xl65>0.20</td><td>Level
  alarm</td><td>10<font class="font5"><sup>-1</sup></font></td><td>Old</td></tr>
 <tr><td>Relief<br>
    valve</td><td>0.01</td></tr>
<!--EndFragment--></table></body></html>"""

WORD = """<html><body><p>Unit 2</p><table class=MsoTableGrid>
 <tr><td colspan=2><p class=MsoNormal>Layers<o:p></o:p></p></td></tr>
 <tr><td>
  <p class=MsoListParagraph><![if !supportLists]><span>·<span>&nbsp; </span></span><![endif]>Alarm (0.1)</p>
  <p class=MsoListParagraph><![if !supportLists]><span>·</span><![endif]><s>Trip (0.01)</s></p>
  </td><td><p><span class=msoDel><del>0.01</del></span><ins>0.1</ins><![if !supportAnnotations]><a
  class=msocomanchor href="#_msocom_1">[A1]</a><![endif]></p></td></tr>
</table><div><![if !supportAnnotations]><div id="_com_1" class=msocomtxt><![endif]><p>Not tested yet</p>
<![if !supportAnnotations]></div><![endif]></div></body></html>"""


def test_cells_from_excel_keep_their_merges_superscripts_and_hidden_columns():
    (sheet,) = read_html(EXCEL, "Pasted table")
    assert sheet.rows[1:] == [
        ["T-1", "0.20", "Level alarm", "10⁻¹", "Old"],
        ["", "", "Relief\nvalve", "0.01"],
    ]
    assert (sheet.merged, sheet.hidden_columns) == ([(1, 0, 2, 0), (1, 1, 2, 1)], {4})
    assert sheet.unread == (ROUNDED,)


@pytest.mark.parametrize("name", ["Pasted table", "report.xls"])
def test_such_a_table_is_imported_with_a_warning_that_its_numbers_may_be_rounded(name):
    study = read(EXCEL.replace("<td>Old</td>", "").encode(), name)
    assert frequencies(study) == pytest.approx({"T-1": 0.2 * 0.1 * 0.01})
    assert "styling-not-read" in codes(study)


def test_a_table_from_word_keeps_its_lines_strike_out_tracked_changes_and_comments():
    (sheet,) = read_html(WORD, "Pasted table")
    layers, value = sheet.rows[1]
    assert (layers, look_of(layers)) == ("Alarm (0.1)\nTrip (0.01)", Look("Trip (0.01)", "Alarm (0.1)"))
    assert look_of(value) == Look("0.01", "0.1", "Not tested yet")
    assert sheet.merged == [(0, 0, 0, 1)]


@pytest.mark.parametrize(
    "cell",
    [
        "<td class=xl66>0.01</td>",
        "<td><strike>0.01</strike></td>",
        '<td sdval="0.01"><s>0.01</s></td>',
        '<td style="text-decoration:underline line-through;">0.01</td>',
    ],
)
def test_each_programs_strike_out(cell):
    (sheet,) = read_html(EXCEL.replace("<td>0.01</td>", cell), "Pasted table")
    assert look_of(sheet.rows[2][3]).struck == "0.01"


def test_the_unrounded_number_is_taken_where_the_clipboard_has_it():
    cells = """<td x:num="0.014">0.01</td><td sdval="0.5">50%</td>
        <td data-sheets-value='{"1":3,"3":1.1}'>1.10</td><td sdval="45301">10-Jan</td>"""
    (sheet,) = read_html(f"<table><tr>{cells}</tr></table>", "Pasted table")
    (row,) = sheet.rows
    assert row == ["0.014", "0.5", "1.1", "10-Jan"]
    assert (isinstance(row[1], Percentage), displayed(row[2]), sheet.unread) == (True, "1.10", ())


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ("<td colspan=99999>a</td>", "1,000 columns"),
        ("<td>" + "<b>" * 3000 + "a</td>", "cannot be read whole"),
    ],
    ids=["wide", "deep"],
)
def test_a_table_that_cannot_be_read_whole_is_refused(cells, message):
    with pytest.raises(LopaError, match=message):
        read_html(f"<table><tr>{cells}</tr></table>", "Pasted table")
