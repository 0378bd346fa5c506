"""The chance of a demand during a bypass, against its length."""

import math
from dataclasses import replace

from lopa_core import wording
from lopa_core.methods.bypass import Bypass

from .chart import Area, Axis, Chart, Dot, Line, Mark, box
from .scales import Span


def bypass_chance(bypass: Bypass) -> Chart:
    """For a layer with a demand rate above 0."""
    hours, chances, shortcuts = bypass.curve().T.tolist()
    decades = range(round(math.log10(hours[0])), round(math.log10(hours[-1])) + 1)
    ticks = {10.0**n: wording.number(10.0**n) for n in decades[:: math.ceil(len(decades) / 8)]}
    x = Axis(hours[0], hours[-1], ticks, "Length of the bypass, h", log=True, grid=True)
    y = Span().axis([chances[0], chances[-1], bypass.accepted_chance], "Chance of a demand", below=0)
    y = replace(y, end=min(y.end, 1.5), ticks={tick: text for tick, text in y.ticks.items() if tick <= 1})
    legend: dict[str, Area | Line | Dot] = {
        "Shortcut, rate × time": Line(hours, shortcuts, "ghost", 2, "dashed"),
        "Chance of a demand": Line(hours, chances, "accent", 3),
    }
    marks: list[Mark] = []
    if (accepted := bypass.accepted_chance) and (longest := bypass.longest_hours):
        marks.append(box(x.start, x.end, accepted, y.end, "intolerable-tint"))
        legend["Accepted chance"] = Line((x.start, x.end), (accepted, accepted), "intolerable", 1.5)
        words = f"Longest: {wording.at_best(longest, 3)} h"
        marks.append(Line((longest, longest), (y.start, accepted), "intolerable", 1.5, "dotted"))
        legend[words] = Dot(longest, accepted, "intolerable", "diamond", 14, hollow=True, tip=words)
    if bypass.hours and bypass.chance:
        words = f"This bypass: {wording.number(bypass.hours, 4)} h"
        tip = f"{words}, chance {wording.number(bypass.chance, 3, [accepted])}"
        legend[words] = Dot(bypass.hours, bypass.chance, "ink", size=13, tip=tip)
    return Chart(f"Bypass of {bypass.name}", x, y, [*marks, *legend.values()], legend, 620, 310)
