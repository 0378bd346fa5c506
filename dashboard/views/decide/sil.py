"""What does each safety function need? And the way there, for a study that names none yet."""

from collections.abc import Collection

from markupsafe import Markup

from lopa_core import Layer, OutcomeResult, Value, decide, wording
from lopa_core.decide.sil import layers_without_kind
from lopa_core.decide.sil_results import BASIS_NAMES, Need, SilTarget, SilTargets, Status
from lopa_core.wording import outcome_name, series
from lopa_core.wording.phrases import is_code

from ...charts.sil import sil_chart
from ...screen.controls import Controls, key_of
from ...screen.fields import setter
from ...screen.figures import figure
from ...screen.markup import Content, tag
from ...screen.paging import page_of
from ...state import State
from ...tables import html_table
from ..parts import card, span_for
from ..record.raising import Occasion, action_button
from .answers import study_answer
from .parts import finding

_SIGNS: dict[Status, str] = {"meets": "✓", "no-pfd": "?", "incomplete": "?"}


def sil_targets(ui: Controls, state: State) -> Content:
    found, waiting = study_answer(
        ui,
        state,
        "sil",
        "Finding each function's target",
        lambda study, progress: decide.sil_targets(study, progress=progress),
        what_if=True,
    )
    if found is None:
        return waiting
    functions, pager = page_of(ui, "decide/functions", found.functions, "safety function", 10)
    put_basis = setter(state.study.settings, "sil_target", "edit")
    basis = ui.choice("decide/basis", found.basis, BASIS_NAMES, put_basis, "The target")
    warned = [each for each in functions if each.warnings]
    all_met = all(each.status == "meets" and each.credited for each in found.functions)
    count = (
        tag("p.warning", f"See the warnings on {series(each.name for each in warned)}.") if warned else None
    )
    return [
        finding("acceptable" if all_met and not warned else "plain", found.summary, count),
        card("", figure(ui, sil_chart(functions, found.confidence, span_for(ui, "sil"))), pager),
        card(
            "",
            tag("div.card-head", tag("h2", "The targets"), tag("div.row", "Take as the target:", basis)),
            _table(ui, state, found, list(functions)),
            [tag("p.warning", tag("b", f"{each.name}: "), " ".join(each.warnings)) for each in warned],
            tag("p.hint", found.note),
            look="decide-functions",
        ),
        _uncovered(ui, state, found),
    ]


def _table(ui: Controls, state: State, found: SilTargets, functions: list[SilTarget]) -> Markup:
    def need(point: Need, uncertain: Need) -> Content:
        ranged = f"At λ = {found.confidence:g}: {uncertain}" if str(uncertain) != str(point) else ""
        look = "p.muted" if uncertain.sil == point.sil else "p.warning"
        return [tag("p", tag("b", point.heading)), tag("p", point.numbers), tag(look, ranged)]

    def cells(each: SilTarget) -> list[Content]:
        sign = _SIGNS.get(each.status, "✕")
        interval = each.interval_in_words
        stated = state.study.scenarios
        names = (key if is_code(key) or key not in stated else stated[key].label for key in each.scenarios)
        return [
            [
                tag("p", tag("b", each.name), " ", None if each.credited else tag("span.chip", "Proposed")),
                tag("p.muted", f"Protects {series(names)}") if each.scenarios else None,
            ],
            _has(each.pfd),
            need(each.worst, each.worst_uncertain),
            tag("span.muted", "The same")
            if each.sum_adds_nothing
            else need(each.summed, each.summed_uncertain),
            each.governed_by,
            [
                tag("p.warning" if sign == "✕" else "p", f"{sign} {each.status_name}"),
                tag("p.muted", f"Longest test interval: {interval.lower()}") if interval else None,
                _action(ui, state, each) if sign == "✕" or not each.credited else None,
            ],
        ]

    bases = [f"{name} (the target)" if key == found.basis else name for key, name in BASIS_NAMES.items()]
    head: list[Content] = ["Function", "Has now, PFD", *bases, "Set by", "Verdict"]
    return html_table("SIL targets", head, [cells(each) for each in functions])


def _has(pfd: Value | None) -> Content:
    point, _, spread = wording.fuzzy(pfd).partition(" ")
    return [tag("p", point), tag("p.muted.nowrap", spread.strip("()"))]


def _action(ui: Controls, state: State, each: SilTarget) -> Markup:
    notes = " ".join([f"Target at λ: {each.target_uncertain}. {each.status_name}.", *each.warnings])
    occasion = Occasion(f"Meet the target of {each.name}", notes, each.scenarios, [each.layer])
    key, label = f"function/{key_of(each.layer)}", f"Raise an action for {each.name}"
    return tag("div", action_button(ui, state, key, lambda: occasion, aria_label=label))


def _uncovered(ui: Controls, state: State, found: SilTargets) -> Markup | None:
    asking = which_are_functions(ui, state, found.unkinded)
    if not found.uncovered:
        return card("", asking) if asking else None
    results, pager = page_of(ui, "decide/uncovered", found.uncovered, "outcome", 10)
    rows: list[list[Content]] = [
        [outcome_name(result), _gap(state, result), add_function_button(ui, state, result)]
        for result in results
    ]
    title = "Gaps that no safety function covers"
    return card(title, html_table(title, ["Outcome", "Needs", ""], rows), pager, asking, look="decide-layers")


def _gap(state: State, allowed: OutcomeResult) -> Content:
    """What an outcome needs, and why that is more than its stated numbers call for."""

    def amount(rrf: float | None) -> str:
        return f"{wording.rrf(rrf)}×" if rrf and rrf > 1 else "None"

    gap, claimed = amount(allowed.mrrf_exact), state.verdict(allowed).result
    lesser = {
        "before allowing for uncertainty": amount(allowed.required_rrf),
        "with the credit that the checks doubt": amount(claimed.mrrf_exact),
    }
    redesign = ": redesign" if allowed.decision == "redesign" else ""
    return [
        tag("p", f"{gap} more risk reduction{redesign}"),
        [tag("p.muted", f"{less} {reason}") for reason, less in lesser.items() if less != gap],
    ]


def _show_targets(ui: Controls) -> None:
    ui.keep(("decide/section", "needs"), "sil")


def add_function_button(ui: Controls, state: State, result: OutcomeResult) -> Markup:
    """Proposes a safety function for an outcome's gap, and shows its target."""

    def add() -> None:
        layer = decide.propose_layer(state.study, result.scenario, result.outcome, kind="sif")
        state.message = f"Added '{layer.label}' to the study as proposed. It counts once it is credited."
        _show_targets(ui)

    key, words = f"decide/function/{key_of(result.scenario, result.outcome)}", "Add a safety function"
    return ui.button(key, words, add, aria_label=f"{words} for {outcome_name(result)}")


def which_are_functions(ui: Controls, state: State, among: Collection[str]) -> Markup | None:
    """Asks which of these layers are trips, where they have no kind."""

    def button(layer: Layer) -> Markup:
        def mark() -> None:
            setter(layer, "kind", "edit")("sif")
            state.message = f"'{layer.label}' is now a safety function."
            _show_targets(ui)

        label = f"{layer.label} is a safety function"
        return ui.button(f"decide/mark/{key_of(layer.id)}", layer.label, mark, aria_label=label)

    wanted = set(among)
    if not (layers := [layer for layer in layers_without_kind(state.study) if layer.id in wanted]):
        return None
    shown, pager = page_of(ui, "decide/unkinded", layers, "layer", 8)
    words = "These layers have no kind. Pick any that is a trip, to see the SIL that it needs:"
    return tag("div.stack", tag("p.muted", words), tag("div.row", [button(layer) for layer in shown], pager))
