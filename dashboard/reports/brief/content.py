"""The story of a report, and its parts as the blocks that the writers lay out."""

from collections.abc import Sequence
from dataclasses import replace

from lopa_core import wording
from lopa_core.checks import Verdicts
from lopa_core.decide.progress import Meter
from lopa_core.decide.sil import safety_functions

from ... import story
from ...charts.chart import Chart
from ...charts.overview import overview
from ...charts.staircase import staircase
from ...story import Risk, Topic
from ..blocks import Badge, Block, Cell, Figure, Grid, Paragraph, Section, Tiles, VerdictBox
from ..model import WHAT_IF, Report

FROM_SAVED = "This starts from the saved study, without the what-if."


class Brief:
    """At most 12 parts for a study of any size: 8 of findings, 4 of them risks, and 4 of advice."""

    def __init__(self, report: Report, meter: Meter) -> None:
        study, verdicts = report.study, Verdicts(report.study)
        self.saved = report.saved_verdicts.results if report.is_what_if else None
        risks = [story.risk(study, verdicts.governing(key)) for key in story.leading_scenarios(verdicts)]
        told = [(each.verdict.result.scenario, each.verdict.result.outcome) for each in risks]
        found = [story.other_gaps(verdicts, told), story.open_warnings(study, verdicts)]
        if safety_functions(study):
            found.append(story.trips(study, meter.part(0, 0.3).report))
        details: list[Topic | Risk] = [*risks, *filter(None, found)]
        if report.is_what_if:
            details = [replace(each, title=f"What-if: {each.title}") for each in details]
        self.findings: list[Topic | Risk] = [story.position(verdicts, self.saved), *details]

        advice = story.advise(report.saved, meter.part(0.3, 1).report)
        options, effect, ask = story.options(advice), story.effect(advice), story.ask(advice)
        if report.is_what_if:
            # A plot of the proposed measures would be taken for the what-if's.
            options, effect, ask = options and _from_saved(options), None, _from_saved(ask)
        self.advice: list[Topic] = [*filter(None, [options, effect, story.on_record(study)]), ask]

    def stairs(self, risk: Risk) -> Chart | None:
        result = risk.verdict.result
        before = self.saved.get(result.scenario, result.outcome) if self.saved else None
        if risk.cause is None or risk.cause.steps[0].after is None:
            return None
        return staircase(risk.verdict, risk.cause, before)

    def sections(self, rows: int, plotted: int, stairs: int, left_out: Sequence[str] = ()) -> list[Section]:
        """With at most so many rows in a table, outcomes in a plot, and risks that have their staircase."""
        sections = []
        for number, part in enumerate([*self.findings, *self.advice]):
            if isinstance(part, Risk):
                chart = self.stairs(part) if number <= stairs else None
                sections.append(_risk_section(f"risk-{number}", part, chart))
            elif part.key not in left_out:
                # What is to be approved is the last to be cut.
                most = plotted if part.plotted else 4 * rows if part.key == "decision" else rows
                sections.append(_topic_section(part, most))
        return sections


def _from_saved(topic: Topic) -> Topic:
    return replace(topic, points=[FROM_SAVED, *topic.points])


def what_if_topic(report: Report) -> Topic:
    rows = [story.Row([story.shortened(change, 200)]) for change in report.changes]
    return Topic(
        "what-if", WHAT_IF, head=["What it changes"], rows=rows, noun="change", kinds=[""] * len(rows)
    )


def table_of(topic: Topic, most: int) -> Grid:
    """A topic's first rows, without the columns that are empty."""
    rows: list[list[Cell]] = [
        [*row.cells, Badge(row.standing)] if row.standing else [*row.cells] for row in topic.rows[:most]
    ]
    used = [column for column in range(len(topic.head)) if any(row[column] for row in rows)]
    return Grid([topic.head[column] for column in used], [[row[column] for column in used] for row in rows])


def verdict_box(risk: Risk) -> VerdictBox:
    verdict, words = risk.verdict, risk.verdict.words
    lines = [story.shortened(line, 520) for line in (words.plain, words.doubt) if line]
    frequency = wording.outcome_frequency(verdict.result)
    return VerdictBox(Badge(verdict.standing), frequency, story.shortened(verdict.result.name), lines)


def _risk_section(key: str, risk: Risk, chart: Chart | None) -> Section:
    blocks: list[Block] = [verdict_box(risk), Paragraph(" ".join([*risk.why, risk.action]).strip())]
    return Section(key, risk.title, [*blocks, Figure(replace(chart, height=290))] if chart else blocks)


def _topic_section(topic: Topic, most: int) -> Section:
    blocks: list[Block] = [Tiles(topic.counts)] if topic.counts else []
    if most and topic.plotted:
        blocks.append(Figure(overview(topic.plotted[:most], topic.before)))
    if most and topic.rows:
        blocks.append(table_of(topic, most))
    notes = [text for text in (topic.left_out(most), *topic.points) if text]
    # Each request has a line of its own. Other notes run on, which leaves the room to the tables.
    blocks += [Paragraph(text) for text in (notes if topic.key == "decision" else [" ".join(notes)]) if text]
    return Section(topic.key, topic.title, blocks)
