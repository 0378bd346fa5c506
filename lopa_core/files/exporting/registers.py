"""The sheets that the worksheet draws on: layers, criteria, and the rest of the study."""

from ...evaluation.shares import shares
from ...formulas.frequency import demand_cap
from ...model import Layer, Part, Parts, Study
from . import entries, formulas, layout
from .rows import Cell, Row, Sheet


class Register(Sheet):
    """A sheet whose items the worksheet finds by their ids."""

    def __init__(self, table: layout.Table) -> None:
        super().__init__(table)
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


def layers_sheet(study: Study) -> Register:
    sheet = Register(layout.LAYERS)
    for position, (key, layer) in enumerate(study.layers.items(), 1):
        row = sheet.by_id[key] = sheet.add_item(layout.LAYER, layer)
        if isinstance(layer.pfd, Parts):
            total = "+".join([_part(sheet, part, layer, row) for part in layer.pfd.parts.values()])
            whole = f"AND({sheet.same_rows(row, position == len(study.layers))},{total}>0,{total}<=1)"
            row.derive("pfd", formulas.known(total, whole), float(layer.pfd_value or 0))
        else:
            row.point_of("pfd")
        status, interval = row.at("status"), layer.test_interval
        pfd = row.cells["point"].value if layer.credited else 1.0
        row.calculate("credit", formulas.credit(status, row.at("point")), pfd)
        cap = demand_cap(interval.point) if interval and layer.credited else formulas.NO_LIMIT
        row.calculate("cap", formulas.demand_cap(status, row.at("test_interval")), cap)
    return sheet


def _part(sheet: Sheet, part: Part, layer: Layer, layer_row: Row) -> str:
    row = sheet.add_item(layout.PART, part)
    inputs = {
        key: row.details[key].point_of("name", None if key == "undetected" else 0.0)
        for key in layout.PART.always
        if key != "voting"
    }
    voting = row.details["voting"].at("name")
    formula = formulas.voted_pfd(layer_row.at("test_interval"), voting=voting, **inputs)
    return row.calculate("point", formula, part.pfd(float(layer.test_interval or 0)))


def criteria_sheet(study: Study) -> Register:
    sheet, worksheet = Register(layout.CRITERIA), Sheet(layout.WORKSHEET)
    kind = formulas.text(layout.USED_CRITERION)
    users = f"COUNTIFS({worksheet.column('item')},{kind},{worksheet.column('link')},ROW())"
    for key, amount in shares(study).items():
        criterion = study.criteria[key]
        row = sheet.by_id[key] = sheet.add_item(layout.CRITERION, criterion)
        share = row.calculate("share", formulas.share(row.at("shared_by"), users), float(amount))
        for column, name in (("limit", "tolerable"), ("lower_limit", "acceptable")):
            line, optional = criterion.stored(name), name == "acceptable"
            formula = formulas.limit(row.at(name), criterion.fields()[name], share, optional)
            missing = formulas.NO_LIMIT if optional else None
            row.calculate(column, formula, line.point / amount if line else missing)
    return sheet


def about_sheet(study: Study) -> Sheet:
    sheet = Sheet(layout.ABOUT)
    sheet.add_item(layout.STUDY, study)
    for alternative in study.alternatives.values():
        sheet.add_item(layout.ALTERNATIVE, alternative)
    for decision in study.decisions.values():
        sheet.add_item(layout.DECISION, decision)
    for action in study.actions.values():
        sheet.add_item(layout.ACTION, action)
    sheet.add_item(layout.SETTINGS, study.settings)
    if study.appraisal.to_data():
        sheet.add_item(layout.APPRAISAL, study.appraisal)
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
