"""A chart laid out again for a phone or a tablet, so that its type keeps its size and no labels collide."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from lopa_core import wording

from .chart import LEADING, NARROW, Area, Axis, Chart, Dot, Label, Line, Mark, box
from .gaps import ABOVE, BEFORE
from .scales import along, text_width, wrap

TABLE_ROW = 92
"""The height in pixels of a row whose text is the page's, above the row's marks."""
_NAMED_ROW = 56
_HEIGHT = 250
_FRAME = NARROW - 70
_Edges = tuple[float, float, float, float]


def narrowed(chart: Chart) -> Chart | None:
    """The chart for a narrow screen.

    Parameters
    ----------
    chart : Chart

    Returns
    -------
    Chart or None
        None for a diagram that cannot be laid out again, such as a bow-tie. It scrolls in its frame.
    """
    if chart.narrow:
        return chart.narrow()
    if chart.margins or not (chart.x.log or (chart.width < 2 * NARROW and chart.y.grid)):
        return None
    return _rows(chart) if chart.y.start > chart.y.end else narrow_curves(chart)


def narrow_curves(chart: Chart) -> Chart:
    """The same marks in a smaller frame, with fewer ticks and the bands named in the legend."""
    chart = with_bands_in_legend(replace(chart, x=fewer_ticks(chart.x), width=NARROW, height=_HEIGHT))
    chart = _with_cramped_names_in_legend(chart)
    return replace(chart, marks=list(_apart(chart)))


def _with_cramped_names_in_legend(chart: Chart) -> Chart:
    """A dot's name that has no room on its side of the dot would be pushed over it."""
    dots = {mark.tip: mark for mark in chart.marks if isinstance(mark, Dot)}
    names = [mark for mark in chart.marks if isinstance(mark, Label) and mark.text in dots]
    cramped = [name for name in names if not _fits(chart.x, name)]
    keys = {name.text: dots[name.text] for name in cramped}
    marks = [mark for mark in chart.marks if mark not in cramped]
    return replace(chart, marks=marks, legend={**keys, **chart.legend})


def _fits(x: Axis, label: Label) -> bool:
    wide = text_width(label.text)
    return 0 <= along(x, label.x) * _FRAME + label.dx - BEFORE[label.align] * wide <= _FRAME - wide


def fewer_ticks(axis: Axis) -> Axis:
    """The axis with as many of its ticks as a narrow frame has room for, and its label's first sentence."""
    widest = max(map(text_width, axis.ticks.values()), default=0)
    stride = max(1, math.ceil(len(axis.ticks) * (widest + 8) / _FRAME))
    return replace(axis, ticks=dict(list(axis.ticks.items())[::stride]), label=axis.label.partition(". ")[0])


def with_bands_in_legend(chart: Chart) -> Chart:
    """The chart with its bands named under the plot, where no name can run on into the next band."""
    names = [mark for mark in chart.marks if isinstance(mark, Label) and _names_a_band(mark)]
    keys = {name.text.replace("\n", " "): box(0, 0, 0, 0, f"{name.colour}-tint") for name in names}
    marks = [mark for mark in chart.marks if mark not in names]
    return replace(chart, marks=marks, legend={**keys, **chart.legend})


def _names_a_band(label: Label) -> bool:
    return label.colour in wording.BAND_NAMES and label.baseline == "top" and label.dy > 0


def _rows(chart: Chart) -> Chart:
    """Each row's name goes above its marks, which then have the whole width."""
    rows = round(chart.y.start + 0.5)
    chart = with_bands_in_legend(chart)
    has_headings = any(isinstance(mark, Label) and mark.y < -0.5 for mark in chart.marks)
    y = Axis(chart.y.start, -0.9 if has_headings else -0.5, name=chart.y.name)
    share = 0.3 if chart.heading else 0.6
    marks = [piece for mark in chart.marks for piece in _lowered(mark, rows, share, y.end)]
    names = [
        Label(chart.x.start, row - 0.5, wrap(name, NARROW - 40), baseline="top", dx=3, dy=6)
        for row, name in chart.y.ticks.items()
    ]
    height = chart.heading + TABLE_ROW * rows if chart.heading else _NAMED_ROW * (y.start - y.end) + 50
    chart = replace(chart, x=fewer_ticks(chart.x), y=y, marks=[*names, *marks], width=NARROW, height=height)
    return replace(chart, marks=list(_apart(chart)))


def _lowered(mark: Mark, rows: int, share: float, top: float) -> Iterator[Mark]:
    """A mark in the lowest ``share`` of its row. A line through all rows leaves gaps for the names."""

    def lower(levels: Sequence[float], row: int) -> list[float]:
        return [row + 0.5 - share * (row + 0.5 - level) for level in levels]

    if isinstance(mark, Dot | Label):
        yield replace(mark, y=top if mark.y < -0.5 else lower([mark.y], round(mark.y))[0])
    elif max(mark.ys) - min(mark.ys) < 1:
        yield replace(mark, ys=lower(mark.ys, round(sum(mark.ys) / len(mark.ys))))
    elif isinstance(mark, Area):
        yield mark
    else:
        yield from (replace(mark, ys=lower([row - 0.5, row + 0.5], row)) for row in range(rows))


def _apart(chart: Chart) -> Iterator[Area | Line | Dot | Label]:
    """The marks, with each label moved into the frame. One that would cover an earlier one is left out."""
    width, height = _FRAME if chart.y.ticks else NARROW - 36, chart.height - 50
    taken: list[_Edges] = []
    for mark in chart.marks:
        if not isinstance(mark, Label):
            yield mark
            continue
        lines = mark.text.split("\n")
        wide, high = 0.92 * max(map(text_width, lines)), len(lines) * LEADING
        left = along(chart.x, mark.x) * width + mark.dx - BEFORE[mark.align] * wide
        top = (1 - along(chart.y, mark.y)) * height + mark.dy - ABOVE[mark.baseline] * high
        inside = max(0, min(left, width - wide))
        edges = (inside, inside + wide, top + 2, top + high - 2)
        if not any(_overlap(edges, other) for other in taken):
            taken.append(edges)
            yield replace(mark, dx=mark.dx + inside - left)


def _overlap(one: _Edges, other: _Edges) -> bool:
    return one[0] < other[1] and other[0] < one[1] and one[2] < other[3] and other[2] < one[3]
