"""Hypothesis strategies for valid studies that use every field, with awkward ids and text."""

from hypothesis import strategies as st

from lopa_core import Study

AWKWARD_IDS = [
    *("1.10", "1.1", "1e3", "no", "null", "~", "007", "true", "2024-01-02", "<<", "name", "all", "-"),
    *("a: b", "#1", "x, y", "[z]", "{k}", "*star", "=1+1", "<b>", "it's", 'say "A"', "Öl λ", "储罐", "a > b"),
]
AWKWARD_TEXT = [
    *AWKWARD_IDS,
    *("<script>alert(1)</script>", "**bold** _x_ $y$ `z` #set", "@SUM(A1)", "+1", "two\nlines", "a\tb"),
    *(" padded ", "back\\slash", "1,000", "0,5", "100%", "a; b", "&amp;", "{{ x }}", "🔥", "long " * 30),
]

ids = st.sampled_from(["a", "b", "c", *AWKWARD_IDS])
texts = st.one_of(
    st.sampled_from(AWKWARD_TEXT),
    st.text(st.characters(exclude_categories=["Cs", "Cc", "Cn"]), min_size=1, max_size=8).filter(str.strip),
)
durations = st.sampled_from(["8 h", "6 months", "1 yr", "8760 h", "2 weeks", "0,5 yr"])


def numbers(lowest, highest):
    """Numbers of up to two digits, from 10^lowest up to 10^highest."""
    return st.builds("{}e{}".format, st.integers(10, 100), st.integers(lowest - 1, highest - 2)).map(float)


@st.composite
def ranges(draw, lowest, highest):
    """The text of a single value, an interval, a triangle or a trapezoid."""
    corners = sorted(draw(st.lists(numbers(lowest, highest), min_size=1, max_size=4)))
    geometric = "~" if len(corners) == 2 and draw(st.booleans()) else ""
    return geometric + "..".join(f"{corner:.1e}" for corner in corners)


probabilities = ranges(-2, 0) | st.sampled_from(["1", "50%", "0,3", "1 in 10", "0..0.5", "1/3"])
pfds = ranges(-3, 0) | st.sampled_from(["SIL 2", "RRF 100", "1×10⁻²", "0,01", "1%", "0.1"])
frequencies = ranges(-3, 1) | st.sampled_from(["0.1/yr", "2e-4 /h", "1 in 10 years", "12 per year"])


def _some(required=None, **optional):
    return st.fixed_dictionaries(required or {}, optional=optional)


def _named(required=None, **optional):
    reasons = st.dictionaries(st.sampled_from(["bpcs-credit", "high-demand"]), texts, min_size=1)
    return _some(required, name=texts, source=texts, notes=texts, accepted=reasons, **optional)


def _register(items, most=2, least=0, keys=ids):
    return st.dictionaries(keys, items, min_size=least, max_size=most)


def _among(keys, most=3):
    return st.lists(st.sampled_from(list(keys)), unique=True, max_size=most) if keys else st.just([])


def _words(words):
    return st.sampled_from(words.split())


_tags = st.lists(ids, unique=True, max_size=2)
_money = _words("0 500 4e4 1250.5")
_factors = probabilities | _named(
    {"probability": probabilities}, kind=_words("ignition presence injury time-at-risk other")
)
_criteria = _named(
    {"tolerable": _words("1e-3 1e-4/yr 2.5e-5 1e-6")},
    acceptable=_words("1e-6 1e-8"),
    shared_by=_words("1 3 100 all"),
    harm=_money,
)
_parts = _named(
    {"undetected": _words("5e-6/h 2e-7/h 0.01/yr")},
    voting=_words("1oo1 1oo2 2oo2 2oo3 1oo3"),
    detected=_words("0/h 3e-6/h"),
    beta=_words("10% 0.02"),
    beta_detected=_words("5% 0"),
    repair=st.just("8 h"),
)
_LAYER = {
    "kind": _words("bpcs alarm sif relief passive other"),
    "status": _words("credited credited proposed rejected"),
    "uses": _tags,
    "bypass": durations,
    "bypass_chance": _words("1e-3 1%"),
}
_layers = _named({"pfd": pfds}, test_interval=durations, **_LAYER) | _named(
    {"pfd": _some({"parts": _register(_parts, least=1)}), "test_interval": durations}, **_LAYER
)
_messages = st.lists(texts, min_size=1, max_size=2, unique=True)
_warnings = _some({"value-missing": _messages}, **{"stated-result-differs": _messages})
_settings = _some(
    redesign_rrf=_words("100 1e5"),
    credit_pfd=_words("0.1 0.01"),
    bpcs_pfd=_words("0.05"),
    bpcs_layers=_words("1 3"),
    bpcs_frequency=_words("0.1/yr"),
    operator_pfd=_words("0.01"),
    demand_rate=_words("2/yr"),
    fewest_events=_words("0 5"),
)
_appraisals = _some(
    currency=_words("£ EUR $"),
    life=st.just("25 yr"),
    discount_rate=_words("0.035 3%"),
    disproportion=_words("3 10"),
    swing=_words("2 10"),
)


def _causes(layers, modifiers, complete):
    record = dict.fromkeys(("boundary", "mode", "source", "exclusions"), texts)
    record["downstream_of"] = _among(layers, 1)
    frequency = st.one_of(
        frequencies,
        _some({"events": _words("0 1 4 30"), "exposure": durations}, operating=durations, **record),
        _some({"rate": frequencies}, operating=durations, **record),
        _some({"opportunities": frequencies, "probability": ranges(-3, 0)}, **record),
    )
    return _named(
        {"frequency": frequency if complete else frequency | st.none(), "layers": _among(layers, 4)},
        kind=_words("bpcs equipment human external other"),
        mode=texts,
        uses=_tags,
        enabling=_register(_factors),
        modifiers=_register(_factors, keys=st.sampled_from(list(modifiers))) if modifiers else st.just({}),
    )


@st.composite
def _scenarios(draw, criteria, layers, complete):
    modifiers = draw(_register(_factors))
    criterion = st.sampled_from([*criteria] if complete else [*criteria, None])
    outcomes = _named({"criterion": criterion}, modifiers=_among(modifiers), harm=_money)
    ending = _some({"criterion": criterion}) | _some({"outcomes": _register(outcomes, least=1)})
    causes = _register(_causes(layers, modifiers, complete), least=int(complete))
    return draw(_named({"causes": causes})) | {"modifiers": modifiers} | draw(ending)


def _alternatives(criteria, layers, scenarios):
    def changes(keys, change):
        return _register(change, most=1, keys=st.sampled_from(list(keys)))

    return _named(
        cost=_money,
        criteria=changes(criteria, _some({"tolerable": _words("1e-3 1e-5")})),
        layers=changes(layers, _some({"pfd": pfds}) | _some({"status": _LAYER["status"]})),
        scenarios=changes(scenarios, _some({"modifiers": _register(probabilities, most=1, least=1)})),
    )


def _lookups(criteria):
    needs = _register(_words("0 1.5 2"), keys=st.sampled_from(list(criteria)))
    classes = {
        key: _named({"up_to": st.just(edge)}, needs=needs) for key, edge in (("1", "1"), ("no", "0.1"))
    }
    return _some(counts=_words("credits layers"), classes=_some(**classes))


@st.composite
def study_data(draw, complete=False):
    """Plain data for any valid study. In a ``complete`` one, every outcome can be judged."""
    criteria = draw(_register(_criteria, least=1))
    layers = draw(_register(_layers, most=4, least=1))
    scenarios = draw(_register(_scenarios(criteria, layers, complete), most=3, least=1))
    alternatives = draw(_register(_alternatives(criteria, layers, scenarios)))
    decisions = _named(
        {"choice": _words("implement reject defer accept-risk"), "reason": texts},
        alternatives=_among(alternatives),
        by=texts,
        date=texts,
    )
    rest = _some(
        title=texts,
        source=texts,
        notes=texts,
        confidence=_words("0.1 0.5 0.9 1"),
        settings=_settings,
        lookup=_lookups(criteria),
        appraisal=_appraisals,
        decisions=_register(decisions, most=1),
        import_warnings=_some(
            {"scenarios": _register(_warnings, least=1, keys=st.sampled_from(list(scenarios)))},
            **{"column-not-understood": _messages},
        ),
    )
    return draw(rest) | {
        "criteria": criteria,
        "layers": layers,
        "scenarios": scenarios,
        "alternatives": alternatives,
    }


def studies(complete=False):
    """Any valid `Study`."""
    return study_data(complete).map(Study.from_data)
