"""HTML in which users' text stays text. All pages and reports are built with these two functions."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from html import escape

from markupsafe import Markup

Content = str | Iterable["Content"] | None
"""Text is escaped, `Markup` is kept, lists are joined, and None is left out."""
Attribute = str | float | bool | Mapping[str, object] | None
"""An attribute's value. A mapping is for ``classes`` alone."""

_VOID = frozenset({"br", "col", "hr", "img", "input", "meta"})


def tag(selector: str, /, *content: Content, classes: Attribute = None, **attributes: Attribute) -> Markup:
    """An HTML element.

    Parameters
    ----------
    selector
        The element's name and its fixed classes, such as ``p.note``. It is ours, never the user's.
    *content
        What the element holds. Text is escaped.
    classes
        Further classes, each with whether it applies, or the name of one.
    **attributes
        ``data_key`` is written ``data-key``. An attribute that is None or False is left out.

    Examples
    --------
    >>> print(tag("p.note.small", "a < b", data_key='"', hidden=False))
    <p class="note small" data-key="&quot;">a &lt; b</p>
    >>> print(tag("p.note", classes={"changed": True, "off": False}))
    <p class="note changed"></p>
    """
    if classes and isinstance(classes, Mapping):
        selector = ".".join([selector, *(name for name, applies in classes.items() if applies)])
    elif classes:
        selector = f"{selector}.{classes}"
    name, opening = _opening(selector)
    for key, value in attributes.items():
        if value is not None and value is not False:
            opening += _attribute(key, "" if value is True else str(value))
    return Markup(f"{opening}>" if name in _VOID else f"{opening}>{_text(content)}</{name}>")


def join(*content: Content) -> Markup:
    return Markup(_text(content))


@lru_cache(maxsize=1024)
def _opening(selector: str) -> tuple[str, str]:
    name, *classes = filter(None, selector.split("."))
    return name, f'<{name} class="{escape(" ".join(classes))}"' if classes else f"<{name}"


@lru_cache(maxsize=4096)
def _attribute(key: str, value: str) -> str:
    return f' {key.rstrip("_").replace("_", "-")}="{escape(value)}"'


def _text(content: Content) -> str:
    if isinstance(content, str):
        return content if isinstance(content, Markup) else escape(content, quote=False)
    return "" if content is None else "".join([_text(part) for part in content])
