"""The manual as one web page that holds its own pictures, made from the Markdown that ships with the app."""

import posixpath
import re
from base64 import b64encode
from functools import cache
from pathlib import Path

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markupsafe import Markup

from .palette import css_variables
from .screen.markup import Content, tag

_HERE = Path(__file__).parent
FOLDER = _HERE / "manual" if (_HERE / "manual").is_dir() else _HERE.parent / "docs"
"""The pages. A wheel holds them inside the package, and a checkout beside it."""
_FIRST = "index.md"
_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")


def contents() -> dict[str, dict[str, str]]:
    """Each part of the manual, with the path and the title of its pages, as the first page lists them."""
    _, *parts = re.split(r"^## ", (FOLDER / _FIRST).read_text("utf-8"), flags=re.MULTILINE)
    return {
        part.splitlines()[0]: {path: title for title, path in re.findall(r"\[(.+?)\]\((.+?\.md)\)", part)}
        for part in parts
    }


def slug(heading: str) -> str:
    """A heading's name in a link.

    Examples
    --------
    >>> slug("The teacher's `board`")
    'the-teachers-board'
    """
    return re.sub(r"[^\w -]", "", heading).replace(" ", "-").lower()


@cache
def help_page() -> str:
    """The whole manual. It needs no script: the style sheet shows the page that the address names."""
    parts = contents()
    paths = [_FIRST, *(path for pages in parts.values() for path in pages)]
    articles = [tag("article", _rendered(path), id=_anchor(path)) for path in paths]
    current = ", ".join(_link_to_shown(_anchor(path)) for path in paths)
    style = css_variables() + (_HERE / "help.css").read_text("utf-8") + current + " { font-weight: 700 }"
    head = [
        tag("meta", charset="utf-8"),
        tag("meta", name="viewport", content="width=device-width"),
        tag("title", "Help · LOPA"),
        tag("style", Markup(style)),
    ]
    body = tag("body", _menu(parts), tag("main", articles))
    return f"<!doctype html>{tag('html', tag('head', head), body, lang='en', data_theme='light')}"


def _menu(parts: dict[str, dict[str, str]]) -> Content:
    groups = [
        [tag("b", part), [tag("a", title, href=f"#{_anchor(path)}") for path, title in pages.items()]]
        for part, pages in parts.items()
    ]
    return tag("nav", tag("a.brand", "LOPA help", href=f"#{_anchor(_FIRST)}"), tag("div", groups))


def _link_to_shown(page: str) -> str:
    return f'body:has([id="{page}"]:target, [id="{page}"] :target) nav [href="#{page}"]'


def _anchor(path: str, section: str = "") -> str:
    return path.removesuffix(".md") + (f"/{section}" if section else "")


def _rendered(path: str) -> Markup:
    tokens = _MARKDOWN.parse((FOLDER / path).read_text("utf-8"))
    for position, token in enumerate(tokens):
        if token.type == "heading_open":
            token.attrSet("id", _anchor(path, slug(tokens[position + 1].content)))
        for child in token.children or ():
            _bring_inside(child, path)
    return Markup(_MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {}))


def _bring_inside(token: Token, page: str) -> None:
    """Embed a picture, or lead a link between the manual's files to its place on the one page."""

    def beside(name: str) -> str:
        return posixpath.normpath(posixpath.join(posixpath.dirname(page), name))

    if token.type == "image":
        picture = (FOLDER / beside(str(token.attrs["src"]))).read_bytes()
        token.attrSet("src", f"data:image/png;base64,{b64encode(picture).decode()}")
    elif token.type == "link_open" and "://" not in str(token.attrs["href"]):
        name, _, section = str(token.attrs["href"]).partition("#")
        token.attrSet("href", f"#{_anchor(beside(name) if name else page, section)}")
