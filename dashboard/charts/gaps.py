"""Gaps in level lines, so that none strikes a label through and hides an exponent's minus."""

from dataclasses import replace
from itertools import pairwise

from .chart import LEADING, Axis, Chart, Label, Line
from .scales import along, text_width

BEFORE = {"left": 0.0, "center": 0.5, "right": 1.0}
ABOVE = {"top": 0.0, "middle": 0.5, "bottom": 1.0}
"""The share of a label that lies before, or above, its point."""


def lines_around_labels(chart: Chart, width: float, height: float) -> list[Line]:
    """The chart's lines in pieces, for a frame of so many pixels."""

    def box(label: Label) -> tuple[float, float, float, float]:
        """Left and right as values on the x axis, top and bottom as pixels from the top."""
        rows = label.text.split("\n")
        wide, high = max(map(text_width, rows)), len(rows) * LEADING
        left = along(chart.x, label.x) * width + label.dx - BEFORE[label.align] * wide
        top = depth(label.y) + label.dy - ABOVE[label.baseline] * high
        return (
            _at(chart.x, (left - 4) / width),
            _at(chart.x, (left + wide + 4) / width),
            top - 2,
            top + high - 1,
        )

    def depth(y: float) -> float:
        return (1 - along(chart.y, y)) * height

    def pieces(line: Line) -> list[Line]:
        points = list(zip(line.xs, line.ys, strict=True))
        parts = [points[:1]]
        for (start, level), (end, after) in pairwise(points):
            for left, right, top, bottom in boxes if level == after else ():
                if max(start, left) < min(end, right) and top < depth(level) < bottom:
                    parts[-1].append((max(start, left), level))
                    start = min(end, right)
                    parts.append([(start, level)])
            parts[-1].append((end, after))
        if len(parts) == 1:
            return [line]
        return [replace(line, xs=[x for x, _ in part], ys=[y for _, y in part]) for part in parts]

    boxes = sorted(box(mark) for mark in chart.marks if isinstance(mark, Label))
    return [piece for mark in chart.marks if isinstance(mark, Line) for piece in pieces(mark)]


def _at(axis: Axis, share: float) -> float:
    """The reverse of `along`."""
    share = min(max(share, 0), 1)
    if axis.log:
        return float(axis.start ** (1 - share) * axis.end**share)
    return axis.start + share * (axis.end - axis.start)
