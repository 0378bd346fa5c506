"""On a shared server: the address at which others join, as a QR code and in words."""

from functools import lru_cache
from urllib.parse import urlsplit

import segno
from markupsafe import Markup

from ..screen.controls import Controls
from ..screen.markup import Content, tag
from ..state import State

_KEY = "join"
_ONLY_HERE = (
    "Only the computer that runs the dashboard can open this address. "
    "To let others join, start it on a network, with --host 0.0.0.0."
)


def join_button(ui: Controls, state: State) -> Content:
    """A button that shows the code. Nothing where the server is not shared."""
    if not state.addresses:
        return None
    button = ui.opener(_KEY, "Join", "quiet.join", data_hotkey="j", title="Show the address as a QR code (J)")
    return [button, _dialog(ui, state) if ui.is_open(_KEY) else None]


def _dialog(ui: Controls, state: State) -> Markup:
    hosts = {address: urlsplit(address).hostname or "" for address in state.addresses}
    address = ui.kept("join/address", lambda: state.addresses[0])
    networks = ui.choice("join/address", address, hosts, lambda to: ui.keep("join/address", to), "Network")
    body = [
        tag("img", src=_code(address), alt="The address as a QR code"),
        tag("p.join-address", address),
        tag("p.muted", "Scan the code or type the address, on the same network. You get a copy of your own."),
        tag("p.warning", _ONLY_HERE) if hosts[address] in ("127.0.0.1", "localhost") else None,
        networks if len(hosts) > 1 else None,
    ]
    return ui.dialog("join/dialog", "Join on your phone", body, lambda: ui.set_open(_KEY, False), "joining")


@lru_cache(maxsize=16)
def _code(address: str) -> str:
    """Black on white in both themes, with its margin: not every camera reads a code the other way round."""
    code = segno.make_qr(address, error="m")
    return str(code.svg_data_uri(dark="black", light="white", omitsize=True))
