"""Studies that are hard to lay out: markup in every text, long names, and gaps."""

from pathlib import Path

from lopa_core import Study, load
from lopa_core.model import Named

EVERY_FIELD = Path(__file__).parent / "files" / "study" / "format-1.yaml"
MARKUP = '</script><b>&amp;"{x} $a$ #panic() *b* \\ ]// 储罐\a'
SHOWN = MARKUP.replace("\a", "\\x07")
_TEXTS = ("title", "source", "notes", "mode", "boundary", "exclusions", "reason", "by", "date", "currency")


def marked_up():
    """The study that uses every field, with markup and a number of its own in each text, and those texts."""
    study, texts = load(EVERY_FIELD), {}
    for item in study.walk():
        keys = [key for key in _TEXTS if key in item.fields()] + ["name"] * isinstance(item, Named)
        for key in keys:
            setattr(item, key, f"T{len(texts)}{MARKUP}")
            texts[*item.place, key] = f"T{len(texts)}{SHOWN}"
        if "accepted" in item.fields():
            item.accepted = dict.fromkeys(item.accepted, f"Why{MARKUP}")
    return study, texts


def long_named():
    words = "High-high level in the intermediate naphtha storage tank during a transfer from the jetty"
    layers = {f"L{n}": {"name": f"{words} {n}", "pfd": "~0.1..0.5", "source": words} for n in range(7)}
    layers["L0"]["name"] = "PZHH_" * 24
    causes = {f"c{n}": {"name": f"{words} {n}", "frequency": "0.1", "layers": list(layers)} for n in range(9)}
    return Study.from_data(
        {
            "title": f"{words}, {words}",
            "source": words * 3,
            "criteria": {"harm": {"name": words, "tolerable": "1e-5", "acceptable": "1e-7"}},
            "layers": layers,
            "scenarios": {
                "S1": {"name": f"{words}. " * 3, "criterion": "harm", "causes": causes},
                "S2": {"name": "储罐溢流" * 12, "criterion": "harm", "causes": {"c": causes["c0"]}},
            },
            "alternatives": {"better": {"name": words * 2, "cost": 1e7, "layers": {"L1": {"pfd": "0.001"}}}},
            "decisions": {"d": {"choice": "defer", "reason": f"{words}. " * 70 + "The last word."}},
        }
    )


def incomplete():
    return Study.from_data(
        {
            "criteria": {"bare": {}, "harm": {"tolerable": "1e-5"}},
            "layers": {"blank": {"bypass": "2 h"}},
            "scenarios": {
                "no-cause": {},
                "no-frequency": {"criterion": "harm", "causes": {"c": {"layers": ["blank"]}}},
                "no-line": {"criterion": "bare", "causes": {"c": {"frequency": "0.1..0.3"}}},
                "never": {"criterion": "harm", "causes": {"c": {"frequency": 1}}, "modifiers": {"m": 0}},
            },
            "alternatives": {"filled": {"layers": {"blank": {"pfd": "0.1"}}}},
        }
    )
