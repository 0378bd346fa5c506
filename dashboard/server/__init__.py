"""The dashboard as a web server. Each browser session has a model of its own."""

import gc
import socket
from collections.abc import Callable, Mapping

import panel as pn
from bokeh.document import Document as Page
from bokeh.settings import settings
from panel.io.application import build_applications
from panel.io.resources import DIST_DIR
from panel.io.server import Server
from panel.viewable import Viewable

from lopa_core import LopaError
from lopa_core.editing import new_study
from lopa_core.files.documents.document import Document
from lopa_core.gc_pause import gc_paused

from ..app import Dashboard
from ..state import State
from .access import BOARD_PATH, LOOPBACK, Access
from .gate import Gate, visitor_of
from .help import HELP_PATH, HelpPage
from .teacher import TeacherPage

_USUAL_PORT = 5006
_MESSAGE_BYTES = 4_000_000
"""An upload comes in pieces well below this."""
_OBJECTS_BETWEEN_COLLECTIONS = 50_000
"""With Python's usual 700, fruitless collections take a tenth of the work for each visitor."""


def start(open_document: Callable[[], Document], access: Access, port: int | None) -> Server:
    """A server that listens. Without a port it takes the usual one, or any if that is in use."""

    @gc_paused()
    def session() -> Viewable:
        visitor = visitor_of(pn.state.cookies) if access.shared else ""
        try:
            state = State(open_document(), visitor)
        except LopaError as error:
            state = State(new_study(), visitor, message=f"The study could not be opened.\n{error}")
        state.addresses = access.invitations(bound, _reached_at(pn.state.headers))
        state.help_address = HELP_PATH
        return Dashboard(state)._as_page()

    bound = _free_port(access.host, port)
    settings.perform_document_validation.set_value(False)  # it would check the same models for each visitor
    gate = Gate(access)
    board = [(BOARD_PATH, TeacherPage, {"access": access})] if access.shared else []
    server = Server(
        build_applications(session, title="LOPA", location=False),
        address=access.host,
        port=bound,
        auth_provider=gate,
        extra_patterns=[(HELP_PATH, HelpPage, {"gate": gate}), *board],
        allow_websocket_origin=[f"{name}:{each}" for name in access.names for each in (bound, 80, 443)],
        websocket_max_message_size=_MESSAGE_BYTES,
        ico_path=str(DIST_DIR / "images" / "favicon.ico"),
    )
    server.start()
    server.io_loop.add_callback(_warm_up)
    return server


def _reached_at(headers: Mapping[str, object]) -> str:
    """The scheme and host in the browser's address bar. The gate has checked the host."""
    named = {name.lower(): value for name, value in headers.items()}
    scheme = "https" if named.get("x-forwarded-proto") == "https" else "http"
    return f"{scheme}://{named.get('host', LOOPBACK)}"


def _free_port(host: str, wanted: int | None) -> int:
    for port in (_USUAL_PORT, 0) if wanted is None else (wanted,):
        try:
            with socket.create_server((host, port)) as probe:
                return int(probe.getsockname()[1])
        except OSError as error:
            reason = (error.strerror or "").partition(" (while")[0]
    raise LopaError(f"The dashboard cannot listen on {host}, port {port}: {reason}. Change --port or --host.")


def _warm_up() -> None:
    """Load what the first plot needs, and keep it from the collector, which Bokeh runs for each session."""
    dashboard = Dashboard("heater")
    screen = dashboard.__panel__()
    dashboard._prepare(screen)
    screen._cleanup(screen.get_root(Page()))
    gc.collect()
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
