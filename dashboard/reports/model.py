"""The one report that every writer lays out."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from importlib.metadata import version
from textwrap import shorten

from lopa_core import LopaError, Results, Study
from lopa_core.checks import Verdicts
from lopa_core.decide import compare
from lopa_core.decide.alternatives import refuse_broken
from lopa_core.decide.comparison import Comparison
from lopa_core.decide.progress import Meter
from lopa_core.editing.descriptions import changes_in_words, describe
from lopa_core.editing.what_if import WhatIf
from lopa_core.files.study.yaml_writer import dump
from lopa_core.model.decisions import OVERLAID

from . import choices, record, registers
from .blocks import Block, Paragraph, Section, dotted, facts
from .opinions import behind_the_values
from .sheet import sheet
from .sil import sil_pages
from .summary import findings, summary

WHAT_IF = "This report shows a what-if, not the saved study"


@dataclass(frozen=True)
class Edition:
    """The sections that depend on which numbers are in force."""

    name: str
    changes: Sequence[str]
    """From the saved study."""
    sections: Sequence[Section]


class Report:
    """Make it on the thread that changes the study. It works on copies, so any thread can then write it."""

    def __init__(self, study: Study) -> None:
        what_if = WhatIf.of(study)
        self.title = study.title or "Untitled study"
        self.changes = (*changes_in_words(study), *_changed_settings(what_if))
        """What the present what-if changes. Empty without one."""
        self.is_what_if = bool(what_if)
        self.made = datetime.now().astimezone()
        self.software = f"LOPA dashboard {version('lopa-dashboard')}"
        self.study = self.saved = study.copy()
        if what_if:
            with what_if.lifted():
                self.saved = study.copy()

    @cached_property
    def checksum(self) -> str:
        """Of the study as it is reported, what-if included."""
        return _checksum(self.study)

    @property
    def byline(self) -> str:
        revision = self.study.revision and shorten(f"Revision {self.study.revision}", 40, placeholder="…")
        return dotted(revision, f"{self.made:%Y-%m-%d}", self.software, f"checksum {self.checksum[:12]}")

    @cached_property
    def saved_verdicts(self) -> Verdicts:
        return Verdicts(self.saved)

    def edition(self, meter: Meter) -> Edition:
        """The study as it is on the screen."""
        name = "The what-if" if self.is_what_if else "Saved study"
        return Edition(name, self.changes, self._sections(self.study, meter, {}))

    def editions(self, meter: Meter) -> list[Edition]:
        """`edition`, the saved study if that is another, and each alternative laid over the saved study."""
        study, options = self.saved.copy(), self._comparison.options[1:]
        steps = 1 + self.is_what_if + len(options)
        parts = (meter.part(done / steps, (done + 1) / steps) for done in range(steps))
        editions = [self.edition(next(parts))]
        if self.is_what_if:
            editions.append(Edition("Saved study", (), self._sections(self.saved, next(parts), {})))
        before = dict(_contents(study, self.saved_verdicts.results))
        sheets = dict(zip(before, (each for each in editions[-1].sections if each.is_sheet), strict=True))
        for option in options:
            with study.journal.trial():
                study.apply(*option.alternatives)
                same = {
                    key: sheets[key]
                    for key, now in _contents(study, option.standing.claimed)
                    if before.get(key) == now
                }
                editions.append(
                    Edition(option.name, option.changes, self._sections(study, next(parts), same))
                )
        return editions

    def _sections(self, study: Study, meter: Meter, ready: dict[str, Section]) -> list[Section]:
        verdicts = Verdicts(study)
        saved = None if study is self.saved else self.saved_verdicts
        sections = [
            summary(study, verdicts, saved.results if saved else None),
            *record.matrices(study, verdicts),
            registers.criteria(study, verdicts),
            registers.layers(study, verdicts),
            *behind_the_values(study),
        ]
        for done, key in enumerate(study.scenarios):
            meter.report(done / len(study.scenarios))
            sections.append(ready.get(key) or sheet(study, key, verdicts, saved))
        return [*sections, findings(study, verdicts)]

    @cached_property
    def _misfits(self) -> dict[str, str]:
        """Why each alternative that cannot be laid over the study is left out."""
        found = {}
        for key in self.saved.alternatives:
            try:
                refuse_broken(self.saved, [key])
            except LopaError as error:
                found[key] = str(error)
        return found

    @cached_property
    def _comparison(self) -> Comparison:
        return compare(self.saved, [key for key in self.saved.alternatives if key not in self._misfits])

    def closing(self, meter: Meter) -> list[Section]:
        """The sections that hold for every edition."""
        sections = [
            choices.decisions(self.study),
            *record.actions(self.saved, self.saved_verdicts),
            *record.meetings(self.study),
            registers.method(self.study),
            self._record(),
        ]
        if not self.saved.alternatives:
            return [*sil_pages(self.study), *sections]
        remarks: list[Block] = [Paragraph(reason, "warning") for reason in self._misfits.values()]
        if self.is_what_if:
            remarks.append(Paragraph("Each is laid over the saved study, without the what-if.", "warning"))
        options = choices.alternatives(self.saved, self._comparison, remarks, meter)
        return [*sil_pages(self.study), options, *sections]

    def sections(self, meter: Meter) -> list[Section]:
        return [*self.edition(meter.part(0, 0.7)).sections, *self.closing(meter.part(0.7, 1))]

    def _record(self) -> Section:
        pairs = [
            ("Study", self.title),
            ("Revision", self.study.revision),
            ("State", "With a what-if" if self.is_what_if else "No what-if"),
            ("Report made", f"{self.made:%Y-%m-%d %H:%M %z}"),
            ("Software", self.software),
            ("Checksum, SHA-256", self.checksum),
            ("Without the what-if", _checksum(self.saved) if self.is_what_if else ""),
        ]
        note = "The checksum is that of the study written afresh as a study file, so comments do not count."
        return Section("record", "Record", [*facts(pairs), Paragraph(note, "muted")])


def _checksum(study: Study) -> str:
    return hashlib.sha256(dump(study).encode(errors="backslashreplace")).hexdigest()


def _changed_settings(what_if: WhatIf) -> tuple[str, ...]:
    return describe(change for change in what_if.changes() if change.register not in OVERLAID)


def _contents(study: Study, results: Results) -> Iterator[tuple[str, object]]:
    """For each scenario, all that its sheet is made from."""
    shared = [criterion.to_data() for criterion in study.criteria.values()]
    layers = {key: layer.to_data() for key, layer in study.layers.items()}
    for key, scenario in study.scenarios.items():
        used = [layers[layer] for layer in scenario.layer_ids()]
        used += [study.modifiers[modifier].to_data() for modifier in scenario.shared_modifier_ids()]
        yield key, (scenario.to_data(), used, shared, results.of(key))
