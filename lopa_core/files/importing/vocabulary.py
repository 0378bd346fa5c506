"""The words of worksheet headers, in English, German, French, Spanish, Portuguese, Italian and Dutch.

The main headers are also known in Nordic languages, Polish, Turkish and Russian. Patterns match `english`
text, in which Chinese, Japanese and Korean terms are translated.
"""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from .glossary import TERMS

_LONGEST_HEADER = 160

_WORDS = {
    "scenario": r"s[cz]enar\w*|escenario|cenario|senaryo|сценари\w*|case|hazard id",
    "number": r"id|no|nr|n|num\w*|nummer|ref|#|item|row|line|lfd|code|s n|№",
    "consequence": r"conse[cqg]u\w*|konsek\w*|konsequenz\w*|auswirkung\w*|folgen?|gevolg\w*|skut\w+|sonuc"
    r"|impact|hazard\w*|outcome|(top|undesired|unwanted|loss) event|evenement redoute|последстви\w*",
    "severity": r"sever\w*|schwere\w*|schadensausmass|gravi[td]\w*|gravedad|ernst|category|kategorie"
    r"|categori[ae]|cat|sev|alvorl\w*|тяжест\w*|категори\w*",
    "cause": r"causes?|causas?|initiat\w*|init|ie|ief|iel|icl|ei|threat|\w*ursache\w*|auslos\w*|oorzaak"
    r"|inicia\w*|inizia\w*|[oa]rsak|przyczyna|neden|причин\w*|иницииру\w*",
    "frequency": r"\w*fre[qck]\w*|ief|iel|icl|likelihood|rate|f|\w*haufigkeit|czestos\w*|siklik|частот\w*"
    r"|(per|1) (year|yr|a)|events yr|events per (month|week|day|hour)",
    "period": r"return period|years between|mtbf|mttf|(once|1) (in|every|per) [xn]|wiederkehr\w*",
    "probability": r"prob\w*|p|chance|factor|fraction|\w*wahrscheinlichkeit|\w*faktor|kans"
    r"|вероятност\w*",
    "enabling": r"enabl\w*|ee|ec|ecp|time at risk|tar|use factor|\w*bedingung\w*|habilita\w*|abilita\w*"
    r"|facilita\w*",
    "modifier": r"modifi\w*|cms?|conditional",
    "condition": r"ignit\w*|ign|pign|igni[cz]\w*|\w*zund\w*|inflammation|innesco|ontstek\w*|occup\w*|ocupa\w*"
    r"|presen[cstz]\w*|anwesen\w*|aufenthalt\w*|aanwezig\w*|exposure|exposi\w*|person\w*|people"
    r"|injur\w*|fatal\w*|death|vulnerab\w*|let[h]?al\w*|verletz\w*|escape|avoid\w*",
    "layer": r"i?pls?|layers?|safeguards?|protect\w*|barrier\w*|barre[ir]\w*|\w*schutz\w*|capas?|camadas?"
    r"|couches?|salvaguard\w*|prote[cz]\w*|bescherm\w*|beveilig\w*|mmr|mitigation|zabezpiecz\w*|koruma"
    r"|защит\w*",
    "device": r"bpcs|dcs|pls|alarm\w*|allarm\w*|operator|operateur|sifs?|sis|esd|trips?"
    r"|interlocks?|psvs?|prvs?"
    r"|prd|relief|rupture dis[ck]|dike|dyke|bund|passive|mechanical|process design|(process|basic) control"
    r"|control (loop|system)|check valve|deluge|\w*ventil|berstscheibe|verriegelung|soupape"
    r"|restricted access"
    r"|(flame|detonation) arrest\w+|(blast|fire) ?wall|fire ?proofing|containment|sprinklers?|shutdown",
    "pfd": r"pfds?|pfd ?avg|pofd|(on|per) demand|ausfallwahrscheinlichkeit",
    "rrf": r"rrfs?|frr|risk reduction|risikominderung\w*|risikoreduk\w*|reduc\w+ d[eu] (risque|riesgo|risco)",
    "credit": r"credit[os]*|kredit\w*|crediti",
    "sil": r"sil|integrity level",
    "log": r"log|lg|exponent|orders? of magnitude",
    "tolerable": r"tmel|tmef|tef|rtc|tr|tolera\w*|tolerier\w*|tollera\w*|target|criteri\w*|critere|ziel\w*"
    r"|zulassig\w*|akzept\w*|ac+ep?ta\w*|aceitavel|accetta\w*|allow\w*|permissible|cible|objec?ti\w+|meta"
    r"|obiettivo|doel\w*|toelaatba\w*|goal|limit|max(?:imum)?(?= (?:event )?freq)|допустим\w*",
    "quantity": r"barg?|psig?|[km]pa|deg|kg|mm|minutes|seconds|(relief|set|design) pressure|capacity|size"
    r"|volume|set ?point|response time|(number|no|#) of|fatalities|anzahl",
    "ratio": r"ratio|margin|verhaltnis",
    "broadly": r"broadly|negligible",
    "required": r"requi\w*|requer\w*|req|reqd|needed|necess\w*|gap|shortfall|deficit|remaining|missing"
    r"|erforderl\w*|benotigt\w*|richiest\w|vereist\w*",
    "mitigated": r"mel|mef|mcf|mitigated|mitigad[ao]|mitigat[ao]|residu\w*|result\w*|final"
    r"|calculated|computed"
    r"|achieved|with (ipls?|layers|safeguards|protection)|after|rest\w*(risiko|haufigkeit|frequen\w+)"
    r"|\w*ge(mindert|mitigeerd)\w*|ergebnis\w*|attenue\w*|остаточн\w*",
    "unmitigated": r"u?n ?mitigated|u[em][fl]|umel|without|before|inherent|raw|ohne|sans"
    r"|(no|sin|nao) mitiga\w+"
    r"|ungemindert\w*|unprotected",
    "intermediate": r"interm[ea]\w*|zwischen\w*",
    "total": r"total\w*|overall|combined|product|sum|all|gesamt\w*|cumulative"
    r"|sub ?total|together|aggregated?|net|summe|produkt|totaal|globale?|somme|suma|soma|cumul\w*|итого",
    "tag": r"tags?|kennzeichen|repere",
    "type": r"typ|type|tipo|kind|class",
    "status": r"status|credited|valid|independent|effective|auditable|counts?|claimed|in place|qualifies"
    r"|state|disposition|decision|counted|taken|included?|applie[sd]|applicable|qualified|independence"
    r"|angerechnet|anrechenbar|unabhangig|wirksam|zustand|statut|etat|retenue?|estado|stato|статус|whether",
    "interval": r"(proof )?test (interval|period|frequency)|proof test|ti|pti|prufintervall",
    "proposed": r"propos\w*|recommend\w*|planned|future|new|vorgeschlagen\w*|geplant\w*|propuest\w*",
    "uncredited": r"non ipls?|not (an )?ipls?|(un|not |non )credited",
    "source": r"sources?|references?|basis|quelle\w*|fuente|fonte|bron",
    "notes": r"notes?|comments?|remarks?|recommendations?|actions?|justification|rationale"
    r"|date|datum|by|owner"
    r"|responsible|rev|revision|node|deviation|drawing|cost|met|meets|bemerkung\w*|kommentar\w*|notas?"
    r"|comentarios?|commentaires?|observa\w*|opmerking\w*|rank\w*|anmerkung\w*|remarques?|примечани\w*",
    "text": r"desc\w*|names?|title|text|details?|beschreibung|bezeichnung|nom|nombre|nome|omschrijving",
    "value": r"value|wert|valeur|valor|valore|waarde",
    "unit": r"units?|uom|einheit|yr|years?|h|hr|hours?|months?|a|jahr|%",
}
_QUALITIES = {
    "context": r"vendor|manufacturer|make|model|supplier|location|area|plant|equipment|service|discipline"
    r"|department|document|sheet|page|function|sensors?|logic|solver|elements?|voting|architecture|mode"
    r"|hersteller|ort|anlage|fabricant|fabricante",
    "count": r"(number|no|nr|#|anzahl|nombre|numero) (of|de|di)|\w+s (no|#)|count|length|qty|quantity"
    r"|multipl\w+|\w*anzahl|aantal|cantidad|quantidade|opportunit\w+|\w+s (per|a) (year|yr)|\w+s (yr|year)",
    "verdict": r"alarp|risk(?! reduc)|verdict|gap|ok|closed|done|completed?",
    "existing": r"existing|installed|current|as built|in place|vorhanden\w*|bestehend\w*|exist[ae]nte?s?",
    "other": r"others?|additional|further|misc\w*|sonstige\w*|weitere\w*|autres?|otr[oa]s?|outr[oa]s?"
    r"|altr[oie]",
    "version": r"claimed|actual|generic|verified|used|adjusted|corrected|revised|old|previous|original|min\w*"
    r"|max\w*|best|worst|lower|upper|nominal|assigned|selected|allocated|vendor|rounded|conservative",
    "action": r"(?<!operator )actions?|ma(?:ss|ß)nahmen?|empfehlung\w*|recomm[ae]nd\w*|recomend\w*"
    r"|accion(?:es)?",
    "remark": r"notes?|comments?|remarks?|justification|rationale|bemerkung\w*|kommentar\w*|anmerkung\w*"
    r"|notas?"
    r"|comentarios?|commentaires?|remarques?|observa\w*|opmerking\w*|примечани\w*",
    "error-factor": r"ef|(error|uncertainty) factors?|fehlerfaktor|facteur d erreur|factor de error",
    "check": r"independen\w+|effective|auditable|unabhangig\w*",
    "class": r"prevent\w+|mitigat\w+|active|passive|human|procedural|administrative|instrumented|mechanical"
    r"|physical|inherent|engineered|hardware|organi[sz]ational|technical",
    "success": r"escap\w+|avoid\w*|surviv\w+|success\w*|absen\w+",
    "failure": r"not|non|no|fail\w*|unable|inability|cannot",
    "score": r"[slcpfr]|rr|risk|risiko|risque|riesgo|score|rank\w*|rating|class|level|index|likelihood"
    r"|sever\w*",
}
_PATTERNS = {idea: re.compile(rf"(?<!\w)(?:{words})(?!\w)") for idea, words in _WORDS.items()}
_GENERAL = ["layer", "pfd", "rrf", "credit", "sil", "log", "tag", "type", "status", "interval", "text"]
_GENERAL += ["value", "probability", "unit", "enabling", "modifier"]
_FILLER = re.compile(r"\b(?:of|the|is|de|failure|avg|id|no|existing|in)\b|#")

_KINDS = {
    "relief": r"psvs?|prvs?|prd|rv|pse|relief|(rupture|burst\w*) dis[ck]|safety valve|sicherheitsventil"
    r"|berstscheibe|soupape",
    "sif": r"sifs?|sis|esd|sil|safety instrumented",
    "alarm": r"alarm\w*|allarm\w*|operator|[pltf]a[hl](?!( \d+)?( \w)? (trip|interlock))",
    "bpcs": r"bpcs|dcs|control loop|process control",
    "passive": r"passive|dike|dyke|bund|(blast|fire) wall|flame arrest\w+|open vent",
}
_EQUIPMENT = re.compile(
    r"\b(?:\w*valves?|dis[ck]s?|switch\w*|sensors?|transmitters?|detect\w+|vent\w*|walls?|bunker|pumps?|loop"
    r"|controller|procedures?|inspections?|checks?|rounds|patrol|response|coupling|quench\w*|inert\w*|purge"
    r"|monitors?|inhibitor|flare|scrubber|seals?|kerb|curb|drain\w*|overflow|isolation|cut ?(?:out|off)"
    r"|suppression|foam|spray"
    r"|blanket\w*|insulation|orifice|regulator|governor|panels?|standby|backup|evacuation|\w*abschaltung"
    r"|\w*wanne|disque|disco|valvula|valvola|vanne|dique|cuvette|enclavamiento)\b"
)
_HARM = re.compile(
    r"\d+|\w{1,3}|single|multiple|several|more|serious|major|minor|permanent|potential|possible|site|onsite"
    r"|offsite|public|loss|lost|time|life|containment|fire|explosion|toxic|release|spill|damage|harm|impact"
    r"|environment\w*|assets?|production|safety|tod\w*|tote|mort\w*|muerte|deces|schwere?|graves?|lesion\w*"
)
_EASTERN = "\u1100-\u11ff\u3040-\u9fff\uac00-\ud7af"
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
    if text.isascii():
        return " ".join(re.findall(r"[a-z]+|\d+|[#%]", text.lower()))
    letters = (c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    joined = unicodedata.normalize("NFC", "".join(letters))  # Korean syllables were taken apart too
    return " ".join(re.findall(rf"[{_EASTERN}]+|[^\W\d_{_EASTERN}]+|\d+|[#%✓✔✗]", joined))


_ENGLISH = {plain(term): words for words, terms in TERMS.items() for term in terms.split()}
_TERM = re.compile("|".join(" ?".join(term) for term in sorted(_ENGLISH, key=len, reverse=True)))


@lru_cache(maxsize=4096)
def english(text: str) -> str:
    """`plain` text, with the terms of the glossary in English.

    >>> english("初始事件频率"), english("독립 방호 계층 1")
    ('cause frequency', 'ipl 1')
    """
    if text.isascii():
        return plain(text)
    return " ".join(_TERM.sub(lambda term: f" {_ENGLISH[term[0].replace(' ', '')]} ", plain(text)).split())


def says(text: str, quality: str) -> bool:
    """Whether a text has a word of `_QUALITIES`. Unlike an idea, such a word does not make it a header."""
    return bool(re.search(rf"\b(?:{_QUALITIES[quality]})\b", english(text[:_LONGEST_HEADER])))


@lru_cache(maxsize=4096)
def ideas(header: str) -> frozenset[str]:
    """What a header speaks of.

    >>> sorted(ideas("Fréquence cible"))
    ['frequency', 'tolerable']
    """
    words = english(header[:_LONGEST_HEADER])
    words = re.sub(r"(?:#|\bno|\bnr) (?=\d)", "", words)
    words = re.sub(r"\b(?:if|1|1 0|blank) (?:no credit|not credited)", "", words)
    words = re.sub("independent(?= protect| layer)|(?<=operator )actions?|if applicable", "", words)
    return frozenset(idea for idea, pattern in _PATTERNS.items() if pattern.search(words))


def has_idea(text: str, idea: str) -> bool:
    """Whether a text speaks of one thing. For a sheet's many names, this is far quicker than `ideas`."""
    return bool(_PATTERNS[idea].search(english(text[:_LONGEST_HEADER])))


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
    words = english(header[:_LONGEST_HEADER])
    for idea in _GENERAL:
        words = _PATTERNS[idea].sub(" ", words)
    return " ".join(_FILLER.sub(" ", words).split())


@lru_cache(maxsize=4096)
def kind_of(text: str) -> str:
    """The kind of layer that a text names, or nothing where it names none or several."""
    kinds = [kind for kind, words in _KINDS.items() if re.search(rf"\b(?:{words})\b", english(text[:500]))]
    return kinds[0] if len(kinds) == 1 else ""


def kinds_spoken_of(text: str) -> set[str]:
    """The kinds of layer that a remark may mean. A trip can be a safety function or the control system's."""
    words = english(text[:500])
    kinds = {kind for kind, known in _KINDS.items() if re.search(rf"\b(?:{known})\b", words)}
    return kinds | {"sif", "bpcs"} if re.search(r"\b(?:trips?|interlocks?|shutdown)\b", words) else kinds


@lru_cache(maxsize=4096)
def names_equipment(text: str) -> bool:
    """Whether a text names something that could be a layer of its own, and not a sum or a result.

    >>> names_equipment("Dry-break coupling"), names_equipment("LSHH-12"), names_equipment("Together")
    (True, True, False)
    """
    return bool(has_idea(text, "device") or _EQUIPMENT.search(english(text[:500])) or tags_in(text))


def is_only_harm(consequence: str) -> bool:
    """Whether a consequence says what the harm is, and nothing of where or how it comes about.

    >>> is_only_harm("Single fatality"), is_only_harm("Tank overflows")
    (True, False)
    """
    words = english(consequence[:200]).split()
    if len(words) == 1:
        return not words[0].isdigit() and (words[0] < "\u1100" or len(words[0]) < 5)
    return all(_HARM.fullmatch(word) or ideas(word) & {"condition", "severity"} for word in words)


def tags_in(text: str) -> tuple[str, ...]:
    """The instrument tags in a layer's name. A vessel's tag does not identify a layer.

    >>> tags_in("PSV 101A on V-101"), tags_in("Dike round TK-12")
    (('PSV 101A',), ())
    """
    return tuple(dict.fromkeys(_TAG.findall(text[:500])))
