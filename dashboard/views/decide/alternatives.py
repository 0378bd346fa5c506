"""The saved study beside its alternatives."""

from typing import NamedTuple

from markupsafe import Markup

from lopa_core import LopaError, OutcomeResult, Study, decide, editing, wording
from lopa_core.checks.audit import Doubt
from lopa_core.decide.alternatives import refuse_broken
from lopa_core.decide.comparison import ComparedOutcome, Comparison, Option
from lopa_core.decide.ranking import RANKING_NAMES
from lopa_core.decide.standing import in_words
from lopa_core.model import Alternative
from lopa_core.wording import money, outcome_name, outcome_names, series
from lopa_core.wording.phrases import its_limit

from ...charts.comparison import MOST_ALTERNATIVES, comparison
from ...screen.controls import Controls, key_of
from ...screen.fields import field
from ...screen.figures import figure
from ...screen.jobs import Progress
from ...screen.markup import Content, tag
from ...screen.paging import page_of
from ...state import State
from ...tables import html_table
from ..parts import card, span_for
from .answers import study_answer
from .parts import (
    HOW_TO_ADD,
    carry_out_button,
    cost_box,
    finding,
    look_of,
    standing,
    try_button,
    warnings,
    without_what_if,
)

_MOST_CHANGES = 6


class _Compared(NamedTuple):
    comparison: Comparison
    columns: dict[str, int]
    """Each alternative's position among the options."""
    faults: dict[str, str]
    """Why each of the others does not fit the study."""


def _compare(study: Study, progress: Progress) -> _Compared:
    faults = {}
    for key in study.alternatives:
        progress(0)
        try:
            refuse_broken(study, [key])
        except LopaError as error:
            faults[key] = str(error)
    sound = [key for key in study.alternatives if key not in faults]
    columns = {key: position + 1 for position, key in enumerate(sound)}
    return _Compared(decide.compare(study, sound, progress=progress), columns, faults)


def alternatives(ui: Controls, state: State) -> Content:
    compared, waiting = study_answer(ui, state, "compare", "Comparing the alternatives", _compare)
    if compared is None:
        return [waiting, _register(ui, state, None, [])]
    chosen, _ = state.chosen()
    place = (chosen.scenario, chosen.outcome)
    row = next((row for row in compared.comparison.outcomes if (row.scenario, row.outcome) == place), None)
    picked = _picked(ui, state, compared, row)
    columns = [0, *sorted(compared.columns[key] for key in picked)]
    return [
        without_what_if(ui, state),
        _picture(ui, compared.comparison, row, columns) if row else None,
        _table(ui, state, compared.comparison, columns) if picked else None,
        _register(ui, state, compared, picked),
    ]


def _picks(state: State) -> object:
    """A choice holds for as long as the alternatives are the same, so that a new one is always seen."""
    return ("decide/picked", *state.study.alternatives)


def _picked(ui: Controls, state: State, compared: _Compared, row: ComparedOutcome | None) -> list[str]:
    """Until the user picks: all of a few, or else the newest and those that move the chosen outcome."""
    columns = compared.columns
    picked: list[str] | None = ui.kept(_picks(state), lambda: None)
    if picked is not None:
        return [key for key in picked if key in columns]
    moving = {key for key, column in columns.items() if row and row.results[column] != row.results[0]}
    few = len(columns) <= MOST_ALTERNATIVES
    return [key for key in columns if few or key in moving or columns[key] == len(columns)][
        -MOST_ALTERNATIVES:
    ]


def _picture(ui: Controls, compared: Comparison, row: ComparedOutcome, columns: list[int]) -> Content:
    baseline = row.results[0]
    if baseline is None or baseline.frequency is None:
        lack = wording.need(baseline) if baseline else "The saved study does not have this outcome"
        return finding("incomplete", f"{row.name}: {lack}.")
    named = [(compared.options[column].name, row.results[column]) for column in columns[1:]]
    moved = [(name, result) for name, result in named if result != baseline]
    drawn = [(name, result) for name, result in moved if result and result.frequency is not None]
    chart = comparison(baseline, drawn, span_for(ui, "comparison", row.scenario, row.outcome))
    sentences = [_sentence(name, result, baseline) for name, result in moved]
    if not moved:
        sentences = [f"As stated, {row.name}: {wording.assurance(baseline)}."]
        if baseline.band == "alarp":
            sentences.append("ALARP still asks for what is reasonably practicable.")
    looks = {look_of(result) for _, result in moved if result} or {look_of(baseline)}
    same = "None of the compared alternatives changes this outcome." if named and not moved else None
    options = [compared.options[column] for column in columns]
    unranked = [
        f"{option.name} cannot be ranked against the stated study: it is partly lower and partly higher."
        for option in options
        if option.rankings.get((row.scenario, row.outcome)) == "unranked"
    ]
    doubts = in_words(doubt for option in options for doubt in _uncounted(option, row))
    return [
        finding(
            looks.pop() if len(looks) == 1 else "plain",
            sentences[0],
            [tag("p.need", sentence) for sentence in sentences[1:]],
            warnings([*unranked, *(f"Not counted: {reason}" for reason in doubts)]),
            tag("p.muted", same) if same else None,
        ),
        card("", figure(ui, chart)),
    ]


def _uncounted(option: Option, row: ComparedOutcome) -> list[Doubt]:
    """Why the checks allow this outcome less credit than the option claims."""
    result = option.results.get(row.scenario, row.outcome)
    return option.standing.doubts_on([result]) if result else []


def _sentence(name: str, result: OutcomeResult | None, baseline: OutcomeResult) -> str:
    if result is None:
        return f"{name}: the outcome is gone."
    if result.decision is None:
        return f"{name}: {wording.need(result)}."
    limit = its_limit([result])
    if result.decision == "maintain":
        return f"✓ {name}: {outcome_name(result)} meets {limit}."
    still = "now" if baseline.decision == "maintain" else "still"
    return (
        f"✕ {name}: {outcome_name(result)} {still} misses {limit}. "
        f"It needs {wording.rrf(result.mrrf_exact)}× more risk reduction."
    )


def _table(ui: Controls, state: State, compared: Comparison, columns: list[int]) -> Markup:
    def differs(row: ComparedOutcome) -> bool:
        return row.changed and any(row.results[column] != row.results[0] for column in columns)

    def heading(option: Option) -> Content:
        cost = "no cost yet" if option.cost is None else money(option.cost, state.study.appraisal.currency)
        return [tag("p", option.name), tag("small", cost) if option.alternatives else None]

    def overall(option: Option) -> Content:
        exceeded = tag("p.warning", "A shared total is exceeded") if option.standing.exceeded else None
        return [tag("p", f"{wording.count(len(option.remaining), 'outcome')} not met"), exceeded]

    def cells(row: ComparedOutcome) -> list[Content]:
        key = f"decide/show/{key_of(row.scenario, row.outcome)}"
        link = ui.button(key, row.name, lambda: state.go(row.scenario, row.outcome), "link")
        return [link, *(_cell(compared.options[column], row, column) for column in columns)]

    every = ui.kept("decide/every", lambda: False)
    changed = [row for row in compared.outcomes if differs(row)]
    rows, pager = page_of(ui, "decide/outcomes", compared.outcomes if every else changed, "outcome", 12)
    words = "Show unchanged outcomes"
    switch = tag(
        "label.row", ui.switch("decide/every", every, lambda to: ui.keep("decide/every", to), words), words
    )
    head = ["Outcome", *(heading(compared.options[column]) for column in columns)]
    whole: list[Content] = ["The whole study", *(overall(compared.options[column]) for column in columns)]
    return card(
        "",
        tag(
            "div.card-head",
            tag("h2", "Side by side"),
            pager,
            switch if len(changed) < len(compared.outcomes) else None,
        ),
        html_table("Side by side", head, [whole, *map(cells, rows)]),
        look="decide-matrix",
    )


def _cell(option: Option, row: ComparedOutcome, column: int) -> Content:
    result, ranking = row.results[column], option.rankings.get((row.scenario, row.outcome))
    if column and result == row.results[0] and ranking is None:
        return tag("span.muted", "same")
    remarks = []
    if ranking and any(each and each.is_fuzzy for each in (result, row.results[0])):
        remarks.append(RANKING_NAMES[ranking])
    if _uncounted(option, row):
        remarks.append("A doubted credit is not counted")
    return [standing(result), [tag("p.muted", remark) for remark in remarks]]


def _register(ui: Controls, state: State, compared: _Compared | None, picked: list[str]) -> Markup:
    """The table of alternatives. It is drawn from the study, so it can be edited during a comparison."""

    def cells(alternative: Alternative) -> list[Content]:
        key, name = alternative.id, alternative.label

        def pick(on: bool) -> None:
            others = [other for other in picked if other != key]
            ui.keep(_picks(state), [*others, key][-MOST_ALTERNATIVES:] if on else others)

        option = (
            compared.comparison.options[compared.columns[key]]
            if compared and key in compared.columns
            else None
        )
        fault = compared.faults.get(key) if compared else None
        return [
            ui.switch(
                f"decide/pick/{key_of(key)}", key in picked, pick, f"Compare {name}", disabled=not option
            ),
            [
                field(ui, alternative, "name", "edit", placeholder=key),
                carry_out_button(ui, state, alternative) if option else None,
            ],
            cost_box(ui, state, alternative),
            tag(
                "div",
                _effects(option, compared.comparison.options[0], alternative)
                if compared and option
                else tag("p.warning", fault),
            ),
            tag(
                "div.decide-actions",
                try_button(ui, state, [key], "Try"),
                ui.button(
                    f"decide/delete/{key_of(key)}",
                    "Delete",
                    lambda: _delete(state, alternative),
                    "quiet",
                    aria_label=f"Delete {name}",
                ),
            ),
        ]

    if not state.study.alternatives:
        return card("There are no alternatives yet", tag("p", HOW_TO_ADD))
    listed, pager = page_of(ui, "decide/register", list(state.study.alternatives.values()), "alternative", 20)
    too_many = len(state.study.alternatives) > MOST_ALTERNATIVES
    limit = f"Up to {MOST_ALTERNATIVES} are compared at once." if too_many else ""
    return card(
        "",
        tag("div.card-head", tag("h2", "Alternatives"), tag("p.muted", limit), pager),
        html_table(
            "Alternatives",
            ["Compare", "Name", "Cost", "What it changes", ""],
            [cells(each) for each in listed],
        ),
        look="decide-register",
    )


def _effects(option: Option, baseline: Option, alternative: Alternative) -> Content:
    short = {(result.scenario, result.outcome) for result in option.remaining}
    met = [
        result
        for result in baseline.remaining
        if (result.scenario, result.outcome) not in short
        and option.results.get(result.scenario, result.outcome)
    ]
    more = len(option.changes) - _MOST_CHANGES
    lines = [*option.changes[:_MOST_CHANGES], f"and {more:,} more"] if more > 0 else option.changes
    objections = [
        reason for reason in option.standing.objections if reason not in baseline.standing.objections
    ]
    return [
        [tag("p", line) for line in lines or ["Nothing: the saved study already has this."]],
        tag("p.muted", alternative.notes) if alternative.notes else None,
        tag("p", tag("b", f"Brings within the limit: {outcome_names(met)}.")) if met else None,
        tag("p.warning", f"Makes more frequent: {outcome_names(option.worsened)}.")
        if option.worsened
        else None,
        warnings(f"An audit would refuse this: {reason}" for reason in objections[:1]),
    ]


def _delete(state: State, alternative: Alternative) -> None:
    name = alternative.label
    if recorded := [
        each.label for each in state.study.decisions.values() if alternative.id in each.alternatives
    ]:
        raise LopaError(
            f"'{name}' is on the record, in {series(map(repr, recorded))}. "
            "Delete that first, under “Is it ALARP?”."
        )
    editing.delete(alternative)
    state.message = f"Deleted '{name}'. Undo brings it back."
