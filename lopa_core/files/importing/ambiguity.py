"""Columns whose numbers can be read in several ways, or were not understood."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, product

from ...findings import Remark
from .audit import agreement
from .cells import Numbers
from .column import Column, having
from .drafts import ScenarioDraft, located
from .mapping import ImportMapping
from .questions import Answer, Question, with_results
from .roles import ROLES
from .rows import Rows
from .table import Table
from .vocabulary import says

HOW = "Choose its role in the preview, or in a file given as --mapping."
_TRIALS, _TRIAL_ROWS, _MOST_ASKED = 64, 300, 12


def doubt_about(column: Column) -> str:
    """Why a column needs a look, or nothing."""
    if column.options:
        readings = " or ".join(f"'{role}' ({ROLES[role].label})" for role in column.options)
        return f"The numbers here ({_samples(column)}) can be read in more than one way: {readings}."
    if column.role == "unknown" and column.filled:
        kind = "a protection layer" if _may_be_layer(column) else "a factor"
        return f"This may be {kind} ({_samples(column)}), but it was not understood and does not count."
    return ""


def complaint(table: Table, column: Column) -> str:
    """`doubt_about`, with where the column is and what to do. It is a problem if the column has options."""
    text = f"{doubt_about(column)} {HOW}"
    return f"{table.where(column)}: {text}" if column.options else located(table.where(column), text)


def _samples(column: Column) -> str:
    return ", ".join(cell[:30] for cell in column.filled[:3])


def _may_be_layer(column: Column) -> bool:
    return bool(column.about & {"layer", "device", "pfd", "rrf"})


def _read_as(table: Table, numbers: Numbers, roles: dict[Column, str]) -> list[ScenarioDraft]:
    """The first scenarios with these roles, or none if they cannot be read so."""
    columns = [replace(column, role=roles[column]) if column in roles else column for column in table.columns]
    trial = replace(table, columns=columns, uses={})
    rows = Rows(trial, numbers, "", range(min(len(table.rows), _TRIAL_ROWS)))
    if rows.problems:
        return []
    is_cut_short = len(table.rows) > _TRIAL_ROWS
    return rows.scenarios[:-1] if is_cut_short else rows.scenarios


def settle(table: Table, numbers: Numbers) -> list[Remark]:
    """Let the sheet's own results choose between the readings of its ambiguous columns."""
    doubted = [column for column in table.columns if column.options]
    kinds = list(dict.fromkeys(column.options for column in doubted))
    if not doubted or not having(table.columns, "stated"):
        return []
    scores = {
        roles: agreement(_read_as(table, numbers, {c: roles[kinds.index(c.options)] for c in doubted}))
        for roles in islice(product(*kinds), _TRIALS)
    }
    best = max(scores, key=lambda roles: scores[roles][0])
    agree, differ = scores.pop(best)
    if agree <= differ or any(other >= agree for other, _ in scores.values()) or "ignore" in best:
        return []
    for column in doubted:
        column.role, column.options = best[kinds.index(column.options)], ()
    message = "taken for '{}', because the sheet's own results then agree."
    return [
        Remark("column-assumed", located(table.where(c), message.format(ROLES[c.role].label)), warning=False)
        for c in doubted
    ]


def settle_counts(table: Table, numbers: Numbers) -> list[Remark]:
    """Let the sheet's own results say whether a column multiplies the frequency."""
    remarks = []
    is_readable = having(table.columns, "stated") and not any(column.options for column in table.columns)
    for column in [c for c in having(table.columns, "count") if c.assumed and is_readable][:_MOST_ASKED]:
        counted, noted = (agreement(_read_as(table, numbers, {column: role})) for role in ("count", "notes"))
        if counted[0] > noted[0] and not counted[1]:
            column.doubts, column.assumed = (), False
            message = "this multiplies the frequency, because the sheet's own results then agree."
            remarks.append(Remark("column-assumed", located(table.where(column), message), warning=False))
        elif noted[0] and not counted[0] and not says(column.header, "count"):
            column.role, column.doubts, column.assumed = "unknown", (), False
    return remarks


def role_questions(table: Table, numbers: Numbers, mapping: ImportMapping) -> Iterator[Question]:
    """A question for each set of like columns whose role is open, with the results of each role."""
    doubted = [column for column in table.columns if column.options]
    for options in dict.fromkeys(column.options for column in doubted):
        like = [column for column in doubted if column.options == options]
        text = f"How are the numbers here ({_samples(like[0])}) meant?"
        yield _question(table, numbers, mapping, like, options, text)
    unknown = [c for c in table.columns if c.role == "unknown" and c.numbers and not c.options]
    for column in unknown[:_MOST_ASKED]:
        if all(0 < number <= 1 for number in column.numbers):
            role = "pfd" if _may_be_layer(column) else "modifier"
            text = f"This column ({_samples(column)}) was not understood. Does it count?"
            yield _question(table, numbers, mapping, [column], ("notes", role), text)


def _question(
    table: Table,
    numbers: Numbers,
    mapping: ImportMapping,
    like: list[Column],
    roles: tuple[str, ...],
    text: str,
) -> Question:
    blocks = bool(like[0].options)
    answers = []
    for role in roles:
        chosen = mapping
        for column in like:
            chosen = chosen.with_role(table.sheet.name, column.key, role)
        answers.append(Answer(ROLES[role].label, chosen, role, is_taken=not blocks and role == "notes"))
    places = tuple(map(table.where, like))
    messages = frozenset(complaint(table, column) for column in like)
    question = Question(
        like[0].key, text, places, tuple(answers), blocks=blocks, is_of_roles=True, messages=messages
    )
    if any(column.options and column not in like for column in table.columns):
        return question  # the results hang on another open question
    return with_results(question, [_read_as(table, numbers, dict.fromkeys(like, role)) for role in roles])
