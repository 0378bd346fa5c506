"""Live what-ifs in the HTML report: what its script is told of each scenario, and the script itself.

`engine.js` repeats the arithmetic of `lopa_core.evaluation` for the point value and the cut at the study's λ.
It runs none of the checks, so it never gives a plain pass.
"""

import json
import math
from collections.abc import Sequence
from pathlib import Path

from lopa_core import Study, wording
from lopa_core.checks.layers import claim_limit
from lopa_core.evaluation import Step
from lopa_core.wording import Verdict

from ...legible import legible
from ..form import is_of_frequency

_FOLDER = Path(__file__).parent


def script() -> str:
    standings = {key: [sign, wording.STANDING_NAMES[key]] for key, sign in wording.STANDING_SIGNS.items()}
    files = [(_FOLDER / f"{name}.js").read_text("utf-8") for name in ("engine", "words", "drawing", "page")]
    return "\n".join([f"const STANDINGS = {json.dumps(standings)}", *files])


def style() -> str:
    return (_FOLDER / "live.css").read_text("utf-8")


def live_data(study: Study, verdicts: Sequence[Verdict]) -> str:
    """One scenario as JSON, from the verdicts on its outcomes. The first of them is the one to plot.

    An input has the same key in every scenario that shares it. A chain lists positions among the inputs.
    """
    steps = {_key(step): step for v in verdicts for cause in v.result.causes for step in cause.steps}
    positions = {key: position for position, key in enumerate(steps)}
    causes = study.scenarios[verdicts[0].result.scenario].causes
    outcomes = [
        _outcome(verdict)
        | {"chains": [[positions[_key(step)] for step in cause.steps] for cause in verdict.result.causes]}
        for verdict in verdicts
    ]
    data = {
        "confidence": study.confidence,
        "causes": [legible(cause.label) for cause in causes.values()],
        "inputs": [_input(study, step) for step in steps.values()],
        "outcomes": outcomes,
    }
    return json.dumps(data, separators=(",", ":"), allow_nan=False)


def _key(step: Step) -> str:
    return json.dumps([*step.place, step.key])


def _input(study: Study, step: Step) -> dict[str, object]:
    data: dict[str, object] = {"key": _key(step), "kind": step.kind, "name": legible(step.name)}
    data["group"] = "initiating" if is_of_frequency(step) else step.kind
    if step.value:
        data |= {"point": step.value.point, "top": step.value.d}
    if step.place[0] == "scenarios" and step.place[2] == "causes":
        data["cause"] = list(study.scenarios[step.place[1]].causes).index(step.place[3])
    if step.kind == "layer":
        layer = study.layers[step.id]
        data |= {"status": layer.status, "least": claim_limit(study, layer).pfd}
        if math.isfinite(cap := layer.demand_cap):
            data["cap"] = cap
    return data


def _outcome(verdict: Verdict) -> dict[str, object]:
    result, judgement = verdict.result, verdict.judgement
    return {
        "name": legible(result.name),
        "tolerable": result.tolerable,
        "acceptable": result.acceptable,
        "standing": verdict.standing,
        "warnings": list(dict.fromkeys(finding.title for finding in verdict.doubts)),
        "judgement": judgement and {"choice": judgement.choice, "frequency": float(judgement.frequency or 0)},
    }
