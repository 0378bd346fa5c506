"""The words of worksheet headers, in English, German, French, Spanish, Portuguese, Italian and Dutch.

The main headers are also known in Nordic languages, Polish, Turkish, Russian and Chinese. Patterns
match `plain` text.
"""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

_LONGEST_HEADER = 160

_WORDS = {
    "scenario": r"s[cz]enar\w*|escenario|cenario|senaryo|сценари\w*|场景\w*|case|hazard id",
    "number": r"id|no|nr|n|num\w*|nummer|ref|#|item|row|line|lfd|code|s n|№|序号|编号",
    "consequence": r"conse[cqg]u\w*|konsek\w*|konsequenz\w*|auswirkung\w*|folgen?|gevolg\w*|skut\w+|sonuc"
    r"|impact|hazard\w*|outcome|(top|undesired|unwanted|loss) event|evenement redoute|последстви\w*|后果\w*",
    "severity": r"sever\w*|schwere\w*|schadensausmass|gravi[td]\w*|gravedad|ernst|category|kategorie",
    "cause": r"causes?|causas?|initiat\w*|init|ie|ief|iel|icl|ei|threat|\w*ursache\w*|auslos\w*|oorzaak"
    r"|inicia\w*|inizia\w*|[oa]rsak|przyczyna|neden|причин\w*|иницииру\w*|初始事件\w*|原因",
    "frequency": r"\w*fre[qck]\w*|ief|iel|icl|likelihood|rate|f|\w*haufigkeit|czestos\w*|siklik|частот\w*"
    r"|\w*频率|(per|1) (year|yr|a)|events yr",
    "period": r"return period|years between|mtbf|mttf|(once|1) (in|every|per) [xn]|wiederkehr\w*",
    "probability": r"prob\w*|p|chance|factor|fraction|\w*wahrscheinlichkeit|\w*faktor|kans"
    r"|вероятност\w*|\w*概率",
    "enabling": r"enabl\w*|ee|ec|ecp|time at risk|tar|use factor|\w*bedingung\w*|habilita\w*|abilita\w*"
    r"|facilita\w*|使能\w*",
    "modifier": r"modifi\w*|cms?|conditional|\w*修正\w*",
    "condition": r"ignit\w*|ign|pign|igni[cz]\w*|\w*zund\w*|inflammation|innesco|ontstek\w*|occup\w*|ocupa\w*"
    r"|presen[cstz]\w*|anwesen\w*|aufenthalt\w*|aanwezig\w*|exposure|exposi\w*|person\w*|people"
    r"|injur\w*|fatal\w*|death|vulnerab\w*|let[h]?al\w*|verletz\w*|escape|avoid\w*|点火\w*|\w*暴露\w*",
    "layer": r"i?pls?|layers?|safeguards?|protect\w*|barrier\w*|barre[ir]\w*|\w*schutz\w*|capas?|camadas?"
    r"|couches?|salvaguard\w*|prote[cz]\w*|bescherm\w*|beveilig\w*|mmr|mitigation|zabezpiecz\w*|koruma"
    r"|защит\w*|\w*保护层\w*",
    "device": r"bpcs|dcs|pls|alarm\w*|allarm\w*|operator|operateur|sifs?|sis|esd|trips?"
    r"|interlocks?|psvs?|prvs?"
    r"|prd|relief|rupture dis[ck]|dike|dyke|bund|passive|mechanical|process design|(process|basic) control"
    r"|control (loop|system)|check valve|deluge|\w*ventil|berstscheibe|verriegelung|soupape"
    r"|restricted access"
    r"|(flame|detonation) arrest\w+|(blast|fire) ?wall|fire ?proofing|containment|sprinklers?|shutdown",
    "pfd": r"pfds?|pfd ?avg|pofd|(on|per) demand|ausfallwahrscheinlichkeit|\w*失效概率",
    "rrf": r"rrfs?|frr|risk reduction|risikominderung\w*|risikoreduk\w*|reduc\w+ d[eu] (risque|riesgo|risco)",
    "credit": r"credit[os]*|kredit\w*|crediti",
    "sil": r"sil|integrity level",
    "log": r"log|lg|exponent|orders? of magnitude",
    "tolerable": r"tmel|tmef|tef|rtc|tr|tolera\w*|tolerier\w*|tollera\w*|target|criteri\w*|critere|ziel\w*"
    r"|zulassig\w*|akzept\w*|ac+ep?ta\w*|aceitavel|accetta\w*|allow\w*|permissible|cible|objec?ti\w+|meta"
    r"|obiettivo|doel\w*|toelaatba\w*|goal|limit|допустим\w*|\w*可接受\w*|\w*容许\w*|目标\w*",
    "quantity": r"barg?|psig?|[km]pa|deg|kg|mm|minutes|seconds|(relief|set|design) pressure|capacity|size"
    r"|volume|set ?point|response time|(number|no|#) of|fatalities|anzahl",
    "ratio": r"ratio|margin|verhaltnis",
    "broadly": r"broadly|negligible",
    "required": r"requi\w*|requer\w*|req|reqd|needed|necess\w*|gap|shortfall|deficit|remaining|missing"
    r"|erforderl\w*|benotigt\w*|richiest\w|vereist\w*",
    "mitigated": r"mel|mef|mcf|mitigated|mitigad[ao]|mitigat[ao]|residu\w*|result\w*|final"
    r"|calculated|computed"
    r"|achieved|with (ipls?|layers|safeguards|protection)|after|rest\w*(risiko|haufigkeit|frequen\w+)"
    r"|\w*ge(mindert|mitigeerd)\w*|ergebnis\w*|attenue\w*|остаточн\w*|减缓\w*",
    "unmitigated": r"u?n ?mitigated|u[em][fl]|umel|without|before|inherent|raw|ohne|sans"
    r"|(no|sin|nao) mitiga\w+"
    r"|ungemindert\w*|unprotected",
    "intermediate": r"interm[ea]\w*|zwischen\w*",
    "total": r"total\w*|overall|combined|product|sum|all|gesamt\w*|cumulative",
    "tag": r"tags?|kennzeichen|repere",
    "type": r"typ|type|tipo|kind|class",
    "status": r"status|credited|valid|independent|effective|auditable|counts?|claimed|in place|qualifies",
    "interval": r"(proof )?test (interval|period|frequency)|proof test|ti|pti|prufintervall",
    "proposed": r"propos\w*|recommend\w*|planned|future|new|vorgeschlagen\w*|geplant\w*|propuest\w*",
    "uncredited": r"non ipls?|not (an )?ipls?|(un|not |non )credited",
    "source": r"sources?|references?|basis|quelle\w*|fuente|fonte|bron",
    "notes": r"notes?|comments?|remarks?|recommendations?|actions?|justification|rationale"
    r"|date|datum|by|owner"
    r"|responsible|rev|revision|node|deviation|drawing|cost|met|meets|bemerkung\w*|kommentar\w*|notas?"
    r"|comentarios?|commentaires?|observa\w*|opmerking\w*|rank\w*",
    "text": r"desc\w*|names?|title|text|details?|beschreibung|bezeichnung|nom|nombre|nome|omschrijving",
    "value": r"value|wert|valeur|valor|valore|waarde",
    "unit": r"units?|uom|einheit|yr|years?|h|hr|hours?|months?|a|jahr|%",
}
_PATTERNS = {idea: re.compile(rf"(?<!\w)(?:{words})(?!\w)") for idea, words in _WORDS.items()}
_GENERAL = ["layer", "pfd", "rrf", "credit", "sil", "log", "tag", "type", "status", "interval", "text"]
_GENERAL += ["value", "probability", "unit", "enabling", "modifier"]
_FILLER = re.compile(r"\b(?:of|the|is|de|failure|avg|id|no|existing|in)\b|#")

_KINDS = {
    "relief": r"psvs?|prvs?|prd|rv|pse|relief|(rupture|burst\w*) dis[ck]|safety valve|sicherheitsventil"
    r"|berstscheibe|soupape",
    "sif": r"sifs?|sis|esd|sil|safety instrumented",
    "alarm": r"alarm\w*|allarm\w*|operator|[pltf]a[hl]",
    "bpcs": r"bpcs|dcs|control loop|process control",
    "passive": r"passive|dike|dyke|bund|(blast|fire) wall|flame arrest\w+|open vent",
}
_STATUSES = {
    "credited": "y|yes|true|1|x|✓|✔|ok|ja|j|oui|si|sim|credited|existing|installed|in place|active|ipl|valid",
    "rejected": "n|no|false|0|✗|nein|non|nao|nee|rejected|not credited|non ipl|no credit|not an ipl|invalid"
    "|removed|disabled|bypassed|out of service|n a|",
    "proposed": "proposed|recommended|recommendation|planned|future|new|geplant",
}
_TAG = re.compile(
    r"(?<![\w-])(?!TK|HX|HE|SIL|PFD|API|ASME|BS|PID)"
    r"(?:\d{1,4}-)?(?:[ABFGHLPSTUXZ][A-Z]{1,4}|RV|RD|ESDV?|NRV|CV|MOV)(?:-\d+|[ _]?\d{2,})[A-Z]?(?:[-./]\w+)*"
)


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Lower-case words without accents or punctuation.

    >>> plain("Häufigkeit\\n[1/a]"), plain("IPL1_PFD"), plain("targetFreq")
    ('haufigkeit 1 a', 'ipl 1 pfd', 'target freq')
    """
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})", " ", text)
    letters = (c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W\d_]+|\d+|[#%✓✔✗]", "".join(letters)))


@lru_cache(maxsize=4096)
def ideas(header: str) -> frozenset[str]:
    """What a header speaks of.

    >>> sorted(ideas("Fréquence cible"))
    ['frequency', 'tolerable']
    """
    words = plain(header[:_LONGEST_HEADER])
    words = re.sub(r"(?:#|\bno|\bnr) (?=\d)", "", words)
    words = re.sub(r"\b(?:if|1|1 0|blank) (?:no credit|not credited)", "", words)
    words = re.sub("independent(?= protect| layer)|(?<=operator )actions?|if applicable", "", words)
    return frozenset(idea for idea, pattern in _PATTERNS.items() if pattern.search(words))


def is_heading(cell: str) -> bool:
    """Whether a cell reads like a column's header."""
    return len(cell) <= _LONGEST_HEADER and not has_value(cell) and bool(ideas(cell))


def has_value(cell: str) -> bool:
    return bool(re.search(r"(?<![\d.,])0[.,]\d|\d[eE]-\d+(?!.*[)\]])|^[\d.,]+ ?%?$|^1 in \d", cell[:500]))


def recognised(row: Iterable[str]) -> int:
    """How much a row looks like the header row."""
    cells = [cell for cell in row if cell]
    known = {ideas(cell) for cell in cells if is_heading(cell)}
    return len(known) - 2 * sum(map(has_value, cells))


def stem(header: str) -> str:
    """What tells one layer's or factor's columns from the next one's.

    >>> stem("IPL 2 description"), stem("PFD 2"), stem("Alarm PFD"), stem("PFD")
    ('2', '2', 'alarm', '')
    """
    words = plain(header[:_LONGEST_HEADER])
    for idea in _GENERAL:
        words = _PATTERNS[idea].sub(" ", words)
    return " ".join(_FILLER.sub(" ", words).split())


@lru_cache(maxsize=4096)
def kind_of(text: str) -> str:
    """The kind of layer that a text names, or nothing where it names none or several."""
    kinds = [kind for kind, words in _KINDS.items() if re.search(rf"\b(?:{words})\b", plain(text[:500]))]
    return kinds[0] if len(kinds) == 1 else ""


def status_of(text: str) -> str | None:
    words = plain(text[:40])
    return next((status for status, known in _STATUSES.items() if words in known.split("|")), None)


def tags_in(text: str) -> tuple[str, ...]:
    """The instrument tags in a layer's name. A vessel's tag does not identify a layer.

    >>> tags_in("PSV 101A on V-101"), tags_in("Dike round TK-12")
    (('PSV 101A',), ())
    """
    return tuple(dict.fromkeys(_TAG.findall(text[:500])))
