"""Results, as objects, as plain records and as a DataFrame."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, overload

import numpy as np
from numpy.typing import ArrayLike

from ..errors import LopaError
from ..formulas import Floats, judgement
from .network import Indices, Network
from .solver import solve
from .steps import CauseResult, known, trace

if TYPE_CHECKING:
    import pandas as pd

LEVELS = np.arange(11) / 10
"""The α levels that tables show."""
COLUMNS = (
    "scenario",
    "outcome",
    "frequency",
    "tolerable",
    "band",
    "required_rrf",
    "required_sil",
    "possibility",
    "necessity",
    "mrrf",
    "mrrf_exact",
    "decision",
    "cuts",
)
_TEXT_COLUMNS = ("scenario", "outcome", "band", "required_sil", "decision", "cuts")


@dataclass(frozen=True)
class OutcomeResult:
    """One outcome, judged. `evaluate` makes them. What cannot be computed is None.

    Attributes
    ----------
    scenario, outcome, criterion : str
        Their ids.
    scenario_name, name, criterion_name : str
        Their names.
    frequency : float
        The point value f, per year.
    lowest, highest : float
        The ends of the α = 0 cut, per year.
    tolerable, acceptable : float
        The tolerable frequency TR and the broadly acceptable one, per year: this outcome's share of them.
    band : {"intolerable", "alarp", "acceptable", "incomplete"}
        Of the point value. A frequency on a line is on its good side.
    required_rrf : float
        ``max(1, f / TR)``.
    required_sil : str
        The SIL of that RRF, from ``"none"`` to ``"beyond SIL 4"``.
    possibility, necessity : float
        That the frequency is tolerable, from 0 to 1.
    mrrf, mrrf_exact : float
        The minimum RRF that brings necessity to λ: as published, and exact.
    decision : {"maintain", "mitigate", "redesign"}
        ``"maintain"`` where necessity reaches λ.
    confidence : float
        λ.

    References
    ----------
    Ouazraoui and others (2013), doi:10.5815/ijisa.2013.01.02. The equations are in
    `lopa_core.formulas.judgement` and `lopa_core.formulas.possibility`.

    Examples
    --------
    The source's S2:

    >>> import lopa_core as lopa
    >>> explosion = lopa.evaluate(lopa.load("heater")).governing("S2")
    >>> round(explosion.possibility, 2), explosion.necessity, round(explosion.mrrf, 2)
    (0.53, 0.0, 51.58)
    """

    scenario: str
    scenario_name: str
    outcome: str
    name: str
    criterion: str
    criterion_name: str
    frequency: float | None
    lowest: float | None
    highest: float | None
    tolerable: float | None
    acceptable: float | None
    band: str
    required_rrf: float | None
    required_sil: str | None
    possibility: float | None
    necessity: float | None
    mrrf: float | None
    mrrf_exact: float | None
    decision: str | None
    confidence: float
    _network: Network = field(repr=False, compare=False)
    _index: int = field(repr=False, compare=False)

    @property
    def required_pfd(self) -> float | None:
        """The PFD of a further layer that would close the gap: ``1 / required_rrf``."""
        return None if self.required_rrf is None else 1 / self.required_rrf

    @property
    def is_fuzzy(self) -> bool:
        """Whether the frequency has a range."""
        return self.lowest != self.highest

    @property
    def mrrf_falls_short(self) -> bool:
        """Whether the published minimum RRF would leave necessity below λ, as high demand can cause."""
        return bool(self.mrrf and self.mrrf_exact and not judgement.at_most(self.mrrf_exact, self.mrrf))

    @cached_property
    def causes(self) -> tuple[CauseResult, ...]:
        """Every intermediate, cause by cause."""
        chains = self._network.chains_of(self._index)
        return tuple(trace(self._network, chain) for chain in chains if chain.cause)

    @property
    def missing(self) -> list[str]:
        """What an incomplete outcome lacks, in words."""
        words = {"initiating": "frequency", "layer": "PFD"}
        lacks = [
            f"a {words.get(step.kind, 'probability')} for {step.name}"
            for cause in self.causes
            for step in cause.steps
            if step.credited and step.value is None
        ]
        if not self.causes:
            lacks.append("a cause")
        if self.tolerable is None:
            lacks.append(
                f"a tolerable frequency for {self.criterion_name}" if self.criterion else "a criterion"
            )
        return list(dict.fromkeys(lacks))

    def cuts(self, alphas: ArrayLike = LEVELS) -> Floats:
        """The α-cuts of the frequency.

        Parameters
        ----------
        alphas : float or array
            The levels, from 0 to 1. By default eleven, in steps of 0.1.

        Returns
        -------
        array
            A row for each level: α, the lower end and the upper end. The ends are per year.

        Examples
        --------
        S2 of Ouazraoui and others (2013):

        >>> import lopa_core as lopa
        >>> alpha, low, high = lopa.evaluate(lopa.load("heater")).governing("S2").cuts(0.5)[0]
        >>> f"{low:.2e} to {high:.2e}"
        '9.01e-06 to 2.85e-04'
        """
        levels = np.atleast_1d(np.asarray(alphas, dtype=float))
        if not ((levels >= 0) & (levels <= 1)).all():
            raise LopaError("α lies between 0 and 1.")
        cuts: Floats = self._network.wiring.take(np.array([self._index])).cuts(levels)[0]
        return cuts

    def necessity_after(self, rrf: float) -> float | None:
        """The necessity of a tolerable frequency, after a further reduction.

        Parameters
        ----------
        rrf : float
            The risk reduction factor that the frequency is divided by, above 0.

        Returns
        -------
        float or None
            From 0 to 1, or None for an incomplete outcome.

        Examples
        --------
        S2 of Ouazraoui and others (2013), with its minimum RRF:

        >>> import lopa_core as lopa
        >>> round(lopa.evaluate(lopa.load("heater")).governing("S2").necessity_after(51.58), 2)
        0.71
        """
        line = np.array([(self.tolerable or np.nan) * rrf])
        wiring = self._network.wiring.take(np.array([self._index]))
        return known(solve(wiring, line, line, self.confidence).necessity[0])


class Results(Sequence[OutcomeResult]):
    """A sequence of `OutcomeResult`, in file order. `evaluate` makes it.

    It is a snapshot: later changes to the study leave it alone.

    Examples
    --------
    The minimum RRFs of Ouazraoui and others (2013), who print the first and the last as 66 and 2:

    >>> import lopa_core as lopa
    >>> [round(result.mrrf, 2) for result in lopa.evaluate(lopa.load("heater"))]
    [65.81, 51.58, 1.65]
    """

    def __init__(self, network: Network) -> None:
        self.network = network
        self.solution = solve(network.wiring, network.tolerable, network.acceptable, network.confidence)

    def __len__(self) -> int:
        return len(self.network.heads)

    def __iter__(self) -> Iterator[OutcomeResult]:
        return (self[index] for index in range(len(self)))

    @overload
    def __getitem__(self, index: int) -> OutcomeResult: ...
    @overload
    def __getitem__(self, index: slice) -> list[OutcomeResult]: ...
    def __getitem__(self, index: int | slice) -> OutcomeResult | list[OutcomeResult]:
        if isinstance(index, slice):
            return [self[position] for position in range(len(self))[index]]
        index = range(len(self))[index]
        return OutcomeResult(
            *self.network.heads[index],
            **{key: column[index] for key, column in self._columns.items()},
            confidence=self.network.confidence,
            _network=self.network,
            _index=index,
        )

    @cached_property
    def _columns(self) -> dict[str, list[Any]]:
        solution, network = self.solution, self.network
        numbers = {**vars(solution), "tolerable": network.tolerable, "acceptable": network.acceptable}
        columns: dict[str, list[Any]] = {"band": numbers.pop("band").tolist()}
        columns |= {key: [known(number) for number in column.tolist()] for key, column in numbers.items()}
        for key, words in (
            ("required_sil", judgement.required_sil(solution.required_rrf)),
            ("decision", judgement.decision(solution.mrrf_exact, network.redesign_rrf)),
        ):
            judged = zip(words.tolist(), columns["band"], strict=True)
            columns[key] = [None if band == "incomplete" else word for word, band in judged]
        return columns

    @cached_property
    def _by_scenario(self) -> dict[str, list[int]]:
        found: dict[str, list[int]] = {}
        for index, head in enumerate(self.network.heads):
            found.setdefault(head.scenario, []).append(index)
        return found

    def of(self, scenario: str) -> list[OutcomeResult]:
        """The outcomes of one scenario.

        Parameters
        ----------
        scenario : str
            Its id.

        Returns
        -------
        list of OutcomeResult
            Empty if the scenario is not among the results.

        Examples
        --------
        >>> import lopa_core as lopa
        >>> [result.outcome for result in lopa.evaluate(lopa.load("cooling")).of("overpressure")]
        ['rupture']
        """
        return [self[index] for index in self._by_scenario.get(scenario, [])]

    def get(self, scenario: str, outcome: str) -> OutcomeResult | None:
        """One outcome of one scenario.

        Parameters
        ----------
        scenario, outcome : str
            Their ids. A scenario with a ``criterion`` in place of outcomes has one, with the criterion's id.

        Returns
        -------
        OutcomeResult or None
            None if there is no such outcome.

        Examples
        --------
        >>> import lopa_core as lopa
        >>> lopa.evaluate(lopa.load("cooling")).get("overpressure", "rupture").tolerable
        0.0001
        """
        return next((result for result in self.of(scenario) if result.outcome == outcome), None)

    def governing(self, scenario: str) -> OutcomeResult:
        """The scenario's outcome that stands worst against its criterion.

        Parameters
        ----------
        scenario : str
            Its id.

        Returns
        -------
        OutcomeResult
            The first by band, and then by frequency over tolerable frequency. An outcome with no criterion
            governs only where none has one.

        Raises
        ------
        KeyError
            If the scenario is not among the results.

        Examples
        --------
        0.1 /yr × 0.316 × 0.01 is 31.6 times the tolerable 1e-5:

        >>> import lopa_core as lopa
        >>> round(lopa.evaluate(lopa.load("heater")).governing("S1").required_rrf, 1)
        31.6
        """
        outcomes = [index for index in self._by_scenario[scenario] if self.network.tolerable[index] > 0]
        return self[min(outcomes or self._by_scenario[scenario], key=self._ranks.__getitem__)]

    @cached_property
    def worst_first(self) -> Indices:
        """Positions by band, and within a band by frequency over tolerable frequency."""
        bands = sum((self.solution.band == band) * rank for rank, band in enumerate(judgement.BANDS))
        ratio = np.nan_to_num(self.solution.frequency / self.network.tolerable)
        return np.lexsort((-ratio, np.asarray(bands)))

    @cached_property
    def _ranks(self) -> Indices:
        return np.argsort(self.worst_first)

    def counts(self) -> dict[str, int]:
        """How many outcomes lie in each band, by their point values.

        Returns
        -------
        dict of str to int

        Examples
        --------
        The heater's 3.16e-4, 3.16e-5 and 3e-6 a year, against 1e-5:

        >>> import lopa_core as lopa
        >>> lopa.evaluate(lopa.load("heater")).counts()["intolerable"]
        2
        """
        return {band: int((self.solution.band == band).sum()) for band in judgement.BANDS}

    def to_records(self) -> list[dict[str, Any]]:
        """One mapping for each outcome, ready for JSON."""
        wiring, heads = self.network.wiring, self.network.heads
        ends = [(np.full(len(self), alpha), wiring.lower(alpha), wiring.upper(alpha)) for alpha in LEVELS]
        cuts = zip(np.array(ends).transpose(2, 0, 1).tolist(), self._columns["frequency"], strict=True)
        columns = self._columns | {
            "scenario": [head.scenario for head in heads],
            "outcome": [head.outcome for head in heads],
            "cuts": [None if frequency is None else rows for rows, frequency in cuts],
        }
        rows = zip(*(columns[key] for key in COLUMNS), strict=True)
        return [dict(zip(COLUMNS, row, strict=True)) for row in rows]

    def to_frame(self) -> "pd.DataFrame":
        """One row for each outcome, as `Study.results` describes."""
        import pandas as pd  # slow to import, and the command line does without it

        frame = pd.DataFrame(self.to_records(), columns=list(COLUMNS))
        return frame.astype({key: float for key in COLUMNS if key not in _TEXT_COLUMNS})
