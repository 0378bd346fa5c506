"""The screening look-up table, with the outcomes placed in it."""

from collections.abc import Collection, Iterator, Sequence

from lopa_core import OutcomeResult, wording
from lopa_core.methods.lookup import Cell, Placement, Table

from .chart import Area, Axis, Chart, Dot, Label, Line, Mark, box
from .scales import names_that_fit, wrap

_AXES = (190, 85)
"""The pixels that the class names and the criterion names take."""
_ROW = 62
_NARROWEST = 135
_GAP = 0.008
# Failing a screening table is no verdict of intolerable, so it must not look like one.
_GROUPS = {
    "fails": ("Fails the table", Dot(0, 0, "series-2", "square")),
    "frail": ("Passes the table, but is no plain pass", Dot(0, 0, "doubted", "inverted_triangle")),
    "passes": ("Passes the table", Dot(0, 0, "series-1", "circle")),
    "unjudged": ("No verdict", Dot(0, 0, "incomplete", "diamond")),
}


def lookup_grid(
    table: Table, chosen: OutcomeResult | None = None, frail: Collection[tuple[str, str]] = ()
) -> Chart:
    """For a table that has cells. The cell of the ``chosen`` outcome is outlined.

    ``frail`` holds each (scenario, outcome) that the table passes and its own verdict does not.
    """
    column = max((1000 - _AXES[0]) / len(table.columns), _NARROWEST)
    across = {key: position for position, (key, _) in enumerate(table.columns)}
    up = {row: position for position, row in enumerate(table.rows)}
    most = max(cell.needed or 0 for cell in table.cells) or 1
    verdicts = {_group(each, frail) for cell in table.cells for each in cell.placed}
    legend: dict[str, Area | Line | Dot] = dict(_GROUPS[key] for key in _GROUPS if key in verdicts)
    marks: list[Mark] = []
    for cell in table.cells:
        x, y = across[cell.criterion], up[cell.row]
        area = box(
            x + _GAP, x + 1 - _GAP, y + 0.025, y + 0.975, "accent", 0.04 + 0.26 * (cell.needed or 0) / most
        )
        need = Label(x, y + 1, _need(cell.needed, table.counts), "muted", "left", "top", 8, 6)
        marks += [area, need, *_placed(_grouped(cell, frail), x, y, column, chosen)]
        if any(each.result == chosen for each in cell.placed):
            legend["This outcome"] = Line([*area.xs, area.xs[0]], [*area.ys, area.ys[0]], "ink", 2)
            marks.append(legend["This outcome"])
    criteria = {n + 0.5: wrap(label, column - 10, 3) for n, (_, label) in enumerate(table.columns)}
    classes = {n + 0.5: wrap(row.label, _AXES[0] - 45, 3) for n, row in enumerate(table.rows)}
    return Chart(
        "Look-up table",
        Axis(0, len(criteria), criteria, "Criterion, from the most lenient to the strictest"),
        Axis(0, len(classes), classes, "Frequency without layers" if len(classes) > 2 else ""),
        marks,
        legend,
        _AXES[0] + column * len(criteria),
        _AXES[1] + _ROW * len(classes),
    )


def _need(needed: float | None, counts: str) -> str:
    if not needed:
        return "No entry" if needed is None else "None needed"
    return f"Needs {wording.number(needed, 3)} {counts.removesuffix('s') if needed == 1 else counts}"


def _group(each: Placement, frail: Collection[tuple[str, str]]) -> str:
    if (each.result.scenario, each.result.outcome) in frail:
        return "frail"
    return {False: "fails", True: "passes", None: "unjudged"}[each.passes]


def _grouped(cell: Cell, frail: Collection[tuple[str, str]]) -> dict[str, list[Placement]]:
    groups = {key: [each for each in cell.placed if _group(each, frail) == key] for key in _GROUPS}
    return {key: members for key, members in groups.items() if members}


def _placed(
    groups: dict[str, list[Placement]], x: int, y: int, column: float, chosen: OutcomeResult | None
) -> Iterator[Mark]:
    first, step = (0.5, 0.28) if len(groups) < 3 else (0.6, 0.22)
    for line, key in enumerate(groups):
        members = sorted(groups[key], key=lambda each: each.result != chosen)
        (words, style), level = _GROUPS[key], y + first - step * line
        tip = f"{words}: {names_that_fit([each.result.scenario_name for each in members], 1200)}"
        yield Dot(x + 14 / column, level, style.colour, style.marker, 12, tip=tip)
        yield Label(x, level, _ids(members, column - 34), style.colour, dx=25, bold=True)


def _ids(members: Sequence[Placement], width: float) -> str:
    return names_that_fit([each.result.scenario for each in members], width)
