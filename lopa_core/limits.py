"""The largest input that is read. Each limit is far above real use."""

from .errors import LopaError

FILE_BYTES = 50_000_000
UNPACKED_BYTES = 600_000_000
NESTING = 20
ENTRIES = 2_000_000
"""Keys and list items in a file. Those that an alias repeats count again."""
ALIASED_ENTRIES = 1_000_000
SCENARIOS = 50_000
CELLS = 5_000_000
"""A worksheet file's rows × columns, counted from A1 to the last filled cell of each sheet."""
ROWS = 500_000
COLUMNS = 1_000
LAYERS_OF_A_CAUSE = 200
"""In an imported file."""
ITEMS = 400_000
"""Scenarios, causes, layers, modifiers and all else that has an id."""
ALTERNATIVES = 1_000
TERMS = 10_000_000
"""The size of the arithmetic: each cause of each outcome, times the factors of the longest one."""


def refuse_above(amount: int, limit: int, name: str, what: str) -> None:
    """Raise `LopaError`, naming the file and the limit."""
    if amount > limit:
        raise LopaError(f"{name}: this is past the limit of {limit:,} {what}.")
