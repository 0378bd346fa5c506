"""The cheapest set of interacting alternatives on 200 scenarios."""

from random import Random
from time import perf_counter
from typing import Any

from lopa_core import Study, evaluate
from lopa_core.decide import cheapest_set

from .figures import Figure

_SCENARIOS = 200
_SECONDS = 5


def interacting_study(alternatives: int, layers_per_cause: int, seed: int = 0) -> Study:
    """Any scenario may use any of the shared layers, so the search cannot be split into small parts.

    Each alternative improves one layer and lowers five causes; every fourth also worsens a modifier, and
    every tenth excludes the one before it. The criteria are set so that a hidden set is just enough.
    """
    random = Random(seed)
    layers = {f"L{n}": {"pfd": "0.2..0.4..0.6", "test_interval": "1 yr"} for n in range(alternatives)}
    scenarios: dict[str, Any] = {
        f"S{n}": {
            "criterion": f"C{n}",
            "modifiers": {"ignition": "0.1..0.3"},
            "causes": {
                f"c{cause}": {
                    "frequency": f"~0.1..{random.uniform(1, 20):.1f}",
                    "layers": random.sample(list(layers), layers_per_cause),
                }
                for cause in range(3)
            },
        }
        for n in range(_SCENARIOS)
    }
    options = {}
    for n in range(alternatives):
        touched = random.sample(list(scenarios), 6)
        changes: dict[str, Any] = {
            key: {"causes": {"c0": {"enabling": {f"e{n}": 0.5}}}} for key in touched[1:]
        }
        if n % 4 == 0:
            changes[touched[0]] = {"modifiers": {"ignition": 0.5}}
        options[f"A{n}"] = {
            "cost": random.randrange(5, 100) * 1000,
            "layers": {f"L{n - (n % 10 == 9)}": {"pfd": f"~0.05..{0.2 + n / 1000:.3f}"}},
            "scenarios": changes,
        }
    data = {"layers": layers, "scenarios": scenarios, "alternatives": options}
    study = Study.from_data({"criteria": {f"C{n}": {"tolerable": 1} for n in range(_SCENARIOS)}, **data})
    hidden = [f"A{n}" for n in range(alternatives) if n % 10 != 9 and random.random() < 0.6]
    for result in evaluate(study.with_alternatives(*hidden)):
        study.criteria[result.criterion].tolerable = 2 * float(result.cuts(0.5)[0, 2])
    return study


def run() -> list[Figure]:
    figures = []
    for alternatives, per_cause, exact in ((20, 4, True), (20, 10, True), (20, 20, True), (30, 4, False)):
        study = interacting_study(alternatives, per_cause)
        start = perf_counter()
        best = cheapest_set(study)
        seconds = perf_counter() - start
        enough = all(
            result.decision == "maintain" for result in evaluate(study.with_alternatives(*best.chosen))
        )
        state = f"{len(best.chosen)} chosen, {'proven' if best.optimal else 'unproven'}"
        figures.append(
            Figure(
                f"Cheapest set: {alternatives} alternatives, {_SCENARIOS} scenarios, "
                f"3 causes of {per_cause} shared layers",
                f"{seconds:.1f} s ({state if enough else 'not enough'})",
                f"exact within {_SECONDS} s" if exact else "",
                best.optimal and enough and seconds <= _SECONDS if exact else None,
            )
        )
    return figures
