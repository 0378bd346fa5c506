"""A report as plain data, which each writer lays out in its own way. All text here is only text."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from markupsafe import Markup

from lopa_core import Results, wording

from ..charts.chart import Chart
from ..charts.overview import overview
from ..charts.scales import Span, text_width
from ..charts.svg import to_svg

_SHORT = text_width("0" * 18)
"""A cell up to this width, such as a number with its unit, is kept on one line."""


@dataclass(frozen=True)
class Badge:
    """A verdict's standing, or a band, by its sign and name, so that colour is never the only signal."""

    band: str

    def __str__(self) -> str:
        return f"{wording.STANDING_SIGNS[self.band]} {wording.STANDING_NAMES[self.band]}"


@dataclass(frozen=True)
class Link:
    text: str
    section: str

    def __str__(self) -> str:
        return self.text


Cell = str | Badge | Link


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    text: str
    look: Literal["plain", "muted", "equation", "warning"] = "plain"


@dataclass(frozen=True)
class Grid:
    """A table. Without a head, it is a list of labels and values."""

    head: Sequence[str]
    rows: Sequence[Sequence[Cell]]

    def shares(self, room: float) -> list[float]:
        """Each column's share of ``room``, which is in pixels at the charts' type size."""
        least, most = [], []
        for n, cells in enumerate(zip(*self.rows, strict=True)):
            lines = [line for cell in cells for line in str(cell).split("\n")]
            title = self.head[n] if self.head else ""
            widest = max(map(text_width, lines))
            words = max(map(text_width, " ".join([title, *lines]).split(" ")))
            is_short = widest <= _SHORT or any(isinstance(cell, Badge) for cell in cells)
            whole = widest if is_short else 0.6 * _SHORT
            least.append(1.05 * max(whole, min(words, _SHORT)) + 16)
            most.append(max(least[-1], min(max(widest, text_width(title)) + 16, room)))
        if not self.head:
            label = min(max(most[0] / room, 0.22), 0.4)
            return [label, 1 - label]
        spare = min(1, max(0, room - sum(least)) / (sum(most) - sum(least) or 1))
        widths = [low + spare * (high - low) for low, high in zip(least, most, strict=True)]
        return [width / sum(widths) for width in widths]


@dataclass(frozen=True)
class Figure:
    chart: Chart
    titled: bool = False
    """Whether it shows its title, because the text around it does not say what it is of."""

    @property
    def svg(self) -> Markup:
        return to_svg(self.chart, titled=self.titled)

    @property
    def share(self) -> float:
        """How much of a page's width it takes, so that a narrow chart is not blown up."""
        return min(1, self.chart.width / Chart.width)


@dataclass(frozen=True)
class Standings:
    """Outcomes against their bands, on as many pages as a writer needs."""

    verdicts: Sequence[wording.Verdict]
    saved: Results | None

    def charts(self, most: int) -> list[Chart]:
        """Charts of about equal length, with the same axis."""
        span, total = Span(), len(self.verdicts)
        overview(self.verdicts, self.saved, span)
        size = math.ceil(total / math.ceil(total / most))
        return [overview(self.verdicts[n : n + size], self.saved, span) for n in range(0, total, size)]


@dataclass(frozen=True)
class Tiles:
    counts: Mapping[str, int]


@dataclass(frozen=True)
class VerdictBox:
    """A verdict as it is laid out. The first of its lines is the one in plain words."""

    badge: Badge
    frequency: str
    about: str
    lines: Sequence[str]


@dataclass(frozen=True)
class Detail:
    """What belongs in the record, and not on a slide."""

    blocks: Sequence["Block"]


Shown = Heading | Paragraph | Grid | Figure | Standings | Tiles | VerdictBox
Block = Shown | Detail


@dataclass(frozen=True)
class Section:
    key: str
    """Made by us, so that it can stand in an address."""
    title: str
    blocks: Sequence[Block]
    is_sheet: bool = False
    """Whether it is one scenario's LOPA sheet."""
    printed: Sequence[Block] = ()
    """A sheet's blocks in their order on paper, without its plots."""
    live: str = ""
    """A sheet's numbers, as the web page's script reads them."""

    def shown(self, *, detail: bool = True) -> list[Shown]:
        return list(_opened(self.blocks, detail))

    def on_paper(self) -> tuple[list[Shown], list[Figure]]:
        """The blocks, and the plots that are set apart from them so that a sheet can keep to one page."""
        if not self.printed:
            return self.shown(), []
        return list(_opened(self.printed, True)), [each for each in self.shown() if isinstance(each, Figure)]


def sheet_key(scenario: str) -> str:
    return "sheet-" + scenario.encode(errors="backslashreplace").hex()


def _opened(blocks: Iterable[Block], detail: bool) -> Iterator[Shown]:
    for block in blocks:
        if not isinstance(block, Detail):
            yield block
        elif detail:
            yield from _opened(block.blocks, detail)


def grid(head: Sequence[str], rows: Iterable[Sequence[Cell]], title: str = "") -> list[Block]:
    """A table under its title, without the columns that are empty. Without rows, nothing."""
    listed = list(rows)
    if not listed:
        return []
    used = [n for n in range(len(head)) if any(row[n] for row in listed)]
    table = Grid([head[n] for n in used], [[row[n] or wording.MISSING for n in used] for row in listed])
    return [Heading(title), table] if title else [table]


def facts(pairs: Iterable[tuple[str, Cell]]) -> list[Block]:
    """The labels that have a value."""
    rows = [pair for pair in pairs if pair[1]]
    return [Grid((), rows)] if rows else []


def lines(*parts: str) -> str:
    return "\n".join(filter(None, parts))


def dotted(*parts: str) -> str:
    """The parts that are not empty, with a dot between them."""
    return " · ".join(filter(None, parts))
