"""A safety function's PFD, part by part."""

from dataclasses import dataclass

from .. import wording
from ..formulas.voting import REDUNDANT, achieved_sil, common_cause_pfd
from ..model import Layer, Part, Parts

CAVEAT = "An estimate for what-ifs, by IEC 61508-6 Annex B for low demand. It is no SIL verification."


@dataclass(frozen=True)
class PartResult:
    id: str
    name: str
    voting: str
    pfd: float
    share: float
    """Of the whole function's PFD."""
    common_cause: float | None
    """How much of ``pfd`` is common cause. None for a group with no redundancy."""


@dataclass(frozen=True)
class Breakdown:
    pfd: float
    parts: tuple[PartResult, ...]

    @property
    def sil(self) -> int:
        """The SIL whose PFD range holds the result: 0 where it is short of SIL 1."""
        return achieved_sil(self.pfd)

    @property
    def summary(self) -> str:
        edges = [10.0**-self.sil, 10.0 ** -(self.sil + 1)]
        band = f"low enough for SIL {self.sil}" if self.sil else "short of SIL 1"
        said = [f"PFD {wording.number(self.pfd, 3, edges)}, {band}."]
        largest = max(self.parts, key=lambda part: part.pfd)
        if len(self.parts) > 1:
            said.append(f"'{largest.name}' gives {_percent(largest.share)} of it.")
        if largest.common_cause:
            said.append(
                f"Common cause is {_percent(largest.common_cause / largest.pfd)} of '{largest.name}'."
            )
        return " ".join(said)


def breakdown(layer: Layer) -> Breakdown | None:
    """Split a safety function's PFD into its parts, which add. Show `CAVEAT` with it.

    Parameters
    ----------
    layer : Layer

    Returns
    -------
    Breakdown or None
        None where the PFD is simply stated. See `formulas.voting.voted_pfd` for each part's PFD.

    Examples
    --------
    >>> parts = {"sensor": {"undetected": "5e-7/h"}, "valve": {"undetected": "1.5e-6/h"}}
    >>> found = breakdown(Layer(pfd={"parts": parts}, test_interval="8760 h"))
    >>> round(found.pfd, 9), round(found.parts[1].share, 9)  # λDU × T / 2
    (0.00876, 0.75)
    """
    if not isinstance(layer.pfd, Parts) or layer.test_interval is None:
        return None
    interval = layer.test_interval.point
    total = layer.pfd.pfd(interval)
    return Breakdown(total, tuple(_part(part, interval, total) for part in layer.pfd.parts.values()))


def _part(part: Part, interval: float, total: float) -> PartResult:
    common = common_cause_pfd(test_interval=interval, **part.reliability())
    pfd = part.pfd(interval)
    return PartResult(
        part.id, part.label, part.voting, pfd, pfd / total, common if part.voting in REDUNDANT else None
    )


def _percent(share: float) -> str:
    return f"{wording.number(100 * share, edges=[100])}%"
