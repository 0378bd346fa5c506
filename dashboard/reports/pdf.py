"""The report as a PDF, fit to file. `pdf.typ` lays out the data that is made here."""

import json
from pathlib import Path

from lopa_core.decide.progress import Meter

from ..charts.typesetting import font_warning, typeset
from ..legible import legible
from ..palette import THEMES
from .blocks import (
    Badge,
    Cell,
    Figure,
    Grid,
    Heading,
    Link,
    Paragraph,
    Section,
    Shown,
    Standings,
    Tiles,
    VerdictBox,
)
from .model import WHAT_IF, Report

_ROOM = 790
"""The width of the page's text, in pixels at the charts' type size."""
_SHEET_ROOM = 900
"""The same for a LOPA sheet, whose type is smaller."""
_ROWS = 19
Data = dict[str, object]


def write(report: Report, meter: Meter) -> tuple[bytes, str]:
    data = page_data(report, report.sections(meter.part(0, 0.3)), meter.part(0.3, 0.5))
    meter.report(0.5)
    return set_pages(data)[0], str(data["warning"])


def set_pages(data: Data, **options: str) -> list[bytes]:
    return typeset(Path(__file__).with_suffix(".typ").read_bytes(), data, **options)


def page_data(report: Report, sections: list[Section], drawing: Meter) -> Data:
    """All that `pdf.typ` reads."""
    laid = []
    for done, section in enumerate(sections):
        drawing.report(done / len(sections))
        blocks, plots = section.on_paper()
        laid.append(
            {
                "key": section.key,
                "title": legible(section.title),
                "sheet": section.is_sheet,
                "parts": _parts(blocks, _SHEET_ROOM if section.is_sheet else _ROOM),
                "plots": [data for plot in plots for data in _block(plot, _ROOM)],
            }
        )
    data: Data = {
        "title": legible(report.title),
        "about": [legible(text) for text in (report.study.source, report.study.notes) if text],
        "byline": legible(report.byline),
        "software": report.software,
        "brief": False,
        "what-if": WHAT_IF if report.is_what_if else "",
        "changes": [legible(change) for change in report.changes],
        "sections": laid,
        "colours": THEMES["light"],
    }
    data["warning"] = font_warning(json.dumps(data, ensure_ascii=False), "in the PDF")
    return data


def _parts(blocks: list[Shown], room: float) -> list[list[Data]]:
    """What comes before the first heading, and then each heading with what stands under it."""
    parts: list[list[Data]] = [[]]
    for block in blocks:
        if isinstance(block, Heading):
            parts.append([])
        parts[-1] += _block(block, room)
    return parts


def _block(block: Shown, room: float) -> list[Data]:
    match block:
        case Heading():
            return [{"kind": "heading", "text": legible(block.text)}]
        case Paragraph():
            return [{"kind": "paragraph", "text": legible(block.text), "look": block.look}]
        case Grid():
            head, rows = [*map(legible, block.head)], [[*map(_cell, row)] for row in block.rows]
            return [{"kind": "grid", "head": head, "rows": rows, "shares": block.shares(room)}]
        case Figure():
            return [
                {"kind": "figure", "svg": block.svg, "share": block.share, "alt": legible(block.chart.title)}
            ]
        case Standings():
            return [data for chart in block.charts(_ROWS) for data in _block(Figure(chart), room)]
        case Tiles():
            tiles = [{"count": f"{amount:,}", **_cell(Badge(band))} for band, amount in block.counts.items()]
            return [{"kind": "tiles", "tiles": tiles}]
        case VerdictBox():
            words = {"about": legible(block.about), "lines": [*map(legible, block.lines)]}
            return [{"kind": "verdict", "frequency": block.frequency, **_cell(block.badge), **words}]


def _cell(cell: Cell) -> dict[str, str]:
    data = {"text": legible(str(cell))}
    if isinstance(cell, Badge):
        data["band"] = cell.band
    elif isinstance(cell, Link):
        data["link"] = cell.section
    return data
