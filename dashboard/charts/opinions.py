"""Several fuzzy values of one input, each in a row of its own: experts' opinions, or rates from evidence."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from lopa_core import Value, wording
from lopa_core.methods.evidence import Updating
from lopa_core.methods.opinions import Pooling

from .chart import Area, Axis, Chart, Dot, Label, Line, Mark, box
from .scales import Span, wrap

_LEVELS = np.linspace(0, 1, 21) ** 2
_ROW = 44
_WIDTH = 540
_PEAK = 0.45
"""The height of a shape, in rows. Its words stand above it."""


class _Row(NamedTuple):
    name: str
    value: Value
    colour: str
    note: str = ""
    in_use: bool = False


def opinions(name: str, found: Pooling, label: str, span: Span | None = None) -> Chart:
    """Each expert's opinion, their envelope and their consensus, on an axis with this ``label``."""
    rows = []
    for expert, value in found.experts.items():
        is_weighed = found.pool == "consensus" and len(found.experts) > 1
        weight = f"weight {wording.percent(found.weights[expert])}" if is_weighed else ""
        rows.append(_Row(expert, value, "muted", ", ".join(filter(None, [value.word, weight]))))
    rows.append(_Row("Envelope", found.envelope, "accent", in_use=found.pool == "envelope"))
    if found.consensus:
        rows.append(_Row("Consensus", found.consensus, "series-1", in_use=found.pool == "consensus"))
    return _stacked(f"{name}: the experts' opinions", rows, label, span)


def updated_rate(name: str, found: Updating, span: Span | None = None) -> Chart:
    """A generic rate, what the plant's count alone says, and the two together."""
    rows = [
        _Row("Generic", found.generic, "muted"),
        _Row("Observed here", found.observed, "series-1"),
        _Row("Updated", found.updated, "accent", in_use=True),
    ]
    return _stacked(f"{name}: generic, observed and updated", rows, "Rate while running, /yr", span)


def _stacked(title: str, rows: Sequence[_Row], label: str, span: Span | None) -> Chart:
    corners = [corner for row in rows for corner in row.value.corners]
    x = (span or Span()).axis(corners, label, is_probability=label in ("PFD", "Probability"))
    marks = [mark for number, row in enumerate(rows) for mark in _marks(row, x, len(rows) - 1 - number)]
    return Chart(title, x, Axis(-0.1, len(rows)), marks, width=_WIDTH, height=_ROW * len(rows) + 55)


def _marks(row: _Row, x: Axis, base: float) -> Iterator[Mark]:
    lower, upper = zip(*map(row.value.cut, _LEVELS), strict=True)
    xs = np.maximum([*lower, *upper[::-1]], x.start).tolist()
    ys = (base + _PEAK * np.concatenate([_LEVELS, _LEVELS[::-1]])).tolist()
    words = f"{wrap(row.name, 150)}: {wording.fuzzy(row.value)}"
    words = " · ".join(filter(None, [words, wrap(row.note, 140), "in use" if row.in_use else ""]))
    if row.in_use:
        yield box(x.start, x.end, base - 0.06, base + 0.94, row.colour, 0.07)
    yield Area(xs, ys, row.colour, 0.25)
    yield Line((x.start, x.end), (base, base), "rule", 1)
    yield Line(xs, ys, row.colour, 2.5 if row.in_use else 1.5)
    yield Dot(max(row.value.point, x.start), base + _PEAK, row.colour, size=7, tip=words)
    colour = "ink" if row.colour == "muted" else row.colour
    yield Label(x.start, base + 0.77, words, colour, dx=6, bold=row.in_use)
