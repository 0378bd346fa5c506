"""The import preview: what each column was taken for, and the study that comes of it."""

from dataclasses import replace
from pathlib import PurePath, PureWindowsPath
from typing import Any

from markupsafe import Markup

from lopa_core import Results, Study, evaluate, wording
from lopa_core.checks import Verdicts
from lopa_core.files.documents.document import Document
from lopa_core.files.importing.mapping import ImportMapping
from lopa_core.files.importing.preview import ColumnPreview, Preview, SheetPreview
from lopa_core.files.importing.words import SAY_WHAT_IT_MEANS
from lopa_core.files.loading import preview
from lopa_core.files.text import decode

from ...screen.controls import Controls, key_of
from ...screen.markup import Content, tag
from ...screen.paging import page_of
from ...tables import html_table
from ..parts import badge
from .dialogs import FileDialogs, actions
from .import_cells import marked_sheet
from .import_questions import questions, unbroken
from .import_words import words

_QUICK_BYTES = 50_000
"""A larger file is read in a thread."""
_VIEWS = {"columns": "What each column is", "cells": "What became of each cell"}
_DECIMALS = {"": "Detect", ".": "Point: 0.01", ",": "Comma: 0,01"}
_NO_HEADER_ROW = {"Column": "Not found", "Row": "None: the labels run down a column", "Cell": "None: a form"}
_ENCODINGS = {
    "": "Detect",
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1256": "Arabic",
    "gb18030": "Chinese, simplified",
    "cp950": "Chinese, traditional",
    "cp932": "Japanese",
    "cp949": "Korean",
}


class Importing:
    """The import dialog. Every choice reads the file again, so it shows exactly what Import opens."""

    def __init__(self, ui: Controls, dialogs: FileDialogs, name: str, data: bytes) -> None:
        self._ui, self._dialogs, self._name, self._data = ui, dialogs, PureWindowsPath(name).name, data
        self._found, self._view = Preview(), "columns"
        self._results: Results | None = None

    def start(self) -> None:
        self._read(ImportMapping())

    def _read(self, mapping: ImportMapping) -> None:
        def work() -> tuple[Preview, Results | None]:
            found = preview(self._data, self._name, mapping)
            _ = found.questions  # worked out here, in the thread
            return found, evaluate(found.study) if found.study else None

        def show(outcome: tuple[Preview, Results | None]) -> None:
            self._found, self._results = outcome
            self._dialogs.ask(self._ui, self._draw)

        if len(self._data) > _QUICK_BYTES:
            self._dialogs.wait(self._ui, f"Reading {self._name}", work, show)
        else:
            show(work())

    def _accept(self, study: Study) -> None:
        self._dialogs.state.open(Document.resume(study, None, self._name, None, dirty=True))
        self._dialogs.close()

    def _draw(self) -> Content:
        ui, dialogs, found = self._ui, self._dialogs, self._found
        study = found.study
        accept = ui.button(
            "files/accept",
            "Open as a study",
            lambda: self._accept(study) if study else None,
            "primary",
            disabled=study is None,
        )
        columns = [self._sheet(sheet) for sheet in found.sheets]
        return dialogs.window(
            ui,
            f"Import {self._name}",
            tag(
                "div.files-preview",
                tag("section.stack", self._view_choice(), columns, self._options(), aria_label="Columns")
                if columns
                else None,
                tag("section.stack", self._outcome(), aria_label="Result of the import", aria_live="polite"),
            ),
            actions(self._mapping_buttons(), dialogs.button(ui, "Cancel", dialogs.close), accept),
            look="wide.files-import" if columns else "files-roomy",
        )

    def _view_choice(self) -> Markup:
        def show(view: str) -> None:
            self._view = view

        return self._ui.choice("files/view", self._view, _VIEWS, show, "Show")

    def _sheet(self, sheet: SheetPreview) -> Content:
        ui = self._ui
        key, of = key_of("files", "sheet", sheet.name), f" of sheet {sheet.name}" if sheet.name else ""

        def choose(**choices: Any) -> None:
            self._read(self._found.mapping.with_sheet(sheet.name, **choices))

        head: list[Content] = [tag("h3", f"Sheet {sheet.name}" if sheet.name else self._view.capitalize())]
        if len(self._found.sheets) > 1:
            head.insert(
                0, ui.switch(f"{key}/use", sheet.used, lambda on: choose(use=on), f"Use sheet {sheet.name}")
            )
        has_key = sheet.ledger is not None and bool(sheet.ledger.keys)
        if not sheet.used and not (has_key and self._view == "cells"):
            use = "gives the severity key" if has_key else "left out"
            return tag("div.files-line", head, tag("span.muted", use), data_key=key)
        if self._view == "cells" and sheet.ledger:
            return [tag("div.files-line", head, data_key=key), marked_sheet(ui, key, sheet.ledger, of)]
        rows = {str(n): f"{n}: {' | '.join(filter(None, row))[:60]}" for n, row in enumerate(sheet.top, 1)}
        now = str(sheet.header_row or "")
        header_row = ui.select(
            f"{key}/header",
            now,
            rows if now in rows else {now: now or _NO_HEADER_ROW[sheet.columns_are]} | rows,
            lambda row: choose(header_row=int(row) if row else None, columns={}),
            f"Header row{of}",
        )
        cells = [self._column(sheet, column, of) for column in sheet.columns]
        return [
            tag("div.files-line", head, tag("span.muted", "Header row"), header_row, data_key=key),
            html_table(f"Columns{of}", ["", "Header", "First values", "Taken for"], cells) if cells else None,
        ]

    def _column(self, sheet: SheetPreview, column: ColumnPreview, of: str) -> list[Content]:
        ui, roles = self._ui, self._found.roles
        key = key_of("files", "column", sheet.name, column.letter)

        def take(role: str) -> None:
            self._read(self._found.mapping.with_role(sheet.name, column.key, role))

        label = f"Role of {sheet.columns_are.lower()} {column.letter}{of}"
        doubt = "⚠ Which is it?" if column.options else "⚠ It does not count until it has a role."
        samples = " · ".join(column.samples)
        return [
            column.letter,
            tag("b", column.header),
            tag("div.muted.one-line", samples, title=samples),
            [
                ui.select(
                    key, column.role, roles, take, label, aria_invalid="true" if column.remark else None
                ),
                tag("p.refusal", doubt, title=column.remark) if column.remark else None,
            ],
        ]

    def _options(self) -> Content:
        ui, mapping = self._ui, self._found.mapping

        def select(key: str, label: str, options: dict[str, str]) -> Markup:
            now = getattr(mapping, key) or ""

            def choose(value: str) -> None:
                chosen: dict[str, Any] = {key: value or None}
                self._read(replace(mapping, **chosen))

            box = ui.select(f"files/{key}", now, options | {now: options.get(now, now)}, choose, label)
            return tag("label.labelled", tag("span", label), box)

        is_text = not any(sheet.name for sheet in self._found.sheets)
        return tag(
            "div.form",
            select("decimal", "Decimal mark", _DECIMALS),
            select("encoding", "Text encoding", _ENCODINGS) if is_text else None,
        )

    def _outcome(self) -> Content:
        found, results = self._found, self._results
        asked = questions(self._ui, found.questions, self._read)
        meanings = words(self._ui, found, self._read)
        told = {message for question in found.questions for message in question.messages}
        if found.study is None or results is None:
            title = "To settle first" if found.sheets else "This file cannot be read"
            lines = [line for line in found.problems if line.removeprefix(f"{self._name}: ") not in told]
            problems = [tag("li", unbroken(self._plainly(line))) for line in lines]
            settle = [tag("h3.warning", title), tag("ul.files-findings", problems)] if lines else None
            return [meanings, asked, settle]
        scenarios = found.study.scenarios
        shown, pager = page_of(self._ui, "files/scenarios", list(scenarios), "scenario", 6)
        verdicts = Verdicts(found.study, evaluate(found.study, shown))
        rows: list[list[Content]] = [
            [
                [tag("b", result.scenario), " ", scenarios[result.scenario].name],
                wording.outcome_frequency(result),
                badge(verdicts.of(result).standing),
            ]
            for result in (verdicts.governing(key).result for key in shown)
        ]
        findings = [finding for finding in found.findings if finding.message not in told]
        findings.sort(key=lambda finding: finding.level != "warning")
        listed, more = page_of(self._ui, "files/findings", findings, "finding", 20)
        items = [
            tag("li", tag("b", f"{each.level.capitalize()}: "), unbroken(self._plainly(each.message)))
            for each in listed
        ]
        layers = wording.count(len(found.study.layers), "layer")
        is_open = any(question.is_open for question in found.questions)
        heading = wording.count(len(findings), "finding") if findings else "The import found no fault"
        return [
            meanings,
            asked,
            tag("p.hint", "A question that you leave open stays in the study as a warning.")
            if is_open
            else None,
            tag("h3", f"{wording.count(len(scenarios), 'scenario')}, {layers}"),
            html_table("Scenarios", ["Scenario", "Frequency", "Verdict"], rows),
            pager,
            tag("h3", heading) if findings or not asked else None,
            tag("ul.files-findings", items),
            more,
        ]

    def _plainly(self, message: str) -> str:
        """A message without what only the command line needs."""
        if message.startswith(f"{self._name}: "):
            message = message.removeprefix(f"{self._name}: ")
            message = message[:1].upper() + message[1:]
        for key, label in self._found.roles.items():
            message = message.replace(f"'{key}' ({label})", f"“{label}”")
        message = message.replace(SAY_WHAT_IT_MEANS, "Give its meaning above, or mend the cell.")
        return message.replace(" in the preview, or in a file given as --mapping", " on the left")

    def _mapping_buttons(self) -> Content:
        ui, dialogs, found = self._ui, self._dialogs, self._found
        chosen = found.mapping != ImportMapping()
        if not (found.sheets or found.questions or chosen):
            return None

        def download() -> None:
            ui.download(f"{PurePath(self._name).stem}-mapping.yaml", found.full_mapping().to_yaml().encode())

        def load(name: str, data: bytes) -> None:
            dialogs.attempt(lambda: self._read(ImportMapping.from_yaml(decode(data, name), name)))

        tip = "These choices as a file, for the next worksheet like this one, or for --mapping"
        return tag(
            "div.row",
            ui.button("files/mapping/download", "Download the mapping", download, "quiet", title=tip),
            ui.upload("files/mapping/load", "Load a mapping", ".yaml,.yml", load, "quiet"),
            ui.button("files/mapping/clear", "Detect again", self.start, "quiet", disabled=not chosen),
        )
