"""An imported sheet as it stands in the file, with what became of each cell."""

from lopa_core.files.importing.ledger import USES, Ledger
from lopa_core.files.tabular.grid import displayed, letter, look_of

from ...screen.controls import Controls
from ...screen.markup import Content, tag
from ...screen.paging import page_of

_ROWS_ON_A_PAGE, _MOST_COLUMNS, _MOST_LISTED, _SHOWN_CHARACTERS = 25, 100, 12, 2000
_LONG_TEXT = 30
_SIGNS = {"used": "✓", "asked": "?", "note": "✎", "left-out": "✕"}


def marked_sheet(ui: Controls, key: str, ledger: Ledger, name: str) -> Content:
    """The sheet's filled rows, a page at a time, under a legend that counts each use."""
    filled = [number for number, row in enumerate(ledger.sheet.rows) if any(row)]
    shown, pager = page_of(ui, f"{key}/rows", filled, "row", _ROWS_ON_A_PAGE)
    ends = (index + 1 for number in shown for index, cell in enumerate(ledger.sheet.rows[number]) if cell)
    columns = range(min(max(ends, default=0), _MOST_COLUMNS))
    head = tag("tr", tag("td"), [tag("th", letter(column), scope="col") for column in columns])
    rows = [
        tag(
            "tr",
            tag("th", str(number + 1), scope="row"),
            [_cell(ledger, number, column) for column in columns],
        )
        for number in shown
    ]
    table = tag("table", tag("thead", head), tag("tbody", rows), aria_label=f"Cells{name}")
    return [_legend(ledger), tag("div.files-cells", table, tabindex="0"), pager]


def _legend(ledger: Ledger) -> Content:
    counts = [
        tag(f"span.files-use.{use}", f"{_SIGNS[use]} {USES[use]}: {count:,}")
        for use, count in ledger.counts.items()
    ]
    cells = ledger.left_out if ledger.table else []
    more = f" and {len(cells) - _MOST_LISTED:,} more" if len(cells) > _MOST_LISTED else ""
    listed = tag("span.muted", ", ".join(cells[:_MOST_LISTED]), more) if cells else None
    return tag("div.files-legend", counts, listed)


def _cell(ledger: Ledger, row: int, column: int) -> Content:
    if not (use := ledger.use(row, column)):
        return tag("td")
    cell = ledger.sheet.rows[row][column]
    look, text = look_of(cell), str(displayed(cell))[:_SHOWN_CHARACTERS]
    words: Content = [look.kept[:_SHOWN_CHARACTERS], " ", tag("s", look.struck[:_SHOWN_CHARACTERS])]
    tips = [USES[use], text, "Hidden in the workbook" if look.hidden else "", look.comment]
    return tag(
        f"td.files-use.{use}" + (".files-long" if len(text) > _LONG_TEXT else ""),
        None if use == "used" else tag("span", _SIGNS[use], "\N{NO-BREAK SPACE}", aria_hidden="true"),
        words if look.struck else text,
        title="\n".join(filter(None, tips)),
    )
