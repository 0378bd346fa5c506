"""What an auditor would question: at an input, or all in one list."""

from collections.abc import Sequence
from functools import partial

from markupsafe import Markup

from lopa_core import wording
from lopa_core.checks import accept, reopen
from lopa_core.errors import Place
from lopa_core.findings import Finding

from ..screen.controls import Controls, key_of
from ..screen.markup import Content, tag
from ..screen.paging import page_of
from ..state import State
from ..tables import scenario_title
from .record.raising import action_button, from_finding

_PAGE = 20


def findings_of(state: State, scenario: str | None = None) -> list[Finding]:
    """Of the whole study, or of one scenario with its layers."""
    return state.verdicts(scenario).findings


def details_key(place: Place, fold: str = "") -> str:
    """What opens an input's details, or a fold in them."""
    return key_of(f"details{fold}", *place)


def tally(findings: Sequence[Finding]) -> str:
    warnings = sum(finding.is_open_warning for finding in findings)
    accepted = sum(finding.level == "warning" for finding in findings) - warnings
    said = wording.count(warnings, "open warning") if warnings else "No open warnings"
    return f"{said}, {accepted:,} accepted" if accepted else said


def findings_list(ui: Controls, state: State) -> Content:
    """Every finding of the study: open warnings, then accepted ones, with the notes folded away."""
    findings = findings_of(state)
    warnings = [finding for finding in findings if finding.level == "warning"]
    notes = [finding for finding in findings if finding.level == "note"]
    unchecked = [each.sentence for each in state.verdicts().unchecked]
    none = "The checks found nothing to question. They know only what the study says."
    return tag(
        "div.stack",
        _paged(ui, state, "warning", warnings) if warnings else tag("p.muted", none),
        tag("p.muted", " ".join(unchecked)) if unchecked else None,
        ui.fold("findings/notes", wording.count(len(notes), "note"), lambda: _paged(ui, state, "note", notes))
        if notes
        else None,
        data_key="findings",
    )


def findings_here(ui: Controls, state: State, findings: Sequence[Finding]) -> Content:
    """Beside an input, each finding is one line that unfolds."""

    def line(finding: Finding) -> Markup:
        key = _key("here", finding)
        head = ui.opener(key, _heading(finding), "folder", title=finding.message)
        body = [tag("p", finding.message), _acceptance(ui, state, key, finding)] if ui.is_open(key) else None
        return tag(f"div.finding.{_standing(finding)}", head, body, data_key=key)

    return [line(finding) for finding in findings]


def _paged(ui: Controls, state: State, noun: str, findings: Sequence[Finding]) -> Content:
    page, pager = page_of(ui, f"findings/{noun}/page", findings, noun, _PAGE)
    return [pager, tag("ul.findings", [_row(ui, state, finding) for finding in page])]


def _row(ui: Controls, state: State, finding: Finding) -> Markup:
    key = _key("listed", finding)
    return tag(
        f"li.finding.{_standing(finding)}",
        tag("div.row", tag("b", _heading(finding)), _link(ui, state, key, finding)),
        tag("p", finding.message),
        _acceptance(ui, state, key, finding),
        data_key=key,
    )


def _key(where: str, finding: Finding) -> str:
    return key_of("finding", where, *finding.place, finding.key)


def is_same(finding: Finding, other: Finding) -> bool:
    """Whatever its message, which can differ between one scenario and the whole study."""
    return (finding.place, finding.key) == (other.place, other.key)


def _standing(finding: Finding) -> str:
    return "open" if finding.is_open_warning else "settled"


def _heading(finding: Finding) -> str:
    if finding.reason:
        return f"Accepted: {finding.title}"
    return f"{'Open again' if finding.former else finding.level.capitalize()}: {finding.title}"


def _acceptance(ui: Controls, state: State, key: str, finding: Finding) -> Markup:
    if finding.reason:
        again = ui.button(f"{key}/reopen", "Reopen", partial(reopen, state.study, finding), "link")
        return tag("p.finding-reason", tag("span.muted", "Reason: "), finding.reason, " ", again)
    asking = f"{key}/accept"

    def ask() -> None:
        ui.set_open(asking, True)
        ui.focus = f"{key}/reason"

    def confirm() -> None:
        accept(state.study, finding, ui.kept(f"{key}/reason", str))
        ui.set_open(asking, False)
        ui.focus = f"{key}/reopen"

    if not ui.is_open(asking):
        raising = action_button(ui, state, key, partial(from_finding, state.study, finding))
        return tag("div.row", ui.button(asking, "Accept with a reason…", ask, "link"), raising)
    reason = ui.text(
        f"{key}/reason",
        ui.kept(f"{key}/reason", str),
        partial(ui.keep, f"{key}/reason"),
        "Reason for accepting",
        lines=2,
        placeholder="Why this can stand. The study keeps the reason.",
    )
    return tag(
        "div.row",
        reason,
        ui.button(f"{key}/confirm", "Accept", confirm, "primary"),
        ui.button(f"{key}/cancel", "Cancel", partial(ui.set_open, asking, False), "quiet"),
    )


def _link(ui: Controls, state: State, key: str, finding: Finding) -> Markup:
    scenario, outcome, cause = _destination(state, finding)
    if scenario not in state.study.scenarios:
        return tag("span.muted", finding.where)

    def go() -> None:
        state.go(scenario, outcome, "scenario")
        state.cause = cause
        ui.focus = _key("here", finding)
        ui.set_open(ui.focus, True)
        is_wide = not any(is_same(finding, other) for other in findings_of(state, scenario))
        if is_wide or finding.level == "note":
            ui.set_open(details_key(finding.place), True)
            ui.set_open(details_key(finding.place, "-study"), is_wide)

    return ui.button(f"{key}/go", f"{scenario_title(state.study.scenarios[scenario])} ›", go, "link")


def _destination(state: State, finding: Finding) -> tuple[str, str, str]:
    """The scenario, outcome and cause that show the input concerned. What is not known is empty."""
    register, key, slot, part = (*finding.place, "", "", "", "")[:4]
    scenario, outcome = finding.effects[0][:2] if finding.effects else ("", "")
    if register == "scenarios":
        return key, part if slot == "outcomes" else outcome, part if slot == "causes" else ""
    if register == "layers" and (users := state.scenarios_using(key)):
        scenario = scenario or users[0]
        protected = state.study.scenarios[scenario]
        outcome = next((each.id for each in protected.outcomes.values() if key in each.layers), outcome)
        return (
            scenario,
            outcome,
            next((each.id for each in protected.causes.values() if key in each.layers), ""),
        )
    if register == "modifiers" and (users := state.scenarios_sharing(key)):
        return scenario or users[0], outcome, ""
    if register == "criteria":
        heads = state.results().network.heads
        return next(((head.scenario, head.outcome, "") for head in heads if head.criterion == key), ("",) * 3)
    return "", "", ""
