"""The report as one HTML file, which asks for nothing from anywhere."""

import hashlib
from base64 import b64encode
from pathlib import Path

from markupsafe import Markup

from lopa_core.decide.progress import Meter

from ..charts.svg import to_svg
from ..legible import legible
from ..palette import css_variables
from ..screen.markup import Content, join, tag
from . import live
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
from .model import WHAT_IF, Edition, Report

_ROWS = 12
"""Of a summary chart, so that its axis is on a laptop's screen with them."""


def page_head(title: str, style: str, allowing: str = "") -> Markup:
    """The head of a page that may fetch and run nothing, but for what ``allowing`` adds to its policy."""
    policy = f"default-src 'none'; style-src 'unsafe-inline'{allowing}"
    return tag(
        "head",
        tag("meta", charset="utf-8"),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("meta", http_equiv="Content-Security-Policy", content=policy),
        tag("title", title),
        tag("style", Markup(css_variables() + style)),
    )


def write(report: Report, meter: Meter) -> tuple[bytes, str]:
    editions = report.editions(meter.part(0, 0.45))
    closing = report.closing(meter.part(0.45, 0.5))
    script, style = (Path(__file__).with_suffix(suffix).read_text("utf-8") for suffix in (".js", ".css"))
    script, style = live.script() + script, style + live.style()
    digest = b64encode(hashlib.sha256(script.encode()).digest()).decode()
    head = page_head(f"{report.title} · LOPA report", style, f"; script-src 'sha256-{digest}'")
    placed = _placed(editions)
    drawing = meter.part(0.5, 1)
    sections = []
    for done, (section, numbers) in enumerate(placed):
        drawing.report(done / len(placed))
        sections.append(section_html(section, None, **_only_in(numbers, editions)))
    links = [_link(section, **_only_in(numbers, editions)) for section, numbers in placed]
    if sheets := [position for position, (section, _) in enumerate(placed) if section.is_sheet]:
        links.insert(sheets[0], tag("b", "LOPA sheets"))
    body = tag(
        "body",
        _bar(report, editions),
        tag("nav", links, [_link(section) for section in closing], aria_label="Contents"),
        tag(
            "main",
            tag("h1", report.title),
            tag("p.muted", report.byline),
            [tag("p", text) for text in (report.study.source, report.study.notes) if text],
            [_banner(report, editions, number) for number in range(len(editions))],
            sections,
            [section_html(section, _not_redone(section, editions)) for section in closing],
        ),
        tag("div.tip", role="tooltip", hidden=True),
        tag("script", Markup(script)),
    )
    return legible(f"<!doctype html>\n{tag('html', head, body, lang='en', data_theme='light')}").encode(), ""


def _placed(editions: list[Edition]) -> list[tuple[Section, list[int]]]:
    """Each different section once, with the editions that have it. Every edition keeps its order."""
    variants: dict[str, list[tuple[Section, list[int]]]] = {}
    for number, edition in enumerate(editions):
        for section in edition.sections:
            known = variants.setdefault(section.key, [])
            if found := next((numbers for other, numbers in known if other == section), None):
                found.append(number)
            else:
                known.append((section, [number]))
    last = editions[0].sections[-1].key
    return [variant for key in sorted(variants, key=last.__eq__) for variant in variants[key]]


def _only_in(numbers: list[int], editions: list[Edition]) -> dict[str, str | bool]:
    if len(numbers) == len(editions):
        return {}
    return {"data_editions": " ".join(map(str, numbers)), "hidden": 0 not in numbers}


def _bar(report: Report, editions: list[Edition]) -> Markup:
    options = [tag("option", edition.name, value=number) for number, edition in enumerate(editions)]
    switch = tag("select", options, id="edition", autocomplete="off")
    flags = [
        tag("b.flag", "Not the saved study", **_only_in([number], editions))
        for number in range(len(editions))
        if number != report.is_what_if
    ]
    return tag(
        "header",
        tag("span.brand", "LOPA"),
        tag("span.name", report.title),
        flags,
        tag("div.switch", tag("label", "Show", for_="edition"), switch, hidden=True)
        if editions[1:]
        else None,
    )


def _banner(report: Report, editions: list[Edition], number: int) -> Markup | None:
    edition = editions[number]
    if number == report.is_what_if:
        return None
    title = f"This is the alternative “{edition.name}”, not the saved study" if number else WHAT_IF
    changes = tag("ul", [tag("li", change) for change in edition.changes])
    return tag("aside.what-if", tag("b", title), changes, **_only_in([number], editions))


def _not_redone(section: Section, editions: list[Edition]) -> Markup | None:
    """The targets are worked out once, and another edition's could be harder."""
    if section.key != "sil" or not editions[1:]:
        return None
    words = f"These targets are those of “{editions[0].name}”, not of what is now shown."
    return tag("p.warning", words, **_only_in(list(range(1, len(editions))), editions))


def _link(section: Section, **more: str | bool) -> Markup:
    look = {"sheet": section.is_sheet}
    return tag("a", section.title, classes=look, href=f"#{section.key}", title=section.title, **more)


def section_html(section: Section, caveat: Markup | None = None, /, **more: str | bool) -> Markup:
    """A section that several editions have in their own ways is given its id when it is shown."""
    identity = None if more.get("hidden") else section.key
    blocks = map(_block, section.shown())
    heading, numbers = tag("h2", section.title), section.live or None
    return tag(
        "section", heading, caveat, blocks, id=identity, data_id=section.key, data_live=numbers, **more
    )


def _block(block: Shown) -> Content:
    match block:
        case Heading():
            return tag("h3", block.text)
        case Paragraph():
            return tag(f"p.{block.look}", block.text)
        case Grid():
            return _grid(block)
        case Figure():
            return tag("figure", block.svg, style=f"width: {block.share:.0%}" if block.share < 1 else None)
        case Standings():
            return [tag("figure", to_svg(chart)) for chart in block.charts(_ROWS)]
        case Tiles():
            counts = block.counts.items()
            return tag(
                "div.tiles", [tag(f"p.{b}", tag("b", f"{n:,}"), " ", str(Badge(b))) for b, n in counts]
            )
        case VerdictBox():
            headline = tag("p", _cell(block.badge), " ", tag("strong", block.frequency), " ", block.about)
            return tag(f"div.verdict.{block.badge.band}", headline, [tag("p", line) for line in block.lines])


def _grid(grid: Grid) -> Markup:
    columns = tag("colgroup", [tag("col", style=f"width: {share:.1%}") for share in grid.shares(900)])
    head = (
        tag("thead", tag("tr", [tag("th", title, scope="col") for title in grid.head])) if grid.head else None
    )
    rows = [tag("tr", [tag("td", _cell(cell)) for cell in row]) for row in grid.rows]
    table = tag("table", columns, head, tag("tbody", rows), classes={"facts": not grid.head})
    return tag("div.wide", table)


def _cell(cell: Cell) -> Markup:
    if isinstance(cell, Badge):
        return tag(f"span.badge.{cell.band}", str(cell))
    return tag("a", cell.text, href=f"#{cell.section}") if isinstance(cell, Link) else join(cell)
