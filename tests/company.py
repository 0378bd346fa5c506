"""A company's PowerPoint template, as a file."""

from io import BytesIO
from zipfile import ZipFile

from pptx import Presentation
from pptx.util import Inches

FOOTER = "Company confidential"


def template(path, size=(10, 7.5), change=None):
    """With a footer of its own and a sample slide. ``change`` is called with the presentation."""
    deck = Presentation()
    across, down = Inches(size[0]) / deck.slide_width, Inches(size[1]) / deck.slide_height
    deck.slide_width, deck.slide_height = map(Inches, size)
    shapes = [shape for holder in (deck.slide_master, *deck.slide_layouts) for shape in holder.placeholders]
    for shape, (left, top, width, height) in [(s, (s.left, s.top, s.width, s.height)) for s in shapes]:
        shape.left, shape.width = int(left * across), int(width * across)
        shape.top, shape.height = int(top * down), int(height * down)
        if shape.placeholder_format.type.name == "FOOTER":
            shape.text = FOOTER
    deck.slides.add_slide(deck.slide_layouts[1]).shapes.title.text = "Last year's prices"
    if change:
        change(deck)
    deck.save(saved := BytesIO())
    with ZipFile(saved) as source, ZipFile(path, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            if path.suffix == ".potx":
                content = content.replace(b"presentation.main+xml", b"template.main+xml")
            target.writestr(name, content)
    return path
