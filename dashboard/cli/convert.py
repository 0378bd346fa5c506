"""``lopa convert``: from any readable file to a study file or a worksheet."""

from pathlib import Path

import click

from lopa_core import LopaError, wording
from lopa_core.files.atomic import write_atomic
from lopa_core.files.importing.preview import Preview
from lopa_core.files.loading import locate, preview, read_bytes
from lopa_core.files.saving import save

from .console import readable, table
from .inputs import mapping_option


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
    found = preview(read_bytes(path), source if path == Path(source) else path.name, mapping)
    if columns := _columns(found):
        click.echo(columns)
    if save_mapping and found.sheets:
        write_atomic(save_mapping, found.full_mapping().to_yaml().encode())
    if found.study is None:
        raise LopaError("\n".join(found.problems))
    lines = [f"{finding.level} {finding.code}: {finding.message}" for finding in found.findings]
    if save_mapping and not found.sheets:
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
        + "\n"
        for sheet in found.sheets
        if sheet.used and sheet.columns
    )
