"""What a note outside a credit's own row says of it: "PSV-101 removed" under the table."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from .doubts import Doubt, quoted
from .drafts import LayerDraft, Term
from .evidence import clauses_of, names, status_in, worse_value
from .footnotes import footnotes_in, mark_in
from .hedges import hedge, year_to_come
from .margins import Note
from .statuses import status_of
from .uncredited import is_harmless, objection, uncredited
from .vocabulary import english, ideas, kinds_spoken_of, names_equipment, tags_in

_A_TITLE = re.compile(r"\b(?:lopa|layers? of protection|worksheet|determination|assessment|analysis|study)\b")
_OF_ALL = re.compile(r"\b(?:all|none|every|these|below|above|following)\b")
_A_LOOK = re.compile(
    r"\b(?:red|amber|orange|yellow|green|blue|purple|pink|gr[ae]y(?:ed)?|italics?|bold|underlined|shad(?:ed|ing)"
    r"|highlight\w*|colou?r\w*)\b"
)
_OF_RESULTS = re.compile(
    r"tolera|accept|alarp|\b(?:risk|target|gap|result|formula|calculat|comput|input|enter|entry|edit|overwr)"
)
_AS_IT_WILL_BE = re.compile(
    r"\b(?:after|post|once|assum\w+|includ\w+|incl|with) (?:\w+ ){0,3}"
    r"(?:recommendations|upgrades?|proposed)\b"
    r"|\b(?:future|proposed|to be) (?:case|state|design|situation)\b"
)
_MOST_ASKED = 5


class Notes:
    """A workbook's notes, by their words, so that a layer is held only against those that may mean it."""

    def __init__(self, notes: Iterable[Note]) -> None:
        self._by_word: dict[str, list[Note]] = {}
        self._by_subject: dict[tuple[str, bool], list[Note]] = {}
        self._by_mark: dict[str, tuple[Note, str]] = {}
        for note in {note.text: note for note in reversed(list(notes))}.values():
            self._by_mark |= {mark: (note, words) for mark, words in footnotes_in(note.text).items()}
            for word in set(english(note.text[:2000]).split()):
                self._by_word.setdefault(word, []).append(note)
            if _doubts_all(note):
                self._by_subject.setdefault(("", False), []).append(note)
            for clause in () if note.is_entry else filter(_objects, clauses_of(note.text)):
                for subject in _subjects(clause) or _everything(clause):
                    self._by_subject.setdefault((subject, bool(tags_in(clause))), []).append(note)

    def against(self, term: Term) -> Iterator[Doubt]:
        """A note that names a layer must be known to be harmless. One that names its kind must not object."""
        for note in dict.fromkeys(islice(self._opposing(term), _MOST_ASKED)) if self._by_word else ():
            yield _of_note(note)
        yield from self.of_mark(term.name, is_name=True)

    def of_mark(self, text: str, *, is_name: bool) -> Iterator[Doubt]:
        """A footnote must be known to be harmless, and a star on a name must have its footnote."""
        if (mark := mark_in(text)) in self._by_mark:
            note, words = self._by_mark[mark]
            if not is_harmless(words) or hedge(words):
                yield _of_note(note)
        elif is_name and mark and not mark.isdigit():
            yield Doubt(
                f"marked '{mark}'", f"It is marked '{mark}', and no footnote says why. Does it count?"
            )

    def _opposing(self, term: Term) -> Iterator[Note]:
        own = (term.name, term.slot, *term.tags) if isinstance(term, LayerDraft) else (term.name,)
        for words in filter(None, (english(name).split() for name in own)):
            rarest = min((self._by_word.get(word, []) for word in words), key=len)
            yield from (note for note in rarest if _names_and_doubts(note, term, own))
        if isinstance(term, LayerDraft):
            for subject in sorted({"", *_subjects(" ".join([*own, term.kind]))}):
                yield from self._by_subject.get((subject, False), ())
                yield from () if term.tags else self._by_subject.get((subject, True), ())


def _of_note(note: Note) -> Doubt:
    question = f"The note in {note.where} says {quoted(note.text)}. Does this count?"
    return Doubt(f"note {quoted(note.text)}", question, status=status_in(note.text))


def _subjects(text: str) -> set[str]:
    """The kinds of layer that a text speaks of, or else its words for equipment."""
    return kinds_spoken_of(text) or {word for word in english(text).split() if names_equipment(word)}


def _everything(clause: str) -> set[str]:
    is_of_all = _OF_ALL.search(english(clause)) and "layer" in ideas(clause) and uncredited(clause)
    return {""} if is_of_all else set()


def _doubts_all(note: Note) -> bool:
    """Whether a title says that the table shows the plant as it will be, or a legend may mean any layer."""
    if note.is_above and _AS_IT_WILL_BE.search(english(note.text[:500])):
        return True
    return not note.is_entry and any(map(_is_by_looks, clauses_of(note.text)))


def _is_by_looks(clause: str) -> bool:
    """Whether a legend may set credits aside by a colour or a typeface, neither of which is read."""
    if not _A_LOOK.search(words := english(clause)) or _OF_RESULTS.search(words):
        return False
    look, sign, meaning = clause.partition("=")
    is_unknown = sign and _A_LOOK.search(english(look)) and status_of(meaning) != "credited"
    return bool(is_unknown or objection(clause) or year_to_come(clause) or "proposed" in ideas(words))


def _objects(clause: str) -> bool:
    return bool(uncredited(clause) or (objection(clause) and not _A_TITLE.search(english(clause))))


def _names_and_doubts(note: Note, term: Term, own: tuple[str, ...]) -> bool:
    words = english(note.text[:2000])
    if not names(words, term):
        return False
    if not isinstance(term, LayerDraft):
        return bool(objection(note.text))
    if objection(note.text) or worse_value(note.text, term):
        return True
    rest = f" {words} "
    for name in own:
        rest = rest.replace(f" {english(name)} ", " ")
    is_legend = english(term.name) in ("".join(word[0] for word in rest.split()), "")
    is_bare = not re.search(r"[^\W\d]", rest)
    return not (note.is_entry or is_bare or is_legend or _A_TITLE.search(words) or is_harmless(rest))
