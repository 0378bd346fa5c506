"""What closes a gap, in an engineer's words: one more layer, or a better trip."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from ..evaluation import OutcomeResult
from ..formulas.judgement import at_most, required_sil
from ..formulas.possibility import upper_end
from .numbers import at_best, number, rrf

_PFDS = np.array([float(f"{digits}e-{power}") for power in range(6, 1, -1) for digits in range(10, 100)])
"""Every PFD of two digits that a SIL covers, rising."""


def remedy(result: OutcomeResult, functions: Collection[str] = ()) -> str:
    """The layer that brings an outcome to the study's λ, and the one for its point value if that differs.

    Parameters
    ----------
    result : OutcomeResult
    functions : collection of str
        The ids of the layers that are safety instrumented functions. One that could do it alone is named.

    Returns
    -------
    str
        Nothing where there is no gap.

    Examples
    --------
    >>> import lopa_core as lopa
    >>> remedy(lopa.evaluate(lopa.load("hexane")).governing("1b"))
    'That takes a further independent function of SIL 1 (PFD ≤ 0.01).'
    """
    if result.mrrf_exact is None or result.required_rrf is None or result.decision == "maintain":
        return ""
    words = f"That takes {further_layer(result.mrrf_exact)}"
    better = _better_function(result, functions, 1 - result.confidence)
    if better:
        words += f", or '{better[0]}' at {_with_sil(better[1])}"
    if result.band != "intolerable" or rrf(result.required_rrf) == rrf(result.mrrf_exact):
        return f"{words}."
    words += f". Before uncertainty: a {_layer(result.required_rrf)}"
    at_point = _better_function(result, functions, 1)
    if at_point:
        subject = "that trip" if better and better[0] == at_point[0] else f"'{at_point[0]}'"
        words += f", or {subject} at {_with_sil(at_point[1])}"
    return f"{words}."


def further_layer(gap: float) -> str:
    """The layer that closes a gap. Its SIL is no statement on the trips that are there already.

    >>> further_layer(505)
    'a further independent function of SIL 2 (PFD ≤ 1.9×10⁻³)'
    """
    return f"a further independent {_layer(gap)}"


def _layer(gap: float) -> str:
    sil, pfd = str(required_sil(gap)), f"PFD ≤ {at_best(1 / gap)}"
    if sil == "below SIL 1":
        return f"layer ({pfd}, below SIL 1)"
    return f"function beyond SIL 4 ({pfd})" if sil == "beyond SIL 4" else f"function of {sil} ({pfd})"


def _with_sil(pfd: float) -> str:
    return f"{number(pfd)}, which is {required_sil(1 / pfd)}"


def _better_function(
    result: OutcomeResult, functions: Collection[str], alpha: float
) -> tuple[str, float] | None:
    """The function that closes the gap with the highest PFD, the other inputs at their upper end for α."""
    network, index = result._network, result._index
    numbers = sorted({number for chain in network.chains_of(index) for number in chain.inputs})
    inputs = [network.inputs[number] for number in numbers]
    rows = [row for row, each in enumerate(inputs) if each.kind == "layer" and each.place[1] in functions]
    if not rows:
        return None
    whole = network.wiring.take(np.array([index]))
    kept = [*numbers, len(network.inputs)]  # this outcome's rows alone, so that a large study costs no more
    links = np.searchsorted(kept, whole.links)
    wiring = replace(whole, corners=whole.corners[kept], caps=whole.caps[kept], links=links)
    ends = np.asarray(upper_end(wiring.corners[:, 2], wiring.corners[:, 3], alpha))
    found = []
    for row in rows:
        values = np.repeat(ends[:, None], len(_PFDS), axis=1)
        values[row] = _PFDS
        enough = _PFDS[at_most(wiring.frequency(values)[0], network.tolerable[index])]
        if len(enough):
            found.append((inputs[row].name, float(enough[-1])))
    return max(found, key=lambda each: each[1], default=None)
