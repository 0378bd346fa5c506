"""The words and ticks of a status or yes/no column."""

import re
from functools import lru_cache

from .uncredited import ADVERSE, is_harmless, uncredited
from .vocabulary import english, has_value, ideas, names_equipment, plain

_YES = (
    "y|yes|true|1|x|ok|ja|j|oui|si|sim|tak|da|да|evet|kylla|ano|igen|wahr|vrai|verdadero"
    "|是|是的|有|예|네|유|はい|o"
)
_NO = (
    "n|no|false|0|nein|non|nao|nee|nie|ne|нет|hayir|hayır|ei|nej|nei|nem|falsch|faux|falso|none|n a|na"
    "|否|不是|无|無|아니오|아니요|무|없음|いいえ|"
)
_IN_FORCE = (
    "credited|credit|full|good|credit taken|taken|claimed|counted|counts|included|existing|installed"
    "|in place|active"
    "|ipl|valid|validated|accepted|approved|confirmed|verified|agreed|qualified|qualifies|in service|in use"
    "|in operation|operational|operating|online|live|commissioned|implemented|available|current|as built"
    "|retained|pass|passed|met|adequate|effective|independent|auditable|tested|functional|enabled|healthy"
    "|aktiv|vorhanden|bestand|bestehend|angerechnet|akzeptiert|installiert|in betrieb|gultig|freigegeben"
    "|actif|active|existante?|retenue?|valide|validee|acceptee?|en service|installee?|activ[oa]|existente"
    "|aceptad[oa]|instalad[oa]|valid[oa]|ativ[oa]|aceit[oa]|attiv[oa]|esistente|actief|bestaand|aanwezig"
    "|有效|在用|投用|已投用|已安装|正常|接受|通过|符合|满足|유효|적용|사용|사용중|운영중|정상|설치됨|설치|적합|승인"
)
_OUT_OF_FORCE = (
    f"{ADVERSE}|invalid|inactive|off|offline|fail|excluded|dropped|refused|declined|denied|void"
    "|无效|失效|不符合|不满足|무효|부적합|미사용|불가|거부"
)
_TO_COME = "proposed|recommended|recommendation|planned|future|new|geplant|neu|nouveau|nuev[oa]|신규"
_TICKS, _CROSSES = "✓✔☑√✅○◯〇●", "✗✘✕✖×❌☒☐"
_ASKS_FOR_MERIT = re.compile(
    rf"\b(?:{_IN_FORCE}|status|state|use|apply|specific|dependable|reliable|reviewed|checked|maintained"
    r"|audited|testable|review|meets?|criteria|ok|ipls|layer|wirksam|unabhangig)\b"
)
_ASKS_FOR_FAULT = re.compile(
    rf"\b(?:{ADVERSE}|common (?:cause|mode)|ccf|shared?|shares|dependent|dependency|bypass|exclud\w+|ignored?"
    r"|delete|new|overrid\w+|inactive|invalid)\b"
)


@lru_cache(maxsize=4096)
def status_of(text: str) -> str | None:
    """What a cell says of its layer: credited, rejected or proposed. None where its words are not known.

    >>> [status_of(word) for word in ("Yes", "In service", "Withdrawn", "To be installed", "Amber")]
    ['credited', 'credited', 'rejected', 'proposed', None]
    """
    text = text.strip()
    if len(text) == 1 and text in _TICKS + _CROSSES:
        return "credited" if text in _TICKS else "rejected"
    if "?" in text or len(text) > 80 or (not plain(text) and text.strip("-–— ")):
        return None
    if has_value(text) and len(text) > 1:
        return None
    if (said := uncredited(text)) and not names_equipment(text):
        return said.status
    for words in (plain(text), english(text).removeprefix("已 ")):
        for status, known in (
            ("credited", f"{_YES}|{_IN_FORCE}|(?:{_YES}|{_IN_FORCE})(?: and)? (?:{_IN_FORCE})"),
            ("rejected", rf"{_NO}|{_OUT_OF_FORCE}|(?:not|no|non|nicht) (?:{_IN_FORCE})"),
            ("proposed", _TO_COME),
        ):
            if re.fullmatch(known, words):
                return status
    first, *rest = re.split(r"[,;:(]| [-–—] ", text, maxsplit=1)
    leading = status_of(first) if rest and first else None
    return leading if leading != "credited" or is_harmless(rest[0]) else None


def is_yes_or_no(text: str) -> bool:
    """Whether a cell means nothing without its header's question."""
    word = plain(re.split(r"[,;:(]| [-–—] ", text)[0])
    is_word = word not in ("", "n a", "na", "none") and re.fullmatch(f"{_YES}|{_NO}", word)
    return bool(status_of(text)) and bool(is_word or (text and text in _TICKS + _CROSSES))


@lru_cache(maxsize=1024)
def meaning_of_yes(header: str) -> str | None:
    """What a yes under this header means for the layer, or None where that is not known.

    >>> meaning_of_yes("Credit taken?"), meaning_of_yes("Shared with the cause?"), meaning_of_yes("Manual?")
    ('credited', 'rejected', None)
    """
    words = english(header[:160])
    if re.search(rf"\b(?:no|not|free of|free from) {_ASKS_FOR_FAULT.pattern}", words):
        return "credited"
    if said := uncredited(header):
        return said.status
    if _ASKS_FOR_FAULT.search(words) or re.search(r"\b(?:not|non)\b", words):
        return "rejected"
    known = _ASKS_FOR_MERIT.search(words) or ideas(header) & {"status", "credit", "layer", "device"}
    return "credited" if known else None
