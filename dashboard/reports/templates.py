"""The presentation that a deck starts from: our own, or a company's template. Lengths are in points."""

import re
from contextlib import suppress
from dataclasses import dataclass
from io import BytesIO
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple
from zipfile import ZipFile

from pptx import Presentation
from pptx.enum.shapes import PP_PLACEHOLDER
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml.ns import qn
from pptx.util import Pt

from lopa_core import LopaError, limits

MARGINALIA = (PP_PLACEHOLDER.DATE, PP_PLACEHOLDER.FOOTER, PP_PLACEHOLDER.SLIDE_NUMBER, PP_PLACEHOLDER.HEADER)
_TITLES = (PP_PLACEHOLDER.TITLE, PP_PLACEHOLDER.CENTER_TITLE)
_BODIES = (PP_PLACEHOLDER.OBJECT, PP_PLACEHOLDER.BODY)
_ABOUT_SLIDES = (
    RELATIONSHIP_TYPE.THUMBNAIL,
    RELATIONSHIP_TYPE.EXTENDED_PROPERTIES,
    RELATIONSHIP_TYPE.VIEW_PROPS,
)
_MAIN_TYPE = b"presentationml.presentation.main+xml"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_LEAST_SHARE = 0.3
"""Of a slide's area, which a layout must leave for content."""


class Box(NamedTuple):
    left: float
    top: float
    width: float
    height: float

    @property
    def bottom(self) -> float:
        return self.top + self.height


@dataclass(frozen=True)
class Base:
    """A presentation with no slides yet, and how to use it."""

    file: Any
    cover: Any
    """The layout of the first slide."""
    layout: Any
    """The layout of all others. It has a title placeholder."""
    area: Box
    """Where their content goes."""


@dataclass(frozen=True)
class Template:
    """A company's .pptx or .potx file. Its masters and layouts are used, and its slides are left out."""

    name: str
    data: bytes

    @classmethod
    def read(cls, path: str | PathLike[str]) -> "Template":
        try:
            limits.refuse_above(Path(path).stat().st_size, limits.FILE_BYTES, str(path), "bytes in a file")
            return cls(str(path), Path(path).read_bytes())
        except OSError as error:
            raise LopaError(f"{path}: the template cannot be read ({error.strerror}).") from None

    def open(self) -> Base:
        """Raises `LopaError`, which says why, if no deck can be built on it."""
        if self.data.startswith(_OLD_OFFICE):
            raise self._refusal("it is an old .ppt or .pot file, or has a password. Save it as a plain .potx")
        try:
            file = Presentation(self._as_presentation())
            _drop_slides(file)
            return self._base(file)
        except LopaError:
            raise
        except Exception:  # zipfile, lxml and python-pptx each have errors of their own for a damaged file
            raise self._refusal("it is not a PowerPoint file (.pptx or .potx), or it is damaged") from None

    def _refusal(self, cause: str) -> LopaError:
        return LopaError(f"{self.name}: this cannot be used as a template, because {cause}.")

    def _as_presentation(self) -> BytesIO:
        """python-pptx opens only a .pptx, from which a .potx differs in one content type."""
        copy = BytesIO()
        with ZipFile(BytesIO(self.data)) as source, ZipFile(copy, "w") as target:
            unpacked = sum(entry.file_size for entry in source.infolist())
            limits.refuse_above(unpacked, 4 * limits.FILE_BYTES, self.name, "bytes in an unpacked template")
            for entry in source.infolist():
                with source.open(entry) as part:
                    content = part.read(entry.file_size)
                if entry.filename == "[Content_Types].xml":
                    if b"macroEnabled.main+xml" in content:
                        raise self._refusal("it can hold macros. Save it as a .potx")
                    content = re.sub(rb"presentationml\.(template|slideshow)\.main\+xml", _MAIN_TYPE, content)
                elif entry.filename == "ppt/presProps.xml":
                    content = re.sub(rb"<p:(custShow|sldRg) [^>]*/>", b"<p:sldAll/>", content)
                target.writestr(entry.filename, content)
        return copy

    def _base(self, file: Any) -> Base:
        layouts = [each for master in file.slide_masters for each in master.slide_layouts if title_of(each)]
        if not layouts:
            raise self._refusal("none of its layouts has a title placeholder. Add one in View > Slide Master")
        page = Box(0, 0, file.slide_width.pt, file.slide_height.pt)
        for layout in sorted(layouts, key=_unfitness):
            area = _area(layout, page)
            if area.width * area.height >= _LEAST_SHARE * page.width * page.height:
                return Base(file, next(filter(_is_cover, layouts), layout), layout, area)
        raise self._refusal(
            "no layout leaves room under its title. Add a “Title Only” or “Title and Content” one"
        )


def box_of(shape: Any) -> Box:
    return Box(*((length or 0) / Pt(1) for length in (shape.left, shape.top, shape.width, shape.height)))


def title_of(layout: Any) -> Any:
    """Its title placeholder, or None."""
    titles = (each for each in layout.placeholders if each.placeholder_format.type in _TITLES)
    return next((each for each in titles if each.width and each.height), None)


def _content(layout: Any) -> list[Any]:
    return [each for each in layout.placeholders if each.placeholder_format.type not in _TITLES + MARGINALIA]


def _is_cover(layout: Any) -> bool:
    is_centred = title_of(layout).placeholder_format.type == PP_PLACEHOLDER.CENTER_TITLE
    return bool(layout._element.get("type") == "title" or is_centred)


def _unfitness(layout: Any) -> tuple[bool, bool, int]:
    """A layout with a title alone is best. Names are no guide, since they come in every language."""
    return _is_cover(layout), layout._element.get("type") != "titleOnly", len(_content(layout))


def _area(layout: Any, page: Box) -> Box:
    """Under the title, within the place that the template keeps for content and clear of its footers."""
    title, master = box_of(title_of(layout)), layout.slide_master
    free = Box(0.05 * page.width, 0, 0.9 * page.width, 0.92 * page.height)
    plain = [each for each in master.slide_layouts if each._element.get("type") == "obj"]
    for holder in (layout, *plain, master):
        bodies = [box_of(each) for each in _content(holder) if each.placeholder_format.type in _BODIES]
        roomy = [box for box in bodies if box.width * box.height >= _LEAST_SHARE * page.width * page.height]
        if len(roomy) == 1:
            free = roomy[0]
            break
    footers = [box_of(each) for each in layout.placeholders if each.placeholder_format.type in MARGINALIA]
    bottom = min([free.bottom, page.height, *(box.top for box in footers if box.top > 0.7 * page.height)])
    left, right = max(free.left, 0), min(free.left + free.width, page.width)
    top = max(free.top, title.bottom + 0.01 * page.height)
    return Box(left, top, max(right - left, 0), max(bottom - top, 0))


def _drop_slides(file: Any) -> None:
    """With all that refers to them: sections, custom shows, links, the thumbnail and the list of titles."""
    root = file.element
    for slide in root.xpath("p:sldIdLst/p:sldId"):
        file.part.rels.pop(slide.rId)
        slide.getparent().remove(slide)
    for listing in root.xpath("p:custShowLst | p:extLst/p:ext[*[local-name() = 'sectionLst']]"):
        listing.getparent().remove(listing)
    for part in (file.part.package, file.part):
        for key, link in list(part._rels.items()):
            if link.reltype in _ABOUT_SLIDES:
                part._rels.pop(key)
    for master in file.slide_masters:
        for holder in (master, *master.slide_layouts):
            _drop_links_to_slides(holder)


def _drop_links_to_slides(holder: Any) -> None:
    """A layout's link, such as "back to the agenda", would keep its slide in the file."""
    for key, link in list(holder.part.rels.items()):
        if link.reltype == RELATIONSHIP_TYPE.SLIDE:
            holder.part.rels.pop(key)
            for element in holder.element.xpath(".//*[@r:id]"):
                if element.get(qn("r:id")) == key:
                    element.getparent().remove(element)


def accent_of(layout: Any) -> str | None:
    """The theme's first accent, as six hexadecimal digits."""
    with suppress(KeyError):
        theme = layout.slide_master.part.part_related_by(RELATIONSHIP_TYPE.THEME).blob
        found = re.search(rb'<a:accent1>\s*<a:srgbClr val="([0-9A-Fa-f]{6})"', theme)
        return found[1].decode() if found else None
    return None


def has_wide_type(layout: Any) -> bool:
    """Whether the theme's body font may take more room than Arial, by which text is measured."""
    with suppress(KeyError):
        theme = layout.slide_master.part.part_related_by(RELATIONSHIP_TYPE.THEME).blob
        return not re.search(rb'<a:minorFont>\s*<a:latin typeface="(Arial|Helvetica|Liberation Sans)"', theme)
    return True


def own_base(width: float, height: float, title: Box, area: Box) -> Base:
    """Our own look. Its layouts are widened from 4:3, so that slides that the user adds match ours."""
    file: Any = Presentation()
    stretch = Pt(width) / file.slide_width
    file.slide_width, file.slide_height = Pt(width), Pt(height)
    master = file.slide_master
    shapes = [
        *master.placeholders,
        *(each for layout in master.slide_layouts for each in layout.placeholders),
    ]
    for shape, box in [(each, box_of(each)) for each in shapes]:
        place(shape, box._replace(left=box.left * stretch, width=box.width * stretch))
    cover, layout = master.slide_layouts[0], master.slide_layouts.get_by_name("Title Only")
    place(title_of(layout), title)
    # Lines are counted for Arial, which every system has or stands in for.
    theme = master.part.part_related_by(RELATIONSHIP_TYPE.THEME)
    theme._blob = theme.blob.replace(b'"Calibri"', b'"Arial"')
    return Base(file, cover, layout, area)


def place(shape: Any, box: Box) -> None:
    shape.left, shape.top, shape.width, shape.height = (Pt(length) for length in box)
