"""Slides that fill from the top, with text and tables that stay editable. Lengths are in points."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from pptx import Presentation
from pptx.dml.color import RGBColor
from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE, PP_ALIGN
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.util import Pt

from ..charts.chart import TYPE_SIZE
from ..charts.scales import text_width
from ..legible import legible
from ..palette import THEMES

WIDTH, HEIGHT, MARGIN = 960, 540, 40
ROOM = WIDTH - 2 * MARGIN
TOP, BOTTOM, GAP = 84, 504, 10
LEADING = 1.2
_TITLE_SIZES = (26, 22, 18)
_BOLD = 1.08
"""How much wider bold type is."""
_COVER, _TITLE_ONLY = 0, 5
Box = tuple[float, float, float, float]
"""Left, top, width and height."""


@dataclass(frozen=True)
class Run:
    text: str
    size: float = 16
    colour: str = "ink"
    bold: bool = False


def rgb(name: str) -> RGBColor:
    colour: RGBColor = RGBColor.from_string(THEMES["light"][name][1:])
    return colour


def line_count(text: str, size: float, width: float) -> int:
    """About how many lines a text takes. It errs on the high side."""
    widths = (text_width(line) * size / TYPE_SIZE for line in legible(text).split("\n"))
    return sum(max(1, math.ceil(each / width)) for each in widths)


def pieces(text: str, size: float, width: float, lines: int) -> list[str]:
    """A text in pieces of at most so many lines, cut between words where it has any."""
    found = []
    while line_count(text, size, width) > lines:
        end = min(len(text), int(lines * width / size * 2))
        while line_count(text[:end], size, width) > lines:
            end = end * 9 // 10
        gap = max(text.rfind(" ", end // 2, end), text.rfind("\n", end // 2, end))
        end = gap + 1 if gap > 0 else max(end, 1)
        found.append(text[:end].rstrip())
        text = text[end:]
    return [*found, text]


def fill(frame: Any, paragraphs: Sequence[Sequence[Run]], align: PP_ALIGN = PP_ALIGN.LEFT) -> None:
    for number, runs in enumerate(paragraphs):
        paragraph = frame.add_paragraph() if number else frame.paragraphs[0]
        paragraph.alignment = align
        for each in runs:
            for position, line in enumerate(legible(each.text).split("\n")):
                if position:
                    paragraph.add_line_break()
                run = paragraph.add_run()
                run.text, run.font.size, run.font.bold = line or " ", Pt(each.size), each.bold
                run.font.color.rgb = rgb(each.colour)


def _place(shape: Any, box: Box) -> None:
    shape.left, shape.top, shape.width, shape.height = (Pt(length) for length in box)


class Slides:
    def __init__(self, footer: Sequence[Run]) -> None:
        self.file: Any = Presentation()
        self.file.slide_width, self.file.slide_height = Pt(WIDTH), Pt(HEIGHT)
        self.slide: Any = None
        self.y: float = TOP
        """Where the next thing goes."""
        self._footer, self.title = footer, ""
        self._widen()
        # Lines are counted for Arial, which every system has or stands in for.
        theme = self.file.slide_master.part.part_related_by(RELATIONSHIP_TYPE.THEME)
        theme._blob = theme.blob.replace(b'"Calibri"', b'"Arial"')

    def _widen(self) -> None:
        """The layouts come for a 4:3 slide. Slides that the user adds should match ours."""
        master = self.file.slide_master
        shapes = [
            *master.placeholders,
            *(shape for layout in master.slide_layouts for shape in layout.placeholders),
        ]
        for shape, (left, top, width, height) in [(s, (s.left, s.top, s.width, s.height)) for s in shapes]:
            shape.left, shape.top, shape.width, shape.height = left * 4 // 3, top, width * 4 // 3, height
        _place(master.slide_layouts[_TITLE_ONLY].placeholders[0], (MARGIN, 16, ROOM, 56))

    def cover(self, title: str, subtitle: Sequence[Sequence[Run]]) -> None:
        self.slide = self.file.slides.add_slide(self.file.slide_layouts[_COVER])
        self.slide.background.fill.solid()
        self.slide.background.fill.fore_color.rgb = rgb("accent")
        size = next((size for size in (44, 32, 24) if line_count(title, size, ROOM - 100) <= 3), 18)
        boxes = ((MARGIN + 30, 90, ROOM - 60, 190), (MARGIN + 30, 292, ROOM - 60, 190))
        texts = ([[Run(title, size, "paper", bold=True)]], subtitle)
        anchors = (MSO_ANCHOR.BOTTOM, MSO_ANCHOR.TOP)
        for shape, box, text, anchor in zip(self.slide.placeholders, boxes, texts, anchors, strict=True):
            _place(shape, box)
            shape.text_frame.vertical_anchor = anchor
            fill(shape.text_frame, text)

    def start(self, title: str) -> None:
        self.title = " ".join(title.split())
        self._turn()

    def _turn(self, ending: str = "") -> None:
        self.slide = self.file.slides.add_slide(self.file.slide_layouts[_TITLE_ONLY])
        self.y = TOP
        title, width = self.title + ending, ROOM / _BOLD
        size = next((size for size in _TITLE_SIZES if line_count(title, size, width) == 1), _TITLE_SIZES[-1])
        if line_count(title, size, width) > 2:
            room = width - text_width(f"…{ending}") * size / TYPE_SIZE / 2
            title = f"{pieces(self.title, size, room, 2)[0]}…{ending}"
        frame = self.slide.shapes.title.text_frame
        frame.margin_left, frame.vertical_anchor = 0, MSO_ANCHOR.BOTTOM
        fill(frame, [[Run(title, size, bold=True)]])
        self.bar((MARGIN, 74, ROOM, 1.5), "accent")
        self.text((MARGIN, 512, ROOM - 60, 18), [self._footer])
        number = [[Run(str(len(self.file.slides)), 10, "muted")]]
        self.text((WIDTH - MARGIN - 50, 512, 50, 18), number, align=PP_ALIGN.RIGHT)

    def take(self, height: float, keep: float = 0) -> float:
        """The top of so much room, on a new slide if this one lacks that and ``keep`` more."""
        if self.y > TOP and self.y + height + keep > BOTTOM:
            self._turn(" (continued)")
        top, self.y = self.y, self.y + height + GAP
        return top

    def bar(self, box: Box, colour: str) -> None:
        self.text(box, [], colour)

    def text(
        self, box: Box, paragraphs: Sequence[Sequence[Run]], tint: str = "", align: PP_ALIGN = PP_ALIGN.LEFT
    ) -> None:
        shape = self.slide.shapes.add_textbox(*(Pt(length) for length in box))
        frame = shape.text_frame
        frame.word_wrap, frame.auto_size = True, MSO_AUTO_SIZE.NONE
        frame.margin_left = frame.margin_right = Pt(14 if tint and paragraphs else 0)
        frame.margin_top = frame.margin_bottom = 0
        if tint:
            shape.fill.solid()
            shape.fill.fore_color.rgb = rgb(tint)
            frame.vertical_anchor = MSO_ANCHOR.MIDDLE
        fill(frame, paragraphs, align)
