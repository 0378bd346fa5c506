"""The heater's trip needs 1e-5 / (0.1 × √0.1) in S1."""

import pytest
from workbooks import opened, saved

from lopa_core import load
from lopa_core.files.exporting import read_own_workbook, write_xlsx


def worst_case(data):
    return [cell.value for cell in opened(data, data_only=True)["SIL targets"][5][2:5]]


def test_the_targets_are_shown_until_a_number_is_edited(libreoffice):
    data = write_xlsx(load("heater"))
    untouched, edited = opened(data), opened(data)
    typed = next(cell for row in edited["Worksheet"].iter_rows() for cell in row if cell.value == 0.1)
    typed.value = 0.2
    recalculated = libreoffice({"untouched": saved(untouched), "edited": saved(edited)})
    expected = [pytest.approx(1e-4 / 0.1**0.5), pytest.approx(1e4 * 0.1**0.5), "SIL 3"]
    assert worst_case(data) == expected and worst_case(recalculated["untouched"]) == expected
    assert worst_case(recalculated["edited"]) == ["?"] * 3
    assert not read_own_workbook(recalculated["edited"], "heater.xlsx").import_findings


def test_a_study_without_a_safety_function_has_no_such_sheet():
    assert "SIL targets" not in opened(write_xlsx(load("hexane"))).sheetnames
