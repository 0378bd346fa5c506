"""The content of a study's file: made from the file as it was, and read back before anyone relies on it."""

import codecs
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from ...errors import LopaError, Problem, StudyError
from ...model import Study
from ...model.fields import Data
from ...values.notation import context_free
from ..text import decode, encoding_of
from .differences import equal, revised
from .reading import _decimal_mark, read_study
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
    relaid: bool = False
    """Whether the former file's comments and layout are not in it."""
    recoded: bool = False
    """Whether it is in UTF-8 because the former encoding could not hold it."""


def content_for(study: Study, former: bytes | None = None, *, as_json: bool = False) -> Content:
    """The study as it stands, worked into its ``former`` file. Raises `LopaError` if it would not open."""
    data = study.to_data()
    if former:
        with suppress(LopaError, CannotPatchError):
            for content in _encodings(_patched(decode(former, ""), data), former):
                with suppress(LopaError):
                    _verify(content.data, data)
                    return content
    fresh = (dump_json(study) if as_json else dump(study)).encode()
    try:
        _verify(fresh, data)
    except StudyError as error:
        faults = StudyError(Problem(problem.place, problem.message) for problem in error.problems)
        raise LopaError(f"Not saved, because the file would not open again. Mend this:\n{faults}") from None
    return Content(fresh, relaid=bool(former and former.strip()))


def _patched(text: str, new: Data) -> str:
    old, written = read_study(text, "").to_data(), read_data(text, "")[0]
    if equal(old, new):
        return text
    mark = _decimal_mark(written)
    wanted = revised(Study, written, old, unmistakable(new) if mark == "," else new)
    if _decimal_mark(wanted) != mark:
        # What told the reader how to take 1,000 is gone, so such values must now speak for themselves.
        wanted = readable(with_values(wanted, lambda value: context_free(value, mark)))
    return patch(text, written, wanted)


def _encodings(text: str, former: bytes) -> Iterator[Content]:
    mark, encoding = next(((m, e) for m, e in _BYTE_ORDERS if former.startswith(m)), (b"", ""))
    with suppress(UnicodeEncodeError):
        yield Content(mark + text.encode(encoding or encoding_of(former)))
    yield Content(text.encode(), recoded=True)


def _verify(content: bytes, data: Data) -> None:
    found = read_study(decode(content, ""), "").to_data()
    if not equal(found, data) and not equal(unmistakable(found), unmistakable(data)):
        raise LopaError("Not saved, because the file would open as a different study. Please report this.")
