"""Boxes with text in them, for diagrams whose axes count pixels from the top left."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from .chart import LEADING, Dash, Label, Line, Mark, Spot, box
from .scales import wrap

PADDING = 4


class Row(NamedTuple):
    """Text in a card, on so many ``lines`` at most."""

    text: str
    colour: str = "ink"
    bold: bool = False
    lines: int = 1


@dataclass(frozen=True)
class Card:
    """A box from ``left``, centred on the height ``middle``, and as high as its text."""

    left: float
    width: float
    middle: float
    rows: Sequence[Row]
    tint: str = "page"
    outline: str = "muted"
    dash: Dash = "solid"
    align: Literal["left", "center"] = "center"
    least_lines: int = 0

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def centre(self) -> float:
        return self.left + self.width / 2

    @cached_property
    def lines(self) -> int:
        return sum(self._wrapped(row).count("\n") + 1 for row in self.rows)

    @property
    def height(self) -> float:
        return max(self.lines, self.least_lines) * LEADING + 2 * PADDING

    @property
    def top(self) -> float:
        return self.middle - self.height / 2

    @property
    def bottom(self) -> float:
        return self.middle + self.height / 2

    def _wrapped(self, row: Row) -> str:
        room = self.width - (0 if self.align == "center" else 2 * PADDING)
        return wrap(row.text, room / 1.06 if row.bold else room, row.lines)

    def marks(self) -> Iterator[Mark]:
        area = box(self.left, self.right, self.top, self.bottom, self.tint)
        yield area
        yield Line([*area.xs, area.xs[0]], [*area.ys, area.ys[0]], self.outline, 1.5, self.dash)
        x = self.centre if self.align == "center" else self.left + PADDING + 2
        y = self.middle - (self.lines - 1) * LEADING / 2
        for row in self.rows:
            for text in self._wrapped(row).split("\n"):  # Bokeh would set the lines further apart
                yield Label(x, y, text, row.colour, self.align, bold=row.bold)
                y += LEADING

    def under(self, text: str, colour: str = "muted") -> Label:
        return Label(self.centre, self.bottom, text, colour, "center", dy=11)

    def spot(self, key: tuple[str, ...], label: str, tip: str = "", pressed: bool | None = None) -> Spot:
        return Spot(self.left, self.right, self.top, self.bottom, key, label, tip, pressed)
