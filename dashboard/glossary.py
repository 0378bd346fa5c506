"""The glossary, which feeds the tooltips."""

from pathlib import Path

import yaml
from markupsafe import Markup

from .screen.markup import tag

GLOSSARY: dict[str, list[str]] = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text("utf-8"))
"""By id: the term and what it means."""


def meaning(key: str) -> str:
    return GLOSSARY[key][1]


def term(key: str, text: str = "") -> Markup:
    """The term, or other words for it, with its meaning as a tooltip."""
    return tag("span.term", text or GLOSSARY[key][0], title=meaning(key))
