"""What keeps an edit from breaking an alternative, a what-if or an import's findings."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from ..errors import LopaError, Place, StudyError
from ..model import Alternative, Item, Named, Study, Word
from ..model.changes import Batch
from .references import Use, references
from .what_if import WhatIf
from .words import refuse_under_what_if


def study_of(item: Item) -> Study:
    if item.study is None:
        raise LopaError("This item is no longer in the study.")
    return item.study


def home(item: Named) -> tuple[Study, Item, str]:
    """An item's study, its owner, and the name of the owner's register that holds it."""
    study = study_of(item)
    assert item.parent is not None
    return study, item.parent, item.place[-2]


def guarded_references(study: Study, item: Named, new: str | None) -> list[Use]:
    """The references to an item, unless a what-if hides one, which would then be left dangling."""
    place, what_if = item.place, WhatIf.of(study)
    if isinstance(item, Word):
        refuse_under_what_if(study, item)
    found = references(study, place, new)
    if any(isinstance(change.old, Item) for change in what_if.changes()):
        with what_if.lifted():
            if item.study and (hidden := [use for use in references(study, place, new) if use not in found]):
                raise LopaError(
                    f"But for the what-if, {hidden[0]} uses '{item.label}'. Reset it or save it first."
                )
    return found


@contextmanager
def guarded_edit(study: Study, changed: Place = ()) -> Iterator[None]:
    """One edit, refused if it breaks an alternative that works on what is ``changed``."""
    _keep_import_findings_in_place(study)
    concerned = [key for key, alternative in study.alternatives.items() if _concerns(alternative, changed)]
    sound = [key for key in concerned if not _fault(study, key)]
    with study.batch("edit"):
        yield
        if sound:
            study.journal.check()
        for key in sound:
            if fault := _fault(study, key):
                label = study.alternatives[key].label
                raise LopaError(f"This would break the alternative '{label}'. Change that first.\n{fault}")


def _concerns(alternative: Alternative, changed: Place) -> bool:
    """Whether an alternative works on the item at a place. Any of them may use a word."""
    if len(changed) < 2:
        return False
    return changed[0] == "words" or changed[1] in alternative.changes.get(changed[0], ())


def _fault(study: Study, alternative: str) -> str:
    try:
        with study.journal.trial():
            study.apply(alternative)
    except StudyError as error:
        return str(error)
    return ""


def _keep_import_findings_in_place(study: Study) -> None:
    """From now on, what an import found follows its item through renames, deletions and undo."""
    if not study.import_findings or "_findings_follow" in vars(study):
        return
    what_if = WhatIf.of(study)
    with what_if.lifted():
        items = {item.place: item for item in study.walk()}
    tied = []
    for finding in study.import_findings:
        depth = max(end for end in range(len(finding.place) + 1) if finding.place[:end] in items)
        tied.append((finding, items[finding.place[:depth]], finding.place[depth:]))

    def follow(batch: Batch) -> None:
        if any(change.structural for change in batch.changes):
            with what_if.lifted():  # an item that only a what-if removes is still saved, with its warnings
                study._set_import_findings(
                    [replace(found, place=(*item.place, *below)) for found, item, below in tied if item.study]
                )

    vars(study)["_findings_follow"] = True
    study.journal.listeners["records"].append(follow)
