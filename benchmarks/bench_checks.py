"""The checks: on one scenario, as under a slider, and on a whole study."""

from functools import partial
from statistics import median
from time import process_time
from timeit import repeat

from lopa_core import Results, Study, evaluate
from lopa_core.checks import check

from .figures import Figure
from .generated import generated_data


def run() -> list[Figure]:
    figures = []
    for size, most in ((200, None), (2000, 1000.0)):
        study = Study.from_data(generated_data(size))
        figures += [
            _timed(f"Check one scenario of {size:,}", study, evaluate(study, "S1"), 200, 3.0),
            _timed(f"Check all {size:,} scenarios", study, evaluate(study), 1, most),
        ]
    return figures


def _timed(what: str, study: Study, results: Results, calls: int, most: float | None) -> Figure:
    rounds = repeat(partial(check, study, results), "import gc; gc.enable()", process_time, 5, calls)
    taken = 1000 * median(rounds) / calls
    target, met = ("", None) if most is None else (f"under {most:,.0f} ms", taken < most)
    return Figure(what, f"{taken:,.1f} ms of CPU", target, met)
