import pytest

from lopa_core import Study, check, evaluate
from lopa_core.checks import accept


def study_with(scenarios=1, frequency=1, **window):
    causes = {"surge": {"frequency": frequency, "layers": ["trip"]}}
    return Study(
        criteria={"fire": {"tolerable": 0.02}},
        layers={"trip": {"pfd": 0.01, **window}},
        scenarios={f"S{n}": {"criterion": "fire", "causes": causes} for n in range(scenarios)},
    )


def found(study, results=None):
    return [finding for finding in check(study, results) if finding.code == "bypass-risk"]


@pytest.mark.parametrize(
    ("inputs", "said"),
    [
        # At one demand a year, a chance of 1e-3 allows 8.76 h.
        ({"bypass": "8.7 h", "bypass_chance": 1e-3}, None),
        ({"bypass": "8.8 h", "bypass_chance": 1e-3}, "where 1×10⁻³ is accepted"),
        # A share s of the year gives 0.01 (1 − s) + s, which reaches 0.02 at 88.5 h.
        ({"bypass": "88 h"}, None),
        ({"bypass": "89 h"}, "Intolerable"),
        ({"bypass": "12 h", "bypass_rate": "0.01/h"}, "to 0.13 /yr: Intolerable"),
        # At λ = 0.5 the cause counts as 1.9, and 1.9 × (0.01 + 0.99 × 12 / 8760) is 0.0216.
        ({"bypass": "12 h", "frequency": "1..1..2.8"}, "Not sure enough"),
        ({"bypass": "89 h", "frequency": 3}, None),  # intolerable in any year
        ({"bypass": "89 h", "status": "proposed"}, None),
    ],
)
def test_a_bypass_is_questioned_when_it_is_too_long_or_costs_a_pass(inputs, said):
    assert [said in finding.message for finding in found(study_with(**inputs))] == [True] * bool(said)


def test_one_scenario_bears_only_its_share_of_the_windows_own_rate():
    study = study_with(2, bypass="12 h", bypass_rate="0.001/h")  # 0.01 + 0.012 / 2 passes; + 0.012 would not
    assert not found(study, evaluate(study, "S0"))


def test_accepting_a_bypass_does_not_accept_a_longer_one():
    study = study_with(bypass="100 h")
    accept(study, found(study)[0], "A watch is posted")
    assert not found(study)[0].is_open_warning
    study.layers["trip"].bypass = "200 h"
    assert found(study)[0].is_open_warning
