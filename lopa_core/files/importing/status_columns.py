"""Finding the columns that say whether a layer counts, and those that hold a HAZOP's scores."""

import re

from .cells import is_nothing, unit_of
from .column import Column, having
from .groups import groups_of
from .headers import UNSCALED
from .roles import LAYER_PARTS
from .statuses import is_yes_or_no, meaning_of_yes, status_of
from .vocabulary import english, says, stem

_NOT_A_STATUS = {
    "required",
    "tolerable",
    "mitigated",
    "severity",
    "cause",
    "consequence",
    "scenario",
    "source",
}
_NOT_A_STATUS |= {"enabling", "modifier", "condition", "tag", "interval", "ratio", "quantity", "notes"}
_MEASURES = {"pfd", "rrf", "credit", "sil", "tolerable", "required", "log", "period"}
_MOST_STATUSES, _LONGEST_STATUS = 6, 30


def find_ticks(columns: list[Column]) -> None:
    """Ones and zeros beside a column of PFDs are a yes and a no, unless they are its credits."""
    has_values = any(column.about & {"pfd", "rrf"} for column in columns)
    for column in columns:
        in_words = column.role == UNSCALED and column.filled and not (column.numeric or column.is_pending)
        is_ticked = set(column.entries) == {"0", "1"} and column.role == UNSCALED and not column.chosen
        if has_values and (in_words or (is_ticked and not stem(column.header))) and "credit" in column.about:
            column.role = "status"
        if has_values and not column.chosen and column.entries and set(column.entries) <= {"0", "1"}:
            asks = "?" in column.header or "status" in column.about or column.about == {"credit"}
            if asks and column.role in (UNSCALED, "unknown", "notes"):
                column.role = "status" if column.about & {"status", "credit", "layer"} else "notes"


def find_statuses(columns: list[Column]) -> None:
    """A column near the layers is a status by its header, by its words, or by how they vary."""
    groups = [
        g for g in groups_of(columns, *LAYER_PARTS) if g.values or any(c.lists_values for c in g.columns)
    ]
    if not groups:
        return
    own = [column for group in groups for column in group.columns]
    of_factors = having(columns, "enabling", "modifier")
    for before, column in zip([None, *columns], columns, strict=False):
        is_aside = column.role in ("status", "notes") or column.holds_unknown_flags
        if before in of_factors and is_aside and "layer" not in column.about:
            is_of_layers = column.chosen or "device" in column.about or says(column.own, "check")
            column.role = column.role if is_of_layers else "notes"
            if not column.holds_unknown_flags or meaning_of_yes(column.own):
                continue
        if column.role in ("notes", "unknown") and not column.chosen and _flags_layers(column, columns):
            column.role = "status"
        if len(groups) == 1 and not column.chosen:
            _judge_by_variation(column, columns)
        if column.chosen or not column.entries or column.numeric or column.about & _NOT_A_STATUS:
            continue
        if column.role == "layer" and all(map(is_yes_or_no, column.entries)) and len(groups) == 1:
            column.role = "status"
        left = [other for other in columns if other.index < column.index]
        if column.role not in ("notes", "unknown") or any(other.is_advice for other in left[-3:]):
            continue
        is_beside = bool(left) and (left[-1] in own or left[-1].role == "status")
        is_of_each = len(groups) == 1 and _differs_between_layers(column, columns)
        if _is_status(column, is_near=is_beside or is_of_each, is_alone=len(groups) == 1) or (
            len(groups) == 1 and is_of_each and _may_be_status(column)
        ):
            column.role = "status"


def _flags_layers(column: Column, columns: list[Column]) -> bool:
    """Whether these are flags that may say which layers count. Those after an action are the action's."""
    before = [other for other in columns if other.index < column.index][-3:]
    if column.entries and having(before[-1:], "pfd") and not says(column.header, "remark"):
        is_for_each = sum(other.own == column.own for other in columns) > 1 and "source" not in column.about
        is_flags = all(is_yes_or_no(cell) or cell in "+-" for cell in column.entries)
        is_short = column.about <= {"proposed"} and all(len(c) < 4 and c.isalpha() for c in column.entries)
        is_meant = is_for_each or meaning_of_yes(column.own) in ("rejected", "proposed")
        if (is_flags and is_meant) or (is_for_each and is_short):
            return True
    return column.holds_unknown_flags and not any(other.is_advice for other in before)


def _judge_by_variation(column: Column, columns: list[Column]) -> None:
    """What changes from one layer of a cause to the next speaks of the layers, whatever its header says."""
    if column.role == "kind" and any(english(cell) == "ipl" for cell in column.entries):
        column.role = "status"
    elif column.role == "severity" and "sever" not in english(column.header):
        column.role = "kind" if _differs_between_layers(column, columns) else column.role
    elif column.role in ("notes", "unknown") and not (column.is_advice or says(column.header, "remark")):
        words = [cell for cell in column.entries if re.search(r"[^\W\d]", cell) and not is_nothing(cell)]
        known = [cell for cell in column.entries if status_of(cell) and (cell in words or is_yes_or_no(cell))]
        says_no = any(status_of(cell) != "credited" and not cell.isdigit() for cell in known)
        if says_no and 2 * len(known) >= len(column.entries) and _differs_between_layers(column, columns):
            column.role = "status"


def _is_status(column: Column, *, is_near: bool, is_alone: bool) -> bool:
    known = [cell for cell in column.entries if re.search(r"\w|[✓✔✗✘√○×]", cell) and status_of(cell)]
    if "text" in column.about or ("uncredited" in column.about and not known):
        return False
    if "status" in column.about or ("credit" in column.about and known):
        is_general = english(column.own) in ("status", "state", "decision")
        return is_near or not is_general or (is_alone and bool(known))
    if not known or (says(column.header, "context") and not meaning_of_yes(column.own)):
        return False
    return 2 * len(known) >= len(column.entries) and (is_near or (is_alone and "layer" in column.about))


def _may_be_status(column: Column) -> bool:
    """Whether neither the header nor the words are known, and there are a few short ones."""
    is_short = all(len(c) <= _LONGEST_STATUS and not re.search(r"\d", c) for c in column.entries)
    is_unknown = not column.about and not says(column.header, "context")
    return is_unknown and is_short and len(column.entries) <= _MOST_STATUSES


def _differs_between_layers(column: Column, columns: list[Column]) -> bool:
    """Whether the column is filled on a row that only adds a layer, with other words than the row above."""
    labels = having(columns, "scenario", "consequence", "cause", "frequency")
    for row in range(1, min(len(column.cells), 2000)):
        continues = all(label.cells[row] in ("", label.cells[row - 1]) for label in labels)
        if continues and column.cells[row] not in ("", column.cells[row - 1]):
            return True
    return False


def find_scores(columns: list[Column]) -> list[Column]:
    """Make notes of the columns that rank severity, likelihood or risk. Returns those of likelihood."""
    is_lopa = any(column.about & _MEASURES for column in columns) or any(
        0 < number < 1 for column in columns for number in column.numbers
    )
    is_lopa = is_lopa or any(column.lists_values for column in having(columns, "layer"))
    scores = [column for column in columns if not column.chosen and _holds_scores(column, is_lopa)]
    if len(scores) + len([c for c in having(columns, "severity") if c not in scores]) < 2:
        return []
    likelihoods = []
    for column in scores:
        words = set(english(column.header).split())
        if "severity" in column.about or words & {"s", "c"}:
            column.role = "notes" if set(having(columns, "severity")) - {column} else "severity"
        elif column.role != "frequency" or not is_lopa:
            column.role = "notes"
            likelihoods.append(column)
    return likelihoods


def _holds_scores(column: Column, is_lopa: bool) -> bool:
    if not column.filled or column.about & _MEASURES or unit_of(column.header).time:
        return False
    if not is_lopa and column.role == "frequency":
        return all(re.fullmatch(r"[^\W\d]?\d?(?:[ (-]+\D*)?|\D+", cell) for cell in column.filled)
    is_scored = says(column.header, "score") or (not is_lopa and column.about & {"frequency", "probability"})
    return bool(is_scored) and all(re.fullmatch(r"\d\d?", cell) for cell in column.filled)
