"""Reading the study file."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from ... import limits
from ...errors import MOST_PROBLEMS, Problem, StudyError
from ...gc_pause import gc_paused
from ...model import Study
from ...model.fields import Data, Reading
from ...values.notation import LONGEST_TEXT, Decimal, decimal_mark
from .yaml_data import read_data, with_lines

FORMAT = 1
_PROSE = frozenset(["title", "name", "source", "notes", "accepted", "reason", "date", "by", "uses", "mode"])
_PROSE |= {"boundary", "exclusions", "criterion", "currency", "revision", "receptor", "success", "top_event"}
_PROSE |= {"node", "deviation", "drawing", "owner", "due", "finding", "alternative", "use"}
_REGISTERS = frozenset(["criteria", "layers", "scenarios", "causes", "enabling", "modifiers", "outcomes"])
_REGISTERS |= {"parts", "classes", "needs", "decisions", "actions", "words"}


@gc_paused()
def read_study(text: str, name: str) -> Study:
    """The study in a YAML or JSON text. `StudyError` lists every fault with its line."""
    data, problems = read_data(text, name)
    if not isinstance(data, dict):
        message = "This is not a study. A study starts with 'format: 1' and lists its 'scenarios'."
        raise StudyError([Problem((), message, 1)], name)
    try:
        study = study_in(data, name)
    except StudyError as error:
        problems += error.problems
    if problems:
        raise StudyError(with_lines(problems, text, name), name)
    return study


def study_in(data: Data, name: str) -> Study:
    """The study in a file's data, which is used up. Faults have their places, but not yet their lines."""
    _check_format(data.pop("format", None))
    _check_size(data, name)
    decimal = _decimal_mark(data)
    if decimal and "alternatives" in data:
        data["alternatives"] = _settled(data["alternatives"], decimal)
    return Study.from_data(data, decimal)


def check_readable(study: Study) -> None:
    """Raise `StudyError` with the faults between items that reading the study from a file would find."""
    if problems := list(islice(study.problems(), MOST_PROBLEMS)):
        raise StudyError(problems)
    for key in study.alternatives:
        with study.journal.trial():
            study.apply(key)


def _check_format(stated: object) -> None:
    if stated in (None, str(FORMAT), f"{FORMAT}.0"):
        return
    if isinstance(stated, str) and stated.isdecimal() and len(stated) < 9 and int(stated) > FORMAT:
        message = (
            f"This study is in format {stated}, and this version reads up to format {FORMAT}. "
            "Install a newer version to open it."
        )
    else:
        message = f"'{stated}' is not a format. Write 'format: {FORMAT}'."
    raise StudyError([Problem(("format",), message)])


def _check_size(data: Data, name: str) -> None:
    for key, limit in (("scenarios", limits.SCENARIOS), ("alternatives", limits.ALTERNATIVES)):
        if isinstance(register := data.get(key), dict):
            limits.refuse_above(len(register), limit, name, key)
    limits.refuse_above(_items(data), limits.ITEMS, name, "causes, layers, modifiers and other items")


def _items(data: Data) -> int:
    """How many items the data would become, found before any memory is spent on them."""
    return sum(
        (len(value) if key in _REGISTERS else 0) + _items(value)
        for key, value in data.items()
        if isinstance(value, dict)
    )


def _values(data: Data) -> Iterator[str]:
    for key, value in data.items():
        if isinstance(value, dict) and key != "accepted":
            yield from _values(value)
        elif isinstance(value, str) and key not in _PROSE:
            yield value


def _decimal_mark(data: Data) -> Decimal:
    values = [value for value in set(_values(data)) if len(value) <= LONGEST_TEXT]
    return decimal_mark(values) if any("," in value for value in values) else None


def _settled(data: Any, decimal: Decimal) -> Any:
    """Alternatives keep their changes as text, so ``1,000`` is settled while the file is at hand."""
    if not isinstance(data, dict):
        return data
    return {
        key: value
        if key in _PROSE and not isinstance(value, dict)
        else (Reading(decimal).settled(value) if isinstance(value, str) else _settled(value, decimal))
        for key, value in data.items()
    }
