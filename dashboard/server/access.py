"""Who may reach the server, and under which names."""

import ipaddress
import secrets
import socket
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Self
from urllib.parse import urlencode, urljoin, urlsplit

import psutil

from lopa_core import LopaError

LOOPBACK = "127.0.0.1"
BOARD_PATH = "/teacher"
_EVERY_INTERFACE = "0.0.0.0"
_UNMISTAKABLE = "abcdefghjkmnpqrstuvwxyz23456789"


@dataclass(frozen=True)
class Access:
    host: str
    names: tuple[str, ...]
    """The host names that a request may carry, the best one to hand out first."""
    shared: bool
    """Whether browsers are visitors, with a private copy and no access to this computer's files."""
    token: str
    teacher_key: str = field(default_factory=lambda: secrets.token_hex(12), repr=False)
    """What opens the teacher's board on a shared server. No page ever holds it."""

    @classmethod
    def of(
        cls,
        host: str = LOOPBACK,
        token: str | None = None,
        *,
        no_token: bool = False,
        names: Sequence[str] = (),
    ) -> Self:
        """Any address but loopback, a token or a further name makes it shared, and so asks for a token."""
        if ":" in host or not host.strip():
            raise LopaError(
                f"--host takes an IPv4 address or a name, such as {_EVERY_INTERFACE}, not '{host}'."
            )
        if token is not None and (no_token or not token.strip()):
            raise LopaError("Give either --token with some text, or --no-token.")
        shared = not _is_loopback(host) or token is not None or bool(names)
        own = [*_own_addresses(), socket.gethostname()] if host == _EVERY_INTERFACE else [host]
        known = (name.lower() for name in (*own, *names, LOOPBACK, "localhost"))
        if token is None and shared and not no_token:
            token = "-".join("".join(secrets.choice(_UNMISTAKABLE) for _ in range(4)) for _ in range(3))
        return cls(host, tuple(dict.fromkeys(known)), shared, (token or "").strip())

    def addresses(self, port: int) -> list[str]:
        """What to type into a browser: one address for each network that the server is on."""
        hosts = (_own_addresses() or [LOOPBACK]) if self.host == _EVERY_INTERFACE else [self.host]
        return [self._with_token(f"http://{host}:{port}") for host in hosts]

    def board_address(self, port: int) -> str:
        """Where the teacher's board is, with its key."""
        return urljoin(self.addresses(port)[0], f"{BOARD_PATH}?key={self.teacher_key}")

    def invitations(self, port: int, reached_at: str) -> list[str]:
        """The addresses that a page offers to others.

        Parameters
        ----------
        port
            The one that the server listens on.
        reached_at
            The scheme and host by which the page itself came. That works from outside, also through
            a proxy, so it comes first unless it is this computer's name for itself.

        Examples
        --------
        >>> Access.of(token="abc", names=["lopa.example"]).invitations(5006, "https://lopa.example")
        ['https://lopa.example/?token=abc']
        >>> Access.of().invitations(5006, "http://127.0.0.1:5006")
        []
        """
        if not self.shared:
            return []
        if _is_loopback(urlsplit(reached_at).hostname or LOOPBACK):
            return self.addresses(port)
        others = [] if _is_loopback(self.host) else self.addresses(port)
        return list(dict.fromkeys([self._with_token(reached_at), *others]))

    def _with_token(self, origin: str) -> str:
        return f"{origin}/?{urlencode({'token': self.token})}" if self.token else f"{origin}/"


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def _own_addresses() -> list[str]:
    entries = (entry for interface in psutil.net_if_addrs().values() for entry in interface)
    found = (ipaddress.ip_address(entry.address) for entry in entries if entry.family == socket.AF_INET)
    return [str(address) for address in found if not (address.is_loopback or address.is_link_local)]
