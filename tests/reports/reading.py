"""Reading a report back, as someone who was sent the file would."""

import re
from functools import cache
from html.parser import HTMLParser

from pptx import Presentation
from pypdf import PdfReader

FORMATS = ("html", "pdf", "pptx")
NUMBER = r"([\d,.]+(?:×10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?)"
_PLAIN = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789", ",")


class Page(HTMLParser):
    """The tags of an HTML or SVG file, and the text that shows when it opens."""

    def __init__(self, source):
        super().__init__()
        self.tags, self.texts, self._open = [], [], []
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        if tag not in ("meta", "col"):
            self._open.append(tag in ("script", "style", "nav") or "hidden" in dict(attributes))

    def handle_endtag(self, tag):
        self._open.pop()

    def handle_data(self, data):
        if not any(self._open):
            self.texts.append(data)


@cache
def pages(path):
    """The text of each page or slide, on one line. A web page is one. A file is read only once."""
    if path.suffix == ".pdf":
        texts = [page.extract_text() for page in PdfReader(path).pages]
    elif path.suffix == ".pptx":
        texts = [" ".join(_texts(slide)) for slide in Presentation(path).slides]
    else:
        texts = [" ".join(Page(path.read_text("utf-8")).texts)]
    return [" ".join(text.split()) for text in texts]


def _texts(slide):
    for shape in slide.shapes:
        if shape.has_text_frame:
            yield shape.text_frame.text
        elif getattr(shape, "has_table", False):
            yield from (cell.text for cell in shape.table.iter_cells())


def text_of(path):
    return " ".join(pages(path))


def squeezed(text):
    """Without the places where a line may be broken."""
    return re.sub(r"[\s\u200b]", "", text)


def number(shown):
    return float(shown.translate(_PLAIN).replace("×10", "e"))
