"""Monte Carlo trials as a histogram, under the fuzzy curve of the same outcome."""

from dataclasses import replace

import numpy as np

from lopa_core import wording
from lopa_core.decide.sampling import MonteCarlo

from .chart import Area, Chart, Dot, Line, Mark
from .membership import POSSIBILITY_AXIS, backdrop, curve
from .scales import Span


def trials_over_curve(run: MonteCarlo, span: Span | None = None) -> Chart:
    result, (edges, heights) = run.result, run.histogram()
    ends = [result.lowest or run.percentiles[0], result.highest, result.tolerable, result.acceptable]
    x = (span or Span()).axis(ends)
    legend: dict[str, Area | Line | Dot] = {"Fuzzy frequency": Line(*curve(result, x), "accent", 3)}
    dots: list[Mark] = []
    if len(edges):
        xs, ys = np.repeat(np.maximum(edges, x.start), 2).tolist(), [0, *np.repeat(heights, 2).tolist(), 0]
        legend["Trials, with the tallest bar at 1"] = Area(xs, ys, "series-1", 0.5)
        levels = [max(value, x.start) for value in run.percentiles]
        legend["Middle 90% of the trials, and the median"] = Line(levels[::2], (1.08, 1.08), "series-1", 3)
        dots = [
            Dot(level, 1.08, "series-1", size=9, tip=f"{name}: {wording.frequency(value)}")
            for name, level, value in zip(("5%", "Median", "95%"), levels, run.percentiles, strict=True)
        ]
    marks = [*backdrop(result, x), *legend.values(), *dots]
    y = replace(POSSIBILITY_AXIS, label="Possibility α, or height of a bar")
    return Chart(f"{result.scenario_name}: trials and the fuzzy frequency", x, y, marks, legend, 1060, 350)
