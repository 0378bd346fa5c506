"""A lesson's scenario as the documents that an engineer is handed: a HAZOP row and a worksheet."""

from markupsafe import Markup

from lopa_core import Cause, Layer, OutcomeResult, Study, wording
from lopa_core.evaluation import Step
from lopa_core.model import Named

from ...screen.markup import Content, tag
from ...state import State
from ...tables import html_table
from ..parts import card


def hazop_row(state: State, result: OutcomeResult) -> Markup:
    """The row as the HAZOP team left it. A layer that the lesson proposes is its recommendation."""
    study, baseline = state.study, state.what_if.baseline
    scenario = study.scenarios[result.scenario]
    layers = [study.layers[key] for key in scenario.layer_ids()]
    proposed = [layer for layer in layers if baseline.get((layer, "status"), layer.status) == "proposed"]
    cells: dict[str, Content] = {
        "Deviation": scenario.hazop.deviation,
        "Causes": [_described(cause) for cause in scenario.causes.values()],
        "Consequence": _described(scenario),
        "Safeguards": [_described(layer) for layer in layers if layer not in proposed],
        "Recommendations": [_described(layer) for layer in proposed],
    }
    title = " · ".join(filter(None, ["HAZOP", scenario.hazop.node, scenario.hazop.drawing]))
    return card(title, html_table("HAZOP row", [*cells], [[*cells.values()]]), look="learn-document")


def _described(item: Named) -> Markup:
    return tag("p", tag("b", item.label), f". {item.notes}" if item.notes else None)


def worksheet(study: Study, result: OutcomeResult) -> Markup:
    """Each factor of the outcome, with what it uses and where its number is said to come from."""
    rows = [_line(study, step) for cause in result.causes for step in cause.steps]
    table = html_table("Worksheet", ["Item", "Value", "Uses", "Source and notes"], rows)
    return card(f"Worksheet: {result.scenario_name}", table, look="learn-document")


def _line(study: Study, step: Step) -> list[Content]:
    item = study.find(step.place)
    value = wording.fuzzy(step.value).replace(" ", "\N{NO-BREAK SPACE}")
    if step.kind == "initiating":
        value += "\N{NO-BREAK SPACE}/yr"
    uses = ", ".join(item.uses) if isinstance(item, Cause | Layer) else ""
    remarks = f"{item.source} {item.notes}" if isinstance(item, Named) else ""
    return [step.name, tag("b", value if step.credited else "no credit"), uses, remarks.strip()]
