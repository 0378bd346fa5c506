"""Studies of one scenario, written in a line or two."""

from lopa_core import Study, evaluate
from lopa_core.checks import check

CAUSE = ("scenarios", "s", "causes", "c")


def small(frequency="0.1", layers=None, *, cause=None, scenario=None, tolerable="1e-4", **rest):
    """Scenario ``s`` has the cause ``c``, which meets all the layers in order. A layer may be its PFD."""
    layers = {key: data if isinstance(data, dict) else {"pfd": data} for key, data in (layers or {}).items()}
    own = {"frequency": frequency, "layers": list(layers), **(cause or {})}
    scenario = dict(scenario or {})
    scenario["causes"] = {"c": own, **scenario.get("causes", {})}
    if "outcomes" not in scenario:
        scenario.setdefault("criterion", "harm")
    scenarios = {"s": scenario, **rest.pop("scenarios", {})}
    criteria = {"harm": {"tolerable": tolerable}}
    return Study.from_data({"criteria": criteria, "layers": layers, "scenarios": scenarios, **rest})


def result_of(study):
    return evaluate(study)[0]


def warnings(study, results=None):
    return [finding for finding in check(study, results) if finding.level == "warning"]
