"""Typst, with this computer's fonts: PNG from SVG, and the characters that no font has.

Users' text reaches typst only as JSON data, never as markup.
"""

import json
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

from lopa_core import LopaError, wording

from .svg import FAMILIES

_PICTURES = b"""
#import "picture.typ": picture
#let data = json("data.json")
#set page(width: auto, height: auto, margin: 0pt)
#set text(font: data.fonts)
#data.drawings.map(picture).join(pagebreak())
"""
_CHARACTERS = b"""
#let data = json("data.json")
#set page(width: 40pt, height: 40pt, margin: 0pt)
#set text(font: data.fonts)
#data.characters.map(character => text(character)).join(pagebreak())
"""
_IN_NO_FONT = "\U0003fffd"
_MOST_NAMED = 12


def _typst() -> ModuleType:
    try:
        import typst
    except ImportError:
        raise LopaError(
            "PDF, PowerPoint and PNG need the package typst, which is not installed. It is not available "
            "for Windows on ARM. Make a web page or an SVG picture instead: a browser prints either as a PDF."
        ) from None
    return typst


@cache
def _fonts() -> object:
    return _typst().Fonts()


def typeset(source: bytes, data: Mapping[str, object], **options: Any) -> list[bytes]:
    """Compile our own ``source``, which reads ``data.json``. A PDF is one item, and pictures one a page."""
    text = json.dumps({**data, "fonts": FAMILIES}, ensure_ascii=False)
    picture = Path(__file__).with_name("picture.typ").read_bytes()
    files: Any = {"main.typ": source, "picture.typ": picture, "data.json": text.encode()}
    made = _typst().compile(files, font_paths=_fonts(), **options)
    return made if isinstance(made, list) else [made]


def to_pngs(drawings: Sequence[str], scale: float = 2) -> list[bytes]:
    """Each SVG with ``scale`` pixels for each of its own."""
    return typeset(_PICTURES, {"drawings": drawings}, format="png", ppi=96 * scale)


def uncovered(text: str) -> list[str]:
    """The characters that typst draws just as it draws one that is in no font."""
    characters = sorted(character for character in set(text) if not character.isascii())
    box, *pages = typeset(_CHARACTERS, {"characters": [_IN_NO_FONT, *characters]}, format="svg")
    return [character for character, page in zip(characters, pages, strict=True) if page == box]


def font_warning(text: str, where: str) -> str:
    """What to tell the user if some of this ``legible`` text cannot be drawn. Usually nothing."""
    if not (lacking := uncovered(text)):
        return ""
    named = ", ".join(f"{character} (U+{ord(character):04X})" for character in lacking[:_MOST_NAMED])
    more = f" and {len(lacking) - _MOST_NAMED:,} more" if len(lacking) > _MOST_NAMED else ""
    return (
        f"No installed font has {wording.count(len(lacking), 'character')} of the study: {named}{more}. "
        f"Such characters show as boxes {where}. Install a font for that script, and start the program again."
    )
