"""Long lists, a page at a time."""

import math
from collections.abc import Sequence
from typing import TypeVar

from markupsafe import Markup

from .controls import Controls
from .markup import tag

T = TypeVar("T")


def page_of(
    ui: Controls, key: str, rows: Sequence[T], noun: str, size: int = 40
) -> tuple[Sequence[T], Markup | None]:
    """The rows of the present page, and the buttons that turn it, if there is more than one."""
    last = max(0, math.ceil(len(rows) / size) - 1)
    page = min(ui.kept(key, lambda: 0), last)
    ui.keep(key, page)
    shown = rows[page * size : (page + 1) * size]
    if not last:
        return shown, None

    def turn(to: int, sign: str, name: str) -> Markup:
        stuck = to == page
        return ui.button(
            f"{key}/{name}", sign, lambda: ui.keep(key, to), "quiet", disabled=stuck, aria_label=name
        )

    return shown, tag(
        "div.pager",
        turn(0, "«", "First page"),
        turn(max(page - 1, 0), "‹", "Previous page"),
        tag("span.muted", f"{page * size + 1:,} to {page * size + len(shown):,} of {len(rows):,} {noun}s"),
        turn(min(page + 1, last), "›", "Next page"),
        turn(last, "»", "Last page"),
    )
