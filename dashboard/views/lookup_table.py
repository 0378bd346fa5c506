"""The screening look-up table. It needs the whole study, so it is drawn only while it is open."""

from markupsafe import Markup

from lopa_core import OutcomeResult, wording
from lopa_core.methods.lookup import Placement, Table, lookup_table

from ..charts.lookup_table import lookup_grid
from ..screen.controls import Controls, key_of
from ..screen.figures import figure
from ..screen.markup import Content, tag
from ..screen.paging import page_of
from ..state import State
from ..tables import html_table, scenario_title
from .parts import badge

_ONLY = {"doubted": "Passes only as claimed", "unsure": "Passes only on point values"}


def passing(passes: bool | None, verdict: wording.Verdict) -> Markup:
    """A screening method's verdict. It is no plain pass where the outcome's own verdict gives none."""
    if passes is None:
        return tag("span.badge.incomplete", "No verdict")
    if not passes:
        return tag("span.badge.intolerable", "Fails")
    if verdict.passes:
        return tag("span.badge.passes", "Passes")
    return tag(f"span.badge.{verdict.standing}", _ONLY.get(verdict.standing, "Passes only this table"))


def lookup_fold(ui: Controls, state: State, view: str, chosen: OutcomeResult | None = None) -> Markup:
    def body() -> Content:
        table = state.cached("lookup", lambda: lookup_table(state.study, state.results()))
        whose = (
            "The table is derived from the criteria." if table.derived else "The table is the study's own."
        )
        about = f"{whose} Each outcome lies in the class of its frequency without any layer."
        if table.counts == "credits":
            about += f" One credit is a PFD of {wording.fuzzy(state.study.settings.credit_pfd)}."
        if table.unplaced:
            about += f" {wording.count(len(table.unplaced), 'outcome')} cannot be placed: see the list."
        if hopeful := sum(each.more_hopeful for cell in table.cells for each in cell.placed):
            about += f" It passes {wording.count(hopeful, 'outcome')} that the full equation fails."
        passed = (each.result for cell in table.cells for each in cell.placed if each.passes)
        frail = {(r.scenario, r.outcome) for r in passed if not state.verdicts().of(r).passes}
        key = f"{view}/lookup/list"
        return [
            figure(ui, lookup_grid(table, chosen, frail), "lookup") if table.cells else None,
            tag("p.hint", about),
            ui.fold(key, "The outcomes in the table", lambda: _list(ui, state, key, table)),
        ]

    return ui.fold(f"{view}/lookup", "Look-up table", body)


def _list(ui: Controls, state: State, key: str, table: Table) -> Content:
    def row(each: Placement) -> list[Content]:
        result = each.result
        link = ui.button(
            f"{key}/{key_of(result.scenario, result.outcome)}",
            f"{scenario_title(state.study.scenarios[result.scenario])}: {result.name}",
            lambda: state.go(result.scenario, result.outcome, "scenario"),
            "link",
        )
        verdict = state.verdicts().of(result)
        return [link, each.summary, passing(each.passes, verdict), badge(verdict.standing)]

    placed = [*table.unplaced, *(each for cell in table.cells for each in cell.placed)]
    placed.sort(key=lambda each: (not each.more_hopeful, each.passes is not None, bool(each.passes)))
    page, pager = page_of(ui, f"{key}/page", placed, "outcome", 20)
    head: list[Content] = ["Outcome", "In the table", "Verdict", "Full equation"]
    return [pager, html_table("The outcomes in the table", head, [*map(row, page)])]
