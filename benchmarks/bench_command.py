"""``lopa eval`` on a large site and on ten times that, each in a process of its own."""

import json
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from lopa_core import limits

from .figures import Figure
from .generated import generated_text

# Runs the command, and then reports on itself. Only Linux tells a process its own peak memory.
_PROGRAM = """
import json, pathlib, re, sys, time
from lopa_dashboard.cli import main
code = main(sys.argv[1:], standalone_mode=False)
status = pathlib.Path("/proc/self/status")
peak = int(re.search(r"VmHWM:\\s*(\\d+)", status.read_text())[1]) * 1024e-6 if status.exists() else None
print(json.dumps([code or 0, time.process_time(), peak, "panel" in sys.modules]), file=sys.stderr)
"""


class _Run(NamedTuple):
    seconds: float
    processor: float
    megabytes: float | None
    imports_panel: bool

    def __str__(self) -> str:
        memory = f"{self.megabytes:,.0f} MB" if self.megabytes else "memory not measured here"
        return f"{self.seconds:.1f} s ({self.processor:.1f} s of processor), {memory}"


def run() -> list[Figure]:
    site, tenfold = generated_text(2_000), generated_text(20_000)
    figures = []
    for flags in ((), ("--json",)):
        command, small, large = " ".join(["lopa eval", *flags]), _run(site, *flags), _run(tenfold, *flags)
        slower = large.seconds / small.seconds
        figures += [
            Figure(
                f"{command}, 2,000 scenarios",
                f"{small}, {'imports' if small.imports_panel else 'no'} Panel",
                "≤ 3 s, ≤ 300 MB, no Panel",
                small.seconds <= 3 and (small.megabytes or 0) <= 300 and not small.imports_panel,
            ),
            Figure(f"{command}, 20,000 scenarios", str(large), "", None),
            Figure("... time, against 2,000", f"{slower:.1f}×", "≤ 12×", slower <= 12),
        ]
        if small.megabytes and large.megabytes:
            larger = large.megabytes / small.megabytes
            figures.append(Figure("... memory, against 2,000", f"{larger:.1f}×", "≤ 12×", larger <= 12))
    past_a_limit = {
        "scenarios": generated_text(limits.SCENARIOS + 1),
        "entries": "layers:\n" + "".join(f"  k{n}: {{}}\n" for n in range(limits.ENTRIES)),
    }
    for what, text in past_a_limit.items():
        figures.append(Figure(f"refusing a file with too many {what}", str(_run(text, code=2)), "", None))
    return figures


def _run(text: str, *flags: str, code: int = 0) -> _Run:
    with TemporaryDirectory() as folder:
        (path := Path(folder, "study.yaml")).write_text(text, "utf-8")
        start = time.perf_counter()
        command = [sys.executable, "-c", _PROGRAM, "eval", str(path), *flags]
        done = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=True)
        seconds = time.perf_counter() - start
    ended, *measured = json.loads(done.stderr.splitlines()[-1])
    if ended != code:
        raise AssertionError(done.stderr.decode(errors="replace"))
    return _Run(seconds, *measured)
