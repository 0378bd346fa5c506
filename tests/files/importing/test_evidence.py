"""Credit needs evidence. Each cause here comes 0.2 times a year, with a dike (0.01) and a trip (0.1)."""

import pytest
from files.importing.sheets import Styled, previewed, results, sheet_of, targets, warnings

BOTH, DIKE_ONLY, NEITHER = 2e-4, 2e-3, 0.2
HEAD = ["Scenario", "Cause", "Frequency", "Dike PFD", "Trip PFD", "Target"]


def long_sheet(header, dike, trip):
    rows = f'A,Leak,0.2,1e-3,Dike,0.01,"{dike}"\n,,,,Trip,0.1,"{trip}"'
    return f"Scenario,Cause,Frequency,Target,IPL,PFD,{header}\n{rows}"


def check(found, frequency, asks):
    assert results(found) == pytest.approx([frequency])
    assert (len(found.questions), bool(warnings(found))) == (asks, bool(asks))


@pytest.mark.parametrize(
    ("header", "dike", "trip", "frequency", "asks"),
    [
        ("Status", "In service", "Withdrawn", DIKE_ONLY, 0),
        ("Status", "Approved", "Amber", DIKE_ONLY, 1),
        ("State", "Installed", "Yes, but only in summer", DIKE_ONLY, 1),
        ("Status", "Existing", "Yes (tested yearly)", BOTH, 0),
        ("Status", "", "Cancelled", DIKE_ONLY, 0),
        ("Status", "Existing", "", DIKE_ONLY, 1),
        ("Counted in LOPA?", "Y", "N", DIKE_ONLY, 0),
        ("Use?", "TRUE", "FALSE", DIKE_ONLY, 0),
        ("Credited", "No", "No", NEITHER, 0),
        ("Credited", "1", "0", DIKE_ONLY, 0),
        ("IPL?", "✓", "✘", DIKE_ONLY, 0),
        ("Valid", "O", "X", DIKE_ONLY, 0),
        ("Valid", "X", "X", BOTH, 0),
        ("Independent?", "Yes", "Partly", DIKE_ONLY, 1),
        ("Independent?", "Yes", "not stated", DIKE_ONLY, 1),
        ("Bypassed?", "No", "Yes", DIKE_ONLY, 0),
        ("Shared with the cause?", "No", "Yes", DIKE_ONLY, 0),
        ("Existing / proposed", "Existing", "Proposed", DIKE_ONLY, 0),
        ("Angerechnet", "ja", "nein", DIKE_ONLY, 0),
        ("是否计入", "是", "否", DIKE_ONLY, 0),
        ("상태", "사용중", "철거", DIKE_ONLY, 0),
        ("Hyväksytty", "kyllä", "ei", NEITHER, 2),
        ("Tila", "käytössä", "poistettu", NEITHER, 2),
        ("Remarks", "Sized for the largest tank", "Sensor shared with the loop", DIKE_ONLY, 1),
        ("Remarks", "Inspected yearly", "Never tested since 2019", DIKE_ONLY, 1),
        ("Remarks", "", "Purettu", DIKE_ONLY, 1),
        ("Comments", "Risk not tolerable, a SIF is required", "No common cause with the loop", BOTH, 0),
        ("Meets IPL requirements", "Yes", "No", DIKE_ONLY, 0),
        ("Independent of the initiating event?", "Yes", "No", DIKE_ONLY, 0),
        ("Review result", "Pass", "Fail", DIKE_ONLY, 0),
        ("Type", "IPL", "Safeguard", DIKE_ONLY, 1),
        ("Remarks", "Does not need power", "Junked during the 2021 shutdown", DIKE_ONLY, 1),
        ("Category", "Civil", "Instrumented", BOTH, 0),
        ("Vendor", "Acme", "Apex", BOTH, 0),
        ("Source", "CCPS table 5", "SIL verification", BOTH, 0),
    ],
)
def test_a_status_or_a_remark(header, dike, trip, frequency, asks):
    check(previewed(long_sheet(header, dike, trip)), frequency, asks)


def test_silence_on_auditing_is_no_evidence():
    text = (
        "Cause,Frequency,IPL,PFD,Effective,Auditable\nLeak,0.2,Dike,0.01,yes,not recorded\n,,Trip,0.1,yes,no"
    )
    check(previewed(text), NEITHER, 1)


@pytest.mark.parametrize(
    ("columns", "cells", "frequency", "asks"),
    [
        ("Dike PFD,Trip PFD,Trip credited?", "0.01,0.1,No", DIKE_ONLY, 0),
        ("Dike PFD,Trip PFD,Target,Credit taken?", "0.01,0.1,1e-3,No", NEITHER, 0),
        ("IPL 1,PFD,Valid,IPL 2,PFD,Valid", "Dike,0.01,yes,Trip,0.1,maybe", DIKE_ONLY, 1),
        ("Dike PFD,SIF PFD,Target,Notes", "0.01,0.1,1e-3,The trip is bypassed", DIKE_ONLY, 1),
        ("Dike PFD,Trip PFD,Target,Notes", "0.01,0.1,1e-3,No credit for the operator", BOTH, 0),
        ("Dike PFD,Trip PFD,Target,Acceptable?,Action,Status", "0.01,0.1,1e-3,No,Add a trip,Open", BOTH, 0),
        ("Dike PFD,Trip PFD", "0.01 (CCPS),0.1 - vendor data", BOTH, 0),
        ("Dike PFD,Trip PFD", "0.01,0.1 (once it is rewired)", DIKE_ONLY, 1),
        ("Dike PFD,Trip PFD", "0.01,0.1*", DIKE_ONLY, 1),
        ("Dike PFD,Trip PFD", "0.01,0.1?", DIKE_ONLY, 1),
        ("Dike PFD,Trip PFD", "0.01,0", DIKE_ONLY, 0),
        ("Dike PFD,Trip PFD (obsolete)", "0.01,0.1", DIKE_ONLY, 1),
        ("Dike PFD,Ignition,Applies?", "0.01,0.1,No", DIKE_ONLY, 1),
        ("Dike PFD,Ignition", "0.01,0.1 (not claimed)", DIKE_ONLY, 1),
        ("Dike PFD,Ignition", "0.01,0.1 (wind from the sea)", BOTH, 0),
        ("Dike PFD,Presence", "0.01,0", DIKE_ONLY, 1),
        ("IPLs", "Dike (PFD 0.01); Trip (PFD 0.1) - junked", DIKE_ONLY, 1),
        ("Dike PFD,Probability of escape", "0.01,0.1", DIKE_ONLY, 1),
        ("IPL,PFD", "Trip (SIL 1),1e-4", NEITHER, 1),
    ],
)
def test_what_else_the_row_says(columns, cells, frequency, asks):
    check(previewed(f"Scenario,Frequency,{columns}\nA,0.2,{cells}"), frequency, asks)


@pytest.mark.parametrize(
    ("trip", "frequency", "asks"),
    [
        ("~0.1~", DIKE_ONLY, 1),
        ("~0.001~ 0.1", BOTH, 0),
        (Styled(0.1, "Ripped out in the last turnaround"), DIKE_ONLY, 1),
        (Styled(0.1, "Instruments:\nSource: SIL verification report"), BOTH, 0),
        (Styled(0.1, "Source says 0.5"), DIKE_ONLY, 1),
    ],
)
def test_the_look_of_a_value(trip, frequency, asks):
    check(previewed(sheet_of([HEAD, ["A", "Leak", 0.2, 0.01, trip, 1e-3]])), frequency, asks)


@pytest.mark.parametrize("header", ["~Trip PFD~", Styled("Trip PFD", "For the next project")])
def test_the_look_of_a_header(header):
    head = [header if cell == "Trip PFD" else cell for cell in HEAD]
    check(previewed(sheet_of([head, ["A", "Leak", 0.2, 0.01, 0.1, 1e-3]])), DIKE_ONLY, 1)


def test_a_comment_on_another_cell_of_the_row():
    row = ["A", Styled("Leak", "The trip was removed in May"), 0.2, 0.01, 0.1, 1e-3]
    check(previewed(sheet_of([HEAD, row])), DIKE_ONLY, 1)


def test_a_hidden_column_and_a_hidden_row():
    check(previewed(sheet_of([HEAD, ["A", "Leak", 0.2, 0.01, 0.1, 1e-3]], hidden_columns=[4])), DIKE_ONLY, 1)
    rows = [["Cause", "Frequency", "IPL", "PFD"], ["Leak", 0.2, "Dike", 0.01], ["", "", "Trip", 0.1]]
    check(previewed(sheet_of(rows, hidden_rows=[2])), DIKE_ONLY, 1)


@pytest.mark.parametrize(
    ("names", "values", "frequency", "asks"),
    [
        ("Dike (PFD 0.01); ~Trip (PFD 0.1)~", "", DIKE_ONLY, 0),
        ("Dike (PFD 0.01); ~Trip~ (PFD 0.1)", "", DIKE_ONLY, 1),
        ("Dike (PFD 0.01); Trip (PFD ~0.001~ 0.1)", "", BOTH, 0),
        ("Dike; ~Trip~", "0.01; 0.1", DIKE_ONLY, 0),
        ("Dike; ~Trip~", "0.01; ~0.1~", DIKE_ONLY, 0),
        ("Dike; ~Trip~", 0.001, NEITHER, 1),
        ("~Trip~", 0.1, NEITHER, 1),
    ],
)
def test_struck_out_words_in_a_list(names, values, frequency, asks):
    rows = [["Cause", "Frequency", "IPLs", "PFD"], ["Leak", 0.2, names, values]]
    check(previewed(sheet_of([row[: 4 if values else 3] for row in rows])), frequency, asks)


def test_a_struck_out_target_or_frequency_is_missing():
    found = previewed(
        sheet_of([HEAD, ["A", "Leak", 0.2, 0.01, "", "~1e-2~"], ["B", "Fire", "~0.2~", "", "", 1e-3]])
    )
    assert (results(found), targets(found)) == ([pytest.approx(DIKE_ONLY), None], [None, 1e-3])


@pytest.mark.parametrize(
    ("header", "cell", "frequency"),
    [
        ("Frequency", "0.2/yr from the site's log", 0.2),
        ("Frequency", "f = 2 × 0.1 = 0.2 /yr", 0.2),
        ("Frequency", "0.2 per batch", None),
        ("Frequency", "0.2 (monthly)", None),
        ("Frequency", "0.2/yr per pump", None),
        ("Frequency (per shift)", "0.2", None),
        ("频率（次/月）", "0.2", 2.4),
        ("빈도(회/년)", "0.2", 0.2),
        ("Frequency", "0.2次/年", 0.2),
    ],
)
def test_the_words_around_a_frequency(header, cell, frequency):
    found = previewed(f"Scenario,Cause,{header},Target\nA,Leak,{cell},1e-3")
    assert results(found) == pytest.approx([frequency])
    assert len(found.questions) == (frequency is None)
