"""``lopa serve``"""

import os
import threading
import webbrowser
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

import click

from lopa_core.files.documents.document import Document
from lopa_core.files.loading import locate, read_bytes

from .console import readable
from .inputs import mapping_option, opened


@click.command()
@click.argument("source", metavar="[STUDY]", default="heater")
@click.option("--port", type=click.IntRange(0, 65535), help="Without it, 5006 or else any free port.")
@click.option("--no-browser", is_flag=True, help="Print the address without opening it.")
@mapping_option
@click.option(
    "--lessons",
    type=click.Path(exists=True, file_okay=False, resolve_path=True),
    metavar="FOLDER",
    help="A folder of further lessons.",
)
@click.option("--host", default="127.0.0.1", metavar="ADDRESS", help="0.0.0.0 lets other computers join.")
@click.option("--token", metavar="TEXT", help="What visitors must give. A shared server makes one up.")
@click.option("--no-token", is_flag=True, help="Let in anyone who can reach a shared server.")
@click.option("--allow-host", "names", multiple=True, metavar="NAME", help="A further name for this server.")
def command(
    source: str,
    port: int | None,
    no_browser: bool,
    mapping: str | None,
    lessons: str | None,
    host: str,
    token: str | None,
    no_token: bool,
    names: tuple[str, ...],
) -> None:
    """Open the dashboard on a study, or on the examples."""
    opened(source, mapping)  # faults and questions are told here, before Panel's slow import
    if lessons:
        os.environ["LOPA_LESSONS"] = lessons
    from ..server import start
    from ..server.access import Access

    access = Access.of(host, token, no_token=no_token, names=names)
    server = start(_opener(locate(source), mapping, shared=access.shared), access, port)
    assert server.port is not None
    addresses = access.addresses(server.port)
    click.echo(readable(f"The dashboard is at {' or '.join(addresses)}"))
    if access.shared:
        click.echo("Each visitor gets a private copy, and has no access to this computer's files.")
        click.echo(readable(f"The teacher's board is at {access.board_address(server.port)}"))
        click.echo("Keep that address to yourself: it shows each student's progress in the lessons.")
    click.echo("Leave this window open while you use it. Ctrl+C ends it.")
    if not no_browser:
        threading.Thread(target=webbrowser.open, args=(addresses[0],), daemon=True).start()
    with suppress(KeyboardInterrupt):
        server.io_loop.start()


def _opener(path: Path, mapping: str | None, *, shared: bool) -> Callable[[], Document]:
    """A visitor's copy is made from the file as it is now, and does not know where that lies."""
    if shared:
        return Document.upload(path.name, read_bytes(path), mapping).twin
    return partial(Document.open, path, mapping)
