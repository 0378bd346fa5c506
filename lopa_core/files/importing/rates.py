"""Words away from a frequency's cell that give it another unit: "Frequencies are per batch"."""

import re
from functools import lru_cache

from .cells import Unit, rough_number, unit_of
from .evidence import clauses_of
from .uncredited import is_harmless
from .vocabulary import english, has_idea, has_value

_OF_ANOTHER = re.compile(r"\b(?:test|inspect|calibrat|check|sampl|flow|feed|leak rate|pfd|patrol|round)")
_OF_THE_VALUE = re.compile(r"(?:per|each|for each) |.*\b(?:values?|figures?|numbers?|probabilit\w+)\b")


@lru_cache(maxsize=4096)
def _units(text: str) -> tuple[tuple[Unit, str], ...]:
    found = []
    for clause in clauses_of(text):
        words = english(clause)
        if (has_idea(clause, "frequency") or _OF_THE_VALUE.match(words)) and not _OF_ANOTHER.search(words):
            per = re.search(r"(?<![Aa]s )\b(?:[Pp]er|[Ff]or each) ((?:[\d,]+ )?[a-z]+)\b", clause)
            unit = unit_of(f"per {per[1]}") if per else Unit()
            if per and (unit.time or unit.per_task or (unit.unknown and not is_harmless(unit.unknown))):
                found.append((unit, clause))
    return tuple(found)


def speaks_of_a_unit(text: str) -> bool:
    return bool(_units(text))


def gives_another_unit(text: str, cell: str, unit: Unit) -> bool:
    """Whether a note may speak of this frequency, in another unit. Working with other numbers does not.

    >>> [gives_another_unit(f"Frequency {x} per lift", "0.1", Unit()) for x in ("is", "0.1", "100 × 1e-3")]
    [True, True, False]
    """
    for said, clause in _units(text):
        is_same = (said.time or "task", said.factor) == (unit.time or "yr", unit.factor)
        numbers = {rough_number(word.strip("(),")) for word in clause.split() if has_value(word)}
        is_working = any(number and number < 1 for number in numbers) and rough_number(cell) not in numbers
        if not (is_same or is_working or (unit.per_task and not said.time)):
            return True
    return False
