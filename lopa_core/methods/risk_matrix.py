"""The risk matrix: a study's outcomes by severity and frequency, for one receptor."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..errors import LopaError, suggest
from ..evaluation import Results
from ..evaluation.shares import shares
from ..formulas import Floats
from ..formulas.judgement import at_most, band
from ..model import Criterion, Study

_MOST_DECADES = 14


class Column(NamedTuple):
    """One criterion, with the lines that each of its outcomes is judged against, per year."""

    criterion: str
    name: str
    severity: int | None
    tolerable: float
    acceptable: float | None

    def band_at(self, frequency: float) -> str:
        return str(band(frequency, self.tolerable, self.acceptable or math.nan))


@dataclass(frozen=True)
class Cell:
    """The frequencies above ``low`` and up to ``high``, in one column. All of them lie in one band."""

    column: int
    row: int
    low: float
    high: float
    band: str
    before: tuple[int, ...]
    """The positions, in the results, of the outcomes that would lie here with no layer."""
    after: tuple[int, ...]


@dataclass(frozen=True)
class RiskMatrix:
    receptor: str
    columns: tuple[Column, ...]
    edges: tuple[float, ...]
    """The frequencies between the rows, rising. The first row runs from 0, and the last has no end."""
    cells: tuple[Cell, ...]
    unmitigated: Floats
    """Each outcome's frequency with no layer, in the order of the results."""
    unplaced: tuple[int, ...]
    """The outcomes that are in no receptor's matrix, because they lack a frequency or a limit."""


def has_matrix(study: Study) -> bool:
    """Whether the study uses a risk matrix: a criterion with a limit has a severity."""
    return any(each.severity is not None and each.tolerable for each in study.criteria.values())


def receptor_of(criterion: Criterion) -> str:
    """The criterion's receptor, whatever its case and spacing."""
    return " ".join(criterion.receptor.split()).casefold()


def receptors(study: Study) -> list[str]:
    """The receptors of the criteria that have a limit. The empty text stands for those that name none."""
    return list(dict.fromkeys(receptor_of(each) for each in study.criteria.values() if each.tolerable))


def columns(study: Study, receptor: str) -> tuple[Column, ...]:
    """A receptor's criteria, from the least severe. Those with no severity follow, from the most lenient."""
    shared, found = shares(study), []
    for key, criterion in study.criteria.items():
        if criterion.tolerable and receptor_of(criterion) == receptor:
            tolerable = criterion.tolerable.point / shared[key]
            acceptable = criterion.acceptable.point / shared[key] if criterion.acceptable else None
            found.append(Column(key, criterion.label, criterion.severity, tolerable, acceptable))
    found.sort(key=lambda each: (math.inf if each.severity is None else each.severity, -each.tolerable))
    return tuple(found)


def chosen_receptor(study: Study, receptor: str | None) -> str:
    """The named receptor, or by default the first. An unknown one raises `LopaError`."""
    known = receptors(study)
    if not known:
        raise LopaError("A risk matrix needs a criterion with a tolerable frequency.")
    wanted = known[0] if receptor is None else " ".join(receptor.split()).casefold()
    if wanted not in known:
        raise LopaError(f"No criterion has the receptor '{receptor}'. {suggest(wanted, known)}")
    return wanted


def risk_matrix(study: Study, results: Results, receptor: str | None = None) -> RiskMatrix:
    """Place each outcome of a receptor by its point frequency, before and after its layers.

    Each criterion is a column. The rows are decades, and a decade is split wherever a criterion's line falls
    inside it, so that a cell's band is the band of every outcome in it. "Before" takes every layer out and
    keeps the enabling conditions and the modifiers.

    Parameters
    ----------
    study : Study
    results : Results
        Of the study as it is now.
    receptor : str, optional
        By default, the first that the criteria name.

    Returns
    -------
    RiskMatrix
        The cells' edges are per year.

    Examples
    --------
    >>> import lopa_core as lopa
    >>> study = lopa.load("cooling")
    >>> cells = risk_matrix(study, lopa.evaluate(study)).cells
    >>> [(cell.high, cell.band) for cell in cells if cell.after or cell.before]
    [(0.0001, 'alarp'), (inf, 'intolerable')]
    """
    receptor = chosen_receptor(study, receptor)
    across, after, before = columns(study, receptor), results.solution.frequency, _unmitigated(results)
    criteria = np.array([head.criterion for head in results.network.heads], dtype=object)
    judged = results.solution.band != "incomplete"
    members = [np.flatnonzero(judged & (criteria == column.criterion)) for column in across]
    edges = _edges(across, max((before[each].max() for each in members if len(each)), default=0.0))
    cells = []
    for position, (column, own) in enumerate(zip(across, members, strict=True)):
        rows_before, rows_after = (_rows(frequency[own], edges) for frequency in (before, after))
        for row, (low, high) in enumerate(pairwise([0.0, *edges, math.inf])):
            placed = (tuple(own[rows == row].tolist()) for rows in (rows_before, rows_after))
            cells.append(Cell(position, row, low, high, column.band_at(high), *placed))
    return RiskMatrix(receptor, across, edges, tuple(cells), before, tuple(np.flatnonzero(~judged).tolist()))


def _unmitigated(results: Results) -> Floats:
    network = results.network
    is_layer = np.array([*(entry.kind == "layer" for entry in network.inputs), False])
    return network.wiring.frequency(np.where(is_layer, 1.0, network.wiring.corners[:, 2]))


def _rows(frequencies: Floats, edges: tuple[float, ...]) -> Floats:
    """A frequency on an edge lies in the row below it, as it lies in the better band."""
    return np.asarray((~at_most(frequencies[:, None], np.array(edges))).sum(axis=1))


def _edges(across: tuple[Column, ...], highest: float) -> tuple[float, ...]:
    """Every line, and the decades from the lowest line to just under the highest frequency."""
    lines = [line for column in across for line in (column.tolerable, column.acceptable) if line]
    first = math.floor(math.log10(min(lines) * (1 + 1e-6)))
    if all(column.acceptable is None for column in across):
        first -= 1
    last = math.ceil(math.log10(max(highest, *lines) * (1 - 1e-6))) - 1
    stride = math.ceil((last - first + 1) / _MOST_DECADES) or 1
    edges: list[float] = []
    for edge in [*lines, *(10.0**power for power in range(first, last + 1, stride))]:
        if not any(at_most(edge, other) and at_most(other, edge) for other in edges):
            edges.append(edge)
    return tuple(sorted(edges))
