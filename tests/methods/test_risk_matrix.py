"""The risk matrix, and the check on the order of the criteria."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lopa_core as lopa
from lopa_core.checks import Verdicts
from lopa_core.methods.risk_matrix import receptors, risk_matrix


def study_of(frequencies, **criteria):
    """A scenario for each criterion and frequency, with two layers of 0.1 and a modifier of 0.5."""
    scenarios = {
        f"{key}{n}": {
            "criterion": key,
            "causes": {"cause": {"frequency": repr(frequency * 200), "layers": ["a", "b"]}},
            "modifiers": {"ignition": 0.5},
        }
        for key in criteria
        for n, frequency in enumerate(frequencies)
    }
    layers = {"a": {"pfd": 0.1}, "b": {"pfd": 0.1}}
    return lopa.Study.from_data({"criteria": criteria, "layers": layers, "scenarios": scenarios})


def test_an_outcome_lies_in_one_cell_before_its_layers_and_in_one_after():
    study = study_of(
        [2e-4],
        death={"receptor": "People", "severity": 4, "tolerable": 3e-3, "shared_by": 10},
        injury={"receptor": "people ", "severity": 2, "tolerable": 1e-2, "acceptable": 1e-3},
        river={"receptor": "environment", "severity": 3, "tolerable": 1e-4},
        vague={"receptor": "people", "severity": 1},
    )
    matrix = risk_matrix(study, lopa.evaluate(study), "PEOPLE")
    assert receptors(study) == ["people", "environment"]
    assert [column.criterion for column in matrix.columns] == ["injury", "death"]
    (after,), (before,) = ([c for c in matrix.cells if 0 in getattr(c, when)] for when in ("after", "before"))
    assert (after.low, after.high, after.band) == (pytest.approx(1e-4), pytest.approx(3e-4), "alarp")
    assert (before.low, before.high, before.band) == (pytest.approx(1e-2), math.inf, "intolerable")
    assert (matrix.unmitigated[0], matrix.unplaced) == (pytest.approx(2e-2), (3,))
    with pytest.raises(lopa.LopaError, match="No criterion has the receptor 'assets'"):
        risk_matrix(study, lopa.evaluate(study), "assets")


round_numbers = st.builds(
    lambda digit, power: float(f"{digit}e{power}"), st.sampled_from([1, 3]), st.integers(-7, -3)
)


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.lists(round_numbers, min_size=4, max_size=4), round_numbers, round_numbers, st.integers(1, 3))
def test_a_cells_colour_is_the_band_of_every_outcome_in_it(frequencies, first, second, shared):
    study = study_of(
        [1e-20, *frequencies, first, second / shared],
        one={"tolerable": first, "acceptable": min(first, second)},
        two={"tolerable": second, "shared_by": shared},
    )
    results = lopa.evaluate(study)
    bands = {index: cell.band for cell in risk_matrix(study, results).cells for index in cell.after}
    assert bands == {index: result.band for index, result in enumerate(results)}


@pytest.mark.parametrize(
    ("worse", "field", "standing"),
    [
        ({"tolerable": 1e-3}, "tolerable", "doubted"),
        ({"tolerable": 1e-4, "acceptable": 1e-5}, "acceptable", "intolerable"),
        ({"tolerable": 1e-3, "shared_by": 10}, None, "intolerable"),
        ({"tolerable": 1e-3, "receptor": "assets"}, None, "alarp"),
        ({"tolerable": 1e-3, "severity": 3}, None, "alarp"),
    ],
)
def test_a_worse_harm_with_a_laxer_limit_gets_a_finding(worse, field, standing):
    injury = {"receptor": "people", "severity": 3, "tolerable": 1e-4, "acceptable": 1e-6}
    verdicts = Verdicts(study_of([5e-4], injury=injury, death={"receptor": "people", "severity": 4} | worse))
    found = [(each.where, each.field) for each in verdicts.findings if each.code == "criteria-order"]
    assert found == ([("criteria > death", field)] if field else [])
    assert verdicts.governing("death0").standing == standing
