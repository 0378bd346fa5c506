"""The checks of an auditor. A check never changes a number."""

from ..evaluation import Results
from ..findings import Finding
from ..model import Study
from .acceptance import accept, reopen, write_down
from .verdicts import Verdicts

__all__ = ["Verdicts", "accept", "allowed", "check", "keep_lapsed", "reopen"]


def check(study: Study, results: Results | None = None) -> list[Finding]:
    """What an auditor would question.

    Parameters
    ----------
    study : Study
    results : Results, optional
        Of the study as it is now. Where they cover some scenarios, only those and their layers are checked.

    Returns
    -------
    list of Finding
        Open warnings first, then accepted ones, then notes.

    Examples
    --------
    >>> import lopa_core as lopa
    >>> check(lopa.load("unit"))[0].code
    'shared-equipment'
    """
    return Verdicts(study, results).findings


def allowed(study: Study, results: Results | None = None) -> Results:
    """The results with only the credit that the checks allow.

    Every credit under an open warning is held to its limit or taken out, all together and at every
    corner of a fuzzy value. No frequency is ever lower than the one claimed.

    Parameters
    ----------
    study : Study
    results : Results, optional
        Of the study as it is now, or of some of its scenarios.

    Returns
    -------
    Results
        The same outcomes in the same order, or ``results`` itself where no credit is in doubt.

    Examples
    --------
    >>> import lopa_core as lopa
    >>> allowed(lopa.load("unit")).governing("C3").band
    'intolerable'
    """
    return Verdicts(study, results).allowed


def keep_lapsed(study: Study) -> None:
    """Write its number into each older reason that has lapsed, so that it stays lapsed once it is saved."""
    if study.remembered:
        write_down(study, check(study))
