"""Refusing an export that could not be opened again."""

from ...errors import LopaError, StudyError
from ...model import Study
from ..study.reading import check_readable


def refuse_faults(study: Study) -> None:
    """Raise `LopaError` for a study that is half edited, such as an alternative that no longer fits."""
    try:
        check_readable(study)
    except StudyError as error:
        raise LopaError(f"Not exported, because the file would not open again. Mend this:\n{error}") from None


def refuse_too_large(amount: int, limit: int, what: str) -> None:
    """Raise `LopaError` if the export is past one of the limits on a file that is opened."""
    if amount > limit:
        raise LopaError(
            f"Not exported, because the file would be past the limit of {limit:,} {what}, and would not open "
            "again. Save the study as .yaml, or split it."
        )
