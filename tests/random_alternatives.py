"""Seeded small studies whose alternatives use every kind of change, and brute force over them."""

from itertools import combinations
from random import Random

from lopa_core import LopaError, Study, evaluate
from lopa_core.checks import allowed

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
    fire = {"criterion": "fire", "modifiers": ["ignition"], "layers": random.choice([[], ["deluge"]])}
    outcomes = {"fire": fire, "death": {"criterion": "death"}}
    presence = random.choice([_range(random, 0.05, 0.2), {"use": "bay"}])
    return {
        "causes": {f"c{n}": _cause(random) for n in range(random.randint(1, 2))},
        "modifiers": {"ignition": _range(random, 0.05, 0.2), "presence": presence},
    } | random.choice([{"criterion": "fire"}, {"criterion": "death"}, {"outcomes": outcomes}])


def _change(random, data, number):
    layer, key = random.choice(LAYERS), random.choice(list(data["scenarios"]))
    scenario = data["scenarios"][key]
    name = random.choice(list(scenario["causes"]))
    listed = scenario["causes"][name]["layers"]

    tested = data["layers"][layer]["test_interval"]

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
        {"modifiers": {"bay": random.choice([0.02, 0.05])}},
        {"layers": {"deluge": {"pfd": 0.02}}},
        {"words": {"good": random.choice([0.01, "0.01..0.03"])}},
        of_layer({"pfd": "good"}),
        here({"outcomes": {"death": {"layers": ["deluge"]}}}),
        new | cause({"layers": [*listed, f"new{number}"]}),
        {"criteria": {random.choice(["fire", "death"]): {"tolerable": 0.02}}},
    ]
    other = [
        of_layer({"status": "rejected"}),
        of_layer({"test_interval": random.choice(["1 month", "10 yr", None]) if tested else None}),
        of_layer({"pfd": PARTS}),
        of_layer({"pfd": None}),
        cause({"frequency": {"events": 0, "exposure": "200 yr"}}),
        cause({"frequency": {"operating": "100 h"}}),
        cause({"frequency": None}),
        cause({"layers": listed[::-1]}),
        cause({"modifiers": {"ignition": None}}),
        cause({"modifiers": {"presence": 0.01}}),
        cause({"modifiers": {"presence": {"use": "bay"}}}),
        here({"modifiers": {"presence": random.choice([0.05, {"use": "bay"}])}}),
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


def _doubtful_change(random, data, number):
    """A change that opens or closes a warning, or bears on a shared total."""
    layer, key = random.choice(LAYERS), random.choice(list(data["scenarios"]))
    cause = random.choice(list(data["scenarios"][key]["causes"]))
    of_layer = [
        {"uses": random.choice([["LT-1"], [f"LT-{number + 2}"]])},
        {"kind": random.choice(["alarm", "bpcs", "sif"])},
        {"pfd": 0.001},
        {"pfd": 1e-9},
        {"status": "credited", "uses": ["LT-1"]},
        {"pfd": 0.01, "accepted": {"operator-credit": "Two operators."}},
    ]
    of_cause = [
        {"uses": ["LT-9"]},
        {"kind": "bpcs", "frequency": 1e-3},
        {"frequency": 1e-12},
        {"enabling": {f"never{number}": 0}},
        {"modifiers": {"presence": 1e-4}},
        {"accepted": {"shared-equipment": "Separate taps."}},
    ]
    return random.choice(
        [
            *({"layers": {layer: change}} for change in of_layer),
            *({"scenarios": {key: {"causes": {cause: change}}}} for change in of_cause),
            {"criteria": {"fire": {"tolerable": 5}}},
        ]
    )


def _add_doubts(random, data):
    data["criteria"]["fire"]["shared_by"] = random.choice([1, 2])
    for layer in data["layers"].values():
        layer["kind"] = random.choice(["alarm", "bpcs", "bpcs", "sif"])
        layer["uses"] = random.choice([[], ["LT-1"]])
    for scenario in data["scenarios"].values():
        for cause in scenario["causes"].values():
            cause["uses"] = random.choice([[], [], ["LT-1"]])


def random_study(seed, alternatives=5, doubtful=False):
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
            for key in (*LAYERS, "deluge")
        },
        "words": {"good": "0.1..0.2"},
        "modifiers": {"bay": random.choice(["0.1..0.3", "good"])},
        "scenarios": {f"S{n}": _scenario(random) for n in range(3)},
    }
    if doubtful:
        _add_doubts(random, data)
    study = Study.from_data(data)
    second = _doubtful_change if doubtful else _change
    while (number := len(study.alternatives)) < alternatives:
        changes = _merged(_change(random, data, number), second(random, data, number))
        study.alternatives[f"A{number}"] = {"cost": random.randrange(0, 8) * 500, **changes}
        try:
            with study.journal.trial():
                study.apply(f"A{number}")
        except LopaError:
            del study.alternatives[f"A{number}"]
    return study


def short_with(study, chosen):
    """The outcomes whose necessity is not shown to reach λ, on the credit that the checks allow."""
    return _gaps(study.with_alternatives(*chosen))[0]


def _gaps(study):
    """Those outcomes, and the totals that are used by more outcomes than share them, and are exceeded."""
    results, level = list(allowed(study)), study.confidence
    incomplete = {(r.scenario, r.outcome) for r in evaluate(study) if r.necessity is None}
    short = [
        (r.scenario, r.outcome)
        for r in results
        if (r.scenario, r.outcome) in incomplete or r.necessity < level
    ]
    exceeded = []
    for key, criterion in study.criteria.items():
        users = [r for r in results if r.criterion == key]
        if criterion.shared_by not in (1, "all") and len(users) > criterion.shared_by:
            total = sum(r.cuts(1 - level)[0, 2] for r in users if r.frequency is not None)
            exceeded += [key] if total > criterion.tolerable.point * (1 + 1e-9) else []
    return short, exceeded


def brute_force(study):
    """The fewest outcomes and totals that any set leaves short, and the least cost of such a set."""
    scores = []
    for size in range(len(study.alternatives) + 1):
        for chosen in combinations(study.alternatives, size):
            try:
                short, exceeded = _gaps(study.with_alternatives(*chosen))
            except LopaError:
                continue
            scores.append((len(short) + len(exceeded), sum(study.alternatives[k].cost for k in chosen)))
    return min(scores)
