"""An outcome's verdict. The screen, the reports and the command line all take it from here."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..evaluation import OutcomeResult
from ..findings import Finding
from ..formulas.judgement import at_most
from ..model.judgement import Judgement
from .sentences import Words, write

STANDING_NAMES = {
    "intolerable": "Intolerable",
    "doubted": "Pass in doubt",
    "unsure": "Not sure enough",
    "incomplete": "Incomplete",
    "judged": "Judged by the team",
    "alarp": "Tolerable if ALARP",
    "acceptable": "Broadly acceptable",
}
"""Worst first: the four bands, and the standings that a band alone would misstate."""
STANDING_SIGNS = {
    "intolerable": "▲",
    "doubted": "!",
    "unsure": "△",
    "incomplete": "?",
    "judged": "■",
    "alarp": "◆",
    "acceptable": "●",
}
BAND_NAMES = {band: STANDING_NAMES[band] for band in ("intolerable", "incomplete", "alarp", "acceptable")}
BAND_SIGNS = {band: STANDING_SIGNS[band] for band in BAND_NAMES}
DECISION_NAMES = {"maintain": "Maintain the layers", "mitigate": "Reduce the risk", "redesign": "Redesign"}


def standing(
    band: ArrayLike, rrf: ArrayLike, allowed_band: ArrayLike, allowed_rrf: ArrayLike
) -> NDArray[np.str_]:
    """Where outcomes stand: their band, unless that would show a pass that does not hold.

    Parameters
    ----------
    band, rrf : array_like
        The band of the point value, and the exact minimum RRF at the study's λ.
    allowed_band, allowed_rrf : array_like
        The same, with only the credit that the checks allow.

    Examples
    --------
    >>> standing("alarp", [1, 91, 1], ["alarp", "alarp", "intolerable"], [1, 91, 5]).tolist()
    ['alarp', 'unsure', 'doubted']
    """
    band = np.asarray(band)
    return np.select(
        [
            (band == "intolerable") | (band == "incomplete"),
            np.asarray(allowed_band) == "intolerable",
            np.asarray(rrf) > 1,
            np.asarray(allowed_rrf) > 1,
        ],
        [band, np.asarray("doubted"), np.asarray("unsure"), np.asarray("doubted")],
        np.where(np.asarray(allowed_band) == "alarp", "alarp", band),
    )


def holds(judgement: Judgement, frequency: float) -> bool:
    """Whether a judgement stands at this frequency, per year. Only one of "tolerable" lapses as it rises."""
    return judgement.choice == "reduce" or bool(at_most(frequency, float(judgement.frequency or 0)))


@dataclass(frozen=True)
class Verdict:
    """One outcome's standing and its words.

    `lopa_core.checks.Verdicts` makes it with all that the checks know. Made from a result alone, it
    still tells a pass from one that is short at the study's λ.

    Parameters
    ----------
    result : OutcomeResult
    allowed : OutcomeResult, optional
        The same outcome with only the credit that the checks allow, where they doubt any.
    doubts : tuple of Finding
        The open warnings that lie between the two.
    functions : frozenset of str
        The ids of the layers that are safety instrumented functions.
    judgement : Judgement, optional
        The team's, where the outcome has a frequency and no tolerable frequency.
    exceeded : str
        A sentence on the total that the outcome shares, where that is exceeded.

    Examples
    --------
    >>> import lopa_core as lopa
    >>> verdict = Verdict(lopa.evaluate(lopa.load("heater")).governing("S3"))
    >>> verdict.result.band, verdict.name, verdict.words.brief
    ('alarp', 'Not sure enough', 'Needs 1.3× with uncertainty')
    """

    result: OutcomeResult
    allowed: OutcomeResult | None = None
    doubts: tuple[Finding, ...] = ()
    functions: frozenset[str] = frozenset()
    judgement: Judgement | None = None
    exceeded: str = ""

    @cached_property
    def standing(self) -> str:
        """A key of `STANDING_NAMES`. It is also the name of its colour and its style."""
        if self.judgement and holds(self.judgement, self.result.frequency or 0):
            return "judged"
        claimed, allowed = self.result, self.allowed or self.result
        return str(standing(claimed.band, claimed.mrrf_exact or 1, allowed.band, allowed.mrrf_exact or 1))

    @property
    def name(self) -> str:
        return STANDING_NAMES[self.standing]

    @property
    def sign(self) -> str:
        return STANDING_SIGNS[self.standing]

    @property
    def passes(self) -> bool:
        """Whether it is a plain, calculated pass: on its point value, at λ, and with no doubted credit."""
        return self.standing in ("alarp", "acceptable")

    @property
    def decision(self) -> str:
        """What the fuzzy value calls for, in words. Empty for an incomplete outcome."""
        if self.standing == "doubted" and self.result.decision == "maintain":
            return "Settle the doubt"
        return DECISION_NAMES.get(self.result.decision or "", "")

    @property
    def doubted_layers(self) -> set[str]:
        """The ids of the layers whose credit an open warning limits or takes away."""
        return {place[1] for finding in self.doubts for place in finding.doubted if place[0] == "layers"}

    @cached_property
    def words(self) -> Words:
        return write(self)
