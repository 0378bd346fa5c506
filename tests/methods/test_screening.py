import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from small_studies import result_of, small
from strategies import frequencies, pfds, probabilities

from lopa_core import LopaError, Study, evaluate, load
from lopa_core.formulas.screening import integer_log
from lopa_core.methods.lookup import lookup_table
from lopa_core.methods.screening import screen

COMPANY = {
    "counts": "layers",
    "classes": {
        "often": {"name": "Often", "up_to": "0.1", "needs": {"harm": 2}},
        "rare": {"up_to": "1e-3", "needs": {"harm": 0}},
        "seldom": {"up_to": "1e-2"},
    },
}


def screened(*args, **options):
    study = small(*args, **options)
    return screen(study, result_of(study))


def test_integer_logarithms_of_the_reference_case():
    found = screened("1e-2", {"a": "1e-2"})
    assert found.causes[0].arithmetic == "2 + 2 = 4"
    assert found.integer_logs.frequency == pytest.approx(1e-4)
    assert [verdict.passes for verdict in found.verdicts] == [True] * 4


@pytest.mark.parametrize(
    ("factor", "exponent"), [(0.1 * 0.1, 2), (0.0101, 1), (0.0099, 2), (1, 0), (1.01, -1), (10, -1)]
)
def test_a_factor_is_floored_to_the_cautious_side(factor, exponent):
    assert integer_log(factor) == exponent


def test_each_method_says_how_it_differs_from_the_full_equation():
    full, logs, credits, table = screened("0.02", {"a": "0.003"}).verdicts
    assert [each.passes for each in (full, logs, credits, table)] == [True, False, False, False]
    assert logs.summary.startswith("Exponents 1 + 2 = 3: 1×10⁻³ /yr, 17× that of the full equation.")
    assert "1.5 needed, 1.26 earned" in credits.summary
    assert table.summary.endswith("It fails, though the full equation passes.")


@pytest.mark.parametrize(
    ("frequency", "credit", "needed", "earned"),
    [("0.1", "0.01", 1.5, 1.5), ("0.11", "0.01", 2, 1.5), ("0.1", "0.1", 3, 3), ("1e-4", "0.01", 0, 1.5)],
)
def test_credits_needed_are_rounded_up_to_a_half(frequency, credit, needed, earned):
    credits = screened(frequency, {"a": "0.1", "b": "0.01"}, settings={"credit_pfd": credit}).credits
    assert (credits.needed, credits.earned) == pytest.approx((needed, earned))
    assert credits.passes == (earned >= needed)
    assert credits.shortfall == pytest.approx(max(0, needed - earned))


def test_what_cannot_be_judged_never_passes():
    assert screened(None) is None
    for ignition in ("0.5", "0"):
        found = screened(tolerable=None, scenario={"modifiers": {"ignition": ignition}})
        assert [verdict.passes for verdict in found.verdicts] == [None] * 4


_layers = st.fixed_dictionaries({"pfd": pfds, "test_interval": st.sampled_from([None, "1 yr", "10 yr"])})
_causes = st.fixed_dictionaries(
    {"frequency": frequencies, "layers": st.lists(st.sampled_from("abc"), unique=True)}
)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(
    st.fixed_dictionaries(dict.fromkeys("abc", _layers)),
    st.dictionaries(st.sampled_from("cde"), _causes, min_size=1),
    probabilities,
    st.sampled_from(["1e-2", "1e-3", "3e-4", "1e-5"]),
    st.sampled_from(["credits", "layers"]),
)
def test_no_derived_method_is_more_hopeful_than_the_full_equation(layers, causes, modifier, line, counts):
    scenario = {"causes": causes, "modifiers": {"m": modifier}}
    study = small("1e-3", layers, scenario=scenario, tolerable=line, lookup={"counts": counts})
    results = evaluate(study)
    found = screen(study, results[0])
    assert found.integer_logs.frequency >= results[0].frequency * (1 - 1e-9)
    if results[0].band == "intolerable":
        assert not any(verdict.passes for verdict in found.verdicts)
    [placed] = [each for cell in lookup_table(study, results).cells for each in cell.placed]
    assert (placed.row, placed.needed) == (found.lookup.row, found.lookup.needed)
    assert placed.earned == pytest.approx(found.lookup.earned)


def test_the_derived_table_of_the_heater():
    study = load("heater")
    table = lookup_table(study, evaluate(study))
    assert table.derived
    assert [cell.row.up_to for cell in table.cells] == pytest.approx([1e-4, 1e-3, 1e-2, 0.1, 1])
    assert [cell.needed for cell in table.cells] == [0.5, 1, 1.5, 2, 2.5]
    placed = [[each.result.scenario for each in cell.placed] for cell in table.cells]
    assert placed == [[], ["S3"], [], ["S1", "S2"], []]


def test_the_derived_table_grows_to_hold_every_outcome_and_follows_shares():
    study = small("30", criteria={"harm": {"tolerable": "1e-2", "shared_by": 100}})
    last = lookup_table(study, evaluate(study)).cells[-1]
    assert (last.row.up_to, last.needed, len(last.placed)) == (100, 3, 1)


def test_a_company_table_is_used_as_it_is_stated():
    study = small("0.1", {"a": "0.1", "b": "0.01", "weak": "0.5"}, lookup=COMPANY)
    table = lookup_table(study, evaluate(study))
    assert not table.derived
    assert [(cell.row.label, cell.needed) for cell in table.cells] == [
        ("rare", 0),
        ("seldom", None),
        ("Often", 2),
    ]
    [placed] = table.cells[-1].placed
    assert (placed.earned, placed.passes, placed.more_hopeful) == (2, True, False)


def test_a_company_table_that_passes_an_intolerable_outcome_is_called_out():
    placed = screened("0.1", {"a": "0.1", "b": "0.1"}, lookup=COMPANY).lookup
    assert placed.more_hopeful
    assert "the full equation fails" in placed.summary


@pytest.mark.parametrize(("frequency", "why"), [("0.11", "above the table's highest"), ("0.01", "no entry")])
def test_a_company_table_is_never_stretched(frequency, why):
    placed = screened(frequency, {"a": "1e-4"}, lookup=COMPANY).lookup
    assert placed.passes is None
    assert why in placed.summary


def test_incomplete_outcomes_are_listed_beside_the_table():
    study = small(None, scenarios={"t": {"causes": {"c": {"frequency": "0.1"}}}})
    table = lookup_table(study, evaluate(study))
    assert [each.why_unplaced.split(" before")[0] for each in table.unplaced] == [
        "Needs a frequency for c",
        "Needs a criterion",
    ]
    assert lookup_table(Study(), evaluate(Study())).cells == ()


@pytest.mark.parametrize(
    ("classes", "message"),
    [
        ({"a": {"up_to": "0.1", "needs": {"hram": 1}}}, "Did you mean 'harm'"),
        ({"a": {"up_to": "0.1", "needs": {"harm": -1}}}, "negative"),
        ({"a": {"up_to": "0.1"}, "b": {"up_to": "1e-1"}}, "same frequency"),
        ({"a": {}}, "'up_to' is missing"),
    ],
)
def test_an_impossible_table_is_refused(classes, message):
    with pytest.raises(LopaError, match=f"lookup > classes.*{message}"):
        small(lookup={"classes": classes})
