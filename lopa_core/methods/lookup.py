"""The look-up table: frequency class × criterion gives the credits or layers that are needed."""

from dataclasses import dataclass

import numpy as np

from .. import wording
from ..evaluation import OutcomeResult, Results, Step
from ..evaluation.shares import shares
from ..formulas.judgement import at_most
from ..formulas.screening import credits_needed, credits_of, integer_log
from ..model import Study
from ..wording import agreement, tally
from .chains import Chains

LAYER_PFD = 0.1
"""Where a table counts layers, one is worth this PFD, and a weaker one does not count."""
_USUAL_DECADES = (0, 4)


@dataclass(frozen=True)
class Row:
    """A class of unmitigated frequency. Its upper edge is included."""

    id: str
    label: str
    up_to: float


@dataclass(frozen=True)
class Placement:
    """One outcome in the table."""

    result: OutcomeResult
    unmitigated: float | None
    """With enabling conditions and modifiers, and with no layer."""
    row: Row | None
    """None where the frequency is missing, or above the company's highest class."""
    counts: str
    needed: float | None
    earned: float | None

    @property
    def passes(self) -> bool | None:
        return None if self.needed is None or self.earned is None else bool(at_most(self.needed, self.earned))

    @property
    def more_hopeful(self) -> bool:
        """Whether it passes what the full equation fails. Only a company's own table can."""
        return bool(self.passes) and self.result.band == "intolerable"

    @property
    def why_unplaced(self) -> str:
        if self.needed is not None:
            return ""
        if self.result.band == "incomplete":
            return wording.need(self.result)
        if self.row is None:
            return "The unmitigated frequency is above the table's highest class"
        return "The table has no entry for this class and criterion"

    @property
    def summary(self) -> str:
        if self.row is None or self.needed is None or self.earned is None:
            return f"{self.why_unplaced}."
        return (
            f"Unmitigated {wording.frequency(self.unmitigated, edges=[self.row.up_to])} falls in the class "
            f"'{self.row.label}'. {tally(self.counts, self.needed, self.earned)} {self._why_so_few()}"
            f"{agreement(bool(self.passes), self.result)}"
        ).strip()

    def _why_so_few(self) -> str:
        """Where layers are counted: the cause that has the fewest, and its layers that do not count."""
        if self.counts != "layers" or self.passes:
            return ""
        cause = min(self.result.causes, key=lambda each: sum(map(_counts, each.layers)))
        words = f"That is for the cause '{cause.name}'"
        words += ", which has the fewest. " if len(self.result.causes) > 1 else ". "
        weak = [
            f"'{step.name}' ({wording.number(step.value.point, 2, [LAYER_PFD])})"
            for step in cause.layers
            if step.credited and step.value and not _counts(step)
        ]
        if weak:
            words += f"Only a layer with a PFD of {LAYER_PFD} or less counts, "
            words += f"which leaves out {wording.series(weak)}. "
        return words


def _counts(layer: Step) -> bool:
    return layer.credited and layer.value is not None and bool(at_most(layer.value.point, LAYER_PFD))


@dataclass(frozen=True)
class Cell:
    row: Row
    criterion: str
    needed: float | None
    placed: tuple[Placement, ...]


@dataclass(frozen=True)
class Table:
    derived: bool
    counts: str
    """``credits`` or ``layers``."""
    rows: tuple[Row, ...]
    """From the rarest class to the most frequent."""
    columns: tuple[tuple[str, str], ...]
    """The criteria as (id, label), from the most lenient to the strictest."""
    cells: tuple[Cell, ...]
    unplaced: tuple[Placement, ...]


class Rules:
    """A study's table, whether it is stated or derived."""

    def __init__(self, study: Study) -> None:
        self.counts = study.lookup.counts
        self.credit_pfd = float(study.settings.credit_pfd or np.nan)
        self._classes = study.lookup.classes.entries
        rows = (Row(key, row.label, float(row.up_to or 0)) for key, row in self._classes.items())
        self.stated = sorted(rows, key=lambda row: row.up_to)
        self._decades: dict[int, Row] = {}

    def decade(self, exponent: int) -> Row:
        if exponent not in self._decades:
            edge = 10.0**-exponent
            self._decades[exponent] = Row(f"1e{-exponent}", f"Up to {wording.frequency(edge)}", edge)
        return self._decades[exponent]

    def row(self, unmitigated: float) -> Row | None:
        if self.stated:
            return next((row for row in self.stated if at_most(unmitigated, row.up_to)), None)
        return self.decade(int(integer_log(unmitigated)) if unmitigated else _USUAL_DECADES[1])

    def needed(self, row: Row, criterion: str, tolerable: float | None) -> float | None:
        if self.stated:
            need = self._classes[row.id].needs.get(criterion)
            return need.amount if need else None
        if tolerable is None:
            return None
        unit, step = (LAYER_PFD, 1.0) if self.counts == "layers" else (self.credit_pfd, 0.5)
        return credits_needed(row.up_to, tolerable, unit, step)

    def place(self, result: OutcomeResult, unmitigated: float, plain: float, layers: int) -> Placement:
        """``plain`` is the low-demand product, and ``layers`` the fewest that any cause has."""
        if result.frequency is None:
            return Placement(result, None, None, self.counts, None, None)
        row = self.row(unmitigated)
        needed = self.needed(row, result.criterion, result.tolerable) if row else None
        earned = layers if self.counts == "layers" else earned_credits(unmitigated, plain, self.credit_pfd)
        return Placement(result, unmitigated, row, self.counts, needed, earned)


def earned_credits(unmitigated: float, plain: float, credit_pfd: float) -> float:
    """What an outcome's layers are worth together, in IPL credits.

    Parameters
    ----------
    unmitigated, plain : float
        The frequency with no layers, and the plain product with them, per year. Both are summed over the
        causes, which weights each cause by its frequency.
    credit_pfd : float
        The PFD of one credit.

    Returns
    -------
    float
        ``log10(plain / unmitigated) / log10(credit_pfd)``, or 0 where the frequency is 0.

    Examples
    --------
    >>> round(earned_credits(0.1, 1e-4, 0.01), 9)
    1.5
    """
    return credits_of(plain / unmitigated, credit_pfd) if plain else 0.0


def lookup_table(study: Study, results: Results) -> Table:
    """Place outcomes in the table of frequency class against criterion.

    Parameters
    ----------
    study : Study
        Its ``lookup`` may hold the company's table. Otherwise each class is a decade, and its cells hold the
        `credits_needed` at its upper edge.
    results : Results
        The outcomes to place, each by its frequency with no layers.

    Returns
    -------
    Table

    Examples
    --------
    >>> from lopa_core import evaluate, load
    >>> study = load("cooling")
    >>> cells = lookup_table(study, evaluate(study)).cells
    >>> [(cell.row.up_to, cell.needed) for cell in cells if cell.placed]  # three decades, at two a credit
    [(0.1, 1.5)]
    """
    rules = Rules(study)
    placements = _placements(rules, results)
    placed: dict[tuple[Row | None, str], list[Placement]] = {}
    for placement in placements:
        placed.setdefault((placement.row, placement.result.criterion), []).append(placement)
    decades = [*_USUAL_DECADES, *(int(integer_log(row.up_to)) for row, _ in placed if row)]
    rows = rules.stated or [rules.decade(n) for n in range(max(decades), min(decades) - 1, -1)]
    lines = {key: float(study.criteria[key].tolerable or 0) / share for key, share in shares(study).items()}
    columns = sorted(lines, key=lambda key: -lines[key])
    return Table(
        not rules.stated,
        rules.counts,
        tuple(rows),
        tuple((key, study.criteria[key].label) for key in columns),
        tuple(
            Cell(row, key, rules.needed(row, key, lines[key] or None), tuple(placed.get((row, key), ())))
            for row in rows
            for key in columns
        ),
        tuple(each for each in placements if each.row is None or each.result.criterion not in lines),
    )


def _placements(rules: Rules, results: Results) -> list[Placement]:
    if not len(results):
        return []
    chains = Chains(results)
    is_layer = np.array([*(entry.kind == "layer" for entry in chains.network.inputs), False])[chains.links]
    unmitigated = chains.summed(np.where(is_layer, 1.0, chains.values).prod(axis=0))
    plain = chains.summed(chains.values.prod(axis=0))
    counted = (is_layer & at_most(chains.values, LAYER_PFD)).sum(axis=0)
    fewest = np.minimum.reduceat(counted, chains.network.wiring.starts)
    return list(map(rules.place, results, unmitigated.tolist(), plain.tolist(), fewest.tolist()))
