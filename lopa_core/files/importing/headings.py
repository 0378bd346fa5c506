"""What a heading says of the layers that it stands over."""

import re

from ..tabular.grid import Spot
from .cells import is_nothing, is_placeholder
from .column import having
from .doubts import Doubt, quoted
from .evidence import status_in
from .statuses import status_of
from .subtotals import labels_result
from .table import Table
from .uncredited import is_foreign, is_harmless, objection, only_denies_credit, uncredited
from .vocabulary import english, has_value, ideas, names_equipment, says


def find_subheadings(table: Table) -> None:
    """Take the subheadings out of a table's rows, and note which rows they leave in doubt.

    One that stands among the layers of a cause reaches to that cause's end, and must vouch for them. One
    that stands before a cause reaches to the next, and counts only if it disowns the layers.
    """
    if not table.banners and not any(_is_lone(table, row) for row in table.rows):
        return
    is_start = _starts(table)
    table.banners |= _lone_headings(table, is_start)
    headings = {row: text for (row, _), text in table.banners.items()}
    if not headings:
        return
    kept = [n for n, row in enumerate(table.rows) if row not in headings]
    for column in table.columns:
        column.cells = [column.cells[n] for n in kept]
    table.rows = [table.rows[n] for n in kept]
    waiting: list[str] = []
    of_section = of_cause = ""
    for row in sorted([*table.rows, *headings]):
        if row in headings:
            waiting.append(headings[row])
            continue
        if is_start[row]:
            of_section, of_cause = next(filter(disowns, waiting), "") if waiting else of_section, ""
        elif waiting:
            of_cause = next((text for text in waiting if not vouches(text)), "")
        if of_cause or of_section:
            table.below_heading[row] = of_cause or of_section
        waiting = []


def _starts(table: Table) -> dict[int, bool]:
    """Whether each row starts a cause, and does not just add a layer to the one above."""
    own = having(table.columns, "cause", "frequency")
    labels = [*own, *having(table.columns, "scenario", "consequence")]
    may_repeat = len(having(table.columns, "layer")) == 1
    last: dict[int, str] = {}
    found = dict.fromkeys(table.rows, False)
    for n, row in enumerate(table.rows):
        if not _is_lone(table, row):
            cells = {c.index: c.cells[n] for c in labels if c.cells[n] and (row, c.index) not in table.copied}
            is_repeat = may_repeat and cells.items() <= last.items()
            found[row] = any(c.index in cells for c in own) and not is_repeat
            last |= cells
    return found


def _is_lone(table: Table, row: int) -> bool:
    return len(table.sheet.rows[row]) - table.sheet.rows[row].count("") == 1


def _lone_headings(table: Table, is_start: dict[int, bool]) -> dict[Spot, str]:
    """The texts that are alone in their row and head the next, as far as their words or place show it."""
    found = {}
    labels, values = having(table.columns, "scenario", "consequence", "cause"), having(table.columns, "pfd")
    layers = having(table.columns, "layer", "tag")
    for n, row in enumerate(table.rows[:-1]):
        if not _is_lone(table, row):
            continue
        own = (c for c in [*labels, *layers, *values] if c.cells[n] and (row, c.index) not in table.copied)
        column = next(own, None)
        if column is None or has_value(text := column.cells[n]) or labels_result(text):
            continue
        is_among_layers = (
            n > 0 and not is_start[table.rows[n + 1]] and any(c.cells[n + 1] for c in values + layers)
        )
        is_worded = column.role != "scenario" or not re.search(r"\d", text) or " " in text
        is_misplaced = column not in layers and is_among_layers and is_worded and not is_nothing(text)
        is_misplaced = is_misplaced and not is_placeholder(text)
        is_unread = column in layers and is_among_layers and _is_no_name(text) and not is_nothing(text)
        if is_misplaced or is_unread or (heads_layers(text) and (column not in labels or disowns(text))):
            found[row, column.index] = text
    return found


def _is_no_name(text: str) -> bool:
    """Whether words without a value, in a column of layers, are as likely a heading as a layer."""
    return not names_equipment(text) and (text.isupper() or is_foreign(text) or bool(objection(text)))


def heads_layers(text: str) -> bool:
    """Whether words that stand alone in a row head the layers below, and are no layer or cause themselves.

    >>> [heads_layers(text) for text in ("Muut:", "Safeguards not credited", "Trip (not credited)")]
    [True, True, False]
    """
    is_general = bool(ideas(text) & {"layer", "proposed"} or uncredited(text)) and not names_equipment(text)
    return text.endswith((":", "：")) or is_general or only_denies_credit(text)


def vouches(heading: str) -> bool:
    """Whether a heading is known to stand over layers that are in place.

    >>> [vouches(text) for text in ("Existing IPLs", "Mitigative barriers:", "Phase 2", "Future layers")]
    [True, True, False, False]
    """
    words = [word for word in english(heading).split() if word != "additional"]
    unknown = [w for w in words if not any(says(w, quality) for quality in ("existing", "class", "other"))]
    is_known = not unknown or is_harmless(" ".join(unknown)) or status_of(heading) == "credited"
    is_lesser = "safeguard" in english(heading) and says(heading, "other")  # than an IPL
    return is_known and not is_lesser and not disowns(heading)


def disowns(heading: str) -> bool:
    """Whether a heading says that the layers under it are not in place."""
    is_of_layers = bool(ideas(heading) & {"layer", "credit", "status"}) or len(heading.split()) < 4
    return bool(is_of_layers and (objection(heading) or "proposed" in ideas(heading)))


def below(heading: str) -> Doubt:
    question = f"This layer stands below {quoted(heading)}. Does it count?"
    return Doubt(f"below {quoted(heading)}", question, status=status_in(heading, "proposed"))
