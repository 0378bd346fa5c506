"""``lopa serve``"""

import click

from lopa_core.files.document import Document


@click.command()
@click.argument("source", metavar="[STUDY]", default="heater")
@click.option("--port", type=click.IntRange(0, 65535), default=5006)
@click.option("--no-browser", is_flag=True, help="Print the address without opening it.")
def command(source: str, port: int, no_browser: bool) -> None:
    """Open the dashboard on a study, or on the examples."""
    from ..server import make_server

    Document.open(source)
    server = make_server(lambda: Document.open(source), port)
    server.start()
    click.echo(f"http://127.0.0.1:{server.port}/")
    server.io_loop.start()
