"""The content of a study's file: made from the file as it was, and read back before anyone relies on it."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field

from ... import limits
from ...errors import LopaError, Problem, StudyError
from ...gc_pause import gc_paused
from ...model import Study
from ...model.fields import Data, Reading
from ...values.notation import context_free
from ..text import decode, encoding_of
from .differences import equal, revised
from .folding import Folded
from .reading import _check_size, _decimal_mark, _values, check_readable, read_study
from .yaml_data import read_data
from .yaml_patch import CannotPatchError, patch
from .yaml_writer import dump, dump_json, readable, unmistakable, with_values

_BYTE_ORDERS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


@dataclass(frozen=True)
class Content:
    """A file's bytes, which are known to open as the study that they were made for."""

    data: bytes
    stated: Data = field(repr=False)
    """The data of that study."""
    relaid: bool = False
    """Whether the former file's comments and layout are not in it."""
    recoded: bool = False
    """Whether it is in UTF-8 because the former encoding could not hold it."""


def content_for(
    study: Study, former: bytes | None = None, *, as_json: bool = False, stated: Data | None = None
) -> Content:
    """The study as it stands, worked into its ``former`` file. Raises `LopaError` if it would not open.

    ``stated`` is the data of the study in the former file. Knowing it spares reading that file whole.
    """
    with gc_paused():
        data = study.to_data()
        if former:
            with suppress(LopaError, CannotPatchError):
                return _worked_into(former, stated, study, data)
        fresh = (dump_json(study) if as_json else dump(study)).encode()
        try:
            _verify(fresh, data)
        except StudyError as error:
            faults = StudyError(Problem(problem.place, problem.message) for problem in error.problems)
            message = f"Not saved, because the file would not open again. Mend this:\n{faults}"
            raise LopaError(message) from None
        return Content(fresh, data, relaid=bool(former and former.strip()))


def _worked_into(former: bytes, old: Data | None, study: Study, new: Data) -> Content:
    text = decode(former, "")
    if old is None:
        old = read_study(text, "").to_data()
    if equal(old, new):
        return Content(former, new)
    with suppress(LookupError, LopaError, CannotPatchError):
        patched = _patched_in_part(Folded(text, old, new))
        _check_whole(study, new, patched)
        for content in _encodings(patched, former, new):
            with suppress(LopaError):
                if decode(content.data, "") == patched:
                    return content
    for content in _encodings(_patched(text, old, new), former, new):
        with suppress(LopaError):
            _verify(content.data, new)
            return content
    raise CannotPatchError


def _patched_in_part(folded: Folded) -> str:
    """The new text, of which only the part that is not folded away is parsed and read back."""
    written = read_data(folded.text, "")[0]
    wanted = revised(Study, written, folded.old, folded.new) if folded.matches(written) else None
    if wanted is None or any(re.search(r"\d,\d", value) for d in (written, wanted) for value in _values(d)):
        raise CannotPatchError  # the decimal mark is settled by all the values together
    patched = patch(folded.text, written, wanted)
    (found, problems), reading = read_data(patched, ""), Reading()
    found.pop("format", None)
    back = Study.from_raw(folded.without_stand_ins(found), reading, ()).to_data()
    if problems or reading.problems or not equal(back, folded.without_stand_ins(folded.new)):
        raise CannotPatchError
    return folded.unfolded(patched)


def _check_whole(study: Study, data: Data, text: str) -> None:
    """Check on the study itself what reading its whole file would check."""
    _check_size(data, "")
    limits.refuse_above(len(text.encode()), limits.FILE_BYTES, "", "bytes")
    limits.refuse_above(sum(map(text.count, ":,[-")), limits.ENTRIES, "", "entries")
    check_readable(study)


def _patched(text: str, old: Data, new: Data) -> str:
    written = read_data(text, "")[0]
    mark = _decimal_mark(written)
    wanted = revised(Study, written, old, unmistakable(new) if mark == "," else new)
    if _decimal_mark(wanted) != mark:
        # What told the reader how to take 1,000 is gone, so such values must now speak for themselves.
        wanted = readable(with_values(wanted, lambda value: context_free(value, mark)))
    return patch(text, written, wanted)


def _encodings(text: str, former: bytes, stated: Data) -> Iterator[Content]:
    mark, encoding = next(((m, e) for m, e in _BYTE_ORDERS if former.startswith(m)), (b"", ""))
    with suppress(UnicodeEncodeError):
        yield Content(mark + text.encode(encoding or encoding_of(former)), stated)
    yield Content(text.encode(), stated, recoded=True)


def _verify(content: bytes, data: Data) -> None:
    found = read_study(decode(content, ""), "").to_data()
    if not equal(found, data) and not equal(unmistakable(found), unmistakable(data)):
        raise LopaError("Not saved, because the file would open as a different study. Please report this.")
