"""One α-cut through a fuzzy frequency."""

from lopa_core import OutcomeResult, wording

from .chart import Area, Chart, Dot, Label, Line, Mark
from .membership import POSSIBILITY_AXIS, backdrop, curve
from .scales import Span


def alpha_cut(result: OutcomeResult, alpha: float, span: Span | None = None) -> Chart:
    """For a result with a frequency."""
    least = result.lowest or float(result.cuts([0.1])[0, 1])
    x = (span or Span()).axis([least, result.highest, result.tolerable, result.acceptable])
    ends = result.cuts([alpha])[0, 1:].tolist()
    drawn = [max(end, x.start) for end in ends]
    outline = curve(result, x)
    legend: dict[str, Area | Line | Dot] = {
        "Frequency": Line(*outline, "accent", 3),
        f"The cut at α = {alpha:g}": Line(drawn, (alpha, alpha), "what-if", 5),
    }
    marks: list[Mark] = [*backdrop(result, x), Area(*outline, "accent", 0.16), *legend.values()]
    for end, at, side in zip(ends, drawn, (-1, 1), strict=True):
        text = wording.number(end, 3, [result.tolerable])
        marks += [
            Line((at, at), (0, alpha), "what-if", 1.5, "dotted"),
            Dot(at, alpha, "what-if", tip=f"{text} /yr"),
            Label(at, alpha, text, "what-if", "right" if side < 0 else "left", "bottom", 9 * side, -4, True),
        ]
    return Chart(f"{result.scenario_name}: an α-cut", x, POSSIBILITY_AXIS, marks, legend)
