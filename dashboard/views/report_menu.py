"""The top bar's Report menu. A report is written in the background, and then downloaded."""

from functools import partial

from ..legible import file_stem
from ..screen.controls import Controls
from ..screen.jobs import Job
from ..screen.markup import Content, tag
from ..state import State

_FORMATS = {
    ".html": ("Web page (HTML)", "One file to send, with a switch between alternatives"),
    ".pdf": ("Record (PDF)", "Every sheet, source and decision, to file"),
    ".pptx": ("Slides (PowerPoint)", "With editable text and tables"),
}


class ReportMenu:
    def __init__(self, state: State) -> None:
        self._state = state
        self._job: Job[tuple[bytes, str]] | None = None
        self._name = ""

    def draw(self, ui: Controls) -> Content:
        """Draw it before the notice, which tells how the report ended."""
        if self._job and not self._job.running:
            self._deliver(ui, self._job)
        bar = self._job.bar(ui, "report/job", f"Writing {self._name}") if self._job else None
        return [
            ui.menu("report", "Report", lambda: self._items(ui)),
            tag("div.report-job", bar, data_key="report/writing") if bar else None,
        ]

    def _items(self, ui: Controls) -> Content:
        buttons = [
            ui.button(
                f"report/{suffix[1:]}",
                [tag("span", name), tag("small", use)],
                partial(self._start, suffix),
                "report-format",
                aria_label=name,
                disabled=self._job is not None,
            )
            for suffix, (name, use) in _FORMATS.items()
        ]
        note = tag("p.report-note.change", "The report will show the what-if, and say so.")
        return [buttons, note if self._state.what_if else None]

    def _start(self, suffix: str) -> None:
        from ..reports import Report, write  # not needed for the first screen

        report = Report(self._state.study)
        self._name = file_stem(report.title, "report") + "-what-if" * report.is_what_if + suffix
        self._job = Job(lambda progress: write(report, suffix, progress))

    def _deliver(self, ui: Controls, job: Job[tuple[bytes, str]]) -> None:
        self._job = None
        if job.cancelled:
            return
        if job.result:
            data, warning = job.result
            ui.download(self._name, data)
            self._state.message = f"{self._name} is in your downloads.\n{warning}".strip()
        else:
            self._state.message = f"{self._name} was not written. {job.error}"
