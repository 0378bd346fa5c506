"""Evaluating 20,000 scenarios, against a plain Python loop over them that reaches the same results."""

import math
import time
from collections.abc import Callable
from itertools import cycle

from lopa_core import Results, Study, evaluate
from tests.reference import judge, questions

from .figures import Figure
from .generated import generated_data

_SCENARIOS = 20_000
_TARGET = 30


def run() -> list[Figure]:
    study = Study.from_data(generated_data(_SCENARIOS))
    settings = study.confidence, study.settings.redesign_rrf
    layer, pfds = study.layers["sif-0"], cycle(["SIL 1", "SIL 2"])

    def after_a_number_changed() -> None:
        layer.pfd = next(pfds)
        evaluate(study)

    again = _seconds(after_a_number_changed)
    results, asked = evaluate(study), questions(study)
    solver = _seconds(lambda: Results(results.network))
    gathering = _seconds(lambda: questions(study))
    judging = _seconds(lambda: [judge(question, *settings) for question in asked])
    for result, question in zip(results, asked, strict=True):
        for key, plain in judge(question, *settings).items():
            ours, slack = getattr(result, key), 1e-6 if key in ("possibility", "necessity") else 0
            if ours != plain and (isinstance(plain, str) or not math.isclose(ours, plain, abs_tol=slack)):
                raise AssertionError(f"{result.scenario}: {key} is {ours}, and {plain} in the plain loop.")
    return [
        _ratio("evaluate(study), after a number changed", again, gathering + judging),
        _ratio("the arithmetic alone, on both sides", solver, judging),
    ]


def _seconds(work: Callable[[], object]) -> float:
    """The least processor time of three runs."""
    times = []
    for _ in range(3):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def _ratio(what: str, ours: float, plain: float) -> Figure:
    measured = f"{plain / ours:.1f}× ({ours * 1000:,.0f} ms against {plain * 1000:,.0f} ms)"
    return Figure(f"{_SCENARIOS:,} scenarios: {what}", measured, f"≥ {_TARGET}×", plain / ours >= _TARGET)
