"""Seeded small studies whose alternatives use every kind of change, and brute force over them."""

from itertools import combinations
from random import Random

from lopa_core import LopaError, Study, evaluate

LAYERS = ("a", "b", "c", "d")
PARTS = {"parts": {"valve": {"undetected": "2e-5/h"}}}


def _range(random, low, high):
    start = low * (high / low) ** random.random()
    a, b, c = (f"{min(1, start * factor):.1e}" for factor in (1, 2, 4))
    return random.choice([a, f"{a}..{c}", f"{a}..{b}..{c}", f"~{a}..{c}"])


def _cause(random):
    frequency = random.choice(
        [
            _range(random, 0.05, 0.25),
            "2..5..20",
            {"events": 3, "exposure": "10 yr"},
            {"rate": "1e-4/h", "operating": "2000 h"},
            {"opportunities": "50/yr", "probability": "~1e-3..1e-2"},
        ]
    )
    cause = {"frequency": frequency, "layers": random.sample(LAYERS, random.randint(1, 3))}
    extras = [{}, {"enabling": {"full": "0.3..0.6"}}, {"modifiers": {"ignition": 1}}]
    return cause | random.choice(extras)


def _scenario(random):
    outcomes = {"fire": {"criterion": "fire", "modifiers": ["ignition"]}, "death": {"criterion": "death"}}
    return {
        "causes": {f"c{n}": _cause(random) for n in range(random.randint(1, 2))},
        "modifiers": {"ignition": _range(random, 0.05, 0.2), "presence": _range(random, 0.05, 0.2)},
    } | random.choice([{"criterion": "fire"}, {"criterion": "death"}, {"outcomes": outcomes}])


def _change(random, data, number):
    layer, key = random.choice(LAYERS), random.choice(list(data["scenarios"]))
    scenario = data["scenarios"][key]
    name = random.choice(list(scenario["causes"]))
    listed = scenario["causes"][name]["layers"]

    def here(change):
        return {"scenarios": {key: change}}

    def cause(change):
        return here({"causes": {name: change}})

    def of_layer(change):
        return {"layers": {layer: change}}

    new = {"layers": {f"new{number}": {"pfd": 0.01, "test_interval": "2 yr"}}}
    helpful = [
        of_layer({"pfd": _range(random, 1e-3, 1e-2)}),
        of_layer({"pfd": 0.002, "status": "credited"}),
        cause({"frequency": _range(random, 1e-3, 1e-2)}),
        cause({"enabling": {f"e{number}": 0.05}}),
        here({"modifiers": {f"m{number}": "0.01..0.1"}}),
        new | cause({"layers": [*listed, f"new{number}"]}),
        {"criteria": {random.choice(["fire", "death"]): {"tolerable": 0.02}}},
    ]
    other = [
        of_layer({"status": "rejected"}),
        of_layer({"test_interval": random.choice(["1 month", "10 yr", None])}),
        of_layer({"pfd": PARTS}),
        of_layer({"pfd": None}),
        cause({"frequency": {"events": 0, "exposure": "200 yr"}}),
        cause({"frequency": {"operating": "100 h"}}),
        cause({"frequency": None}),
        cause({"layers": listed[::-1]}),
        cause({"modifiers": {"ignition": None}}),
        cause({"modifiers": {"presence": 0.01}}),
        cause({"enabling": None}),
        cause(None),
        here(None),
        here({"causes": {"extra": _cause(random)}}),
        here({"modifiers": {"presence": None}}),
        here({"criterion": random.choice(["fire", "death", None])}),
        here({"criterion": None, "outcomes": {"leak": {"criterion": "fire", "modifiers": ["presence"]}}}),
        here({"outcomes": {"fire": None}}),
        here({"outcomes": {"fire": {"modifiers": None}}}),
        here({"outcomes": None, "criterion": "fire"}),
        {"scenarios": {f"added{number}": _scenario(random)}},
        {"criteria": {"death": {"shared_by": random.choice([1, 5, "all"])}}},
        {"criteria": {"fire": {"acceptable": 1e-3}}},
        {"criteria": {"fire": {"tolerable": 5e-4}}},
    ]
    return random.choice(helpful if random.random() < 0.55 else other)


def _merged(first, second):
    if not (isinstance(first, dict) and isinstance(second, dict)):
        return second
    return first | {key: _merged(first.get(key), value) for key, value in second.items()}


def random_study(seed, alternatives=5):
    random = Random(seed)
    data = {
        "confidence": random.choice([0.2, 0.5, 1]),
        "criteria": {
            "fire": {"tolerable": 2e-3},
            "death": {"tolerable": 1e-3, "shared_by": random.choice([1, "all"])},
        },
        "layers": {
            key: {
                "pfd": _range(random, 0.03, 0.2),
                "status": random.choice(["credited"] * 4 + ["proposed"]),
                "test_interval": random.choice(["1 yr", "4 yr", None]),
            }
            for key in LAYERS
        },
        "scenarios": {f"S{n}": _scenario(random) for n in range(3)},
    }
    study = Study.from_data(data)
    while (number := len(study.alternatives)) < alternatives:
        changes = _merged(_change(random, data, number), _change(random, data, number))
        study.alternatives[f"A{number}"] = {"cost": random.randrange(0, 8) * 500, **changes}
        try:
            with study.journal.trial():
                study.apply(f"A{number}")
        except LopaError:
            del study.alternatives[f"A{number}"]
    return study


def short_with(study, chosen):
    """The outcomes whose necessity is not shown to reach λ."""
    results = evaluate(study.with_alternatives(*chosen))
    return [(r.scenario, r.outcome) for r in results if r.necessity is None or r.necessity < study.confidence]


def brute_force(study):
    """The fewest outcomes that any set leaves short, and the least cost of such a set."""
    scores = []
    for size in range(len(study.alternatives) + 1):
        for chosen in combinations(study.alternatives, size):
            try:
                scores.append(
                    (len(short_with(study, chosen)), sum(study.alternatives[k].cost for k in chosen))
                )
            except LopaError:
                continue
    return min(scores)
