"""The words that a worksheet has in place of values, each with a box for its meaning."""

from collections.abc import Callable
from functools import partial

from lopa_core.files.importing.mapping import ImportMapping
from lopa_core.files.importing.preview import Preview

from ...screen.controls import Controls, key_of
from ...screen.markup import Content, tag
from ...screen.paging import page_of

_ON_A_PAGE = 12


def words(ui: Controls, found: Preview, choose: Callable[[ImportMapping], None]) -> Content:
    if not found.words:
        return None

    def give(word: str, meaning: str) -> None:
        choose(found.mapping.with_word(word, meaning))

    def box(word: str) -> Content:
        key, meaning = key_of("files", "word", word), found.mapping.words.get(word, "")
        entry = ui.text(key, meaning, partial(give, word), f"Meaning of {word}", placeholder="such as 0.01")
        return tag("label.labelled", tag("span", word), entry)

    shown, pager = page_of(ui, "files/words", found.words, "word", _ON_A_PAGE)
    return [
        tag("h3", "What do these words mean?"),
        tag("p.hint", "Give each a probability, or a frequency per year. They stay words in the study."),
        tag("div.form", map(box, shown)),
        pager,
    ]
