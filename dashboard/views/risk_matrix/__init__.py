"""The Overview's risk matrix. It is offered once a criterion has a severity."""

from functools import partial

from markupsafe import Markup

from lopa_core import Study
from lopa_core.methods.risk_matrix import columns, has_matrix, receptors

from ...charts.risk_matrix import receptor_name
from ...screen.controls import Controls
from ...screen.markup import tag
from ...state import State
from ..parts import card
from .cells import cells
from .fuzzy import fuzzy

_FORM, _RECEPTOR, _FUZZY = "overview/form", "matrix/receptor", "matrix/fuzzy"


def shows_matrix(ui: Controls, study: Study) -> bool:
    return ui.kept(_FORM, str) == "matrix" and has_matrix(study)


def list_or_matrix(ui: Controls, study: Study) -> Markup | None:
    if not has_matrix(study):
        return None
    chosen = "matrix" if shows_matrix(ui, study) else "list"
    forms = {"list": "List", "matrix": "Risk matrix"}
    return ui.choice(_FORM, chosen, forms, partial(ui.keep, _FORM), "Show the outcomes as")


def matrix_card(ui: Controls, state: State) -> Markup:
    """One receptor's matrix: at first that of the outcome that stands worst."""
    study, known = state.study, receptors(state.study)
    if ui.kept(_RECEPTOR, lambda: None) not in known:
        ui.keep(_RECEPTOR, _of_the_worst(state))
    receptor = ui.kept(_RECEPTOR, str)
    names = {each: receptor_name(each) for each in known}
    is_graded = any(column.severity is not None for column in columns(study, receptor))
    is_fuzzy = ui.kept(_FUZZY, bool) and is_graded
    switch = ui.switch(_FUZZY, is_fuzzy, partial(ui.keep, _FUZZY), "Fuzzy")
    head = tag(
        "div.card-head.matrix-head",
        tag("h2", "Risk matrix"),
        ui.choice(_RECEPTOR, receptor, names, partial(ui.keep, _RECEPTOR), "Receptor")
        if any(known)
        else None,
        tag("label.row", switch, "Fuzzy", title="Rank the outcomes within their bands")
        if is_graded
        else None,
        list_or_matrix(ui, study),
    )
    return card("", head, fuzzy(ui, state, receptor) if is_fuzzy else cells(ui, state, receptor))


def _of_the_worst(state: State) -> str:
    verdicts, known = state.verdicts(), receptors(state.study)
    home = {column.criterion: each for each in known for column in columns(state.study, each)}
    criteria = (verdicts.results.network.heads[index].criterion for index in verdicts.worst_first)
    return next((home[key] for key in criteria if key in home), known[0])
