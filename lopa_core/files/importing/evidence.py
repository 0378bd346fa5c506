"""What speaks against a number that would lower a frequency: its looks, its status, the remarks near it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from ...errors import LopaError
from ...values import Value
from ..tabular.grid import look_of
from .cells import Numbers, is_nothing, is_placeholder
from .column import Column
from .doubts import Doubt, quoted
from .drafts import LayerDraft, Term
from .hedges import hedge, hedge_in_name, leans_on_control, puts_in
from .inline import listed
from .statuses import is_yes_or_no, meaning_of_yes, status_of
from .uncredited import (
    is_foreign,
    is_harmless,
    is_partly_known,
    objection,
    only_denies_credit,
    uncredited,
    unknown_state,
)
from .vocabulary import english, has_value, ideas, kinds_spoken_of, names_equipment, plain, says
from .worded_values import is_working

STRUCK = Doubt("struck out", "This is struck out. Does it count?", "It counts", "Leave it out")
PARTLY_STRUCK = Doubt("partly struck out", "Some of its words are struck out. Does it still count?")
HIDDEN = Doubt("hidden", "This is hidden in the workbook. Does it count?", "It counts", "Leave it out")

_ADVICE = re.compile("recommend|required|need|add|install|target|shortfall|gap|deficit|remaining|assigned")
_OF_THE_WORK = re.compile("open|closed|draft|final|complete|issued|done|none|n a|na|nil|")
_COMPARED_WITH = re.compile(r"(?<=independent) (?:of|from) .*|(?<=shared) with .*|(?<=cause) with .*")
_A_CREDIT = re.compile(
    r"(?i)(?<![\w.,/-])(?:0[.,]\d+|\d(?:[.,]\d+)?(?:e| ?[x×] ?10\^?)-\d+|1/10+|sil ?[1-3]|rrf\D{0,9}\d+)"
    r"(?![\d.,]*\d| ?(?:/|%|per\b|bar|mm?\b|kg|[km]pa|s\b|h\b))"
)
_A_DOCUMENT = re.compile(r"\D+[ -](?!(?:19|20)\d\d)\d+(?:[.-]\d{1,2})?")
"""A name with its number, which is no date."""
_NOT_OF_A_LAYER = {"frequency", "condition", "consequence", "severity", "tolerable", "cause"}
_SHORT_WORDS, _NEAR_COLUMNS = 2, 3


def against_looks(cell: str) -> Iterator[Doubt]:
    """The doubts that a cell's strike-out, hiding or comment raises."""
    look = look_of(cell)
    if look.struck and not look.kept:
        yield STRUCK
    if look.hidden:
        yield HIDDEN
    if look.comment and not _is_harmless_comment(look.comment):
        yield _of_comment(look.comment)


def against_input(cell: str, *, is_target: bool) -> Iterator[Doubt]:
    """As `against_looks`, for a frequency or a target. Without it, the scenario is incomplete."""
    look = look_of(cell)
    if look.struck and not look.kept:
        yield STRUCK
    if look.hidden and is_target:
        yield HIDDEN
    if look.comment and (objection(look.comment) or has_value(look.comment)):
        yield _of_comment(look.comment)


def _is_harmless_comment(comment: str) -> bool:
    """A spreadsheet puts the author's name on the first line."""
    unsigned = re.sub(r"^[^\n:]{1,40}:\n", "", comment)
    is_plain = is_harmless(unsigned) or is_harmless(comment)
    return is_plain and not objection(comment) and not has_value(comment)


def _of_comment(comment: str) -> Doubt:
    question = f"Its comment says {quoted(comment)}. Does the value count?"
    return Doubt(
        f"comment {quoted(comment)}", question, "It counts", "Leave it out", status=status_in(comment)
    )


def status_in(text: str, otherwise: str = "rejected") -> str:
    said = uncredited(text)
    return said.status if said else otherwise


def against_remark(remark: str, *, is_layer: bool) -> Iterator[Doubt]:
    """The words after a value. After a layer's, any that are not known to be harmless are a doubt."""
    if not remark or is_working(remark):
        return
    is_footnote = not re.search(r"[^\W\d]", plain(remark))
    if objection(remark) or is_footnote or (not is_harmless(remark) and (is_layer or is_foreign(remark))):
        question = f"The value is followed by {quoted(remark)}. Does it count?"
        yield Doubt(f"remark {quoted(remark)}", question, status=status_in(remark))


def against_name(name: str, *, is_layer: bool = False) -> Iterator[Doubt]:
    """A name, tag or type that says its layer is uncredited: "Proposed trip", "Dike (not credited)"."""
    if said := uncredited(name):
        question = f"The sheet says '{said.words}'. Does it count?"
        yield Doubt(f"named '{said.words}'", question, status=said.status)
    elif state := unknown_state(name, is_name=True) or (is_layer and hedge_in_name(name)):
        yield Doubt(f"named '{state}'", f"The sheet says '{state}'. Does it count?")


def against_value(name: str, pfd: Value | None) -> Iterator[Doubt]:
    """A PFD that is better than the SIL, PFD or RRF in the layer's own name."""
    with suppress(LopaError):
        entries = listed(name) if pfd and re.search(r"(?i)sil|pfd|rrf", name) else []
        for text in entries[0].values if len(entries) == 1 else ():
            if pfd and pfd.point < Numbers().value(text, "pfd").a / 1.1:
                question = f"Its value is better than the {quoted(text)} beside it. Does it count?"
                yield Doubt(f"better than {quoted(text)}", question)


def read_status(column: Column, cell: str) -> str | Doubt:
    """The status that a cell of a status column gives its layer, or the doubt that it raises."""
    yes_means = meaning_of_yes(column.own) or meaning_of_yes(column.header)
    yes_means = yes_means or ("credited" if column.chosen else None)
    under = f"under {quoted(column.own)}" if column.own else f"in column {column.label}"
    if not cell or (is_nothing(cell) and status_of(cell) and not is_yes_or_no(cell)):
        if yes_means != "credited" or column.flags_exceptions:
            return "credited"
        question = f"Nothing stands {under}. Does the layer count?"
        return "rejected" if cell else Doubt(f"blank {under}", question, code="value-missing")
    said = "rejected" if plain(cell) == "x" and column.has_other_yes else status_of(cell)
    if said and not is_yes_or_no(cell):
        return said
    if said and yes_means:
        if yes_means == "credited":
            return said
        return yes_means if said == "credited" else "credited"
    doubt = Doubt(f"{quoted(cell)} {under}", f"It says {quoted(cell)} {under}. Does the layer count?")
    return replace(doubt, code="value-missing") if is_placeholder(cell) else doubt


def against_note(
    column: Column, note: str, layer: LayerDraft, others: list[LayerDraft] | None
) -> Doubt | None:
    """The doubt that a note raises about a layer.

    ``others`` are the other layers that the note may mean, or None if it stands on this layer's own line.
    """
    is_alone, others = others is None, others or []
    is_own = column.is_remark and is_alone and column.index > layer.column - _NEAR_COLUMNS
    look = look_of(note)
    if look.struck and not look.kept and is_alone and not column.about and column.is_remark:
        return STRUCK  # under a header that is not known, this may be the layer's name
    clauses = clauses_of(note)
    is_unknown = is_own and layer.named and not column.answers_for_scenario and _is_unknown_label(note)
    is_unknown = is_unknown and not ("source" in column.about and _A_DOCUMENT.fullmatch(note))
    is_unread = any(_is_unread(column, clause, layer, others, is_own) for clause in clauses)
    is_opposed = any(
        test(column, clause, layer, others, is_own) for clause in clauses for test in (_objects, _is_hedged)
    )
    if is_unknown or is_unread or is_opposed:
        question = f"Its row says {quoted(note)}. Does the layer count?"
        return Doubt(f"note {quoted(note)}", question, status=status_in(note))
    return None


def _is_hedged(
    column: Column, clause: str, layer: LayerDraft, others: list[LayerDraft], is_own: bool
) -> bool:
    """Whether a remark that may mean this layer is unsure of it, or an action is to put it in."""
    if column.is_advice:
        return puts_in(clause, [layer.name, *layer.tags])
    if is_own and layer.kind != "bpcs" and leans_on_control(clause):
        return True
    if not (column.is_remark and hedge(clause)) or "interval" in column.about:
        return False
    words = english(clause[:500])
    is_of_the_rest = ideas(clause) & _NOT_OF_A_LAYER and not names_equipment(clause)
    is_meant = (is_own and not is_of_the_rest) or bool(kinds_spoken_of(words))
    return names(words, layer) or (is_meant and _may_mean(words, layer, others))


def _is_unread(
    column: Column, clause: str, layer: LayerDraft, others: list[LayerDraft], is_own: bool
) -> bool:
    """Whether a remark that may mean this layer holds a worse value, or is in words that are not known."""
    if not column.is_remark or column.holds_unknown_flags or column.answers_for_scenario:
        return False
    words = english(clause)
    is_meant = is_own or names(words, layer)
    if worse_value(clause, layer) and not _ADVICE.search(words):
        is_of_a_layer = kinds_spoken_of(words) or ideas(clause) & {"pfd", "rrf", "sil", "credit"}
        is_of_another = not is_meant and ideas(clause) & {"frequency", "condition", "total", "mitigated"}
        if is_meant or (is_of_a_layer and not is_of_another and _may_mean(words, layer, others)):
            return True
    if "source" in column.about or is_harmless(clause) or not is_foreign(clause):
        return False
    is_beside = says(column.header, "remark") or column.index > layer.column
    return is_meant or (is_beside and _may_mean(words, layer, others))


def against_comment(comment: str, layer: LayerDraft, others: list[LayerDraft]) -> Doubt | None:
    """The doubt that a comment on the scenario's own cells raises about a layer in that row."""
    clauses = [english(clause) for clause in clauses_of(comment) if _is_against_a_layer(clause)]
    return _of_comment(comment) if any(_may_mean(clause, layer, others) for clause in clauses) else None


def _is_against_a_layer(clause: str) -> bool:
    words = objection(clause)
    return bool(words) and not _ADVICE.match(words) and bool(uncredited(clause) or kinds_spoken_of(clause))


def clauses_of(text: str) -> list[str]:
    return [clause for clause in re.split(r"[;\n；。]|\.\s", text[:2000]) if clause.strip()]


def _is_unknown_label(note: str) -> bool:
    """A word or two beside a layer is as likely a status as a remark."""
    words = english(note[:500])
    if _OF_THE_WORK.fullmatch(words) or _ADVICE.search(words):
        return False
    if re.search(r"\d", note):  # a date, a tag or a reference number does not explain the words
        note = " ".join(word for word in note.split() if not re.search(r"\d", word))
        if is_harmless(note) or not (words := english(note)) or note.isupper():
            return False
    if len(words.split()) > _SHORT_WORDS or len(note) > 30:
        return bool(unknown_state(note, is_name=False))
    said = status_of(note)
    return said != "credited" if said else not is_partly_known(note)


def _objects(column: Column, clause: str, layer: LayerDraft, others: list[LayerDraft], is_own: bool) -> bool:
    words, is_strong = objection(clause), uncredited(clause) is not None
    if not words or (_ADVICE.match(words) and not (is_own and only_denies_credit(clause))):
        return False
    subject = _COMPARED_WITH.sub("", english(clause[:500]))
    if column.is_advice:
        return is_strong and names(subject, layer) and not words.startswith("propos")
    is_strong = is_strong or speaks_of_several(subject)
    is_about_layers = column.is_remark or len(clause.split()) < 4
    is_of_its_kind = bool(kinds_spoken_of(subject) & kinds_spoken_of(f"{layer.name} {layer.kind}"))
    return names(subject, layer) or (
        is_about_layers and (is_own or is_strong or is_of_its_kind) and _may_mean(subject, layer, others)
    )


def speaks_of_several(words: str) -> bool:
    return bool(re.search(r"^(?:both|all|none|neither|they|these)\b|\b(?:ipls|layers|safeguards)\b", words))


def _may_mean(words: str, layer: LayerDraft, others: list[LayerDraft]) -> bool:
    """Whether words may be about a layer: they name it, or they name no other layer and no other kind."""
    if names(words, layer):
        return True
    spoken_of, own = kinds_spoken_of(words), kinds_spoken_of(f"{layer.name} {layer.kind}")
    is_other_kind = bool(spoken_of and own and not spoken_of & own)
    return not is_other_kind and not any(names(words, other) for other in others)


def names(words: str, term: Term) -> bool:
    """Whether `english` words hold a term's name or one of its tags."""
    own = (term.name, term.slot, *term.tags) if isinstance(term, LayerDraft) else (term.name,)
    return any(f" {english(name)} " in f" {words} " for name in own if english(name))


def worse_value(remark: str, layer: LayerDraft) -> bool:
    """Whether a remark holds a PFD, an RRF or a SIL that is worse than the layer's."""
    for text in _A_CREDIT.findall(remark[:500]) if layer.value else ():
        with suppress(LopaError):
            text = re.sub(r"(?i)^rrf\D*", "RRF ", text.replace(",", "."))
            if layer.value and layer.value.point * 1.1 < Numbers(".").value(text, "pfd").a:
                return True
    return False


def against_factor(column: Column, note: str, factor: Term, *, is_beside: bool) -> Doubt | None:
    """The doubt that a note raises about an enabling condition or a modifier."""
    is_status = "status" in column.about or column.holds_unknown_flags
    is_status = is_status or bool(is_yes_or_no(note) and meaning_of_yes(column.own))
    if is_beside and is_status and "tolerable" not in column.about:
        objects = read_status(column, note) != "credited"
    else:
        is_about_it = names(english(note[:500]), factor) or (is_beside and not names_equipment(note))
        said = uncredited(note)
        is_unread = column.is_remark and "source" not in column.about and is_foreign(note)
        objects = is_about_it and (
            not _ADVICE.match(said.words) if said else is_unread and not is_harmless(note)
        )
        objects = objects or (column.is_remark and names(english(note[:500]), factor) and bool(hedge(note)))
    question = f"It says {quoted(note)} under {quoted(column.own)}. Does the factor count?"
    return Doubt(f"factor {quoted(note)} under {quoted(column.own)}", question) if objects else None
