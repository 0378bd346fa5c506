"""The page of the teacher's board. It has a key of its own, which the class's token does not replace."""

import hmac
from pathlib import Path

from markupsafe import Markup
from tornado.web import RequestHandler

from ..lessons.board import board
from ..lessons.progress import progress_csv, the_class
from ..lessons.reading import installed_lessons
from ..palette import css_variables
from ..screen.markup import tag
from .access import BOARD_PATH, Access
from .gate import check_site, cookie_name, refuse


class TeacherPage(RequestHandler):
    """``?projector`` leaves out the names, ``?part`` gives the board alone, and ``?csv`` the download."""

    def initialize(self, access: Access) -> None:
        self._access = access

    def prepare(self) -> None:
        """Check the key, and swap it for a cookie so that it is not in the address bar on a projector."""
        check_site(self, self._access)
        self.set_header("Cache-Control", "no-store")
        key, cookie = self._access.teacher_key.encode(), cookie_name(self, "teacher")
        proof = hmac.new(key, b"teacher", "sha256").hexdigest()
        given = self.get_query_argument("key", "")
        if hmac.compare_digest(given.encode(), key):
            self.set_cookie(cookie, proof, path=BOARD_PATH, httponly=True, samesite="Lax")
            self.redirect(f"{BOARD_PATH}?projector" if self._asks("projector") else BOARD_PATH)
        elif not hmac.compare_digest((self.get_cookie(cookie) or "").encode(), proof.encode()):
            asked = "That is not the teacher's key." if given else "This page is for the teacher."
            where = "Open the board's address that 'lopa serve' printed. It changes at each start."
            refuse(self, [tag("p", asked), tag("p", where)])

    def _asks(self, word: str) -> bool:
        return word in self.request.query_arguments

    def get(self) -> None:
        students, lessons = the_class(), installed_lessons()[0]
        if self._asks("csv"):
            self.set_header("Content-Type", "text/csv; charset=utf-8")
            self.set_header("Content-Disposition", 'attachment; filename="lopa-class.csv"')
            self.write(progress_csv(students, lessons))
            return
        projector = self._asks("projector")
        content = board(students, lessons, names=not projector)
        self.write(str(content) if self._asks("part") else f"<!doctype html>{_page(content, projector)}")


def _page(content: Markup, projector: bool) -> Markup:
    style, script = (Path(__file__).with_suffix(suffix).read_text("utf-8") for suffix in (".css", ".js"))
    head = [
        tag("meta", charset="utf-8"),
        tag("meta", name="viewport", content="width=device-width"),
        tag("title", "The class · LOPA"),
        tag("style", Markup(css_variables() + style)),
    ]
    links = {"Show names": BOARD_PATH}
    if not projector:
        links = {"Projector mode": f"{BOARD_PATH}?projector", "Download CSV": f"{BOARD_PATH}?csv"}
    lost = "The board no longer follows the class. If the server was started again, open its new address."
    body = [
        tag("header", tag("h1", "The class"), [tag("a", words, href=to) for words, to in links.items()]),
        tag("p.lost", lost, role="alert", hidden=True),
        tag("main", content),
        tag("script", Markup(script)),
    ]
    page = tag("body", body, classes={"projector": projector})
    return tag("html", tag("head", head), page, lang="en", data_theme="light")
