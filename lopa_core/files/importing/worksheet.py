"""Sheets as a study: which sheets count, what stays ambiguous, and what the user is told."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import islice, product
from pathlib import PurePath

from ...errors import MOST_PROBLEMS, LopaError
from ...findings import Remark
from ...values.notation import LONGEST_TEXT, decimal_mark
from ..tabular.grid import Numeric, Sheet
from .assembly import assemble
from .audit import agreement
from .cells import Numbers
from .detection import clashes, detect
from .drafts import ScenarioDraft, located
from .inline import listed
from .mapping import ImportMapping
from .preview import ColumnPreview, Preview, SheetPreview
from .reuse import for_these_sheets
from .roles import NUMERIC_PARTS, ROLES
from .rows import Rows
from .table import Column, Table, find_table, having

_SAMPLES, _TOP_ROWS, _SHOWN_CHARACTERS, _TRIALS, _TRIAL_ROWS = 4, 15, 120, 64, 300
_HOW = "Choose its role in the preview, or in a file given as --mapping."


def read_sheets(
    sheets: list[Sheet], name: str, mapping: ImportMapping, known: Iterable[Remark] = ()
) -> Preview:
    mapping, reused = for_these_sheets(mapping, sheets)
    tables = {sheet.name: find_table(sheet, mapping.of(sheet.name).header_row) for sheet in sheets}
    problems = _apply(mapping, tables)
    used = _used(tables, mapping)
    remarks = [_left_out(s, tables[s.name]) for s in sheets if s.name not in used and _is_news(s, mapping)]
    drafts: list[ScenarioDraft] = []
    for key in used:
        if table := tables[key]:
            drafts += _read(table, name, mapping, problems, remarks)
        else:
            problems.append(
                (f"sheet '{key}': " if key else "")
                + "no header row was found. A worksheet has a row of headers such as Scenario, Cause, "
                "Frequency and PFD. Choose the header row in the preview, or in a file given as --mapping."
            )
    if not (problems or drafts):
        problems.append("there are no scenarios in this file.")
    study, problems = None, [f"{name}: {problem}" for problem in dict.fromkeys(problems)]
    if len(problems) > MOST_PROBLEMS:
        problems[MOST_PROBLEMS:] = [f"{name}: there are more problems after these."]
    if not problems:
        titles = [table.title for key in used if (table := tables[key])]
        title = titles[0] if len(set(titles)) == 1 else ""
        try:
            study = assemble(title or PurePath(name).stem, name, drafts, [*known, *reused, *remarks])
        except LopaError as error:
            problems = str(error).splitlines()
    shown = tuple(_shown(sheet, tables[sheet.name], sheet.name in used) for sheet in sheets)
    return Preview(study, tuple(problems), shown, mapping)


def _apply(mapping: ImportMapping, tables: dict[str, Table | None]) -> list[str]:
    """Detect the roles. A choice that fits nothing is a problem: it was made for another file."""
    found = {key: detect(table, mapping.of(key).columns) if table else set() for key, table in tables.items()}
    problems = []
    for key, sheet in mapping.sheets.items():
        if key and key not in tables and sheet.use is not False:
            problems.append(f"the mapping names the sheet '{key}', which this file does not have.")
        elif sheet.use is not False:
            known = found[key] if key else set().union(*found.values())
            missing = (column for column in sheet.columns if column not in known)
            problems += [
                f"the mapping names the column '{column}', which is not there." for column in missing
            ]
    return problems


def _merit(table: Table | None) -> int:
    """3 for a LOPA worksheet, and less for a list of causes, a list of layers or anything else."""
    if table is None:
        return 0
    if not having(table.columns, "frequency") or not table.rows:
        return 1 if having(table.columns, "pfd", "layer") else 0
    protected = having(table.columns, "pfd", "tolerable") or any(
        column.lists_values for column in having(table.columns, "layer")
    )
    return 3 if protected else 2


def _used(tables: dict[str, Table | None], mapping: ImportMapping) -> list[str]:
    merits = {
        key: (_merit(table), not (table and table.sheet.hidden))
        for key, table in tables.items()
        if mapping.of(key).use is not False
    }
    best = max(merits.values(), default=(0, True))
    found = [key for key, merit in merits.items() if merit == best][: None if best[0] > 1 else 1]
    asked = [key for key in merits if mapping.of(key).use]
    return [key for key in merits if key in asked or (key in found and (best[0] > 1 or not asked))]


def _is_news(sheet: Sheet, mapping: ImportMapping) -> bool:
    return mapping.of(sheet.name).use is None and any(map(any, sheet.rows))


def _left_out(sheet: Sheet, table: Table | None) -> Remark:
    reason = "is hidden" if sheet.hidden else "does not look like a LOPA worksheet"
    return Remark("sheet-left-out", f"Sheet '{sheet.name}' {reason}, and was left out.", _merit(table) > 0)


def _read(
    table: Table, name: str, mapping: ImportMapping, problems: list[str], remarks: list[Remark]
) -> list[ScenarioDraft]:
    numbers = Numbers(mapping.decimal or decimal_mark(_typed_values(table)), table.sheet.separator == ",")
    faults = list(clashes(table))
    if not having(table.columns, "frequency"):
        place = table.sheet.where(table.header_row)
        faults.append(
            f"{place}: no column was taken for the initiating frequency. Find the one that is. {_HOW}"
        )
    faults += [
        f"{table.sheet.where(row)}: another table starts here, with other columns. Move it to a new sheet."
        for row in table.other_headers
    ]
    if not faults:
        remarks += _settle(table, numbers, name)
    faults += [
        f"{table.where(column)}: {_doubt(column)} {_HOW}" for column in table.columns if column.options
    ]
    problems += faults
    if faults:
        return []
    rows = Rows(table, numbers, name)
    problems += rows.problems
    for column in table.columns:
        if doubt := _doubt(column):
            remarks.append(Remark("column-not-understood", located(table.where(column), f"{doubt} {_HOW}")))
    remarks += rows.remarks
    return rows.scenarios


def _typed_values(table: Table) -> list[str]:
    cells = {
        cell
        for column in having(table.columns, *NUMERIC_PARTS)
        for cell in column.cells
        if not isinstance(cell, Numeric)
    }
    for column in having(table.columns, "layer", "modifier-name", "enabling-name"):
        with suppress(LopaError):
            cells.update(value for cell in column.filled for entry in listed(cell) for value in entry.values)
    return [cell for cell in cells if len(cell) <= LONGEST_TEXT]


def _settle(table: Table, numbers: Numbers, name: str) -> list[Remark]:
    """Let the sheet's own results choose between the readings of its ambiguous columns."""
    doubted = [column for column in table.columns if column.options]
    kinds = list(dict.fromkeys(column.options for column in doubted))
    if not doubted or not having(table.columns, "stated"):
        return []
    sample, scores = table.first_rows(_TRIAL_ROWS), {}

    def take(roles: tuple[str, ...], columns: list[Column]) -> None:
        for column in columns:
            column.role = roles[kinds.index(column.options)] if column.options else column.role

    for roles in islice(product(*kinds), _TRIALS):
        take(roles, sample.columns)
        rows = Rows(sample, numbers, name)
        scores[roles] = (0, 0) if rows.problems else agreement(rows.scenarios)
    best = max(scores, key=lambda roles: scores[roles][0])
    agree, differ = scores.pop(best)
    if agree <= differ or any(other >= agree for other, _ in scores.values()) or "ignore" in best:
        return []
    take(best, doubted)
    for column in doubted:
        column.options = ()
    message = "taken for '{}', because the sheet's own results then agree."
    return [
        Remark("column-assumed", located(table.where(c), message.format(ROLES[c.role].label)), warning=False)
        for c in doubted
    ]


def _doubt(column: Column) -> str:
    samples = ", ".join(cell[:30] for cell in column.filled[:3])
    if column.options:
        readings = " or ".join(f"'{role}' ({ROLES[role].label})" for role in column.options)
        return f"The numbers here ({samples}) can be read in more than one way: {readings}."
    if column.role == "unknown" and column.filled:
        kind = "a protection layer" if column.about & {"layer", "device"} else "a factor"
        return f"This may be {kind} ({samples}), but it was not understood and does not count."
    return ""


def _shown(sheet: Sheet, table: Table | None, used: bool) -> SheetPreview:
    columns = tuple(
        ColumnPreview(
            column.key,
            column.label,
            column.header,
            tuple(str(cell[:_SHOWN_CHARACTERS]) for cell in column.filled[:_SAMPLES]),
            "unknown" if column.options else column.role,
            column.options,
            _doubt(column),
            column.assumed,
        )
        for column in (table.columns if table else ())
    )
    top = tuple(tuple(str(cell[:_SHOWN_CHARACTERS]) for cell in row) for row in sheet.rows[:_TOP_ROWS])
    columns_are = table.sheet.columns_are if table else "Column"
    header_row = table.header_row + 1 if table and columns_are == "Column" else None
    return SheetPreview(sheet.name, used, header_row, columns, top, columns_are)
