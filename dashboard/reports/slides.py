"""Slides that fill from the top, with text and tables that stay editable.

Lengths are points on our own slide. On a template they are scaled to the place that it keeps for content.
"""

import math
from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass, replace
from typing import Any

from pptx.dml.color import RGBColor
from pptx.enum.shapes import PP_PLACEHOLDER
from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE, PP_ALIGN
from pptx.oxml.ns import qn
from pptx.util import Length, Pt

from ..charts.chart import TYPE_SIZE
from ..charts.scales import text_width
from ..legible import legible
from ..palette import THEMES
from .templates import Box, Template, accent_of, box_of, has_wide_type, own_base, place

GAP, INDENT, LEADING = 10, 18, 1.2
BOLD = 1.08
"""How much wider bold type is."""
_LEAST_WIDTH, _LEAST_HEIGHT = 840, 400
"""The room that content has on any template."""
_FOOTER = 26
_SMALLEST = 0.5
"""How far type is shrunk to fit."""
_WIDE_TYPE = 0.88
"""The size at which a font as wide as Verdana takes the room of Arial."""


@dataclass(frozen=True)
class Run:
    text: str
    size: float = 16
    colour: str = "ink"
    bold: bool = False


Paragraphs = Sequence[Sequence[Run]]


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


def height_of(paragraphs: Paragraphs, width: float, spacing: float = 0) -> float:
    """About how high paragraphs are, with ``spacing`` between them."""
    height = spacing * max(len(paragraphs) - 1, 0)
    for runs in paragraphs:
        size, room = max(run.size for run in runs), width / BOLD if runs[-1].bold else width
        height += line_count("".join(run.text for run in runs), size, room) * size * LEADING
    return height


def shrunk(paragraphs: Paragraphs, width: float, height: float, spacing: float = 0) -> Paragraphs:
    """The paragraphs, in smaller type if that is what it takes to fit them."""
    share, fitted = 1.0, paragraphs
    while share > _SMALLEST and height_of(fitted, width, spacing) > height:
        share -= 0.05
        fitted = [[replace(run, size=run.size * share) for run in runs] for runs in paragraphs]
    return fitted


class Slides:
    """Positions count from the top left of the content, which is `room` wide and `bottom` high."""

    def __init__(self, footer: Sequence[Run], template: Template | None = None) -> None:
        self._is_own = template is None
        if template:
            self._base = template.open()
        else:
            self._base = own_base(960, 540, title=Box(40, 8, 880, 64), area=Box(40, 84, 880, 446))
        area = self._base.area
        fitting = min(area.width / _LEAST_WIDTH, area.height / (_LEAST_HEIGHT + _FOOTER))
        self._scale = 1.0 if self._is_own else fitting
        is_wide = template and has_wide_type(self._base.layout)
        self._type_scale = self._scale * (_WIDE_TYPE if is_wide else 1)
        self.room, self.bottom = area.width / self._scale, area.height / self._scale - _FOOTER
        self.file = self._base.file
        self.slide: Any = None
        self.y = 0.0
        """Where the next thing goes."""
        self._footer, self.title = footer, ""
        self._colours = {name: colour[1:] for name, colour in THEMES["light"].items()}
        self._colours["on-accent"] = self._colours["paper"]
        if template and (accent := accent_of(self._base.layout)):
            self._colours |= {"accent": accent, "on-accent": "000000" if _is_light(accent) else "FFFFFF"}

    def rgb(self, name: str) -> RGBColor:
        colour: RGBColor = RGBColor.from_string(self._colours[name])
        return colour

    def length(self, length: float) -> Length:
        return Pt(length * self._scale)

    def lengths(self, box: Box) -> list[Length]:
        """A box's place on the slide."""
        left, top, width, height = (length * self._scale for length in box)
        return [Pt(self._base.area.left + left), Pt(self._base.area.top + top), Pt(width), Pt(height)]

    def fill(
        self,
        frame: Any,
        paragraphs: Paragraphs,
        align: PP_ALIGN | None = PP_ALIGN.LEFT,
        spacing: float = 0,
    ) -> None:
        """A run with no colour takes its colour and its weight from the template."""
        for number, runs in enumerate(paragraphs):
            paragraph = frame.add_paragraph() if number else frame.paragraphs[0]
            paragraph.alignment = align
            if spacing and number:
                paragraph.space_before = self.length(spacing)
            for each in runs:
                for position, line in enumerate(legible(each.text).split("\n")):
                    if position:
                        paragraph.add_line_break()
                    run = paragraph.add_run()
                    run.text = line or " "
                    run.font.size = Pt(max(round(2 * each.size * self._type_scale) / 2, 1))
                    run.font.bold = each.bold or None
                    if each.colour:
                        run.font.color.rgb = self.rgb(each.colour)

    def cover(self, title: str, subtitle: Paragraphs) -> None:
        self.slide = self.file.slides.add_slide(self._base.cover)
        heading = self.slide.shapes.title
        others = [each for each in self.slide.placeholders if each.shape_id != heading.shape_id]
        texts = (PP_PLACEHOLDER.SUBTITLE, PP_PLACEHOLDER.BODY, PP_PLACEHOLDER.OBJECT)
        holders = [each for each in others if each.placeholder_format.type in texts and each.height]
        below = max(holders, key=lambda each: each.width * each.height, default=None)
        if self._is_own and below:
            self.slide.background.fill.solid()
            self.slide.background.fill.fore_color.rgb = self.rgb("accent")
            for shape, top, anchor in ((heading, 90, MSO_ANCHOR.BOTTOM), (below, 292, MSO_ANCHOR.TOP)):
                place(shape, Box(70, top, 820, 190))
                shape.text_frame.vertical_anchor = anchor
        self._fill_placeholder(heading, [[Run(title, 44, "paper", bold=True)]])
        if below:
            self._fill_placeholder(below, subtitle)
        else:
            self._under_title(subtitle)
        self._drop_empty_placeholders()

    def _under_title(self, subtitle: Paragraphs) -> None:
        """For a cover that has no placeholder for a subtitle."""
        title, page = box_of(self.slide.shapes.title), self.file.slide_height.pt
        height = 0.2 * page
        top = title.bottom if title.bottom + height <= page else max(title.top - height, 0)
        area = self._base.area
        box = (title.left - area.left, top - area.top, title.width, height)
        left, top, width, height = (length / self._scale for length in box)
        inked = [[replace(run, colour="ink") for run in runs] for runs in subtitle]
        self.text(Box(left, top, width, height), shrunk(inked, width - 28, height), "paper")

    def _fill_placeholder(self, shape: Any, paragraphs: Paragraphs) -> None:
        """On a template, the text keeps the placeholder's place, font, colour and alignment."""
        box = box_of(shape)
        if self._is_own:
            self.fill(shape.text_frame, shrunk(paragraphs, box.width - 15, box.height))
        else:
            fitted = shrunk(paragraphs, (box.width - 15) / self._scale / BOLD, (box.height - 7) / self._scale)
            plain = [[Run(run.text, run.size, "") for run in runs] for runs in fitted]
            self.fill(shape.text_frame, plain, align=None)

    def _drop_empty_placeholders(self) -> None:
        for shape in list(self.slide.placeholders):
            if not (shape.has_text_frame and shape.text_frame.text):
                shape.element.getparent().remove(shape.element)

    def start(self, title: str) -> None:
        self.title = " ".join(title.split())
        self._turn()

    def _turn(self, ending: str = "") -> None:
        self.slide = self.file.slides.add_slide(self._base.layout)
        self.y = 0
        heading = self.slide.shapes.title
        first, *rest = pieces(self.title, 17, self.room / BOLD, 2)
        title = f"{first}…{ending}" if rest else self.title + ending
        self._fill_placeholder(heading, [[Run(title, 24 if self._is_own else 28, bold=True)]])
        self._drop_empty_placeholders()
        line = self.bottom + 8
        self.text(Box(0, line, self.room - 60, 18), [self._footer])
        if self._is_own:
            frame = heading.text_frame
            frame.margin_left = frame.margin_top = frame.margin_bottom = 0
            frame.vertical_anchor = MSO_ANCHOR.BOTTOM
            self.bar(Box(0, -10, self.room, 1.5), "accent")
        if self._is_own or PP_PLACEHOLDER.SLIDE_NUMBER not in self._copy_footers():
            number = [[Run(str(len(self.file.slides)), 10, "muted")]]
            self.text(Box(self.room - 50, line, 50, 18), number, align=PP_ALIGN.RIGHT)

    def _copy_footers(self) -> list[PP_PLACEHOLDER]:
        """A layout's footer and slide number show only on a slide that has them too. Returns their types."""
        wanted = (PP_PLACEHOLDER.FOOTER, PP_PLACEHOLDER.SLIDE_NUMBER)
        shapes = [
            each
            for each in self._base.layout.placeholders
            if each.placeholder_format.type in wanted and each.has_text_frame and each.text_frame.text
        ]
        for shape in shapes:
            copy = deepcopy(shape.element)
            copy.nvSpPr.cNvPr.id = max(each.shape_id for each in self.slide.shapes) + 1
            for linked in copy.xpath(".//a:hlinkClick | .//a:blipFill"):  # their targets are the layout's
                linked.getparent().remove(linked)
            self.slide.shapes._spTree.insert_element_before(copy, "p:extLst")
        return [each.placeholder_format.type for each in shapes]

    def take(self, height: float, keep: float = 0) -> float:
        """The top of so much room, on a new slide if this one lacks that and ``keep`` more."""
        if self.y > 0 and self.y + height + keep > self.bottom:
            self._turn(" (continued)")
        top, self.y = self.y, self.y + height + GAP
        return top

    def bar(self, box: Box, colour: str) -> None:
        self.text(box, [], colour)

    def text(
        self,
        box: Box,
        paragraphs: Paragraphs,
        tint: str = "",
        align: PP_ALIGN = PP_ALIGN.LEFT,
        spacing: float = 0,
        bulleted: bool = False,
    ) -> None:
        shape = self.slide.shapes.add_textbox(*self.lengths(box))
        frame = shape.text_frame
        frame.word_wrap, frame.auto_size = True, MSO_AUTO_SIZE.NONE
        frame.margin_left = frame.margin_right = self.length(14 if tint and paragraphs else 0)
        frame.margin_top = frame.margin_bottom = 0
        if tint:
            shape.fill.solid()
            shape.fill.fore_color.rgb = self.rgb(tint)
            frame.vertical_anchor = MSO_ANCHOR.MIDDLE
        if tint or self._is_own:
            self.fill(frame, paragraphs, align, spacing)
        else:
            self.fill(
                frame, [[replace(run, colour="") for run in runs] for runs in paragraphs], align, spacing
            )
            self._colour_as_body(frame)
        for paragraph in frame.paragraphs if bulleted else ():
            style = paragraph._p.get_or_add_pPr()
            style.attrib.update({"marL": str(self.length(INDENT)), "indent": str(-self.length(INDENT))})
            style.append(style.makeelement(qn("a:buChar"), char="•"))

    def _colour_as_body(self, frame: Any) -> None:
        """A template's background can be any colour, and the colour of its body text is what shows on it."""
        master = self._base.layout.slide_master.element
        for colour in master.xpath("p:txStyles/p:bodyStyle/a:lvl1pPr/a:defRPr/a:solidFill"):
            for run in (run for paragraph in frame.paragraphs for run in paragraph.runs):
                run.font._element.insert(0, deepcopy(colour))


def _is_light(colour: str) -> bool:
    red, green, blue = bytes.fromhex(colour)
    return 0.299 * red + 0.587 * green + 0.114 * blue > 150
