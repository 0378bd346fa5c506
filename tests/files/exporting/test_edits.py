"""An edit in the workbook comes back, or is reported by its cell."""

import datetime

import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font
from workbooks import cell, edited, opened, saved, tank

from lopa_core import LopaError
from lopa_core.files.exporting import read_own_workbook, write_xlsx


@pytest.fixture
def book():
    return opened(write_xlsx(tank()))


def read(data):
    return read_own_workbook(data, "a.xlsx")


def messages(study):
    assert all(finding.is_open_warning for finding in study.import_findings)
    return "\n".join(f"{finding.code}: {finding.message}" for finding in study.import_findings)


def insert(page, above, *values):
    page.insert_rows(above)
    for column, value in enumerate(values, 1):
        page.cell(above, column, value)


def test_edited_inputs_come_back_and_nothing_else_changes():
    back = read(
        edited(
            ("Layers", "Protection layer", "dike", "PFD", 0.02),
            ("Layers", "Protection layer", "dike", "Description", 101),
            ("Layers", "Protection layer", "alarm", "PFD", "~0.01..1"),
            ("Layers", "Protection layer", "alarm", "Uses", "LT-2, LT-3"),
            ("Layers", "Protection layer", "trip", "Status", "Credited"),
            ("Layers", "Protection layer", "trip", "Test interval (yr)", 0.5),
            ("Layers", "Undetected (/h)", None, "Description", 1e-6),
            ("Worksheet", "Cause", "pump", "Input", "1e-3/h"),
            ("Worksheet", "Exposure (h)", None, "Description", "40000"),
            ("Worksheet", "Outcome", "fire", "Input", "none"),
            ("Worksheet", "Criterion", "fire", "ID", "death"),
            ("Worksheet", "Modifier", "ignition", "Input", None),
            ("Study", "Title", None, "Description", "Tank 2"),
        )
    )
    study = tank()
    layers, spill = study.layers, study.scenarios["spill"]
    layers["dike"].pfd, layers["dike"].name = "0.02", "101"
    layers["alarm"].pfd, layers["alarm"].uses = "~0.01..1", ["LT-2", "LT-3"]
    layers["trip"].status, layers["trip"].test_interval = "credited", "0.5 yr"
    layers["trip"].pfd = "0.0005..0.005"
    layers["sif"].pfd.parts["valve"].undetected = "1e-6/h"
    study.scenarios["surge"].causes["pump"].frequency = "1e-3/h"
    study.scenarios["burst"].causes["seen"].frequency.exposure = "40000 h"
    spill.outcomes["fire"].modifiers, spill.outcomes["fire"].criterion = [], "death"
    spill.modifiers["ignition"].probability = None
    study.title = "Tank 2"
    assert back.to_data() == study.to_data()
    (note,) = back.import_findings
    assert (note.code, note.level, note.place) == ("pfd-followed", "note", ("layers", "trip"))


def test_added_and_deleted_rows_come_back(book):
    page = book["Worksheet"]
    insert(page, cell(book, "Worksheet", "Layer", "sif", "ID").row + 1, "layer", "relief")
    page.append(["Scenario", "new"])
    page.append(["Cause", "leak", "Leak", None, 0.3])
    page.append(["Criterion", "fire"])
    book["Layers"].append(["Protection layer", "relief", None, None, 0.01])
    back = read(saved(book))
    assert back.scenarios["burst"].causes["seen"].layers == ("sif", "relief")
    assert back.scenarios["new"].to_data() == {
        "criterion": "fire",
        "causes": {"leak": {"name": "Leak", "frequency": "0.3"}},
    }
    page.delete_rows(cell(book, "Worksheet", "Layer", "sif", "ID").row)
    assert read(saved(book)).scenarios["burst"].causes["seen"].layers == ("relief",)


def test_a_number_typed_over_evidence_is_used_and_the_loss_is_reported(book):
    typed = cell(book, "Worksheet", "Cause", "seen", "Input")
    typed.value = 0.5
    back = read(saved(book))
    assert back.scenarios["burst"].causes["seen"].frequency.point == 0.5
    assert f"cell {typed.coordinate}: the typed value 0.5 was used, so 'Counted events'" in messages(back)


def test_cells_that_do_not_come_back_are_each_reported(book):
    cells = [
        cell(book, "Worksheet", "Layer", "ALARM", "Point value"),
        cell(book, "Worksheet", "Layer", "dike", "Description"),
        cell(book, "Worksheet", "Layer", "sif", "Input"),
        cell(book, "Layers", "Protection layer", "dike", "Credited PFD"),
        book["Summary"]["E5"],
        book["Summary"]["A1"],
        book["Criteria"]["R5"],
        book["Criteria"]["A20"],
        book.create_sheet("Mine")["B2"],
    ]
    for changed in cells:
        changed.value = 0.003
    back = read(saved(book))
    assert back.to_data() == tank().to_data() | {"import_warnings": back.to_data()["import_warnings"]}
    assert len(back.import_findings) == len(cells)
    for changed in cells:
        assert f"sheet '{changed.parent.title}', cell {changed.coordinate}: " in messages(back)
    assert "the file showed 0.003, but its inputs gave 0.01," in messages(back)


@pytest.mark.parametrize(
    ("where", "value", "reason"),
    [
        (("Layers", "Protection layer", "dike", "PFD"), 100, "did you mean RRF 100"),
        (("Layers", "Protection layer", "dike", "PFD"), "=1/100", "recalculate and save again"),
        (("Layers", "Protection layer", "ALARM", "ID"), "dike", "already given in"),
        (("Layers", "Protection layer", "alarm", "Uses"), "a, [b", "not valid"),
        (("Worksheet", "Cause", "pump", "Input"), datetime.date(2026, 1, 10), "Cannot read"),
        (("Worksheet", "Cause", "pump", "Input"), "1,000", "two ways"),
        (("Worksheet", "Cause", "pump", "Input"), "#DIV/0!", "shows #DIV/0!"),
        (("Worksheet", "Cause", "pump", "ID"), None, "needs an ID"),
        (("Worksheet", "Cause", "error", "LOPA item"), "Caus", "Did you mean 'cause'"),
        (("Worksheet", "Layer", "dike", "ID"), "dyke", "Did you mean 'dike'"),
    ],
)
def test_a_bad_input_is_refused_by_its_cell(book, where, value, reason):
    changed = cell(book, *where)
    changed.value = value
    with pytest.raises(LopaError, match=f"a.xlsx.*sheet '{where[0]}', cell {changed.coordinate}: .*{reason}"):
        read(saved(book))


def test_a_lost_column_does_not_credit_a_proposed_layer(book):
    book["Layers"]["F4"] = "State"
    with pytest.raises(LopaError, match="needs the column 'Status'"):
        read(saved(book))


def test_a_lost_sheet_does_not_reset_the_settings(book):
    del book["Study"]
    with pytest.raises(LopaError, match="'Study' or its sheet is missing"):
        read(saved(book))


@pytest.mark.parametrize(
    ("label", "key", "sheet"), [("Layer", "dike", "Layers"), ("Criterion", "fire", "Criteria")]
)
def test_an_input_that_belongs_on_another_sheet_says_so_and_refuses_a_value(book, label, key, sheet):
    pointer = cell(book, "Worksheet", label, key, "Input")
    assert pointer.value == f"see {sheet}"
    (rule,) = [r for r in book["Worksheet"].data_validations.dataValidation if pointer.coordinate in r.sqref]
    assert rule.showErrorMessage and f"sheet {sheet}" in rule.error
    pointer.value = 0.5
    assert f"{pointer.coordinate}: 0.5 was not read. Enter this value on the sheet {sheet}" in messages(
        read(saved(book))
    )


def test_strike_out_and_comments_are_not_passed_over_in_silence(book):
    struck = cell(book, "Layers", "Protection layer", "dike", "PFD")
    struck.font = Font(strike=True)
    cell(book, "Layers", "Protection layer", "alarm", "PFD").comment = Comment("Out of service", "Operations")
    said = messages(read(saved(book)))
    assert f"cell {struck.coordinate}: This is struck out, but it was read and still counts" in said
    assert "The comment 'Out of service' was not acted on" in said
