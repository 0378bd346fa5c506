"""Remarks that tell of a layer in doubt by their grammar or their dates, whatever their other words are."""

import re
from datetime import date
from functools import lru_cache
from itertools import pairwise

from .uncredited import describes
from .vocabulary import english, has_idea, ideas, kinds_spoken_of, names_equipment, tags_in

_HEDGE = re.compile(
    r"\b(?:(?:will|going to|due to|has to|needs to) be|might|maybe|perhaps|probably|possibly|hopefully"
    r"|until|unless|except|but|however|although|yet|temporar\w+|for now|formerly|used to be|supposed"
    r"|sometimes|often|keeps \w+ing|only (?:if|when|while|during|on|in)|subject to|assuming|provided that"
    r"|(?:once|when) \w+ed$|(?:next|coming|upcoming) (?:year|\w*(?:down|round|outage|phase)))\b"
)
_AUXILIARY = {"is", "are", "was", "were", "has", "have", "had", "been", "being", "got", "now", "still"}
_AUXILIARY |= {"currently", "already"}
_IRREGULAR = re.compile("stuck|frozen|gone|lost|sold|left|found|cut|burnt|blown|worn|torn|bent|missing")
_AT_WORK = re.compile(r"\b(?:automatically|(?:up)?on (?:high|low|loss|demand|trip|alarm))\b")
_A_YEAR = re.compile(
    r"(?<![\w.,#-])(?:FY ?)?(20\d\d)(?![\w]|[.,]\d| ?(?:[kmKM]\w{0,2}|l|t|h|psi\w?|rpm|ppm)\b)"
)
_OF_UPKEEP = re.compile(r"\b(?:test|inspect|overhaul|calibrat|review|revalid|recert|valid|expir|audit|set\b)")
_AN_ORDER = re.compile(
    r"(?i:consider|evaluate|investigate|provide|upgrade|either|or)\b|(?i:option|alternative|variant) \w\b"
    r"|[A-Z][a-z]+ (?:an?|another) [a-zA-Z]{2}|\[[^\]]*\]$|\([^)]*\)$"
)
_AN_ACTION = re.compile(r"(?i)\b(?:rec|action)(?: item| no)?\.? ?[#-]?\d+\b(?! ?(?:min|s\b|sec|h))")
_OF_WORKS = re.compile(
    r"\b(?:(?:part of|in|under|with|for) (?:\w+ ){0,4}(?:project|revamp|upgrade|retrofit|expansion)"
    r"(?! (?:standard|spec|file|doc|data|report|srs))|capex|budget\w*|funding|procure\w+|purchas\w+|quotation"
    r"|tender|on order|ordered|lead time|delivery (?:in|by|due|date|expected))\b"
)
_IS_DONE = re.compile(r"\b(?:installed|fitted|added|replaced|commissioned|completed|in service)\b")
_TO_PUT_IN = r"(?:re)?(?:install|fit|provide|implement|commission|instate|connect|pair|store|build|procure)"


@lru_cache(maxsize=4096)
def hedge(remark: str) -> str:
    """The words by which a remark sets a condition, looks ahead, or tells what befell some equipment.

    >>> [hedge(text) for text in ("Good until June", "The valve was pilfered", "The valve was tested")]
    ['until', 'pilfered', '']
    """
    words = english(remark[:500])
    found = _HEDGE.search(words) or (None if _IS_DONE.search(words) else _OF_WORKS.search(words))
    return "?" if "?" in remark else found[0] if found else year_to_come(remark) or _what_befell(remark)


def _what_befell(remark: str) -> str:
    """A participle that is not known to be sound, said of equipment and not of how it works."""
    if _AT_WORK.search(english(remark[:500])):
        return ""
    for tag in tags_in(remark):
        remark = remark.replace(tag, "valve")
    words = [word for word in english(remark[:500]).split() if word not in _AUXILIARY]
    for subject, word in pairwise(words):
        is_participle = re.fullmatch(r"[a-z]{2,}[^e]ed", word) or _IRREGULAR.fullmatch(word)
        if is_participle and not describes(word) and (subject == "it" or names_equipment(subject)):
            return word
    return ""


def leans_on_control(remark: str) -> bool:
    """Whether a remark ties a layer to a control loop, and does not say that the two are apart."""
    words = english(remark[:500])
    is_apart = re.search(r"\b(?:independen|separate|different|dedicated|own\b|no\b|not\b|fail)", words)
    tie = r"\b(?:of|on|off|from|via|through|as|by|uses) (?:\w+ ){0,3}control(?:ler| loop| valve)"
    return not is_apart and bool(re.search(tie, words))


def year_to_come(text: str) -> str:
    """A later year than this one, unless it is when a test or a review falls due."""
    years = [year for year in _A_YEAR.findall(text[:500]) if 0 < int(year) - date.today().year <= 15]
    return years[0] if years and not _OF_UPKEEP.search(english(text[:500])) else ""


@lru_cache(maxsize=4096)
def hedge_in_name(name: str) -> str:
    """What makes a layer's name a query, a suggestion or a plan.

    >>> [hedge_in_name(name) for name in ("Trip?", "Consider a trip", "Option B: trip", "Train A trip")]
    ['?', 'Consider', 'Option B', '']
    """
    order = _AN_ORDER.match(name) or _AN_ACTION.search(name)
    main, *asides = re.split(r"[(\[,;]| [-–—] ", name[:500])
    signs = ["?" if "?" in name else "", order[0] if order else "", *map(year_to_come, asides)]
    return next(filter(None, signs), "") or _requirement(main)


def _requirement(name: str) -> str:
    """The word by which a name asks for protection, and names none: "SIF necessary here"."""
    if not has_idea(name, "required") or tags_in(name):
        return ""
    words = english(name[:500]).split()
    is_general = "sif" in kinds_spoken_of(name) or ideas(name) & {"layer", "rrf", "pfd"}
    if not is_general or {"by", "under", "within"} & set(words):  # who requires it, or how fast
        return ""
    return next((word for word in words if has_idea(word, "required")), "")


def puts_in(action: str, names: list[str]) -> bool:
    """Whether an action is to put in the very thing that has one of these names.

    >>> puts_in("Fit the new LT-12", ["LT-12"]), puts_in("Fit a label on LT-12", ["LT-12"])
    (True, False)
    """
    between = r"(?:(?!(?:on|to|for|of|at|in|with|near|from|\w+stream) )\w+ ){0,4}"
    words = english(action[:500])
    return any(re.search(rf"\b{_TO_PUT_IN} {between}{english(name)}\b", words) for name in names if name)
