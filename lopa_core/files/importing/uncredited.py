"""The words by which a sheet says that a layer it lists does not count."""

import re
from functools import lru_cache
from typing import NamedTuple

from .vocabulary import english, ideas, names_equipment, plain, tags_in

ADVERSE = (
    "removed|disabled|bypassed|inhibited|rejected|decommissioned|out of (?:service|order|use)|deleted"
    "|cancell?ed|withdrawn|obsolete|superseded|retired|abandoned|mothballed|suspended|defeated|overridden"
    "|disconnected|dismantled|demolished|blinded|inoperable|inoperative|unavailable|faulty|defective|broken"
    "|failed|overdue|expired|lapsed|untested|unproven|unverified|ineffective|disallowed|discounted|impaired"
    "|scrapped|shelved|(?:taken|ripped|locked) out|(?:switched|turned|valved) off|jumpered"
    "|ausser betrieb|entfernt|entfallen|gestrichen|geloscht|abgelehnt|verworfen|stillgelegt|uberbruckt|defekt"
    "|supprimee?|rejetee?|annulee?|hors service|(?:eliminad|rechazad|anulad|retirad|removid|rejeitad)[oa]"
    "|fuera de servicio|fora de servico|rimoss[oa]|eliminat[oa]|fuori servizio|verwijderd|vervallen"
    "|afgewezen|buiten (?:bedrijf|gebruik)|удален[аo]?|отключен[аo]?"
)
"""What is said of a layer that is gone or does not work."""

_ANYWHERE = {
    "rejected": r"(?:un|not |non )credited|(?:no|without|zero) credit"
    r"|(?:not|cannot|(?:don|can) t) (?:be |to be |take |taken? )?(?:claim|count|credit)(?:ed)?"
    r"|(?:non|not|not an?|not a valid) ipls?|not independent|does not (?:count|qualify)|no longer \w+"
    r"|not in (?:service|use|operation)|(?:for )?info(?:rmation)? only|keine anrechnung"
    r"|nicht (?:angerechnet|anrechenbar|unabhangig)|non (?:creditee?|retenue?)|no acreditad[oa]|sin credito",
    "proposed": r"propos(?:ed|al|ee|t[oa])|vorgeschlagen\w*|propuest[oa]|voorgesteld\w*"
    r"|(?:to|will|should) be (?:added|installed|fitted|provided|implemented|built|commissioned)"
    r"|not (?:yet )?(?:installed|fitted|in place|implemented|built|commissioned)"
    r"|^(?:need|needs|add|install|target (?:si[lfs]|rrf|pfd)|shortfall|gap|deficit|remaining|assigned"
    r"|additional (?:rrf|risk))"
    r"|nicht (?:installiert|eingebaut|vorhanden)|(?:non|pas(?: encore)?) installee?|(?:no|nao) instalad[oa]",
}
_AS_A_LABEL = {
    "rejected": ADVERSE,
    "proposed": r"planned|recommended|recommendations?|future|on order|geplant\w*|prevue?|propose|pending"
    r"|(?:required|needed)(?! by| for| under)",
}
"""Words that also occur in honest names: "Planned inspection", "Ignition sources removed"."""
_CLAUSES = re.compile(r"[()\[\],;:\n]| [-–—] ")
_LEGEND = re.compile(r"\bif\b|^(?:1|1 0|blank) (?:no|not|for|means)\b")
"""As in "PFD (1 = no credit)"."""
_FAULT = re.compile(
    rf"\b(?:{ADVERSE}|shared?|shares|common (?:cause|mode)|same (?:sensor|transmitter|valve|loop|logic)"
    rf"|bypass"
    r"|dependent|undersized|too (?:slow|small)|insufficient|inadequate|unreliable|questionable|doubtful"
    r"|awaiting"
    r"|pending|tb[cd]|on hold|under (?:review|construction|repair)|unconfirmed|ignore|exclude|delete"
    r"|remove)\b"
)
_NEGATION = re.compile(
    r"\b(?:not|never|cannot|\w+n t|nicht|keine?|pas|non|nao|niet|geen|ikke|inte|nie|не|нет)\b"
    r"|[未不没沒無无없않]"
    r"|\bno (?:proof|test\w*|records?|evidence|time|procedure|se|esta|es)\b"
)
_OF_THE_RESULT = re.compile(
    r"\bnon return\b|\b(?:not|nicht) (?:tolera|accept|akzept|met|meet|alarp|requir|need|necess|erforder"
    r"|rel[yi]|depend|affect)"
)
_DENIED = re.compile(r"\b(?:no|not|never|cannot|without|free of)(?: be| been| a| any)? $")
_CITES = re.compile(
    r"(?:sources?|refs?|references?|see|basis|based on|as per|per|from|acc|according to|quelle|siehe|laut"
    r"|nach"
    r"|gemass|selon|voir|segun|fuente|fonte|bron|volgens)\b"
)
_SOUND_STATES = re.compile(
    r"sized|designed|rated|based|located|mounted|fitted|used|routed|powered|wired|locked|sealed|lined|bunded"
    r"|provided|included|covered|documented|audited|reviewed|validated|qualified|automated|fixed|closed|piped"
    r"|connected|supplied|operated|actuated|energi[sz]ed|instrumented|weighted|coated|insulated|heated|cooled"
    r"|manned|staffed|controlled|monitored|serviced|selected|limited|restricted|elevated|armed|added|upgraded"
    r"|replaced|voted|initiated|activated|triggered|derived|claimed|speed|feed|bleed|red|bed|unlimited"
    r"|separated|recommended|required|trained|drained|vented|discharged|configured|annunciated|prioriti[sz]ed"
    r"|rationali[sz]ed|overhauled|stroked|exercised|drilled|considered|listed|described|shown|defined|recorded"
    r"|logged|managed|protected|equipped|specified|constructed|assessed|demonstrated|interlocked|traced"
    r"|stopped|started|tripped|opened|lifted|alerted|sounded"
)
_DESCRIBES = re.compile(
    r"\w|\d+|the|an?|of|in|on|at|to|by|for|and|with|every|is|was|as|per|from|site|plant|company|corporate|own"
    r"|vendor|manufacturers?|supplier|generic|typical|standard|default|industry|data\w*|book|handbook"
    r"|guide\w*"
    r"|tables?|logs?|records?|history|experience|reports?|study|calc\w*|certifi\w+|verifi\w+|estimated?"
    r"|judge?ment|team|expert|assumed|conservative|proof|test\w*|inspected|maintained|checked|calibrated"
    r"|sized"
    r"|annual\w*|yearly|monthly|weekly|quarterly|daily|existing|installed|independent|dedicated|redundant|ok"
    r"|confirmed|approved|accepted|agreed|credited|valid|good|clean|fire|case|high|low|level|pressure|flow"
    r"|temperature|hardwired|automatic|manual|trained|min|oo|spring|loaded|avg|average|sheet|datasheet"
    r"|service"
    r"|design|basis|safety|separate|oreda|ccps|exida|iec|api|isa|hse|herstellerangabe|jahrlich|gepruft"
)
_ONLY_ENGLISH = re.compile(
    r"\b(?:the|and|with|from|this|that|are|were|has|have|been|not|does|when|which|into|only|must|should|would"
    r"|can|each|it|its|out|up|during|after|before|than|to|by|at)\b"
)
_ENGLISH = re.compile(
    r"\w+(?:ed|ing|ly|ty|[^aeiou]y|ness|[st]ions?|ents?|ous|able|ure|ds|ks|ps|ws|al|ay|tch|or)|\w*(?:th|wh|sh|ea|ow|ght)\w*"
    r"|worst|risk|tank|valve|pump|operator|relief|trip|wind|area|case|line|vessel|gas|water|time|open|closed"
    r"|item|node|scenario|ratio|zero|ammonia|extra|auto|via|also|two|no"
)
"""Spellings that are rare in other languages, and a few words that any sheet has."""
_NOT_ENGLISH = re.compile(
    r"\w*(?:[aiou]|ung|ad[ao]s|iert|eerd)|\w*(?:aa|ii|uu|ij|sch|sz|cz)\w*|\w*ge\w{3,}[td]|(?:aus|ver|ent)\w+[td]"
    r"|d[eu]r?|das|die|des|ist|im|seit|wird|wurde|und|les?|el|los|est|het|een|van|er|och|og"
)


class Uncredited(NamedTuple):
    status: str
    words: str


@lru_cache(maxsize=4096)
def uncredited(text: str) -> Uncredited | None:
    """
    >>> uncredited("Alarm (removed in rev B)"), uncredited("Non-return valve")
    (Uncredited(status='rejected', words='removed'), None)
    """
    clauses = [english(clause) for clause in _CLAUSES.split(text[:500])]
    clauses = ["" if _LEGEND.search(clause) else clause for clause in clauses]
    for status, anywhere in _ANYWHERE.items():
        for position, clause in enumerate(clauses):
            found = re.search(rf"\b(?:{anywhere})\b", clause) or _label(status, clause, position > 0)
            if found:
                return Uncredited(status, found[0])
    return None


@lru_cache(maxsize=4096)
def objection(remark: str) -> str:
    """The words by which a remark may speak against a credit. It takes less than in a name.

    >>> [objection(text) for text in ("Test is overdue", "Never tested", "No common cause with the loop")]
    ['overdue', 'never', '']
    """
    if said := uncredited(remark):
        return said.words
    words = english(remark[:500])
    for fault in reversed(list(_FAULT.finditer(words))):
        if not (denial := _DENIED.search(words, 0, fault.start())):
            return fault[0]
        words = words[: denial.start()] + words[fault.end() :]
    negation = _NEGATION.search(_OF_THE_RESULT.sub("", words))
    return negation[0] if negation else ""


@lru_cache(maxsize=4096)
def is_harmless(remark: str) -> bool:
    """Whether a remark is known to give only a source or a description. Unknown words are not harmless.

    >>> [is_harmless(text) for text in ("Source: Smith", "vendor data, tested yearly", "Poistettu", "*")]
    [True, True, False, False]
    """
    words = english(remark[:500])
    if objection(remark) or "?" in remark or not re.search(r"[^\W\d]", words):
        return False
    for tag in tags_in(remark):
        words = words.replace(english(tag), "")
    if _CITES.match(words):  # what follows the source is a remark of its own, unless it is a name
        rest = re.split(r"[,;] | [-–—] ", remark[:500])[1:]
        return all(is_harmless(part) or not re.search(r"\b[^\W\dA-Z]{3}", part) for part in rest)
    return all(map(describes, words.split()))


@lru_cache(maxsize=4096)
def is_foreign(remark: str) -> bool:
    """Whether a remark shows no sign of being English, in which alone most objections would be noticed.

    >>> [is_foreign(text) for text in ("Ventil wurde 2021 ausgebaut", "Worst case wind direction", "P-101")]
    [True, False, False]
    """
    if _ONLY_ENGLISH.search(plain(remark[:500])):
        return False
    words = [
        word for word in re.findall(r"[^\W\d_]{2,}", remark[:500]) if not word.isupper() or len(word) > 4
    ]
    others = [w for w in map(str.lower, words) if not (_ENGLISH.fullmatch(w) or _DESCRIBES.fullmatch(w))]
    is_unlike = len(others) == len(words) > 0 or any(map(_NOT_ENGLISH.fullmatch, others))
    return is_unlike or 3 * len(others) > 2 * len(words) or not all(map(str.isascii, words))


def is_gone(remark: str) -> bool:
    """Whether a remark says that something was taken away or does not work."""
    return bool(re.fullmatch(ADVERSE, objection(remark)))


@lru_cache(maxsize=4096)
def unknown_state(text: str, *, is_name: bool) -> str:
    """An unknown participle that opens a remark, or an aside in a name. It tells what became of the layer.

    >>> unknown_state("Trip (junked in 2020)", is_name=True), unknown_state("Sized for fire", is_name=False)
    ('junked', '')
    """
    for clause in _CLAUSES.split(text[:500])[1 if is_name else 0 :]:
        found = re.match(
            r"(?:(?:is|was|now|still|currently|been|has been) )?([a-z]{3,}ed)\b", english(clause)
        )
        if found and not describes(found[1]):
            return found[1]
    return ""


def is_partly_known(remark: str) -> bool:
    """Whether a short remark has a word that describes a layer, and no unknown participle."""
    words = english(remark[:100]).split()
    return any(map(describes, words)) and not any(w.endswith("ed") and not describes(w) for w in words)


def describes(word: str) -> bool:
    """Whether a word is known from honest descriptions of a layer."""
    if len(word) == 1:
        return word.isascii()
    is_known = ideas(word) - {"proposed", "required", "tolerable", "total", "notes", "unmitigated"}
    return bool(
        _DESCRIBES.fullmatch(word) or _SOUND_STATES.fullmatch(word) or is_known or names_equipment(word)
    )


def only_denies_credit(text: str) -> bool:
    """Whether a text names no layer of its own: "not credited", "Proposed safeguards"."""
    found = uncredited(text)
    rest = english(text).replace(found.words, "").split() if found else []
    return bool(found) and all("layer" in ideas(word) for word in rest)


def _label(status: str, clause: str, is_aside: bool) -> re.Match[str] | None:
    """Such a word counts alone, at the start of an aside, or right beside the word for a device."""
    if not (found := re.search(rf"\b(?:{_AS_A_LABEL[status]})\b", clause)):
        return None
    before = [word for word in clause[: found.start()].split() if word not in ("is", "was", "now")]
    after = clause[found.end() :].split()
    if before:
        return found if not after and (before[-1].isdigit() or _is_device(before[-1])) else None
    if not after or after[0].isdigit() or after[0] in ("new", "additional") or _is_device(" ".join(after)):
        return found
    return found if is_aside and (status == "rejected" or after[0] in ("for", "in", "by")) else None


def _is_device(words: str) -> bool:
    return bool(ideas(re.sub("shutdown|operator|mechanical", "", words)) & {"device", "layer", "sil"})
