"""A script that reads a workbook from standard input and prints its sheets as JSON.

It has a process of its own because a damaged workbook can make the native reader panic, hang or
abort. It imports nothing from the package, so that it starts fast.
"""

import io
import json
import sys
from contextlib import suppress
from typing import Any

MEMORY_BYTES = 1_500_000_000
TOO_MANY_CELLS = 3


def main(most_cells: int) -> None:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets: list[dict[str, Any]] = []
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_name(about.name)
        last_row, last_column = sheet.end or (0, 0)
        most_cells -= (last_row + 1) * (last_column + 1)
        if most_cells < 0:
            sys.exit(TOO_MANY_CELLS)
        sheets.append(
            {
                "name": about.name,
                "hidden": about.visible != SheetVisibleEnum.Visible,
                "rows": sheet.to_python(skip_empty_area=False),
                "merged": [[*first, *last] for first, last in sheet.merged_cell_ranges or []],
            }
        )
    sys.stdout.write(json.dumps(sheets, default=str))


if __name__ == "__main__":
    main(int(sys.argv[1]))
