"""The brief as one web page, with no script."""

from pathlib import Path

from lopa_core.decide.progress import Meter

from ...legible import legible
from ...screen.markup import tag
from ...story.risks import MOST_RISKS
from ...story.topic import MOST_ROWS
from ..html import page_head, section_html
from ..model import WHAT_IF, Report
from .content import Brief

_PLOTTED = 8
_ONE_COLUMN = "body { grid-template-columns: minmax(0, 62em); font-size: 17px; }"


def write(report: Report, meter: Meter) -> tuple[bytes, str]:
    brief = Brief(report, meter.part(0, 0.9))
    style = (Path(__file__).parent.parent / "html.css").read_text("utf-8")
    head = page_head(f"{report.title} · LOPA brief", style + _ONE_COLUMN)
    flag = tag("b.flag", "Not the saved study") if report.is_what_if else None
    changes = tag("ul", [tag("li", change) for change in report.changes])
    main = tag(
        "main",
        tag("h1", report.title),
        tag("p", tag("a", f"{brief.advice[-1].title}.", href="#decision")),
        tag("aside.what-if", tag("b", WHAT_IF), changes) if report.is_what_if else None,
        [section_html(section) for section in brief.sections(MOST_ROWS, _PLOTTED, MOST_RISKS)],
        tag("p.muted", report.byline),
    )
    body = tag("body", tag("header", tag("span.brand", "LOPA"), tag("span.name", report.title), flag), main)
    return legible(f"<!doctype html>\n{tag('html', head, body, lang='en', data_theme='light')}").encode(), ""
