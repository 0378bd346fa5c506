"""A seeded, made-up study of any size: up to 3 causes of 4 layers for each scenario, all inputs fuzzy."""

from random import Random
from typing import Any

import yaml

_LAYERS = (("bpcs", 0.1, 0.3), ("alarm", 0.1, 0.3), ("sif", 1e-3, 3e-2), ("relief", 3e-3, 3e-2))
_CRITERIA = {
    "fire": {"name": "Serious fire", "tolerable": "1e-5", "acceptable": "1e-7"},
    "fatality": {"name": "One fatality", "tolerable": "1e-6", "acceptable": "1e-8"},
    "fatalities": {"name": "Several fatalities", "tolerable": "1e-7", "acceptable": "1e-9"},
}


def generated_data(scenarios: int, seed: int = 0) -> dict[str, Any]:
    """The study as `Study.from_data` takes it. There is one layer for each scenario, shared by neighbours."""
    random = Random(seed)
    groups = max(1, scenarios // len(_LAYERS))
    layers = {
        f"{kind}-{group}": {"kind": kind, "pfd": _fuzzy(random, low, high), "test_interval": "1 yr"}
        for group in range(groups)
        for kind, low, high in _LAYERS
    }
    random.seed(seed + 5)  # so that the first scenarios are alike in a study of any size
    return {
        "title": f"Generated study of {scenarios} scenarios",
        "criteria": {key: dict(criterion) for key, criterion in _CRITERIA.items()},
        "layers": layers,
        "scenarios": {f"S{n + 1}": _scenario(random, n, groups) for n in range(scenarios)},
    }


def generated_text(scenarios: int, seed: int = 0) -> str:
    """The same study as the text of a study file."""
    data = {"format": 1, **generated_data(scenarios, seed)}
    dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
    return yaml.dump(data, Dumper=dumper, sort_keys=False, default_flow_style=None)


def _scenario(random: Random, number: int, groups: int) -> dict[str, Any]:
    causes = {
        f"cause-{cause + 1}": {
            "frequency": _fuzzy(random, 0.01, 1.0),
            "layers": [f"{kind}-{(number // len(_LAYERS) + cause) % groups}" for kind, _, _ in _LAYERS],
        }
        for cause in range(random.randint(1, 3))
    }
    return {
        "name": f"Scenario {number + 1}",
        "criterion": random.choice(list(_CRITERIA)),
        "causes": causes,
        "modifiers": {"ignition": _fuzzy(random, 0.05, 0.3)},
    }


def _fuzzy(random: Random, low: float, high: float) -> str:
    """A geometric triangle, an interval or a triangle that starts between ``low`` and ``high``."""
    start = low * (high / low) ** random.random()
    a, b, c = (f"{start * factor:.2g}" for factor in (1, 1.7, 3))
    return random.choice([f"~{a}..{c}", f"{a}..{c}", f"{a}..{b}..{c}"])
