"""The report as a PowerPoint deck: what a meeting needs, without the record's detail."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from io import BytesIO
from itertools import takewhile, zip_longest
from typing import Any

from pptx.enum.text import MSO_ANCHOR, PP_ALIGN
from pptx.util import Pt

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
from .slides import BOTTOM, GAP, LEADING, MARGIN, ROOM, TOP, Box, Run, Slides, fill, line_count, pieces, rgb

_CELL_SIZE, _PADDING = 14, 5
_MOST_LINES = 18
"""Of one table row or paragraph on a slide. The rest goes on in another."""
_ROWS, _BATCH = 6, 16
_FLATTEST = 0.8
_NO_GRID = "{2D5ABB26-0587-4C30-8999-92F81FD0307C}"
"""PowerPoint's own table style "No Style, No Grid"."""
_LOOKS = {"muted": (13, "muted", False), "warning": (16, "intolerable", True)}


def write(report: Report, meter: Meter) -> tuple[bytes, str]:
    sections = report.sections(meter.part(0, 0.15))
    if report.is_what_if:
        sections.insert(
            0, Section("what-if", WHAT_IF, [Grid(["What it changes"], [[c] for c in report.changes])])
        )
    deck, laying = _Deck(report), meter.part(0.15, 0.4)
    for done, section in enumerate(sections):
        laying.report(done / len(sections))
        deck.add(section)
    warning = deck.draw_plots(meter.part(0.4, 0.97))
    if warning:
        deck.add(Section("fonts", "Missing fonts", [Paragraph(warning, "warning")]))
    file = BytesIO()
    deck.file.save(file)
    return file.getvalue(), warning


class _Deck(Slides):
    def __init__(self, report: Report) -> None:
        flag = "WHAT-IF: not the saved study    " * report.is_what_if
        super().__init__(
            [Run(flag, 10, "what-if", bold=True)] * bool(flag) + [Run(report.byline, 10, "muted")]
        )
        self._plots: list[tuple[Any, Figure, Box]] = []
        properties, title = self.file.core_properties, legible(report.title)
        properties.title, properties.author, properties.comments = title[:255], "", report.byline
        properties.last_modified_by = report.software
        properties.created = properties.modified = report.made
        source, *rest = pieces(report.study.source, 16, ROOM - 100, 3)
        subtitle = [
            Run("Layer of Protection Analysis", 22, "paper"),
            Run(source + "…" * bool(rest), 16, "accent-tint"),
            Run(WHAT_IF * report.is_what_if, 22, "alarp-tint", bold=True),
            Run(report.byline, 14, "accent-tint"),
        ]
        self.cover(report.title, [[run] for run in subtitle if run.text])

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
                map(_needs, takewhile(lambda b: not isinstance(b, Heading), blocks[position + 1 :]))
            )
            fits = self.title == section.title and self.y + 2 * GAP + 17 * LEADING + needs <= BOTTOM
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
                self._plot(block)
            case Standings():
                worst, total = block.verdicts[:_ROWS], len(block.verdicts)
                if total > _ROWS:
                    words = f"The {_ROWS} worst of {total:,} outcomes. The tables that follow list all."
                    self._paragraph(Run(words, *_LOOKS["muted"]))
                self._plot(Figure(overview(worst, block.saved)))
            case Tiles():
                top, width = self.take(66), (ROOM + GAP) / len(block.counts)
                for n, (band, amount) in enumerate(block.counts.items()):
                    runs = [[Run(f"{amount:,}", 30, band, True)], [Run(str(Badge(band)), 15, band, True)]]
                    self.text(
                        (MARGIN + n * width, top, width - GAP, 66), runs, f"{band}-tint", PP_ALIGN.CENTER
                    )
            case VerdictBox():
                self._verdict(block)

    def _paragraph(self, run: Run, keep: float = 0) -> None:
        for text in pieces(run.text, run.size, ROOM, _MOST_LINES):
            height = line_count(text, run.size, ROOM) * run.size * LEADING
            self.text((MARGIN, self.take(height, keep), ROOM, height), [[replace(run, text=text)]])

    def _verdict(self, verdict: VerdictBox) -> None:
        band, height = verdict.badge.band, _verdict_height(verdict)
        headline = [Run(f"{verdict.badge}   ", 18, band, True), Run(f"{verdict.frequency}   ", 24, bold=True)]
        lines = [[Run(line, 15, bold=not n)] for n, line in enumerate(verdict.lines)]
        top = self.take(height)
        self.text((MARGIN, top, ROOM, height), [[*headline, Run(verdict.about, 15)], *lines], f"{band}-tint")
        self.bar((MARGIN, top, 5, height), band)

    def _grid(self, grid: Grid) -> None:
        """A table that goes on over as many slides as it needs, each time under its head."""
        widths = _widths(grid)
        head = [[*map(_title, grid.head, widths)]] * bool(grid.head)
        rows = [part for row in grid.rows for part in _parts(row, widths)]
        if (whole := _needs(grid)) < 150:
            self.y = self.take(whole)
        while rows:
            heights = [_height(row, widths) for row in [*head, rows[0]]]
            top = self.take(sum(heights))
            for row in rows[1:]:
                if top + sum(heights) + (height := _height(row, widths)) > BOTTOM:
                    break
                heights.append(height)
            if len(rows) == len(heights) - len(head) + 1 > 5:  # no last slide with a single row
                del heights[-2:]
            count = len(heights) - len(head)
            self._table([*head, *rows[:count]], bool(head), top, widths, heights)
            rows = rows[count:]
            self.y = BOTTOM if rows else top + sum(heights) + 1.5 * GAP

    def _table(
        self,
        rows: Sequence[Sequence[Cell]],
        headed: bool,
        top: float,
        widths: list[float],
        heights: list[float],
    ) -> None:
        box = (Pt(length) for length in (MARGIN, top, ROOM, sum(heights)))
        table = self.slide.shapes.add_table(len(rows), len(widths), *box).table
        table.first_row, table.horz_banding = headed, False
        table._tbl.tblPr[0].text = _NO_GRID
        for column, width in zip(table.columns, widths, strict=True):
            column.width = Pt(width)
        for number, (row, cells, height) in enumerate(zip(table.rows, rows, heights, strict=True)):
            row.height, is_head = Pt(height), headed and not number
            for position, (cell, content) in enumerate(zip(row.cells, cells, strict=True)):
                tint, colour = ("page", "paper")[number % 2], "ink" if headed or position else "muted"
                if is_head:
                    tint, colour = "accent", "paper"
                elif isinstance(content, Badge):
                    tint, colour = f"{content.band}-tint", content.band
                cell.fill.solid()
                cell.fill.fore_color.rgb = rgb(tint)
                cell.vertical_anchor = MSO_ANCHOR.MIDDLE
                bold = is_head or isinstance(content, Badge)
                fill(cell.text_frame, [[Run(str(content), _CELL_SIZE, colour, bold)]])

    def _plot(self, figure: Figure) -> None:
        """A plot is as wide as the slide. Where room is short it is flattened, and then its type shrinks."""
        self.y, chart = self.take(_needs(figure)), figure.chart
        extra = extra_height(chart, titled=figure.titled)
        natural, room = chart.height + extra, BOTTOM - self.y
        if chart.margins:  # a diagram's boxes fit their text only in its own proportions
            scale = min(ROOM / chart.width, room / natural)
            box = (MARGIN + (ROOM - scale * chart.width) / 2, self.y, scale * chart.width, scale * natural)
            self._plots.append((self.slide, figure, box))
            self.y += scale * natural + GAP
            return
        scale = min(1.1 * Chart.width / chart.width, room / (_FLATTEST * natural))
        height = min(room, 1.1 * scale * natural)
        fitted = replace(chart, width=round(ROOM / scale), height=round(height / scale) - extra)
        self._plots.append((self.slide, replace(figure, chart=fitted), (MARGIN, self.y, ROOM, height)))
        self.y += height + GAP

    def draw_plots(self, meter: Meter) -> str:
        """Returns the warning on fonts. PowerPoint finds its own for the text, but plots are pictures."""
        drawings = [figure.svg for _, figure, _ in self._plots]
        for start in range(0, len(drawings), _BATCH):
            meter.report(start / len(drawings))
            pictures = to_pngs(drawings[start : start + _BATCH])
            for (slide, figure, box), png in zip(self._plots[start : start + _BATCH], pictures, strict=True):
                picture = slide.shapes.add_picture(BytesIO(png), *(Pt(length) for length in box[:3]))
                picture._element.nvPicPr.cNvPr.set("descr", legible(figure.chart.title))
        return font_warning("".join(drawings), "in the deck's plots")


def _widths(grid: Grid) -> list[float]:
    return [share * ROOM for share in grid.shares(ROOM * TYPE_SIZE / _CELL_SIZE)]


def _title(text: str, width: float) -> str:
    """A column's title, broken before its unit and not inside it."""
    return text.replace(" /", "\n/") if line_count(text, _CELL_SIZE, width - 24) == 2 else text


def _height(row: Sequence[Cell], widths: Sequence[float]) -> float:
    lines = max(
        line_count(str(cell), _CELL_SIZE, width - 14) for cell, width in zip(row, widths, strict=True)
    )
    return lines * _CELL_SIZE * LEADING + 2 * _PADDING


def _parts(row: Sequence[Cell], widths: Sequence[float]) -> Iterator[Sequence[Cell]]:
    """A row that is too high for a slide, as several."""
    columns: list[Sequence[Cell]] = [
        pieces(cell, _CELL_SIZE, width - 14, _MOST_LINES) if isinstance(cell, str) else [cell]
        for cell, width in zip(row, widths, strict=True)
    ]
    return zip_longest(*columns, fillvalue="")


def _verdict_height(verdict: VerdictBox) -> float:
    headline = f"{verdict.badge}{verdict.frequency * 2}{verdict.about}"
    lines = sum(line_count(text, 15, ROOM - 28) for text in [headline, *verdict.lines])
    return lines * 15 * LEADING + 24


def _needs(block: Shown) -> float:
    """About how much of a slide a block takes."""
    if isinstance(block, Grid):
        widths = _widths(block)
        return sum(_height(row, widths) for row in [block.head] * bool(block.head) + [*block.rows])
    if isinstance(block, Figure):
        least = 1 if block.chart.margins else 0.85 * _FLATTEST
        return min(least * block.chart.height, BOTTOM - TOP)
    return _verdict_height(block) if isinstance(block, VerdictBox) else 3 * GAP
