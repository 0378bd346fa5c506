"""The largest input that is read. Each limit is far above real use."""

from .errors import LopaError

FILE_BYTES = 50_000_000
UNPACKED_BYTES = 300_000_000
NESTING = 20
ALIASED_ENTRIES = 1_000_000
SCENARIOS = 50_000


def refuse_above(amount: int, limit: int, name: str, what: str) -> None:
    """Raise `LopaError`, naming the file and the limit."""
    if amount > limit:
        raise LopaError(f"{name}: this is past the limit of {limit:,} {what}.")
