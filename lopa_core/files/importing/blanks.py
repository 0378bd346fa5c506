"""A modifier that is filled for a scenario's first cause and blank for a later one."""

from dataclasses import replace
from typing import NamedTuple

from .audit import states_own_frequency
from .doubts import Doubt, ask, quoted
from .drafts import CauseDraft, ScenarioDraft, Term
from .entries import Row
from .groups import Group


class LaterCause(NamedTuple):
    scenario: ScenarioDraft
    cause: CauseDraft
    row: Row


def continue_modifiers(groups: list[Group], later: list[LaterCause]) -> None:
    """A blank continues the value above if the row's own result says so. Otherwise it is asked about."""
    columns = {group.columns[0].index: group.columns for group in groups}
    for scenario, cause, row in later:
        blank = {
            key: term
            for key, term in scenario.causes[0].modifiers.items()
            if key not in cause.modifiers and not any(map(row.cell, columns[term.column]))
        }
        if not blank or states_own_frequency(cause):
            continue
        settled = states_own_frequency(replace(cause, modifiers=cause.modifiers | blank))
        for key, term in blank.items():
            where = row.table.sheet.where(row.number, term.column)
            if settled:
                message = f"'{term.name}' is blank, and continues as {term.value} from {term.where}."
                scenario.remark("cell-continued", where, message, warning=False)
            is_certain = settled or (term.value is not None and term.value.a == 1)
            if is_certain or ask(_doubt(term), where, term.name, row.table.answers, scenario.remarks):
                cause.modifiers[key] = term


def _doubt(term: Term) -> Doubt:
    question = "This is blank. Does the value of the scenario's first cause hold here too?"
    return Doubt(f"blank {quoted(term.name)}", question, "It holds", "It is 1", "cell-continued")
