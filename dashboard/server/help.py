"""The page that Help opens. It is behind the same gate as the dashboard."""

from tornado.web import RequestHandler

from ..help import help_page
from .gate import Gate

HELP_PATH = "/help"


class HelpPage(RequestHandler):
    def initialize(self, gate: Gate) -> None:
        self._gate = gate

    def get(self) -> None:
        self._gate.get_user(self)  # it ends a request that it refuses
        self.write(help_page())
