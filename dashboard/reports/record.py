"""The study's record: its meetings, its actions and the gaps that have none, and its risk matrix."""

from collections.abc import Iterable

from lopa_core import Scenario, Study, wording
from lopa_core.checks import Verdicts
from lopa_core.decide.actions import gaps_without_action, totals_without_action
from lopa_core.methods.risk_matrix import has_matrix, receptors, risk_matrix
from lopa_core.model.record import Action
from lopa_core.wording.phrases import short_title

from ..charts.risk_matrix import receptor_name
from ..charts.risk_matrix import risk_matrix as matrix_chart
from ..tables import scenario_title
from .blocks import Badge, Block, Cell, Figure, Heading, Link, Paragraph, Section, grid, lines, sheet_key


def meetings(study: Study) -> list[Section]:
    """One section, or none for a study with no meeting."""
    rows = ([meeting.date, ", ".join(meeting.team), meeting.notes] for meeting in study.meetings)
    table = grid(["Date", "Team", "Notes"], filter(any, rows))
    return [Section("meetings", "Meetings", table)] if table else []


def actions(study: Study, verdicts: Verdicts) -> list[Section]:
    """One section on the saved study, or none where that keeps no record."""
    if not (study.actions or study.meetings or study.revision):
        return []
    listed, gaps = sorted(study.actions.values(), key=_open_first), gaps_without_action(study, verdicts)
    totals: list[list[Cell]] = [
        ["All scenarios", study.criteria[total.place[1]].label, total.title, total.message]
        for total in totals_without_action(study, verdicts)
    ]
    still_open = sum(action.is_open for action in listed)
    standing = (
        f"{wording.count(len(listed), 'action')}, {still_open:,} still open. "
        f"The saved study has {wording.count(len(totals) + len(gaps), 'gap')} with no open action. "
        "An action changes no number."
    )
    rows = ([*_cells(action), _concerns(study, action)] for action in listed)
    gap_rows: Iterable[list[Cell]] = (
        [
            Link(scenario_title(study.scenarios[gap.result.scenario]), sheet_key(gap.result.scenario)),
            gap.result.name,
            Badge(gap.standing),
            gap.words.brief,
        ]
        for gap in gaps
    )
    blocks = [
        Paragraph(standing),
        *grid(["Action", "Owner", "Due", "Status", "Concerns"], rows),
        *grid(["Scenario", "Outcome", "Verdict", "The gap"], [*totals, *gap_rows], "Gaps with no action"),
    ]
    return [Section("actions", "Actions", blocks)]


def scenario_actions(study: Study, scenario: Scenario) -> list[Block]:
    """The actions that name the scenario, or that name none but one of its layers."""
    layers = set(scenario.layer_ids())
    own = [
        action
        for action in study.actions.values()
        if scenario.id in action.scenarios or (not action.scenarios and layers.intersection(action.layers))
    ]
    return grid(["Action", "Owner", "Due", "Status"], map(_cells, sorted(own, key=_open_first)), "Actions")


def _open_first(action: Action) -> bool:
    return not action.is_open


def _cells(action: Action) -> list[str]:
    name = (
        action.label if short_title(action.id, "") in ("", action.label) else f"{action.id} · {action.label}"
    )
    status = action.status.replace("-", " ").capitalize()
    described = lines(name, action.notes, action.source and f"Source: {action.source}")
    return [described, action.owner, action.due, f"{status}, overdue" if action.is_overdue else status]


def _concerns(study: Study, action: Action) -> str:
    return lines(
        *(scenario_title(study.scenarios[key]) for key in action.scenarios),
        *(study.layers[key].label for key in action.layers),
    )


def matrices(study: Study, verdicts: Verdicts) -> list[Section]:
    """One section with a matrix for each receptor, or none where no criterion has a severity."""
    if not has_matrix(study):
        return []
    found = [risk_matrix(study, verdicts.results, receptor) for receptor in receptors(study)]
    note = "Each outcome is placed by its point value, before and after its layers."
    if found[0].unplaced:
        unplaced = wording.count(len(found[0].unplaced), "outcome")
        note += f" Not placed, for want of a frequency or a limit: {unplaced}."
    blocks: list[Block] = [Paragraph(note, "muted")]
    for matrix in found:
        if len(found) > 1 or matrix.receptor:
            blocks.append(Heading(receptor_name(matrix.receptor)))
        blocks.append(Figure(matrix_chart(matrix, verdicts)))
    return [Section("matrix", "Risk matrix", blocks)]
