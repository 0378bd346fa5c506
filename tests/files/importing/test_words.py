"""A company's words in a worksheet's cells."""

import pytest
from files.importing.sheets import previewed, results

from lopa_core.files.importing.mapping import ImportMapping

SHEET = """Scenario,Cause,Frequency,IPL 1,PFD 1,Tolerable frequency
A,Loop,Rare,Trip,good,1e-4
B,Seal,rare,Dike,0.1,1e-4
"""


def test_no_word_has_a_meaning_until_it_is_given_one():
    found = previewed(SHEET)
    assert (found.study, found.words) == (None, ("rare", "good"))
    assert "cell C2" in found.problems[0] and "'rare'" in found.problems[0]


def test_words_from_a_saved_mapping_stay_words_in_the_study():
    mapping = ImportMapping.from_yaml("words: {Rare: 1e-3..1e-2, good: 0.01 EF 3, unused: 1}", "m.yaml")
    found = previewed(SHEET, mapping=ImportMapping.from_yaml(mapping.to_yaml(), "m.yaml"))
    assert results(found) == pytest.approx([1e-4, 1e-3])
    assert list(found.study.words) == ["rare", "good"]
    found.study.words["rare"].value = 0.1
    assert results(found) == pytest.approx([1e-3, 1e-2])


def test_a_meaning_that_does_not_fit_names_its_cell():
    found = previewed(SHEET, mapping=ImportMapping(words={"rare": "0.01", "good": "3/yr"}))
    (problem,) = found.problems
    assert "cell E2" in problem and "'good' means 3/yr" in problem
