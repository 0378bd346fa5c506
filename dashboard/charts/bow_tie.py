"""The bow-tie of one scenario. Its axes count pixels from the top left."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from lopa_core import Results, Study, wording
from lopa_core.methods.bow_tie import Barrier, Condition, Consequence, SharedLayers, Threat, total
from lopa_core.methods.bow_tie import bow_tie as tie_of
from lopa_core.wording import Verdict

from .cards import Card, Row
from .chart import LEADING, Area, Axis, Chart, Dot, Facts, Label, Line, Margins, Mark, Spot
from .standings import standing_dot

MOST_CAUSES = 12
_WIDTH = 940
"""The width that a small bow-tie spreads over. A larger one takes what it needs."""
_CAUSE, _TOP_EVENT, _CONDITIONS, _OUTCOME = 124, 96, 140, 142
_NARROWEST_LAYER, _WIDEST_LAYER = 86, 150
_GAP, _FAN, _EDGE, _HEAD = 7, 22, 8, 24
_UNDER = LEADING + 9
"""The room under each row of cards, for its frequencies."""

_STYLES: dict[str, Area | Line | Dot] = {
    "Credited layer": Line((), (), "accent", 1.5),
    "Proposed": Line((), (), "accent", 1.5, "dashed"),
    "No credit": Line((), (), "ghost", 1.5, "dotted"),
    "Credit in doubt": standing_dot("doubted"),
    "Shared layer": Dot(0, 0, "accent", hollow=True),
}


def bow_tie(study: Study, verdicts: Sequence[Verdict], saved: Results | None = None) -> Chart:
    """From the verdicts on one scenario's outcomes, and its results without the what-if, if there is one.

    The spots' keys are ("layer", id, side, path), ("cause", id) and ("outcome", id).
    """
    return _Sheet(study, verdicts, saved).chart()


def _drawn_threats(threats: Sequence[Threat]) -> list[Threat]:
    """All of a few causes. Of many, those that add most to the top event, and one row for the rest."""
    if len(threats) <= MOST_CAUSES:
        return list(threats)
    ranked = sorted(
        threats, key=lambda each: math.inf if each.reaching is None else each.reaching, reverse=True
    )
    shown, rest = ranked[: MOST_CAUSES - 1], ranked[MOST_CAUSES - 1 :]
    reaching = total(threat.reaching for threat in rest)
    others = Threat("", f"{len(rest):,} more causes, after their layers", reaching, (), reaching, ())
    return [*(threat for threat in threats if threat in shown), others]


class _Sheet:
    """Lays the cards out, and gathers their marks and spots."""

    def __init__(self, study: Study, verdicts: Sequence[Verdict], saved: Results | None) -> None:
        tie, elsewhere = tie_of([verdict.result for verdict in verdicts]), SharedLayers.of(study)
        self.study, self.tie, self.verdicts, self.saved = study, tie, verdicts, saved
        self.scenario = study.scenarios[verdicts[0].result.scenario]
        self.threats = _drawn_threats(tie.threats)
        self.doubted = {key for verdict in verdicts for key in verdict.doubted_layers}
        paths: list[Threat | Consequence] = [*tie.threats, *tie.consequences]
        used = [barrier.step.id for path in paths for barrier in path.barriers]
        self.shared = {key for key in used if key in elsewhere or used.count(key) > 1}
        self.marks: list[Mark] = []
        self.spots: list[Spot] = []
        self.styles: set[str] = set()

        before = max((len(threat.barriers) for threat in self.threats), default=0)
        after = max(len(each.barriers) for each in tie.consequences)
        conditions = _CONDITIONS + _GAP if any(each.conditions for each in tie.consequences) else 0
        fixed = _CAUSE + _TOP_EVENT + conditions + _OUTCOME + 2 * _FAN
        each_layer = (_WIDTH - fixed) / max(1, before + after) - _GAP
        self.layer_width = min(max(each_layer, _NARROWEST_LAYER), _WIDEST_LAYER)
        needed = fixed + (before + after) * (self.layer_width + _GAP)
        self.width = max(_WIDTH, needed)
        self.gap = _GAP + min(16, (self.width - needed) / (before + after + 3))
        self.causes_end = _CAUSE + before * (self.layer_width + self.gap)
        self.outcomes_start = self.width - _OUTCOME - after * (self.layer_width + self.gap)
        if conditions:
            self.outcomes_start -= _CONDITIONS + self.gap

    def chart(self) -> Chart:
        left = [self._cause_cards(threat) for threat in self.threats]
        right = [
            self._outcome_cards(*pair) for pair in zip(self.tie.consequences, self.verdicts, strict=True)
        ]
        knot = self._top_event()
        height = max(_stacked(left), _stacked(right), knot.height + _UNDER)
        knot = replace(knot, middle=_HEAD + (height - _UNDER) / 2)
        self.marks += [*knot.marks(), *self._headings(knot)]
        self._note(knot, "top event", self.scenario.top_event or self.scenario.label, self.tie.frequency)
        for threat, cards in zip(self.threats, _placed(left, height), strict=True):
            self._draw_cause(threat, cards, knot)
        for consequence, verdict, cards in zip(
            self.tie.consequences, self.verdicts, _placed(right, height), strict=True
        ):
            self._draw_outcome(consequence, verdict, cards, knot)
        return Chart(
            f"{self.scenario.label}: bow-tie",
            Axis(-_EDGE, self.width + _EDGE),
            Axis(_HEAD + height, 0),
            self.marks,
            {words: style for words, style in _STYLES.items() if words in self.styles},
            self.width + 2 * _EDGE,
            _HEAD + height,
            margins=Margins(0, 0, 0, 0),
            spots=self.spots,
        )

    def _headings(self, knot: Card) -> list[Label]:
        return [
            Label(0, 2, "Causes and layers, with what passes each, /yr", "muted", "left", "top"),
            Label(knot.centre, knot.top, "Top event", "muted", "center", "bottom", dy=-4),
            Label(self.width, 2, "Outcomes", "muted", "right", "top"),
        ]

    def _top_event(self) -> Card:
        room = self.outcomes_start - self.causes_end
        width = min(room - 2 * _FAN, 140)
        rows = [
            Row(self.scenario.top_event or self.scenario.label, "paper", lines=6),
            Row(wording.frequency(self.tie.frequency), "paper", bold=True, lines=2),
        ]
        return Card(self.causes_end + (room - width) / 2, width, 0, rows, "ink", "ink", least_lines=4)

    def _cause_cards(self, threat: Threat) -> list[Card]:
        rows = [Row(threat.name, lines=3), Row(wording.frequency(threat.frequency), bold=True)]
        start = self.causes_end + self.gap - len(threat.barriers) * (self.layer_width + self.gap)
        return [Card(0, _CAUSE, 0, rows), *self._layer_cards(threat.barriers, start)]

    def _outcome_cards(self, consequence: Consequence, verdict: Verdict) -> list[Card]:
        cards, result = self._layer_cards(consequence.barriers, self.outcomes_start), verdict.result
        if consequence.conditions:
            left = self.width - _OUTCOME - self.gap - _CONDITIONS
            rows = [Row(_condition(each), lines=2) for each in consequence.conditions]
            cards.append(Card(left, _CONDITIONS, 0, rows, "paper", "ghost", align="left"))
        rows = [
            Row(result.name, lines=2),
            Row(wording.outcome_frequency(result), bold=True),
            Row(verdict.name, verdict.standing, bold=True),
        ]
        if result.tolerable is not None:
            rows.append(Row(f"limit {wording.line(result.tolerable, result)}", "muted"))
        tint = f"{verdict.standing}-tint"
        return [*cards, Card(self.width - _OUTCOME, _OUTCOME, 0, rows, tint, verdict.standing)]

    def _layer_cards(self, barriers: Sequence[Barrier], start: float) -> list[Card]:
        cards = []
        for position, barrier in enumerate(barriers):
            step, left = barrier.step, start + position * (self.layer_width + self.gap)
            style = self._style(barrier)
            if not step.credited:
                rows = [Row(step.name, "muted", lines=3), Row(style.lower(), "muted", bold=True)]
            else:
                rows = [Row(step.name, lines=3), Row(_credit(barrier), bold=True)]
            card = Card(left, self.layer_width, 0, rows, "accent-tint", "accent")
            looks = {
                "Proposed": replace(card, tint="paper", dash="dashed"),
                "No credit": replace(card, tint="paper", outline="ghost", dash="dotted"),
                "Credit in doubt": replace(card, tint="doubted-tint", outline="doubted"),
            }
            cards.append(looks.get(style, card))
        return cards

    def _style(self, barrier: Barrier) -> str:
        step = barrier.step
        if not step.credited:
            return "Proposed" if self.study.layers[step.id].status == "proposed" else "No credit"
        return "Credit in doubt" if step.id in self.doubted else "Credited layer"

    def _draw_cause(self, threat: Threat, cards: list[Card], knot: Card) -> None:
        first, last = cards[0], cards[-1]
        self._draw_path(
            cards, [(last.right, last.middle), (self.causes_end, last.middle), (knot.left, knot.middle)]
        )
        self._note(first, "cause", threat.name, threat.frequency)
        tip = [f"{threat.name}: {wording.frequency(threat.frequency)}"]
        if threat.enabling:
            self.marks.append(first.under(f"enabled: {wording.number(threat.demand)}"))
            tip += [f"× {wording.fuzzy(step.value)} {step.name}" for step in threat.enabling]
        if threat.id:
            self.spots.append(
                first.spot(("cause", threat.id), f"Show the cause {threat.name}", "\n".join(tip))
            )
        for barrier, card in zip(threat.barriers, cards[1:], strict=True):
            self._draw_layer(barrier, card, ("cause", threat.id), threat.name)

    def _draw_outcome(
        self, consequence: Consequence, verdict: Verdict, cards: list[Card], knot: Card
    ) -> None:
        first, last, result = cards[0], cards[-1], verdict.result
        fan = [(knot.right, knot.middle), (self.outcomes_start, first.middle), (first.left, first.middle)]
        self._draw_path(cards, fan)
        for barrier, card in zip(consequence.barriers, cards, strict=False):
            self._draw_layer(barrier, card, ("outcome", result.outcome), result.name)
        facts: Facts = {"kind": "outcome", "name": result.name, "frequency": result.frequency}
        facts = {**facts, "standing": verdict.standing}
        self.marks.append(
            standing_dot(verdict.standing, last.right, last.top, 14, verdict.words.plain, facts)
        )
        self.spots.append(
            last.spot(("outcome", result.outcome), f"Show the outcome {result.name}", verdict.words.plain)
        )
        before = self.saved.get(result.scenario, result.outcome) if self.saved else None
        if before and before.frequency != result.frequency:
            self.marks.append(last.under(f"saved: {wording.outcome_frequency(before)}", "what-if"))

    def _draw_path(self, cards: list[Card], fan: list[tuple[float, float]]) -> None:
        self.marks += [Line((a.right, b.left), (a.middle, a.middle)) for a, b in pairwise(cards)]
        self.marks.append(Line([x for x, _ in fan], [y for _, y in fan]))
        self.marks += [mark for card in cards for mark in card.marks()]

    def _draw_layer(self, barrier: Barrier, card: Card, path: tuple[str, str], path_name: str) -> None:
        step, style = barrier.step, self._style(barrier)
        self.styles.add(style)
        self.marks.append(card.under(wording.number(barrier.passing)))
        self._note(card, "layer", step.name, barrier.passing)
        tip = [f"{step.name}: PFD {wording.fuzzy(step.value)}", style]
        if barrier.high_demand:
            tip.append("In high demand: its test interval limits what passes it")
        if style == "Credit in doubt":
            self.marks.append(standing_dot("doubted", card.left, card.top, 13, style))
        if step.id in self.shared:
            self.styles.add("Shared layer")
            tip.append("Shared: other paths or scenarios follow a change")
            self.marks.append(Dot(card.right - 3, card.top, "accent", size=8, hollow=True, tip=tip[-1]))
        tip.append(f"Click to switch it {'off' if step.credited else 'on'}, as a what-if")
        label = f"Credit {step.name}, on the path of {path_name}"
        self.spots.append(card.spot(("layer", step.id, *path), label, "\n".join(tip), step.credited))

    def _note(self, card: Card, kind: str, name: str, frequency: float | None) -> None:
        """A small dot where the path leaves a card, which holds the frequency there."""
        facts: Facts = {"kind": kind, "name": name, "frequency": frequency}
        tip = f"{name}: {wording.frequency(frequency)}"
        self.marks.append(Dot(card.right, card.middle, "ink", size=6, tip=tip, facts=facts))


def _credit(barrier: Barrier) -> str:
    if barrier.step.value is None:
        return "no PFD"
    return "high dem." if barrier.high_demand else f"× {wording.number(barrier.step.value.point)}"


def _condition(condition: Condition) -> str:
    values = [wording.number(value) for value in condition.values] or ["?"]
    span = values[0] if len(values) == 1 else f"{values[0]} to {values[-1]}"
    return f"× {span} {condition.name}"


def _stacked(rows: list[list[Card]]) -> float:
    return sum(max(card.height for card in row) + _UNDER for row in rows)


def _placed(rows: list[list[Card]], height: float) -> list[list[Card]]:
    """The rows spread evenly over the height. A row's cards are equally high."""
    spare, top, placed = (height - _stacked(rows)) / max(1, len(rows)), float(_HEAD), []
    for row in rows:
        tallest = max(row, key=lambda card: card.height)
        middle = top + spare / 2 + tallest.height / 2
        placed.append([replace(card, middle=middle, least_lines=tallest.lines) for card in row])
        top += tallest.height + _UNDER + spare
    return placed
