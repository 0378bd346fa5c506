"""Searching, filtering, sorting and paging the rows of a table."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from markupsafe import Markup

from lopa_core.model import Named

from ...screen.controls import Controls, key_of
from ...screen.markup import Content, tag
from ...screen.paging import page_of
from ...state import State
from ..record.hazop import by_node, node_select

T = TypeVar("T", bound=Named)


def natural(text: str) -> list[tuple[str, int, str]]:
    """A key that sorts as people count.

    >>> sorted(["S10", "s2", "S1"], key=natural)
    ['S1', 's2', 'S10']
    """
    parts = re.findall(r"(\D*)0*(\d*)", text.casefold())
    return [(words, len(digits), digits) for words, digits in parts]


@dataclass
class Query:
    text: str = ""
    only: str = ""
    node: str = ""
    """For scenarios: the choice that `by_node` takes."""
    sort: str = ""
    descending: bool = False
    found: list[Any] | None = None
    """The rows as they were when asked for, so that none jumps or vanishes while it is edited."""
    known: set[Any] = field(default_factory=set)
    revision: int = 0

    def __bool__(self) -> bool:
        return bool(self.text.strip() or self.only or self.node or self.sort)


@dataclass
class Listing(Generic[T]):
    ui: Controls
    state: State
    noun: str
    items: Mapping[str, T]
    words: Callable[[T], str]
    """The text that a search looks in."""
    sorts: Mapping[str, Callable[[T], Any]]
    """By column title. Rows whose key is None come last."""
    filters: Mapping[str, tuple[str, Callable[[T], bool]]] = field(default_factory=dict)
    size: int = 25
    has_nodes: bool = False
    """Whether the rows are scenarios, which can be grouped and filtered by their HAZOP node."""

    @property
    def query(self) -> Query:
        return query_of(self.ui, self.noun)

    def page(self, add: Content) -> tuple[Sequence[T], Markup]:
        """The rows to show, and the bar above them."""
        ui, query, key = self.ui, self.query, _page_key(self.noun)
        rows = self._rows()
        wanted: Any = ui.kept("editing/show", lambda: None)
        if wanted in rows:
            ui.keep(key, rows.index(wanted) // self.size)
        ui.keep("editing/show", None)
        shown, pager = page_of(ui, key, rows, "row", self.size)
        search = ui.search(
            f"{key}/search", query.text, lambda text: self._ask(text=text), f"Find a {self.noun}"
        )
        options = {"": "Show all"} | {each: words for each, (words, _) in self.filters.items()}
        only = ui.select(f"{key}/only", query.only, options, lambda each: self._ask(only=each), "Show only")
        again = ui.button(f"{key}/again", "↻ Sort and filter again", self._ask, "link")
        clear = ui.button(f"{key}/clear", "Clear", lambda: ask(ui, self.noun), "link")
        node = None
        if self.has_nodes:
            node = node_select(ui, self.state, f"{key}/node", query.node, lambda each: self._ask(node=each))
        return shown, tag(
            "div.ws-bar",
            add,
            search,
            only if self.filters else None,
            node,
            [tag("span.muted", f"{len(rows):,} of {len(self.items):,}"), clear] if query else None,
            again if query and query.revision != self.state.revision else None,
            pager,
        )

    def heading(self, title: str) -> Content:
        """A column's title. A click sorts by it, a second turns the order, and a third ends the sorting."""
        if title not in self.sorts:
            return title
        query = self.query
        rising, falling = (query.sort == title and query.descending is each for each in (False, True))
        return self.ui.button(
            key_of("worksheet", self.noun, "sort", title),
            [title, tag("span", "▲" if rising else "▼" if falling else "↕", aria_hidden="true")],
            lambda: self._ask(sort="" if falling else title, descending=rising),
            "sorter",
            aria_label=f"Sort by {title}",
            aria_pressed=str(rising or falling).lower(),
        )

    def table(self, label: str, head: Sequence[Content], body: Sequence[Markup], look: str) -> Markup:
        if not body:
            return tag("p.muted.ws-none", f"No {self.noun} {'matches' if self.items else 'yet'}.")
        return grid(label, head, body, look)

    def _ask(self, **changes: Any) -> None:
        query = self.query
        asked = {key: getattr(query, key) for key in ("text", "only", "node", "sort", "descending")}
        ask(self.ui, self.noun, **asked | changes)

    def _rows(self) -> list[T]:
        query, items = self.query, list(self.items.values())
        if query.only not in self.filters:
            query.only = ""
        if not query:
            return items
        if query.found is None:
            query.found = by_node(self.state, query.node, self._found(items), lambda item: item.id)
            query.known, query.revision = set(items), self.state.revision
        found = query.found
        for position, item in enumerate(items):
            if item not in query.known:  # a new row is shown, whether it matches or not
                before = items[position - 1]
                found.insert(found.index(before) + 1 if before in found else len(found), item)
                query.known.add(item)
        present = set(items)
        return [item for item in found if item in present]

    def _found(self, items: list[T]) -> list[T]:
        query = self.query
        if query.only:
            items = list(filter(self.filters[query.only][1], items))
        if wanted := query.text.casefold().split():
            texts = ((item, self.words(item).casefold()) for item in items)
            items = [item for item, text in texts if all(word in text for word in wanted)]
        if not query.sort:
            return list(items)
        keys = {item: self.sorts[query.sort](item) for item in items}
        ranked = (item for item in items if keys[item] is not None)
        return sorted(ranked, key=keys.__getitem__, reverse=query.descending) + [
            item for item in items if keys[item] is None
        ]


def _page_key(noun: str) -> str:
    return f"worksheet/{noun}"


def query_of(ui: Controls, noun: str) -> Query:
    return ui.kept(("query", noun), Query)


def ask(ui: Controls, noun: str, **query: Any) -> None:
    """Start a table anew, on its first page."""
    ui.keep(("query", noun), Query(**query))
    ui.keep(_page_key(noun), 0)


def grid(label: str, head: Sequence[Content], body: Sequence[Markup], look: str) -> Markup:
    titles = tag("thead", tag("tr", [tag("th", title, scope="col") for title in head]))
    return tag(f"table.ws.{look}", titles, body, aria_label=label)
