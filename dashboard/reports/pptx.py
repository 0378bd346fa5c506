"""The full report as a PowerPoint deck: every scenario, without the record's detail."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from io import BytesIO
from itertools import takewhile, zip_longest
from typing import Any

from pptx.enum.text import MSO_ANCHOR, PP_ALIGN

from lopa_core.decide.progress import Meter

from ..charts.chart import TYPE_SIZE, Chart
from ..charts.overview import overview
from ..charts.svg import extra_height
from ..charts.typesetting import font_warning, to_pngs
from ..legible import legible
from .blocks import (
    Badge,
    Cell,
    Figure,
    Grid,
    Heading,
    Paragraph,
    Section,
    Shown,
    Standings,
    Tiles,
    VerdictBox,
)
from .model import WHAT_IF, Report
from .slides import GAP, LEADING, Run, Slides, line_count, pieces, shrunk
from .templates import Box, Template

_CELL_SIZE, _PADDING = 14, 5
_MOST_LINES = 18
"""Of one table row or paragraph on a slide. The rest goes on in another."""
_ROWS, _BATCH = 6, 16
_FLATTEST = 0.8
_NO_GRID = "{2D5ABB26-0587-4C30-8999-92F81FD0307C}"
"""PowerPoint's own table style "No Style, No Grid"."""
_LOOKS = {"muted": (13, "muted", False), "warning": (16, "intolerable", True)}


def write(report: Report, meter: Meter, template: Template | None = None) -> tuple[bytes, str]:
    deck = Deck(report, template)
    deck.open(report)
    sections = report.sections(meter.part(0, 0.15))
    if report.is_what_if:
        sections.insert(
            0, Section("what-if", WHAT_IF, [Grid(["What it changes"], [[c] for c in report.changes])])
        )
    laying = meter.part(0.15, 0.4)
    for done, section in enumerate(sections):
        laying.report(done / len(sections))
        deck.add(section)
    warning = deck.draw_plots(meter.part(0.4, 0.97))
    if warning:
        deck.add(Section("fonts", "Missing fonts", [Paragraph(warning, "warning")]))
    return deck.saved(), warning


class Deck(Slides):
    """Lays a report's blocks out over as many slides as they need."""

    def __init__(self, report: Report, template: Template | None = None) -> None:
        flag = (
            [Run("WHAT-IF: not the saved study    ", 10, "what-if", bold=True)] if report.is_what_if else []
        )
        super().__init__([*flag, Run(report.byline, 10, "muted")], template)
        self._plots: list[tuple[Any, Figure, Box]] = []
        properties, title = self.file.core_properties, legible(report.title)
        properties.title, properties.author, properties.comments = title[:255], "", report.byline
        properties.last_modified_by = report.software
        properties.created = properties.modified = report.made

    def open(self, report: Report) -> None:
        """Add the cover."""
        source, *rest = pieces(report.study.source, 16, self.room - 100, 3)
        subtitle = [
            Run("Layer of Protection Analysis", 22, "paper"),
            Run(f"{source}…" if rest else source, 16, "accent-tint"),
            Run(WHAT_IF if report.is_what_if else "", 22, "alarp-tint", bold=True),
            Run(report.byline, 14, "accent-tint"),
        ]
        self.cover(report.title, [[run] for run in subtitle if run.text])

    def saved(self) -> bytes:
        file = BytesIO()
        self.file.save(file)
        return file.getvalue()

    def add(self, section: Section) -> None:
        blocks = section.shown(detail=False)
        if blocks:
            self.start(section.title)
        for position, block in enumerate(blocks):
            if not isinstance(block, Heading):
                self._block(block)
                continue
            # A scenario keeps its name as the title. Another part gets its own slide, unless it fits under
            # the section's title: under another part's, it would pass for that part.
            needs = GAP + sum(
                map(self._needs, takewhile(lambda b: not isinstance(b, Heading), blocks[position + 1 :]))
            )
            fits = self.title == section.title and self.y + 2 * GAP + 17 * LEADING + needs <= self.bottom
            if section.is_sheet or fits:
                self._paragraph(Run(block.text, 17, "accent", bold=True), min(needs, 200))
            else:
                self.start(f"{section.title}: {block.text}")

    def _block(self, block: Shown) -> None:
        match block:
            case Paragraph():
                self._paragraph(Run(block.text, *_LOOKS.get(block.look, ())))
            case Grid():
                self._grid(block)
            case Figure():
                self.plot(block)
            case Standings():
                worst, total = block.verdicts[:_ROWS], len(block.verdicts)
                if total > _ROWS:
                    words = f"The {_ROWS} worst of {total:,} outcomes. The tables that follow list all."
                    self._paragraph(Run(words, *_LOOKS["muted"]))
                self.plot(Figure(overview(worst, block.saved)))
            case Tiles():
                self.tiles(block.counts)
            case VerdictBox():
                self._verdict(block)

    def tiles(self, counts: Mapping[str, int], height: float = 66) -> None:
        top, width = self.take(height), (self.room + GAP) / len(counts)
        for n, (band, amount) in enumerate(counts.items()):
            runs = [[Run(f"{amount:,}", 30, band, True)], [Run(str(Badge(band)), 15, band, True)]]
            box = Box(n * width, top, width - GAP, height)
            self.text(box, shrunk(runs, 0.88 * (box.width - 28), height), f"{band}-tint", PP_ALIGN.CENTER)

    def _paragraph(self, run: Run, keep: float = 0) -> None:
        for text in pieces(run.text, run.size, self.room, _MOST_LINES):
            height = line_count(text, run.size, self.room) * run.size * LEADING
            self.text(Box(0, self.take(height, keep), self.room, height), [[replace(run, text=text)]])

    def _verdict(self, verdict: VerdictBox) -> None:
        band, height = verdict.badge.band, _verdict_height(verdict, self.room)
        headline = [Run(f"{verdict.badge}   ", 18, band, True), Run(f"{verdict.frequency}   ", 24, bold=True)]
        lines = [[Run(line, 15, bold=not n)] for n, line in enumerate(verdict.lines)]
        top = self.take(height)
        self.text(
            Box(0, top, self.room, height), [[*headline, Run(verdict.about, 15)], *lines], f"{band}-tint"
        )
        self.bar(Box(0, top, 5, height), band)

    def _grid(self, grid: Grid) -> None:
        """A table that goes on over as many slides as it needs, each time under its head."""
        widths = column_widths(grid, self.room)
        head = [[*map(_title, grid.head, widths)]] if grid.head else []
        rows = [part for row in grid.rows for part in _parts(row, widths)]
        if (whole := self._needs(grid)) < 150:
            self.y = self.take(whole)
        while rows:
            heights = [row_height(row, widths) for row in [*head, rows[0]]]
            top = self.take(sum(heights))
            for row in rows[1:]:
                if top + sum(heights) + (height := row_height(row, widths)) > self.bottom:
                    break
                heights.append(height)
            if len(rows) == len(heights) - len(head) + 1 > 5:  # no last slide with a single row
                del heights[-2:]
            count = len(heights) - len(head)
            self.table([*head, *rows[:count]], bool(head), top, widths, heights)
            rows = rows[count:]
            self.y = self.bottom if rows else top + sum(heights) + 1.5 * GAP

    def table(
        self,
        rows: Sequence[Sequence[Cell]],
        headed: bool,
        top: float,
        widths: list[float],
        heights: list[float],
        size: float = _CELL_SIZE,
    ) -> None:
        box = self.lengths(Box(0, top, self.room, sum(heights)))
        table = self.slide.shapes.add_table(len(rows), len(widths), *box).table
        table.first_row, table.horz_banding = headed, False
        table._tbl.tblPr[0].text = _NO_GRID
        for column, width in zip(table.columns, widths, strict=True):
            column.width = self.length(width)
        for number, (row, cells, height) in enumerate(zip(table.rows, rows, heights, strict=True)):
            row.height, is_head = self.length(height), headed and not number
            for position, (cell, content) in enumerate(zip(row.cells, cells, strict=True)):
                tint = "paper" if number % 2 else "page"
                colour = "ink" if headed or position else "muted"
                if is_head:
                    tint, colour = "accent", "on-accent"
                elif isinstance(content, Badge):
                    tint, colour = f"{content.band}-tint", content.band
                cell.fill.solid()
                cell.fill.fore_color.rgb = self.rgb(tint)
                cell.vertical_anchor = MSO_ANCHOR.MIDDLE
                bold = is_head or isinstance(content, Badge)
                cell.margin_left = cell.margin_right = self.length(7)
                cell.margin_top = cell.margin_bottom = self.length(3)
                self.fill(cell.text_frame, [[Run(str(content), size, colour, bold)]])

    def plot(self, figure: Figure) -> None:
        """A plot is as wide as the slide. Where room is short it is flattened, and then its type shrinks."""
        self.y, chart = self.take(self._needs(figure)), figure.chart
        extra = extra_height(chart, titled=figure.titled)
        natural, room = chart.height + extra, self.bottom - self.y
        if chart.margins:  # a diagram's boxes fit their text only in its own proportions
            scale = min(self.room / chart.width, room / natural)
            box = Box((self.room - scale * chart.width) / 2, self.y, scale * chart.width, scale * natural)
            self.picture(figure, box)
            self.y += scale * natural + GAP
            return
        scale = min(1.1 * Chart.width / chart.width, room / (_FLATTEST * natural))
        height = min(room, 1.1 * scale * natural)
        fitted = replace(chart, width=round(self.room / scale), height=round(height / scale) - extra)
        self.picture(replace(figure, chart=fitted), Box(0, self.y, self.room, height))
        self.y += height + GAP

    def picture(self, figure: Figure, box: Box) -> None:
        """Keep a place on this slide, for `draw_plots` to fill."""
        self._plots.append((self.slide, figure, box))

    def _needs(self, block: Shown) -> float:
        """About how much of a slide a block takes."""
        if isinstance(block, Grid):
            widths = column_widths(block, self.room)
            rows = [block.head, *block.rows] if block.head else block.rows
            return sum(row_height(row, widths) for row in rows)
        if isinstance(block, Figure):
            least = 1 if block.chart.margins else 0.85 * _FLATTEST
            return min(least * block.chart.height, self.bottom)
        return _verdict_height(block, self.room) if isinstance(block, VerdictBox) else 3 * GAP

    def draw_plots(self, meter: Meter) -> str:
        """Returns the warning on fonts. PowerPoint finds its own for the text, but plots are pictures."""
        drawings = [figure.svg for _, figure, _ in self._plots]
        for start in range(0, len(drawings), _BATCH):
            meter.report(start / len(drawings))
            pictures = to_pngs(drawings[start : start + _BATCH])
            for (slide, figure, box), png in zip(self._plots[start : start + _BATCH], pictures, strict=True):
                picture = slide.shapes.add_picture(BytesIO(png), *self.lengths(box)[:3])
                picture._element.nvPicPr.cNvPr.set("descr", legible(figure.chart.title))
        return font_warning("".join(drawings), "in the deck's plots")


def column_widths(grid: Grid, room: float, size: float = _CELL_SIZE) -> list[float]:
    return [share * room for share in grid.shares(room * TYPE_SIZE / size)]


def _title(text: str, width: float) -> str:
    """A column's title, broken before its unit and not inside it."""
    return text.replace(" /", "\n/") if line_count(text, _CELL_SIZE, width - 24) == 2 else text


def row_height(row: Sequence[Cell], widths: Sequence[float], size: float = _CELL_SIZE) -> float:
    lines = max(line_count(str(cell), size, width - 14) for cell, width in zip(row, widths, strict=True))
    return lines * size * LEADING + 2 * _PADDING


def _parts(row: Sequence[Cell], widths: Sequence[float]) -> Iterator[Sequence[Cell]]:
    """A row that is too high for a slide, as several."""
    columns: list[Sequence[Cell]] = [
        pieces(cell, _CELL_SIZE, width - 14, _MOST_LINES) if isinstance(cell, str) else [cell]
        for cell, width in zip(row, widths, strict=True)
    ]
    return zip_longest(*columns, fillvalue="")


def _verdict_height(verdict: VerdictBox, room: float) -> float:
    headline = f"{verdict.badge}{verdict.frequency * 2}{verdict.about}"
    lines = sum(line_count(text, 15, room - 28) for text in [headline, *verdict.lines])
    return lines * 15 * LEADING + 24
