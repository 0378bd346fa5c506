"""The dashboard as a web server. Each browser session has a model of its own."""

import socket
from collections.abc import Callable

from panel.io.server import Server, get_server

from lopa_core.files.document import Document

from .app import Dashboard
from .state import State


def make_server(open_document: Callable[[], Document], port: int) -> Server:
    if not port:
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]

    def session() -> object:
        return Dashboard(State(open_document()))._as_page()

    origins = [f"127.0.0.1:{port}", f"localhost:{port}"]
    return get_server(
        session, port=port, address="127.0.0.1", title="LOPA", location=False, websocket_origin=origins
    )
