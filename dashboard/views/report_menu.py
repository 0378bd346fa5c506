"""The top bar's Report menu. A report is written in the background, and then downloaded."""

from functools import partial
from typing import TYPE_CHECKING

from ..legible import file_stem
from ..screen.controls import Controls
from ..screen.jobs import Job
from ..screen.markup import Content, tag
from ..state import State

if TYPE_CHECKING:
    from ..reports.templates import Template

_BRIEF = {
    ".pptx": ("Meeting deck (PowerPoint)", "Risks, options and decision, in up to 14 slides"),
    ".pdf": ("Meeting brief (PDF)", "The same on two or three pages"),
    ".html": ("Meeting brief (HTML)", "The same as one web page"),
}
_FULL = {
    ".html": ("Web page (HTML)", "One file to send, with sliders for what-ifs"),
    ".pdf": ("Record (PDF)", "Every sheet, source and decision, to file"),
    ".pptx": ("Slides (PowerPoint)", "Every scenario, with editable text and tables"),
}


class ReportMenu:
    def __init__(self, state: State) -> None:
        self._state = state
        self._job: Job[tuple[bytes, str]] | None = None
        self._name = ""
        self._template: Template | None = None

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
        def buttons(formats: dict[str, tuple[str, str]], brief: bool) -> Content:
            return [
                ui.button(
                    f"report/{'brief/' if brief else ''}{suffix[1:]}",
                    [tag("span", name), tag("small", use)],
                    partial(self._start, suffix, brief),
                    "report-format",
                    aria_label=name,
                    disabled=self._job is not None,
                )
                for suffix, (name, use) in formats.items()
            ]

        note = tag("p.report-note.change", "The report will show the what-if, and say so.")
        return [
            buttons(_BRIEF, brief=True),
            tag("hr"),
            buttons(_FULL, brief=False),
            tag("hr"),
            self._template_items(ui),
            note if self._state.what_if else None,
        ]

    def _template_items(self, ui: Controls) -> Content:
        def use(name: str, data: bytes) -> None:
            from ..reports.templates import Template  # not needed for the first screen

            template = Template(name, data)
            template.open()  # an unusable one is refused now, and not when the deck is wanted
            self._template = template

        def drop() -> None:
            self._template = None
            self._state.message = "Decks have the plain look again."

        upload = ui.upload("report/template", "Use a PowerPoint template…", ".pptx,.potx", use)
        if self._template is None:
            return upload
        words = [tag("span", f"Decks are built on {self._template.name}"), tag("small", "Stop using it")]
        return [upload, ui.button("report/plain", words, drop, "report-format", aria_label="Use no template")]

    def _start(self, suffix: str, brief: bool) -> None:
        from ..reports import Report, write  # not needed for the first screen

        report, template = Report(self._state.study), self._template
        kind = ("-brief" if brief else "") + ("-what-if" if report.is_what_if else "")
        self._name = file_stem(report.title, "report") + kind + suffix
        self._job = Job(lambda progress: write(report, suffix, progress, brief=brief, template=template))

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
