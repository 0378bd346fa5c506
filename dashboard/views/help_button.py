"""The top bar's Help."""

from markupsafe import Markup

from ..help import help_page
from ..screen.controls import Controls
from ..screen.markup import tag
from ..state import State

_FILE = "lopa-help.html"


def help_button(ui: Controls, state: State) -> Markup:
    """Open the manual in a tab of its own. A notebook has no address for it, and gets it as a file."""
    if state.help_address:
        return tag("a.button.quiet.help", "Help", href=state.help_address, target="lopa-help")

    def download() -> None:
        ui.download(_FILE, help_page().encode())
        state.message = f"The manual is in your downloads, as {_FILE}. Open it in a browser."

    return ui.button("help", "Help", download, "quiet.help")
