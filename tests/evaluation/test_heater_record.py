"""What the paper says of the heater besides its numbers."""

import pytest

from lopa_core import load


@pytest.mark.parametrize(
    ("key", "deviation", "alarm", "uncredited"),
    [
        ("S1", "No or less condensate flow", "FICAL-136", []),
        ("S2", "Less air flow", "PIAH-904", ["Pressure indicator"]),
        ("S3", "No or less fuel gas flow", "PAL-126", ["Alarm FRAL-142", "Valve TRCA-109V"]),
    ],
)
def test_each_scenario_has_its_deviation_alarm_and_uncredited_safeguards(key, deviation, alarm, uncredited):
    study = load("heater")
    (cause,) = study.scenarios[key].causes.values()
    layers = [study.layers[each] for each in cause.layers]
    assert study.scenarios[key].hazop.deviation == f"{deviation} (alarm {alarm})"
    assert layers[0] is study.layers["alarm"]
    assert [layer.label for layer in layers if not layer.credited] == uncredited
    assert all(layer.success for layer in layers if layer.credited)
