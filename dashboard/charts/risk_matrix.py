"""The risk matrix: a column for each criterion, and a row for each range of frequency."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from lopa_core import wording
from lopa_core.checks import Verdicts
from lopa_core.methods.risk_matrix import Cell, Column, RiskMatrix
from lopa_core.wording.phrases import short_title

from .chart import Area, Axis, Chart, Dot, Facts, Label, Line, Margins, Mark, Spot, box
from .scales import names_that_fit, text_width, wrap
from .standings import standing_dot, standings_legend

_MARGINS = Margins(92, 4, 6, 68)
_FRAME, _NARROWEST, _WIDEST, _ROW = 800, 150, 400, 36
_PHONE_FRAME, _PHONE_NARROWEST = 345, 115
_BEFORE = Dot(0, 0, "muted", size=9, hollow=True)
_MOST_IN_A_TIP = 8


def receptor_name(receptor: str) -> str:
    return receptor.capitalize() or "No receptor named"


def frequencies_of(cell: Cell) -> str:
    """A cell's range of frequency in words."""
    low, high = wording.number(cell.low, 3), wording.frequency(cell.high, 3)
    if cell.high == math.inf:
        return f"above {low} /yr"
    return f"above {low}, up to {high}" if cell.low else f"up to {high}"


def risk_matrix(
    matrix: RiskMatrix, verdicts: Verdicts, chosen: Cell | None = None, *, singly: bool = False
) -> Chart:
    """Like outcomes in a cell share one dot. With ``singly``, each has its own there, with its numbers.

    The spots are the cells that hold an outcome. A spot's key is the criterion's id and the row.
    """
    width = min(max(_FRAME / len(matrix.columns), _NARROWEST), _WIDEST)
    on_a_phone = max(_PHONE_FRAME / len(matrix.columns), _PHONE_NARROWEST)
    chart = _grid(matrix, verdicts, chosen, singly, width)
    return replace(chart, narrow=lambda: _grid(matrix, verdicts, chosen, singly, on_a_phone))


def _grid(matrix: RiskMatrix, verdicts: Verdicts, chosen: Cell | None, singly: bool, width: float) -> Chart:
    marks: list[Mark] = []
    spots = []
    for cell in matrix.cells:
        x, y, column = cell.column, cell.row, matrix.columns[cell.column]
        marks.append(box(x + 1.5 / width, x + 1 - 1.5 / width, y + 0.03, y + 0.97, f"{cell.band}-tint"))
        if math.isclose(cell.low, column.tolerable):
            marks.append(Line((x, x + 1), (y, y), "intolerable", 2.5))
        if cell.before or cell.after:
            marks += _outcomes(cell, matrix, verdicts, width, singly)
            counts = f"{len(cell.after):,} after, {len(cell.before):,} before"
            label = f"{column.name}, {frequencies_of(cell)}: {counts}"
            spots.append(Spot(x, x + 1, y + 1, y, (column.criterion, str(y)), label, pressed=cell is chosen))
    marks += _band_names(matrix.cells, width)
    if chosen:
        x, y = chosen.column, chosen.row
        marks.append(Line((x + 1, x, x, x + 1, x + 1), (y, y, y + 1, y + 1, y), "ink", 2.5))
    standings = {str(verdicts.standings[index]) for cell in matrix.cells for index in cell.after}
    legend: dict[str, Area | Line | Dot] = {"Before its layers": _BEFORE}
    legend |= {
        f"After: {name[0].lower()}{name[1:]}": dot
        for name, dot in standings_legend(standings, every=True).items()
    }
    legend["Tolerable frequency"] = Line((), (), "intolerable", 2.5)
    rows = len(matrix.edges) + 1
    criteria = {n + 0.5: _heading(column, width) for n, column in enumerate(matrix.columns)}
    edges = {float(n): wording.number(edge, 3) for n, edge in enumerate(matrix.edges, 1)}
    return Chart(
        f"Risk matrix: {matrix.receptor}" if matrix.receptor else "Risk matrix",
        Axis(0, len(criteria), criteria, name="column"),
        Axis(0, rows, edges, "Frequency, /yr", name="row"),
        marks,
        legend,
        _MARGINS.left + width * len(criteria) + _MARGINS.right,
        _MARGINS.top + _ROW * rows + _MARGINS.bottom,
        margins=_MARGINS,
        spots=spots,
    )


def _heading(column: Column, width: float) -> str:
    name = wrap(column.name, width - 10, 2)
    return name if column.severity is None else f"Severity {column.severity}\n{name}"


def _band_names(cells: Sequence[Cell], width: float) -> Iterator[Label]:
    """Each band's name, once in each column, in its highest empty cell."""
    free = {(cell.column, cell.band): cell for cell in cells if not (cell.after or cell.before)}
    for cell in free.values():
        name = wrap(wording.BAND_NAMES[cell.band], width - 10, 2)
        yield Label(cell.column + 1, cell.row + 0.5, name, cell.band, "right", dx=-8)


def _outcomes(
    cell: Cell, matrix: RiskMatrix, verdicts: Verdicts, width: float, singly: bool
) -> Iterator[Mark]:
    """A line for the outcomes after their layers, grouped by standing, and one for those before."""
    heads, results = verdicts.results.network.heads, verdicts.results
    upper, lower = (0.72, 0.28) if cell.after and cell.before else (0.5, 0.5)

    def facts(index: int, when: str) -> Facts:
        frequency = results.solution.frequency if when == "after" else matrix.unmitigated
        about = {"scenario": heads[index].scenario, "outcome": heads[index].outcome, "when": when}
        standing = str(verdicts.standings[index]) if when == "after" else ""
        return {**about, "frequency": float(frequency[index]), "band": cell.band, "standing": standing}

    def titles(members: Sequence[int]) -> list[str]:
        return [short_title(heads[n].scenario, heads[n].scenario_name) for n in members]

    def tip(members: Sequence[int], words: str) -> str:
        names = [f"{heads[n].scenario_name} ({heads[n].name})" for n in members[:_MOST_IN_A_TIP]]
        more = f" and {len(members) - len(names):,} more" if len(members) > len(names) else ""
        return f"{words}: {'; '.join(names)}{more}"

    groups = {key: [n for n in cell.after if verdicts.standings[n] == key] for key in wording.STANDING_NAMES}
    groups = {key: members for key, members in groups.items() if members}
    used = 0.0
    for done, (standing, members) in enumerate(groups.items()):
        room = (width - used - 6) / (len(groups) - done) - 26
        text = names_that_fit(titles(members), room / 1.06)
        x, y, words = (
            cell.column + (used + 14) / width,
            cell.row + upper,
            tip(members, wording.STANDING_NAMES[standing]),
        )
        for about in [facts(n, "after") for n in members] if singly else [{}]:
            yield standing_dot(standing, x, y, 13, words, about)
        yield Label(x, y, text, "ink", dx=11, bold=True)
        used += 26 + 1.06 * text_width(text)
    if cell.before:
        x, y, words = cell.column + 14 / width, cell.row + lower, tip(cell.before, "Before its layers")
        for about in [facts(n, "before") for n in cell.before] if singly else [{}]:
            yield replace(_BEFORE, x=x, y=y, tip=words, facts=about)
        yield Label(x, y, names_that_fit(titles(cell.before), width - 32), "muted", dx=11)
