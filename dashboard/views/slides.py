"""The screens of the show."""

from dataclasses import replace

from markupsafe import Markup

from lopa_core import Finding, Value, decide, wording
from lopa_core.decide.cheapest import CheapestSet
from lopa_core.evaluation import CauseResult, Step
from lopa_core.model import Decision
from lopa_core.model.fields import Quantity
from lopa_core.wording import Verdict, money

from ..charts.overview import overview
from ..charts.staircase import staircase
from ..screen.controls import Controls, key_of
from ..screen.fields import credit_switch
from ..screen.figures import figure
from ..screen.jobs import Job
from ..screen.markup import Content, tag
from ..state import State
from ..tables import scenario_title
from ..widgets.placing import value_input
from .bow_tie import bow_tie_figure, plot_choice, shows_bow_tie
from .decide.parts import try_button
from .findings import findings_of, tally
from .parts import badge, card, span_for
from .pickers import cause_picker, outcome_picker
from .verdict import verdict

_MOST_ROWS = 6
_MOST_LISTED = 7


def summary(ui: Controls, state: State) -> Content:
    results = state.results()
    verdicts = state.verdicts()
    worst = [verdicts[index] for index in verdicts.worst_first[:_MOST_ROWS].tolist()]
    chart = overview(worst, state.saved_results(), span_for(ui, "show"))
    tiles = [
        tag(
            f"div.tally.{band}",
            tag("strong", f"{amount:,}"),
            f" {wording.STANDING_SIGNS[band]} {wording.STANDING_NAMES[band]}",
        )
        for band, amount in state.verdicts().counts().items()
    ]
    title = f"The worst {len(worst)} of {len(results):,} outcomes" if len(worst) < len(results) else ""
    return [
        tag("h1", state.study.title or "Untitled study"),
        tag("div.row", tiles),
        card(title, figure(ui, replace(chart, height=max(chart.height, 260)), "filling"), look="filling"),
    ]


def treads(state: State) -> int:
    """How many steps the chosen scenario's staircase has."""
    result, cause = state.chosen()
    return len(cause.steps) + (len(result.causes) > 1) if cause else 1


def scenario(ui: Controls, state: State, shown: int | None) -> Content:
    """With ``shown``, the room has seen only so many steps, and the verdict waits."""
    result, cause = state.chosen()
    saved = state.saved(result)
    title = tag("h1", scenario_title(state.study.scenarios[result.scenario]))
    head = tag("div.toolbar", title, outcome_picker(ui, state, result))
    if cause is None:
        return [head, verdict(state, result)]
    told = state.verdict(result).doubts if state.verdict(result).standing == "doubted" else ()
    others = [finding for finding in findings_of(state, result.scenario) if finding not in told]
    choice = plot_choice(ui) if shown is None else None
    if choice and shows_bow_tie(ui):
        tie = card("", choice, bow_tie_figure(ui, state, result.scenario), look="filling.main-plot")
        return [head, verdict(state, result), _doubts(others), tie]
    span = span_for(ui, "staircase", result.scenario, result.outcome, cause.id)
    chart = replace(staircase(state.verdict(result), cause, saved, span, shown), width=800, height=340)
    inputs = [_input(ui, state, step) for step in cause.steps[:shown]]
    return [
        head,
        [verdict(state, result), _doubts(others)] if shown is None else _so_far(cause, shown),
        tag(
            "div.slide-columns",
            card("", choice, figure(ui, chart, "filling"), look="filling.main-plot"),
            tag("aside.card.stack", cause_picker(ui, state, result, cause), inputs, aria_label="Inputs"),
        ),
    ]


def _doubts(findings: list[Finding]) -> Markup | None:
    """A room must not take a verdict for settled while the checks question it."""
    if not (warnings := [finding for finding in findings if finding.is_open_warning]):
        return None
    titles = "; ".join(dict.fromkeys(finding.title for finding in warnings))
    messages = [finding.message for finding in warnings[:_MOST_LISTED]]
    more = f". {messages[0]}" * (len(warnings) == 1)
    return tag(
        "p.slide-doubts", tag("span.warning", f"{tally(warnings)}: {titles}"), more, title="\n".join(messages)
    )


def _so_far(cause: CauseResult, shown: int) -> Markup:
    step = cause.steps[:shown][-1]
    lead = "After" if step.kind != "initiating" else "With no protection"
    lead = "Before any error" if step.key == "opportunities" else lead
    return tag(
        "section.verdict.incomplete",
        tag(
            "p.headline",
            tag("span.badge", "So far"),
            tag("strong.frequency", wording.frequency(step.after)),
            tag("span.muted", wording.once_in(step.after)),
        ),
        tag("p.need", f"{lead}: {step.name}"),
        aria_live="polite",
    )


def _input(ui: Controls, state: State, step: Step) -> Markup:
    item = state.study.find(step.place)
    is_typed = isinstance(item.fields()[step.key], Quantity) and isinstance(
        item.stored(step.key), Value | None
    )
    label = {"layer": "PFD", "initiating": "Per year"}.get(step.kind, "Chance")
    return tag(
        "div.input",
        tag(
            "div.input-head",
            credit_switch(ui, item) if step.kind == "layer" else None,
            tag("h3", step.name, title=step.name),
        ),
        value_input(ui, item, step.key, label=label)
        if is_typed
        else tag("p.muted", wording.fuzzy(step.value)),
        data_key=key_of(*step.place, step.key),
    )


def decision(ui: Controls, state: State) -> Content:
    verdicts = state.verdicts()
    ranked = (verdicts[index] for index in verdicts.worst_first.tolist())
    short = state.cached("short", lambda: [verdict for verdict in ranked if not verdict.passes])
    if short:
        title = f"{len(short):,} of {wording.count(len(verdicts), 'outcome')} without a plain pass"
        gaps = card(title, _listed([_gap(verdict) for verdict in short[:_MOST_LISTED]], len(short)))
    else:
        gaps = card("Every outcome meets its limit", tag("p", "Keep the layers as good as they are claimed."))
    return [
        tag("h1", "The decision"),
        _doubts(findings_of(state)),
        tag("div.slide-halves", gaps, tag("div.stack", _options(ui, state), _decided(state))),
    ]


def _listed(rows: list[Markup], total: int) -> Markup:
    more = tag("li.muted", f"and {total - len(rows):,} more") if total > len(rows) else None
    return tag("ul.slide-list", rows, more)


def _gap(verdict: Verdict) -> Markup:
    name = tag("b.one-line", f"{verdict.result.scenario_name}: {verdict.result.name}")
    return tag("li", tag("div.toolbar", name, badge(verdict.standing)), tag("p.muted", verdict.words.brief))


def _options(ui: Controls, state: State) -> Markup | None:
    study = state.study
    if not study.alternatives:
        return None

    def search() -> Job[CheapestSet]:
        snapshot = decide.snapshot(study)
        return Job(lambda progress: decide.cheapest_set(snapshot, progress=progress))

    jobs = state.cached_for_saved(("show", study.confidence), lambda: [search()])
    job, title = jobs[-1], "What to do, starting from the saved study" if state.what_if else "What to do"
    if job.running:
        return card(title, job.bar(ui, "show/search", "Finding the cheapest set"))
    found = job.result
    if found is None:
        again = ui.button("show/again", "Find the cheapest set", lambda: jobs.append(search()))
        return card(title, tag("p", job.error) if job.error else again)

    def option(key: str) -> Markup:
        alternative = study.alternatives[key]
        cost = (
            "no cost given" if alternative.cost is None else money(alternative.cost, study.appraisal.currency)
        )
        return tag("li.toolbar", tag("span.one-line", alternative.label), tag("span.muted.nowrap", cost))

    keys = found.chosen if found.chosen or found.feasible else found.uncosted[:1]
    trying = try_button(ui, state, keys, "Try it", "primary")
    return card(
        title,
        tag("p", _in_short(found, study.appraisal.currency)),
        [_listed([option(key) for key in keys[:_MOST_LISTED]], len(keys)), trying] if keys else None,
    )


def _in_short(found: CheapestSet, currency: str) -> str:
    if not (found.feasible and found.chosen):
        return found.summary
    doubt = "" if found.optimal else " found (unproven)"
    return f"The cheapest set{doubt} that closes every gap costs {money(found.cost, currency)}:"


def _heading(entry: Decision) -> str:
    """One that was recorded on the screen already has its choice in its name."""
    choice = entry.choice.replace("-", " ").capitalize()
    return entry.label if entry.label.partition(":")[0] == choice else f"{choice}: {entry.label}"


def _decided(state: State) -> Markup | None:
    decisions = list(state.study.decisions.values())
    rows = [
        tag(
            "li",
            tag("b", _heading(entry)),
            tag("p.muted", entry.reason, title=entry.reason),
        )
        for entry in decisions[:_MOST_LISTED]
    ]
    return card("Decided", _listed(rows, len(decisions))) if rows else None
