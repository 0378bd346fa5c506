"""Saving, exporting and importing 2,000 scenarios, here and on the first release."""

import json
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from .figures import Figure
from .generated import generated_text
from .released import copy_packages, released

_RUNS = 3
# Each step runs in a new process, for its peak memory. Only Linux tells a process its own. The workbook is
# read in a child process, which counts too.
_SCRIPT = """
import json, os, pathlib, re
import lopa_core as lopa
from lopa_core.files import exporting, importing
try:
    from lopa_core.files.documents.document import Document
except ImportError:
    from lopa_core.files.document import Document

{before}
busy = sum(os.times()[:4])
{measured}
busy, status, peak = sum(os.times()[:4]) - busy, pathlib.Path("/proc/self/status"), float("nan")
if status.exists():
    from resource import RUSAGE_CHILDREN, getrusage
    own = int(re.search(r"VmHWM:\\s*(\\d+)", status.read_text())[1])
    peak = max(own, getrusage(RUSAGE_CHILDREN).ru_maxrss) * 1024e-6
print(json.dumps([busy, peak]))
"""
_OPEN_AND_EDIT = """
document = Document.open("study.yaml")
document.study.scenarios["S1000"].name += " edited"
"""
_STEPS = {
    "Save after one edit": (_OPEN_AND_EDIT, "document.save()"),
    "Export to xlsx": ("study = lopa.load('study.yaml')", "lopa.save(study, 'study.xlsx')"),
    "Import that xlsx": ("", "lopa.load('study.xlsx')"),
}
_TARGETS = {"Save after one edit": (0.2, None), "Export to xlsx": (0.5, 0.5), "Import that xlsx": (0.5, 0.5)}
"""The most time and memory, as shares of the first release's."""


def run() -> list[Figure]:
    ours, theirs = _measure_all(None), _measure_all(released()) if released() else None
    figures = []
    for what, (seconds, peak) in ours.items():
        figures.append(Figure(f"{what}, 2,000 scenarios", f"{seconds:.2f} s of CPU, {peak:.0f} MB", "", None))
        if theirs is None:
            continue
        for name, now, then, most in zip(
            ("time", "memory"), ours[what], theirs[what], _TARGETS[what], strict=True
        ):
            if most:
                words = f"{now:.3g} / {then:.3g} = {now / then:.2f}×"
                figures.append(
                    Figure(f"... {name}, against the release", words, f"≤ {most}×", now <= most * then)
                )
    return figures


def _measure_all(checkout: Path | None) -> dict[str, list[float]]:
    """For each step, the seconds and megabytes of its quickest run."""
    with TemporaryDirectory() as folder:
        Path(folder, "study.yaml").write_text(generated_text(2_000), encoding="utf-8")
        if checkout:
            copy_packages(checkout, folder)
        return {what: min(_measure(*step, folder) for _ in range(_RUNS)) for what, step in _STEPS.items()}


def _measure(before: str, measured: str, folder: str) -> list[float]:
    command = [sys.executable, "-c", _SCRIPT.format(before=before, measured=measured)]
    done = subprocess.run(command, cwd=folder, capture_output=True, check=True)
    return [float(number) for number in json.loads(done.stdout)]
