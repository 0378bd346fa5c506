"""The check before every page and every websocket: the Host, the Origin and the token."""

import hmac
import re
import secrets
from collections.abc import Callable, Mapping
from typing import Any, NoReturn
from urllib.parse import urlsplit

from bokeh.server.auth_provider import AuthProvider
from tornado.web import Finish, RequestHandler

from ..palette import FONT
from ..screen.markup import Content, tag
from .access import Access

_VISITOR = "lopa-visitor"
_COOKIE: dict[str, Any] = {"httponly": True, "samesite": "Lax", "expires_days": 90}


def visitor_of(cookies: Mapping[str, str]) -> str:
    """The secret that a browser holds for its own work, or a new one."""
    held = cookies.get(_VISITOR, "")
    return held if re.fullmatch("[0-9a-f]{32}", held) else secrets.token_hex(16)


def check_site(handler: RequestHandler, access: Access) -> None:
    """Refuse a request under a name that is not the server's, or from another site's page."""
    request = handler.request
    handler.set_header("X-Frame-Options", "DENY")
    handler.set_header("Referrer-Policy", "same-origin")
    if request.host_name not in access.names:
        refuse(handler, tag("p", "The dashboard is not served under this name. See --allow-host."))
    origin = request.headers.get("Origin")
    if origin is not None and urlsplit(origin).netloc.lower() != request.host.lower():
        refuse(handler, tag("p", "The dashboard does not answer other sites' pages."))


def cookie_name(handler: RequestHandler, purpose: str) -> str:
    """A name that holds the port. Cookies are shared between a host's ports, and so between its servers."""
    return f"lopa-{purpose}-{urlsplit(f'//{handler.request.host}').port or 0}"


class Gate(AuthProvider):
    """Who may open a session. Panel asks it who the user is, and lets only that user in."""

    def __init__(self, access: Access) -> None:
        self._access = access
        super().__init__()

    @property
    def login_url(self) -> str:
        return "/"  # Bokeh wants one, but a refusal ends the request before it is used

    @property
    def get_user(self) -> Callable[[Any], Any]:
        return self._admit

    def _admit(self, handler: RequestHandler) -> str:
        request = handler.request
        check_site(handler, self._access)
        if not self._access.shared:
            return "local"
        visitor = visitor_of({name: cookie.value for name, cookie in request.cookies.items()})
        if self._access.token:
            self._check_token(handler, visitor)
        handler.set_cookie(_VISITOR, visitor, **_COOKIE)
        request.cookies[_VISITOR] = visitor  # type: ignore[assignment]  # a SimpleCookie takes text
        return visitor

    def _check_token(self, handler: RequestHandler, visitor: str) -> None:
        token = self._access.token.encode()
        name = cookie_name(handler, "pass")
        proof = hmac.new(token, visitor.encode(), "sha256").hexdigest()
        given = handler.get_query_argument("token", "")
        if hmac.compare_digest(given.encode(), token):
            handler.set_cookie(name, proof, **_COOKIE)
        elif not hmac.compare_digest((handler.get_cookie(name) or "").encode(), proof.encode()):
            asked = "That is not the token." if given else "Enter the token that the presenter gave you."
            box = tag("input", name="token", aria_label="Token", autofocus=True, autocapitalize="off")
            refuse(handler, tag("form", tag("p", asked), box, " ", tag("button", "Join")))


def refuse(handler: RequestHandler, content: Content) -> NoReturn:
    """End the request with a small page that says why."""
    style = tag("style", "input, button { font: inherit; padding: 0.3em 0.6em }")
    head = tag("meta", name="viewport", content="width=device-width"), tag("title", "LOPA"), style
    body = tag(
        "body", tag("h1", "LOPA"), content, style=f"font: 18px {FONT}; text-align: center; margin: 20vh 1em"
    )
    handler.set_status(403)
    raise Finish(f"<!doctype html>{tag('html', tag('head', head), body, lang='en')}")
