"""``lopa convert``: from any readable file to a study file or a worksheet."""

from pathlib import Path

import click

from lopa_core import LopaError, wording
from lopa_core.files.atomic import write_atomic
from lopa_core.files.importing.preview import Preview, SheetPreview
from lopa_core.files.loading import locate
from lopa_core.files.saving import save

from .console import readable, table
from .inputs import mapping_option, previewed, question_text


@click.command("convert")
@click.argument("source", metavar="IN")
@click.argument("target", metavar="OUT", type=click.Path(path_type=Path))
@mapping_option
@click.option(
    "--save-mapping",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Write what each column was taken for, to edit and give as --mapping. Works if the import fails.",
)
def command(source: str, target: Path, mapping: str | None, save_mapping: Path | None) -> None:
    """Read IN and write it as OUT, a .yaml, .csv or .xlsx file.

    IN is a study file, an example's name, a worksheet (.csv, .tsv, .xlsx, .xlsm, .xls, .ods) or an
    Open-PHA study (.opha).
    """
    path = locate(source)
    for written in filter(None, (target, save_mapping)):
        if written.resolve() == path.resolve():
            raise LopaError(f"{written}: this is the file that is read. Write to another name.")
    found = previewed(source, mapping)
    for text in filter(None, (_columns(found), question_text(found))):
        click.echo(text)
    has_choices = bool(found.sheets or found.questions)
    if save_mapping and has_choices:
        write_atomic(save_mapping, found.full_mapping().to_yaml().encode())
    if found.study is None:
        raise LopaError("\n".join(found.problems))
    lines = [f"{finding.level} {finding.code}: {finding.message}" for finding in found.findings]
    if save_mapping and not has_choices:
        lines.append(f"{source} needs no mapping, so {save_mapping} was not written.")
    lines.append(save(found.study, target))
    lines.append(f"Wrote {wording.count(len(found.study.scenarios), 'scenario')} to {target}.")
    click.echo(readable("\n".join(filter(None, lines))))


def _columns(found: Preview) -> str:
    return "\n".join(
        (readable(f"Sheet '{sheet.name}'\n") if sheet.name else "")
        + table(
            [
                [sheet.columns_are, "Header", "Taken for"],
                *([c.letter, c.header[:50], found.roles[c.role]] for c in sheet.columns),
            ]
        )
        + f"\n{_cells(sheet)}\n"
        for sheet in found.sheets
        if sheet.used and sheet.columns
    )


def _cells(sheet: SheetPreview) -> str:
    """How many cells had each use, and which were left out."""
    if sheet.ledger is None:
        return ""
    counts = ", ".join(f"{count:,} {name.lower()}" for name, count in sheet.ledger.named_counts.items())
    left_out = f" ({', '.join(sheet.ledger.left_out)})" if sheet.ledger.left_out else ""
    return f"Cells: {counts}{left_out}."
