"""What each safety function needs and what it has, against the SIL bands."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from lopa_core import wording
from lopa_core.decide.sil_results import BASIS_NAMES, SilTarget

from .chart import Area, Axis, Chart, Dot, Label, Line, Mark, box
from .scales import Span, along, text_width, wrap

_ROW = 36
_TOP = -1.3
_FRAME = 760
_BANDS = ("Below SIL 1", "SIL 1", "SIL 2", "SIL 3", "SIL 4")
_ABOVE, _BELOW = -0.17, 0.2
"""Where, within a row, the needs and what the function has are drawn."""

_NEED = Line((), (), "accent", 9, opacity=0.85)
_RANGED = Line((), (), "accent", 9, opacity=0.3)
_OTHER = Dot(0, 0, "ink", "diamond", 10, hollow=True)
_RANGE = Line((), (), "ink", 3, opacity=0.45)
_MEETS = Dot(0, 0, "acceptable", "circle", 12)
_SHORT = Dot(0, 0, "intolerable", "triangle", 13)
_DOUBTED = Dot(0, 0, "doubted", "inverted_triangle", 13)
_PROPOSED = Dot(0, 0, "acceptable", "circle", 12, hollow=True)
_UNKNOWN = Dot(0, 0, "incomplete", "square", 11)


def sil_chart(functions: Sequence[SilTarget], confidence: float, span: Span | None = None) -> Chart:
    """One row for each function. Its bar is its target, and its dot should lie at or past the bar's end."""
    needs = [
        need.rrf for each in functions for need in (each.summed, each.summed_uncertain, each.worst_uncertain)
    ]
    had = [1 / end for each in functions if each.pfd for end in (each.pfd.a, each.pfd.d) if end]
    whole = (span or Span()).axis([1, 300, *needs, *had], "Risk reduction factor (RRF)")
    ticks = {at: wording.number(at) for at in whole.ticks if 1 <= at < whole.end}  # the last would be cut off
    x = replace(whole, start=0.8, ticks=ticks)
    bottom = len(functions) - 0.5
    marks: list[Mark] = list(_bands(x, bottom))
    other = BASIS_NAMES["worst" if functions[0].basis == "summed" else "summed"]
    styles: dict[str, Area | Line | Dot] = {
        f"Target: {BASIS_NAMES[functions[0].basis].lower()}": _NEED,
        f"With uncertainty, λ = {confidence:g}": _RANGED,
        other: _OTHER,
        "Has enough": _MEETS,
        "Proposed": _PROPOSED,
        "Has too little": _SHORT,
        "In doubt": _DOUBTED,
        "Not judged": _UNKNOWN,
        "Its range": _RANGE,
    }
    used = []
    for row, each in enumerate(functions):
        for style, mark in _row(row, each, x, other):
            used.append(style)
            marks.append(mark)
    legend = {words: style for words, style in styles.items() if style in used}
    names = {float(row): wrap(each.name, 280, 2) for row, each in enumerate(functions)}
    title = "What each safety function needs"
    return Chart(title, x, Axis(bottom, _TOP, names), marks, legend, 1060, _ROW * (bottom - _TOP) + 62)


def _bands(x: Axis, bottom: float) -> Iterator[Mark]:
    for decade, name in enumerate([*_BANDS, "Beyond SIL 4"]):
        low, high = 10.0**decade, 10.0 ** (decade + 1) if decade < len(_BANDS) else x.end
        if low >= x.end:
            break
        if decade % 2:
            yield box(low, high, _TOP, bottom, "incomplete-tint")
        if (along(x, high) - along(x, low)) * _FRAME > text_width(name):
            yield Label((low * high) ** 0.5, _TOP, name, "muted", "center", "top", dy=5, bold=True)


def _row(row: int, each: SilTarget, x: Axis, other_name: str) -> Iterator[tuple[Mark | None, Mark]]:
    """Each mark, after the style of the legend that it has."""
    target, ranged, above, below = each.target.rrf, each.target_uncertain.rrf, row + _ABOVE, row + _BELOW
    if target is None or (target == 1 and ranged == 1):
        words = "Cannot get there alone" if each.status == "unreachable" else each.target.heading
        yield None, Label(1, above, words, "intolerable" if each.status == "unreachable" else "muted", dx=4)
    else:
        yield _NEED, replace(_NEED, xs=(1, target), ys=(above, above))
        if ranged != target:
            yield _RANGED, replace(_RANGED, xs=(target, ranged or x.end), ys=(above, above))
        other = each.worst if each.basis == "summed" else each.summed
        if other.rrf and str(other) != str(each.target):
            yield _OTHER, replace(_OTHER, x=other.rrf, y=above, tip=f"{other_name}: {other}")
    if each.pfd:
        if each.pfd.shape != "single":
            best = 1 / each.pfd.a if each.pfd.a else x.end
            yield _RANGE, replace(_RANGE, xs=(1 / each.pfd.d, best), ys=(below, below))
        enough = _MEETS if each.credited else _PROPOSED
        style = {"meets": enough, "doubted": _DOUBTED, "incomplete": _UNKNOWN}.get(each.status, _SHORT)
        tip = f"{each.name} has PFD {wording.fuzzy(each.pfd)}. Target: {each.target}"
        yield style, replace(style, x=1 / each.pfd.point, y=below, tip=tip)
