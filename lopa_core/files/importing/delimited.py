"""CSV and TSV text as a sheet."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from ... import limits
from ...errors import LopaError
from ..tabular.grid import CELLS_LIMIT, Sheet, tidy
from .vocabulary import recognised

_SEPARATORS = ",;\t|"
_SAMPLE_ROWS, _SAMPLE_CHARACTERS = 60, 100_000
_GAP = re.compile(" {2,}")


def read_delimited(text: str, name: str) -> Sheet:
    if declared := re.match(r'"?sep=(.)"?[,;\t]*(?:\r\n|\r|\n)', text, re.IGNORECASE):
        text = text[declared.end() :]
    elif "\t" not in text[:_SAMPLE_CHARACTERS]:
        text = _with_tabs(text, name)
    separator = declared[1] if declared and declared[1] != '"' else _separator(text[:_SAMPLE_CHARACTERS])
    text = _without_empty_end(text, separator)
    limits.refuse_above(text.count(separator), 4 * limits.CELLS, name, "separators")
    limits.refuse_above(max(text.count("\n"), text.count("\r")), limits.ROWS, name, "lines")
    rows: list[list[str]] = []
    cells: list[str] = []
    width = 1
    try:
        for cells in _reader(text + "\n\0", separator):
            last = next((n for n in range(len(cells), 0, -1) if cells[n - 1].strip()), 0)
            limits.refuse_above(last, limits.COLUMNS, name, "columns")
            row = [tidy(cell) for cell in cells[:last]]
            rows.append(row)
            width = max(width, len(row))
            limits.refuse_above(len(rows) * width, limits.CELLS, name, CELLS_LIMIT)
    except csv.Error:
        most = csv.field_size_limit()
        raise LopaError(
            f"{name}, row {len(rows) + 1}: a cell is past the limit of {most:,} characters. "
            'A quote (") that is not closed can cause this.'
        ) from None
    if cells != ["\0"]:  # an open quote swallows the end mark
        raise LopaError(
            f'{name}, row {len(rows)}: a quote (") opens here and is not closed. '
            "Close it, or save the file again from the spreadsheet."
        )
    return Sheet("", rows[:-1], separator=separator)


def _with_tabs(text: str, name: str) -> str:
    """Columns that are lined up with spaces, as in an e-mail, get tabs. Any other text stays as it is."""
    sample = text[:_SAMPLE_CHARACTERS].splitlines()[:_SAMPLE_ROWS]
    heads = (
        n
        for n, line in enumerate(sample)
        if not re.search("[,;|]", line) and recognised(_GAP.split(line)) > 2
    )
    if (head := next(heads, None)) is None:
        return text
    rows = [_GAP.split(line.strip()) for line in text.splitlines()]
    for number, row in enumerate(rows[head:], head + 1):
        if len(row) != len(rows[head]) and re.search(r"\d", "".join(row)):
            raise LopaError(
                f"{name}, row {number}: the columns are lined up with spaces, and this row has a gap. "
                "Type - in each empty cell, or copy the table from the spreadsheet itself."
            )
    return "\n".join("\t".join(row) for row in rows)


def _without_empty_end(text: str, separator: str) -> str:
    """A spreadsheet writes a line of separators for every row that was ever formatted."""
    return text.rstrip(f"{separator} \r\n")


def _reader(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)


def _separator(sample: str) -> str:
    """The separator that gives the best header row, or else the most regular rows."""

    def merit(separator: str) -> tuple[int, int]:
        try:
            rows = list(islice(filter(None, _reader(sample, separator)), _SAMPLE_ROWS))
        except csv.Error:
            return 0, 0
        rows = [row[: limits.COLUMNS] for row in rows if len(row) > 1]
        headers = max(map(recognised, rows), default=0)
        return headers if headers > 2 else 0, max(Counter(map(len, rows)).values(), default=0)

    return max(_SEPARATORS, key=merit)
