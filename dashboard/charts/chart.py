"""A plot as plain data. Colours are names from the palette; sizes are pixels at the chart's own size."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

TYPE_SIZE = 13.0
LEADING = 1.2 * TYPE_SIZE
NARROW = 345
"""The width in pixels of a chart on a phone."""

Dash = Literal["solid", "dashed", "dotted"]
DASHES: dict[Dash, list[int]] = {"solid": [], "dashed": [8, 6], "dotted": [2, 4]}
Marker = Literal["circle", "triangle", "inverted_triangle", "diamond", "square"]
Facts = Mapping[str, str | float | None]


@dataclass(frozen=True)
class Area:
    xs: Sequence[float]
    ys: Sequence[float]
    colour: str
    opacity: float = 1.0


@dataclass(frozen=True)
class Line:
    xs: Sequence[float]
    ys: Sequence[float]
    colour: str = "ink"
    width: float = 2.0
    dash: Dash = "solid"
    opacity: float = 1.0


@dataclass(frozen=True)
class Dot:
    x: float
    y: float
    colour: str = "ink"
    marker: Marker = "circle"
    size: float = 11.0
    hollow: bool = False
    tip: str = ""
    facts: Facts = field(default_factory=dict)
    """What the dot stands for, such as its scenario. They become columns of the HoloViews element."""


@dataclass(frozen=True)
class Label:
    """Text at a point, moved ``dx`` to the right and ``dy`` down. It can have several lines."""

    x: float
    y: float
    text: str
    colour: str = "ink"
    align: Literal["left", "center", "right"] = "left"
    baseline: Literal["top", "middle", "bottom"] = "middle"
    dx: float = 0.0
    dy: float = 0.0
    bold: bool = False


Mark = Area | Line | Dot | Label


def box(x0: float, x1: float, y0: float, y1: float, colour: str, opacity: float = 1.0) -> Area:
    return Area((x0, x1, x1, x0), (y0, y0, y1, y1), colour, opacity)


@dataclass(frozen=True)
class Spot:
    """A part of a chart that can be clicked on the screen. ``key`` tells the view what it stands for."""

    left: float
    right: float
    top: float
    bottom: float
    key: tuple[str, ...]
    label: str
    tip: str = ""
    pressed: bool | None = None
    """For a spot that is a switch: whether it is on."""


class Margins(NamedTuple):
    """The pixels between a chart's edges and its frame."""

    left: float
    top: float
    right: float
    bottom: float


@dataclass(frozen=True)
class Axis:
    """From ``start`` at the left or bottom to ``end``. Without ticks, it is not drawn."""

    start: float
    end: float
    ticks: Mapping[float, str] = field(default_factory=dict)
    label: str = ""
    log: bool = False
    grid: bool = False
    name: str = ""
    """The name of the HoloViews dimension. Without one, it is x or y."""


@dataclass(frozen=True)
class Chart:
    """A plot's geometry, drawn as areas, lines, dots and then labels. A larger plot only has larger type."""

    title: str
    x: Axis
    y: Axis
    marks: Sequence[Mark]
    legend: Mapping[str, Area | Line | Dot] = field(default_factory=dict)
    """What each style stands for. The marks' positions do not matter."""
    width: float = 860
    height: float = 380
    heading: float = 0
    """Where set, the x axis lies on top in exactly this height, so that rows line up with a table's."""
    margins: Margins | None = None
    """Where set, the frame lies exactly within these, so that the ``spots`` can be laid over it."""
    spots: Sequence[Spot] = ()
    narrow: Callable[[], "Chart"] | None = field(default=None, compare=False, repr=False)
    """Makes the same chart for a phone, where `narrow.narrowed` cannot do so from the marks alone."""
