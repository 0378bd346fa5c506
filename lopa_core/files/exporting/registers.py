"""The sheets that the worksheet draws on: layers, criteria, and the rest of the study."""

import math

from ...evaluation.shares import shares
from ...formulas.frequency import demand_cap, raised_cap
from ...model import Layer, Part, Parts, Study
from . import entries, formulas, layout
from .entries import Entry
from .rows import Cell, Note, Row, Sheet


class Register(Sheet):
    """A sheet whose items the worksheet finds by their ids."""

    def __init__(self, table: layout.Table, same_words: str) -> None:
        super().__init__(table, same_words)
        self.by_id: dict[str, Row] = {}

    def link(self, row: Row, key: str) -> None:
        """Make a row of the worksheet refer to the item with this id."""
        target = self.by_id.get(key)
        row.enter_id(key)
        row.cells["input"] = Cell(layout.ELSEWHERE[row.label])
        found = formulas.register_row(row.at("id"), self.at(target, "id") if target else "", self.ids())
        row.calculate("link", found, float(target.number if target else formulas.NO_ROW))
        name = formulas.known(self.lookup(row, "name") + '&""')
        row.calculate("name", name, target.cells["name"].value if target else None)

    def lookup(self, row: Row, column: str) -> str:
        return formulas.looked_up(self.column(column), row.at("link"))


def layers_sheet(study: Study, same_words: str) -> Register:
    sheet = Register(layout.LAYERS, same_words)
    for position, (key, layer) in enumerate(study.layers.items(), 1):
        row = sheet.by_id[key] = sheet.add_item(layout.LAYER, layer)
        if isinstance(layer.pfd, Parts):
            total = "+".join([_part(sheet, part, layer, row) for part in layer.pfd.parts.values()])
            whole = f"AND({sheet.same_rows(row, position == len(study.layers))},{total}>0,{total}<=1)"
            row.derive("pfd", formulas.known(total, whole), float(layer.pfd_value or 0))
        else:
            _stated_pfd(row)
        status, point = row.at("status"), row.at("point")
        row.calculate(
            "credit", formulas.credit(status, point), row.cells["point"].value if layer.credited else 1.0
        )
        row.calculate("cap", formulas.demand_cap(status, row.at("test_interval"), point), _cap(layer))
    return sheet


def _stated_pfd(row: Row) -> None:
    """The PFD's point value. It follows a test interval that is changed, unless it is changed too."""
    (formula, value), pfd, years = row.point("pfd"), row.cells["pfd"].value, row.cells["test_interval"].value
    if pfd == "" or isinstance(years, str):
        row.calculate("point", formula, value)
        return
    interval = row.at("test_interval")
    row.spelling[layout.EXPORTED] = [pfd, years]
    moved = f'AND({formulas.same(row.at("pfd"), pfd)},{interval}<>"",NOT({formulas.same(interval, years)}))'
    follows = row.calculate("link", f"IF({moved},1,0)", 0.0) + "=1"
    row.calculate("point", f"IF({follows},{formulas.retested(formula, interval, years)},{formula})", value)
    row.cells["remark"] = Note("", f'IF({follows},{formulas.text(formulas.FOLLOWS)},"")')


def _cap(layer: Layer) -> Entry:
    if not (layer.test_interval and layer.credited):
        return formulas.NO_LIMIT
    pfd = layer.pfd_value
    cap = float(raised_cap(demand_cap(layer.test_interval.point), pfd.point if pfd else 0))
    return formulas.NO_LIMIT if cap == math.inf else cap


def modifiers_sheet(study: Study, same_words: str) -> Register:
    sheet = Register(layout.MODIFIERS, same_words)
    for key, modifier in study.modifiers.items():
        sheet.by_id[key] = sheet.add_item(layout.SHARED_MODIFIER, modifier)
        sheet.by_id[key].point_of("input")
    return sheet


def _part(sheet: Sheet, part: Part, layer: Layer, layer_row: Row) -> str:
    row = sheet.add_item(layout.PART, part)
    inputs = {
        key: row.details[key].point_of("name", None if key == "undetected" else 0.0)
        for key in layout.PART.always
        if key != "voting"
    }
    for key, blank in (("coverage", 1.0), ("mission", 0.0)):
        if key in row.details:
            inputs[key] = row.details[key].point_of("name", blank)
    voting = row.details["voting"].at("name")
    formula = formulas.voted_pfd(layer_row.at("test_interval"), voting=voting, **inputs)
    return row.calculate("point", formula, part.pfd(float(layer.test_interval or 0)))


def criteria_sheet(study: Study, same_words: str) -> Register:
    sheet, worksheet = Register(layout.CRITERIA, same_words), Sheet(layout.WORKSHEET)
    kind = formulas.text(layout.USED_CRITERION)
    users = f"COUNTIFS({worksheet.column('item')},{kind},{worksheet.column('link')},ROW())"
    for key, amount in shares(study).items():
        criterion = study.criteria[key]
        row = sheet.by_id[key] = sheet.add_item(layout.CRITERION, criterion)
        share = row.calculate("share", formulas.share(row.at("shared_by"), users), float(amount))
        for column, name in (("limit", "tolerable"), ("lower_limit", "acceptable")):
            line, optional = criterion.stored(name), name == "acceptable"
            formula = formulas.limit(row.at(name), criterion.fields()[name], share, optional)
            if line and row.cells[name].held:
                exported = formulas.known(f"{line.point:.15G}/{share}", same_words if line.words() else "")
                formula = f"IF({formulas.same(row.at(name), row.cells[name].value)},{exported},{formula})"
            missing = formulas.NO_LIMIT if optional else None
            row.calculate(column, formula, line.point / amount if line else missing)
    return sheet


def about_sheet(study: Study) -> Sheet:
    sheet = Sheet(layout.ABOUT)
    words = sheet.add_item(layout.STUDY, study).details.get("words")
    if words:
        words.calculate("link", f"IF({formulas.same(words.at('name'), words.cells['name'].value)},1,0)", 1.0)
        sheet.same_words = f"{sheet.at(words, 'link')}=1"
    for alternative in study.alternatives.values():
        sheet.add_item(layout.ALTERNATIVE, alternative)
    for decision in study.decisions.values():
        sheet.add_item(layout.DECISION, decision)
    for action in study.actions.values():
        sheet.add_item(layout.ACTION, action)
    sheet.add_item(layout.SETTINGS, study.settings)
    if study.appraisal.to_data():
        sheet.add_item(layout.APPRAISAL, study.appraisal)
    if study.matrix.to_data():
        sheet.add_item(layout.MATRIX, study.matrix)
    if study.lookup.to_data():
        sheet.add_item(layout.LOOKUP, study.lookup)
    for row in study.lookup.classes.values():
        sheet.add_item(layout.FREQUENCY_CLASS, row)
    for finding in study.import_warnings:
        line = sheet.add(layout.WARNING, ())
        line.enter_id(finding.code)
        line.enter_text("name", finding.message)
        line.enter_text("source", str(entries.to_entry(entries.PLACE, list(finding.place))))
    return sheet
