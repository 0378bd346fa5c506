"""What a column can be taken for."""

from typing import Literal, NamedTuple

Scale = Literal["", "percent", "years", "exponent", "rrf", "credits", "double-credits", "sil"]


class Role(NamedTuple):
    label: str
    part: str
    """What the column gives, whichever way its numbers are written."""
    scale: Scale = ""


ROLES: dict[str, Role] = {
    "scenario": Role("Scenario number or id", "scenario"),
    "consequence": Role("Scenario name or consequence", "consequence"),
    "severity": Role("Severity category", "severity"),
    "receptor": Role("Receptor: people, environment, assets", "receptor"),
    "cause": Role("Cause", "cause"),
    "frequency": Role("Initiating frequency", "frequency"),
    "frequency-years": Role("Initiating frequency, as years between events", "frequency", "years"),
    "frequency-exponent": Role(
        "Initiating frequency, as an exponent (2 is 0.01/yr)", "frequency", "exponent"
    ),
    "frequency-unit": Role("Unit of the initiating frequency", "frequency-unit"),
    "count": Role("Count that multiplies the initiating frequency", "count"),
    "enabling-name": Role("Enabling condition: description", "enabling-name"),
    "enabling": Role("Enabling condition: probability", "enabling"),
    "enabling-percent": Role("Enabling condition: percent (50 is 0.5)", "enabling", "percent"),
    "enabling-rrf": Role("Enabling condition: RRF (10 is 0.1)", "enabling", "rrf"),
    "enabling-credits": Role("Enabling condition: credits (1 is 0.1)", "enabling", "credits"),
    "layer": Role("Layer: name, or a list of layers with their PFDs", "layer"),
    "tag": Role("Layer: tag", "tag"),
    "kind": Role("Layer: type", "kind"),
    "status": Role("Layer: credited or not", "status"),
    "pfd": Role("Layer: PFD", "pfd"),
    "pfd-percent": Role("Layer: PFD in percent (1 is 0.01)", "pfd", "percent"),
    "rrf": Role("Layer: RRF", "pfd", "rrf"),
    "credits": Role("Layer: credits (1 is a PFD of 0.1)", "pfd", "credits"),
    "double-credits": Role("Layer: credits (1 is a PFD of 0.01)", "pfd", "double-credits"),
    "sil": Role("Layer: SIL", "pfd", "sil"),
    "test-interval": Role("Layer: test interval", "test-interval"),
    "modifier-name": Role("Conditional modifier: description", "modifier-name"),
    "modifier": Role("Conditional modifier: probability", "modifier"),
    "modifier-percent": Role("Conditional modifier: percent (50 is 0.5)", "modifier", "percent"),
    "modifier-rrf": Role("Conditional modifier: RRF (10 is 0.1)", "modifier", "rrf"),
    "modifier-credits": Role("Conditional modifier: credits (1 is 0.1)", "modifier", "credits"),
    "error-factor": Role("Error factor of the value before it", "error-factor"),
    "tolerable": Role("Tolerable frequency", "tolerable"),
    "tolerable-years": Role("Tolerable frequency, as years between events", "tolerable", "years"),
    "tolerable-exponent": Role("Tolerable frequency, as an exponent (5 is 1e-5/yr)", "tolerable", "exponent"),
    "acceptable": Role("Broadly acceptable frequency", "acceptable"),
    "stated-frequency": Role("Result to check: mitigated frequency", "stated"),
    "stated-unmitigated": Role("Result to check: frequency without layers", "stated"),
    "stated-intermediate": Role("Result to check: frequency after the columns to its left", "stated"),
    "stated-layers": Role("Result to check: PFD or RRF of all layers", "stated"),
    "stated-product": Role("Result to check: product of the columns beside it", "stated"),
    "stated-rrf": Role("Result to check: required RRF", "stated"),
    "stated-pfd": Role("Result to check: required PFD", "stated"),
    "stated-sil": Role("Result to check: required SIL", "stated"),
    "node": Role("HAZOP node", "node"),
    "deviation": Role("HAZOP deviation", "deviation"),
    "drawing": Role("Drawing", "drawing"),
    "action": Role("Action or recommendation", "action"),
    "action-owner": Role("Action: owner", "action-owner"),
    "action-due": Role("Action: due date", "action-due"),
    "action-status": Role("Action: status", "action-status"),
    "source": Role("Source of the numbers", "source"),
    "notes": Role("Notes", "notes"),
    "ignore": Role("Leave out", "ignore"),
    "unknown": Role("Not understood", "notes"),
}

NUMERIC_PARTS = frozenset(
    ["frequency", "enabling", "pfd", "test-interval", "modifier", "tolerable", "acceptable", "stated"]
)
LAYER_PARTS = frozenset(["layer", "tag", "kind", "status", "pfd", "test-interval"])
HAZOP_PARTS = ("node", "deviation", "drawing")
ACTION_PARTS = ("action", "action-owner", "action-due", "action-status")
RECORD_PARTS = ("receptor", *HAZOP_PARTS, *ACTION_PARTS)
SINGLE_PARTS = ("scenario", "severity", "frequency", "frequency-unit", "tolerable", "acceptable")
"""What only one column of a table can give."""
