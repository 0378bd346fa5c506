"""The brief as a deck. Each part of the story takes exactly one slide, and counts what does not fit."""

from dataclasses import replace

from lopa_core.decide.progress import Meter

from ...charts.chart import Chart
from ...charts.overview import ROW, overview
from ...charts.svg import extra_height
from ...legible import legible
from ...story import Risk, Topic
from ..blocks import Figure
from ..model import Report
from ..pptx import Deck, column_widths, row_height
from ..slides import GAP, INDENT, Paragraphs, Run, height_of, shrunk
from ..templates import Box, Template
from .content import Brief, table_of, verdict_box, what_if_topic

_TEXT_SIZE, _SPACING = 18, 6
_CELL_SIZES = (18, 16, 14)
_PLOT_SCALE = 1.1
"""Points on the slide for each pixel of a chart, which makes its type 14 points."""
_LEAST_ROW = 0.72 * ROW
_WHY_SHARE = 0.27
"""Of a slide's width, beside a staircase."""


def write(report: Report, meter: Meter, template: Template | None = None) -> tuple[bytes, str]:
    deck = _BriefDeck(report, template)
    brief = Brief(report, meter.part(0, 0.6))
    deck.open(report)
    if report.is_what_if:
        deck.topic(what_if_topic(report))
    for part in [*brief.findings, *brief.advice]:
        if isinstance(part, Risk):
            deck.risk(part, brief.stairs(part))
        else:
            deck.topic(part)
    warning = deck.draw_plots(meter.part(0.6, 0.97))
    if warning:
        deck.topic(Topic("fonts", "Some characters are missing from the plots", [warning]))
    return deck.saved(), warning


class _BriefDeck(Deck):
    def topic(self, topic: Topic) -> None:
        self.start(topic.title)
        if topic.counts:
            self.tiles(topic.counts, 56)
        size = 13 if topic.plotted else _TEXT_SIZE if topic.rows else 22
        points: Paragraphs = [[Run(point, size)] for point in topic.points]
        has_body = bool(topic.plotted or topic.rows)
        points = shrunk(points, self.room - INDENT, self.bottom * (0.42 if has_body else 1), _SPACING)
        below = height_of(points, self.room - INDENT, _SPACING)
        room = self.bottom - self.y - (below + GAP if points else 0)
        if has_body:
            shown = self._outcomes(topic, room) if topic.plotted else self._rows(topic, room)
            if rest := _rest(topic, shown):
                height = height_of(rest, self.room)
                self.text(Box(0, self.y - GAP / 2, self.room, height), rest)
                self.y += height + GAP / 2
        if points:
            self.text(Box(0, self.y, self.room, below), points, spacing=_SPACING, bulleted=len(points) > 1)

    def _room_for_rest(self, topic: Topic, shown: int) -> float:
        rest = _rest(topic, shown)
        return height_of(rest, self.room) + GAP / 2 if rest else 0

    def _outcomes(self, topic: Topic, room: float) -> int:
        """Plot as many as fit, and say how many."""
        for shown in range(len(topic.plotted), 0, -1):
            chart = overview(topic.plotted[:shown], topic.before)
            chart = replace(chart, width=round(self.room / _PLOT_SCALE))
            free, extra = room - self._room_for_rest(topic, shown), extra_height(chart)
            if (chart.height - shown * (ROW - _LEAST_ROW) + extra) * _PLOT_SCALE <= free:
                break
        height = min(free, (1.2 * chart.height + extra) * _PLOT_SCALE)
        self._chart(chart, Box(0, self.y, self.room, height), _PLOT_SCALE)
        self.y += height + GAP
        return shown

    def _chart(self, chart: Chart, box: Box, scale: float) -> None:
        chart = replace(chart, width=round(box.width / scale))
        self.picture(Figure(replace(chart, height=int(box.height / scale) - extra_height(chart))), box)

    def _rows(self, topic: Topic, room: float) -> int:
        """Set the table in the largest type that shows it whole, or else as much as fits. Says how much."""
        total = len(topic.rows)
        layouts = [(total, size) for size in _CELL_SIZES]
        layouts += [(shown, _CELL_SIZES[-1]) for shown in range(total - 1, 0, -1)]
        for shown, size in layouts:
            grid = table_of(topic, shown)
            widths, rows = column_widths(grid, self.room, size), [grid.head, *grid.rows]
            heights = [row_height(row, widths, size) for row in rows]
            if sum(heights) + self._room_for_rest(topic, shown) <= room:
                self.table(rows, True, self.y, widths, heights, size)
                self.y += sum(heights) + GAP
                return shown
        self.y += GAP
        return 0

    def risk(self, risk: Risk, chart: Chart | None) -> None:
        self.start(risk.title)
        verdict = verdict_box(risk)
        band = verdict.badge.band
        headline = [Run(f"{verdict.badge}   ", 18, band, True), Run(verdict.about, 18)]
        lines = [[Run(line, _TEXT_SIZE, bold=not number)] for number, line in enumerate(verdict.lines)]
        words = shrunk([headline, *lines], self.room - 28, 0.28 * self.bottom)
        height = height_of(words, self.room - 28) + 14
        self.text(Box(0, 0, self.room, height), words, f"{band}-tint")
        self.bar(Box(0, 0, 5, height), band)

        top = height + GAP
        side = Box(0, top, _WHY_SHARE * self.room if chart else self.room, self.bottom - top)
        why = [[Run(sentence, 16)] for sentence in (*risk.why, risk.action) if sentence]
        self.text(side, shrunk(why, 0.9 * side.width, side.height, _SPACING), spacing=_SPACING)
        if chart:
            box = side._replace(left=side.width + GAP, width=self.room - side.width - GAP)
            self._chart(chart, box, min(box.width / (0.92 * chart.width), box.height / 290))
        self._notes(risk.verdict.words.remedy, risk.verdict.words.terms)

    def _notes(self, *sentences: str) -> None:
        """The engineer's words stand one step away, in the speaker's notes."""
        frame = self.slide.notes_slide.notes_text_frame if any(sentences) else None
        if frame is not None:
            frame.text = legible("\n".join(filter(None, sentences)))


def _rest(topic: Topic, shown: int) -> Paragraphs:
    words = topic.left_out(shown)
    return [[Run(words, 13, bold=True)]] if words else []
