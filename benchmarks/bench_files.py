"""Saving, exporting and importing 2,000 scenarios. Each runs in a new process, for its peak memory."""

import json
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from .figures import Figure
from .generated import generated_text

_SCENARIOS = 2_000
_SCRIPT = """
import json, os, sys, time
import psutil
import lopa_core as lopa
from lopa_core.files import exporting, formats
from lopa_core.files.documents.document import Document

def seconds():
    return sum(os.times()[:4])

{before}
held, start, busy = psutil.Process().memory_info().rss, time.perf_counter(), seconds()
{measured}
taken, busy = time.perf_counter() - start, seconds() - busy
if sys.platform == "win32":
    peak = psutil.Process().memory_info().peak_wset
else:
    from resource import RUSAGE_CHILDREN, RUSAGE_SELF, getrusage
    peaks = (getrusage(whose).ru_maxrss for whose in (RUSAGE_SELF, RUSAGE_CHILDREN))
    peak = max(peaks) * (1 if sys.platform == "darwin" else 1024)
print(json.dumps([taken, busy, peak / 1e6, held / 1e6]))
"""
_OPEN_AND_EDIT = """
document = Document.open("study.yaml")
document.study.scenarios["S1000"].name = "Edited"
"""
_STEPS = {
    "Open the study file": ("", "lopa.load('study.yaml')"),
    "Save after one edit": (_OPEN_AND_EDIT, "document.save()"),
    "Export to xlsx": ("study = lopa.load('study.yaml')", "lopa.save(study, 'study.xlsx')"),
    "Import that xlsx": ("", "lopa.load('study.xlsx')"),
}
_MOST_OPENINGS = {"Save after one edit": 0.65, "Export to xlsx": 6.8, "Import that xlsx": 4.0}
"""The targets, in times that it takes to open the study file, so that they hold on any computer. They are
a fifth, a half and a half of what the first release takes."""


def run() -> list[Figure]:
    with TemporaryDirectory() as folder:
        Path(folder, "study.yaml").write_text(generated_text(_SCENARIOS), encoding="utf-8")
        measured = {what: _measure(*step, folder) for what, step in _STEPS.items()}
    opening, figures = measured["Open the study file"][1], []
    for what, (taken, busy, peak, held) in measured.items():
        words = (
            f"{taken:.2f} s ({busy:.2f} s of CPU, {busy / opening:.1f}×), peak {peak:.0f} MB from {held:.0f}"
        )
        most = _MOST_OPENINGS.get(what)
        target, met = (f"at most {most:g}× opening", busy <= most * opening) if most else ("", None)
        figures.append(Figure(f"{what}, {_SCENARIOS:,} scenarios", words, target, met))
    return figures


def _measure(before: str, measured: str, folder: str) -> list[float]:
    command = [sys.executable, "-c", _SCRIPT.format(before=before, measured=measured)]
    done = subprocess.run(command, cwd=folder, capture_output=True, check=True)
    return [float(number) for number in json.loads(done.stdout)]
