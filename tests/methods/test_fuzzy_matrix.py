"""The fuzzy risk matrix: its reference values, its order, and its keys in a study."""

import math
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import lopa_core as lopa
from lopa_core.formulas.risk_index import memberships, risk_index, severity_reduction
from lopa_core.methods.fuzzy_matrix import fuzzy_matrix, rule_base

FILE = Path(__file__).parents[1] / "files" / "study" / "format-1-matrix.yaml"
DECADES, LEVELS = [1e-4, 1e-3, 1e-2, 0.1, 1], [3, 4, 5]
RANKS = [[0, 1, 2, 3, 4], [0, 2, 3, 4, 5], [0, 3, 4, 5, 5]]


def ranked(study, **options):
    return fuzzy_matrix(study, lopa.evaluate(study), **options).ranked


@pytest.mark.parametrize(
    ("frequency", "severity", "index"), [(2e-3, 3.5, 1.801), (0.3, 4.6, 4.791), (0, 9, 0), (50, 0, 4)]
)
def test_the_reference_values_and_the_clamped_ends(frequency, severity, index):
    assert risk_index(frequency, severity, DECADES, LEVELS, RANKS) == pytest.approx(index, abs=5e-4)


@settings(max_examples=150, deadline=None, derandomize=True)
@given(
    arrays(float, (3, 5), elements=st.floats(0, 3)),
    st.lists(st.floats(-6, 1), min_size=2, max_size=2).map(sorted),
    st.lists(st.floats(2, 6), min_size=2, max_size=2).map(sorted),
)
def test_the_index_never_falls_as_frequency_or_severity_rises(rises, powers, severities):
    ranks = rises.cumsum(axis=0).cumsum(axis=1)
    index = risk_index(10.0 ** np.array([powers]), np.array([severities]).T, DECADES, LEVELS, ranks)
    assert (np.diff(index, axis=0) >= -1e-9).all() and (np.diff(index, axis=1) >= -1e-9).all()
    assert memberships(severities, LEVELS).sum(axis=1) == pytest.approx([1, 1])


def test_the_default_reduction_is_effectiveness_times_speed():
    assert severity_reduction([0.8, 0.3, 1], [0.5, 0.9, 0]) == pytest.approx([0.4, 0.27, 0])


def test_a_fuzzy_severity_and_its_mitigation_go_through_cut_by_cut():
    study = lopa.load(FILE)
    (burns,), share = ranked(study), math.log10(2)
    # At speed 1 the study's rules take off 1 level at an effectiveness of 0.5, and 2 at 1.
    assert (burns.stated_severity, burns.severity, burns.severities) == (4, 3, (1, 4))
    assert (burns.index, *burns.indices) == pytest.approx((1 + share, 1 + share, 2 + share))
    assert ranked(study, alpha=0.5)[0].indices[1] == pytest.approx(1.801, abs=5e-4)
    study.scenarios["overflow"].outcomes["burns"].speed = None
    assert ranked(study)[0].severity == 4


def test_the_index_never_overrules_a_band():
    study = lopa.load(FILE)
    study.criteria["lenient"] = {"receptor": "people", "severity": 5, "tolerable": 1}
    study.scenarios["often"] = {"criterion": "lenient", "causes": {"cause": {"frequency": 0.5}}}
    intolerable, tolerable = ranked(study)
    assert (intolerable.position, tolerable.position) == (0, 1)
    assert tolerable.index == 5 > intolerable.index


def test_without_ranks_a_cells_rank_is_its_band_and_none_falls():
    study = lopa.Study.from_data(
        {
            "criteria": {
                "a": {"severity": 1, "tolerable": 1e-3, "acceptable": 1e-4},
                "b": {"severity": 2, "tolerable": 1e-4},
                "lax": {"severity": 4, "tolerable": 1e-3},
            }
        }
    )
    rules = rule_base(study, "")
    assert rules.frequencies == pytest.approx([1e-5, 1e-4, 1e-3, 1e-2])
    assert rules.ranks.tolist() == [[1, 1, 2, 3], [2, 2, 3, 3], [2, 2, 3, 3]]
    assert ranked(study) == ()


@pytest.mark.parametrize(
    ("matrix", "words"),
    [
        ({"lowest": 1, "ranks": {3: [0, 2, 1]}}, "matrix > ranks > 3: This falls from 2 to 1"),
        ({"lowest": 1, "ranks": {4: [0, 1], 3: [0, 2]}}, "matrix > ranks: Number 2 falls from 2 in row 3"),
        ({"lowest": 1, "ranks": {3: [0, 1], 4: [0, 1, 2]}}, "Row 3 has 2 numbers and row 4 has 3"),
        ({"lowest": 1, "ranks": {"high": [0, 1]}}, "matrix > ranks > high"),
        ({"ranks": {3: [0, 1]}}, "matrix > lowest: Ranks need the frequency"),
        ({"reduction": {0: [0, 0, 0]}}, "matrix > reduction: Give the rows 0, 0.5 and 1"),
    ],
)
def test_bad_rules_are_refused_with_their_place(matrix, words):
    with pytest.raises(lopa.StudyError, match=words):
        lopa.Study.from_data({"matrix": matrix})


@pytest.mark.parametrize("suffix", ["yaml", "xlsx", "csv"])
def test_the_keys_come_back_from_each_kind_of_file(suffix, tmp_path):
    study = lopa.load(FILE)
    lopa.save(study, tmp_path / f"study.{suffix}")
    back = lopa.load(tmp_path / f"study.{suffix}")
    assert (back.matrix.ranks, back.matrix.reduction) == (study.matrix.ranks, study.matrix.reduction)
    assert (back.matrix.lowest.point, ranked(back)) == (1e-4, ranked(study))
