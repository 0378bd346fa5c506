import csv
import io
import json
from operator import attrgetter

import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from strategies import studies
from workbooks import AWKWARD, awkward, bay, close, opened, saved, summary, tank

from lopa_core import LopaError, Study, evaluate, limits, load
from lopa_core.files.exporting import read_own_csv, read_own_workbook, write_csv, write_xlsx
from lopa_core.files.saving import save

seeded = settings(derandomize=True, deadline=None, max_examples=20, suppress_health_check=list(HealthCheck))


def same(first, second):
    assert json.dumps(first.to_data(), indent=1) == json.dumps(second.to_data(), indent=1)
    assert first.import_findings == second.import_findings


def same_results(first, second):
    judged = attrgetter(
        *("scenario", "outcome", "name", "band", "required_sil", "decision"),
        *("frequency", "lowest", "highest", "tolerable", "acceptable"),
    )
    assert list(map(judged, evaluate(first))) == close(map(judged, evaluate(second)))


def csv_rows(study):
    return list(csv.reader(io.StringIO(write_csv(study).decode("utf-8-sig"), newline="")))


def csv_bytes(rows, separator=",", encoding="utf-8"):
    output = io.StringIO(newline="")
    csv.writer(output, delimiter=separator).writerows(rows)
    return output.getvalue().encode(encoding)


@seeded
@given(studies())
def test_any_study_survives_both_formats(study):
    same(read_own_workbook(write_xlsx(study), "a.xlsx"), study)
    back = read_own_csv(write_csv(study), "a.csv")
    same_results(back, study)
    assert back.import_findings == study.import_findings


@pytest.mark.parametrize("make", [lambda: load("unit"), tank, bay, awkward, Study])
def test_known_studies_survive_the_workbook(make):
    study = make()
    same(read_own_workbook(write_xlsx(study), "a.xlsx"), study)


def test_a_workbook_saved_by_openpyxl_reads_back():
    same(read_own_workbook(saved(opened(write_xlsx(tank()))), "a.xlsx"), tank())


def test_stored_results_are_those_worked_by_hand():
    assert summary(write_xlsx(tank())) == close(
        [
            (8e-5, 1e-4, "Tolerable if ALARP", 1, 1, "none"),
            (3.5e-5, 1e-5, "Intolerable", 3.5, 1 / 3.5, "below SIL 1"),
            (0.02, 1e-5, "Intolerable", 2000, 5e-4, "SIL 3"),
            (1.752 * 0.00219, 1e-4, "Intolerable", 38.3688, 1 / 38.3688, "SIL 1"),
        ]
    )


def test_text_stays_text_in_the_workbook():
    rows = opened(write_xlsx(awkward()))["Layers"].iter_rows(min_row=5)
    cells = [cell for row in rows if row[0].value == "Protection layer" for cell in row[1:3]]
    assert {(cell.data_type, cell.number_format, cell.hyperlink) for cell in cells} == {("s", "@", None)}
    assert [cell.value for cell in cells[:8:2]] == AWKWARD[:4]


def test_text_stays_text_in_the_csv():
    rows = csv_rows(awkward())
    assert not [cell for row in rows for cell in row if cell.lstrip().startswith(tuple("=+-@"))]
    assert [row[1] for row in rows if row[0] == "Cause"][:11] == [f"'{text}" for text in AWKWARD[:11]]
    same(read_own_csv(write_csv(awkward()), "a.csv"), awkward())


def test_the_csv_is_a_rectangle_that_excel_takes_for_utf8():
    assert write_csv(tank()).startswith(b"\xef\xbb\xbfLOPA item,")
    header, first, *rest = csv_rows(tank())
    assert {len(row) for row in rest} == {len(header)}
    assert float(first[header.index("Frequency (/yr)")]) == pytest.approx(8e-5)


def test_a_csv_saved_again_with_decimal_commas_and_three_digits():
    def as_german_excel(text):
        try:
            return (f"{float(text):.2E}" if 0 < float(text) < 1e-3 else f"{float(text):g}").replace(".", ",")
        except ValueError:
            return text

    rows = [list(map(as_german_excel, row)) for row in csv_rows(tank())]
    back = read_own_csv(csv_bytes(rows, ";", "utf-16"), "a.csv")
    same_results(back, tank())
    assert back.import_findings == ()


def test_an_edit_to_the_csv_comes_back_and_its_old_results_are_reported():
    rows = csv_rows(tank())
    next(row for row in rows if row[1] == "pump")[rows[0].index("Input")] = "1"
    back = read_own_csv(csv_bytes(rows), "a.csv")
    assert evaluate(back).of("surge")[0].frequency == pytest.approx(0.01)
    assert {finding.code for finding in back.import_findings} == {"stated-result-differs"}


def test_an_open_quote_is_refused():
    with pytest.raises(LopaError, match=r"a\.csv, row 2: a quote"):
        read_own_csv(b'LOPA item,Point value\nScenario,"open\nCause,x\n', "a.csv")


@pytest.mark.parametrize("data", [b"", b"LOPA item,PFD\nA,0.1\n", b"PK\x03\x04 cut", b"\xd0\xcf\x11\xe0 old"])
def test_other_files_are_not_ours(data):
    assert read_own_csv(data, "a") is None
    assert read_own_workbook(data, "a") is None


def test_another_workbook_is_not_ours():
    book = openpyxl.Workbook()
    assert read_own_workbook(saved(book), "a.xlsx") is None
    book.active.append(["LOPA item", "PFD"])
    assert read_own_workbook(saved(book), "a.xlsx") is None


def test_values_pasted_into_a_new_workbook_read_back():
    book = openpyxl.Workbook()
    for page in opened(write_xlsx(tank()), data_only=True):
        copy = book.create_sheet()
        for row in page.values:
            copy.append(row)
    same(read_own_workbook(saved(book), "a.xlsx"), tank())


def test_columns_may_change_places():
    same_results(read_own_csv(csv_bytes(row[::-1] for row in csv_rows(tank())), "a.csv"), tank())


@pytest.mark.parametrize("name", ["a.xlsx", "a.csv"])
def test_a_saved_export_loads(tmp_path, name):
    save(awkward(), tmp_path / name)
    same(load(tmp_path / name), awkward())


@pytest.mark.parametrize("write", [write_csv, write_xlsx])
def test_text_too_long_for_a_cell_is_refused_and_not_cut(write):
    study = tank()
    study.layers["dike"].notes = "x" * 32_768
    with pytest.raises(LopaError, match=r"layers > dike > notes: .* 32,767 characters"):
        write(study)


def test_words_opinions_and_a_generic_rate_keep_their_form_in_the_csv():
    back, study = read_own_csv(write_csv(bay()), "a.csv"), bay()
    for key in ("vent", "valve", "dike"):
        assert back.layers[key].to_data() == study.layers[key].to_data()
    assert back.scenarios["seen"].causes["c"].frequency.prior.point == 0.144
    same_results(back, study)


@pytest.mark.parametrize(
    ("suffix", "limit"),
    [
        (".csv", "FILE_BYTES"),
        (".csv", "CELLS"),
        *((".xlsx", key) for key in ("FILE_BYTES", "UNPACKED_BYTES", "CELLS", "ROWS")),
    ],
)
def test_an_export_opens_again_or_is_refused(suffix, limit, tmp_path, monkeypatch):
    outcomes = set()
    for most in (10, 100, 1_000, 10_000, 1_000_000):
        monkeypatch.setattr(limits, limit, most)
        try:
            save(tank(), path := tmp_path / f"{most}{suffix}")
        except LopaError as error:
            assert "past the limit" in str(error) and not path.exists()
            outcomes.add("refused")
        else:
            same_results(load(path), tank())
            outcomes.add("opened")
            break
    assert outcomes == {"refused", "opened"}


@pytest.mark.parametrize("write", [write_csv, write_xlsx])
def test_a_half_edited_alternative_is_not_exported(write):
    study = Study.from_data(tank().to_data() | {"alternatives": {"a": {"layers": {"dike": {"pfd": "0.1"}}}}})
    study.alternatives["a"].layers = {"dike": {"pfd": "7"}}
    with pytest.raises(LopaError, match=r"(?s)would not open again.*alternatives > a > layers > dike"):
        write(study)


def test_a_verdict_that_a_doubt_holds_to_alarp_comes_back_without_a_warning(tmp_path):
    study = Study(
        criteria={"c": {"tolerable": 0.05, "acceptable": 1e-3}},
        layers={"alarm": {"pfd": 1e-3}},
        scenarios={"s": {"criterion": "c", "causes": {"a": {"frequency": 0.1, "layers": ["alarm"]}}}},
    )
    save(study, tmp_path / "out.xlsx")
    assert not load(tmp_path / "out.xlsx").import_warnings
