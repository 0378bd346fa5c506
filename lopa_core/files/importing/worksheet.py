"""Sheets as a study: which sheets count, what stays ambiguous, and what the user is told."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from pathlib import PurePath

from ...errors import MOST_PROBLEMS, LopaError
from ...findings import Remark
from ...values.notation import LONGEST_TEXT, decimal_mark
from ..tabular.grid import Numeric, Sheet
from .ambiguity import HOW, complaint, doubt_about, role_questions, settle, settle_counts
from .asides import unread_remarks
from .assembly import assemble
from .bare_keys import bare_keys
from .cells import Numbers
from .column import having
from .detection import clashes, detect
from .doubts import Answers
from .drafts import ScenarioDraft, located
from .inline import listed
from .keys import Key, blanked, targets_for, without_keys
from .ledger import Ledger
from .mapping import ImportMapping
from .margins import Note, notes_on
from .preview import ColumnPreview, Preview, SheetPreview
from .questions import Question, in_order, yes_or_no
from .record import heading_of
from .reuse import for_these_sheets
from .roles import NUMERIC_PARTS
from .rows import Rows
from .sheet_choice import left_out, sheets_to_use
from .table import Table, find_table
from .worded_values import split_remark

_SAMPLES, _TOP_ROWS, _SHOWN_CHARACTERS = 4, 15, 120


def read_sheets(
    sheets: list[Sheet], name: str, mapping: ImportMapping, known: Iterable[Remark] = ()
) -> Preview:
    """The study that these sheets hold, or the problems in its way, with the questions that they raise."""
    parts = [without_keys(sheet) for sheet in sheets]
    mapping, reused = for_these_sheets(mapping, sheets)
    keys, tables, problems = _tables(parts, mapping)
    guessed = bare_keys([sheet for sheet, _ in parts], tables)
    if any(guessed):
        parts = [
            (blanked(sheet, more), found + more) for (sheet, found), more in zip(parts, guessed, strict=True)
        ]
        keys, tables, problems = _tables(parts, mapping)
    used = sheets_to_use(tables, mapping)
    read = [table for key in used if (table := tables[key])]
    elsewhere = [
        note for sheet, _ in parts if sheet.name not in used for note in _notes(sheet, tables[sheet.name])
    ]
    for table in read:
        table.notes += elsewhere
    is_keyed = any(table.key_column for table in read)
    unused = [sheet for sheet, found in parts if sheet.name not in used and not (found and is_keyed)]
    remarks = [*known, *reused, *left_out(unused, tables, mapping), *_unused_keys(keys, is_keyed)]
    drafts = [draft for table in read for draft in _read(table, name, mapping, problems, remarks)]
    problems += [_no_header(key) for key in used if not tables[key]]
    if not (problems or drafts):
        problems.append("there are no scenarios in this file.")
    study, problems = None, [f"{name}: {problem}" for problem in dict.fromkeys(problems)]
    if len(problems) > MOST_PROBLEMS:
        problems[MOST_PROBLEMS:] = [f"{name}: there are more problems after these."]
    if not problems:
        title = read[0].title if len({table.title for table in read}) == 1 else ""
        try:
            study = assemble(heading_of(read, title or PurePath(name).stem), name, drafts, remarks)
        except LopaError as error:
            problems = str(error).splitlines()
    shown = []
    for sheet in sheets:
        spots = {spot for key in keys if key.sheet == sheet.name and is_keyed for spot in key.spots}
        ledger = Ledger(sheet, tables[sheet.name] if sheet.name in used else None, spots)
        shown.append(_shown(ledger, tables[sheet.name], sheet.name in used))
    words = tuple({word: None for table in read for word in table.words})
    return Preview(
        study, tuple(problems), tuple(shown), mapping, lambda: _questions(read, drafts, mapping), words
    )


def _tables(
    parts: list[tuple[Sheet, list[Key]]], mapping: ImportMapping
) -> tuple[list[Key], dict[str, Table | None], list[str]]:
    keys = [key for _, found in parts for key in found]
    tables = {sheet.name: _table(sheet, mapping, keys) for sheet, _ in parts}
    return keys, tables, _apply(mapping, tables, keys)


def _table(sheet: Sheet, mapping: ImportMapping, keys: list[Key]) -> Table | None:
    choices = mapping.of(sheet.name)
    if table := find_table(sheet, choices.header_row, choices.columns):
        table.answers, table.targets = mapping.answers, targets_for(sheet.name, keys)
        table.meanings = mapping.words
    return table


def _notes(sheet: Sheet, table: Table | None) -> list[Note]:
    """What a sheet of remarks, revisions or layers says. One of causes speaks only of its own scenarios."""
    if table and having(table.columns, "frequency", "cause"):
        return []
    columns = table.columns if table else []
    return notes_on(sheet, is_register=any(column.about & {"tag", "layer", "pfd"} for column in columns))


def _no_header(sheet: str) -> str:
    return (f"sheet '{sheet}': " if sheet else "") + (
        "no header row was found. A worksheet has a row of headers such as Scenario, Cause, "
        "Frequency and PFD. Choose the header row in the preview, or in a file given as --mapping."
    )


def _unused_keys(keys: list[Key], is_keyed: bool) -> list[Remark]:
    message = "The file has a severity key, but no column of severities to look up in it. It was left out."
    return [Remark("row-left-out", message, warning=False)] if keys and not is_keyed else []


def _questions(
    tables: list[Table], drafts: list[ScenarioDraft], mapping: ImportMapping
) -> tuple[Question, ...]:
    numbers = {table.sheet.name: _numbers(table, mapping) for table in tables}

    def reread(answers: Answers, concerned: list[ScenarioDraft]) -> list[ScenarioDraft]:
        """Scenarios of one id or name are read together, since an answer may join or part them."""
        ids, names = {draft.id for draft in concerned}, {draft.name for draft in concerned}
        found: list[ScenarioDraft] = []
        for table in tables:
            own = [draft for draft in drafts if draft.sheet == table.sheet.name]
            is_numbered = table.single["scenario"] is not None
            wanted = [d for d in own if d.id in ids or (not is_numbered and d.name and d.name in names)]
            positions = sorted(position for draft in wanted for position in draft.positions)
            trial = replace(table, answers=answers, uses={})
            found += Rows(trial, numbers[table.sheet.name], "", positions).scenarios
            known = {draft.where: draft.id for draft in wanted}
            for draft in found:
                draft.id = known.get(draft.where, draft.id)
        return found

    of_roles = [q for table in tables for q in role_questions(table, numbers[table.sheet.name], mapping)]
    return in_order([*of_roles, *yes_or_no(drafts, mapping, reread)])


def _apply(mapping: ImportMapping, tables: dict[str, Table | None], keys: list[Key]) -> list[str]:
    """Detect the roles. A choice that fits nothing is a problem: it was made for another file."""
    found = {key: detect(table, mapping.of(key).columns) if table else set() for key, table in tables.items()}
    for each in keys:
        found[each.sheet] |= each.names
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


def _numbers(table: Table, mapping: ImportMapping) -> Numbers:
    return Numbers(mapping.decimal or decimal_mark(_typed_values(table)), table.sheet.separator == ",")


def _read(
    table: Table, name: str, mapping: ImportMapping, problems: list[str], remarks: list[Remark]
) -> list[ScenarioDraft]:
    numbers = _numbers(table, mapping)
    faults = list(clashes(table))
    if not having(table.columns, "frequency") and table.scores:
        message = "these are scores, not frequencies, so each cause is still without its frequency."
        remarks.append(Remark("value-missing", located(table.where(table.scores[0]), message)))
    elif not having(table.columns, "frequency"):
        place = table.sheet.where(table.header_row) or "this form"
        faults.append(
            f"{place}: no column was taken for the initiating frequency. Find the one that is. {HOW}"
        )
    faults += [
        f"{table.sheet.where(row)}: another table starts here, with other columns. Move it to a new sheet."
        for row in table.other_headers
    ]
    if not faults:
        remarks += [*settle(table, numbers), *settle_counts(table, numbers)]
    faults += [complaint(table, column) for column in table.columns if column.options]
    problems += faults
    if faults:
        return []
    rows = Rows(table, numbers, name)
    problems += rows.problems
    remarks += [Remark("column-not-understood", complaint(table, c)) for c in table.columns if doubt_about(c)]
    remarks += [*rows.remarks, *unread_remarks(table, rows.scenarios)]
    return rows.scenarios


def _typed_values(table: Table) -> list[str]:
    cells = {
        cell
        for column in having(table.columns, *NUMERIC_PARTS)
        for cell in column.cells
        if not isinstance(cell, Numeric)
    }
    cells.update(
        t.cell for targets in table.targets.values() for t in targets if not isinstance(t.cell, Numeric)
    )
    for column in having(table.columns, "layer", "modifier-name", "enabling-name"):
        with suppress(LopaError):
            cells.update(value for cell in column.filled for entry in listed(cell) for value in entry.values)
    return [split_remark(cell).value for cell in cells if len(cell) <= LONGEST_TEXT]


def _shown(ledger: Ledger, table: Table | None, used: bool) -> SheetPreview:
    sheet = ledger.sheet
    columns = tuple(
        ColumnPreview(
            column.key,
            column.label,
            column.header,
            tuple(str(cell[:_SHOWN_CHARACTERS]) for cell in column.filled[:_SAMPLES]),
            "unknown" if column.options else column.role,
            column.options,
            doubt_about(column),
            column.assumed,
        )
        for column in (table.columns if table else ())
    )
    top = tuple(tuple(str(cell[:_SHOWN_CHARACTERS]) for cell in row) for row in sheet.rows[:_TOP_ROWS])
    columns_are = table.sheet.columns_are if table else "Column"
    header_row = table.header_row + 1 if table and columns_are == "Column" else None
    return SheetPreview(sheet.name, used, header_row, columns, top, columns_are, ledger)
