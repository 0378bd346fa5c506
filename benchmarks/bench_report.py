"""A report on 200 scenarios with 10 alternatives, in each format."""

from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter, process_time

from lopa_core import Study
from lopa_dashboard import report

from .figures import Figure
from .generated import generated_data

_SCENARIOS, _ALTERNATIVES, _MOST_SECONDS = 200, 10, 60


def run() -> list[Figure]:
    better = {f"a{n}": {"cost": 1e4, "layers": {f"sif-{n}": {"pfd": "SIL 3"}}} for n in range(_ALTERNATIVES)}
    study = Study.from_data({**generated_data(_SCENARIOS), "alternatives": better})
    with TemporaryDirectory() as folder:
        return [_timed(study, Path(folder, f"report.{suffix}")) for suffix in ("html", "pdf", "pptx")]


def _timed(study: Study, path: Path) -> Figure:
    start, busy = perf_counter(), process_time()
    report(study, path)
    taken, busy = perf_counter() - start, process_time() - busy
    measured = f"{taken:.1f} s ({busy:.1f} s of CPU), {path.stat().st_size / 1e6:.1f} MB"
    what = f"Report on {_SCENARIOS} scenarios as {path.suffix}"
    return Figure(what, measured, f"under {_MOST_SECONDS} s", taken < _MOST_SECONDS)
