"""Keeping a what-if as an alternative, and laying alternatives over a study with clear refusals."""

from collections.abc import Iterable

from .. import editing
from ..editing.what_if import WhatIf
from ..errors import LopaError, StudyError
from ..model import Alternative, Study
from ..model.overlay import lay_over


def start_what_if(study: Study) -> None:
    """Treat later changes to the study's numbers as a what-if. A dashboard does this by itself.

    Parameters
    ----------
    study : Study
        Its present values become the stated ones. Calling this again changes nothing.

    Examples
    --------
    >>> from lopa_core import load
    >>> heater = load("heater")
    >>> start_what_if(heater)
    >>> heater.layers["FZAL-137"].pfd = 1e-4
    >>> snapshot(heater).layers["FZAL-137"].pfd.point
    0.01
    """
    WhatIf.of(study)


def snapshot(study: Study, *, what_if: bool = False) -> Study:
    """Copy a study, to hand to a thread while the study goes on changing.

    Call it where the study is being changed, never in the thread.

    Parameters
    ----------
    study : Study
    what_if : bool, default False
        Whether the copy includes the present what-if. If not, it is the stated study at the present λ.

    Returns
    -------
    Study

    Examples
    --------
    >>> from lopa_core import load
    >>> heater = load("heater")
    >>> copy = snapshot(heater)
    >>> heater.confidence = 0.9
    >>> copy.confidence
    0.5
    """
    if what_if:
        return study.copy()
    with WhatIf.of(study).lifted():
        copy = study.copy()
    copy.confidence = study.confidence
    return copy


def keep_as_alternative(
    study: Study, name: str, cost: float | str | None = None, *, notes: str = ""
) -> Alternative:
    """Add the present what-if to the study as an alternative, and go back to the stated values.

    λ and the settings are no part of an alternative, and stay as they are.

    Parameters
    ----------
    study : Study
        It must have changed since `start_what_if`.
    name : str
        One that no other alternative has.
    cost : float or str, optional
        Over the plant's life, in today's money. Without one, `cheapest_set` leaves the alternative out.
    notes : str, optional

    Returns
    -------
    Alternative

    Examples
    --------
    >>> from lopa_core import load
    >>> heater = load("heater")
    >>> start_what_if(heater)
    >>> heater.layers["FZAL-137"].pfd = 1e-4
    >>> keep_as_alternative(heater, "Better trip", cost=80_000).id, heater.layers["FZAL-137"].pfd.point
    ('better-trip', 0.01)
    """
    what_if = WhatIf.of(study)
    if not name.strip():
        raise LopaError("Give the alternative a name.")
    if any(other.label == name.strip() for other in study.alternatives.values()):
        raise LopaError(f"There is already an alternative named '{name.strip()}'. Choose another name.")
    if not (changes := what_if.overlay()):
        raise LopaError("There is no what-if to keep. Change a layer, a scenario or a criterion first.")
    with what_if.lifted():
        lay_over(study, changes)
    kept: Alternative = editing.add(study, "alternatives", name, cost=cost, notes=notes, **changes)
    others = [change for change in what_if.changes() if change.register not in changes]
    with study.batch("what-if"):
        what_if.reset()
        for change in others:
            change.item.put(change.key, change.new)
    return kept


def apply_named(study: Study, alternatives: tuple[str, ...]) -> None:
    """`Study.apply`, with a refusal that says which alternative no longer fits."""
    try:
        study.apply(*alternatives)
    except StudyError as error:
        label = study.alternatives[error.problems[0].place[1]].label
        others = " together with the others" if len(alternatives) > 1 else ""
        raise LopaError(
            f"The alternative '{label}' does not fit the study{others}. Change it or delete it.\n{error}"
        ) from None


def refuse_broken(study: Study, alternatives: Iterable[str]) -> None:
    """Raise `LopaError` for each alternative that cannot be laid over the study by itself."""
    faults = []
    for key in alternatives:
        try:
            with study.journal.trial():
                apply_named(study, (key,))
        except LopaError as error:
            faults.append(str(error))
    if faults:
        raise LopaError("\n".join(faults))
