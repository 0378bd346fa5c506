"""The screens of the show that tell the story of the whole study. `slides` has those of one scenario."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from markupsafe import Markup

from lopa_core import wording

from .. import story
from ..charts.overview import overview
from ..screen.controls import Controls, key_of
from ..screen.figures import figure
from ..screen.markup import Content, tag
from ..state import State
from ..story import Advice, Row, Topic
from ..tables import html_table
from .decide.answers import study_answer
from .decide.parts import try_button
from .decide.record import record_button
from .parts import badge, card, span_for
from .record.raising import Occasion, action_button, from_alternative

_MOST_PLOTTED = 5
_MOST_ROWS = {"gaps": 6, "warnings": 5, "trips": 7, "options": 10, "record": 6, "measures": 8, "asked": 4}
"""As many as fit a projector's screen in type that the back of a room can read."""


def position(state: State) -> Topic:
    return state.cached("story/position", lambda: story.position(state.verdicts(), state.saved_results()))


def other_gaps(state: State, scenarios: Sequence[str]) -> Topic | None:
    """Those that the screens of these scenarios do not open with."""

    def compute() -> Topic | None:
        verdicts = state.verdicts()
        return story.other_gaps(
            verdicts, {(key, verdicts.governing(key).result.outcome) for key in scenarios}
        )

    return state.cached(("story/gaps", *scenarios), compute)


def open_warnings(state: State) -> Topic | None:
    return state.cached("story/warnings", lambda: story.open_warnings(state.study, state.verdicts()))


def summary(ui: Controls, state: State) -> Content:
    topic = position(state)
    chart = overview(topic.plotted[:_MOST_PLOTTED], topic.before, span_for(ui, "show"))
    plot = figure(ui, replace(chart, width=760, height=max(chart.height, 260)), "filling")
    return [
        tag("h1", topic.title),
        _tiles(topic),
        card("", plot, look="filling"),
        tag("p", tag("b", topic.left_out(_MOST_PLOTTED)), " ", " ".join(topic.points)),
    ]


def _tiles(topic: Topic) -> Markup:
    tiles = [
        tag(
            f"div.tally.{standing}",
            tag("strong", f"{amount:,}"),
            f" {wording.STANDING_SIGNS[standing]} {wording.STANDING_NAMES[standing]}",
        )
        for standing, amount in topic.counts.items()
    ]
    return tag("div.row", tiles)


def listing(state: State, topic: Topic | None, otherwise: str) -> Content:
    """A screen with one table. A what-if can empty it, and the title is then ``otherwise``."""
    title = topic.title if topic else otherwise
    is_moved = bool(state.what_if) and (topic is None or topic.key != "record")
    heading = tag("h1", f"What-if: {title}" if is_moved else title)
    return (
        [heading, _table(topic, _MOST_ROWS[topic.key]), [tag("p", point) for point in topic.points]]
        if topic
        else heading
    )


def trips(ui: Controls, state: State) -> Content:
    topic, waiting = study_answer(ui, state, "story/trips", "Finding the targets", story.trips, what_if=True)
    return listing(state, topic, "") if topic else [tag("h1", "What each trip needs"), waiting]


def _table(topic: Topic, most: int, control: Callable[[Row], Content] | None = None) -> Content:
    rows: list[list[Content]] = [
        [*row.cells, badge(row.standing)] if row.standing else [*row.cells] for row in topic.rows[:most]
    ]
    used = [column for column in range(len(topic.head)) if any(row[column] for row in rows)]
    head: list[Content] = [topic.head[column] for column in used]
    rows = [[row[column] for column in used] for row in rows]
    if control:
        head.append("")
        rows = [[*cells, control(row)] for cells, row in zip(rows, topic.rows, strict=False)]
    rest = topic.left_out(most)
    table = card("", html_table(topic.title, head, rows), look="slide-table")
    return [table, tag("p", tag("b", rest)) if rest else None]


def _advice(ui: Controls, state: State) -> tuple[Advice | None, Markup | None]:
    """The advice on the saved study, or else its progress bar."""
    return study_answer(ui, state, "story", "Weighing the options", story.advise)


def options(ui: Controls, state: State) -> Content:
    advice, waiting = _advice(ui, state)
    topic = story.options(advice) if advice else None
    if advice is None or topic is None:
        return [tag("h1", "The options" if waiting else "The study has no alternatives"), waiting]
    fitting = {measure.key for measure in advice.measures if measure.worth}

    def try_one(row: Row) -> Content:
        return try_button(ui, state, [row.key], "Try", "link") if row.key in fitting else None

    table = _table(topic, _MOST_ROWS["options"], try_one)
    return [tag("h1", topic.title), table, _tried(state) or [tag("p", point) for point in topic.points]]


def decision(ui: Controls, state: State) -> Content:
    advice, waiting = _advice(ui, state)
    if advice is None:
        return [tag("h1", "The decision"), tag("p", f"{position(state).title}."), waiting]
    topic, chosen = story.ask(advice), advice.best.chosen

    def action(row: Row) -> Content:
        if any(
            each.alternative == row.key and each.status != "cancelled"
            for each in state.study.actions.values()
        ):
            return tag("span.muted.nowrap", "Has an action")
        key, label = key_of("show", row.key), f"Raise an action for {row.cells[0]}"
        return action_button(
            ui, state, key, lambda: from_alternative(state, row.key), "Action…", aria_label=label
        )

    trial = try_button(ui, state, chosen, "Try it", "primary") if chosen else None
    if not chosen and (best := next((each for each in advice.measures if each.closes), None)):
        trial = try_button(ui, state, [best.key], f"Try “{story.shortened(best.name, 40)}”", "primary")
    buttons = [
        trial,
        record_button(ui, state, "show", "Record a decision…", chosen),
        action_button(ui, state, "show/decision", Occasion, look=""),
    ]
    points = (
        card("", tag("ul.slide-points", [tag("li", point) for point in topic.points]))
        if topic.points
        else None
    )
    table = _table(topic, _MOST_ROWS["measures"], action) if chosen else _table(topic, _MOST_ROWS["asked"])
    measures = tag("div.stack", table) if topic.rows else None
    return [
        tag("h1", topic.title),
        tag("div.slide-halves", measures, tag("div.stack", points, _last_decision(state))),
        tag("div.row", buttons),
        _tried(state),
    ]


def _last_decision(state: State) -> Markup | None:
    topic = story.on_record(state.study)
    if topic is None or not state.study.decisions:
        return None
    what, reason = topic.rows[0].cells[:2]
    return card("Last decided", tag("p", what), tag("p.muted", reason), look="slide-decided")


def _tried(state: State) -> Markup | None:
    """Where the what-if leaves the study, under advice that leaves it out."""
    if not state.what_if:
        return None
    note = tag("span.muted", " The rest of this screen starts from the saved study.")
    return tag("p.slide-tried", tag("b.change", f"{position(state).title}."), note, aria_live="polite")
