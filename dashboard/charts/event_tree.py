"""The event tree of one cause."""

from collections.abc import Mapping
from functools import partial

from lopa_core import Layer, OutcomeResult, wording
from lopa_core.evaluation import CauseResult
from lopa_core.methods.event_tree import EventTree
from lopa_core.methods.event_tree import event_tree as tree_of

from .chart import LEADING, NARROW, Axis, Chart, Dot, Label, Line, Mark
from .scales import wrap

_WIDTH, _ENDS, _START, _ROW = 860, 370, 90, 46
_NAME = _ENDS - 125


def event_tree(result: OutcomeResult, cause: CauseResult, layers: Mapping[str, Layer]) -> Chart:
    """Each branch runs on to the right where it stops the demand, and turns down where it does not.

    A layer's branch ends in its ``success``, where the study's ``layers`` give one.
    """
    tree = tree_of(cause)
    rows = len(tree.branches)
    end = _WIDTH - _ENDS
    column = (end - _START) / max(1, rows)
    success = {step.place: layers[step.id].success for step in cause.layers}
    marks: list[Mark] = [
        Line((0, _START), (0, 0), "ink", 2.5),
        Label(2, 0, "Demand", "muted", baseline="bottom", dy=-4),
        Label(2, 0, wording.frequency(tree.demand, 3), baseline="top", dy=5, bold=True),
    ]
    for row, branch in enumerate(tree.branches):
        x, step = _START + row * column, branch.step
        stops, passes = ("works", "fails") if step.kind == "layer" else ("no", "yes")
        share, stopped = wording.number(branch.passing_share, 3), wording.frequency(branch.stopped, 3)
        marks += [
            Line((x, end), (row, row), "acceptable", 1.5),
            Line((x, x, x + column), (row, row + 1, row + 1), "ink", 2.5),
            Label(x, row + 1, f"{passes} {share}" if column > 95 else share, baseline="bottom", dx=6, dy=-4),
            *_end(end, row, f"{step.name}: {stops}", stopped, "acceptable", success.get(step.place, "")),
        ]
    name = f"{result.name}, from this cause" if len(result.causes) > 1 else result.name
    lines = (result.tolerable, result.acceptable)
    marks.append(Line((_START + rows * column, end), (rows, rows), "ink", 2.5))
    marks += _end(end, rows, name, wording.frequency(tree.frequency, 3, lines), "ink")
    height = (_ROW + LEADING if any(success.values()) else _ROW) * (rows + 1.2)
    title = f"{result.scenario_name}: event tree"
    upright = partial(_upright, title, tree, success, name, wording.frequency(tree.frequency, 3, lines))
    return Chart(title, Axis(0, _WIDTH), Axis(rows + 0.6, -0.6), marks, height=height, narrow=upright)


def _upright(
    title: str, tree: EventTree, success: Mapping[tuple[str, ...], str], outcome: str, rate: str
) -> Chart:
    """For a phone: the demand runs straight down, and each branch that stops it leaves to the right."""
    rows, trunk, tip = len(tree.branches), 8, 40

    def end(x: float, row: float, name: str, words: str, colour: str) -> list[Mark]:
        return [
            Dot(x, row, colour, size=9, tip=f"{name}, {words}"),
            Label(x, row, wrap(name, NARROW - 45 - x), baseline="bottom", dx=12),
            Label(x, row, wrap(words, NARROW - 45 - x), colour, baseline="top", dx=12, dy=2, bold=True),
        ]

    marks: list[Mark] = [
        Line((trunk, trunk), (-0.75, rows), "ink", 2.5),
        Label(trunk, -0.7, f"Demand {wording.frequency(tree.demand, 3)}", dx=8, bold=True),
    ]
    for row, branch in enumerate(tree.branches):
        step = branch.step
        stops, passes = ("works", "fails") if step.kind == "layer" else ("no", "yes")
        stopped = f"{stops}: {wording.frequency(branch.stopped, 3)}"
        marks += [
            Line((trunk, tip), (row, row), "acceptable", 1.5),
            *end(
                tip, row, step.name, ", ".join(filter(None, [stopped, success.get(step.place)])), "acceptable"
            ),
            Label(trunk, row + 0.5, f"{passes} {wording.number(branch.passing_share, 3)}", "muted", dx=8),
        ]
    marks += end(trunk, rows, outcome, rate, "ink")
    return Chart(title, Axis(0, NARROW - 36), Axis(rows + 0.4, -0.9), marks, {}, NARROW, 62 * (rows + 1.4))


def _end(x: float, row: int, name: str, rate: str, colour: str, success: str = "") -> list[Mark]:
    marks: list[Mark] = [
        Dot(x, row, colour, size=9, tip=", ".join(filter(None, [name, success, rate]))),
        Label(x, row, rate, colour, dx=12, bold=True),
    ]
    if not success:
        return [*marks, Label(x, row, wrap(name, _NAME, 2), dx=120)]
    return [
        *marks,
        Label(x, row, wrap(name, _NAME), "muted", baseline="bottom", dx=120, dy=-2),
        Label(x, row, wrap(success, _NAME - 15, 2), colour, baseline="top", dx=120, dy=2, bold=True),
    ]
