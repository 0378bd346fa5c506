"""What holds for the whole study: its title, record and settings, and the company's look-up table."""

from markupsafe import Markup

from lopa_core import Criterion, editing
from lopa_core.methods.lookup import Table, lookup_table
from lopa_core.model import Item
from lopa_core.model.settings import FrequencyClass

from ...screen.controls import Controls, key_of
from ...screen.fields import text_of
from ...screen.markup import Content, tag
from ...state import State
from ..editing.adding import add_button
from ..editing.cells import cell, labelled_cell, name_cell
from ..editing.details import plain_fields
from ..editing.menus import item_menu
from ..files.comparing import COMPARE, ask_to_compare
from ..files.dialogs import FileDialogs
from ..parts import card
from ..record.meetings import meeting_rows
from .listing import grid
from .registers import SECTION


def study_form(ui: Controls, state: State) -> Content:
    def form(item: Item) -> Markup:
        return tag("div.form", [labelled_cell(ui, state, item, key) for key in plain_fields(item)])

    more = tag(
        "div.row",
        ui.button("record/actions", "Actions and gaps ›", lambda: ui.keep(SECTION, "actions"), "link"),
        ui.button("record/compare", COMPARE, lambda: ask_to_compare(ui, FileDialogs.of(state)), "link"),
    )
    record = card("The record", tag("div.stack", meeting_rows(ui, state), more))
    label = "The study's own words, such as “rare” ›"
    words = tag("div.row", ui.button("study/words", label, lambda: ui.keep(SECTION, "words"), "link"))
    study = tag("div.stack", card("The study", tag("div.stack", form(state.study), words)), record)
    return tag("div.ws-study", study, card("Method settings", form(state.study.settings)))


def lookup_form(ui: Controls, state: State) -> Content:
    lookup, criteria = state.study.lookup, list(state.study.criteria.values())
    counts = tag("label.row", "The cells count", cell(ui, state, lookup, "counts", "The cells count"))
    bar = tag("div.ws-bar", add_button(ui, state, lookup, "classes", "primary"), counts)
    if not lookup.classes:
        start = ui.button(
            "worksheet/lookup/start",
            "Start from the derived table",
            lambda: _adopt(state, lookup_table(state.study, state.results())),
            disabled=not criteria,
        )
        words = (
            "The look-up method now uses a table that is derived from the criteria. If your company has "
            f"its own, enter the {lookup.counts} that it asks for in each class of unmitigated frequency."
        )
        return [bar, card("No company table", tag("div.stack", tag("p", words), tag("div.row", start)))]
    head = ["Class", "Unmitigated frequency up to, /yr", *(criterion.label for criterion in criteria)]
    rows = [_row(ui, state, row, criteria) for row in lookup.classes.values()]
    return [bar, grid("Look-up table", head, rows, "ws-lookup")]


def _adopt(state: State, table: Table) -> None:
    with state.study.batch("edit"):
        for number, row in enumerate(table.rows, 1):
            needs = {
                each.criterion: each.needed
                for each in table.cells
                if each.row == row and each.needed is not None
            }
            editing.add(state.study.lookup, "classes", f"Class {number}", up_to=row.up_to, needs=needs)


def _row(ui: Controls, state: State, row: FrequencyClass, criteria: list[Criterion]) -> Markup:
    def need(criterion: Criterion) -> Markup:
        def put(text: str) -> None:
            with state.study.batch("edit"):
                if not text.strip():
                    row.needs.pop(criterion.id, None)
                elif stated is None:
                    row.needs[criterion.id] = text
                else:
                    stated.amount = text

        stated = row.needs.get(criterion.id)
        label = f"Needed for {criterion.label} in {row.label}"
        value = "" if stated is None else text_of(stated, "amount")
        return tag(
            "span.cell",
            ui.text(key_of(*row.place, "needs", criterion.id), value, put, label, placeholder="–"),
        )

    cells = [
        tag("div.entry", name_cell(ui, state, row), item_menu(ui, state, row)),
        cell(ui, state, row, "up_to", f"Upper edge of {row.label}"),
        *map(need, criteria),
    ]
    return tag("tbody", tag("tr", [tag("td", each) for each in cells]), data_key=key_of(*row.place))
