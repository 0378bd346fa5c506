"""The brief as a PDF of two or three pages."""

from lopa_core.decide.progress import Meter

from ...legible import legible
from ...story import shortened
from ..model import Report
from ..pdf import page_data, set_pages
from .content import Brief, what_if_topic

_MOST_PAGES = 3
_LAYOUTS = ((12, 6, 4), (12, 6, 1), (12, 6, 0), (8, 6, 0), (6, 4, 0), (3, 3, 0), (1, 0, 0), (0, 0, 0))
"""Rows of a table, outcomes in a plot and staircases, from the roomiest layout to the tightest."""
_MOST_CHANGES = 4


def write(report: Report, meter: Meter) -> tuple[bytes, str]:
    brief, what_if = Brief(report, meter.part(0, 0.6)), what_if_topic(report)
    changes = [*(row.cells[0] for row in what_if.rows[:_MOST_CHANGES]), what_if.left_out(_MOST_CHANGES)]
    opening = {
        "brief": True,
        "title": legible(shortened(report.title, 150)),
        "about": [legible(f"{brief.advice[-1].title}.")],
        "changes": [legible(change) for change in changes if change],
        "turn-at": brief.advice[0].key,
    }
    for tried, layout in enumerate(_LAYOUTS):
        meter.report(0.6 + 0.4 * tried / len(_LAYOUTS))
        data = page_data(report, brief.sections(*layout, left_out=["effect"]), Meter(None)) | opening
        if layout == _LAYOUTS[-1] or len(set_pages(data, format="svg")) <= _MOST_PAGES:
            break
    return set_pages(data)[0], str(data["warning"])
