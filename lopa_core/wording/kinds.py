"""The kinds of layer, cause and factor in words, and the kind that a name suggests."""

import re
from functools import lru_cache

LAYER_KINDS = {
    "bpcs": "Control loop (BPCS)",
    "alarm": "Alarm with operator response",
    "sif": "Trip (safety instrumented function)",
    "relief": "Relief device",
    "passive": "Passive barrier",
    "other": "Other",
}
CAUSE_KINDS = {
    "bpcs": "Control loop failure (BPCS)",
    "equipment": "Equipment failure",
    "human": "Human error",
    "external": "External event",
    "other": "Other",
}
FACTOR_KINDS = {
    "ignition": "Ignition",
    "presence": "Presence of people",
    "injury": "Injury",
    "time-at-risk": "Time at risk",
    "other": "Other",
}

_CONTROL = r"bpcs|dcs|control (loop|valve|system)|controllers?|loops?|[ftpla]d?r?ica?|[ftpl]cv"
_CONTROL += r"|(level|flow|pressure|temperature|process) control"

# The first match counts. The kinds that may claim least come first, so a mixed name gets the cautious one.
_LAYER_SIGNS = {
    "alarm": r"alarms?|operators?|manual(ly)?|human|procedures?"
    r"|(?!fall|tall|trial)[ftpla]d?[icr]{0,2}a(hh?|ll?)(?!( \w)? (trip|interlock))",
    "bpcs": _CONTROL,
    "sif": r"sifs?|sis|sil|esd|hipps|trips?|interlocks?|shut ?(down|off)|instrumented"
    r"|(?!ash)[ftpla]d?[sz](hh?|ll?)",
    "relief": r"relief|psvs?|prvs?|pvrv|safety valves?|(rupture|bursting) dis[ck]s?|(explosion|open) vents?",
    "passive": r"d[iy]kes?|bunds?|berms?|arrest[eo]rs?|(blast|fire) ?walls?|fireproofing|containment|bunker",
}
_CAUSE_SIGNS = {
    "bpcs": _CONTROL,
    "human": r"operators?|human|errors?|mistakes?|wrong(ly)?|left (open|shut|closed|on|off)|forgot(ten)?",
    "external": r"lightning|earthquake|storm|flooding|crane|vehicle|external|aircraft|third party",
    "equipment": r"pumps?|seals?|gaskets?|hoses?|valves?|regulators?|compressors?|fans?|tubes?|pipes?"
    r"|corrosion|cooling|power",
}


@lru_cache(maxsize=16384)
def suggest_layer_kind(name: str) -> str:
    """The kind of layer that a name suggests, from its English words or its instrument tag.

    Parameters
    ----------
    name : str
        A layer's name or id.

    Returns
    -------
    str
        A key of `LAYER_KINDS`, or nothing. Where several fit, it is the one that may claim least.

    Examples
    --------
    >>> [suggest_layer_kind(name) for name in ("Operator alarm", "PSV-201", "LZHH401", "Deluge")]
    ['alarm', 'relief', 'sif', '']
    """
    return _first_match(_LAYER_SIGNS, name)


@lru_cache(maxsize=16384)
def suggest_cause_kind(name: str) -> str:
    """The kind of cause that a name suggests, from its English words or its instrument tag.

    Parameters
    ----------
    name : str
        A cause's name or id.

    Returns
    -------
    str
        A key of `CAUSE_KINDS`, or nothing.

    Examples
    --------
    >>> [suggest_cause_kind(name) for name in ("LIC-211 fails", "Drain valve is left open", "Overfill")]
    ['bpcs', 'human', '']
    """
    return _first_match(_CAUSE_SIGNS, name)


def _first_match(signs: dict[str, str], name: str) -> str:
    words = " ".join(re.findall(r"[^\W\d_]+", name.casefold()))
    return next((kind for kind, pattern in signs.items() if re.search(rf"\b({pattern})\b", words)), "")
