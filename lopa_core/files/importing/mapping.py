"""The user's choices about a worksheet, and the small YAML file that keeps them."""

from dataclasses import dataclass, field, replace
from typing import Any

import yaml

from ...errors import Place, Problem, StudyError, suggest
from ...values.notation import Decimal
from ..study.yaml_data import read_data, with_lines
from .roles import ROLES

_KEYS = ("encoding", "decimal", "header_row", "columns", "sheets", "answers", "words")
_ANSWERS = {"yes": "yes", "true": "yes", "no": "no", "false": "no", "unknown": "unknown"}


@dataclass(frozen=True)
class SheetMapping:
    """What is None or left out is detected."""

    use: bool | None = None
    header_row: int | None = None
    """Counted from 1. Of several header rows, it is the last."""
    columns: dict[str, str] = field(default_factory=dict)
    """Roles, by a column's header or letter."""

    def to_data(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if value not in (None, {})}


@dataclass(frozen=True)
class ImportMapping:
    """Choices that go before what is detected. The sheet named "" stands for every sheet."""

    encoding: str | None = None
    decimal: Decimal = None
    sheets: dict[str, SheetMapping] = field(default_factory=dict)
    answers: dict[str, str] = field(default_factory=dict)
    """Yes, no or unknown, by the key of a question. One that a file does not raise has no effect."""
    words: dict[str, str] = field(default_factory=dict)
    """What each word that stands in place of a value means, by the word in lower case."""

    def with_word(self, word: str, meaning: str) -> "ImportMapping":
        """A copy in which a word has this meaning, or none if it is blank."""
        words = self.words | {word.lower(): meaning.strip()}
        return replace(self, words={key: text for key, text in words.items() if text})

    def with_answer(self, key: str, answer: str) -> "ImportMapping":
        return replace(self, answers=self.answers | {key: answer})

    def of(self, sheet: str) -> SheetMapping:
        every, own = self.sheets.get("", SheetMapping()), self.sheets.get(sheet, SheetMapping())
        return SheetMapping(own.use, own.header_row or every.header_row, every.columns | own.columns)

    def with_sheet(self, sheet: str, **choices: Any) -> "ImportMapping":
        """A copy with ``use`` or ``header_row`` chosen for a sheet."""
        changed = replace(self.sheets.get(sheet, SheetMapping()), **choices)
        return replace(self, sheets=self.sheets | {sheet: changed})

    def with_role(self, sheet: str, column: str, role: str) -> "ImportMapping":
        """A copy in which the column of this `Column.key` has a role."""
        return self.with_sheet(sheet, columns=self.sheets.get(sheet, SheetMapping()).columns | {column: role})

    def to_yaml(self) -> str:
        sheets = {name: sheet.to_data() for name, sheet in self.sheets.items()}
        data = {"encoding": self.encoding, "decimal": self.decimal, **sheets.pop("", {}), "sheets": sheets}
        data |= {"answers": self.answers, "words": self.words}
        stated = {key: value for key, value in data.items() if value}
        return str(yaml.safe_dump(stated, allow_unicode=True, sort_keys=False, width=1000))

    @classmethod
    def from_yaml(cls, text: str, name: str) -> "ImportMapping":
        """Raises `StudyError` with every fault."""
        raw, problems = read_data(text, name)
        data = _entries(raw, (), problems, _KEYS)
        sheets = {
            sheet: _sheet(
                _entries(entry, ("sheets", sheet), problems, ("use", "header_row", "columns")),
                ("sheets", sheet),
                problems,
            )
            for sheet, entry in _entries(data.get("sheets"), ("sheets",), problems).items()
        }
        if (every := _sheet(data, (), problems)) != SheetMapping():
            sheets[""] = every
        if data.get("decimal") not in (None, ".", ","):
            problems.append(Problem(("decimal",), "The decimal mark is '.' or ',', in quotes."))
        answers = {}
        for key, answer in _entries(data.get("answers"), ("answers",), problems).items():
            answers[key] = _ANSWERS.get(str(answer).lower(), "")
            if not answers[key]:
                problems.append(Problem(("answers", key), "Write yes, no or unknown."))
        words = {}
        for word, meaning in _entries(data.get("words"), ("words",), problems).items():
            words[word.lower()] = str(meaning or "")
            if not meaning or isinstance(meaning, dict | list):
                problems.append(Problem(("words", word), "Write its value, such as 0.01 or 0.01..0.1."))
        if problems:
            raise StudyError(with_lines(problems, text, name), name)
        return cls(str(data.get("encoding") or "") or None, data.get("decimal"), sheets, answers, words)


def _entries(
    raw: object, place: Place, problems: list[Problem], keys: tuple[str, ...] = ()
) -> dict[str, Any]:
    if not isinstance(raw, dict):
        problems += [] if raw is None else [Problem(place, "Expected 'key: value' entries here.")]
        return {}
    unknown = [key for key in raw if keys and key not in keys]
    problems += [Problem((*place, key), f"Unknown key '{key}'. {suggest(key, keys)}") for key in unknown]
    return raw


def _sheet(data: dict[str, Any], place: Place, problems: list[Problem]) -> SheetMapping:
    use, row = str(data.get("use") or "").lower(), str(data.get("header_row") or "")
    if use not in ("", "true", "yes", "false", "no"):
        problems.append(Problem((*place, "use"), "Write true or false."))
    number = int(row) if row.isdecimal() and len(row) < 9 else 0
    if row and not number:
        problems.append(Problem((*place, "header_row"), "Write the number of a row, such as 3."))
    columns = {k: str(r) for k, r in _entries(data.get("columns"), (*place, "columns"), problems).items()}
    for key, role in columns.items():
        if role not in ROLES:
            problems.append(
                Problem((*place, "columns", key), f"'{role}' is not a role. {suggest(role, ROLES)}")
            )
    return SheetMapping(use in ("true", "yes") if use else None, number or None, columns)
