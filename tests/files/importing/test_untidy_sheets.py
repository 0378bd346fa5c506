"""What stands round a credit counts. A cause comes 0.2 times a year, with a dike and a relief valve."""

from dataclasses import replace

import pytest
from files.importing.sheets import previewed, results, rows_of, sheet_of, targets, warnings

from lopa_core.files.importing.preview import PASTED
from lopa_core.files.loading import preview

BOTH, DIKE_ONLY, NEITHER = 2e-4, 2e-3, 0.2
LONG = "Scenario,Cause,Frequency,Target,IPL,PFD\nA,Leak,0.2,1e-3,Dike,0.01\n{}\n,,,,PSV-101,0.1"
WIDE = "Scenario,Cause,Frequency,Dike PFD,PSV-101 PFD,Target{}\nA,Leak,0.2,0.01,0.1,1e-3{}"
PLAIN = WIDE.format("", "")


def check(found, frequencies, asks):
    assert results(found) == pytest.approx(frequencies)
    assert (len(found.questions), bool(warnings(found))) == (asks, bool(asks))


def sheet(text, name="LOPA", merged=()):
    return replace(sheet_of(rows_of(text)), name=name, merged=list(merged))


GRADED = "Scenario,Severity,Frequency,Dike PFD,Target\nA,4,0.2,0.01,1e-3\nB,2,0.2,0.01,1e-2"


@pytest.mark.parametrize(
    "texts",
    [
        [f"{GRADED}\n\n2,1e-2\n3,1e-3\n4,1e-5"],
        [f"{GRADED}\nKey\n,Cat 2,Injury,1e-2\n,Cat 4,Death,1e-5"],
        [f"2,0.01 /yr\n4,1e-5 /yr\n\n{GRADED}"],
        [GRADED.replace("1e-3", "1e-3,,2,1e-2").replace("0.01,1e-2", "0.01,1e-2,,4,1e-5")],
        [f"{GRADED}\n\n,2,3,4\n,1e-2,1e-3,1e-5"],
        [f"{GRADED}\n\nTargets: Cat 2 = 1e-2; Cat 4 = 1e-5"],
        [GRADED, "2,Injury,1e-2\n4,Death,1e-5"],
        [GRADED, "Minor (2),1 in 100 years\nMajor (4),1 in 100000 years"],
        [GRADED, "1e-2,2\n1e-5,4"],
        [GRADED, "Luokka,Raja\n2,1e-2\n4,1e-5"],
    ],
)
def test_a_key_without_a_header_tightens_a_target(texts):
    sheets = [sheet(text, f"S{number}") for number, text in enumerate(texts)]
    found = previewed(*sheets)
    check(found, [2e-3, 2e-3], 1)
    assert targets(found) == [1e-5, 1e-2]
    assert targets(previewed(*sheets, mapping=found.questions[0].answers[0].mapping)) == [1e-3, 1e-2]


def test_a_key_without_a_header_gives_no_target_until_it_is_confirmed():
    text = "Scenario,Severity,Frequency,Dike PFD\nA,Major,0.2,0.01\n\nMinor,1e-2\nMajor,1e-4"
    found = previewed(text)
    assert targets(found) == [None]
    assert targets(previewed(text, mapping=found.questions[0].answers[1].mapping)) == [1e-4]


@pytest.mark.parametrize(
    ("line", "frequency"),
    [
        ("Safeguards not credited", DIKE_ONLY),
        (",Other safeguards (no credit taken)", DIKE_ONLY),
        (",,,,Proposed additional measures", DIKE_ONLY),
        (",,,,Safeguards under consideration", DIKE_ONLY),
        (",,,,Ehdotetut:", DIKE_ONLY),
        ("A,Leak,0.2,,Safeguards not credited", DIKE_ONLY),
        (",,,,Not credited:,-", DIKE_ONLY),
        (",,,,Other safeguards", DIKE_ONLY),
        (",,,,Ehdotetut suojaukset", DIKE_ONLY),
        ("Ehdotetut suojaukset", DIKE_ONLY),
        (",,,,Existing IPLs:", BOTH),
        (",,,,Mitigative barriers", BOTH),
    ],
)
def test_a_subheading_among_the_layers(line, frequency):
    check(previewed(LONG.format(line)), [frequency], frequency != BOTH)


@pytest.mark.parametrize(
    ("above", "frequency"),
    [
        (",,,IPLs,Safeguards to consider", DIKE_ONLY),
        (",,,In place,Not yet installed", DIKE_ONLY),
        (",,,Existing,Phase 2", DIKE_ONLY),
        (",,,,Suunnitteilla", DIKE_ONLY),
        (",,,Protection layers,Wish list", DIKE_ONLY),
        (",,,Prevention,Mitigation", BOTH),
        (",,,Independent protection layers,", BOTH),
        ("Project:,Tank farm,,Date:,2026-01-05", BOTH),
        ("Project,Tank farm,,Client,Acme", BOTH),
    ],
)
def test_a_heading_over_some_columns(above, frequency):
    check(previewed(f"{above}\n{PLAIN}"), [frequency], frequency != BOTH)


@pytest.mark.parametrize("first", ["Scenario,Cause", "Cause,Notes", "Consequence,Cause"])
@pytest.mark.parametrize(("banner", "second"), [("Node 2: loading", DIKE_ONLY), ("Proposed design", NEITHER)])
def test_a_merged_banner_is_no_scenario(first, banner, second):
    text = f"{first},Frequency,Dike PFD,Target\nA 1,,0.2,0.01,1e-3\n{banner}\nB 2,,0.2,0.01,1e-3"
    found = previewed(sheet(text, merged=[(2, 0, 2, 4)]))
    check(found, [DIKE_ONLY, second], second == NEITHER)
    assert banner in found.study.notes
    assert found.sheets[0].ledger.use(2, 0) == "note"


@pytest.mark.parametrize(
    ("note", "frequency"),
    [
        ("Note: PSV-101 removed", DIKE_ONLY),
        ("PSV 101 went to the workshop in May", DIKE_ONLY),
        ("PSV-101 on purettu", DIKE_ONLY),
        ("The relief valve is out of service", DIKE_ONLY),
        ("PSV-101: PFD 0.5", DIKE_ONLY),
        ("PSV-202 removed", BOTH),
        ("PSV-101 is sized for the fire case", BOTH),
        ("LOPA of the PSV-101 case", BOTH),
        ("Not for construction", BOTH),
    ],
)
@pytest.mark.parametrize("place", ["{note}\n\n{table}", "{table}\n\n{note}", "sheet"])
def test_a_note_outside_the_table(note, frequency, place):
    sheets = (
        [sheet(PLAIN), sheet(note, "Notes")] if place == "sheet" else [place.format(note=note, table=PLAIN)]
    )
    found = previewed(*sheets)
    assert (results(found), len(found.questions)) == (pytest.approx([frequency]), frequency != BOTH)


@pytest.mark.parametrize(
    ("remark", "frequency"),
    [
        ("Ventil wurde im Mai ausgebaut", DIKE_ONLY),
        ("Venttiili on ollut poissa kesäkuusta", DIKE_ONLY),
        ("Valvola smontata a marzo", DIKE_ONLY),
        ("阀门已送修", DIKE_ONLY),
        ("Ausgebaut 2021", DIKE_ONLY),
        ("Gone 03/2024", DIKE_ONLY),
        ("The vendor gives 0.5", DIKE_ONLY),
        ("RRF of 2 at best", DIKE_ONLY),
        ("See MOC 12 - ausgebaut", DIKE_ONLY),
        ("Set at 0.5 barg", BOTH),
        ("Tested 2024", BOTH),
        ("Siehe Datenblatt 12", BOTH),
        ("The vendor gives 0.01", BOTH),
    ],
)
def test_a_remark_in_another_language_or_with_a_number(remark, frequency):
    text = f"Cause,Frequency,IPL,PFD,Remarks\nLeak,0.2,Dike,0.01,\n,,PSV-101,0.1,{remark}"
    check(previewed(text), [frequency], frequency != BOTH)


@pytest.mark.parametrize(
    ("headers", "cells", "frequency", "asks"),
    [
        (",Remarks", ",PSV-101 wurde im Mai ausgebaut", DIKE_ONLY, 1),
        (",Remarks", ",Wurde im Mai ausgebaut", NEITHER, 1),
        (",Remarks", ",Worst case wind direction", BOTH, 0),
        (",Käytössä", ",N", NEITHER, 1),
        (",Verif. (Y/N)", ",Y", NEITHER, 1),
        (",Flag", ",0", NEITHER, 1),
        (",E/N", ",E", NEITHER, 1),
        (",Remarks", ",External pool fire scenario", BOTH, 0),
        (",OK?", ",N", BOTH, 0),
        (",ALARP?", ",N", BOTH, 0),
        (",Action needed", ",Y", BOTH, 0),
        (",Risk class", ",B", BOTH, 0),
        (",No. of pumps", ",3", 3 * BOTH, 1),
        (",Qty", ",2 pumps", 2 * BOTH, 1),
        (",Transfers per year", ",50", 50 * BOTH, 1),
        (",No. of pumps,Mitigated frequency", ",3,6e-4", 3 * BOTH, 0),
        (",No. of IPLs", ",2", BOTH, 0),
    ],
)
def test_a_further_column(headers, cells, frequency, asks):
    text = WIDE.format(headers, cells).replace("Frequency", "IEF")
    check(previewed(text), [frequency], asks)


@pytest.mark.parametrize(
    ("header", "dike", "valve"), [("E/N", "E", "N"), ("Inst.", "1", "0"), ("MOC", "N", "Y")]
)
def test_unknown_flags_are_asked_about_one_by_one(header, dike, valve):
    text = f"Cause,Frequency,{header},IPL,PFD\nLeak,0.2,{dike},Dike,0.01\n,,{valve},PSV-101,0.1"
    found = previewed(text)
    check(found, [NEITHER], 2)
    yes = next(q for q in found.questions if q.key.startswith(f"'{dike}'")).answers[1].mapping
    assert results(previewed(text, mapping=yes)) == pytest.approx([DIKE_ONLY])


def test_a_count_holds_for_its_cause_and_can_be_declined():
    text = "Cause,Frequency,Letkuja,IPL,PFD\nLeak,0.2,4,Dike,0.01\nLeak,0.2,,PSV-101,0.1"
    found = previewed(text)
    check(found, [4 * BOTH], 1)
    check(previewed(text, mapping=found.full_mapping()), [4 * BOTH], 1)
    assert results(previewed(text, mapping=found.questions[0].answers[0].mapping)) == pytest.approx([BOTH])


FORM = "Initiating event,Leak,0.2\nIPL 1,PSV-101,0.1\n{}\nIPL 2,Dike,0.01\nTMEL,,1e-4\n{}"


@pytest.mark.parametrize(
    ("between", "last", "frequency"),
    [
        ("Remark,Not credited", "", DIKE_ONLY),
        ("Remark,Never tested", "", DIKE_ONLY),
        ("Credited?,No", "", DIKE_ONLY),
        ("Remark,Both are out of service", "", NEITHER),
        ("", "Notes,IPL 1 is not independent", DIKE_ONLY),
        ("", "PSV-101 poistettu", DIKE_ONLY),
        ("Safeguards not credited", "", 0.02),
    ],
)
def test_the_other_lines_of_a_form(between, last, frequency):
    assert results(previewed(FORM.format(between, last))) == pytest.approx([frequency])


def test_a_subheading_where_each_scenario_is_a_column():
    text = "Scenario,A,B\nCause,Leak,Spill\nFrequency,0.2,0.2\nDike PFD,0.01,0.01"
    check(previewed(f"{text}\nFuture layers\nPSV PFD,0.1,0.1"), [DIKE_ONLY, DIKE_ONLY], 1)


@pytest.mark.parametrize("gap", ["\t", "   "])
def test_pasted_plain_text_says_what_it_lacks(gap):
    found = preview(PLAIN.replace(",", gap).encode(), PASTED)
    assert (results(found), warnings(found)) == (pytest.approx([BOTH]), ["styling-not-read"])


def test_columns_that_spaces_line_up_must_all_be_filled():
    assert "row 2" in previewed(PLAIN.replace("0.2", "").replace(",", "  ")).problems[0]


@pytest.mark.parametrize(
    ("text", "frequencies"),
    [
        ('Cause,Frequency,IPLs\nLeak,0.2,"Dike (0.01)\nProposed:\nTrip (0.1)\nVent (0.1)"', [DIKE_ONLY]),
        ("Proposed safeguards\nCause,Frequency,IPL,PFD\nLeak,0.2,Dike,0.01", [NEITHER]),
        ("Cause,Frequency,IPL 1,PFD,New,IPL 2,PFD,New\nLeak,0.2,Dike,0.01,0,Trip,0.1,1", [DIKE_ONLY]),
        ("Cause,Frequency,IPL,PFD,Notes\nLeak,0.2,PSV-1,0.1,\nFire,0.2,PSV-1,0.1,PSV-1 removed", [0.2, 0.2]),
        (
            "Scenario,Frequency,Ignition,Dike PFD\nA,0.2,0.1,0.01\n\nIgnition is not to be claimed",
            [DIKE_ONLY],
        ),
        ("Scenario,Frequency,IPL,PFD\nA,0.2,Deluge system,0.1\n\nThe deluge was removed", [NEITHER]),
        ("Scenario,Frequency,PSV PFD\nA,0.2,0.01\n\nPSV: pressure safety valve", [DIKE_ONLY]),
        (
            "Cause,Frequency,IPL,PFD\nLeak,0.2,,\n,,Alarm (not credited),\nFire,0.2,Alarm,0.01",
            [0.2, DIKE_ONLY],
        ),
    ],
)
def test_how_far_a_heading_or_a_note_reaches(text, frequencies):
    assert results(previewed(text)) == pytest.approx(frequencies)


def test_a_multiplied_frequency_is_written_plainly():
    study = previewed("Scenario,Cause,Frequency,No. of pumps\nA,Leak,0.1,3").study
    assert str(study.scenarios["A"].causes["leak"].frequency) == "0.3"


def test_a_warning_about_a_layer_stands_at_that_layer():
    (warning,) = previewed(f"{PLAIN}\n\nPSV-101 removed").study.import_warnings
    assert warning.place == ("layers", "PSV-101")


@pytest.mark.parametrize("heading", ["Not credited", "Ei hyväksytty"])
def test_a_subheading_beside_a_merged_cause(heading):
    merged = [(1, column, 3, column) for column in range(4)]
    check(previewed(sheet(LONG.format(f",,,,{heading}"), merged=merged)), [DIKE_ONLY], 1)


@pytest.mark.parametrize(
    ("other", "frequency", "asks"),
    [
        ("Tag,PFD,Status\nPSV-101,0.1,Removed", DIKE_ONLY, 1),
        ("Tag,Description,Drawing\nPSV-101,Relief valve on the feed drum,D-100", BOTH, 0),
    ],
)
def test_a_register_of_layers_counts_only_where_it_objects(other, frequency, asks):
    check(previewed(sheet(PLAIN), sheet(other, "Register")), [frequency], asks)


def test_a_key_of_likelihoods_is_no_severity_key():
    found = previewed(sheet(GRADED), sheet("Likelihood,Per year\n2,1e-2\n4,1e-4", "Key"))
    assert (targets(found), found.questions) == ([1e-3, 1e-2], ())


def test_a_key_that_cannot_be_read_leaves_the_target_in_doubt():
    found = previewed(sheet(GRADED), sheet("Severity,TMEL\n2,1e-2\n4,1e-5 to 1e-6", "Key"))
    assert (targets(found), len(found.questions)) == ([None, 1e-2], 1)
