"""Every outcome as a point with its range, against its own bands."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from lopa_core import OutcomeResult, Results, wording
from lopa_core.model.scenario import UNNAMED_OUTCOME
from lopa_core.wording import Verdict

from ..tables import spread
from .chart import Axis, Chart, Dot, Line, Mark, box
from .narrow import narrowed
from .scales import Span, bands, wrap
from .standings import ALLOWED, allowed_frequency, facts_of, standing_dot, standings_legend

ROW = 46
HEADING = 30


def overview(
    verdicts: Sequence[Verdict],
    saved: Results | None = None,
    span: Span | None = None,
    *,
    named: bool = True,
) -> Chart:
    """One row for each outcome, in order. Without names, it is made to stand inside a table."""
    results = [verdict.result for verdict in verdicts]
    allowed = [allowed_frequency(verdict) for verdict in verdicts]
    ghosts = [saved.get(result.scenario, result.outcome) if saved else None for result in results]
    shown = [*results, *filter(None, ghosts)]
    values = (v for r in shown for v in (r.lowest, r.frequency, r.highest, r.tolerable, r.acceptable))
    x = (span or Span()).axis([*values, *allowed], "Frequency, /yr" if named else "")
    marks = [
        mark for row, pair in enumerate(zip(verdicts, ghosts, strict=True)) for mark in _row(row, *pair, x)
    ]
    names = {float(row): _name(result) for row, result in enumerate(results) if named}
    present = {band.id: band for result in results for band in bands(result, x)}
    legend = {band.name: box(0, 0, 0, 0, band.tint) for band in present.values()}
    keys: dict[str, Line | Dot] = {"Tolerable frequency": Line((), (), "intolerable")}
    if any(result.is_fuzzy for result in results):
        keys["Possible range"] = Line((), (), "ink", 5, opacity=0.45)
    keys |= standings_legend(each.standing for each in verdicts if each.result.frequency is not None)
    if any(allowed):
        keys[ALLOWED] = Line((), (), "doubted", 2, "dotted")
    if any(isinstance(mark, Dot) and mark.colour == "ghost" for mark in marks):
        keys["Saved study"] = Dot(0, 0, "ghost", hollow=True)
    chart = Chart(
        "Outcomes against their bands",
        x,
        Axis(len(results) - 0.5, -0.5, names, name="row"),
        marks,
        {**legend, **keys},
        width=860 if named else 420,
        height=ROW * len(results) + (60 if named else HEADING),
        heading=0 if named else HEADING,
    )
    one_line = replace(chart.y, ticks={row: name.replace("\n", " · ") for row, name in names.items()})
    return replace(chart, narrow=lambda: narrowed(replace(chart, y=one_line)) or chart)


def _name(result: OutcomeResult) -> str:
    scenario = wrap(result.scenario_name or result.name, 280)
    return scenario if result.name == UNNAMED_OUTCOME else f"{scenario}\n{wrap(result.name, 280)}"


def _row(row: int, verdict: Verdict, ghost: OutcomeResult | None, x: Axis) -> Iterator[Mark]:
    result = verdict.result
    top, bottom = row - 0.42, row + 0.42
    for band in bands(result, x):
        yield box(band.low, band.high, top, bottom, band.tint)
    if result.tolerable is None:
        yield box(x.start, x.end, top, bottom, "incomplete-tint")
    else:
        yield Line((result.tolerable,) * 2, (top, bottom), "intolerable")
    if ghost and ghost.frequency and ghost.frequency != result.frequency:
        yield Dot(
            ghost.frequency, row, "ghost", hollow=True, tip=f"Saved: {wording.outcome_frequency(ghost)}"
        )
    if result.frequency is None or result.lowest is None or result.highest is None:
        return
    tip = f"{result.scenario_name}, {result.name}: {wording.outcome_frequency(result)}"
    if result.is_fuzzy:
        tip += f" ({spread(result.lowest, result.highest, result)})"
        yield Line((max(result.lowest, x.start), result.highest), (row, row), "ink", 5, opacity=0.45)
    at = max(result.frequency, x.start)
    if allowed := allowed_frequency(verdict):
        yield Line((at, allowed), (row, row), "doubted", 2, "dotted")
        yield Line((allowed, allowed), (row - 0.18, row + 0.18), "doubted", 2.5)
        tip += f". {ALLOWED}: {wording.frequency(allowed, 2, [result.tolerable])}"
    yield standing_dot(verdict.standing, at, row, 15, f"{tip}. {verdict.name}", facts_of(verdict))
