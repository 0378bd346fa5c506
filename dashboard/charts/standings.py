"""An outcome's verdict as a mark. No plot may show a plain pass that the verdict does not give."""

from collections.abc import Iterable

from lopa_core.wording import STANDING_NAMES, Verdict

from .chart import Dot, Facts, Marker

ALLOWED = "Without the doubted credit"

_MARKERS: dict[str, Marker] = {
    "intolerable": "triangle",
    "doubted": "inverted_triangle",
    "unsure": "triangle",
    "incomplete": "square",
    "judged": "square",
    "alarp": "diamond",
    "acceptable": "circle",
}
_HOLLOW = ("unsure", "judged")


def standing_dot(
    standing: str, x: float = 0, y: float = 0, size: float = 15, tip: str = "", facts: Facts | None = None
) -> Dot:
    """An outcome's mark. Each standing has a colour and a shape of its own."""
    return Dot(x, y, standing, _MARKERS[standing], size, standing in _HOLLOW, tip, facts or {})


def standings_legend(standings: Iterable[str], *, every: bool = False) -> dict[str, Dot]:
    """The marks that the bands behind them do not explain, or ``every`` one."""
    present = set(standings) - (set() if every else {"intolerable", "alarp", "acceptable"})
    return {name: standing_dot(key) for key, name in STANDING_NAMES.items() if key in present}


def allowed_frequency(verdict: Verdict) -> float | None:
    """The frequency with only the credit that the checks allow, where that is another one."""
    allowed = verdict.allowed
    return allowed.frequency if allowed and allowed.frequency != verdict.result.frequency else None


def facts_of(verdict: Verdict) -> Facts:
    """What a dot that stands for an outcome says about it, besides its position."""
    keys = ("scenario", "outcome", "band", "tolerable", "lowest", "highest")
    return {key: getattr(verdict.result, key) for key in keys} | {"standing": verdict.standing}
