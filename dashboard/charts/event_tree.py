"""The event tree of one cause."""

from lopa_core import OutcomeResult, wording
from lopa_core.evaluation import CauseResult
from lopa_core.methods.event_tree import event_tree as tree_of

from .chart import Axis, Chart, Dot, Label, Line, Mark
from .scales import wrap

_WIDTH, _ENDS, _START, _ROW = 860, 330, 90, 46


def event_tree(result: OutcomeResult, cause: CauseResult) -> Chart:
    """Each branch runs on to the right where it stops the demand, and turns down where it does not."""
    tree = tree_of(cause)
    rows = len(tree.branches)
    end = _WIDTH - _ENDS
    column = (end - _START) / max(1, rows)
    marks: list[Mark] = [
        Line((0, _START), (0, 0), "ink", 2.5),
        Label(2, 0, "Demand", "muted", baseline="bottom", dy=-4),
        Label(2, 0, wording.frequency(tree.demand, 3), baseline="top", dy=5, bold=True),
    ]
    for row, branch in enumerate(tree.branches):
        x, is_layer = _START + row * column, branch.step.kind == "layer"
        stop = f"{branch.step.name}: {'works' if is_layer else 'no'}"
        onward = f"{'fails' if is_layer else 'yes'} " * (column > 95) + wording.number(
            branch.passing_share, 3
        )
        marks += [
            Line((x, end), (row, row), "acceptable", 1.5),
            Line((x, x, x + column), (row, row + 1, row + 1), "ink", 2.5),
            Label(x, row + 1, onward, "ink", baseline="bottom", dx=6, dy=-4),
            *_end(end, row, stop, wording.frequency(branch.stopped, 3), "acceptable"),
        ]
    name = result.name + ", from this cause" * (len(result.causes) > 1)
    lines = (result.tolerable, result.acceptable)
    marks.append(Line((_START + rows * column, end), (rows, rows), "ink", 2.5))
    marks += _end(end, rows, name, wording.frequency(tree.frequency, 3, lines), "ink")
    y = Axis(rows + 0.6, -0.6)
    return Chart(f"{result.scenario_name}: event tree", Axis(0, _WIDTH), y, marks, height=_ROW * (rows + 1.2))


def _end(x: float, row: int, name: str, rate: str, colour: str) -> list[Mark]:
    return [
        Dot(x, row, colour, size=9, tip=f"{name}, {rate}"),
        Label(x, row, rate, colour, dx=12, bold=True),
        Label(x, row, wrap(name, _ENDS - 125, 2), dx=120),
    ]
