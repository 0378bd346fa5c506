"""The fuzzy risk matrix, its ranking, and the editors of its inputs and its rules."""

from collections.abc import Iterable, Mapping

from markupsafe import Markup

from lopa_core import LopaError, Outcome, OutcomeResult, editing, wording
from lopa_core.formulas.risk_index import MITIGATION_PEAKS, REDUCTION_RULES
from lopa_core.methods.fuzzy_matrix import FuzzyMatrix, Ranked, fuzzy_matrix
from lopa_core.values import spell_number

from ...charts.fuzzy_matrix import fuzzy_matrix as matrix_chart
from ...charts.fuzzy_matrix import index_words
from ...screen.controls import Controls, key_of
from ...screen.fields import text_of
from ...screen.figures import figure
from ...screen.markup import Content, tag
from ...screen.paging import page_of
from ...state import State
from ..parts import badge
from .cells import outcome_link

_INPUTS = {"severity": "such as 3..4..5", "effectiveness": "0 to 1", "speed": "0 to 1"}


def fuzzy(ui: Controls, state: State, receptor: str) -> Content:
    matrix = state.cached(
        ("fuzzy matrix", receptor), lambda: fuzzy_matrix(state.study, state.results(), receptor)
    )
    verdicts = state.verdicts()
    standings = list(wording.STANDING_NAMES)
    ranked = sorted(matrix.ranked, key=lambda each: standings.index(verdicts.standings[each.position]))
    page, pager = page_of(ui, f"matrix/ranking/{key_of(receptor)}", ranked, "outcome", 6)
    ui.hint = "The index ranks outcomes within a verdict. It never changes one."
    return [
        tag(
            "div.matrix",
            figure(ui, matrix_chart(matrix, verdicts)),
            tag(
                "aside",
                tag("h3", "By verdict, and then by index"),
                [tag("p.warning", words) for words in _caveats(matrix)],
                tag("ul", [_entry(ui, state, each) for each in page]),
                pager,
                aria_label="Ranking",
            ),
        ),
        ui.fold("matrix/rules", "Ranks and rules", lambda: _rules(ui, state, matrix)),
    ]


def _caveats(matrix: FuzzyMatrix) -> Iterable[str]:
    if matrix.unranked:
        outcomes = wording.count(len(matrix.unranked), "outcome")
        yield f"{outcomes} not ranked: a frequency or a severity is missing."
    top = matrix.rules.levels[-1]
    if any(each.severities[1] > top for each in matrix.ranked):
        yield f"The ranks end at severity {top:g}. A higher one counts as {top:g}."


def _entry(ui: Controls, state: State, ranked: Ranked) -> Markup:
    verdict = state.verdicts()[ranked.position]
    result, (low, high) = verdict.result, map(index_words, ranked.indices)
    key = key_of("matrix", "severity", result.scenario, result.outcome)
    name = f"Severity and mitigation of {result.scenario_name}: {result.name}"
    return tag(
        "li",
        outcome_link(ui, state, result),
        tag(
            "p",
            tag("span", tag("b", index_words(ranked.index)), f" ({low} to {high})" if low != high else None),
            ui.opener(key, f"severity {ranked.severity:.3g}", "link", aria_label=name),
            badge(verdict.standing),
        ),
        _inputs(ui, state, key, result) if ui.is_open(key) else None,
        data_key=key,
    )


def _inputs(ui: Controls, state: State, key: str, result: OutcomeResult) -> Content:
    scenario = state.study.scenarios[result.scenario]
    outcome = scenario.outcomes.get(result.outcome)

    def box(field: str) -> Markup:
        def put(text: str) -> None:
            with state.study.batch("edit"):
                editing.change(editing.listed_outcome(scenario, result.outcome), field, text)

        words, value = field.capitalize(), text_of(outcome, field) if outcome else ""
        name = f"{words} of {result.scenario_name}: {result.name}"
        control = ui.text(f"{key}/{field}", value, put, name, placeholder=_INPUTS[field])
        return tag("label.labelled", tag("span.term", words, title=Outcome.fields()[field].doc), control)

    hint = "A mitigation lowers the severity once it has both an effectiveness and a speed."
    return [tag("div.matrix-inputs", map(box, _INPUTS)), tag("p.hint", hint)]


def _rules(ui: Controls, state: State, matrix: FuzzyMatrix) -> Content:
    study, rules = state.study, matrix.rules
    ranks = {f"{level:g}": row for level, row in zip(rules.levels, rules.ranks.tolist(), strict=True)}
    lowest = (
        text_of(study.matrix, "lowest") if study.matrix.ranks else spell_number(float(rules.frequencies[0]))
    )
    usual = {f"{peak:g}": row for peak, row in zip(MITIGATION_PEAKS, REDUCTION_RULES, strict=True)}

    def change(**fields: object) -> None:
        with study.batch("edit"):
            study.matrix.param.update(**fields)

    def labelled(words: str, control: Markup) -> Markup:
        return tag("label.labelled", tag("span", words), control)

    first = ui.text("matrix/lowest", lowest, lambda text: change(lowest=text, ranks=ranks), "First frequency")
    table = ui.text(
        "matrix/ranks",
        _written(ranks),
        lambda text: change(lowest=lowest if text.strip() else None, ranks=_read(text)),
        "Ranks",
        lines=5,
    )
    reduction = ui.text(
        "matrix/reduction",
        _written(study.matrix.reduction or usual),
        lambda text: change(reduction=_read(text)),
        "Severity reduction",
        lines=5,
    )
    whose = (
        "The ranks are the criteria's bands: 1, 2 and 3. Type your company's over them, for all receptors."
        if rules.derived
        else "The ranks are the study's own. Empty the box to go back to the criteria's bands."
    )
    return [
        tag(
            "div.matrix-inputs",
            labelled("The first rank's frequency, /yr. Each next one is for ten times as much.", first),
            labelled("Ranks: a line for each severity, from the lowest frequency up", table),
            labelled("Levels taken off: a line for each effectiveness, at speed 0, 0.5 and 1", reduction),
        ),
        tag("p.hint", whose),
    ]


def _written(rows: Mapping[str, Iterable[float]]) -> str:
    return "\n".join(f"{key}: {' '.join(f'{number:g}' for number in row)}" for key, row in rows.items())


def _read(text: str) -> dict[str, str]:
    rows = {}
    for number, line in enumerate(text.strip().splitlines(), 1):
        key, colon, row = (part.strip() for part in line.partition(":"))
        if key in rows or (key and not colon):
            raise LopaError(
                f"Line {number}: give each row once, after its level and a colon, as in 3: 0 1 2."
            )
        if key:
            rows[key] = row
    return rows
