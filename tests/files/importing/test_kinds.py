"""Kinds of worksheet that are easy to read too hopefully. Each result is worked out here by hand."""

import pytest
from files.importing.sheets import previewed, results, sheet_of, targets, warnings, workbook

from lopa_core.files.loading import preview
from lopa_core.files.tabular.grid import Sheet

DIFFERS, ASSUMED = "stated-result-differs", "column-assumed"


def check(found, frequencies, codes=(), lines=None):
    assert results(found) == pytest.approx(frequencies)
    assert warnings(found) == list(codes)
    assert lines is None or targets(found) == lines


@pytest.mark.parametrize(
    ("columns", "cells", "frequency", "codes"),
    [
        ("Alarm PFD,Target,Gap RRF,Selected SIL", "0.1,1e-4,300,SIL 2", 0.03, []),
        ("Alarm PFD,Target,Vaadittu SIL", "0.1,1e-4,3", 0.03, [DIFFERS]),
        ("Allocated SIL,Alarm PFD,Target", "2,0.1,1e-4", 0.03, [ASSUMED]),
        ("Alarm PFD,Target,Outstanding RRF", "0.1,1e-4,300", 0.03, [ASSUMED]),
        ("Alarm PFD,Frequency without SIF,SIF PFD,Final frequency", "0.1,0.03,0.01,3e-4", 0.03, [ASSUMED]),
        ("Alarm PFD,Intermediate frequency,Existing SIF PFD,MEL", "0.1,0.03,0.01,3e-4", 3e-4, []),
        ("Alarm PFD,Intermediate frequency,PSV PFD,MEL", "0.1,0.03,0.01,3e-4", 3e-4, []),
        ("Alarm PFD,Required SIF PFD,Target", "0.1,0.01,3e-4", 0.03, []),
        ("BPCS PFD,Alarm PFD,PSV PFD", "0.1,0.1,0.01", 3e-5, []),
        ("IPL 1,IPL 2,IPL 3", "0.1,0.1,0.01", 3e-5, []),
        ("Alarm PFD,PSV PFD,Protection layers", "0.1,0.01,0.001", 3e-4, []),
        ("Alarm PFD,PSV PFD,Protection layers", "0.1,0.01,0.002", 3e-4, ["column-not-understood"]),
        ("Alarm PFD,PSV PFD,Yhteensä PFD", "0.1,0.01,0.001", 3e-4, [ASSUMED]),
        ("Alarm RRF,PSV RRF,Joint RRF", "10,100,1000", 3e-4, [ASSUMED]),
        ("Modifier,Ignition,Presence,PSV PFD", "0.06,0.2,0.3,0.01", 1.8e-4, []),
        ("Ignition,Presence,Ignition x presence", "0.2,0.3,0.06", 0.018, [ASSUMED]),
        ("Ignition,Presence,Total modifiers", "0.2,0.3,0.6", 0.018, [DIFFERS]),
        ("IPL,Generic PFD,Verified PFD", "Trip,0.01,0.02", 0.006, [ASSUMED]),
        ("Alarm PFD,Target,SIF RRF", "0.1,3e-4,100", 0.03, [ASSUMED]),
        ("Alarm PFD,Provided RRF", "0.1,10", 0.03, [ASSUMED]),
        ("Ignition,Presence,Chance of fatality", "0.5,0.3,0.15", 0.045, [ASSUMED]),
        ("IPL,PFD,Credits", "Dike,0.01,2", 0.003, []),
    ],
)
def test_a_column_that_is_a_result(columns, cells, frequency, codes):
    check(previewed(f"Scenario,Frequency,{columns}\nA,0.3,{cells}"), [frequency], codes)


@pytest.mark.parametrize(
    ("last_row", "frequency", "codes"),
    [
        ("Product of the above,0.002", 6e-4, []),
        ("Gesamt PFD,0.002", 6e-4, []),
        ("合计,0.002", 6e-4, []),
        ("Combined protection,0.02", 6e-4, [DIFFERS]),
        ("Mitigated frequency,6e-5", 6e-4, [DIFFERS]),
        ("Yhteensä,0.002", 6e-4, ["credit-in-doubt"]),
        (",0.002", 6e-4, ["credit-in-doubt"]),
        ("Jäännös,6e-4", 6e-4, ["credit-in-doubt"]),
        ("Required SIF,0.01", 6e-4, ["credit-in-doubt"]),
        ("Alarm + trip,0.002", 6e-4, ["credit-in-doubt"]),
        ("Shortfall,0.01", 6e-4, ["credit-in-doubt"]),
        ("Proposed:,\n,,,Vent,0.01", 6e-4, ["credit-in-doubt"]),
        ("Mitigated frequency,6e-4\n,,,SIF,0.01", 6e-4, ["credit-in-doubt"]),
        ("Bursting disc,0.002", 1.2e-6, []),
        ("Total flooding system,0.1", 6e-5, []),
    ],
)
def test_a_row_that_is_a_result(last_row, frequency, codes):
    text = f"Scenario,Cause,Frequency,IPL,PFD\nA,Leak,0.3,Alarm,0.1\n,,,Trip,0.02\n,,,{last_row}"
    check(previewed(text), [frequency], codes)


@pytest.mark.parametrize(
    "text",
    [
        "Cause,Frequency,IPLs\nLeak,0.3,Alarm (0.1); Trip (0.02); Overall (0.002)",
        "Cause,Frequency,IPL,PFD\nLeak,0.3,All layers,0.002\n,,Alarm,0.1\n,,Trip,0.02",
        "Cause,Frequency,IPL,RRF\nLeak,0.3,Alarm,10\nLeak,0.3,Trip,50\nLeak,0.3,Total,500",
    ],
)
def test_a_total_in_other_places(text):
    check(previewed(text), [6e-4])


FORMS = {
    "a value column": """Parameter,Value
        Scenario number,12
        Consequence,Pool fire
        Target frequency,1E-4 per year
        Initiating event,Hose parts
        Initiating event frequency,0.4
        Probability of ignition,0.5
        IPL 1 - gas alarm,0.1
        IPL 2 (deluge),RRF 100""",
    "descriptions, units and sources": """Step,Details,Value,Unit,Source
        Initiating event,Hose parts,4E-1,per year,Site log
        Conditional modifier,Ignition,50,%,
        IPL 1,Gas alarm,0.1,,CCPS
        IPL 2,Deluge,0.01,,
        Total PFD,,0.001,,
        Mitigated frequency,0.4 x 0.5 x 0.001,2E-4,/yr,
        Tolerable frequency,,1E-4,/yr,""",
    "no head": """Initiating event,Hose parts,0.4
        Enabling condition,Tanker is connected,0.5
        IPL 1,Gas alarm,PFD = 0.1
        IPL 2,Deluge,PFD: 1e-2
        TMEL,,1e-4""",
    "working": """Item,Value
        Initiating event: alarm test fails,4 × 0.1 = 0.4 /yr
        Conditional modifier: ignition,P = 0.5
        IPL 1: gas alarm,PFD = 1×10⁻¹
        IPL 2: deluge,PFD = 1/100 = 0.01
        Mitigated frequency,0.4 × 0.5 × 0.1 × 0.01 = 2×10⁻⁴ /yr
        Tolerable frequency: one fatality,1×10⁻⁴ /yr""",
    "a status": """Item,Description,Value,Credited?
        Initiating event,Hose parts,0.4,
        Conditional modifier,Ignition,0.5,
        IPL 1,Gas alarm,0.1,Yes
        IPL 2,Deluge,0.01,Yes
        IPL 3,Rounds,0.1,No
        Target,,1e-4,""",
    "numbered lines": """No.,Item,Description,Frequency / PFD
        1,Initiating event,Hose parts,0.2
        2,IPL 1 PFD (gas alarm),,0.1
        3,IPL 2,Deluge,0.01
        4,Target,,1e-4""",
    "German": """Feld;Wert
        Auslösendes Ereignis: Schlauch reißt;0,4 pro Jahr
        Zündwahrscheinlichkeit;0,5
        Schutzebene 1: Gasalarm;PFD = 0,1
        Schutzebene 2: Berieselung;PFD = 0,01
        Zielhäufigkeit;1E-4""",
    "Chinese": """项目,描述,数值
        初始事件,软管破裂,0.4
        点火概率,,0.5
        独立保护层1,气体报警,0.1
        独立保护层2,喷淋,0.01
        可接受频率,,1e-4""",
}


@pytest.mark.parametrize("name", FORMS)
def test_a_form(name):
    check(previewed(FORMS[name]), [2e-4], lines=[1e-4])


def test_a_remark_in_a_form_speaks_of_its_own_line():
    text = "Item,Description,Value,Comment\nInitiating event,Leak,0.4,Not logged\n"
    layers = "IPL 1,Alarm,0.1,Out of service\nIPL 2,Dike,0.01,\n"
    check(previewed(text + layers + "Target,,1e-4,\nNotes,Not signed yet,,"), [4e-3], ["credit-in-doubt"])


def test_wrong_working_is_refused():
    assert "cell C2" in previewed("Scenario,Frequency,PFD\nA,0.1,0.1 x 0.1 = 0.001").problems[0]


WORKSHEET = [
    ["Scenario", "Frequency", "Dike PFD", "Severity"],
    ["A", 0.1, 0.01, "4"],
    ["B", 0.1, 0.01, "Cat 2"],
]
KEY = [
    ["Severity", "Meaning", "Tolerable frequency"],
    ["2", "Injury", 1e-2],
    ["3", "Harm", 1e-3],
    ["4", "Death", 1e-5],
]


def beside(gap):
    return [[*(row or [""] * 4), *[""] * gap, *key] for row, key in zip([*WORKSHEET, []], KEY, strict=True)]


@pytest.mark.parametrize(
    "sheets",
    [
        [beside(1)],
        [beside(0)],
        [[*WORKSHEET, [], ["Risk criteria"], *KEY]],
        [[*KEY, [], *WORKSHEET]],
        [[*WORKSHEET, [], ["Category", "2", "3", "4"], ["TMEL", 1e-2, 1e-3, 1e-5]]],
        [WORKSHEET, KEY],
        [[[*row[:5], row[7], row[5]] for row in beside(1)]],
        [[[*row[:6], "", row[7]] for row in beside(1)]],
        [[["后果等级", "可接受频率"], ["2", 1e-2], ["4", 1e-5]], WORKSHEET],
    ],
)
def test_a_severity_key(sheets):
    book = [Sheet(f"Sheet {number}", sheet_of(rows).rows) for number, rows in enumerate(sheets)]
    found = previewed(*book)
    check(found, [1e-3, 1e-3], lines=[1e-5, 1e-2])
    assert found.findings == ()
    check(previewed(*book, mapping=found.full_mapping()), [1e-3, 1e-3], lines=[1e-5, 1e-2])


def test_a_key_by_consequence():
    rows = (
        "Scenario,Frequency,Consequence,,Consequence,TMEL\nA,0.1,Death,,Injury,1e-2\nB,0.1,Injury,,Death,1e-4"
    )
    check(previewed(rows), [0.1, 0.1], lines=[1e-4, 1e-2])


def test_a_key_lacks_a_severity_or_is_stricter_than_the_row():
    rows = [[*WORKSHEET[0], "TMEL"], ["A", 0.1, 0.01, "4", 1e-2], ["B", 0.1, 0.01, "5", ""], [], *KEY]
    check(previewed(sheet_of(rows)), [1e-3, 1e-3], ["target-in-doubt", "value-missing"], [1e-5, None])


def test_columns_behind_a_blank_one_are_no_key():
    text = "Scenario,Frequency,Dike PFD,,Severity,TMEL\nA,0.1,0.01,,4,1e-5\nB,0.1,0.01,,2,1e-2"
    check(previewed(text), [1e-3, 1e-3], lines=[1e-5, 1e-2])


@pytest.mark.parametrize(
    "other",
    [
        [["Case", "Mass rate", "Relief valve"], ["Fire", 12, 3], ["Blocked outlet", "n/a", "gas"]],
        [["Tag", "Failure rate (/h)", "Test interval", "PFDavg"], ["LT-1", 2e-6, "1 yr", 0.009]],
        [["Cause", "Consequence", "S", "L", "Safeguards"], ["Leak", "Fire", 4, 2, "Dike"]],
        [["Rev", "Date", "Description"], ["A", "2026-01-05", "Issued"]],
    ],
)
def test_a_sheet_that_is_no_lopa(other):
    check(previewed(Sheet("Other", sheet_of(other).rows), sheet_of(WORKSHEET)), [1e-3, 1e-3])


@pytest.mark.parametrize(
    ("text", "frequencies", "codes", "lines"),
    [
        ("Cause,IEF,Ignition,IPL 1,IPL 2,TMEL,MEL\nLeak,-1,-1,-2,0,-5,-4", [1e-4], [], [1e-5]),
        ("Cause,IEF,Dike PFD,TMEL\nLeak,-1,-2,-4\nSpill,1,-2,-4\nDrip,0,0,-4", [1e-3, 0.1, 1], [], None),
        ("Cause,IEF,Dike PFD,TMEL\nLeak,0,-2,-4", [1e-2], [], [1e-4]),
        ("Cause,IEF,Time at risk,Dike PFD\nLeak,0.1,0,0.01", [1e-3], ["credit-in-doubt"], None),
        (
            "Cause,IEF,IPL,PFD\nLeak,0.1,Dike,0.01\nSpill,0.1,-,-\nDrip,do.,idem,idem",
            [1e-3, 0.1, 0.1],
            [],
            None,
        ),
        ("Cause,Severity,Likelihood,Risk\nLeak,4,2,8\nFire,3,1,3", [None, None], ["value-missing"], None),
        ("Cause;Gravité;Fréquence\nFuite;4;2", [None], ["value-missing"], None),
        ("Cause,Severity,Frequency\nLeak,High,Unlikely", [None], ["value-missing"], None),
        ("Cause,Severity,Frequency,PFD,Target\nLeak,4,1,0.01,1e-4", [0.01], [], [1e-4]),
    ],
)
def test_numbers_that_are_not_what_they_seem(text, frequencies, codes, lines):
    check(previewed(text), frequencies, codes, lines)


@pytest.mark.parametrize(
    "rows",
    [
        "A,Drip,,Seal,0.1,1e-2\n,Explosion,,Surge,0.2,",
        "A,Drip,,Seal,0.1,1e-2\nA,Explosion,,Surge,0.2,",
        "A,Drip,1,Seal,0.1,1e-2\n,,5,Surge,0.2,",
    ],
)
def test_another_consequence_inherits_no_target(rows):
    found = previewed(f"Scenario,Consequence,Severity,Cause,Frequency,Target\n{rows}")
    check(found, [0.1, 0.2], ["scenario-split"], [1e-2, None])


@pytest.mark.parametrize("harm", ["Fatality", "Serious injury", "Kuolema", "死亡"])
def test_rows_that_share_only_a_word_are_asked_about(harm):
    text = (
        f"Consequence,Cause,Frequency,Target\n{harm},Crane drops,0.01,0.025\n{harm},Boiler bursts,0.02,0.025"
    )
    found = previewed(text)
    check(found, [0.03], ["rows-summed"])
    (question,) = found.questions
    assert question.changes_verdict
    check(previewed(text, mapping=question.answers[1].mapping), [0.01, 0.02])


@pytest.mark.parametrize(
    ("headers", "encoding"),
    [
        (
            "场景编号,后果描述,初始事件描述,初始事件频率,使能条件概率,人员暴露概率,保护层名称,要求时失效概率,风险容许标准,减缓后频率",
            "gb18030",
        ),
        (
            "情境編號,後果,起始事件,起始事件頻率(次/年),促成條件,點火機率,獨立保護層,失效機率,目標頻率,殘餘頻率",
            "utf-8",
        ),
        (
            "시나리오 번호,사고 결과,개시사건,개시사건 빈도(/년),가능 조건,점화 확률,"
            "독립 방호계층,고장확률,허용 빈도,완화된 빈도",
            "cp949",
        ),
        ("번호,영향,초기 사건,발생빈도,촉진조건,재실확률,보호계층,PFD,목표 빈도,최종 빈도", "utf-8"),
        ("シナリオ,影響,起因事象,発生頻度,有効化条件,着火確率,独立防護層,PFD,許容頻度,緩和後頻度", "utf-8"),
    ],
)
def test_chinese_korean_and_japanese_headers(headers, encoding):
    data = f"{headers}\n1,Fire,Leak,0.2,0.5,0.3,PSV-1,0.01,1e-5,3e-4".encode(encoding)
    found = preview(data, "sheet.csv")
    check(found, [3e-4], lines=[1e-5])
    assert {"notes", "unknown"}.isdisjoint(column.role for column in found.sheets[0].columns)


def test_a_workbook_is_read_as_it_is_shown():
    def dress(book):
        sheet = book.worksheets()[0]
        sheet.write("A3", 1.1, book.add_format({"num_format": "0.00"}))
        sheet.write("B3", 0.5, book.add_format({"num_format": '0.0" /month"'}))
        sheet.write_rich_string("C2", "10", book.add_format({"font_script": 1}), "2")
        sheet.write("D2", 10, book.add_format({"font_strikeout": 1}))

    rows = [["Scenario", "Frequency", "Dike RRF", "Alarm RRF"], [1.1, 0.1], ["", "", 100, 10]]
    found = preview(workbook({"S": rows}, dress), "book.xlsx")
    check(found, [1e-3, 6e-3], ["credit-in-doubt"])
    assert list(found.study.scenarios) == ["1.1", "1.10"]
