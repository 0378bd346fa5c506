"""The risk matrix in cells, with the outcomes of the chosen cell beside it."""

from markupsafe import Markup

from lopa_core import OutcomeResult, wording
from lopa_core.methods.risk_matrix import Cell, RiskMatrix, risk_matrix

from ...charts.risk_matrix import frequencies_of
from ...charts.risk_matrix import risk_matrix as matrix_chart
from ...screen.controls import Controls, key_of
from ...screen.figures import clickable_figure
from ...screen.markup import Content, tag
from ...screen.paging import page_of
from ...state import State
from ...tables import scenario_title
from ..parts import badge

_CHOSEN = "matrix/cell"


def cells(ui: Controls, state: State, receptor: str) -> Content:
    matrix = state.cached(("matrix", receptor), lambda: risk_matrix(state.study, state.results(), receptor))
    chosen = _chosen(ui, state, matrix)
    chart = matrix_chart(matrix, state.verdicts(), chosen)
    ui.hint = "Click a cell to list its outcomes."
    lacking = (
        f"{wording.count(len(matrix.unplaced), 'outcome')} not placed: a frequency or a limit is missing."
    )
    return tag(
        "div.matrix",
        clickable_figure(ui, chart, lambda spot: ui.keep(_CHOSEN, spot.key)),
        tag(
            "aside",
            _listing(ui, state, matrix, chosen)
            if chosen
            else tag("p.muted", "No outcome has this receptor."),
            tag("p.warning", lacking) if matrix.unplaced else None,
            aria_label="The cell's outcomes",
            aria_live="polite",
        ),
    )


def _chosen(ui: Controls, state: State, matrix: RiskMatrix) -> Cell | None:
    """The cell that was clicked, or else that of the outcome that stands worst."""
    key: tuple[str, ...] = ui.kept(_CHOSEN, tuple)
    for cell in matrix.cells:
        if key == (matrix.columns[cell.column].criterion, str(cell.row)) and (cell.after or cell.before):
            return cell
    home = {index: cell for cell in matrix.cells for index in cell.after}
    return next((home[index] for index in state.verdicts().worst_first.tolist() if index in home), None)


def _listing(ui: Controls, state: State, matrix: RiskMatrix, cell: Cell) -> Content:
    verdicts = state.verdicts()

    def entry(index: int) -> Markup:
        verdict = verdicts[index]
        result = verdict.result
        before = wording.number(float(matrix.unmitigated[index]), 2, [result.tolerable])
        numbers = [f"{before} before, ", tag("b", wording.outcome_frequency(result)), " after"]
        return tag(
            "li", outcome_link(ui, state, result), tag("p", tag("span", numbers), badge(verdict.standing))
        )

    def group(title: str, members: set[int]) -> Content:
        ordered = [index for index in verdicts.worst_first.tolist() if index in members]
        page, pager = page_of(ui, f"{_CHOSEN}/{title}", ordered, "outcome", 6)
        return [tag("p.hint", title), tag("ul", map(entry, page)), pager] if page else None

    return [
        tag("h3", f"{matrix.columns[cell.column].name}, {frequencies_of(cell)}"),
        group("Here after their layers", set(cell.after)),
        group("Here before their layers", set(cell.before) - set(cell.after)),
    ]


def outcome_link(ui: Controls, state: State, result: OutcomeResult) -> Markup:
    """A link to the outcome in the Scenario view."""
    words = f"{scenario_title(state.study.scenarios[result.scenario])}: {result.name}"
    key = key_of("matrix", "open", result.scenario, result.outcome)
    return ui.button(key, words, lambda: state.go(result.scenario, result.outcome, "scenario"), "link")
